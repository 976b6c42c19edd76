#!/usr/bin/env python3
"""Time `check` on the complete alternating-bit protocol with long channels, and Spin beside it."""
import argparse
import json
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

import families
from measure import HERE, PROGRAM, Run, median_run, print_heading, print_row, run, show_seconds

CAPACITIES = [50, 108]
RUNS = 3


def print_run(label: str, capacity: int, one: Run) -> None:
    states, peak = one.stats["states"], one.stats["peak_megabytes"]
    print_row([label, capacity, f"{states:,}", show_seconds(one),
               f"{states / one.seconds / 1e6:.1f} million", f"{peak * 2**20 / states:.0f}"])


def check(program: Path, folder: Path, capacity: int, with_liveness: bool) -> Run:
    problem = families.generate("complete", capacity)
    problem["monitors"] = [m for m in problem["monitors"] if with_liveness or "accepting" not in m]
    path = folder / "abp.json"
    path.write_text(json.dumps(problem))
    middle = median_run([run(program, "check", path) for _ in range(RUNS)])
    if middle.status != "correct":
        raise SystemExit(f"capacity {capacity}: {middle.status}")
    return middle


def spin(folder: Path, capacity: int, states: int) -> Run:
    """Spin is told how large a table and a stack it needs, and its compile time is not counted."""
    subprocess.run(["spin", f"-DCAPACITY={capacity}", "-a", HERE / "abp.pml"], cwd=folder,
                   check=True)
    subprocess.run(["cc", "-O2", "-DSAFETY", "-DNOREDUCE", "-o", "pan", "pan.c"], cwd=folder,
                   check=True)
    seconds = []
    for _ in range(RUNS):
        start = time.perf_counter()
        output = subprocess.check_output(
            ["./pan", "-n", f"-w{states.bit_length()}", f"-m{states // 4}"], cwd=folder, text=True)
        seconds.append(time.perf_counter() - start)
    stored = re.findall(r"(\S+) states, stored", output)
    if "errors: 0" not in output or "too small" in output or float(stored[0]) != states:
        raise SystemExit(f"Spin does not find the same {states} states:\n{output}")
    peak = float(re.findall(r"(\S+)\s+total actual memory", output)[0])
    return Run("correct", statistics.median(seconds), {"states": states, "peak_megabytes": peak})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", type=Path, default=PROGRAM)
    program = parser.parse_args().program
    print_heading("checker", "capacity", "states", "time", "states a second", "bytes a state")
    with tempfile.TemporaryDirectory() as name:
        for capacity in CAPACITIES:
            safety = check(program, Path(name), capacity, False)
            print_run("Lacuna, without liveness", capacity, safety)
            print_run("Spin, without liveness", capacity,
                      spin(Path(name), capacity, safety.stats["states"]))
            print_run("Lacuna, with liveness", capacity, check(program, Path(name), capacity, True))


if __name__ == "__main__":
    main()
