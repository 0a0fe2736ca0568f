"""Results, with their figures as fractions."""
from __future__ import annotations

import json
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, Callable, Literal, Mapping

from . import _fractions, _html, _plots
from ._error_bars import ErrorBars, read_error_bars
from ._errors import AnonvoteError
from ._figures import Interval, read_decimal, read_exact, read_interval, read_known, to_float
from ._pipeline import StoredBatch
from ._recommendation import Recommendation, recommend, show

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes

_LEVELS = ("ordinal", "cardinal", "weighted", "firstBest", "upperBound")
_FINDINGS = ("bestThreshold", "cardinalBeatsOrdinal", "overridesUnanimity")
_RATIOS = ("cardinalOverOrdinal", "ordinalOverWeighted", "cardinalOverWeighted", "lossRecovered")
_COLUMNS = ("index", "name", "status", "agents", *_LEVELS, *_FINDINGS, *_RATIOS, "reason")
_ENDS = {level + end.title(): (level, end) for level in ("weighted", "firstBest") for end in ("lower", "upper")}
_QUESTION_COLUMNS = ("name", "share", "bestThreshold", "ordinal", "standing", "standingMajority", "recommended",
                     "loss")
_ROWS_SHOWN = 20


@dataclass(frozen=True)
class Welfare:
    """In a bounded result, the optimum lies between `cardinal` and `upper_bound`.

    `weighted` and `first_best` are None where the result has only their `brackets`. `tailored` is what a
    threshold for each question of an agenda would give, and is None for a plain environment.
    """

    ordinal: Fraction
    cardinal: Fraction
    weighted: Fraction | None
    first_best: Fraction | None
    upper_bound: Fraction | None
    tailored: Fraction | None = None


@dataclass(frozen=True)
class Brackets:
    """An interval for each level that would be too costly to give exactly, and None for a level that is exact."""

    weighted: Interval | None
    first_best: Interval | None


@dataclass(frozen=True)
class Ratios:
    """A ratio is None over 0, if it needs a bracketed level, and in a bounded result if it needs the optimum."""

    cardinal_over_ordinal: Fraction | None
    ordinal_over_weighted: Fraction | None
    cardinal_over_weighted: Fraction | None
    loss_recovered: Fraction | None


@dataclass(frozen=True)
class Payoffs:
    """What an agent of one type expects under each rule. `weighted` is None if that level is bracketed."""

    ordinal: Fraction
    cardinal: Fraction
    weighted: Fraction | None


@dataclass(frozen=True)
class QuestionWelfare:
    """One question's welfare under its own best majority rule, the result's rule, and the agenda's majority rule.

    `recommended` is whichever of the last two belongs to the rule that the result recommends.
    """

    ordinal: Fraction
    standing: Fraction
    standing_majority: Fraction
    recommended: Fraction


@dataclass(frozen=True)
class Question:
    """How one question of an agenda fares. `share` is its part of the agenda's weight.

    `best_threshold` and `votes_needed` are its own best majority rule. The second has a threshold for each number of
    neutral reports, and is empty unless 0 is a value.
    """

    name: str | None
    share: Fraction
    best_threshold: int
    votes_needed: tuple[int, ...]
    welfare: QuestionWelfare

    @property
    def loss(self) -> Fraction:
        """What the recommended rule loses here. It is negative where that beats the question's own threshold."""
        return _fractions.printable(self.welfare.ordinal - self.welfare.recommended)


@dataclass(frozen=True)
class WeightedRule:
    """The best rule without anonymity, which reforms when the weights that are cast pass the quota.

    A supporter of each type casts its entry of `weights`, and a neutral agent its entry of `neutral_weights`, which is
    empty unless 0 is a value.
    """

    weights: tuple[Fraction, ...]
    neutral_weights: tuple[Fraction, ...]
    quota: Fraction


