/* Tracing masks that no outline made: they are refused, or traced soundly. */
#include "masks.h"

static void
assert_refused (const Mask *mask, ChiaroError code, const char *cause)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (chiaro_trace_mask (mask, NULL, &error));
  g_assert_error (error, CHIARO_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, cause));
}

static void
test_refusals (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (8);
  g_autoptr (Mask)  mask = mask_new ((ChiaroRect) { 0, 0, 2000, 2000 });
  Mask              part = { { 0, 0, 300, 300 }, mask->coverage, mask->stride };

  assert_refused (&part, CHIARO_ERROR_EMPTY, "no pixel");
  assert_refused (&(Mask) { { 0, 0, 0, 5 }, NULL, 0 }, CHIARO_ERROR_EMPTY, "no pixel");
  assert_refused (&(Mask) { { 0, 0, 9, 9 }, mask->coverage, 8 }, CHIARO_ERROR_INVALID, "rows");
  assert_refused (&(Mask) { { 0, 0, 600000, 1 }, mask->coverage, 600000 }, CHIARO_ERROR_LIMIT,
                  "wide");
  FOR_PIXELS (x, y, part.rect)
    *cell (mask, x, y) = x % 5 == 2 && y % 5 == 2 ? 255 : 0;
  assert_refused (&part, CHIARO_ERROR_EMPTY, "specks");

  FOR_PIXELS (x, y, part.rect)
    *cell (mask, x, y) = g_rand_int (random);
  assert_refused (&part, CHIARO_ERROR_LIMIT, "noise");
  FOR_PIXELS (x, y, mask->rect)
    *cell (mask, x, y) = x % 6 < 3 ? 255 : 0;
  assert_refused (mask, CHIARO_ERROR_LIMIT, "too much detail");
  FOR_PIXELS (x, y, mask->rect)
    *cell (mask, x, y) = x % 12 < 3 && y % 12 < 3 ? 255 : 0;
  assert_refused (mask, CHIARO_ERROR_LIMIT, "speckled");
}

/* Blobs of all sizes, as in a photograph: smoothed noise, cut off more or less sharply. */
static Mask *
clouds (GRand *random, int size, int n_smoothings, double gain)
{
  Mask              *mask = mask_new ((ChiaroRect) { 0, 0, size, size });
  int                n = size * size;
  g_autofree double *values = g_new0 (double, n);
  double             squares = 0;

  for (int i = 0; i < n; i++)
    values[i] = g_rand_double_range (random, -1, 1);
  for (int pass = 0; pass < 2 * n_smoothings; pass++)
    for (int i = 0; i < n; i++)
      values[i] = (values[i] + values[(i + (pass % 2 ? size : 1)) % n]) / 2;
  for (int i = 0; i < n; i++)
    squares += values[i] * values[i];
  FOR_PIXELS (x, y, mask->rect)
    *cell (mask, x, y) =
        (guint8) CLAMP (128 + gain * values[y * size + x] / sqrt (squares / n), 0, 255);
  return mask;
}

/* Whether all pixels within `reach` of one lie on its side of the edge. */
static gboolean
is_clear_of_edge (const Mask *mask, int x, int y, int reach)
{
  FOR_PIXELS (u, v, ((ChiaroRect) { x - reach, y - reach, 2 * reach + 1, 2 * reach + 1 }))
    if (u >= 0 && v >= 0 && u < mask->rect.width && v < mask->rect.height &&
        (*cell (mask, u, v) > 127) != (*cell (mask, x, y) > 127))
      return FALSE;

  return TRUE;
}

/* Whatever the pixels, the traced shape can be solved. Its edge keeps within two pixels of theirs,
 * and but for a few false corners within one. */
