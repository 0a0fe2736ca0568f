"""Checks results of anonvote without anonvote:  python3 check.py RESULTS...  (JSON or JSON Lines; - is stdin).

It needs only Python 3.9, and trusts only each result's environment. It proves that the rule is feasible and that, by
the certificate, no feasible rule does better. It recomputes the welfare levels, their ratios, the best majority rule,
what the rule does for each type, and how each question of an agenda fares. A level that is given as a bracket must lie
in it. A plain environment is checked as an agenda of one question. It exits 0 if every result is proved, and otherwise
1. docs/mathematics/model.md has the notation.
"""
import json
import re
import sys
from collections import defaultdict
from fractions import Fraction
from itertools import product
from math import comb, inf, isclose
from pathlib import Path
from typing import Any, Iterable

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


def weighted_sum(terms: Iterable[tuple[Any, Table]]) -> Table:
    """The sum of some tables, each times its factor. It has every key, even if only with a factor of 0."""
    total: Table = defaultdict(Fraction)
    for factor, table in terms:
        for key, x in table.items():
            total[key] += factor * x
    return dict(total)


class Body:
    """What all the questions of an environment share: its values, its types' seats and its restrictions."""

    def __init__(self, environment: Any) -> None:
        types = environment["types"]
        self.unanimity, self.no_harm, self.monotone = options = [environment.get(key, False) for key in OPTIONS]
        self.values = [Fraction(v) for v in environment["values"]]
        self.signs = [(v > 0) - (v < 0) for v in self.values]
        self.counts, self.weights = [t["count"] for t in types], [Fraction(t.get("welfareWeight", 1)) for t in types]
        self.n, self.T, self.V = sum(self.counts), range(len(types)), range(len(self.values))
        require(self.values == sorted(set(self.values)) and min(self.counts + self.weights) > 0 and self.n >= 2
                and all(isinstance(option, bool) for option in options), "the environment is not valid")

    def votes(self, m: tuple[int, ...]) -> list[int]:
        """How many of a tally's reports are against, neutral and for."""
        return [sum(c for c, s in zip(m, self.signs) if s == sign) for sign in (-1, 0, 1)]

    def raised(self, m: tuple[int, ...]) -> list[tuple[int, ...]]:
        """The tallies in which one of m's reports has moved to a value of a higher sign."""
        return [tuple(c - (v == a) + (v == b) for v, c in enumerate(m))
                for a, b in product(self.V, self.V) if m[a] and self.signs[a] < self.signs[b]]

    def best_majority(self, welfare: Table) -> tuple[list[int], Any]:
        """The lowest thresholds k(z) with the most welfare, by the number z of neutral reports, and that welfare.

        The table says what a reform at each tally adds to the welfare.
        """
        gains: Table = defaultdict(Fraction)
        for m, gain in welfare.items():
            _, neutral, yes = self.votes(m)
            gains[neutral, yes] += gain
        best: dict[int, Any] = {k: (0, []) for k in range(1, self.n + 1)}  # (-welfare, thresholds) from z on, by k(z)
        for z in reversed(range(self.n + 1 if 0 in self.values else 1)):
            rest = {k: min(best[k], best[max(1, k - 1)]) for k in best}
            best = {k: (rest[k][0] - sum(gains[z, yes] for yes in range(k, self.n + 1)), [k] + rest[k][1])
                    for k in best}
        loss, thresholds = min(best.values())
        return thresholds, -loss


