"""Where things are."""
from pathlib import Path

CLIENT = Path(__file__).resolve().parents[1]
EXAMPLES = CLIENT.parents[1] / "examples"
TESTDATA = CLIENT.parents[1] / "testdata"
PAPER = EXAMPLES / "paper.json"
