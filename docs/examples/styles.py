"""A game's title screen made of styles, and a sheet of all that are built in."""
import math

from gi.repository import Gegl, Gimp  # type: ignore[import-untyped]

from drawing import add_label, add_path, add_scene, add_text, box, chiaro, new_image, polygon

WIDTH, HEIGHT = 1280, 600
NAMES = """
    game-title arcade fantasy-quest bubble-gum ice lava sticker puffy-sticker comic pow
    ink-and-paper neon neon-tube synthwave letterpress blind-emboss carved-in-stone
    sign-painter gold-leaf inline prismatic varsity team-patch seventies rainbow-trail
    long-shadow block-letters topographic gold chrome steel copper-molding glass
    liquid-chrome mirror gold-balloon rose-gold jelly water toy clay pearl hologram""".split()


def style(image: Gimp.Image, source: Gimp.Item, name: str, **arguments: object) -> None:
    arguments |= {"path": source} if isinstance(source, Gimp.Path) else {"drawables": [source]}
    image.reorder_item(chiaro("style", image, style=name, **arguments), None, 0)


def star(x: float, y: float, radius: float) -> list[float]:
    return polygon(*[(x + radius / (1 + index % 2) * math.sin(index * math.pi / 5),
                      y - radius / (1 + index % 2) * math.cos(index * math.pi / 5))
                     for index in range(10)])


def draw_title() -> Gimp.Image:
    image = new_image(WIDTH, HEIGHT, "#0b2a6b")
    add_scene(image, "Sky", "paint", [{"path": f"M0 0H{WIDTH}V{HEIGHT}H0Z"}], kind="radial",
              gradient={"stops": [{"at": 0, "color": "#4fd8ff"}, {"at": 1, "color": "#1450c8"}]})
    rim = [(640 + 800 * math.cos(index * math.pi / 24), 270 + 800 * math.sin(index * math.pi / 24))
           for index in range(48)]
    rays = [polygon((640, 270), *rim[index:index + 2]) for index in range(0, 48, 2)]
    chiaro("fill", image, path=add_path(image, "Rays", *rays),
           color=Gegl.Color.new("white")).set_opacity(7)

    style(image, add_text(image, "Chiaro", "Inter Variable Black", 310, (640, 235)), "game-title")
    style(image, add_text(image, "Light & Shade", "Lobster Two Bold Italic", 120, (640, 478)),
          "sticker")
    style(image, add_path(image, "Stars", star(205, 482, 48), star(1075, 482, 48)), "game-title")
    return image


def draw_sheet() -> Gimp.Image:
    """Each on a heavy sans, a thin serif and a script, half on light and half on dark."""
    width, height, rows = 426, 112, -(-len(NAMES) // 3)
    image = new_image(3 * width, rows * height, "#1b1d24")
    light = [box(width * (column + 0.5), height * row + 2, width * (column + 1) - 4,
                 height * (row + 1) - 2) for column in range(3) for row in range(rows)]
    chiaro("fill", image, path=add_path(image, "Paper", *light), color=Gegl.Color.new("#efe9dc"))
    for index, name in enumerate(NAMES):
        x, y = width * (index % 3), height * (index // 3)
        add_label(image, name, (x + width / 4, y + height - 11), 12)
        for text, font, across in (("GO", "Inter Variable Black", 66),
                                   ("Aa", "EB Garamond 08 Regular", 168),
                                   ("Sweet", "Lobster Two Bold Italic", 314)):
            style(image, add_text(image, text, font, 72, (x + across, y + 48)), name)
    return image
