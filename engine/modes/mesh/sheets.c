/* Each triangle is a facet. Where a curve bulges out of one, slivers carry its quadratic out to the
 * curve, over the neighbor if there is one. */
#include "modes/mesh/sheets.h"

/* In px: how closely slivers follow a curve. Chosen: a quarter of a pixel at 800%. */
#define SLIVER_TOLERANCE 0.03

typedef struct
{
  const ChiaroPlan *plan;
  ChiaroSheet      *sheet;
  ChiaroPoint       origin;
  int              *copies; /* for each point, its index in the sheet that last used it */
  int              *users;  /* and 1 + that sheet */
  int               user;

  /* The side being followed. */
  const ChiaroPolyline *line;
  int                   triangle;
  gboolean              is_rim;
} Drawer;

/* A point of the sheet that lies on the line. */
typedef struct
{
  int    point;
  double place;
} Mark;

static int
add_point (Drawer *self, ChiaroPoint point)
{
  return chiaro_sheet_add_point (
      self->sheet, point,
      (float[]) { (float) (point.x - self->origin.x), (float) (point.y - self->origin.y) });
}

static int
copy_point (Drawer *self, int side)
{
  int point = self->plan->triangles->sides[side].from;

  if (self->users[point] != self->user)
    {
      self->users[point] = self->user;
      self->copies[point] = add_point (self, self->plan->triangles->points[point]);
    }

  return self->copies[point];
}

static ChiaroPoint
point_at (const Drawer *self, int point)
{
  return g_array_index (self->sheet->points, ChiaroPoint, point);
}

/* Only if it lies outside the side from `a` to `b`. */
static void
add_sliver (Drawer *self, int a, int middle, int b)
{
  ChiaroFacet facet = { { a, middle, b }, self->triangle };

  if (chiaro_triangle_area2 (point_at (self, a), point_at (self, middle), point_at (self, b)) > 0)
    g_array_append_val (self->sheet->facets, facet);
}

static void
follow (Drawer *self, Mark a, Mark b)
{
  const ChiaroPolyline *line = self->line;
  double                farthest = SLIVER_TOLERANCE / self->plan->detail;
  int                   found = CHIARO_NONE;
  Mark                  middle;

  for (int i = chiaro_polyline_find (line, MIN (a.place, b.place)) + 1;
       i < line->n_points && line->places[i] < MAX (a.place, b.place); i++)
    {
      double distance = chiaro_segment_distance (line->points[i], point_at (self, a.point),
                                                 point_at (self, b.point));

      if (distance > farthest)
        {
          farthest = distance;
          found = i;
        }
    }

  if (found == CHIARO_NONE)
    {
      if (self->is_rim)
        g_array_append_vals (self->sheet->rims,
                             &(ChiaroRim) { { a.point, b.point }, self->triangle }, 1);
      return;
    }

  middle = (Mark) { add_point (self, line->points[found]), line->places[found] };
  add_sliver (self, a.point, middle.point, b.point);
  follow (self, a, middle);
  follow (self, middle, b);
}

/* A corner that could not move out to its curve gets a second point there. */
static Mark
mark_corner (Drawer *self, int corner, double place)
{
  ChiaroPoint point = chiaro_polyline_at (self->line, place);

  return (Mark) { chiaro_point_equal (point, point_at (self, corner)) ? corner
                                                                      : add_point (self, point),
                  place };
}

static void
follow_side (Drawer *self, int side, const int *parts)
{
  ChiaroStretch stretch = chiaro_plan_stretch (self->plan, self->plan->triangles->sides[side].tag);
  int           start = copy_point (self, side), end = copy_point (self, chiaro_side_next (side));
  Mark          a, b;

  self->line = stretch.curve->line;
  self->triangle = side / 3;
  self->is_rim = chiaro_side_is_on_edge (self->plan->triangles, parts, side);
  a = mark_corner (self, start, stretch.from);
  b = mark_corner (self, end, stretch.to);

  add_sliver (self, start, a.point, b.point);
  add_sliver (self, start, b.point, end);
  follow (self, a, b);
}

static void
fill_sheet (Drawer *self, const GArray *triangles, const int *parts)
{
  for (guint i = 0; i < triangles->len; i++)
    {
      ChiaroFacet facet = { .group = CHIARO_INT (triangles, i) };

      for (int k = 0; k < 3; k++)
        facet.corners[k] = copy_point (self, 3 * facet.group + k);
      g_array_append_val (self->sheet->facets, facet);
    }

  for (guint i = 0; i < 3 * triangles->len; i++)
    {
      int side = 3 * CHIARO_INT (triangles, i / 3) + (int) (i % 3);

      if (self->plan->triangles->sides[side].tag != CHIARO_NONE)
        follow_side (self, side, parts);
      else if (chiaro_side_is_on_edge (self->plan->triangles, parts, side))
        g_array_append_vals (
            self->sheet->rims,
            &(ChiaroRim) { { copy_point (self, side), copy_point (self, chiaro_side_next (side)) },
                           side / 3 },
            1);
    }
}

ChiaroSurface *
chiaro_mesh_draw (const ChiaroPlan *plan, const ChiaroNet *net, const ChiaroLayout *layout)
{
  ChiaroSurface        *surface = chiaro_surface_new (FALSE);
  g_autofree int       *parts = layout->groups
                                    ? g_memdup2 (layout->groups, net->n_elements * sizeof (int))
                                    : chiaro_plan_group_triangles (plan, layout->parts);
  g_autofree int       *copies = g_new0 (int, plan->triangles->n_points);
  g_autofree int       *users = g_new0 (int, plan->triangles->n_points);
  g_autoptr (GPtrArray) members = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  Drawer                self = {
                   .plan = plan, .origin = chiaro_box_center (plan->box), .copies = copies, .users = users
  };
  gpointer paint = chiaro_mesh_paint_new (plan, net, self.origin);

  for (int part = 0; part < layout->n_parts; part++)
    g_ptr_array_add (members, chiaro_ints_new ());
  for (int t = 0; t < net->n_elements; t++)
    g_array_append_val (members->pdata[parts[t]], t);

  for (guint i = 0; i < layout->leaves->len; i++)
    {
      const ChiaroLeaf *leaf = &g_array_index (layout->leaves, ChiaroLeaf, i);

      self.user++;
      self.sheet = chiaro_surface_add_sheet (surface, 2, &chiaro_mesh_shader,
                                             g_atomic_rc_box_acquire (paint));
      self.sheet->adjoins = leaf->adjoins;
      self.sheet->rim_slack = 2 * SLIVER_TOLERANCE / plan->detail;
      chiaro_rings_append (self.sheet->outline, leaf->outline);
      fill_sheet (&self, members->pdata[leaf->part], parts);
    }
  chiaro_mesh_shader.free_paint (paint);

  return surface;
}
