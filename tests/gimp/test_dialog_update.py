"""In GIMP's window: shade, save, reopen, edit the source and update."""
from gi.repository import Gimp

from desktop import Dialog, screenshot, wait_for, wait_for_the_end
from sources import SourceCase, add_vector_layer, duplicate, needs_vector_layers
from support import add_path, add_text, area, main, rectangle, record, redraw
from window import WindowCase, open_from_search, press, run_from_search

BOX = rectangle(100, 50, 300, 250)


class Updating(WindowCase):
    assert_covers = SourceCase.assert_covers

    def shade_and_reload(self):
        count = len(self.image.get_layers()) + 1
        open_from_search().close("OK")
        self.wait_for_layers(count)
        self.reload()
        return self.image.get_layers()

    def update(self, layer, answer=None):
        before = record(layer)
        self.image.set_selected_layers([layer])
        run_from_search("Update Chiaro")
        if answer:
            question = Dialog("Choose Source")
            question.choose("Source", answer)
            screenshot("choose-source")
            question.close("OK")
        wait_for(lambda: record(layer) != before, "the update")
        wait_for_the_end()

    def test_text_and_then_a_copy_whose_source_is_in_doubt(self):
        add_text(self.image, "Old", size=100)
        layer, text, _ = self.shade_and_reload()
        text.set_text("Newer")
        self.update(layer)
        self.assert_covers(layer, text)

        copy = duplicate(layer, text)[1]
        late, = duplicate(layer)
        copy.set_text("Copy")

        def state():
            return record(late), text.get_parasite("chiaro-source").get_data()

        text.set_text("Third")
        before = state()
        self.update(late, answer="Third")
        self.assert_covers(late, text)
        press("ctrl+z")
        wait_for(lambda: state() == before, "one step of undo")

    def test_a_path(self):
        add_path(self.image, BOX)
        layer, _ = self.shade_and_reload()
        redraw(self.image.get_paths()[0], rectangle(0, 0, 50, 50))
        self.update(layer)
        self.assertEqual(area(layer), 2500)

    @needs_vector_layers
    def test_a_vector_layer(self):
        add_vector_layer(self.image, BOX)
        add_path(self.image, rectangle(0, 0, 9, 9))
        layer, vector, _ = self.shade_and_reload()
        self.assertEqual(area(layer), 40000)
        redraw(vector.get_path(), rectangle(0, 0, 50, 50))
        self.update(layer)
        self.assertEqual(area(layer), 2500)
        self.assertFalse(Gimp.Rasterizable.is_rasterized(vector))


main(globals())
