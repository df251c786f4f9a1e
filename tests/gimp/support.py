"""What the tests inside GIMP share: making images, calling Chiaro, and reading pixels."""
import json
import os
import pathlib
import unittest

import numpy as np
from gi.repository import Gegl, Gimp, Gio

import tap

CHECKOUT = pathlib.Path(__file__).resolve().parents[2]
SHARED_DATA = CHECKOUT.parent / "shared" / "data"
RELEASES = CHECKOUT / "tests" / "releases"
SCRATCH = pathlib.Path(os.environ.get("CHIARO_TEST_DIR", "."))
FLOAT = Gimp.Precision.FLOAT_NON_LINEAR


class Refused(Exception):
    pass


def sweep(cases, step):
    """For a long sweep that repeats one property: all in ./dev sweep, and else a sample."""
    return cases if "CHIARO_SWEEP" in os.environ else cases[::step]


def call(name, **arguments):
    procedure = Gimp.get_pdb().lookup_procedure(name)
    config = procedure.create_config()
    for key, value in arguments.items():
        if key == "drawables":
            config.set_core_object_array(key, value)
        else:
            config.set_property(key.replace("_", "-"), value)
    result = procedure.run(config)
    if result.index(0) != Gimp.PDBStatusType.SUCCESS:
        raise Refused(Gimp.get_pdb().get_last_error())
    if name in ("plug-in-chiaro-update", "plug-in-chiaro-paste-style", "plug-in-chiaro-to-paths"):
        return result.get_core_object_array(1) or []
    return result.index(1) if result.length() > 1 else None


def contour(image, **arguments):
    return call("plug-in-chiaro-contour", image=image, **arguments)


def mesh(image, **arguments):
    return call("plug-in-chiaro-diffusion-mesh", image=image, **arguments)


def shade(image, **arguments):
    return call("plug-in-chiaro-shading-curves", image=image, **arguments)


def blend(image, **arguments):
    return call("plug-in-chiaro-blend", image=image, **arguments)


def style(image, **arguments):
    return call("plug-in-chiaro-style", image=image, **arguments)


def copy_style(image, **arguments):
    return call("plug-in-chiaro-copy-style", image=image, **arguments)


def paste_style(image, **arguments):
    return call("plug-in-chiaro-paste-style", image=image, **arguments)


def scene(image, **arguments):
    return call("plug-in-chiaro-scene", image=image, **arguments)


def update(image, **arguments):
    return call("plug-in-chiaro-update", image=image, **arguments)


def to_paths(image, **arguments):
    return call("plug-in-chiaro-to-paths", image=image, **arguments)


def new_image(width=200, height=160, base=Gimp.ImageBaseType.RGB,
              precision=Gimp.Precision.U8_NON_LINEAR):
    image = Gimp.Image.new_with_precision(width, height, base, precision)
    add_layer(image, "Background").fill(Gimp.FillType.WHITE)
    return image


def add_layer(image, name, parent=None):
    gray = image.get_base_type() == Gimp.ImageBaseType.GRAY
    layer = Gimp.Layer.new(image, name, image.get_width(), image.get_height(),
                           Gimp.ImageType.GRAYA_IMAGE if gray else Gimp.ImageType.RGBA_IMAGE,
                           100, Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, parent, 0)
    return layer


def add_text(image, text, font="DejaVu Sans Bold", size=80, at=(10, 10), parent=None):
    layer = Gimp.TextLayer.new(image, text, Gimp.Font.get_by_name(font), size, Gimp.Unit.pixel())
    image.insert_layer(layer, parent, 0)
    layer.set_offsets(*at)
    return layer


