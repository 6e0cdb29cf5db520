"""The files that `ritzlab-cli plot` writes."""

import re
import resource
import struct
import subprocess
import tempfile
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from program import ROD, WINE, ProgramTest, Run, run

SVG = "{http://www.w3.org/2000/svg}"
STRING = "[problem]\nequation = -y'' = lambda y\nfrom = 0\nto = 1\nleft = y = 0\nright = y = 0\n"
MEMBRANE = "[problem]\nequation = -Δu = lambda u\nregion = 0 < x < 2, 0 < y < 1\nboundary = u = 0\n"
TITLE = "<b>Rod</b> &amp; 100% стержень"


class PlotTest(ProgramTest):
    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def plot(self, name: str, *arguments: str, text: str = ROD, **options: Any) -> Run:
        return run("plot", "-", "-o", str(self.folder / name), *arguments, text=text, **options)

    def made(self, name: str, *arguments: str, text: str = ROD) -> Path:
        answer = self.plot(name, *arguments, text=text)
        self.assertEqual(answer.returncode, 0, answer.stderr.decode())
        return self.folder / name

    def words(self, *arguments: str, text: str = ROD) -> str:
        path = self.made("figure.pdf", *arguments, text=text)
        return subprocess.check_output(["pdftotext", "-raw", str(path), "-"], encoding="utf-8")

    def test_the_working_comes_with_three_plots(self) -> None:
        words = self.words("--view", "working", "--basis", "linear", "-n", "3")
        for part in "The trial function", "The answer", "Solution", "Basis", "Error":
            self.assertIn(part, words)
        self.assert_refused(self.plot("a.svg", "--view", "working"), 2, "End its name with .pdf")

    def test_every_view_is_a_vector_drawing(self) -> None:
        views = "solution basis error convergence sequence eigenvalues matrix overlap".split()
        drawings = set()
        for view in views:
            path = self.made("figure.svg", "--view", view, "--sweep-to", "30", text=STRING)
            drawings.add(path.read_text("utf-8"))
        self.assertEqual(len(drawings), len(views))
        for drawing in drawings:
            root = ElementTree.fromstring(drawing)
            self.assertEqual(root.get("width"), "600pt")
            self.assertGreater(len(root.findall(f".//{SVG}path")), 20)
            self.assertIsNone(root.find(f".//{SVG}image"))

    def test_pins_come_from_the_file_and_the_options(self) -> None:
        text = ROD + "[view]\npin-1 = legendre; n = 1\n"
        words = self.words("-b", "legendre", "-n", "5", "--pin", "legendre; n = 3", text=text)
        self.assertEqual(re.findall(r"=\s*(\d)", words), ["1", "3", "5"])
        self.assertNotIn("Legendre", self.words("--no-pins", text=text))
        answer = self.plot("figure.svg", "--pin", "linear; n = 2; b = 1")
        self.assertEqual(answer.returncode, 2)
        self.assertIn("no parameter “b”", answer.stderr.decode())

    def test_play_shows_one_frame_at_a_time(self) -> None:
        root = ElementTree.parse(self.made("play.svg", "--play", "4", "--speed", "slow")).getroot()
        self.assertEqual([frame.get("display") for frame in root], ["none"] * 3 + ["inline"])
        shown = []
        for n, frame in enumerate(root, 1):
            self.assertIn(f"n = {n} ", frame.findtext(f"{SVG}desc", ""))
            self.assertEqual(frame[0].get("dur"), "12000ms")
            shown.append([value == "inline" for value in frame[0].attrib["values"].split(";")])
        self.assertEqual([sum(step) for step in zip(*shown)], [1] * 6)
        names = [element.attrib["id"] for element in root.iter() if "id" in element.attrib]
        self.assertEqual(len(names), len(set(names)))
        for use in root.iter(f"{SVG}use"):
            self.assertIn(use.attrib["{http://www.w3.org/1999/xlink}href"][1:], names)
        for name, *more in [["play.pdf"], ["play.svg", "-n", "2"], ["play.svg", "--view", "matrix"]]:
            self.assertEqual(self.plot(name, "--play", "4", *more).returncode, 2)

    def test_equal_unknowns_and_geometric_convergence_in_words(self) -> None:
        answer = run("solve", "-", "-b", "linear,bspline,legendre", "-n", "2,9", "--equal-unknowns",
                     text=ROD)
        self.assertIn("B-spline, n = 7: the Ritz method with 9 unknowns", answer.stdout.decode())
        self.assertIn("unknowns nearest to 2 is 3", answer.stderr.decode())
        pieces, terms = answer.stdout.decode().split("Legendre: how the error falls")
        self.assertNotIn("geometric", pieces)
        self.assertIn("geometric", terms)
        self.assertNotIn("order", terms.splitlines()[2])

    def test_png_has_three_pixels_to_a_point(self) -> None:
        data = self.made("FIGURE.PNG", "--size", "300x200").read_bytes()
        self.assertEqual(data[:8], b"\x89PNG\r\n\x1a\n")
        self.assertEqual(struct.unpack(">II", data[16:24]), (900, 600))

    def test_title_stays_text(self) -> None:
        path = self.made("figure.svg", text=f"{ROD}title = {TITLE} 杆\n")
        self.assertEqual(ElementTree.parse(path).getroot().findtext(f"{SVG}title"), f"{TITLE} 杆")
        # Without Chinese: cairo 1.16 leaks when it embeds such a font, which fails sanitized runs.
        self.assertIn(TITLE, self.words(text=f"{ROD}title = {TITLE}\n"))

    def test_caption_tells_the_parameters(self) -> None:
        values = "[parameters]\neps = 1/50; 0; 1\nk = 3\n"
        for title, caption in ("title = Rod\n", "Rod (ε = 0.02, k = 3)"), ("", "ε = 0.02, k = 3"):
            path = self.made("figure.svg", text=f"{ROD}{title}{values}")
            found = ElementTree.parse(path).getroot().findtext(f"{SVG}title", "")
            self.assertEqual(found.split(), caption.split())
        self.assertIn("0.02", self.words(text=f"{ROD}{values}").splitlines()[0])

    def test_legend_tells_each_n(self) -> None:
        words = self.words("--basis", "linear", "-n", "3,7").replace(" ", "")
        for key in "Exact", "Linear,n=3", "Linear,n=7":
            self.assertIn(key, words)

    def test_matrix_in_numbers(self) -> None:
        # 2/h + 2π²h/3 and −1/h + π²h/6 for h = 1/4.
        words = self.words("--view", "matrix", "--basis", "linear", "-n", "3")
        self.assertEqual(words.count("9.64493"), 3)
        self.assertEqual(words.count("−3.58877"), 4)

    def test_a_surface_keeps_the_angles_of_its_file(self) -> None:
        def picture(*arguments: str, view: str = "") -> bytes:
            return self.made("a.png", *arguments, text=MEMBRANE + "[view]\n" + view).read_bytes()

        turned = picture("--angles", "-60,45")
        self.assertEqual(turned, picture(view="map = surface\nangles = -60, 45\n"))
        self.assertNotEqual(turned, picture("--map", "surface"))
        self.assertEqual(picture(), picture("--map", "contours", view="map = sand\n"))
        self.assertIn("Nodal lines", self.words("--map", "sand", text=MEMBRANE))

    def test_bad_maps(self) -> None:
        for arguments, text, reason in [
            (("--map", "globe"), MEMBRANE, "choose one of contours, surface, sand"),
            (("--angles", "30,100"), MEMBRANE, "an elevation from 0 to 90"),
            (("--map", "surface"), ROD, "in the plane"),
            (("--map", "sand"), MEMBRANE.replace("lambda u", "1"), "no eigenvalues"),
        ]:
            self.assert_refused(self.plot("a.svg", *arguments, text=text), 2, reason)

    def test_bad_requests(self) -> None:
        for arguments, pattern in [
            (("--view", "errors"), "choose one of solution"),
            (("--norm", "l3"), "max, l2"),
            (("--size", "10x10"), "600x400"),
            (("--mode", "2"), "no eigenvalues"),
            (("--levels",), "potential"),
            (("--entry", "1,99"), "from 1 to 9"),
            (("--sweep-to", "0"), "whole"),
        ]:
            self.assert_refused(self.plot("figure.svg", *arguments), 2, pattern)
        self.assert_refused(self.plot("figure.svg", "--mode", "7", text=STRING), 2, "from 1 to 6")
        self.assert_refused(self.plot("figure.jpg"), 2, r"\.svg, \.pdf or \.png")
        self.assert_refused(run("plot", "-", text=ROD), 2, "-o figure.svg")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_no_figure_is_an_error(self) -> None:
        text = STRING.replace("-y'' = lambda y", "-y'' + 10 y' = 1")
        answer = self.plot("figure.svg", "--view", "sequence", text=text)
        self.assert_refused(answer, 1, "functional")

    def test_failed_write_leaves_what_was_there(self) -> None:
        def limit() -> None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

        old = self.folder / "old.svg"
        old.write_text("old")
        for name in () if WINE else ("old.svg", "new.svg"):  # Windows has no such limit
            self.assert_refused(self.plot(name, preexec_fn=limit), 1, "too large")
        self.assert_refused(self.plot("absent/figure.svg"), 1, "no such file")
        self.assertEqual(list(self.folder.iterdir()), [old])
        self.assertEqual(old.read_text(), "old")
