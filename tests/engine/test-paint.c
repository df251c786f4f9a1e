/* Paints against cairo, the PDF specification's rule for two circles, and closed forms. */
#include <cairo.h>

#include "color/image.h"
#include "modes/paint/fit.h"
#include "paints.h"
#include "scene/cursor.h"

#define RGB_RAMP                                                                               \
  "'gradient': {'stops': [{'at': 0, 'color': 'red'}, {'at': 0.5, 'color': 'lime'}, {'at': 1, " \
  "'color': 'blue'}]}"
#define HARD_RAMP                                                                              \
  "'gradient': {'stops': [{'at': 0, 'color': 'black'}, {'at': 0.5, 'color': 'black'}, {'at': " \
  "0.5, 'color': 'white'}, {'at': 1, 'color': 'white'}]}"

/* Against cairo */

static cairo_pattern_t *
make_pattern (const ChiaroPaintGeometry *geometry)
{
  ChiaroPoint a = CHIARO_PAINT_POINT (geometry, 0), b = CHIARO_PAINT_POINT (geometry, 1);

  if (geometry->kind == CHIARO_PAINT_LINEAR)
    return cairo_pattern_create_linear (a.x, a.y, b.x, b.y);
  if (geometry->kind == CHIARO_PAINT_RADIAL)
    return cairo_pattern_create_radial (b.x, b.y, 0, a.x, a.y, geometry->radii[0]);

  return cairo_pattern_create_radial (a.x, a.y, geometry->radii[0], b.x, b.y, geometry->radii[1]);
}

/* Gives the scene random geometry and stops, and returns cairo's pattern for them. */
static cairo_pattern_t *
randomize (ChiaroScene *scene, GRand *rand)
{
  static const cairo_extend_t extends[] = { CAIRO_EXTEND_PAD, CAIRO_EXTEND_REPEAT,
                                            CAIRO_EXTEND_REFLECT, CAIRO_EXTEND_NONE };
  ChiaroPaintSettings        *settings = &first_object (scene)->settings.paint;
  ChiaroPaintGeometry        *geometry = chiaro_paint_geometry_new (settings);
  int                         extend = g_rand_int_range (rand, 0, 4);
  ChiaroSegment               segments[2];
  cairo_pattern_t            *pattern;
  g_autoptr (ChiaroRamp)      ramp = NULL;
  ChiaroColor                 colors[3];
  double                      stops[] = { 0, g_rand_double_range (rand, 0.3, 0.7), 1 };
  ChiaroMatrix                m;

#define ANY(low, high) g_rand_double_range (rand, low, high)
  settings->spread = extend % 3;
  settings->extend_start = settings->extend_end = extend < 3;
  for (int i = 0; i < 2; i++)
    {
      g_array_append_vals (geometry->points, &(ChiaroPoint) { ANY (-60, 60), ANY (-60, 60) }, 1);
      geometry->radii[i] =
          i == (geometry->kind == CHIARO_PAINT_CIRCLES) ? ANY (60, 160) : ANY (0, 100);
    }
  geometry->transform =
      (ChiaroMatrix) { ANY (0.8, 2), ANY (-0.5, 0.5), ANY (-0.5, 0.5), ANY (0.8, 2), 48, 48 };
  chiaro_object_take_geometry (first_object (scene), geometry);

  pattern = make_pattern (geometry);
  for (int i = 0; i < 3; i++)
    {
      colors[i] = (ChiaroColor) { ANY (0, 1), ANY (0, 1), ANY (0, 1), fmin (ANY (0, 3), 1) };
      cairo_pattern_add_color_stop_rgba (pattern, stops[i], colors[i].r, colors[i].g, colors[i].b,
                                         colors[i].a);
    }
  for (int i = 0; i < 2; i++)
    segments[i] = (ChiaroSegment) { .left = stops[i],
                                    .middle = (stops[i] + stops[i + 1]) / 2,
                                    .right = stops[i + 1],
                                    .left_color = colors[i],
                                    .right_color = colors[i + 1] };
  ramp = chiaro_ramp_new (segments, 2, NULL);
  chiaro_scene_set_paint_gradient (scene, ramp);

  m = chiaro_matrix_invert (geometry->transform);
  cairo_pattern_set_matrix (pattern, &(cairo_matrix_t) { m.xx, m.yx, m.xy, m.yy, m.x0, m.y0 });
  cairo_pattern_set_extend (pattern, extends[extend]);

  return pattern;
}

