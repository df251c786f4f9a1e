"""Dependencies point one way, as docs/architecture.md says."""
import pathlib
import re
import unittest

import tap

CHECKOUT = pathlib.Path(__file__).resolve().parents[2]

# A folder may include its own headers, and those of the tiers before its own.
TIERS = [
    {"base"}, {"geometry", "color"}, {"scene", "raster", "trace"}, {"io", "drawing", "patch"},
    {"contour", "mesh", "shading", "blend", "paint"}, {"edit", "export",  "svg"},
    {"engine"}, {"cli", "ui", "filter"}, {"plugin"},
]
TIER = {folder: number for number, folders in enumerate(TIERS) for folder in folders}


def includes(top):
    """Each file's folder and name, with a header that it includes."""
    for path in sorted((CHECKOUT / top).rglob("*.[ch]")):
        for header in re.findall(r'#include ([<"][^>"]*)', path.read_text()):
            yield path.parent.name if top == "engine" else top, path.name, header


class Layers(unittest.TestCase):
    def test_headers_come_from_below(self):
        own = [(folder, name, header[1:].split("/")[0])
               for top in ("engine", "ui", "filter", "plugin")
               for folder, name, header in includes(top) if re.match('".*/', header)]
        self.assertGreater(len(own), 500)
        self.assertEqual([(folder, name, used) for folder, name, used in own
                          if used != folder and TIER[used] >= TIER.get(folder, 0)], [])

    def test_hosts_stay_out(self):
        for top, hosts in ("engine", "gimp|gegl|gtk|gdk|cairo"), ("filter", "gimp|gtk|gdk"):
            self.assertEqual([found for found in includes(top) if re.search(hosts, found[2])], [])


tap.run(globals())
