from __future__ import annotations

import copy
import functools
import json
import os
import subprocess
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any, Iterator

import pytest

import anonvote
from anonvote import check as checker
from anonvote.check import check
from checkout import CLIENT, PAPER, TESTDATA

TINY = Fraction(1, 10**30)
BROKEN_PROOF = "lying|harms|monotone|unanimity|better rule|each tie"
RELEASED = json.loads((TESTDATA / "paper-result.json").read_text())


@pytest.fixture(scope="module", autouse=True)
def one_model_for_each_environment() -> Iterator[None]:
    """Most of a check's time goes to the environment, which is the same in all the altered copies of a result."""
    build = checker.Model
    kept = functools.cache(lambda environment: build(json.loads(environment), 0))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(checker, "Model", lambda environment, digits: kept(json.dumps(environment)))
        yield


@pytest.fixture(scope="module")
def references() -> list[Any]:
    cases = [json.loads(line)["environment"] for name in ("exact", "neutral", "restricted")
             for line in (TESTDATA / f"{name}.jsonl").read_text().splitlines()]
    small = [case for case in cases if sum(t["count"] for t in case["types"]) <= 6]
    assert len(small) == 198
    return [result.document for result in anonvote.solve(small)]


@pytest.fixture(scope="module")
def combined() -> list[Any]:
    """Each set of restrictions, with neutral agents and welfare weights. Bit 0 is monotone, and bit 1 harmNoType."""
    types = [{"count": 2, "weights": [499, 1, 2, 1, 499], "welfareWeight": "2/3", "respondents": 1002},
             {"count": 2, "weights": [1, 499, 2, 499, 1]}]
    return [result.document for result in anonvote.solve([
        {"values": [-100, -1, 0, 1, 10], "types": types,
         "monotone": bool(i & 1), "harmNoType": bool(i & 2), "respectUnanimity": bool(i & 4)} for i in range(8)])]


def altered(result: Any, changes: dict[tuple[Any, ...], Any]) -> Any:
    """A copy, in which a Fraction is added to the number at its path, and anything else replaces what is there."""
    result = copy.deepcopy(result)
    for (*path, last), change in changes.items():
        parent = functools.reduce(lambda node, key: node[key], path, result)
        parent[last] = str(Fraction(parent[last]) + change) if isinstance(change, Fraction) else change
    return result


def rejects(result: Any, changes: dict[tuple[Any, ...], Any], reason: str) -> None:
    with pytest.raises(ValueError, match=reason):
        check(altered(result, changes))


