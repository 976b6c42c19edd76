"""The JSON Schema agrees with the reader on what has the right shape."""
import copy

import jsonschema
import pytest
from conftest import EXAMPLES, PROBLEMS, ROOT, lacuna, lacuna_json, read_json

SCHEMA = read_json(ROOT / "schema" / "lacuna.schema.json")
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)

EVERY_KEY = {
    "$schema": "lacuna.schema.json", "version": 1, "name": "n", "description": "d",
    "part": {"index": 1, "of": 2, "whole": "f0", "description": "d"},
    "processes": [
        {"name": "P", "description": "d", "inputs": ["t"], "outputs": ["x"], "initial": "s",
         "states": ["s"], "extra_states": 1, "input_states": ["u"], "output_states": ["s"],
         "final": ["f"], "input_enabled": ["t"], "fair_outputs": True,
         "transitions": [["s", "x!", "u", "weak"]], "added": [["s", "x!", "u"]],
         "forbidden": [["u", "t?", "u"]]},
        {"name": "Q", "description": "d", "copy_of": "P", "rename": {"x": "y"}, "initial": "s"}],
    "environment": [{"name": "E", "description": "d", "inputs": [], "outputs": ["t"],
                     "initial": "e", "states": [], "transitions": [], "error": ["f"],
                     "accepting": ["e"]}],
    "channels": [{"name": "c", "description": "d", "messages": ["x"], "outputs": ["z"],
                  "capacity": 1, "order": "fifo", "lossy": True, "duplicating": True,
                  "when_full": "drop", "fair": True}],
    "monitors": [{"name": "M", "description": "d", "inputs": ["x"], "outputs": [], "initial": "m",
                  "states": [], "transitions": [["m", "x?", "m"]], "error": [], "accepting": [],
                  "accepting_at_end": ["m"], "unlisted": "drop"}],
    "require": {"description": "d", "nonblocking": "weak", "nonblocking_messages": ["x"],
                "ltl": ["F x", {"name": "n", "description": "d", "formula": "F y"}]},
    "symmetry": [["@a", "@b"], ["x", "y"]],
    "scenarios": [{"name": "n", "description": "d", "symmetric": False,
                   "lanes": {"P": ["@s", "x!"]}}, {"chart": ["sequenceDiagram"]}]}

# How the reader words a fault of shape, as opposed to one of meaning.
SHAPE_FAULTS = ["expected a list", "expected an object", "expected a whole", "expected t",
                "has no key", "is missing", "cannot be empty", "stands twice",
                "this cannot be", "a transition is", "cannot be fair", "must be a message",
                "exactly one of", "reads version", "only watches", "carries nothing"]


def positions(value, path=()):
    if isinstance(value, (dict, list)):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield (*path, key), value[key]
            yield from positions(value[key], (*path, key))


def replaced(path, *replacement):
    """EVERY_KEY with another value at the path, or with none."""
    problem = parent = copy.deepcopy(EVERY_KEY)
    for key in path[:-1]:
        parent = parent[key]
    if replacement:
        parent[path[-1]] = replacement[0]
    else:
        del parent[path[-1]]
    return problem


def near_misses(value):
    if isinstance(value, dict):
        return [[], {**value, "unknown": 1}]
    if isinstance(value, list):
        return [{}, [*value, "strong"]]
    return [None, "", "word"] if isinstance(value, str) else ["1", -1, 1.5, 2 ** 32]


def test_the_schema_accepts_what_we_ship_and_write():
    VALIDATOR.check_schema(SCHEMA)
    paths = [*EXAMPLES.glob("*.json"), *PROBLEMS.glob("p*/*.json")]
    assert paths
    for path in paths:
        VALIDATOR.validate(read_json(path))
    for path in EXAMPLES.glob("*.lacuna"):
        VALIDATOR.validate(lacuna_json("skeleton", path))
    VALIDATOR.validate(EVERY_KEY)
    VALIDATOR.validate(lacuna_json("skeleton", "-", stdin=EVERY_KEY))


@pytest.mark.parametrize("key", EVERY_KEY)
def test_the_schema_and_the_reader_refuse_the_same_shapes(key):
    for path, value in positions(EVERY_KEY):
        if path[0] != key:
            continue
        for problem in [replaced(path), *(replaced(path, miss) for miss in near_misses(value))]:
            done = lacuna("skeleton", "-", stdin=problem, status=(0, 2))
            part = {name: problem[name] for name in ("version", key) if name in problem}
            if not VALIDATOR.is_valid(part):
                assert done.returncode == 2, (path, part)
            elif done.returncode == 2:
                assert not any(fault in done.stderr for fault in SHAPE_FAULTS), (path, done.stderr)


def test_the_schema_has_no_key_that_goes_untested():
    tested = {path[-1] for path, _ in positions(EVERY_KEY)} | {"file"}
    assert {path[-1] for path, _ in positions(SCHEMA) if path[-2:-1] == ("properties",)} <= tested
