"""What is written out for systems, joined ends, supports, infinite intervals and regions.

An exact formula is evaluated at other values of its letters than it was derived at, and held
against the textbook's closed form there."""

import csv
import io
import math
import random
from typing import Any, Callable, NamedTuple

from program import ProgramTest

PAIR = ("functional = ∫_0^(pi/2) (y'^2 + z'^2 + 2y z) dx, "
        "y(0) = z(0) = 0, y(pi/2) = 1, z(pi/2) = -1\n")
TIMOSHENKO = ("functional = EI θ'^2/2 + GA (w' - θ)^2/2\nplus = -P w(L)\nfrom = 0\nto = L\n"
              "left = w = 0; θ = 0\nright = free\n"
              "[parameters]\nEI = 2\nGA = 100\nP = 3\nL = 1.5\n")
RING = ("equation = -u'' + k u = 1 + cos x + sin 2x, u(0) = u(2pi), u'(0) = u'(2pi)\n"
        "[parameters]\nk = 2\n")
SPANS = ("equation = w'''' = q, 0 < x < 2L\n"
         "conditions = w(0) = w(L) = w(2L) = 0; w''(0) = w''(2L) = 0\n[parameters]\nq = 2\nL = 3\n")
LIFTED = ("equation = -y'' = 0, 0 < x < L\nconditions = y(0) = y(L) = 0; y(a) = h\n"
          "[parameters]\nL = 3\na = 1\nh = 2\n")
DIDO = ("functional = ∫_0^L y'^2 dx, y(0) = y(L) = 0\nconstraint = y = S\n"
        "[parameters]\nL = 2\nS = 3\n")
STRINGS = ("equation = -u'' + k (u - v) = lambda u; -v'' + k (v - u) = lambda v\n"
           "from = 0\nto = pi\nleft = u = 0; v = 0\nright = u = 0; v = 0\n"
           "[parameters]\nk = 1\n")
HYDROGEN = ("equation = -y''/2 - Z y/x = lambda y, 0 < x < ∞, y(0) = 0\n[parameters]\nZ = 1\n"
            "[method]\nfunctions = x exp(-Z x); x (2 - Z x) exp(-Z x/2)\n")
WELL = "equation = -y'' - 2 y/cosh(x)^2 = lambda y, -∞ < x < ∞\nmodes = 3\n"
AB = "[parameters]\na = 2\nb = 1\n"
ELLIPSE = "equation = -Δu = 2\nregion = x^2/a^2 + y^2/b^2 < 1\nboundary = u = 0\n" + AB
TRIANGLE = ("equation = -Δu = 2\ncorners = (-a, -sqrt(3) a); (2a, 0); (-a, sqrt(3) a)\n"
            "boundary = u = 0\n[parameters]\na = 2\n")
HALF_DISC = ("equation = -Δu = 8y\nregion = x^2 + y^2 < a^2, y > 0\nboundary = u = 0\n"
             "[parameters]\na = 2\n")
ANNULUS = ("equation = -Δu = 16 (x^2 + y^2) - 4a^2 - 4b^2\nregion = b^2 < x^2 + y^2 < a^2\n"
           "boundary = u = 0\n" + AB + "[method]\ntrial = C (a^2 - x^2 - y^2)(x^2 + y^2 - b^2)\n")
COOLED_DISC = "equation = -Δu = 4\nregion = x^2 + y^2 < a^2\nboundary = u_n + b u = 0\n" + AB
ROUND_PLATE = "equation = Δ²w = b\nregion = x^2 + y^2 < a^2\nboundary = clamped\n" + AB
COOLED = ("equation = Δu = 0\nregion = 0 < x < a, 0 < y < b\n"
          "boundary = u = 0 on x = 0; u_n + k u = 1 on x = a; u_n = 0 elsewhere\n" + AB + "k = 3\n")
NAVIER = ("functional = (w_xx + w_yy)^2/2\nplus = -P w(a/2, b/2)\nregion = 0 < x < a, 0 < y < b\n"
          "boundary = w = 0\n" + AB + "P = 3\n")
SHEET = ("functional = (u_x^2 + v_y^2 + 2 nu u_x v_y + (1 - nu)(u_y + v_x)^2/2)/2\n"
         "region = 0 < x < a, 0 < y < b\n"
         "boundary = u = 0 on x = 0; v = 0 on y = 0; u = h on x = a\n"
         + AB + "nu = 0.3\nh = 0.2\n")

