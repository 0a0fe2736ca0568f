"""How a rule of the caller's own fares."""
from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Mapping, Union

from . import _fractions, _html
from ._figures import Interval, read_exact, read_interval, read_known

# A figure that would be too costly to give exactly is a proved interval.
Figure = Union[Fraction, Interval]

_LEVELS = ("ordinal", "cardinal", "weighted", "firstBest")
_SENTENCES = ("lead", "detail", "incentives", "unanimity", "resolved", "precision")


@dataclass(frozen=True)
class Levels:
    """A figure for each of the four levels of welfare, or None where it is not known."""

    ordinal: Figure | None
    cardinal: Figure | None
    weighted: Figure | None
    first_best: Figure | None


@dataclass(frozen=True)
class Lie:
    """An agent of the type at this index, whose value is `value`, gains by giving `report` instead.

    `question` is the index of an agenda's question, and None for a plain environment.
    """

    type: int
    value: Fraction
    report: Fraction
    gain: Fraction
    question: int | None


@dataclass(frozen=True)
class Power:
    """The voting power of one agent. `shapley_shubik` is None where the other two are intervals."""

    penrose: Figure
    banzhaf: Figure
    shapley_shubik: Fraction | None


class Evaluation:
    """A rule's figures if all report truthfully, and who would not. It prints as the command's verdict on the rule.

    Attributes:
        payoffs: What an agent of each type expects.
        levels: The welfare of the best rules of each kind.
        reaches: The rule's welfare over each of those.
        lies: For each type and value that gains by lying, its best lie.
        power: For each type. It is empty unless the rule has "majorities".
        document: All that `anonvote evaluate --json` prints.
    """

    def __init__(self, document: Mapping[str, Any]) -> None:
        self.document = document
        self.welfare: Figure = self._figure("welfare")
        self.reform_probability: Figure = self._figure("reformProbability")
        self.payoffs: list[Figure] = [self._figure("payoffs", t) for t in range(len(document["payoffs"]))]
        self.levels = Levels(*(self._if_known("levels", level) for level in _LEVELS))
        self.reaches = Levels(*(self._if_known("reaches", level) for level in _LEVELS))
        self.incentive_compatible: bool = document["incentiveCompatible"]
        self.overrides_unanimity: bool = document["overridesUnanimity"]
        self.lies = [_lie(each) for each in document["lies"]]
        self.most_profitable_lie = _lie(document["mostProfitableLie"]) if document["mostProfitableLie"] else None
        self.power = [Power(self._figure("power", t, "penrose"), self._figure("power", t, "banzhaf"),
                            read_known(each["shapleyShubik"])) for t, each in enumerate(document.get("power", []))]
        self.best_threshold: int = document["bestMajority"]["threshold"]
        self.warnings: list[str] = document.get("warnings", [])

    def __str__(self) -> str:
        return "\n\n".join(self._sentences())

    def __repr__(self) -> str:
        return f"<Evaluation: {self.document['verdict']['lead']}>"

    def _repr_html_(self) -> str:
        return _html.paragraphs(*self._sentences())

    def _sentences(self) -> list[str]:
        verdict = self.document["verdict"]
        return [verdict[key] for key in _SENTENCES if key in verdict]

    def _figure(self, *path: str | int) -> Figure:
        figure = self._if_known(*path)
        if figure is None:
            raise KeyError(path)
        return figure

    def _if_known(self, *path: str | int) -> Figure | None:
        """A figure that is not exact is null in its place, and has the same place under "brackets"."""
        exact = read_known(_at(self.document, *path))
        return read_interval(_at(self.document, "brackets", *path)) if exact is None else exact


def _at(node: Any, *path: str | int) -> Any:
    for step in path:
        if node is not None:
            node = node[step] if isinstance(step, int) else node.get(step)
    return node


def _lie(entry: Mapping[str, Any]) -> Lie:
    return Lie(entry["type"], _fractions.parse(entry["value"]), _fractions.parse(entry["report"]),
               read_exact(entry["gain"]), entry.get("question"))
