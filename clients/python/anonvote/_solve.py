"""From a submission to its results."""
from __future__ import annotations

import json
import uuid
import warnings
from collections import Counter
from contextlib import closing
from typing import Any, Iterator

from . import _command, _documents, _numbers
from ._errors import AnonvoteError, InputError
from ._pipeline import Pipeline
from ._progress import Progress
from ._results import Batch, Result
from ._warnings import warn_of_input

_FLAGS = {"timeLimit": "--time-limit", "gap": "--gap", "sheet": "--sheet", "bracketLevels": "--bracket-levels",
          "bootstrap": "--bootstrap", "seed": "--seed"}


def solve(submission: _documents.Submission, *, url: str | None = None, time_limit: float | None = None,
          gap: float | None = None, bracket_levels: bool = False, bootstrap: int | None = None, seed: int | None = None,
          sheet: str | int | None = None, progress: bool | None = None) -> Any:
    """Solves a submission, and returns a `Result` for one environment and a `Batch`, which is a list, for any other.

    Args:
        submission: A dict or a list as in JSON, the path of a file, a file's bytes, or a DataFrame that is a table.
        url: A running pipeline. Without it, this runs ANONVOTE_COMMAND, or `anonvote` on the PATH.
        time_limit: Seconds for each job. Past it, the result is only bounded.
        gap: A share of the welfare. A job may end as bounded once no rule can gain more than that.
        bracket_levels: Whether the weighted level and the first best are to be intervals wherever that is quicker.
        bootstrap: How many times to redraw one environment's respondents, for the result's `error_bars`. It needs the
            command even with a `url`, as that is what sums up the draws.
        seed: The seed of those draws. By default it is 1.
        sheet: A workbook's sheet, by name or number from 1, if several have data.
        progress: Whether to draw a bar. By default there is one on a terminal and in a notebook.

    Raises:
        InputError: The submission was refused.
        AnonvoteError: There is no command or pipeline, the batch did not finish, or a lone environment failed.
    """
    document = _documents.encode(submission)
    options = {"timeLimit": time_limit, "gap": gap, "sheet": sheet, "bracketLevels": "true" if bracket_levels else None,
               "bootstrap": bootstrap, "seed": seed}
    query = {name: _numbers.text(given) for name, given in options.items() if given is not None}
    if seed is not None and bootstrap is None:
        raise InputError("a seed is for a bootstrap", "Give the number of draws as bootstrap, or leave it out.", "seed")
    with closing(Progress(progress)) as bar:
        stored = None
        if url is None:
            lines = _with_command(["solve"], document, query, bar)
        elif bootstrap is None:
            stored, lines = Pipeline(url).solve(document, query, bar)
        else:
            lines = _with_command(_submit_to(url), document, query, bar)
        batch = Batch(Result(json.loads(line), stored) for line in lines.splitlines())
        jobs = len(batch) if bootstrap is None else int(bootstrap)
        bar.show(jobs, jobs)
    lone = len(batch) == 1 and (bootstrap is not None or _documents.is_one_environment(document))
    if lone and batch[0].status == "failed":
        raise AnonvoteError(f"the job failed: {batch[0].reason}")
    for status, count in Counter(result.status for result in batch if result.status != "optimal").items():
        warnings.warn(f"{count:,} of {len(batch):,} results are {status}, and not proved optimal", stacklevel=2)
    warn_of_input(_doubts(batch[0]) if lone else _doubts_by_result(batch))
    return batch[0] if lone else batch


def _doubts(result: Result) -> list[str]:
    return result.warnings + (result.error_bars.notes if result.error_bars else [])


def _doubts_by_result(batch: Batch) -> Iterator[str]:
    """Each doubt once, with the results that have it."""
    indexes: dict[str, list[int]] = {}
    for result in batch:
        for doubt in dict.fromkeys(_doubts(result)):
            indexes.setdefault(doubt, []).append(result.index)
    for doubt, (first, *others) in indexes.items():
        yield f"result {first}{f' and {len(others):,} more' if others else ''}: {doubt}"


def _submit_to(url: str) -> list[str]:
    """The command that runs a bootstrap in a pipeline. With an id, running it again submits nothing twice."""
    if not _command.is_installed():
        raise AnonvoteError("error bars need the command even with a pipeline, as it sums up the draws",
                            "Put anonvote on the PATH, or set ANONVOTE_COMMAND to its path.", "bootstrap")
    return ["submit", "--wait", f"--url={url}", f"--id={uuid.uuid4().hex[:16]}"]


def _with_command(command: list[str], document: bytes, query: dict[str, str], bar: Progress) -> bytes:
    options = [_FLAGS[name] + ("" if name == "bracketLevels" else f"={text}") for name, text in query.items()]
    ran = _command.run([*command, "-", "--json", *options], document, bar)
    # A failed job ends the command with 1 too, but then every job has its line. The draws of a bootstrap have none.
    if ran.status != 0 and ran.output.count(b"\n") != (1 if "bootstrap" in query else ran.size):
        raise ran.failure()
    return ran.output
