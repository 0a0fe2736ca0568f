"""Checks results of anonvote without anonvote:  python3 check.py RESULTS...  (JSON or JSON Lines; - is stdin).

It needs only Python 3.9, and trusts only each result's environment. It proves that the rule is feasible and that, by
the certificate, no feasible rule does better; and it recomputes the welfare levels, their ratios and the best majority
rule. A level that is given as a bracket must lie in it. It reads no other figure. It exits 0 if every result is proved,
and otherwise 1. docs/model.md has the notation.
"""
import json
import re
import sys
from collections import defaultdict
from fractions import Fraction
from itertools import product
from math import comb, inf
from pathlib import Path
from typing import Any

MOST_STEPS = 20_000_000  # A minute or two. Raise it if you can wait longer.
MOST_SUMS = 20_000  # If half the agents have more distinct sums of values, `weighted` or `firstBest` is not checked.
OPTIONS = ("respectUnanimity", "harmNoType", "monotone")
RESULT_FIELDS = {"index", "certificate", "bestThreshold"}  # With any of these, a document is no page of results.
Table = dict[tuple[Any, ...], Fraction]  # A number for each tally, or for each outcome of a random vector.


def require(holds: object, fault: str) -> None:
    if not holds:
        raise ValueError(fault)


def add_up(vectors: list[Table], most: float = inf) -> Table:
    """The distribution of a sum of independent random vectors, or nothing if it has too many outcomes."""
    total = vectors[0]
    for vector in vectors[1:]:
        before, total = total, defaultdict(Fraction)
        for (a, p), (b, q) in product(before.items(), vector.items()):
            total[tuple(x + y for x, y in zip(a, b))] += p * q
        if len(total) > most:
            return {}
    return total


