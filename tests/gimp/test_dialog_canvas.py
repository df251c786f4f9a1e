"""Editing on the canvas with pointer and keys, and coming back to the layer later."""
import json

import numpy as np
from gi.repository import Gimp, Gio

from desktop import (Dialog, descendants, drag, find_window, focus, screenshot, wait_for, walk,
                     xdotool)
from support import (SCRATCH, add_layer, add_path, call, canvas_pixels, contour, flattened, main,
                     names, record, rectangle, snapshot, stored_scene)
from window import (BLACK, BLUE, GREEN, RED, WHITE, WindowCase, open_from_search, press,
                    run_from_search)

SQUARE = rectangle(100, 50, 300, 250)
CONTROLS = ("button", "toggle button", "check box", "combo box", "spin button", "text", "canvas")


def colors_of(layer, shape=0):
    return [color and tuple(round(255 * part) for part in color[:3])
            for color in stored_scene(layer)["shapes"][shape]["colors"]]


class RoundTrips(WindowCase):
    """Edit, OK, save, reload, reopen, find the edit, change it, undo."""

    def change_and_undo(self, dialog, first):
        second = self.accept(dialog)
        self.assertGreater(np.abs(second - first).max(), 20)
        self.assertEqual(len(self.image.get_layers()), 2)
        press("ctrl+z")
        wait_for(lambda: np.abs(flattened(self.image) - first).max() <= 1, "GIMP's undo")

    def test_contour(self):
        add_path(self.image, SQUARE)
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.hover((200, 150))
        dialog.find("Drag to set the width")
        dialog.drag((200, 150), (140, 150))
        dialog.wait_for_value("Width", 40)
        screenshot("contour-gauge")
        first = self.accept(dialog)

        self.reload()
        dialog = self.open("Chiaro Shading")
        dialog.wait_for_value("Width", 40)
        self.assert_close(dialog.picture(self.image), first, 0)
        dialog.drag((250, 50), (250, 65))
        dialog.wait_for_value("Width", 15)
        dialog.press("ctrl+z")
        dialog.wait_for_value("Width", 40)
        dialog.press("ctrl+y", "bracketright")
        dialog.wait_for_value("Width", 16)
        self.change_and_undo(dialog, first)
        self.assertEqual(stored_scene(self.image.get_layers()[0])["contour"]["width"], 40)

    def test_mesh(self):
        add_path(self.image, SQUARE)
        before = snapshot(self.image)
        dialog = self.open("Chiaro Diffusion", reset=True)
        dialog.click_at((200, 150))
        dialog.find("4 nodes")
        dialog.enter("h", "ff0000")
        dialog.wait_for_color((200, 150), RED)
        dialog.click_at((170, 120), count=2)
        dialog.find("The node at 170, 120")
        dialog.enter("h", "0000ff")
        dialog.drag((300, 250), (350, 280))
        dialog.wait_for_color((335, 265), RED, 30)
        screenshot("mesh-edited")
        first = self.accept(dialog)
        self.assertEqual(snapshot(self.image), before)
        self.assertEqual(colors_of(self.image.get_layers()[0]), 4 * [RED] + [BLUE])

        self.reload()
        dialog = self.open("Chiaro Diffusion")
        self.assert_close(dialog.picture(self.image), first, 0)
        dialog.click_at((350, 280))
        dialog.find("The node at 350, 280")
        dialog.click_at((170, 120))
        dialog.press("Delete")
        dialog.wait_for_color((170, 120), RED)
        dialog.press("ctrl+z")
        dialog.wait_for_color((170, 120), BLUE)
        dialog.enter("h", "white")
        dialog.wait_for_color((170, 120), WHITE)
        self.change_and_undo(dialog, first)
        self.assertEqual(colors_of(self.image.get_layers()[0])[4], BLUE)

    def test_shading(self):
        add_path(self.image, SQUARE)
        dialog = self.open("Chiaro Shading", reset=True)
        dialog.unfold("More settings")
        dialog.wait_for_value("Far x", 0.65)
        # Held to a color, the square would shade only one of its sides.
        more = dialog.find("More settings")
        next(node for node in descendants(more) if node.get_name() == "Hold to color").do_action(0)
        more.do_action(0)
        dialog.click_at((200, 50))
        dialog.find("1 curve")
        dialog.drag((111, 61), (142, 92))
        dialog.wait_for_value("Extent", 59.4, 0.2)
        dialog.click_at((300, 250))
        dialog.find("1 anchor")
        dialog.enter("g", -40)
        drag(dialog.place("Profile", "drawing area", 0.4, 0.9),
             dialog.place("Profile", "drawing area", 0.8, 0.5))
        screenshot("shading-anchor")
        dialog.click_at((200, 150))
        dialog.find("1 region")
        dialog.enter("h", "0000ff")
        dialog.wait_for_color((180, 150), BLUE)
        screenshot("shading-region")
        first = self.accept(dialog)
        values = stored_scene(self.image.get_layers()[0])["shapes"][0]["curves"][0]["right"]
        self.assertEqual(values["height"], [None, None, -40, None])
        self.assert_close(values["profile"][2], [0.15, 1, 0.81, 0.5], 0.02)

        self.reload()
        dialog = self.open("Chiaro Shading")
        self.assert_close(dialog.picture(self.image), first, 0)
        dialog.click_at((300, 250))
        dialog.wait_for_value("Height", -40)
        dialog.click_at((200, 40))
        dialog.find("1 curve, left side")
        dialog.enter("g", -100)
        dialog.toggle_handles()
        dialog.wait_for_color((200, 49), BLACK)
        dialog.press("ctrl+z")
        dialog.wait_for_color((200, 49), GREEN)
        dialog.toggle_handles()
        dialog.press("ctrl+y", "t")
        dialog.wait_for_choice("Curve type", "Slope (smooth)")
        screenshot("shading-side")
        self.change_and_undo(dialog, first)


