#!/usr/bin/python3
"""Times the engine for Windows beside that for Linux, and holds each ratio to its target.

    speed.py LINUX_PROGRAM WINDOWS_PROGRAM

The two take turns, and the best time of each counts. Wine is slow to start a process, so the time
of --version in the same rounds is taken off. The exit status is 1 if a target is missed.
"""

import sys
from pathlib import Path

from engine import Target, run

BENCH = Path(__file__).resolve().parents[1] / "bench"
ROUNDS = 9
SLOWEST = 2  # times Linux
BRIEF = "--brief --format json --at"
UP_TO_25 = ",".join(map(str, range(1, 26)))
WORK = {
    "hats, n = 2·10⁶": f"rod.ritz -b linear -n 1999999 {BRIEF} 0.5",
    "hats with error norms, n = 10⁶": "rod.ritz -b linear -n 999999 --at 0.5",
    "many functions, n = 10⁶": f"functions.ritz -b linear -n 999999 {BRIEF} 0.5",
    "B-splines, uneven data, n = 10⁶": f"uneven.ritz -b bspline -n 999999 {BRIEF} 0.5",
    "Newton's method, n = 10⁶": f"catenoid.ritz -b linear -n 999999 {BRIEF} 0.5",
    "modes, n = 2·10⁵": f"string.ritz -b linear -n 199999 {BRIEF} 0.5",
    "sines, n = 500": f"uneven.ritz -b sine -n 500 {BRIEF} 0.5",
    "a square, n = 400": f"square.ritz -b linear -n 400 {BRIEF} 0.5,0.5",
    "a membrane's modes, n = 150": f"membrane.ritz -b linear -n 150 {BRIEF} 0.5,0.5",
    "the working, n = 1 to 25": f"exercise.ritz -b legendre -n {UP_TO_25} --working {BRIEF} 0.5",
    "a table as CSV, n = 10⁶": "rod.ritz -b linear -n 999999 --format csv",
    "coefficients as JSON, n = 10⁶": "rod.ritz -b linear -n 999999 --format json",
}


def net_seconds(programs: list[str], arguments: list[str]) -> list[float]:
    commands = [[program, *words] for program in programs for words in (arguments, ["--version"])]
    rounds = [[run(command)[1] for command in commands] for _ in range(ROUNDS)]
    best = [min(seconds) for seconds in zip(*rounds)]
    return [whole - start for whole, start in zip(best[::2], best[1::2])]


def main() -> int:
    met = True
    for name, line in WORK.items():
        file, *options = line.split()
        linux, windows = net_seconds(sys.argv[1:], ["solve", str(BENCH / file), *options])
        target = Target(f"{name:<34}{linux:>7.3f} s{windows:>7.3f} s", windows / linux,
                        at_most=SLOWEST)
        print(target, flush=True)
        met &= target.met()
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