class Model:
    """An environment, and the chance Q[t][v][m] that the tally is m when an agent of type t reports value v."""

    def __init__(self, environment: Any, certificate_digits: int) -> None:
        types = environment["types"]
        unknown = set(environment) - {"name", "values", "types", *OPTIONS}
        unknown |= set().union(*types) - {"name", "count", "probabilities", "welfareWeight", "respondents"}
        require(not unknown, f"this checker does not know the environment's {sorted(unknown)}")
        self.unanimity, self.no_harm, self.monotone = options = [environment.get(key, False) for key in OPTIONS]
        self.values = [Fraction(v) for v in environment["values"]]
        self.signs = [(v > 0) - (v < 0) for v in self.values]
        self.counts, self.weights = [t["count"] for t in types], [Fraction(t.get("welfareWeight", 1)) for t in types]
        self.p = [[Fraction(p) for p in t["probabilities"]] for t in types]
        self.n, K = sum(self.counts), len(self.values)
        self.T, self.V = range(len(types)), range(K)
        require(self.values == sorted(set(self.values)) and min(self.counts + self.weights) > 0 and self.n >= 2
                and all(len(p) == K and min(p) >= 0 and sum(p) == 1 for p in self.p)
                and all(isinstance(option, bool) for option in options), "the environment is not valid")
        digits = sum(n * max(len(str(x.denominator)) for x in p) for n, p in zip(self.counts, self.p))
        steps = comb(self.n + K - 1, K) * (1000 + digits)  # To find Q, and then to use it. Long numbers are slower.
        steps += comb(self.n + K - 2, K - 1) * (8000 + (digits + certificate_digits) ** 2 // 500)
        require(len(types) * K * steps // 1000 <= MOST_STEPS, "it is too large for this checker")
        e = [tuple(int(v == report) for v in self.V) for report in self.V]
        others = [add_up([dict(zip(e, self.p[s])) for s in self.T for _ in range(self.counts[s] - (s == t))])
                  for t in self.T]
        self.Q = [[add_up([others[t], {e[v]: Fraction(1)}]) for v in self.V] for t in self.T]
        self.welfare = self.score([[0] * K for _ in self.T], [0] * len(types))  # What a reform at each tally adds.
        self.votes = {m: [sum(c for c, s in zip(m, self.signs) if s == sign) for sign in (-1, 0, 1)]
                      for m in self.welfare}  # How many are against, neutral and for.

    def score(self, y: list[list[Any]], extra: list[Any]) -> Table:
        """Each tally's score under the multipliers y[t][v] and the types' extra weights l_t, before any flows."""
        score: Table = defaultdict(Fraction)
        for t, v in product(self.T, self.V):
            factor = (self.counts[t] * self.weights[t] + extra[t]) * self.p[t][v] * self.values[v] + y[t][v]
            for m, q in self.Q[t][v].items():
                score[m] += factor * q
        return dict(score)

    def outcome(self, f: Table) -> tuple[list[list[Any]], list[Any]]:
        """A rule's interim probabilities X[t][v], and each type's payoff u_t."""
        X = [[sum(f[m] * q for m, q in Q.items()) for Q in self.Q[t]] for t in self.T]
        return X, [sum(self.p[t][v] * self.values[v] * X[t][v] for v in self.V) for t in self.T]

    def raised(self, m: tuple[int, ...]) -> list[tuple[int, ...]]:
        """The tallies in which one of m's reports has moved to a value of a higher sign."""
        return [tuple(c - (v == a) + (v == b) for v, c in enumerate(m))
                for a, b in product(self.V, self.V) if m[a] and self.signs[a] < self.signs[b]]

    def best_majority(self) -> list[int]:
        """The lowest thresholds k(z) with the most welfare, by the number z of neutral reports."""
        best: dict[int, Any] = {k: (0, []) for k in range(1, self.n + 1)}  # (-welfare, thresholds) from z on, by k(z)
        for z in reversed(range(self.n + 1 if 0 in self.values else 1)):
            gains = [(yes, self.welfare[m]) for m, (_, neutral, yes) in self.votes.items() if neutral == z]
            rest = {k: min(best[k], best[max(1, k - 1)]) for k in best}
            best = {k: (rest[k][0] - sum(gain for yes, gain in gains if yes >= k), [k] + rest[k][1]) for k in best}
        return list(min(best.values())[1])

    def informed(self, signal: list[Any]) -> Any:
        """The most welfare of a rule that is told each agent's type and signal[v]; None if that is too costly."""
        agents: list[Table] = []
        for t in self.T:
            means: Table = defaultdict(Fraction)
            for alike in ([v for v in self.V if signal[v] == s] for s in set(signal)):
                if mass := sum(self.p[t][v] for v in alike):
                    means[(self.weights[t] * sum(self.p[t][v] * self.values[v] for v in alike) / mass,)] += mass
            agents += [means] * self.counts[t]
        halves = agents[:self.n // 2], agents[self.n // 2:]
        first, second = (sorted(add_up(half, MOST_SUMS).items()) for half in halves)
        if not first or not second:
            return None
        # This is E[max(a + b, 0)] for the two halves' sums. As a rises, ever more of the sums b have a + b > 0.
        level = chance = moment = Fraction(0)
        for (a,), p in first:
            while second and a + second[-1][0][0] > 0:
                (b,), q = second.pop()
                chance, moment = chance + q, moment + q * b
            level += p * (a * chance + moment)
        return level


def ratio(a: Any, b: Any, less: Any = 0) -> Any:
    """None if either figure is not known, or the divisor is 0."""
    return None if a is None or b is None or b == less else (a - less) / (b - less)


def check_decimal(figure: Any, name: str) -> Fraction:
    """Checks that a figure's decimal is that of its fraction, and gives the fraction."""
    x = Fraction(figure["exact"])
    decimal = None if x > sys.float_info.max else float(x)
    require((figure["value"] and float(figure["value"])) == decimal, f"the decimal of {name} is wrong")
    return x


def check_brackets(result: Any, levels: dict[str, Any]) -> list[str]:
    """Checks that each level has one form and lies in its bracket, and names the brackets whose level is not known."""
    brackets = {name: ends for name, ends in (result.get("brackets") or {}).items() if ends is not None}
    require(set(brackets) <= set(levels), "only weighted and firstBest can have brackets")
    for name, level in levels.items():
        forms = (result["welfare"].get(name) is not None) + (name in brackets)
        left_out = forms == 0 and name == "firstBest" and not brackets  # As in a stored result of a very large body.
        require(forms == 1 or left_out, f"{name} must be either exact or bracketed")
        if name in brackets:
            lower, upper = (check_decimal(brackets[name][end], f"{name}'s bracket") for end in ("lower", "upper"))
            require(lower <= (lower if level is None else level) <= upper, f"the bracket of {name} is wrong")
    return [name for name in brackets if levels[name] is None]


def check(result: Any) -> str:
    """Says what is proved of one result, or raises an error at its first fault."""
    require(result["status"] in ("optimal", "bounded"), f"its status is {result['status']}")
    optimal, certificate, rule = result["status"] == "optimal", result["certificate"], result["rule"]
    y = [[Fraction(x) for x in row] for row in certificate["multipliers"]]
    model = Model(result["environment"], max(len(str(x)) for row in y for x in row))
    k = model.best_majority()
    majority = {m: Fraction(yes >= k[neutral]) for m, (_, neutral, yes) in model.votes.items()}
    fixed = {m: int(yes > 0) for m, (no, _, yes) in model.votes.items() if model.unanimity and (no > 0) != (yes > 0)}
    _, floors = model.outcome(majority)

    # The certificate has the signs that make its bound hold for every feasible rule.
    extra = [Fraction(x) for x in certificate.get("typeWeights") or [0] * len(y)]
    require(len(extra) == len(y) and min(extra) >= 0 and (model.no_harm or not any(extra)), "typeWeights are not valid")
    require([len(row) for row in y] == [len(p) for p in model.p] and all(sum(row) == 0 for row in y)
            and all(sign * sum(x for x, s in zip(row, model.signs) if s == sign) >= 0 for row in y for sign in (-1, 1)),
            "the multipliers do not sum as they must")
    score = model.score(y, extra)
    for flow in certificate.get("flows", []):
        source, target, amount = tuple(flow["from"]), tuple(flow["to"]), Fraction(flow["amount"])
        require(model.monotone and amount >= 0 and target in model.raised(source), "a flow is not valid")
        score[source], score[target] = score[source] - amount, score[target] + amount
    bound = sum(s * fixed.get(m, s > 0) for m, s in score.items()) - sum(x * u for x, u in zip(extra, floors))

    # The rule, as its probability of reform f[m] at every tally.
    scored = rule["kind"] == "scored"
    require(set(rule) - {"votesNeeded", "table"} == {"kind", "threshold", *["ties"] * scored}
            and (scored or rule["kind"] == "majority"), "this checker does not know that kind of rule")
    f = {m: Fraction(s > 0) if scored and s != 0 and m not in fixed else majority[m] for m, s in score.items()}
    ties = {tuple(tie["tally"]): Fraction(tie["probability"]) for tie in rule.get("ties", [])}
    require(len(ties) == len(rule.get("ties", [])) and all(score.get(m) == 0 and 0 <= ties[m] <= 1 for m in ties),
            "each tie must be a tally with a score of 0, listed once with a probability")
    f.update(ties)
    table = sorted((tuple(entry["tally"]), Fraction(entry["probability"])) for entry in rule.get("table", []))
    require("table" not in rule or table == sorted((m, f[m]) for m in f if f[m]), "rule.table is not the rule")

    # The rule is feasible.
    X, payoffs = model.outcome(f)
    for t, v, lie in product(model.T, model.V, model.V):
        require(model.values[v] * (X[t][v] - X[t][lie]) >= 0, f"an agent of types[{t}] gains by lying")
    require(all(f[m] == fixed[m] for m in fixed), "the rule overrides unanimity")
    require(not model.no_harm or all(u >= floor for u, floor in zip(payoffs, floors)), "the rule harms a type")
    require(not model.monotone or all(f[m] <= f[up] for m in f for up in model.raised(m)), "the rule is not monotone")

    # It meets the bound. In a bounded result, the upper bound is at least that, or at least the weighted welfare.
    ordinal, cardinal = (sum(g[m] * model.welfare[m] for m in g) for g in (majority, f))
    weighted, first_best = model.informed(model.signs), model.informed(model.values)
    upper = cardinal if optimal else Fraction(result["welfare"]["upperBound"]["exact"])
    if upper < bound:
        require(optimal or weighted is not None, "its upper bound rests on the weighted level, too costly to check")
        require(not optimal and upper >= weighted, "the certificate leaves room for a better rule")

    # The result states just these figures.
    proved = cardinal if optimal else None
    due = {"welfare": {"ordinal": ordinal, "cardinal": cardinal, "weighted": weighted, "firstBest": first_best,
                       "upperBound": upper},
           "ratios": {"cardinalOverOrdinal": ratio(proved, ordinal), "ordinalOverWeighted": ratio(ordinal, weighted),
                      "cardinalOverWeighted": ratio(proved, weighted),
                      "lossRecovered": ratio(proved, weighted, ordinal)}}
    costly = ["firstBest"] * (first_best is None) + ["weighted", *list(due["ratios"])[1:]] * (weighted is None)
    stated = [(name, x, due[part][name]) for part in due for name, x in result[part].items() if x is not None]
    require(result["welfare"]["ordinal"] and result["welfare"]["cardinal"], "a level of welfare is missing")
    unchecked = check_brackets(result, {"weighted": weighted, "firstBest": first_best})
    unchecked += [name for name, _, _ in stated if name in costly]
    for name, x, true in (figure for figure in stated if figure[0] not in costly):
        require(Fraction(x["exact"]) == true, f"{name} is wrong")
        check_decimal(x, name)
    require(result["cardinalBeatsOrdinal"] is (cardinal > ordinal if optimal else None), "the verdict is wrong")
    require(result.get("votesNeeded", k[:1]) == rule.get("votesNeeded", k[:1]) == k
            and result["bestThreshold"] == rule["threshold"] == k[0], f"the best majority rule's thresholds are {k}")
    verdict = "proved optimal" if optimal else "BOUNDED: the rule is feasible and the upper bound holds"
    return verdict + (f"; too costly, and so not checked: {', '.join(unchecked)}" if unchecked else "")


def results(path: str) -> list[Any]:
    """The results in a file of JSON documents: single results, lists of them, or pages of the API."""
    data = sys.stdin.buffer.read() if path == "-" else Path(path).read_bytes()
    text, end, found = data.decode(json.detect_encoding(data)), 0, []
    while start := re.compile(r"\S").search(text, end):
        document, end = json.JSONDecoder(parse_float=str).raw_decode(text, start.start())
        is_page = isinstance(document, dict) and "results" in document and not RESULT_FIELDS & set(document)
        found += document["results"] if is_page else document if isinstance(document, list) else [document]
    require(found, "there are no results in it")
    return found


def main(paths: list[str]) -> int:
    getattr(sys, "set_int_max_str_digits", int)(0)  # Newer Pythons read only 4,300 digits unless told.
    try:
        given = [result for path in paths for result in results(path)]
    except (OSError, ValueError, AttributeError) as fault:
        sys.exit(f"Cannot read the results: {fault}")
    status = 0
    for number, result in enumerate(given):
        try:
            print(f"result {number}: {check(result)}")
        except (ValueError, LookupError, TypeError, ArithmeticError, AttributeError) as fault:
            print(f"result {number}: NOT PROVED: {fault if type(fault) is ValueError else f'malformed: {fault!r}'}")
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]) if sys.argv[1:] else __doc__)
