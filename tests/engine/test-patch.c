/* Triangles and patches, against cairo and against the patch's own equations. */
#include <cairo.h>

#include "patch/sheets.h"
#include "support.h"

#define SIZE   256
#define CANVAS ((ChiaroRect) { 0, 0, SIZE, SIZE })
#define LEVEL  (1 / 255.0)

#define PREMULTIPLIED "R'aG'aB'aA float"
#define STRAIGHT      "R'G'B'A float"

static const ChiaroTint BLACK = { .color = { 0, 0, 0, 1 } }, WHITE = { .color = { 1, 1, 1, 1 } };

static ChiaroPatchOptions
usual_options (void)
{
  ChiaroPatchOptions options;

  chiaro_patch_options_init (&options);
  return options;
}

static Picture *
draw (ChiaroSurface *surface, ChiaroRect rect, double zoom, const char *format)
{
  Picture *picture = render (surface, rect, &(ChiaroMatrix) { zoom, 0, 0, zoom, 0, 0 }, format);

  chiaro_surface_unref (surface);
  return picture;
}

static ChiaroSurface *
of_patches (const ChiaroPatch *patches, int n, ChiaroPatchOptions options)
{
  ChiaroSurface *surface = chiaro_surface_new (FALSE);

  g_assert_true (chiaro_surface_add_patches (surface, patches, n, &options, NULL));
  return surface;
}

static ChiaroSurface *
of_triangles (const ChiaroGouraud *triangles, int n, ChiaroPatchOptions options)
{
  ChiaroSurface *surface = chiaro_surface_new (FALSE);

  g_assert_true (chiaro_surface_add_triangles (surface, triangles, n, &options, NULL));
  return surface;
}

static ChiaroSurface *
of_grid (const ChiaroPatchGrid *grid, ChiaroPatchOptions options)
{
  ChiaroSurface *surface = chiaro_surface_new (FALSE);

  g_assert_true (chiaro_surface_add_patch_grid (surface, grid, &options, NULL));
  return surface;
}

/* Its red is u and its green is v. */
static ChiaroPatch
flat_patch (ChiaroBox box)
{
  ChiaroPatch patch;

  for (int j = 0; j < 4; j++)
    for (int i = 0; i < 4; i++)
      {
        patch.points[j][i] = (ChiaroPoint) { box.x0 + (box.x1 - box.x0) * i / 3,
                                             box.y0 + (box.y1 - box.y0) * j / 3 };
        patch.tints[j % 2][i % 2] = (ChiaroTint) { .color = { i % 2, j % 2, 0, 1 } };
      }

  return patch;
}

static void
paint_flat (ChiaroPatch *patch, ChiaroColor color)
{
  for (int i = 0; i < 4; i++)
    patch->tints[i / 2][i % 2].color = color;
}

static ChiaroTint
random_tint (GRand *rand, gboolean is_opaque)
{
  ChiaroTint tint = BLACK;

  tint.color.r = g_rand_double (rand);
  tint.color.g = g_rand_double (rand);
  tint.color.b = g_rand_double (rand);
  tint.color.a = is_opaque ? 1 : g_rand_double (rand);
  return tint;
}

static void
shake (ChiaroPoint *point, GRand *rand, double reach)
{
  point->x += g_rand_double_range (rand, -reach, reach);
  point->y += g_rand_double_range (rand, -reach, reach);
}

/* Against cairo */

static void
color_corner (cairo_pattern_t *mesh, guint corner, ChiaroColor color)
{
  cairo_mesh_pattern_set_corner_color_rgba (mesh, corner, color.r, color.g, color.b, color.a);
}

