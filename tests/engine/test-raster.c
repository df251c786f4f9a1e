/* The rasterizer, on sheets made by hand and on solved scenes. */
#include "outlines.h"
#include "raster/kernels.h"

#define BLOB "M10.2 30C40 -20 150 0 140 60S90 90 100 130L20 110zM50 40l30 5l-12 30z"

static void
add_rim (ChiaroSheet *sheet, int a, int b)
{
  g_array_append_vals (sheet->rims, &(ChiaroRim) { { a, b }, 0 }, 1);
  chiaro_rings_add_point (sheet->outline, g_array_index (sheet->points, ChiaroPoint, a));
}

static void
add_facet (ChiaroSheet *sheet, int a, int b, int c)
{
  g_array_append_vals (sheet->facets, &(ChiaroFacet) { { a, b, c }, 0 }, 1);
}

static void
add_rectangle (ChiaroSurface *surface, ChiaroBox box, const float color[4])
{
  ChiaroSheet *sheet = add_plain_sheet (surface, 4);

  for (int i = 0; i < 4; i++)
    chiaro_sheet_add_point (
        sheet, (ChiaroPoint) { i == 1 || i == 2 ? box.x1 : box.x0, i >= 2 ? box.y1 : box.y0 },
        color);
  for (int i = 0; i < 4; i++)
    add_rim (sheet, i, (i + 1) % 4);
  chiaro_rings_close (sheet->outline);
  add_facet (sheet, 0, 1, 2);
  add_facet (sheet, 0, 3, 2);
}

static double
overlap (int cell, double from, double to)
{
  return MAX (0, MIN (cell + 1, to) - MAX (cell, from));
}

static void
test_exact_area (void)
{
  ChiaroBox    box = { -3.3, 2.125, 40.6, 2.9 };
  ChiaroMatrix turn = rotation (17);

  for (int tall = 0; tall < 2; tall++, box.y1 += 20)
    {
      g_autoptr (ChiaroSurface) surface = chiaro_surface_new (FALSE);
      g_autoptr (Picture)       picture = NULL;
      g_autoptr (Picture)       turned = NULL;

      add_rectangle (surface, box, (float[]) { 1, 1, 1, 1 });
      picture = render (surface, (ChiaroRect) { -20, -20, 80, 80 }, NULL, "RGBA float");
      FOR_PIXELS (x, y, picture->rect)
        g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[3],
                                        overlap (x, box.x0, box.x1) * overlap (y, box.y0, box.y1),
                                        1e-6);

      turned = render (surface, picture->rect, &turn, "RGBA float");
      g_assert_cmpfloat_with_epsilon (picture_area (turned), (box.x1 - box.x0) * (box.y1 - box.y0),
                                      1e-4);
    }
}

/* A fan of slivers at half opacity, whose red is a linear function. */
static void
test_facets_leave_no_seam (void)
{
  g_autoptr (ChiaroRings)   ring = chiaro_rings_new ();
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (FALSE);
  ChiaroSheet              *sheet = add_plain_sheet (surface, 4);
  int                       n = 720;

  add_star (ring, (ChiaroPoint) { 0.5, 0.5 }, n, 60, 60);
  for (int i = 0; i <= n; i++)
    {
      ChiaroPoint p = i < n ? ring->points[i] : (ChiaroPoint) { 0.5, 0.5 };

      chiaro_sheet_add_point (sheet, p, (float[]) { (float) (p.x + 2 * p.y) / 400, 0, 0, 0.5f });
    }
  for (int i = 0; i < n; i++)
    {
      add_rim (sheet, i, (i + 1) % n);
      add_facet (sheet, n, i, (i + 1) % n);
    }
  chiaro_rings_close (sheet->outline);

  for (int degrees = 0; degrees <= 17; degrees += 17)
    {
      ChiaroMatrix        turn = rotation (degrees), back = rotation (-degrees);
      g_autoptr (Picture) picture =
          render (surface, (ChiaroRect) { -40, -40, 80, 80 }, &turn, "RaGaBaA float");

      FOR_PIXELS (x, y, picture->rect)
        {
          ChiaroPoint p = chiaro_point_transform ((ChiaroPoint) { x + 0.5, y + 0.5 }, &back);

          g_assert_cmpfloat (pixel (picture, x, y)[3], ==, 0.5);
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[0], (p.x + 2 * p.y) / 400, 1e-6);
        }
    }
}

