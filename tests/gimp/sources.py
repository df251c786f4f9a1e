"""What the tests of sources and their updates share."""
import contextlib
import os
import unittest

import numpy as np
from gi.repository import Gimp, Gio

from support import FLOAT, SCRATCH, Case, add_path, canvas_pixels, new_image

needs_vector_layers = unittest.skipUnless(hasattr(Gimp, "VectorLayer"),
                                          "vector and link layers came with GIMP 3.2")


def alpha(layer):
    return canvas_pixels(layer)[..., 3]


def add_vector_layer(image, *polygons, fills=True, strokes=False):
    layer = Gimp.VectorLayer.new(image, add_path(image, *polygons, name="Vector path"))
    image.insert_layer(layer, None, 0)
    layer.set_enable_fill(fills)
    layer.set_enable_stroke(strokes)
    layer.set_stroke_width(10)
    layer.refresh()
    return layer


def duplicate(*layers):
    """As the Layers dock does."""
    copies = []
    for layer in layers:
        copies.append(layer.copy())
        image = layer.get_image()
        image.insert_layer(copies[-1], layer.get_parent(), image.get_item_position(layer))
    return copies


def save(image, name="saved.xcf"):
    file = Gio.File.new_for_path(str(SCRATCH / name))
    Gimp.file_save(Gimp.RunMode.NONINTERACTIVE, image, file, None)
    return file


def erase(layer, *rectangle):
    image = layer.get_image()
    image.select_rectangle(Gimp.ChannelOps.REPLACE, *rectangle)
    layer.edit_clear()
    Gimp.Selection.none(image)


@contextlib.contextmanager
def messages():
    """Gives a list, which gets what GIMP prints meanwhile. Its standard error is a file."""
    printed = []
    with open(f"/proc/{os.getppid()}/fd/2", "rb") as log:
        log.seek(0, os.SEEK_END)
        yield printed
        printed += log.read().decode().splitlines()


class SourceCase(Case):
    def setUp(self):
        super().setUp()
        self.image = new_image(400, 240, precision=FLOAT)

    def assert_covers(self, layer, source, share=0.04):
        self.assertGreater(alpha(source).sum(), 200)
        self.assertLess(np.abs(alpha(layer) - alpha(source)).sum(), share * alpha(source).sum())
