"""Free-form color: the built-in backgrounds, and a landscape of a few points and strokes."""
from collections.abc import Sequence

from gi.repository import Gimp  # type: ignore[import-untyped]

from drawing import Point, Shape, add_label, add_scene, chiaro, ellipse_data, new_image, spline

PALETTES = ("dawn lagoon ember aurora sorbet meadow orchid dune glacier citrus midnight "
            "pearl").split()


def draw_backgrounds() -> Gimp.Image:
    width, height, gap = 288, 180, 12
    image = new_image(4 * (width + gap) + gap, 3 * (height + 3 * gap) + gap, "#23252d")
    for number, palette in enumerate(PALETTES):
        left, top = gap + number % 4 * (width + gap), gap + number // 4 * (height + 3 * gap)
        tile = new_image(width, height, "white")
        layer = chiaro("diffusion-mesh", tile, source="none", domain="canvas", palette=palette,
                       seed=number, blend_space="oklab")
        copy = Gimp.Layer.new_from_drawable(layer, image)
        image.insert_layer(copy, None, 0)
        copy.set_offsets(left, top)
        add_label(image, palette, (left + width / 2, top + height + 1.3 * gap))
        tile.delete()
    return image


def stops(colors: str, count: int) -> list[str]:
    """Each color in turn, or a single one for all."""
    names = colors.split()
    return names * count if len(names) == 1 else names


def stroke(points: Sequence[Point], above: str, below: str, blurs: Sequence[float] = ()) -> Shape:
    """It runs to the right, so its left is above it."""
    return {"path": spline(points), "colors": stops(above, len(points)),
            "right-colors": stops(below, len(points)), "blurs": list(blurs or [0] * len(points))}


def landscape() -> list[Shape]:
    sky: Shape = {"path": "M40 300 M470 310 M1170 280",
                  "colors": ["#d9628c", "#f0908c", "#f08a78"], "spreads": [110, 90, 110]}
    sun: Shape = {"path": ellipse_data(790, 322, 124, 124), "blurs": [1.5] * 4,
                  "colors": ["#ffc26e", "#ffb85c", "#ffc26e", "#ffbe7d"],
                  "right-colors": ["#fff3c4", "#ffe08a", "#fff3c4", "#fffdf0"]}
    return [
        sky, sun,
        stroke([(-9, 0), (600, 0), (1209, 0)], "#1e1854", "#1e1854 #2a2068 #2c2066"),
        stroke([(60, 168), (220, 140), (400, 150), (560, 128)], "#7d429a #6a3a94 #6f3d98 #6b3c96",
               "#8a4698 #f08aa0 #ffa896 #7c449a", [22, 5, 4, 20]),
        stroke([(700, 222), (860, 196), (1010, 204), (1150, 176)],
               "#d47a8e #b25e94 #a85694 #9c508e", "#e08888 #ffcf92 #ffb686 #b05c8c",
               [18, 4, 4, 18]),
        stroke([(-9, 372), (130, 318), (250, 356), (380, 300), (560, 384), (760, 402),
                (930, 372), (1070, 322), (1209, 352)],
               "none", "#8c4a8e #7c428c #94508e #84468e #bc628a #f08c6c #cc6a82 #944c88 #8c4886"),
        stroke([(-9, 404), (170, 432), (340, 398), (560, 452), (800, 476), (1010, 440),
                (1209, 396)],
               "#c8709a #d47c9c #c8709a #ec9494 #ffbe88 #ec9490 #c06c94",
               "#4a2c74 #54307a #4e2e76 #6e3a7c #a04e74 #64367a #46286e"),
        stroke([(-9, 505), (400, 507), (790, 508), (1209, 505)], "#3a2466 #54307a #8a4674 #38225e",
               "#b8608e #e0848c #ffe2a0 #c86c88"),
        stroke([(690, 548), (790, 551), (890, 547)], "#ec9c88 #f4a274 #ec9a84",
               "#ec9c88 #fff0b8 #ec9a84", [9, 1.5, 9]),
        stroke([(660, 600), (790, 604), (920, 599)], "#b8688a #d07c7c #b86884",
               "#b8688a #ffd494 #b86884", [12, 2, 12]),
        stroke([(-9, 590), (150, 612), (330, 690), (520, 730), (640, 759)],
               "#6e3c82 #70408a #5c3884 #5c3682 #6a3c82",
               "#2c1c50 #38225a #281a4c #221846 #1c143c"),
        stroke([(860, 759), (1010, 700), (1209, 668)], "#74407e #6c3c80 #56327a",
               "#1c143c #34205a #261a4a"),
        {"path": "M20 745 M1195 748", "colors": ["#14102e", "#14102e"]},
    ]


def draw_dusk() -> Gimp.Image:
    image = new_image(1200, 750, "white")
    add_scene(image, "Dusk", "diffusion-mesh", landscape(), domain="canvas", surface="membrane",
              weld=0)
    return image
