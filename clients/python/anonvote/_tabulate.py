"""From a survey to an environment."""
from __future__ import annotations

import json
import sys
from typing import Any, Iterable, Mapping, Sequence

from . import _command, _documents, _numbers
from ._coding import Tabulation, read_tabulation
from ._errors import InputError
from ._pipeline import Pipeline
from ._warnings import warn_of_input


def tabulate(survey: _documents.Table, *, group: str | int, answer: str | int | Iterable[str | int],
             seats: int | Mapping[Any, int], reverse: str | int | Iterable[str | int] | None = None,
             strength: str | int | Iterable[str | int] | None = None,
             weight: str | int | None = None, count: str | int | None = None,
             values: Mapping[Any, object] | None = None, strength_values: Mapping[Any, object] | None = None,
             scale: str | Sequence[object] | None = None, midpoint: object = None,
             skip: Iterable[object] = (), skip_in: Mapping[Any, Any] | None = None,
             sheet: str | int | None = None, url: str | None = None) -> Tabulation:
    """Counts a survey into an environment, which is a dict that `solve` takes, and has the `coding` as an attribute.

    The survey is a DataFrame, a path or a file's bytes, with one row for each respondent unless `count` names the
    column that says how many people a row stands for. The keywords are the options of `anonvote tabulate`: `scale` is
    the lowest and the highest valid code, as (1, 5) or "1..5", `values` maps labels to numbers, `seats` is a total or
    maps groups to seats, and `skip_in` maps a column to its labels.

    A list of columns as `answer` gives an agenda, with a question for each. `reverse` names the answers that are worded
    the other way round, and `strength` has a column for each answer.

    The coding and the counts of rows go to standard error, and each doubt is an `InputWarning`. The doubts also stay in
    the environment's "notes", and become the `warnings` of its results.
    """
    single = {"group": group, "weight": weight, "count": count, "scale": _scale(scale), "midpoint": midpoint,
              "sheet": sheet}
    repeated = {"answer": answer, "reverse": reverse, "strength": strength}
    options = [(name, _numbers.text(given)) for name, given in single.items() if given is not None]
    options += [(name, _numbers.text(column)) for name, given in repeated.items() if given is not None
                for column in _several(given)]
    options += _pairs("seats", _items(seats)) if hasattr(seats, "items") else [("seats", _numbers.text(seats))]
    options += _pairs("value", _items(values)) + _pairs("strength-value", _items(strength_values))
    options += [("skip", _numbers.text(label)) for label in _several(skip)]
    options += _pairs("skip-in", [(column, label) for column, labels in _items(skip_in) for label in _several(labels)])
    document = _documents.encode(survey)
    if url is None:
        counted = _with_command(document, options)
    else:
        counted = Pipeline(url).post_form("tabulate", options, document)
    tabulation = read_tabulation(json.loads(counted))
    doubts = tabulation.get("notes", [])
    print(tabulation.coding, *(line for line in tabulation.report if line not in doubts), sep="\n", file=sys.stderr)
    warn_of_input(doubts)
    return tabulation


def _with_command(document: bytes, options: list[tuple[str, str]]) -> bytes:
    arguments = [f"--{name}={text}" for name, text in options]
    return _command.run_checked(["tabulate", "-", "--json", *arguments], document).output


def _scale(scale: object) -> str | None:
    if scale is None or isinstance(scale, str):
        return scale
    ends = _numbers.plain(scale)
    if not isinstance(ends, Sequence) or len(ends) != 2:
        raise InputError(f"{scale!r} is not a pair of numbers",
                         'Give the lowest and the highest valid code, as (1, 5) or "1..5".', "scale")
    return "..".join(_numbers.text(end) for end in ends)


def _pairs(option: str, items: Iterable[tuple[object, object]]) -> list[tuple[str, str]]:
    return [(option, f"{_numbers.text(key)}={_numbers.text(value)}") for key, value in items]


def _items(mapping: Any) -> Iterable[tuple[object, object]]:
    """A Series may stand for a dict. Its own `items` would widen a float32."""
    if mapping is None:
        return []
    if hasattr(mapping, "tolist"):
        return zip(_numbers.plain(mapping.index), _numbers.plain(mapping))
    return list(mapping.items())


def _several(given: object) -> Iterable[object]:
    """One label or column may stand without a list."""
    labels = _numbers.plain(given)
    return labels if isinstance(labels, Iterable) and not isinstance(labels, str) else [labels]
