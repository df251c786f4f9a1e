"""The manual's batch examples, in both languages, each in a GIMP of its own as a user runs them."""
import json
import pathlib
import subprocess
import tempfile

from gi.repository import Gimp, Gio

from support import CHECKOUT, SCRATCH, Case, add_text, area, main, names, new_image, pixels, scene

EXAMPLES = CHECKOUT / "docs" / "examples"
JOBS = [("shade_folder", "in", "out", "gold"),
        ("make_title", "Ré", "DejaVu Sans Bold", 90, "gold", "title.png"),
        ("style_lines", "lines.txt", "DejaVu Sans Bold", 60, "neon", "lines"),
        ("print_scene", str(EXAMPLES / "badge.json"), 148, 210, 150, "page.png")]


def load(path):
    return Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(path)))


class Batch(Case):
    def prepare(self):
        self.folder = pathlib.Path(tempfile.mkdtemp(" é", dir=SCRATCH))
        for name in "in", "out", "lines":
            (self.folder / name).mkdir()
        (self.folder / "in" / "b damaged.xcf").write_text("gimp xcf but no more")
        (self.folder / "lines.txt").write_bytes("\ufeffI\r\n \r\nMillé & <b>".encode())
        for name, text in ("a", "A"), ("c blank", " "), ("d", "D"):
            image = new_image()
            group = Gimp.GroupLayer.new(image, "Group")
            image.insert_layer(group, None, 0)
            add_text(image, "G", parent=group)
            add_text(image, text)
            Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image,
                           Gio.File.new_for_path(str(self.folder / "in" / f"{name}.xcf")), None)

    def check(self, interpreter, program):
        self.prepare()
        done = subprocess.run(["gimp-console", "-n", "-i", "--batch-interpreter", interpreter, "-b",
                               program, "--quit"], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        for name in "b damaged", "c blank":
            self.assertRegex(done.stderr, f"Skipped .*{name}.xcf")

        self.assertEqual(sorted(path.name for path in self.folder.glob("out/*")),
                         ["a.xcf", "d.xcf"])
        layers = load(self.folder / "out" / "d.xcf").get_layers()
        self.assertEqual(names(layers), ["Contour: D", "D", "Group", "Background"])
        self.assertEqual(names(layers[2].get_children()), ["Contour: G", "G"])

        title = pixels(load(self.folder / "title.png").get_layers()[0])
        red, _, blue, _ = title[title[..., 3] == 1].mean(axis=0)
        self.assertGreater(red, blue + 0.2)
        self.assertTrue(all(edge[:, 3].any() for edge in (title[0], title[-1], title[:, 0])))

        short, long = (pixels(load(path).get_layers()[0])[..., 3]
                       for path in sorted(self.folder.glob("lines/*")))
        self.assertGreater(long.shape[1], short.shape[1] + 300)
        self.assertLess(short.shape[0], 200)
        self.assertEqual(short.max(), 1)
        self.assertLess(max(edge.max() for edge in (short[0], short[-1], short.T[0])), 2 / 255)

        page = load(self.folder / "page.png")
        self.assertEqual((page.get_width(), page.get_height()), (874, 1240))
        self.assert_close(page.get_resolution()[1:], 150, 0.05)
        badge = json.loads((EXAMPLES / "badge.json").read_text())
        small = scene(new_image(badge["width"], badge["height"]), scene=json.dumps(badge))
        self.assert_close(area(page.get_layers()[0]) / area(small) / (874 / badge["width"]) ** 2, 1,
                          0.002)

    def test_python(self):
        self.check("python-fu-eval", "\n".join([
            f"import sys; sys.path.append({str(EXAMPLES / 'batch')!r}); import batch",
            *(f"batch.{name}(*{arguments!r})" for name, *arguments in JOBS)]))

    def test_script_fu(self):
        def form(name, *arguments):
            words = [json.dumps(argument, ensure_ascii=False) for argument in arguments]
            return f"({name.replace('_', '-')} {' '.join(words)})"

        self.check("plug-in-script-fu-eval", " ".join(
            form(*job) for job in [("load", str(EXAMPLES / "batch" / "batch.scm")), *JOBS]))


main(globals())
