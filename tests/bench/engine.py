#!/usr/bin/python3
"""Times the engine beside its peers, and holds each ratio to its target.

    engine.py BUILD_DIR [ROUNDS [numbers|working|course|references]]

docs/performance.md gives the method. The exit status is 1 if a target is missed.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from math import cos, pi, sin
from pathlib import Path

HERE = Path(__file__).resolve().parent
LARGE = 999_999
TENTH = 99_999
MODES = 1_000
FRAME = 1 / 60
EXERCISES = {"four terms": ("foundation", 4), "ten terms": ("exercise", 10)}
COURSE = sorted((HERE / "course").glob("*.ritz"))  # in each, y(½) = 1 or λ₆ = 36π²
GALLERY = sorted((HERE.parents[1] / "data/examples").glob("*.ritz"))
SLOWEST_SHOWN = 5  # examples, besides any that miss
CORNERS = 200
BESSEL_ZERO = 2.404825557695773  # the first of J₀
ACCURATE = 2e-12  # hats themselves are off by 4e-13 at the largest n


@dataclass(frozen=True)
class Sample:
    seconds: float
    error: float
    peak_bytes: int
    note: str = ""


Contestants = dict[str, Callable[[], Sample]]


@dataclass(frozen=True)
class Target:
    name: str
    value: float
    at_least: float | None = None
    at_most: float | None = None

    def met(self) -> bool:
        return ((self.at_least is None or self.value >= self.at_least)
                and (self.at_most is None or self.value <= self.at_most))

    def __str__(self) -> str:
        line = f"{self.name:<52}{self.value:>9.3g}"
        if self.at_least is None and self.at_most is None:
            return line
        bound = f"≥ {self.at_least:.3g}" if self.at_most is None else f"≤ {self.at_most:.3g}"
        return f"{line}   {bound:<9}{'met' if self.met() else 'MISSED'}"


def run(command: list[str]) -> tuple[str, float, int]:
    """A process's output, its seconds from start to exit, and its peak resident bytes."""
    # Where these two are set they hold OpenBLAS to an older kernel, which would slow the peer.
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}
    environment.setdefault("FF_LOADPATH", "/usr/lib/freefem++")

    # A child of ours would start with this interpreter's peak; a child of time(1) does not.
    start = time.perf_counter()
    done = subprocess.run(["time", "-f", "%M", *command], env=environment, capture_output=True,
                          text=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)} failed:\n{done.stdout}{done.stderr}")
    return done.stdout, seconds, 1024 * int(done.stderr.split()[-1])


def peer(*command: object) -> Sample:
    """A peer prints its error, and may print the seconds of the part that is to count."""
    output, seconds, peak = run([str(word) for word in command])
    answer = json.loads(output)
    return Sample(answer.get("seconds", seconds), answer["error"], peak, answer.get("note", ""))


def solve(build: Path, problem: str, basis: str, n: int) -> Sample:
    output, seconds, peak = run([str(build / "ritzlab-cli"), "solve", str(HERE / problem),
                                 "-n", str(n), "--basis", basis, "--brief", "--at", "0.5",
                                 "--format", "json"])
    result = json.loads(output)["results"][0]
    if result["eigenvalues"]:
        return Sample(seconds, result["eigenvalues"][5] / (6 * pi) ** 2 - 1, peak)
    return Sample(seconds, result["points"][0]["value"] - 1, peak)


def work_out(build: Path, problem: str, n: int) -> Sample:
    """Its note is J as a formula."""
    output, seconds, peak = run([str(build / "ritzlab-cli"), "solve", str(HERE / f"{problem}.ritz"),
                                 "-n", str(n), "--basis", "polynomial", "--brief", "--at", "0.5",
                                 "--working", "--format", "json"])
    working = json.loads(output)["results"][0]["working"]
    if not working["exact"]:
        sys.exit(f"{problem}: {working['reason']}")
    return Sample(seconds, 0, peak, working["functional"])


def whole(build: Path, *words: object) -> Sample:
    _, seconds, peak = run([str(build / "ritzlab-cli"), *map(str, words)])
    return Sample(seconds, 0, peak)


