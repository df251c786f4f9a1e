"""Each tool of every mode in the real window, the objects list, and work that is not yet saved."""
import json
import os
import signal

from gi.repository import Gimp

from desktop import (Dialog, ask_to_close, drag, find_window, focus, plug_in_processes, screenshot,
                     wait_for, wait_for_the_end, xdotool)
from support import add_path, call, main, record, rectangle, redraw, stored_scene, update
from window import BLACK, BLUE, GREEN, RED, WindowCase, close_messages, run_entry

UNSAVED = os.path.join(os.environ["GIMP3_DIRECTORY"], "chiaro-unsaved")


def box(name, color, x0, y0, x1, y1):
    return {"name": name, "mode": "fill", "fill": {"color": color},
            "shapes": [{"path": f"M{x0} {y0}H{x1}V{y1}H{x0}Z"}]}


def kept_files():
    return [name for name in os.listdir(UNSAVED) if name.endswith(".json")] \
        if os.path.isdir(UNSAVED) else []


class Drawing(WindowCase):
    def start(self, tool, mode="Chiaro Solid"):
        dialog = self.open(mode, reset=True)
        dialog.wait_for_state("Points" if "Diffusion" in mode else "Pen", "CHECKED",
                              "toggle button")
        dialog.click(tool, "toggle button")
        return dialog

    def finish(self, dialog):
        self.accept(dialog)
        return stored_scene(self.image.get_layers()[0])

    def open_boxes(self):
        call("plug-in-chiaro-scene", image=self.image, scene=json.dumps({
            "version": 2, "width": 400, "height": 300, "objects": [
                box("Red", "red", 20, 20, 120, 120), box("Blue", "blue", 100, 100, 200, 200)]}))
        return self.open("Chiaro Solid")


class Tools(Drawing):
    def test_pen(self):
        dialog = self.start("Pen")
        self.assertFalse(dialog.has_state("OK", "SENSITIVE", "button"))
        dialog.click_at((100, 50))
        dialog.drag((300, 50), (350, 100))
        dialog.click_at((20, 280))
        dialog.press("ctrl+z")
        dialog.click_at((200, 250))
        dialog.hover((150, 200))
        screenshot("pen")
        dialog.press("Return")
        dialog.wait_for_color((220, 120), BLACK)
        self.assertEqual(self.finish(dialog)["shapes"][0]["path"],
                         "M100 50 C100 50 250 0 300 50 C350 100 200 250 200 250")

    def test_pencil(self):
        dialog = self.start("Pencil")
        dialog.find("Line width", "spin button").set_current_value(20)
        dialog.trace([(50, 200), (150, 100), (250, 200), (350, 100)])
        dialog.wait_for_color((150, 107), BLACK)
        dialog.wait_for_color((150, 114), GREEN)
        screenshot("pencil")
        self.assertLess(self.finish(dialog)["shapes"][0]["path"].count("C"), 30)

    def test_ellipse(self):
        dialog = self.start("Ellipse", "Chiaro Contour")
        dialog.drag((100, 50), (300, 250))
        dialog.wait_for_color((200, 150), (255, 255, 255))
        dialog.wait_for_color((110, 60), GREEN)
        self.assertTrue(self.finish(dialog)["shapes"][0]["path"].startswith("M200 50 C"))

    def test_rectangle_and_the_palette(self):
        dialog = self.start("Rectangle", "Chiaro Diffusion")
        xdotool("keydown", "ctrl")
        dialog.drag((100, 50), (300, 120))
        xdotool("keyup", "ctrl")
        dialog.find("4 nodes")
        dialog.click("Choose a palette", "button")
        dialog.pick("Bears")
        dialog.click("Choose a palette", "button")
        dialog.pick("Default")
        dialog.click("Palette colors", across=0.01)
        dialog.wait_for_color((200, 240), RED)
        dialog.click("Darker", "button")
        dialog.press("comma", "comma")
        dialog.wait_for_color((200, 240), (191, 0, 0))
        self.assertEqual(self.finish(dialog)["shapes"][0]["path"],
                         "M100 50 L300 50 L300 250 L100 250 Z")

    def test_nodes(self):
        add_path(self.image, rectangle(100, 50, 300, 250), rectangle(320, 20, 380, 80))
        dialog = self.open("Chiaro Solid", reset=True)
        dialog.click("Nodes", "toggle button")
        dialog.click_at((200, 50), count=2)
        dialog.drag((200, 50), (316, 23))
        xdotool("click", 3)
        dialog.find("Make Smooth", "menu item")
        screenshot("commands")
        dialog.pick("Break at Node")
        dialog.press("shift+Up")
        dialog.wait_for_color((300, 22), BLACK)
        self.assertTrue(self.finish(dialog)["shapes"][0]["path"].startswith(
            "M320 20 L300 50 L300 250 L100 250 L100 50 L320 10 M"))

    def test_select(self):
        dialog = self.open_boxes()
        dialog.click("Select", "toggle button")
        dialog.drag((150, 150), (250, 200))
        dialog.wait_for_color((290, 240), BLUE)
        dialog.drag((307, 257), (357, 207))
        dialog.wait_for_color((340, 190), BLUE)
        screenshot("select")
        dialog.drag((275, 122), (375, 175))
        dialog.wait_for_color((275, 240), BLUE)
        dialog.click_at((50, 50))
        dialog.press("ctrl+c")
        self.accept(dialog)

        # The copy outlasts the dialog.
        dialog = self.open("Chiaro Solid")
        dialog.hover((100, 230))
        dialog.press("ctrl+v")
        dialog.wait_for_color((60, 270), RED)
        self.assertEqual(len(self.finish(dialog)["objects"]), 3)

    def test_new_work_is_a_colorists_and_a_script_is_not(self):
        add_path(self.image, rectangle(100, 50, 300, 250))
        dialog = self.open("Chiaro Shading", reset=True)
        dialog.choose("Source", "Nothing: draw here")
        dialog.wait_for_state("Pen", "CHECKED", "toggle button")
        dialog.press("e")
        dialog.drag((20, 20), (180, 180))
        drawn = self.finish(dialog)
        self.assertEqual([shape["curves"][0]["curve-type"] for shape in drawn["shapes"]],
                         ["filled"])
        self.assertEqual([drawn["shading-curves"][key] for key in ("hold", "apply", "height")],
                         [True, "hue", -30])

        scripted = stored_scene(call("plug-in-chiaro-shading-curves", image=self.image))
        self.assertNotIn("hold", scripted["shading-curves"])

    def test_a_live_filter_refuses_what_was_drawn(self):
        self.image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 100, 300)
        self.image.get_layers()[0].add_alpha()
        self.image.get_layers()[0].edit_clear()
        Gimp.Selection.none(self.image)
        dialog = self.open("Chiaro Contour", reset=True)
        dialog.click("Apply as live filter")
        dialog.press("s", "ctrl+a", "Left")
        dialog.find("cannot hold what was drawn or moved")
        dialog.press("ctrl+z")
        dialog.wait_for_state("OK", "SENSITIVE", "button")
        self.reset(dialog)


