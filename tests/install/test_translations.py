"""The catalogues are whole and fit the sources, and the program speaks from them.

After changing a message, build the target update-translations and translate what is new.
"""

import gettext
import re
from collections import Counter
from pathlib import Path

from installing import BUILD, LOCALES, SOURCE, ScratchTest, run, speak

PO = SOURCE / "data/po"
CLI = BUILD / "ritzlab-cli"


class Translations(ScratchTest):
    template: Path

    @classmethod
    def setUpClass(cls) -> None:
        super().setUpClass()
        cls.template = cls.scratch / "ritzlab.pot"
        cls.template.write_text(run(PO / "extract"), "utf-8")

    def test_every_catalogue_is_built(self) -> None:
        self.assertEqual((PO / "LINGUAS").read_text().split(), sorted(LOCALES))
        self.assertEqual({path.stem for path in PO.glob("*.po")}, set(LOCALES))

    def test_template_is_fresh(self) -> None:
        kept = PO / "ritzlab.pot"
        self.assertEqual(run("msgcmp", "--use-untranslated", "--use-fuzzy", kept, self.template),
                         "")

    def test_whole_and_fresh(self) -> None:
        """msgcmp fails on a missing, empty or fuzzy message, and warns of an unused one."""
        for language in LOCALES:
            self.assertEqual(run("msgcmp", PO / f"{language}.po", self.template), "")

    def test_formats(self) -> None:
        for language in LOCALES:
            # Merged first, so that it is the sources that say which messages are formats.
            merged = run("msgmerge", "--quiet", PO / f"{language}.po", self.template)
            self.assertEqual(run("msgfmt", "--check", "-o", "/dev/null", "-", text=merged), "")

    def test_markup_and_options_are_kept(self) -> None:
        kept = re.compile(r"</?[a-z]+>|--[a-z][a-z-]+")
        for language in LOCALES:
            for english, translated in messages(language):
                self.assertEqual(Counter(kept.findall(translated)), Counter(kept.findall(english)),
                                 translated)

    def test_the_command_line_speaks(self) -> None:
        words = {
            "pl": ("Użycie", "Pręt na podłożu sprężystym", "nawias"),
            "ru": ("Использование", "Стержень на упругом основании", "скобк"),
            "zh_CN": ("用法", "弹性地基上的杆", "括号"),
        }
        mistaken = "[problem]\nfunctional = (y'^2\nfrom = 0\nto = 1\nleft = y = 0\nright = y = 0\n"
        for language in LOCALES:
            usage, title, bracket = words[language]
            self.assertIn(usage, speak(language, CLI, "--help"))
            self.assertIn(title, speak(language, CLI, "examples"))
            self.assertIn(bracket, speak(language, CLI, "solve", "-", text=mistaken, status=2))


def messages(language: str) -> list[tuple[str, str]]:
    """Each English message of the built catalogue, with each form of its translation."""
    built = gettext.translation("ritzlab", BUILD / "catalogues", [language])
    return [(key if isinstance(key, str) else key[0], text)
            for key, text in vars(built)["_catalog"].items() if key]
