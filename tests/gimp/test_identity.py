"""A result finds its source among copies. The reference is what that source shows."""
import json

from gi.repository import Gimp, Gio

from sources import SourceCase, duplicate, erase, messages, save
from support import (CHECKOUT, FLOAT, add_layer, add_path, add_text, area, color_at, contour,
                     extent, fill, main, mesh, new_image, paint, premultiplied, record, rectangle,
                     redraw, reloaded, shade, update)

ORANGE = (1, 0.5, 0, 1)
BOX = rectangle(20, 30, 120, 110)


def add_group(image, *layers):
    group = Gimp.GroupLayer.new(image, "Group")
    image.insert_layer(group, None, 0)
    for layer in reversed(layers):
        image.reorder_item(layer, group, 0)
    return group


def copy_path(path):
    copy = path.copy()
    path.get_image().insert_path(copy, None, 0)
    return copy


def forget_links(layer):
    """Leaves the record as release 0.1.0 wrote it."""
    old = record(layer)
    del old["image-paths"]
    for source in old["sources"]:
        del source["link"], source["blur"], source["place"]
    layer.attach_parasite(Gimp.Parasite.new("chiaro-layer", Gimp.PARASITE_PERSISTENT,
                                            list(json.dumps(old).encode())))


class Identity(SourceCase):
    def setUp(self):
        super().setUp()
        self.text = add_text(self.image, "One", size=60)
        self.layer = contour(self.image, drawables=[self.text])

    def assert_follow(self, *pairs):
        """Each is a result and its text. Twice, since the first update renews the links."""
        texts = list(dict.fromkeys(text for _, text in pairs))
        for words in (("Wide word", "Il", "Ox"), ("Hi", "Mm", "Longer")):
            for text, word in zip(texts, words):
                text.set_text(word)
            with messages() as told:
                for layer, _ in pairs:
                    update(layer.get_image(), drawables=[layer])
            self.assertNotIn("stored outline", "".join(told))
            for layer, text in pairs:
                self.assert_covers(layer, text)


class Copies(Identity):
    def test_the_image(self):
        self.assert_follow(self.image.duplicate().get_layers()[:2])
        self.assert_follow(reloaded(self.image.duplicate()).duplicate().get_layers()[:2])

    def test_the_pair(self):
        layer, text = duplicate(self.layer, self.text)
        later_text, later_layer = duplicate(self.text, self.layer)
        self.assert_follow((layer, text), (self.layer, self.text), (later_layer, later_text))

    def test_the_pair_and_then_the_image(self):
        duplicate(self.layer, self.text)
        layers = self.image.duplicate().get_layers()
        self.assert_follow((layers[1], layers[3]), (layers[0], layers[2]))

    def test_the_pair_is_reordered_and_saved(self):
        layer, text = duplicate(self.layer, self.text)
        self.image.reorder_item(self.text, None, 0)
        self.image.reorder_item(layer, None, 3)
        layers = reloaded(self.image).get_layers()
        self.assert_follow((layers[1], layers[0]), (layers[3], layers[2]))

    def test_a_group_with_two_results(self):
        group = add_group(self.image, *duplicate(self.layer), self.layer, self.text)
        duplicate(group)
        for image in (self.image.duplicate(), self.image):
            self.assert_follow(*[(layer, group.get_children()[2])
                                 for group in image.get_layers()[:2]
                                 for layer in group.get_children()[:2]])

    def test_the_result_alone(self):
        alone, = duplicate(self.layer)
        layer, text = duplicate(self.layer, self.text)
        self.assert_follow((alone, self.text), (layer, text), (self.layer, self.text))

    def test_the_source_alone(self):
        duplicate(self.text)[0].set_offsets(10, 120)
        layer, _, text, _ = self.image.duplicate().get_layers()
        self.assert_follow((layer, text))
        self.assert_follow((self.layer, self.text))

    def test_open_as_layers_twice(self):
        file, image = save(self.image), new_image(500, 300)
        pairs = []
        for shift in (8, 100):
            layers = Gimp.file_load_layers(Gimp.RunMode.NONINTERACTIVE, image, file)
            for layer in layers:
                image.insert_layer(layer, None, 0)
                layer.transform_translate(shift, shift)
            pairs.append([next(layer for layer in layers if layer.get_name().startswith(name))
                          for name in ("Contour", "One")])
        self.assert_follow(*pairs)

    def test_copy_and_paste(self):
        image = new_image(500, 300)
        Gimp.edit_copy([self.layer, self.text])
        pasted = Gimp.edit_paste(image.get_layers()[0], False)
        self.assert_follow(sorted(pasted, key=Gimp.Item.is_text_layer))

    def test_a_renamed_path_and_a_shaded_layer(self):
        image = new_image(precision=FLOAT)
        add_path(image, BOX)
        shade(image, drawables=image.get_layers())
        image = image.duplicate()
        layer, paper = image.get_layers()
        path, = image.get_paths()
        path.set_name("Renamed")
        redraw(path, rectangle(50, 50, 150, 150))
        fill(paper, "#48c").set_name("Paper")
        fill(add_layer(image, "Background"), "red")
        update(image)
        self.assert_close(premultiplied(layer),
                          premultiplied(shade(image, drawables=[paper], path=path)), 1e-4)

    def test_a_path_that_was_saved_without_its_parasites(self):
        image = new_image()
        paths = [add_path(image, rectangle(0, 0, side, 30), name=str(side)) for side in (9, 20, 40)]
        contour(image, path=paths[1])
        image = reloaded(image)
        self.assertEqual(image.get_paths()[1].get_parasite_list(), [])
        for image in (image.duplicate(), image):
            image.get_paths()[1].set_name("Renamed")
            redraw(image.get_paths()[1], BOX, rectangle(0, 0, 10, 10))
            self.assertEqual(area(update(image)[0]), 8100)

    def test_pixels_and_a_texture_in_a_group(self):
        image = new_image()
        texture = fill(add_layer(image, "Texture"), "red")
        logo = paint(add_layer(image, "Logo"), ORANGE, (20, 30, 100, 80))
        first = mesh(image, drawables=[logo], texture_layer=texture)
        layer, logo, texture = duplicate(add_group(image, first, logo, texture))[0].get_children()
        erase(logo, 0, 0, 70, 160)
        fill(texture, "blue")
        update(image)
        self.assertEqual((area(first), area(layer)), (8000, 4000))
        self.assert_close([color_at(first, 90, 70), color_at(layer, 90, 70)],
                          [(1, 0, 0, 1), (0, 0, 1, 1)], 0.01)


