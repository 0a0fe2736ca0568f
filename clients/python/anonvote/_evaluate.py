"""From an environment and a rule of the caller's own to its evaluation."""
from __future__ import annotations

import json
import tempfile
from typing import Any, Mapping

from . import _command, _documents
from ._errors import InputError
from ._evaluation import Evaluation
from ._pipeline import Pipeline
from ._results import Result
from ._warnings import warn_of_input


def evaluate(environment: _documents.Table | Mapping[str, Any], rule: Mapping[str, Any] | Result | None = None, *,
             threshold: int | str | None = None, sheet: str | int | None = None, url: str | None = None) -> Evaluation:
    """Judges a rule in an environment: its welfare beside the best rules', who gains, and who would lie.

    Args:
        environment: One environment, in any form that `solve` takes. Without `rule` and `threshold` it is a whole
            request, which has an "environment" and a "rule".
        rule: A dict such as {"share": "2/3"} or {"majorities": [...]}, or a `Result`, which stands for its rule.
        threshold: Short for the rule that reforms when so many are for it. It may be a percentage, as "55%".
        sheet: A workbook's sheet, by name or number from 1, if several have data.
        url: A running pipeline. It takes no table, and does not solve for the cardinal level.

    Raises:
        InputError: The environment or the rule was refused.
        AnonvoteError: There is no command or pipeline.
    """
    own_rule = _encoded_rule(rule, threshold)
    document = _documents.encode(environment)
    if own_rule is not None and (request := _request(document, own_rule)):
        document, own_rule = request, None
    notes: list[str] = []
    if url is None:
        _, answer, notes, _ = _with_command(document, own_rule, sheet)
    elif own_rule is not None:
        raise InputError("a pipeline evaluates a rule only in an environment that is JSON",
                         "Leave out url, or give the `environment` of the table's result.", "environment")
    else:
        answer = Pipeline(url).call("evaluate", document, "application/json")
    evaluation = Evaluation(json.loads(answer))
    warn_of_input(evaluation.warnings + notes)
    return evaluation


def _encoded_rule(rule: Mapping[str, Any] | Result | None, threshold: int | str | None) -> bytes | None:
    if rule is not None and threshold is not None:
        raise InputError("there are two rules", "Give rule or threshold, not both.", "threshold")
    if isinstance(rule, Result):
        return _documents.encode({"result": rule.document})
    if rule is not None and not isinstance(rule, Mapping):
        raise InputError(f"a {type(rule).__name__} is no rule",
                         'Give a dict such as {"share": "2/3"}, a Result, or a number of votes as threshold.', "rule")
    if rule is not None:
        return _documents.encode(rule)
    return None if threshold is None else _documents.encode({"threshold": threshold})


def _request(environment: bytes, rule: bytes) -> bytes | None:
    """Joins the two as text, which keeps every digit. It gives None for a table, which has no place in JSON."""
    try:
        text = environment.decode(json.detect_encoding(environment))
    except UnicodeDecodeError:
        return None
    return b'{"rule": %b, "environment": %b}' % (rule, text.encode()) if text.lstrip().startswith("{") else None


def _with_command(document: bytes, rule: bytes | None, sheet: str | int | None) -> _command.Ran:
    """A rule that stands apart from the document goes in a file, as standard input can carry only one of them."""
    arguments = ["evaluate", "-", "--json", *([] if sheet is None else [f"--sheet={sheet}"])]
    if rule is None:
        return _command.run_checked(arguments, document)
    with tempfile.NamedTemporaryFile(prefix="anonvote-", suffix=".json") as file:
        file.write(rule)
        file.flush()
        return _command.run_checked([*arguments, f"--rule={file.name}"], document)