/* Takes over `pattern`. */
static Picture *
draw_with_cairo (cairo_pattern_t *pattern)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, SIDE, SIDE);
  cairo_t         *cr = cairo_create (surface);
  Picture         *picture = g_new (Picture, 1);

  cairo_set_source (cr, pattern);
  cairo_paint (cr);
  cairo_surface_flush (surface);
  *picture = (Picture) { AREA, g_new (float, (gsize) 4 * SIDE * SIDE) };
  FOR_PIXELS (x, y, AREA)
    for (int k = 0; k < 4; k++)
      pixel (picture, x, y)[k] =
          (float) (((guint32 *) (gpointer) cairo_image_surface_get_data (surface))[y * SIDE + x] >>
                       (k == 3 ? 24 : 16 - 8 * k) &
                   255) /
          255;
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  cairo_pattern_destroy (pattern);

  return picture;
}

/* Cairo does not antialias within a gradient. An edge is where its picture ends, jumps or bends. */
static gboolean
is_near_edge (const Picture *picture, int x, int y)
{
  for (int i = 0; i < 4; i++)
    {
      int dx = i < 3 ? 1 : 0, dy = i < 3 ? i - 1 : 1;

      if ((pixel (picture, x - dx, y - dy)[3] == 0) != (pixel (picture, x + dx, y + dy)[3] == 0))
        return TRUE;
      for (int k = 0; k < 4; k++)
        if (fabsf (pixel (picture, x - dx, y - dy)[k] + pixel (picture, x + dx, y + dy)[k] -
                   2 * pixel (picture, x, y)[k]) > 6.5f / 255)
          return TRUE;
    }

  return FALSE;
}

/* Between two circles that are not extended, a crescent can be too thin to hold a pixel's center.
 */
static gboolean
is_near_circle (const ChiaroScene *scene, int x, int y)
{
  const ChiaroPaintGeometry *geometry = chiaro_object_get_geometry (first_object (scene));
  ChiaroMatrix               back = chiaro_matrix_invert (geometry->transform);
  ChiaroPoint                p = chiaro_point_transform ((ChiaroPoint) { x + 0.5, y + 0.5 }, &back);
  gboolean                   is_near = FALSE;

  for (int i = 0; i < 2 && geometry->kind == CHIARO_PAINT_CIRCLES; i++)
    is_near |=
        ! (i ? first_object (scene)->settings.paint.extend_end
             : first_object (scene)->settings.paint.extend_start) &&
        fabs (chiaro_point_distance (p, CHIARO_PAINT_POINT (geometry, i)) - geometry->radii[i]) < 1;

  return is_near;
}

static void
test_cairo (gconstpointer kind)
{
  double worst = 0, n_compared = 0, n_all = 0;

  for (guint32 seed = 0; seed < count_rounds (100); seed++)
    {
      g_autoptr (GRand)       rand = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = paint_scene (SQUARE, "");
      g_autoptr (Picture)     ours = NULL;
      g_autoptr (Picture)     theirs = NULL;

      first_object (scene)->settings.paint.kind = GPOINTER_TO_INT (kind);
      theirs = draw_with_cairo (randomize (scene, rand));
      ours = draw_scene (scene);
      FOR_PIXELS (x, y, ((ChiaroRect) { 1, 1, SIDE - 2, SIDE - 2 }))
        {
          double error = 255 * differ (pixel (ours, x, y), pixel (theirs, x, y));

          n_all++;
          if (is_near_edge (theirs, x, y) || is_near_circle (scene, x, y))
            continue;
          if (error > 2)
            g_error ("Seed %u is off by %.2f/255 at %d, %d", seed, error, x, y);
          worst = fmax (worst, error);
          n_compared++;
        }
    }

  g_test_message ("At most %.2f/255, on %.1f%% of the pixels", worst, 100 * n_compared / n_all);
  g_assert_cmpfloat (n_compared / n_all, >, 0.85);
}

