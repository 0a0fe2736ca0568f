"""Records what a release offers, stores and answers: python3 record.py PATH/TO/ITS/BUILT/CHECKOUT

It needs Linux and kcat, and writes to the folder beside itself that is named for the checkout's commit. README.md says
what the files are for.
"""

import json
import lzma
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
CHECKOUT = Path(sys.argv[1]).resolve()
PACKAGE = CHECKOUT / "tools/dist/target/anonvote"
COMMAND = PACKAGE / "anonvote"
COMMIT = subprocess.check_output(["git", "-C", CHECKOUT, "rev-parse", "HEAD"], text=True)[:7]
RECORD = HERE / COMMIT
# Each release is asked all that the one before it was asked, and then about what it added.
AFTER_THE_FIRST = COMMIT != "1b4c325"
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


def neutral(owners: int, **more: object) -> dict[str, object]:
    return {"values": [-2, -1, 0, 1, 2], **more, "types": [
        {"name": "tenants", "count": 2, "weights": [6, 9, 11, 20, 34]},
        {"name": "owners", "count": owners, "weights": [27, 14, 8, 7, 4]}]}


def bootstrap(size: int) -> str:
    return json.dumps({"bootstrap": {"seed": 1, "size": size, "environment": neutral(1)}})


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

# These use what the second release added, so nearly all their Kafka records have format 2.
RESTRICTED = json.dumps({"environments": [
    plain(1, monotone=True), plain(2, harmNoType=True),
    neutral(1, respectUnanimity=True, harmNoType=True, monotone=True)]})
GAP = json.dumps({"gap": "1/2", "environments": [neutral(10)]})
if AFTER_THE_FIRST:
    FINISHED |= {
        "neutral": json.dumps({"environments": [neutral(1), neutral(2)]}),
        "restricted": RESTRICTED,
        "gap": GAP,
        "bootstrap": bootstrap(3),
        "distributions": json.dumps({"values": [-3, -1, 1, 3], "types": [
            {"count": 2, "distribution": {"normal": {"mean": 0.5, "sd": 2}}},
            {"count": 1, "distribution": {"uniform": {"from": 0, "to": 3}}}]}),
    }
    UNFINISHED |= {
        "unstored": RESTRICTED,
        "unsearched": json.dumps({"search": {**SEARCH["search"], "monotone": True}}),
        "untaken": bootstrap(3),
        "unsolved-restricted": RESTRICTED,
        "unsolved-gap": GAP,
        "queue": bootstrap(110),  # A batch takes the express topics only if at least 100 jobs wait.
        "express-unstored": json.dumps(neutral(1)),
        "express-small": json.dumps(neutral(2, monotone=True)),
        "express-large": json.dumps(neutral(30)),
    }
RULES = [{"majorities": [{"weights": [2, 1], "quota": 3}]}, {"share": "1/2", "quorum": 2}, {"threshold": 2},
         {"votesNeeded": [2, 2, 1, 1]}]
# It has no weights and no missing answers, as the second release misjudged some surveys that have them.
SURVEY = "region,rating\n" + "".join(
    f"{region},{rating}\n" for region, ratings in (("north", "1224555"), ("south", "11234")) for rating in ratings)

# Fields whose values may differ: times, wording, and what depends on which of several best rules is found.
WORDING = ["detail", "fix", "reason", "warnings"]
VERDICT = ["verdict", "lead", "detail", "majorityRule", "restrictions", "unanimity"]
TIMES = ["submittedAt", "endedAt", "rate", "secondsLeft", "time", "timings", "claim"]
SOLVED_ANEW = WORDING + TIMES + [
    "engine", "rule", "certificate", "interim", "departures", "overridesUnanimity", "payoffs", "upperBound"]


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
        self.ingest_metrics = f"http://127.0.0.1:{ports['ingest']}/q/metrics"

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

    def submit(self, batch: str, body: str) -> int:
        """Gives the number of jobs."""
        status, answer, _ = http("POST", f"{self.ingest}/submissions?id={batch}", body)
        assert status == 202, answer
        return json.loads(answer)["size"]

    def send(self, topic: str, key: str, value: str) -> None:
        subprocess.run([*self.kafka, "-P", "-t", topic, "-k", key], input=value.encode(), check=True)

    def records(self, topic: str, key: str) -> list[dict[str, Any]]:
        lines = subprocess.check_output([*self.kafka, "-C", "-e", "-J", "-t", topic]).splitlines()
        return [record for record in map(json.loads, lines) if record["key"] == key]

    def offers_express(self) -> bool:
        return bool(re.search(r"(?m)^anonvote_express\S* 1", http("GET", self.ingest_metrics)[1]))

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

    if AFTER_THE_FIRST:
        until(release.offers_express)
    release.submit("half-stored", UNFINISHED["half-stored"])
    until(lambda: release.batch("half-stored")["finished"])
    assert release.batch("half-stored")["state"] == "running"
    release.freeze("aggregator")
    jobs = release.submit("unstored", UNFINISHED["unstored"])
    until(lambda: len(release.records("anonvote.results", "unstored")) == jobs)
    if AFTER_THE_FIRST:
        freeze_worker_amid_express_jobs(release)
        for batch in ("unsolved-restricted", "unsolved-gap"):
            release.submit(batch, UNFINISHED[batch])
    else:
        release.freeze("worker")
    for batch in ("unsolved", "unsearched"):
        release.submit(batch, UNFINISHED[batch])
    release.submit("cancelled", FINISHED["table"])
    http("DELETE", f"{release.ingest}/submissions/cancelled")
    release.freeze("ingest")
    release.send("anonvote.submissions", "untaken", UNFINISHED["untaken"])


