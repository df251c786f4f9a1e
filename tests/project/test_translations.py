"""The catalogs in po/ translate every string that the sources have now."""
import gettext
import pathlib
import re
import subprocess
import tempfile
import unittest

import tap

CHECKOUT = pathlib.Path(__file__).resolve().parents[2]
PO = CHECKOUT / "po"
OPTIONS = re.findall(r"'(--[^']+)'", (PO / "meson.build").read_text())
SOURCES = sorted(str(path.relative_to(CHECKOUT))
                 for folder in ("engine", "binding", "filter", "plugin", "ui")
                 for path in (CHECKOUT / folder).rglob("*.[ch]"))

# What a user types, and a translation must therefore repeat: options, file types, colors, examples
# that begin with a number, and the names of arguments that are no English words.
LITERALS = r'--[a-z]+|\.(?:png|svgz?|pdf|json)\b|#[0-9a-f]{3,6}|\b0\.\d+|"\w+"|texture-layer'


def listed(name):
    return [line for line in (PO / name).read_text().splitlines() if line[:1] not in ("", "#")]


def run(*command, text=None):
    result = subprocess.run(command, cwd=CHECKOUT, input=text, capture_output=True,
                            encoding="utf-8")
    if result.returncode != 0:
        raise AssertionError(f"{command[0]} failed:\n{result.stderr}")
    return result.stdout


def extract(sources, *options):
    return run("xgettext", *OPTIONS, *options, "--output=-", *sources)


class Sources(unittest.TestCase):
    def test_potfiles_lists_the_files_that_have_strings(self):
        places = re.findall(r"^#: (.+)", extract(SOURCES, "--add-location=file"), re.MULTILINE)
        self.assertEqual(listed("POTFILES.in"), sorted(set(" ".join(places).split())))

    def test_every_way_of_asking_for_a_translation_is_extracted(self):
        calls = {call for source in SOURCES for call in re.findall(
            r"\b([A-Z]*_|\w*gettext\d?) ?\(", (CHECKOUT / source).read_text(encoding="utf-8"))}
        self.assertIn("_", calls)
        self.assertEqual(calls - set(re.findall(r"--keyword=(\w+)", " ".join(OPTIONS))), set())


class Catalogs(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.scratch = pathlib.Path(scratch.name)
        self.catalogs = sorted(PO.glob("*.po"))

    def test_linguas_lists_the_catalogs(self):
        self.assertEqual(listed("LINGUAS"), [catalog.stem for catalog in self.catalogs])
        self.assertLessEqual({"de", "es", "fr", "ja"}, set(listed("LINGUAS")))

    def test_each_is_complete_current_and_valid(self):
        template = self.scratch / "chiaro.pot"
        template.write_text(extract(listed("POTFILES.in")), encoding="utf-8")
        for catalog in self.catalogs:
            with self.subTest(catalog.name):
                merged = run("msgmerge", "--quiet", "--no-fuzzy-matching", catalog, template)
                for flaw in ("--untranslated", "--only-fuzzy", "--only-obsolete"):
                    if found := run("msgattrib", flaw, text=merged):
                        self.fail(f"{flaw} finds:\n" + found.split("\n\n", 1)[1])
                run("msgcmp", catalog, template)
                run("msgfmt", "--check", "--output-file", self.scratch / "chiaro.mo", "-",
                    text=merged)

    def test_each_says_that_it_is_machine_translated(self):
        for catalog in self.catalogs:
            with self.subTest(catalog.name):
                header = catalog.read_text(encoding="utf-8").split("\n\n")[0]
                self.assertRegex(header, r"\A#.*machine-translated")
                self.assertIn(r'"Last-Translator: machine-translated\n"', header)
                self.assertIn(rf'"Language: {catalog.stem}\n"', header)

    def test_none_has_source_locations(self):
        self.assertEqual([catalog.name for catalog in self.catalogs
                          if b"\n#: " in catalog.read_bytes()], [])

    def test_what_users_type_is_left_as_it_is(self):
        for catalog in self.catalogs:
            run("msgfmt", "--output-file", self.scratch / "chiaro.mo", catalog)
            with open(self.scratch / "chiaro.mo", "rb") as file:
                messages = gettext.GNUTranslations(file)._catalog
            for english, translation in messages.items():
                for literal in re.findall(LITERALS, english) if isinstance(english, str) else []:
                    self.assertIn(literal, translation, catalog.name)


tap.run(globals())