/* Two circles */

/* Paints the circles one after another, as the specification words it. NaN where none passes. */
static double
sweep_circles (const ChiaroPaintGeometry *geometry,
               const ChiaroPaintSettings *settings,
               ChiaroPoint                p)
{
  double last = NAN, before = NAN;

  for (int i = settings->extend_start ? -1000 : 0; i <= (settings->extend_end ? 2000 : 200); i++)
    {
      double s = i / 200.0,
             radius = geometry->radii[0] + s * (geometry->radii[1] - geometry->radii[0]);
      double gap =
          chiaro_point_distance (p, chiaro_point_mix (CHIARO_PAINT_POINT (geometry, 0),
                                                      CHIARO_PAINT_POINT (geometry, 1), s)) -
          radius;

      if (gap * before <= 0)
        last = s - gap / (gap - before) / 200;
      before = gap;
    }

  return isnan (last) ? last : CLAMP (last, 0, 1);
}

static void
check_circles (const char *circles, int flags)
{
  g_autofree char        *members = g_strdup_printf ("'kind': 'circles', 'points': %s", circles);
  g_autoptr (ChiaroScene) scene = paint_scene (SQUARE, members);
  g_autoptr (Picture)     picture = NULL;
  int                     n_compared = 0;

  first_object (scene)->settings.paint.extend_start = flags & 1;
  first_object (scene)->settings.paint.extend_end = flags >> 1;
  picture = draw_scene (scene);
  for (int i = 0; i < SIDE * SIDE; i += 13)
    {
      int    x = i % SIDE, y = i / SIDE;
      double t =
          sweep_circles (chiaro_object_get_geometry (first_object (scene)),
                         &first_object (scene)->settings.paint, (ChiaroPoint) { x + 0.5, y + 0.5 });
      gboolean is_even = ! is_near_circle (scene, x, y);

      for (int k = 0; k < 4; k++)
        {
          double near = sweep_circles (chiaro_object_get_geometry (first_object (scene)),
                                       &first_object (scene)->settings.paint,
                                       (ChiaroPoint) { x + (k & 1), y + (k >> 1) });

          is_even &= isnan (t) ? isnan (near) != 0 : fabs (near - t) < 0.04;
        }
      if (! is_even)
        continue;

      n_compared++;
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], ! isnan (t), 0.02);
      g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], isnan (t) ? 0 : t, 0.02);
    }
  g_assert_cmpint (n_compared, >, 600);
}

static void
test_extend_flags (void)
{
  static const char *const circles[] = {
    "[[30, 50, 8], [62, 44, 20]]",  /* apart */
    "[[62, 44, 20], [30, 50, 8]]",  /* shrinking */
    "[[35, 40, 18], [60, 55, 18]]", /* a cylinder */
    "[[38, 48, 10], [58, 48, 30]]", /* touching from inside */
    "[[50, 50, 40], [44, 44, 6]]",  /* nested */
  };

  for (gsize i = 0; i < 4 * G_N_ELEMENTS (circles); i++)
    if (i / 4 != 3 || i % 4 < 2)
      check_circles (circles[i / 4], (int) i % 4);
}

static void
test_cone_area (void)
{
  g_autoptr (Picture) picture =
      paint (SQUARE, "'kind': 'circles', 'points': [[25, 40.3, 12], [65, 49.3, 12]], "
                     "'extend-start': false, 'extend-end': false");

  g_assert_cmpfloat_with_epsilon (picture_area (picture), G_PI * 144 + 24 * 41, 1);
}

