"""Dependencies point one way, and only a mode's own folders know it (docs/architecture.md)."""
import graphlib
import pathlib
import re
import unittest

import tap

CHECKOUT = pathlib.Path(__file__).resolve().parents[2]
HOSTS = "binding", "filter", "ui", "plugin", "engine/cli"
HEADERS = {"engine/chiaro.h", "engine/chiaro-edit.h"}
PARTS = "engine/interface/"  # of the second

# A folder may include its own headers, and those of the tiers before its own. A mode is a folder.
TIERS = [tier.split() for tier in """
    engine/interface
    engine/base
    engine/geometry engine/color
    engine/raster engine/trace engine/fem engine/light
    engine/scene
    engine/io engine/drawing engine/patch
    engine/edit engine/export
    engine/modes/*
    engine/svg engine/fit
    engine/import
    engine
    engine/cli binding
    filter
    ui
    ui/modes/*
    plugin/image
    plugin/sources
    plugin/layers
    plugin/import
    plugin/request
    plugin/editor plugin/fitting plugin/modes/*
    plugin/procedures
    plugin
    """.strip().splitlines()]

SOURCES = {str(path.relative_to(CHECKOUT)): path.read_text()
           for top in ("engine", "binding", "filter", "ui", "plugin")
           for path in sorted((CHECKOUT / top).rglob("*.[ch]"))}

# Each file, with a header of the project's that it includes.
INCLUDES = [(name, next(path for path in (f"{name.rpartition('/')[0]}/{header}", f"engine/{header}",
                                          header) if path in SOURCES))
            for name, text in SOURCES.items() for header in re.findall(r'#include "(.*)"', text)]


def place(name):
    """The number of a file's tier, and its folder there."""
    for folder in pathlib.PurePosixPath(name).parents:
        for number, patterns in enumerate(TIERS):
            if str(folder) in patterns or f"{folder.parent}/*" in patterns:
                return number, folder
    raise KeyError(name)


class Layers(unittest.TestCase):
    def test_headers_come_from_below(self):
        self.assertGreater(len(INCLUDES), 500)
        self.assertEqual([(name, header) for name, header in INCLUDES
                          if header not in HEADERS and place(header) != place(name)
                          and place(header)[0] >= place(name)[0]], [])

    def test_no_modules_include_each_other(self):
        modules = graphlib.TopologicalSorter()
        for name, header in INCLUDES:
            if name[:-2] != header[:-2]:
                modules.add(name[:-2], header[:-2])
        modules.prepare()
        self.assertIn("engine/chiaro", modules.get_ready())

    def test_hosts_see_two_headers(self):
        """The second brings the inline arithmetic of points, boxes and matrices."""
        self.assertEqual([(name, header) for name, header in INCLUDES
                          if (name.startswith((*HOSTS, PARTS)) or name in HEADERS)
                          and not header.startswith((*HOSTS, PARTS)) and header not in HEADERS],
                         [("engine/chiaro-edit.h", "engine/geometry/matrix.h")])
        self.assertEqual({name for name, header in INCLUDES if header.startswith(PARTS)
                          and not name.startswith(PARTS)}, {"engine/chiaro-edit.h"})

    def test_hosts_stay_out(self):
        for tops, hosts in (("engine", "gimp|gegl|gtk|gdk|cairo"),
                            (("filter", "binding"), "gimp|gtk|gdk")):
            self.assertEqual([name for name, text in SOURCES.items() if name.startswith(tops)
                              and re.search(f"#include <.*({hosts})", text)], [])

    def test_few_lines_name_a_mode(self):
        """By its constant or its settings. The constants' own definitions count too."""
        modes = "|".join(path.name for path in (CHECKOUT / "engine/modes").iterdir())
        constants = re.search(r"{([^}]*)} ChiaroMode;", SOURCES["engine/chiaro.h"])[1].split(",")
        pattern = "|".join([rf"\b{constant.strip()}\b" for constant in constants]
                           + [rf"settings\w*\)?(\.|->)({modes})\b"])
        lines = [(name, line) for name, text in SOURCES.items() if "/modes/" not in name
                 for line in text.splitlines() if re.search(pattern, line)]
        self.assertLessEqual(len(lines), max(10, len(constants)), lines)


tap.run(globals())
