/* Tracing masks that cairo has drawn, against the outlines that it drew them from. */
#include <cairo.h>

#include "geometry/bezier.h"
#include "masks.h"
#include "outlines.h"

/* Masks */

static Mask *
draw_in (const ChiaroShape *shape, ChiaroRect rect, cairo_antialias_t antialias)
{
  g_autoptr (ChiaroRings) rings = flatten (shape);
  Mask                   *mask = mask_new (rect);
  cairo_surface_t        *surface = cairo_image_surface_create_for_data (
      cell (mask, rect.x, rect.y), CAIRO_FORMAT_A8, rect.width, rect.height, (int) mask->stride);
  cairo_t *cr = cairo_create (surface);

  cairo_set_antialias (cr, antialias);
  for (int ring = 0; ring < rings->n_rings; ring++)
    {
      cairo_new_sub_path (cr);
      for (int i = chiaro_rings_start (rings, ring); i < rings->ends[ring]; i++)
        cairo_line_to (cr, rings->points[i].x - rect.x, rings->points[i].y - rect.y);
    }
  cairo_fill (cr);
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return mask;
}

static Mask *
draw_mask (const ChiaroShape *shape, int margin, cairo_antialias_t antialias)
{
  g_autoptr (ChiaroRings) rings = flatten (shape);
  ChiaroBox               box = chiaro_box_grow (chiaro_rings_bounds (rings), margin);
  int                     x = (int) floor (box.x0), y = (int) floor (box.y0);

  return draw_in (shape, (ChiaroRect) { x, y, (int) ceil (box.x1) - x, (int) ceil (box.y1) - y },
                  antialias);
}

/* As resampling by half a pixel each way does, which is the worst that a rotation leaves. The
 * picture moves by that half pixel. */
static void
resample (Mask *mask)
{
  ChiaroRect inner = { mask->rect.x, mask->rect.y, mask->rect.width - 1, mask->rect.height - 1 };

  FOR_PIXELS (x, y, inner)
    *cell (mask, x, y) = (*cell (mask, x, y) + *cell (mask, x + 1, y) + *cell (mask, x, y + 1) +
                          *cell (mask, x + 1, y + 1) + 2) /
                         4;
}

/* Shapes */

static ChiaroShape *
from_path (const char *data)
{
  ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_NONZERO);

  g_assert_true (chiaro_shape_add_svg (shape, data, NULL));
  return shape;
}

static void
place (ChiaroShape *shape, double degrees, ChiaroPoint origin)
{
  ChiaroMatrix matrix = rotation (degrees);

  matrix.x0 = origin.x;
  matrix.y0 = origin.y;
  for (guint s = 0; s < shape->strokes->len; s++)
    for (gsize i = 0; i < stroke_of (shape, s)->n_anchors; i++)
      stroke_of (shape, s)->anchors[i] =
          chiaro_anchor_transform (stroke_of (shape, s)->anchors[i], &matrix);
}

static ChiaroPoint
random_point (GRand *random)
{
  double x = g_rand_double_range (random, -50, 50);

  return (ChiaroPoint) { x, g_rand_double_range (random, -50, 50) };
}

static ChiaroShape *
from_points (const ChiaroPoint *points, int n)
{
  g_autofree ChiaroAnchor *anchors = g_new (ChiaroAnchor, n);
  ChiaroShape             *shape = chiaro_shape_new (CHIARO_FILL_NONZERO);

  for (int i = 0; i < n; i++)
    anchors[i] = chiaro_anchor_at (points[i]);
  g_assert_true (chiaro_shape_add_stroke (shape, anchors, n, TRUE, NULL));
  return shape;
}

/* With corners at two radii in turn. */
static ChiaroShape *
polygon (int n, double outer, double inner)
{
  g_autofree ChiaroPoint *points = g_new (ChiaroPoint, n);

  for (int i = 0; i < n; i++)
    points[i] = (ChiaroPoint) { (i % 2 ? inner : outer) * cos ((2 * i + 1) * G_PI / n),
                                (i % 2 ? inner : outer) * sin ((2 * i + 1) * G_PI / n) };
  return from_points (points, n);
}

static ChiaroShape *
ellipse (double a, double b)
{
  ChiaroPoint points[720];

  for (int i = 0; i < 720; i++)
    points[i] = (ChiaroPoint) { a * cos (i * G_PI / 360), b * sin (i * G_PI / 360) };
  return from_points (points, 720);
}