def polygon_modes(build: Path) -> Sample:
    """Three modes with their reference. The error is the first eigenvalue's distance from that of
    the disc of the same area."""
    turn = 2 * pi / CORNERS
    corners = "; ".join(f"({cos(k * turn):.12f}, {sin(k * turn):.12f})" for k in range(CORNERS))
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", suffix=".ritz") as file:
        print("[problem]", f"corners = {corners}", "equation = -Δu = λu", "boundary = u = 0",
              "modes = 3", sep="\n", file=file, flush=True)
        output, seconds, peak = run([str(build / "ritzlab-cli"), "solve", file.name, "-n", "7",
                                     "--basis", "triangles", "--format", "json"])
    lowest = json.loads(output)["results"][0]["eigenvalues"][0]
    return Sample(seconds, lowest * sin(turn) / turn / BESSEL_ZERO ** 2 - 1, peak)


def reference_contestants(build: Path) -> Contestants:
    return {"examples": partial(whole, build, "examples"),
            "polygon": partial(polygon_modes, build),
            **{path.name: partial(whole, build, "solve", path) for path in GALLERY}}


def working_contestants(build: Path) -> Contestants:
    contestants: Contestants = {}
    for name, exercise in EXERCISES.items():
        contestants[name] = partial(work_out, build, *exercise)
        contestants[f"SymPy, {name}"] = partial(peer, HERE / "peers/with_sympy.py", *exercise,
                                                contestants[name]().note)
    return contestants


def number_contestants(build: Path) -> Contestants:
    numpy = HERE / "peers/with_numpy.py"
    return {
        "hats": lambda: solve(build, "rod.ritz", "linear", LARGE),
        "hats, a tenth": lambda: solve(build, "rod.ritz", "linear", TENTH),
        "cubics": lambda: solve(build, "rod.ritz", "bspline", LARGE),
        "NumPy, refined": lambda: peer(numpy, "hats", LARGE),
        "FreeFEM": lambda: peer("FreeFem++-nw", "-v", 0, HERE / "peers/hats.edp", LARGE),
        "GSL floor": lambda: peer(build / "tests/bench/gsl-floor", LARGE),
        "six modes": lambda: solve(build, "string.ritz", "linear", MODES),
        "SciPy eigsh": lambda: peer(numpy, "modes", MODES),
        "six modes, many hats": lambda: solve(build, "string.ritz", "linear", TENTH),
        "SciPy eigsh, many hats": lambda: peer(numpy, "modes", TENTH),
        "hats, uneven": lambda: solve(build, "uneven.ritz", "linear", LARGE),
    }


def course_contestants(build: Path) -> Contestants:
    return {f"{path.stem}{part}": partial(solve, build, f"course/{path.name}", "linear", n)
            for path in COURSE for part, n in (("", LARGE), (", a tenth", TENTH))}


def measure(contestants: Contestants, rounds: int) -> dict[str, Sample]:
    """The fastest sample of each contestant. They take turns, so that a slow spell hits all."""
    turns = [{name: call() for name, call in contestants.items()} for _ in range(rounds)]
    return {name: min((turn[name] for turn in turns), key=lambda sample: sample.seconds)
            for name in contestants}


def working_targets(best: dict[str, Sample]) -> list[Target]:
    return [target for name in EXERCISES for target in (
        Target(f"{name} exactly, in frames of a 60 Hz display", best[name].seconds / FRAME,
               at_most=2),
        Target("  times as fast as SymPy", best[f"SymPy, {name}"].seconds / best[name].seconds),
        Target("  whether our J differs from SymPy's", best[f"SymPy, {name}"].error, at_most=0))]


def course_targets(best: dict[str, Sample]) -> list[Target]:
    pairs = {path.stem: (best[path.stem], best[f"{path.stem}, a tenth"]) for path in COURSE}
    return [target for name, (large, tenth) in pairs.items() for target in (
        Target(f"{name}, ten times n: time", large.seconds / tenth.seconds, at_most=12),
        Target("  memory", large.peak_bytes / tenth.peak_bytes, at_most=12),
        Target("  error", abs(large.error), at_most=1e-9))]


