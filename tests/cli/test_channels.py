"""Channels by declaration."""
import itertools

import pytest
from conftest import PROBLEMS, lacuna_json
from reading import automaton, refusal, skeleton, transitions

SOURCE = {"name": "source", "outputs": ["a", "b"], "initial": "s"}


def with_channel(**settings):
    return {"version": 1, "environment": [SOURCE],
            "channels": [{"name": "c", "messages": ["a", "b"], **settings}]}


def expected_transitions(capacity, order, lossy, duplicating, when_full, fair):
    def name(content):
        return "+".join(sorted(content) if order == "unordered" else content) or "empty"

    strong = ("strong",) if fair else ()
    for size in range(capacity + 1):
        for content in itertools.product("ab", repeat=size):
            here = name(content)
            for message in "ab":
                if size < capacity:
                    yield (here, message + "?", name((*content, message)), *strong * lossy)
                if lossy if size < capacity else when_full == "drop":
                    yield (here, message + "?", here)
            for at, message in enumerate(content if order == "unordered" else content[:1]):
                yield (here, message + "'!", name(content[:at] + content[at + 1:]), *strong)
                if duplicating:
                    yield (here, message + "'!", here)


def test_every_kind_of_channel():
    choices = {"capacity": [1, 3], "order": ["fifo", "unordered"], "lossy": [False, True],
               "duplicating": [False, True], "when_full": ["block", "drop"], "fair": [False, True]}
    for values in itertools.product(*choices.values()):
        settings = dict(zip(choices, values))
        core = lacuna_json("skeleton", "-", stdin=with_channel(**settings))
        assert transitions(core, "c") == set(expected_transitions(**settings)), settings


@pytest.mark.parametrize("path, capacity", [("paper/abp-scenario-1.json", 1),
                                            ("wide/abp-capacity-4.json", 4)])
def test_the_papers_channel(path, capacity):
    core = skeleton(f"""environment source {{ outputs [p0, p1] initial s }}
        channel forward {{ messages [p0, p1] capacity {capacity} order fifo
                           lossy duplicating when_full drop fair }}""")
    assert transitions(core, "forward") == transitions(lacuna_json("skeleton", PROBLEMS / path),
                                                       "forward")


def test_a_channel_is_reliable_unless_it_says_otherwise_and_may_name_its_outputs():
    assert transitions(skeleton(with_channel(outputs=["x", "y"])), "c") == {
        ("empty", "a?", "a"), ("empty", "b?", "b"), ("a", "x!", "empty"), ("b", "y!", "empty")}
    assert "one output for each message" in refusal(with_channel(outputs=["x"]))
    assert "carries nothing" in refusal(with_channel(messages=[]))


def test_contents_stay_apart_whatever_the_messages_are_called():
    core = skeleton("""environment source { outputs [empty, a, "a+a"] initial s }
                       channel c { messages [empty, a, "a+a"] capacity 2 }""")
    assert len(automaton(core, "c")["states"]) == 1 + 3 + 9


def test_symmetry_passes_through_a_channel():
    core = skeleton("""environment source { outputs [a, b] initial s } channel c { messages [a, b] }
        process P { inputs [a', b'] initial p }
        symmetry [a <-> b] scenario symmetric { P: a'? @p }""")
    assert transitions(core, "P") == {("p", "a'?", "p"), ("p", "b'?", "p")}