static void
add_cairo_patch (cairo_pattern_t *mesh, const ChiaroPatch *patch, gboolean tensor)
{
  static const int ring[13][2] = { { 0, 0 }, { 1, 0 }, { 2, 0 }, { 3, 0 }, { 3, 1 },
                                   { 3, 2 }, { 3, 3 }, { 2, 3 }, { 1, 3 }, { 0, 3 },
                                   { 0, 2 }, { 0, 1 }, { 0, 0 } };
  ChiaroPoint      p[13];

  for (int k = 0; k < 13; k++)
    p[k] = patch->points[ring[k][0]][ring[k][1]];

  cairo_mesh_pattern_begin_patch (mesh);
  cairo_mesh_pattern_move_to (mesh, p[0].x, p[0].y);
  for (gsize k = 0; k < 4; k++)
    {
      const ChiaroPoint *q = p + 3 * k;
      int                j = ring[3 * k][0] / 3, i = ring[3 * k][1] / 3;
      ChiaroPoint        inner = patch->points[1 + j][1 + i];

      cairo_mesh_pattern_curve_to (mesh, q[1].x, q[1].y, q[2].x, q[2].y, q[3].x, q[3].y);
      color_corner (mesh, k, patch->tints[j][i].color);
      if (tensor)
        cairo_mesh_pattern_set_control_point (mesh, k, inner.x, inner.y);
    }
  cairo_mesh_pattern_end_patch (mesh);
}

static gboolean
is_inner (const Picture *mask, int x, int y)
{
  FOR_PIXELS (column, row, ((ChiaroRect) { x - 2, y - 2, 5, 5 }))
    if (column < 0 || row < 0 || column >= mask->rect.width || row >= mask->rect.height ||
        pixel (mask, column, row)[3] == 0)
      return FALSE;

  return TRUE;
}

/* In 8-bit levels. Takes over both. cairo gives a pixel the color of any point in it, so the
 * pictures are large enough for colors to change by under a level within one. */
static double
differ_from_cairo (ChiaroSurface *surface, cairo_pattern_t *mesh, int zoom)
{
  ChiaroRect          rect = { 0, 0, zoom * SIZE, zoom * SIZE };
  g_autoptr (Picture) ours = draw (surface, rect, zoom, PREMULTIPLIED);
  cairo_surface_t    *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, rect.width, rect.height);
  cairo_t *cr = cairo_create (image);
  double   worst = 0;
  int      n_compared = 0;

  cairo_scale (cr, zoom, zoom);
  cairo_set_source (cr, mesh);
  cairo_paint (cr);
  cairo_surface_flush (image);
  FOR_PIXELS (x, y, rect)
    if ((x + y) % 5 == 0 && is_inner (ours, x, y))
      {
        guint32 argb;

        memcpy (&argb, cairo_image_surface_get_data (image) + 4 * ((gsize) y * rect.width + x), 4);
        for (int k = 0; k < 4; k++)
          worst = fmax (worst, fabs (round (pixel (ours, x, y)[k] * 255.0) -
                                     (argb >> (k < 3 ? 16 - 8 * k : 24) & 255)));
        n_compared++;
      }
  g_assert_cmpint (n_compared, >, 10000);

  cairo_destroy (cr);
  cairo_surface_destroy (image);
  cairo_pattern_destroy (mesh);
  return worst;
}

static void
test_cairo_triangles (void)
{
  ChiaroPatchOptions options = usual_options ();
  double             worst = 0;

  options.straight_alpha = TRUE;
  for (guint32 seed = 0; seed < count_rounds (IS_SANITIZED ? 2 : 8); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      cairo_pattern_t  *mesh = cairo_pattern_create_mesh ();
      ChiaroGouraud     triangle = { .points = { { 25, 25 }, { 231, 40 }, { 100, 231 } } };

      cairo_mesh_pattern_begin_patch (mesh);
      for (guint k = 0; k < 3; k++)
        {
          shake (&triangle.points[k], rand, 25);
          triangle.tints[k] = random_tint (rand, seed % 2 == 0);
          cairo_mesh_pattern_line_to (mesh, triangle.points[k].x, triangle.points[k].y);
          color_corner (mesh, k, triangle.tints[k].color);
        }
      cairo_mesh_pattern_end_patch (mesh);
      worst = fmax (worst, differ_from_cairo (of_triangles (&triangle, 1, options), mesh, 4));
    }

  g_test_message ("greatest difference: %g levels", worst);
  g_assert_cmpfloat (worst, <=, 2);
}

