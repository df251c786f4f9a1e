/* A style's solid effects against closed forms, and what holds for every style. */
#include "edit/transform.h"
#include "geometry/curve-fit.h"
#include "meshes.h"
#include "outlines.h"
#include "random-rings.h"
#include "styles.h"

#define CANVAS ((ChiaroRect) { 0, 0, 80, 60 })
#define BLOB   "M18 30C18 12 40 10 48 20L62 16 58 30C66 44 50 50 40 42L20 46z M30 26l8 1-3 8z"
#define SANS   "Liberation Sans:style=Bold"
#define SCRIPT "Lobster Two:bold:italic"

/* To a side of a pixel, for a reference's coverage. */
#define N_SAMPLES 32

/* Outside a box, a mitered offset's distance is the chessboard's. It is below 0 inside. */
static double
measure_box (ChiaroPoint p, ChiaroBox box, gboolean is_round)
{
  double x = MAX (box.x0 - p.x, p.x - box.x1), y = MAX (box.y0 - p.y, p.y - box.y1);

  return is_round && x > 0 && y > 0 ? hypot (x, y) : MAX (x, y);
}

#define ELL "M0 0H20V22H44V42H0Z"

/* From an L, and a disc beside it. */
static double
measure_source (ChiaroPoint p, gboolean is_round)
{
  double outside = MIN (measure_box (p, (ChiaroBox) { 0, 0, 20, 42 }, is_round),
                        measure_box (p, (ChiaroBox) { 0, 22, 44, 42 }, is_round));
  double inside = MAX (measure_box (p, (ChiaroBox) { 0, 0, 44, 42 }, is_round),
                       -measure_box (p, (ChiaroBox) { 20, -99, 99, 22 }, is_round));

  return MIN (outside > 0 ? outside : inside, hypot (p.x - 80, p.y - 20) - 12);
}

static double
cover_ring (int x, int y, ChiaroMatrix back, gboolean is_round, double from, double to)
{
  double middle =
      measure_source (chiaro_point_transform ((ChiaroPoint) { x + 0.5, y + 0.5 }, &back), is_round);
  int n_held = 0;

  if (fabs (middle - from) > 1 && fabs (middle - to) > 1)
    return middle > from && middle < to;

  FOR_PIXELS (u, v, ((ChiaroRect) { 0, 0, N_SAMPLES, N_SAMPLES }))
    {
      ChiaroPoint p = { x + (u + 0.5) / N_SAMPLES, y + (v + 0.5) / N_SAMPLES };
      double      distance = measure_source (chiaro_point_transform (p, &back), is_round);

      n_held += distance > from && distance < to;
    }

  return (double) n_held / (N_SAMPLES * N_SAMPLES);
}

static double
measure_outline (const char *effect, gboolean is_round, double from, double to)
{
  g_autoptr (ChiaroScene) scene =
      style_scene (ELL "M68 20a12 12 0 0 0 24 0a12 12 0 0 0 -24 0z", effect);
  g_autoptr (Picture) picture = NULL;
  ChiaroMatrix        back = rotation (-17);
  double              worst = 0;

  chiaro_shape_transform (first_shape (scene), rotation (17));
  picture = render_style (scene, (ChiaroRect) { -35, -45, 145, 125 }, 1);
  g_assert_cmpfloat (picture_area (picture), >, 100 * (to - from));
  FOR_PIXELS (x, y, picture->rect)
    worst =
        fmax (worst, fabs (pixel (picture, x, y)[3] - cover_ring (x, y, back, is_round, from, to)));

  return worst;
}

static void
test_outlines (void)
{
  static const char *const sides[] = { "outside", "center", "inside" };
  static const double      widths[][2] = { { 0.4, 0 }, { 6.3, 0 }, { 3, 2.5 } }; /* and expand */
  double                   worst = 0;

  for (int side = 0; side < 3; side++)
    for (int is_round = 0; is_round < 2; is_round++)
      for (gsize i = 0; i < G_N_ELEMENTS (widths); i++)
        {
          g_autofree char *effect = g_strdup_printf (
              "{'kind': 'outline', 'side': '%s', 'join': '%s', 'width': %f, 'expand': %f}",
              sides[side], is_round ? "round" : "miter", widths[i][0], widths[i][1]);
          double from = widths[i][1] - widths[i][0] * side / 2;
          double error = measure_outline (effect, is_round, from, from + widths[i][0]);

          if (error > 0.03)
            g_test_fail_printf ("%.3f for %s", error, effect);
          worst = MAX (worst, error);
        }
  g_test_message ("At worst %.3f", worst);
}

