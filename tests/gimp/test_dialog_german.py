"""The dialog in German, with decimal commas, on a small screen.

With CHIARO_LOCALE=fr_FR, es_ES or ja_JP, run.sh has the same checks made in that language.
"""
import collections
import json
import locale
import os
import re
import subprocess

import gi
import numpy as np

from desktop import (Atspi, Box, Dialog, catalog, children, extents, screen_part, screen_pixels,
                     screenshot, translated, wait_for, walk, xdotool)
from support import CHECKOUT, SCRATCH, add_path, canvas_pixels, contour, main, rectangle
from window import WindowCase, press

gi.require_version("PangoCairo", "1.0")
from gi.repository import Gimp, Gio, Pango, PangoCairo  # noqa: E402

LANGUAGE = os.environ["CHIARO_LOCALE"].split("_")[0]
# Not from the catalogs, so that one in the wrong language is noticed.
CONTOUR = {"de": "Konturverlauf", "es": "Degradado de contorno", "fr": "Dégradé de contour",
           "ja": "輪郭グラデーション"}[LANGUAGE]
SQUARE = rectangle(100, 50, 300, 250)

# The least step in brightness that counts as ink, which disabled controls still reach.
INK = 10
# In px: a control's frame, and how much narrower than its text the ink may be.
FRAME, BEARINGS = 5, 4

WORDED = ("label", "button", "toggle button", "check box", "combo box", "spin button", "text")
MESSAGES = list(catalog()._catalog.values())
Widget = collections.namedtuple("Widget", "node role name")


def visible(node):
    """The widgets, also those that are scrolled out of sight."""
    role = node.get_role_name()
    yield Widget(node, role, node.get_name())
    for child in children(node) if role != "combo box" else []:
        if child and child.get_state_set().contains(Atspi.StateType.VISIBLE):
            yield from visible(child)


def place(node):
    box = node.get_extents(Atspi.CoordType.SCREEN)
    return Box(box.x, box.y, box.width, box.height)


def place_of_text(node):
    box = Atspi.Text.get_range_extents(node, 0, Atspi.Text.get_character_count(node),
                                       Atspi.CoordType.SCREEN)
    return Box(box.x, box.y, box.width, box.height)


def holds(outer, inner):
    return (outer.x <= inner.x and inner.x + inner.width <= outer.x + outer.width
            and outer.y <= inner.y and inner.y + inner.height <= outer.y + outer.height)


def inked_columns(box):
    """Counted from the left of a control, whose frame and bar are the same in every row."""
    inside = screen_part(box)[FRAME:-FRAME, FRAME:-FRAME].mean(axis=2)
    return FRAME + np.flatnonzero(np.ptp(inside, axis=0) > INK)


def options(combo):
    return [item.get_name() for item in children(combo.get_child_at_index(0))]


def bare(message):
    """The name of a slider, which lacks a mnemonic that its label has in parentheses."""
    return re.sub(r"\(_\w\)|_", "", message)


def slider_labels(name):
    """With the marks of their mnemonics, if any has one."""
    return [message for message in MESSAGES if "_" in message and bare(message) == name] or [name]


def is_translation(text):
    """Whether one of the catalog's messages gives it, or the label of one of GIMP's buttons."""
    patterns = ("(.+)".join(map(re.escape, re.split(r"%[.\d*]*[a-z]", message.replace("_", ""))))
                for message in MESSAGES if not message.startswith("%s"))
    buttons = ("_Reset", "_Load Saved Settings", "_Save Settings")
    return (text in map(translated, buttons) or text in map(bare, MESSAGES)
            or any(re.fullmatch(pattern, text) for pattern in patterns))


def mnemonics(widget):
    """Those that it may have. A slider does not tell, so it has that of a message that gives it."""
    if widget.role == "spin button":
        return {label.split("_")[1][0].lower() for label in slider_labels(widget.name)
                if "_" in label}
    binding = widget.node.get_key_binding(0) if widget.role != "label" else ""
    return set(re.findall(r"<Alt>(\w)", binding or ""))


def stored_scene(layer):
    """The record may have more than ASCII, and its bytes arrive signed."""
    data = bytes(byte % 256 for byte in layer.get_parasite("chiaro-layer").get_data())
    return json.loads(data)["works"][0]["scene"]


