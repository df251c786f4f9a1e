"""Shading curves: simple solids, a cartoon, and lit text."""
import pathlib

from gi.repository import Gegl, Gimp, Gio  # type: ignore[import-untyped]

from drawing import add_text, chiaro, new_image


def draw_scene(name: str, width: int, height: int) -> Gimp.Image:
    image = new_image(width, height, "#f6f2ea")
    chiaro("scene", image, file=Gio.File.new_for_path(str(pathlib.Path(__file__).with_name(name))))
    return image


def draw_solids() -> Gimp.Image:
    return draw_scene("solids.json", 1200, 420)


def draw_cartoon() -> Gimp.Image:
    return draw_scene("chick.json", 720, 640)


def draw_text() -> Gimp.Image:
    """A halo of shadow outside the letters, and light on them."""
    image = new_image(1200, 420, "#f6f2ea")
    Gimp.context_set_foreground(Gegl.Color.new("#e0457b"))
    text = add_text(image, "Candy", "DejaVu Sans Bold", 310, (600, 195))
    chiaro("shading-curves", image, drawables=[text], light=True, height=34,
           profile_x1=0.3, profile_x2=0.7)
    chiaro("shading-curves", image, drawables=[text], output="overlay", side="outside", height=-18)
    return image
