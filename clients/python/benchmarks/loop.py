"""Times a Python call in a loop over small environments, beside starting the command for each of them.

Run it as `tools/benchmarks/run python`. The two take turns, so that a drift in the machine's speed affects both, and
their answers are compared. The loop's time includes the start of its Java child and all of its warming up.
"""
from __future__ import annotations

import argparse
import json
import os
import random
import statistics
import subprocess
import time
from typing import Any

import anonvote

STARTS = 10


def environment(seed: int) -> dict[str, Any]:
    """Three agents of two types, with the paper's values and random opinions."""
    draw = random.Random(seed)
    types = [{"count": count, "weights": [draw.randint(1, 499) for _ in range(4)]} for count in (2, 1)]
    return {"values": [-100, -1, 1, 10], "types": types}


def by_starting_the_command(given: dict[str, Any]) -> anonvote.Result:
    command = [os.environ.get("ANONVOTE_COMMAND", "anonvote"), "solve", "-", "--json"]
    return anonvote.Result(json.loads(subprocess.check_output(command, input=json.dumps(given).encode())))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--calls", type=int, default=1000)
    calls = parser.parse_args().calls
    if calls < STARTS:
        parser.error(f"--calls must be at least {STARTS}")
    in_the_loop, started = [], []
    for seed in range(calls):
        given = environment(seed)
        start = time.perf_counter()
        welfare = anonvote.solve(given).welfare
        in_the_loop.append(time.perf_counter() - start)
        if (seed + 1) % (calls // STARTS) == 0:
            start = time.perf_counter()
            other = by_starting_the_command(given).welfare
            started.append(time.perf_counter() - start)
            if other != welfare:
                raise SystemExit(f"The two answers differ for {given}")
    command = statistics.median(started)
    print("| Work | Time for each | The command's time over it |\n|---|--:|--:|")
    for title, seconds in ((f"Starting the command, the median of {len(started)}", command),
                           ("The first Python call, which starts Java", in_the_loop[0]),
                           (f"The mean of {calls:,} Python calls, with the first", statistics.mean(in_the_loop)),
                           ("The median of those calls", statistics.median(in_the_loop))):
        print(f"| {title} | {1000 * seconds:.1f} ms | {command / seconds:.1f}× |")


if __name__ == "__main__":
    main()
