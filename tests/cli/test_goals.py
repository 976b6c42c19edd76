"""`count`, `solve --all` and `solve --minimal`, as a user sees them."""
import json

import pytest
from conftest import PROBLEMS, lacuna, lacuna_json, read_json

ABP = PROBLEMS / "paper" / "abp-scenario-1.json"
UNREALIZABLE = PROBLEMS / "pitfalls" / "cycle-with-an-exit.json"


def listener(states, **more):
    """A process that hears ticks for ever in its first state, so no other is ever reached."""
    return {"version": 1,
            "processes": [{"name": "p", "inputs": ["tick"], "initial": "s",
                           "extra_states": states - 1, "transitions": [["s", "tick?", "s"]],
                           **more}],
            "environment": [{"name": "clock", "outputs": ["tick"], "initial": "c",
                             "transitions": [["c", "tick!", "c"]]}]}


def counter(states):
    """Every walk is correct, and there are more of them than anybody can list."""
    problem = listener(states, inputs=["tick", "tock"], transitions=[])
    problem["environment"][0]["outputs"].append("tock")
    problem["environment"][0]["transitions"].append(["c", "tock!", "c"])
    return problem


def pigeonholes(pigeons):
    """Each pigeon answers a roll call from a state of its own, or at the price of one more
    transition from a spare. That one must pay is as hard to prove as the pigeonhole principle."""
    holes = [f"hole{i}" for i in range(pigeons - 1)]
    calls = [f"call{i}" for i in range(pigeons)]
    process = {"name": "p", "inputs": [*calls, "pay"], "outputs": holes, "initial": "idle",
               "states": ["spare"], "input_states": ["spare"],
               "transitions": [[hole, f"{hole}!", "idle"] for hole in holes],
               "forbidden": [["idle", f"{call}?", "idle"] for call in calls]}
    roll = [[f"{i}", f"{call}!", f"{i} called"] for i, call in enumerate(calls)]
    roll += [[f"{i} called", answer, f"{i + 1}"] for i in range(pigeons)
             for answer in ["pay!", *(f"{hole}?" for hole in holes)]]
    caller = {"name": "caller", "inputs": holes, "outputs": [*calls, "pay", "rest"],
              "initial": "0", "transitions": [*roll, [f"{pigeons}", "rest!", f"{pigeons}"]]}
    monitors = [{"name": hole, "inputs": [hole], "initial": "0", "error": ["2"],
                 "transitions": [["0", f"{hole}?", "1"], ["1", f"{hole}?", "2"]]} for hole in holes]
    process["forbidden"] += [["idle", "pay?", state] for state in ["idle", "spare", *holes]]
    return {"version": 1, "processes": [process], "environment": [caller], "monitors": monitors}


@pytest.mark.parametrize("engine", ["sat", "bdd", "search"])
def test_count_is_exact_beyond_any_machine_number(engine):
    answer = lacuna_json("count", "-", "--engine", engine, stdin=listener(130))
    assert answer["count"] == str(131 ** 129)
    assert answer["stats"].get("families", 1) == 1


@pytest.mark.parametrize("engine", ["sat", "bdd"])
def test_count_fills_unreachable_states_that_must_be_input_enabled(engine):
    problem = listener(30, input_enabled=["tick"])
    assert lacuna_json("count", "-", "--engine", engine, stdin=problem)["count"] == str(30 ** 29)


@pytest.mark.parametrize("engine", ["sat", "bdd", "search"])
@pytest.mark.parametrize("require, count", [
    ({"nonblocking": "none"}, 2),
    ({"nonblocking": "strong", "nonblocking_messages": ["mutter"]}, 1),  # it must not be offered
    ({"nonblocking": "weak", "nonblocking_messages": ["mutter"]}, 1),
    ({"nonblocking": "strong", "nonblocking_messages": ["ping"]}, 1),  # it excuses the refusal
    ({"nonblocking": "strong"}, 0),
])
def test_count_minds_a_transition_that_never_fires(require, count, engine):
    """The process refuses pings, and may or may not get an output that nobody ever takes."""
    problem = {"version": 1, "require": require,
               "processes": [{"name": "p", "inputs": ["ping"], "outputs": ["mutter"],
                              "initial": "s", "forbidden": [["s", "ping?", "s"]]}],
               "environment": [{"name": "clock", "outputs": ["tick", "ping"], "initial": "c",
                                "transitions": [["c", "tick!", "c"], ["c", "ping!", "c"]]},
                               {"name": "deaf", "inputs": ["mutter"], "initial": "d"}]}
    assert lacuna_json("count", "-", "--engine", engine, stdin=problem)["count"] == str(count)


