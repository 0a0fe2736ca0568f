"""A document's figures, as fractions and intervals."""
from __future__ import annotations

import math
import sys
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Mapping

from . import _fractions


@dataclass(frozen=True)
class Interval:
    """Proved bounds on a number. Both ends are included."""

    lower: Fraction
    upper: Fraction

    @property
    def middle(self) -> Fraction:
        return (self.lower + self.upper) / 2


def read_exact(figure: Mapping[str, Any]) -> Fraction:
    return _fractions.parse(figure["exact"])


def read_known(figure: Mapping[str, Any] | None) -> Fraction | None:
    return None if figure is None else read_exact(figure)


def read_interval(ends: Mapping[str, Any] | None) -> Interval | None:
    return None if ends is None else Interval(read_exact(ends["lower"]), read_exact(ends["upper"]))


def read_decimal(figure: Mapping[str, Any]) -> float:
    return math.nan if figure["value"] is None else float(figure["value"])


def to_float(number: Fraction) -> float:
    """NaN if the number is past the range of a float."""
    return float(number) if abs(number) <= sys.float_info.max else math.nan
