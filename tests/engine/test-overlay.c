/* Filling rings that cross, against GEOS and against winding numbers. */
#include "geometry/geos.h"
#include "outlines.h"

#define N_OPERANDS 3
#define N_DISCS    300

static GPtrArray *
overlay (const ChiaroOperand *operands, guint n, double grid)
{
  g_autoptr (GError) error = NULL;
  GPtrArray         *polygons = chiaro_operands_overlay (
      operands, n, grid, &(ChiaroNodingBudget) { .n_crossings = G_MAXINT }, &error);

  g_assert_no_error (error);
  return polygons;
}

/* On a lattice of `side` steps, where edges overlap and many cross in one point. */
static ChiaroRings *
scribble (GRand *random, int side, double step)
{
  ChiaroRings *rings = chiaro_rings_new ();

  for (int n = g_rand_int_range (random, 1, 5); n > 0; n--)
    {
      int size = g_rand_int_range (random, 2, side), corner = g_rand_int_range (random, 0, side);

      for (int k = g_rand_int_range (random, 3, 14); k > 0; k--)
        {
          double x = step * (corner + g_rand_int_range (random, 0, size));

          chiaro_rings_add_point (
              rings, (ChiaroPoint) { x, step * (corner + g_rand_int_range (random, 0, size)) });
        }
      chiaro_rings_close (rings);
    }

  return rings;
}

static int
wind (const ChiaroRings *rings, ChiaroPoint p)
{
  g_autofree int *next = chiaro_rings_successors (rings);
  int             winding = 0;

  for (int i = 0; i < rings->n_points; i++)
    {
      ChiaroPoint a = rings->points[i], b = rings->points[next[i]];

      if ((a.y > p.y) != (b.y > p.y) && (chiaro_triangle_area2 (a, b, p) > 0) == (b.y > a.y))
        winding += b.y > a.y ? 1 : -1;
    }

  return winding;
}

/* -1 if `p` is so near an edge that rounding decides. */
static int
is_filled (const ChiaroOperand *operands, ChiaroPoint p, double grid)
{
  gboolean filled = FALSE;

  for (const ChiaroOperand *operand = operands; operand < operands + N_OPERANDS; operand++)
    {
      int      winding = wind (operand->rings, p);
      gboolean inside = (operand->fill_rule == CHIARO_FILL_NONZERO ? winding : winding % 2) != 0;

      if (distance_to_rings (p, operand->rings) < grid)
        return -1;
      filled = operand->op == CHIARO_OPERATOR_ADD      ? filled || inside
               : operand->op == CHIARO_OPERATOR_REMOVE ? filled && ! inside
                                                       : filled && inside;
    }

  return filled;
}

/* The coarse grids make rounding as rough as it can be. */
static void
test_scribbles (void)
{
  int n_filled = 0;

  for (guint32 seed = 0; seed < count_rounds (600); seed++)
    {
      g_autoptr (GRand)       random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroGeos)  geos = chiaro_geos_new (NULL);
      g_autoptr (GPtrArray)   owned = chiaro_rings_array_new ();
      g_autoptr (ChiaroRings) result = NULL;
      GPtrArray              *polygons;
      ChiaroOperand           operands[N_OPERANDS];
      int                     side = seed % 2 ? 8 : 200;
      double                  step = seed % 5 < 2 ? 1 : seed % 5 < 4 ? 0.5 : 0.37;
      double                  grid = seed % 3 ? 1 : 0x1p-26;

      for (int i = 0; i < N_OPERANDS; i++)
        {
          g_ptr_array_add (owned, scribble (random, side, step));
          operands[i] = (ChiaroOperand) { owned->pdata[i], g_rand_boolean (random), NULL,
                                          i > 0 ? g_rand_int_range (random, 1, 4) : 0 };
          if (operands[i].op == CHIARO_OPERATOR_ADD_LINES)
            operands[i].op = CHIARO_OPERATOR_ADD;
        }

      polygons = overlay (operands, N_OPERANDS, grid);
      g_assert_cmpint (GEOSisValid_r (geos->handle, chiaro_geos_make_area (geos, polygons)), ==, 1);
      result = chiaro_polygons_join (polygons);
      for (int i = 0; i < 50; i++)
        {
          double      x = g_rand_double_range (random, 0, 2 * side * step);
          ChiaroPoint p = { x, g_rand_double_range (random, 0, 2 * side * step) };
          int         expected = is_filled (operands, p, grid);

          if (expected >= 0)
            g_assert_cmpint (wind (result, p), ==, expected);
          n_filled += expected > 0;
        }
    }
  g_assert_cmpint (n_filled, >, count_rounds (300));
}

