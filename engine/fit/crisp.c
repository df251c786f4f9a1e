/* Across such an edge, only the pixels that it touches are blends, and the sum of their coverages
 * gives its place to a few hundredths of a px. No lens is that sharp, so a photograph has few.
 *
 * An edge is lost within two px of a corner or a junction. So each stroke is drawn on until it
 * meets another, and the search then joins their ends. */
#include "fit/crisp.h"

#include "base/sort.h"
#include "fit/junctions.h"
#include "fit/outline.h"
#include "fit/ridges.h"
#include "trace/samples.h"

/* Derived: that of a jump of 10 levels in one channel. */
#define LEAST_ENERGY 1.5e-4f

/* Beside the pixels that the edge touches, the next two may differ by this share of the jump, and
 * this much more. Measured: a blur of 0.5 px gives twice that. */
#define SPILL 0.025f
#define SLOPE (2.0f / 255)

/* That share, once the picture is known to be drawn. Chosen by eye: shading may run up to an edge.
 */
#define DRAWN_SPILL 0.06f

/* In px. Chosen. */
#define MOST_GAP 6

/* Where the jump changes by this share at once, another edge meets this one. Chosen. */
#define JUNCTION 0.2f

/* In pixels. Chosen: the search then takes a tenth of a second. */
#define LARGEST_GRID 1000000

/* Measured: the share of the edges' energy that is crisp is below this in photographs. */
#define DRAWN 0.3f

#define MOST_RIDGES 20000

typedef struct
{
  GArray  *anchors;
  gboolean is_closed;
  float    gain;
} Edge;

static void
clear_edge (gpointer edge)
{
  g_array_unref (((Edge *) edge)->anchors);
}

/* Moves the point onto the edge, along its row or its column. Returns the jump from left to right,
 * or 0 if the edge is not crisp there. */
static ChiaroLanes
measure (const ChiaroPlane *picture, float spill, ChiaroRidgePoint *at)
{
  ChiaroPoint way = chiaro_direction (at->angle);
  int         axis = fabs (way.x) > fabs (way.y);
  ptrdiff_t   step = axis ? picture->stride : 1;
  double      slope = axis ? way.y / way.x : way.x / way.y;
  double      along = axis ? at->point.x : at->point.y, across = axis ? at->point.y : at->point.x;
  int         line = (int) along, first, last;
  const ChiaroLanes *p;
  ChiaroLanes        jump;
  float              size, covered = 0;

  across += slope * (line + 0.5 - along);
  first = (int) floor (across - fabs (slope) / 2 - 0.15) - 1;
  last = (int) floor (across + fabs (slope) / 2 + 0.15) + 1;
  if (first < 1 || last + 1 >= (axis ? picture->height : picture->width) ||
      (guint) line >= (guint) (axis ? picture->width : picture->height))
    return chiaro_lanes (0);

  p = axis ? chiaro_plane_row (picture, first) + line : chiaro_plane_row (picture, line) + first;
  jump = p[(last - first) * step] - p[0];
  size = chiaro_lanes_square (jump);
  for (int i = 1; i < last - first; i++)
    covered += chiaro_lanes_dot (p[i * step] - p[0], jump) / (size + FLT_MIN);
  if (sqrtf (chiaro_lanes_square (p[-step] - p[0])) +
              sqrtf (
                  chiaro_lanes_square (p[(last - first + 1) * step] - p[(last - first) * step])) >
          2 * spill * sqrtf (size) + SLOPE ||
      fabs (last - (double) covered - across) > 0.4)
    return chiaro_lanes (0);

  at->point = axis ? (ChiaroPoint) { line + 0.5, last - (double) covered }
                   : (ChiaroPoint) { last - (double) covered, line + 0.5 };
  return (axis ? way.x : -way.y) > 0 ? jump : -jump;
}

/* Empties `run`. */
static void
end_run (GArray *run, float gain, GArray *edges)
{
  const ChiaroSample *first = (ChiaroSample *) run->data;
  Edge                edge = { .gain = gain };

  if (run->len >= CHIARO_LEAST_SAMPLES)
    {
      edge.is_closed = run->len >= 2 * CHIARO_LEAST_SAMPLES &&
                       chiaro_point_distance (first->point, first[run->len - 1].point) < MOST_GAP;
      edge.anchors = edge.is_closed ? chiaro_samples_trace_loop (g_array_copy (run))
                                    : chiaro_samples_trace_open (run);
    }
  if (edge.anchors)
    g_array_append_val (edges, edge);
  g_array_set_size (run, 0);
}

