"""Opening SVG drawings with meshes, against reference pictures and Inkscape."""
import base64
import gzip
import os
import socket
import subprocess

import numpy as np
from gi.repository import Gimp, Gio

from desktop import Dialog, find_window, focus, screenshot, wait_for, wait_for_the_end, xdotool
from support import (SCRATCH, SHARED_DATA, Case, Refused, add_path, call, canvas_pixels, main,
                     names, pixels, rectangle, reloaded, scene, stored_scene, to_paths, update)
from window import WindowCase, close_messages, open_from_search

WPT = SHARED_DATA / "wpt-meshgradient"
INKSCAPE = SHARED_DATA / "inkscape-style-meshes"


def mesh(name, size, attributes='gradientUnits="userSpaceOnUse"', opacity=1):
    """A square from the origin: red, lime, blue and yellow, clockwise."""
    sides = (f"{size},0", f"0,{size}", f"-{size},0", f"0,-{size}")
    stops = "".join(f'<stop path="l {side}" style="stop-color:{color};stop-opacity:{alpha}"/>'
                    for side, color, alpha in zip(sides, ("red", "lime", "blue", "yellow"),
                                                  (1, 1, opacity, 1)))
    return (f'<meshgradient id="{name}" {attributes}><meshrow><meshpatch>{stops}</meshpatch>'
            "</meshrow></meshgradient>")


MESHES = (mesh("m", 200) + mesh("box", 1, "") + mesh("fade", 200, opacity=0)
          + '<meshgradient id="turned" xlink:href="#m" gradientUnits="userSpaceOnUse"'
            ' gradientTransform="rotate(30 100 100)"/>')

DRAWINGS = {
    "strokes": '<path d="M40 40 H160 L100 160 Z" fill="url(#box)" stroke="url(#turned)"'
               ' stroke-width="24"/><line x2="200" y1="190" y2="190" stroke="url(#m)"'
               ' stroke-width="16" stroke-dasharray="50 10"/>',
    "transforms": '<g transform="translate(200) scale(-1 1)" fill="url(#box)"><rect x="60" y="20"'
                  ' rx="20" width="90" height="70" transform="rotate(20) skewX(15)"/></g>'
                  '<svg x="20" y="120" width="160" height="70" viewBox="0 0 200 200"'
                  ' preserveAspectRatio="none"><circle cx="50%" cy="50%" r="50%"'
                  ' fill="url(#m)"/></svg>',
    "clones": '<defs><path id="p" d="M0 0 H90 V90 Z"/><symbol id="s" viewBox="0 0 200 200"><rect'
              ' width="200" height="200" fill="url(#fade)"/></symbol></defs><g id="g"><use'
              ' xlink:href="#p" fill="url(#box)"/></g><use xlink:href="#g" x="100"/><use'
              ' xlink:href="#p" y="100" fill="teal"/><use xlink:href="#s" x="100" y="100"'
              ' width="90" height="90"/>',
    "styles": '<style>.a { fill: url(#m) } #b { fill: url(#box) !important }</style>'
              '<rect width="200" height="60" fill="gray"/><path class="a" fill-rule="evenodd"'
              ' fill-opacity=".6" d="M9 9 H190 V100 H9 Z M50 30 H150 V80 H50 Z"/><rect id="b"'
              ' y="1.2in" width="40mm" height="50pt" style="fill:red" opacity=".8"/>',
    "effects": '<clipPath id="c"><circle cx="100" cy="50" r="45"/></clipPath>'
               '<rect width="200" height="100" fill="url(#m)"'
               ' clip-path="url(#c)"/><mask id="k"><rect y="110" width="200" height="80"'
               ' fill="url(#m)"/></mask><rect y="100" width="200" height="100" mask="url(#k)"/>',
    "resources": '<pattern id="t" width="100" height="100" patternUnits="userSpaceOnUse"><rect'
                 ' width="90" height="90" fill="url(#box)"/></pattern><marker id="k"'
                 ' overflow="visible"><rect width="4" height="4" fill="url(#box)"/></marker>'
                 '<rect width="200" height="100" fill="url(#t)"/><path d="M10 110 H110"'
                 ' stroke-width="20" marker-start="url(#k)" marker-end="url(#k)"/>',
    "text": '<text y="90" font-family="DejaVu Sans" font-weight="bold" font-size="110"'
            ' fill="url(#m)">H<tspan fill="url(#turned)">E</tspan></text><rect y="110"'
            ' width="10em" height="80" font-size="18" fill="url(#box)"/>',
}


