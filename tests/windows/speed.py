#!/usr/bin/python3
"""Times the engine for Windows beside that for Linux, and holds each ratio to its target.

    speed.py LINUX_PROGRAM WINDOWS_PROGRAM

The two take turns, and the best time of each counts. The time of --version is taken off, since
Wine is slow to start a process. The exit status is 1 if a target is missed.
"""

import sys
from pathlib import Path

from engine import Target, run

BENCH = Path(__file__).resolve().parents[1] / "bench"
ROUNDS = 7
SLOWEST = 2  # times Linux
BRIEF = "--brief --format json --at"
WORK = {
    "hats, n = 2·10⁶": f"rod.ritz -b linear -n 1999999 {BRIEF} 0.5",
    "hats with error norms, n = 10⁶": "rod.ritz -b linear -n 999999 --at 0.5",
    "B-splines, uneven data, n = 10⁶": f"uneven.ritz -b bspline -n 999999 {BRIEF} 0.5",
    "Newton's method, n = 10⁶": f"catenoid.ritz -b linear -n 999999 {BRIEF} 0.5",
    "modes, n = 2·10⁵": f"string.ritz -b linear -n 199999 {BRIEF} 0.5",
    "sines, n = 500": f"uneven.ritz -b sine -n 500 {BRIEF} 0.5",
    "a square, n = 400": f"square.ritz -b linear -n 400 {BRIEF} 0.5,0.5",
    "a membrane's modes, n = 150": f"membrane.ritz -b linear -n 150 {BRIEF} 0.5,0.5",
}
# Without a target. The first is shorter than the scatter of a start, and the second is all printf.
BESIDES = {
    "the working in fractions, n = 10": f"exercise.ritz -b polynomial -n 10 --working {BRIEF} 0.5",
    "a table as CSV, n = 10⁵": "rod.ritz -b linear -n 99999 --format csv",
}


def best_seconds(programs: list[str], arguments: list[str]) -> list[float]:
    rounds = [[run([program, *arguments])[1] for program in programs] for _ in range(ROUNDS)]
    return [min(seconds) for seconds in zip(*rounds)]


def main() -> int:
    programs = sys.argv[1:]
    starts = best_seconds(programs, ["--version"])
    print(f"To start takes {starts[0]:.3f} s on Linux, and {starts[1]:.3f} s under Wine.")
    met = True
    for name, line in (WORK | BESIDES).items():
        file, *options = line.split()
        whole = best_seconds(programs, ["solve", str(BENCH / file), *options])
        linux, windows = (seconds - start for seconds, start in zip(whole, starts))
        target = Target(f"{name:<34}{linux:>7.3f} s{windows:>7.3f} s", windows / linux,
                        at_most=SLOWEST if name in WORK else None)
        print(target, flush=True)
        met &= target.met()
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
