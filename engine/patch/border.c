/* Wind every facet the positive way and add up their edges. Those between neighbors cancel, and
 * what is left winds round each point as often as facets cover it: it is the free sides, and twice
 * each fold. Filling that by the nonzero rule gives the outline.
 *
 * Most facets need not be visited. A part's sum is its ring, and twice each facet that lies the
 * other way up. */
#include "patch/border.h"

#include "geometry/crossings.h"
#include "geometry/fill.h"
#include "patch/tints.h"

/* In px. Derived: far more than the grid of fill.h moves the outline. */
#define RIM_SLACK 0.01

/* A jump in a tint that is too small to need antialiasing. Chosen: half an 8-bit level. */
#define LEAST_JUMP 0.002f

/* In px. Measured: the rounded numbers of a file twist the tip of a cone by less. Its slivers would
 * cross each other thousands of times, and take GEOS seconds. */
#define HAIRLINE        0.02
#define HAIRLINE_LENGTH 50

/* In square px. Chosen: parts that overlap by less only meet inexactly. */
#define LEAST_OVERLAP 4

/* Chosen: more than the edges in a row of a patch's cells. */
#define N_RECENT 1024

typedef struct
{
  ChiaroPoint from, to;
  ChiaroRim   rim;
  int         weight;
} Edge;

struct ChiaroSheetBorder
{
  ChiaroSheet *sheet;
  GArray      *edges;            /* each running from its lesser point */
  GArray      *seams;            /* ChiaroRim: between two parts whose tints agree */
  guint        recent[N_RECENT]; /* places among the edges, by a hash of their ends */
};

ChiaroSheetBorder *
chiaro_sheet_border_new (ChiaroSheet *sheet)
{
  ChiaroSheetBorder *border = g_new (ChiaroSheetBorder, 1);

  *border = (ChiaroSheetBorder) { sheet,
                                  g_array_new (FALSE, FALSE, sizeof (Edge)),
                                  g_array_new (FALSE, FALSE, sizeof (ChiaroRim)),
                                  { 0 } };
  return border;
}

void
chiaro_sheet_border_free (ChiaroSheetBorder *border)
{
  g_array_unref (border->edges);
  g_array_unref (border->seams);
  g_free (border);
}

static inline int
compare_points (ChiaroPoint a, ChiaroPoint b)
{
  return a.y != b.y ? chiaro_compare (a.y, b.y) : chiaro_compare (a.x, b.x);
}

static int
compare_edges (const void *first, const void *second)
{
  const Edge *a = first, *b = second;
  int         order = compare_points (a->from, b->from);

  return order ? order : compare_points (a->to, b->to);
}

/* Most edges cancel one that has just been added, and then need not be sorted. */
static void
add_edge (ChiaroSheetBorder *border, Edge edge)
{
  guint *place = &border->recent[(37 * (guint) edge.rim.ends[0] + edge.rim.ends[1]) % N_RECENT];
  Edge  *twin = *place < border->edges->len ? &g_array_index (border->edges, Edge, *place) : NULL;

  if (twin && twin->weight == -edge.weight && memcmp (&twin->rim, &edge.rim, sizeof edge.rim) == 0)
    {
      twin->weight = 0;
      return;
    }

  *place = border->edges->len;
  g_array_append_val (border->edges, edge);
}

static void
drop_canceled (GArray *edges, guint first)
{
  guint n = first;

  for (guint i = first; i < edges->len; i++)
    if (g_array_index (edges, Edge, i).weight != 0)
      g_array_index (edges, Edge, n++) = g_array_index (edges, Edge, i);
  g_array_set_size (edges, n);
}

static void
add_ring (ChiaroSheetBorder *border, const int *ring, int n, int group, int weight)
{
  const ChiaroPoint *points = (const ChiaroPoint *) border->sheet->points->data;

  for (int i = 0; i < n; i++)
    {
      int  a = ring[i], b = ring[(i + 1) % n], order = compare_points (points[a], points[b]);
      Edge edge = order < 0 ? (Edge) { points[a], points[b], { { a, b }, group }, weight }
                            : (Edge) { points[b], points[a], { { b, a }, group }, -weight };

      if (order != 0)
        add_edge (border, edge);
    }
}