def reference_targets(best: dict[str, Sample]) -> list[Target]:
    start = best["examples"].seconds
    solves = sorted((Target(f"{path.stem} with its reference, over `examples`",
                            best[path.name].seconds / start, at_most=25) for path in GALLERY),
                    key=lambda target: -target.value)
    return [
        *(target for i, target in enumerate(solves) if i < SLOWEST_SHOWN or not target.met()),
        # With band factors alone it took over 750 times `examples`; this is a fifth of that.
        Target(f"three modes of a {CORNERS}-gon, over `examples`", best["polygon"].seconds / start,
               at_most=150),
        Target("  the first one's distance from the disc's", abs(best["polygon"].error),
               at_most=1e-2),
    ]


def number_targets(best: dict[str, Sample]) -> list[Target]:
    hats, tenth, modes = best["hats"], best["hats, a tenth"], best["six modes"]
    numpy, eigsh = best["NumPy, refined"], best["SciPy eigsh"]
    many = best["six modes, many hats"]
    return [
        Target("times as fast as refined NumPy", numpy.seconds / hats.seconds, at_least=1.5),
        Target("  our error at x = ½", abs(hats.error), at_most=ACCURATE),
        Target("  NumPy's error at x = ½", abs(numpy.error), at_most=ACCURATE),
        Target("times as fast as FreeFEM", best["FreeFEM"].seconds / hats.seconds, at_least=20),
        Target("time over the GSL floor's", hats.seconds / best["GSL floor"].seconds, at_most=2),
        Target("bytes an unknown", hats.peak_bytes / LARGE, at_most=120),
        Target("cubic B-splines' time over hats'", best["cubics"].seconds / hats.seconds,
               at_most=2.5),
        Target("uneven hats' time over even ones'", best["hats, uneven"].seconds / hats.seconds,
               at_most=2),
        Target("  their error at x = ½", abs(best["hats, uneven"].error), at_most=ACCURATE),
        Target("ten times n: time", hats.seconds / tenth.seconds, at_most=12),
        Target("ten times n: memory", hats.peak_bytes / tenth.peak_bytes, at_most=12),
        Target("ten times n: error (order 2 gives 0.01)", abs(hats.error / tenth.error),
               at_most=0.05),
        Target("six modes, in frames of a 60 Hz display", modes.seconds / FRAME, at_most=2),
        Target("  times as fast as SciPy's eigsh", eigsh.seconds / modes.seconds),
        Target("  the sixth eigenvalue's relative distance from it",
               abs(modes.error - eigsh.error), at_most=1e-9),
        Target(f"six modes with {TENTH} hats, times as fast as eigsh",
               best["SciPy eigsh, many hats"].seconds / many.seconds, at_least=2),
        Target("  the sixth eigenvalue's error (hats give 3e-9)", abs(many.error), at_most=4e-9),
    ]


def processor() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, os.uname().machine)


def main() -> int:
    build, rounds = Path(sys.argv[1]), int(sys.argv[2]) if len(sys.argv) > 2 else 7
    print(f"{processor()}, {len(os.sched_getaffinity(0))} cores, load {os.getloadavg()[0]:.1f} "
          f"at the start; the fastest of {rounds} rounds\n", flush=True)

    parts = {"numbers": (number_contestants, number_targets),
             "working": (working_contestants, working_targets),
             "course": (course_contestants, course_targets),
             "references": (reference_contestants, reference_targets)}
    chosen = [parts[name] for name in sys.argv[3:] or parts]
    best = measure({name: call for contestants, _ in chosen
                    for name, call in contestants(build).items()}, rounds)
    for name, sample in best.items():
        print(f"{name:<26}{1e3 * sample.seconds:>9.1f} ms{sample.peak_bytes / 1e6:>8.1f} MB"
              f"   error {sample.error:>8.1e}   {sample.note}".rstrip())

    verdicts = [target for _, targets in chosen for target in targets(best)]
    print("", *verdicts, sep="\n")
    return 0 if all(target.met() for target in verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