class List(Drawing):
    def test_arranging(self):
        dialog = self.open_boxes()
        dialog.click("Blue", "table cell")
        dialog.click("Clip to the One Below", "toggle button")
        dialog.wait_for_color((150, 150), GREEN)
        dialog.click("Clip to the One Below", "toggle button")
        dialog.wait_for_color((150, 150), BLUE)

        drag(dialog.place("Red", "table cell"), dialog.place("Blue", "table cell", down=0.1))
        dialog.wait_for_color((110, 110), RED)
        row = dialog.box("Red", "table cell")
        eye = dialog.box("Objects", "table").x + 10, row.y + row.height // 2
        xdotool("mousemove", *eye, "click", 1)
        dialog.wait_for_color((110, 110), BLUE)
        xdotool("mousemove_relative", 20, 0, "click", 1)
        dialog.wait_for_state("Locked", "CHECKED", "toggle button")

        dialog.click("Blue", "table cell")
        xdotool("key", "F2", "type", "Sky & <b>sea")
        xdotool("key", "Return")
        dialog.find("Sky & <b>sea", "table cell")
        dialog.click("Group Objects", "button")
        dialog.click("Add Object", "button")
        dialog.pick("Paint")
        dialog.find("Paint 3", "table cell")
        screenshot("list")

        group, red = self.finish(dialog)["objects"]
        self.assertEqual([part["name"] for part in group["objects"]], ["Sky & <b>sea"])
        self.assertEqual((red["name"], red["visible"], red["locked"]), ("Red", False, True))


class Unsaved(Drawing):
    def setUp(self):
        super().setUp()
        self.assertEqual(kept_files(), [])

    def crash(self):
        wait_for(kept_files, "the work to be kept")
        for process in plug_in_processes():
            os.kill(int(process), signal.SIGTERM)
        wait_for_the_end()
        # GIMP's report would come to lie over the next question.
        wait_for(lambda: find_window("^GIMP Message$"), "GIMP to report the crash")
        close_messages()

    def test_closing_asks(self):
        dialog = self.start("Rectangle")
        dialog.drag((100, 50), (300, 250))
        wait_for(kept_files, "the work to be kept")
        ask_to_close(dialog.window)
        Dialog("Unsaved Work").click("Keep Editing", "button")
        focus("^Chiaro$")
        dialog.wait_for_color((200, 150), BLACK)
        dialog.discard()
        self.assertEqual((len(self.image.get_layers()), kept_files()), (1, []))

    def test_work_outlasts_a_crash(self):
        path = add_path(self.image, rectangle(100, 50, 300, 250))
        layer = call("plug-in-chiaro-fill", image=self.image)
        dialog = self.open("Chiaro Solid")
        dialog.press("r")
        dialog.drag((20, 20), (70, 70))
        self.crash()

        run_entry("Chiaro Contour")
        Dialog("Restore Work").close("Cancel")
        run_entry("Chiaro Contour")
        Dialog("Restore Work").click("Restore", "button")
        dialog = Dialog()
        dialog.show_actual_size(self.image)
        shown = self.accept(dialog)
        self.assert_close(shown[[40, 150], [40, 200]], [BLACK, BLACK], 0)
        self.assertEqual((len(self.image.get_layers()), kept_files()), (2, []))

        # It still follows its path.
        redraw(path, rectangle(100, 50, 350, 250))
        update(self.image)
        self.assertEqual(layer.get_offsets()[1] + layer.get_width(), 350)
        self.assertEqual(len(record(layer)["sources"]), 1)


main(globals())
