from __future__ import annotations

import io
import json
import os
import pickle
import socket
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import numpy
import pandas
import pytest

import anonvote
from checkout import EXAMPLES, PAPER, TESTDATA

CARDINAL = Fraction(811659931, 167000000)
ENVIRONMENT = json.loads(PAPER.read_text())


def test_one_environment_gives_one_result_in_fractions(url: str | None) -> None:
    result = anonvote.solve(PAPER, url=url)
    assert result.welfare == anonvote.Welfare(
        Fraction(10491, 4000), CARDINAL, Fraction(9937, 2000), Fraction(156171657, 31250000), None)
    assert (result.status, result.best_threshold, result.cardinal_beats_ordinal) == ("optimal", 3, True)
    assert result.ratios.cardinal_over_weighted == CARDINAL / Fraction(9937, 2000)
    assert 2 * result.payoffs[0].cardinal + result.payoffs[1].cardinal == CARDINAL
    assert result.environment["values"] == ["-100", "-1", "1", "10"]


def test_numbers_of_any_kind_are_sent_exactly_and_a_batch_of_one_is_a_list(url: str | None) -> None:
    high = [Fraction(499, 1000), Decimal("0.001"), numpy.float64(0.001), "499/1000"]
    types = [{"count": numpy.int64(2), "probabilities": high}, {"count": 1, "weights": pandas.Series([1, 499, 499, 1])}]
    batch = anonvote.solve({"environments": [{"values": numpy.array([-100, -1, 1, 10]), "types": types}]}, url=url)
    assert isinstance(batch, list) and [result.welfare.cardinal for result in batch] == [CARDINAL]


def test_a_refusal_has_its_place_cause_and_fix(url: str | None) -> None:
    short = {"name": "low", "count": 2, "probabilities": [0.5, 0.48]}
    with pytest.raises(anonvote.InputError) as refused:
        anonvote.solve({"values": [-1, 1], "types": [short]}, url=url)
    error = pickle.loads(pickle.dumps(refused.value))
    assert (error.place, error.cause) == ("types[0].probabilities", "probabilities sum to 0.98, not 1")
    assert error.fix.startswith("Correct them")
    assert str(error) == f'{error.place} ("low"): {error.cause}. {error.fix}'


def test_a_bounded_result_and_changed_input_are_pointed_out(url: str | None) -> None:
    thirds = {"count": 1, "probabilities": [1 / 3, 1 / 3, 1 / 3, 0]}
    with pytest.warns(UserWarning) as warned:
        batch = anonvote.solve([ENVIRONMENT, {**ENVIRONMENT, "types": [thirds] * 2}], url=url, time_limit=1e-9)
    assert "results are bounded" in str(warned[0].message) and "rescaled" in str(warned[1].message)
    assert batch[0].welfare.cardinal < CARDINAL <= batch[0].welfare.upper_bound
    assert batch[0].cardinal_beats_ordinal is None


def test_a_sweep_shows_progress_and_its_frame_is_the_csv_export(capsys: pytest.CaptureFixture[str]) -> None:
    batch = anonvote.solve(str(EXAMPLES / "sweep.json"), progress=True)
    bar = capsys.readouterr().err
    assert bar.startswith(f"\r[{'-' * 24}] 0 of 40") and bar.endswith(f"\r[{'#' * 24}] 40 of 40\n")
    csv = subprocess.check_output([os.environ["ANONVOTE_COMMAND"], "solve", EXAMPLES / "sweep.json", "--csv"])
    frame = batch.to_frame()
    exported = pandas.read_csv(io.BytesIO(csv))[frame.columns]
    pandas.testing.assert_frame_equal(frame.dropna(axis=1), exported.dropna(axis=1))
    assert batch.to_frame(exact=True)["eps"][0] == batch[0].parameters["eps"] == Fraction(1, 100000)
    assert batch._repr_html_().count("<tr>") == 21 and "The first 20 of 40" in batch._repr_html_()


def test_a_bracketed_level_is_an_interval_and_two_columns(url: str | None) -> None:
    # The exact level of so few types is affordable, so only the option brings its bracket about.
    types = [{"count": 9, "weights": [1009 + 97 * t, 2003 - 61 * t, 499 + t * t, 1511]} for t in range(8)]
    with pytest.warns(UserWarning, match="bounded"):
        result = anonvote.solve({"values": [-3, -1, 1, 3], "types": types}, url=url, gap=1, bracket_levels=True)
    bracket = result.brackets.weighted
    assert result.welfare.weighted is result.ratios.ordinal_over_weighted is result.payoffs[0].weighted is None
    assert result.welfare.ordinal <= bracket.lower < bracket.middle < bracket.upper
    row = anonvote.Batch([result]).to_frame().iloc[0]
    assert (row["weightedLower"], row["weightedUpper"]) == (float(bracket.lower), float(bracket.upper))
    assert pandas.isna(row["weighted"])


