"""Doubts about the input, as Python warnings."""
from __future__ import annotations

import warnings
from typing import Iterable

# Each job of a large batch may have a warning of its own.
_MOST_SHOWN = 10


class InputWarning(UserWarning):
    """The input was accepted, but it was changed or there is a doubt about how it was read."""


def warn_of_input(messages: Iterable[str]) -> None:
    """Gives each message once. A public function must call this itself, for the warnings to name its caller's line."""
    distinct = list(dict.fromkeys(messages))
    if (more := len(distinct) - _MOST_SHOWN) > 1:
        distinct[_MOST_SHOWN:] = [f"There are {more:,} more warnings. Each result has its own as `warnings`."]
    for message in distinct:
        warnings.warn(message, InputWarning, stacklevel=3)