def write(name, body, size='width="400" height="400" viewBox="0 0 200 200"'):
    path = SCRATCH / f"{name}.svg"
    path.write_text('<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/'
                    f'xlink" {size}><defs>{MESHES}</defs>{body}</svg>')
    return path


def open_svg(path, dither=False, **arguments):
    return call("plug-in-chiaro-import-svg", file=Gio.File.new_for_path(str(path)), dither=dither,
                **arguments)


def levels(image):
    """What it shows, premultiplied, from 0 to 255. Deletes it."""
    colors = pixels(Gimp.Layer.new_from_visible(image, image, ""))
    image.delete()
    return np.rint(255 * np.dstack([colors[..., :3] * colors[..., 3:], colors[..., 3]]))


def load(path):
    return levels(Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, Gio.File.new_for_path(str(path))))


def inkscape(paths):
    copies = [SCRATCH / f"inkscape-{path.name}" for path in paths]
    for path, copy in zip(paths, copies):
        copy.write_bytes(path.read_bytes())
    subprocess.run(["inkscape", "--export-type=png", *copies], check=True, capture_output=True,
                   env={**os.environ, "DISPLAY": "", "INKSCAPE_PROFILE_DIR": str(SCRATCH)})
    return [copy.with_suffix(".png") for copy in copies]


def without_meshes(path):
    subprocess.run(["rsvg-convert", "-o", SCRATCH / "plain.png", path], check=True)
    return load(SCRATCH / "plain.png")


def around(values, pick):
    """The least or greatest of each pixel's 3 x 3."""
    for axis in (0, 1):
        values = pick(pick(values, np.roll(values, 1, axis)), np.roll(values, -1, axis))
    return values


class Pictures(Case):
    def assert_matches(self, path, reference):
        """The references do not antialias a mesh, and give a pixel the color of any point in it. So
        edges are left out, and the limit is on how far a pixel is outside its neighbors' range."""
        ours, theirs = levels(open_svg(path)), load(reference)
        low, high = around(theirs, np.minimum), around(theirs, np.maximum)
        is_edge = around((high - low).max(axis=2) > 40, np.maximum)
        is_mesh = around(np.abs(theirs - without_meshes(path)).max(axis=2) > 2, np.minimum)
        errors = np.abs(ours - theirs).max(axis=2)[is_mesh & ~is_edge]
        beyond = np.maximum(low - ours, ours - high).clip(0).max(axis=2)[~is_edge]
        with open(os.environ.get("CHIARO_FIGURES", os.devnull), "a") as figures:
            print(f"| {path.stem} | {errors.mean():.2f} | {np.percentile(errors, 99):.0f} |"
                  f" {errors.max():.0f} | {beyond.max():.0f} |", file=figures)
        self.assertGreater(errors.size, 1000)
        # In the pepper, two meshes overlap by less than a pixel, and a little shows through.
        self.assertLessEqual((beyond > 3).sum(), 1 if path.stem == "pepper" else 0)

    def test_web_platform_tests(self):
        paths = sorted(WPT.glob("*.svg"))
        self.assertEqual(len(paths), 7)
        for path in paths:
            with self.subTest(path.name):
                self.assert_matches(path, path.with_name(f"{path.stem}-ref.png"))

    def test_inkscapes_own_rendering(self):
        paths = sorted(INKSCAPE.glob("*.svg"))
        self.assertEqual(len(paths), 8)
        paths += [write(name, body) for name, body in DRAWINGS.items()]
        for path, reference in zip(paths, inkscape(paths)):
            with self.subTest(path.name):
                self.assert_matches(path, reference)

    def test_pixels_are_exact_at_any_size(self):
        """The widest takes five tiles, and is more than GIMP's own loader can draw."""
        path = write("exact", '<rect width="200" height="200" fill="url(#m)"/>',
                     'viewBox="0 0 200 200" preserveAspectRatio="none"')
        for width, height in ((7, 5), (1001, 333), (33000, 12)):
            with self.subTest(width):
                v, u = (np.indices((height, width)) + 0.5) / [[[height]], [[width]]]
                self.assert_close(levels(open_svg(path, width=width, height=height)),
                                  255 * np.dstack([1 - u, u + v - 2 * u * v, u * v, u * 0 + 1]), 1)

    def test_alpha_mixes_apart_from_color(self):
        """Half way from red to transparent black is half dark, as browsers show it."""
        path = write("halo", mesh("halo", 200, opacity=0).replace("blue", "black").replace(
            "lime", "red").replace("yellow", "red") + '<rect width="200" height="200"'
            ' fill="url(#halo)"/>')
        self.assert_close(levels(open_svg(path))[399, 200], (64, 0, 0, 128), 2)

    def test_an_edge_that_mesh_and_shape_share_is_antialiased_once(self):
        shape = '<rect width="200" height="200" transform="translate(60 9) rotate(17) scale(.6)"'
        ours = levels(open_svg(write("edge", shape + ' fill="url(#m)"/>')))
        self.assert_close(ours[..., 3], without_meshes(write("plain", shape + "/>"))[..., 3], 2)

    def test_dither_keeps_the_mean(self):
        path = write("dither", '<rect width="200" height="200" fill="url(#m)"/>')
        grain = levels(open_svg(path, dither=True)) - levels(open_svg(path))
        self.assertEqual(np.abs(grain).max(), 1)
        self.assertLess(abs(grain.mean()), 0.02)


