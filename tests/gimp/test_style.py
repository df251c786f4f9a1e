"""Styles on GIMP's layers: as new layers, as filters, and copied from one to another."""
import json

import numpy as np
from gi.repository import Gimp, Gio

from support import (RELEASES, SCRATCH, Case, add_layer, add_path, add_text, copy_style, main,
                     names, new_image, paint, paste_style, pixels, rectangle, stored_scene, style,
                     update, without_background)


def made_of(*effects, **more):
    return json.dumps({"chiaro-style": 1, "effects": effects, **more})


RIM = made_of({"kind": "outline", "width": 20, "join": "round"}, {"kind": "fill"}, size=200)


def shown(image):
    """The layers above the background, premultiplied."""
    return without_background(image, "R'aG'aB'aA float")


def measure_rim(image, text):
    """How far what shows reaches above the letters."""
    def top(alpha):
        return np.argmax(alpha.max(axis=1) > 0.5)

    return text.get_offsets()[2] + top(pixels(text)[..., 3]) - top(shown(image)[..., 3])


def get_name(layer):
    return stored_scene(layer)["style"]["style"].get("name")


class Layers(Case):
    def test_lengths_follow_the_font_size(self):
        for letters, size in ("I", 40), ("millennium", 40), ("o", 400):
            image = new_image(500, 600)
            text = add_text(image, letters, size=size, at=(60, 60))
            style(image, drawables=[text], style=RIM)
            self.assertFalse(text.get_visible())
            self.assert_close(measure_rim(image, text), size / 10, 1)

        for change, rim in ((lambda: text.set_font_size(100, Gimp.Unit.pixel()), 10),
                            (lambda: text.set_font_size(1, Gimp.Unit.inch()), 30),
                            (lambda: text.set_markup('<span size="36864">o</span>'), 15)):
            image.set_resolution(300, 300)
            change()
            update(image)
            self.assert_close(measure_rim(image, text), rim, 1)

    def test_every_kind_of_source(self):
        look = made_of({"kind": "outline", "width": 10, "color": "red"},
                       {"kind": "fill", "color": "blue"})
        for source in "selected-paths", "selection", "layers", "group":
            image = new_image()
            group = Gimp.GroupLayer.new(image, "Group")
            image.insert_layer(group, None, 0)
            layer = add_layer(image, "Square", group)
            if source == "selection":
                image.select_rectangle(Gimp.ChannelOps.REPLACE, 50, 50, 60, 60)
            elif source == "selected-paths":
                add_path(image, rectangle(50, 50, 110, 110))
            else:
                paint(layer, np.ones((60, 60, 4)), (50, 50, 60, 60))
            style(image, drawables=[group if source == "group" else layer], style=look,
                  source=source.replace("group", "layers"))
            wanted = np.zeros((160, 200, 4))
            wanted[40:120, 40:120], wanted[50:110, 50:110] = (1, 0, 0, 1), (0, 0, 1, 1)
            self.assert_close(shown(image), wanted, 0.03)

    def test_the_sources_own_pixels(self):
        image = new_image()
        layer, colors = add_layer(image, "Photo"), np.random.default_rng(1).random((60, 60, 4))
        colors[..., 3] = 1
        paint(layer, colors, (50, 50, 60, 60))
        look = made_of({"kind": "outline"}, {"kind": "fill", "paint": "source"})
        made = style(image, drawables=[layer], style=look, dither=False)
        self.assert_close(shown(image)[50:110, 50:110], colors, 1.01 / 255)
        image.remove_layer(made)
        layer.set_visible(True)
        style(image, drawables=[layer], style=look, dither=False, live=True)
        self.assert_close(shown(image)[50:110, 50:110], colors, 1.01 / 255)

    def test_a_file_and_an_export_at_print_size(self):
        image, svg = new_image(600, 300), SCRATCH / "style.svg"
        image.set_resolution(300, 300)
        text = add_text(image, "Go")
        layer = style(image, drawables=[text], image_resolution=150.0,
                      style=str(RELEASES / "0.1.0-styles/styles/every-kind.json"),
                      export=Gio.File.new_for_path(str(svg)))
        self.assertEqual(get_name(layer), "Every kind")
        self.assertIn('width="2in" height="1in"', svg.read_text())

    def test_refusals(self):
        image = new_image()
        text = add_text(image, "Go")
        for live in False, True:
            for look, message in (("neno", "nearest are: neon"),
                                  (made_of({"kind": "glow", "blur": -1}), r"1 \(glow\).*blur"),
                                  ('{"chiaro-style": 2}', "Update Chiaro")):
                self.assert_refused(image, message, style, drawables=[text], style=look, live=live)
        self.assertTrue(text.get_visible())


class Clipboard(Case):
    def test_on_many_layers_of_another_image(self):
        model = new_image()
        first = add_text(model, "A")
        style(model, drawables=[first], style="comic", scale=0.5)
        copy_style(model, drawables=[first])

        image = new_image(600, 200)
        plain, styled, live = (add_text(image, letter, at=(150 * i + 30, 30))
                               for i, letter in enumerate("BCD"))
        old = style(image, drawables=[styled], style="neon")
        style(image, drawables=[live], style="neon", live=True)
        live_one, new, replaced = paste_style(image, drawables=[plain, styled, old, live])
        self.assertEqual((live_one, replaced), (live, old))
        self.assertEqual(names(image.get_layers()),
                         ["D", "Style: C", "C", "Style: B", "B", "Background"])
        self.assertEqual([get_name(new), get_name(old)], ["Comic", "Comic"])
        self.assertEqual(stored_scene(new)["style"]["scale"], 0.5)
        [effect] = live.get_filters()
        self.assertEqual(effect.get_config().get_properties("look", "scale"), ("comic", 0.5))
        self.assertFalse(plain.get_visible())

        copy_style(image, drawables=[live])
        [pasted] = paste_style(model, drawables=[add_text(model, "E")])
        self.assertEqual(len(pasted.get_filters()), 1)

    def test_refusals(self):
        image = new_image()
        text, blank = add_text(image, "A"), add_text(image, " ")
        self.assert_refused(image, "has a Chiaro style", copy_style, drawables=[text])
        copy_style(image, drawables=[style(image, drawables=[add_text(image, "B")])])
        self.assert_refused(image, "blank", paste_style, drawables=[text, blank])
        Gimp.detach_parasite("chiaro-copied-style")
        self.assert_refused(image, "No style has been copied", paste_style, drawables=[text])


main(globals())
