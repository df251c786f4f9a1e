"""The live filter on GIMP's layers, and the argument that applies it."""
import os
import pathlib
import subprocess

import numpy as np
from gi.repository import Gegl, Gimp, Gio

from support import (CHECKOUT, FLOAT, SCRATCH, Case, add_layer, add_path, add_text, canvas_pixels,
                     contour, extent, flattened, main, names, new_image, paint, pixels, rectangle,
                     reloaded, snapshot, sweep, without_background)

OPERATION = "chiaro:contour"
GLOW = {"side": "outside", "join": "round", "width": 30.0, "ramp": "red"}


def add_filter(layer, operation=OPERATION, **properties):
    effect = Gimp.DrawableFilter.new(layer, operation, "")
    for name, value in properties.items():
        effect.get_config().set_property(name.replace("_", "-"), value)
    effect.update()
    layer.append_filter(effect)
    return effect


def bounds(mask):
    y, x = np.nonzero(mask)
    return np.array([x.min(), y.min(), x.max(), y.max()])


def value(effect, name):
    return effect.get_config().get_property(name)


class Pictures(Case):
    def test_heights_are_those_of_the_real_outlines(self):
        # Garamond's notches end in curves finer than a pixel, whose miters no tracing can know.
        for font, join in (("DejaVu Sans Bold", "miter"), ("Liberation Serif Regular", "miter"),
                           ("Dancing Script Regular", "miter"),
                           ("EB Garamond 12 Regular", "round")):
            image = new_image(1300, 300, precision=FLOAT)
            text = add_text(image, "Rag&Wk48e", font, 200)
            alpha = canvas_pixels(text)[..., 3]
            layer = contour(image, drawables=[text], output="height", width=40.0, join=join)
            wanted = canvas_pixels(layer)
            image.remove_layer(layer)
            add_filter(text, output="height", width=40.0, join=join)
            actual = without_background(image)

            errors = 40 * np.abs(actual - wanted)[..., 0][(alpha > 0) & (wanted[..., 3] > 0)]
            print(f"{font}: 99% of {errors.size} px within {np.quantile(errors, 0.99):.3f} px")
            self.assertGreater(errors.size, 15000)
            self.assertLess(np.quantile(errors, 0.99), 0.3, font)
            self.assert_close(actual[..., 3], alpha, 0)

    def test_every_inside_preset_keeps_the_alpha(self):
        for preset in ("none", "gold", "inner-glow", "ember", "inline"):
            image = new_image(300, 160)
            text = add_text(image, "Fig 8", "Liberation Serif Italic", 120)
            alpha = canvas_pixels(text)[..., 3]
            add_filter(text, preset=preset)
            self.assert_close(without_background(image)[..., 3], alpha, 0)
            self.assertGreater(without_background(image)[alpha == 1][:, :3].std(), 0.1)

    def test_gray_linear_and_opaque_layers(self):
        for base, precision in ((Gimp.ImageBaseType.GRAY, Gimp.Precision.U8_NON_LINEAR),
                                (Gimp.ImageBaseType.RGB, Gimp.Precision.U8_LINEAR),
                                (Gimp.ImageBaseType.RGB, Gimp.Precision.HALF_LINEAR)):
            image = new_image(200, 160, base, precision)
            image.flatten()
            add_filter(image.get_layers()[0], ramp="black, white", width=80.0)
            self.assert_close(flattened(image)[[40, 60], 100, 0], [129, 193], 2)


