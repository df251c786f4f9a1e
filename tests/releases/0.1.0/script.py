"""A script as release 0.1.0 took it. The XCF files and scenes beside it are what it made then."""
from gi.repository import Gegl, Gimp

ARGUMENTS = {
    "contour": {"source": "layers", "preset": "gold", "width": 9.5, "join": "round"},
    "diffusion-mesh": {"colors": "red; #0f08; blue; gold", "edges": "smooth"},
    "shading-curves": {"base": "layer", "extent": 25.0, "height": -30.0, "side": "both"},
    "blend": {"width": 14.0, "colors": "navy; orange"},
    "paint": {"kind": "coons", "rows": 1, "columns": 1, "colors": "red; lime; blue; white"},
    "filter": {"live": True, "preset": "neon"},
}


def make(name):
    image = Gimp.Image.new(96, 96, Gimp.ImageBaseType.RGB)
    layer = Gimp.Layer.new(image, "Paper", 96, 96, Gimp.ImageType.RGBA_IMAGE, 100,
                           Gimp.LayerMode.NORMAL)
    image.insert_layer(layer, None, 0)
    path = Gimp.Path.new(image, "Shape")
    path.bezier_stroke_new_ellipse(48, 48, 36, 26, 0.4)
    image.insert_path(path, None, 0)

    is_traced = name in ("contour", "filter")
    Gimp.context_push()
    Gimp.context_set_foreground(Gegl.Color.new("#80a0c0"))
    if is_traced:
        image.select_item(Gimp.ChannelOps.REPLACE, path)
    layer.edit_fill(Gimp.FillType.FOREGROUND)
    Gimp.Selection.none(image)
    Gimp.context_pop()

    procedure = Gimp.get_pdb().lookup_procedure(
        f"plug-in-chiaro-{'contour' if is_traced else name}")
    config = procedure.create_config()
    config.set_core_object_array("drawables", [layer])
    for key, value in {"image": image, "dither": False, **ARGUMENTS[name]}.items():
        config.set_property(key, value)
    if procedure.run(config).index(0) != Gimp.PDBStatusType.SUCCESS:
        raise RuntimeError(Gimp.get_pdb().get_last_error())
    return image