static void
test_cairo_patches (gconstpointer data)
{
  gboolean           tensor = GPOINTER_TO_INT (data);
  ChiaroPatchOptions options = usual_options ();
  double             worst = 0;

  options.straight_alpha = TRUE;
  options.detail = 4;
  for (guint32 seed = 0; seed < count_rounds (IS_SANITIZED ? 2 : 8); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      cairo_pattern_t  *mesh = cairo_pattern_create_mesh ();
      ChiaroPatch       patch = flat_patch ((ChiaroBox) { 20, 20, 236, 236 });

      for (int k = 0; k < 16; k++)
        shake (&patch.points[k / 4][k % 4], rand, 20);
      for (int k = 0; k < 4; k++)
        patch.tints[k / 2][k % 2] = random_tint (rand, seed % 2 == 0);
      add_cairo_patch (mesh, &patch, tensor);
      if (! tensor)
        chiaro_patch_make_coons (&patch);
      worst = fmax (worst, differ_from_cairo (of_patches (&patch, 1, options), mesh, 4));
    }

  g_test_message ("greatest difference: %g levels", worst);
  g_assert_cmpfloat (worst, <=, 2);
}

/* Seams and outlines */

static void
test_seam (void)
{
  ChiaroPatch         patches[] = { flat_patch ((ChiaroBox) { -80, -60, 0, 60 }),
                                    flat_patch ((ChiaroBox) { 0, -60, 80, 60 }) };
  double              c = cos (17 * G_PI / 180), s = sin (17 * G_PI / 180);
  ChiaroPatchOptions  options = usual_options ();
  g_autoptr (Picture) picture = NULL;

  options.transform = (ChiaroMatrix) { c, s, -s, c, 128.3, 128.1 };
  for (int i = 0; i < 2; i++)
    paint_flat (&patches[i], (ChiaroColor) { 0.2, 0.4, 0.6, 0.5 });
  picture = draw (of_patches (patches, 2, options), CANVAS, 1, STRAIGHT);

  FOR_PIXELS (x, y, ((ChiaroRect) { 88, 88, 80, 80 }))
    g_assert_cmpfloat (pixel (picture, x, y)[3], ==, 0.5);
  g_assert_cmpfloat_with_epsilon (picture_area (picture), 0.5 * 160 * 120, 0.05);
}

/* The two share a curved side, but one is far more distorted, and runs the other way. */
static void
test_curved_beside_flat (void)
{
  for (int zoom = 1; zoom <= 8; zoom *= 8)
    {
      ChiaroPatch         patches[] = { flat_patch ((ChiaroBox) { 0, 0, 60, 120 }),
                                        flat_patch ((ChiaroBox) { 120, 120, 60, 0 }) };
      g_autoptr (Picture) picture = NULL;

      patches[0].points[1][3] = patches[1].points[2][3] = (ChiaroPoint) { 75, 30 };
      patches[0].points[2][3] = patches[1].points[1][3] = (ChiaroPoint) { 50, 70 };
      patches[0].points[1][1] = (ChiaroPoint) { 55, 100 };
      patches[0].points[2][2] = (ChiaroPoint) { 5, 10 };
      picture = draw (of_patches (patches, 2, usual_options ()),
                      (ChiaroRect) { 0, 0, 120 * zoom, 120 * zoom }, zoom, STRAIGHT);

      FOR_PIXELS (x, y, picture->rect)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], 1, 1e-5);
    }
}

/* However its inner points fold it, a grid with a square rim covers that square once. */
static void
test_random_grids (void)
{
  for (guint32 seed = 0; seed < count_rounds (12); seed++)
    {
      g_autoptr (GRand)   rand = g_rand_new_with_seed (seed);
      g_autoptr (Picture) picture = NULL;
      ChiaroPoint         points[10 * 10];
      ChiaroTint          tints[4 * 4];
      ChiaroPatchGrid     grid = { 3, 3, points, tints, seed % 2 == 0, seed % 3 == 0 };

      FOR_PIXELS (i, j, ((ChiaroRect) { 0, 0, 10, 10 }))
        {
          points[10 * j + i] = (ChiaroPoint) { 10 * i, 10 * j };
          if (i % 9 != 0 && j % 9 != 0)
            shake (&points[10 * j + i], rand, 3.0 * (seed % 12));
          tints[j / 3 * 4 + i / 3] = random_tint (rand, TRUE);
          tints[j / 3 * 4 + i / 3].color.a = 0.5;
        }
      picture =
          draw (of_grid (&grid, usual_options ()), (ChiaroRect) { 0, 0, 90, 90 }, 1, STRAIGHT);
      FOR_PIXELS (x, y, picture->rect)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3], 0.5, 1e-5);
    }
}

