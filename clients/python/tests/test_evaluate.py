"""Rules of the caller's own."""
from __future__ import annotations

import json
from fractions import Fraction
from typing import Any

import pytest

import anonvote
from checkout import EXAMPLES, PAPER

COUNCIL = EXAMPLES / "council.json"


def test_a_request_and_its_two_parts_give_the_same_exact_figures(url: str | None) -> None:
    request = json.loads(COUNCIL.read_text())
    judged = anonvote.evaluate(COUNCIL, url=url)
    assert anonvote.evaluate(request["environment"], request["rule"], url=url).document == judged.document
    assert (judged.welfare, judged.reform_probability) == (Fraction(839, 250), Fraction(13, 50))
    assert judged.reaches.weighted == judged.welfare / judged.levels.weighted
    assert [each.banzhaf for each in judged.power] == [Fraction(5, 21), Fraction(1, 7), 0]
    assert (judged.incentive_compatible, judged.lies, judged.most_profitable_lie) == (True, [], None)
    assert str(judged).startswith("Your rule reaches 73.76%") and "73.76%" in judged._repr_html_()


def test_a_results_rule_invites_a_lie_under_other_beliefs(url: str | None) -> None:
    judged = anonvote.evaluate(EXAMPLES / "misjudged.json", anonvote.solve(PAPER), url=url)
    lie = judged.most_profitable_lie
    assert not judged.incentive_compatible and lie in judged.lies
    assert (lie.type, lie.value, lie.report, round(float(lie.gain), 3)) == (0, 10, 1, 0.088)


def test_a_threshold_is_judged_and_the_notes_become_warnings(url: str | None) -> None:
    with pytest.warns(anonvote.InputWarning, match="A doubt"):
        judged = anonvote.evaluate({**json.loads(PAPER.read_text()), "notes": ["A doubt."]}, threshold=3, url=url)
    assert judged.welfare == judged.levels.ordinal == Fraction(10491, 4000)


def test_a_table_is_judged_by_the_command_only() -> None:
    table = EXAMPLES / "anes-1996.csv"
    assert not anonvote.evaluate(table, {"share": Fraction(1, 2), "quorum": 9}).incentive_compatible
    with pytest.raises(anonvote.InputError, match="only in an environment that is JSON"):
        anonvote.evaluate(table, threshold=5, url="http://127.0.0.1:8080")


def test_a_figure_that_is_too_costly_is_an_interval() -> None:
    judged = anonvote.evaluate(EXAMPLES / "board.json")
    assert isinstance(judged.welfare, anonvote.Interval) and isinstance(judged.power[0].penrose, anonvote.Interval)
    assert judged.power[0].shapley_shubik is None
    assert round(float(judged.reaches.weighted.middle), 4) == 0.6184


@pytest.mark.parametrize("rule, threshold, message", [
    ({"share": "1/2"}, 2, "two rules"), (2, None, "is no rule"), (None, 4, "from 1 to 3"), ({}, None, "rule")])
def test_a_rule_that_is_none_is_refused(rule: Any, threshold: int | None, message: str) -> None:
    with pytest.raises(anonvote.InputError, match=message):
        anonvote.evaluate(PAPER, rule, threshold=threshold)
