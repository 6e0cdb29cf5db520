"""The window on Windows. Each test ends by closing it, and fails if a library has complained."""

import csv
import math
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from program import ROD, ProgramTest
from window import (PATIENCE, Window, answer_file_dialog, copied, offer, photograph, press, settle,
                    wait_for, wait_for_title)
from wine import PREFIX, windows_path

# Places in the window as it opens.
FUNCTIONAL = 300, 302
Q = 300, 293
FIGURE = 900, 400
SLIDER_Y = 820
SLIDER_X = {9: 622, 20: 688, 100: 814}

TITLE = "Стержень; pręt, 弹性杆"
HATS = f"{ROD}title = {TITLE}\n[method]\nbasis = linear\nn = 3\n"


class WindowTest(ProgramTest):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="Мои задачи 作业 ", dir=PREFIX / "drive_c")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.plain_folder = Path(tempfile.mkdtemp(dir=PREFIX / "drive_c"))  # a name to type
        self.own_folder = next(PREFIX.glob("drive_c/users/*/AppData/Local")) / "ritzlab"
        shutil.rmtree(self.own_folder, ignore_errors=True)

    def start(self, *files: Path, locale: str = "C") -> Window:
        window = Window(*files, locale=locale)
        self.addCleanup(window.kill)
        return window

    def problem(self, text: str) -> Path:
        path = self.folder / "задача 例题.ritz"
        path.write_text(text, "utf-8")
        return path

    def quit(self, window: Window) -> None:
        press("ctrl+q")
        self.assertEqual(window.process.wait(PATIENCE), 0)
        self.assertEqual(window.complaints(), [])
        self.assertEqual(list(self.own_folder.glob("unsaved/*")), [])

    def assert_rod_is_free(self, path: Path) -> None:
        """Of its bed: with q = 0 the solution is 2 sin πx, and hats are exact at their nodes."""
        point, = self.results(path.read_bytes(), "--at", "0.5")[0]["points"]
        self.assert_near(point["value"], 2, 1e-9)

    def export(self, title: str, name: str) -> Path:
        path = self.plain_folder / name
        press("ctrl+e")
        answer_file_dialog(title, windows_path(path))
        wait_for(name, path.exists)
        wait_for_title(".*Ritz Lab")
        return path

    def test_drag_type_save_and_reopen(self) -> None:
        window = self.start()
        window.drag(SLIDER_Y, *SLIDER_X.values())
        *_, midway, n = window.shown_sizes()
        self.assert_near([midway, n], [20, 100], 5)

        window.enter(FUNCTIONAL, "y'^2 - 16*y")
        press("ctrl+s")
        answer_file_dialog("Save the Problem", windows_path(self.plain_folder / "my string"))
        wait_for_title("my string.ritz – Ritz Lab")
        saved, = self.plain_folder.iterdir()
        self.assertEqual(saved.name, "my string.ritz")
        self.assertNotIn(b"\r", saved.read_bytes())
        splines = self.results(saved.read_bytes(), "--at", "0.25")[1]
        self.assertEqual(splines["n"], n)
        self.assert_near(splines["points"][0]["value"], 0.75, 1e-10)  # y = 4x(1 − x)
        self.quit(window)

        window = self.start()
        press("ctrl+o")
        answer_file_dialog("Open a Problem or a Lecture", windows_path(saved))
        wait_for("the saved n", lambda: window.shown_sizes()[-1] == n)
        wait_for_title("my string.ritz – Ritz Lab")
        self.quit(window)

    def test_a_file_in_any_script(self) -> None:
        path = self.problem(HATS.replace("\n", "\r\n"))
        window = self.start(path)
        self.assertEqual(window.shown_sizes()[-1], 3)
        window.enter(Q, "0")
        wait_for_title(f"• {path.name} – Ritz Lab")
        wait_for("the copy for recovery", lambda: list(self.own_folder.glob("unsaved/*.ritz")))
        press("ctrl+s")
        wait_for_title(f"{path.name} – Ritz Lab")
        self.assert_rod_is_free(path)
        self.assertEqual(list(self.folder.iterdir()), [path])
        self.quit(window)

    def test_an_exercise_is_pasted_and_its_results_are_copied(self) -> None:
        path = self.problem(HATS.replace("p = 1\nq = pi^2\nf = 2*pi^2*sin(pi*x)\nexact = sin(pi*x)",
                                         "functional = y'^2"))
        window = self.start(path)
        offer("J[y] = ∫₀¹ (y′² − 16y) dx → min,\r\ny(0) = y(1) = 0")
        press("ctrl+l", "ctrl+a", "ctrl+v")
        wait_for_title(f"• {path.name} – Ritz Lab")
        press("ctrl+s")
        wait_for_title(f"{path.name} – Ritz Lab")
        self.assertIn("∫₀¹ (y′² − 16y)", path.read_text("utf-8"))

        window.click(*FIGURE)
        press("ctrl+c")
        self.assertEqual(wait_for("the figure", lambda: copied("image/png"))[:4], b"\x89PNG")
        press("alt+4")
        settle()
        window.click(*FIGURE)
        press("ctrl+c")
        text = wait_for("the table", lambda: copied("UTF8_STRING")).decode()
        rows = list(csv.DictReader(text.splitlines(), delimiter="\t"))
        self.assert_near([float(row["approximate"]) for row in rows], [0, 0.75, 1, 0.75, 0], 1e-12)
        self.quit(window)

    def test_the_systems_dark_mode_is_followed(self) -> None:
        key = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Themes\Personalize"
        for light in 0, 1:
            subprocess.run(["wine", "reg", "add", key, "/v", "AppsUseLightTheme", "/t", "REG_DWORD",
                            "/d", str(light), "/f"], stdout=subprocess.DEVNULL, check=True)
            window = self.start()
            pixels = settle()
            self.assertEqual(sum(pixels) / len(pixels) > 128, light == 1)
            self.quit(window)

    def test_recovery_after_a_crash(self) -> None:
        path = self.problem(HATS)
        window = self.start(path)
        window.enter(Q, "0")
        wait_for("the copy for recovery", lambda: list(self.own_folder.glob("unsaved/*.ritz")))
        window.kill()

        window = self.start()
        press("alt+r")
        wait_for_title(f"• {path.name} – Ritz Lab")
        press("ctrl+s")
        wait_for_title(f"{path.name} – Ritz Lab")
        self.assert_rod_is_free(path)
        self.quit(window)

    def test_export_of_a_figure_and_the_working(self) -> None:
        window = self.start(self.problem(HATS))
        window.click(*FIGURE)
        self.assertIn(TITLE, self.export("Export the Figure", "a.svg").read_text("utf-8"))
        press("alt+3")
        settle()
        window.click(*FIGURE)
        words = subprocess.check_output(
            ["pdftotext", self.export("Export the Working", "a.pdf"), "-"], encoding="utf-8")
        for part in TITLE.replace(" ", ""), "Theanswer":
            self.assertIn(part, re.sub(r"\s", "", words))
        self.quit(window)

    def test_a_table_is_saved_as_the_users_excel_reads_it(self) -> None:
        for locale, title, separator, point in (("C", "Save the Table", ",", "."),
                                                ("ru_RU", "Сохранение таблицы", ";", ",")):
            window = self.start(self.problem(HATS), locale=locale)
            press("alt+4")
            settle()
            window.click(*FIGURE)
            text = self.export(title, f"{locale}.csv").read_text("utf-8")
            self.assertEqual(text[0], "\ufeff")
            rows = list(csv.DictReader(text[1:].splitlines(), delimiter=separator))
            self.assertEqual((rows[0]["title"], rows[1]["x"]), (TITLE, f"0{point}25"))
            self.assert_near(float(rows[1]["exact"].replace(point, ".")), math.sqrt(0.5), 1e-14)
            self.quit(window)

    def test_every_page_in_both_themes(self) -> None:
        self.own_folder.mkdir()
        for theme in "light", "dark":
            (self.own_folder / "preferences.ini").write_text(f"[window]\ntheme={theme}\n")
            window = self.start()
            seen = set()
            for page in "4321":
                press(f"alt+{page}")
                pixels = settle()
                self.assertEqual(sum(pixels) / len(pixels) > 128, theme == "light")
                seen.add(pixels)
                photograph(f"{theme}-page-{page}")
            self.assertEqual(len(seen), 4)

            for keys, title in ("F1", ".*Help.*"), ("ctrl+shift+o", "Examples"):
                press(keys)
                wait_for_title(title)
                settle()
                photograph(f"{theme}-{title.strip('.*').lower()}")
                press("Escape")
                wait_for_title("Ritz Lab")
            self.quit(window)
