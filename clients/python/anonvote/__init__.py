"""Welfare-optimal anonymous voting rules, exactly. This package runs the `anonvote` command or calls a pipeline.

`solve` finds the best rule, `evaluate` judges a rule of your own, and `tabulate` counts a survey into an environment.
The first call starts Java, and later calls use the same process, so they suit a loop.

    >>> import anonvote
    >>> result = anonvote.solve("examples/paper.json")
    >>> result.welfare.cardinal
    Fraction(811659931, 167000000)
    >>> result.recommendation.rule
    'cardinal'
"""
from ._coding import Answer, Coding, LeftOut, Tabulation
from ._error_bars import ErrorBars, Spread
from ._errors import AnonvoteError, InputError
from ._evaluate import evaluate
from ._evaluation import Evaluation, Levels, Lie, Power
from ._figures import Interval
from ._recommendation import Recommendation
from ._results import Batch, Brackets, Payoffs, Question, QuestionWelfare, Ratios, Result, WeightedRule, Welfare
from ._solve import solve
from ._tabulate import tabulate
from ._warnings import InputWarning

__all__ = ["AnonvoteError", "Answer", "Batch", "Brackets", "Coding", "ErrorBars", "Evaluation", "InputError",
           "InputWarning", "Interval", "LeftOut", "Levels", "Lie", "Payoffs", "Power", "Question", "QuestionWelfare",
           "Ratios", "Recommendation", "Result", "Spread", "Tabulation", "WeightedRule", "Welfare", "evaluate", "solve",
           "tabulate"]