/* Checks */

static gboolean
is_corner (const ChiaroStroke *stroke, gsize i)
{
  const ChiaroAnchor *at = &stroke->anchors[i];
  gsize               n = stroke->n_anchors;
  ChiaroPoint         from =
      chiaro_point_equal (at->in, at->point) ? stroke->anchors[(i + n - 1) % n].out : at->in;
  ChiaroPoint to =
      chiaro_point_equal (at->out, at->point) ? stroke->anchors[(i + 1) % n].in : at->out;

  return chiaro_point_distance (chiaro_point_unit (chiaro_point_sub (at->point, from)),
                                chiaro_point_unit (chiaro_point_sub (to, at->point))) > 1e-9;
}

static int
count_corners (const ChiaroShape *shape)
{
  int count = 0;

  for (guint s = 0; s < shape->strokes->len; s++)
    for (gsize i = 0; i < stroke_of (shape, s)->n_anchors; i++)
      count += is_corner (stroke_of (shape, s), i);
  return count;
}

/* The farthest that either outline is from the other. */
static double
distance_between (const ChiaroShape *a, const ChiaroShape *b)
{
  g_autoptr (ChiaroRings) rings_a = flatten (a);
  g_autoptr (ChiaroRings) rings_b = flatten (b);
  double                  worst = 0;

  for (int i = 0; i < rings_a->n_points; i++)
    worst = fmax (worst, distance_to_rings (rings_a->points[i], rings_b));
  for (int i = 0; i < rings_b->n_points; i++)
    worst = fmax (worst, distance_to_rings (rings_b->points[i], rings_a));
  return worst;
}

/* Adds up the pixels that `real` covers, and those of them whose heights differ by over 0.3 px. */
static void
compare_heights (const ChiaroShape *real, const ChiaroShape *traced, ChiaroRect rect, int counts[2])
{
  g_autoptr (Picture) a = heights_of (real, rect);
  g_autoptr (Picture) b = heights_of (traced, rect);

  FOR_PIXELS (x, y, rect)
    if (pixel (a, x, y)[3] >= 0.5)
      {
        counts[0]++;
        counts[1] +=
            pixel (b, x, y)[3] == 0 || fabsf (pixel (a, x, y)[0] - pixel (b, x, y)[0]) > 0.3;
      }
}

/* Tests */

typedef enum
{
  CRISP,
  RESAMPLED,
  ALIASED
} Edges;

static const char *const edge_names[] = { "/crisp", "/resampled", "/aliased" };

/* Resampling moves `shape` along with the picture. */
static ChiaroShape *
retrace (ChiaroShape *shape, Edges edges)
{
  g_autoptr (Mask) mask =
      draw_mask (shape, edges == RESAMPLED ? 2 : 0,
                 edges == ALIASED ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);

  if (edges == RESAMPLED)
    {
      resample (mask);
      place (shape, 0, (ChiaroPoint) { -0.5, -0.5 });
    }
  return trace (mask);
}

/* Traces a shape at a random place and angle, and fails unless the result has as many corners and
 * at most as many anchors as given. Frees the shape, and returns the distance between the two. */
static double
try_shape (ChiaroShape *given, Edges edges, GRand *random, int n_corners, gsize max_anchors)
{
  g_autoptr (ChiaroShape) shape = given;
  g_autoptr (ChiaroShape) traced = NULL;
  double degrees = g_rand_int_range (random, 0, 5) ? g_rand_double_range (random, 0, 90) : 0;

  place (shape, degrees, random_point (random));
  traced = retrace (shape, edges);
  g_assert_cmpint (count_corners (traced), ==, n_corners);
  g_assert_cmpuint (chiaro_shape_count_anchors (traced), <=, max_anchors);
  return distance_between (shape, traced);
}

static void
assert_within (double worst, double tolerance)
{
  g_test_message ("%.3f px at worst", worst);
  g_assert_cmpfloat (worst, <=, tolerance);
}

static void
test_discs (gconstpointer data)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  Edges             edges = GPOINTER_TO_INT (data);
  double            worst = 0;

  for (guint32 i = 0; i < count_rounds (30); i++)
    {
      double radius = g_rand_double_range (random, 10, 120);

      worst = fmax (worst, try_shape (ellipse (radius, radius), edges, random, 0, 4));
    }
  assert_within (worst, edges == ALIASED ? 0.25 : 0.05);
}

