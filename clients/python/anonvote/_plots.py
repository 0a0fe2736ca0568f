"""Charts of a result, an agenda and a sweep. Matplotlib is imported only once one is drawn."""
from __future__ import annotations

import math
import textwrap
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Mapping, NamedTuple, Sequence

from ._error_bars import Spread
from ._errors import AnonvoteError, InputError
from ._figures import Interval, to_float

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from ._results import Result

_RECOMMENDED, _OTHER, _INK = "#1f6fb4", "#b9c2cc", "#222222"
_MOST_QUESTIONS = 30
_MOST_NAMED_LINES = 10
_AXIS_LABELS = {
    "cardinalOverOrdinal": "Welfare of the best anonymous rule\nover that of the best majority rule",
    "ordinalOverWeighted": "Welfare of the best majority rule\nover that of the best weighted rule",
    "cardinalOverWeighted": "Welfare of the best anonymous rule\nover that of the best weighted rule",
    "bestThreshold": "Best threshold",
}


class _Level(NamedTuple):
    label: str
    welfare: Interval
    spread: Spread | None
    recommended: bool


def levels(result: Result, ax: Axes | None) -> Axes:
    """A bar for each level of welfare. A level that is known only as an interval is hatched between its ends."""
    shown = _levels(result)
    ax = _axes(ax, height=1.9 + 0.45 * len(shown))
    for row, level in enumerate(shown):
        lower, upper = to_float(level.welfare.lower), to_float(level.welfare.upper)
        ax.barh(row, lower, color=_RECOMMENDED if level.recommended else _OTHER)
        if upper > lower:
            ax.barh(row, upper - lower, left=lower, fill=False, hatch="///", edgecolor=_OTHER)
        if level.spread:
            ax.plot(level.spread, (row, row), color=_INK, marker="|", markersize=9)
        text = " to ".join(dict.fromkeys(f"{end:.4g}" for end in (lower, upper)))
        _annotate(ax, text, max(upper, level.spread.upper if level.spread else upper), row)
    _name_rows(ax, [level.label + "\n(recommended)" * level.recommended for level in shown])
    bars = result.error_bars
    ax.set_xlabel("Expected welfare" + (f", with 95% intervals from {bars.draws:,} draws" if bars else ""))
    _title(ax, result.recommendation.lead)
    return ax


def _levels(result: Result) -> list[_Level]:
    welfare, brackets, bars, rule = result.welfare, result.brackets, result.error_bars, result.recommendation.rule
    cardinal = Interval(welfare.cardinal, welfare.upper_bound or welfare.cardinal)
    figures: list[tuple[str, Fraction | Interval | None, Spread | None, bool]] = [
        ("Best majority rule", welfare.ordinal, bars.ordinal if bars else None, rule == "majority"),
        ("Best anonymous rule", cardinal, bars.cardinal if bars else None, rule == "cardinal"),
        ("A threshold for each question", welfare.tailored, bars.tailored if bars else None, False),
        ("Best weighted rule", brackets.weighted or welfare.weighted, bars.weighted if bars else None, False),
        ("First best", brackets.first_best or welfare.first_best, bars.first_best if bars else None, False)]
    return [_Level(label, figure if isinstance(figure, Interval) else Interval(figure, figure), spread, recommended)
            for label, figure, spread, recommended in figures if figure is not None]


def questions(result: Result, ax: Axes | None) -> Axes:
    """A pair of bars for each question, the one that loses most first."""
    if not result.questions:
        raise InputError("this result has no questions", "Solve an agenda, or draw this one with plot().")
    worded = result.recommendation.document["questions"]
    shown = worded[:_MOST_QUESTIONS]
    ax = _axes(ax, height=2.3 + 0.5 * len(shown))
    welfare = [result.questions[each["question"]].welfare for each in shown]
    own, standing = [to_float(each.ordinal) for each in welfare], [to_float(each.recommended) for each in welfare]
    rows = range(len(shown))
    ax.barh([row - 0.2 for row in rows], own, height=0.4, color=_OTHER, label="Its own best majority rule")
    ax.barh([row + 0.2 for row in rows], standing, height=0.4, color=_RECOMMENDED, label="The recommended rule")
    for row, each in enumerate(shown):
        _annotate(ax, each["words"], max(0, own[row], standing[row]), row)
    _name_rows(ax, [textwrap.shorten(each["name"], 60, placeholder="…") for each in shown], room=0.45)
    cut = f", for the {len(shown)} of {len(worded):,} questions that lose most" if len(shown) < len(worded) else ""
    ax.set_xlabel("Expected welfare" + cut)
    # The legend gets a row of its own, so that it covers no bar.
    ax.set_ylim(len(shown) + 0.3, -0.6)
    ax.legend(loc="lower center", ncol=2, fontsize="small", edgecolor="none", framealpha=1)
    _title(ax, result.recommendation.lead)
    return ax


