/* Strips never fold or overlap, and their field has no jump except across a boundary curve. */
#include "curves.h"
#include "outlines.h"

static const ChiaroRect CANVAS = { 0, 0, 400, 300 };

#define HEIGHT 20

static const char *const NAMES[] = { "hairpin", "spiral", "s",    "parallels", "star",
                                     "cross",   "t",      "disc", "letter",    "wedge" };

static const char *const PATHS[] = {
  "M40 120 H300 C370 120 370 180 300 180 H40",
  ("M200 150 c0 -20 30 -20 30 0 c0 40 -60 40 -60 0 c0 -60 90 -60 90 0 c0 80 -120 80 -120 0 "
   "c0 -100 150 -100 150 0"),
  "M280 50 C100 -20 80 120 200 150 S300 320 120 250",
  "M60 145 H340 M60 155 H340",
  "M200 20 231 113 329 113 250 170 279 264 200 206 121 264 150 170 71 113 169 113 Z",
  "M80 40 L320 260 M320 40 L80 260",
  "M60 80 H340 M200 80 V260",
  "M320 150 C320 220 270 270 200 270 S80 220 80 150 130 30 200 30 320 80 320 150 Z",
  "M80 30 h70 v90 h100 v-90 h70 v240 h-70 v-90 h-100 v90 h-70 Z",
  "M40 150 L360 110 V190 Z",
};

/* A facet that is turned over has folded, and one that is not but overlaps another adds coverage.
 */
static void
assert_covered_once (const ChiaroScene *scene, const Picture *field)
{
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (ChiaroSurface) built = chiaro_surface_build (surface->field, NULL, NULL);
  double                    folded = 0;

  FOR_PIXELS (x, y, field->rect)
    g_assert_cmpfloat (pixel (field, x, y)[3], <, 1.02);

  for (guint i = 0; i < built->sheets->len; i++)
    {
      const ChiaroSheet *sheet = built->sheets->pdata[i];
      const ChiaroPoint *points = (const ChiaroPoint *) sheet->points->data;

      for (guint k = 0; k < sheet->facets->len; k++)
        {
          const int *corners = g_array_index (sheet->facets, ChiaroFacet, k).corners;

          folded -= fmin (0, chiaro_triangle_area2 (points[corners[0]], points[corners[1]],
                                                    points[corners[2]]) /
                                 2);
        }
    }
  g_assert_cmpfloat (folded, <, 0.05);
}

static GPtrArray *
flatten (const ChiaroScene *scene)
{
  GPtrArray    *lines = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_polyline_unref);
  const GArray *strokes = first_shape (scene)->strokes;

  for (guint i = 0; i < strokes->len; i++)
    {
      g_autoptr (GArray) points =
          chiaro_stroke_flatten (&g_array_index (strokes, ChiaroStroke, i),
                                 (ChiaroFlatness) { 0.005, 0.05 }, CHIARO_MAX_POINTS, NULL);

      g_ptr_array_add (lines,
                       chiaro_polyline_new ((ChiaroPoint *) points->data, (int) points->len));
    }

  return lines;
}

static double
distance_to (const GPtrArray *lines, ChiaroPoint p)
{
  double least = INFINITY;

  for (guint i = 0; i < lines->len; i++)
    least = fmin (least, chiaro_polyline_nearest (lines->pdata[i], p, 1000, NULL));

  return least;
}

/* A profile falls within the way to the medial axis, so a step may be large near a curve and must
 * be small far from all. A jump does not shrink with the distance. */
static void
assert_no_jump (const ChiaroScene *scene, const Picture *field)
{
  g_autoptr (GPtrArray) lines = flatten (scene);
  double                worst = 0;
  ChiaroPoint           where = { 0, 0 };

  FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, CANVAS.width - 1, CANVAS.height - 1 }))
    {
      double step = fmaxf (fabsf (pixel (field, x + 1, y)[0] - pixel (field, x, y)[0]),
                           fabsf (pixel (field, x, y + 1)[0] - pixel (field, x, y)[0]));
      double distance =
          step > 0.2 ? distance_to (lines, (ChiaroPoint) { x + 0.5, y + 0.5 }) - 2 : 0;

      if (step * distance / HEIGHT > worst)
        {
          worst = step * distance / HEIGHT;
          where = (ChiaroPoint) { x, y };
        }
    }

  g_test_message ("Steepness %.2f at %.0f, %.0f", worst, where.x, where.y);
  g_assert_cmpfloat (worst, <, 3);
}

static void
check (const char *path, const char *settings, const char *curves)
{
  g_autoptr (ChiaroScene) scene = curve_scene (path, settings, curves);
  g_autoptr (Picture)     field = render_field (scene, CANVAS, 1);

  g_test_message ("%s: %s", path, settings);
  assert_covered_once (scene, field);
  assert_no_jump (scene, field);
  FOR_PIXELS (x, y, CANVAS)
    g_assert_cmpfloat (fabsf (pixel (field, x, y)[0]), <, 1.03 * HEIGHT);
}