/* Each pixel is near the mean of the picture at eight times the size. */
static void
test_antialiasing (void)
{
  static const char *const paints[] = {
    "'points': [[3, 5], [80, 31]], " HARD_RAMP,
    "'points': [[3, 5], [16, 9]], 'spread': 'repeat'",
    "'points': [[30, 5], [60, 19]], 'extend-start': false, 'extend-end': false",
    "'kind': 'radial', 'points': [[48, 48, 14]], 'spread': 'repeat'",
    "'kind': 'radial', 'points': [[48, 48, 30], [30, 48]], 'spread': 'reflect', " HARD_RAMP,
    "'kind': 'radial', 'points': [[0,0,9]], 'transform': [4,1,0,1,48,48], 'spread': 'repeat'",
    "'kind': 'circles', 'points': [[30, 50, 8], [62, 44, 20]], 'extend-end': false",
    "'kind': 'texture', 'points': [[10, 10], [40, 17], [3, 40]], 'spread': 'repeat'",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (paints); i++)
    {
      g_autoptr (ChiaroScene)   scene = paint_scene (SQUARE, paints[i]);
      g_autoptr (ChiaroSurface) surface = solve (scene);
      g_autoptr (Picture)       picture = draw_scene (scene);
      g_autoptr (Picture)       large = render (surface, (ChiaroRect) { 0, 0, 8 * SIDE, 8 * SIDE },
                                                &(ChiaroMatrix) { 8, 0, 0, 8, 0, 0 }, "R'aG'aB'aA float");

      FOR_PIXELS (x, y, AREA)
        {
          float mean[4] = { 0 };

          for (int k = 0; k < 4 * 64; k++)
            mean[k % 4] += pixel (large, 8 * x + k / 4 % 8, 8 * y + k / 32)[k % 4] / 64;

          /* Without antialiasing it would be up to a half. */
          g_assert_cmpfloat (differ (mean, pixel (picture, x, y)), <, 0.13);
        }
    }
}

static void
test_fine_repeats (void)
{
  g_autoptr (Picture) picture =
      paint (SQUARE, "'points': [[0, 0], [0.013, 0.1]], 'spread': 'repeat'");

  FOR_PIXELS (x, y, AREA)
    g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], 0.5, 0.002);
}

static void
test_any_rectangle (void)
{
  for (ChiaroPaintKind kind = 0; kind <= CHIARO_PAINT_PATHS; kind++)
    {
      g_autoptr (ChiaroScene) scene =
          paint_scene ("M1 2L90 5L95 93L4 80Z", "'spread': 'repeat', 'angle': 20");
      g_autoptr (ChiaroSurface) surface = NULL;
      g_autoptr (Picture)       whole = NULL;
      g_autoptr (Picture)       part = NULL;

      first_object (scene)->settings.paint.kind = kind;
      surface = solve (scene);
      whole = draw_scene (scene);
      part = render (surface, (ChiaroRect) { 37, 11, 41, 50 }, NULL, "R'aG'aB'aA float");
      g_assert_cmpfloat_with_epsilon (picture_area (whole), 7438, 0.1);
      FOR_PIXELS (x, y, part->rect)
        g_assert_cmpfloat (differ (pixel (part, x, y), pixel (whole, x, y)), ==, 0);
    }
}

/* Automatic geometry */

static void
test_automatic (void)
{
  static const char *const kinds[] = { "linear", "texture", "triangles", "lattice",
                                       "coons",  "tensor",  "paths" };
  g_autoptr (Picture)      radial = paint ("M8 18H88V78H8Z", "'kind': 'radial', 'reverse': true");

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autofree char    *members = g_strdup_printf ("'kind': '%s', 'angle': 90", kinds[i]);
      g_autoptr (Picture) picture = paint ("M8 18H88V78H8Z", members);

      FOR_PIXELS (x, y, ((ChiaroRect) { 8, 18, 80, 60 }))
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], (77.5 - y) / 60, 0.003);
    }

  FOR_PIXELS (x, y, ((ChiaroRect) { 8, 18, 80, 60 }))
    g_assert_cmpfloat_with_epsilon (pixel (radial, x, y)[0], 1 - hypot (x - 47.5, y - 47.5) / 50,
                                    0.003);
}

/* Textures and meshes */

