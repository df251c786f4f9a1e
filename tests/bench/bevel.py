"""Times retyping a text layer, to finished pixels, with the live filter and with gegl:bevel."""
import os
import pathlib
import statistics
import time

from gi.repository import Gegl, Gimp  # type: ignore[import-untyped]

WIDTH, HEIGHT = 1600, 700
RUNS = 9
TEXTS = ["Quartz glyph\njob vexed %d" % number for number in range(RUNS + 1)]
FILTERS: dict[str, tuple[str, dict[str, str]]] = {
    "gegl:bevel": ("gegl:bevel", {}),
    "defaults": ("chiaro:contour", {}),
    "gold": ("chiaro:contour", {"preset": "gold"}),
    "no filter": ("", {}),
}


def gimps_processor_time() -> float:
    """Over all its threads. GIMP is the parent of its plug-ins."""
    return sum(int(path.read_text().split()[0]) for path in
               pathlib.Path(f"/proc/{os.getppid()}/task").glob("*/schedstat")) / 1e9


def make_layer(operation: str, properties: dict[str, str]) -> Gimp.TextLayer:
    image = Gimp.Image.new(WIDTH, HEIGHT, Gimp.ImageBaseType.RGB)
    background = Gimp.Layer.new(image, "Background", WIDTH, HEIGHT, Gimp.ImageType.RGB_IMAGE, 100,
                                Gimp.LayerMode.NORMAL)
    image.insert_layer(background, None, 0)
    background.fill(Gimp.FillType.WHITE)
    text = Gimp.TextLayer.new(image, "-", Gimp.Font.get_by_name("Liberation Serif Bold"), 275,
                              Gimp.Unit.pixel())
    image.insert_layer(text, None, 0)
    text.resize(WIDTH, HEIGHT)
    if operation:
        effect = Gimp.DrawableFilter.new(text, operation, "")
        for name, value in properties.items():
            effect.get_config().set_property(name, value)
        effect.update()
        text.append_filter(effect)
    return text


def retype(layer: Gimp.TextLayer, text: str) -> tuple[float, float]:
    """Seconds on the clock, and of the processor."""
    image = layer.get_image()
    start, used = time.perf_counter(), gimps_processor_time()
    layer.set_text(text)
    result = Gimp.Layer.new_from_visible(image, image, "")
    times = time.perf_counter() - start, gimps_processor_time() - used
    result.delete()
    return times


def main() -> None:
    Gegl.init(None)
    layers = {name: make_layer(*FILTERS[name]) for name in FILTERS}
    rounds = [{name: retype(layers[name], text) for name in layers} for text in TEXTS][1:]
    clock, used = ({name: statistics.median(times[name][kind] for times in rounds)
                    for name in layers} for kind in (0, 1))

    print(f"Retyping a {WIDTH} x {HEIGHT} text layer in GIMP, to finished pixels "
          "(target: at most 0.25 of gegl:bevel)")
    for name in layers:
        print(f"  {name:12}{clock[name]:6.3f} s: {clock[name] / clock['gegl:bevel']:.2f}   "
              f"processor {used[name]:6.3f} s: {used[name] / used['gegl:bevel']:.2f}", flush=True)
        layers[name].get_image().delete()


if __name__ == "__main__":
    main()
