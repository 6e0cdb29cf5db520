"""Seeded manufactured solutions for the products and the polynomials of the plane, with sides of
every kind. The program is told the data that follow from a solution, and not the solution."""

import math
import random

from program import ProgramTest

PROBLEMS = 8
NU = 0.3

# Each side of 0 < x < 1.5, 0 < y < 1: its equation, its axis, the other one, and the outward sign.
SIDES = [("x = 0", "x", "y", -1), ("x = 1.5", "x", "y", 1), ("y = 0", "y", "x", -1),
         ("y = 1", "y", "x", 1)]
POINTS = [(0.3, 0.2), (0.8, 0.45), (0.55, 0.6)]


def wave(chance: random.Random) -> str:
    a, b, c, d = (f"{chance.uniform(0.4, 1.6):.2f}" for _ in range(4))
    return f"(sin({a}*x + {b}*y + {c}) + {d}*x*y*y)"


def met(operator: str, name: str, solution: str) -> str:
    """The equation in which the operator does to the unknown what it does to the solution."""
    return f"{operator.replace('#', name)} = {operator.replace('#', solution)}"


def side_condition(kind: str, side: tuple[str, str, str, int], name: str, solution: str) -> str:
    place, n, t, sign = side
    slope = f"{name}_n = {sign} {solution}_{n}"
    value = met("#", name, solution)
    conditions = {
        "fixed": [value],
        "flux": [slope],
        "robin": [f"2{name} + {slope} + 2{solution}"],
        "clamped": [value, slope],
        "bent": [value, f"{name}_nn = {solution}_{n}{n}"],
        "laplace": [value, met("Δ#", name, solution)],
        "elastic": [value, f"{name}_nn + 3{slope.replace('= ', '= 3 * ')} + {solution}_{n}{n}"],
        "sliding": [slope, met(f"#_{n}{n}{n}", name, solution)],
        "free": [met(f"#_{n}{n} + {NU} #_{t}{t}", name, solution),
                 met(f"#_{n}{n}{n} + {2 - NU} #_{n}{t}{t}", name, solution)],
    }[kind]
    return f"{', '.join(conditions)} on {place}"


class Products(ProgramTest):
    def check(self, text: str, solutions: dict[str, str], basis: str, tolerance: float) -> None:
        places = [f"--at={x},{y}" for x, y in POINTS]
        with self.subTest(f"{text}\n{basis}"):
            result = self.results(text, "--basis", basis, "-n", "11", "--brief", *places)[0]
            for (x, y), point in zip(POINTS, result["points"], strict=True):
                for name, solution in solutions.items():
                    self.assert_near(point["values"][name],
                                     eval(solution, vars(math) | {"x": x, "y": y}), tolerance, name)

    def test_a_rectangular_plate_takes_any_mixture_of_sides(self) -> None:
        chance = random.Random(17)
        held = ["clamped", "bent", "laplace", "elastic"]
        for i in range(PROBLEMS):
            solution = wave(chance)
            # A corner between two sides that are not held would need a force of its own.
            loose, operator = (("sliding", "Δ²#") if i % 4 == 0 else
                               ("free", chance.choice(["Δ²#", "#_xxxx + 2#_xxyy + #_yyyy"])))
            kinds = [chance.choice(held) for _ in SIDES]
            kinds[chance.randrange(4)] = loose
            boundary = "; ".join(side_condition(kind, side, "w", solution)
                                 for kind, side in zip(kinds, SIDES))
            self.check(f"equation = {met(operator + ' + x #', 'w', solution)}\n"
                       f"region = 0 < x < 1.5, 0 < y < 1\nboundary = {boundary}\n",
                       {"w": solution}, *[("legendre", 1e-9), ("bspline:5", 1e-7),
                                          ("hermite", 1e-5)][i % 3])

    def test_each_of_two_unknowns_has_its_own_sides(self) -> None:
        chance = random.Random(18)
        for i in range(PROBLEMS):
            u, v = wave(chance), wave(chance)
            boundary = "; ".join(
                side_condition(chance.choice(["fixed", "flux", "robin"]), side, name, solution)
                for name, solution in (("u", u), ("v", v)) for side in SIDES)
            self.check(f"equation = -Δu + 3u + v_x = -Δ{u} + 3{u} + {v}_x; "
                       f"-Δv + 2v + v^3 + u = -Δ{v} + 2{v} + {v}^3 + {u}\n"
                       f"region = 0 < x < 1.5, 0 < y < 1\nboundary = {boundary}\n",
                       {"u": u, "v": v}, *[("legendre", 1e-9), ("bspline", 2e-5),
                                           ("lagrange:2", 1e-3), ("hermite", 2e-5)][i % 4])

    def test_polynomials_serve_a_plate_on_a_cut_ellipse(self) -> None:
        chance = random.Random(19)
        for i in range(PROBLEMS // 2):
            solution = wave(chance)
            a, tilt = f"{chance.uniform(1.5, 3):.2f}", f"{chance.uniform(0.1, 0.3):.2f}"
            curve, line = f"x^2/{a} + y^2", f"y + {tilt} x"
            clamped = [f"x #_x/{a} + y #_y", f"{tilt} #_x + #_y"]  # the slopes across the two
            on_curve, on_line = (met(clamped[side] if side == i % 2 else "Δ#", "w", solution)
                                 for side in (0, 1))
            self.check(f"equation = {met('Δ²#', 'w', solution)}\n"
                       f"region = {curve} < 1, {line} > -0.3\n"
                       f"boundary = w = {solution}, {on_curve} on {curve} = 1; "
                       f"w = {solution}, {on_line} on {line} = -0.3\n",
                       {"w": solution}, "legendre", 1e-8)