static void
test_texture (void)
{
  g_autoptr (ChiaroScene) scene =
      paint_scene ("M0 0H96V96H0Z", "'kind': 'texture', 'spread': 'reflect'");
  g_autoptr (GRand)       rand = g_rand_new_with_seed (1);
  g_autoptr (ChiaroImage) image = NULL;
  g_autoptr (GError)      error = NULL;
  float                   texels[8][16][4];

  for (int i = 0; i < 8 * 16 * 4; i++)
    texels[i / 64][i / 4 % 16][i % 4] = i % 4 == 3 ? 1 : (float) g_rand_double (rand);
  chiaro_shape_set_texture (first_shape (scene), "noise");
  g_assert_null (chiaro_scene_solve (scene, 1, NULL, &error));
  g_assert_nonnull (strstr (error->message, "noise"));

  image = chiaro_image_new (16, 8, babl_format ("R'G'B'A float"), texels, NULL);
  chiaro_scene_set_texture (scene, "noise", image);
  for (int reflects = 0; reflects < 2; reflects++)
    {
      g_autoptr (Picture) picture = NULL;

      first_object (scene)->settings.paint.spread =
          reflects ? CHIARO_SPREAD_REFLECT : CHIARO_SPREAD_REPEAT;
      picture = draw_scene (scene);
      FOR_PIXELS (x, y, AREA)
        g_assert_cmpfloat (differ (pixel (picture, x, y),
                                   texels[reflects && y / 8 % 2 ? 7 - y % 8 : y % 8]
                                         [reflects && x / 16 % 2 ? 15 - x % 16 : x % 16]),
                           <, 1e-3);
    }
}

static void
test_sampled_function (void)
{
  g_autoptr (Picture) picture = paint (
      SQUARE, "'kind': 'texture', 'rows': 1, 'columns': 1, 'colors': ['black', 'red', 'lime', "
              "'white'], 'points': [[0, 0], [1, 0], [0, 1]], 'transform': [0, 60, -40, 0, 70, "
              "10], 'extend-start': false, 'extend-end': false");

  g_assert_cmpfloat_with_epsilon (picture_area (picture), 2400, 0.1);
  FOR_PIXELS (x, y, ((ChiaroRect) { 30, 10, 40, 60 }))
    {
      float u = ((float) y - 9.5f) / 60, v = (69.5f - (float) x) / 40;

      g_assert_cmpfloat (differ (pixel (picture, x, y), (float[]) { u, v, u * v, 1 }), <, 1e-3);
    }
}

static void
test_ramp_at_each_pixel (void)
{
  g_autoptr (Picture) triangle = paint (
      SQUARE,
      "'kind': 'triangles', 'points': [[0, 0], [96, 0], [48, 95]], 'colors': [0, 0, 1], " RGB_RAMP);
  g_autoptr (ChiaroScene) scene = paint_scene ("M0 0H96L48 95Z", "'kind': 'paths', " RGB_RAMP);
  g_autoptr (Picture)     stroke = NULL;

  g_assert_cmpfloat (differ (pixel (triangle, 48, 47), (float[]) { 0, 1, 0, 1 }), <, 0.02);
  g_assert_true (
      chiaro_scene_parse_paint (scene, &(ChiaroPaintText) { .colors = "0; 0; 1" }, NULL));
  stroke = draw_scene (scene);
  g_assert_cmpfloat (compare (triangle, stroke), <, 2.0 / 255);
}

static void
test_strokes (void)
{
  g_autoptr (ChiaroScene) scene = paint_scene (
      "M10 10C30 0 50 20 70 10C80 30 60 50 70 70L10 70Z M70 10L92 45L70 70C60 50 80 30 70 10Z",
      "'kind': 'paths'");
  g_autoptr (Picture) coons = paint (
      SQUARE,
      "'kind': 'coons', 'rows': 1, 'columns': 1, 'colors': ['red', 'lime', 'white', 'blue'], "
      "'points': [[10, 10], [30, 0], [50, 20], [70, 10], [10, 30], [80, 30], [10, 50], [60, "
      "50], [10, 70], [30, 70], [50, 70], [70, 70]]");
  g_autoptr (Picture) picture = NULL;

  g_assert_true (chiaro_scene_parse_paint (
      scene, &(ChiaroPaintText) { .colors = "red; lime; blue; white; lime; black; blue" }, NULL));
  picture = draw_scene (scene);
  FOR_PIXELS (x, y, ((ChiaroRect) { 12, 16, 52, 52 }))
    g_assert_cmpfloat (differ (pixel (picture, x, y), pixel (coons, x, y)), <, 1.0 / 255);

  /* Along the side that the patch and the triangle share. */
  FOR_PIXELS (x, y, ((ChiaroRect) { 60, 25, 17, 30 }))
    g_assert_cmpfloat (pixel (picture, x, y)[3], ==, 1);
}