class Life(Case):
    def assert_fresh(self, image, **properties):
        """As a filter that has never seen anything else would show it."""
        other = new_image(image.get_width(), image.get_height())
        layer = image.get_layers()[0]
        copy = add_layer(other, "Copy")
        copy.resize(layer.get_width(), layer.get_height(), 0, 0)
        copy.set_offsets(*extent(layer)[:2])
        paint(copy, pixels(layer))
        add_filter(copy, **properties)
        self.assertGreater(np.ptp(flattened(image)), 100)
        self.assert_close(flattened(image), flattened(other), 0)

    def test_apply_retype_move_scale_save_reload_retype(self):
        look = {"preset": "gold", "light_angle": 45.0, "dither": False}
        image = new_image(420, 200)
        text = add_text(image, "One")
        add_filter(text, **look)
        self.assert_fresh(image, **look)
        for words in ("Ten", "neT", "A longer", "I"):
            text.set_text(words)
            self.assert_fresh(image, **look)
        text.set_offsets(77, 33)
        self.assert_fresh(image, **look)
        text.set_font_size(120, Gimp.Unit.pixel())
        self.assert_fresh(image, **look)

        loaded = reloaded(image)
        self.assert_close(flattened(loaded), flattened(image), 0)
        loaded.get_layers()[0].set_text("Again")
        self.assert_fresh(loaded, **look)

        image.scale(630, 300)
        self.assert_fresh(image, **look)
        text.scale(90, 200, True)
        self.assert_fresh(image, **look)

    def test_a_file_keeps_every_kind_of_property(self):
        image = new_image(300, 140)
        add_filter(add_text(image, "Kept"), output="lit", profile="curve", gloss=0.7, reverse=True,
                   profile_curve="0,0 0.3,0.9 1,1", ramp="navy, sine, gold 40%, white")
        add_filter(add_text(image, "__", at=(20, 40)), color_1=Gegl.Color.new("#2080ff"))
        self.assert_close(flattened(reloaded(image)), flattened(image), 1)

    def test_an_outside_effect_is_not_cut_off(self):
        image = new_image(500, 300)
        text = add_text(image, "H", at=(100, 100))
        add_filter(text, **GLOW)
        for step in (lambda: None, lambda: text.set_text("HUH"), lambda: text.set_offsets(60, 80)):
            step()
            letters = bounds(canvas_pixels(text)[..., 3] > 0.5)
            self.assertLess(letters[0] - 30, extent(text)[0])
            for picture in (image, reloaded(image)):
                self.assert_close(bounds(without_background(picture)[..., 3] > 0.5) - letters,
                                  [-30, -30, 30, 30], 1)
        self.assert_close(without_background(image)[canvas_pixels(text)[..., 3] > 0][:, 3], 1, 0.01)

    def test_the_remedies_for_what_gimp_leaves_undrawn(self):
        image = new_image(400, 300)
        text = add_text(image, "Hi", at=(100, 100))
        text.resize(150, 100)
        add_filter(text, **GLOW)
        flattened(image)
        text.set_text("  i")
        text.set_visible(False)
        text.set_visible(True)
        self.assert_fresh(image, **GLOW)

        text.scale(200, 120, True)
        contour(image, live=True, side="outside", join="round", width=30.0)
        self.assertLess(bounds(without_background(image)[..., 3] > 0.5)[1], extent(text)[1] - 5)

    def test_it_follows_painting_and_other_filters(self):
        image = new_image()
        layer = paint(add_layer(image, "Shape"), (0, 0, 0, 1), (20, 20, 150, 120))
        add_filter(layer)
        before = flattened(image)
        paint(layer, (0, 0, 0, 0), (80, 70, 8, 8))
        self.assertGreater(np.abs(flattened(image) - before)[60, 100].max(), 20)
        self.assert_fresh(image)
        before = flattened(image)
        layer.merge_filters()
        self.assert_close(flattened(image), before, 1)

        text = add_text(image, "H", at=(60, 30))
        layer.set_visible(False)
        add_filter(text, **GLOW)
        add_filter(text, ramp="blue")
        self.assert_close(flattened(image)[70, 50], (0, 0, 255), 0)


