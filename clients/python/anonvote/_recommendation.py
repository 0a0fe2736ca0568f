"""The rule to adopt. Every sentence comes from Java, which also words the command's report and the page."""
from __future__ import annotations

import json
from dataclasses import dataclass, field
from typing import Any, Literal, Mapping

from . import _command, _html
from ._pipeline import StoredBatch


@dataclass(frozen=True)
class Recommendation:
    """It prints as its paragraphs. The wording may change between releases, so a program should read `rule`.

    Attributes:
        rule: Which to adopt. It is the best majority rule wherever a cardinal rule's gain is negligible.
        lead: That rule, in words that could go into bylaws.
        certainty: What is proved of it.
        sampling: How sure it is given the sampling error, if the result has error bars.
        cost: How it stands to the alternatives.
        unanimity: A warning, if it overrides unanimity.
        agenda: What a threshold for each question would add, if the environment is an agenda.
        document: All that `anonvote show --verdict` prints.
    """

    rule: Literal["majority", "cardinal"]
    lead: str
    certainty: str
    sampling: str | None
    cost: str
    unanimity: str | None
    agenda: str | None
    document: Mapping[str, Any] = field(repr=False, compare=False)

    def __str__(self) -> str:
        return "\n\n".join(self._paragraphs())

    def _repr_html_(self) -> str:
        return _html.paragraphs(*self._paragraphs())

    def _paragraphs(self) -> list[str]:
        parts = (self.lead, self.certainty, self.sampling, self.cost, self.unanimity, self.agenda)
        return [part for part in parts if part]


def recommend(result: Mapping[str, Any], stored: StoredBatch | None) -> Recommendation:
    """Asks the command, or where there is none, the pipeline that holds the result."""
    if stored is not None and not _command.is_installed():
        words = json.loads(stored.verdict(result["index"]))
    else:
        words = json.loads(show(result, "--verdict"))
    sampling = words.get("errorBars", {}).get("sentence")
    return Recommendation(words["recommended"], words["lead"], words["certainty"], sampling, words["cost"],
                          words.get("unanimity"), words.get("agenda"), words)


def show(result: Mapping[str, Any], *options: str) -> str:
    """What `anonvote show` prints of a result."""
    return _command.run_checked(["show", "-", *options], json.dumps(result).encode()).output.decode()
