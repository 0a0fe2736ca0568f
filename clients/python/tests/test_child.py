"""The life of the Java child."""
from __future__ import annotations

import json
import multiprocessing
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from fractions import Fraction
from pathlib import Path
from typing import Iterator

import pytest

import anonvote
from checkout import CLIENT, PAPER
from processes import SECONDS_OF_PATIENCE, SLOW, has_thread, is_alive, servers_of, solving_server, wait_until

CARDINAL = Fraction(811659931, 167000000)


def welfare_of(gain: int) -> Fraction:
    """Solves an environment in which all gain this much for certain, so that its welfare is twice that."""
    result = anonvote.solve({"values": [-1, gain], "types": [{"count": 2, "weights": [0, 1]}]})
    return Fraction(result.welfare.cardinal)


def idle_server() -> int:
    """This process's child, once any earlier one has gone."""
    welfare_of(1)
    wait_until(lambda: len(servers_of()) == 1 and not has_thread(servers_of()[0], "anonvote-job"))
    return servers_of()[0]


@contextmanager
def python(script: str) -> Iterator[subprocess.Popen[str]]:
    """Runs a script in a process group of its own, as a shell or Jupyter would. The group is killed afterwards."""
    preamble = f"import anonvote, ctypes, os, signal, sys\nSLOW, PAPER = {SLOW!r}, {str(PAPER)!r}\n"
    with subprocess.Popen([sys.executable, "-u", "-c", preamble + script], cwd=CLIENT, start_new_session=True,
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)


def test_it_starts_with_the_first_call_and_ends_with_python() -> None:
    with python("print('imported'); input(); print(anonvote.solve(PAPER).status); input()") as process:
        assert (process.stdout.readline(), servers_of(process.pid)) == ("imported\n", [])
        print(file=process.stdin, flush=True)
        assert process.stdout.readline() == "optimal\n"
        server, = servers_of(process.pid)
        print(file=process.stdin, flush=True)
        assert process.wait() == 0
        wait_until(lambda: not is_alive(server))


def test_one_child_serves_every_call_and_outlives_a_refusal() -> None:
    server = idle_server()
    with pytest.raises(anonvote.InputError):
        anonvote.solve({"values": []})
    assert [welfare_of(gain) for gain in (1, 2, 3)] == [2, 4, 6]
    assert servers_of() == [server]


# A fork that is made in C runs none of Python's handlers, and so keeps the child's input open.
@pytest.mark.parametrize("first", ["", "anonvote.solve(PAPER)\nif ctypes.PyDLL(None).fork() == 0: signal.pause()\n"],
                         ids=["alone", "with a fork that holds the pipe"])
def test_killing_python_in_a_long_solve_leaves_no_java(first: str) -> None:
    with python(first + "print('solving'); anonvote.solve(SLOW)") as process:
        assert process.stdout.readline() == "solving\n"
        server = solving_server(process.pid)
        process.kill()
        wait_until(lambda: not is_alive(server), seconds=10)
        assert servers_of(process.pid) == []


def test_ctrl_c_stops_the_work_and_the_same_child_takes_the_next_call() -> None:
    with python("anonvote.solve(PAPER)\n"
                "try: print('ready'); anonvote.solve(SLOW)\n"
                "except KeyboardInterrupt: print('interrupted')\n"
                "input(); print(anonvote.solve(PAPER).welfare.cardinal); input()") as process:
        assert process.stdout.readline() == "ready\n"
        server = solving_server(process.pid)
        os.killpg(process.pid, signal.SIGINT)
        assert process.stdout.readline() == "interrupted\n"
        wait_until(lambda: not has_thread(server, "anonvote-job"), seconds=10)
        print(file=process.stdin, flush=True)
        assert process.stdout.readline() == f"{CARDINAL}\n"
        assert servers_of(process.pid) == [server]


def test_work_that_ignores_ctrl_c_is_ended_with_its_child() -> None:
    # Reading a rule from a named pipe that nobody writes to blocks Java in a way that no interrupt ends.
    with python("import tempfile\n"
                "with tempfile.TemporaryDirectory() as folder:\n"
                "    os.mkfifo(folder + '/pipe')\n"
                "    try: anonvote._command.run_checked(['show', folder + '/pipe'], b'')\n"
                "    except KeyboardInterrupt: print('interrupted')\n"
                "    input()\n"
                "print(anonvote.solve(PAPER).welfare.cardinal)") as process:
        wait_until(lambda: any(has_thread(pid, "anonvote-command") for pid in servers_of(process.pid)))
        server, = servers_of(process.pid)
        os.killpg(process.pid, signal.SIGINT)
        assert process.stdout.readline() == "interrupted\n"
        wait_until(lambda: not is_alive(server), seconds=10)
        print(file=process.stdin, flush=True)
        assert process.stdout.readline() == f"{CARDINAL}\n"