def rectangle(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def redraw(path, *polygons, closed=True):
    for stroke in path.get_strokes():
        path.remove_stroke(stroke)
    for polygon in polygons:
        numbers = [float(value) for point in polygon for value in 3 * tuple(point)]
        path.stroke_new_from_points(Gimp.PathStrokeType.BEZIER, numbers, closed)


def add_path(image, *polygons, name="Shape", closed=True):
    path = Gimp.Path.new(image, name)
    redraw(path, *polygons, closed=closed)
    image.insert_path(path, None, 0)
    return path


def fill(layer, color):
    Gimp.context_set_foreground(Gegl.Color.new(color))
    layer.fill(Gimp.FillType.FOREGROUND)
    return layer


def paint(layer, colors, area=None, encoding="R'G'B'A float"):
    """Sets the pixels of `area`, which is in the image's coordinates."""
    left, top, *size = extent(layer)
    x, y, width, height = area or (left, top, *size)
    colors = np.broadcast_to(np.float32(colors), (height, width, np.shape(colors)[-1]))
    buffer = layer.get_buffer()
    buffer.set(Gegl.Rectangle.new(x - left, y - top, width, height), encoding, colors.tobytes())
    buffer.flush()
    layer.update(0, 0, *size)
    return layer


def waves(width, height):
    """Colors for paint(), with soft edges and smooth areas."""
    y, x = np.mgrid[:height, :width]
    colors = np.ones((height, width, 4))
    for channel in range(3):
        wave = np.sin(x / 14 + channel + 2 * np.sin(y / 20))
        colors[..., channel] = 0.5 + 0.3 * np.tanh(3 * wave)
    return colors


def extent(layer):
    return (*layer.get_offsets()[1:], layer.get_width(), layer.get_height())


def holds_srgb_bytes(drawable):
    image = drawable.get_image()
    return (drawable.is_rgb() and image.get_precision() == Gimp.Precision.U8_NON_LINEAR
            and not image.get_color_profile())


def pixels(drawable, area=None, encoding="R'G'B'A float"):
    """Rows of pixels of `area`, which is in the image's coordinates. The colors are in sRGB."""
    left, top, *size = extent(drawable)
    x, y, width, height = area or (left, top, *size)

    def read(encoding, dtype):
        data = drawable.get_buffer().get(Gegl.Rectangle.new(x - left, y - top, width, height), 1,
                                         encoding, Gegl.AbyssPolicy.NONE)
        return np.frombuffer(data, dtype).reshape(height, width, -1)

    # babl picks a conversion by timing, and may change to a table between two reads. Equal bytes
    # would then differ in the last bit of their floats.
    if encoding == "R'G'B'A float" and holds_srgb_bytes(drawable):
        return read("R'G'B'A u8", np.uint8) / np.float32(255)
    return read(encoding, np.float32)


def color_at(layer, x, y, encoding="R'G'B'A float"):
    return pixels(layer, (x, y, 1, 1), encoding)[0, 0]


def depth_in(x0, y0, x1, y1, shape):
    """How far each pixel's center is inside a rectangle."""
    y, x = np.indices(shape) + 0.5
    return np.minimum(np.minimum(x - x0, x1 - x), np.minimum(y - y0, y1 - y))


def canvas_pixels(drawable):
    image = drawable.get_image()
    return pixels(drawable, (0, 0, image.get_width(), image.get_height()))


def premultiplied(layer):
    colors = canvas_pixels(layer)
    return np.dstack([colors[..., :3] * colors[..., 3:], colors[..., 3]])


def flattened(image):
    """What GIMP shows, as RGB from 0 to 255."""
    layer = Gimp.Layer.new_from_visible(image, image, "")
    shown = np.rint(255 * pixels(layer)[..., :3])
    layer.delete()
    return shown


def without_background(image, encoding="R'G'B'A float"):
    """The pixels of the layers above the background."""
    background = image.get_layers()[-1]
    background.set_visible(False)
    layer = Gimp.Layer.new_from_visible(image, image, "")
    background.set_visible(True)
    colors = pixels(layer, encoding=encoding)
    layer.delete()
    return colors


def reloaded(image):
    file = Gio.File.new_for_path(str(SCRATCH / "saved.xcf"))
    Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, file, None)
    return Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file)


def record(layer):
    return json.loads(bytes(layer.get_parasite("chiaro-layer").get_data()))


def stored_scene(layer):
    return record(layer)["works"][0]["scene"]


def area(layer):
    return float(pixels(layer)[..., 3].sum(dtype=np.float64))


def names(items):
    return [item.get_name() for item in items]


def snapshot(image):
    """All that a run must leave alone, but for the layers."""
    return {
        "paths": [(path.get_name(), path.get_visible(),
                   [tuple(path.stroke_get_points(s)) for s in path.get_strokes()])
                  for path in image.get_paths()],
        "selected paths": names(image.get_selected_paths()),
        "selection": pixels(image.get_selection(), encoding="Y float").tobytes(),
        "channels": names(image.get_channels()),
        "context": (Gimp.context_get_gradient().get_name(),
                    Gimp.context_get_foreground().get_rgba(),
                    Gimp.context_get_background().get_rgba()),
    }


class Case(unittest.TestCase):
    def setUp(self):
        Gimp.context_push()
        Gimp.context_set_default_colors()
        Gimp.context_set_gradient(Gimp.Gradient.get_by_name("FG to BG (RGB)"))
        self.addCleanup(Gimp.context_pop)

    def assert_close(self, actual, expected, tolerance):
        self.assertLessEqual(float(np.abs(np.asarray(actual) - expected).max()), tolerance)

    def assert_released(self, name, lines):
        """`lines` holds every line of each release's file of that name. Where CHIARO_RECORD names
        a release that lacks the file, they are written as its own."""
        if "CHIARO_RECORD" in os.environ:
            path = RELEASES / os.environ["CHIARO_RECORD"] / name
            if not path.exists():
                path.write_text("".join(f"{line}\n" for line in lines))
        released = [line for path in RELEASES.glob(f"*/{name}")
                    for line in path.read_text().splitlines()]
        self.assertTrue(released)
        self.assertFalse("\n".join(line for line in released if line not in lines))

    def assert_refused(self, image, message, run=contour, **arguments):
        image.clean_all()
        before = snapshot(image), names(image.get_layers())
        with self.assertRaisesRegex(Refused, message):
            run(image, **arguments)
        self.assertEqual((snapshot(image), names(image.get_layers())), before)
        self.assertFalse(image.is_dirty())


def main(namespace):
    """Runs the Case classes among a module's globals, and writes TAP for run.sh."""
    Gegl.init(None)
    Gimp.get_plug_in().set_pdb_error_handler(Gimp.PDBErrorHandler.PLUGIN)
    with open(SCRATCH / "results.tap", "w", buffering=1) as results:
        tap.run(namespace, results)
