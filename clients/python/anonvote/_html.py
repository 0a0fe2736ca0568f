"""What a notebook shows."""
from __future__ import annotations

import html
from typing import Iterable, Sequence


def paragraphs(lead: str, *rest: str) -> str:
    return f"<p><strong>{_escaped(lead)}</strong></p>" + "".join(f"<p>{_escaped(text)}</p>" for text in rest)


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    body = "".join(_row("td", row) for row in rows)
    return f"<table><thead>{_row('th', header)}</thead><tbody>{body}</tbody></table>"


def _row(tag: str, cells: Sequence[object]) -> str:
    texts = ("" if cell is None else f"{cell:.6g}" if isinstance(cell, float) else str(cell) for cell in cells)
    return "<tr>" + "".join(f"<{tag}>{_escaped(text)}</{tag}>" for text in texts) + "</tr>"


def _escaped(text: str) -> str:
    # Jupyter would typeset what lies between two dollar signs.
    return html.escape(text).replace("$", "<span>$</span>")
