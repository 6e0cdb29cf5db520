"""Text, CSV and LaTeX."""

import csv
import io
import math

from program import ROD, ProgramTest, run

HATS = "--basis", "linear", "-n", "3"


class Formats(ProgramTest):
    def rows(self, text: str, *options: str) -> list[dict[str, str]]:
        return list(csv.DictReader(io.StringIO(self.output(text, "--format", "csv", *options))))

    def test_text(self) -> None:
        text = self.output(ROD, *HATS, "--system")
        self.assertIn("J = −9.611816756, a minimum", text)
        self.assertIn("0.725156 φ₁ + 1.02552 φ₂ + 0.725156 φ₃", text)
        self.assertRegex(text, r"2 +0\.5 +1\.025524848 +1\.025524848 +1\.000000000 +0\.0255\n")
        self.assertRegex(text, r"4 +1 +0\.000000000 +0\.000000000 +0\n")
        self.assertRegex(text, r"9\.644934 +−3\.588766 +0 +│ +3\.313708\n")
        self.assertRegex(self.output(ROD, "--basis", "linear", "-n", "39,79"), r"\n +79 .* 2\.00 ")

    def test_the_system_has_the_zeros_of_a_hand_calculation(self) -> None:
        """In 1, cos x, sin x, cos 2x, … A has 0, 2π, 0, 4π on its diagonal, and a₁₄ = 2π."""
        mathieu = "equation = -y'' + 2 cos(2x) y = λy, 0 < x < 2π, periodic\n"
        self.assertRegex(self.output(mathieu, "-b", "sine", "-n", "4", "--system"),
                         r"0 +0 +0 +6\.283185\n +0 +6\.283185 +0 +0\n +0 +0 +0 +0\n")
        sines = "-b", "sine", "-n", "2", "--system"
        self.assertRegex(self.output(ROD, *sines), r"\n +0 +24\.67401 +│ +0\n")
        self.assertIn("9.8696 & 0 \\\\", self.output(ROD, *sines, "--format", "latex"))

    def test_small_entries_beside_huge_ones_stay(self) -> None:
        """For φ₁ = x(L − x), a₁₁ = L³/3 and b₁ = L³/6, while a₆₆ is 10²⁹ times as large."""
        rod = "equation = -y'' = 1 + exp(sin x)/10^9, y(0) = y(1000) = 0\n"
        working = self.output(rod, "-b", "polynomial", "-n", "6", "--working")
        self.assertRegex(working, r"\[ *333330000 +1\.6667·10¹¹ ")
        self.assertRegex(working, r"\[ *166670000\]")

    def test_warnings_go_to_standard_error_once(self) -> None:
        answer = run("solve", "-", text=ROD.replace("exact = sin", "exact = 2 sin"))
        self.assertEqual(answer.returncode, 0)
        self.assertRegex(answer.stderr.decode(), r"\A<stdin>: warning: .*exact.*\n\Z")

    def test_csv(self) -> None:
        rows = self.rows(ROD, "--basis", "linear", "-n", "1,3")
        self.assertEqual(list(rows[0]), "basis n i x c approximate exact error".split())
        self.assertEqual([row["n"] + row["i"] for row in rows], "10 11 12 30 31 32 33 34".split())
        self.assertEqual(rows[3]["c"], "")
        self.assert_near([float(rows[5][key]) for key in ("x", "c", "exact", "error")],
                         [0.5, 1.025524847682, 1, 0.025524847682], 1e-10)
        self.assertIn("reference", self.rows(ROD.replace("exact", "#"))[0])
        self.assertRegex(self.output(ROD, *HATS, "--format", "csv", "--system"),
                         r"linear,3,matrix,2,1,-3\.588766483")

    def test_csv_of_eigenvalues(self) -> None:
        string = "equation = -y'' = lambda y\nfrom = 0\nto = 1\nleft = y = 0\nright = y = 0\n"
        row, = self.rows(string, "--basis", "polynomial", "-n", "1")
        self.assert_near([float(row["eigenvalue"]), float(row["reference"])], [10, math.pi**2], 1e-9)

    def test_title_stays_text(self) -> None:
        for title in "=1+1", "+1", "-1", "@SUM(A1)":
            self.assertEqual(self.rows(f"{ROD}title = {title}\n")[0]["title"], "'" + title)
        self.assertEqual(self.rows(ROD + 'title = a, "b"\n | c\n')[0]["title"], 'a, "b" c')
        latex = self.output(ROD + r"title = 5% \input{x} $a_1$ & #2", *HATS, "--format", "latex")
        self.assertIn(r"{5\% \textbackslash{}input\{x\} \$a\_1\$ \& \#2: ", latex)

    def test_global_coefficients_stand_apart_except_in_csv(self) -> None:
        sine = "--basis", "sine", "-n", "2"
        self.assertRegex(self.output(ROD, *sine), r"i +cᵢ\n[ ─]+\n +1 +1\n +2 +0\n\n +x +Approx")
        self.assertEqual(self.output(ROD, *sine, "--format", "latex").count(r"\begin{table}"), 2)
        self.assertIn("basis,n,i,x,c,approximate,", self.output(ROD, *sine, "--format", "csv"))

    def test_latex(self) -> None:
        latex = self.output(ROD, "--basis", "bspline", "--format", "latex", "--system")
        self.assertIn(r"$0.6777326$ & $1.0000138$ & $1.0000000$ & $1.38 \cdot 10^{-5}$ \\", latex)
        self.assertEqual(latex.count(r"\begin{"), latex.count(r"\end{"))

    def test_many_coefficients_round_trip(self) -> None:
        result = self.results(ROD, "--basis", "linear", "-n", "16383", "--at", "0.25")[0]
        self.assertEqual(len(result["coefficients"]), 16383)
        self.assertEqual(result["coefficients"][4095], result["points"][0]["value"])