def freeze_worker_amid_express_jobs(release: Release) -> None:
    """Leaves a record on each express topic, in the few seconds before ingest sees that their readers are frozen."""
    for batch in ("queue", "express-unstored"):
        release.submit(batch, UNFINISHED[batch])
    until(lambda: release.records("anonvote.results.express", "express-unstored") or not release.offers_express())
    release.freeze("worker")
    for batch in ("express-small", "express-large"):
        release.submit(batch, UNFINISHED[batch])
    for topic, batch in (("results", "unstored"), ("jobs.small", "small"), ("jobs.large", "large")):
        assert release.records(f"anonvote.{topic}.express", f"express-{batch}"), (
            f"express-{batch} missed its express topic. Record again when the machine is less busy.")
    until(lambda: not release.offers_express())


def answer_of(text: str) -> dict[str, object]:
    if re.search(r"(?m)^(Subject To|\(check-sat)", text):
        return {"lines": [line for line in text.splitlines() if not line.startswith(("\\", ";"))]}
    if "\\begin{tabular}" in text:
        return {}
    if text.startswith("{"):
        return {"json": [json.loads(line) for line in text.splitlines()]}
    return {"csv": text} if text else {}


def over_http(call: str, free: list[str], body: str | None = None) -> dict[str, object]:
    method, path = call.split()
    status, text, location = http(method, URL + path, body)
    return {"http": call, "body": body, "free": free, "status": status, "location": location, **answer_of(text)}


