"""A display of the benchmark's own, and the real program on it under a real pointer."""

import math
import os
import re
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
WIDTH, HEIGHT = 1280, 800
SLIDER_Y = HEIGHT - 40
BOX_X = WIDTH - 55
MOVE_SECONDS = 0.008  # a common mouse reports 125 times a second
KEY_SECONDS = 0.08
PATIENCE_SECONDS = 120


@dataclass(frozen=True)
class Frame:
    n: int
    milliseconds: float


@contextmanager
def running(*command: object) -> Iterator[subprocess.Popen[str]]:
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE,
                          stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


def first_line(process: subprocess.Popen[str]) -> str:
    assert process.stdout
    line = process.stdout.readline()
    if not line:
        raise SystemExit(f"{process.args!r} ended without a word")
    return line.strip()


def isolate(home: str) -> None:
    for name in [name for name in os.environ if name.startswith(("XDG_", "WAYLAND_", "DISPLAY"))]:
        del os.environ[name]
    os.environ.update(HOME=home, XDG_RUNTIME_DIR=home, GSK_RENDERER="cairo", GTK_A11Y="none",
                      GSETTINGS_BACKEND="memory", DBUS_SESSION_BUS_ADDRESS="disabled:",
                      LC_ALL="C.UTF-8", G_MESSAGES_DEBUG="ritzlab-frames")


@contextmanager
def desktop() -> Iterator[None]:
    """Points the environment at a screen of the window's size, and at an empty home."""
    with (tempfile.TemporaryDirectory() as home,
          running("Xvfb", "-displayfd", 1, "-nolisten", "tcp", "-noreset", "-screen", 0,
                  f"{WIDTH}x{HEIGHT}x24") as server):
        isolate(home)
        os.environ["DISPLAY"] = ":" + first_line(server)
        with running("openbox", "--sm-disable", "--config-file", HERE / "../window/openbox.xml",
                     "--startup", "echo ready") as manager:
            first_line(manager)
            yield


def xdotool(*words: object) -> None:
    subprocess.run(["xdotool", *map(str, words)], check=True)


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        if time.monotonic() > deadline:
            raise SystemExit("The window did not answer.")
        time.sleep(0.005)


class Program:
    """Watches a running ritzlab, and collects the frames that it logs."""

    def __init__(self, process: subprocess.Popen[str]) -> None:
        self.process = process
        self.frames: list[Frame] = []
        threading.Thread(target=self._collect, daemon=True).start()
        wait_until(lambda: self.frames)
        self.rest()

    def _collect(self) -> None:
        assert self.process.stdout
        for line in self.process.stdout:
            if found := re.search(r"n=(\d+) shown after ([\d.]+) ms", line):
                self.frames.append(Frame(int(found[1]), float(found[2])))

    def cpu_seconds(self) -> float:
        fields = Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def resident_bytes(self) -> int:
        pages = int(Path(f"/proc/{self.process.pid}/statm").read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE")

    def cpu_over(self, seconds: float) -> float:
        before = self.cpu_seconds()
        time.sleep(seconds)
        return self.cpu_seconds() - before

    def rest(self) -> None:
        """Waits until the sweeps have filled in and nothing is computed."""
        wait_until(lambda: self.cpu_over(0.4) == 0)


class Window(Program):
    """Drives it under X."""

    def __init__(self, process: subprocess.Popen[str]) -> None:
        super().__init__(process)
        # Two clicks tell where the slider is, and how many pixels a factor of e takes.
        left, right = 700, 1000
        low, high = (math.log(self.answer_to("mousemove", x, SLIDER_Y, "click", 1).n)
                     for x in (left, right))
        self._pixels = (right - left) / (high - low)
        self._origin = left - low * self._pixels

    def x_of(self, n: float) -> int:
        return round(self._origin + self._pixels * math.log(n))

    def answer_to(self, *events: object) -> Frame:
        seen = len(self.frames)
        xdotool(*events)
        wait_until(lambda: len(self.frames) > seen)
        return self.frames[seen]

    def type_n(self, n: int) -> None:
        xdotool("mousemove", BOX_X, SLIDER_Y, "click", 1, "key", "ctrl+a", *str(n), "Return")

    def step_from(self, n: int, steps: int) -> list[Frame]:
        """Presses Page Down and Page Up by turns, each on a window at rest."""
        self.type_n(n)
        self.rest()
        frames = []
        for step in range(steps):
            frames.append(self.answer_to("key", "Page_Up" if step % 2 else "Page_Down"))
            time.sleep(KEY_SECONDS)
        return frames

    def drag(self, low: float, high: float, moves: int, stride: int = 4) -> list[Frame]:
        """Drags the slider to and fro between two values of n, and returns what was shown."""
        stops = list(range(self.x_of(low), self.x_of(high) + 1, stride))
        circuit = stops + stops[-2:0:-1]
        xdotool("mousemove", stops[0], SLIDER_Y, "mousedown", 1)
        self.rest()
        seen = len(self.frames)
        xdotool(*(word for move in range(1, moves + 1)
                  for word in ("mousemove", circuit[move % len(circuit)], SLIDER_Y,
                               "sleep", MOVE_SECONDS)))
        shown = self.frames[seen:]
        xdotool("mouseup", 1)
        self.rest()
        return shown


@contextmanager
def window(build: Path, problem: Path) -> Iterator[Window]:
    """Each has a state folder of its own, or it would offer to recover the last one's work."""
    with (tempfile.TemporaryDirectory() as state,
          running("env", f"XDG_STATE_HOME={state}", build / "ritzlab", problem) as process):
        yield Window(process)
