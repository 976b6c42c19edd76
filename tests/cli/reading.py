"""Helpers for the tests of the input formats."""
import json
import re

from conftest import lacuna

# Two processes that talk through channels, and a timer that both hear.
SYSTEM = """
process A { inputs [b', t] outputs [a, go] initial idle }
process B { inputs [a', t] outputs [b] initial idle }
channel ab { messages [a] lossy } channel ba { messages [b] }
environment timer { outputs [t] initial on  on t! on }
"""


def skeleton(problem):
    """The core form of a problem that reads without a warning."""
    done = lacuna("skeleton", "-", "--json", stdin=problem)
    assert done.stderr == ""
    return json.loads(done.stdout)


def automaton(core, name):
    return next(each for key in ("processes", "environment", "monitors") for each in core[key]
                if each["name"] == name)


def transitions(core, name):
    return {tuple(each) for each in automaton(core, name)["transitions"]}


def refusal(problem):
    """The message with which a problem, or the file at a path, is refused."""
    is_path = hasattr(problem, "read_bytes")
    done = lacuna("skeleton", problem if is_path else "-", stdin="" if is_path else problem,
                  status=2)
    assert done.stdout == ""
    return done.stderr


def pointed_at(message):
    """The rest of the line that a message shows, from its caret on."""
    line, caret = message.rstrip("\n").split("\n")[-2:]
    assert re.fullmatch(r" +\^", caret)
    return line[len(caret) - 1:]
