#include "random-rings.h"

#define SIZE 160

void
make_star_shaped (GRand *random, ChiaroRings *rings)
{
  int n_rings = g_rand_int_range (random, 1, 3);

  for (int ring = 0; ring < n_rings; ring++)
    {
      int n = g_rand_int_range (random, 8, 40);

      for (int i = 0; i < n; i++)
        {
          double angle = 2 * G_PI * (i + g_rand_double_range (random, 0, 0.9)) / n;
          double radius = SIZE * (ring ? g_rand_double_range (random, 0.02, 0.12)
                                       : g_rand_double_range (random, 0.2, 0.5));

          chiaro_rings_add_point (rings,
                                  (ChiaroPoint) { radius * cos (angle), radius * sin (angle) });
        }
      chiaro_rings_close (rings);
    }
}

/* Even-odd cells of a grid: stems of even width, with corners that touch. */
void
make_cells (GRand *random, ChiaroRings *rings)
{
  for (int n = 2 * g_rand_int_range (random, 1, 12) + 1; n > 0; n--)
    {
      double x = 10.0 * g_rand_int_range (random, 0, 10),
             y = 10.0 * g_rand_int_range (random, 0, 10);
      double width = 10.0 * (2 * g_rand_int_range (random, 0, 3) + 1),
             height = 10.0 * (2 * g_rand_int_range (random, 0, 3) + 1);

      for (int i = 0; i < 4; i++)
        chiaro_rings_add_point (
            rings, (ChiaroPoint) { i == 1 || i == 2 ? x + width : x, i >= 2 ? y + height : y });
      chiaro_rings_close (rings);
    }
}

/* Self-crossing, with many parallel, collinear and concurrent edges. */
void
make_lattice_scribble (GRand *random, ChiaroRings *rings)
{
  int side = g_rand_int_range (random, 4, 9);

  for (int n = g_rand_int_range (random, 8, 24); n > 0; n--)
    chiaro_rings_add_point (rings, (ChiaroPoint) { 20.0 * g_rand_int_range (random, 0, side),
                                                   20.0 * g_rand_int_range (random, 0, side) });
  chiaro_rings_close (rings);
}

void
make_symmetric (GRand *random, ChiaroRings *rings)
{
  add_star (rings, (ChiaroPoint) { 0, 0 }, 2 * g_rand_int_range (random, 3, 30), SIZE / 2.0,
            g_rand_double_range (random, 25, 70));
  if (g_rand_boolean (random))
    add_star (rings, (ChiaroPoint) { 0, 0 }, 2 * g_rand_int_range (random, 2, 9), 20,
              g_rand_double_range (random, 4, 20));
}

ChiaroScene *
random_scene (guint32 seed)
{
  static void (*const makers[]) (GRand *, ChiaroRings *) = { make_star_shaped, make_cells,
                                                             make_lattice_scribble,
                                                             make_symmetric };
  g_autoptr (GRand)       random = g_rand_new_with_seed (seed);
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();

  makers[seed % G_N_ELEMENTS (makers)](random, rings);
  return scene_from_rings (rings);
}
