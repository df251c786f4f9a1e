"""Inflation, materials and flat art, as scripts get them."""
import colorsys

import numpy as np
from gi.repository import Gimp, Gio

from cartoon import BLUE, EYE, FACE, NOSE, RED, YELLOW, add_face, add_matcap, areas, disc
from support import (SCRATCH, SHARED_DATA, Case, add_layer, add_text, call, canvas_pixels, color_at,
                     contour, main, new_image, paint, premultiplied, reloaded, stored_scene,
                     style, update, without_background)

TOY = {"source": "flats", "surface": "inflate", "output": "lit"}


def add_ball(image):
    shape = image.get_height(), image.get_width()
    return paint(add_layer(image, "Ball"),
                 np.dstack([np.broadcast_to(YELLOW, (*shape, 3)), disc(shape, FACE, 70)]))


def slope(layer, x, y):
    """The normal's x and y in a normal map."""
    return 2 * color_at(layer, x, y)[:2] - 1


def hue(color):
    return 360 * colorsys.rgb_to_hsv(*color[:3])[0]


class Materials(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image()
        self.ball = add_ball(self.image)

    def inflate(self, **arguments):
        return contour(self.image, drawables=[self.ball], surface="inflate", **arguments)

    def test_a_disc_becomes_a_hemisphere(self):
        self.assert_close(slope(self.inflate(output="normal"), 134, 59),
                          (34.5 / 70, 20.5 / 70), 0.015)
        self.assert_close(slope(self.inflate(output="normal", green_down=True), 134, 59),
                          (34.5 / 70, -20.5 / 70), 0.015)

    def test_unused_settings_are_not_stored(self):
        stored = stored_scene(contour(self.image, drawables=[self.ball]))["contour"]
        self.assertEqual([key for key in stored if key.startswith("light-")],
                         ["light-angle", "light-elevation"])

    def test_a_matcap_is_stored_with_the_result(self):
        sphere = add_matcap(self.image)
        file = SCRATCH / "a “sphere”.png"
        copy = Gimp.Image.new(200, 160, Gimp.ImageBaseType.RGB)
        add_matcap(copy).set_visible(True)
        Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, copy, Gio.File.new_for_path(str(file)), None)
        layers = [self.inflate(material=name) for name in ("Sphere", str(file))]
        for layer in layers:
            self.assert_close(color_at(layer, 134, 59)[:2],
                              (0.5 + 0.496 * 34.5 / 70, 0.5 - 0.496 * 20.5 / 70), 0.012)

        before = premultiplied(layers[0])
        file.unlink()
        self.image.remove_layer(sphere)
        image = reloaded(self.image)
        for layer in update(image, drawables=image.get_layers()[:2]):
            self.assert_close(premultiplied(layer), before, 2 / 255)

    def test_an_unreadable_matcap_is_named(self):
        broken = SCRATCH / "broken.png"
        broken.write_bytes(b"\x89PNG\r\n\x1a\n and no more")
        for name in (str(broken), str(SCRATCH / "absent.png"), "crome",
                     "data:image/png;base64,AAAA"):
            for live in (False, True):
                self.assert_refused(self.image, "material" if ":" in name else name, live=live,
                                    drawables=[self.ball], material=name)

    def test_a_pattern_or_a_layer_is_a_texture(self):
        plain = canvas_pixels(self.inflate(output="normal"))
        stripes = np.ones((160, 200, 4))
        stripes[:, np.arange(200) // 8 % 2 == 0, :3] = 0
        paint(add_layer(self.image, "Stripes"), stripes)
        for name, tilts_up in ("Stripes", False), ("Leather", True):
            change = np.abs(canvas_pixels(self.inflate(output="normal", texture=name)) - plain)
            self.assertGreater(change[78:82, 80:120, 0].max(), 0.05)
            self.assertEqual(change[78:82, 80:120, 1].max() > 0.03, tilts_up)
        self.assert_refused(self.image, "“Lether” is no layer", drawables=[self.ball], output="lit",
                            texture="Lether")

    def test_live_filters_match_the_layers(self):
        add_matcap(self.image)
        for arguments in ({"material": "gold"}, {"material": "Sphere"}, {"material": "glass"},
                          {"output": "lit", "base": "layer"},
                          {"output": "lit", "base": "layer", "surface": "bevel"}):
            with self.subTest(arguments):
                arguments = {"surface": "inflate", "dither": False, "drawables": [self.ball],
                             **arguments}
                layer = contour(self.image, **arguments)
                wanted = premultiplied(layer)
                self.image.remove_layer(layer)
                contour(self.image, live=True, **arguments)
                shown = without_background(reloaded(self.image), "R'aG'aB'aA float")
                self.assertLess(np.percentile(np.abs(shown - wanted), 99.5), 3 / 255)
                self.ball.get_filters()[0].delete()

    def test_a_live_style_has_its_material(self):
        self.image.remove_layer(self.ball)
        text = add_text(self.image, "Go", size=110)
        layer = style(self.image, drawables=[text], style="gold-balloon", hide_source=False)
        wanted = premultiplied(layer)
        self.image.remove_layer(layer)
        style(self.image, drawables=[text], style="gold-balloon", live=True)
        shown = without_background(self.image, "R'aG'aB'aA float")
        self.assertLess(np.abs(shown - wanted).mean(), 0.01)


class FlatArt(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image()
        self.face = add_face(self.image)

    def run_on_face(self, **arguments):
        return contour(self.image, drawables=[self.face], **{**TOY, **arguments})

    def test_each_area_swells_and_keeps_its_hue(self):
        layer = self.run_on_face()
        self.assertEqual(layer.get_name(), "Contour: Face")
        self.assertEqual(len(areas(stored_scene(layer))), 3)
        self.assert_close(canvas_pixels(layer)[..., 3], canvas_pixels(self.face)[..., 3], 1 / 255)
        for point, color in ((140, 125), YELLOW), ((60, 90), YELLOW), (NOSE, RED), (EYE, BLUE):
            self.assertLess(abs((hue(color_at(layer, *point)) - hue(color) + 180) % 360 - 180), 12)
        self.assertLess(color_at(layer, 140, 125)[0], 0.85)

        normals = self.run_on_face(output="normal")
        self.assertGreater(slope(normals, 115, 100)[0], 0.6)
        self.assert_close(slope(normals, 124, 100), (24.5 / 70, -20.5 / 70), 0.03)

    def test_every_mode_takes_them(self):
        for mode in ("contour", "shading-curves", "diffusion-mesh", "paint", "style", "fill"):
            with self.subTest(mode):
                layer = call(f"plug-in-chiaro-{mode}", image=self.image, drawables=[self.face],
                             source="flats")
                self.assertEqual(len(areas(stored_scene(layer))), 3)
                self.assertGreater(canvas_pixels(layer)[25:135, 70:130, 3].min(), 0.99)
                if mode == "diffusion-mesh":
                    self.assert_close(color_at(layer, *NOSE)[:3], RED, 2 / 255)
                self.image.remove_layer(layer)

    def test_the_tolerance_and_the_least_area(self):
        self.assertEqual(len(areas(stored_scene(self.run_on_face(least_area=400)))), 2)
        self.face = add_face(self.image, nose=(1, 0.7, 0))
        self.assertEqual(len(areas(stored_scene(self.run_on_face()))), 3)
        self.assertEqual(len(areas(stored_scene(self.run_on_face(flat_tolerance=0.2)))), 2)

    def test_an_update_follows_moves_and_paint(self):
        before = premultiplied(self.run_on_face(dither=False))
        self.image = reloaded(self.image)
        layer, face = self.image.get_layers()[:2]
        face.set_offsets(12, 4)
        layer, = update(self.image, drawables=[layer])
        self.assert_close(premultiplied(layer)[4:, 12:], before[:-4, :-12], 3 / 255)

        paint(face, (0, 0.6, 0, 1), (125, 45, 20, 20))
        layer, = update(self.image, drawables=[layer])
        self.assertEqual(len(areas(stored_scene(layer))), 4)
        self.assert_close(hue(color_at(layer, 135, 60)), 120, 10)

    def test_a_photograph_and_a_live_filter_are_refused(self):
        self.assert_refused(self.image, "cannot part flat art", drawables=[self.face], live=True,
                            **TOY)
        self.image = new_image(600, 400)
        blots = np.random.default_rng(1).random((100, 150, 3)).repeat(4, 0).repeat(4, 1)
        photo = paint(add_layer(self.image, "Photo"), blots, encoding="R'G'B' float")
        self.assert_refused(self.image, "“Photo”: .*1,?000 areas", drawables=[photo], **TOY)
        self.assert_refused(self.image, "transparent", drawables=[add_layer(self.image, "Clear")],
                            **TOY)

    def test_public_pictures_keep_their_colors(self):
        files = sorted((SHARED_DATA / "flat-art").glob("*.svg"))
        if not files:
            self.skipTest("../shared/data is absent")
        for file in files:
            with self.subTest(file.name):
                image = call("file-svg-load", file=Gio.File.new_for_path(str(file)),
                             width=400, height=400)
                art = canvas_pixels(image.get_layers()[0])
                lit = canvas_pixels(contour(image, drawables=image.get_layers(), **TOY))
                self.assert_close(lit[..., 3], art[..., 3], 1.5 / 255)
                vivid = (art[..., 3] == 1) & (np.ptp(art[..., :3], axis=2) > 0.3)
                turn = [(hue(a) - hue(b) + 180) % 360 - 180
                        for a, b in zip(art[vivid][::40], lit[vivid][::40])]
                self.assertLess(np.percentile(np.abs(turn), 99), 15)
                self.assertGreater(np.abs(lit - art)[vivid].max(), 0.2)


main(globals())
