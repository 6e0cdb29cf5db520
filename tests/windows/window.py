"""The real ritzlab.exe on the screen of ./run, worked by real pointer and key events."""

import os
import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from wine import FOLDER, under, windows_path

PATIENCE = 60  # seconds; only a failure takes that long
PICTURES = Path(os.environ["RITZLAB_PICTURES"])
LACKING_IN_WINE = "DwmEnableBlurBehindWindow|Failed to get device node property"
NAME_IN_DIALOG = 470, 445
T = TypeVar("T")


def xdotool(*words: object) -> str:
    return subprocess.run(["xdotool", *map(str, words)], capture_output=True, encoding="utf-8",
                          check=False).stdout.strip()


def screen() -> bytes:
    return subprocess.check_output(["import", "-silent", "-window", "root", "ppm:-"])


def photograph(name: str) -> None:
    PICTURES.mkdir(parents=True, exist_ok=True)
    subprocess.run(["import", "-silent", "-window", "root", PICTURES / f"{name}.png"], check=True)


def wait_for(what: str, find: Callable[[], T | None]) -> T:
    end = time.monotonic() + PATIENCE
    while time.monotonic() < end:
        if found := find():
            return found
        time.sleep(0.1)
    photograph("failure")
    raise AssertionError(f"waited in vain for {what}; see {PICTURES}/failure.png")


def wait_for_title(pattern: str) -> None:
    """Of the window that has the keyboard."""
    wait_for(f"a window called {pattern}",
             lambda: re.fullmatch(pattern, xdotool("getactivewindow", "getwindowname")))


def settle() -> bytes:
    """The screen, once it has stopped changing."""
    def still() -> bytes | None:
        before = screen()
        time.sleep(0.4)
        return before if screen() == before else None

    return wait_for("the screen to rest", still)


def press(*keys: str) -> None:
    xdotool("key", "--delay", 50, *keys)


def type_text(text: str) -> None:
    xdotool("type", "--delay", 30, "--", text)


def offer(text: str) -> None:
    """As another program would, on the clipboard."""
    subprocess.run(["xclip", "-selection", "clipboard"], input=text.encode(),
                   stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    wait_for("the clipboard", lambda: copied("UTF8_STRING") == text.encode())
    time.sleep(3)  # Wine looks at the clipboard of X every two seconds


def copied(kind: str) -> bytes:
    """What the clipboard holds of that kind; nothing if it has none."""
    command = ["xclip", "-selection", "clipboard", "-out", "-target"]
    kinds = subprocess.run([*command, "TARGETS"], capture_output=True, check=False).stdout
    if kind.encode() not in kinds.split():
        return b""
    return subprocess.run([*command, kind], capture_output=True, check=False).stdout


def answer_file_dialog(title: str, name: str) -> None:
    wait_for_title(title)
    settle()
    xdotool("getactivewindow", "mousemove", "--window", "%1", *NAME_IN_DIALOG, "click", 1)
    press("Home", "shift+End")
    type_text(name)
    press("Return")


class Window:
    """Places are from the top left corner of the window's shadow."""

    def __init__(self, *files: Path, locale: str = "C") -> None:
        self.output = tempfile.TemporaryFile()
        self.process = subprocess.Popen(
            ["wine", FOLDER / "ritzlab.exe", *map(windows_path, files)],
            env=under(locale) | {"G_MESSAGES_DEBUG": "ritzlab-frames"},
            stdin=subprocess.DEVNULL, stdout=self.output, stderr=self.output)
        wait_for("the first solution", self.shown_sizes)
        self.id = wait_for("the window",
                           lambda: xdotool("search", "--onlyvisible", "--name", "Ritz Lab$"))
        settle()

    def log(self) -> str:
        return os.pread(self.output.fileno(), 1 << 20, 0).decode(errors="replace")

    def shown_sizes(self) -> list[int]:
        """The n of each solution that has reached the screen."""
        return [int(n) for n in re.findall(r"n=(\d+) shown", self.log())]

    def complaints(self) -> list[str]:
        return [line for line in self.log().splitlines()
                if line and not re.search(f"-DEBUG|^wine: Read access|{LACKING_IN_WINE}", line)]

    def point(self, x: int, y: int) -> None:
        xdotool("mousemove", "--window", self.id, x, y)

    def click(self, x: int, y: int) -> None:
        self.point(x + 10, y)  # a new window misses the click of a pointer that has not moved
        time.sleep(0.2)
        self.point(x, y)
        xdotool("sleep", 0.1, "click", 1)
        settle()

    def drag(self, y: int, *xs: int) -> None:
        self.point(xs[0], y)
        # A press that rests would start the slider's fine adjustment.
        xdotool("sleep", 0.1, "mousedown", 1, "mousemove_relative", 20, 0)
        for x in xs[1:]:
            self.point(x, y)
            settle()
        xdotool("mouseup", 1)

    def enter(self, place: tuple[int, int], text: str) -> None:
        self.click(*place)
        press("ctrl+a")
        type_text(text)
        press("Return")

    def kill(self) -> None:
        """As a crash would. The Windows is the tests' own, and runs one window at a time."""
        if self.process.poll() is None:
            print(*self.complaints(), sep="\n", end="")
            subprocess.run(["wine", "taskkill", "/f", "/im", "ritzlab.exe"],
                           stdout=subprocess.DEVNULL, check=False)
            self.process.wait(PATIENCE)
        self.output.close()
