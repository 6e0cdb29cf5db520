"""What is different on Windows: names of files, the console, the language, fonts and saving."""

import math
import os
import pty
import re
import subprocess
import tempfile
from pathlib import Path

from program import PATIENCE, PROGRAM, ROD, ProgramTest, run
from wine import FOLDER, under, windows_path

NAMES = "задача 1", "例题 二", "zadanie żółte 🙂"


class System(ProgramTest):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="Мои задачи 作业 ")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def plot(self, path: Path, text: str = ROD) -> None:
        answer = run("plot", "-", "-o", windows_path(path), text=text)
        self.assertEqual((answer.returncode, answer.stderr), (0, b""))

    def test_paths_in_any_script(self) -> None:
        for name in NAMES:
            problem = self.folder / f"{name}.ritz"
            problem.write_text(ROD)
            for path in windows_path(problem), problem.name:
                self.assertEqual(run("solve", path, cwd=self.folder).stdout.decode(),
                                 self.output(ROD))
            self.plot(problem.with_suffix(".png"))
            self.assertEqual(problem.with_suffix(".png").read_bytes()[:8], b"\x89PNG\r\n\x1a\n")
            self.assert_refused(run("solve", name), 2, f"^{name}: .*no such file")

    def test_arguments_in_any_script(self) -> None:
        text = "equation = -y'' = ε\nfrom = 0\nto = 1\nleft = y = 0\nright = y = 0\n"
        point = self.results(text, "--set", "ε = 2 π", "--at", "π / 4")[0]["points"][0]
        self.assert_near(point["value"], math.pi**2 / 4 * (1 - math.pi / 4), 1e-2)
        for name in NAMES:
            self.assert_refused(run("solve", "-", "--basis", name, text=ROD), 2, f"--basis {name}:")

    def test_streams_pass_bytes_unchanged(self) -> None:
        for name in "text", "json", "csv", "latex":
            self.assertNotIn("\r", self.output(ROD, "--format", name, "--system"))
        # К is 1A 04 in UTF-16, and 1A ends a stream of text.
        self.assertEqual(self.output(f"title = Канат\n{ROD[10:]}".encode("utf-16"))[:6], "Канат\n")

    def test_console(self) -> None:
        problem = self.folder / "rod.ritz"
        problem.write_text(ROD + "title = Стержень\n")
        screen, console = pty.openpty()
        with subprocess.Popen([PROGRAM, "solve", str(problem), "-b", "linear", "-n", "3"],
                              stdin=console, stdout=console, stderr=console) as program:
            os.close(console)
            shown = b""
            with self.assertRaises(OSError):  # as a terminal says that it has closed
                while chunk := os.read(screen, 4096):
                    shown += chunk
        os.close(screen)
        self.assertEqual(program.returncode, 0)
        for words in "Стержень", "−9.611816756", "φ₁":
            self.assertIn(words, shown.decode(errors="replace"))

    def test_the_users_language(self) -> None:
        def solve(locale: str, *options: str) -> str:
            # A user of Windows has no LC_ALL, so only Wine may see it.
            command = ["wine", "cmd", "/c", "set", "LC_ALL=&",
                       windows_path(FOLDER / "ritzlab-cli.exe"), "solve", "-", *options]
            return subprocess.run(command, env=under(locale), input=text, capture_output=True,
                                  encoding="utf-8", timeout=PATIENCE, check=True).stdout

        text = ROD + "author = me\n"  # for a message in the JSON
        for locale, words in ("ru_RU", "Ритца"), ("pl_PL", "Ritza"), ("zh_CN", "未知"):
            with self.subTest(locale):
                self.assertRegex(solve(locale), f"(?s){words}.*−9\\.828916291")
                for name in "json", "csv":
                    self.assertEqual(solve(locale, "--format", name),
                                     self.output(text, "--format", name))

    def test_figures_have_the_programs_fonts(self) -> None:
        figure = self.folder / "figure.pdf"
        self.plot(figure, ROD + "title = Стержень 弹性杆\n")
        fonts = subprocess.check_output(["pdffonts", figure], text=True)
        self.assertLessEqual({"STIXGeneral-Regular", "STIXGeneral-Italic"},
                             set(re.findall(r"\+(\S+)", fonts)))
        words = subprocess.check_output(["pdftotext", "-raw", figure, "-"], encoding="utf-8")
        self.assertIn("Стержень弹性杆", re.sub(r"\s", "", words))

    def test_saving_over_a_file(self) -> None:
        figure, twin = self.folder / "рисунок.svg", self.folder / "twin.svg"
        figure.write_text("old")
        with figure.open() as old:
            self.plot(figure)
            self.assertEqual(old.read(), "old", "a new file is to take its place")
        drawing = figure.read_bytes()
        self.assertIn(b"</svg>", drawing)

        twin.hardlink_to(figure)
        for contents in b"short", drawing * 2:
            figure.write_bytes(contents)
            self.plot(figure)
            self.assertEqual(twin.read_bytes(), drawing)
        self.assertEqual(set(self.folder.iterdir()), {figure, twin})

    def test_lost_output(self) -> None:
        for name in "text", "csv":
            reading, writing = os.pipe()
            os.close(reading)
            with open(writing, "wb") as pipe, open("/dev/full", "wb") as full:
                for sink in pipe, full:
                    answer = run("solve", "-", "--format", name, text=ROD, stdout=sink)
                    self.assert_refused(answer, 1, "could not be written")

    def test_the_deepest_formula_fits_the_stack(self) -> None:
        load = "abs(" * 190 + "2*pi^2*sin(pi*x)" + ")" * 190
        text = ROD.replace("2*pi^2*sin(pi*x)", load)
        result = self.results(text, "-b", "linear", "-n", "99999", "--at", "0.5")[0]
        self.assert_near(result["points"][0]["value"], 1, 1e-8)

    def test_sums_do_not_depend_on_threads(self) -> None:
        options = "solve", "-", "-b", "linear", "-n", "199999", "--at", "0.3", "--format", "json"
        one, four = (run(*options, text=ROD, env=os.environ | {"RITZ_THREADS": count})
                     for count in "14")
        self.assertEqual((one.returncode, one.stdout), (0, four.stdout))