def script(*arguments: object, given: bytes = b"") -> tuple[int, str]:
    """Runs the file alone, with no package within reach and with assertions off."""
    ran = subprocess.run([sys.executable, "-I", "-S", "-O", CLIENT / "anonvote/check.py", *map(str, arguments)],
                         input=given, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    assert b"Traceback" not in ran.stdout
    return ran.returncode, ran.stdout.decode()


def test_it_accepts_every_reference_result_with_up_to_six_agents(references: list[Any], combined: list[Any]) -> None:
    assert {check(result) for result in references + combined} == {"proved optimal"}


def test_it_rejects_each_with_a_welfare_level_altered(references: list[Any]) -> None:
    for i, result in enumerate(references):
        for level in ("cardinal", ("ordinal", "weighted", "firstBest")[i % 3]):
            rejects(result, {("welfare", level, "exact"): TINY if i % 2 else -TINY}, f"^{level} is wrong")


def test_it_rejects_each_with_its_rule_altered(references: list[Any]) -> None:
    ties = 0
    for result in references:
        rejects(result, {("rule", "threshold"): result["rule"]["threshold"] + 1}, "thresholds are")
        # A tie that counts in welfare cannot move: up from the optimum is infeasible, and down is short of the bound.
        welfare = checker.Model(result["environment"], 0).welfare
        for i in [i for i, tie in enumerate(result["rule"].get("ties", [])) if welfare[tuple(tie["tally"])]][:1]:
            rejects(result, {("rule", "ties", i, "probability"): TINY}, BROKEN_PROOF)
            rejects(result, {("rule", "ties", i, "probability"): -TINY}, BROKEN_PROOF)
            ties += 1
    assert ties >= sum(result["cardinalBeatsOrdinal"] for result in references) / 2 > 0


def test_it_rejects_each_with_its_multipliers_altered(references: list[Any]) -> None:
    for result in references:
        first, last = (("certificate", "multipliers", 0, v) for v in (0, -1))
        rejects(result, {first: TINY}, "do not sum as they must")
        # These sums are in order, but the bound rises by at least TINY * (c+ - c-).
        if result["interim"][0]["positive"] != result["interim"][0]["negative"]:
            rejects(result, {first: -TINY, last: TINY}, BROKEN_PROOF)


def test_multipliers_of_the_wrong_sign_prove_nothing() -> None:
    rejects(RELEASED, {("certificate", "multipliers", 0, 0): TINY, ("certificate", "multipliers", 0, 3): -TINY}, "sum")


def test_a_rule_must_meet_each_restriction() -> None:
    rejects(RELEASED, {("environment", "harmNoType"): True}, "harms a type")
    rejects(RELEASED, {("environment", "monotone"): True}, "not monotone")
    # No report leads to this tally, so only unanimity has a say there.
    unreachable = {"values": [-1, 1, 2], "types": [{"count": 2, "probabilities": [0, 0, 1]}], "respectUnanimity": True}
    rejects(RELEASED, {("environment",): unreachable, ("certificate", "multipliers"): [[0, 0, 0]],
                       ("rule", "ties"): [{"tally": [0, 2, 0], "probability": "0"}]}, "overrides unanimity")


def test_a_certificate_may_use_only_the_restrictions_that_were_asked_for(combined: list[Any]) -> None:
    monotone, harmless = combined[1], combined[2]
    rejects(monotone, {("environment", "monotone"): False}, "a flow is not valid")
    rejects(harmless, {("environment", "harmNoType"): False}, "typeWeights are not valid")
    rejects(harmless, {("certificate", "typeWeights", 0): str(-TINY)}, "typeWeights are not valid")
    flow = monotone["certificate"]["flows"][0]
    for wrong in ({**flow, "amount": str(-TINY)}, {**flow, "from": flow["to"], "to": flow["from"]}):
        rejects(monotone, {("certificate", "flows", 0): wrong}, "a flow is not valid")


@pytest.mark.parametrize("path, change, reason", [
    (("environment", "quorum"), 2, "does not know the environment's .'quorum'"),
    (("environment", "types", 0, "veto"), True, "does not know the environment's .'veto'"),
    (("environment", "types", 0, "probabilities", 0), TINY, "not valid"),
    (("environment", "monotone"), "false", "not valid"),
    (("rule", "kind"), "dictator", "kind of rule"),
    (("rule", "table"), [], "rule.table is not the rule"),
    (("rule", "ties", 0, "tally"), [0, 1, 0, 2], "each tie"),
    (("bestThreshold",), 2, "thresholds are"),
    (("cardinalBeatsOrdinal",), False, "verdict"),
    (("welfare", "cardinal", "value"), 4.87, "decimal of cardinal"),
    (("ratios", "lossRecovered", "exact"), TINY, "lossRecovered is wrong"),
    (("status",), "failed", "failed"),
    (("interim", 1, "positive", "exact"), TINY, r"interim\[1\].positive is wrong"),
    (("departures", "count"), 4, "departures.count is wrong"),
    (("departures", "likeliest", 0, "chance"), 0.125, "the departure at"),
    (("weightedRule", "quota", "exact"), TINY, "quota is wrong"),
    (("weightedRule",), None, "weightedRule must be given"),
    (("welfare", "tailored"), RELEASED["welfare"]["ordinal"], "no agenda"),
])
def test_it_passes_nothing_that_it_has_not_proved(path: tuple[Any, ...], change: Any, reason: str) -> None:
    rejects(RELEASED, {path: change}, reason)


def test_a_true_figure_elsewhere_does_not_cover_a_false_one() -> None:
    false = altered(RELEASED, {("welfare", "cardinal"): {"exact": "1000", "value": 1000}})
    for disguised in (altered(false, {("ratios", "cardinal"): RELEASED["welfare"]["cardinal"]}),
                      {**false, "results": [RELEASED]}, {**false, "results": []}):
        status, output = script("-", given=f"{json.dumps(RELEASED)} {json.dumps(disguised)}".encode())
        assert status == 1 and "result 1: NOT PROVED" in output


def test_a_bounded_result_needs_one_of_the_two_bounds() -> None:
    with pytest.warns(UserWarning, match="bounded"):
        result = anonvote.solve(PAPER, time_limit=1e-9).document
    assert check(result).startswith("BOUNDED")
    rejects(result, {("status",): "optimal"}, "better rule")
    rejects(result, {("ratios", "lossRecovered"): {"exact": "0", "value": 0}}, "lossRecovered is wrong")
    for multipliers, level in (([[0] * 4] * 2, "weighted"), (RELEASED["certificate"]["multipliers"], "cardinal")):
        tight = altered(result, {("certificate", "multipliers"): multipliers,
                                 ("welfare", "upperBound"): RELEASED["welfare"][level]})
        assert check(tight).startswith("BOUNDED")
        rejects(tight, {("welfare", "upperBound", "exact"): -TINY}, "better rule")


def test_it_names_the_levels_that_are_too_costly(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(checker, "MOST_SUMS", 5)
    assert check(RELEASED) == "proved optimal; too costly, and so not checked: firstBest"
    assert check(bracketed("firstBest", "1", "2")) == "proved optimal; too costly, and so not checked: firstBest"
    rejects(bracketed("firstBest", "2", "1"), {}, "bracket of firstBest is wrong")


def figure(text: str) -> dict[str, Any]:
    return {"exact": text, "value": float(Fraction(text))}


def bracketed(level: str, lower: str, upper: str) -> Any:
    """The paper's result, whose weighted level is 4.9685 and whose first best is 4.99749..., with one bracket."""
    return altered(RELEASED, {("welfare", level): None,
                              ("brackets",): {level: {"lower": figure(lower), "upper": figure(upper)}}})


def test_a_bracket_must_hold_its_level() -> None:
    for level, lower, upper in (("weighted", "4.9685", "4.9685"), ("firstBest", "4.997", "4.998")):
        assert check(bracketed(level, lower, upper)) == "proved optimal"
        rejects(bracketed(level, "4.9", "4.968"), {}, f"bracket of {level} is wrong")
        rejects(bracketed(level, "4.998", "5"), {}, f"bracket of {level} is wrong")
        rejects(bracketed(level, lower, upper), {("brackets", level, "upper", "value"): 9}, "decimal")


def test_a_level_has_exactly_one_form() -> None:
    result = bracketed("weighted", "4", "5")
    rejects(result, {("welfare", "weighted"): RELEASED["welfare"]["weighted"]}, "weighted must be either")
    rejects(result, {("brackets",): None}, "weighted must be either")
    rejects(result, {("welfare", "firstBest"): None}, "firstBest must be either")
    rejects(result, {("brackets", "cardinal"): result["brackets"]["weighted"]}, "only weighted and firstBest")
    assert check(altered(RELEASED, {("welfare", "firstBest"): None})) == "proved optimal"


def test_a_bound_that_rests_on_a_bracket_is_proved_only_with_that_level(monkeypatch: pytest.MonkeyPatch) -> None:
    result = altered(bracketed("weighted", "4.968", "4.969"), {
        ("status",): "bounded", ("cardinalBeatsOrdinal",): None, ("ratios",): {},
        ("rule",): {"kind": "majority", "threshold": 3}, ("certificate", "multipliers"): [[0] * 4] * 2,
        ("welfare", "cardinal"): RELEASED["welfare"]["ordinal"], ("welfare", "upperBound"): figure("4.969"),
        ("interim",): [{"negative": figure("0"), "positive": figure("1/4")}] * 2,
        ("departures",): {"count": 0, "likeliest": []}})
    assert check(result).startswith("BOUNDED")
    monkeypatch.setattr(checker, "MOST_SUMS", 1)
    rejects(result, {}, "rests on the weighted level")


@pytest.fixture(scope="module")
def agendas() -> dict[str, Any]:
    """The results of the reference agendas, by name."""
    cases = [json.loads(line)["environment"] for line in (TESTDATA / "agendas.jsonl").read_text().splitlines()]
    return {result.name: result.document for result in anonvote.solve(cases)}


def test_it_accepts_every_reference_agenda(agendas: dict[str, Any]) -> None:
    assert [check(result) for result in agendas.values()] == ["proved optimal"] * 49


def test_it_rejects_each_agenda_with_a_figure_altered(agendas: dict[str, Any]) -> None:
    for i, result in enumerate(agendas.values()):
        s, level = i % len(result["questions"]), ("ordinal", "standing", "standingMajority")[i % 3]
        rejects(result, {("questions", s, "welfare", level, "exact"): TINY}, rf"\[{s}\].welfare.{level} is wrong")
        rejects(result, {("questions", s, "bestThreshold"): result["questions"][s]["bestThreshold"] + 1}, "thresholds")
        for level in ("tailored", ("ordinal", "cardinal", "weighted", "firstBest")[i % 4]):
            rejects(result, {("welfare", level, "exact"): -TINY}, f"^{level} is wrong")


@pytest.mark.parametrize("path, change, reason", [
    (("questions", 1, "share", "exact"), TINY, "share is wrong"),
    (("questions", 1, "name"), "another", "name is wrong"),
    (("questions", 1, "votesNeeded", 1), 9, "thresholds of questions"),
    (("questions",), [], "an entry for each question"),
    (("welfare", "tailored"), None, "missing"),
    (("interim", 2, "neutral", "exact"), TINY, "neutral is wrong"),
    (("payoffs", 2, "cardinal", "exact"), TINY, "cardinal is wrong"),
    (("departures", "likeliest", 0, "chance"), 0.9, "the departure at"),
    (("weightedRule",), RELEASED["weightedRule"], "weightedRule must be given"),
    (("certificate", "multipliers", 5, 0), TINY, "do not sum as they must"),
    (("certificate", "multipliers"), [[0] * 5] * 3, "a row for each question and type"),
    (("certificate", "typeWeights"), [0] * 6, "typeWeights are not valid"),
    (("environment", "questions", 0, "weight"), "-1/2", "not valid"),
    (("environment", "questions", 0, "types"), [], "not valid"),
    (("environment", "questions"), [], "not valid"),
    (("environment", "questions", 0, "quorum"), 2, "does not know the environment's .'quorum'"),
    (("environment", "questions", 0, "types", 0, "count"), 2, "does not know the environment's .'count'"),
    (("environment", "types", 0, "probabilities"), [1, 0, 0, 0, 0], "does not know the environment's .'probabilities'"),
])
def test_it_passes_nothing_of_an_agenda_that_it_has_not_proved(
        agendas: dict[str, Any], path: tuple[Any, ...], change: Any, reason: str) -> None:
    rejects(agendas["neutral-23"], {path: change}, reason)


def test_the_multipliers_of_a_question_without_weight_count(agendas: dict[str, Any]) -> None:
    robust = agendas["paper-robust-3"]
    rows = robust["certificate"]["multipliers"]
    assert robust["environment"]["questions"][1]["weight"] == "0"
    for wrong in (rows[:2] + [[0] * 4] * 2, rows[2:] + rows[:2]):
        rejects(robust, {("certificate", "multipliers"): wrong}, BROKEN_PROOF)


def test_a_rule_must_reward_no_lie_on_a_question_without_weight(agendas: dict[str, Any]) -> None:
    alone = agendas["paper-alone-0"]
    rejects(alone, {("environment",): agendas["paper-robust-3"]["environment"],
                    ("certificate", "multipliers"): alone["certificate"]["multipliers"] + [[0] * 4] * 2},
            r"gains by lying on questions\[1\]")


@pytest.mark.parametrize("name", ["two-values-32", "one-type-29"])
def test_a_majority_rule_is_not_taken_for_optimal_where_it_would_be_on_one_question(
        agendas: dict[str, Any], name: str) -> None:
    result = agendas[name]
    rows = result["certificate"]["multipliers"]
    for multipliers in (rows, [[0] * len(row) for row in rows]):
        rejects(result, {("rule",): {"kind": "majority", "threshold": result["bestThreshold"]},
                         ("welfare", "cardinal"): result["welfare"]["ordinal"], ("cardinalBeatsOrdinal",): False,
                         ("certificate", "multipliers"): multipliers}, "better rule")


def test_a_bounded_agenda_is_checked_against_its_mean_weighted_level(agendas: dict[str, Any]) -> None:
    with pytest.warns(UserWarning, match="bounded"):
        result = anonvote.solve(agendas["gain-6"]["environment"], time_limit=1e-9).document
    assert check(result).startswith("BOUNDED")
    rejects(result, {("welfare", "upperBound"): result["welfare"]["ordinal"]}, "better rule")


def test_the_script_reads_results_as_people_keep_them(tmp_path: Path) -> None:
    line = json.dumps(RELEASED)
    with_table = subprocess.check_output([os.environ["ANONVOTE_COMMAND"], "solve", PAPER, "--json", "--table"])
    forms = [with_table, f"{line}\r\n{line}\n".encode("utf-8-sig"), json.dumps(RELEASED, indent=2).encode("utf-16"),
             f"[{line}]".encode(), f'{{"results": [{line}], "next": null, "later": 1}}'.encode()]
    for i, form in enumerate(forms):
        (tmp_path / str(i)).write_bytes(form)
    status, output = script(*tmp_path.iterdir())
    assert (status, output.count("proved optimal")) == (0, 6)


@pytest.mark.parametrize("given, message", [
    (b"", "no results"), (b"[]", "no results"), (b"{", "Cannot read"), (b"[1]", "malformed"),
    (PAPER.read_bytes(), "no result of solve"),
    (json.dumps([RELEASED, {"status": "failed"}]).encode(), "result 1: NOT PROVED"),
    (json.dumps(altered(RELEASED, {("environment", "types", 0, "count"): 10**6})).encode(), "too large"),
], ids=range(7))
def test_the_script_exits_1_unless_all_is_proved(given: bytes, message: str) -> None:
    status, output = script("-", given=given)
    assert status == 1 and message in output


def test_the_script_reads_numbers_of_any_length() -> None:
    result = anonvote.solve({"values": [-1, 2], "types": [{"count": 6, "weights": [10**900 + 1, 10**900]}]})
    assert result.welfare.cardinal.denominator > 10**4300
    assert script("-", given=result.to_json().encode()) == (0, "result 0: proved optimal\n")


def test_it_accepts_a_result_with_error_bars_and_names_them_as_unchecked() -> None:
    counted = {"values": [-1, 2], "types": [{"count": 3, "weights": [60, 40], "respondents": 100}]}
    result = anonvote.solve(counted, bootstrap=5)
    assert check(result.document) == "proved optimal; not checked: bootstrap, whose draws it does not hold"
