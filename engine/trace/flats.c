#include "trace/flats.h"

#include "geometry/bezier.h"
#include "trace/borders.h"

/* Measured on cartoons. Ink has no channel above this level; it is this many times as long as it is
 * thick; and it is no thicker than this share of the drawing, or than so many px. */
#define INK_LEVEL       90
#define INK_LENGTH      11
#define INK_SHARE       0.03
#define ALWAYS_THIN_INK 4

/* Derived: a line's sides of pixels are on average this many times its length. */
#define STAIRS (4 / G_PI)

/* Chosen: an area with this share of the picture's frame is its background. */
#define BACKGROUND_SHARE 0.6

/* A border, the way round that has its area on the right. */
typedef struct
{
  const ChiaroAreaBorder *border;
  int                     side;
  gboolean                is_used;
} Edge;

static int
get_area (const Edge *edge)
{
  return edge->border->areas[edge->side];
}

static int
compare_edges (gconstpointer a, gconstpointer b)
{
  const Edge *p = a, *q = b;

  return get_area (p) != get_area (q) ? get_area (p) - get_area (q)
                                      : p->border->ends[p->side] - q->border->ends[q->side];
}

/* At a junction, one anchor takes its handles from two edges. */
static void
append_edge (GArray *anchors, const Edge *edge, ChiaroPoint origin)
{
  const GArray *own = edge->border->anchors;

  for (guint i = 0; i < own->len; i++)
    {
      ChiaroAnchor anchor = chiaro_anchor_move (
          g_array_index (own, ChiaroAnchor, edge->side ? own->len - 1 - i : i), origin);

      if (edge->side)
        anchor = (ChiaroAnchor) { anchor.out, anchor.point, anchor.in };
      if (i == 0 && anchors->len > 0)
        g_array_index (anchors, ChiaroAnchor, anchors->len - 1).out = anchor.out;
      else
        g_array_append_val (anchors, anchor);
    }
}

/* The area's edges are in the order of their starts. As many leave each junction as arrive. */
static Edge *
find_unused (Edge *edges, int n, int junction)
{
  Edge *edge = edges;

  for (int rest = n; rest > 1; rest -= rest / 2)
    edge += edge[rest / 2].border->ends[edge[rest / 2].side] < junction ? rest / 2 : 0;
  while (edge->is_used || edge->border->ends[edge->side] != junction)
    edge++;

  return edge;
}

static gboolean
add_strokes (ChiaroShape *shape, Edge *edges, int n, ChiaroPoint origin, GError **error)
{
  for (Edge *first = edges; first < edges + n; first++)
    {
      g_autoptr (GArray) anchors =
          first->is_used ? NULL : g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));
      int           start = first->border->ends[first->side];
      ChiaroAnchor *all;

      for (Edge *edge = first; anchors;
           edge = find_unused (edges, n, edge->border->ends[! edge->side]))
        {
          edge->is_used = TRUE;
          append_edge (anchors, edge, origin);
          if (edge->border->ends[! edge->side] == start)
            break;
        }
      if (! anchors)
        continue;

      all = (ChiaroAnchor *) anchors->data;
      if (start >= 0)
        all[0].in = all[anchors->len - 1].in;
      if (! chiaro_shape_add_stroke (shape, all, anchors->len - (start >= 0), TRUE, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
is_ink (const ChiaroMappedArea *area, double drawing_size)
{
  double length = (double) area->perimeter / STAIRS / 2, thickness = (double) area->size / length;

  return MAX (MAX (area->color[0], area->color[1]), area->color[2]) <= INK_LEVEL &&
         length >= INK_LENGTH * thickness &&
         thickness <= MAX (INK_SHARE * drawing_size, ALWAYS_THIN_INK);
}

/* The art may reach the frame and cut its background in pieces. */
static gboolean
is_background (const ChiaroAreaMap *map, const ChiaroMappedArea *area, double tolerance)
{
  gint64   on_frame = 0;
  gboolean is_alone = TRUE;

  for (int i = 1; area->on_frame > 0 && i < (int) map->areas->len; i++)
    {
      gboolean is_alike = chiaro_colors_are_near (chiaro_area_map_get (map, i)->color, area->color,
                                                  (float) (255 * tolerance));

      on_frame += is_alike ? chiaro_area_map_get (map, i)->on_frame : 0;
      is_alone &= is_alike;
    }

  return ! is_alone && (double) on_frame >= BACKGROUND_SHARE * 2 * (map->width + map->height);
}

/* A picture of nothing but lines has no ink. */
static void
describe (const ChiaroAreaMap *map, double tolerance, GPtrArray *shapes)
{
  gint64   n_pixels = 0;
  gboolean has_form = FALSE;

  for (guint i = 1; i < map->areas->len; i++)
    n_pixels += chiaro_area_map_get (map, (int) i)->size;

  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroMappedArea *area = chiaro_area_map_get (map, (int) i + 1);
      ChiaroShape            *shape = shapes->pdata[i];
      ChiaroColor color = { roundf (area->color[0]) / 255.0, roundf (area->color[1]) / 255.0,
                            roundf (area->color[2]) / 255.0, 1 };

      shape->area = (ChiaroFlatArea) { TRUE, is_ink (area, sqrt ((double) n_pixels)), FALSE,
                                       ! is_background (map, area, tolerance) };
      has_form |= ! shape->area.is_ink;
      for (guint k = 0; k < shape->nodes->len; k++)
        chiaro_shape_set_color (shape, k, &color);
    }

  for (guint i = 0; ! has_form && i < shapes->len; i++)
    ((ChiaroShape *) shapes->pdata[i])->area.is_ink = FALSE;
}

GPtrArray *
chiaro_area_map_make_shapes (const ChiaroAreaMap *map,
                             ChiaroRect           rect,
                             double               tolerance,
                             GError             **error)
{
  g_autoptr (GArray)    borders = chiaro_area_map_trace (map, error);
  g_autoptr (GArray)    edges = g_array_new (FALSE, FALSE, sizeof (Edge));
  g_autoptr (GPtrArray) shapes =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);

  if (! borders)
    return NULL;

  for (guint i = 0; i < 2 * borders->len; i++)
    {
      Edge edge = { &g_array_index (borders, ChiaroAreaBorder, i / 2), (int) (i % 2), FALSE };

      if (get_area (&edge) != CHIARO_OUTSIDE)
        g_array_append_val (edges, edge);
    }
  g_array_sort (edges, compare_edges);

  for (guint first = 0, end = 0; first < edges->len; first = end)
    {
      while (end < edges->len && get_area (&g_array_index (edges, Edge, end)) ==
                                     get_area (&g_array_index (edges, Edge, first)))
        end++;
      g_ptr_array_add (shapes, chiaro_shape_new (CHIARO_FILL_NONZERO));
      if (! add_strokes (shapes->pdata[shapes->len - 1], &g_array_index (edges, Edge, first),
                         (int) (end - first), (ChiaroPoint) { rect.x, rect.y }, error))
        return NULL;
    }
  describe (map, tolerance, shapes);

  return g_steal_pointer (&shapes);
}

GPtrArray *
chiaro_trace_flats (const guint8 *pixels, ChiaroRect rect, ChiaroFlatting flatting, GError **error)
{
  g_autoptr (ChiaroAreaMap) map =
      chiaro_area_map_new (pixels, rect.width, rect.height, flatting, error);

  return map ? chiaro_area_map_make_shapes (map, rect, flatting.tolerance, error) : NULL;
}
