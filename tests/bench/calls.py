"""Times whole calls in GIMP against shapeburst and against floor.c, and weighs them on a poster."""
import contextlib
import os
import pathlib
import re
import statistics
import threading
import time
from collections.abc import Callable
from functools import partial

from gi.repository import Gegl, Gimp  # type: ignore[import-untyped]

SIDE = 4096
POSTER = 16384
RUNS = 11

Work = Callable[[Gimp.Image], None]


def shapeburst(image: Gimp.Image) -> None:
    image.select_item(Gimp.ChannelOps.REPLACE, image.get_paths()[0])
    image.get_layers()[0].edit_gradient_fill(Gimp.GradientType.SHAPEBURST_ANGULAR, 0, False, 1, 0,
                                             True, 0, 0, SIDE, SIDE)


def call(name: str, image: Gimp.Image, shape: str = "Square", **arguments: object) -> None:
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-" + name)
    config = procedure.create_config()
    config.set_property("image", image)
    if shape == "Title":
        config.set_core_object_array("drawables", [image.get_layers()[0]])
    elif name.startswith("chiaro") and shape != "Canvas":
        config.set_property("path", image.get_path_by_name(shape))
    if arguments.pop("reads", False):
        config.set_core_object_array("drawables", image.get_layers())
    for key, value in arguments.items():
        config.set_property(key.replace("_", "-"), value)
    if procedure.run(config).index(0) != Gimp.PDBStatusType.SUCCESS:
        raise RuntimeError(Gimp.get_pdb().get_last_error())


# Each fills every tile of the canvas, as the floor does.
MODES: dict[str, Work] = {
    "contour": partial(call, "chiaro-contour"),
    "diffusion mesh": partial(call, "chiaro-diffusion-mesh"),
    "shading curves": partial(call, "chiaro-shading-curves", base="regions"),
    "blend": partial(call, "chiaro-blend", shape="Edges"),
    "paint": partial(call, "chiaro-paint"),
    "style": partial(call, "chiaro-style"),
    "lit contour": partial(call, "chiaro-contour", preset="gold"),
    "shaded layer": partial(call, "chiaro-shading-curves", shape="Disc", base="layer"),
}


def make_image(side: int) -> Gimp.Image:
    image = Gimp.Image.new(side, side, Gimp.ImageBaseType.RGB)
    layer = Gimp.Layer.new(image, "Layer", side, side, Gimp.ImageType.RGBA_IMAGE, 100,
                           Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    layer.fill(Gimp.FillType.WHITE)

    near, far = 8.0, side - 8.0
    top, bottom = [(near, near), (far, near)], [(far, far), (near, far)]
    for name, strokes in ("Square", [top + bottom]), ("Edges", [top, bottom]), ("Disc", []):
        path = Gimp.Path.new(image, name)
        for stroke in strokes:
            path.stroke_new_from_points(Gimp.PathStrokeType.BEZIER,
                                        [value for point in stroke for value in 3 * point],
                                        len(stroke) > 2)
        if not strokes:
            path.bezier_stroke_new_ellipse(side / 2, side / 2, side / 2 - 8, side / 2 - 8, 0)
        image.insert_path(path, None, 0)
    return image


def add_title(image: Gimp.Image, font: str, size: int) -> None:
    text = Gimp.TextLayer.new(image, "Quartz glyph\njob vexed", Gimp.Font.get_by_name(font), size,
                              Gimp.Unit.pixel())
    image.insert_layer(text, None, 0)


def seconds(work: Work, prepare: Work) -> float:
    image = make_image(SIDE)
    prepare(image)
    start = time.perf_counter()
    work(image)
    elapsed = time.perf_counter() - start
    image.delete()
    return elapsed


def race(works: list[Work], prepare: Work = lambda image: None) -> list[float]:
    rounds = [[seconds(work, prepare) for work in works] for _ in range(RUNS)]
    return [statistics.median(times) for times in zip(*rounds)]


def read_peak() -> float:
    """Of the running Chiaro, in MB. GIMP is the parent of its plug-ins."""
    gimp = os.getppid()
    for child in pathlib.Path(f"/proc/{gimp}/task/{gimp}/children").read_text().split():
        with contextlib.suppress(OSError):
            status = pathlib.Path(f"/proc/{child}/status").read_text()
            if found := re.match(r"Name:\s*chiaro.*VmHWM:\s*(\d+)", status, re.DOTALL):
                return int(found[1]) / 1024
    return 0


def megabytes(work: Work) -> float:
    image, peaks, done = make_image(POSTER), [0.0], threading.Event()

    def watch() -> None:
        while not done.wait(0.02):
            peaks.append(read_peak())

    threading.Thread(target=watch, daemon=True).start()
    work(image)
    done.set()
    image.delete()
    return max(peaks)


def race_inflation(name: str, shape: str, prepare: Work = lambda image: None) -> None:
    lit = partial(call, "chiaro-contour", shape=shape, output="lit")
    bevel, plain, chrome = race([lit, partial(lit, surface="inflate"),
                                 partial(lit, surface="inflate", material="chrome")], prepare)
    print(f"Whole call on {name}: a lit bevel {bevel:.3f} s; inflated {plain / bevel:.2f} times "
          f"that, and in chrome {chrome / bevel:.2f} (target: at most 1.5)", flush=True)


def race_background() -> None:
    def fill(name: str, **arguments: object) -> Work:
        return partial(call, name, shape="Canvas", source="canvas", **arguments)

    colors = "#ffd3a1;#ff7e9d;#7d6bf2;#12b5c9;#ffa97a;#c58cf5;#fff0c9;#0b4fa8;#4fe0c4;#e8352e"
    points = partial(fill, "chiaro-diffusion-mesh", palette=colors)
    paint, *ours = race([fill("chiaro-paint"), points(), points(blend_space="oklab"),
                         points(blend_space="oklab", grain=0.2)],
                        lambda image: image.resize(3840, 2160, 0, 0))
    print(f"Whole call at 3840 x 2160: a linear paint {paint:.3f} s; ten points",
          "{:.2f} times that, in Oklab {:.2f}, and with grain too {:.2f}".format(
              *(took / paint for took in ours)), "(target: at most 1.5)", flush=True)


def main() -> None:
    Gegl.init(None)
    race_background()
    ours, theirs = race([partial(call, "chiaro-contour", shape="Disc"), shapeburst])
    print(f"Whole call in GIMP, a disc at {SIDE} x {SIDE}, 8 bits: {ours:.2f} s, "
          f"shapeburst {theirs:.2f} s: {ours / theirs:.2f} of its time (target: at most 0.45)")

    race_inflation("a serif title", "Title",
                   partial(add_title, font="Liberation Serif Regular", size=275))
    race_inflation("a large script title", "Title",
                   partial(add_title, font="Lobster Two Bold Italic", size=700))
    race_inflation(f"a disc at {SIDE} x {SIDE}", "Disc")

    writing, copying, *times = race([partial(call, "bench-floor"),
                                     partial(call, "bench-floor", reads=True), *MODES.values()])
    print(f"Whole calls against the floor's {writing:.3f} s, or {copying:.3f} s to read a layer "
          "too (target: at most 1.15 times), and the plug-in's peak memory at "
          f"{POSTER} x {POSTER} (target: under 500 MB)")
    for (name, work), elapsed in zip(MODES.items(), times):
        floor = copying if name == "shaded layer" else writing
        print(f"  {name:16}{elapsed:6.3f} s: {elapsed / floor:.2f} times "
              f"{megabytes(work):6.0f} MB", flush=True)


if __name__ == "__main__":
    main()
