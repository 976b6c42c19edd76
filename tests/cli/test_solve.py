"""Solve, check and skeleton on problems whose answers are known."""
import json

import pytest
from conftest import EXAMPLES, PROBLEMS, lacuna, lacuna_json, read_json, tiny_cases

EXPECTED = read_json(PROBLEMS / "expected.json")
QUICK = [name for name in EXPECTED if name.split("/")[0] in ("paper", "pitfalls", "protocols")]
ABP = EXAMPLES / "abp.json"


def count_added(result):
    return sum(map(len, result["added"].values()))


@pytest.mark.parametrize("sat", ["cadical", "picosat"])
@pytest.mark.parametrize("name", QUICK)
def test_known_verdicts(tmp_path, name, sat):
    expected, completed = EXPECTED[name], tmp_path / "completed.json"
    is_solved = expected["status"] == "solved"
    result = lacuna_json("solve", PROBLEMS / name, "--sat", sat, "-o", completed,
                         status=0 if is_solved else 1)
    assert result["status"] == expected["status"]
    assert completed.exists() == is_solved
    if is_solved:
        assert lacuna_json("check", completed)["status"] == "correct"


@pytest.mark.parametrize("name, sender, receiver, added", [
    ("abp-scenario-1", 6, 6, 6), ("abp-scenario-2", 10, 6, 8), ("abp-all-scenarios", 12, 8, 8)])
def test_the_papers_table(name, sender, receiver, added):
    result = lacuna_json("solve", PROBLEMS / "paper" / f"{name}.json")
    assert [len(process["states"]) for process in result["processes"]] == [sender, receiver]
    assert count_added(result) == added


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.json")), ids=lambda path: path.name)
def test_each_example_is_explained_and_needs_solving(path):
    problem = read_json(path)
    parts = [part for key in ("processes", "environment", "monitors", "scenarios")
             for part in problem.get(key, [])]
    assert all(part.get("description") for part in [problem, *parts])
    assert lacuna_json("check", path, status=1)["status"] == "violated"
    done = lacuna("solve", path, "-o", "-")
    assert lacuna_json("check", "-", stdin=done.stdout)["status"] == "correct"


def test_exit_statuses_and_json_agree_with_brute_force():
    for case in tiny_cases(40):
        problem = case["problem"]
        solved = lacuna_json("solve", "-", stdin=problem, status=0 if case["count"] else 1)
        assert solved["status"] == case["status"], case["seed"]
        originals = [p["name"] for p in problem.get("processes", []) if "copy_of" not in p]
        if case["count"]:
            assert list(solved["added"]) == [p["name"] for p in solved["processes"]] == originals
        checked = lacuna_json("check", "-", stdin=problem, status=1 if case["violations"] else 0)
        assert sorted({v["kind"] for v in checked["violations"]}) == case["violations"]


@pytest.mark.parametrize("sat", ["cadical", "picosat"])
def test_one_input_and_seed_give_one_answer(sat):
    def run():
        result = lacuna_json("solve", PROBLEMS / "protocols" / "abp-blank-receiver.json",
                             "--jobs", 1, "--seed", 5, "--sat", sat)
        return result["added"], result["stats"]["rounds"]
    assert run() == run()


def test_the_skeleton_is_the_same_problem_without_scenarios():
    skeleton = lacuna_json("skeleton", ABP)
    assert not skeleton.get("scenarios")
    for process in skeleton["processes"]:
        assert len(process["states"]) == len(process["transitions"]) == 6
    assert skeleton["description"] == read_json(ABP)["description"]
    assert lacuna_json("skeleton", "-", stdin=skeleton) == skeleton
    assert count_added(lacuna_json("solve", "-", stdin=skeleton)) == 6
    assert "process sender: 6 states, 6 transitions" in lacuna("skeleton", ABP).stdout


def test_a_solution_for_a_person():
    text = lacuna("solve", ABP).stdout
    assert text.startswith("solved: 6 transitions added\n")
    assert "sender (6 states, 4 transitions added)" in text
    assert "receiver (6 states, 2 transitions added)" in text
    assert "before sending 0 + send! p0!  --timeout?-->  before sending 0 + send!\n" in text


def test_a_counterexample_for_a_person():
    problem = json.loads(lacuna("solve", ABP, "-o", "-").stdout)
    for channel in problem["environment"]:
        channel["transitions"] = [transition[:3] for transition in channel["transitions"]]
    text = " ".join(lacuna("check", "-", stdin=problem, status=1).stdout.split())
    assert 'liveness: a fair run violates "send_then_deliver"' in text
    stem, loop = text.split("these steps repeat for ever:")[:2]
    assert "1 sender --send-->" in stem
    assert "timer --timeout--> sender" in loop and "sender --p0--> forward" in loop


def test_the_flag_overrides_the_non_blocking_requirement():
    def kinds(*flags):
        return {v["kind"] for v in lacuna_json("check", ABP, *flags, status=1)["violations"]}
    assert kinds() == {"blocking", "deadlock"}
    assert kinds("--nonblocking", "none") == {"deadlock"}


def test_names_are_any_text():
    name = 'é "協議" \\ @x?!\n\U0001F600'
    problem = {"version": 1, "processes": [{"name": name, "outputs": [name], "initial": name}]}
    assert lacuna_json("solve", "-", stdin=problem)["added"] == {name: [[name, name + "!", name]]}


@pytest.mark.parametrize("seed", range(4))
def test_a_proper_end_is_not_taken_for_a_doomed_state(seed):
    """The one answer ends in a state without steps, which wrong candidates only come near."""
    problem = {"version": 1,
               "processes": [{"name": "P", "inputs": ["go"], "initial": "start", "final": ["done"],
                              "states": ["a", "b", "done", "c", "d"]}],
               "environment": [{"name": "E", "outputs": ["go"], "initial": "before",
                                "transitions": [["before", "go!", "after"]]}]}
    result = lacuna_json("solve", "-", "--seed", seed, stdin=problem)
    assert result["added"] == {"P": [["start", "go?", "done"]]}
