/* Our own conversions against babl's, and the color loops of each CPU level against each other. */
#include "color/kernels.h"
#include "color/tabulate.h"
#include "support.h"

#define N 301

static const char *const encodings[] = {
  "R'G'B'A float", "RGBA float",     "R'aG'aB'aA float", "RaGaBaA float", "R'G'B' float",
  "RGB float",     "R'G'B'A double", "R'G'B' double",    "R'G'B'A u8",    "R'G'B' u8",
};

static void
make_colors (float *rgba, guint32 seed, gboolean is_opaque)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);

  for (int i = 0; i < 4 * N; i++)
    rgba[i] = (float) (i % 4 < 3   ? pow (g_rand_double_range (random, -0.3, 1.2), 3)
                       : is_opaque ? 1
                                   : g_rand_double_range (random, 0.1, 1));
}

static void
test_conversions (void)
{
  const gsize n = G_N_ELEMENTS (encodings);

  /* The last two are only read. */
  for (gsize pair = 0; pair < n * (n - 2); pair++)
    {
      const Babl *from = babl_format (encodings[pair % n]), *to = babl_format (encodings[pair / n]);
      gboolean    is_double = strstr (encodings[pair / n], "double") != NULL;
      float       colors[4 * N];
      double      given[4 * N], ours[4 * N], theirs[4 * N];

      make_colors (colors, pair, pair % 3 == 0);
      babl_process (babl_fish ("R'G'B'A float", from), colors, given, N);
      babl_process (babl_fish (from, to), given, theirs, N);
      chiaro_fish_process (chiaro_fish (from, to), given, ours, N);
      for (int i = 0; i < N * babl_format_get_n_components (to); i++)
        g_assert_cmpfloat_with_epsilon (is_double ? ours[i] : ((float *) (void *) ours)[i],
                                        is_double ? theirs[i] : ((float *) (void *) theirs)[i],
                                        5e-5);
    }
}

static void
test_the_curve (void)
{
  for (int i = -100; i <= 10000; i++)
    {
      double x = i <= 1000 ? i / 1000.0 : pow (1.001, i - 1000);
      double linear = x > 0.04045 ? pow ((x + 0.055) / 1.055, 2.4) : x / 12.92;
      float  pixel[4] = { (float) x, 1, 0, 0.5f };

      chiaro_color_kernels ()->decode (pixel, 1);
      g_assert_cmpfloat_with_epsilon (pixel[0], linear, 1e-6 * MAX (linear, 0.1));
      chiaro_color_kernels ()->encode (pixel, 1);
      g_assert_cmpfloat_with_epsilon (pixel[0], x, 1e-6 * MAX (x, 0.1));
      g_assert_true (pixel[1] == 1 && pixel[2] == 0 && pixel[3] == 0.5f);
    }
}

static void
run_kernels (const ChiaroColorKernels *kernels, float results[][4 * N])
{
  ChiaroLab        lab = chiaro_lab_new (babl_space ("sRGB"));
  double           sums[N][4];
  float            colors[4 * N];
  ChiaroColorTable table = { (const ChiaroLanes *) colors, N - 2, 0, N - 2 };

  make_colors (colors, 1, FALSE);
  for (int i = 0; i < 4 * N; i++)
    sums[i / 4][i % 4] = (i < 4 ? 0 : sums[i / 4 - 1][i % 4]) + colors[i];
  for (int i = 0; i < 8; i++)
    memcpy (results[i], colors, sizeof colors);

  g_assert_false (kernels->is_opaque (colors, N));
  kernels->premultiply (results[0], N);
  kernels->unpremultiply (colors, N, results[1]);
  kernels->widen ((const guint8 *) colors, 4, N, results[2]);
  kernels->encode (results[3], N);
  kernels->decode (results[4], N);
  kernels->lighten (&lab, colors, N, results[5]);
  kernels->average ((const double (*)[4]) sums, N - 2, 2.5, N, results[6]);
  kernels->pick (&table, N, results[7]);
  kernels->look_up (&table, -0.1f, 1.3f / N, 3, N, results[8]);
}

static void
test_levels_agree (void)
{
  float expected[9][4 * N], results[9][4 * N];

  run_kernels (chiaro_color_kernels_at (0), expected);
  for (int level = 0; level <= chiaro_cpu_level (); level++)
    {
      run_kernels (chiaro_color_kernels_at (level), results);
      g_assert_cmpmem (results, sizeof results, expected, sizeof expected);
    }
}

static ChiaroLanes
get_entry (int table, double position, gconstpointer data)
{
  return (ChiaroLanes) { (float) position, (float) table };
}

/* The first table is long enough for several threads, and the second repeats it. */
static void
test_tables (void)
{
  ChiaroTableRange             ranges[] = { { -1, 3, 5000 }, { 0, 0, 0 }, { 2, 4, 1 } };
  g_autofree ChiaroColorTable *tables =
      chiaro_color_tables_new (ranges, 3, get_entry, NULL, NULL, 2);
  ChiaroLanes row[70];

  for (int t = 0; t < 3; t++)
    {
      int source = t == 1 ? 0 : t;

      chiaro_color_kernels ()->look_up (&tables[t], -2, 0.1f, 0, 70, (float *) row);
      for (int i = 0; i < 70; i++)
        {
          float  position = -2 + 0.1f * (float) i;
          double expected = CLAMP (position, ranges[source].from, ranges[source].to);

          g_assert_cmpfloat_with_epsilon (row[i][0], expected, 1e-5);
          g_assert_cmpfloat (row[i][1], ==, source);
          g_assert_cmpfloat_with_epsilon (chiaro_color_table_look_up (&tables[t], position)[0],
                                          expected, 1e-5);
        }
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/conversions", test_conversions);
  g_test_add_func ("/the-curve", test_the_curve);
  g_test_add_func ("/tables", test_tables);
  g_test_add_func ("/levels-agree", test_levels_agree);

  return g_test_run ();
}
