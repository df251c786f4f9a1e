/* Whole built-in styles as SVG and PDF, in other programs' eyes. */
#include "edit/transform.h"
#include "outlines.h"
#include "viewers.h"

#define WIDTH  640
#define HEIGHT 300

/* That at which a pixel of an exported image is one of the viewer's. */
#define ZOOM 2

/* Six script letters. */
static ChiaroScene *
make_word (const char *name, double image_resolution)
{
  g_autoptr (Font)        font = font_open ("Lobster Two:bold:italic", 0);
  g_autoptr (ChiaroStyle) style = chiaro_style_find (name, NULL);
  ChiaroScene            *scene = chiaro_scene_new (WIDTH, HEIGHT);
  double                  x = 50;

  for (const char *letter = "Chiaro"; *letter; letter++)
    {
      g_autoptr (ChiaroScene) glyph = font_glyph (font, *letter, 200);

      chiaro_shape_transform (first_shape (glyph),
                              chiaro_matrix_translation ((ChiaroPoint) { x, 210 }));
      chiaro_scene_add_shape (scene, chiaro_shape_copy (first_shape (glyph)));
      x += font_get_advance (font, 200);
    }
  chiaro_object_set_style (first_object (scene), style);
  chiaro_scene_get_settings (scene)->style = (ChiaroStyleSettings) { 1, 200, image_resolution };
  chiaro_scene_get_settings (scene)->dither = FALSE;

  return scene;
}

/* Between them they have every kind of effect. Poppler draws on white, so all are put on that. */
static void
test_viewers (gconstpointer viewer)
{
  static const char *const names[] = { "sticker", "game-title", "neon", "pow", "chrome" };
  g_autoptr (GPtrArray)    paths = g_ptr_array_new_with_free_func (remove_export), seen = NULL;
  g_autoptr (GPtrArray)    scenes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_scene_free);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_ptr_array_add (
          scenes,
          make_word (names[i], ZOOM * (viewer_reads_svg (GPOINTER_TO_INT (viewer)) ? 96 : 72)));
      g_ptr_array_add (paths, export_for (GPOINTER_TO_INT (viewer), scenes->pdata[i]));
    }
  seen = view_files (GPOINTER_TO_INT (viewer), paths, ZOOM);

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (ChiaroSurface) surface = solve (scenes->pdata[i]);
      g_autoptr (Picture)       own =
          render (surface, (ChiaroRect) { 0, 0, ZOOM * WIDTH, ZOOM * HEIGHT },
                  &(ChiaroMatrix) { .xx = ZOOM, .yy = ZOOM }, "R'aG'aB'aA float");
      double sum = 0;

      FOR_PIXELS (x, y, own->rect)
        {
          const float *a = pixel (own, x, y), *b = pixel (seen->pdata[i], x, y);

          for (int k = 0; k < 3; k++)
            sum += fabsf ((a[k] - a[3]) - (b[k] - b[3]));
        }
      g_test_message ("%s: %.2f/255", names[i], 255 * sum / (3 * ZOOM * ZOOM * WIDTH * HEIGHT));
      g_assert_cmpfloat (sum / (3 * ZOOM * ZOOM * WIDTH * HEIGHT), <, 2 / 255.0);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_numbered_tests ("/viewers", viewer_names, N_VIEWERS, test_viewers);

  return g_test_run ();
}
