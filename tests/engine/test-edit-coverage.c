/* What a shape covers, which a layer's pixels are compared with. */
#include "edit/coverage.h"
#include "support.h"

static double
measure_area (const char *path, ChiaroFillRule rule, ChiaroMatrix matrix, ChiaroRect rect)
{
  g_autoptr (ChiaroShape) shape = chiaro_shape_new (rule);
  g_autofree ChiaroCover *cover = NULL;
  double                  area = 0;

  g_assert_true (chiaro_shape_add_svg (shape, path, NULL));
  cover = chiaro_cover_of_shape (shape, matrix, rect);
  for (int i = 0; i < rect.width * rect.height; i++)
    area += cover->values[i] / 255.0;

  return area;
}

static void
test_areas (void)
{
  static const char nested[] = "M0 0 H40 V40 H0 Z M10 10 H20 V20 H10 Z";
  static const struct
  {
    const char    *path;
    ChiaroFillRule rule;
    ChiaroMatrix   matrix;
    ChiaroRect     rect;
    double         area;
  } cases[] = {
    { nested, CHIARO_FILL_NONZERO, { 1, 0, 0, 1, 0.5, 0.25 }, { -5, -5, 50, 50 }, 1600 },
    { nested, CHIARO_FILL_EVEN_ODD, { 1, 0, 0, 1, 0, 0 }, { -5, -5, 50, 50 }, 1500 },
    { nested, CHIARO_FILL_EVEN_ODD, { 1, 0, 0, 1, 0, 0 }, { 15, 15, 10, 10 }, 75 },
    { nested, CHIARO_FILL_EVEN_ODD, { -2, 0, 0, 1, 0, -60 }, { -90, -70, 99, 99 }, 3000 },
    { "M0 0 H30 V21", CHIARO_FILL_NONZERO, { 1, 0, 0, 1, 0, 0 }, { 0, 0, 33, 33 }, 315 },
    { "M5 5", CHIARO_FILL_EVEN_ODD, { 1, 0, 0, 1, 0, 0 }, { 0, 0, 9, 9 }, 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpfloat_with_epsilon (
        measure_area (cases[i].path, cases[i].rule, cases[i].matrix, cases[i].rect), cases[i].area,
        0.5);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);

  g_test_add_func ("/coverage/areas", test_areas);

  return g_test_run ();
}
