"""A running pipeline, over its HTTP API."""
from __future__ import annotations

import json
import os
import time
import uuid
from dataclasses import dataclass
from http.client import HTTPException
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen

from ._errors import AnonvoteError, InputError, from_problem
from ._progress import Progress

_PATIENCE_SECONDS = 10
_PATIENCE_ONCE_ACCEPTED = 300
_SILENCE_SECONDS = 600
_BUSY = (429, 503, 504)


@dataclass(frozen=True)
class StoredBatch:
    """Where a pipeline holds a batch."""

    url: str
    id: str

    def verdict(self, index: int) -> bytes:
        return Pipeline(self.url).call(f"batches/{self.id}/results/{index}/verdict")


class Pipeline:
    def __init__(self, url: str) -> None:
        if not url.startswith(("http://", "https://")):
            raise InputError(f'"{url}" is no HTTP address', "Give one such as http://127.0.0.1:8080.", "url")
        self._api = url.rstrip("/").removesuffix("/api/v1") + "/api/v1/"
        self._accepted: str | None = None

    def solve(self, document: bytes, query: dict[str, str], progress: Progress) -> tuple[StoredBatch, bytes]:
        """The batch, and its results, one a line."""
        self._accepted = json.loads(self.call("submissions?" + urlencode(_with_id(query, document)), document))["id"]
        path, pause = f"batches/{self._accepted}", 0.01
        while (batch := json.loads(self.call(path)))["state"] == "running":
            progress.show(batch["finished"], batch["size"])
            time.sleep(pause)
            pause = min(0.5, pause * 1.5)
        if batch["state"] != "complete":
            raise AnonvoteError(f"batch {batch['id']} is {batch['state']}, with {batch['finished']:,} of "
                                f"{batch['size']:,} jobs finished", "Export what it has, or solve it again.")
        return StoredBatch(self._api, batch["id"]), self.call(path + "/results?format=jsonl")

    def post_form(self, path: str, fields: list[tuple[str, str]], file: bytes) -> bytes:
        """Sends the parameters beside the file, as the headers of many columns are too long for an address."""
        boundary = uuid.uuid4().hex
        parts = [(f'name="{name}"', text.encode()) for name, text in fields] + [('name="file"; filename="file"', file)]
        body = b"".join(f"--{boundary}\r\nContent-Disposition: form-data; {names}\r\n\r\n".encode() + content + b"\r\n"
                        for names, content in parts)
        return self.call(path, body + f"--{boundary}--\r\n".encode(), f"multipart/form-data; boundary={boundary}")

    def call(self, path: str, body: bytes | None = None, content_type: str = "application/octet-stream") -> bytes:
        """Tries again while the pipeline is busy and, once it holds the batch, while it cannot be reached."""
        request = Request(self._api + path, body, {"Content-Type": content_type})
        if token := os.environ.get("ANONVOTE_TOKEN", "").strip():
            request.add_unredirected_header("Authorization", f"Bearer {token}")
        end = time.monotonic() + (_PATIENCE_ONCE_ACCEPTED if self._accepted else _PATIENCE_SECONDS)
        while True:
            try:
                with urlopen(request, timeout=_SILENCE_SECONDS) as answer:
                    return bytes(answer.read())
            except HTTPError as refusal:
                error, passing = self._refused(refusal), refusal.code in _BUSY
            except (OSError, HTTPException) as fault:
                fix = (f"It holds the batch {self._accepted}: export that when it is back." if self._accepted
                       else 'Check the url, or start one with "anonvote up".')
                error = AnonvoteError(f"no pipeline answers at {self._api}: {getattr(fault, 'reason', fault)}", fix)
                passing = self._accepted is not None
            if not passing or time.monotonic() > end:
                raise error
            time.sleep(1)

    def _refused(self, refusal: HTTPError) -> AnonvoteError:
        with refusal:
            if refusal.headers.get_content_type() == "application/problem+json":
                return from_problem(json.load(refusal))
        return AnonvoteError(f"{self._api} answered {refusal.code} {refusal.reason}", "Check the url.")


def _with_id(query: dict[str, str], document: bytes) -> dict[str, str]:
    """A submission that has an id can be sent again without running twice."""
    try:
        has_id = json.loads(document, parse_int=str).get("id") is not None
    except (ValueError, AttributeError):  # A table, JSON Lines or a list.
        has_id = False
    return query if has_id else {"id": uuid.uuid4().hex, **query}
