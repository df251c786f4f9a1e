/* The area is inset by GEOS, and a point goes to the nearest place in what is left. A thin part
 * vanishes when it is inset, so there are lesser insets, which are made when they are needed. */
#include "geometry/interior.h"

#include "geometry/geos.h"
#include "geometry/polyline.h"

/* In px. Chosen: at the first, a bilinear sample reads no pixel that the outline crosses or comes
 * within half a pixel of; at the second, next to nothing of one that it crosses. */
static const double insets[] = { 2.5, 1.5, 1.1, 0.8, 0.5, 0.2, 0 };

#define N_INSETS G_N_ELEMENTS (insets)

/* In px. Chosen: a sample goes this much farther for the first inset than for the second, which is
 * enough in a corner of 6 degrees. */
#define MAX_DETOUR 20

/* In px. Chosen: far below the insets, and it leaves few points for GEOS. */
#define TOLERANCE 0.05

/* Chosen: points that are dropped in a row, which bounds the time; and steps in a quarter circle.
 */
#define MAX_RUN   32
#define ARC_STEPS 4

/* In px². Chosen: less than this of an area is a seam between those that hide it. */
#define LEAST_AREA 0.5

/* In px. Chosen: a point this near an area is on its outline; and the picture's slope is measured
 * this far round a sample. */
#define PROBE 0.4

/* A hard edge is a step in a channel of over this much, which is three 8-bit steps, and this many
 * times what the slope beside it explains. Chosen. */
#define LEAST_STEP 0.012
#define SHARPNESS  4

struct ChiaroInterior
{
  ChiaroGeos         *geos;
  const GEOSGeometry *area;
  GPtrArray          *borders[N_INSETS]; /* ChiaroPolyline */
};

static ChiaroRings *
fill_visible (const GPtrArray *areas, int area, const GArray *near, GError **error)
{
  g_autofree ChiaroOperand *operands = g_new (ChiaroOperand, near->len + 1);
  guint                     n = 1;
  ChiaroRings              *rings;

  operands[0] =
      (ChiaroOperand) { areas->pdata[area], CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_ADD };
  for (guint i = 0; i < near->len; i++)
    if (g_array_index (near, int, i) > area)
      operands[n++] = (ChiaroOperand) { areas->pdata[g_array_index (near, int, i)],
                                        CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_REMOVE };

  rings = n > 1 ? chiaro_polygons_join (chiaro_operands_fill (operands, n, NULL, error))
                : chiaro_rings_new ();
  if (rings && chiaro_rings_area (rings) < LEAST_AREA)
    {
      rings->n_points = rings->n_rings = 0;
      chiaro_rings_append (rings, areas->pdata[area]);
    }

  return rings;
}

/* Drops the points that lie within TOLERANCE of the line from the last one kept to the next. */
static ChiaroRings *
thin_out (const ChiaroRings *rings)
{
  ChiaroRings *thin = chiaro_rings_new ();

  for (int r = 0; r < rings->n_rings; r++)
    {
      const ChiaroPoint *points = rings->points;

      for (int i = chiaro_rings_start (rings, r), kept = i; i < rings->ends[r]; i++)
        {
          gboolean is_needed = i == kept || i + 1 == rings->ends[r] || i - kept > MAX_RUN;

          for (int k = kept + 1; k <= i && ! is_needed; k++)
            is_needed =
                chiaro_segment_distance (points[k], points[kept], points[i + 1]) > TOLERANCE;
          if (is_needed)
            chiaro_rings_add_point (thin, points[kept = i]);
        }
      chiaro_rings_close (thin);
    }

  return thin;
}

GPtrArray *
chiaro_areas_find_visible (const GPtrArray *areas, GError **error)
{
  g_autoptr (GPtrArray)     thin = chiaro_rings_array_new (), visible = chiaro_rings_array_new ();
  g_autofree ChiaroBox     *boxes = g_new0 (ChiaroBox, areas->len + 1);
  g_autoptr (GArray)        near = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (ChiaroBoxTree) tree = NULL;

  for (guint i = 0; i < areas->len; i++)
    {
      g_ptr_array_add (thin, thin_out (areas->pdata[i]));
      boxes[i] = chiaro_rings_bounds (thin->pdata[i]);
    }
  tree = chiaro_box_tree_new (boxes, (int) areas->len);

  for (guint i = 0; i < areas->len; i++)
    {
      chiaro_box_tree_query (tree, boxes[i], near);
      g_ptr_array_add (visible, fill_visible (thin, (int) i, near, error));
      if (! visible->pdata[i])
        return NULL;
    }

  return g_steal_pointer (&visible);
}

