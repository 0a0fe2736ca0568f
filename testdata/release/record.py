"""Records what the release stores and answers: python3 record.py PATH/TO/THE/RELEASED/anonvote

It needs Linux and kcat, and writes beside itself. README.md says what the files are for.
"""

import json
import os
import re
import signal
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any
from urllib.error import HTTPError, URLError
from urllib.request import Request, urlopen

HERE = Path(__file__).resolve().parent
COMMAND = sys.argv[1]
PORT = 23917
URL = f"http://127.0.0.1:{PORT}"


def committee(low: int | str, eps: str = "1/1000", **more: object) -> dict[str, object]:
    return {"values": [-100, -1, 1, 10], **more, "types": [
        {"name": "high", "count": 2, "probabilities": [f"1/2-{eps}", eps, eps, f"1/2-{eps}"]},
        {"name": "Łódź", "count": low, "probabilities": [eps, f"1/2-{eps}", f"1/2-{eps}", eps]}]}


def plain(low: int, **more: object) -> dict[str, object]:
    return {"values": [-100, -1, 1, 10], **more, "types": [
        {"name": "high", "count": 2, "weights": [499, 1, 1, 499]},
        {"name": "Łódź", "count": low, "weights": [1, 499, 499, 1]}]}


SWEEP = {"name": "small stakes", "sweep": {
    "parameters": {"n": [1, 2], "eps": ["1/1000", "1/10"]}, "environment": committee("n", "eps")}}
SAMPLE = {"sample": {"seed": 7, "size": 3, "agents": 3, "values": 4, "types": 2}}
SEARCH = {"search": {
    "seed": 1, "agents": 3, "values": 4, "maximize": "cardinalOverOrdinal", "restarts": 1, "evaluations": 20}}
FINISHED = {
    "list": json.dumps({"environments": [plain(1, name="Île de Ré"), plain(1, respectUnanimity=True), plain(3)]}),
    "table": "type,count,-2,-1,1,2\nnorth,2,3,1,1,1\nsouth,1,1,1,2,4\n",
    "sweep": json.dumps(SWEEP),
    "sample": json.dumps(SAMPLE),
    "search": json.dumps(SEARCH),
    "bounded": json.dumps({"timeLimit": 1e-9, "environments": [plain(4)]}),
    "failed": json.dumps({"environments": [plain(500)]}),  # Too large for the worker's heap.
}
UNFINISHED = {
    "half-stored": json.dumps({"environments": [plain(1), plain(2), plain(60)]}),
    "unstored": json.dumps(SWEEP),
    "unsolved": json.dumps(SWEEP),
    "unsearched": json.dumps(SEARCH),
    "untaken": json.dumps(SAMPLE),
}
EVALUATION = json.dumps({"environment": plain(1), "rule": {"table": [{"reports": [-1, 10, 10], "probability": "1/2"}]}})

# Fields whose values may differ: times, wording, and what depends on which of several best rules is found.
WORDING = ["detail", "fix", "reason", "warnings"]
TIMES = ["submittedAt", "endedAt", "rate", "secondsLeft", "time", "timings", "claim"]
SOLVED_ANEW = WORDING + TIMES + ["engine", "rule", "certificate", "interim", "departures", "overridesUnanimity"]


def http(method: str, url: str, body: str | None = None) -> tuple[int, str, str | None]:
    request = Request(url, None if body is None else body.encode(), {"Content-Type": "text/plain"}, method=method)
    try:
        answer = urlopen(request, timeout=60)
    except HTTPError as refusal:
        answer = refusal
    return answer.status, answer.read().decode(), answer.headers["Location"]


def until(done: Callable[[], object]) -> None:
    deadline = time.monotonic() + 180
    while True:
        try:
            if done():
                return
        except URLError:
            pass
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.01)