/* A 2 x 2 mesh with a white center and a black rim, as a grid and as four strokes. */
static void
test_bicubic (void)
{
  g_autoptr (ChiaroScene) grid = paint_scene (
      SQUARE,
      "'kind': 'coons', 'rows': 2, 'columns': 2, 'colors': [0, 0, 0, 0, 'white', 0, 0, 0, 0]");
  g_autoptr (ChiaroScene) strokes = paint_scene (
      "M48 48H0V0H48Z M48 48V0H96V48Z M48 48V96H96V48Z M48 48V96H0V48Z", "'kind': 'paths'");

  CHIARO_FOR_ANCHORS (at, first_object (strokes))
    chiaro_shape_set_color (at.shape, at.number, &(ChiaroColor) { at.index == 0, 0, 0, 1 });

  for (int i = 0; i < 4; i++)
    {
      ChiaroScene        *scene = i < 2 ? grid : strokes;
      g_autoptr (Picture) picture = NULL;
      double              jump;

      first_object (scene)->settings.paint.bicubic = i % 2;
      picture = draw_scene (scene);
      jump = 2 * (pixel (picture, 47, 40)[0] - pixel (picture, 46, 40)[0]);
      g_assert_true (i % 2 ? fabs (jump) < 0.006 : jump > 0.03);
    }
}

static ChiaroColor
look_at_plane (ChiaroPoint p, gpointer disc)
{
  if (disc && hypot (p.x - 48, p.y - 48) > 39)
    return (ChiaroColor) { 0, 0, 1, 1 };

  return (ChiaroColor) { p.x / SIDE, p.y / SIDE, 0, 1 };
}

static void
test_sampling (void)
{
  for (int clips = 0; clips < 2; clips++)
    {
      g_autoptr (ChiaroScene) scene =
          paint_scene ("M8 48A40 40 0 0 0 88 48A40 40 0 0 0 8 48Z", "'kind': 'coons'");
      g_autoptr (Picture) picture = NULL;

      first_object (scene)->settings.paint.clip = clips;
      g_assert_true (chiaro_scene_sample_paint (scene, look_at_plane, clips ? scene : NULL, NULL));
      picture = draw_scene (scene);
      g_assert_cmpfloat_with_epsilon (picture_area (picture), clips ? 1600 * G_PI : 6400, 2);
      FOR_PIXELS (x, y, AREA)
        g_assert_cmpfloat (pixel (picture, x, y)[2], <, 1e-4);
      g_assert_cmpfloat_with_epsilon (pixel (picture, 40, 55)[0], 40.5 / SIDE, 0.002);
      g_assert_cmpfloat_with_epsilon (pixel (picture, 40, 55)[1], 55.5 / SIDE, 0.002);
    }
}

static void
test_errors (void)
{
  static const char *const cases[][3] = {
    { SQUARE, "'kind': 'conic'", "must be one of" },
    { SQUARE, "'points': [[1, 2]]", "is 1, but this paint takes 2" },
    { SQUARE, "'points': [[1, 2], [1, 2]]", "same point" },
    { SQUARE, "'points': [[1, 2], [1e8, 2]]", "paint.points[1]" },
    { SQUARE, "'points': 5", "must be a list" },
    { SQUARE, "'colors': ['red']", "no vertices" },
    { SQUARE, "'transform': [1, 2, 2, 4, 0, 0]", "cannot be inverted" },
    { SQUARE, "'transform': [1, 2]", "six numbers" },
    { SQUARE, "'kind': 'radial', 'points': [[1, 2]]", "A circle is three numbers" },
    { SQUARE, "'kind': 'radial', 'points': [[1, 2, -3]]", "not negative" },
    { SQUARE, "'kind': 'radial', 'points': [[1, 2, 0]]", "radius is 0" },
    { SQUARE, "'kind': 'circles', 'points': [[1, 2, 3], [1, 2, 3]]", "same circle" },
    { SQUARE, "'kind': 'texture', 'points': [[0, 0], [1, 1], [2, 2]]", "on a line" },
    { SQUARE, "'kind': 'coons', 'rows': 1, 'columns': 1, 'points': [[0, 0]]", "takes 12" },
    { SQUARE, "'kind': 'coons', 'colors': [0, 1]", "vertices is 16" },
    { SQUARE, "'kind': 'coons', 'colors': [true]", "paint.colors[0]" },
    { SQUARE, "'kind': 'coons', 'rows': 0", "paint.rows" },
    { SQUARE, "'kind': 'coons', 'transform': [1, 0, 0, 1, 500, 0]", "covers no part" },
    { "M0 0H9L12 5L9 9H0Z", "'kind': 'paths'", "three or four anchors" },
    { "M0 0H9", "", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError)      error = NULL;
      g_autoptr (ChiaroScene) scene = try_scene (cases[i][0], cases[i][1], &error);

      g_assert_null (scene ? chiaro_scene_solve (scene, 1, NULL, &error) : NULL);
      if (! strstr (error->message, cases[i][2]))
        g_error ("%s gave: %s", cases[i][1], error->message);
    }
}