class Question:
    """One question's probabilities p[t][v], and its share of the agenda's weight. Its agents' values are independent.

    Q[t][v][m] is the chance that the tally is m when an agent of type t reports value v.
    """

    def __init__(self, body: Body, share: Fraction, p: list[list[Fraction]]) -> None:
        self.body, self.share, self.p = body, share, p
        e = [tuple(int(v == report) for v in body.V) for report in body.V]
        others = [add_up([dict(zip(e, p[u])) for u in body.T for _ in range(body.counts[u] - (u == t))])
                  for t in body.T]
        self.Q = [[add_up([others[t], {e[v]: Fraction(1)}]) for v in body.V] for t in body.T]
        # This is what a reform at each tally adds to the welfare on this question.
        self.welfare = self.score([n * w for n, w in zip(body.counts, body.weights)], [[0] * len(e)] * len(p))

    def score(self, stakes: list[Any], y: list[list[Any]]) -> Table:
        """Each tally's score if type t's payoff counts stakes[t] times, under the multipliers y[t][v]."""
        return weighted_sum((stakes[t] * self.p[t][v] * self.body.values[v] + y[t][v], self.Q[t][v])
                            for t, v in product(self.body.T, self.body.V))

    def chance(self, m: tuple[int, ...]) -> Any:
        """How often the tally is m."""
        return sum(p * Q.get(m, 0) for p, Q in zip(self.p[0], self.Q[0]))

    def mean_stake(self, t: int, alike: list[int]) -> Any:
        """The mean of type t's value, times its welfare weight, if it is one of these; 0 if it never is."""
        mass = sum(self.p[t][v] for v in alike)
        return mass and self.body.weights[t] * sum(self.p[t][v] * self.body.values[v] for v in alike) / mass

    def informed(self, signal: list[Any]) -> Any:
        """The most welfare of a rule that is told each agent's type and signal[v]; None if that is too costly."""
        agents: list[Table] = []
        for t in self.body.T:
            means: Table = defaultdict(Fraction)
            for alike in ([v for v in self.body.V if signal[v] == s] for s in set(signal)):
                if mass := sum(self.p[t][v] for v in alike):
                    means[(self.mean_stake(t, alike),)] += mass
            agents += [means] * self.body.counts[t]
        halves = agents[:self.body.n // 2], agents[self.body.n // 2:]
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


class Model:
    """An environment, as a body and its questions. A plain environment has one question, with all the weight."""

    def __init__(self, environment: Any, certificate_digits: int) -> None:
        self.is_agenda = "questions" in environment
        require_known_fields(environment)
        body = self.body = Body(environment)
        given = environment["questions"] if self.is_agenda else [{"types": environment["types"]}]
        self.names = [question.get("name") for question in given]
        weights = [Fraction(question.get("weight", 1)) for question in given]
        p = [[[Fraction(x) for x in t["probabilities"]] for t in question["types"]] for question in given]
        require(any(weights) and min(weights) >= 0 and all(len(rows) == len(body.T) for rows in p)
                and all(len(row) == len(body.V) and min(row) >= 0 and sum(row) == 1 for rows in p for row in rows),
                "the environment is not valid")
        require(steps(body, p, certificate_digits) <= MOST_STEPS, "it is too large for this checker")
        total = sum(weights)
        self.questions = [Question(body, weight / total, rows) for weight, rows in zip(weights, p)]
        self.welfare = weighted_sum((question.share, question.welfare) for question in self.questions)

    def mean(self, figures: Iterable[Any]) -> Any:
        """The mean of a figure for each question, by their shares."""
        return sum(question.share * x for question, x in zip(self.questions, figures))

    def score(self, y: list[list[Any]], extra: list[Any]) -> Table:
        """Each tally's score under the multipliers y[s * T + t][v] and the types' extra weights l_t, before flows."""
        stakes = [n * w + more for n, w, more in zip(self.body.counts, self.body.weights, extra)]
        T = len(stakes)
        # A share scales the welfare and not the multipliers, as a question of weight 0 still has its incentive rows.
        return weighted_sum((1, question.score([question.share * stake for stake in stakes], y[s * T:(s + 1) * T]))
                            for s, question in enumerate(self.questions))

    def informed(self, signal: list[Any]) -> Any:
        """The mean of what `Question.informed` gives; None if that is too costly on a question that has weight."""
        level = Fraction(0)
        for question in (question for question in self.questions if question.share):
            if (own := question.informed(signal)) is None:
                return None
            level += question.share * own
        return level


class Outcome:
    """What a rule does, given its probability of reform f[m] at every tally.

    X[s][t][v] are its interim probabilities on question s, and `by_question` has its welfare there. Each type's payoff
    u_t and the welfare are means over the questions.
    """

    def __init__(self, model: Model, f: Table) -> None:
        body, self.f = model.body, f
        self.X = [[[sum(f[m] * q for m, q in Q.items() if f[m]) for Q in row] for row in question.Q]
                  for question in model.questions]
        u = [[sum(question.p[t][v] * body.values[v] * X[t][v] for v in body.V) for t in body.T]
             for question, X in zip(model.questions, self.X)]
        self.payoffs = [model.mean(row[t] for row in u) for t in body.T]
        self.by_question = [sum(n * w * x for n, w, x in zip(body.counts, body.weights, row)) for row in u]
        self.welfare = model.mean(self.by_question)


def require_known_fields(environment: Any) -> None:
    """Refuses any field that might change the problem. An agenda's opinions may stand only in its questions."""
    opinions = {"probabilities", "respondents"}
    seats = {"name", "count", "welfareWeight"}
    unknown = set(environment) - {"name", "values", "types", "questions", *OPTIONS}
    unknown |= set().union(*environment["types"]) - (seats if "questions" in environment else seats | opinions)
    for question in environment.get("questions", []):
        unknown |= (set(question) - {"name", "weight", "types"}) | (set().union(*question["types"]) - opinions)
    require(not unknown, f"this checker does not know the environment's {sorted(unknown)}")


def steps(body: Body, p: list[list[list[Fraction]]], certificate_digits: int) -> int:
    """Estimates the work on the probabilities p[s][t][v]. A step on long numbers counts as several."""
    n, K = body.n, len(body.V)
    digits = [sum(count * max(len(str(x.denominator)) for x in row) for count, row in zip(body.counts, rows))
              for rows in p]
    finding = sum(comb(n + K - 1, K) * (1000 + own) for own in digits)
    using = sum(comb(n + K - 2, K - 1) * (8000 + (own + certificate_digits) ** 2 // 500) for own in digits)
    # A sum over questions has all their denominators in its own.
    mixing = sum(comb(n + K - 1, K - 1) * own * (sum(digits) - own) // 100 for own in digits)
    return int(len(body.T) * K * (finding + using) + mixing) // 1000


def ratio(a: Any, b: Any, less: Any = 0) -> Any:
    """None if either figure is not known, or the divisor is 0."""
    return None if a is None or b is None or b == less else (a - less) / (b - less)


def check_decimal(figure: Any, name: str) -> Fraction:
    """Checks that a figure's decimal is that of its fraction, and gives the fraction."""
    x = Fraction(figure["exact"])
    decimal = None if abs(x) > sys.float_info.max else float(x)
    require((figure["value"] and float(figure["value"])) == decimal, f"the decimal of {name} is wrong")
    return x


def check_figure(figure: Any, true: Any, name: str) -> None:
    require(Fraction(figure["exact"]) == true, f"{name} is wrong")
    check_decimal(figure, name)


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


def check_questions(result: Any, model: Model, majority: Outcome, found: Outcome) -> Any:
    """Checks how each question of an agenda fares, and gives the mean welfare of their own best majority rules."""
    if not model.is_agenda:
        require("questions" not in result and "tailored" not in result["welfare"], "its environment is no agenda")
        return None
    require(len(result["questions"]) == len(model.questions), "questions must have an entry for each question")
    own = [model.body.best_majority(question.welfare) for question in model.questions]
    for s, (stated, (k, ordinal)) in enumerate(zip(result["questions"], own)):
        require(stated.get("name") == model.names[s], f"questions[{s}].name is wrong")
        check_figure(stated["share"], model.questions[s].share, f"questions[{s}].share")
        require(stated["bestThreshold"] == k[0] and stated.get("votesNeeded", k[:1]) == k,
                f"the thresholds of questions[{s}] are {k}")
        due = {"ordinal": ordinal, "standing": found.by_question[s], "standingMajority": majority.by_question[s]}
        for name, true in due.items():
            check_figure(stated["welfare"][name], true, f"questions[{s}].welfare.{name}")
    require(result["welfare"].get("tailored"), "a level of welfare is missing")
    return model.mean(ordinal for _, ordinal in own)


def check_types(result: Any, model: Model, majority: Outcome, found: Outcome) -> None:
    """Checks each type's interim probabilities and payoffs. The first results had no payoffs."""
    body = model.body
    require(len(result["interim"]) == len(result.get("payoffs", body.T)) == len(body.T),
            "interim and payoffs must have an entry for each type")
    for t, v in product(body.T, body.V):
        side = ("negative", "neutral", "positive")[body.signs[v] + 1]
        check_figure(result["interim"][t][side], model.mean(X[t][v] for X in found.X), f"interim[{t}].{side}")
    for t, payoffs in enumerate(result.get("payoffs", [])):
        check_figure(payoffs["ordinal"], majority.payoffs[t], f"payoffs[{t}].ordinal")
        check_figure(payoffs["cardinal"], found.payoffs[t], f"payoffs[{t}].cardinal")


def check_departures(stated: Any, model: Model, majority: Table, f: Table) -> None:
    """Checks where the rule differs from the best majority rule. A chance is stated only to a few digits."""
    require(stated["count"] == sum(f[m] != majority[m] for m in f), "departures.count is wrong")
    for entry in stated["likeliest"]:
        m = tuple(entry["tally"])
        chance = model.mean(question.chance(m) for question in model.questions)
        require(majority[m] != f[m] == Fraction(entry["probability"])
                and isclose(float(entry["chance"]), chance, rel_tol=1e-4, abs_tol=1e-80),
                f"the departure at {list(m)} is wrong")


def check_weighted_rule(stated: Any, model: Model) -> None:
    """Checks the best rule without anonymity. If several questions have weight, each has its own and none is stated."""
    body, (question, *others) = model.body, [question for question in model.questions if question.share]
    require((stated is None) == bool(others), "weightedRule must be given just if one question has all the weight")
    if stated is None:
        return
    against, in_favour = ([v for v in body.V if body.signs[v] == sign] for sign in (-1, 1))
    losses = [-question.mean_stake(t, against) for t in body.T]
    for t, loss in enumerate(losses):
        check_figure(stated["weights"][t], question.mean_stake(t, in_favour) + loss, f"weightedRule.weights[{t}]")
        if 0 in body.values:
            check_figure(stated["neutralWeights"][t], loss, f"weightedRule.neutralWeights[{t}]")
    check_figure(stated["quota"], sum(n * loss for n, loss in zip(body.counts, losses)), "weightedRule.quota")


def certified_scores(certificate: Any, model: Model, floors: list[Any]) -> tuple[Table, Any]:
    """Checks that the certificate has the signs that make its bound hold for every feasible rule.

    It gives each tally's score, and what the types' least payoffs take off the bound.
    """
    body, y = model.body, [[Fraction(x) for x in row] for row in certificate["multipliers"]]
    extra = [Fraction(x) for x in certificate.get("typeWeights") or [0] * len(body.T)]
    require(len(extra) == len(body.T) and min(extra) >= 0 and (body.no_harm or not any(extra)),
            "typeWeights are not valid")
    require(len(y) == len(model.questions) * len(body.T) and all(len(row) == len(body.V) for row in y),
            "the multipliers must have a row for each question and type, and a column for each value")
    require(all(sum(row) == 0 for row in y)
            and all(sign * sum(x for x, s in zip(row, body.signs) if s == sign) >= 0 for row in y for sign in (-1, 1)),
            "the multipliers do not sum as they must")
    score = model.score(y, extra)
    for flow in certificate.get("flows", []):
        source, target, amount = tuple(flow["from"]), tuple(flow["to"]), Fraction(flow["amount"])
        require(body.monotone and amount >= 0 and target in body.raised(source), "a flow is not valid")
        score[source], score[target] = score[source] - amount, score[target] + amount
    return score, sum(x * u for x, u in zip(extra, floors))


def read_rule(rule: Any, score: Table, majority: Table, fixed: Table) -> Table:
    """The rule, as its probability of reform f[m] at every tally."""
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
    return f


def check_feasible(model: Model, found: Outcome, floors: list[Any], fixed: Table) -> None:
    """Checks that nobody gains by a lie on any question, whatever its weight, and that the restrictions hold."""
    body, f = model.body, found.f
    for (s, X), t, v, lie in product(enumerate(found.X), body.T, body.V, body.V):
        require(body.values[v] * (X[t][v] - X[t][lie]) >= 0,
                f"an agent of types[{t}] gains by lying" + f" on questions[{s}]" * model.is_agenda)
    require(all(f[m] == fixed[m] for m in fixed), "the rule overrides unanimity")
    require(not body.no_harm or all(u >= floor for u, floor in zip(found.payoffs, floors)), "the rule harms a type")
    require(not body.monotone or all(f[m] <= f[up] for m in f for up in body.raised(m)), "the rule is not monotone")


def check(result: Any) -> str:
    """Says what is proved of one result, or raises an error at its first fault."""
    require("status" in result.keys(), "this is no result of solve, and so has no certificate")
    require(result["status"] in ("optimal", "bounded"), f"its status is {result['status']}")
    optimal, certificate, rule = result["status"] == "optimal", result["certificate"], result["rule"]
    model = Model(result["environment"], max(len(str(x)) for row in certificate["multipliers"] for x in row))
    body = model.body
    k, ordinal = body.best_majority(model.welfare)
    votes = {m: body.votes(m) for m in model.welfare}
    majority = Outcome(model, {m: Fraction(yes >= k[neutral]) for m, (_, neutral, yes) in votes.items()})
    fixed = {m: Fraction(yes > 0) for m, (no, _, yes) in votes.items() if body.unanimity and (no > 0) != (yes > 0)}

    score, reserved = certified_scores(certificate, model, majority.payoffs)
    bound = sum(s for m, s in score.items() if fixed.get(m, s > 0)) - reserved
    f = read_rule(rule, score, majority.f, fixed)
    found = majority if f == majority.f else Outcome(model, f)
    check_feasible(model, found, majority.payoffs, fixed)

    # It meets the bound. In a bounded result, the upper bound is at least that, or at least the weighted welfare.
    cardinal, weighted, first_best = found.welfare, model.informed(body.signs), model.informed(body.values)
    upper = cardinal if optimal else Fraction(result["welfare"]["upperBound"]["exact"])
    if upper < bound:
        require(optimal or weighted is not None, "its upper bound rests on the weighted level, too costly to check")
        require(not optimal and upper >= weighted, "the certificate leaves room for a better rule")

    # The result states just these figures.
    proved = cardinal if optimal else None
    due = {"welfare": {"ordinal": ordinal, "cardinal": cardinal, "weighted": weighted, "firstBest": first_best,
                       "tailored": check_questions(result, model, majority, found), "upperBound": upper},
           "ratios": {"cardinalOverOrdinal": ratio(proved, ordinal), "ordinalOverWeighted": ratio(ordinal, weighted),
                      "cardinalOverWeighted": ratio(proved, weighted),
                      "lossRecovered": ratio(proved, weighted, ordinal)}}
    costly = ["firstBest"] * (first_best is None) + ["weighted", *list(due["ratios"])[1:]] * (weighted is None)
    stated = [(name, x, due[part][name]) for part in due for name, x in result[part].items() if x is not None]
    require(result["welfare"]["ordinal"] and result["welfare"]["cardinal"], "a level of welfare is missing")
    unchecked = check_brackets(result, {"weighted": weighted, "firstBest": first_best})
    unchecked += [name for name, _, _ in stated if name in costly]
    for name, x, true in (figure for figure in stated if figure[0] not in costly):
        check_figure(x, true, name)
    require(result["cardinalBeatsOrdinal"] is (cardinal > ordinal if optimal else None), "the verdict is wrong")
    require(result.get("votesNeeded", k[:1]) == rule.get("votesNeeded", k[:1]) == k
            and result["bestThreshold"] == rule["threshold"] == k[0], f"the best majority rule's thresholds are {k}")
    check_types(result, model, majority, found)
    check_departures(result["departures"], model, majority.f, f)
    check_weighted_rule(result["weightedRule"], model)
    verdict = "proved optimal" if optimal else "BOUNDED: the rule is feasible and the upper bound holds"
    verdict += f"; too costly, and so not checked: {', '.join(unchecked)}" if unchecked else ""
    return verdict + ("; not checked: bootstrap, whose draws it does not hold" if "bootstrap" in result else "")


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