class Argument(Case):
    def both_ways(self, image, layer, **arguments):
        made = contour(image, drawables=[layer], source="layers", dither=False, **arguments)
        wanted = flattened(image)
        image.remove_layer(made)
        self.assertEqual(contour(image, drawables=[layer], live=True, dither=False, **arguments),
                         layer)
        self.assertEqual([effect.get_operation_name() for effect in layer.get_filters()],
                         [OPERATION])
        actual = flattened(image)
        layer.get_filters()[0].delete()
        return actual, wanted

    def test_gimps_gradients_are_carried_over(self):
        image = new_image(130, 120, precision=FLOAT)
        layer = paint(add_layer(image, "Shape"), (0.2, 0.5, 0.7, 1), (10, 10, 110, 100))
        gradients = Gimp.gradients_get_list("")
        self.assertGreater(len(gradients), 70)
        for gradient in sweep(gradients, 8):
            with self.subTest(gradient.get_name()):
                self.assert_close(*self.both_ways(image, layer, gradient=gradient), 1)

    def test_all_settings_are_carried_over(self):
        image = new_image(220, 200)
        layer = paint(add_layer(image, "Shape"), (0.2, 0.5, 0.7, 1), (60, 50, 100, 90))
        paint(layer, (0, 0, 0, 0), (120, 50, 40, 30))
        for arguments in (
                {"preset": "candy", "light_angle": 10.0, "light_elevation": 60.0},
                {"preset": "neon"}, {"preset": "sticker"}, {"preset": "inner-glow"},
                {"reverse": True, "width": 12.0, "spread": "reflect", "offset": 0.25,
                 "blend_space": "oklab", "skew_x": 0.4, "skew_y": -0.2, "miter_limit": 1.2},
                {"output": "lit", "profile": "curve", "profile_curve": "0,0 0.2,0.7 1,1",
                 "gloss": 0.9, "relief": -0.6, "gradient_by": "height", "width_scale": 0.5},
                {"side": "outside", "spread": "repeat", "width": 9.0, "reach": 31.0},
                {"side": "outside", "output": "opacity", "color": Gegl.Color.new("#ff4000")}):
            with self.subTest(arguments):
                self.assert_close(*self.both_ways(image, layer, **arguments), 1)

    def test_every_preset_looks_as_on_the_fonts_own_outlines(self):
        presets = Gimp.param_spec_choice_get_choice(
            Gimp.get_pdb().lookup_procedure("plug-in-chiaro-contour").find_argument("preset"))
        cases = [("millennium", {"preset": name}) for name in presets.list_nicks()[1:]]
        cases += [("mil", {"preset": "sticker"}), ("Love me", {"preset": "retro"})]
        for words, arguments in cases:
            with self.subTest(words=words, **arguments):
                image = new_image(640, 200)
                text = add_text(image, words, "Lobster Two Bold Italic", 130)
                # A filter's material takes the layer's place.
                made = contour(image, drawables=[text], **arguments,
                               hide_source=arguments["preset"] in ("glass", "jelly"))
                wanted = without_background(image)
                image.remove_layer(made)
                text.set_visible(True)
                contour(image, drawables=[text], live=True, **arguments)
                actual = without_background(image)

                off_the_rim = canvas_pixels(text)[..., 3] % 1 == 0
                actual, wanted = actual[off_the_rim], wanted[off_the_rim]
                errors = np.abs(actual - wanted).max(axis=1)[wanted[:, 3] > 0.5]
                # Inline's stripes are little over a pixel wide here.
                self.assertLess(255 * errors.mean(), 16 if arguments["preset"] == "inline" else 6)
                self.assert_close(actual[:, 3].sum() / wanted[:, 3].sum(), 1, 0.02)

    def test_an_automatic_width_does_not_grow_with_the_word(self):
        for words in ("millennium", 3 * "millennium"):
            image = new_image(1800, 200)
            text = add_text(image, words, "Lobster Two Bold Italic", 130, at=(40, 30))
            top = bounds(canvas_pixels(text)[..., 3] > 0.5)[1]
            made = contour(image, drawables=[text], side="outside", join="round")
            wanted = top - bounds(without_background(image)[..., 3] > 0.5)[1]
            image.remove_layer(made)
            contour(image, drawables=[text], live=True, side="outside", join="round")
            self.assert_close(top - bounds(without_background(image)[..., 3] > 0.5)[1], wanted, 1)

    def test_a_second_run_edits_the_filter(self):
        image = new_image()
        text = add_text(image, "Ab")
        image.select_ellipse(Gimp.ChannelOps.REPLACE, 0, 0, 40, 40)
        before = snapshot(image), names(image.get_layers()), names(image.get_selected_layers())
        contour(image, live=True, preset="gold")
        text.get_filters()[0].set_opacity(0.5)
        text.get_filters()[0].update()
        contour(image, live=True, width=7.0)
        [effect] = text.get_filters()
        self.assertEqual((value(effect, "width"), value(effect, "output"), effect.get_opacity()),
                         (7, "color", 0.5))
        self.assertEqual((snapshot(image), names(image.get_layers()),
                          names(image.get_selected_layers())), before)
        self.assertGreater(flattened(image)[:, 70:][canvas_pixels(text)[:, 70:, 3] == 1].max(), 100)

        add_filter(text, "gegl:invert-gamma")
        before = flattened(image)
        image.clean_all()
        contour(image, live=True, preset="chrome")
        self.assertEqual([each.get_operation_name() for each in text.get_filters()],
                         ["gegl:invert-gamma", OPERATION])
        self.assertGreater(np.abs(flattened(image) - before).max(), 50)
        self.assertEqual(effect.get_opacity(), 0.5)
        self.assertTrue(image.is_dirty())

    def test_a_script_can_change_one_value_of_a_look(self):
        image = new_image()
        contour(image, live=True, drawables=[add_text(image, "Ab")], preset="gold")
        [effect] = image.get_layers()[0].get_filters()
        for gloss in (0.3, 0.1):
            effect.get_config().set_property("gloss", gloss)
            effect.update()
            [stored] = reloaded(image).get_layers()[0].get_filters()
            self.assertEqual((value(stored, "look"), value(stored, "output")), ("none", "lit"))
            self.assert_close(value(stored, "gloss"), gloss, 1e-6)

    def test_refusals(self):
        image = new_image()
        text = add_text(image, "Ab")
        path = add_path(image, rectangle(10, 10, 50, 50))
        self.assert_refused(image, "from its layer", live=True, path=path)
        self.assert_refused(image, "from its layer", live=True, source="selection")
        self.assert_refused(image, "curve", live=True, profile_curve="0,0 x")
        self.assert_refused(image, "exported", live=True,
                            export=Gio.File.new_for_path(str(SCRATCH / "live.svg")))
        text.set_lock_content(True)
        self.assert_refused(image, "locked", live=True)
        self.assertEqual(text.get_filters(), [])


