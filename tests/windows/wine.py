"""The Windows that ./run has set up."""

import os
import subprocess
from pathlib import Path

FOLDER = Path(os.environ["RITZLAB_FOLDER"])
PREFIX = Path(os.environ["WINEPREFIX"])


def windows_path(path: Path) -> str:
    return "Z:" + str(path).replace("/", "\\")


def as_user_of(locale: str, program: str, *arguments: str) -> tuple[list[str], dict[str, str]]:
    """A command and its environment. Wine takes Windows' language and region from LC_ALL, which
    the program must not see: a user of Windows has no such variable."""
    locales = PREFIX.parent / "locales"
    subprocess.run([Path(__file__).parents[1] / "cli/make-locales", locales], check=True)
    environment = {name: value for name, value in os.environ.items()
                   if not name.startswith(("LC_", "LANG"))}
    environment |= {"LOCPATH": str(locales), "LC_ALL": f"{locale}.UTF-8"}
    return (["wine", "cmd", "/c", "set", "LC_ALL=&", windows_path(FOLDER / program), *arguments],
            environment)
