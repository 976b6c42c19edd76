"""Helpers for the tests of the command line: `from conftest import lacuna, ...`."""
import functools
import json
import math
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / os.environ.get("LACUNA_BUILD", "build")
LACUNA = BUILD / "lacuna"
SANITIZE = os.environ.get("LACUNA_SANITIZE", "")
EXAMPLES = ROOT / "examples"
PROBLEMS = ROOT / "benchmarks" / "problems"

# A sanitizer's usual exit status, 1, would pass for "unrealizable".
for _sanitizer in ("ASAN", "UBSAN", "TSAN"):
    os.environ[f"{_sanitizer}_OPTIONS"] = "exitcode=99:" + os.environ.get(
        f"{_sanitizer}_OPTIONS", "")


def lacuna(*arguments, status=0, stdin="", **options):
    """Run the program and return the CompletedProcess, with text output.

    `status` is the exit status to expect, or several, or None for any of the four.
    `stdin` is text or a problem. Other options go to subprocess.run.
    """
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "timeout": 60, **options}
    done = subprocess.run([LACUNA, *map(str, arguments)], encoding="utf-8", check=False,
                          input=stdin if isinstance(stdin, str) else json.dumps(stdin), **options)
    allowed = range(4) if status is None else [status] if isinstance(status, int) else status
    assert done.returncode in allowed, f"{arguments}:\n{done.stdout}\n{done.stderr}"
    return done


def lacuna_json(*arguments, **options):
    """Run the program with --json and return the value that it prints."""
    return json.loads(lacuna(*arguments, "--json", **options).stdout)


def read_json(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def write_json(path, value):
    """Write the value to the file, and return the path."""
    path.write_text(json.dumps(value), encoding="utf-8")
    return path


@functools.cache
def tiny_cases(usual):
    """Random problems with the oracle's facts: seed, family, problem, violations, status,
    completions, count, different and fewest. mk/test.mk tells how to change their number."""
    share = math.ceil(usual * int(os.environ.get("LACUNA_SEED_PERCENT") or 100) / 100)
    seeds = [os.environ.get("LACUNA_FIRST_SEED") or "0",
             os.environ.get("LACUNA_SEEDS") or str(share)]
    lines = subprocess.check_output([BUILD / "tests" / "tiny", *seeds], text=True)
    return [json.loads(line) for line in lines.splitlines()]