class Meshes(WindowCase):
    def test_selecting_splitting_and_the_eyedropper(self):
        add_path(self.image, SQUARE)
        dialog = self.open("Chiaro Diffusion", reset=True)
        dialog.drag((50, 20), (350, 100))
        dialog.find("2 nodes")
        dialog.click_at((100, 250), shift=True)
        dialog.find("3 nodes")
        dialog.click_at((100, 50), shift=True)
        dialog.find("2 nodes")
        dialog.click("Recent color d3241f")

        dialog.click("Split", "toggle button")
        dialog.drag((160, 20), (160, 290))
        dialog.find("1 edge is shared")
        dialog.drag((160, 150), (200, 150))
        dialog.click_at((180, 150))
        dialog.find("4 nodes")
        dialog.press("d")
        dialog.wait_for_color((250, 150), GREEN)
        dialog.click_at((250, 150))
        dialog.wait_for_state("Nodes", "CHECKED", "toggle button")
        dialog.click("Add Node")
        dialog.click_at((300, 150))
        dialog.find("The node at 300, 150")
        dialog.click("Color chooser", across=0.85, down=0.02)
        screenshot("mesh-split")
        self.accept(dialog)

        colors = colors_of(self.image.get_layers()[0])
        self.assertEqual([colors[i] for i in (0, 1, 2, 5, 6)],
                         [GREEN, GREEN, (0xd3, 0x24, 0x1f), GREEN, GREEN])
        self.assertGreater(max(colors[3]) - min(colors[3]), 200)

    def test_gimps_color_chooser_shows_its_color_and_can_be_canceled(self):
        add_path(self.image, SQUARE)
        dialog = self.open("Chiaro Diffusion", reset=True)
        before = dialog.picture(self.image)
        dialog.press("ctrl+a")
        dialog.find("4 nodes")
        for button, expected in (("Cancel", before[60:240, 110:290]), ("OK", RED)):
            dialog.click("More colors")
            focus("^Color$")
            dialog.enter("n", "ff0000")
            dialog.wait_for_color((110, 150), RED)
            screenshot("color-chooser")
            next(node for node in walk(dialog.find("Color", "dialog"))
                 if node.get_name() == button).do_action(0)
            wait_for(lambda: not find_window("^Color$"), "the chooser to close")
            focus("^Chiaro$")
            self.assert_close(dialog.picture(self.image)[60:240, 110:290], expected, 0)

    def test_shared_and_missed_edges(self):
        add_path(self.image, rectangle(40, 50, 140, 250), rectangle(140, 50, 240, 250),
                 rectangle(246, 50, 346, 250))
        dialog = self.open("Chiaro Diffusion", reset=True)
        dialog.find("1 edge is shared (solid green). Some edges narrowly miss")
        screenshot("mesh-missed")
        dialog.drag((140, 50), (150, 30))
        dialog.settle()
        dialog.find("1 edge is shared")
        dialog.enter("w", 7)
        dialog.find("2 edges are shared")
        self.assertFalse(dialog.look_for("narrowly"))

    def test_with_the_keyboard_alone(self):
        add_path(self.image, SQUARE)
        dialog = self.open("Chiaro Diffusion", reset=True)
        dialog.press("Tab", "Tab", "shift+Right", "Down")
        dialog.find("The node at 310, 51")
        dialog.press("shift+Tab", "Insert")
        dialog.find("The node at 205, 50")
        dialog.press("shift+p", "shift+p", "Tab", "Escape", "a", "ctrl+Right", "ctrl+Down",
                     "Return")
        dialog.find("The node at 210, 160")
        dialog.enter("h", "blue")
        dialog.enter("y", 50)
        dialog.press("Escape", "Escape", "Escape", "Escape")
        dialog.find("Select nodes to color them")
        xdotool("key", "Return")
        color = stored_scene(self.wait_for_layers(2))["shapes"][0]["colors"][5]
        self.assert_close(color, [0, 0, 1, 0.5], 1e-4)

    def test_each_mode_keeps_its_work(self):
        add_path(self.image, SQUARE)
        dialog = self.open("Chiaro Diffusion", reset=True)
        dialog.drag((300, 250), (350, 280))
        dialog.press("ctrl+a")
        dialog.enter("h", "red")
        xdotool("key", "alt+e", "Up")
        dialog.wait_for_color((335, 265), GREEN)
        self.accept(dialog)

        dialog = self.open("Chiaro Contour")
        xdotool("key", "alt+e", "Down")
        dialog.wait_for_color((335, 265), RED)

    def test_scene_files(self):
        add_path(self.image, SQUARE)
        file = SCRATCH / "é scene.json"
        dialog = self.open("Chiaro Diffusion", reset=True)
        dialog.click_at((100, 50))
        dialog.enter("h", "red")
        self.choose_file(dialog, "ctrl+s", "Save Scene", file)
        wait_for(file.exists, "the file")
        first = self.accept(dialog)
        by_hand = self.image.get_layers()[0]
        in_batch = call("plug-in-chiaro-scene", image=self.image,
                        file=Gio.File.new_for_path(str(file)))
        self.assert_close(canvas_pixels(in_batch), canvas_pixels(by_hand), 0)

        for layer in (by_hand, in_batch):
            self.image.remove_layer(layer)
        dialog = self.open("Chiaro Contour")
        newer = SCRATCH / "newer.json"
        newer.write_text(json.dumps({"version": 99}))
        self.choose_file(dialog, "ctrl+o", "Open Scene", newer)
        dialog.find("Update Chiaro to open it")
        dialog.click("Close", "button")
        focus("^Chiaro$")
        self.choose_file(dialog, "ctrl+o", "Open Scene", file)
        dialog.find("Select nodes to color them")
        dialog.show_actual_size(self.image)
        self.assert_close(dialog.picture(self.image), first, 0)