x, y, a, b, h, k, q, nu, L, P, S, Z, EI, GA = (
    0.3, 0.2, 1.3, 0.7, 0.4, 1.7, 0.9, 0.25, 2.1, 1.1, 0.6, 1.9, 3.1, 7.3)
LETTERS = dict(x=x, y=y, a=a, b=b, h=h, k=k, q=q, nu=nu, L=L, P=P, S=S, Z=Z, EI=EI, GA=GA)
FUNCTIONS: dict[str, Callable[[float], float]] = {
    "sin": math.sin, "cos": math.cos, "exp": math.exp, "sqrt": math.sqrt}


class Case(NamedTuple):
    text: str
    basis: str
    n: int
    path: str
    want: float


EXACT = [
    Case(TIMOSHENKO, "polynomial", 3, "solutions.w",
         P * x**2 * (3 * L - x) / (6 * EI) + P * x / GA),
    Case(TIMOSHENKO, "lagrange:3", 1, "functional", -P**2 * (L**3 / (3 * EI) + L / GA) / 2),
    Case(RING, "sine", 5, "solution", 1 / k + math.cos(x) / (k + 1) + math.sin(2 * x) / (k + 4)),
    Case(SPANS, "hermite", 1, "coefficients.0", q * L**3 / 48),
    Case(LIFTED, "linear", 3, "functional", h**2 / (2 * a) + h**2 / (2 * (L - a))),
    Case(DIDO, "polynomial", 3, "solution", 6 * S * x * (L - x) / L**3),
    Case(DIDO, "polynomial", 1, "multipliers.0", 24 * S / L**3),
    Case(STRINGS, "sine", 2, "eigenvalues.1", 1 + 2 * k),
    Case(HYDROGEN, "custom", 2, "eigenvalues.1", -Z**2 / 8),
    Case(ELLIPSE, "polynomial", 1, "functional", -math.pi * a**3 * b**3 / (2 * (a**2 + b**2))),
    Case(ELLIPSE, "polynomial", 2, "solution",
         (a**2 * b**2 - b**2 * x**2 - a**2 * y**2) / (a**2 + b**2)),
    Case(TRIANGLE, "polynomial", 1, "functional", -9 * math.sqrt(3) * a**4 / 10),
    Case(HALF_DISC, "polynomial", 1, "functional", -math.pi * a**6 / 6),
    Case(ANNULUS, "custom", 1, "coefficients.0", 1),
    Case(COOLED_DISC, "polynomial", 3, "solution", a**2 - x**2 - y**2 + 2 * a / b),
    Case(ROUND_PLATE, "polynomial", 1, "solution", b * (a**2 - x**2 - y**2)**2 / 64),
    Case(COOLED, "polynomial", 2, "solution", x / (1 + k * a)),
    Case(COOLED, "linear", 1, "functional", -a * b / (2 * (1 + k * a))),
    Case(NAVIER, "sine", 1, "coefficients.0", 4 * P / (math.pi**4 * a * b * (a**-2 + b**-2)**2)),
    Case(SHEET, "polynomial", 1, "solutions.v", -nu * h * y / a),
]


def value_of(formula: str) -> float:
    names = {"__builtins__": {}, "pi": math.pi, **FUNCTIONS, **LETTERS}
    return float(eval(formula.replace("^", "**"), names))


