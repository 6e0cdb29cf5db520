"""The Windows that ./run has set up."""

import os
import subprocess
from pathlib import Path, PureWindowsPath

FOLDER = Path(os.environ["RITZLAB_FOLDER"])
PREFIX = Path(os.environ["WINEPREFIX"])


def windows_path(path: Path) -> str:
    drive, top = ("C:", PREFIX / "drive_c") if path.is_relative_to(PREFIX) else ("Z:", Path("/"))
    return str(PureWindowsPath(drive, "/", path.relative_to(top)))


def under(locale: str) -> dict[str, str]:
    """An environment in which Wine gives Windows that language and region."""
    locales = PREFIX.parent / "locales"
    subprocess.run([Path(__file__).parents[1] / "cli/make-locales", locales], check=True)
    others = {name: value for name, value in os.environ.items()
              if not name.startswith(("LC_", "LANG"))}
    return others | {"LOCPATH": str(locales), "LC_ALL": f"{locale}.UTF-8"}
