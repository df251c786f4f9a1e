"""hide-source hides the source layers, and updates follow them all the same."""
from gi.repository import Gimp, Gio

from sources import SourceCase, add_vector_layer, erase, messages, needs_vector_layers
from support import (SCRATCH, add_layer, add_path, add_text, area, call, color_at, contour, main,
                     paint, rectangle, redraw, reloaded, shade, snapshot, update)

RED, BLUE = (1, 0, 0, 1), (0, 0, 1, 1)


def fill(image, **arguments):
    return call("plug-in-chiaro-fill", image=image, **arguments)


def hidden(image):
    def walk(items):
        for item in items:
            yield item
            yield from walk(item.get_children() if item.is_group() else [])

    return [layer for layer in walk(image.get_layers()) if not layer.get_visible()]


class HidingCase(SourceCase):
    def add_box(self, name, box=(20, 20, 100, 50), parent=None):
        return paint(add_layer(self.image, name, parent), RED, box)

    def add_group(self):
        group = Gimp.GroupLayer.new(self.image, "Group")
        self.image.insert_layer(group, None, 0)
        return group

    def hide(self, *sources, run=fill, **arguments):
        return run(self.image, drawables=list(sources), source="layers", hide_source=True,
                   **arguments)


class Hiding(HidingCase):
    def test_every_mode_obeys_it(self):
        pdb = Gimp.get_pdb()
        modes = [name.removesuffix("-paths")
                 for name in pdb.query_procedures("^plug-in-chiaro.*-paths$", *7 * [""])
                 if pdb.procedure_exists(name.removesuffix("-paths"))]
        self.assertIn("plug-in-chiaro-fill", modes)
        text = add_text(self.image, "O")
        for name in modes:
            for hides in (False, True):
                text.set_visible(True)
                call(name, image=self.image, drawables=[text], hide_source=hides)
                self.assertEqual(hidden(self.image), [text] * hides, name)

    def test_it_is_off_by_default_and_then_shows_nothing_either(self):
        shown, unseen = self.add_box("Shown"), self.add_box("Unseen")
        unseen.set_visible(False)
        fill(self.image, drawables=[shown, unseen], source="layers")
        self.assertEqual(hidden(self.image), [unseen])
        self.hide(shown, unseen)
        self.assertEqual(hidden(self.image), [unseen, shown])

    def test_paths_the_selection_and_a_shaded_layer_are_left_alone(self):
        base = self.add_box("Base")
        add_path(self.image, rectangle(30, 30, 60, 60)).set_visible(True)
        self.image.select_rectangle(Gimp.ChannelOps.REPLACE, 30, 30, 50, 20)
        before = snapshot(self.image)
        for source in ("visible-paths", "selection"):
            shade(self.image, drawables=[base], source=source, hide_source=True)
            self.assertEqual((hidden(self.image), snapshot(self.image)), ([], before))

    def test_a_live_filter_hides_nothing(self):
        text = add_text(self.image, "O")
        text.set_lock_visibility(True)
        self.hide(text, run=contour, live=True)
        self.assertEqual((hidden(self.image), len(text.get_filters())), ([], 1))

    def test_a_lock_is_explained_and_nothing_is_done(self):
        sources = [self.add_box("Free"), self.add_box("Locked"), self.add_box("Free too")]
        sources[1].set_lock_visibility(True)
        self.assert_refused(self.image, "“Locked” cannot be hidden", fill, drawables=sources,
                            source="layers", hide_source=True)
        self.assertEqual(hidden(self.image), [])

    def test_locks_that_are_not_in_the_way(self):
        group, unseen = self.add_group(), self.add_box("Unseen")
        member = self.add_box("Member", parent=group)
        unseen.set_visible(False)
        for layer in (group, unseen):
            layer.set_lock_visibility(True)
        self.hide(member, unseen)
        self.assertEqual(hidden(self.image), [unseen, member])

    def test_a_late_failure_hides_nothing(self):
        self.assert_refused(self.image, "missing", fill, drawables=[add_text(self.image, "O")],
                            hide_source=True,
                            export=Gio.File.new_for_path(str(SCRATCH / "missing" / "out.svg")))
        self.assertEqual(hidden(self.image), [])


class Following(HidingCase):
    def update(self, *sources):
        """It must use no stored outline, which it would say, and leave the sources hidden."""
        with messages() as printed:
            layer, = update(self.image)
        self.assertEqual([line for line in printed if "outline" in line], [])
        self.assertEqual(hidden(self.image), list(sources))
        return layer

    def test_retyped_text_after_saving(self):
        self.hide(add_text(self.image, "Old"))
        self.image = reloaded(self.image)
        text = self.image.get_layers()[1]
        text.set_text("Newer")
        self.assert_covers(self.update(text), text)

    def test_a_layer_with_a_mask(self):
        box = self.add_box("Box")
        box.add_mask(box.create_mask(Gimp.AddMaskType.WHITE))
        self.hide(box)
        paint(box, RED, (200, 20, 100, 50))
        paint(box.get_mask(), (0, 0, 0, 1), (20, 20, 40, 50))
        self.assert_close(area(self.update(box)), 8000, 5)

    def test_a_group(self):
        for mode in (Gimp.LayerMode.NORMAL, Gimp.LayerMode.PASS_THROUGH):
            group = self.add_group()
            group.set_mode(mode)
            box = self.add_box("Box", parent=group)
            layer = self.hide(group)
            erase(box, 20, 20, 40, 50)
            self.add_box("More", (200, 20, 100, 50), group)
            self.assert_close(area(self.update(group)), 8000, 5)
            self.image.remove_layer(layer)
            self.image.remove_layer(group)

    def test_text_in_a_group_that_is_a_source_too(self):
        group = self.add_group()
        text = add_text(self.image, "Old", parent=group)
        self.hide(group, text)
        text.set_text("Newer")
        self.assert_covers(self.update(group), text, share=0.1)

    @needs_vector_layers
    def test_a_vector_layer(self):
        vector = add_vector_layer(self.image, rectangle(20, 20, 120, 70))
        self.hide(vector)
        redraw(vector.get_path(), rectangle(0, 0, 50, 50))
        self.assertEqual(area(self.update(vector)), 2500)

    def test_hidden_pixels_are_still_shaded(self):
        group = self.add_group()
        member, box = self.add_box("Member", parent=group), self.add_box("Box")
        for source, painted in ((box, box), (group, member)):
            layer = self.hide(source, run=shade, extent=5.0)
            self.assert_close(color_at(layer, 70, 45), RED, 0.01)
            paint(painted, BLUE, (20, 20, 100, 50))
            self.assert_close(color_at(self.update(source), 70, 45), BLUE, 0.01)
            self.image.remove_layer(layer)
            self.image.remove_layer(source)


main(globals())
