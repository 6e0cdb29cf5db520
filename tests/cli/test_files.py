"""Problem files as people save them."""

import tempfile
from pathlib import Path

from program import ROD, WINE, ProgramTest, run

HALF = [0.3102866756145, 0.5902003295254, 0.8123410630149, 0.9549641933435]
COEFFICIENTS = HALF + [1.004108774801] + HALF[::-1]


class Files(ProgramTest):
    def assert_rod(self, data: bytes, warnings: list[str]) -> None:
        result = self.results(data, "--basis", "linear", "-n", "9")[0]
        self.assert_near(result["coefficients"], COEFFICIENTS, 1e-8)
        self.assertEqual([warning["code"] for warning in result["warnings"]], warnings)

    def test_unicode_and_line_ends(self) -> None:
        for encoding in "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be":
            for end in "\n", "\r\n", "\r":
                with self.subTest(encoding=encoding, end=end):
                    self.assert_rod(ROD.replace("pi", "π").replace("\n", end).encode(encoding), [])

    def test_legacy_prose(self) -> None:
        titles = {"cp1251": "Метод Ритца", "cp1250": "Przykład rozwiązania", "gbk": "近似解法"}
        for encoding, title in titles.items():
            with self.subTest(encoding):
                if WINE and encoding == "gbk":
                    self.skipTest("Wine 8 lacks the code page for GB 18030")
                data = f"{ROD}title = {title}\n".encode(encoding)
                self.assert_rod(data, ["encoding"])
                self.assertEqual(self.output(data).splitlines()[0], title)

    def test_legacy_formula(self) -> None:
        data = (ROD.replace("q = pi^2", "q = х") + "title = Метод Ритца\n").encode("cp1251")
        self.assert_refused(run("solve", "-", text=data), 2, r"^<stdin>:3:5: .*Windows-1251")

    def test_unknown_key(self) -> None:
        self.assert_rod(f"{ROD}author = me\n".encode(), ["unknown-key"])
        misplaced = ROD.replace("q = pi^2", "q = eps") + "eps = 1\n"
        self.assert_refused(run("solve", "-", text=misplaced), 2, r":3:5: .*\[parameters\]")

    def test_columns_count_characters(self) -> None:
        text = ROD.replace("q = pi^2", "q = π²·zz")
        self.assert_refused(run("solve", "-", text=text), 2, "^<stdin>:3:8: ")

    def test_paths(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            for name in "задача 1.ritz", "例题.ritz", "latin\udce9.ritz":
                path = Path(folder, name)
                path.write_text(ROD)
                self.assertEqual(run("solve", str(path)).stdout.decode(), self.output(ROD))
            self.assert_refused(run("solve", folder), 2, "directory")
            self.assert_refused(run("solve", f"{folder}/нет"), 2, "нет: .*no such file")

    def test_limits(self) -> None:
        deep = ROD.replace("2*pi^2*sin(pi*x)", "(" * 2000 + "x" + ")" * 2000)
        self.assert_refused(run("solve", "-", text=deep), 2, "nest|deep|long")
        self.assert_refused(run("solve", "-", text=""), 2, "empty")
        self.assert_refused(run("solve", "-", text=ROD + "# padding\n" * 3_000_000), 2, "1 MiB")
        self.assert_refused(run("solve", "/dev/zero"), 2, "1 MiB")
        self.assert_rod(ROD.encode().ljust(1 << 20, b"#"), [])