static void
test_discs_unite_as_in_geos (void)
{
  g_autoptr (GRand)         random = g_rand_new_with_seed (1);
  g_autoptr (ChiaroGeos)    geos = chiaro_geos_new (NULL);
  g_autoptr (GPtrArray)     discs = chiaro_rings_array_new ();
  g_autoptr (GPtrArray)     ours = NULL, theirs = chiaro_rings_array_new ();
  g_autofree ChiaroOperand *operands = g_new0 (ChiaroOperand, N_DISCS);
  double                    difference = 0;
  int                       n_rings = 0;

  for (guint i = 0; i < N_DISCS; i++)
    {
      double x = g_rand_double_range (random, 0, 1000), y = g_rand_double_range (random, 0, 1000);
      double radius = g_rand_double_range (random, 2, 50);

      operands[i] = (ChiaroOperand) { .rings = chiaro_rings_new () };
      g_ptr_array_add (discs, operands[i].rings);
      add_star (operands[i].rings, (ChiaroPoint) { x, y }, 30, radius, radius);
    }

  ours = overlay (operands, discs->len, 0x1p-24);
  chiaro_geos_read_polygons (
      geos,
      chiaro_geos_keep (geos, GEOSUnaryUnion_r (geos->handle, chiaro_geos_make_area (geos, discs))),
      theirs);
  g_assert_cmpuint (ours->len, ==, theirs->len);
  for (guint i = 0; i < ours->len; i++)
    {
      const ChiaroRings *a = ours->pdata[i], *b = theirs->pdata[i];

      difference += chiaro_rings_area (a) - chiaro_rings_area (b);
      n_rings += a->n_rings - b->n_rings;
    }
  g_assert_cmpint (n_rings, ==, 0);
  g_assert_cmpfloat_with_epsilon (difference, 0, 1e-3);
}

/* Each would be refused as crowded if all edges whose boxes overlap were tested. */
static void
test_long_edges (gconstpointer data)
{
  int                     kind = GPOINTER_TO_INT (data), n = 20000;
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();
  g_autoptr (GPtrArray)   polygons = NULL;
  double                  area = 0;

  for (int i = 0; i < n; i++)
    {
      double      a = 2 * G_PI * i / n, b = a + G_PI / n, r = i + 1;
      ChiaroPoint shapes[][4] = {
        { { 0, 0 }, { 900 * cos (a), 900 * sin (a) }, { 900 * cos (b), 900 * sin (b) } },
        { { i, 0 }, { i + 0.5, 0 }, { i + 9e4 + 0.5, 9e4 }, { i + 9e4, 9e4 } },
        { { r, 0 }, { 0, r }, { -r, 0 }, { 0, -r } },
      };

      for (int k = 0; k < 4; k++)
        chiaro_rings_add_point (rings, shapes[kind][k]);
      chiaro_rings_close (rings);
    }

  polygons = chiaro_operands_fill (&(ChiaroOperand) { .rings = rings }, 1, NULL, NULL);
  g_assert_nonnull (polygons);
  g_assert_cmpint (polygons->len, ==, kind == 2 ? n / 2 : n);
  for (guint i = 0; i < polygons->len; i++)
    area += chiaro_rings_area (polygons->pdata[i]);
  g_assert_cmpfloat_with_epsilon (area / (kind == 2 ? n * (n + 1.0) : chiaro_rings_area (rings)), 1,
                                  1e-6);
}

int
main (int argc, char **argv)
{
  static const char *const kinds[] = { "sunburst", "slanted-hatching", "nested-diamonds" };

  support_init (&argc, &argv);
  g_test_add_func ("/scribbles", test_scribbles);
  g_test_add_func ("/discs-unite-as-in-geos", test_discs_unite_as_in_geos);
  add_numbered_tests ("/long-edges", kinds, G_N_ELEMENTS (kinds), test_long_edges);

  return g_test_run ();
}
