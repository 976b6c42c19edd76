#!/usr/bin/env python3
"""Measure the total work of solving a problem's parts against that of the unsplit run."""
import argparse
import json
import resource
import subprocess
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def run(lacuna: Path, *arguments: object) -> tuple[str, float]:
    """Return what the command prints with --json, and the processor seconds that it took."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run([str(lacuna), *map(str, arguments), "--json"], check=False,
                          capture_output=True, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if done.returncode not in (0, 1):
        raise SystemExit(f"{arguments}: no verdict\n{done.stdout}{done.stderr}")
    return done.stdout, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("problem", nargs="?", type=Path,
                        default=ROOT / "benchmarks/problems/hard/abp-blank-4-4.json")
    parser.add_argument("--parts", type=int, default=16)
    parser.add_argument("--lacuna", type=Path, default=ROOT / "build/lacuna")
    flags = parser.parse_args()

    whole, unsplit = run(flags.lacuna, "solve", flags.problem, "--jobs", 1)
    with tempfile.TemporaryDirectory() as folder:
        listing, cutting = run(flags.lacuna, "split", flags.problem, "--parts", flags.parts,
                               "-o", folder)
        results, seconds = [], []
        for part in json.loads(listing)["parts"]:
            answer, taken = run(flags.lacuna, "solve", part, "--jobs", 1)
            results.append(Path(part).with_suffix(".result"))
            results[-1].write_text(answer, encoding="utf-8")
            seconds.append(taken)
        merged, _ = run(flags.lacuna, "merge", flags.problem, *results)

    status = json.loads(whole)["status"]
    if json.loads(merged)["status"] != status:
        raise SystemExit("the merged verdict differs from that of the unsplit run")
    print(f"{flags.problem.stem}: {status}; processor seconds")
    print(f"unsplit       {unsplit:8.2f}")
    print(f"split itself  {cutting:8.2f}")
    print(f"{len(seconds):3} parts     {sum(seconds):8.2f}  ({sum(seconds) / unsplit:.1f} times)")
    print(f"longest part  {max(seconds):8.2f}")


if __name__ == "__main__":
    main()