def sweep(rows: Sequence[Mapping[str, Any]], parameters: list[str], x: str | None, y: str, ax: Axes | None) -> Axes:
    """A line for each value of the parameters other than `x`. A result that lacks the figure leaves a gap."""
    if not rows or (x is None and not parameters):
        raise InputError("this batch is no sweep", 'Name a column of to_frame(), such as x="index".', "x")
    if x is None:
        x = max(parameters, key=lambda name: len({row[name] for row in rows}))
    columns = [name for name in rows[0] if not any(isinstance(row[name], str) for row in rows)]
    for place, name in (("x", x), ("y", y)):
        if name not in columns:
            raise InputError(f'there is no column of numbers "{name}"', f"Give one of {', '.join(columns)}.", place)
    lines: dict[tuple[float, ...], list[tuple[float, float]]] = {}
    # A parameter that follows from x, as the size of one type may from the number of agents, needs no lines.
    others = [name for name in parameters
              if len({(row[x], row[name]) for row in rows}) > len({row[x] for row in rows})]
    for row in rows:
        point = (math.nan if row[x] is None else row[x], math.nan if row[y] is None else row[y])
        lines.setdefault(tuple(row[name] for name in others), []).append(point)
    ax = _axes(ax, height=4.2)
    for values, points in lines.items():
        label = ", ".join(f"{name} = {value:g}" for name, value in zip(others, values))
        ax.plot(*zip(*sorted(points)), marker=".", linestyle="-" if parameters else "none", label=_literal(label))
    places = sorted({row[x] for row in rows} - {None})
    if _is_logarithmic(places):
        ax.set_xscale("log")
    ax.set(xlabel=_AXIS_LABELS.get(x, _literal(x)), ylabel=_AXIS_LABELS.get(y, _literal(y)))
    if 1 < len(lines) <= _MOST_NAMED_LINES:
        ax.legend(frameon=False)
    return ax


def _is_logarithmic(places: list[float]) -> bool:
    """Whether the sorted points span two powers of ten, and most would crowd the left edge of a linear axis."""
    return len(places) > 2 and 0 < 100 * places[0] <= places[-1] > 5 * places[len(places) // 2]


def _axes(given: Axes | None, height: float) -> Axes:
    if given is not None:
        return given
    try:
        from matplotlib import pyplot
    except ImportError:
        raise AnonvoteError("a plot needs Matplotlib", "Install it, as with: pip install matplotlib") from None
    _, ax = pyplot.subplots(figsize=(7.5, height), constrained_layout=True)
    for side in ("top", "right"):
        ax.spines[side].set_visible(False)
    return ax


def _name_rows(ax: Axes, names: list[str], room: float = 0.2) -> None:
    """`room` is the share of the width that is added for the words beside the bars."""
    ax.set_yticks(range(len(names)))
    ax.set_yticklabels([_literal("\n".join(textwrap.fill(line, 32) for line in name.splitlines())) for name in names])
    ax.set_ylim(len(names) - 0.4, -0.6)
    ax.axvline(0, color=_INK, linewidth=0.8)
    left, right = ax.get_xlim()
    ax.set_xlim(left, right + room * (right - left))


def _annotate(ax: Axes, text: str, x: float, row: int) -> None:
    ax.annotate(text, (x, row), xytext=(5, 0), textcoords="offset points", va="center", fontsize="small")


def _title(ax: Axes, text: str) -> None:
    ax.set_title(_literal(textwrap.fill(text, 68)), loc="left", fontsize="medium")


def _literal(text: str) -> str:
    # Matplotlib would typeset what lies between two dollar signs.
    return text.replace("$", r"\$")