static void
test_sheets_stack_in_linear_light (void)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (FALSE);
  g_autoptr (Picture)       picture = NULL;

  add_rectangle (surface, (ChiaroBox) { 0, 0, 10, 10 }, (float[]) { 1, 0, 0, 1 });
  add_rectangle (surface, (ChiaroBox) { 5, 0, 15, 10 }, (float[]) { 0, 0.5f, 0, 0.5f });
  picture = render (surface, bounding_rect (surface), NULL, "R'G'B'A float");
  g_assert_cmpfloat_with_epsilon (pixel (picture, 7, 5)[0], 1.055 * pow (0.5, 1 / 2.4) - 0.055,
                                  1e-4);
  g_assert_cmpfloat_with_epsilon (pixel (picture, 12, 5)[1], 1, 1e-4);
  g_assert_cmpfloat (picture_area (picture), ==, 125);
}

static ChiaroRenderer *
blob_renderer (const char *format, int n_threads)
{
  g_autoptr (ChiaroScene)   scene = scene_from_path (BLOB);
  g_autoptr (ChiaroSurface) surface = NULL;
  ChiaroRenderOptions       options;

  first_object (scene)->settings.dither = TRUE;
  set_gradient (scene, "{'stops': [{'at': 0, 'color': '#f008'}, {'at': 1, 'color': '#0af'}]}");
  surface = solve (scene);
  chiaro_render_options_init (&options);
  options.format = babl_format (format);
  options.n_threads = n_threads;

  return chiaro_renderer_new (surface, &options, NULL);
}

static void
test_parts_equal_the_whole (gconstpointer format)
{
  g_autoptr (GRand)          random = g_rand_new_with_seed (4);
  g_autoptr (ChiaroRenderer) alone = blob_renderer (format, 1);
  gsize                      n_bytes = babl_format_get_bytes_per_pixel (babl_format (format));
  gsize                      stride = 160 * n_bytes;
  g_autofree guint8         *whole = g_malloc (160 * stride);

  g_assert_true (
      chiaro_renderer_render (alone, &(ChiaroRect) { 0, 0, 160, 160 }, whole, stride, NULL, NULL));
  for (int round = 0; round < 40; round++)
    {
      g_autoptr (ChiaroRenderer) renderer = blob_renderer (format, 1 + round % 7);
      ChiaroRect part = { g_rand_int_range (random, 0, 80), g_rand_int_range (random, 0, 80),
                          g_rand_int_range (random, 1, 80), g_rand_int_range (random, 1, 80) };
      gsize      row_size = part.width * n_bytes;
      g_autofree guint8 *pixels = g_malloc (part.height * row_size);

      g_assert_true (chiaro_renderer_render (renderer, &part, pixels, row_size, NULL, NULL));
      for (gsize y = 0; y < (gsize) part.height; y++)
        g_assert_cmpmem (pixels + y * row_size, row_size,
                         whole + (part.y + y) * stride + part.x * n_bytes, row_size);
    }
}

#define N 203

typedef struct
{
  float  stacked[4 * N];
  guint8 bytes[4 * N], clamped[4 * N];
} KernelResults;

