"""How far a result would move with another sample of respondents."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Mapping, NamedTuple

_FIGURES = ("bestThreshold", "ordinal", "cardinal", "tailored", "weighted", "firstBest", "cardinalGain",
            "anonymityCost")


class Spread(NamedTuple):
    """A 95% interval: the 2.5% and 97.5% quantiles of the draws. Unlike an `Interval`, it is an estimate."""

    lower: float
    upper: float


@dataclass(frozen=True)
class ErrorBars:
    """What the draws of a bootstrap come to. A figure's `Spread` is None if some draw lacks that figure.

    Attributes:
        draws: How many were solved.
        same_majority_rule: The draws whose best majority rule is the result's own, at every number of abstentions.
        noticeable_gains: The draws in which a cardinal rule gains enough to be recommended.
        best_thresholds: How many draws have each best threshold.
        notes: How the draws were made, where that is not evident.
        cardinal_gain: The gain of the best anonymous rule, as a share of the best majority rule's welfare.
        anonymity_cost: The loss of the best majority rule, as a share of the best weighted rule's welfare.
    """

    seed: int
    draws: int
    same_majority_rule: int
    noticeable_gains: int
    best_thresholds: dict[int, int]
    notes: list[str]
    best_threshold: Spread | None
    ordinal: Spread | None
    cardinal: Spread | None
    tailored: Spread | None
    weighted: Spread | None
    first_best: Spread | None
    cardinal_gain: Spread | None
    anonymity_cost: Spread | None


def read_error_bars(field: Mapping[str, Any]) -> ErrorBars:
    """Reads a result's field `bootstrap`."""
    spreads = {name: Spread(ends["from"], ends["to"]) for name, ends in field["intervals95"].items()}
    thresholds = {best["threshold"]: best["count"] for best in field["bestThresholds"]}
    return ErrorBars(field["seed"], field["draws"], field["sameMajorityRule"], field["noticeableGains"], thresholds,
                     field.get("notes", []), *map(spreads.get, _FIGURES))
