"""Charts of a result, an agenda and a sweep."""
from __future__ import annotations

import io
import json
import sys
from typing import Any, Iterator

import pytest
from matplotlib import pyplot

import anonvote
from checkout import EXAMPLES, PAPER


@pytest.fixture(autouse=True)
def every_figure_renders() -> Iterator[None]:
    yield
    for number in pyplot.get_fignums():
        pyplot.figure(number).savefig(io.BytesIO())
    pyplot.close("all")


def rows(axes: Any) -> list[str]:
    return [label.get_text() for label in axes.get_yticklabels()]


def test_a_result_shows_its_levels_under_the_recommendation() -> None:
    result = anonvote.solve(PAPER)
    axes, welfare = result.plot(), result.welfare
    assert [bar.get_width() for bar in axes.patches] == [
        float(level) for level in (welfare.ordinal, welfare.cardinal, welfare.weighted, welfare.first_best)]
    assert rows(axes)[1] == "Best anonymous rule\n(recommended)"
    assert axes.get_title("left").split() == result.recommendation.lead.split()


def test_error_bars_are_drawn_into_the_axes_that_are_given() -> None:
    with pytest.warns(anonvote.InputWarning):
        result = anonvote.solve(EXAMPLES / "anes-1996.csv", bootstrap=10)
    _, given = pyplot.subplots()
    assert result.plot(given) is given
    assert tuple(given.lines[0].get_xdata()) == result.error_bars.ordinal


def test_a_bounded_level_is_hatched_up_to_its_bound() -> None:
    with pytest.warns(UserWarning, match="bounded"):
        result = anonvote.solve(PAPER, time_limit=1e-9)
    hatched = next(bar for bar in result.plot().patches if bar.get_hatch())
    assert hatched.get_x() + hatched.get_width() == pytest.approx(float(result.welfare.upper_bound))


def test_an_agenda_shows_its_worst_question_first_and_names_stay_text() -> None:
    agenda = json.loads((EXAMPLES / "agenda.json").read_text())
    agenda["questions"][1]["name"] = "$1 ^^ or $2"
    assert rows(anonvote.solve(agenda).plot_questions()) == [r"\$1 ^^ or \$2", "roof", "parking", "garden"]
    with pytest.raises(anonvote.InputError, match="no questions"):
        anonvote.solve(PAPER).plot_questions()


def test_a_sweep_has_a_line_for_each_value_of_its_other_parameter() -> None:
    batch = anonvote.solve(EXAMPLES / "sweep-2d.json")
    axes = batch.plot()
    assert (axes.get_xlabel(), axes.get_xscale()) == ("eps", "log")
    assert [line.get_label() for line in axes.lines] == [f"n = {n}" for n in range(3, 9)]
    assert axes.lines[0].get_ydata()[0] == pytest.approx(float(batch[0].ratios.cardinal_over_ordinal))
    by_size = batch.plot(x="agents", y="ordinal")
    assert (len(by_size.lines), by_size.get_xscale()) == (25, "linear")
    with pytest.raises(anonvote.InputError, match='no column of numbers "gain".*cardinalOverOrdinal'):
        batch.plot(y="gain")


def test_a_batch_that_is_no_sweep_needs_a_column() -> None:
    batch = anonvote.solve([json.loads(PAPER.read_text())] * 2)
    assert list(batch.plot(x="index").lines[0].get_xdata()) == [0, 1]
    with pytest.raises(anonvote.InputError, match="no sweep"):
        batch.plot()


def test_without_matplotlib_the_error_says_what_to_install(monkeypatch: pytest.MonkeyPatch) -> None:
    with monkeypatch.context() as patch, pytest.raises(anonvote.AnonvoteError, match="pip install matplotlib"):
        patch.setitem(sys.modules, "matplotlib", None)
        anonvote.solve(PAPER).plot()