class Kinds(ProgramTest):
    def sheet(self, text: str, *options: str) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.output(text, "--format", "csv", *options))))

    def test_exact_results_hold_for_other_letters(self) -> None:
        for case in EXACT:
            with self.subTest(case.text, basis=case.basis, n=case.n):
                found: Any = self.results(case.text, "--basis", case.basis, "-n", str(case.n),
                                          "--working", "--brief")[0]["working"]
                self.assertTrue(found["exact"], found["reason"])
                for key in case.path.split("."):
                    found = found[int(key) if key.isdigit() else key]
                self.assert_near(value_of(found), case.want, 1e-12, found)

    def assert_exact(self, text: str, basis: str, n: int) -> None:
        """Exact results are given only if they agree with the numerical engine's."""
        with self.subTest(text, basis=basis, n=n):
            result = self.results(text, "--basis", basis, "-n", str(n), "--working", "--brief")[0]
            self.assertTrue(result["working"]["exact"], result["working"]["reason"])
            self.assert_near([value_of(c) for c in result["working"]["load"]],
                             self.results(text, "--basis", basis, "-n", str(n), "--system",
                                          "--brief")[0]["load"], 1e-9)

    def test_random_ties_are_worked_out(self) -> None:
        pick = random.Random(16).choice
        for _ in range(25):
            ends = pick(["u(0) = u(2), u'(0) = u'(2)", "u(0) = -u(2), u'(0) = -u'(2)",
                         "u(0) = 1, u'(2) + u(2) = 0"])
            support = pick(["", ", u(1/2) = 1/3", ", u(1/2) = 0, u(3/2) = 1"])
            text = (f"equation = -u'' + {pick([0, 1])} u' + u - v = x^{pick([0, 1, 2])}; "
                    f"-((1 + x) v')' + 3v - u = 1, {ends}, v(0) = 1, v(2) = 0{support}\n")
            self.assert_exact(text, pick(["linear", "bspline", "bspline:2", "lagrange:2", "hermite",
                                          "polynomial", "legendre"]), pick([2, 3]))

    def test_random_regions_are_worked_out(self) -> None:
        pick = random.Random(17).choice
        for _ in range(20):
            p, r = pick([1, 2, 3]), pick([2, 4, 5])
            region = pick([f"corners = (0, 0); ({p}, 1/{r}); (1/{r}, {r})",
                           f"corners = (0, 0); ({p + 1}, 0); ({p}, 1); (0, {r})",
                           f"region = {p} (x - 1)^2 + x y + {r} y^2 < 3",
                           f"region = x^2/{p}^2 + y^2/{r} < 1, x > 0, y < 0",
                           f"region = x^2 + y^2 < {r}, 0 < y < sqrt(3) x",
                           f"region = x^2 + y^2 < {p}^2, x < {p}/2"])
            self.assert_exact(f"equation = -Δu + {pick([0, 1])} u = 1 + x y^{p}\n{region}\n"
                              "boundary = u = 0\n", "polynomial", pick([1, 2]))

    def test_each_unknown_has_its_rows(self) -> None:
        rows = self.sheet(PAIR, "--basis", "bspline", "-n", "20", "--at", "0.5", "--at", "1")
        self.assertEqual([row["unknown"] for row in rows], ["y", "y", "z", "z"])
        want = [sign * math.sin(at) for sign in (1, -1) for at in (0.5, 1)]
        for column in "approximate", "reference":
            self.assert_near([float(row[column]) for row in rows], want, 1e-6, column)

    def test_coefficients_say_whose_they_are(self) -> None:
        options = "--basis", "linear", "-n", "5"
        result = self.results(PAIR, *options)[0]
        rows = [row for row in self.sheet(PAIR, *options) if row["i"]]
        self.assertEqual(sorted(int(row["i"]) for row in rows), list(range(1, 11)))
        for row in rows:
            index, sign = int(row["i"]) - 1, 1 if row["unknown"] == "y" else -1
            self.assertEqual(result["coefficients_of"][index], row["unknown"])
            lift = sign * 2 * float(row["x"]) / math.pi
            self.assert_near(lift + result["coefficients"][index], float(row["approximate"]), 1e-13)

    def test_joined_ends_are_listed_from_left_to_right(self) -> None:
        rows = self.sheet(RING, "--basis", "linear", "-n", "99")
        self.assert_near([float(row["x"]) for row in rows],
                         [2 * math.pi * i / 100 for i in range(101)], 1e-13)
        self.assertEqual(sorted(int(row["i"]) for row in rows[:-1]), list(range(1, 101)))
        self.assert_near([float(row["c"]) for row in rows[:-1]],
                         [float(row["approximate"]) for row in rows[:-1]], 1e-13)

    def test_a_support_has_its_row(self) -> None:
        rows = self.sheet(LIFTED, "--basis", "linear", "-n", "2")
        self.assert_near([[float(row["x"]), float(row["approximate"])] for row in rows],
                         [[0, 0], [1, 2], [2, 1], [3, 0]], 1e-13)

    def test_the_continuum_is_marked(self) -> None:
        options = "--basis", "bspline", "-n", "8"
        result = self.results(WELL, *options)[0]
        self.assertEqual(result["in_continuum"], [False, True, True])
        self.assert_near(result["continuum"], 0, 1e-9)
        self.assertEqual([row["continuum"] for row in self.sheet(WELL, *options)], ["0", "1", "1"])
        self.assertEqual(self.output(WELL, *options, "--format", "latex").count("continuum"), 2)
        text = self.output(WELL, *options, "--working")
        self.assertRegex(text, r"(?m)^  2 .* continuum$")
        self.assertEqual(text.count("(continuum)"), 2)