static void
test_kernels_agree (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);
  float             colors[4 * N], above[4 * N], wild[4 * N];
  KernelResults     results[2];

  for (int i = 0; i < 4 * N; i++)
    {
      colors[i] = (float) g_rand_double_range (random, -0.1, 1.1);
      above[i] = (float) g_rand_double (random);
      wild[i] = (float[]) { NAN, INFINITY, -INFINITY, 1e20f, -300, 300, 0.5f }[i % 7];
    }

  for (int level = 0; level <= chiaro_cpu_level (); level++)
    {
      for (int i = 0; i < 2; i++)
        {
          const ChiaroKernels *kernels = chiaro_kernels_at (i * level);

          memcpy (results[i].stacked, colors, sizeof colors);
          kernels->over (above, N, results[i].stacked);
          kernels->quantize (colors, N, -7, 11, TRUE, results[i].bytes);
          kernels->quantize (wild, N, 0, 0, FALSE, results[i].clamped);
        }
      g_test_message ("%s", chiaro_kernels_at (level)->name);
      g_assert_cmpmem (&results[0], sizeof *results, &results[1], sizeof *results);
      g_assert_cmpmem (results[1].clamped, 7, ((guint8[]) { 0, 255, 0, 255, 0, 255, 128 }), 7);
    }
}

typedef struct
{
  GCancellable *cancellable;
  double        cancel_at, last;
} Watcher;

static void
watch (double fraction, gpointer data)
{
  Watcher *watcher = data;

  g_assert_cmpfloat (fraction, >=, watcher->last);
  watcher->last = fraction;
  if (fraction >= watcher->cancel_at)
    g_cancellable_cancel (watcher->cancellable);
}

static void
test_progress_and_cancel (void)
{
  g_autoptr (GCancellable)   cancellable = g_cancellable_new ();
  g_autoptr (ChiaroRenderer) renderer = blob_renderer ("Y'A u8", 1);
  g_autoptr (ChiaroScene)    scene = scene_from_path (BLOB);
  g_autoptr (GError)         error = NULL;
  Watcher                    watcher = { cancellable, 2, 0 };
  ChiaroMonitor              monitor = { cancellable, watch, &watcher };
  ChiaroRect                 rect = { 0, 0, 10, 160 };
  guint8                     pixels[160][20];

  g_assert_true (chiaro_renderer_render (renderer, &rect, pixels, 20, &monitor, NULL));
  g_assert_cmpfloat (watcher.last, ==, 1);

  watcher = (Watcher) { cancellable, 0.3, 0 };
  g_assert_false (chiaro_renderer_render (renderer, &rect, pixels, 20, &monitor, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpfloat (watcher.last, <, 0.5);

  g_clear_error (&error);
  g_assert_null (chiaro_scene_solve (scene, 1, &monitor, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_bad_options (void)
{
  const ChiaroMatrix transforms[] = {
    { 0 }, { 1, 0, 0, NAN, 0, 0 }, { 1e9, 0, 0, 1, 0, 0 }, { 1, 0, 0, 1, NAN, 0 }
  };
  g_autoptr (ChiaroScene)   scene = scene_from_path (BLOB);
  g_autoptr (ChiaroSurface) surface = solve (scene);

  for (gsize i = 0; i <= G_N_ELEMENTS (transforms); i++)
    {
      g_autoptr (GError)  error = NULL;
      ChiaroRenderOptions options;

      chiaro_render_options_init (&options);
      if (i < G_N_ELEMENTS (transforms))
        options.transform = transforms[i];
      else
        options.format = babl_format ("RGB u8");
      g_assert_null (chiaro_renderer_new (surface, &options, &error));
      g_assert_nonnull (error);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/exact-area", test_exact_area);
  g_test_add_func ("/facets-leave-no-seam", test_facets_leave_no_seam);
  g_test_add_func ("/sheets-stack-in-linear-light", test_sheets_stack_in_linear_light);
  g_test_add_data_func ("/parts-equal-the-whole/8-bit", "R'G'B'A u8", test_parts_equal_the_whole);
  g_test_add_data_func ("/parts-equal-the-whole/gray", "Y'A u8", test_parts_equal_the_whole);
  g_test_add_data_func ("/parts-equal-the-whole/float", "RGBA float", test_parts_equal_the_whole);
  g_test_add_func ("/kernels-agree", test_kernels_agree);
  g_test_add_func ("/progress-and-cancel", test_progress_and_cancel);
  g_test_add_func ("/bad-options", test_bad_options);

  return g_test_run ();
}