static void
test_ellipses (gconstpointer data)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  Edges             edges = GPOINTER_TO_INT (data);
  double            worst = 0;

  for (guint32 i = 0; i < count_rounds (20); i++)
    {
      double a = g_rand_double_range (random, 30, 150),
             b = a * g_rand_double_range (random, 0.4, 0.95);

      worst = fmax (worst, try_shape (ellipse (a, b), edges, random, 0, 6));
    }
  assert_within (worst, edges == ALIASED ? 0.5 : 0.15);
}

static void
test_squares (gconstpointer data)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);
  Edges             edges = GPOINTER_TO_INT (data);
  double            worst = 0;

  for (guint32 i = 0; i < count_rounds (200); i++)
    {
      double radius = g_rand_double_range (random, 10, 120);

      worst = fmax (worst, try_shape (polygon (4, radius, radius), edges, random, 4, 4));
    }
  assert_within (worst, edges == ALIASED ? 1 : 0.1);
}

/* Their tips have 36°, and fade from the mask well before they end. */
static void
test_stars (gconstpointer data)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  Edges             edges = GPOINTER_TO_INT (data);
  double            worst = 0;

  for (guint32 i = 0; i < count_rounds (50); i++)
    {
      double radius = g_rand_double_range (random, 30, 140);

      worst = fmax (worst, try_shape (polygon (10, radius, 0.382 * radius), edges, random, 10, 10));
    }
  assert_within (worst, edges == ALIASED ? 1.5 : 0.25);
}

static void
test_rounded_corners (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);
  double            worst = 0;

  for (int r = 3; r <= 30; r++)
    {
      g_autofree char *path =
          g_strdup_printf ("M0 0 h90 a%d %d 0 0 1 %d %d v50 a%d %d 0 0 1 -%d %d h-90 a%d %d 0 0 1 "
                           "-%d -%d v-50 a%d %d 0 0 1 %d -%d z",
                           r, r, r, r, r, r, r, r, r, r, r, r, r, r, r, r);

      worst = fmax (worst, try_shape (from_path (path), CRISP, random, 0, 12));
    }
  assert_within (worst, 0.15);
}

/* Streaks would be heights that differ round a circle, and a blunt ridge one that is too low. */
static void
test_heights (void)
{
  const ChiaroPoint center = { 100.3, 99.6 };
  const ChiaroRect  rect = { 0, 0, 200, 200 };
  ChiaroMatrix      back = rotation (-17);
  double            worst = 0;

  for (int square = 0; square < 2; square++)
    {
      g_autoptr (ChiaroShape) shape =
          square ? polygon (4, 60 * G_SQRT2, 60 * G_SQRT2) : ellipse (60, 60);
      g_autoptr (ChiaroShape) traced = NULL;
      g_autoptr (Picture)     heights = NULL;

      place (shape, 17, center);
      traced = retrace (shape, CRISP);
      heights = heights_of (traced, rect);
      FOR_PIXELS (x, y, rect)
        {
          ChiaroPoint p = chiaro_point_transform (
              (ChiaroPoint) { x + 0.5 - center.x, y + 0.5 - center.y }, &back);
          double depth = 60 - (square ? fmax (fabs (p.x), fabs (p.y)) : chiaro_point_length (p));

          if (depth > 1)
            worst = fmax (worst, fabs (pixel (heights, x, y)[0] - depth));
        }
    }
  assert_within (worst, 0.1);
}

static const char *const fonts[] = {
  "Liberation Serif:style=Regular", "Liberation Sans:style=Regular", "DejaVu Sans:style=Bold",
  "EB Garamond 12:style=Regular",   "Dancing Script:style=Regular",  "Lobster Two",
};

static const char *const font_names[] = { "/serif",     "/sans",   "/bold",
                                          "/old-style", "/script", "/bold-script" };

