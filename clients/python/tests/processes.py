"""Watching processes through Linux's /proc, and work that keeps Java busy."""
from __future__ import annotations

import os
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Callable

SECONDS_OF_PATIENCE = 60

# Each of these jobs takes seconds, and the batch takes far longer than any test waits.
SLOW = [{"values": [-100, -10, -1, 1, 3, 10], "monotone": True, "types": [
    {"count": 11, "weights": [499, 3, 1, 1, 2, 499]}, {"count": 11, "weights": [1, 7, 499, 499, 5, 1]}]}] * 50


def wait_until(condition: Callable[[], object], seconds: float = SECONDS_OF_PATIENCE) -> None:
    end = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < end, "the condition was never met"
        threading.Event().wait(0.01)


def is_alive(pid: int) -> bool:
    """A zombie is not, though it stays listed until someone reaps it."""
    return _status(pid)[:1] not in ([], ["Z"])


def servers_of(parent: int | None = None) -> list[int]:
    """The live Java children of a Python process, by default of this one."""
    option = f"\0--parent={parent or os.getpid()}\0"
    return [int(each.name) for each in Path("/proc").glob("[0-9]*") if option in _read(each / "cmdline")]


def has_thread(pid: int, name: str) -> bool:
    """Linux keeps the first 15 characters of a thread's name."""
    with suppress(OSError):
        return any(_read(task / "comm").strip() == name[:15] for task in Path(f"/proc/{pid}/task").iterdir())
    return False


def solving_server(parent: int | None = None) -> int:
    """Waits until a child of this Python process is in the middle of a solve."""
    wait_until(lambda: any(has_thread(pid, "anonvote-job") for pid in servers_of(parent)))
    return next(pid for pid in servers_of(parent) if has_thread(pid, "anonvote-job"))


def _status(pid: int) -> list[str]:
    return _read(Path(f"/proc/{pid}/stat")).rpartition(")")[2].split()


def _read(file: Path) -> str:
    """A process may end at any moment, and its files are then empty."""
    with suppress(OSError):
        return file.read_text(errors="replace")
    return ""
