/* Registration finds a known transform between two pictures that cairo draws. */
#include <cairo.h>

#include "edit/registration.h"
#include "support.h"

static const ChiaroRect whole = { 40, 30, 600, 240 };

/* Blobs in a row, which repeat about as much as letters do. */
static ChiaroThumbnail *
draw (guint32 seed, ChiaroMatrix m, ChiaroRect extent)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
  ChiaroThumbnail  *thumbnail = chiaro_thumbnail_new (extent);
  cairo_surface_t  *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, thumbnail->width, thumbnail->height);
  cairo_t *cr = cairo_create (surface);

  cairo_scale (cr, 1 / thumbnail->step, 1 / thumbnail->step);
  cairo_translate (cr, -extent.x, -extent.y);
  cairo_transform (cr, &(cairo_matrix_t) { m.xx, m.yx, m.xy, m.yy, m.x0, m.y0 });
  cairo_set_source_rgb (cr, 0.9, 0.6, 0.1);
  cairo_set_line_width (cr, 14);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  for (int i = 0; i < 8 * 4; i++)
    {
      double x = 50 + 73 * (i >> 2) + g_rand_double_range (rand, 0, 60);

      (i % 4 ? cairo_line_to : cairo_move_to) (cr, x, g_rand_double_range (rand, 40, 260));
    }
  cairo_stroke (cr);
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  for (int i = 0; i < 4 * thumbnail->width * thumbnail->height; i++)
    thumbnail->pixels[i] =
        (float) (((guint32 *) cairo_image_surface_get_data (surface))[i / 4] >> i % 4 * 8 & 255) /
        255;
  cairo_surface_destroy (surface);

  return thumbnail;
}

/* In px, at the corners of what is left. */
static double
measure_error (guint32 seed, ChiaroMatrix matrix, ChiaroBox canvas)
{
  ChiaroBox  box = chiaro_box_transform (chiaro_rect_to_box (whole), &matrix);
  ChiaroRect left = chiaro_box_round_out (canvas.x1 > 0 ? chiaro_box_intersect (box, canvas) : box);
  g_autofree ChiaroThumbnail *before = draw (seed, CHIARO_IDENTITY, whole);
  g_autofree ChiaroThumbnail *after = draw (seed, matrix, left);
  g_autoptr (GArray)          guesses = g_array_new (FALSE, FALSE, sizeof (ChiaroMatrix));
  ChiaroMatrix                found;
  double                      error = 0;

  g_array_append_vals (guesses, &CHIARO_IDENTITY, 1);
  g_assert_true (chiaro_register (before, after, canvas, guesses, &found));
  found = chiaro_matrix_then (chiaro_matrix_invert (matrix), found);
  for (int i = 0; i < 4; i++)
    {
      ChiaroPoint p = { i % 2 ? after->box.x0 : after->box.x1,
                        i / 2 ? after->box.y0 : after->box.y1 };

      error = MAX (error, chiaro_point_distance (p, chiaro_point_transform (p, &found)));
    }
  g_test_message ("seed %u is off by %.3f px", seed, error);

  return error;
}

static void
test_cropping (void)
{
  for (guint32 seed = 0; seed < count_rounds (5); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      double            scale = seed % 4 ? g_rand_double_range (rand, 0.5, 2.5) : 1;
      int               x = g_rand_int_range (rand, 0, 350), y = g_rand_int_range (rand, 0, 120);
      ChiaroBox         canvas = { 0, 0, round (scale * g_rand_int_range (rand, 200, 450)),
                                   round (scale * g_rand_int_range (rand, 120, 250)) };
      ChiaroMatrix      matrix = { scale, 0, 0, scale, -scale * x, -scale * y };

      g_assert_cmpfloat (measure_error (seed, matrix, canvas), <, scale == 1 ? 1e-9 : 0.3);
    }
}

static void
test_rotating (void)
{
  for (guint32 seed = 0; seed < count_rounds (5); seed++)
    {
      g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
      double            scale = seed % 2 ? g_rand_double_range (rand, 0.5, 2) : 1;
      double            angle = seed ? g_rand_double_range (rand, 0, 2 * G_PI) : G_PI / 180;
      double       c = scale * cos (angle), s = scale * sin (angle), mirror = seed % 3 ? 1 : -1;
      ChiaroMatrix matrix = { c, s, -s * mirror, c * mirror, 33, -21 };

      g_assert_cmpfloat (measure_error (seed, matrix, (ChiaroBox) { 0 }), <, 0.3);
    }
}

static void
test_other_pictures (void)
{
  g_autofree ChiaroThumbnail *before = draw (1, CHIARO_IDENTITY, whole);
  g_autofree ChiaroThumbnail *other = draw (2, CHIARO_IDENTITY, whole);
  g_autofree ChiaroThumbnail *dot = chiaro_thumbnail_new ((ChiaroRect) { 0, 0, 1, 1 });
  g_autoptr (GArray)          guesses = g_array_new (FALSE, FALSE, sizeof (ChiaroMatrix));
  ChiaroBox                   canvas = { 0, 0, 900, 900 };
  ChiaroMatrix                found;

  g_assert_false (chiaro_register (before, other, canvas, guesses, &found));
  g_assert_false (chiaro_register (dot, other, canvas, guesses, &found));
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);

  g_test_add_func ("/registration/cropping", test_cropping);
  g_test_add_func ("/registration/rotating", test_rotating);
  g_test_add_func ("/registration/other-pictures", test_other_pictures);

  return g_test_run ();
}