static void
test_outline_and_clip (void)
{
  /* Under a parabola 60 px high lie two thirds of its box. */
  ChiaroPatch        patch = flat_patch ((ChiaroBox) { 20.5, 100, 200.5, 200.25 });
  ChiaroPoint        half[] = { { 110.5, 0 }, { 300, 0 }, { 300, 200.25 }, { 110.5, 200.25 } };
  ChiaroRings        clip = { .points = half, .ends = (int[]) { 4 }, .n_points = 4, .n_rings = 1 };
  ChiaroPatchOptions options = usual_options ();

  patch.points[0][1].y = patch.points[0][2].y = 20;
  for (int n = 1; n <= 2; n++, options.clip = &clip)
    {
      g_autoptr (Picture) picture = draw (of_patches (&patch, 1, options), CANVAS, 1, STRAIGHT);

      g_assert_cmpfloat_with_epsilon (picture_area (picture), 180 * (100.25 + 40) / n, 0.6);
      g_assert_cmpfloat_with_epsilon (pixel (picture, 150, 200)[3], 0.25, 1e-4);
      g_assert_cmpfloat_with_epsilon (pixel (picture, 150, 200)[1], 1, LEVEL);
    }
}

/* A jump between neighbors, and the edge of a triangle that lies over another. */
static void
test_jumps (void)
{
  ChiaroGouraud triangles[] = {
    { { { 0, 0 }, { 100, 0 }, { 100, 100 } }, { WHITE, WHITE, WHITE } },
    { { { 0, 0 }, { 100, 100 }, { 0, 100 } }, { BLACK, BLACK, BLACK } },
    { { { 70.5, 10 }, { 70.5, 40 }, { 90, 20 } }, { BLACK, BLACK, BLACK } },
  };
  g_autoptr (Picture) picture =
      draw (of_triangles (triangles, 3, usual_options ()), CANVAS, 1, STRAIGHT);

  g_assert_cmpfloat_with_epsilon (pixel (picture, 50, 50)[0], 0.5, 0.13);
  g_assert_cmpfloat_with_epsilon (pixel (picture, 70, 25)[0], 0.5, 0.01);
  g_assert_cmpfloat (pixel (picture, 75, 25)[0], ==, 0);
  g_assert_cmpfloat_with_epsilon (picture_area (picture), 10000, 0.01);
}

/* Accuracy at 800% */

static void
test_no_facets (void)
{
  ChiaroPatch         patch = flat_patch ((ChiaroBox) { 0, 0, 120, 120 });
  ChiaroPatchOptions  options = usual_options ();
  g_autoptr (Picture) picture = NULL;
  double              worst = 0, worst_kink = 0;

  options.detail = 8;
  patch.points[1][1] = (ChiaroPoint) { 70, 20 };
  patch.points[1][2] = (ChiaroPoint) { 105, 65 };
  patch.points[2][2] = (ChiaroPoint) { 55, 100 };
  patch.points[2][1] = (ChiaroPoint) { 15, 55 };
  picture = draw (of_patches (&patch, 1, options), (ChiaroRect) { 0, 0, 960, 960 }, 8, STRAIGHT);

  FOR_PIXELS (x, y, ((ChiaroRect) { 1, 1, 958, 958 }))
    {
      const float *uv = pixel (picture, x, y);
      ChiaroPoint  center = { (x + 0.5) / 8, (y + 0.5) / 8 };

      worst =
          fmax (worst, 8 * chiaro_point_distance (chiaro_patch_at (&patch, uv[0], uv[1]), center));
      for (int k = 0; k < 2; k++)
        worst_kink = fmax (worst_kink, fabsf (uv[k - 4] - 2 * uv[k] + uv[k + 4]));
    }

  g_test_message ("off by %g px; slope changes by %g levels a pixel", worst, worst_kink / LEVEL);
  g_assert_cmpfloat (worst, <, 0.5);
  g_assert_cmpfloat (worst_kink, <, 0.05 * LEVEL);
}

