"""The tests run the built product: ANONVOTE_COMMAND, or else this checkout's launcher."""
import os
from pathlib import Path

os.environ.setdefault("ANONVOTE_COMMAND", str(Path(__file__).resolve().parents[3] / "anonvote"))
