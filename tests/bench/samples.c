#include "samples.h"

#include "meshes.h"
#include "styles.h"
#include "svg/outline.h"

#define BAND_HEIGHT  256
#define ISLAND_PITCH 28

/* Clones are not followed, and what only they or a paint would show is left out. */
static void
add_outlines (const ChiaroSvg *svg, const xmlNode *group, ChiaroMatrix outer, GPtrArray *shapes)
{
  for (const xmlNode *node = group->children; node; node = node->next)
    {
      g_autoptr (ChiaroShape) shape = NULL;
      ChiaroMatrix            matrix;

      if (! chiaro_xml_is (node, "g a switch " CHIARO_SVG_SHAPES))
        continue;

      chiaro_svg_transform (chiaro_xml_get (node, "transform"), &matrix);
      matrix = chiaro_matrix_then (matrix, outer);
      shape = chiaro_svg_read_outline (svg, node, svg->size);
      if (shape)
        g_ptr_array_add (shapes, chiaro_svg_outline_transform (shape, &matrix));
      add_outlines (svg, node, matrix, shapes);
    }
}

ChiaroScene *
sample_from_svg (const char *file, int side)
{
  g_autoptr (GFile)     location = g_file_new_for_path (file);
  g_autoptr (ChiaroSvg) svg = chiaro_svg_load (location, NULL);
  g_autoptr (GPtrArray) shapes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
  ChiaroBox    box = CHIARO_BOX_EMPTY;
  ChiaroScene *scene;
  double       scale;

  if (svg)
    add_outlines (svg, svg->root, (ChiaroMatrix) { 1, 0, 0, 1, 0, 0 }, shapes);
  if (shapes->len == 0)
    return NULL;

  for (guint i = 0; i < shapes->len; i++)
    box = chiaro_box_union (box, chiaro_svg_outline_bounds (shapes->pdata[i]));
  scale = side / chiaro_box_size (box);
  scene = chiaro_scene_new ((int) MAX (1, ceil (scale * (box.x1 - box.x0))),
                            (int) MAX (1, ceil (scale * (box.y1 - box.y0))));
  for (guint i = 0; i < shapes->len; i++)
    chiaro_scene_add_shape (
        scene, chiaro_svg_outline_transform (
                   shapes->pdata[i],
                   &(ChiaroMatrix) { scale, 0, 0, scale, -scale * box.x0, -scale * box.y0 }));

  return scene;
}

ChiaroScene *
sample_load (const char *name)
{
  g_autoptr (GFile)  file = g_file_new_build_filename (SLOW_INPUTS, name, NULL);
  g_autoptr (GError) error = NULL;
  ChiaroScene       *scene = chiaro_scene_load (file, &error);

  g_assert_no_error (error);
  return scene;
}

ChiaroScene *
in_mode (ChiaroScene *scene, ChiaroMode mode)
{
  first_object (scene)->settings.mode = mode;
  return mode == CHIARO_MODE_STYLE ? in_style (scene, "", 0) : scene;
}

ChiaroScene *
sample_islands (int n_islands)
{
  g_autoptr (GRand)   random = g_rand_new_with_seed (1);
  g_autoptr (GString) path = g_string_new (NULL);
  int                 columns = (int) ceil (sqrt (n_islands));
  ChiaroScene        *scene = chiaro_scene_new (ISLAND_PITCH * columns, ISLAND_PITCH * columns);

  for (int i = 0; i < n_islands; i++)
    {
      div_t place = div (i, columns);

      g_string_append (path,
                       circle (ISLAND_PITCH * (place.rem + 0.5), ISLAND_PITCH * (place.quot + 0.5),
                               g_rand_double_range (random, 6, 12)));
    }
  add_shape (scene, path->str, CHIARO_FILL_EVEN_ODD);

  return scene;
}

ChiaroScene *
sample_page (const char *pattern, const char *text, int n_glyphs, int columns, double size)
{
  g_autoptr (Font)     font = font_open (pattern, 0);
  glong                length;
  g_autofree gunichar *characters = g_utf8_to_ucs4_fast (text, -1, &length);
  ChiaroShape         *shape = chiaro_shape_new (CHIARO_FILL_NONZERO);
  ChiaroPoint          pen = { 0, 0 };
  double               width = 0;
  ChiaroScene         *page;

  for (int i = 0; i < n_glyphs; i++)
    {
      g_autoptr (ChiaroScene) glyph = font_glyph (font, characters[i % length], size);

      if (i % columns == 0)
        pen = (ChiaroPoint) { size / 4, pen.y + 1.2 * size };
      for (guint s = 0; glyph && s < first_shape (glyph)->strokes->len; s++)
        {
          ChiaroStroke *stroke = &g_array_index (first_shape (glyph)->strokes, ChiaroStroke, s);

          for (ChiaroPoint *p = &stroke->anchors->in; p < &stroke->anchors[stroke->n_anchors].in;
               p++)
            *p = chiaro_point_step (*p, pen, 1);
          chiaro_shape_add_stroke (shape, stroke->anchors, stroke->n_anchors, TRUE, NULL);
        }
      pen.x += font_get_advance (font, size);
      width = MAX (width, pen.x);
    }

  page = chiaro_scene_new ((int) (width + size / 4), (int) (pen.y + size / 2));
  chiaro_scene_add_shape (page, shape);
  return page;
}

gboolean
draw_scene (const ChiaroScene *scene, const ChiaroMonitor *monitor, GError **error)
{
  const ChiaroSettings      *canvas = &first_object (scene)->settings;
  g_autoptr (ChiaroSurface)  surface = chiaro_scene_solve (scene, 1, monitor, error);
  g_autoptr (ChiaroRenderer) renderer = NULL;
  g_autofree guint32        *band = g_new (guint32, (gsize) canvas->width * BAND_HEIGHT);
  ChiaroRenderOptions        options;

  chiaro_render_options_init (&options);
  renderer = surface ? chiaro_renderer_new (surface, &options, error) : NULL;
  for (int y = 0; renderer && y < canvas->height; y += BAND_HEIGHT)
    if (! chiaro_renderer_render (
            renderer, &(ChiaroRect) { 0, y, canvas->width, MIN (BAND_HEIGHT, canvas->height - y) },
            band, canvas->width * sizeof *band, monitor, error))
      return FALSE;

  return renderer != NULL;
}

void
run_scene (gconstpointer scene)
{
  draw_scene (scene, NULL, NULL);
}