class Elsewhere(Case):
    def test_the_gegl_command(self):
        out = SCRATCH / "title.png"
        subprocess.run(["env", "-u", "GEGL_PATH", "gegl", "-o", out, "--", "gegl:text", "string=I",
                        "size=200", "font=DejaVu Sans Bold", OPERATION, "side=both", "width=10",
                        "ramp=red, blue"], check=True)
        image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(out)))
        colors = pixels(image.get_layers()[0])
        row = colors[len(colors) // 2]
        row = row[row[:, 3] == 1]
        self.assert_close(row[[0, 9, len(row) // 2], :3], [(0, 0, 1), (1, 0, 0), (0, 0, 1)], 0.16)

    def test_a_gimp_without_the_operation(self):
        image = new_image()
        add_filter(add_text(image, "Ab"))
        reloaded(image)
        script = SCRATCH / "without.py"
        script.write_text(f"""
import sys
sys.path.insert(0, {str(CHECKOUT / "tests" / "gimp")!r})
from support import *
file = Gio.File.new_for_path(str(SCRATCH / "saved.xcf"))
image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file)
text = image.get_layers()[0]
assert text.get_text() == "Ab" and text.get_filters() == []
assert area(contour(image, drawables=[text], preset="gold")) > 1000
Case().assert_refused(image, "not installed", live=True, drawables=[text])
""")
        subprocess.run(["env", "-u", "GEGL_PATH", "bash", CHECKOUT / "tools" / "gimp-python.sh",
                        script], check=True,
                       env={**os.environ, "XDG_DATA_HOME": str(SCRATCH / "empty")})

    def test_installing_puts_one_library_in_gegls_folder(self):
        plug_in = pathlib.Path(Gimp.directory(), "plug-ins", "chiaro", "chiaro")
        home = SCRATCH / "user"
        (home / "gimp").mkdir(parents=True)
        for name in ("pluginrc", "gimprc"):
            (home / "gimp" / name).write_bytes(pathlib.Path(Gimp.directory(), name).read_bytes())
        user = {**os.environ, "XDG_DATA_HOME": str(home / "data"),
                "GIMP3_DIRECTORY": str(home / "gimp")}
        del user["GEGL_PATH"]
        subprocess.run(["bash", CHECKOUT / "tools" / "install.sh", plug_in.resolve().parents[1]],
                       check=True, env=user)
        self.assertEqual(os.listdir(home / "data" / "gegl-0.4" / "plug-ins"), ["chiaro-contour.so"])
        subprocess.run(["gegl", "--exists", OPERATION], check=True, env=user)


main(globals())