class Files(Case):
    def test_a_size_and_a_clean_image(self):
        path = SCRATCH / "é 光.svgz"
        text = (INKSCAPE / "mesh_opacity.svg").read_text().replace("meshgradient", "mesh")
        path.write_bytes(gzip.compress(text.replace("UTF-8", "UTF-16").encode("utf-16")))
        image = open_svg(path, height=800)
        self.assertEqual((image.get_width(), image.get_resolution()[1]), (800, 192))
        self.assertEqual(names(image.get_layers()), [path.name])
        self.assertTrue(image.undo_is_enabled() and not image.is_dirty())
        self.assert_close(levels(image), levels(open_svg(INKSCAPE / "mesh_opacity.svg", width=800)),
                          0)

    def test_links_are_followed_only_within_the_folder(self):
        (SCRATCH / "home" / "é").mkdir(parents=True)
        for place in ("outside.png", "home/é/a b.png"):
            subprocess.run(["rsvg-convert", "-o", SCRATCH / place,
                            write("blue", '<rect width="200" height="200" fill="blue"/>')],
                           check=True)
        (SCRATCH / "home" / "link.png").symlink_to(SCRATCH / "outside.png")
        with socket.create_server(("127.0.0.1", 0)) as server:
            url = f"http://127.0.0.1:{server.getsockname()[1]}/a"
            links = ("é/a%20b.png", "../outside.png", "link.png", url, "", "#m")
            path = write("home/links", f"<style>@import url({url});</style>" + "".join(
                f'<image x="{50 * (i % 4)}" y="{50 * (i // 4)}"'
                f' width="50" height="50" xlink:href="{link}"/>'
                for i, link in enumerate(links)))
            path.write_text(f'<!DOCTYPE svg SYSTEM "{url}" [<!ENTITY e SYSTEM "{url}">]>'
                            + path.read_text().replace("<defs>", "<defs>&e;"))
            self.assertEqual(list(levels(open_svg(path))[50, 50::100, 2]), [255, 0, 0, 0])
            server.setblocking(False)
            self.assertRaises(BlockingIOError, server.accept)

    def test_an_embedded_picture_of_12_megabytes(self):
        picture = WPT / "meshgradient-basic-001-ref.png"
        code = base64.encodebytes(picture.read_bytes() + bytes(9_000_000)).decode()
        path = write("embedded", '<image width="480" height="360"'
                     f' xlink:href="data:image/png;base64,{code}"/>', 'width="480" height="360"')
        self.assert_close(levels(open_svg(path)), load(picture), 0)

    def test_a_failure_leaves_no_image(self):
        far = '<rect width="9" height="9" fill="url(#far)"/>' + mesh("far", "1e30")
        before = len(Gimp.get_images())
        for path, message in ((SCRATCH / "missing.svg", "missing.svg.*No such file"),
                              (write("cut", "<g>"), "cut.svg.*Line 1 cannot be read as XML"),
                              (write("far", far), "Line 1.*too far away"),
                              (write("vast", "", 'width="1e6" height="9"'), "smaller size")):
            with self.subTest(message), self.assertRaisesRegex(Refused, message):
                open_svg(path)
        with self.assertRaisesRegex(Refused, "Give the file"):
            call("plug-in-chiaro-import-svg")
        self.assertEqual(len(Gimp.get_images()), before)