#define RED  "'color': 'red'"
#define LIME "'color': 'lime'"

/* In each, the red is wholly covered, up to an edge that it shares. */
static void
test_no_fringe (void)
{
  static const char *const stacks[] = {
    "{'kind': 'fill', " RED "}, {'kind': 'fill', " LIME "}",
    "{'kind': 'fill', " RED "}, {'kind': 'fill', 'gradient': 'lime, blue'}",
    "{'kind': 'fill', " RED "}, {'kind': 'contour', 'gradient': 'lime, blue'}",
    "{'kind': 'outline', " RED "}, {'kind': 'outline', " LIME "}",
    "{'kind': 'outline', 'side': 'inside', " RED "}, {'kind': 'fill', " LIME "}",
    "{'kind': 'shadow', 'side': 'inside', 'blur': 2, " RED "}, {'kind': 'fill', " LIME "}",
    "{'kind': 'fill', 'expand': 4, " RED "}, {'kind': 'outline', " LIME "}, {'kind': 'fill', " LIME
    "}",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (stacks); i++)
    for (int zoom = 1; zoom <= 8; zoom *= 8)
      {
        g_autoptr (ChiaroScene) scene = style_scene (BLOB, stacks[i]);
        g_autoptr (Picture)     picture = render_style (scene, CANVAS, zoom);
        double                  worst = 0;

        g_assert_cmpfloat (picture_area (picture), >, 500 * zoom * zoom);
        FOR_PIXELS (x, y, picture->rect)
          worst = MAX (worst, pixel (picture, x, y)[0]);
        if (worst > 0.5 / 255)
          g_test_fail_printf ("%.1f/255 of red at zoom %d for %s", 255 * worst, zoom, stacks[i]);
      }
}

