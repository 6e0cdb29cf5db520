"""Other locales, full disks, closed pipes, terminals and scarce memory."""

import os
import re
import resource
import signal
import subprocess
import tempfile
import unittest

from program import PROGRAM, ROD, ProgramTest, run

FORMATS = "text", "json", "csv", "latex"


def under(locale: str) -> dict[str, str]:
    return os.environ | {"LOCPATH": os.environ["RITZLAB_LOCALES"], "LANGUAGE": "",
                         "LC_ALL": f"{locale}.UTF-8"}


class Surroundings(ProgramTest):
    def test_decimal_comma(self) -> None:
        text = ROD.replace("q = pi^2", "q = -30.5") + "author = me\n"
        options = "solve", "-", "-n", "3,7", "--at", "0.25", "--system", "--format"
        for locale in "ru_RU", "pl_PL":
            point = subprocess.check_output(["locale", "decimal_point"], env=under(locale))
            self.assertEqual(point, b",\n")
            for name in FORMATS[1:]:
                plain = run(*options, name, text=text)
                self.assertEqual(plain.returncode, 0)
                self.assertEqual(run(*options, name, text=text, env=under(locale)).stdout,
                                 plain.stdout)
            self.assertEqual(run("examples", "rod", env=under(locale)).stdout,
                             run("examples", "rod").stdout)
            self.assertIn("−9.828916291",
                          run("solve", "-", text=ROD, env=under(locale)).stdout.decode())

    def test_full_disk(self) -> None:
        commands = [["solve", "-", "--format", name, "-n", n] for name in FORMATS
                    for n in ("1", "2000")]
        for command in commands + [["examples"], ["--version"], ["solve", "--help"]]:
            with self.subTest(command), open("/dev/full", "wb") as full:
                self.assert_refused(run(*command, text=ROD, stdout=full), 1, "no space")

    def test_file_size_limit(self) -> None:
        with tempfile.TemporaryFile() as file:
            answer = run("solve", "-", text=ROD, stdout=file,
                         preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assert_refused(answer, 1, "too large")

    def test_closed_pipe(self) -> None:
        for name in FORMATS:
            reading, writing = os.pipe()
            os.close(reading)
            answer = run("solve", "-", "--format", name, text=ROD, stdout=writing)
            os.close(writing)
            self.assert_refused(answer, 1, "broken pipe")

    def test_progress_on_a_terminal(self) -> None:
        """The solves would take minutes. They are stopped once the count has risen."""
        screen, terminal = os.openpty()
        sizes = ",".join(map(str, range(100, 400)))
        with subprocess.Popen([PROGRAM, "solve", "-", "--basis", "triangles", "--brief", "-n", sizes],
                              stdin=subprocess.PIPE, stderr=terminal,
                              env=os.environ | {"LC_ALL": "C"}) as process:
            os.close(terminal)
            assert process.stdin
            process.stdin.write(b"[problem]\nequation = -u_xx - u_yy = 1\n"
                                b"region = 0 < x < 1, 0 < y < 1\nboundary = u = 0\n")
            process.stdin.close()
            shown, percents = b"", [0]
            while len(set(percents)) < 3:
                shown += os.read(screen, 4096)
                percents = [0, *map(int, re.findall("\rSolving… +(\\d+) %".encode(), shown))]
            process.terminate()
        os.close(screen)
        self.assertEqual(percents, sorted(percents))
        self.assertEqual(process.returncode, -signal.SIGTERM)

    @unittest.skipIf(os.environ.get("RITZ_SANITIZED"), "sanitizers reserve terabytes")
    def test_memory_cap(self) -> None:
        """Each cap stops a different allocation."""
        refusals = 0
        for megabytes in 16, 24, 40, 56, 72, 88, 120, 160:
            def cap(size: int = megabytes << 20) -> None:
                resource.setrlimit(resource.RLIMIT_DATA, (size, size))

            with self.subTest(megabytes):
                answer = run("solve", "-", "--basis", "linear", "-n", "1999999", "--at", "0.5",
                             text=ROD, preexec_fn=cap)
                if answer.returncode != 0:
                    self.assert_refused(answer, 1, "not enough memory")
                    refusals += 1
        self.assertGreater(refusals, 1)
