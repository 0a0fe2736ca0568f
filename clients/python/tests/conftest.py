"""The tests run the built product: ANONVOTE_COMMAND, or else this checkout's launcher."""
from __future__ import annotations

import os
from pathlib import Path

import pytest

os.environ.setdefault("ANONVOTE_COMMAND", str(Path(__file__).resolve().parents[3] / "anonvote"))
os.environ.setdefault("MPLBACKEND", "agg")


@pytest.fixture(params=["command", "pipeline"])
def url(request: pytest.FixtureRequest) -> str | None:
    if request.param == "command":
        return None
    return os.environ.get("ANONVOTE_URL") or pytest.skip("ANONVOTE_URL names no pipeline")
