/* Cuts the skeleton's faces into triangles, and checks them.
 *
 * The check trusts nothing about how the arcs were found:
 *
 * - Each side of each arc is walked exactly once, in a closed border. So the borders cancel, and
 *   the triangles' winding numbers sum to the polygon's, less the brim's: 1 inside and 0 outside.
 * - No triangle is turned over. With that sum, each point inside lies in exactly one.
 * - Each node lies in the plane of every face round it, so the height is continuous.
 *
 * The last two hold to CHIARO_ROOF_TOLERANCE. Thinner triangles that are turned over are dropped,
 * which can leave an overlap but never a gap.
 *
 * A face is monotone along its edge, so the stack method of Garey et al. cuts it in linear time.
 */
#include "modes/contour/front.h"

typedef struct
{
  int      node;
  double   u;
  gboolean lower; /* on the chain that holds the face's edge */
} Corner;

typedef struct
{
  const ChiaroWavefront *front;
  Corner                *border; /* counterclockwise, where y points up */
  int                    n_corners;
  Corner                *stack;
  int                    sides_left;
  double                 area;
  gboolean               sound;
} Builder;

static ChiaroPoint
point_of (const Builder *self, Corner corner)
{
  return self->front->roof->nodes[corner.node].point;
}

/* Twice the area of a triangle whose first two corners are in order of u along the chain that the
 * second is on. */
static double
twice_area (const Builder *self, Corner a, Corner b, Corner c)
{
  double cross = chiaro_triangle_area2 (point_of (self, a), point_of (self, b), point_of (self, c));

  return b.lower ? cross : -cross;
}

static void
add_triangle (Builder *self, Corner a, Corner b, Corner c)
{
  double twice = twice_area (self, a, b, c);

  if (twice > 0)
    {
      chiaro_roof_add_triangle (self->front->roof, a.node, b.node, c.node);
      self->area += twice / 2;
    }
  else if (twice != 0)
    {
      double span = MAX (chiaro_point_distance (point_of (self, a), point_of (self, b)),
                         chiaro_point_distance (point_of (self, a), point_of (self, c)));

      self->sound &= -twice <= CHIARO_ROOF_TOLERANCE * span;
    }
}

static void
add_corner (Builder *self, const ChiaroPlane *plane, int node)
{
  const ChiaroRoofNode *at = &self->front->roof->nodes[node];
  ChiaroPoint           p = chiaro_point_sub (at->point, self->front->origin);
  ChiaroPoint           d = wide_round (plane->direction);

  self->sound &=
      fabs (chiaro_point_cross (d, p) - plane->offset.hi - at->height) <= CHIARO_ROOF_TOLERANCE &&
      at->height >= -CHIARO_ROOF_TOLERANCE;
  self->border[self->n_corners++] = (Corner) { node, chiaro_point_dot (d, p), FALSE };
}

static void
walk_border (Builder *self, int plane)
{
  const ChiaroWavefront *front = self->front;
  int                    side = 2 * front->plane_ends[plane] + CHIARO_SIDE_UP;
  int                    node = front->vertices[side / 2].from;

  self->n_corners = 0;
  add_corner (self, &front->planes[plane], node);

  while (self->sound)
    {
      const ChiaroFrontVertex *arc = &front->vertices[side / 2];
      gboolean                 climbs = side % 2 == CHIARO_SIDE_UP;

      /* Along the brim, the border steps from the top of one arc to the top of the next. */
      if (! climbs && MIN (node, arc->to) >= front->first_brim_node)
        {
          node = arc->to;
          add_corner (self, &front->planes[plane], node);
        }

      self->sound &= self->sides_left-- > 0 && (climbs ? arc->in : arc->out) == plane &&
                     (climbs ? arc->from : arc->to) == node;
      node = climbs ? arc->to : arc->from;
      add_corner (self, &front->planes[plane], node);
      if (side == 2 * plane + CHIARO_SIDE_DOWN)
        break;

      side = arc->after[side % 2];
      self->sound &= side >= 0;
    }
}

