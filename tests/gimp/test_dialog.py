"""The real dialog, opened from real menus."""
from desktop import Dialog, children, focus, screenshot, wait_for, xdotool
from support import add_path, add_text, main, names, pixels, rectangle
from window import BLACK, GREEN, RED, WHITE, WindowCase, open_from_search, press

# In px: scrolled so far, the mesh page shows its first further settings.
MESH_SCROLL = 90


class Window(WindowCase):
    def center(self, layer):
        return round(float(pixels(layer, (200, 150, 1, 1))[0, 0, 0]))

    def uncover_background(self):
        """Earlier results would lie over the preview."""
        self.select_background()
        for layer in self.image.get_layers()[:-1]:
            layer.set_visible(False)

    def test_ok_adds_a_layer_that_one_undo_removes(self):
        add_text(self.image, "Chiaro", size=100, at=(15, 90))
        dialog = open_from_search()
        dialog.wait_for_preview(GREEN, down=0.25)
        screenshot("text")
        dialog.close("OK")
        self.assertEqual(self.wait_for_layers(3).get_name(), "Contour: Chiaro")
        press("ctrl+z")
        self.wait_for_layers(2)
        self.assertEqual(names(self.image.get_layers()), ["Chiaro", "Background"])
        self.assertEqual(self.image.get_layers()[0].get_offsets()[1:], (15, 90))
        self.assertEqual(self.image.get_paths(), [])

    def test_preview_repeat_saved_settings_and_reset(self):
        add_path(self.image, rectangle(100, 50, 300, 250))
        dialog = open_from_search()
        self.reset(dialog)
        dialog.press("shift+h")
        dialog.wait_for_preview(WHITE)
        dialog.click("Reverse")
        dialog.wait_for_preview(BLACK)
        dialog.click("Save Settings")
        screenshot("path")
        dialog.close("OK")
        self.assertEqual(self.center(self.wait_for_layers(2)), 0)

        press("ctrl+f")
        self.assertEqual(self.center(self.wait_for_layers(3)), 0)

        self.uncover_background()
        dialog = open_from_search()
        dialog.press("shift+h")
        self.assertTrue(dialog.has_state("Reverse", "CHECKED"))
        self.reset(dialog)
        dialog.wait_for_preview(WHITE)
        dialog.click("Load Saved Settings")
        dialog.wait_for_preview(BLACK)
        self.reset(dialog)
        dialog.wait_for_preview(WHITE)
        dialog.close("OK")
        self.assertEqual(self.center(self.wait_for_layers(4)), 1)

    def test_the_paths_docks_menu(self):
        add_path(self.image, rectangle(100, 50, 300, 250))
        add_text(self.image, "Not this")
        focus("GIMP$")
        windows = xdotool("search", "--onlyvisible", "--class", "gimp")
        xdotool("mousemove", 1250, 500, "click", 3)
        wait_for(lambda: xdotool("search", "--onlyvisible", "--class", "gimp") != windows,
                 "the menu")
        xdotool("key", "End", "Return")
        Dialog().close("OK")
        self.assertEqual(self.wait_for_layers(3).get_name(), "Shading: Shape")

    def test_the_shading_page(self):
        add_path(self.image, [(0, 150), (400, 150)], closed=False)
        dialog = open_from_search("Chiaro Shading")
        self.reset(dialog)
        dialog.press("shift+h")
        dialog.wait_for_preview(GREEN, down=0.3)
        dialog.enter("x", 140)
        dialog.enter("g", 100)
        dialog.wait_for_preview(WHITE)
        self.assertFalse(dialog.has_state("Angle", "SENSITIVE"))
        dialog.click("Light from")
        dialog.wait_for_state("Angle", "SENSITIVE")
        dialog.click("Light from")
        dialog.wait_for_preview(WHITE)
        screenshot("shading")
        dialog.close("OK")
        layer = self.wait_for_layers(2)
        self.assertEqual((layer.get_name(), self.center(layer)), ("Shading: Shape", 1))
        press("ctrl+z")
        self.wait_for_layers(1)

    def test_the_mesh_page(self):
        add_path(self.image, rectangle(100, 50, 300, 250))
        dialog = open_from_search("Chiaro Diffusion")
        self.reset(dialog)
        dialog.unfold("More settings")
        # Unfolding scrolls to the end, where GTK takes the first widgets of a stack for hidden.
        dialog.box("Dither")
        children(dialog.find("", "scroll pane"))[-1].set_current_value(MESH_SCROLL)
        dialog.box("Anchor colors", "text")
        xdotool("key", "alt+a", "type", "red; red; red")
        dialog.find("number of colors is 3, but the number of anchors is 4", "label")
        self.assertFalse(dialog.has_state("OK", "SENSITIVE"))
        xdotool("type", "; red")
        dialog.wait_for_preview(RED)
        dialog.close("OK")
        self.assertEqual(self.wait_for_layers(2).get_name(), "Mesh: Shape")

        self.uncover_background()
        dialog = open_from_search("Chiaro Diffusion")
        dialog.wait_for_preview(RED)
        xdotool("key", "alt+m", "End")
        dialog.wait_for_preview(GREEN)
        screenshot("mesh")
        dialog.close("OK")
        self.assertEqual(self.center(self.wait_for_layers(3)), 0)
        press("ctrl+f")
        self.assertEqual(self.center(self.wait_for_layers(4)), 0)

    def test_the_mode_switch(self):
        add_path(self.image, rectangle(100, 50, 300, 250))
        dialog = open_from_search()
        self.reset(dialog)
        dialog.wait_for_preview(WHITE)
        dialog.unfold("More settings")
        xdotool("key", "alt+e", "Down")
        dialog.find("Fit Colors")
        children(dialog.find("", "scroll pane"))[-1].set_current_value(MESH_SCROLL)
        dialog.box("Anchor colors", "text")
        dialog.enter("a", "red; red; red; red")
        dialog.wait_for_preview(RED)
        xdotool("key", "alt+e", "Up")
        dialog.wait_for_preview(WHITE)
        xdotool("key", "Down")
        dialog.wait_for_preview(RED)
        dialog.close("OK")
        self.assertEqual(self.wait_for_layers(2).get_name(), "Mesh: Shape")
        press("ctrl+f")
        self.assertEqual(self.wait_for_layers(3).get_name(), "Mesh: Shape #1")

        self.select_background()
        dialog = open_from_search()
        dialog.wait_for_preview(WHITE)
        dialog.close("Cancel")

    def test_with_nothing_to_fill_it_says_what_to_do(self):
        self.image.clean_all()
        dialog = open_from_search()
        xdotool("mousemove", 0, 0)
        dialog.find("Or select a path, text or an area in the image, and come back", "label")
        self.assertFalse(dialog.has_state("OK", "SENSITIVE"))
        dialog.wait_for_state("Pen", "CHECKED", "toggle button")
        screenshot("empty")
        self.assertFalse(self.image.is_dirty())

        focus("GIMP$")
        add_path(self.image, rectangle(100, 50, 300, 250))
        focus("^Chiaro$")
        dialog.wait_for_state("OK", "SENSITIVE")
        self.assertFalse(dialog.has_state("Pen", "CHECKED", "toggle button"))
        dialog.close("Cancel")


main(globals())
