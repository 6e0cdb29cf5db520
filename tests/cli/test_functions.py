"""The elementary functions beside Python's, also where libmvec hands an argument back to libm."""

import math
import random
from collections.abc import Callable

from program import ProgramTest

TOLERANCE = 5 * 2.0**-52  # libmvec's 4 units in the last place, and 1 of Python's
HUGE = 2.0**600

# Each is tried at s x for its scales s, and for x between 1/2 and 1.
FUNCTIONS: dict[str, tuple[Callable[[float], float], list[float]]] = {
    "sin": (math.sin, [4, 2**30]), "cos": (math.cos, [4, 2**30]), "tan": (math.tan, [4, 2**30]),
    "asin": (math.asin, [1, -1]), "acos": (math.acos, [1, -1]), "atan": (math.atan, [4, HUGE]),
    "sinh": (math.sinh, [-4, 300]), "cosh": (math.cosh, [4, 300]), "tanh": (math.tanh, [4, HUGE]),
    "asinh": (math.asinh, [-4, HUGE]), "atanh": (math.atanh, [1, 1 / HUGE]),
    "exp": (math.exp, [-708, 300]), "ln": (math.log, [2, HUGE]), "lg": (math.log10, [2, HUGE]),
    "erf": (math.erf, [-2, 32]), "erfc": (math.erfc, [-2, 26]),
}


class Functions(ProgramTest):
    def assert_values(self, formula: str, function: Callable[[float], float]) -> None:
        generator = random.Random(formula)
        # Round numbers take another way than the rest.
        places = [0.5, 0.75, 1 - 2.0**-30] + [generator.uniform(0.5, 1) for _ in range(20)]
        text = f"equation = -y'' = 1, y(1/2) = y(1) = 0\nexact = {formula}\n"
        options = [f"--at={x!r}" for x in places]
        points = self.results(text, "-b", "linear", "-n", "1", "--brief", *options)[0]["points"]
        for x, point in zip(places, points, strict=True):
            self.assert_near(point["exact"], function(x), TOLERANCE * abs(function(x)),
                             f"{formula} at {x!r}")

    def test_functions(self) -> None:
        for name, (function, scales) in FUNCTIONS.items():
            for scale in scales:
                with self.subTest(name=name, scale=scale):
                    self.assert_values(f"{name}({scale!r} x)", lambda x: function(scale * x))

    def test_powers(self) -> None:
        self.assert_values("x^0.3", lambda x: math.pow(x, 0.3))
        self.assert_values("(2x)^(400.3 x)", lambda x: math.pow(2 * x, 400.3 * x))