class Release:
    """The release's local stack, running."""

    def __init__(self, folder: Path) -> None:
        self.up = subprocess.Popen(
            [COMMAND, "up", "--data-dir", folder, "--port", str(PORT)], stdout=subprocess.PIPE,
            env={**os.environ, "ANONVOTE_WORKER_JAVA_OPTIONS": "-Xmx200m"})
        self.frozen: list[int] = []
        assert self.up.stdout and self.up.stdout.readline()
        ports = dict(re.findall(r"(?m)^([\w-]+)=(\d+)", (folder / "ports.properties").read_text()))
        self.kafka = ["kcat", "-q", "-b", "127.0.0.1:" + ports["broker"]]
        self.ingest = f"http://127.0.0.1:{ports['ingest']}/api/v1"

    def __enter__(self) -> "Release":
        return self

    def __exit__(self, *failure: object) -> None:
        self.up.terminate()
        for child in self.frozen:
            os.kill(child, signal.SIGKILL)
        self.up.wait()

    def freeze(self, service: str) -> None:
        [child] = subprocess.check_output(["pgrep", "-P", str(self.up.pid), "-f", f"services/{service}/"]).split()
        self.frozen.append(int(child))
        os.kill(int(child), signal.SIGSTOP)

    def submit(self, batch: str, body: str) -> None:
        status, answer, _ = http("POST", f"{self.ingest}/submissions?id={batch}", body)
        assert status == 202, answer

    def send(self, topic: str, key: str, value: str) -> None:
        subprocess.run([*self.kafka, "-P", "-t", topic, "-k", key], input=value.encode(), check=True)

    def records(self, topic: str, key: str) -> list[dict[str, Any]]:
        lines = subprocess.check_output([*self.kafka, "-C", "-e", "-J", "-t", topic]).splitlines()
        return [record for record in map(json.loads, lines) if record["key"] == key]

    def batch(self, batch: str) -> dict[str, Any]:
        return json.loads(http("GET", f"{URL}/api/v1/batches/{batch}")[1])

    def await_state(self, batch: str, state: str) -> None:
        until(lambda: self.batch(batch).get("state") == state)


def fill(release: Release) -> None:
    """Leaves work at every stage of the pipeline."""
    for batch, body in {**FINISHED, "deleted": FINISHED["table"]}.items():
        release.submit(batch, body)
        release.await_state(batch, "complete")
    http("DELETE", f"{URL}/api/v1/batches/deleted")
    release.send("anonvote.submissions", "rejected", '{"values": "none"}')
    release.await_state("rejected", "rejected")

    release.submit("half-stored", UNFINISHED["half-stored"])
    until(lambda: release.batch("half-stored")["finished"])
    assert release.batch("half-stored")["state"] == "running"
    release.freeze("aggregator")
    release.submit("unstored", UNFINISHED["unstored"])
    until(lambda: len(release.records("anonvote.results", "unstored")) == 4)
    release.freeze("worker")
    for batch in ("unsolved", "unsearched"):
        release.submit(batch, UNFINISHED[batch])
    release.submit("cancelled", FINISHED["table"])
    http("DELETE", f"{release.ingest}/submissions/cancelled")
    release.freeze("ingest")
    release.send("anonvote.submissions", "untaken", UNFINISHED["untaken"])


def answer_of(text: str) -> dict[str, object]:
    if text.startswith("{"):
        return {"json": [json.loads(line) for line in text.splitlines()]}
    return {"csv": text} if text else {}


def over_http(call: str, free: list[str], body: str | None = None) -> dict[str, object]:
    method, path = call.split()
    status, text, location = http(method, URL + path, body)
    return {"http": call, "body": body, "free": free, "status": status, "location": location, **answer_of(text)}


def by_command(words: str, free: list[str], body: str | None = None) -> dict[str, object]:
    ran = subprocess.run([COMMAND, *words.split()], input=body or "", capture_output=True, text=True, cwd=HERE,
                         env={**os.environ, "ANONVOTE_URL": URL})
    for_programs = re.search("--json|--csv|^export", words)
    return {"command": words, "body": body, "free": free, "status": ran.returncode,
            **(answer_of(ran.stdout) if for_programs else {})}


def on_topic(release: Release, topic: str, key: str, body: str | None = None) -> dict[str, object]:
    if body:
        release.send("anonvote.submissions", key, body)
    until(lambda: release.records(topic, key))
    record = release.records(topic, key)[0]
    return {"topic": topic, "key": key, "body": body, "free": SOLVED_ANEW, "headers": record.get("headers", [])[::2],
            **answer_of(record["payload"])}


