"""Seeded problems whose solution lies in a nonlinear trial family. Its coefficients must be found."""

import cmath
import random
import re

from program import ProgramTest

PROBLEMS = 18
STEP = 1e-30  # imaginary, which gives a derivative without cancellation

# Each is 0 at x = 0. The last two are 1 at x = 1.
FAMILIES = ["A*x*exp(-a*x)", "A*x/(1 + a*x)", "x*exp(-a*x) + A*x^3", "A*sin(a*x) + B*x^2",
            "sinh(a*x)/sinh(a)", "x*exp(a*(x - 1)) + A*x^3*(1 - x)"]


def filled(family: str, values: dict[str, float]) -> str:
    return re.sub(r"\b[ABa]\b", lambda name: f"({values[name[0]]})", family)


class TrialFamilies(ProgramTest):
    def test_a_solution_in_the_family_is_found(self) -> None:
        chance = random.Random(16)
        for i in range(PROBLEMS):
            family = FAMILIES[i % len(FAMILIES)]
            values = {name: round(chance.uniform(0.7, 2), 2) for name in re.findall(r"\b[ABa]\b", family)}
            solution = filled(family, values)
            operator = f"-((2 + sin({chance.randint(1, 4)}x)) y')' + {chance.uniform(0, 9):.2f} y"
            operator += chance.choice(["", " + y^3"])
            fixed = family in FAMILIES[-2:]
            at_end = complex(eval(solution.replace("^", "**"), vars(cmath) | {"x": 1 + STEP * 1j}))
            right = "y(1) = 1" if fixed else f"y'(1) = {at_end.imag / STEP!r}"
            text = (f"equation = {operator} = {operator.replace('y', f'({solution})')}\n"
                    f"conditions = y(0) = 0; {right}\nguess = a = {values['a'] * chance.uniform(0.9, 1.1)}\n"
                    f"[method]\ntrial = {family}\n")
            with self.subTest(text):
                [result] = self.results(text)
                self.assertEqual(result["warnings"], [])
                self.assertEqual(result["trial"].keys(), values.keys())
                for name, value in values.items():
                    self.assert_near(result["trial"][name], value, 1e-7, name)
                self.assertLess(result["errors"]["max"], 1e-9)