class GermanCase(WindowCase):
    def start(self):
        press("F9")
        dialog = Dialog()
        dialog.show_actual_size(self.image)
        font = Atspi.Text.get_default_attributes(dialog.hint())
        self.layout = Pango.Layout.new(PangoCairo.FontMap.get_default().create_context())
        self.layout.set_font_description(
            Pango.FontDescription.from_string(f"{font['family-name']} {font['size']}"))
        return dialog

    def measure(self, text):
        self.layout.set_text(text)
        return self.layout.get_pixel_size()

    def widgets(self, dialog):
        dialog.root.clear_cache()
        return list(visible(dialog.root.get_child_at_index(0)))

    def side_panel(self, dialog):
        """What is seen of it, and its scroll bar."""
        dialog.root.clear_cache()
        pane = next(node for node in walk(dialog.root) if node.get_role_name() == "scroll pane"
                    and place(node).x > 900)
        return pane.get_child_at_index(0), children(pane)[-1]

    def scroll(self, dialog, top):
        viewport, bar = self.side_panel(dialog)
        bar.set_current_value(top)
        # GTK withholds the viewport's own place once it has scrolled far.
        content, pane = viewport.get_child_at_index(0), viewport.get_parent()
        wait_for(lambda: place(content).y == place(pane).y - bar.get_current_value(),
                 "the panel to scroll")
        frames = [None]

        def is_drawn():
            frames.append(screen_part(extents(pane)))
            return np.array_equal(frames[-1], frames[-2])

        wait_for(is_drawn, "the panel to be drawn")

    def choose(self, dialog, label, option):
        self.scroll(dialog, 0)
        dialog.choose(translated(label), translated(option))

    def unfold_all(self, dialog):
        for node, role, name in self.widgets(dialog):
            states = node.get_state_set()
            if (role == "toggle button" and states.contains(Atspi.StateType.EXPANDABLE)
                    and not states.contains(Atspi.StateType.EXPANDED)):
                node.do_action(0)
                wait_for(lambda: node.clear_cache() or node.get_state_set().contains(
                    Atspi.StateType.EXPANDED), f"{name} to unfold")
                extents(self.side_panel(dialog)[0].get_child_at_index(0))

    def check_whole(self, widget, box):
        """That the widget, which is in sight, shows all of its text."""
        node, role, name = widget
        width, height = self.measure(name)
        if role == "label":
            text = place_of_text(node)
            # Where a line mixes fonts, Pango rounds its top up by a pixel that has no ink.
            room = box._replace(y=box.y - 1, height=box.height + 1)
            self.assertTrue(holds(room, text), f"{name} is clipped: {text} in {box}")
            if text.height < 1.5 * height:
                self.assertGreaterEqual(text.width, width - 1, f"{name} is shortened")
        elif role == "spin button":
            labels = [name] if name in MESSAGES else slider_labels(name)
            width = min(self.measure(label.replace("_", "")).width for label in labels)
            ink = inked_columns(box)
            ink = ink[ink < place_of_text(node).x - box.x]
            self.assertGreaterEqual(np.ptp(ink), width - BEARINGS, f"{name} is shortened")
        elif role == "combo box":
            ink = inked_columns(box)
            arrow = ink[np.flatnonzero(np.diff(ink) > 2)[-1] + 1]
            for option in options(node):
                self.assertLess(ink[0] + self.measure(option).width, arrow, f"{option} is too long")
        elif role != "text" and box.width > 2 * box.height:
            # The squarer buttons show a picture instead.
            self.assertGreater(box.width, width, f"{name} is clipped")

    def check_words(self, widgets):
        layers = [layer.get_name() for layer in self.image.get_layers()]
        for node, role, name in widgets:
            for text in [name, *(options(node) if role == "combo box" else [])]:
                self.assertTrue(text in layers or is_translation(text), f"{text} is not translated")

    def check_mnemonics(self, panel, others):
        taken = set().union(*map(mnemonics, others))
        self.assertGreater(len(taken), 3)
        for letters, name in sorted(((mnemonics(widget), widget.name) for widget in panel),
                                    key=lambda pair: len(pair[0])):
            self.assertTrue(not letters or letters - taken, f"the mnemonic of {name} is taken")
            taken |= letters if len(letters) == 1 else set()

    def check_page(self, dialog, title):
        self.unfold_all(dialog)
        dialog.settle()
        xdotool("mousemove", 0, 0)
        self.scroll(dialog, 0)
        viewport, _ = self.side_panel(dialog)
        widgets = [widget for widget in self.widgets(dialog)
                   if widget.name and widget.role in WORDED]
        inner = [widget.node for widget in visible(viewport)]
        panel = [widget for widget in widgets if widget.node in inner]
        others = [widget for widget in widgets if widget.node not in inner]
        self.assertGreater(min(len(panel), len(others)), 12)
        self.check_words(widgets)
        self.check_mnemonics(panel, others)

        window, sight = place(dialog.root.get_child_at_index(0)), place(viewport)
        screenshot(f"{LANGUAGE}-{title}-0")
        self.assertEqual(screen_pixels().shape[:2], (768, 1366))
        self.assertTrue(holds(Box(0, 0, 1366, 768), window), f"the window is at {window}")
        self.assertTrue(holds(window, sight))
        self.assertLessEqual(place(viewport.get_child_at_index(0)).width, sight.width)
        self.assertGreater(dialog.box(translated("Canvas"), "canvas").width, 2 * sight.width)
        gallery = next((node for node in walk(dialog.root)
                        if node.get_name() == translated("Styles")), None)
        shelf = gallery and place(gallery.get_parent().get_parent())
        shelved = [widget.node for widget in visible(gallery)] if gallery else []
        for widget in others:
            # The gallery scrolls too.
            if widget.node in shelved and not holds(shelf, place(widget.node)):
                continue
            self.assertTrue(holds(window, place(widget.node)), f"{widget.name} is cut off")
            self.check_whole(widget, place(widget.node))
        self.check_panel(dialog, panel, title)

    def check_panel(self, dialog, unseen, title):
        """Scrolls down until each widget has been wholly in sight."""
        viewport, bar = self.side_panel(dialog)
        sight, unscrolled = place(viewport), {}
        for step in range(1, 7):
            top = int(bar.get_current_value())
            for widget in list(unseen):
                # GTK withholds the place of a widget in a stack at some positions of the bar.
                if (box := place(widget.node)).x >= 0:
                    # An expander's place takes in all that it has unfolded.
                    if widget.node.get_state_set().contains(Atspi.StateType.EXPANDED):
                        box = box._replace(height=self.measure(widget.name).height)
                    unscrolled[widget] = box._replace(y=box.y + top)
                if box := unscrolled.get(widget):
                    if holds(sight, box := box._replace(y=box.y - top)):
                        self.check_whole(widget, box)
                        unseen.remove(widget)
            if not unseen:
                break
            self.scroll(dialog, top + sight.height // 2)
            screenshot(f"{LANGUAGE}-{title}-{step}")
        self.assertEqual([widget.name for widget in unseen], [], "never wholly in sight")


class Pages(GermanCase):
    def setUp(self):
        super().setUp()
        add_path(self.image, SQUARE)

    def start_in(self, mode):
        dialog = self.start()
        self.choose(dialog, "Mod_e", mode)
        return dialog

    def test_contour(self):
        dialog = self.start()
        self.assertEqual(dialog.choice(translated("Mod_e")), CONTOUR)
        # Between them, these show every control.
        for preset in ("Gold", "Outer glow", "Foil balloon"):
            self.scroll(dialog, 0)
            dialog.click(translated(preset), "toggle button")
            dialog.wait_for_state(translated(preset), "CHECKED", "toggle button")
            self.check_page(dialog, preset.split()[0].lower())

    def test_mesh(self):
        dialog = self.start_in("Diffusion mesh")
        self.check_page(dialog, "mesh")
        dialog.press("o")
        dialog.click_at((200, 150))
        self.scroll(dialog, 0)
        dialog.find(translated("Shuffle"), "button")
        self.check_page(dialog, "free-form")

    def test_shading(self):
        dialog = self.start_in("Shading curves")
        self.check_page(dialog, "shading")
        dialog.click_at((200, 150))
        self.scroll(dialog, 0)
        dialog.find(translated("Color chooser"))
        self.check_page(dialog, "region")

    def test_blend(self):
        self.check_page(self.start_in("Blend"), "blend")

    def test_paint(self):
        dialog = self.start_in("Paint")
        for kind in ("Texture", "Coons patches"):
            self.choose(dialog, "_Kind", kind)
            self.check_page(dialog, kind.split()[0].lower())

    def test_style(self):
        self.check_page(self.start_in("Style"), "style")

    def test_every_hint_fits_under_the_canvas(self):
        sources = [path for pattern in ("tools/*.[ch]", "modes/*/*.c", "canvas/pointer.c")
                   for path in (CHECKOUT / "ui").glob(pattern) if path.name != "page.c"]
        template = subprocess.check_output(
            ["xgettext", "--from-code=UTF-8", "-k_", "-kN_", "--no-wrap", "-o", "-", *sources],
            text=True)
        hints = re.findall(r'^msgid "(.+\.)"$', template, re.MULTILINE)
        self.assertGreater(len(hints), 25)
        room = extents(self.start().hint()).width
        self.assertEqual([hint for hint in map(translated, hints)
                          if self.measure(hint).width > room], [])


class Results(GermanCase):
    def rendered_in_english(self, layer):
        """By the command, from the scene that the layer stores."""
        scene, picture = SCRATCH / "scene.json", SCRATCH / "scene.png"
        scene.write_text(json.dumps(stored_scene(layer)))
        subprocess.run(["chiaro", "render", scene, "-o", picture], check=True,
                       env=os.environ | {"LC_ALL": "C.UTF-8", "LANGUAGE": "en"})
        image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(picture)))
        self.addCleanup(image.delete)
        return canvas_pixels(image.get_layers()[0])

    def test_a_fraction_is_typed_stored_and_reopened(self):
        locale.setlocale(locale.LC_NUMERIC, "")
        typed, label = locale.str(42.5), catalog().gettext("_Width (0: automatic)")
        key = label.split("_")[1][0].lower()
        self.assertEqual(typed, "42.5" if LANGUAGE == "ja" else "42,5")
        add_path(self.image, SQUARE)
        dialog = self.start()
        dialog.enter(key, typed)
        dialog.wait_for_value(bare(label), 42.5)
        self.accept(dialog)

        layer = self.image.get_layers()[0]
        made = canvas_pixels(layer)
        self.assertEqual(layer.get_name(), catalog().pgettext("layer name", "%s: %s")
                         % (translated("Contour"), "Shape"))
        self.assertEqual(stored_scene(layer)["contour"]["width"], 42.5)
        self.assert_close(self.rendered_in_english(layer), made, 0)
        self.select_background()
        for width in (42.5, 42):
            scripted = contour(self.image, width=width)
            self.assertEqual(np.array_equal(canvas_pixels(scripted), made), width == 42.5)
            self.image.remove_layer(scripted)

        # Only the record is left to hold the value, once another run has changed the last values.
        self.select_background()
        dialog = self.start()
        dialog.enter(key, 7)
        dialog.wait_for_value(bare(label), 7)
        dialog.close(translated("_OK"))
        self.image.remove_layer(next(other for other in self.image.get_layers()[:2]
                                     if other != layer))
        self.reload()
        layer = self.image.get_layers()[0]
        self.image.set_selected_layers([layer])
        dialog = self.start()
        slider = dialog.find(bare(label), "spin button")
        self.assertEqual(Atspi.Text.get_text(slider, 0, -1), typed)
        self.check_page(dialog, "reopened")

        # A drawn profile travels as text, with commas between its numbers.
        self.scroll(dialog, self.side_panel(dialog)[0].get_extents(0).height // 2)
        dialog.click(translated("Profile curve"), "drawing area", across=0.3, down=0.3)
        dialog.wait_for_choice(translated("Profile"), translated("Curve"))
        self.accept(dialog)
        self.assertEqual(stored_scene(layer)["contour"]["width"], 42.5)
        self.assertGreater(np.abs(canvas_pixels(layer) - made).max(), 0.1)
        self.assert_close(self.rendered_in_english(layer), canvas_pixels(layer), 0)

    def test_the_menu_is_german(self):
        procedure = Gimp.get_pdb().lookup_procedure("plug-in-chiaro-contour")
        self.assertIn(CONTOUR, procedure.get_menu_label())

    def test_the_engine_refuses_in_german(self):
        add_path(self.image, SQUARE[:2], closed=False)
        english = "For a gradient round a line, set the side to outside."
        self.assertNotEqual(translated(english), english)
        self.assert_refused(self.image, re.escape(translated(english)))


main(globals())
