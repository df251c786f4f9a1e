"""Draws every example, and saves it as XCF and PNG. ./dev demo runs this inside GIMP."""
import os
from collections.abc import Callable
from functools import partial

from gi.repository import Gegl, Gimp, Gio  # type: ignore[import-untyped]

import blend
import contour
import mesh
import options
import paint
import shading

EXAMPLES: dict[str, Callable[[], Gimp.Image]] = {
    "contour": contour.draw,
    "contour-presets": options.draw_presets,
    **{"contour-" + name: partial(options.draw_options, name) for name in options.OPTIONS},
    "blend-road": blend.draw_road,
    "blend-ribbons": blend.draw_ribbons,
    "mesh-apple": mesh.draw_apple,
    "mesh-sampled": mesh.draw_sampled,
    "paint-lighthouse": paint.draw_lighthouse,
    "paint-kinds": paint.draw_kinds,
    "shading-solids": shading.draw_solids,
    "shading-cartoon": shading.draw_cartoon,
    "shading-text": shading.draw_text,
}


def main() -> None:
    Gegl.init(None)
    for name, draw in EXAMPLES.items():
        image = draw()
        for suffix in (".xcf", ".png"):
            file = Gio.File.new_for_path(os.path.join(os.environ["CHIARO_DEMO_DIR"], name + suffix))
            if not Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, file, None):
                raise RuntimeError(f"{name}{suffix} could not be saved")
        image.delete()


if __name__ == "__main__":
    main()
