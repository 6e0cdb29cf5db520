"""The installer and the uninstaller, in the Windows that tests/windows/run has started."""

import os
import shutil
import subprocess
import time
import unittest
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).parents[2]
SETUP = os.environ["RITZLAB_SETUP"]
DRIVE = Path(os.environ["WINEPREFIX"], "drive_c")
(USER,) = (folder for folder in DRIVE.glob("users/*") if folder.name != "Public")
SETTINGS = USER / "AppData/Local/ritzlab"
USUAL_FOLDER = USER / "AppData/Local/Programs/Ritz Lab"
SHORTCUT = USER / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/Ritz Lab.lnk"
ENTRY = r"HKEY_CURRENT_USER\Software\Microsoft\Windows\CurrentVersion\Uninstall\RitzLab"
PATIENCE = 120


def wine(*command: str | Path) -> int:
    return subprocess.run(["wine", *command], stdout=subprocess.DEVNULL, timeout=PATIENCE).returncode


def on_windows(path: Path) -> str:
    return "C:\\" + str(path.relative_to(DRIVE)).replace("/", "\\")


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + PATIENCE
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError
        time.sleep(0.2)


def files(folder: Path) -> set[Path]:
    return {path.relative_to(folder) for path in folder.rglob("*")}


def registry(key: str) -> set[str]:
    """Each key under that one, and each value with its key."""
    exported = DRIVE / "exported.reg"
    wine("reg", "export", key, on_windows(exported), "/y")
    blocks = [block.split("\n") for block in exported.read_text("utf-16").strip().split("\n\n")]
    exported.unlink()
    return {block[0] + line for block in blocks for line in ["", *block[1:]]}


def is_running(program: str) -> bool:
    listed = subprocess.check_output(["wine", "wmic", "process", "get", "caption"])
    return program in listed.decode("utf-16").split()


def windows_named(name: str) -> list[str]:
    search = ["xdotool", "search", "--onlyvisible", "--name", name]
    return subprocess.run(search, capture_output=True, text=True).stdout.split()


def close_program() -> None:
    if is_running("ritzlab.exe"):
        wine("taskkill", "/f", "/im", "ritzlab.exe")
        wait_until(lambda: not is_running("ritzlab.exe"))


class Installer(unittest.TestCase):
    def install(self, folder: Path = USUAL_FOLDER) -> None:
        chosen = [] if folder == USUAL_FOLDER else ["/D=" + on_windows(folder)]
        self.assertEqual(wine(SETUP, "/S", *chosen), 0)
        self.addCleanup(self.uninstall, folder)

    def uninstall(self, folder: Path = USUAL_FOLDER) -> None:
        if (folder / "uninstall.exe").exists():
            wine(on_windows(folder / "uninstall.exe"), "/S")
            wait_until(lambda: not is_running("Un.exe") and not is_running("cmd.exe"))

    def start(self, path: Path, title: str, *arguments: str) -> None:
        """As a double click does."""
        self.addCleanup(close_program)
        self.assertEqual(wine("start", on_windows(path), *arguments), 0)
        wait_until(lambda: windows_named(title))

    def test_installs_what_the_zip_holds_for_this_user_alone(self) -> None:
        before, machine = files(DRIVE), registry("HKLM\\Software")
        self.install()
        self.assertEqual(files(USUAL_FOLDER),
                         files(Path(os.environ["RITZLAB_FOLDER"])) | {Path("uninstall.exe")})
        self.assertEqual([path for path in files(DRIVE) - before if USER not in (DRIVE / path).parents], [])
        self.assertEqual(registry("HKLM\\Software"), machine)
        self.assertIn(f'[{ENTRY}]"DisplayName"="Ritz Lab"', registry(ENTRY))
        self.assertTrue(b'level="asInvoker"' in Path(SETUP).read_bytes())

    def test_uninstalling_after_use_leaves_nothing(self) -> None:
        shutil.rmtree(SETTINGS, ignore_errors=True)
        for recent in USER.rglob("recently-used.xbel"):
            recent.unlink()
        before, keys = files(DRIVE), registry("HKCU")
        self.install()
        self.start(USUAL_FOLDER / "ritzlab.exe", "rod", f"Z:{ROOT}/data/examples/rod.ritz")
        wait_until(lambda: list(USER.rglob("recently-used.xbel")))
        close_program()
        self.uninstall()
        self.assertEqual(files(DRIVE) - before, set())
        self.assertEqual(registry("HKCU") - keys, set())

    def test_a_double_click_opens_each_type(self) -> None:
        self.install(DRIVE / "Программы程序")
        for source in ROOT / "data/examples/rod.ritz", ROOT / "data/lectures/failures.ritzlecture":
            # Windows merges the user's classes with the machine's. Wine reads only the machine's.
            for name in source.suffix, "RitzLab" + source.suffix:
                wine("reg", "copy", rf"HKCU\Software\Classes\{name}", rf"HKCR\{name}", "/s", "/f")
                self.addCleanup(wine, "reg", "delete", rf"HKCR\{name}", "/f")
            copy = shutil.copy(source, DRIVE / f"задача 一 clicked{source.suffix}")
            self.addCleanup(copy.unlink)
            self.start(copy, "clicked")
            close_program()

    def test_an_update_keeps_the_settings_and_the_users_files(self) -> None:
        self.install()
        own, settings = USUAL_FOLDER / "share/mine.ritz", SETTINGS / "preferences.ini"
        SETTINGS.mkdir(exist_ok=True)
        own.touch()
        settings.touch()
        self.install(DRIVE / "elsewhere")
        self.assertTrue(settings.exists())
        self.assertEqual(files(USUAL_FOLDER), {Path("share"), Path("share/mine.ritz")})
        shutil.rmtree(USUAL_FOLDER)

    def test_nothing_is_touched_while_the_program_runs(self) -> None:
        self.install()
        installed = files(USUAL_FOLDER)
        self.start(SHORTCUT, "Ritz Lab")
        self.assertNotEqual(wine(SETUP, "/S"), 0)
        self.uninstall()
        self.assertEqual(files(USUAL_FOLDER), installed)