static void
add_runs (const ChiaroPlane *picture, const GArray *ridge, GArray *edges)
{
  g_autoptr (GArray) run = g_array_new (FALSE, FALSE, sizeof (ChiaroSample));
  float              gain = 0;
  ChiaroPoint        last = { -1, -1 };
  ChiaroLanes        last_jump = { 0 };

  for (guint i = 0; i < ridge->len; i++)
    {
      ChiaroRidgePoint at = g_array_index (ridge, ChiaroRidgePoint, i);
      ChiaroLanes      jump = measure (picture, DRAWN_SPILL, &at);
      float            size = chiaro_lanes_square (jump);
      double           gap = chiaro_point_distance (at.point, last);

      if (size == 0 || gap < 0.5)
        continue;

      if (gap > MOST_GAP || chiaro_lanes_square (jump - last_jump) > JUNCTION * JUNCTION * size)
        {
          end_run (run, gain, edges);
          gain = 0;
        }
      g_array_append_vals (
          run,
          (ChiaroSample[]) { chiaro_sample_new (
              at.point, 2 * CHIARO_CLEAN_DEVIATION + 1 / (255 * sqrtf (size)), CHIARO_EDGE_CRISP) },
          1);
      gain += size;
      last = at.point;
      last_jump = jump;
    }
  end_run (run, gain, edges);
}

static int
compare_edges (gconstpointer a, gconstpointer b)
{
  const Edge *p = a, *q = b;

  return chiaro_compare ((double) q->gain / q->anchors->len, (double) p->gain / p->anchors->len);
}

static void
add_edge (GArray *knots, const ChiaroPlane *picture, const Edge *edge)
{
  int first = chiaro_knots_add_anchors (knots, (ChiaroAnchor *) edge->anchors->data,
                                        (int) edge->anchors->len, edge->is_closed);

  CHIARO_FOR_KNOTS (knot, knots, first)
    {
      ChiaroPoint right = chiaro_point_turn (chiaro_knot_get_way (knot));

      knot->flags |= CHIARO_KNOT_PLACED | CHIARO_KNOT_SHARP;
      for (int side = 0; side < 2; side++)
        knot->colors[side] = chiaro_plane_sample (
            picture, chiaro_point_step (knot->point, right, side ? 1.5 : -1.5));
    }
}

GArray *
chiaro_trace_crisp_edges (ChiaroPlacedImage picture, ChiaroGrid grid, gboolean skips_outline)
{
  double                pixel = chiaro_placed_image_get_pixel (picture);
  ChiaroGrid            fine = chiaro_grid_new_whole (grid.box, pixel, LARGEST_GRID);
  g_auto (ChiaroPlane)  plane = chiaro_grid_read (fine, picture);
  g_auto (ChiaroPlane)  coverage = { 0 }, change = { 0 };
  double                energy = 0, crisp_energy = 0;
  g_autoptr (GPtrArray) ridges = NULL;
  g_autoptr (GArray)    edges = g_array_new (FALSE, FALSE, sizeof (Edge));
  GArray               *knots = chiaro_knots_new ();

  if (skips_outline)
    coverage = chiaro_plane_split_coverage (&plane);
  chiaro_plane_fill_margin (&plane);
  change = chiaro_plane_measure_change (&plane, 0);
  for (gsize i = 0; coverage.pixels && i < chiaro_plane_count (&change); i++)
    change.pixels[i] *= coverage.pixels[i];
  ridges = chiaro_change_find_ridges (&change, MOST_RIDGES, LEAST_ENERGY);
  g_array_set_clear_func (edges, clear_edge);
  for (guint i = 0; i < ridges->len; i++)
    for (guint k = 0; k < ((GArray *) ridges->pdata[i])->len; k++)
      {
        ChiaroRidgePoint at = g_array_index ((GArray *) ridges->pdata[i], ChiaroRidgePoint, k);

        energy += at.energy;
        crisp_energy += chiaro_lanes_square (measure (&plane, SPILL, &at)) > 0 ? at.energy : 0;
      }
  for (guint i = 0; i < ridges->len && crisp_energy > DRAWN * energy; i++)
    add_runs (&plane, ridges->pdata[i], edges);
  g_array_sort (edges, compare_edges);

  for (guint i = 0; i < edges->len; i++)
    add_edge (knots, &plane, &g_array_index (edges, Edge, i));
  chiaro_knots_close_junctions (knots, MOST_GAP);
  for (int i = 0; i < (int) knots->len; i++)
    {
      ChiaroPoint *point = &chiaro_knot (knots, i)->point;

      *point = (ChiaroPoint) { point->x * grid.width / fine.width,
                               point->y * grid.height / fine.height };
    }

  return knots;
}