static void
test_text (gconstpointer data)
{
  g_autoptr (Font)  font = font_open (fonts[GPOINTER_TO_INT (data)], 0);
  g_autoptr (GRand) random = g_rand_new_with_seed (6);
  int               counts[2] = { 0 };
  gsize             n_real = 0, n_traced = 0;

  for (const char *c = LATIN; *c; c++)
    {
      g_autoptr (ChiaroScene) scene = font_glyph (font, *c, 200);
      g_autoptr (ChiaroShape) traced = NULL;
      g_autoptr (Mask)        mask = NULL;
      ChiaroShape            *real = first_shape (scene);

      place (real, *c % 2 ? g_rand_double_range (random, 0, 90) : 0, random_point (random));
      mask = draw_mask (real, 0, CAIRO_ANTIALIAS_DEFAULT);
      traced = trace (mask);
      compare_heights (real, traced, mask->rect, counts);
      n_real += chiaro_shape_count_anchors (real);
      n_traced += chiaro_shape_count_anchors (traced);
    }
  g_test_message ("%.2f%% of pixels within 0.3 px; %zu anchors for the font's %zu",
                  100 - 100.0 * counts[1] / counts[0], n_traced, n_real);
  g_assert_cmpint (counts[1], <=, counts[0] / 100);
  g_assert_cmpuint (n_traced, <=, n_real * 11 / 10);
}

/* Feathered by up to 60 px and as faint as 8%, an ellipse keeps its outline at half its coverage.
 */
static void
test_soft_and_faint (void)
{
  const ChiaroRect        rect = { -170, -130, 340, 260 };
  const int               peaks[] = { 255, 100, 20 }, feathers[] = { 1, 3, 10, 30, 60 };
  g_autoptr (ChiaroShape) shape = ellipse (120, 80);
  g_autoptr (Mask)        mask = mask_new (rect);

  for (gsize i = 0; i < G_N_ELEMENTS (peaks); i++)
    for (gsize k = 0; k < G_N_ELEMENTS (feathers); k++)
      {
        g_autoptr (ChiaroShape) traced = NULL;

        FOR_PIXELS (x, y, rect)
          {
            double u = (x + 0.5) / 120, v = (y + 0.5) / 80, r = sqrt (u * u + v * v);
            double outside = (r - 1) * r / hypot (u / 120, v / 80);

            *cell (mask, x, y) =
                (guint8) round (peaks[i] * CLAMP (0.5 - outside / feathers[k], 0, 1));
          }
        traced = trace (mask);
        g_assert_cmpint (count_corners (traced), ==, 0);
        g_assert_cmpuint (chiaro_shape_count_anchors (traced), <=, 8);

        /* Half a step of coverage is feather / peak / 2 px wide. */
        assert_within (distance_between (shape, traced), 0.25 + 0.6 * feathers[k] / peaks[i]);
      }
}

/* A shape at 60% beside an opaque one is measured against its own coverage. */
static void
test_two_opacities (void)
{
  g_autoptr (ChiaroShape) shape =
      from_path ("M10.3 10 L60 14.2 L55 70 Z M90.6 8.1 L150 20 L140 66.5 L84 60 Z");
  g_autoptr (Mask)        mask = draw_mask (shape, 2, CAIRO_ANTIALIAS_DEFAULT);
  g_autoptr (ChiaroShape) traced = NULL;

  FOR_PIXELS (x, y, mask->rect)
    if (x > 75)
      *cell (mask, x, y) = (guint8) round (*cell (mask, x, y) * 0.6);
  traced = trace (mask);
  g_assert_cmpuint (chiaro_shape_count_anchors (traced), ==, 7);
  assert_within (distance_between (shape, traced), 0.25);
}

/* Dabs a tenth of their width apart, as GIMP's brushes lay them, leave scallops along the stroke.
 */
static void
test_brush_stroke (void)
{
  g_autoptr (ChiaroShape) shape =
      from_path ("M0 -18 h180 a18 18 0 0 1 0 36 h-180 a18 18 0 0 1 0 -36 z");
  g_autoptr (Mask)        mask = mask_new ((ChiaroRect) { -30, -30, 230, 130 });
  g_autoptr (ChiaroShape) traced = NULL;
  ChiaroMatrix            turn = rotation (20);

  place (shape, 20, (ChiaroPoint) { 0, 0 });
  for (int i = 0; i <= 50; i++)
    {
      ChiaroPoint dab = chiaro_point_transform ((ChiaroPoint) { 3.6 * i, 0 }, &turn);

      FOR_PIXELS (x, y, mask->rect)
        {
          double paint = CLAMP (18.5 - hypot (x + 0.5 - dab.x, y + 0.5 - dab.y), 0, 1);

          *cell (mask, x, y) += (guint8) round (paint * (255 - *cell (mask, x, y)));
        }
    }
  traced = trace (mask);
  g_assert_cmpint (count_corners (traced), ==, 0);
  g_assert_cmpuint (chiaro_shape_count_anchors (traced), <=, 10);
  assert_within (distance_between (shape, traced), 0.25);
}