/* Neighbors have the alpha of one effect that covers them all: no seam and no overlap. */
static void
test_no_seam (void)
{
  static const char *const stacks[][2] = {
    { "{'kind': 'outline'}, {'kind': 'fill'}", "{'kind': 'fill', 'expand': 4}" },
    { "{'kind': 'fill'}, {'kind': 'outline', 'width': 0.3}, {'kind': 'outline', 'expand': 0.3, "
      "'width': 3.7}",
      "{'kind': 'fill', 'expand': 4}" },
    { "{'kind': 'outline', 'opacity': 0.5}, {'kind': 'fill', 'opacity': 0.5}",
      "{'kind': 'fill', 'expand': 4, 'opacity': 0.5}" },
    { "{'kind': 'outline', 'side': 'inside', 'width': 2}, {'kind': 'fill', 'expand': -2}",
      "{'kind': 'fill'}" },
    { "{'kind': 'contour', 'side': 'outside', 'width': 4, 'reach': 4}, {'kind': 'contour'}",
      "{'kind': 'fill', 'expand': 3}" },
    { "{'kind': 'extrusion', 'dx': 6, 'dy': 5}, {'kind': 'fill'}",
      "{'kind': 'fill', 'dx': 3, 'dy': 2.5}" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (stacks); i++)
    for (int zoom = 1; zoom <= 8; zoom *= 8)
      {
        g_autoptr (ChiaroScene) parts = style_scene (BLOB, stacks[i][0]);
        g_autoptr (ChiaroScene) whole = style_scene (BLOB, stacks[i][1]);
        g_autoptr (Picture)     seen = render_style (parts, CANVAS, zoom);
        g_autoptr (Picture)     wanted = render_style (whole, CANVAS, zoom);
        float                   full = pixel (wanted, 45 * zoom, 32 * zoom)[3];
        double                  worst = 0;

        g_assert_cmpfloat (full, >=, 0.5);
        FOR_PIXELS (x, y, seen->rect)
          if (pixel (wanted, x, y)[3] == full)
            worst = MAX (worst, fabsf (pixel (seen, x, y)[3] - full));
        if (worst > 1.0 / 255)
          g_test_fail_printf ("%.1f/255 at zoom %d for %s", 255 * worst, zoom, stacks[i][0]);
      }
}

/* The face's right is at 50 and its bottom at 40. `back` is where that corner goes. */
static void
check_extrusion (const char *settings, const char *sides, ChiaroPoint back)
{
  g_autofree char *effect = g_strdup_printf (
      "{'kind': 'extrusion', 'gradient': 'black, white', 'shading': 0, %s}", settings);
  g_autoptr (ChiaroScene) scene = style_scene ("M20 20H50V40H20Z", effect);
  g_autoptr (ChiaroScene) polygon = style_scene (sides, "{'kind': 'fill'}");
  g_autoptr (Picture)     seen = render_style (scene, CANVAS, 1);
  g_autoptr (Picture)     wanted = render_style (polygon, CANVAS, 1);

  FOR_PIXELS (x, y, CANVAS)
    {
      double right = (x + 0.5 - 50) / (back.x - 50), below = (y + 0.5 - 40) / (back.y - 40);

      g_assert_cmpfloat_with_epsilon (pixel (seen, x, y)[3], pixel (wanted, x, y)[3], 0.01);
      if (pixel (wanted, x, y)[3] == 1 && fabs (right - below) > 0.15)
        g_assert_cmpfloat_with_epsilon (pixel (seen, x, y)[0], MAX (right, below), 2.0 / 255);
    }
}

static void
test_extrusion (void)
{
  check_extrusion ("'dx': 15, 'dy': 10", "M50 20L65 30V50H35L20 40H50Z", (ChiaroPoint) { 65, 50 });
  check_extrusion ("'distance': 14.142136, 'light-angle': 135", "M50 20L60 30V50H30L20 40H50Z",
                   (ChiaroPoint) { 60, 50 });

  /* A quarter of the way to (130, 100). */
  check_extrusion ("'dx': 95, 'dy': 70, 'depth': 0.25", "M50 20L70 40V55H47.5L20 40H50Z",
                   (ChiaroPoint) { 70, 55 });
}

static void
test_light (void)
{
  g_autoptr (ChiaroScene) scene =
      style_scene ("M20 20H50V40H20Z",
                   "{'kind': 'extrusion', 'dx': 15, 'dy': 10}, {'kind': 'fill', 'color': 'gray'},"
                   "{'kind': 'bevel', 'width': 4, 'gloss': 0}");
  ChiaroStyle *style = (ChiaroStyle *) chiaro_object_get_style (first_object (scene));

  /* From the upper right, and then from the lower left. */
  for (int sign = 1; sign >= -1; sign -= 2)
    {
      g_autoptr (Picture) picture = NULL;

      style->light_angle = sign > 0 ? 45 : 225;
      picture = render_style (scene, CANVAS, 1);
      g_assert_cmpfloat_with_epsilon (pixel (picture, 35, 30)[0], 128 / 255.0, 0.5 / 255);
      g_assert_cmpfloat (sign * (pixel (picture, 57, 33)[0] - 0.5), >, 0.05);
      g_assert_cmpfloat (sign * (pixel (picture, 42, 45)[0] - 0.5), <, -0.05);
      g_assert_cmpfloat (sign * (pixel (picture, 48, 30)[0] - 0.5), >, 0.05);
      g_assert_cmpfloat (sign * (pixel (picture, 35, 38)[0] - 0.5), <, -0.05);
    }
}

static Picture *
paint_boxes (const char *effects)
{
  g_autoptr (ChiaroScene) scene = style_scene ("M10 4h40v20h-40z M10 34h40v20h-40z", effects);

  return render_style (scene, CANVAS, 1);
}

static void
test_paints (void)
{
  g_autoptr (Picture) once = paint_boxes ("{'kind': 'fill', 'gradient': 'black, white'}");
  g_autoptr (Picture) each =
      paint_boxes ("{'kind': 'fill', 'gradient': 'black, white', 'each-line': true}");
  g_autoptr (Picture) radial = paint_boxes ("{'kind': 'fill', 'paint': 'radial'}");
  g_autoptr (Picture) tiled = paint_boxes ("{'kind': 'fill', 'pattern': '" TILE "'}");
  g_autoptr (Picture) mixed = paint_boxes (
      "{'kind': 'fill', 'color': [0.8, 0, 0]},"
      "{'kind': 'fill', 'color': [0.5, 0, 0], 'blend-mode': 'multiply', 'opacity': 0.5},"
      "{'kind': 'fill', 'visible': false}");

  FOR_PIXELS (x, y, ((ChiaroRect) { 10, 35, 40, 18 }))
    {
      g_assert_cmpfloat_with_epsilon (pixel (once, x, y)[0], (y + 0.5 - 4) / 50, STEP);
      g_assert_cmpfloat_with_epsilon (pixel (each, x, y)[0], (y + 0.5 - 34) / 20, STEP);
      g_assert_cmpfloat_with_epsilon (pixel (radial, x, y)[0],
                                      hypot (x + 0.5 - 30, y + 0.5 - 29) / hypot (20, 25), STEP);
      g_assert_cmpfloat_with_epsilon (pixel (tiled, x, y)[0], x % 2 == y % 2, STEP);
      g_assert_cmpfloat_with_epsilon (pixel (tiled, x, y)[1], x % 2, STEP);
      g_assert_cmpfloat_with_epsilon (pixel (mixed, x, y)[0], 0.6, STEP);
    }
}

/* Of an outline that is 10 px wide, round a box that is 36 px tall. */
static double
measure_width (double size, const char *settings)
{
  g_autoptr (ChiaroScene) scene =
      scene_from_json ("{'version': 1, 'width': 9, 'height': 9, 'mode': 'style', 'shapes': "
                       "[{'path': 'M0 0H9V36H0Z'}],"
                       "'style': {%s 'style': {'chiaro-style': 1, 'size': %f, 'effects': [{'kind': "
                       "'outline', 'width': 10}]}}}",
                       settings, size);
  g_autoptr (ChiaroSurface) surface = solve (scene);

  return -chiaro_surface_get_bounds (surface).x0;
}

static void
test_font_size (void)
{
  static const char *const words[] = { "I", "millennium", "Quartz", "GAME" };

  g_assert_cmpfloat_with_epsilon (measure_width (100, "'font-size': 40,"), 4, 1e-3);
  g_assert_cmpfloat_with_epsilon (measure_width (100, "'font-size': 400, 'scale': 0.5,"), 20, 1e-3);
  g_assert_cmpfloat_with_epsilon (measure_width (0, "'font-size': 40,"), 10, 1e-3);
  g_assert_cmpfloat_with_epsilon (measure_width (0, "'scale': 3,"), 30, 1e-3);
  g_assert_cmpfloat_with_epsilon (measure_width (100, ""), 5, 1e-3);

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    {
      g_autoptr (ChiaroScene) scene = text_scene (SANS, words[i], 100);

      g_assert_cmpfloat_with_epsilon (
          chiaro_object_measure_text (first_object (scene), 200).guessed_size, 100, 25);
    }
}

/* Text of twice the size looks as the same text does at a zoom of 2. */
static void
test_all_lengths_scale (void)
{
  g_autoptr (ChiaroScene) small = in_style (text_scene (SANS, "R", 80), EVERY_KEY, 80);
  g_autoptr (ChiaroScene) large = in_style (text_scene (SANS, "R", 160), EVERY_KEY, 160);
  GPtrArray              *effects[] = { chiaro_object_get_style (first_object (small))->effects,
                                        chiaro_object_get_style (first_object (large))->effects };

  for (guint i = 0; i < effects[0]->len; i++)
    {
      g_autoptr (Picture) zoomed = NULL, seen = NULL;
      double              sum = 0;

      if (((ChiaroEffect *) effects[0]->pdata[i])->paint == CHIARO_EFFECT_PAINT_PATTERN)
        continue;
      for (guint k = 0; k < 2 * effects[0]->len; k++)
        ((ChiaroEffect *) effects[k % 2]->pdata[k / 2])->compositing.visible = k / 2 == i;
      zoomed = render_style (small, (ChiaroRect) { 0, 0, 140, 160 }, 2);
      seen = render_style (large, zoomed->rect, 1);
      FOR_PIXELS (x, y, seen->rect)
        for (int k = 0; k < 4; k++)
          sum += fabsf (pixel (seen, x, y)[k] - pixel (zoomed, x, y)[k]) / 4;
      if (! (sum < picture_area (seen) * 2 / 255))
        g_test_fail_printf ("Effect %u differs by %.1f/255", i + 1,
                            255 * sum / picture_area (seen));
    }
}

static float *
draw (ChiaroSurface *surface, ChiaroMatrix transform, int n_threads, ChiaroRect rect)
{
  g_autoptr (ChiaroRenderer) renderer = chiaro_renderer_new (
      surface, &(ChiaroRenderOptions) { transform, babl_format ("R'G'B'A float"), n_threads },
      NULL);
  float *pixels = g_new (float, 4 * (gsize) rect.width * rect.height);

  g_assert_true (chiaro_renderer_render (renderer, &rect, pixels, 4 * sizeof (float) * rect.width,
                                         NULL, NULL));
  return pixels;
}

static ChiaroSurface *
solve_random (guint32 seed, GRand *random)
{
  g_autoptr (ChiaroScene) scene =
      in_style (random_scene (seed), EVERY_KEY, g_rand_double_range (random, 30, 400));
  GPtrArray         *effects = chiaro_object_get_style (first_object (scene))->effects;
  g_autoptr (GError) error = NULL;
  ChiaroSurface     *surface;

  for (guint i = 0; i < effects->len; i++)
    ((ChiaroEffect *) effects->pdata[i])->compositing.visible =
        i == 0 || g_rand_int_range (random, 0, 3) == 0;
  surface = chiaro_scene_solve (scene, 1, NULL, &error);
  g_assert_no_error (error);

  return surface;
}

static void
test_any_rectangle_and_threads (void)
{
  for (guint32 seed = 0; seed < count_rounds (24); seed++)
    {
      g_autoptr (GRand)         random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroSurface) surface = solve_random (seed, random);
      double                    zoom = exp2 (g_rand_double_range (random, -2, 3));
      ChiaroMatrix              transform =
          chiaro_matrix_then (rotation (seed % 2 ? g_rand_double_range (random, 0, 360) : 0),
                              (ChiaroMatrix) { .xx = zoom, .yy = zoom });
      ChiaroPoint middle = chiaro_point_transform (
          chiaro_box_center (chiaro_surface_get_bounds (surface)), &transform);
      Picture whole = { { (int) middle.x - 100, (int) middle.y - 100, 200, 200 }, NULL };

      whole.pixels = draw (surface, transform, 1, whole.rect);
      for (int i = 0; i < 6; i++)
        {
          int        x = g_rand_int_range (random, 0, 150), y = g_rand_int_range (random, 0, 150);
          ChiaroRect part = { whole.rect.x + x, whole.rect.y + y,
                              g_rand_int_range (random, 1, 201 - x),
                              g_rand_int_range (random, 1, 201 - y) };
          gsize      n_floats = 4 * (gsize) part.width;
          g_autofree float *pixels = draw (surface, transform, 1 + i, part);
          double            worst = 0;

          for (gsize k = 0; k < n_floats * part.height; k++)
            worst = MAX (worst,
                         fabsf (pixels[k] - pixel (&whole, part.x,
                                                   part.y + (int) (k / n_floats))[k % n_floats]));
          if (worst != 0)
            g_test_fail_printf ("Seed %u differs by %g", seed, worst);
        }
      g_free (whole.pixels);
    }
}

