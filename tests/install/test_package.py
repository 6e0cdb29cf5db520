"""The package that `cpack -G DEB` makes."""

import os
from pathlib import Path

from installing import BUILD, FILES, ScratchTest, files_under, run


class Package(ScratchTest):
    package: Path

    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        run(os.environ["RITZLAB_CPACK"], "-G", "DEB", "--config", BUILD / "CPackConfig.cmake",
            "-B", cls.scratch)
        (cls.package,) = cls.scratch.glob("ritzlab_*.deb")

    def test_files(self) -> None:
        root = self.scratch / "root"
        run("dpkg-deb", "--extract", self.package, root)
        expected = {f"usr/{name}.gz" if "/man/" in name else f"usr/{name}" for name in FILES}
        self.assertEqual(files_under(root), expected | {"usr/share/doc/ritzlab/copyright"})
        self.assertIn("rod", run(root / "usr/bin/ritzlab-cli", "examples"))

    def test_dependencies(self) -> None:
        depends = run("dpkg-deb", "--field", self.package, "Depends")
        for pattern in (r"libgtk-4-1 \(>= 4", r"libadwaita-1-0 \(>= 1", r"libgsl\d+", "libcairo2",
                        "adwaita-icon-theme", "librsvg2-common", "fonts-"):
            self.assertRegex(depends, pattern)
        self.assertNotIn("-dev", depends)