/* Every point of the patch is hidden only by one with a greater v, or the same v and a greater u.
 */
static void
test_fold (gconstpointer data)
{
  int                 kind = GPOINTER_TO_INT (data);
  ChiaroPatch         patch = flat_patch ((ChiaroBox) { 30, 30, 90, 90 });
  ChiaroPatchOptions  options = usual_options ();
  g_autoptr (Picture) picture = NULL;
  int                 n_hidden = 0, n_wrong = 0;

  options.detail = 8;
  for (int k = 0; k < 4; k++)
    for (int side = 1; side <= 2; side++)
      if (kind == 0)
        patch.points[side][k].y += side == 1 ? 110 : -110;
      else
        patch.points[k][side] = chiaro_point_step (patch.points[k][side],
                                                   (ChiaroPoint) { 110, kind == 2 ? 6 * k - 9 : 0 },
                                                   side == 1 ? 1 : -1);
  picture = draw (of_patches (&patch, 1, options), (ChiaroRect) { 0, 0, 960, 960 }, 8, STRAIGHT);

  FOR_PIXELS (i, j, ((ChiaroRect) { 2, 2, 197, 197 }))
    {
      ChiaroPoint  p = chiaro_patch_at (&patch, i / 200.0, j / 200.0);
      const float *shown = pixel (picture, (int) (8 * p.x), (int) (8 * p.y));
      double       du = shown[0] - i / 200.0, dv = shown[1] - j / 200.0;

      g_assert_cmpfloat (shown[3], >, 0);
      n_hidden += hypot (du, dv) > 0.1;
      n_wrong += kind == 0 ? dv < -0.03 &&
                                 fabs (chiaro_patch_at (&patch, shown[0], shown[1]).y - p.y) < 0.1
                 : kind == 1 ? du < -0.03 &&
                                   fabs (chiaro_patch_at (&patch, shown[0], shown[1]).x - p.x) < 0.1
                             : dv < -0.005;
    }

  g_test_message ("%d hidden, %d wrong", n_hidden, n_wrong);
  g_assert_cmpint (n_hidden, >, 10000);
  g_assert_cmpint (n_wrong, ==, 0);
}

/* Colors */

static ChiaroRamp *
two_segments (ChiaroColor a, ChiaroColor b, ChiaroColor c, ChiaroColor d)
{
  ChiaroSegment segments[] = {
    { .left = 0, .middle = 0.25, .right = 0.5, .left_color = a, .right_color = b },
    { .left = 0.5, .middle = 0.75, .right = 1, .left_color = c, .right_color = d }
  };

  return chiaro_ramp_new (segments, 2, NULL);
}

static void
test_ramp (void)
{
  ChiaroColor            green = { 0, 1, 0, 1 };
  g_autoptr (ChiaroRamp) ramp =
      two_segments ((ChiaroColor) { 1, 0, 0, 1 }, green, green, (ChiaroColor) { 0, 0, 1, 1 });
  ChiaroGouraud       triangle = { { { 0, 0 }, { 250, 0 }, { 125, 201 } },
                                   { { .t = 0 }, { .t = 0 }, { .t = 1 } } };
  ChiaroPatchOptions  options = usual_options ();
  g_autoptr (Picture) picture = NULL;

  options.ramp = ramp;
  picture = draw (of_triangles (&triangle, 1, options), CANVAS, 1, STRAIGHT);
  for (int y = 0; y < 198; y++)
    {
      double t = (y + 0.5) / 201;

      g_assert_cmpfloat_with_epsilon (pixel (picture, 125, y)[0], fmax (1 - 2 * t, 0), LEVEL);
      g_assert_cmpfloat_with_epsilon (pixel (picture, 125, y)[1], 1 - fabs (2 * t - 1), LEVEL);
    }
}

