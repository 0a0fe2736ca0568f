"""The examples of the manual's page on Python."""
from __future__ import annotations

import re
from pathlib import Path

import pytest
from matplotlib import pyplot

from checkout import CLIENT, EXAMPLES

# A block of Python, and the block of text that shows its output, if one follows at once.
EXAMPLE = re.compile(r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?", re.DOTALL | re.MULTILINE)


@pytest.mark.filterwarnings("ignore::anonvote.InputWarning")
def test_each_example_prints_what_the_page_shows(capsys: pytest.CaptureFixture[str], monkeypatch: pytest.MonkeyPatch,
                                                 tmp_path: Path) -> None:
    page, = (CLIENT.parents[1] / "docs").rglob("python.md")
    examples = EXAMPLE.findall(page.read_text(encoding="utf-8"))
    (tmp_path / "examples").symlink_to(EXAMPLES)
    monkeypatch.chdir(tmp_path)
    names: dict[str, object] = {}
    assert examples
    for code, shown in examples:
        exec(code, names)
        # The page breaks long lines.
        assert capsys.readouterr().out.split() == shown.split(), code
    pyplot.close("all")