class Result:
    """How one job ended. `document` is its whole JSON. Asking a failed job for a figure raises its reason."""

    def __init__(self, document: Mapping[str, Any], stored: StoredBatch | None = None) -> None:
        self.document = document
        self._stored = stored
        self.index: int = document["index"]
        self.name: str | None = document.get("name")
        self.status: Literal["optimal", "bounded", "failed"] = document["status"]
        self.reason: str | None = document.get("reason")
        self.warnings: list[str] = document.get("warnings", [])

    @cached_property
    def recommendation(self) -> Recommendation:
        """The rule to adopt, how sure that is, and what it costs."""
        return recommend(self._solved, self._stored)

    @cached_property
    def error_bars(self) -> ErrorBars | None:
        """None unless it was solved with `bootstrap`."""
        return read_error_bars(self.document["bootstrap"]) if "bootstrap" in self.document else None

    @cached_property
    def parameters(self) -> dict[str, Fraction]:
        """Its point of a sweep."""
        return {name: read_exact(figure) for name, figure in self.document.get("parameters", {}).items()}

    @cached_property
    def welfare(self) -> Welfare:
        levels = self._solved["welfare"]
        return Welfare(read_exact(levels["ordinal"]), read_exact(levels["cardinal"]),
                       *(read_known(levels.get(name)) for name in ("weighted", "firstBest", "upperBound", "tailored")))

    @cached_property
    def brackets(self) -> Brackets:
        levels = self._solved.get("brackets") or {}
        return Brackets(read_interval(levels.get("weighted")), read_interval(levels.get("firstBest")))

    @cached_property
    def ratios(self) -> Ratios:
        return Ratios(*(read_known(self._solved["ratios"].get(name)) for name in _RATIOS))

    @cached_property
    def payoffs(self) -> list[Payoffs]:
        """For each type. Empty in a result from before there were payoffs."""
        return [Payoffs(read_exact(each["ordinal"]), read_exact(each["cardinal"]), read_known(each.get("weighted")))
                for each in self._solved.get("payoffs", [])]

    @cached_property
    def questions(self) -> list[Question]:
        """In the agenda's order. Empty for a plain environment."""
        entries = self._solved.get("questions", [])
        # Java decides which rule is recommended, and is asked only where that makes a difference.
        differ = any(each["welfare"]["standing"] != each["welfare"]["standingMajority"] for each in entries)
        recommended = "standingMajority" if differ and self.recommendation.rule == "majority" else "standing"
        return [_question(each, recommended) for each in entries]

    @cached_property
    def weighted_rule(self) -> WeightedRule | None:
        """None if several questions of an agenda have weight, as each then has its own."""
        rule = self._solved["weightedRule"]
        if rule is None:
            return None
        return WeightedRule(tuple(map(read_exact, rule["weights"])),
                            tuple(map(read_exact, rule.get("neutralWeights", []))), read_exact(rule["quota"]))

    def questions_frame(self, exact: bool = False) -> pandas.DataFrame:
        """A row for each question, the greatest loss first. Figures are floats, or if `exact` Fractions.

        The index is each question's place in the agenda.
        """
        import pandas
        number: Callable[[Fraction], object] = (lambda x: x) if exact else to_float
        worst_first = sorted(enumerate(self.questions), key=lambda entry: -entry[1].loss)
        rows = [(each.name, number(each.share), each.best_threshold,
                 *map(number, (each.welfare.ordinal, each.welfare.standing, each.welfare.standing_majority,
                               each.welfare.recommended, each.loss)))
                for _, each in worst_first]
        return pandas.DataFrame(rows, index=[s for s, _ in worst_first], columns=_QUESTION_COLUMNS)

    @property
    def best_threshold(self) -> int:
        return int(self._solved["bestThreshold"])

    @property
    def cardinal_beats_ordinal(self) -> bool | None:
        """None in a bounded result."""
        beats: bool | None = self._solved["cardinalBeatsOrdinal"]
        return beats

    @property
    def environment(self) -> dict[str, Any]:
        """As it was solved. It is valid input."""
        return dict(self._solved["environment"])

    def report(self) -> str:
        """The whole report for a person, as `anonvote solve` prints it."""
        return show(self.document)

    def to_latex(self) -> str:
        """Its tables for LaTeX with booktabs, or with error bars one table that has the 95% intervals."""
        return show(self.document, "--latex")

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws the levels of welfare under the recommendation, with any error bars. It needs Matplotlib."""
        return _plots.levels(self, ax)

    def plot_questions(self, ax: Axes | None = None) -> Axes:
        """Draws what each question of an agenda loses under the recommended rule. It needs Matplotlib."""
        return _plots.questions(self, ax)

    def to_json(self) -> str:
        """One line, which `anonvote verify` and `check.py` read."""
        return json.dumps(self.document) + "\n"

    def __repr__(self) -> str:
        shown = ("name", "status", "ordinal", "cardinal", "upperBound", "reason")
        row = _row(self, read_decimal)
        return f"<Result {self.index}: {', '.join(f'{key}={row[key]!r}' for key in shown if row[key] is not None)}>"

    def _repr_html_(self) -> str:
        exact = _row(self, _short)
        rows = [(key, cell, exact[key] if exact[key] != cell else None)
                for key, cell in _row(self, read_decimal).items() if cell is not None]
        if self.document.get("questions"):
            tailored = self.document["welfare"]["tailored"]
            rows += [("questions", len(self.document["questions"]), None),
                     ("tailored", read_decimal(tailored), _short(tailored))]
        try:
            opening = self.recommendation._repr_html_()
        except AnonvoteError:  # The job failed, or there is no command to ask. The table needs none.
            opening = ""
        return opening + _html.table(("", "value", "exact"), rows)

    @property
    def _solved(self) -> Mapping[str, Any]:
        if self.status == "failed":
            raise AnonvoteError(f"job {self.index} failed: {self.reason}")
        return self.document


class Batch(list[Result]):
    """A batch's results, in index order."""

    def to_frame(self, exact: bool = False) -> pandas.DataFrame:
        """A row for each result, with the columns of a CSV export. Figures are floats, or if `exact` Fractions."""
        import pandas
        frame = pandas.DataFrame([_row(result, read_exact if exact else read_decimal) for result in self])
        figures = (*_LEVELS, *_RATIOS, *_ENDS, *(f"result_{name}" for name in _ENDS))
        return frame if exact else frame.astype({name: float for name in figures if name in frame})

    def plot(self, x: str | None = None, y: str = "cardinalOverOrdinal", ax: Axes | None = None) -> Axes:
        """Draws a sweep, with a line for each value of its other parameters. It needs Matplotlib.

        `x` and `y` name columns of `to_frame`. By default `x` is the parameter that takes the most values.
        """
        rows = [_row(result, read_decimal) for result in self]
        names = self[0].parameters if self else ()
        return _plots.sweep(rows, [_parameter_column(name) for name in names], x, y, ax)

    def to_json(self) -> str:
        """JSON Lines, which `anonvote verify` and `check.py` read."""
        return "".join(result.to_json() for result in self)

    def __repr__(self) -> str:
        return f"<Batch of {len(self):,} results>"

    def _repr_html_(self) -> str:
        rows = [_row(result, read_decimal) for result in self[:_ROWS_SHOWN]]
        columns = list({key: None for row in rows for key in row if any(other.get(key) is not None for other in rows)})
        more = f"<p>The first {len(rows)} of {len(self):,} results</p>" if len(rows) < len(self) else ""
        return _html.table(columns, ([row.get(key) for key in columns] for row in rows)) + more


