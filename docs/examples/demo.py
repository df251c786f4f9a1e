"""Draws every example. ./dev demo runs this inside GIMP.

Each is saved as XCF, and as the picture that docs/images holds a copy of.
"""
import os
from collections.abc import Callable
from functools import partial

from gi.repository import Gegl, Gimp, Gio  # type: ignore[import-untyped]

import blend
import comparison
import contour
import fit
import free_form
import inflate
import mesh
import options
import paint
import shading
import styles
from drawing import call, draw_scene_file

EXAMPLES: dict[str, Callable[[], Gimp.Image]] = {
    "style-title.jpg": styles.draw_title,
    "style-sheet.jpg": styles.draw_sheet,
    "contour-sign.jpg": contour.draw_sign,
    "mesh-lily.jpg": mesh.draw_lily,
    "free-form-dusk.jpg": free_form.draw_dusk,
    "backgrounds.jpg": free_form.draw_backgrounds,
    "fit-enlarged.jpg": fit.draw_enlargements,
    "shading-dunes.jpg": shading.draw_dunes,
    "blend-fish.jpg": blend.draw_fish,
    "paint-lighthouse.jpg": paint.draw_lighthouse,
    "comparison.png": comparison.draw,
    "inflate-comparison.png": inflate.draw_comparison,
    "materials.jpg": inflate.draw_materials,
    "soft-toy.jpg": inflate.draw_toy,
    "contour-presets.jpg": options.draw_presets,
    **{f"contour-{name}.png": partial(options.draw_options, name) for name in options.OPTIONS},
    "mesh-apple.jpg": partial(draw_scene_file, "apple.json"),
    "shading-solids.jpg": partial(draw_scene_file, "solids.json"),
    "blend-ribbons.jpg": blend.draw_ribbons,
    "paint-kinds.jpg": paint.draw_kinds,
}

# By the ending of a file's name: the procedure that writes it, and its arguments.
BARE = {"include-" + part: False
        for part in ("exif", "iptc", "xmp", "color-profile", "thumbnail", "comment")}
WRITERS: dict[str, tuple[str, dict[str, object]]] = {
    ".xcf": ("gimp-xcf-save", {}),
    ".jpg": ("file-jpeg-export", {**BARE, "quality": 0.9, "sub-sampling": "sub-sampling-1x1"}),
    ".png": ("file-png-export", {**BARE, "time": False, "format": "rgb8"}),
}


def save(image: Gimp.Image, name: str) -> None:
    writer, arguments = WRITERS[os.path.splitext(name)[1]]
    file = Gio.File.new_for_path(os.path.join(os.environ["CHIARO_DEMO_DIR"], name))
    call(writer, image, {"run-mode": Gimp.RunMode.NONINTERACTIVE, "file": file, **arguments})


def main() -> None:
    Gegl.init(None)
    for name, draw in EXAMPLES.items():
        image = draw()
        save(image, os.path.splitext(name)[0] + ".xcf")
        save(image, name)
        image.delete()


if __name__ == "__main__":
    main()
