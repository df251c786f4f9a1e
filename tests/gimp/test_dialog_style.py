"""The style's page. The first test is docs/tutorial.md's title, whose picture is its screenshot."""
import json
import os
import pathlib
import time

import numpy as np
from gi.repository import Gimp

from desktop import extents, find_window, focus, screen_part, screenshot, wait_for, walk, xdotool
from support import (RELEASES, SCRATCH, add_text, flattened, main, names, new_image, stored_scene,
                     style)
from window import RED, WindowCase, press

SAVED = pathlib.Path(os.environ["XDG_CONFIG_HOME"], "chiaro", "styles")


def get_style(layer):
    return stored_scene(layer)["style"]["style"]


def list_saved():
    return sorted(json.loads(path.read_text())["name"] for path in SAVED.glob("*.json"))


def answer(dialog, title, button):
    next(node for node in walk(dialog.find(title, "dialog"))
         if node.get_name() == button).do_action(0)


def find_row(dialog, name):
    """The middle of its name, in the list of effects."""
    box = extents(next(node for node in walk(dialog.find("Effects", "table"))
                       if node.get_name() == name))
    return box.x + box.width // 2, box.y + box.height // 2


class Titles(WindowCase):
    def setUp(self):
        self.image = new_image(900, 480)
        self.display = Gimp.Display.new(self.image)

    def type_title(self, place, text):
        xdotool("mousemove", *place, "click", 1, "sleep", 0.5, "type", "--delay", 60, text)
        wait_for(lambda: self.image.get_layers()[0].get_name() == text, text)

    def test_from_an_empty_image_to_two_titles(self):
        press("1", "t")
        self.type_title((200, 200), "DRAGON")
        dialog = self.open("Chiaro Style", reset=True)
        wait_for(lambda: np.ptp(screen_part(dialog.box("Prismatic"))[10:40, 20:-20]) > 150,
                 "the thumbnails")
        screenshot("tutorial-title")
        dialog.close("OK")
        first = self.wait_for_layers(3)

        focus("GIMP$")
        self.type_title((280, 420), "QUEST")
        press("ctrl+f")
        second = self.wait_for_layers(5)
        self.assertEqual([(layer.get_name(), layer.get_visible())
                          for layer in self.image.get_layers()[:4]],
                         [("Style: QUEST", True), ("QUEST", False),
                          ("Style: DRAGON", True), ("DRAGON", False)])
        self.assertEqual(get_style(second), get_style(first))
        self.assertEqual(get_style(first)["name"], "Game title")


class Page(WindowCase):
    def start(self):
        self.text = add_text(self.image, "HI", size=200, at=(70, 30))
        self.image.set_selected_layers([self.text])
        return self.open("Chiaro Style", reset=True)

    def name(self, dialog, title, text):
        dialog.click(title, "button")
        focus(title)
        xdotool("key", "ctrl+a", "type", text)
        xdotool("key", "Return")
        wait_for(lambda: not find_window(title), "the name")
        focus("^Chiaro$")

    def test_the_stack(self):
        dialog = self.start()
        dialog.click("Comic")
        dialog.find("Comic", "label")
        dialog.click("Main color", "button")
        focus("Main color")
        dialog.enter("n", "20c0ff")
        answer(dialog, "Main color", "OK")
        dialog.find("Comic (changed)")
        focus("^Chiaro$")

        dialog.click("Add Effect")
        xdotool("sleep", 0.3, "key", "Home", "Return")
        dialog.wait_for_color((105, 140), (230, 56, 69))
        dialog.choose("Paint", "Pattern")
        dialog.find("Pattern scale")
        dialog.click("Duplicate Effect")
        dialog.click("Delete Effect")
        x, y = find_row(dialog, "Fill")
        xdotool("mousemove", dialog.box("Effects", "table").x + 12, y, "click", 1)
        below = find_row(dialog, "Outline")
        time.sleep(0.6)
        xdotool("mousemove", x, y, "mousedown", 1)
        for share in 0.3, 0.6, 0.9, 1, 1:
            xdotool("sleep", 0.15, "mousemove", x + int(9 * share),
                    int(y + share * (below[1] + 8 - y)))
        xdotool("sleep", 0.3, "mouseup", 1)
        wait_for(lambda: dialog.has_state("Raise Effect", "SENSITIVE"), "the drop")
        self.accept(dialog)

        effects = get_style(self.wait_for_layers(3))["effects"]
        [place] = [i for i, effect in enumerate(effects) if "visible" in effect]
        self.assertIn("pattern", effects[place])
        self.assertEqual(effects[place + 1]["kind"], "outline")
        red, _, blue = flattened(self.image)[140, 105]
        self.assertGreater(blue, red + 100)

    def test_the_library(self):
        dialog = self.start()
        self.name(dialog, "Save Style", "Mine <1>")
        wait_for(lambda: list_saved() == ["Mine <1>"], "the file")
        self.name(dialog, "Rename Style", "Ours")
        wait_for(lambda: list_saved() == ["Ours"], "the new name")
        self.choose_file(dialog, ("Export Style", "button"), "Export Style", SCRATCH / "out.json")
        self.assertEqual(json.loads((SCRATCH / "out.json").read_text())["name"], "Ours")
        focus("^Chiaro$")
        self.choose_file(dialog, ("Import Style", "button"), "Import Style",
                         RELEASES / "0.1.0-styles/styles/every-kind.json")
        wait_for(lambda: list_saved() == ["Every kind", "Ours"], "the import")
        focus("^Chiaro$")
        dialog.click("Ours")
        wait_for(lambda: dialog.look_for("Extrusion") and not dialog.look_for("Satin"), "ours")
        dialog.click("Delete Style")
        focus("Chiaro Message")
        xdotool("key", "alt+d")
        wait_for(lambda: list_saved() == ["Every kind"], "the deletion")
        focus("^Chiaro$")
        dialog.click("Every kind")
        dialog.close("OK")
        self.assertEqual(get_style(self.wait_for_layers(3))["name"], "Every kind")

    def test_export(self):
        self.image.set_resolution(200, 200)
        dialog = self.start()
        self.choose_file(dialog, "ctrl+e", "Export as SVG or PDF", SCRATCH / "title.svg")
        wait_for((SCRATCH / "title.svg").exists, "the export")
        focus("^Chiaro$")
        dialog.close("Cancel")
        svg = (SCRATCH / "title.svg").read_text()
        self.assertIn('width="2in" height="1.5in"', svg)
        self.assertEqual(svg.count("<image "), 2)

    def test_a_filter_is_reopened(self):
        self.text = add_text(self.image, "HI", size=200, at=(70, 30))
        self.image.set_selected_layers([self.text])
        style(self.image, drawables=[self.text], live=True, style=json.dumps(
            {"chiaro-style": 1, "effects": [{"kind": "outline", "width": 9, "color": "red"}]}))
        dialog = self.open("Chiaro Style")
        self.assertTrue(dialog.has_state("Apply as live filter", "CHECKED"))
        dialog.wait_for_value("Width", 9)
        dialog.find("Width", "spin button").set_current_value(30)
        dialog.wait_for_color((65, 140), RED)
        dialog.wait_for_color((105, 140), (0, 160, 80))
        dialog.close("OK")
        self.assertEqual((names(self.image.get_layers()), len(self.text.get_filters())),
                         (["HI", "Background"], 1))
        self.assert_close(flattened(self.image)[140, [65, 105]], [RED, (0, 160, 80)], 0)


main(globals())