class Views(WindowCase):
    def test_zoom_pan_and_before(self):
        add_path(self.image, SQUARE)
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.press("shift+h", "q")
        dialog.wait_for_color((200, 150), GREEN)
        dialog.press("q")
        dialog.wait_for_color((200, 150), WHITE)

        drag(dialog.at((200, 150)), dialog.at((320, 150)), button=2)
        dialog.wait_for_color((320, 150), WHITE)
        xdotool("keydown", "space", "mousemove", *dialog.at((200, 150)), "keyup", "space")
        dialog.wait_for_color((200, 150), WHITE)
        xdotool("click", 5)
        dialog.wait_for_color((200, 90), WHITE)
        xdotool("click", 4, "mousemove", *dialog.at((101, 150)), "keydown", "ctrl",
                "click", "--repeat", 2, 4, "keyup", "ctrl")
        dialog.wait_for_color((298, 150), WHITE)
        dialog.press("2")
        dialog.wait_for_color((298, 150), WHITE)

    def test_it_answers_and_cancels_while_it_refines(self):
        cells = [rectangle(x, y, x + 8, y + 8) for x in range(0, 400, 8) for y in range(0, 296, 8)]
        add_path(self.image, *cells)
        self.image.get_layers()[0].merge_filter(
            Gimp.DrawableFilter.new(self.image.get_layers()[0], "gegl:noise-hurl", ""))
        self.image.clean_all()
        dialog = open_from_search("Chiaro Diffusion")
        self.reset(dialog)
        dialog.settle()
        xdotool("key", "alt+m", "End")
        dialog.find("Refining")
        dialog.toggle_handles()
        self.assertTrue(dialog.look_for("Refining"))
        dialog.close("Cancel")
        self.assertFalse(self.image.is_dirty())

    def test_it_fits_the_screen_and_every_control_has_a_name(self):
        add_path(self.image, SQUARE)
        contour(self.image)
        dialog = self.open("Chiaro Contour")
        for title in ("More settings", "Corners and", "Profile and", "Output and"):
            dialog.unfold(title)
        for mode in range(3):
            dialog.settle()
            box = dialog.box("Chiaro", "dialog")
            self.assertTrue(0 <= box.x and box.x + box.width <= 1366)
            self.assertTrue(0 <= box.y and box.y + box.height <= 768)
            controls = [node for node in walk(dialog.root) if node.get_role_name() in CONTROLS]
            self.assertGreater(len(controls), 20)
            self.assertEqual([node.get_role_name() for node in controls if not node.get_name()], [])
            screenshot(f"mode-{mode}")
            xdotool("key", "alt+e", "Down")