static void
test_hard_stop (void)
{
  g_autoptr (ChiaroRamp) ramp = two_segments (BLACK.color, BLACK.color, WHITE.color, WHITE.color);
  ChiaroPatch            patch = flat_patch ((ChiaroBox) { 0, 0.25, 200, 200.25 });
  ChiaroPatchOptions     options = usual_options ();
  g_autoptr (Picture)    picture = NULL;

  options.ramp = ramp;
  patch.tints[0][0].t = patch.tints[0][1].t = -1;
  patch.tints[1][0].t = patch.tints[1][1].t = 2;
  picture = draw (of_patches (&patch, 1, options), CANVAS, 1, STRAIGHT);
  for (int y = 0; y < 200; y++)
    g_assert_cmpfloat_with_epsilon (pixel (picture, 77, y)[0], y == 100 ? 0.75 : y > 100, LEVEL);
}

static void
test_alpha_and_spaces (void)
{
  ChiaroPatch        patch = flat_patch ((ChiaroBox) { 0, 0, 101, 101 });
  ChiaroPatchOptions options = usual_options ();

  /* Half way from black to white: sRGB's 0.5, half the light, and an eighth of it. */
  const double middles[] = { 0.5, 0.7354, 0.3886 };

  for (int space = 0; space < 3; space++)
    for (int straight = 0; straight < 2; straight++)
      {
        g_autoptr (Picture) picture = NULL;

        patch.tints[0][0] = patch.tints[1][0] = WHITE;
        patch.tints[0][1] = patch.tints[1][1] = (ChiaroTint) { 0 };
        options.blend_space = space;
        options.straight_alpha = straight;
        picture = draw (of_patches (&patch, 1, options), CANVAS, 1, STRAIGHT);
        g_assert_cmpfloat_with_epsilon (pixel (picture, 50, 30)[0], straight ? middles[space] : 1,
                                        0.001);
        g_assert_cmpfloat_with_epsilon (pixel (picture, 50, 30)[3], 0.5, 0.001);
      }
}

/* The greatest change of slope across the two lines where the patches of a 2 x 2 mesh meet. */
static double
measure_crease (gboolean bicubic, ChiaroTint right)
{
  static const double places[7] = { 0, 30, 60, 90, 140, 190, 240 };
  ChiaroPoint         points[7 * 7];
  ChiaroTint          tints[] = { BLACK, BLACK, BLACK, BLACK, WHITE, right, BLACK, BLACK, BLACK };
  g_autoptr (Picture) picture = NULL;
  double              worst = 0;

  for (int i = 0; i < 7 * 7; i++)
    points[i] = (ChiaroPoint) { places[i % 7], places[i / 7] };
  picture =
      draw (of_grid (&(ChiaroPatchGrid) { 2, 2, points, tints, FALSE, bicubic }, usual_options ()),
            CANVAS, 1, STRAIGHT);

  g_assert_cmpfloat_with_epsilon (pixel (picture, 90, 90)[0], 1, 0.01);
  for (int i = 0; i < 240; i++)
    {
      worst = fmax (worst, fabsf (*pixel (picture, 88, i) - *pixel (picture, 89, i) -
                                  *pixel (picture, 90, i) + *pixel (picture, 91, i)));
      worst = fmax (worst, fabsf (*pixel (picture, i, 88) - *pixel (picture, i, 89) -
                                  *pixel (picture, i, 90) + *pixel (picture, i, 91)));
    }

  return worst;
}

static void
test_bicubic (void)
{
  /* A parabola's own bend is 2/90² a pixel, and the two slopes are taken two pixels apart. */
  g_assert_cmpfloat (measure_crease (FALSE, BLACK), >, 1 / 90.0);
  g_assert_cmpfloat (measure_crease (TRUE, BLACK), <, 4 / (90.0 * 90));
  g_assert_cmpfloat (measure_crease (TRUE, (ChiaroTint) { .color = { 2, 2, 2, 1 } }), <,
                     8 / (90.0 * 90));
}

