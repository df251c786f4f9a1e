"""What the examples share: making images and paths, and calling Chiaro."""
from gi.repository import Gegl, Gimp  # type: ignore[import-untyped]

Point = tuple[float, float]


def chiaro(mode: str, image: Gimp.Image, **arguments: object) -> Gimp.Layer:
    """Arguments are named as in the manual, with _ for -."""
    procedure = Gimp.get_pdb().lookup_procedure("plug-in-chiaro-" + mode)
    config = procedure.create_config()
    config.set_property("image", image)
    for name, value in arguments.items():
        if name == "drawables":
            config.set_core_object_array(name, value)
        else:
            config.set_property(name.replace("_", "-"), value)
    result = procedure.run(config)
    if result.index(0) != Gimp.PDBStatusType.SUCCESS:
        raise RuntimeError(Gimp.get_pdb().get_last_error())
    return result.index(1)


def new_image(width: int, height: int, color: str) -> Gimp.Image:
    image = Gimp.Image.new(width, height, Gimp.ImageBaseType.RGB)
    background = Gimp.Layer.new(image, "Background", width, height, Gimp.ImageType.RGB_IMAGE,
                                100, Gimp.LayerMode.NORMAL)
    image.insert_layer(background, None, 0)
    Gimp.context_set_background(Gegl.Color.new(color))
    background.fill(Gimp.FillType.BACKGROUND)
    return image


def gradient(name: str, *colors: str) -> Gimp.Gradient:
    """A new gradient through evenly spaced colors."""
    result = Gimp.Gradient.new(name)
    result.segment_range_split_uniform(0, 0, len(colors) - 1)
    for index in range(len(colors) - 1):
        result.segment_set_left_color(index, Gegl.Color.new(colors[index]))
        result.segment_set_right_color(index, Gegl.Color.new(colors[index + 1]))
    return result


def add_path(image: Gimp.Image, name: str, *strokes: list[float]) -> Gimp.Path:
    """Each closed stroke lists the handle, the point and the other handle of its anchors."""
    path = Gimp.Path.new(image, name)
    for stroke in strokes:
        path.stroke_new_from_points(Gimp.PathStrokeType.BEZIER, stroke, True)
    image.insert_path(path, None, 0)
    return path


def add_text(image: Gimp.Image, text: str, font: str, size: float, center: Point) -> Gimp.Layer:
    layer = Gimp.TextLayer.new(image, text, Gimp.Font.get_by_name(font), size, Gimp.Unit.pixel())
    image.insert_layer(layer, None, 0)
    layer.set_offsets(round(center[0] - layer.get_width() / 2),
                      round(center[1] - layer.get_height() / 2))
    return layer
