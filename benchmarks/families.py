#!/usr/bin/env python3
"""Print a problem of a scalable family: families.py capacity 6 | lacuna solve -"""
import argparse
import itertools
import json
import random
from pathlib import Path
from typing import Any, Callable

PROBLEMS = Path(__file__).resolve().parent / "problems"
Json = dict[str, Any]


def load(name: str) -> Json:
    problem: Json = json.loads((PROBLEMS / name).read_text(encoding="utf-8"))
    return problem


def lossy_channel(name: str, messages: list[str], size: int, most_runs: int) -> Json:
    """A fair FIFO that loses and duplicates, and holds at most so many runs of equal messages."""
    def state(queue: tuple[str, ...]) -> str:
        runs = itertools.groupby(queue)
        return " ".join(f"{len(list(run))}*{message}" for message, run in runs) or "empty"

    transitions = []
    queues: list[tuple[str, ...]] = [()]
    for queue in queues:
        for message in messages:
            longer = (*queue, message)
            transitions.append([state(queue), message + "?", state(queue)])
            if len(longer) <= size and len(list(itertools.groupby(longer))) <= most_runs:
                transitions.append([state(queue), message + "?", state(longer), "strong"])
                queues.append(longer)
        if queue:
            transitions.append([state(queue), queue[0] + "'!", state(queue[1:]), "strong"])
            transitions.append([state(queue), queue[0] + "'!", state(queue)])
    return {"name": name, "inputs": messages, "outputs": [m + "'" for m in messages],
            "initial": "empty", "transitions": transitions}


def with_channels(problem: Json, size: int, most_runs: int) -> Json:
    problem["environment"][:2] = [lossy_channel(old["name"], old["inputs"], size, most_runs)
                                  for old in problem["environment"][:2]]
    return problem


def capacity(size: int) -> Json:
    """The alternating-bit protocol from one scenario, over channels of this capacity."""
    return with_channels(load("paper/abp-scenario-1.json"), size, size)


def complete(size: int) -> Json:
    """The complete protocol. It never puts three runs into a channel, so those are left out."""
    return with_channels(load("paper/abp-manual.json"), size, 2)


def response(name: str, requests: list[str], answers: list[str]) -> Json:
    return {"name": name, "inputs": requests + answers, "initial": "idle", "accepting": ["waiting"],
            "transitions": [["idle", m + "?", to] for m in requests for to in ("idle", "waiting")]
            + [["waiting", m + "?", "served"] for m in answers]}


def values(size: int) -> Json:
    """The alternating-bit protocol from one scenario for each of this many data values."""
    data = [f"v{n}" for n in range(size)]
    sends, deliveries = [f"send_{v}" for v in data], [f"deliver_{v}" for v in data]
    packets = [f"p{bit}{v}" for bit in "01" for v in data]
    problem = load("wide/abp-4-values.json")
    sender, receiver = problem["processes"]
    sender.update(inputs=[*sends, "a0'", "a1'", "timeout"], outputs=packets)
    receiver.update(inputs=[p + "'" for p in packets], outputs=[*deliveries, "a0", "a1"])
    problem["environment"][0] = lossy_channel("forward", packets, 1, 1)
    problem["environment"][3].update(
        outputs=sends, transitions=[["ready", send + "!", "ready", "strong"] for send in sends])
    allowed = {("idle", f"send_{v}"): v for v in data} | {(v, f"deliver_{v}"): "idle" for v in data}
    problem["monitors"] = [
        {"name": "same_value", "inputs": sends + deliveries, "initial": "idle", "error": ["bad"],
         "transitions": [[state, m + "?", allowed.get((state, m), "bad")]
                         for state in ["idle", *data] for m in sends + deliveries]},
        response("send_then_deliver", sends, deliveries),
        response("deliver_then_send", deliveries, sends),
        {**response("first_send", [], sends), "initial": "waiting"}]
    problem["require"]["nonblocking_messages"] = [*receiver["inputs"], "a0'", "a1'", "timeout"]
    problem["symmetry"] = [pair for pair in problem["symmetry"] if pair[0][0] != "p"] + [
        [f"p0{v}{mark}", f"p1{v}{mark}"] for v in data for mark in ("", "'")]
    problem["scenarios"] = [{"name": v, "symmetric": True, "lanes": {
        "sender": [f"send_{v}?", f"p0{v}!", "a0'?", "@before sending 1"],
        "receiver": [f"p0{v}'?", f"deliver_{v}!", "a0!", "@before receiving 1"]}} for v in data]
    for scenario in problem["scenarios"]:
        for process in problem["processes"]:
            scenario["lanes"][process["name"]].insert(0, "@" + process["initial"])
    return problem


