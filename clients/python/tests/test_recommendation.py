"""The recommendation, its error bars, and the warnings that come with them."""
from __future__ import annotations

import json
import os
import pickle
import subprocess
import warnings

import pytest

import anonvote
from checkout import EXAMPLES, PAPER, TESTDATA

ANES = EXAMPLES / "anes-1996.csv"
NOTED = {**json.loads(PAPER.read_text()), "notes": ["First doubt.", "Second doubt."]}


def test_the_report_is_the_commands_and_opens_with_the_recommendation(url: str | None) -> None:
    result = pickle.loads(pickle.dumps(anonvote.solve(PAPER, url=url)))
    words = result.recommendation
    assert result.report() == subprocess.check_output([os.environ["ANONVOTE_COMMAND"], "solve", PAPER], text=True)
    assert (words.rule, words.sampling, words.agenda) == ("cardinal", None, None)
    assert f"{words.lead} {words.certainty} {words.cost}" in " ".join(result.report().split())
    assert str(words).startswith(words.lead) and result._repr_html_().startswith("<p><strong>Adopt")


def test_a_negligible_gain_recommends_the_majority_rule() -> None:
    result = anonvote.solve(TESTDATA / "inputs/tiny-gain.json")
    assert (result.cardinal_beats_ordinal, result.recommendation.rule) == (True, "majority")


def test_without_the_command_a_pipeline_words_its_own_result(url: str | None, monkeypatch: pytest.MonkeyPatch) -> None:
    expected, result = anonvote.solve(PAPER).recommendation, anonvote.solve(PAPER, url=url)
    monkeypatch.setenv("ANONVOTE_COMMAND", "no-such-command")
    assert ("Adopt" in result._repr_html_()) == (url is not None)
    if url is not None:
        assert result.recommendation == expected
    with pytest.raises(anonvote.AnonvoteError, match="command"):
        anonvote.solve(ANES, url=url, bootstrap=5)


def test_a_bootstrap_gives_error_bars_that_reach_the_words_and_latex(url: str | None,
                                                                     capsys: pytest.CaptureFixture[str]) -> None:
    with pytest.warns(anonvote.InputWarning, match="taken as counts of respondents") as warned:
        result = anonvote.solve(ANES, bootstrap=20, seed=7, url=url, progress=True)
    bars = result.error_bars
    assert len(warned) == 1 and capsys.readouterr().err.endswith("20 of 20\n")
    assert (bars.seed, bars.draws, sum(bars.best_thresholds.values()), bars.tailored) == (7, 20, 20, None)
    assert bars.ordinal.lower < result.welfare.ordinal < bars.ordinal.upper
    assert bars.first_best == tuple(result.document["bootstrap"]["intervals95"]["firstBest"].values())
    assert result.recommendation.sampling.startswith("In 20 redraws")
    assert result.recommendation.sampling in " ".join(result.report().split())
    assert "95" in result.to_latex() and result.to_latex().count(r"\begin{tabular}") == 1
    assert anonvote.solve(PAPER, url=url).error_bars is None


def test_a_bootstrap_needs_one_environment_and_a_seed_needs_a_bootstrap(url: str | None) -> None:
    with pytest.raises(anonvote.InputError, match="one environment"):
        anonvote.solve(EXAMPLES / "sweep.json", bootstrap=5, url=url)
    with pytest.raises(anonvote.InputError, match="bootstrap.*not a whole number"):
        anonvote.solve(ANES, bootstrap=0, url=url)
    with pytest.raises(anonvote.InputError, match="seed is for a bootstrap"):
        anonvote.solve(ANES, seed=3, url=url)


def warnings_of(submission: object) -> list[str]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        anonvote.solve(submission)
    assert {(each.category, each.filename) for each in caught} == {(anonvote.InputWarning, __file__)}
    return [str(each.message) for each in caught]


def test_each_doubt_is_one_warning_at_the_callers_line() -> None:
    assert warnings_of(NOTED) == ["First doubt.", "Second doubt."]
    assert warnings_of([NOTED, NOTED, {**NOTED, "notes": ["Third doubt."]}]) == [
        "result 0 and 1 more: First doubt.", "result 0 and 1 more: Second doubt.", "result 2: Third doubt."]


def test_a_flood_of_doubts_is_cut_short() -> None:
    *shown, last = warnings_of([{**NOTED, "notes": [f"Doubt {n}."]} for n in range(25)])
    assert len(shown) == 10 and last.startswith("There are 15 more warnings")
