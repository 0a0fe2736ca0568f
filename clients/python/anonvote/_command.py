"""The `anonvote` command, as a child process."""
from __future__ import annotations

import json
import os
import shutil
import subprocess
import tempfile
from typing import NamedTuple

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


def run(arguments: list[str], document: bytes, progress: Progress) -> Ran:
    """Runs the command on a document. Only standard error is a pipe, so nothing can fill up and block."""
    notes, problem, size = [], None, None
    with tempfile.TemporaryFile() as source, tempfile.TemporaryFile() as output:
        source.write(document)
        source.seek(0)
        with subprocess.Popen([_program(), *arguments], stdin=source, stdout=output, stderr=subprocess.PIPE,
                              env={**os.environ, "ANONVOTE_MESSAGES": "json"},
                              encoding="utf-8", errors="replace") as child:
            try:
                for line in child.stderr or ():
                    if line.startswith('{"finished":'):
                        counts = json.loads(line)
                        size = counts["size"]
                        progress.show(counts["finished"], size)
                    elif line.startswith('{"type":'):
                        problem = json.loads(line)
                    else:
                        notes.append(line.rstrip())
            except BaseException:  # As when a notebook's cell is interrupted, which the child would not notice.
                child.terminate()
                raise
        if problem:
            raise from_problem(problem)
        output.seek(0)
        return Ran(child.returncode, output.read(), notes, size)


def _program() -> str:
    name = os.environ.get("ANONVOTE_COMMAND") or "anonvote"
    program = shutil.which(os.path.expanduser(name))
    if program is None:
        raise AnonvoteError(f'there is no command "{name}"',
                            "Put anonvote on the PATH, set ANONVOTE_COMMAND to its path, or give a pipeline's url.")
    return program