static void
test_clouds (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (9);
  const double      gains[] = { 100, 400, 1e6 };
  int               n_near = 0, n_strays = 0;

  for (guint32 i = 0; i < count_rounds (30); i++)
    {
      g_autoptr (Mask) mask = clouds (random, 60, g_rand_int_range (random, 4, 60), gains[i % 3]);
      g_autoptr (ChiaroShape) traced = trace (mask);
      g_autoptr (Picture)     picture = heights_of (traced, mask->rect);

      FOR_PIXELS (x, y, ((ChiaroRect) { 1, 1, 58, 58 }))
        {
          double error = fabs ((double) pixel (picture, x, y)[3] - (*cell (mask, x, y) > 127));

          if (is_clear_of_edge (mask, x, y, 2))
            g_assert_cmpfloat (error, <, 0.5);
          else if (is_clear_of_edge (mask, x, y, 1))
            {
              g_assert_cmpfloat (error, <, 0.99);
              n_near++;
              n_strays += error > 0.25;
            }
        }
    }
  g_assert_cmpint (n_strays, <, n_near / 500);
}

/* Too small to be refused, noise of any depth gives loops of a few samples each. */
static void
test_scraps (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (12);

  for (guint32 i = 0; i < count_rounds (1000); i++)
    {
      int width = g_rand_int_range (random, 1, 25), height = g_rand_int_range (random, 1, 25);
      int n_levels = g_rand_int_range (random, 2, 9),
          peak = i % 5 ? 255 : g_rand_int_range (random, 1, 255);
      g_autoptr (Mask)        mask = mask_new ((ChiaroRect) { 0, 0, width, height });
      g_autoptr (GError)      error = NULL;
      g_autoptr (ChiaroShape) traced = NULL;
      g_autoptr (ChiaroRings) rings = NULL;

      FOR_PIXELS (x, y, mask->rect)
        *cell (mask, x, y) = g_rand_int_range (random, 0, n_levels) * peak / (n_levels - 1);
      traced = chiaro_trace_mask (mask, NULL, &error);
      if (! traced)
        {
          g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_EMPTY);
          continue;
        }
      rings = flatten (traced);
      g_assert_true (chiaro_box_holds ((ChiaroBox) { -3, -3, width + 3, height + 3 },
                                       chiaro_rings_bounds (rings)));
    }
}

static void
cancel_on_progress (G_GNUC_UNUSED double fraction, gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
}

static void
test_cancel (void)
{
  g_autoptr (GRand)        random = g_rand_new_with_seed (10);
  g_autoptr (Mask)         mask = clouds (random, 200, 20, 400);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  ChiaroMonitor            monitor = { cancellable, cancel_on_progress, cancellable };

  /* While it works, and then before it starts. */
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (chiaro_trace_mask (mask, &monitor, &error));
      g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    }
}

static gpointer
trace_in_thread (gpointer mask)
{
  return trace (mask);
}

static void
test_threads (void)
{
  g_autoptr (GRand)       random = g_rand_new_with_seed (11);
  g_autoptr (Mask)        mask = clouds (random, 150, 20, 400);
  g_autoptr (ChiaroShape) alone = trace (mask);
  GThread                *threads[3];

  for (int i = 0; i < 3; i++)
    threads[i] = g_thread_new ("trace", trace_in_thread, mask);
  for (int i = 0; i < 3; i++)
    {
      g_autoptr (ChiaroShape) shape = g_thread_join (threads[i]);

      g_assert_cmpuint (shape->strokes->len, ==, alone->strokes->len);
      for (guint s = 0; s < alone->strokes->len; s++)
        g_assert_cmpmem (
            stroke_of (shape, s)->anchors, stroke_of (shape, s)->n_anchors * sizeof (ChiaroAnchor),
            stroke_of (alone, s)->anchors, stroke_of (alone, s)->n_anchors * sizeof (ChiaroAnchor));
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/trace/refusals", test_refusals);
  g_test_add_func ("/trace/clouds", test_clouds);
  g_test_add_func ("/trace/scraps", test_scraps);
  g_test_add_func ("/trace/cancel", test_cancel);
  g_test_add_func ("/trace/threads", test_threads);

  return g_test_run ();
}