def by_command(words: str, free: list[str], body: str | None = None) -> dict[str, object]:
    ran = subprocess.run([COMMAND, *words.split()], input=body or "", capture_output=True, text=True, cwd=RECORD,
                         env={**os.environ, "ANONVOTE_URL": URL})
    for_programs = re.search("--json|--csv|^export|^tabulate|^lp", words)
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
             for batch in UNFINISHED if batch not in ("half-stored", "queue")]
    made += [
        over_http(f"{get}/half-stored/results?view=brief", SOLVED_ANEW),
        over_http(f"{get}/sweep/results?view=brief&limit=1", ["next"]),
        over_http(f"{get}?limit=3", ["batches", "next"] + TIMES),
        over_http("GET /api/v1/summary", SOLVED_ANEW),
        over_http("POST /api/v1/batches/list/results/0/decide", [], '{"reports": [-1, 10, 10]}'),
        over_http("POST /api/v1/batches/list/results/0/decide", [], '{"tally": [1, 0, 1, 1]}'),
        over_http("POST /api/v1/evaluate", ["verdict"], EVALUATION),
        over_http("POST /api/v1/submissions", WORDING, json.dumps(plain(-1))),
        over_http("POST /api/v1/submissions?id=list", WORDING, FINISHED["table"]),
    ]
    # A batch is known again only while its fingerprint stays the same.
    made += [over_http(f"POST /api/v1/submissions?id={batch}", [], body) for batch, body in FINISHED.items()]
    made += [by_command(words, []) for words in ("summary sweep --by n --json", "export sweep --gain --min agents=3")]
    made += [by_command("batches --limit 2 --json", ["batches", "next"] + TIMES)]

    exported = "".join(http("GET", f"{URL}/api/v1/batches/{batch}/results?format=jsonl")[1]
                       for batch in FINISHED if batch != "failed")
    (RECORD / "exported.jsonl").write_text(exported)
    on_the_export = [by_command(words, []) for words in (
        "verify exported.jsonl", "show exported.jsonl --index 3 --json", "table exported.jsonl --index 3 --csv",
        "decide exported.jsonl --index 3 --reports -1,1,10,10 --json")]
    assert all(call["status"] == 0 for call in on_the_export), "Only the sweep may have a result with the index 3."
    made += on_the_export
    if AFTER_THE_FIRST:
        made += calls_that_the_second_release_added(release)
    made += [
        by_command("evaluate - --json", ["verdict"], EVALUATION),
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


def calls_that_the_second_release_added(release: Release) -> list[dict[str, object]]:
    get, post = "GET /api/v1/batches", "POST /api/v1/batches"
    made = [over_http(f"{get}/{path}", []) for path in (
        "bootstrap/summary", "restricted/summary", "gap/summary", "sweep/summary?by=n&view=brief",
        "restricted/results?view=brief", "neutral/results/0/table", "restricted/results/0/table?format=csv",
        "list/results/0/lp", "restricted/results/2/lp", "neutral/results/0/lp?format=smt2",
        "list/results/0?format=latex", "list/results?format=latex")]
    made += [over_http("POST /api/v1/evaluate", ["verdict"], json.dumps({"environment": neutral(1), "rule": rule}))
             for rule in RULES]
    stored = json.loads(http("GET", f"{URL}/api/v1/batches/list/results/0")[1])
    misjudged = {"values": [-100, -1, 1, 10], "types": [
        {"count": 2, "weights": [49, 1, 1, 49]}, {"count": 1, "weights": [1, 49, 49, 1]}]}
    return made + [
        over_http(f"{get}/queue/summary", SOLVED_ANEW),
        over_http(f"{get}/list/results/1/verdict", VERDICT),
        over_http(f"{get}/failed/results/0/verdict", WORDING),
        over_http(f"{post}/neutral/results/0/decide", [], '{"reports": [0, 0, 1]}'),
        over_http(f"{post}/neutral/results/0/evaluate", ["verdict"], json.dumps({"rule": RULES[1]})),
        over_http(f"{post}/list/results/0/evaluate", ["verdict"], json.dumps({"environment": misjudged})),
        over_http("POST /api/v1/tabulate?group=region&answer=rating&midpoint=3&seats=5", ["notes"], SURVEY),
        over_http("POST /api/v1/tables/inspect", [], SURVEY),
        over_http("POST /api/v1/tables/paste", WORDING, FINISHED["table"].replace(",", "\t")),
        over_http("POST /api/v1/tables/paste", [], "north\t1/2\t3\n"),
        over_http("POST /api/v1/submissions?id=loose&gap=1e-9", [], FINISHED["table"]),
        by_command("tabulate - --group region --answer rating --midpoint 3 --seats north=2 --seats south=1", [],
                   SURVEY),
        by_command("lp -", [], json.dumps(plain(1, harmNoType=True))),
        by_command("evaluate - --threshold 2 --json", ["verdict"], json.dumps(neutral(1))),
        by_command("evaluate - --json", ["verdict"],
                   json.dumps({"environment": misjudged, "rule": {"result": stored}})),
        by_command("solve - --json", SOLVED_ANEW, FINISHED["bootstrap"]),
        by_command("solve - --json", SOLVED_ANEW, FINISHED["distributions"]),
        by_command("solve - --latex", [], json.dumps(neutral(1))),
        on_topic(release, "anonvote.results", "fresh-neutral", json.dumps(neutral(1, harmNoType=True))),
        on_topic(release, "anonvote.jobs.small", "fresh-neutral"),
        on_topic(release, "anonvote.batches", "fresh-neutral"),
        on_topic(release, "anonvote.results.express", "express-small"),
    ]


def java_api(*modules: str) -> str:
    """The facts of these libraries' public classes, as the tests' own PublicApi lists them."""
    folders = [CHECKOUT / "libs" / module / "target/classes" for module in modules]
    names = [".".join(file.relative_to(folder).with_suffix("").parts)
             for folder in folders for file in folder.rglob("*.class")]
    lister = HERE / "../../libs/solver/src/test/java/org/anonvote/release/PublicApi.java"
    return subprocess.check_output(
        ["java", "-cp", f"{PACKAGE}/lib/main/*", lister,
         *(name for name in names if not re.search("internal|package-info", name))], text=True)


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


def require_no_local_path(*paths: Path) -> None:
    for file in RECORD.iterdir():
        content = lzma.decompress(file.read_bytes()) if file.suffix == ".xz" else file.read_bytes()
        for path in paths:
            assert bytes(path) not in content, f"{file.name} names {path}. Leave out what holds it."


RECORD.mkdir(exist_ok=True)
with tempfile.TemporaryDirectory() as temporary:
    data = Path(temporary, "data")
    with Release(data) as first:
        fill(first)
    with tarfile.open(RECORD / "data-folder.tar.xz", "w:xz", preset=9) as archive:
        archive.add(data, "data", filter=anonymous)
    with Release(data) as second:
        (RECORD / "calls.jsonl").write_text("".join(
            json.dumps({key: value for key, value in call.items() if value is not None}, ensure_ascii=False) + "\n"
            for call in calls(second)))
(RECORD / "unfinished.txt").write_text("".join(f"{batch}\n" for batch in UNFINISHED))
(RECORD / "flags.txt").write_text(flags())
(RECORD / "java-api.txt").write_text(java_api("model", "proof", "solver"))
if AFTER_THE_FIRST:
    (RECORD / "tables-api.txt").write_text(java_api("tables"))
require_no_local_path(Path(temporary), CHECKOUT, HERE)
