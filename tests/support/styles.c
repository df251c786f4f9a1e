#include "styles.h"

#include "edit/transform.h"
#include "outlines.h"

ChiaroStyle *
style_from_effects (const char *effects)
{
  g_autofree char   *json = g_strdup_printf ("{'chiaro-style': 1, 'effects': [%s]}", effects);
  g_autoptr (GError) error = NULL;
  ChiaroStyle       *style = chiaro_style_from_json (g_strdelimit (json, "'", '"'), -1, &error);

  g_assert_no_error (error);
  return style;
}

ChiaroScene *
style_scene (const char *path, const char *effects)
{
  return scene_from_json ("{'version': 1, 'width': 80, 'height': 60, 'dither': false, 'shapes': "
                          "[{'path': '%s'}], 'style': {'chiaro-style': 1, 'effects': [%s]}}",
                          path, effects);
}

ChiaroScene *
in_style (ChiaroScene *scene, const char *text, double font_size)
{
  g_autoptr (GError)      error = NULL;
  g_autoptr (ChiaroStyle) style = chiaro_style_find (text, &error);

  g_assert_no_error (error);
  chiaro_object_set_style (first_object (scene), style);
  first_object (scene)->settings.style.font_size = font_size;

  return scene;
}

ChiaroScene *
text_scene (const char *font_pattern, const char *text, double size)
{
  g_autoptr (Font) font = font_open (font_pattern, 0);
  ChiaroShape     *shape = chiaro_shape_new (CHIARO_FILL_NONZERO);
  ChiaroPoint      pen = { size / 2, 1.25 * size };
  ChiaroScene     *scene;

  for (; *text; text++)
    {
      g_autoptr (ChiaroScene) glyph = font_glyph (font, *text, size);
      const GArray           *strokes = first_shape (glyph)->strokes;

      chiaro_shape_transform (first_shape (glyph), chiaro_matrix_translation (pen));
      for (guint s = 0; s < strokes->len; s++)
        chiaro_shape_add_stroke (shape, g_array_index (strokes, ChiaroStroke, s).anchors,
                                 g_array_index (strokes, ChiaroStroke, s).n_anchors, TRUE, NULL);
      pen.x += font_get_advance (font, size);
    }

  scene = chiaro_scene_new ((int) (pen.x + size / 2), (int) (2 * size));
  first_object (scene)->settings.dither = FALSE;
  chiaro_scene_add_shape (scene, shape);

  return scene;
}

Picture *
render_style (const ChiaroScene *scene, ChiaroRect rect, int zoom)
{
  g_autoptr (GError)        error = NULL;
  g_autoptr (ChiaroSurface) surface = chiaro_scene_solve (scene, zoom, NULL, &error);

  g_assert_no_error (error);
  return render (
      surface, (ChiaroRect) { zoom * rect.x, zoom * rect.y, zoom * rect.width, zoom * rect.height },
      &(ChiaroMatrix) { .xx = zoom, .yy = zoom }, "R'aG'aB'aA float");
}
