#include "oversized.h"

#include "chiaro-edit.h"

#define HEAD  "{'version': 1, 'width': 9, 'height': 9, "
#define SHAPE HEAD "'shapes': [{'path': '"

const Oversized oversized_files[] = {
  { "/size.json", "", "                ", 17 << 20, "", "larger than 256 MB" },
  { "/values.json", "[", "0,", 50000000, "0]", "10000000 values" },
  { "/nesting.json", "", "[", 1000000, "", "not valid JSON" },
  { "/shapes.json", HEAD "'shapes': [", "{'path': ''},", 500000, "{'path': ''}]}",
    "500000 shapes" },
  { "/anchors.json", SHAPE "M0 0", "h1v1", 20000000, "'}]}", "4000000 anchors" },
  { "/strokes.json", SHAPE, "M0 0", 20000000, "'}]}", "4000000 anchors" },
  { "/curves.json", SHAPE "M0 0", "c9e6 0 0 9e6 0 0", 1000, "'}]}", "4000000 points" },
  { "/crossings.json", SHAPE, "m1 1h9e4v9e4z", 50000, "'}]}", "cross more than 1000000" },
  { "/overlaps.json", SHAPE, "m1 0h9e4v9h-9e4z", 50000, "'}]}", "on top of each other" },
  { "/crowding.json", SHAPE "M0 0", "l9e4 9e4l-89999-9e4", 50000, "v-9e6H0z'}]}", "side by side" },
  { "/cross-hatching.json", HEAD "'mode': 'shading-curves', 'shapes': [{'path': '",
    "m1 2h9e4v9e4h-9e4z", 2000, "'}]}", "cross more than 400000" },
  { "/doubled.json", HEAD "'mode': 'shading-curves', 'shapes': [{'path': '", "M0 0H9V9z", 5000,
    "'}]}", "run on top of each other" },
  { "/ribbon.json", HEAD "'mode': 'blend', 'shapes': [{'path': 'M0 0", "l1 900l1-900", 20000,
    "'}]}", "too detailed" },
  { "/chain.json", HEAD "'mode': 'blend', 'shapes': [{'path': '", "m9 0h5v5z", 40000, "'}]}",
    "too detailed" },
  { "/long-edge.json", HEAD "'mode': 'blend', 'shapes': [{'path': 'M0 0 M0 0", "c9e6 0 0 9e6 0 0",
    9, "'}]}", "too detailed" },
  { "/mesh.json", HEAD "'mode': 'diffusion-mesh', 'shapes': [{'path': 'M0 0", "h9v9", 500000,
    "H0z'}]}", "1000000 anchors" },
  { "/canvas.json", "{'version': 1, 'width': 524289, 'height': 9, 'shapes': []}", "", 0, "",
    "524288" },
  { "/far.json", SHAPE "M0 0H1e300V9z'}]}", "", 0, "", "10000000 pixels" },
  { "/infinite.json", SHAPE "M0 0H1e999V9z'}]}", "", 0, "", "shapes[0].path" },
  { "/tags.svg", "<svg>", "<g/>", 20000000, "</svg>", "5000000 tags" },
  { "/nesting.svg", "<svg>", "<g>", 1000000, "</svg>", "256 deep" },
  { 0 },
};

GFile *
oversized_write (const Oversized *test)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GString)       text = g_string_new (test->head);
  GFile                    *file = g_file_new_tmp (NULL, &stream, NULL);

  for (gsize i = 0; i < test->count; i++)
    g_string_append (text, test->middle);
  g_string_append (text, test->tail);
  g_assert_true (g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (stream)),
                                            g_strdelimit (text->str, "'", '"'), text->len, NULL,
                                            NULL, NULL));
  return file;
}

GError *
oversized_refuse (const Oversized *test, GFile *file)
{
  g_autoptr (ChiaroScene) scene = NULL;
  GError                 *error = NULL;

  if (g_str_has_suffix (test->name, ".svg"))
    g_assert_null (chiaro_svg_load (file, &error));
  else
    scene = chiaro_scene_load (file, &error);
  g_assert_true (! scene || ! chiaro_scene_solve (scene, 1, NULL, &error));

  return error;
}
