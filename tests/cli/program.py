"""Runs the real ritzlab-cli, which ctest names in RITZLAB_CLI."""

import json
import os
import subprocess
import unittest
from typing import Any

PROGRAM = os.environ["RITZLAB_CLI"]
WINE = bool(os.environ.get("RITZLAB_WINE"))  # it is the one for Windows: see tests/windows/run
PATIENCE = 600  # seconds; only a hang takes that long

ROD = """\
[problem]
p = 1
q = pi^2
f = 2*pi^2*sin(pi*x)
exact = sin(pi*x)
from = 0
to = 1
left = y = 0
right = y = 0
"""

Run = subprocess.CompletedProcess[bytes]


def run(*arguments: str, text: str | bytes = "", **options: Any) -> Run:
    """The program's answer to `text` on standard input, in the C locale unless told otherwise."""
    options.setdefault("env", os.environ | {"LC_ALL": "C"})
    options.setdefault("stdout", subprocess.PIPE)
    data = text.encode() if isinstance(text, str) else text
    return subprocess.run([PROGRAM, *arguments], input=data, stderr=subprocess.PIPE,
                          timeout=PATIENCE, check=False, **options)


class ProgramTest(unittest.TestCase):
    def output(self, text: str | bytes, *arguments: str) -> str:
        answer = run("solve", "-", *arguments, text=text)
        self.assertEqual(answer.returncode, 0, answer.stderr.decode())
        return answer.stdout.decode()

    def results(self, text: str | bytes, *arguments: str) -> list[dict[str, Any]]:
        found: list[dict[str, Any]] = json.loads(
            self.output(text, "--format", "json", *arguments),
            parse_constant=lambda name: self.fail(f"{name} is not JSON"))["results"]
        return found

    def assert_refused(self, answer: Run, status: int, pattern: str) -> None:
        self.assertEqual(answer.returncode, status, answer.stderr.decode())
        self.assertRegex(answer.stderr.decode(), f"(?is){pattern}")
        self.assertFalse(answer.stdout)

    def assert_near(self, got: Any, want: Any, tolerance: float, what: str = "") -> None:
        if isinstance(want, list):
            self.assertEqual(len(got), len(want), f"{what}: {got}")
            for index, (one, other) in enumerate(zip(got, want)):
                self.assert_near(one, other, tolerance, f"{what}[{index}]")
        elif isinstance(want, (int, float)) and got is not None:
            self.assertTrue(abs(got - want) <= tolerance,
                            f"{what} is {got}, not {want} within {tolerance}")
        else:
            self.assertEqual(got, want, what)