ChiaroInterior *
chiaro_interior_new (const ChiaroRings *rings, GError **error)
{
  ChiaroOperand operand = { (ChiaroRings *) rings, CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_ADD };
  g_autoptr (GPtrArray)      polygons = chiaro_operands_fill (&operand, 1, NULL, error);
  g_autoptr (ChiaroInterior) self = g_new0 (ChiaroInterior, 1);

  self->geos = chiaro_geos_new (NULL);
  if (! polygons)
    return NULL;

  self->area = chiaro_geos_make_area (self->geos, polygons);
  return self->area || chiaro_geos_fail (self->geos, error) ? g_steal_pointer (&self) : NULL;
}

void
chiaro_interior_free (ChiaroInterior *interior)
{
  if (! interior)
    return;

  for (gsize i = 0; i < N_INSETS; i++)
    g_clear_pointer (&interior->borders[i], g_ptr_array_unref);
  chiaro_geos_free (interior->geos);
  g_free (interior);
}

/* Empty if GEOS fails, and then a lesser inset serves. */
static GPtrArray *
make_borders (const ChiaroInterior *self, double inset)
{
  GPtrArray *lines = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_polyline_unref);
  g_autoptr (GPtrArray) polygons = chiaro_rings_array_new ();
  const GEOSGeometry   *core = chiaro_geos_keep (
      self->geos, GEOSBuffer_r (self->geos->handle, self->area, -inset, ARC_STEPS));

  if (! core || ! chiaro_geos_read_polygons (self->geos, core, polygons))
    return lines;

  for (guint i = 0; i < polygons->len; i++)
    {
      const ChiaroRings *rings = polygons->pdata[i];

      for (int r = 0; r < rings->n_rings; r++)
        {
          int                     start = chiaro_rings_start (rings, r), n = rings->ends[r] - start;
          g_autofree ChiaroPoint *points = g_new (ChiaroPoint, n + 1);

          for (int k = 0; k <= n; k++)
            points[k] = rings->points[start + k % n];
          g_ptr_array_add (lines, chiaro_polyline_new (points, n + 1));
        }
    }

  return lines;
}

/* Returns how far that is from `p`, or INFINITY if nothing is left at this inset. */
static double
find_nearest (ChiaroInterior *self, gsize level, ChiaroPoint p, ChiaroPoint *nearest)
{
  double least = INFINITY;
  int    winding = 0;

  if (! self->borders[level])
    self->borders[level] = make_borders (self, insets[level]);

  *nearest = p;
  for (guint i = 0; i < self->borders[level]->len; i++)
    winding += chiaro_polyline_winding (self->borders[level]->pdata[i], p);
  if (winding != 0)
    return 0;

  for (guint i = 0; i < self->borders[level]->len; i++)
    {
      ChiaroPolyline *line = self->borders[level]->pdata[i];
      double          gap = sqrt (chiaro_box_distance_squared (line->box, p)), place = 0;
      double          distance = INFINITY;

      for (double reach = gap + 2 * insets[0];
           isinf (distance) && gap < least && reach < 4 * least + 2 * insets[0]; reach *= 4)
        distance = chiaro_polyline_nearest (line, p, reach, &place);
      if (distance < least)
        {
          least = distance;
          *nearest = chiaro_polyline_at (line, place);
        }
    }

  return least;
}

static ChiaroPoint
find_spot (ChiaroInterior *interior, ChiaroPoint p)
{
  ChiaroPoint deep, shallow;
  double      distance = find_nearest (interior, 0, p, &deep);

  if (distance <= MAX_DETOUR)
    return deep;
  if (find_nearest (interior, 1, p, &shallow) + MAX_DETOUR < distance)
    return shallow;

  for (gsize level = 2; isinf (distance) && level < N_INSETS; level++)
    distance = find_nearest (interior, level, p, &deep);

  return deep;
}

static ChiaroColor
sample_at (const ChiaroPicker *picker, ChiaroPoint point)
{
  ChiaroColor color = picker->sample (point, picker->data);

  return chiaro_color_is_valid (color) ? color : (ChiaroColor) { 0 };
}

gboolean
chiaro_samples_differ (ChiaroColor a, ChiaroColor b)
{
  return chiaro_color_distance (a, b) > LEAST_STEP;
}

ChiaroColor
chiaro_interior_sample (ChiaroInterior *interior, const ChiaroPicker *picker, ChiaroPoint p)
{
  ChiaroPoint spot = find_spot (interior, p), common;
  ChiaroColor own = sample_at (picker, spot), shared;
  double      slope = 0;

  if (! picker->whole ||
      find_nearest (interior, N_INSETS - 1, p, &common) > PROBE + 2 * picker->weld)
    return own;

  common = find_spot (picker->whole, p);
  shared = sample_at (picker, common);
  for (int i = 0; i < 4; i++)
    {
      ChiaroPoint near = { spot.x + (i % 2 ? PROBE : -PROBE), spot.y + (i / 2 ? PROBE : -PROBE) };

      slope = MAX (slope, chiaro_color_distance (own, sample_at (picker, near)) / PROBE);
    }

  return chiaro_color_distance (own, shared) >
                 MAX (LEAST_STEP, SHARPNESS * slope * chiaro_point_distance (spot, common))
             ? own
             : shared;
}