def _question(entry: Mapping[str, Any], recommended: str) -> Question:
    levels = ("ordinal", "standing", "standingMajority", recommended)
    welfare = QuestionWelfare(*(read_exact(entry["welfare"][name]) for name in levels))
    return Question(entry.get("name"), read_exact(entry["share"]), entry["bestThreshold"],
                    tuple(entry.get("votesNeeded", [])), welfare)


def _short(figure: Mapping[str, Any]) -> str:
    return str(figure["exact"]) if len(figure["exact"]) <= 60 else "…"


def _parameter_column(name: str) -> str:
    return f"parameter_{name}" if name in _COLUMNS else name


def _row(result: Result, number: Callable[[Mapping[str, Any]], object]) -> dict[str, Any]:
    document = result.document
    figures = {**document.get("welfare", {}), **document.get("ratios", {})}
    cells = [(key, number(figures[key]) if figures.get(key) else document.get(key)) for key in _COLUMNS]
    parameters = [(_parameter_column(name), number(figure)) for name, figure in document.get("parameters", {}).items()]
    row = dict(cells[:4] + parameters + cells[4:])
    for name, (level, end) in _ENDS.items():
        bracket = (document.get("brackets") or {}).get(level)
        # As in an export, these columns leave their names to a sweep's parameters.
        row[f"result_{name}" if name in row else name] = number(bracket[end]) if bracket else None
    return row
