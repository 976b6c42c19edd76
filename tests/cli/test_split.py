"""split, merge, and the recipe for GNU parallel."""
import json
import os
import signal
import subprocess
from pathlib import Path

import pytest
from conftest import EXAMPLES, LACUNA, PROBLEMS, lacuna, lacuna_json, read_json, write_json

ABP = PROBLEMS / "paper" / "abp-scenario-1.json"
UNFAIR = PROBLEMS / "paper" / "abp-unfair-channels.json"


def solve_parts(problem, folder, count):
    parts = lacuna_json("split", problem, "--parts", count, "-o", folder)["parts"]
    assert len(parts) == count
    return [write_json(Path(part).with_suffix(".result"), lacuna_json("solve", part, status=(0, 1)))
            for part in parts]


@pytest.fixture(scope="module", name="refuted")
def refuted_parts(tmp_path_factory):
    return solve_parts(UNFAIR, tmp_path_factory.mktemp("parts"), 4)


def test_a_merged_solution_is_one_of_the_whole_problem(tmp_path):
    results = solve_parts(ABP, tmp_path / "parts", 16)
    answer = lacuna_json("merge", ABP, *results, "-o", tmp_path / "done.json")
    assert sum(map(len, answer["added"].values())) == 6
    assert lacuna_json("check", tmp_path / "done.json")["status"] == "correct"
    assert "part" not in read_json(tmp_path / "done.json")


def test_unrealizable_needs_every_part_refuted(refuted, tmp_path):
    assert lacuna_json("merge", UNFAIR, *refuted, status=1)["status"] == "unrealizable"
    unknown = write_json(tmp_path / "unknown", {**read_json(refuted[2]), "status": "unknown"})
    for stand_in in ([], [refuted[0]], [unknown], [os.devnull]):
        answer = lacuna_json("merge", UNFAIR, *refuted[:2], refuted[3], *stand_in, status=3)
        assert answer["open_parts"] == [3]
    lacuna("merge", UNFAIR, os.devnull, status=3)


def test_merge_refuses_what_does_not_belong(refuted, tmp_path):
    first = read_json(refuted[0])
    whole = write_json(tmp_path / "whole", lacuna_json("solve", UNFAIR, status=1))
    recut = write_json(tmp_path / "recut", {**first, "part": {
        **first["part"], "whole": first["part"]["whole"] + "0"}})
    false_yes = write_json(tmp_path / "false", {**first, "status": "solved"})
    for words, message in [([ABP, *refuted], "another problem"),
                           ([UNFAIR, *refuted, "--nonblocking", "none"], "another problem"),
                           ([UNFAIR, whole], '"part"'),
                           ([UNFAIR, refuted[0].with_suffix(".json")], "solve PART --json"),
                           ([UNFAIR, recut, *refuted[1:]], "different splits"),
                           ([UNFAIR, false_yes], "is wrong")]:
        assert message in lacuna("merge", *words, status=2).stderr


def test_a_part_cannot_be_solved_under_other_requirements(refuted):
    done = lacuna("solve", refuted[0].with_suffix(".json"), "--nonblocking", "weak", status=2)
    assert "give that flag to split" in done.stderr


def test_split_leaves_an_earlier_split_alone(refuted):
    part = refuted[0].with_suffix(".json")
    before = part.read_text()
    done = lacuna("split", ABP, "--parts", 4, "-o", part.parent, status=2)
    assert "earlier split" in done.stderr and part.read_text() == before


@pytest.mark.parametrize("parts", ["0", "-3", "2.5", "", "10001", "9" * 30])
def test_a_bad_number_of_parts(parts, tmp_path):
    assert "parts" in lacuna("split", ABP, "--parts", parts, "-o", tmp_path, status=2).stderr


def test_renamings_of_blank_states_are_left_out_unless_asked_for(tmp_path):
    problem = write_json(tmp_path / "blank.json", {"version": 1, "processes": [
        {"name": "P", "outputs": ["a"], "initial": "s", "extra_states": 2}]})
    totals = []
    for flags in ([], ["--without", "order"]):
        done = lacuna("split", problem, "--parts", 100, "-o", tmp_path / str(len(flags)),
                      "--json", *flags)
        assert "too small" in done.stderr
        totals.append(sum(int(lacuna_json("count", part)["count"])
                          for part in json.loads(done.stdout)["parts"]))
    # The initial state loops (16 ways), or leads to either blank state (11 ways each).
    assert totals == [16 + 11, 16 + 2 * 11]


def start_recipe(problem, folder, hold=""):
    """Run the recipe on 6 parts, one at a time. It logs each solve, and hangs in part `hold`."""
    logger = folder / "logging lacuna"
    logger.write_text(f"""#!/bin/sh
[ "$1" != solve ] || echo "$2" >> ../solved
[ "$2" != "$HOLD" ] || {{ echo $$ > ../held; exec sleep 100; }}
exec '{LACUNA}' "$@"
""")
    logger.chmod(0o755)
    return subprocess.Popen(
        ["bash", EXAMPLES / "cluster" / "parallel.sh", problem, "my parts", "6", "--jobs", "1"],
        env={**os.environ, "LACUNA": str(logger), "HOLD": hold, "PARALLEL_HOME": str(folder)},
        cwd=folder, stdout=subprocess.PIPE, text=True, start_new_session=True)


def solved_parts(folder):
    return [int(name[len("part-")]) for name in (folder / "solved").read_text().split()]


def test_parallel_stops_at_the_first_solution(tmp_path):
    first = next(number for number, result in enumerate(solve_parts(ABP, tmp_path / "all", 6), 1)
                 if read_json(result)["status"] == "solved")
    assert first < 6
    for _ in range(2):
        with start_recipe(ABP, tmp_path) as run:
            assert run.communicate(timeout=100)[0].startswith("solved") and run.returncode == 0
        assert solved_parts(tmp_path) == list(range(1, first + 1))


def test_parallel_resumes_after_a_kill(tmp_path):
    os.mkfifo(tmp_path / "held")
    with start_recipe(UNFAIR, tmp_path, hold="part-4.json") as run:
        held = int(subprocess.check_output(["cat", tmp_path / "held"], timeout=100))
        os.killpg(run.pid, signal.SIGKILL)
        os.kill(held, signal.SIGKILL)
    with start_recipe(UNFAIR, tmp_path) as run:
        assert run.communicate(timeout=100)[0].startswith("unrealizable") and run.returncode == 1
    assert solved_parts(tmp_path) == [1, 2, 3, 4, 4, 5, 6]
