#include "curves.h"

#include "raster/stack.h"

ChiaroScene *
curve_scene (const char *path, const char *settings, const char *curves)
{
  g_autofree char *list = curves ? g_strdup_printf (", 'curves': [%s]", curves) : g_strdup ("");

  return scene_from_json (
      "{'version': 1, 'width': 400, 'height': 300, 'mode': 'shading-curves', 'dither': false, "
      "'shading-curves': {%s}, 'shapes': [{'path': '%s'%s}]}",
      settings, path, list);
}

char *
random_curve (GRand *random, int n_anchors, ChiaroBox box)
{
  GString *path = g_string_new (NULL);

  for (int i = 0; i < 2 * n_anchors; i++)
    {
      double x = g_rand_double_range (random, box.x0, box.x1);
      double y = g_rand_double_range (random, box.y0, box.y1);

      g_string_append_printf (path, "%s%de-2 %de-2 ",
                              i == 0                ? "M"
                              : i == 1              ? "C"
                              : i > 2 && i % 2 == 0 ? "S"
                                                    : "",
                              (int) (100 * x), (int) (100 * y));
    }

  return g_string_free (path, FALSE);
}

Picture *
render_field (const ChiaroScene *scene, ChiaroRect rect, double zoom)
{
  g_autoptr (ChiaroSurface)     surface = solve (scene);
  const GPtrArray              *sheets = surface->field->sheets;
  g_autofree ChiaroDeviceSheet *placed = g_new0 (ChiaroDeviceSheet, sheets->len + 1);
  Picture                      *picture = g_new (Picture, 1);
  ChiaroStack                  *stack;

  *picture = (Picture) { rect, g_new0 (float, 4 * (gsize) rect.width * rect.height) };
  for (guint i = 0; i < sheets->len; i++)
    chiaro_device_sheet_init (&placed[i], sheets->pdata[i],
                              &(ChiaroMatrix) { zoom, 0, 0, zoom, 0, 0 },
                              babl_format ("RaGaBaA float"), 1, FALSE);
  stack = chiaro_stack_new (placed, sheets->len, rect.x, rect.width);
  chiaro_stack_select (stack, (ChiaroRows) { rect.y, rect.y + rect.height });

  for (int y = rect.y; y < rect.y + rect.height; y++)
    {
      ChiaroFieldRow row = chiaro_stack_sum (stack, y);

      for (int x = row.sum.first; x < row.sum.end; x++)
        {
          pixel (picture, rect.x + x, y)[0] = 100 * row.sum.rgba[4 * x + 3];
          pixel (picture, rect.x + x, y)[3] = row.coverage[x];
        }
    }

  chiaro_stack_free (stack);
  for (guint i = 0; i < sheets->len; i++)
    chiaro_device_sheet_clear (&placed[i]);

  return picture;
}
