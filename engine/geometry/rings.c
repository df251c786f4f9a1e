#include "geometry/rings.h"

ChiaroRings *
chiaro_rings_new (void)
{
  return g_new0 (ChiaroRings, 1);
}

void
chiaro_rings_free (ChiaroRings *rings)
{
  if (! rings)
    return;

  g_free (rings->points);
  g_free (rings->ends);
  g_free (rings);
}

GPtrArray *
chiaro_rings_array_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_rings_free);
}

void
chiaro_rings_add_point (ChiaroRings *rings, ChiaroPoint point)
{
  if (rings->n_points > chiaro_rings_start (rings, rings->n_rings) &&
      chiaro_point_equal (point, rings->points[rings->n_points - 1]))
    return;

  rings->points =
      chiaro_grow (rings->points, rings->n_points, &rings->points_capacity, sizeof point);
  rings->points[rings->n_points++] = point;
}

void
chiaro_rings_close (ChiaroRings *rings)
{
  int start = chiaro_rings_start (rings, rings->n_rings);

  if (rings->n_points - start > 1 &&
      chiaro_point_equal (rings->points[start], rings->points[rings->n_points - 1]))
    rings->n_points--;

  if (rings->n_points - start < 3)
    {
      rings->n_points = start;
      return;
    }

  rings->ends = chiaro_grow (rings->ends, rings->n_rings, &rings->rings_capacity, sizeof (int));
  rings->ends[rings->n_rings++] = rings->n_points;
}

void
chiaro_rings_add_box (ChiaroRings *rings, ChiaroBox box)
{
  chiaro_rings_add_point (rings, (ChiaroPoint) { box.x0, box.y0 });
  chiaro_rings_add_point (rings, (ChiaroPoint) { box.x1, box.y0 });
  chiaro_rings_add_point (rings, (ChiaroPoint) { box.x1, box.y1 });
  chiaro_rings_add_point (rings, (ChiaroPoint) { box.x0, box.y1 });
  chiaro_rings_close (rings);
}

void
chiaro_rings_append (ChiaroRings *rings, const ChiaroRings *more)
{
  for (int ring = 0; ring < more->n_rings; ring++)
    {
      for (int i = chiaro_rings_start (more, ring); i < more->ends[ring]; i++)
        chiaro_rings_add_point (rings, more->points[i]);
      chiaro_rings_close (rings);
    }
}

ChiaroRings *
chiaro_rings_copy (const ChiaroRings *rings)
{
  ChiaroRings *copy = chiaro_rings_new ();

  chiaro_rings_append (copy, rings);
  return copy;
}

void
chiaro_rings_append_reversed (ChiaroRings *rings, const ChiaroRings *more)
{
  for (int ring = 0; ring < more->n_rings; ring++)
    {
      for (int i = more->ends[ring]; i-- > chiaro_rings_start (more, ring);)
        chiaro_rings_add_point (rings, more->points[i]);
      chiaro_rings_close (rings);
    }
}

double
chiaro_rings_area (const ChiaroRings *rings)
{
  double twice = 0;

  for (int ring = 0; ring < rings->n_rings; ring++)
    {
      int         start = chiaro_rings_start (rings, ring);
      ChiaroPoint origin = rings->points[start];

      for (int i = start + 2; i < rings->ends[ring]; i++)
        twice += chiaro_triangle_area2 (origin, rings->points[i - 1], rings->points[i]);
    }

  return twice / 2;
}

double
chiaro_rings_perimeter (const ChiaroRings *rings)
{
  g_autofree int *next = chiaro_rings_successors (rings);
  double          length = 0;

  for (int i = 0; i < rings->n_points; i++)
    length += chiaro_point_distance (rings->points[i], rings->points[next[i]]);

  return length;
}

ChiaroBox
chiaro_rings_bounds (const ChiaroRings *rings)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (int i = 0; i < rings->n_points; i++)
    chiaro_box_add (&box, rings->points[i]);

  return box;
}

int *
chiaro_rings_successors (const ChiaroRings *rings)
{
  int *next = g_new (int, rings->n_points + 1);

  for (int i = 0; i < rings->n_points; i++)
    next[i] = i + 1;
  for (int ring = 0; ring < rings->n_rings; ring++)
    next[rings->ends[ring] - 1] = chiaro_rings_start (rings, ring);

  return next;
}