@pytest.mark.parametrize("index", [None, "type"])
def test_a_frame_is_a_table(index: str | None) -> None:
    frame = pandas.DataFrame([["high", 2, 499, 1, 1, 499], ["low", 1, 1, 499, 499, 1]],
                             columns=["type", "count", -100, -1, 1, 10], index=[7, 3])
    result = anonvote.solve(frame.set_index(index) if index else frame)
    assert (result.welfare.cardinal, result.environment["types"][0]["name"]) == (CARDINAL, "high")


@pytest.mark.filterwarnings("ignore:Left out")
def test_a_frame_of_respondents_is_tabulated(url: str | None, capsys: pytest.CaptureFixture[str]) -> None:
    survey = pandas.DataFrame({"région": [1, 1, 1, 2, 2, 2, None, 2], "rating": [1, 5, 5, 2, 4, 99, 1, None]})
    environment = anonvote.tabulate(survey, group="région", answer="rating", midpoint=3, values={5: Fraction(7, 3)},
                                    skip=99, seats={1: 2, 2: 1}, url=url)
    assert "Left out 2 of 8 rows" in environment.pop("notes")[0]
    assert environment == {"values": [-2, -1, 1, "7/3"], "types": [
        {"name": "1", "count": 2, "weights": [1, 0, 0, 2], "respondents": 3},
        {"name": "2", "count": 1, "weights": [0, 1, 1, 0], "respondents": 2}]}
    assert "left out" in capsys.readouterr().err.lower()
    with pytest.raises(anonvote.InputError) as refused:
        anonvote.tabulate(survey, group="région", answer="score", seats=3, url=url)
    assert refused.value.place == "--answer" and "rating" in refused.value.fix


def test_a_workbooks_sheet_is_chosen(url: str | None) -> None:
    with pytest.raises(anonvote.InputError, match="no-such-sheet"):
        anonvote.solve(TESTDATA / "tables/two-sheets.xlsx", sheet="no-such-sheet", url=url)


def test_long_fractions_print_without_a_change_to_the_interpreter() -> None:
    limit = sys.get_int_max_str_digits()
    p = Fraction(10**900, 2 * 10**900 + 1)
    result = anonvote.solve({"values": [-1, 2], "types": [{"count": 6, "probabilities": [1 - p, p]}]})
    assert result.welfare.cardinal.denominator > 10**4300
    assert str(result.welfare.cardinal) == result.document["welfare"]["cardinal"]["exact"]
    assert repr(result.welfare).startswith("Welfare(ordinal=Fraction(")
    assert sys.get_int_max_str_digits() == limit


def test_a_failed_job_has_its_reason_in_place_of_figures_and_names_stay_text() -> None:
    failed = anonvote.Result({"index": 4, "name": "<b>$1 or $2", "status": "failed", "reason": "Out of memory."})
    with pytest.raises(anonvote.AnonvoteError, match="job 4 failed: Out of memory"):
        failed.welfare
    assert anonvote.Batch([failed]).to_frame()["cardinal"].isna().all()
    assert "&lt;b&gt;<span>$</span>1 or <span>$</span>2" in failed._repr_html_()
    assert repr(failed) == "<Result 4: name='<b>$1 or $2', status='failed', reason='Out of memory.'>"


def test_what_is_missing_is_named(monkeypatch: pytest.MonkeyPatch) -> None:
    with pytest.raises(anonvote.InputError, match="nowhere.json: cannot read it"):
        anonvote.solve("nowhere.json")
    with socket.socket() as unused, pytest.raises(anonvote.AnonvoteError, match="no pipeline answers.*anonvote up"):
        unused.bind(("127.0.0.1", 0))
        anonvote.solve(PAPER, url=f"http://127.0.0.1:{unused.getsockname()[1]}")
    monkeypatch.setenv("ANONVOTE_COMMAND", "no-such-command")
    with pytest.raises(anonvote.AnonvoteError, match="no-such-command.*ANONVOTE_COMMAND"):
        anonvote.solve(PAPER)
