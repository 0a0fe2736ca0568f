"""A counted survey, and how its answers were read."""
from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Mapping

from . import _fractions


@dataclass(frozen=True)
class Answer:
    """An answer that was counted, and what it is worth.

    `strength` is None without a column of strengths, and `question` is None unless there are several. `value` already
    allows for a question that is `reversed`.
    """

    label: str
    strength: str | None
    value: Fraction
    count: int
    question: str | None = None
    reversed: bool = False


@dataclass(frozen=True)
class LeftOut:
    """Rows that were left out. `column` is None for comments and header rows, and an empty cell's `label` is empty.

    `question` names the one of several questions that they were left out of, and is None if they count for none.
    """

    column: str | None
    label: str
    count: int
    reason: str
    question: str | None = None


@dataclass(frozen=True)
class Coding:
    """The answers, by question and then by rising value, and what was left out. It prints with a line for each."""

    answers: list[Answer]
    left_out: list[LeftOut]

    def __str__(self) -> str:
        return "\n".join([*map(_answer_line, self.answers), *map(_left_out_line, self.left_out)])


class Tabulation(dict[str, Any]):
    """A survey's environment, as a dict that `solve` takes. Any doubts about the survey are under its key "notes".

    Attributes:
        coding: How the answers were read.
        report: The sentences for people: the counts of rows, the seats, and then the doubts.
    """

    coding: Coding
    report: list[str]


def read_tabulation(document: Mapping[str, Any]) -> Tabulation:
    """Reads what `anonvote tabulate --json` prints, which is also what a pipeline answers."""
    answers = [Answer(each["label"], each.get("strength"), _fractions.parse(each["value"]), each["count"],
                      each.get("question"), each.get("reversed", False))
               for each in document["coding"]["answers"]]
    left_out = [LeftOut(each.get("column"), each["label"], each["count"], each["reason"], each.get("question"))
                for each in document["coding"]["leftOut"]]
    tabulation = Tabulation(document["environment"])
    tabulation.coding, tabulation.report = Coding(answers, left_out), document["notes"]
    return tabulation


def _answer_line(answer: Answer) -> str:
    strength = "" if answer.strength is None else f' with the strength "{answer.strength}"'
    question = "" if answer.question is None else f' to "{answer.question}"'
    turned = ", reversed," if answer.reversed else ""
    return f'"{answer.label}"{question}{strength}{turned} is worth {answer.value}: {answer.count:,} counted'


def _left_out_line(rows: LeftOut) -> str:
    column = "" if rows.column is None else f' in "{rows.column}"'
    return f'"{rows.label}"{column}: {rows.count:,} left out ({rows.reason})'