def test_a_child_that_died_between_calls_is_replaced() -> None:
    os.kill(idle_server(), signal.SIGKILL)
    assert welfare_of(5) == 10


def test_a_call_is_run_again_after_one_crash_and_fails_after_two() -> None:
    idle_server()
    with ThreadPoolExecutor() as threads:
        call = threads.submit(anonvote.solve, SLOW)
        for _ in range(2):
            server = solving_server()
            os.kill(server, signal.SIGKILL)
            wait_until(lambda: server not in servers_of())
        with pytest.raises(anonvote.AnonvoteError, match="Java ended twice.*killed by signal 9"):
            call.result(SECONDS_OF_PATIENCE)
    assert welfare_of(5) == 10


def test_a_command_that_cannot_start_says_why(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(anonvote.AnonvoteError, match="status 1: anonvote needs Java 17"):
        anonvote.solve(PAPER)


def test_threads_share_the_child_and_get_their_own_answers() -> None:
    server = idle_server()
    with ThreadPoolExecutor(8) as threads:
        assert list(threads.map(welfare_of, range(1, 101))) == list(range(2, 202, 2))
    assert servers_of() == [server]


def test_a_long_solve_holds_up_no_other_thread() -> None:
    with python("import threading\n"
                "threading.Thread(target=anonvote.solve, args=[SLOW], daemon=True).start()\n"
                "input(); print(anonvote.solve(PAPER).welfare.cardinal)") as process:
        server = solving_server(process.pid)
        assert process.communicate("\n", SECONDS_OF_PATIENCE)[0] == f"{CARDINAL}\n"
        wait_until(lambda: not is_alive(server))


def solve_in_a_fork(gain: int) -> tuple[Fraction, list[int]]:
    return welfare_of(gain), servers_of()


def test_a_fork_has_its_own_child_and_leaves_the_parents_alone() -> None:
    server = idle_server()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        in_the_fork = pool.apply_async(solve_in_a_fork, [7])
        assert welfare_of(3) == 6
        welfare, (its_server,) = in_the_fork.get(SECONDS_OF_PATIENCE)
    wait_until(lambda: not is_alive(its_server))
    assert (welfare, welfare_of(4), servers_of()) == (14, 8, [server])


def test_a_fork_that_exits_normally_leaves_the_parents_child_alone() -> None:
    with python("anonvote.solve(PAPER); print('ready'); input()\n"
                "if os.fork() == 0: sys.exit()\n"
                "print(os.wait()[1], anonvote.solve(PAPER).status); input()") as process:
        assert process.stdout.readline() == "ready\n"
        servers = servers_of(process.pid)
        print(file=process.stdin, flush=True)
        assert (process.stdout.readline(), servers_of(process.pid)) == ("0 optimal\n", servers)


def test_a_path_is_relative_to_pythons_directory_at_the_call(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    idle_server()
    (tmp_path / "here.json").write_bytes(PAPER.read_bytes())
    monkeypatch.chdir(tmp_path)
    assert anonvote.solve("here.json").welfare.cardinal == CARDINAL


def test_new_options_take_a_new_child_and_a_long_input_leaves_no_file(monkeypatch: pytest.MonkeyPatch,
                                                                      tmp_path: Path) -> None:
    earlier = idle_server()
    monkeypatch.setenv("ANONVOTE_JAVA_OPTIONS", f"-Djava.io.tmpdir={tmp_path}")
    line = json.dumps(json.loads(PAPER.read_text())) + " " * 20_000 + "\n"
    batch = anonvote.solve(line.encode() * 300)
    assert [result.welfare.cardinal for result in batch] == [CARDINAL] * 300
    assert list(tmp_path.glob("anonvote-*")) == []
    wait_until(lambda: not is_alive(earlier))


def test_an_idle_child_gives_a_large_heap_back_by_ending(monkeypatch: pytest.MonkeyPatch) -> None:
    # This collector frees nothing and gives each new thread 16 MB, so a few calls use as much heap as a large solve.
    monkeypatch.setenv("ANONVOTE_JAVA_OPTIONS", "-XX:+UnlockExperimentalVMOptions -XX:+UseEpsilonGC -Xmx3g"
                                                " -XX:MinTLABSize=16m -XX:EpsilonMaxTLABSize=16m")
    server = idle_server()
    assert [welfare_of(1) for _ in range(25)] == [2] * 25
    wait_until(lambda: not is_alive(server))
    assert welfare_of(2) == 4