def test_count_of_none_is_no_failure():
    assert lacuna("count", UNREALIZABLE).stdout.startswith("0 correct completions\n")


@pytest.mark.parametrize("row, counts", [("scenario-1", ["4", "16"]),
                                         ("all-scenarios", ["140625", "140625"])])
def test_more_scenarios_make_a_requirement_unnecessary(row, counts):
    problem = read_json(PROBLEMS / "paper" / f"abp-{row}.json")
    kept = [monitor for monitor in problem["monitors"] if monitor["name"] != "deliver_then_send"]
    assert counts == [lacuna_json("count", "-", "--engine", "bdd", stdin=variant)["count"]
                      for variant in (problem, {**problem, "monitors": kept})]


def test_all_lists_each_solution_once_in_json():
    answer = lacuna_json("solve", ABP, "--all")
    assert len({json.dumps(solution) for solution in answer["solutions"]}) == 4
    assert len(answer["solutions"]) == 4 and answer["complete"]
    assert answer["added"] == answer["solutions"][0]["added"]


def test_all_prints_each_solution_once_as_text():
    text = lacuna("solve", ABP, "--all").stdout
    assert [line for line in text.splitlines() if line.startswith("sol")] == [
        *(f"solution {i}: 6 transitions added" for i in range(1, 5)),
        "solved: 4 solutions, and no other"]
    assert text.count("sender (") == 4


def test_all_ignores_idle_transitions_and_names_of_blank_states():
    """Under ticks alone a walk is a lasso: n states can close it in n ways."""
    answer = lacuna_json("solve", "-", "--all", stdin=listener(4, transitions=[]))
    assert sorted(len(solution["added"]["p"]) for solution in answer["solutions"]) == [
        1, 2, 2, 3, 3, 3, 4, 4, 4, 4]


def test_cap_ends_the_list():
    answer = lacuna_json("solve", "-", "--all", "--max-solutions", 3, stdin=counter(12))
    assert (answer["status"], len(answer["solutions"]), answer["complete"]) == ("solved", 3, False)


def test_limit_keeps_the_list_so_far():
    answer = lacuna_json("solve", "-", "--all", "--time-limit", 0.5, stdin=counter(12), status=3)
    assert answer["solutions"] and not answer["complete"]


def test_all_of_an_unrealizable_problem():
    answer = lacuna_json("solve", UNREALIZABLE, "--all", status=1)
    assert (answer["solutions"], answer["complete"]) == ([], True)
    assert lacuna("solve", UNREALIZABLE, "--all", status=1).stdout.startswith("unrealizable: ")


def test_all_leaves_standard_output_to_the_completed_problem():
    completed = lacuna("solve", ABP, "--all", "-o", "-").stdout
    assert lacuna_json("check", "-", stdin=completed)["status"] == "correct"


def test_minimal_says_that_it_is_proved():
    text = lacuna("solve", "-", "--minimal", stdin=pigeonholes(4)).stdout
    assert text.startswith("solved: 5 transitions added") and "\nminimal: " in text


def test_minimal_at_a_limit_gives_the_best_so_far():
    words = ["solve", "-", "--minimal", "--engine", "search", "--time-limit", 0.5]
    answer = lacuna_json(*words, stdin=pigeonholes(16))
    assert (answer["status"], len(answer["added"]["p"]), answer["minimal"]) == ("solved", 17, False)
    text = lacuna(*words, stdin=pigeonholes(16)).stdout
    assert "not proved minimal: the time limit was reached" in text
