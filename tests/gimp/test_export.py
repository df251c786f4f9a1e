"""The argument `export`. The files are read by librsvg and poppler."""
import json
import subprocess
from xml.etree import ElementTree

import numpy as np
from gi.repository import Gimp, Gio

from support import (SCRATCH, Case, add_path, add_text, blend, canvas_pixels, contour, flattened,
                     main, mesh, new_image, rectangle, scene, shade)

NAME = "Crème <brûlée> & “光”"


def file(path):
    return Gio.File.new_for_path(str(path))


def render(path):
    """On white at 500%, and then averaged down to the image's size, as RGB from 0 to 255."""
    picture = path.with_suffix(".png")
    subprocess.run(["rsvg-convert", "-b", "white", "-w", "1000", "-o", picture, path]
                   if path.suffix == ".svg" else
                   ["pdftoppm", "-png", "-singlefile", "-scale-to", "1000", path,
                    path.with_suffix("")], check=True)
    colors = flattened(Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file(picture)))
    return colors.reshape(160, 5, 200, 5, 3).mean(axis=(1, 3))


class Export(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image()
        self.folder = SCRATCH / f"é {self.id()}"
        self.folder.mkdir()

    def assert_exports(self, name, run, **arguments):
        """The file must show what the image does, away from the outline."""
        layer = run(self.image, export=file(self.folder / name), **arguments)
        opaque = canvas_pixels(layer)[..., 3] == 1
        clear = canvas_pixels(layer)[..., 3] == 0
        near = [(x, y) for x in (-1, 0, 1) for y in (-1, 0, 1)]
        inner, outer = (np.all([np.roll(part, by, (0, 1)) for by in near], axis=0)
                        for part in (opaque, clear))
        self.assertGreater(inner.sum(), 500)
        theirs = render(self.folder / name)
        self.assert_close(theirs[inner], flattened(self.image)[inner], 6)
        self.assert_close(theirs[outer], 255, 0)
        self.image.remove_layer(layer)

    def test_a_blend(self):
        path = add_path(self.image, [(20, 20), (90, 40), (180, 10)], [(170, 150), (30, 120)],
                        closed=False)
        self.assert_exports("blend.pdf", blend, path=path, colors="red; gold; navy; aqua")
        self.assert_exports("ribbons.pdf", blend, path=path, width=20, direction="along")
        self.assert_refused(self.image, "SVG cannot express a blend", run=blend, path=path,
                            export=file(self.folder / "blend.svg"))

    def test_each_mode(self):
        add_path(self.image, [(10, 15), (170, 30), (120, 110), (20, 140)])
        self.assert_exports("contour.svg", contour)
        self.assert_exports("contour.pdf", contour)
        self.assert_exports("mesh.pdf", mesh, colors="red; lime; blue; yellow")
        self.assert_exports("shading.pdf", shade, extent=30)

    def test_text_and_a_selection(self):
        self.assert_exports("text.svg", contour, drawables=[add_text(self.image, "Ag")], width=30)
        self.image.select_ellipse(Gimp.ChannelOps.REPLACE, 40, 20, 120, 100)
        self.assert_exports("selection.svg", contour, source="selection")

    def test_a_scenes_page_is_the_images_canvas(self):
        self.assert_exports("scene.svg", scene, scene=json.dumps(
            {"version": 1, "width": 50, "height": 50, "shapes": [{"path": "M9 9 H150 V130 Z"}]}))

    def test_names_stay_text(self):
        add_path(self.image, rectangle(20, 30, 120, 110), name=NAME)
        contour(self.image, export=file(self.folder / "a.svg"))
        texts = set(ElementTree.parse(self.folder / "a.svg").getroot().itertext())
        self.assertLessEqual({NAME, f"Contour: {NAME}"}, texts)
        contour(self.image, export=file(self.folder / "a.pdf"))
        self.assertIn(NAME, subprocess.check_output(["pdfinfo", self.folder / "a.pdf"], text=True))

    def test_a_failure_leaves_the_file_and_the_image(self):
        add_path(self.image, rectangle(20, 30, 120, 110))
        outside = add_path(self.image, rectangle(300, 0, 400, 90), name="Outside")
        inside = {"path": self.image.get_path_by_name("Shape")}
        for name, message, run, arguments in (
                ("old.png", "must end in .svg or .pdf", contour, inside),
                ("old.svg", "SVG cannot express", mesh, inside),
                ("old.pdf", "bitmap", shade, {"drawables": self.image.get_layers(), **inside}),
                ("old.pdf", "on the canvas", contour, {"path": outside})):
            with self.subTest(message):
                (self.folder / name).write_text("old")
                self.assert_refused(self.image, message, run, export=file(self.folder / name),
                                    **arguments)
                self.assertEqual((self.folder / name).read_text(), "old")
        self.assert_refused(self.image, "cannot be written",
                            export=file(self.folder / "missing" / "a.svg"), **inside)
        self.assertEqual(len(list(self.folder.iterdir())), 3)
        self.assertIsNone(self.image.get_parasite("chiaro-image"))

    def test_the_next_call_writes_no_file(self):
        add_path(self.image, rectangle(20, 30, 120, 110))
        contour(self.image, export=file(self.folder / "a.svg"))
        (self.folder / "a.svg").unlink()
        contour(self.image, run_mode=Gimp.RunMode.WITH_LAST_VALS)
        self.assertEqual(list(self.folder.iterdir()), [])


main(globals())