/* Loose patches find their neighbors, in any order and whichever way they are turned. */
static void
test_bicubic_patches (void)
{
  g_autoptr (GRand)   rand = g_rand_new_with_seed (1);
  ChiaroPoint         points[7 * 10];
  ChiaroTint          tints[3 * 4];
  ChiaroPatchGrid     grid = { 2, 3, points, tints, FALSE, TRUE };
  ChiaroPatch         patches[6];
  ChiaroPatchOptions  options = usual_options ();
  g_autoptr (Picture) whole = NULL;
  g_autoptr (Picture) loose = NULL;

  FOR_PIXELS (i, j, ((ChiaroRect) { 0, 0, 10, 7 }))
    {
      points[10 * j + i] = (ChiaroPoint) { 10 + 25 * i, 10 + 35 * j };
      shake (&points[10 * j + i], rand, 5);
      tints[j / 3 * 4 + i / 3] = random_tint (rand, TRUE);
    }
  for (int p = 0; p < 6; p++)
    {
      ChiaroPatch patch = patches[5 - p] = chiaro_patch_grid_get (&grid, p / 3, p % 3);

      for (int k = 0; k < 16 && p % 2 == 1; k++)
        {
          patches[5 - p].points[k / 4][k % 4] = patch.points[k % 4][3 - k / 4];
          patches[5 - p].tints[k / 2 % 2][k % 2] = patch.tints[k % 2][1 - k / 2 % 2];
        }
    }

  options.bicubic = TRUE;
  whole = draw (of_grid (&grid, options), CANVAS, 1, STRAIGHT);
  loose = draw (of_patches (patches, 6, options), CANVAS, 1, STRAIGHT);
  g_assert_cmpfloat (picture_difference (whole, loose), <, LEVEL / 2);
}

/* Bad input */

static void
assert_refused (const ChiaroPatchGrid *grid, ChiaroPatchOptions options, const char *words)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (FALSE);
  g_autoptr (GError)        error = NULL;

  g_assert_false (chiaro_surface_add_patch_grid (surface, grid, &options, &error));
  g_assert_nonnull (strstr (error->message, words));
  g_assert_cmpuint (surface->sheets->len, ==, 0);
}

static void
test_bad_input (void)
{
  g_autoptr (GCancellable)  canceled = g_cancellable_new ();
  ChiaroPoint               points[16] = { 0 };
  ChiaroTint                tints[] = { WHITE, WHITE, BLACK, WHITE };
  ChiaroPatchGrid           grid = { 1, 1, points, tints, TRUE, TRUE };
  ChiaroPatchOptions        options = usual_options ();
  g_autoptr (ChiaroSurface) empty = of_grid (&grid, options);

  g_assert_true (chiaro_surface_add_triangles (empty, NULL, 0, &options, NULL));
  g_assert_cmpfloat (chiaro_box_size (chiaro_surface_get_bounds (empty)), <, 0);
  assert_refused (&(ChiaroPatchGrid) { .rows = 0, .columns = 1 }, options, "one row");
  assert_refused (&(ChiaroPatchGrid) { .rows = 65536, .columns = 65536 }, options, "more than");

  points[5].y = NAN;
  assert_refused (&grid, options, "not a number");
  points[5].y = 0;
  tints[3].color.a = 2;
  assert_refused (&grid, options, "out of range");
  tints[3] = WHITE;
  g_cancellable_cancel (canceled);
  options.cancellable = canceled;
  assert_refused (&grid, options, "cancel");
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);

  g_test_add_func ("/patch/cairo/gouraud", test_cairo_triangles);
  add_numbered_tests ("/patch/cairo", (const char *[]) { "coons", "tensor" }, 2,
                      test_cairo_patches);
  g_test_add_func ("/patch/seam", test_seam);
  g_test_add_func ("/patch/curved-beside-flat", test_curved_beside_flat);
  g_test_add_func ("/patch/random-grids", test_random_grids);
  g_test_add_func ("/patch/outline-and-clip", test_outline_and_clip);
  g_test_add_func ("/patch/jumps", test_jumps);
  g_test_add_func ("/patch/no-facets", test_no_facets);
  add_numbered_tests ("/patch/fold", (const char *[]) { "in-v", "in-u", "crossing" }, 3, test_fold);
  g_test_add_func ("/patch/ramp", test_ramp);
  g_test_add_func ("/patch/hard-stop", test_hard_stop);
  g_test_add_func ("/patch/alpha-and-spaces", test_alpha_and_spaces);
  g_test_add_func ("/patch/bicubic", test_bicubic);
  g_test_add_func ("/patch/bicubic-patches", test_bicubic_patches);
  g_test_add_func ("/patch/bad-input", test_bad_input);

  return g_test_run ();
}
