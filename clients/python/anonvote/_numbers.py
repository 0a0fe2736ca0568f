"""NumPy's and pandas' numbers as Python's own, without importing either.

A float stands for the decimal that it prints as. NumPy prints the float32 nearest to 0.1 as 0.1, but `tolist`, `format`
and iterating over a Series all widen it to the double 0.10000000149011612, which anonvote would read digit for digit.
So every float that is not a double goes through its own printed form here.
"""
from __future__ import annotations

from decimal import Decimal
from typing import Any

# These are NumPy's codes for float16, float32 and longdouble.
_HALF, _SINGLE, _LONG = "e", "f", "g"


def plain(value: Any) -> Any:
    """Turns a scalar into Python's own, and an array, a Series or an Index into a list. Anything else is unchanged."""
    if not hasattr(value, "tolist"):
        return value
    return _as_printed(value.tolist(), _non_double_type(value))


def text(value: object) -> str:
    """Writes a number or a label for an option, as it would be written in a frame's cell."""
    return str(plain(value))


def holds_non_doubles(values: Any) -> bool:
    """Tells whether a Series or an Index has floats that are not doubles, by its dtype or among its objects."""
    if hasattr(values.dtype, "categories"):
        return holds_non_doubles(values.dtype.categories)
    if values.dtype == object:
        return any(_non_double_type(item) for item in values)
    return _non_double_type(values) is not None


def _non_double_type(value: object) -> Any:
    """Finds the NumPy type of the floats in a scalar or a container, or None if they are doubles or there are none."""
    dtype = getattr(value, "dtype", None)
    if dtype is None:
        return None
    if hasattr(dtype, "categories"):
        return _non_double_type(dtype.categories)
    # Nullable and Arrow dtypes wrap NumPy's as `numpy_dtype`, and sparse ones as `subtype`.
    stored = getattr(dtype, "numpy_dtype", getattr(dtype, "subtype", dtype))
    return stored.type if getattr(stored, "char", None) in (_HALF, _SINGLE, _LONG) else None


def _as_printed(item: Any, stored_type: Any) -> Any:
    """Takes what `tolist` made of floats that were stored as `stored_type`, and gives each its printed decimal."""
    if isinstance(item, list):
        return [_as_printed(each, stored_type) for each in item]
    if stored_type and isinstance(item, float):
        item = stored_type(item)  # Widening lost nothing, so this is the number that was stored.
    if type(item) is not _non_double_type(item):
        return item
    # A double prints any decimal of up to 15 digits unchanged, and only a longdouble can have more.
    return Decimal(str(item)) if item.dtype.char == _LONG else float(str(item))