static void
test_hard_case (gconstpointer number)
{
  static const char *const settings[] = {
    "'extent': 1000, 'side': 'both'",  "'extent': 1000, 'side': 'left'",
    "'extent': 1000, 'side': 'right'", "'extent': 1000, 'curve-type': 'slope'",
    "'extent': 45, 'side': 'both'",    "'extent': 150, 'side': 'both', 'light': true",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    check (PATHS[GPOINTER_TO_INT (number)], settings[i], NULL);
}

/* A function of the distance to the nearest curve would jump along the medial axis here. */
static void
test_unlike_neighbors (void)
{
  for (int i = 0; i < 3; i++)
    check (PATHS[(int[]) { 3, 5, 6 }[i]], "'extent': 1000",
           "{'height': 20}, {'height': -20, 'extent': 30}");
}

/* A stroke ends a hair away from a stretch that would otherwise become one fan. */
static void
test_an_end_in_a_pocket (void)
{
  check ("M118.46 65.81 C25 244.9 118.27 192.34 260.38 43.46 S135.85 22.59 271.16 101.17 M44.44 "
         "107.37 C303.31 269.33 168.49 84.46 175.93 93.32",
         "'extent': 356, 'gap': 0", NULL);
}

static void
test_random_curves (void)
{
  for (guint32 seed = 1; seed <= count_rounds (SWEEP (15, 60)); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      ChiaroBox         box = { 20, 20, 380, 280 };
      g_autofree char  *first = random_curve (random, 2 + (int) seed % 3, box);
      g_autofree char  *second = random_curve (random, 2, box);
      g_autofree char  *path =
          g_strconcat (first, seed % 4 ? "" : "Z ", seed % 5 ? second : "", NULL);
      g_autofree char *settings =
          g_strdup_printf ("'extent': %d, 'side': '%s', 'curve-type': '%s', 'gap': 0",
                           g_rand_int_range (random, 10, 400), seed % 3 ? "both" : "left",
                           seed % 2 ? "boundary" : "slope");

      check (path, settings, NULL);
    }
}

/* Their contours overlap, and their joins are thin. */
static void
test_glyphs (void)
{
  static const char *const patterns[] = { "Inter Variable:style=Regular",
                                          "Dancing Script:style=Regular" };

  for (gsize i = 0; i < G_N_ELEMENTS (patterns); i++)
    {
      g_autoptr (Font) font = font_open (patterns[i], 0);

      for (const char *c = IS_SANITIZED ? "Ag&" : LATIN; *c; c++)
        {
          g_autoptr (ChiaroScene) scene = font_glyph (font, *c, 200);
          g_autoptr (Picture)     field = NULL;

          g_test_message ("%c in %s", *c, patterns[i]);
          first_object (scene)->settings.mode = CHIARO_MODE_SHADING_CURVES;
          first_object (scene)->settings.shading.shade.extent = 100;
          field = render_field (scene, (ChiaroRect) { -50, -200, 300, 280 }, 1);
          assert_covered_once (scene, field);
        }
    }
}

/* Enlarged twenty times, the edge is at the path, and its corners are sharp. */
static void
test_the_edge_is_the_path (void)
{
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (ChiaroScene) scene = curve_scene (i ? "M5 5 L35 3 L33 20 L20 14 L8 27 Z"
                                                     : "M4 15 C20 -14 60 30 20 26 S20 10 4 15 Z",
                                                   "'extent': 2", NULL);
      g_autoptr (Picture)   field = render_field (scene, (ChiaroRect) { 0, 0, 800, 600 }, 20);
      g_autoptr (GPtrArray) lines = flatten (scene);
      int                   n_inside = 0;

      FOR_PIXELS (x, y, field->rect)
        {
          ChiaroPoint p = { (x + 0.5) / 20, (y + 0.5) / 20 };
          double      distance = chiaro_polyline_nearest (lines->pdata[0], p, 0.2, NULL);

          if (distance > 0.1 && distance < 0.2)
            {
              gboolean is_inside = chiaro_polyline_winding (lines->pdata[0], p) != 0;

              g_assert_cmpfloat_with_epsilon (pixel (field, x, y)[3], is_inside, 1e-3);
              n_inside += is_inside;
            }
        }
      g_assert_cmpint (n_inside, >, 1000);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_numbered_tests ("/hard-case", NAMES, G_N_ELEMENTS (NAMES), test_hard_case);
  g_test_add_func ("/unlike-neighbors", test_unlike_neighbors);
  g_test_add_func ("/an-end-in-a-pocket", test_an_end_in_a_pocket);
  g_test_add_func ("/random-curves", test_random_curves);
  g_test_add_func ("/glyphs", test_glyphs);
  g_test_add_func ("/the-edge-is-the-path", test_the_edge_is_the_path);

  return g_test_run ();
}