/* A solver that has other styles' offsets and skeletons at hand gives what a new one does. */
static void
test_built_in (void)
{
  g_autoptr (ChiaroSolver) solver = chiaro_solver_new ();
  g_autoptr (ChiaroScene)  scene = text_scene (SCRIPT, "Ag", 60);
  int                      n = 0;

  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++, n++)
    {
      g_autoptr (Picture) picture = render_scene (in_style (scene, choice->name, 60)), again = NULL;
      g_autofree char    *json = chiaro_scene_to_json (scene);
      g_autoptr (ChiaroScene)   read = chiaro_scene_from_json (json, -1, NULL);
      g_autofree char          *rewritten = chiaro_scene_to_json (read);
      g_autoptr (ChiaroSurface) surface = chiaro_solver_start (solver, read, 1, NULL, NULL);

      g_test_message ("%s", choice->name);
      g_assert_cmpstr (json, ==, rewritten);
      g_assert_cmpfloat (picture_area (picture), >, 100);
      again = render (surface, picture->rect, NULL, "R'G'B'A float");
      g_assert_cmpfloat (color_difference (picture, again), <, 1e-5);
    }
  g_assert_cmpint (n, >=, 24);
}

static void
test_draft (void)
{
  g_autoptr (ChiaroScene)   scene = in_style (text_scene (SCRIPT, "Ag", 200), EVERY_KEY, 200);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  ChiaroRenderOptions options = { { .xx = 0.25, .yy = 0.25 }, babl_format ("R'aG'aB'aA float"), 0 };
  g_autoptr (ChiaroRenderer) renderer = chiaro_renderer_new_full (surface, &options, TRUE, NULL);
  ChiaroRect                 rect = { 0, 0, 120, 120 };
  g_autoptr (Picture)        exact = render (surface, rect, &options.transform, "R'aG'aB'aA float");
  g_autofree float          *draft = g_new0 (float, 4 * (gsize) rect.width * rect.height);
  double                     sum = 0;

  chiaro_renderer_render (renderer, &rect, draft, 4 * sizeof (float) * rect.width, NULL, NULL);
  for (int i = 0; i < 4 * rect.width * rect.height; i++)
    {
      sum += fabsf (draft[i] - exact->pixels[i]) / 4;
      if (i % 4 == 3)
        g_assert_cmpfloat_with_epsilon (draft[i], exact->pixels[i], 0.1);
    }
  g_assert_cmpfloat (sum / picture_area (exact), <, 4.0 / 255);
}

