"""A gilded sign, all made of contour gradients on text layers and paths."""
import math

from gi.repository import Gegl, Gimp  # type: ignore[import-untyped]

from drawing import Point, add_path, add_text, chiaro, gradient, new_image, polygon

WIDTH, HEIGHT = 1280, 600
GOLD = "#4a2606 #6b3d0c #a86c1c #dca63c #f8dc88 #fffbe6"


def contour(image: Gimp.Image, name: str, source: Gimp.Item, ramp: str,
            **arguments: object) -> None:
    """`ramp` lists the colors of a gradient, with spaces between them."""
    colors = gradient(name, *ramp.split())
    arguments |= {"path": source} if isinstance(source, Gimp.Path) else {"drawables": [source]}
    layer = chiaro("contour", image, gradient=colors, **arguments)
    layer.set_name(name)
    image.reorder_item(layer, None, 0)
    colors.delete()


def around(center: Point, radius: float, degrees: float) -> Point:
    return (center[0] + radius * math.cos(math.radians(degrees)),
            center[1] - radius * math.sin(math.radians(degrees)))


def star(center: Point, *radii: float) -> list[float]:
    """The radii repeat in each quarter."""
    return polygon(*[around(center, radius, 90 * index / len(radii))
                     for index, radius in enumerate(4 * radii)])


def plaque(margin: float) -> list[float]:
    """A rectangle with stepped corners."""
    steps = [(0, 64), (22, 64), (22, 22), (64, 22), (64, 0)]
    top = [(margin + x, margin + y) for x, y in steps]
    top += [(WIDTH - x, y) for x, y in reversed(top)]
    return polygon(*top, *[(x, HEIGHT - y) for x, y in reversed(top)])


def draw_ground(image: Gimp.Image) -> None:
    hub = (WIDTH / 2, HEIGHT + 30)
    rays = add_path(image, "Rays", *[polygon(around(hub, 20, angle), around(hub, 1000, angle - 3.7),
                                             around(hub, 1000, angle + 3.7))
                                     for angle in (7.5 * index for index in range(25))])
    contour(image, "Rays", rays, "#03161a #062c30 #0b4446 #17665f", output="lit", gloss=0,
            light_angle=90, light_elevation=25)

    outline = add_path(image, "Plaque", plaque(30))
    contour(image, "Vignette", outline, "#010a0cf0 #010a0ca0 #010a0c50 #010a0c18 #010a0c00",
            width=210, join="round")
    contour(image, "Mount", outline, "#020a0c #051618 #071e20", side="outside", width=100)
    frame = add_path(image, "Frame", plaque(22), plaque(36), plaque(46), plaque(49))
    contour(image, "Frame", frame, GOLD, output="lit")


def draw_sign() -> Gimp.Image:
    image = new_image(WIDTH, HEIGHT, "#03161a")
    draw_ground(image)

    Gimp.context_set_foreground(Gegl.Color.new("#4a2606"))
    title = add_text(image, "Chiaro", "Lobster Two Bold Italic", 340, (630, 250))
    contour(image, "Shadow", title, "#000000 #000000e0 #00000080 #00000028 #00000000",
            side="outside", join="round", width=30, skew_x=-0.3, skew_y=-0.55)
    contour(image, "Keyline", title, GOLD, side="outside", join="round", width=11, output="lit")
    contour(image, "Enamel", title, "#2a040c #7c1020 #b82430", side="outside", join="round",
            width=8)
    contour(image, "Gilding", title, GOLD, output="lit", profile="curve", width=28,
            profile_curve="0,0 0.15,0.3 1,1", relief=0.75, gloss=0.5, miter_limit=2.8)

    line = add_text(image, "L I G H T   &   S H A D E", "EB Garamond 08 Regular", 60, (640, 476))
    contour(image, "Capitals", line, "#a8782c #dcb458 #fbe8b0 #ffffff", output="lit")
    stars = add_path(image, "Stars", *[star((x, 476), 40, 9, 22, 9) for x in (240, 1040)])
    contour(image, "Stars", stars, GOLD, output="lit")
    return image
