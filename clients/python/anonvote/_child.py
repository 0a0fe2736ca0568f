"""The one Java process that runs this process's commands.

It is `anonvote serve-stdio`, whose Java package `org.anonvote.cli.serve` describes the requests and replies. It ends by
itself when this process does, however that happens, so nothing here runs at exit.

Only two threads of its own touch the pipes. A KeyboardInterrupt strikes the main thread, and so can never leave half a
request or reply in them.
"""
from __future__ import annotations

import io
import itertools
import json
import os
import re
import shutil
import subprocess
import tempfile
import threading
from queue import SimpleQueue
from typing import Generator, NamedTuple, cast

from ._errors import AnonvoteError

# A child reads these when it starts, so a change to one takes a new child.
_SETTINGS = ("ANONVOTE_COMMAND", "ANONVOTE_JAVA_OPTIONS", "ANONVOTE_JSCIPOPT_HOME", "ANONVOTE_TOKEN", "JAVA_HOME",
             "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "PATH")
_REPLY = re.compile(rb"(ready|out|err|end) (\d+) (\d+)\n")
_LAST_WORDS_BYTES = 4000
_SECONDS_TO_EXIT = 5


class Reply(NamedTuple):
    """`kind` is "out" or "err" with some of that stream's `content`, or "end" with the command's `status`."""

    kind: str
    content: bytes = b""
    status: int = 0


class ChildEnded(Exception):
    """The child ended before the command did. The message says how."""

    def __init__(self, how: str, had_started: bool) -> None:
        super().__init__(how)
        self.had_started = had_started


class Child:
    """A running server. Any number of threads may have commands in it at once."""

    def __init__(self, program: str) -> None:
        self.owner, self.settings = os.getpid(), _settings()
        self._log = tempfile.TemporaryFile(buffering=0)
        # In a session of its own, it gets none of the signals that a terminal or Jupyter sends to Python's group.
        self._process = subprocess.Popen(
            [program, "serve-stdio", f"--parent={self.owner}"], bufsize=0, start_new_session=True,
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log,
            env={**os.environ, "ANONVOTE_MESSAGES": "json"})
        self._stdin, self._stdout = cast(io.FileIO, self._process.stdin), cast(io.FileIO, self._process.stdout)
        self._requests: SimpleQueue[tuple[bytes, ...] | None] = SimpleQueue()
        self._waiting: dict[int, SimpleQueue[Reply | None]] = {}
        self._ids = itertools.count(1)
        self._started = self._retired = False
        self.ending: str | None = None
        for work in (self._write_requests, self._read_replies):
            threading.Thread(target=work, name="anonvote", daemon=True).start()

    def run(self, arguments: list[str], document: bytes) -> Generator[Reply, None, None]:
        """Runs a command and yields its replies, of which the last is its end. Closing this early cancels it."""
        number, ended = next(self._ids), False
        request = _line({"id": number, "arguments": arguments, "inputBytes": len(document)})
        replies: SimpleQueue[Reply | None] = SimpleQueue()
        try:
            self._waiting[number] = replies
            self._requests.put((request, document))
            while not ended:
                # The reader sets `ending` before it wakes those who wait, so a call that comes later sees that.
                reply = None if self.ending and replies.empty() else replies.get()
                if reply is None:
                    raise ChildEnded(str(self.ending), self._started)
                ended = reply.kind == "end"
                yield reply
        finally:
            if not ended:
                self._requests.put((_line({"cancel": number}),))
            self._waiting.pop(number, None)
            if self._retired:
                self.retire()

    def retire(self) -> None:
        """Ends the child once the commands that it has are done."""
        self._retired = True
        if not self._waiting:
            self._requests.put(None)

    def disown(self) -> None:
        """Drops a fork's copies of the pipes, which leaves the child to the process that started it."""
        for file in (self._stdin, self._stdout, self._log):
            file.close()
        self._process.returncode = 0  # Otherwise Popen would warn that a process is left running.

    def _write_requests(self) -> None:
        with self._stdin:
            try:
                while (request := self._requests.get()) is not None:
                    self._write(request)
                    del request  # A large document is not to be held until the next call.
            except OSError:
                pass  # The child has ended, which the reader reports.

    def _write(self, request: tuple[bytes, ...]) -> None:
        for part in map(memoryview, request):
            while part:
                part = part[self._stdin.write(part):]

    def _read_replies(self) -> None:
        try:
            with io.BufferedReader(self._stdout) as pipe:
                for line in pipe:
                    if reply := _REPLY.fullmatch(line):
                        self._deliver(reply[1].decode(), int(reply[2]), int(reply[3]), pipe)
                    else:  # Java prints the report of a crash here.
                        self._log.write(line)
        finally:
            self._requests.put(None)
            try:
                self.ending = self._await_exit()
            finally:
                self.ending = self.ending or "the command ended"
                for replies in self._waiting.copy().values():
                    replies.put(None)

    def _deliver(self, kind: str, number: int, amount: int, pipe: io.BufferedReader) -> None:
        self._started = True
        reply = Reply(kind, pipe.read(amount)) if kind in ("out", "err") else Reply(kind, status=amount)
        if replies := self._waiting.get(number):
            replies.put(reply)

    def _await_exit(self) -> str:
        """Says how the child ended, with the last that it printed."""
        try:
            status = self._process.wait(_SECONDS_TO_EXIT)
        except subprocess.TimeoutExpired:
            self._process.kill()
            status = self._process.wait()
        with self._log:
            self._log.seek(max(0, self._log.tell() - _LAST_WORDS_BYTES))
            words = self._log.read().decode(errors="replace").strip().removeprefix("anonvote: ").rstrip(".")
        how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        return f"the command {how}" + (f": {words}" if words else "")


_lock = threading.RLock()
_current: Child | None = None


def current() -> Child:
    """This process's child, which is started if there is none that can serve."""
    global _current
    with _lock:
        # A fork that is made outside Python runs no handlers, so the owner is checked here as well.
        own = _current if _current is not None and _current.owner == os.getpid() else None
        if own is not None and own.ending is None and own.settings == _settings():
            return own
        program = find_program()
        if program is None:
            raise AnonvoteError(f'there is no command "{_name()}"',
                                "Put anonvote on the PATH, set ANONVOTE_COMMAND to its path, or give a pipeline's url.")
        if own is not None:
            own.retire()
        _current = Child(program)
        return _current


def find_program() -> str | None:
    return shutil.which(os.path.expanduser(_name()))


def _name() -> str:
    return os.environ.get("ANONVOTE_COMMAND") or "anonvote"


def _settings() -> list[str | None]:
    return [os.environ.get(name) for name in _SETTINGS]


def _line(request: dict[str, object]) -> bytes:
    return json.dumps(request).encode() + b"\n"


def _forget_after_fork() -> None:
    global _current, _lock
    inherited, _current, _lock = _current, None, threading.RLock()
    if inherited is not None:
        inherited.disown()


if hasattr(os, "register_at_fork"):
    # A fork waits for the lock, so that it never copies a child that is half started.
    os.register_at_fork(before=lambda: _lock.acquire(), after_in_parent=lambda: _lock.release(),
                        after_in_child=_forget_after_fork)
