"""Problems past the sizes at which the checker changes its representation."""
import pytest
from conftest import lacuna_json


def violated(problem):
    violations = lacuna_json("check", "-", stdin=problem, status=(0, 1))["violations"]
    return {(v["kind"], v["name"]): v for v in violations}


def relay(length):
    """A token goes round a ring of automata of two bits each; the last one is left blank."""
    ring = [{"name": f"n{i}", "inputs": [f"t{i}"], "outputs": [f"t{(i + 1) % length}", f"w{i}"],
             "initial": "work" if i == 0 else "wait",
             "transitions": [["wait", f"t{i}?", "work"], ["work", f"w{i}!", "pass"],
                             ["pass", f"t{(i + 1) % length}!", "wait"]]} for i in range(length)]
    last = dict(ring.pop(), transitions=[], states=["work", "pass"])
    ring.append({"name": "one token", "inputs": [f"t{length - 1}", "t0"], "initial": "out",
                 "transitions": [["out", f"t{length - 1}?", "in"], ["in", "t0?", "out"]]})
    works = {"name": "works", "inputs": [f"w{length - 1}", "w0"], "initial": "fresh",
             "error": ["bad"], "accepting": ["done"],
             "transitions": [["fresh", "w0?", "due"], ["due", f"w{length - 1}?", "done"],
                             ["done", "w0?", "again"], ["again", f"w{length - 1}?", "over"],
                             ["due", "w0?", "bad"]]}
    return {"version": 1, "processes": [last], "environment": ring, "monitors": [works]}


@pytest.mark.parametrize("length", [31, 32, 33, 64, 65, 200])
def test_states_wider_than_one_word(length):
    problem = relay(length)
    (deadlock,) = violated(problem).values()
    assert deadlock["kind"] == "deadlock"
    assert [step["message"] for step in deadlock["trace"]][::2] == [
        f"w{i}" for i in range(length - 1)]
    assert deadlock["trace"][-1]["states"][f"n{length - 2}"] == "pass"
    (added,) = lacuna_json("solve", "-", stdin=problem)["added"].values()
    assert {label for _, label, _ in added} == {f"t{length - 1}?", f"w{length - 1}!", "t0!"}


def source(monitors, **keys):
    """A process of one state, which must choose between sending a and sending b for ever."""
    return {"version": 1, "monitors": monitors,
            "processes": [{"name": "P", "outputs": ["a", "b"], "initial": "s", **keys}]}


def counter(name, size, mark):
    """Marks the state after size - 1 times a; counts on round and round."""
    return {"name": name, "inputs": ["a"], "initial": "0", mark: [str(size - 1)],
            "transitions": [[str(i), "a?", str((i + 1) % size)] for i in range(size)]}


ALWAYS_A = [["s", "a!", "s"]]


@pytest.mark.parametrize("size", [64, 65, 66, 256, 257, 3000])
def test_a_monitor_of_many_states(size):
    monitors = [counter("safe", size, "error"), counter("live", size, "accepting")]
    found = violated(source(monitors, transitions=ALWAYS_A))
    assert set(found) == {("safety", "safe"), ("liveness", "live")}
    assert len(found["safety", "safe"]["trace"]) == size - 1
    assert len(found["liveness", "live"]["loop"]) == size
    for monitor in monitors:
        assert lacuna_json("solve", "-", stdin=source([monitor]))["added"] == {
            "P": [["s", "b!", "s"]]}


@pytest.mark.parametrize("mark, kind", [("error", "safety"), ("accepting", "liveness")])
def test_a_monitor_that_is_too_large_to_determinise(mark, kind):
    """It guesses an a and then counts 20 messages: that takes 2^20 sets of states."""
    transitions = [["0", "a?", "1"], ["0", "a?", "0"], ["0", "b?", "0"]]
    transitions += [[str(i), label, str(i + 1)] for i in range(1, 21) for label in ("a?", "b?")]
    monitor = {"name": "late", "inputs": ["a", "b"], "initial": "0", mark: ["21"],
               "transitions": transitions}
    found = violated(source([monitor], transitions=ALWAYS_A))
    assert set(found) == {(kind, "late")}
    assert len(found[kind, "late"]["trace"]) == 21
    assert lacuna_json("solve", "-", stdin=source([monitor]))["added"] == {"P": [["s", "b!", "s"]]}


def test_monitors_whose_product_would_be_huge():
    primes = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37]
    monitors = [counter(f"m{size}", size, "accepting") for size in primes]
    found = violated(source(monitors, transitions=ALWAYS_A))
    assert set(found) == {("liveness", monitor["name"]) for monitor in monitors}
    assert lacuna_json("solve", "-", stdin=source(monitors))["added"] == {"P": [["s", "b!", "s"]]}


def test_only_the_last_of_many_monitors_objects():
    def never(name, message):
        return {"name": name, "inputs": [message], "initial": "good", "error": ["bad"],
                "transitions": [["good", message + "?", "bad"]]}
    monitors = [never(f"m{i}", "b") for i in range(150)] + [never("last", "a")]
    assert set(violated(source(monitors, transitions=ALWAYS_A))) == {("safety", "last")}
    assert lacuna_json("solve", "-", stdin=source(monitors), status=1)["status"] == "unrealizable"


def test_a_deep_product_needs_no_deep_stack():
    """Two counters of coprime lengths make one cycle of a quarter of a million states."""
    def wheel(name, size, label):
        return {"name": name, "inputs" if label == "a?" else "outputs": ["a"], "initial": "0",
                "transitions": [[str(i), label, str((i + 1) % size)] for i in range(size)]}
    once = {"name": "once", "inputs": ["a"], "initial": "new", "accepting": ["new"],
            "transitions": [["new", "a?", "old"]]}
    watched = dict(wheel("y", 499, "a?"), accepting=["unreachable"])
    problem = {"version": 1, "environment": [wheel("x", 500, "a!"), watched], "monitors": [once],
               "require": {"nonblocking": "weak"}}
    result = lacuna_json("check", "-", stdin=problem)
    assert result["stats"]["states"] >= 500 * 499