class Layers(WindowCase):
    def make_layer(self):
        add_path(self.image, SQUARE)
        return contour(self.image, width=30.0)

    def paint(self, layer):
        Gimp.pencil(layer, [200.0, 150.0, 210.0, 150.0])

    def test_a_new_layer_is_one_click_away(self):
        layer = self.make_layer()
        stored = record(layer)
        dialog = self.open("Chiaro Diffusion")
        dialog.click("Reverse")
        dialog.click("Make a new layer")
        self.accept(dialog)
        self.assertEqual(record(layer), stored)
        self.assertEqual(names(self.image.get_layers())[:2],
                         ["Contour: Shape #1", "Contour: Shape"])

        add_path(self.image, rectangle(10, 10, 60, 60), name="Other")
        run_from_search("Chiaro Diffusion")
        Dialog("Edit or New Layer").click("Edit Layer", "button")
        dialog = Dialog()
        dialog.show_actual_size(self.image)
        dialog.wait_for_value("Width", 30)
        dialog.click("Start Anew")
        self.accept(dialog)
        self.assertEqual(self.image.get_layers()[0].get_name(), "Mesh: Other")

    def test_painting_is_asked_about(self):
        layer = self.make_layer()
        clean = canvas_pixels(layer)
        self.paint(layer)
        painted = canvas_pixels(layer)

        dialog = self.open("Chiaro Contour")
        dialog.find("which has been painted on since")
        dialog.click("OK", "button")
        Dialog("Replace Painted").close("New Layer")
        self.assert_close(canvas_pixels(layer), painted, 0)
        self.image.remove_layer(self.wait_for_layers(3))

        self.select_background()
        run_from_search("Update Chiaro")
        screenshot("question")
        Dialog("Replace Painted").close("Cancel")
        self.assert_close(canvas_pixels(layer), painted, 0)
        run_from_search("Update Chiaro")
        Dialog("Replace Painted").close("Replace")
        self.assert_close(canvas_pixels(layer), clean, 0)
        press("ctrl+z")
        wait_for(lambda: np.array_equal(canvas_pixels(layer), painted), "the painting")

    def test_painting_while_the_dialog_is_open_is_asked_about(self):
        layer = self.make_layer()
        dialog = self.open("Chiaro Contour")
        self.paint(layer)
        painted = canvas_pixels(layer)
        dialog.click("OK", "button")
        Dialog("Replace Painted").close("New Layer")
        self.wait_for_layers(3)
        self.assert_close(canvas_pixels(layer), painted, 0)

    def test_the_shaded_layer_is_deleted_meanwhile(self):
        add_path(self.image, SQUARE)
        doomed = add_layer(self.image, "Doomed")
        doomed.fill(Gimp.FillType.FOREGROUND)
        self.image.set_selected_layers([doomed])
        dialog = self.open("Chiaro Shading", reset=True)
        self.image.remove_layer(doomed)
        dialog.close("OK")
        self.assertEqual(stored_scene(self.wait_for_layers(2))["shading-curves"]["layer"],
                         "Background")

    def test_a_blank_layer_is_not_shaded_but_its_regions(self):
        add_path(self.image, SQUARE)
        self.image.get_layers()[0].fill(Gimp.FillType.WHITE)
        self.accept(self.open("Chiaro Shading", reset=True))
        self.assertNotIn("layer", stored_scene(self.image.get_layers()[0])["shading-curves"])


main(globals())
