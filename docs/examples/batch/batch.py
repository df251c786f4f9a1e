"""Four jobs for GIMP's batch mode. scripting.md shows how to call them."""
import pathlib
from collections.abc import Iterator

from gi.repository import Gimp, Gio  # type: ignore[import-untyped]

RUN = Gimp.RunMode.NONINTERACTIVE


def chiaro(name: str, image: Gimp.Image, layers: list[Gimp.Layer], **arguments: object) -> None:
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-chiaro-" + name)
    config = procedure.create_config()
    config.set_property("image", image)
    config.set_core_object_array("drawables", layers)
    for key, value in arguments.items():
        config.set_property(key.replace("_", "-"), value)
    if procedure.run(config).index(0) != Gimp.PDBStatusType.SUCCESS:
        raise RuntimeError(Gimp.get_pdb().get_last_error())


def save(image: Gimp.Image, path: str) -> None:
    if not Gimp.file_save(RUN, image, Gio.File.new_for_path(path), None):
        raise RuntimeError(Gimp.get_pdb().get_last_error())


def text_layers(layers: list[Gimp.Layer]) -> Iterator[Gimp.Layer]:
    for layer in layers:
        if layer.is_group():
            yield from text_layers(layer.get_children())
        elif layer.is_text_layer():
            yield layer


def shade_folder(source: str, target: str, preset: str) -> None:
    """Shades every text layer of every XCF file, and saves the file in the folder `target`."""
    for path in sorted(pathlib.Path(source).glob("*.xcf")):
        image = Gimp.file_load(RUN, Gio.File.new_for_path(str(path)))
        try:
            if not image:
                raise RuntimeError(Gimp.get_pdb().get_last_error())
            for layer in list(text_layers(image.get_layers())):
                chiaro("contour", image, [layer], preset=preset)
            save(image, f"{target}/{path.name}")
        except RuntimeError as error:
            Gimp.message(f"Skipped {path}: {error}")
        if image:
            image.delete()


def draw_text(text: str, font: str, size: float, target: str, mode: str, **look: object) -> None:
    """Writes a picture that is just large enough. `size` is in pixels."""
    image = Gimp.Image.new(1, 1, Gimp.ImageBaseType.RGB)
    layer = Gimp.TextLayer.new(image, text, Gimp.Font.get_by_name(font), size, Gimp.Unit.pixel())
    image.insert_layer(layer, None, 0)
    image.resize_to_layers()
    chiaro(mode, image, [layer], **look)
    image.remove_layer(layer)
    image.resize_to_layers()
    save(image, target)
    image.delete()


def make_title(text: str, font: str, size: float, preset: str, target: str) -> None:
    draw_text(text, font, size, target, "contour", preset=preset)


def style_lines(source: str, font: str, size: float, style: str, target: str) -> None:
    """Writes each line of a text file that is not blank as 1.png, 2.png and so on, in a folder."""
    lines = pathlib.Path(source).read_text("utf-8-sig").splitlines()
    for number, line in enumerate(filter(str.strip, lines), 1):
        draw_text(line, font, size, f"{target}/{number}.png", "style", style=style)


def print_scene(scene: str, width: float, height: float, ppi: float, target: str) -> None:
    """Fits a scene file on a page. `width` and `height` are in millimeters."""
    image = Gimp.Image.new(round(width / 25.4 * ppi), round(height / 25.4 * ppi),
                           Gimp.ImageBaseType.RGB)
    image.set_resolution(ppi, ppi)
    chiaro("scene", image, [], file=Gio.File.new_for_path(scene), fit_canvas=True)
    image.get_layers()[0].resize_to_image_size()
    save(image, target)
    image.delete()