/* Whether the facets from `first` on whose areas have that sign amount to more than a hairline. */
static gboolean
are_substantial (const ChiaroSheet *sheet, guint first, int sign)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;
  double    area = 0;

  for (guint i = first; i < sheet->facets->len; i++)
    {
      const ChiaroFacet *facet = &g_array_index (sheet->facets, ChiaroFacet, i);

      if (chiaro_facet_area2 (sheet, facet) * sign <= 0)
        continue;

      area += chiaro_facet_area2 (sheet, facet) * sign / 2;
      for (int k = 0; k < 3; k++)
        chiaro_box_add (&box, g_array_index (sheet->points, ChiaroPoint, facet->corners[k]));
    }

  return area > 0 && area > HAIRLINE * MIN (chiaro_box_size (box), HAIRLINE_LENGTH);
}

void
chiaro_sheet_border_add_part (ChiaroSheetBorder *border,
                              guint              first_facet,
                              const int         *ring,
                              int                n_ring)
{
  const ChiaroSheet *sheet = border->sheet;
  const ChiaroFacet *facets = (const ChiaroFacet *) sheet->facets->data;
  guint              first_edge = border->edges->len;
  int                votes = 0, sign;

  for (guint i = first_facet; i < sheet->facets->len; i++)
    votes += chiaro_compare (chiaro_facet_area2 (sheet, &facets[i]), 0);
  sign = votes < 0 ? -1 : 1;

  add_ring (border, ring, n_ring, facets[first_facet].group, sign);
  if (are_substantial (sheet, first_facet, -sign))
    for (guint i = first_facet; i < sheet->facets->len; i++)
      if (chiaro_facet_area2 (sheet, &facets[i]) * sign < 0)
        add_ring (border, facets[i].corners, 3, facets[i].group, -2 * sign);
  drop_canceled (border->edges, first_edge);
}

static gboolean
tints_jump (const ChiaroSheet *sheet, const ChiaroRim *a, const ChiaroRim *b)
{
  for (int i = 0; i < 2; i++)
    {
      const float *p = &g_array_index (sheet->values, float, 2 * (gsize) a->ends[i]);
      const float *q = &g_array_index (sheet->values, float, 2 * (gsize) b->ends[i]);
      ChiaroLanes  jump = chiaro_tints_at (sheet->paint, a->group, p[0], p[1]) -
                         chiaro_tints_at (sheet->paint, b->group, q[0], q[1]);

      if (chiaro_lanes_greatest (chiaro_lanes_abs (jump)) > LEAST_JUMP)
        return TRUE;
    }

  return FALSE;
}

/* Gives the sheet its rims, and the creases between neighbors. Returns the edges that are left,
 * each running its true way, with a positive weight. */
static GArray *
cancel (ChiaroSheetBorder *border)
{
  const Edge *edges = (const Edge *) border->edges->data;
  GArray     *left = g_array_new (FALSE, FALSE, sizeof (Edge));

  g_array_sort (border->edges, compare_edges);
  for (guint first = 0, end = 0; first < border->edges->len; first = end)
    {
      Edge edge = edges[first];

      for (end++; end < border->edges->len && compare_edges (&edge, &edges[end]) == 0; end++)
        edge.weight += edges[end].weight;
      edge.rim = edges[end - 1].rim;

      if (edge.weight < 0)
        edge = (Edge) { edge.to, edge.from, edge.rim, -edge.weight };
      if (edge.weight > 0)
        {
          g_array_append_val (left, edge);
          g_array_append_val (border->sheet->rims, edge.rim);
        }
      else if (tints_jump (border->sheet, &edges[first].rim, &edge.rim))
        g_array_append_val (border->sheet->creases, edge.rim);
      else if (edges[first].rim.group != edge.rim.group)
        g_array_append_val (border->seams, edge.rim);
    }
  g_array_sort (left, compare_edges);

  return left;
}

