"""From a survey to an environment."""
from __future__ import annotations

import json
import sys
from typing import Any, Iterable, Mapping
from urllib.parse import urlencode

from . import _command, _documents
from ._pipeline import Pipeline
from ._progress import Progress


def tabulate(survey: _documents.Table, *, group: str | int, answer: str | int, seats: int | Mapping[Any, int],
             strength: str | int | None = None, weight: str | int | None = None,
             values: Mapping[Any, object] | None = None, strength_values: Mapping[Any, object] | None = None,
             midpoint: object = None, skip: Iterable[object] = (), skip_in: Mapping[Any, Any] | None = None,
             sheet: str | int | None = None, url: str | None = None) -> dict[str, Any]:
    """Counts a survey with one row for each respondent into an environment, which `solve` takes.

    The survey is a DataFrame, a path or a file's bytes. The keywords are the options of `anonvote tabulate`: `values`
    maps labels to numbers, `seats` is a total or maps groups to seats, and `skip_in` maps a column to its labels.
    How many rows were counted and left out goes to standard error.
    """
    single = {"group": group, "answer": answer, "strength": strength, "weight": weight, "midpoint": midpoint,
              "sheet": sheet}
    options = [(name, str(given)) for name, given in single.items() if given is not None]
    options += _pairs("seats", seats) if hasattr(seats, "items") else [("seats", str(seats))]
    options += _pairs("value", values) + _pairs("strength-value", strength_values)
    options += [("skip", str(label)) for label in _several(skip)]
    options += [("skip-in", f"{column}={label}") for column, labels in (skip_in or {}).items()
                for label in _several(labels)]
    document = _documents.encode(survey)
    if url is None:
        ran = _command.run(["tabulate", "-", *(f"--{name}={text}" for name, text in options)], document, Progress())
        if ran.status != 0:
            raise ran.failure()
        environment, notes = json.loads(ran.output), ran.notes
    else:
        counted = json.loads(Pipeline(url).call("tabulate?" + urlencode(options), document))
        environment, notes = counted["environment"], counted["notes"]
    for note in notes:
        print(note, file=sys.stderr)
    return dict(environment)


def _pairs(option: str, mapping: Any) -> list[tuple[str, str]]:
    return [] if mapping is None else [(option, f"{key}={value}") for key, value in mapping.items()]


def _several(labels: object) -> Iterable[object]:
    """One label may stand without a list."""
    return labels if isinstance(labels, Iterable) and not isinstance(labels, str) else [labels]
