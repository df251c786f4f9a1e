"""What each release stored still opens whole, and its scripts still run. The files never change."""
import json
import runpy

import numpy as np
from gi.repository import Gimp, Gio

from support import (RELEASES, Case, area, call, main, premultiplied, record, scene,
                     stored_scene, update)


def having(name):
    releases = [path.parent for path in sorted(RELEASES.glob(f"*/{name}"))]
    assert releases
    return releases


def load(path):
    return Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(path)))


def links(image):
    return {bytes(parasite.get_data()) for item in image.get_layers() + image.get_paths()
            if (parasite := item.get_parasite("chiaro-source"))}


def with_alpha_of(source, old, new):
    """Release 0.1.0 gave a traced layer's result the outline's alpha, rather than the layer's own.
    Where it had none, it had no color either."""
    colors = np.where(old[..., 3:] > 0, old, new)
    return colors / np.maximum(colors[..., 3:], 1e-6) * premultiplied(source)[..., 3:]


class Releases(Case):
    def assert_alike(self, colors, old):
        self.assertLess(np.abs(colors - old).mean(), 0.5 / 255)
        self.assert_close(colors, old, 8 / 255)

    def assert_holds(self, new, old):
        """A later release may add keys, but must keep every value."""
        if isinstance(old, dict):
            for key in old:
                self.assert_holds(new[key], old[key])
        elif isinstance(old, list):
            for pair in zip(new, old, strict=True):
                self.assert_holds(*pair)
        else:
            self.assertEqual(new, old)

    def test_layers_scenes_and_the_python_script(self):
        paths = sorted(RELEASES.glob("*/*.json"))
        self.assertGreaterEqual(len(paths), 5)
        for path in paths:
            with self.subTest(str(path)):
                image = load(path.with_suffix(".xcf"))
                layer, stored = image.get_layers()[0], json.loads(path.read_text())
                old = premultiplied(layer)

                self.assertEqual(update(image), [layer])
                wanted = old
                if record(layer)["sources"][0]["kind"] == "pixels":
                    wanted = with_alpha_of(image.get_layers()[1], old, premultiplied(layer))
                self.assert_alike(premultiplied(layer), wanted)
                self.assert_holds(stored_scene(layer), stored)

                again = scene(image, file=Gio.File.new_for_path(str(path)))
                self.assert_alike(premultiplied(again), old)

                made = runpy.run_path(str(path.parent / "script.py"))["make"](path.stem)
                self.assert_alike(premultiplied(made.get_layers()[0]), wanted)

    def test_records(self):
        """These have the keys of a record that the first release's files lack."""
        paths = sorted(RELEASES.glob("*/layers/*.xcf"))
        self.assertGreaterEqual(len(paths), 8)
        for path in paths:
            with self.subTest(str(path)):
                image = load(path)
                [layer] = [one for one in image.get_layers() if one.get_parasite("chiaro-layer")]
                old, stored, linked = premultiplied(layer), record(layer), links(image)

                # GIMP may save a path without its parasites. The update then links it anew.
                for source in [] if linked else stored.get("sources", []):
                    del source["link"]

                # The layer's pixels must then come from the record.
                layer.fill(Gimp.FillType.WHITE)
                self.assertEqual(update(image, overwrite=True), [layer])
                self.assert_close(premultiplied(layer), old, 1.01 / 255)
                self.assertLessEqual(linked, links(image))
                for key in stored.keys() - {"version", "digest"}:
                    self.assert_holds(record(layer)[key], stored[key])

    def test_the_filters_look(self):
        [effect] = load(RELEASES / "0.1.0-final/filter.xcf").get_layers()[0].get_filters()
        self.assertEqual(effect.get_config().get_properties("look", "has-ramp"), ("gold", True))

    def test_the_filter(self):
        for release in having("filter.xcf"):
            image = load(release / "filter.xcf")
            self.assertEqual(len(image.get_layers()[0].get_filters()), 1)
            self.assert_alike(premultiplied(Gimp.Layer.new_from_visible(image, image, "")),
                              premultiplied(load(release / "filter.png").get_layers()[0]))

    def test_the_script_fu_script(self):
        for release in having("script.scm"):
            image = load(release / "paint.xcf")
            call("plug-in-script-fu-eval",
                 script=f"(define image {image.get_id()}) {(release / 'script.scm').read_text()}")
            self.assertEqual([area(layer) > 1000 for layer in image.get_layers()], 7 * [True])


main(globals())
