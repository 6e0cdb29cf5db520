"""Seeded problems on infinite intervals, of any size and place, with manufactured solutions."""

import math
import random
from collections.abc import Callable
from dataclasses import dataclass

from program import ProgramTest

PROBLEMS = 24
STEPS = 300
REACH = 15  # in widths: beyond that no solution here is much above its error


@dataclass
class Made:
    """An operator and a solution in X = (x − centre)/width, of which D is the derivative."""
    operator: str
    solution: str
    ends: tuple[float, float]
    bases: tuple[str, ...] = ("linear", "bspline", "lagrange:2", "hermite", "legendre")
    slope: float | None = None  # of a beam, at its finite end

    def value(self, place: float) -> float:
        return float(eval(self.solution.replace("^", "**"), vars(math) | {"X": place}))

    def text(self, centre: float, width: float) -> str:
        conditions = [f"y({centre + width * end}) = {round(self.value(max(-1e9, min(end, 1e9))), 12)}"
                      for end in self.ends]
        if self.slope is not None:
            conditions.append(f"y'({centre}) = {self.slope / width}")
        equation = f"{self.operator} = {self.operator.replace('y', f'({self.solution})')}"
        equation = equation.replace("X", f"((x - ({centre}))/{width})").replace("D", f"{width}*")
        return f"equation = {equation}\nconditions = {'; '.join(conditions)}\n"


def damped(chance: random.Random) -> Made:
    side = chance.choice([-1, 1])
    return Made(f"-D((2 + 1/(1 + X^2)) D y')' + ({chance.uniform(-1, 1):.2f}) D y' + 2 y",
                f"exp({-side}*X)*cos({chance.uniform(0, 2):.2f}*X + 1)",
                (0, math.inf) if side > 0 else (-math.inf, 0))


def confined(chance: random.Random) -> Made:
    return Made(f"-D D y'' + (1 + X^{chance.choice([2, 4])}) y",
                f"({chance.uniform(-1, 1):.2f} + X)*exp(-X^2/2)", (-math.inf, math.inf))


def algebraic(chance: random.Random) -> Made:
    return Made(f"-D D y'' + {chance.uniform(0.5, 2):.2f} y", "1/(1 + X + X^2)^2", (0, math.inf))


def front(chance: random.Random) -> Made:
    return Made("-D D y'' + y + y^3", f"{chance.uniform(-1, 1):.2f} + tanh(X)", (-math.inf, math.inf))


def saturating(chance: random.Random) -> Made:
    return Made("-D((1 + y^2) D y')' + y", f"{chance.uniform(0.5, 2):.2f} - exp(-X)", (0, math.inf))


def beam(chance: random.Random) -> Made:
    slope = round(chance.uniform(-2, 2), 2)
    return Made(f"D D D D y'''' + {chance.uniform(1, 9):.1f} y", f"(1 + {slope + 1}*X)*exp(-X)",
                (0, math.inf), ("bspline", "hermite", "legendre"), slope)


KINDS: list[Callable[[random.Random], Made]] = [damped, confined, algebraic, front, saturating, beam]


class InfiniteLine(ProgramTest):
    def test_the_reported_error_is_the_true_one_and_falls(self) -> None:
        chance = random.Random(16)
        for i in range(PROBLEMS):
            made = KINDS[i % len(KINDS)](chance)
            width = 10.0 ** chance.randint(-3, 3)
            centre = width * chance.choice([0, 7, -50])
            places = [place for step in range(-STEPS, STEPS + 1)
                      if made.ends[0] <= (place := REACH * (step / STEPS) ** 3) <= made.ends[1]]
            n = chance.randint(12, 16)
            method = "--basis", chance.choice(made.bases), "-n", f"{n},{2 * n + 1}"
            text = made.text(centre, width)
            with self.subTest(text + " ".join(method)):
                errors = []
                points = (f"--at={centre + width * place}" for place in places)
                for result in self.results(text, *method, *points):
                    self.assertEqual(result["warnings"], [])
                    true = max(abs(point["value"] - made.value(place))
                               for point, place in zip(result["points"], places, strict=True))
                    self.assertAlmostEqual(result["errors"]["max"] / true, 1, delta=0.15)
                    errors.append(true)
                self.assertLess(errors[0], 0.1)
                self.assertLess(errors[1], errors[0] / 2.5)