/* Whatever is accepted gives finite pixels. */
static void
test_extremes (void)
{
  static const double sizes[] = { 0, 1e-7, 1e-3, 1, 48, -48, 1e4, 1e7 };
  g_autoptr (GRand)   rand = g_rand_new_with_seed (7);

#define SIZE sizes[g_rand_int_range (rand, 0, G_N_ELEMENTS (sizes))]
  for (guint32 i = 0; i < count_rounds (48); i++)
    {
      g_autoptr (ChiaroScene)   scene = paint_scene ("M0 0H16V16H0Z", "");
      g_autoptr (ChiaroSurface) surface = NULL;
      g_autoptr (Picture)       picture = NULL;

      first_object (scene)->settings.paint.kind =
          chiaro_object_edit_geometry (first_object (scene))->kind = i % 4;
      first_object (scene)->settings.paint.spread = i % 3;
      for (int k = 0; k < chiaro_paint_geometry_count_points (
                              chiaro_object_get_geometry (first_object (scene)));
           k++)
        g_array_append_vals (chiaro_object_edit_geometry (first_object (scene))->points,
                             &(ChiaroPoint) { SIZE, SIZE }, 1);
      chiaro_object_edit_geometry (first_object (scene))->radii[0] = fabs (SIZE);
      chiaro_object_edit_geometry (first_object (scene))->radii[1] = fabs (SIZE);
      chiaro_object_edit_geometry (first_object (scene))->transform =
          (ChiaroMatrix) { SIZE, SIZE, SIZE, SIZE, SIZE, SIZE };
      surface = chiaro_scene_solve (scene, 1, NULL, NULL);
      picture = surface ? render (surface, AREA, NULL, "R'aG'aB'aA float") : NULL;
      for (int k = 0; picture && k < 4 * SIDE * SIDE; k++)
        g_assert_true (picture->pixels[k] > -0.001 && picture->pixels[k] < 1.001);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_numbered_tests ("/paint/cairo", (const char *const[]) { "linear", "radial", "circles" }, 3,
                      test_cairo);
  g_test_add_func ("/paint/circles/extend-flags", test_extend_flags);
  g_test_add_func ("/paint/circles/area", test_cone_area);
  g_test_add_func ("/paint/antialiasing", test_antialiasing);
  g_test_add_func ("/paint/fine-repeats", test_fine_repeats);
  g_test_add_func ("/paint/any-rectangle", test_any_rectangle);
  g_test_add_func ("/paint/automatic", test_automatic);
  g_test_add_func ("/paint/texture", test_texture);
  g_test_add_func ("/paint/sampled-function", test_sampled_function);
  g_test_add_func ("/paint/ramp-at-each-pixel", test_ramp_at_each_pixel);
  g_test_add_func ("/paint/strokes", test_strokes);
  g_test_add_func ("/paint/sampling", test_sampling);
  g_test_add_func ("/paint/errors", test_errors);
  g_test_add_func ("/paint/extremes", test_extremes);
  g_test_add_func ("/paint/bicubic", test_bicubic);

  return g_test_run ();
}