class Doubts(Identity):
    def test_a_script_fails_until_it_names_the_layer(self):
        layer, text = duplicate(self.layer, self.text)
        late, = duplicate(self.layer)
        self.assert_refused(self.image, "could be any of “One.*”, “One.*”.*among the drawables",
                            update, drawables=[late])
        update(self.image, drawables=[late, text])
        self.assert_follow((late, text), (self.layer, self.text), (layer, text))

    def test_a_script_fails_until_it_names_the_path(self):
        image = new_image()
        path = add_path(image, BOX)
        contour(image)
        redraw(copy_path(path), rectangle(0, 0, 10, 10))
        path.set_name("Renamed")
        image = image.duplicate()
        self.assert_refused(image, "could be any of.*argument path", update)
        layer, = update(image, path=image.get_paths()[0])
        self.assertEqual(area(layer), 100)
        self.assertEqual(update(image), [layer])

    def test_a_deleted_source_is_told_of_and_its_copy_not_followed(self):
        before = area(self.layer)
        duplicate(self.text)[0].set_text("Another use")
        self.image.remove_layer(self.text)
        for _ in range(2):
            with messages() as told:
                update(self.image)
            self.assertIn("“One” is not in the image, so its stored outline", "".join(told))
            self.assertAlmostEqual(area(self.layer), before, 2)

    def test_a_selection_is_told_of(self):
        self.image.select_rectangle(Gimp.ChannelOps.REPLACE, 0, 0, 50, 50)
        layer = contour(self.image, source="selection")
        with messages() as told:
            update(self.image, drawables=[layer])
        self.assertIn("selection is not read again", "".join(told))


class Released(Identity):
    def test_a_copy_of_the_image_is_retyped(self):
        forget_links(self.layer)
        self.assert_follow(self.image.duplicate().get_layers()[:2])

    def test_a_copy_of_the_pair_is_retyped(self):
        forget_links(self.layer)
        self.assert_follow(duplicate(self.layer, self.text), (self.layer, self.text))

    def test_a_file_gains_links(self):
        file = Gio.File.new_for_path(str(CHECKOUT / "tests/releases/0.1.0/diffusion-mesh.xcf"))
        image = Gimp.file_load(Gimp.RunMode.NONINTERACTIVE, file).duplicate()
        image.get_paths()[0].set_name("Renamed")
        update(image)
        image = image.duplicate()
        image.get_paths()[0].set_name("Renamed again")
        redraw(image.get_paths()[0], rectangle(5, 5, 25, 25))
        self.assertEqual(extent(update(image)[0]), (5, 5, 20, 20))


class Groups(SourceCase):
    def test_a_result_is_no_part_of_its_source(self):
        logo = paint(add_layer(self.image, "Logo"), ORANGE, (60, 60, 100, 80))
        group = add_group(self.image, logo)
        makers = (lambda: contour(self.image, drawables=[group], side="outside", width=10),
                  lambda: shade(self.image, drawables=[group], height=-40))
        layers = [make() for make in makers]
        for layer in layers:
            self.image.reorder_item(layer, group, 0)
        logo.transform_translate(90, 20)
        update(self.image)
        for layer in layers:
            self.image.reorder_item(layer, None, 0)
        for layer, make in zip(layers, makers):
            self.assert_close(premultiplied(layer), premultiplied(make()), 0.01)


main(globals())
