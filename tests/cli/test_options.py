"""The commands and their options."""

import math

from program import ROD, ProgramTest, run

LOADED = "equation = -y'' = w\nfrom = 0\nto = 1\nleft = y = 0\nright = y = 0\n"
STRING = LOADED.replace("= w", "= lambda y")


class Options(ProgramTest):
    def test_help(self) -> None:
        self.assertRegex(run("--version").stdout.decode(), r"^ritzlab-cli \d+\.\d+")
        self.assertIn("examples", run("--help").stdout.decode())
        manual = run("solve", "--help").stdout.decode()
        for option in "--basis -n --at --set --tolerance --system --brief --format".split():
            self.assertIn(option, manual)
        drawing = run("plot", "--help").stdout.decode()
        self.assertIn("--basis", drawing)
        self.assertNotIn("--format", drawing)
        self.assert_refused(run(), 2, "usage")
        self.assert_refused(run("slove"), 2, "slove")

    def test_mistakes(self) -> None:
        for options, pattern in {
            "--frobnicate": "frobnicate",
            "another.ritz": "one problem file",
            "--format xml": "xml.*json",
            "--basis spline3": "spline3",
            "-n 2.5": "whole number",
            "-n -3": "at least 1",
            "-n 3,,5": "^ritzlab-cli: -n",
            "-n 1999999,1e30": "at most",
            "--basis linear --basis sine -n 501": "sine.*at most 500",
            "--at 1.5": "outside",
            "--at x": "--at x",
            "--at 0 --step 0.1": "either",
            "--step 0": "positive",
            "--step 1e-9": "at most",
            "--mode 2": "no mode 2",
            "--tolerance -1": "positive",
            "--tolerance 1e-3 -n 5": "either",
            "--set eps": "NAME=VALUE",
            "--set eps=1": "no parameter",
            "--system -n 100000": "at most",
        }.items():
            with self.subTest(options):
                self.assert_refused(run("solve", "-", *options.split(), text=ROD), 2, pattern)

    def test_bases_are_outermost(self) -> None:
        results = self.results(ROD, "--basis", "sine,linear", "-n3,7", "-n", "15")
        self.assertEqual([(result["basis"], result["n"]) for result in results],
                         [(basis, n) for basis in ("sine", "linear") for n in (3, 7, 15)])
        self.assertIsNone(results[3]["orders"])
        self.assert_near(results[5]["orders"]["l2"], 2, 0.05)

    def test_points(self) -> None:
        def places(*options: str) -> list[float]:
            return [point["x"] for point in self.results(ROD, *options)[0]["points"]]

        tenths = [i / 10 for i in range(11)]
        self.assertEqual(places("-n", "3"), [0, 0.25, 0.5, 0.75, 1])
        self.assertEqual(len(places("-n", "100")), 102)
        self.assert_near(places("-n", "101"), tenths, 1e-15)
        self.assert_near(places("--basis", "sine"), tenths, 1e-15)
        self.assert_near(places("--step", "0.4"), [0, 0.4, 0.8, 1], 1e-15)
        self.assertEqual(places("--at", "π/4", "--at", "0,5"), [math.pi / 4, 0.5])

    def test_brief(self) -> None:
        result = self.results(ROD, "--brief", "--basis", "sine", "--at", "0.25")[0]
        self.assertEqual([result[key] for key in ("coefficients", "errors", "orders")], [None] * 3)
        point = result["points"][0]
        self.assert_near([point["value"], point["exact"], point["derivative"]],
                         [0.5**0.5, 0.5**0.5, math.pi * 0.5**0.5], 1e-12)

    def test_settings(self) -> None:
        def middle(text: str, *settings: str) -> float:
            return float(self.results(text, "--at", "0.5", *settings)[0]["points"][0]["value"])

        declared = LOADED + "[parameters]\nε = 4; 1; 9\nw = 2ε\n"
        self.assert_near(middle(declared), 1, 1e-13)
        self.assert_near(middle(declared, "--set", "eps=12"), 3, 1e-13)
        self.assert_near(middle(LOADED, "--set", "w=1", "--set", "w = 2^4"), 2, 1e-13)
        self.assert_refused(run("solve", "-", "--set", "w=(", text=declared), 2,
                            r"^ritzlab-cli: --set w=\(: ")

    def test_method(self) -> None:
        self.assertEqual(self.results(ROD)[0]["method"], "ritz")
        result = self.results(LOADED.replace("= w", "+ y' = 1"))[0]
        self.assertEqual([result[key] for key in ("method", "functional", "stationary")],
                         ["galerkin", None, None])

    def test_modes(self) -> None:
        result = self.results(STRING, "--basis", "sine", "-n", "2", "--mode", "2", "--at", "1/4",
                              "--system")[0]
        self.assert_near(result["points"][0]["value"], math.sqrt(2), 1e-12)
        self.assert_near(result["mass"], [[0.5, 0], [0, 0.5]], 1e-13)
        self.assertIsNone(result["load"])

    def test_examples(self) -> None:
        names = [line.split()[0] for line in run("examples").stdout.decode().splitlines()]
        self.assertGreaterEqual(len(names), 30)
        text = run("examples", names[0]).stdout
        self.assertIn(b"format = 1\n", text)
        self.assert_near(self.results(text)[0]["functional"], -9.828916291472, 1e-9)
        self.assert_refused(run("examples", "nothing"), 2, "no such example")
