"""The gradient editor in the dialog."""
import numpy as np
from gi.repository import Gimp

from desktop import drag, find_window, focus, screenshot, wait_for, walk, xdotool
from support import add_path, canvas_pixels, contour, main, rectangle, stored_scene
from window import RED, WindowCase, press

STRIP = ("Gradient", "drawing area")

# In px: beside the strip's colors, and down to the middle of those and of its handles.
MARGIN, COLORS, HANDLES = 8, 12, 34


def on_strip(dialog, position, down=HANDLES):
    box = dialog.box(*STRIP)
    return box.x + MARGIN + round(position * (box.width - 2 * MARGIN)), box.y + down


def wait_for_handle(dialog, description):
    wait_for(lambda: dialog.find(*STRIP).get_description() == description, description)


class Editor(WindowCase):
    def start(self):
        add_path(self.image, rectangle(100, 50, 300, 250))
        return self.open("Chiaro Contour", reset=True)

    def test_edits_are_undone_stored_and_repeated(self):
        dialog = self.start()
        xdotool("mousemove", *on_strip(dialog, 0.5, COLORS), "click", 1)
        wait_for_handle(dialog, "Stop 2 of 3")
        for button, color in (("Cancel", (128, 128, 128)), ("OK", RED)):
            xdotool("key", "Return")
            focus("Stop Color")
            dialog.enter("n", "ff0000")
            dialog.wait_for_screen(on_strip(dialog, 0.5, COLORS), RED, 8)
            next(node for node in walk(dialog.find("Stop Color", "dialog"))
                 if node.get_name() == button).do_action(0)
            wait_for(lambda: not find_window("Stop Color"), "the color")
            focus("^Chiaro$")
            dialog.wait_for_color((150, 170), color)

        # Edits with such a pause between them would make two steps.
        xdotool("mousemove", *on_strip(dialog, 0.5), "mousedown", 1,
                "mousemove", *on_strip(dialog, 0.4), "sleep", 1.2,
                "mousemove", *on_strip(dialog, 0.25), "sleep", 0.05, "mouseup", 1)
        dialog.wait_for_color((125, 170), RED)
        xdotool("key", "ctrl+z")
        dialog.wait_for_value("Position", 50, 0.5)
        drag(on_strip(dialog, 0.75), on_strip(dialog, 0.6))
        wait_for_handle(dialog, "Midpoint after stop 2")
        dialog.wait_for_color((160, 170), (255, 128, 128))
        xdotool("key", "Home", "shift+Right")
        dialog.wait_for_value("Position", 10)
        dialog.find("Alpha", "spin button").set_current_value(50)
        dialog.wait_for_color((105, 170), (0, 116, 56))
        screenshot("gradient")
        shown = self.accept(dialog)
        made = self.wait_for_layers(2)

        self.select_background()
        press("ctrl+f")
        repeated = self.wait_for_layers(3)
        self.assert_close(canvas_pixels(repeated), canvas_pixels(made), 0)
        self.image.remove_layer(repeated)
        self.select_background()
        scripted = contour(self.image)
        self.assertEqual(np.ptp(canvas_pixels(scripted)[150, 150, :3]), 0)
        self.image.remove_layer(scripted)

        self.image.set_selected_layers([made])
        dialog = self.open("Chiaro Contour")
        self.assert_close(dialog.picture(self.image), shown, 0)
        dialog.wait_for_screen(on_strip(dialog, 0.5, COLORS), RED, 8)
        drag(on_strip(dialog, 0.1), on_strip(dialog, 0.1, 120))
        wait_for_handle(dialog, "Stop 1 of 2")
        xdotool("key", "End", "Delete", "Delete")
        wait_for_handle(dialog, "Stop 1 of 1")
        self.assert_close(self.accept(dialog)[60:240, 110:290], RED, 0)

    def test_a_preset_is_edited_and_saved(self):
        dialog = self.start()
        dialog.click("Topographic")
        dialog.wait_for_state("Topographic", "CHECKED")
        self.addCleanup(xdotool, "mouseup", 1)
        xdotool("mousemove", *on_strip(dialog, 0.25, COLORS), "mousedown", 1)
        dialog.wait_for_state("Plain gradient", "CHECKED")
        xdotool("key", "Escape", "mouseup", 1)
        dialog.wait_for_state("Topographic", "CHECKED")

        dialog.click("Mirror the Stops")
        dialog.wait_for_state("Plain gradient", "CHECKED")
        dialog.click("Save as a GIMP Gradient")
        focus("Save as a GIMP Gradient")
        xdotool("type", "Mirrored")
        xdotool("key", "Return")
        wait_for(lambda: not find_window("Save as a GIMP Gradient"), "the name")
        focus("^Chiaro$")
        screenshot("gradient-preset")
        self.accept(dialog)
        made = self.wait_for_layers(2)
        self.assertEqual(stored_scene(made)["contour"]["join"], "round")

        self.select_background()
        scripted = contour(self.image, preset="topographic", override="gradient",
                           gradient=Gimp.Gradient.get_by_name("Mirrored"))
        self.assert_close(canvas_pixels(scripted), canvas_pixels(made), 1.01 / 255)


main(globals())
