"""From a submission to its results."""
from __future__ import annotations

import json
import warnings
from collections import Counter
from contextlib import closing
from typing import Any

from . import _command, _documents
from ._errors import AnonvoteError
from ._pipeline import Pipeline
from ._progress import Progress
from ._results import Batch, Result

_FLAGS = {"timeLimit": "--time-limit", "gap": "--gap", "sheet": "--sheet", "bracketLevels": "--bracket-levels"}


def solve(submission: _documents.Submission, *, url: str | None = None, time_limit: float | None = None,
          gap: float | None = None, bracket_levels: bool = False,
          sheet: str | int | None = None, progress: bool | None = None) -> Any:
    """Solves a submission, and returns a `Result` for one environment and a `Batch`, which is a list, for any other.

    Args:
        submission: A dict or a list as in JSON, the path of a file, a file's bytes, or a DataFrame that is a table.
        url: A running pipeline. Without it, this runs ANONVOTE_COMMAND, or `anonvote` on the PATH.
        time_limit: Seconds for each job. Past it, the result is only bounded.
        gap: A share of the welfare. A job may end as bounded once no rule can gain more than that.
        bracket_levels: Whether the weighted level and the first best are to be intervals wherever that is quicker.
        sheet: A workbook's sheet, by name or number from 1, if several have data.
        progress: Whether to draw a bar. By default there is one on a terminal and in a notebook.

    Raises:
        InputError: The submission was refused.
        AnonvoteError: There is no command or pipeline, the batch did not finish, or a lone environment failed.
    """
    document = _documents.encode(submission)
    options = {"timeLimit": time_limit, "gap": gap, "sheet": sheet, "bracketLevels": "true" if bracket_levels else None}
    query = {name: str(given) for name, given in options.items() if given is not None}
    with closing(Progress(progress)) as bar:
        lines = _with_command(document, query, bar) if url is None else Pipeline(url).solve(document, query, bar)
        batch = Batch(Result(json.loads(line)) for line in lines.splitlines())
        bar.show(len(batch), len(batch))
    lone = len(batch) == 1 and _documents.is_one_environment(document)
    if lone and batch[0].status == "failed":
        raise AnonvoteError(f"the job failed: {batch[0].reason}")
    for status, count in Counter(result.status for result in batch if result.status != "optimal").items():
        warnings.warn(f"{count:,} of {len(batch):,} results are {status}, and not proved optimal", stacklevel=2)
    if changed := next((result for result in batch if result.warnings), None):
        warnings.warn(f"result {changed.index}: {' '.join(changed.warnings)}", stacklevel=2)
    return batch[0] if lone else batch


def _with_command(document: bytes, query: dict[str, str], bar: Progress) -> bytes:
    options = [_FLAGS[name] + ("" if name == "bracketLevels" else f"={text}") for name, text in query.items()]
    ran = _command.run(["solve", "-", "--json", *options], document, bar)
    # A failed job ends the command with 1 too, but then every job has its line.
    if ran.status != 0 and (ran.size is None or ran.output.count(b"\n") != ran.size):
        raise ran.failure()
    return ran.output
