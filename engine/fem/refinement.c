/* Delaunay refinement, after Ruppert. A bad triangle gets a point at the center of its circle,
 * unless a piece of a curve is in the way or too near; then that piece is halved instead, at a
 * point of the true curve.
 *
 * Slivers in a hairline or a narrow wedge are left alone, since mending them would take points
 * without end. They do no harm: the values at nearly all their points are given.
 */
#include "fem/refinement.h"

#include "base/parallel.h"

/* In px. Derived: nearer points would be lost in the rounding of the values at them. */
#define SHORTEST 0.004

/* A point moves out to its curve only if its triangles keep this share of their area. Chosen. */
#define MIN_AREA_SHARE 0.3

/* Triangles searched for a piece that a new point would crowd. Chosen: the usual number is four. */
#define MAX_CAVITY 32

typedef struct
{
  double   size;
  gboolean is_on_curve;
} Spot;

typedef struct
{
  const ChiaroRefinement *rules;
  ChiaroTriangulation    *mesh;
  GArray                 *spots; /* for each point */
} Refiner;

static Spot *
spot_at (const Refiner *self, int side)
{
  return &g_array_index (self->spots, Spot, self->mesh->sides[side].from);
}

static double
squared_distance (ChiaroPoint a, ChiaroPoint b)
{
  return chiaro_point_dot (chiaro_point_sub (a, b), chiaro_point_sub (a, b));
}

static gboolean
is_bad (const Refiner *self, int triangle)
{
  const ChiaroTriangulation *mesh = self->mesh;
  double                     squares[3], size = INFINITY, longest = 0, area2;
  int                        first = 3 * triangle, shortest = 0;

  for (int k = 0; k < 3; k++)
    {
      squares[k] =
          squared_distance (chiaro_side_start (mesh, first + k), chiaro_side_end (mesh, first + k));
      shortest = squares[k] < squares[shortest] ? k : shortest;
      longest = MAX (longest, squares[k]);
      size = MIN (size, spot_at (self, first + k)->size);
    }
  if (longest > size * size)
    return TRUE;

  area2 = chiaro_side_area2 (mesh, first);
  if (squares[(shortest + 1) % 3] * squares[(shortest + 2) % 3] <=
          4 * self->rules->max_skew * self->rules->max_skew * area2 * area2 ||
      longest < 16 * SHORTEST * SHORTEST)
    return FALSE;

  shortest += first;
  return mesh->sides[shortest].tag != CHIARO_NONE || ! spot_at (self, shortest)->is_on_curve ||
         ! spot_at (self, chiaro_side_next (shortest))->is_on_curve ||
         sqrt (longest) > self->rules->measure_sliver (mesh->labels[triangle], self->rules->data);
}

static ChiaroPoint
find_center (const ChiaroTriangulation *mesh, int side)
{
  ChiaroPoint a = chiaro_side_start (mesh, side);
  ChiaroPoint b = chiaro_point_sub (chiaro_side_end (mesh, side), a);
  ChiaroPoint c = chiaro_point_sub (chiaro_side_apex (mesh, side), a);
  ChiaroPoint sum = chiaro_point_step (chiaro_point_scale (c, chiaro_point_dot (b, b)), b,
                                       -chiaro_point_dot (c, c));

  return chiaro_point_step (a, (ChiaroPoint) { sum.y, -sum.x }, 0.5 / chiaro_point_cross (b, c));
}

static int
add_point (Refiner *self, ChiaroPoint point, Spot spot)
{
  g_array_append_val (self->spots, spot);
  return chiaro_triangulation_add_point (self->mesh, point);
}

static double
grow_size (const Refiner *self, int triangle, ChiaroPoint point)
{
  double least = INFINITY;

  for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
    {
      double size = spot_at (self, side)->size +
                    self->rules->growth *
                        sqrt (squared_distance (point, chiaro_side_start (self->mesh, side)));

      least = MIN (least, size);
    }

  return least;
}

/* Whether the triangles at a side would be sound if it were split at `point`. */
static gboolean
can_split (const ChiaroTriangulation *mesh, int side, ChiaroPoint point, double share)
{
  int pair[] = { side, mesh->sides[side].twin };

  for (int i = 0; i < 2 && pair[i] != CHIARO_NONE; i++)
    {
      ChiaroPoint a = chiaro_side_start (mesh, pair[i]), b = chiaro_side_end (mesh, pair[i]);
      ChiaroPoint apex = chiaro_side_apex (mesh, pair[i]);
      double      least = share * chiaro_side_area2 (mesh, pair[i]) / 2;

      if (chiaro_triangle_area2 (a, point, apex) <= least ||
          chiaro_triangle_area2 (point, b, apex) <= least ||
          chiaro_orientation (a, point, apex) <= 0 || chiaro_orientation (point, b, apex) <= 0)
        return FALSE;
    }

  return TRUE;
}