static void
test_whole_pixels (void)
{
  const char *paths[] = { "M0 0 h40 v30 h-40 z", "M-7 5 h3 v3 h-3 z", "M0 0 h900 v2 h-900 z",
                          "M0 0 h30 v4 h-24 v8 h20 v4 h-20 v20 h-6 z",
                          "M0 0 h50 v50 h-50 z M10 10 v30 h30 v-30 z M20 20 h10 v10 h-10 z" };

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (ChiaroShape) shape = from_path (paths[i]);
      g_autoptr (ChiaroShape) traced = retrace (shape, CRISP);

      g_assert_cmpuint (chiaro_shape_count_anchors (traced), ==,
                        chiaro_shape_count_anchors (shape));
      g_assert_cmpfloat (distance_between (shape, traced), <, 1e-6);
    }
}

static void
test_border (void)
{
  const ChiaroRect        rect = { 1000, -500, 90, 90 };
  const int               feathers[] = { 0, 1, 20 };
  g_autoptr (ChiaroShape) quarter = from_path ("M1000 -500 h70 a70 70 0 0 1 -70 70 z");
  g_autoptr (Mask)        mask = mask_new (rect);

  for (gsize i = 0; i < G_N_ELEMENTS (feathers); i++)
    {
      g_autoptr (ChiaroShape) traced = NULL;
      g_autoptr (ChiaroRings) rings = NULL;

      FOR_PIXELS (x, y, rect)
        {
          double outside = hypot (x + 0.5 - rect.x, y + 0.5 - rect.y) - 70;

          *cell (mask, x, y) =
              (guint8) round (255 * CLAMP (0.5 - outside / (feathers[i] + 1e-9), 0, 1));
        }
      traced = trace (mask);
      rings = flatten (traced);
      g_assert_cmpint (count_corners (traced), ==, 3);
      g_assert_cmpfloat_with_epsilon (chiaro_rings_bounds (rings).x0, rect.x, 1e-6);
      g_assert_cmpfloat_with_epsilon (chiaro_rings_bounds (rings).y0, rect.y, 1e-6);
      assert_within (distance_between (quarter, traced), feathers[i] ? 0.25 : 0.5);
    }
}

static void
test_speckle (void)
{
  g_autoptr (GRand)       random = g_rand_new_with_seed (7);
  g_autoptr (ChiaroShape) shape = ellipse (50, 50);
  g_autoptr (Mask)        mask = draw_mask (shape, 30, CAIRO_ANTIALIAS_DEFAULT);
  g_autoptr (ChiaroShape) traced = NULL;

  FOR_PIXELS (x, y, mask->rect)
    if (x % 3 == 0 && y % 3 == 0 && fabs (hypot (x, y) - 50) > 4 && g_rand_boolean (random))
      *cell (mask, x, y) ^= 255;
  traced = trace (mask);
  g_assert_cmpuint (traced->strokes->len, ==, 1);
  assert_within (distance_between (shape, traced), 0.05);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_numbered_tests ("/trace/discs", edge_names, G_N_ELEMENTS (edge_names), test_discs);
  add_numbered_tests ("/trace/ellipses", edge_names, G_N_ELEMENTS (edge_names), test_ellipses);
  add_numbered_tests ("/trace/squares", edge_names, G_N_ELEMENTS (edge_names), test_squares);
  add_numbered_tests ("/trace/stars", edge_names, G_N_ELEMENTS (edge_names), test_stars);
  add_numbered_tests ("/trace/text", font_names, G_N_ELEMENTS (font_names), test_text);
  g_test_add_func ("/trace/rounded-corners", test_rounded_corners);
  g_test_add_func ("/trace/heights", test_heights);
  g_test_add_func ("/trace/soft-and-faint", test_soft_and_faint);
  g_test_add_func ("/trace/two-opacities", test_two_opacities);
  g_test_add_func ("/trace/brush-stroke", test_brush_stroke);
  g_test_add_func ("/trace/whole-pixels", test_whole_pixels);
  g_test_add_func ("/trace/border", test_border);
  g_test_add_func ("/trace/speckle", test_speckle);
  return g_test_run ();
}
