/* A thin plate that is pinned near another color tilts steeply between the two, and carries on
 * tilting beyond the pin: that is a flame, with a ghost at its end. A blob cannot overshoot. */
#include "modes/mesh/blobs.h"

/* A blob's spread, unless it is given, as a share of the side of the area that each point has. Near
 * a curve of color it shrinks, so as hardly to tint that; but not below the second share, unless
 * that is more than so many times its distance from the curve. Chosen by eye. */
#define SPREAD_SHARE    0.5
#define LEAST_SHARE     0.15
#define CLEARANCE_SHARE 0.85
#define MOST_CLEARANCES 3

/* A dot flares within this share of its cell's breadth from a curve, or half of that from another
 * dot, if their values differ by this much. Chosen by eye, on docs/examples and on rectangles. */
#define CROWDED  0.25
#define CONTRAST 0.25f

typedef struct
{
  double area;
  int    n_points;
} Room;

typedef struct
{
  const ChiaroPlan *plan;
  ChiaroBoxTree    *tree; /* of the curves, and then the blobs */
  GArray           *found;
} Search;

static ChiaroBlob *
blob_at (const ChiaroPlan *plan, guint i)
{
  return &g_array_index (plan->blobs, ChiaroBlob, i);
}

static int
find_cell (const ChiaroPlan *plan, const ChiaroBlob *blob)
{
  return blob->point == CHIARO_NONE
             ? CHIARO_NONE
             : plan->triangles->labels[plan->triangles->leaving[blob->point] / 3];
}

static ChiaroBoxTree *
make_tree (const ChiaroPlan *plan)
{
  guint                 n_curves = plan->curves->len;
  g_autofree ChiaroBox *boxes = g_new0 (ChiaroBox, n_curves + plan->blobs->len);

  for (guint i = 0; i < n_curves; i++)
    boxes[i] = g_array_index (plan->curves, ChiaroCurve, i).line->box;
  for (guint i = 0; i < plan->blobs->len; i++)
    boxes[n_curves + i] =
        chiaro_box_around (blob_at (plan, i)->center, blob_at (plan, i)->center, 0);

  return chiaro_box_tree_new (boxes, (int) (n_curves + plan->blobs->len));
}

static gboolean
contrasts (ChiaroValues a, ChiaroValues b)
{
  return chiaro_mask_any (chiaro_lanes_abs (a.sets[CHIARO_SET_COLOR] - b.sets[CHIARO_SET_COLOR]) >
                          CONTRAST);
}

/* The distance to the nearest curve that has a color, up to `reach`. Sets its values there. One
 * that the blob lies on does not count. */
static double
measure_clearance (const Search *self, ChiaroPoint center, double reach, ChiaroValues *values)
{
  chiaro_box_tree_query (self->tree, chiaro_box_around (center, center, reach), self->found);
  for (guint i = 0; i < self->found->len; i++)
    {
      guint              item = CHIARO_INT (self->found, i);
      const ChiaroCurve *curve = &g_array_index (self->plan->curves, ChiaroCurve, 0) + item;
      double             place = 0, distance;

      if (item >= self->plan->curves->len ||
          (curve->coloring.is_bare[0] && curve->coloring.is_bare[1]))
        continue;

      distance = chiaro_polyline_nearest (curve->line, center, reach, &place);
      if (distance > CHIARO_LEAST_WELD && distance < reach)
        {
          reach = distance;
          *values = chiaro_values_mix (curve->coloring.ends[0][0], curve->coloring.ends[0][1],
                                       place / curve->line->length);
        }
    }

  return reach;
}

static double
choose_spread (const Search *self, ChiaroPoint center, double side)
{
  double clearance = measure_clearance (self, center, SPREAD_SHARE / CLEARANCE_SHARE * side,
                                        &(ChiaroValues) { 0 });

  return MAX (CLEARANCE_SHARE * clearance, MIN (LEAST_SHARE * side, MOST_CLEARANCES * clearance));
}

static gboolean
would_flare (const Search *self, const ChiaroBlob *blob, double breadth)
{
  const ChiaroPlan *plan = self->plan;
  ChiaroValues      nearest = blob->values;

  measure_clearance (self, blob->center, CROWDED * breadth, &nearest);
  for (guint i = 0; i < self->found->len; i++)
    if (CHIARO_INT (self->found, i) >= (int) plan->curves->len)
      {
        const ChiaroBlob *other = blob_at (plan, CHIARO_INT (self->found, i) - plan->curves->len);

        if (other->point != blob->point && find_cell (plan, other) == find_cell (plan, blob) &&
            chiaro_point_distance (other->center, blob->center) < CROWDED / 2 * breadth &&
            contrasts (other->values, blob->values))
          return TRUE;
      }

  return contrasts (nearest, blob->values);
}

static void
pin_all (ChiaroPlan *plan)
{
  for (guint i = 0; i < plan->blobs->len; i++)
    {
      const ChiaroBlob *blob = blob_at (plan, i);

      g_array_append_vals (plan->dots, &(ChiaroDot) { blob->point, blob->values }, 1);
      chiaro_cell_widen_range (chiaro_plan_cell (plan, find_cell (plan, blob)), blob->values);
    }
  g_array_set_size (plan->blobs, 0);
}

/* One for each cell, and before them one for the whole plan. */
static Room *
measure_rooms (const ChiaroPlan *plan)
{
  Room *rooms = g_new0 (Room, plan->cells->len + 1);

  for (int t = 0; t < plan->triangles->n_triangles; t++)
    {
      double area = chiaro_side_area2 (plan->triangles, 3 * t) / 2;

      rooms[1 + plan->triangles->labels[t]].area += area;
      rooms[0].area += area;
    }
  for (guint i = 0; i < plan->blobs->len; i++)
    rooms[1 + find_cell (plan, blob_at (plan, i))].n_points++;
  rooms[0].n_points = (int) plan->blobs->len;

  return rooms;
}

ChiaroPlan *
chiaro_plan_settle_blobs (ChiaroPlan *plan)
{
  gboolean                  may_pin = ! plan->has_cuts && ! plan->is_membrane;
  g_autofree Room          *rooms = plan->blobs->len > 0 ? measure_rooms (plan) : NULL;
  g_autoptr (ChiaroBoxTree) tree = rooms ? make_tree (plan) : NULL;
  g_autoptr (GArray)        found = chiaro_ints_new ();
  Search                    self = { plan, tree, found };

  for (guint i = 0; rooms && i < plan->blobs->len; i++)
    {
      ChiaroBlob *blob = blob_at (plan, i);
      int         cell = find_cell (plan, blob);
      Room        room = rooms[plan->cells->len > 1 ? 1 + cell : 0];
      double      side = sqrt (room.area / room.n_points);

      may_pin =
          may_pin && blob->spread == 0 && cell != CHIARO_NONE &&
          ! would_flare (&self, blob,
                         MIN (side, 2 * room.area / chiaro_plan_cell (plan, cell)->perimeter));
      if (blob->spread == 0)
        blob->spread = choose_spread (&self, blob->center, side);
    }

  if (may_pin)
    pin_all (plan);

  return plan;
}
