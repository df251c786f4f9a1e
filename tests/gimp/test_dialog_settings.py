"""Saved settings keep their names and kinds. They hold the auxiliary arguments too, which GIMP
shows to no caller."""
import os
import pathlib
import re

from desktop import Dialog
from support import add_path, main, rectangle
from window import KEYS, WindowCase, run_entry

KINDS = {r'"Gimp\w+" .*': "resource", '".*': "text", r"-?\d.*": "number", r"(yes|no)\)": "boolean",
         r"\(color .*": "color"}


class Settings(WindowCase):
    def test_each_mode(self):
        add_path(self.image, rectangle(100, 50, 300, 250))
        for count, words in enumerate(KEYS, 2):
            self.select_background()
            run_entry(words)
            Dialog().close("OK")
            self.wait_for_layers(count)

        folder = pathlib.Path(os.environ["GIMP3_DIRECTORY"], "plug-in-settings")
        self.assert_released("settings.txt", [
            f"{path.stem.split('-', 1)[1]} {name}: "
            + next((kind for form, kind in KINDS.items() if re.fullmatch(form, value)), value)
            for path in sorted(folder.glob("*-plug-in-chiaro-*.last"))
            for name, value in re.findall(r"^\((\S+)\s+(.*)", path.read_text(), re.M)])


main(globals())
