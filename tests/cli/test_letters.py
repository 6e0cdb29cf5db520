"""Reports speak of a problem as it was stated: in its letters, and of its own eigenvalue."""

import csv
import math
import re

from program import ProgramTest, run

BEAM = "equation = w'''' = ω^2 w, w(0) = w''(0) = 0, w(1) = w''(1) = 0\nmodes = 2\n"
ONE_SINE = "--basis", "sine", "-n", "1"


class Letters(ProgramTest):
    def assert_lines(self, text: str, *lines: str) -> None:
        report = [" ".join(line.split()) for line in self.output(text).splitlines()]
        for line in lines:
            self.assertIn(line, report)

    def test_no_usual_letter_is_left(self) -> None:
        for text in (r"functional = \int_0^1 (\dot{q}^2 - 2 t q) dt, q(0) = 0, q(1) = 1",
                     "equation = -T1''(s) = E T1(s), T1(0) = T1(1) = 0"):
            for options in ("--system",), ("--system", "--format", "latex"):
                report = self.output(text, "--basis", "linear", "-n", "3", *options)
                self.assertNotRegex(report, r"(?<![A-Za-z])[xy](?![a-z])|λ|lambda")

    def test_functions_give_way_to_the_unknown(self) -> None:
        for unknown, expansion in ("φ", r"φ ≈ ψ \+ 0.125 χ₁"), ("ψ", r"ψ ≈ γ \+ 0.125 φ₁"):
            text = "equation = -y'' = 1, y(0) = 0, y(1) = 1".replace("y", unknown)
            self.assertRegex(self.output(text, "--basis", "linear", "-n", "1"), expansion)

    def test_messages(self) -> None:
        for text, pattern in (
                ("equation = -w''(s) = 1\nfrom = 0\nto = 1\nleft = w(1) = 0\nright = free", "s = 1"),
                ("equation = -w''(s) = 1/(s - 1/2)^2, w(0) = w(1) = 0", "at s = 0.5"),
                ("equation = -θ''(t) = 1, θ'(0) = θ'(1) = 0", "holds θ in place")):
            self.assertRegex(run("solve", "-", text=text).stderr.decode(), pattern)

    def test_eigenvalue_in_tables(self) -> None:
        rows = list(csv.DictReader(self.output(BEAM, *ONE_SINE, "--format", "csv").splitlines()))
        self.assert_near([float(rows[0][key]) for key in ("eigenvalue", "reference")],
                         [math.pi**2] * 2, 1e-8)
        self.assertRegex(self.output(BEAM, *ONE_SINE, "--system"),
                         r"(?s)Ritz value ω.* 9\.869604.*A c = ω² M c")
        self.assertIn("A c = −λ M c",
                      self.output("equation = y'' = λy, y(0) = y(1) = 0", *ONE_SINE, "--system"))

    def test_statements(self) -> None:
        self.assert_lines("functional = (∫_0^1 R'^2 dr + R(1)^2)/∫_0^1 R^2 dr, R(0) = 0",
                          "Q[R] = [∫ (R'^2) dr + (R(1)^2)] / [∫ (R^2) dr]")
        self.assert_lines("functional = ∫_0^1 (y - y'^2) dx → max, y(0) = 0",
                          "J[y] = ∫ (y - y'^2) dx → max")
        self.assert_lines("equation = x^2 y'' + x y' + λ y = 0, y(1) = y(2) = 0",
                          "Symmetric form, with the integrating factor 1/x:", "-(x y')' = λ y/x")
        self.assert_lines("equation = y'' + e^(x^2) y' + λ y = 0, y(0) = y(1) = 0",
                          "It is made symmetric by a computed integrating factor.")

    def test_pieces_read_back(self) -> None:
        ends = ", y(0) = y(1) = 0\n"
        for load, shown in (
                ("1 for 0 ≤ x ≤ 1/2; x for x ≥ 1/2", "(1 for 0 <= x <= 1/2; x for x >= 1/2)"),
                ("2 for x < 1/3; 0 otherwise", "(2 for x < 1/3; 0 otherwise)")):
            text = f"equation = -y'' = g{ends}[parameters]\ng(x) = {load}\n"
            self.assert_lines(text, f"-y'' = {shown}")
            self.assertEqual(self.results(text), self.results(f"equation = -y'' = {shown}{ends}"))

    def test_named_coefficients(self) -> None:
        # x − x³ = (x − x²) + (x² − x³)
        self.assert_lines("equation = -y'' = 6x, y(0) = y(1) = 0\n[method]\n"
                          "trial = alpha (x - x^2) + b2 (x^2 - x^3)/4\n", "α 1", "b₂ 4")
        # The second term is orthogonal to the first mode.
        self.assert_lines("equation = -y'' = λy, y(0) = y(1) = 0\n[method]\n"
                          "trial = sin(pi x) + sin(2 pi x) + a sin(2 pi x)/2\n", "a −2")

    def test_wrong_exact_solution_is_set_aside(self) -> None:
        # Bratu's solutions have t = √2 cosh(t/4); mpmath gives the roots.
        lower, upper = 1.51716459905075, 10.9387027721221
        for equation, exact, middle in (
                ("-y'' = 1", "x(1 - x)", 1 / 8),
                ("y'' + e^y = 0", f"-2 ln(cosh((x - 1/2) {upper}/2)/cosh({upper}/4))",
                 2 * math.log(math.cosh(lower / 4)))):
            answer = run("solve", "-", "--basis", "linear", "-n", "1", "--at", "1/2",
                         text=f"equation = {equation}, y(0) = y(1) = 0\nexact = {exact}\n")
            self.assertIn("against the reference instead", answer.stderr.decode())
            self.assertIn("Error against a reference", answer.stdout.decode())
            self.assert_near(float(answer.stdout.split()[-2]), middle, 1e-8)

    def test_maximum_mirrors_minimum(self) -> None:
        for integrand, rest in (
                ("y'^2 - 20 y^2 + y^4", "y(0) = y(1) = 0"),
                ("y sqrt(1 + y'^2)", "y(0) = y(1) = 1"),
                ("(y'^2 - 1)^2 + y^2", "y(0) = y(1) = 0"),
                ("(y^3 - x)^2 y'^6", "y(0) = 0, y(1) = 1\nexact = x^(1/3)")):
            with self.subTest(integrand):
                least, greatest = (
                    self.results(f"functional = ∫_0^1 {sign}({integrand}) dx → {goal}, {rest}",
                                 "--basis", "linear", "-n", "7")[0]
                    for sign, goal in (("", "min"), ("-", "max")))
                self.assertEqual(greatest["stationary"], "maximum")
                self.assert_near(greatest["functional"], -least["functional"], 1e-10)
                self.assert_near(greatest["coefficients"], least["coefficients"], 1e-8)
                self.assertEqual(*([warning["code"] for warning in result["warnings"]]
                                   for result in (least, greatest)))
                for warning in greatest["warnings"]:
                    self.assertFalse(re.search("minim|least|below", warning["message"]), warning)
