"""Seeded systems, rings and supported beams with manufactured solutions, which the program is not told."""

import math
import random
import re
from collections.abc import Callable
from dataclasses import dataclass

from program import ProgramTest

STEPS = 500
PROBLEMS = 24


@dataclass
class Made:
    """Each operator has the value that the solutions give it, on [0, 1]."""
    operators: list[str]
    solutions: dict[str, str]
    conditions: list[str]
    bases: tuple[str, ...] = ("linear", "bspline", "lagrange:2", "hermite", "legendre")

    def value(self, name: str, x: float) -> float:
        return float(eval(self.solutions[name].replace("^", "**"), vars(math) | {"x": x}))

    def filled(self, formula: str) -> str:
        return re.sub(r"\b[uvw]\b", lambda name: f"({self.solutions[name[0]]})", formula)

    def fix(self, name: str, *places: float) -> "Made":
        self.conditions += [f"{name}({x}) = {self.value(name, x)!r}" for x in places]
        return self

    @property
    def text(self) -> str:
        equations = "; ".join(f"{operator} = {self.filled(operator)}" for operator in self.operators)
        return f"equation = {equations}\nfrom = 0\nto = 1\nconditions = {'; '.join(self.conditions)}\n"


def wave(chance: random.Random, rate: float = 0) -> str:
    return (f"{chance.uniform(0.5, 2):.2f}*sin({rate or round(chance.uniform(1, 7), 2)}*x"
            f" + {chance.random():.2f})")


def coupled(chance: random.Random) -> Made:
    names = "uvw"[:chance.randint(2, 3)]
    operators = [f"-((2 + sin({chance.randint(1, 4)}x)) {name}')' + {chance.uniform(0, 9):.2f} {name}"
                 f" + ({chance.uniform(-2, 2):.2f}) {names[i - 1]}' + x {names[i - 1]}"
                 for i, name in enumerate(names)]
    chance.shuffle(operators)
    made = Made(operators, {name: wave(chance) for name in names}, [])
    for name in names:
        made.fix(name, 0, 1)
    return made


def nonlinear(chance: random.Random) -> Made:
    strength = f"{chance.uniform(0.5, 5):.2f}"
    return Made([f"-u'' + {strength} u (u^2 + v^2)", f"-((1 + v^2) v')' + {strength} v u^2"],
                {"u": wave(chance), "v": wave(chance)}, []).fix("u", 0, 1).fix("v", 0, 1)


def ring(chance: random.Random) -> Made:
    sign = chance.choice(["", "anti"])
    return Made([f"-((2 + cos(2pi x)) u')' + ({chance.uniform(-3, 3):.2f}) u' + 2 u + u^3"],
                {"u": wave(chance, math.pi * (3 if sign else 2))}, [f"{sign}periodic"])


def half_joined(chance: random.Random) -> Made:
    return Made(["-u'' + 3 u - v", "-v'' - u"], {"u": wave(chance, 2 * math.pi), "v": wave(chance)},
                ["u(0) = u(1)", "u'(0) = u'(1)"]).fix("v", 0, 1)


def supported(chance: random.Random) -> Made:
    places = [place / 10 for place in chance.sample(range(2, 9), 2)]
    return Made([f"w'''' + {chance.uniform(0, 99):.1f} w"],
                {"w": f"sin(pi*x)*{chance.uniform(0.5, 2):.2f} + sin(3*pi*x)/9"},
                ["w''(0) = w''(1) = 0"], ("bspline", "hermite", "legendre")).fix("w", 0, 1, *places)


def beam_and_bar(chance: random.Random) -> Made:
    return Made(["w'''' - u'", "-u'' + w'"], {"u": wave(chance), "w": "x^2*(1 - x)^2*exp(x)"},
                ["w(0) = w'(0) = w(1) = w'(1) = 0"], ("bspline", "hermite")).fix("u", 0, 1)


KINDS: list[Callable[[random.Random], Made]] = [coupled, nonlinear, ring, half_joined, supported,
                                                beam_and_bar]


class Course(ProgramTest):
    def test_the_reported_error_is_the_true_one_and_falls(self) -> None:
        chance = random.Random(16)
        for i in range(PROBLEMS):
            made = KINDS[i % len(KINDS)](chance)
            n = chance.randint(3, 5)
            method = "--basis", chance.choice(made.bases), "-n", f"{n},{2 * n + 1}"
            with self.subTest(made.text + " ".join(method)):
                errors = []
                for result in self.results(made.text, *method, "--step", f"1/{STEPS}"):
                    self.assertEqual(result["warnings"], [])
                    true = math.hypot(*(value - made.value(name, point["x"])
                                        for point in result["points"]
                                        for name, value in point["values"].items())) / math.sqrt(STEPS)
                    self.assertAlmostEqual(result["errors"]["l2"] / true, 1, delta=0.05)
                    errors.append(true)
                self.assertLess(errors[1], errors[0] / 2.5)
