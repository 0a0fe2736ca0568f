"""What goes wrong, with the place, the cause and the fix."""
from __future__ import annotations

import re
from typing import Any, Mapping


class AnonvoteError(Exception):
    """The command or the pipeline could not give an answer. `place` and `fix` are None where there is none."""

    def __init__(self, cause: str, fix: str | None = None, place: str | None = None, message: str | None = None):
        super().__init__(message or (f"{place}: " if place else "") + cause + (f". {fix}" if fix else ""))
        self.cause, self.fix, self.place = cause, fix, place


class InputError(AnonvoteError, ValueError):
    """The input was refused, and nothing was run."""


def from_problem(problem: Mapping[str, Any]) -> AnonvoteError:
    """The error for a problem document, whose `detail` is its place, cause and fix in one sentence."""
    detail, place, fix = problem["detail"], problem.get("place"), problem.get("fix")
    cause = detail.removesuffix(f". {fix}")
    if place:
        cause = re.sub(rf"^{re.escape(place)}( \(.*?\))?: ", "", cause)
    kind = InputError if problem["status"] in (400, 409, 413) else AnonvoteError
    return kind(cause, fix, place, detail)
