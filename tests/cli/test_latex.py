"""LaTeX is compiled in a document without packages, and the pages are read back."""

import os
import pathlib
import re
import subprocess
import tempfile
import unicodedata

import test_kinds as kinds
from program import PATIENCE, ROD, ProgramTest, run

HATS = "--basis", "linear"
STRING = "equation = -y'' = lambda y\nfrom = 0\nto = 1\nleft = y = 0\nright = y = 0\n"


class Latex(ProgramTest):
    def latex(self, text: str, *options: str) -> str:
        return self.output(text, "--format", "latex", *options)

    def typeset(self, body: str, size: str = "10pt") -> str:
        """The text of the pages. Nothing may stick out, and no character may be missing."""
        with tempfile.TemporaryDirectory() as name:
            folder = pathlib.Path(name)
            (folder / "a.tex").write_text(
                f"\\documentclass[{size}]{{article}}\\pagestyle{{empty}}\n"
                f"\\begin{{document}}\n{body}\\end{{document}}\n", encoding="utf-8")
            answer = subprocess.run(
                ["pdflatex", "-interaction=batchmode", "-halt-on-error", "-no-shell-escape", "a"],
                cwd=folder, env=os.environ | {"TEXMFVAR": name}, capture_output=True,
                timeout=PATIENCE, check=False)
            log = (folder / "a.log").read_text(errors="replace")
            self.assertEqual(answer.returncode, 0, log[-1500:])
            self.assertEqual(
                re.findall(r"Float too large.*|Missing character.*|Overfull.*\(\d\d+\..*", log), [])
            text = subprocess.check_output(["pdftotext", "-layout", "a.pdf", "-"], cwd=folder)
        return unicodedata.normalize("NFKC", text.decode())

    def assert_rows(self, text: str, indices: list[int]) -> None:
        self.assertEqual([int(i) for i in re.findall(r"(?m)^\s*(\d+) +[01]\b", text)], indices)

    def test_no_row_is_lost(self) -> None:
        for n, size in (30, "12pt"), (31, "10pt"), (99, "12pt"), (2500, "10pt"):
            with self.subTest(n=n):
                latex = self.latex(ROD + "title = A rod", *HATS, "-n", str(n))
                self.assert_rows(self.typeset(latex, size), list(range(n + 2)))

    def test_many_tables(self) -> None:
        sizes = range(1, 71)
        text = self.typeset(self.latex(ROD, *HATS, "-n", ",".join(map(str, sizes))))
        self.assert_rows(text, [i for n in sizes for i in range(n + 2)])
        self.assertIn("Table 70: linear, n = 70", text)

    def test_wide_table(self) -> None:
        plane = ("equation = -u_xx - u_yy = -1e-12\nboundary = u = 0\n"
                 "corners = (-1e-5/3, -1e-5/7); (0, -1e-5/7); (0, 0); (-1e-5/3, 0)\n")
        latex = self.latex(plane, *HATS, "-n", "6")
        self.assertEqual(self.typeset(latex, "12pt").count("·"), latex.count(r"\cdot"))

    def test_own_letters(self) -> None:
        shaft = "equation = -θ1''(ξ) = Ω^2 θ1, θ1(0) = θ1(1) = 0\n"
        trial = ("unknown = T_max\nequation = -T_max'' = 1, T_max(0) = T_max(1) = 0\n[method]\n"
                 "trial = alpha x(1 - x) + ж_2 x^2 (1 - x)\n")
        latex = "".join([self.latex(shaft, *HATS, "-n", "2,30", "--system"),
                         self.latex(shaft, *HATS, "--mode", "1"), self.latex(trial),
                         self.latex(STRING.replace("-y", "y"), *HATS, "-n", "1", "--system")])
        for part in (r"\Omega_n", r"c = \Omega^2", r"Ac = \Omega^2 Mc", r"\xi_i", r"\theta_{1,n}",
                     r"T_{max,n}", r"\alpha", r"c = -\lambda"):
            self.assertIn(part, latex)
        self.assertRegex(self.typeset(latex), r"α +0\.5")

    def test_small_systems(self) -> None:
        self.assertRegex(self.typeset(self.latex(ROD, *HATS, "-n", "3", "--system")),
                         r"9\.64493 +−3\.58877")
        self.assertIn("0.333333", self.typeset(self.latex(STRING, *HATS, "-n", "1", "--system")))

    def test_large_systems(self) -> None:
        for problem in ROD, STRING:
            for n in 9, 300:
                text = self.typeset(self.latex(problem, *HATS, "-n", str(n), "--system"))
                entries = re.findall(r"(?m)^\s*(\d+) +(\d+) ", text[text.index("Ac = "):])
                self.assertEqual([(int(i), int(j)) for i, j in entries],
                                 [(i, j) for i in range(1, n + 1) for j in (i - 1, i, i + 1)
                                  if 1 <= j <= n])

    def test_titles(self) -> None:
        titles = {
            "Zażółć gęślą jaźń, ŁĘK": "Zaż",
            "Метод Ритца: ёж, Щука, їжак": "Metod Rittsa: yozh, Shchuka, yizhak",
            "Μέθοδος θ Ω": "θ",
            "里兹方法 (Ritz)，例 3": "[?] (Ritz),[?] 3",
            "√x ≤ ∫ y′² dx ≠ ∂ᵢu ± ∞, 90°, ½": "≤",
            "ok 🙂👍🏽 ❤️ ok": "ok [?] [?] ok",
            r"5% \input{x} $a_1$ & #2 ^^M ~ \fi": "input{x}",
            "Pre\u0301t, naïve, Straße": "Straße",
            "long " * 2000: "long long",
        }
        text = self.typeset("".join(
            self.latex(f'{ROD}title = "{title}"', *HATS, "-n", "1") for title in titles))
        for part in titles.values():
            self.assertIn(part, text)

    def test_any_character_compiles(self) -> None:
        codes = [*range(0x21, 0x7f), *range(0xa0, 0x530), *range(0x1e00, 0x2400),
                 *range(0x27e0, 0x27f0), *range(0x2a70, 0x2a80), *range(0x3000, 0x3040),
                 *range(0xfb00, 0xfb10), *range(0xff00, 0xff70), *range(0x1d6a0, 0x1d720)]
        titles = (" ".join(map(chr, codes[i:i + 95])).replace('"', '""')
                  for i in range(0, len(codes), 95))
        self.typeset("\\clearpage\n".join(
            self.latex(f'{ROD}title = "{title}"', *HATS, "-n", "1") for title in titles))

    def test_a_document_that_has_the_script_gets_it(self) -> None:
        latex = self.latex(ROD + "title = Метод 方法", *HATS, "-n", "1")
        self.assertRegex(latex, r"Umathcode\s+\\caption\{Метод 方法: ")
        self.assertRegex(latex, r"T2A\}=0\s+\\caption\{Метод \[\?\]: ")

    def test_the_working(self) -> None:
        for name, basis, n, part in [
                ("one-term", "polynomial", 2, "5535"), ("one-term", "polynomial", 9, "Solved"),
                ("rod", "linear", 3, "Added up"), ("rod", "bspline", 9, "Solved"),
                ("cantilever", "hermite", 1, "Added up"), ("rayleigh", "polynomial", 3, "det"),
                ("chain", "linear", 5, "Newton"), ("convection", "linear", 40, "too many"),
                ("composite-rod", "linear", 2, "Solved"), ("point-load", "sine", 3, "Solved"),
                ("plane-torsion", "polynomial", 2, "Solved")]:
            with self.subTest(name=name, n=n):
                problem = run("examples", name).stdout.decode()
                latex = self.latex(problem, "--basis", basis, "-n", str(n), "--working")
                self.assertIn(part, self.typeset(latex))

    def test_other_kinds_of_problem(self) -> None:
        cases = [(case.text, case.basis, case.n) for case in kinds.EXACT] + [
            (kinds.PAIR, "bspline", 2), (kinds.WELL, "bspline", 3), (kinds.WELL, "polynomial", 2),
            (kinds.RING, "linear", 3), (kinds.SHEET, "triangles", 1)]
        pages = self.typeset("\\clearpage\n".join(
            self.latex(text, "--basis", basis, "-n", str(n), "--working")
            for text, basis, n in cases))
        self.assertEqual(len(re.findall("The trial function\\W+It meets", pages)), len(cases))
        self.assertIn("continuum", pages)

    def test_the_working_has_the_users_letters(self) -> None:
        problem = ("functional = ∫_0^L (E_1 w''^2 - rho_0 omega^2 w^2) ds, w(0) = w'(0) = 0\n"
                   "eigenvalue = omega\n[parameters]\nE_1 = 2e11\nrho_0 = 1e-7\nL = 2\n")
        latex = self.latex(problem, "--basis", "polynomial", "-n", "1", "--working")
        self.assertIn(r"\rho _{0}", latex)
        self.assertRegex(self.typeset(latex), r"det ?\(K − ω ?2 ?M ?\)")