static gboolean
halve_piece (Refiner *self, int side)
{
  ChiaroTriangulation *mesh = self->mesh;
  int                  tag = mesh->sides[side].tag;
  ChiaroPoint          point = self->rules->find_middle (tag, self->rules->data);
  Spot spot = { (spot_at (self, side)->size + spot_at (self, chiaro_side_next (side))->size) / 2,
                TRUE };

  if (! can_split (mesh, side, point, MIN_AREA_SHARE))
    point = chiaro_point_mix (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side), 0.5);
  if (chiaro_side_length (mesh, side) < 2 * SHORTEST ||
      ! can_split (mesh, side, point, MIN_AREA_SHARE))
    return FALSE;

  if (self->rules->growth > 0)
    spot.size = grow_size (self, side / 3, point);
  if (self->rules->limit_size)
    spot.size = fmin (spot.size, self->rules->limit_size (tag, self->rules->data));
  chiaro_triangulation_split_side (mesh, side, add_point (self, point, spot),
                                   self->rules->halve (tag, self->rules->data));

  return TRUE;
}

/* A piece that would see `point` at more than a right angle, once that was added. */
static int
find_crowded (const ChiaroTriangulation *mesh, int triangle, ChiaroPoint point)
{
  int cavity[MAX_CAVITY] = { triangle }, entries[MAX_CAVITY] = { CHIARO_NONE }, n = 1;

  for (int i = 0; i < n; i++)
    for (int side = 3 * cavity[i]; side < 3 * cavity[i] + 3; side++)
      {
        int twin = mesh->sides[side].twin;

        if (mesh->sides[side].tag != CHIARO_NONE)
          {
            if (chiaro_point_dot (chiaro_point_sub (chiaro_side_start (mesh, side), point),
                                  chiaro_point_sub (chiaro_side_end (mesh, side), point)) < 0)
              return side;
          }
        else if (side != entries[i] && n < MAX_CAVITY &&
                 chiaro_triangulation_encircles (mesh, twin / 3, point))
          {
            cavity[n] = twin / 3;
            entries[n++] = twin;
          }
      }

  return CHIARO_NONE;
}

static gboolean
insert_point (Refiner *self, ChiaroWalk walk, ChiaroPoint point)
{
  ChiaroTriangulation *mesh = self->mesh;
  Spot                 spot = { 0, FALSE };
  int                  first = walk.side - walk.side % 3;

  for (int side = first; side < first + 3; side++)
    {
      if (squared_distance (point, chiaro_side_start (mesh, side)) < SHORTEST * SHORTEST)
        return FALSE;
      spot.size += spot_at (self, chiaro_side_previous (side))->size *
                   chiaro_triangle_area2 (chiaro_side_start (mesh, side),
                                          chiaro_side_end (mesh, side), point);
    }
  spot.size = self->rules->growth > 0 ? grow_size (self, first / 3, point)
                                      : spot.size / chiaro_side_area2 (mesh, first);

  if (walk.result == CHIARO_WALK_INSIDE)
    chiaro_triangulation_split_triangle (mesh, first / 3, add_point (self, point, spot));
  else
    chiaro_triangulation_split_side (mesh, walk.side, add_point (self, point, spot), CHIARO_NONE);

  return TRUE;
}

/* Returns whether anything changed. */
static gboolean
mend (Refiner *self, int triangle)
{
  ChiaroPoint center = find_center (self->mesh, 3 * triangle);
  ChiaroWalk  walk;
  int         crowded;

  if (! isfinite (center.x + center.y))
    return FALSE;

  walk = chiaro_triangulation_walk (self->mesh, triangle, center);
  if (walk.result == CHIARO_WALK_BLOCKED)
    return self->mesh->sides[walk.side].tag != CHIARO_NONE && halve_piece (self, walk.side);

  crowded = find_crowded (self->mesh, walk.side / 3, center);
  return crowded != CHIARO_NONE ? halve_piece (self, crowded) : insert_point (self, walk, center);
}

void
chiaro_triangulation_refine (ChiaroTriangulation    *mesh,
                             const double           *sizes,
                             const ChiaroRefinement *rules)
{
  g_autoptr (GArray) spots = g_array_new (FALSE, TRUE, sizeof (Spot));
  Refiner            self = { rules, mesh, spots };

  g_array_set_size (spots, mesh->n_points);
  mesh->changed = g_renew (int, mesh->changed, mesh->n_triangles);
  mesh->n_changed = mesh->changed_capacity = mesh->n_triangles;
  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    {
      spot_at (&self, side)->size = sizes[mesh->sides[side].from];
      spot_at (&self, side)->is_on_curve |= mesh->sides[side].tag != CHIARO_NONE;
      mesh->changed[side / 3] = side / 3;
    }

  for (int i = 0; i < mesh->n_changed && mesh->n_triangles < rules->max_triangles; i++)
    {
      int triangle = mesh->changed[i];

      if (chiaro_is_cancelled_at (rules->cancellable, i))
        break;
      for (int first = mesh->n_changed; is_bad (&self, triangle) && mend (&self, triangle);)
        {
          gboolean has_changed = FALSE;

          chiaro_triangulation_settle (mesh, first);
          for (; first < mesh->n_changed; first++)
            has_changed |= mesh->changed[first] == triangle;
          if (has_changed)
            break;
        }
    }
}