/* An edge that leaves `point` and still has weight, or NULL. */
static Edge *
find_leaving (GArray *edges, ChiaroPoint point)
{
  Edge *edge = (Edge *) edges->data, *end = edge + edges->len;

  for (guint n = edges->len; n > 1; n -= n / 2)
    if (compare_points (edge[n / 2].from, point) < 0)
      edge += n / 2;

  for (; edge < end && compare_points (edge->from, point) <= 0; edge++)
    if (edge->weight > 0 && chiaro_point_equal (edge->from, point))
      return edge;

  return NULL;
}

/* As much weight enters each point as leaves it, so a walk can end only where it began. */
static ChiaroRings *
link_edges (GArray *edges)
{
  ChiaroRings *rings = chiaro_rings_new ();

  for (guint i = 0; i < edges->len; i++)
    {
      for (Edge *edge = find_leaving (edges, g_array_index (edges, Edge, i).from); edge;
           edge = find_leaving (edges, edge->to))
        {
          chiaro_rings_add_point (rings, edge->from);
          edge->weight--;
        }
      chiaro_rings_close (rings);
    }

  return rings;
}

/* Whether the rings are a polygon as they stand: one ring that passes no point twice. */
static gboolean
is_simple (ChiaroRings *rings, const GArray *edges)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new ();

  if (rings->n_rings != 1 || rings->n_points != (int) edges->len)
    return FALSE;

  for (guint i = 1; i < edges->len; i++)
    if (chiaro_point_equal (g_array_index (edges, Edge, i - 1).from,
                            g_array_index (edges, Edge, i).from))
      return FALSE;

  g_ptr_array_add (all, rings);
  return chiaro_rings_count_crossings (all, 0) == 0;
}

/* Replaces `rings` by the polygons that they fill within `clip`, which may be NULL. */
static gboolean
fill (ChiaroRings **rings, const ChiaroRings *clip, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroRings) given = *rings;

  *rings = chiaro_rings_combine (given, CHIARO_OPERATOR_KEEP, clip, cancellable, error);
  return *rings != NULL;
}

/* A rim may lie over other facets, and where parts overlap, a seam may pass under them. */
static gboolean
untangle (ChiaroSheetBorder        *border,
          ChiaroRings             **rings,
          const ChiaroPatchOptions *options,
          GError                  **error)
{
  ChiaroSheet *sheet = border->sheet;
  double       facets_area = chiaro_rings_area (*rings);

  if (options->cover)
    {
      chiaro_rings_free (*rings);
      *rings = chiaro_rings_copy (options->cover);
    }
  else if (! fill (rings, NULL, options->cancellable, error))
    {
      return FALSE;
    }

  g_array_append_vals (sheet->creases, sheet->rims->data, sheet->rims->len);
  if (! options->cover && facets_area > chiaro_rings_area (*rings) + LEAST_OVERLAP)
    g_array_append_vals (sheet->creases, border->seams->data, border->seams->len);

  return TRUE;
}

gboolean
chiaro_sheet_border_finish (ChiaroSheetBorder        *border,
                            const ChiaroPatchOptions *options,
                            GError                  **error)
{
  g_autoptr (GArray)      edges = cancel (border);
  g_autoptr (ChiaroRings) rings = link_edges (edges);

  border->sheet->rim_slack = RIM_SLACK / options->detail;
  if (rings->n_rings == 0 || (options->clip && options->clip->n_rings == 0))
    return TRUE;

  if (! is_simple (rings, edges) && ! untangle (border, &rings, options, error))
    return FALSE;
  if (options->clip && rings->n_rings > 0 &&
      ! fill (&rings, options->clip, options->cancellable, error))
    return FALSE;

  chiaro_rings_append (border->sheet->outline, rings);
  return TRUE;
}
