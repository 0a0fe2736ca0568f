"""What a caller gives, as the bytes that anonvote reads. Anonvote does all the checking."""
from __future__ import annotations

import json
import os
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any, Mapping, Protocol, Sequence, Union, runtime_checkable

from . import _fractions, _frames, _numbers
from ._errors import InputError


@runtime_checkable
class Frame(Protocol):
    """A pandas DataFrame, without importing pandas."""

    def to_csv(self, *arguments: Any, **options: Any) -> Any: ...


Table = Union[str, "os.PathLike[str]", bytes, Frame]
Submission = Union[Table, Mapping[str, Any], Sequence[Mapping[str, Any]]]


def encode(given: Submission) -> bytes:
    if isinstance(given, bytes):
        return given
    if isinstance(given, (str, os.PathLike)):
        try:
            return Path(given).expanduser().read_bytes()
        except OSError as error:
            fix = "Give the path of a file, or its content as a dict, a list, a DataFrame or bytes."
            raise InputError(f"cannot read it: {error.strerror}", fix, os.fspath(given)) from None
    if isinstance(given, Frame):
        return _frames.csv(given)
    return json.dumps(given, default=_plain).encode()


def is_one_environment(document: bytes) -> bool:
    """Of a valid submission with one job: whether it is an environment, rather than a batch that holds just one."""
    try:
        content = json.loads(document, parse_int=str)
    except ValueError:  # A table.
        return True
    return isinstance(content, dict) and "values" in content


def _plain(value: Any) -> Any:
    if isinstance(value, Fraction):
        return _fractions.text(value)
    if isinstance(value, Decimal):
        return str(value)
    if isinstance(value, Mapping):
        return dict(value)
    if isinstance(value, range):
        return list(value)
    if hasattr(value, "tolist"):  # NumPy's and pandas' numbers, arrays and series.
        return _numbers.plain(value)
    raise InputError(f"a {type(value).__name__} has no form in JSON", "Give numbers, text, lists and dicts.")
