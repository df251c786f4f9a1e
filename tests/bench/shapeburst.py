"""Times a whole call in GIMP against the Gradient tool's shapeburst, on the same disc."""
import statistics
import time
from collections.abc import Callable

from gi.repository import Gegl, Gimp  # type: ignore[import-untyped]

SIDE = 4096
RUNS = 5


def shapeburst(image: Gimp.Image) -> None:
    image.select_item(Gimp.ChannelOps.REPLACE, image.get_paths()[0])
    image.get_layers()[0].edit_gradient_fill(Gimp.GradientType.SHAPEBURST_ANGULAR, 0, False, 1, 0,
                                             True, 0, 0, SIDE, SIDE)


def chiaro(image: Gimp.Image) -> None:
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-chiaro-contour")
    config = procedure.create_config()
    config.set_property("image", image)
    config.set_property("path", image.get_paths()[0])
    if procedure.run(config).index(0) != Gimp.PDBStatusType.SUCCESS:
        raise RuntimeError(Gimp.get_pdb().get_last_error())


def seconds(work: Callable[[Gimp.Image], None]) -> float:
    image = Gimp.Image.new(SIDE, SIDE, Gimp.ImageBaseType.RGB)
    image.insert_layer(Gimp.Layer.new(image, "Layer", SIDE, SIDE, Gimp.ImageType.RGBA_IMAGE, 100,
                                      Gimp.LayerMode.NORMAL), None, 0)
    path = Gimp.Path.new(image, "Disc")
    path.bezier_stroke_new_ellipse(SIDE / 2, SIDE / 2, SIDE / 2 - 8, SIDE / 2 - 8, 0)
    image.insert_path(path, None, 0)

    start = time.perf_counter()
    work(image)
    elapsed = time.perf_counter() - start
    image.delete()
    return elapsed


def main() -> None:
    Gegl.init(None)
    pairs = [(seconds(chiaro), seconds(shapeburst)) for _ in range(RUNS)]
    ours, theirs = (statistics.median(times) for times in zip(*pairs))
    print(f"Whole call in GIMP, a disc at {SIDE} x {SIDE}, 8 bits: {ours:.2f} s, "
          f"shapeburst {theirs:.2f} s: {ours / theirs:.2f} of its time (target: at most 0.6)",
          flush=True)


if __name__ == "__main__":
    main()
