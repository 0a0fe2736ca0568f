"""A progress bar on standard error."""
from __future__ import annotations

import sys

_WIDTH = 24


class Progress:
    """Unless it is turned on or off, it shows where someone is watching: on a terminal or in a notebook."""

    def __init__(self, wanted: bool | None = None) -> None:
        self._wanted = ("ipykernel" in sys.modules or sys.stderr.isatty()) if wanted is None else wanted
        self._line = ""

    def show(self, finished: int, size: int) -> None:
        filled = _WIDTH * finished // size
        line = f"[{'#' * filled}{'-' * (_WIDTH - filled)}] {finished:,} of {size:,}"
        if self._wanted and size > 1 and line != self._line:
            self._line = line
            print("\r" + line, end="", file=sys.stderr, flush=True)

    def close(self) -> None:
        if self._line:
            print(file=sys.stderr)
