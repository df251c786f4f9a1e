/* Times the checked, triangulated roof against SFCGAL's skeleton of the same polygons. Both run on
 * one thread, and neither is charged for making its input. */
#include "modes/contour/skeleton.h"
#include "outlines.h"
#include "sfcgal.h"
#include "timing.h"

#define RUNS 21

static void
raise_roofs (gconstpointer data)
{
  const GPtrArray *polygons = data;

  for (guint i = 0; i < polygons->len; i++)
    {
      g_autoptr (ChiaroRoof) roof = chiaro_roof_raise (polygons->pdata[i], &(ChiaroRoofStyle) { 0 },
                                                       CHIARO_ROOF_ATTEMPTS, NULL, NULL);

      g_assert_false (roof->is_fallback);
    }
}

static void
run_sfcgal (gconstpointer data)
{
  const GPtrArray *geometries = data;

  for (guint i = 0; i < geometries->len; i++)
    {
      sfcgal_geometry_t *arcs = sfcgal_geometry_straight_skeleton (geometries->pdata[i]);

      g_assert_nonnull (arcs);
      sfcgal_geometry_delete (arcs);
    }
}

static void
race (const char *name, const GPtrArray *polygons, int n_peer_runs, int target)
{
  g_autoptr (GPtrArray) geometries = g_ptr_array_new_with_free_func (sfcgal_geometry_delete);
  int                   n_points = 0;
  double                ours, theirs;

  for (guint i = 0; i < polygons->len; i++)
    {
      g_ptr_array_add (geometries, reference_polygon (polygons->pdata[i]));
      n_points += ((ChiaroRings *) polygons->pdata[i])->n_points;
    }

  race_ms (&(Task) { raise_roofs, polygons }, 1, RUNS, &ours);
  race_ms (&(Task) { run_sfcgal, geometries }, 1, n_peer_runs, &theirs);
  g_print ("Skeleton, %s, %d vertices: %.2f ms, SFCGAL %.0f ms: %.0f times as fast (target: at "
           "least %d)\n",
           name, n_points, ours, theirs, theirs / ours, target);
}

static GPtrArray *
glyph_polygons (void)
{
  g_autoptr (Font) font = font_open ("Liberation Serif:style=Regular", 0);
  GPtrArray       *polygons = chiaro_rings_array_new ();

  for (const char *c = LATIN "&@"; *c; c++)
    {
      g_autoptr (ChiaroScene) scene = font_glyph (font, *c, 200);

      g_ptr_array_extend_and_steal (polygons, scene_polygons (scene));
    }

  return polygons;
}

static GPtrArray *
ring_polygons (int n_points)
{
  g_autoptr (ChiaroRings) ring = wavy_ring (n_points);
  g_autoptr (ChiaroScene) scene = scene_from_rings (ring);

  return scene_polygons (scene);
}

static void
show_growth (int n_points)
{
  g_autoptr (GPtrArray) small = ring_polygons (n_points);
  g_autoptr (GPtrArray) large = ring_polygons (10 * n_points);
  double                ms[2];

  race_ms ((Task[]) { { raise_roofs, small }, { raise_roofs, large } }, 2, RUNS, ms);

  g_print ("Skeleton, wavy ring, %d to %d vertices: %.2f to %.2f ms: %.1f times the time (target: "
           "at most 13)\n",
           n_points, 10 * n_points, ms[0], ms[1], ms[1] / ms[0]);
}

int
main (void)
{
  g_autoptr (GPtrArray) glyphs = glyph_polygons ();
  g_autoptr (GPtrArray) ring = ring_polygons (4000);

  race ("64 serif glyphs", glyphs, 3, 50);
  show_growth (400);
  show_growth (4000);
  race ("wavy ring", ring, 1, 300);

  return 0;
}
