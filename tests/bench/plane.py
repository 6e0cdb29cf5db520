#!/usr/bin/python3
"""Times the engine in the plane beside FreeFEM, and holds each ratio to its target.

    plane.py BUILD_DIR [ROUNDS]

docs/performance.md gives the method. The exit status is 1 if a target is missed.
"""

import json
import sys
from functools import partial
from math import pi
from pathlib import Path

from engine import HERE, Contestants, Sample, Target, measure, peer, run

SMALL, LARGE, MILLION = 99, 315, 1001  # inner nodes along a side
MILLION_BYTES = 1.5e9  # as the manual states


def solve(build: Path, problem: str, basis: str, n: int) -> Sample:
    output, seconds, peak = run([str(build / "ritzlab-cli"), "solve", str(HERE / f"{problem}.ritz"),
                                 "-n", str(n), "--basis", basis, "--brief", "--at", "0.5,0.5",
                                 "--format", "json"])
    result = json.loads(output)["results"][0]
    if result["eigenvalues"]:
        return Sample(seconds, result["eigenvalues"][5] / (10 * pi ** 2) - 1, peak)
    return Sample(seconds, result["points"][0]["value"] - 1, peak)


RACES = {"Poisson, 99 225": ("square", LARGE), "Poisson, 9 801": ("square", SMALL),
         "six modes, 9 801": ("membrane", SMALL)}


def contestants(build: Path) -> Contestants:
    calls: Contestants = {}
    for name, (problem, n) in RACES.items():
        calls[name] = partial(solve, build, problem, "triangles", n)
        calls[f"FreeFEM, {name}"] = partial(peer, "FreeFem++-nw", "-v", 0,
                                            HERE / f"peers/{problem}.edp", n)
    for n in (SMALL, LARGE):
        calls[f"cubics, n = {n}"] = partial(solve, build, "square", "bspline", n)
    return calls


def targets(best: dict[str, Sample]) -> list[Target]:
    races = {name: (best[name], best[f"FreeFEM, {name}"]) for name in RACES}
    small, large = best[f"cubics, n = {SMALL}"], best[f"cubics, n = {LARGE}"]
    million = best["a million"]
    return [target for name, (ours, theirs) in races.items() for target in (
        Target(f"{name}: times as fast as FreeFEM", theirs.seconds / ours.seconds, at_least=2),
        Target("  our error over FreeFEM's", abs(ours.error / theirs.error), at_most=1.001))] + [
        Target("cubic B-splines, ten times the unknowns: time", large.seconds / small.seconds,
               at_most=25),
        Target("  memory", large.peak_bytes / small.peak_bytes, at_most=15),
        Target("  error (order 4 gives 0.01)", abs(large.error / small.error), at_most=0.02),
        Target("a million unknowns: memory over the stated bound",
               million.peak_bytes / MILLION_BYTES, at_most=1),
        Target("  error over that of a tenth (order 2 gives 0.1)",
               abs(million.error / best["Poisson, 99 225"].error), at_most=0.11)]


def main() -> int:
    build, rounds = Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 7
    best = measure(contestants(build), rounds)
    best["a million"] = solve(build, "square", "triangles", MILLION)
    for name, sample in best.items():
        print(f"{name:<26}{1e3 * sample.seconds:>9.1f} ms{sample.peak_bytes / 1e6:>8.1f} MB"
              f"   error {sample.error:>8.1e}")

    verdicts = targets(best)
    print("", *verdicts, sep="\n")
    return 0 if all(target.met() for target in verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
