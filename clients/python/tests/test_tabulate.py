"""A survey's scale, counts, coding and doubts."""
from __future__ import annotations

import json
import pickle
from fractions import Fraction
from typing import Any

import pandas
import pytest

import anonvote
from anonvote import Answer, LeftOut
from checkout import EXAMPLES, TESTDATA

MINUS_99 = TESTDATA / "inputs/code-minus-99.csv"
MINUS_1 = TESTDATA / "inputs/code-minus-1.csv"
COUNTS = TESTDATA / "inputs/counts.csv"


def test_a_missing_code_is_refused_without_a_scale(url: str | None) -> None:
    with pytest.raises(anonvote.InputError, match="-99.*--scale"):
        anonvote.tabulate(MINUS_99, group="g", answer="q", midpoint=2.5, seats=5, url=url)


@pytest.mark.parametrize("scale", [(1, 4), (1.0, 4.0), "1..4"], ids=str)
@pytest.mark.filterwarnings("ignore:Left out")
def test_a_scale_centres_the_answers_and_leaves_out_other_codes(scale: Any, url: str | None) -> None:
    coding = anonvote.tabulate(MINUS_99, group="g", answer="q", scale=scale, seats=5, url=url).coding
    assert coding.answers == [Answer("1", None, Fraction(-3, 2), 1), Answer("2", None, Fraction(-1, 2), 1),
                              Answer("3", None, Fraction(1, 2), 1), Answer("4", None, Fraction(3, 2), 3)]
    assert coding.left_out == [LeftOut("q", "-99", 1, "outside the scale 1..4")]


@pytest.mark.parametrize("scale", [5, (1, 2, 3)], ids=str)
def test_a_scale_that_is_no_pair_is_refused(scale: Any) -> None:
    with pytest.raises(anonvote.InputError, match="scale: .* is not a pair of numbers. Give the lowest"):
        anonvote.tabulate(MINUS_99, group="g", answer="q", scale=scale, seats=5)


def test_a_row_with_a_count_stands_for_that_many_people(url: str | None) -> None:
    environment = anonvote.tabulate(COUNTS, group="g", answer="q", count="Freq", seats=4, url=url)
    assert [group["respondents"] for group in environment["types"]] == [500, 500]
    assert [answer.count for answer in environment.coding.answers] == [550, 450]


def test_the_coding_is_printed_before_the_report(capsys: pytest.CaptureFixture[str]) -> None:
    survey = pandas.DataFrame({"g": ["A"] * 3, "q": ["No", "Yes", "Pass"], "s": [2, 1, 1]})
    environment = anonvote.tabulate(survey, group="g", answer="q", strength="s", values={"No": -1, "Yes": 1},
                                    skip="Pass", seats=3)
    against, in_favour, left_out, *report = capsys.readouterr().err.splitlines()
    assert against == '"No" with the strength "2" is worth -2: 1 counted'
    assert in_favour == '"Yes" with the strength "1" is worth 1: 1 counted'
    assert left_out.startswith('"Pass" in "q": 1 left out (')
    assert report == [line for line in environment.report if line not in environment.get("notes", [])]


def test_the_environment_is_a_dict_that_holds_nothing_else() -> None:
    environment = anonvote.tabulate(COUNTS, group="g", answer="q", count="Freq", seats=4)
    assert isinstance(environment, dict) and list(environment) == ["values", "types"]
    assert json.loads(json.dumps(environment)) == environment
    assert pickle.loads(pickle.dumps(environment)).coding == environment.coding


def test_doubts_reach_the_warnings_of_a_result_and_of_every_draw(url: str | None) -> None:
    with pytest.warns(anonvote.InputWarning) as warned:
        environment = anonvote.tabulate(MINUS_1, group="g", answer="q", seats=5, url=url)
    assert [str(each.message) for each in warned] == environment["notes"]
    with pytest.warns(UserWarning, match="-1"):
        result = anonvote.solve(environment, url=url)
    with pytest.warns(UserWarning, match="-1"):
        draws = anonvote.solve({"bootstrap": {"seed": 1, "size": 2, "environment": environment}}, url=url)
    assert [each.warnings for each in (result, *draws)] == [environment["notes"]] * 3


@pytest.mark.filterwarnings("ignore:Left out")
def test_a_list_of_answers_is_an_agenda_with_a_coding_for_each_question(url: str | None) -> None:
    survey = pandas.DataFrame({"g": ["A", "A", "B"], "pool": [5, 1, 4], "no pets": [None, 5, 2]})
    agenda = anonvote.tabulate(survey, group="g", answer=survey.columns[1:], reverse="no pets", scale=(1, 5), seats=3,
                               url=url)
    assert agenda["values"] == [-2, 1, 2]
    assert [(each["name"], [group["weights"] for group in each["types"]]) for each in agenda["questions"]] == [
        ("pool", [[1, 0, 1], [0, 1, 0]]), ("no pets", [[1, 0, 0], [0, 1, 0]])]
    assert [(each.value, each.reversed) for each in agenda.coding.answers if each.question == "no pets"] == [
        (-2, True), (1, True)]
    assert agenda.coding.left_out == [LeftOut("no pets", "", 1, "missing", "no pets")]
    assert 'to "no pets", reversed, is worth -2' in str(agenda.coding)


def test_an_agenda_from_a_survey_is_solved(url: str | None) -> None:
    agenda = anonvote.tabulate(EXAMPLES / "agenda-survey.csv", group="member", answer=["pool", "roof", "no_pets"],
                               reverse=["no_pets"], scale=(1, 5), seats=5, url=url)
    assert anonvote.solve(agenda, url=url).status == "optimal"


def test_many_long_headers_can_be_chosen(url: str | None) -> None:
    headers = [f"How far do you agree with proposal n° {n}{', all things considered' * 8}?" for n in range(40)]
    survey = pandas.DataFrame({"g": ["A", "A"], **{header: [-1, 1] for header in headers}})
    agenda = anonvote.tabulate(survey, group="g", answer=headers, seats=3, url=url)
    assert [question["name"] for question in agenda["questions"]] == headers


def test_a_reversed_column_must_be_an_answer(url: str | None) -> None:
    with pytest.raises(anonvote.InputError, match='"g" is not one of the answers'):
        anonvote.tabulate(MINUS_99, group="g", answer="q", reverse=["g"], scale=(1, 4), seats=5, url=url)