/* Adds the triangles that `corner` completes, and returns the stack's new depth. */
static int
sweep_to (Builder *self, int depth, Corner corner, gboolean is_last)
{
  Corner *stack = self->stack;

  if (depth > 1 && (is_last || stack[depth - 1].lower != corner.lower))
    {
      for (int i = 1; i < depth; i++)
        add_triangle (self, stack[i - 1], stack[i], corner);
      stack[0] = stack[depth - 1];
      depth = 1;
    }

  for (; depth > 1 && twice_area (self, stack[depth - 2], stack[depth - 1], corner) > 0; depth--)
    add_triangle (self, stack[depth - 2], stack[depth - 1], corner);

  stack[depth] = corner;
  return depth + 1;
}

static void
triangulate (Builder *self)
{
  const Corner *border = self->border;
  int           n = self->n_corners;
  int           first = 0, last = 0, depth = 1;
  int           lower, upper;

  for (int i = 1; i < n; i++)
    {
      if (border[i].u < border[first].u)
        first = i;
      if (border[i].u >= border[last].u)
        last = i;
    }

  self->stack[0] = border[first];
  lower = (first + 1) % n;
  upper = (first + n - 1) % n;
  while (lower != last || upper != last)
    {
      gboolean take_lower = upper == last || (lower != last && border[lower].u <= border[upper].u);
      Corner   corner = border[take_lower ? lower : upper];

      corner.lower = take_lower;
      depth = sweep_to (self, depth, corner, FALSE);
      if (take_lower)
        lower = lower + 1 < n ? lower + 1 : 0;
      else
        upper = upper > 0 ? upper - 1 : n - 1;
    }
  sweep_to (self, depth, border[last], TRUE);
}

static void
keep_faces (const ChiaroWavefront *front)
{
  ChiaroRoof *roof = front->roof;

  roof->n_faces = front->n_planes;
  roof->faces = g_new (ChiaroRoofFace, roof->n_faces);
  for (int i = 0; i < roof->n_faces; i++)
    roof->faces[i] =
        (ChiaroRoofFace) { wide_round (front->planes[i].direction), front->vertices[i].from,
                           front->vertices[front->plane_ends[i]].from, front->plane_ends[i], 0 };

  roof->n_arcs = front->n_vertices;
  roof->arcs = g_new (ChiaroRoofArc, roof->n_arcs);
  for (int i = 0; i < roof->n_arcs; i++)
    {
      const ChiaroFrontVertex *arc = &front->vertices[i];

      roof->arcs[i] = (ChiaroRoofArc) { { arc->from, arc->to }, { arc->in, arc->out } };
    }
}

gboolean
chiaro_wavefront_make_faces (const ChiaroWavefront *front)
{
  ChiaroRoof        *roof = front->roof;
  int                n_sides = 2 * front->n_vertices;
  int                room = (roof->brim ? 2 * n_sides : n_sides) + 4;
  g_autofree Corner *border = g_new (Corner, room);
  g_autofree Corner *stack = g_new (Corner, room);
  Builder            self = { front, border, 0, stack, n_sides, 0, TRUE };
  double area = chiaro_rings_area (roof->base) - (roof->brim ? chiaro_rings_area (roof->brim) : 0);
  double perimeter =
      chiaro_rings_perimeter (roof->base) + (roof->brim ? chiaro_rings_perimeter (roof->brim) : 0);

  if (front->options.style.keep_faces)
    keep_faces (front);

  for (int plane = 0; plane < front->n_planes && self.sound; plane++)
    {
      if (roof->faces)
        roof->faces[plane].first_triangle = roof->n_triangles;
      walk_border (&self, plane);
      if (self.sound)
        triangulate (&self);
    }

  return self.sound && self.sides_left == 0 &&
         fabs (self.area - area) <= CHIARO_NEAR_MISS * perimeter;
}