static void
test_curve_fit (void)
{
  g_autoptr (ChiaroScene) text = text_scene (SCRIPT, "Q&", 150), fitted = scene_from_path ("");
  g_autoptr (ChiaroRings) rings = scene_outline (text), outline = NULL, box = chiaro_rings_new ();
  g_autoptr (ChiaroShape) lines = NULL;

  chiaro_scene_add_shape (fitted, chiaro_rings_fit_curves (rings, 0.03));
  outline = scene_outline (fitted);
  g_assert_cmpint (chiaro_object_count_anchors (first_object (fitted)), <,
                   (gint64) 2 * chiaro_object_count_anchors (first_object (text)));
  for (int i = 0; i < rings->n_points; i++)
    g_assert_cmpfloat (distance_to_rings (rings->points[i], outline), <, 0.032);
  for (int i = 0; i < outline->n_points; i++)
    g_assert_cmpfloat (distance_to_rings (outline->points[i], rings), <, 0.032);

  chiaro_rings_add_box (box, (ChiaroBox) { 1, 2, 300, 4 });
  lines = chiaro_rings_fit_curves (box, 0.03);
  g_assert_cmpuint (g_array_index (lines->strokes, ChiaroStroke, 0).n_anchors, ==, 4);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/outlines", test_outlines);
  g_test_add_func ("/no-fringe", test_no_fringe);
  g_test_add_func ("/no-seam", test_no_seam);
  g_test_add_func ("/extrusion", test_extrusion);
  g_test_add_func ("/light", test_light);
  g_test_add_func ("/paints", test_paints);
  g_test_add_func ("/font-size", test_font_size);
  g_test_add_func ("/all-lengths-scale", test_all_lengths_scale);
  g_test_add_func ("/any-rectangle-and-threads", test_any_rectangle_and_threads);
  g_test_add_func ("/built-in", test_built_in);
  g_test_add_func ("/draft", test_draft);
  g_test_add_func ("/curve-fit", test_curve_fit);

  return g_test_run ();
}
