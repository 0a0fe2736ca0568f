"""Welfare-optimal anonymous voting rules, exactly. This package runs the `anonvote` command or calls a pipeline.

    >>> import anonvote
    >>> anonvote.solve("examples/paper.json").welfare.cardinal
    Fraction(811659931, 167000000)
"""
from ._coding import Answer, Coding, LeftOut, Tabulation
from ._errors import AnonvoteError, InputError
from ._results import (Batch, Brackets, Interval, Payoffs, Question, QuestionWelfare, Ratios, Result, WeightedRule,
                       Welfare)
from ._solve import solve
from ._tabulate import tabulate

__all__ = ["AnonvoteError", "Answer", "Batch", "Brackets", "Coding", "InputError", "Interval", "LeftOut", "Payoffs",
           "Question", "QuestionWelfare", "Ratios", "Result", "Tabulation", "WeightedRule", "Welfare", "solve",
           "tabulate"]
