"""What the tests of installing share. ctest names the build folder and CMake's programs."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ["RITZLAB_BUILD"])
APP = "org.ritzlab.RitzLab"
LOCALES = {"pl": "pl_PL", "ru": "ru_RU", "zh_CN": "zh_CN"}

# Everything under the prefix.
FILES = {
    "bin/ritzlab",
    "bin/ritzlab-cli",
    f"share/applications/{APP}.desktop",
    f"share/icons/hicolor/scalable/apps/{APP}.svg",
    f"share/icons/hicolor/symbolic/apps/{APP}-symbolic.svg",
    "share/man/man1/ritzlab.1",
    "share/man/man1/ritzlab-cli.1",
    f"share/metainfo/{APP}.metainfo.xml",
    f"share/mime/packages/{APP}.xml",
    *(f"share/locale/{language}/LC_MESSAGES/ritzlab.mo" for language in LOCALES),
}


def run(*command: str | Path, text: str = "", status: int | None = 0, **variables: str) -> str:
    """What the command prints on both streams, in the C locale unless `variables` name another."""
    done = subprocess.run(command, input=text, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          env=os.environ | {"LC_ALL": "C.UTF-8", "LANGUAGE": ""} | variables,
                          encoding="utf-8", check=False)
    if status not in (None, done.returncode):
        raise AssertionError(f"{command} ended with status {done.returncode}:\n{done.stdout}")
    return done.stdout


def speak(language: str, *command: str | Path, text: str = "", status: int = 0) -> str:
    return run(*command, text=text, status=status, LOCPATH=str(BUILD / "locales"),
               LC_ALL=f"{LOCALES[language]}.UTF-8")


def files_under(folder: Path) -> set[str]:
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir()}


class ScratchTest(unittest.TestCase):
    """The tests of a class share one temporary folder."""

    scratch: Path

    @classmethod
    def setUpClass(cls) -> None:
        folder = tempfile.TemporaryDirectory()
        cls.addClassCleanup(folder.cleanup)
        cls.scratch = Path(folder.name)
