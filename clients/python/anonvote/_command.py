"""One run of the `anonvote` command, in the Java child."""
from __future__ import annotations

import io
import json
from contextlib import closing
from typing import NamedTuple

from . import _child
from ._errors import AnonvoteError, InputError, from_problem
from ._progress import Progress

_BAD_INPUT = 2


class Ran(NamedTuple):
    """`size` is the number of jobs, if the command came as far as to start them."""

    status: int
    output: bytes
    notes: list[str]
    size: int | None

    def failure(self) -> AnonvoteError:
        message = "\n".join(self.notes).removeprefix("anonvote: ") or f"the command ended with status {self.status}"
        return (InputError if self.status == _BAD_INPUT else AnonvoteError)(message)


def is_installed() -> bool:
    return _child.find_program() is not None


def run_checked(arguments: list[str], document: bytes) -> Ran:
    """Runs a command that shows no progress, and raises its failure."""
    ran = run(arguments, document, Progress(False))
    if ran.status != 0:
        raise ran.failure()
    return ran


def run(arguments: list[str], document: bytes, progress: Progress) -> Ran:
    """Runs the command on a document. If the child ends under it, it runs once more, so it must be safe to repeat."""
    for _ in range(2):
        try:
            return _run_once(arguments, document, progress)
        except _child.ChildEnded as ended:
            how = str(ended)
            if not ended.had_started:
                raise AnonvoteError(how, "Check that the command runs, and is as new as this package.") from None
    raise AnonvoteError(f"Java ended twice during this call; {how}",
                        "If memory ran out, solve less at a time, or limit Java as with ANONVOTE_JAVA_OPTIONS=-Xmx2g.")


def _run_once(arguments: list[str], document: bytes, progress: Progress) -> Ran:
    output, unfinished_line = io.BytesIO(), b""
    notes, problem, size = [], None, None
    with closing(_child.current().run(arguments, document)) as replies:
        for reply in replies:
            if reply.kind == "out":
                output.write(reply.content)
                continue
            *lines, unfinished_line = (unfinished_line + reply.content).split(b"\n")
            for line in lines:
                if line.startswith(b'{"finished":'):
                    counts = json.loads(line)
                    size = counts["size"]
                    progress.show(counts["finished"], size)
                elif line.startswith(b'{"type":'):
                    problem = json.loads(line)
                else:
                    notes.append(line.decode(errors="replace").rstrip())
    if problem:
        raise from_problem(problem)
    return Ran(reply.status, output.getvalue(), notes, size)