class Layers(Case):
    def assert_same_picture(self, path, **arguments):
        """Returns the layers' names. The two rasterizers differ a little on a curved edge."""
        image = open_svg(path, editable=True, **arguments)
        found = names(image.get_layers())
        errors = np.abs(levels(image) - levels(open_svg(path, **arguments))).max(axis=2)
        self.assertLess((errors > 3).mean(), 0.01)
        self.assertLess(errors.max(), 48)
        return found

    def test_the_order_and_the_look_are_kept(self):
        path = write("order", '<rect id="back" width="200" height="90" fill="gray"/><circle id="a"'
                     ' cx="70" cy="70" r="60" fill="url(#fade)" stroke="black" stroke-width="9"/>'
                     '<use xlink:href="#back" y="110"/><g transform="rotate(9)"><rect id="b" x="90"'
                     ' y="70" width="90" height="90" fill="url(#box)" opacity=".5"/></g>'
                     '<use xlink:href="#a" transform="translate(0 130) scale(.5)"/>')
        self.assertEqual([name.split(" #")[0] for name in self.assert_same_picture(path)],
                         ["order.svg", "Mesh: b", "order.svg", "Mesh: a", "order.svg"])

    def test_a_real_drawing(self):
        found = self.assert_same_picture(INKSCAPE / "pepper.svg", width=600)
        self.assertEqual(sum(name.startswith("Mesh: ") for name in found), 7)

    def test_a_mesh_is_sharp_again_after_saving_and_scaling(self):
        path = WPT / "meshgradient-bicubic-001.svg"
        image = reloaded(open_svg(path, editable=True))
        paint = stored_scene(image.get_layers()[0])["paint"]
        self.assertEqual((paint["kind"], paint["rows"], paint["bicubic"]), ("coons", 3, True))
        image.scale(960, 720)
        self.assertEqual(len(update(image)), 2)
        self.assert_close(levels(image), levels(open_svg(path, width=960)), 1)


MIXED = ('<rect id="back" width="200" height="120" fill="gold"/><text id="title" y="90"'
         ' font-family="DejaVu Sans" font-size="90">Hi</text><circle id="dot" cx="60" cy="70"'
         ' r="30" fill="red" stroke="navy" stroke-width="6"/>')


class Shapes(Case):
    def test_flat_art(self):
        path = SHARED_DATA / "flat-art" / "tiger.svg"
        if not path.exists():
            self.skipTest("The shared drawings are absent")
        subprocess.run(["rsvg-convert", "-w", "300", "-o", SCRATCH / "tiger.png", path], check=True)
        image = open_svg(path, shapes=True, width=300)
        self.assertEqual(names(image.get_layers()), ["tiger.svg"])
        self.assertFalse(image.is_dirty())
        self.assertLess(np.abs(levels(image) - load(SCRATCH / "tiger.png")).mean(), 0.2)

    def test_pixels_outlast_the_drawing_saving_and_scaling(self):
        path = write("mixed", MIXED)
        plain, large = without_meshes(path), levels(open_svg(path, width=800))
        image = open_svg(path, shapes=True)
        path.unlink()
        image = reloaded(image)
        layer, = update(image)
        self.assertEqual([part["name"] for part in stored_scene(layer)["objects"]],
                         ["back", "title", "dot", "dot (stroke)"])
        self.assertLess(np.abs(levels(image.duplicate()) - plain).mean(), 0.05)
        image.scale(800, 800)
        update(image)
        self.assertLess(np.abs(levels(image) - large).mean(), 0.5)

    def test_paths_of_a_scaled_drawing_change_nothing(self):
        image = open_svg(write("paths", MIXED + DRAWINGS["strokes"]), shapes=True)
        image.get_layers()[0].scale(200, 200, True)
        copy = image.duplicate()
        update(copy)
        self.assertEqual(names(to_paths(image))[:3], ["back", "dot", "dot (stroke)"])
        image = reloaded(image)
        update(image)
        self.assert_close(levels(image), levels(copy), 1)

    def test_a_drawing_as_a_scene_is_fitted(self):
        image = Gimp.Image.new(300, 100, Gimp.ImageBaseType.RGB)
        file = Gio.File.new_for_path(str(write("square", '<rect width="200" height="200"/>')))
        layer = scene(image, file=file)
        self.assertEqual((*layer.get_offsets()[1:], layer.get_width()), (100, 0, 100))

    def test_an_empty_drawing_leaves_no_image(self):
        before = Gimp.get_images()
        with self.assertRaisesRegex(Refused, "shows nothing"):
            open_svg(write("empty", "<text/>"), shapes=True)
        self.assertEqual(Gimp.get_images(), before)


