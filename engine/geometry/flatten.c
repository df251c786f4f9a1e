/* Béziers to polylines, by halving.
 *
 * A piece becomes one step when it lies within `tolerance` of its chord, and its tangents at both
 * ends lie within half of `max_turn` of that chord. So successive steps differ by `max_turn` at
 * most, across smooth anchors too. Halving treats both directions and all rotations alike, so a
 * reversed or turned stroke gives the same points. At a cusp the tangent never settles, and
 * SHORTEST_STEP ends the search.
 */
#include "geometry/flatten.h"

/* As a fraction of the tolerance. Chosen to keep steps longer than tidy.c's weld distance. */
#define SHORTEST_STEP 0.1

typedef struct
{
  GArray *points;
  double  tolerance;
  double  min_cosine; /* between a tangent and the chord */
  int     max_points;
} Flattener;

static gboolean
follows_chord (const Flattener *self,
               ChiaroPoint      tangent,
               ChiaroPoint      second_tangent,
               ChiaroPoint      chord)
{
  /* A handle that rests on its anchor leaves the direction to the next control point. */
  if (chiaro_point_length (tangent) < self->tolerance * SHORTEST_STEP * SHORTEST_STEP)
    tangent = second_tangent;

  return chiaro_point_dot (tangent, chord) >=
         self->min_cosine * chiaro_point_length (tangent) * chiaro_point_length (chord);
}

static gboolean
is_flat (const Flattener *self, const ChiaroPoint p[4])
{
  ChiaroPoint chord = chiaro_point_sub (p[3], p[0]);
  double      hull = 0;

  for (int i = 0; i < 3; i++)
    hull += chiaro_point_distance (p[i], p[i + 1]);
  if (hull < self->tolerance * SHORTEST_STEP)
    return TRUE;

  /* The two handles' weights never sum to more than 3/4. */
  for (int i = 1; i <= 2; i++)
    if (0.75 * chiaro_segment_distance (p[i], p[0], p[3]) > self->tolerance)
      return FALSE;

  return follows_chord (self, chiaro_point_sub (p[1], p[0]), chiaro_point_sub (p[2], p[0]),
                        chord) &&
         follows_chord (self, chiaro_point_sub (p[3], p[2]), chiaro_point_sub (p[3], p[1]), chord);
}

static void
flatten_cubic (const Flattener *self, const ChiaroPoint p[4])
{
  ChiaroPoint halves[7] = { [0] = p[0], [6] = p[3] };
  ChiaroPoint between = chiaro_point_mix (p[1], p[2], 0.5);

  if ((int) self->points->len > self->max_points || is_flat (self, p))
    {
      g_array_append_val (self->points, p[3]);
      return;
    }

  halves[1] = chiaro_point_mix (p[0], p[1], 0.5);
  halves[5] = chiaro_point_mix (p[3], p[2], 0.5);
  halves[2] = chiaro_point_mix (halves[1], between, 0.5);
  halves[4] = chiaro_point_mix (halves[5], between, 0.5);
  halves[3] = chiaro_point_mix (halves[2], halves[4], 0.5);
  flatten_cubic (self, halves);
  flatten_cubic (self, halves + 3);
}

GArray *
chiaro_stroke_flatten (const ChiaroStroke *stroke,
                       ChiaroFlatness      flatness,
                       int                 max_points,
                       int                *places)
{
  Flattener self = { g_array_new (FALSE, FALSE, sizeof (ChiaroPoint)), flatness.tolerance,
                     cos (flatness.max_turn / 2), max_points };
  gsize     n_segments = stroke->closed ? stroke->n_anchors : stroke->n_anchors - 1;

  g_array_append_val (self.points, stroke->anchors[0].point);
  if (places)
    places[0] = 0;

  for (gsize i = 0; i < n_segments; i++)
    {
      const ChiaroAnchor *a = &stroke->anchors[i];
      const ChiaroAnchor *b = &stroke->anchors[(i + 1) % stroke->n_anchors];

      if (chiaro_anchors_are_straight (a, b))
        g_array_append_vals (self.points, &b->point, 1);
      else
        flatten_cubic (&self, (ChiaroPoint[]) { a->point, a->out, b->in, b->point });
      if (places)
        places[i + 1] = (int) self.points->len - 1;
    }

  return self.points;
}

ChiaroRings *
chiaro_shape_flatten (const ChiaroShape *shape, ChiaroFlatness flatness, int max_points)
{
  ChiaroRings *rings = chiaro_rings_new ();

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      g_autoptr (GArray) points =
          chiaro_stroke_flatten (&g_array_index (shape->strokes, ChiaroStroke, s), flatness,
                                 max_points - rings->n_points + 1, NULL);
      const ChiaroPoint *flat = (ChiaroPoint *) points->data;
      int                n = (int) points->len;

      /* The first may be all there is, and is not held twice. */
      if (s == 0)
        {
          rings->points = g_array_steal (points, NULL);
          rings->points_capacity = n;
        }
      for (int i = 0; i < n; i++)
        chiaro_rings_add_point (rings, flat[i]);
      chiaro_rings_close (rings);
    }

  return rings;
}

gboolean
chiaro_fail_too_detailed (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                      _ ("The outlines are too detailed: they need more than %d points. "
                         "Do a part of the drawing at a time."),
                      CHIARO_MAX_POINTS);
}
