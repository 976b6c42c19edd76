"""Problems that need the solver's heavier techniques, and the benchmark families."""
import json
import subprocess

import pytest

from conftest import PROBLEMS, ROOT, lacuna_json, read_json


def completes(problem, tmp_path, *flags):
    done = tmp_path / "done.json"
    result = lacuna_json("solve", "-", "-o", done, *flags, stdin=problem)
    assert lacuna_json("check", done)["status"] == "correct"
    return result


@pytest.mark.parametrize("family, size", [("capacity", 3), ("complete", 5), ("values", 3),
                                          ("participants", 2), ("3sat", 12)])
def test_each_family_has_a_completion(family, size, tmp_path):
    script = ROOT / "benchmarks" / "families.py"
    problem = json.loads(subprocess.check_output([script, family, str(size)]))
    added = completes(problem, tmp_path, "--jobs", 1)["added"]
    assert any(added.values()) == (family != "complete")


def test_growing_finds_the_missing_states_and_keeps_no_idle_state(tmp_path):
    problem = read_json(PROBLEMS / "protocols" / "commit-1-participant.json")
    for process in problem["processes"]:
        process["extra_states"] = 0
    result = completes(problem, tmp_path, "--grow", 6, "--jobs", 1)
    assert result["bounds"][0] == {"extra_states": 0, "status": "unrealizable"}
    assert result["bounds"][-1]["status"] == "solved"
    for process in result["processes"]:
        targets = {transition[2] for transition in process["transitions"]}
        assert {state for state in process["states"] if state.startswith("extra")} <= targets


def test_a_candidate_that_floods_a_ring_is_put_off(tmp_path):
    size = 30
    ring = [{"name": f"n{i}", "inputs": [f"t{i}"], "outputs": [f"t{i + 1}", f"w{i}"],
             "initial": "wait" if i else "work",
             "transitions": [["wait", f"t{i}?", "work"], ["work", f"w{i}!", "pass"],
                             ["pass", f"t{i + 1}!", "wait"]]} for i in range(size)]
    last = {"name": "last", "inputs": [f"t{size}"], "outputs": ["t0", "work"], "initial": "wait",
            "states": ["busy", "pass"]}
    problem = {"version": 1, "processes": [last], "environment": ring}
    result = completes(problem, tmp_path, "--jobs", 1, "--memory-limit", 4000)
    assert result["status"] == "solved"