def calls(release: Release) -> list[dict[str, object]]:
    for batch in UNFINISHED:
        release.await_state(batch, "complete")
    get = "GET /api/v1/batches"
    made = [over_http(f"{get}/{batch}{part}", []) for batch in FINISHED
            for part in ("", "/results?format=jsonl", "/results?format=csv")]
    made += [over_http(f"{get}/{path}", []) for path in (
        "list/summary?by=agents", "sweep/summary?by=n,eps", "bounded/summary", "failed/summary", "table/results",
        "list/results/0", "list/results/0/table", "list/results/0/table?format=csv", "list/results?view=brief&name=de",
        "sweep/results?view=brief&sort=-cardinalOverOrdinal&status=optimal&gain=true"
        "&max.parameters.eps=1/100&min.agents=3",
        "failed/results?view=brief", "bounded/results?view=brief", "search/results?view=brief", "rejected")]
    made += [over_http(f"{get}/{path}", WORDING + TIMES) for path in ("cancelled", "deleted", *UNFINISHED)]
    made += [over_http(f"{get}/{batch}/results?format=jsonl", [] if batch == "unstored" else SOLVED_ANEW)
             for batch in UNFINISHED if batch != "half-stored"]
    made += [
        over_http(f"{get}/half-stored/results?view=brief", SOLVED_ANEW),
        over_http(f"{get}/sweep/results?view=brief&limit=1", ["next"]),
        over_http(f"{get}?limit=3", ["batches", "next"] + TIMES),
        over_http("GET /api/v1/summary", SOLVED_ANEW),
        over_http("POST /api/v1/batches/list/results/0/decide", [], '{"reports": [-1, 10, 10]}'),
        over_http("POST /api/v1/batches/list/results/0/decide", [], '{"tally": [1, 0, 1, 1]}'),
        over_http("POST /api/v1/evaluate", [], EVALUATION),
        over_http("POST /api/v1/submissions", WORDING, json.dumps(plain(-1))),
        over_http("POST /api/v1/submissions?id=list", WORDING, FINISHED["table"]),
    ]
    # A batch is known again only while its fingerprint stays the same.
    made += [over_http(f"POST /api/v1/submissions?id={batch}", [], body) for batch, body in FINISHED.items()]
    made += [by_command(words, []) for words in ("summary sweep --by n --json", "export sweep --gain --min agents=3")]
    made += [by_command("batches --limit 2 --json", ["batches", "next"] + TIMES)]

    exported = "".join(http("GET", f"{URL}/api/v1/batches/{batch}/results?format=jsonl")[1]
                       for batch in FINISHED if batch != "failed")
    (HERE / "exported.jsonl").write_text(exported)
    made += [by_command(words, []) for words in (
        "verify exported.jsonl", "show exported.jsonl --index 3 --json", "table exported.jsonl --index 3 --csv",
        "decide exported.jsonl --index 3 --reports -1,1,10,10 --json")]
    made += [
        by_command("evaluate - --json", [], EVALUATION),
        by_command("solve - --json", SOLVED_ANEW, FINISHED["sample"]),
        by_command("solve - --csv", SOLVED_ANEW + ["seconds"], FINISHED["sweep"]),
        by_command("solve -", [], "{}"),
        by_command("submit - --id waited --wait --json", SOLVED_ANEW, FINISHED["list"]),
        on_topic(release, "anonvote.results", "fresh", json.dumps(plain(1))),
        on_topic(release, "anonvote.jobs.small", "fresh"),
        on_topic(release, "anonvote.batches", "fresh"),
        on_topic(release, "anonvote.dead-letters", "mistaken", '{"values": "none"}'),
        over_http("POST /api/v1/submissions?id=named&name=A+name&timeLimit=60", [], FINISHED["table"]),
        over_http("DELETE /api/v1/submissions/table", []),
        over_http("DELETE /api/v1/batches/table", []),
    ]
    return made


def flags() -> str:
    """Each command's options, from its help. One that takes a value ends in an equals sign."""
    def help_of(*command: str) -> str:
        return subprocess.check_output([COMMAND, *command, "--help"], text=True)

    lines = []
    for command in ["", *re.findall(r"(?m)^  ([a-z]+) ", help_of().split("Commands:")[1])]:
        options = re.findall(r"(?m)^ {2,6}(?:(-\w), )?(--[\w-]+=?)", help_of(*command.split()))
        lines += [f"{command} {flag}".strip() for pair in options for flag in pair if flag]
    return "\n".join(lines) + "\n"


def anonymous(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    """Leaves out what is written at every start, and names the machine that recorded it."""
    entry.uid, entry.gid, entry.uname, entry.gname = 0, 0, "", ""
    return None if re.search(r"^data/(logs|tmp|prometheus.yml)|postmaster.opts", entry.name) else entry


with tempfile.TemporaryDirectory() as temporary:
    data = Path(temporary, "data")
    with Release(data) as first:
        fill(first)
    with tarfile.open(HERE / "data-folder.tar.xz", "w:xz", preset=9) as archive:
        archive.add(data, "data", filter=anonymous)
    with Release(data) as second:
        (HERE / "calls.jsonl").write_text("".join(
            json.dumps({key: value for key, value in call.items() if value is not None}, ensure_ascii=False) + "\n"
            for call in calls(second)))
(HERE / "flags.txt").write_text(flags())
