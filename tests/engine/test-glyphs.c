/* The Latin letters and digits of several fonts, and some CJK, against SFCGAL and cairo. Outside a
 * sweep, each font gives another quarter of them. */
#include "cairo-coverage.h"
#include "outlines.h"
#include "sfcgal.h"

#define CJK "永光影陰国語漢字鬱龍愛風あぬゑカ"

typedef struct
{
  const char *name;
  const char *pattern;
  double      weight;
  const char *text;
} Case;

static const Case cases[] = {
  { "/serif", "Liberation Serif:style=Regular", 0, LATIN },
  { "/old-style", "EB Garamond 12:style=Regular", 0, LATIN },
  { "/sans", "DejaVu Sans:style=Bold", 0, LATIN },
  { "/script", "Dancing Script:style=Regular", 0, LATIN },
  { "/bold-script", "Lobster Two", 0, LATIN },
  { "/variable-thin", "Inter Variable:style=Regular", 100, LATIN },
  { "/variable-heavy", "Inter Variable:style=Regular", 830, LATIN },
  { "/cjk-sans", "WenQuanYi Micro Hei", 0, CJK },
  { "/cjk-serif", "IPAexMincho", 0, CJK },
};

static double
check_glyph (Font *font, gunichar character)
{
  g_autoptr (ChiaroScene) scene = font_glyph (font, character, 300);
  g_autoptr (GPtrArray)   polygons = scene_polygons (scene);
  g_autoptr (Picture)     heights = render_heights (scene, NULL, NULL);
  g_autoptr (Picture)     reference = NULL;

  assert_covers_as_cairo (heights, scene);

  /* solve() fails the test on a fallback. */
  first_object (scene)->settings.contour.miter_limit = 4;
  chiaro_surface_unref (solve (scene));

  if (IS_SANITIZED)
    return 0;

  reference = reference_heights (polygons, heights->rect);
  g_assert_nonnull (reference);
  return picture_difference (heights, reference);
}

static void
test_font (gconstpointer data)
{
  const Case      *test = data;
  g_autoptr (Font) font = font_open (test->pattern, test->weight);
  double           worst = 0;
  glong            step = SWEEP (4, 1);

  for (glong i = (test - cases) % step; i < g_utf8_strlen (test->text, -1); i += step)
    {
      const char *c = g_utf8_offset_to_pointer (test->text, i);
      double      error = check_glyph (font, g_utf8_get_char (c));

      if (error > HEIGHT_TOLERANCE)
        g_test_fail_printf ("U+%04X is %g px from SFCGAL", g_utf8_get_char (c), error);
      worst = MAX (worst, error);
    }
  if (! IS_SANITIZED)
    g_test_message ("%.5f px from SFCGAL", worst);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    g_test_add_data_func (cases[i].name, &cases[i], test_font);

  return g_test_run ();
}