class Editor(WindowCase):
    def test_open_takes_a_drawing(self):
        close_messages()
        add_path(self.image, rectangle(50, 50, 100, 100))
        dialog = self.open("Chiaro Solid Fill")
        self.choose_file(dialog, "ctrl+o", "Open Scene", write("mixed", MIXED))
        dialog.find("title", "table cell")
        wait_for(lambda: find_window("^GIMP Message$"), "the message about the text")
        screenshot("opened-svg")
        close_messages()
        focus("^Chiaro$")
        dialog.click("title", "table cell")
        dialog.wait_for_choice("Kind", "Texture")
        screenshot("opened-svg-pixels")
        dialog.show_actual_size(self.image)
        self.accept(dialog)

        layer = self.wait_for_layers(2)
        wanted = scene(self.image, file=Gio.File.new_for_path(str(SCRATCH / "mixed.svg")))
        self.assert_close(canvas_pixels(layer), canvas_pixels(wanted), 0)
        self.assert_close(canvas_pixels(update(reloaded(self.image))[0]), canvas_pixels(wanted), 0)


class Menu(Case):
    def setUp(self):
        super().setUp()
        close_messages()

    def choose(self, path):
        focus("GIMP$|^GNU Image")
        xdotool("key", "alt+f", "sleep", 0.5)
        screenshot("file-menu")
        xdotool("key", "g")
        focus("^Open SVG with Meshes$")
        xdotool("key", "ctrl+l")
        chooser = Dialog("^Open SVG with Meshes$")
        wait_for(chooser.focused_entry, "the file's name").set_text_contents(str(path))
        wait_for(lambda: not find_window("^Open SVG with Meshes$")
                 or xdotool("key", "Return", "sleep", 0.5), "the file chooser to close")
        return Dialog(path.name)

    def test_the_file_menu_opens_a_drawing_at_a_chosen_size(self):
        before = Gimp.get_images()
        dialog = self.choose(WPT / "meshgradient-basic-005.svg")
        dialog.wait_for_value("Width", 480)
        dialog.enter("w", 800)
        dialog.wait_for_value("Height", 600)
        dialog.click("Keep meshes editable")
        screenshot("import")
        dialog.click("OK", "button")
        wait_for_the_end()
        image, = [image for image in Gimp.get_images() if image not in before]
        self.assertEqual((image.get_width(), image.get_height()), (800, 600))
        self.assertEqual(names(image.get_layers()), ["Mesh"])

        editor = open_from_search("Chiaro Paint")
        editor.wait_for_value("Columns", 10)
        editor.settle()
        screenshot("imported")
        editor.close("Cancel")

        dialog = self.choose(INKSCAPE / "mesh.svg")
        dialog.click("Keep all shapes editable")
        wait_for(lambda: not dialog.has_state("Keep meshes editable", "SENSITIVE", "check box"),
                 "the option for meshes to go gray")
        screenshot("import-shapes")
        dialog.click("Cancel", "button")
        wait_for_the_end()
        self.assertEqual(len(Gimp.get_images()), len(before) + 1)


main(globals())