def participants(size: int) -> Json:
    """Two-phase commit with its abort path missing, for this many participants."""
    names = [chr(ord("A") + n) for n in range(size)]
    problem = load("protocols/commit-1-participant.json")

    def each(template: Any) -> list[Any]:
        return [json.loads(json.dumps(template).replace("_A", "_" + name)) for name in names]

    def for_all(items: list[Any]) -> list[Any]:
        return [new for item in items for new in (each(item) if "_A" in str(item) else [item])]

    coordinator, first = problem["processes"]
    coordinator.update(inputs=for_all(coordinator["inputs"]), extra_states=3 * size - 2,
                       outputs=for_all(coordinator["outputs"]))
    messages = first["inputs"] + first["outputs"]
    problem["processes"] += [{"name": name, "copy_of": "A", "rename": dict(zip(messages, own))}
                             for name, own in zip(names, each(messages)) if name != "A"]
    problem["environment"] = for_all(problem["environment"])
    for monitor in problem["monitors"]:
        monitor.update({key: for_all(monitor[key]) for key in ("inputs", "transitions")})
    phases = each(["ask_A!", "yes_A'?"]) + each(["commit_A!", "ack_A'?"])
    problem["scenarios"][0]["lanes"]["coordinator"] = [
        "@idle", "begin?", *itertools.chain(*phases), "success!", "@idle"]
    return problem


def three_sat(size: int) -> Json:
    """The paper's reduction, of a random satisfiable formula with 4.2 clauses a variable."""
    chance = random.Random(size)
    planted = [chance.choice("tf") + str(n) for n in range(size)]
    clauses: list[list[str]] = []
    while len(clauses) < 4.2 * size:
        clause = [chance.choice("tf") + str(n) for n in chance.sample(range(size), 3)]
        clauses += [clause] if set(clause) & set(planted) else []
    asks = [f"ask{n}" for n in range(size)]
    answers = [v + str(n) for n in range(size) for v in "tf"]
    transitions = [[f"{len(clauses)}.0", "finish!", f"{len(clauses)}.0"]]
    for number, clause in enumerate(clauses):
        for place, literal in enumerate(clause):
            here, negation = f"{number}.{place}", "tf"[literal[0] == "t"] + literal[1:]
            transitions += [[here, f"ask{literal[1:]}!", here + " asked"],
                            [here + " asked", literal + "?", f"{number + 1}.0"],
                            [here + " asked", negation + "?", f"{number}.{place + 1}"]]
    return {"version": 1, "processes": [
        {"name": "assignment", "inputs": ["finish", *asks], "outputs": answers, "initial": "ready",
         "transitions": [["ready", "finish?", "ready"],
                         *([a, a + "!", "ready"] for a in answers)]}],
        "environment": [{"name": "formula", "inputs": answers, "outputs": ["finish", *asks],
                         "initial": "0.0", "transitions": transitions}]}


FAMILIES: dict[str, Callable[[int], Json]] = {
    "capacity": capacity, "complete": complete, "values": values, "participants": participants,
    "3sat": three_sat}


def generate(family: str, size: int) -> Json:
    return {**FAMILIES[family](size), "name": f"{family}-{size}"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("family", choices=FAMILIES)
    parser.add_argument("size", type=int)
    arguments = parser.parse_args()
    print(json.dumps(generate(arguments.family, arguments.size)))


if __name__ == "__main__":
    main()
