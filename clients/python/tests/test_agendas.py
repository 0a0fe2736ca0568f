"""Agendas as input, and what their results add."""
from __future__ import annotations

import json
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy
import pytest

import anonvote
from checkout import PAPER, TESTDATA


def association(pool: Any = 2, roof: Any = 1, tenants: Any = ("1/10", "2/5", "2/5", "1/10")) -> dict[str, Any]:
    """An agenda with these weights for its two questions, and these opinions of the tenants on the second."""
    return {"values": [-3, -1, 1, 3], "types": [{"name": "owners", "count": 3}, {"name": "tenants", "count": 4}],
            "questions": [
                {"name": "pool", "weight": pool, "types": [{"weights": [5, 9, 20, 6]}, {"weights": [14, 9, 4, 3]}]},
                {"weight": roof, "types": [{"weights": [1, 4, 9, 26]}, {"probabilities": tenants}]}]}


def test_each_question_has_its_own_figures_and_their_means_are_the_levels(url: str | None) -> None:
    case = json.loads((TESTDATA / "agendas.jsonl").read_text().splitlines()[23])
    result = anonvote.solve(case["environment"], url=url)
    questions = result.questions

    assert result.welfare.tailored == Fraction(case["expected"]["tailored"])
    assert sum(each.share * each.welfare.ordinal for each in questions) == result.welfare.tailored
    assert sum(each.share * each.welfare.standing for each in questions) == Fraction(case["expected"]["cardinal"])
    assert sum(each.share * each.welfare.standing_majority for each in questions) == result.welfare.ordinal
    adopted = result.welfare.ordinal if result.recommendation.rule == "majority" else result.welfare.cardinal
    assert sum(each.share * each.loss for each in questions) == result.welfare.tailored - adopted
    assert [each.votes_needed[0] for each in questions] == [each.best_threshold for each in questions]
    assert result.weighted_rule is None


def test_numbers_of_any_kind_are_exact_in_questions_and_the_environment_is_valid_input() -> None:
    given = association(Fraction(1, 5), 0.1, numpy.array([0.1, 0.4, 0.4, 0.1], dtype="float32"))
    result = anonvote.solve(given)
    exact, again = anonvote.solve([association(), result.environment])

    assert [(each.name, each.share) for each in result.questions] == [("pool", Fraction(2, 3)), (None, Fraction(1, 3))]
    assert result.questions == exact.questions == again.questions


def test_the_frame_of_questions_has_the_greatest_loss_first() -> None:
    result = anonvote.solve(association(pool=20))
    pool, roof = result.questions

    assert roof.loss > pool.loss
    assert list(result.questions_frame().index) == [1, 0]
    assert list(result.questions_frame()["loss"]) == [float(roof.loss), float(pool.loss)]
    assert list(result.questions_frame(exact=True)["standing"]) == [roof.welfare.standing, pool.welfare.standing]
    assert "tailored" in result._repr_html_()


@pytest.mark.parametrize("given, rule", [(TESTDATA / "inputs/tiny-gain.json", "majority"), (PAPER, "cardinal")])
def test_a_questions_loss_is_that_under_the_recommended_rule(given: Path, rule: str) -> None:
    plain = anonvote.solve(given).environment
    opinions = [{"probabilities": each.pop("probabilities")} for each in plain["types"]]
    result = anonvote.solve({**plain, "questions": [{"types": opinions}] * 2})
    gain = result.welfare.cardinal - result.welfare.ordinal

    assert result.recommendation.rule == rule and gain > 0
    assert [each.loss for each in result.questions] == [0 if rule == "majority" else -gain] * 2
    assert [each.welfare.recommended for each in result.questions] == [
        Fraction(each["standing"]["exact"]) for each in result.recommendation.document["questions"]]


def test_the_weighted_rule_is_that_of_the_only_question_with_weight() -> None:
    agenda = association(roof=0)
    types = [{**seats, **opinions} for seats, opinions in zip(agenda["types"], agenda["questions"][0]["types"])]
    robust, plain = anonvote.solve([agenda, {"values": agenda["values"], "types": types}])

    assert robust.weighted_rule == plain.weighted_rule is not None


def test_a_plain_environment_has_no_questions() -> None:
    result = anonvote.solve(PAPER)

    assert (result.questions, result.welfare.tailored, len(result.questions_frame())) == ([], None, 0)
    assert result.weighted_rule == anonvote.WeightedRule(
        (Fraction(13723, 125), Fraction(277, 125)), (), Fraction(100401, 500))


def test_a_refusal_names_the_question_and_the_type(url: str | None) -> None:
    with pytest.raises(anonvote.InputError) as refusal:
        anonvote.solve(association(tenants=[0.5, 0.5]), url=url)
    assert refusal.value.place == "questions[1].types[1].probabilities"
