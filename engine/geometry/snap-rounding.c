/* Hobby's snap rounding. The unit square round each corner and each crossing is a "hot pixel", and
 * every edge is bent through the center of each hot pixel that it passes. That makes no new
 * crossing, however nearly the edges coincide. The tests are exact, and a crossing too near a
 * pixel's side to place makes both pixels hot, which does no harm. Edges are tested as
 * they were given, so a corner that lies on an edge stays on it.
 *
 * Both searches halve the plane again and again, and clip the edges to each half. The search for
 * crossings may halve it along an edge, so long slanted edges side by side cost n log n too. Only
 * edges that partly overlap, or cross in one point, are tested in all pairs.
 */
#include "geometry/snap-rounding.h"

#include "base/memory.h"
#include "base/sort.h"
#include "geometry/exact.h"

/* In units. Derived: half a pixel, and room for the rounding of clipped ends. */
#define MARGIN 1

/* In units. Derived: three times the error of a crossing's place. */
#define DOUBT 0x1p-10

/* Measured: so few edges or pixels are quicker to test than to part. */
#define FEW 24

/* The share of the pairs that a halving leaves. Chosen: the first is taken at once, and with more
 * than the second, the edges cross so often that all pairs may as well be tested. */
#define GOOD_SHARE  0.7
#define WORST_SHARE 0.9

/* Chosen: so many spans tell that share to a few percent. */
#define N_SAMPLES 1000

/* Chosen: how many edges are tried as the line to halve along. */
#define N_PIVOTS 4

/* Halvings on the way down that gain nothing by themselves. Chosen: nested polygons need some. */
#define N_GAMBLES 4

/* Pairs that may be tested, in all and for each edge. Chosen: about a second of work. */
#define MAX_PAIRS      6e7
#define PAIRS_PER_EDGE 100

/* Chosen: a crossing makes two cuts, and edges that touch or overlap make some more. */
#define MAX_CUTS 6000000

/* Chosen, with what the caller builds on them: for each edge or fragment. */
#define BYTES_PER_EDGE 160

/* What lies of an edge in the part of the plane at hand. */
typedef struct
{
  ChiaroPoint a, b;
  int         edge;
  gboolean    is_spoke; /* those of one part all end in one point, so they cannot cross */
} Span;

typedef struct
{
  ChiaroPoint normal; /* of length 1 */
  double      offset;
} Line;

typedef struct
{
  int edge, node;
} Cut;

typedef struct
{
  const ChiaroPoint  *points;
  int                *next;
  ChiaroNodingBudget *budget;
  double              pairs_left;
  gboolean            is_crowded;
  guint32             random;

  Span        *spans; /* a stack: the part at hand comes last */
  ChiaroPoint *crossings;
  ChiaroPoint *nodes;
  int         *corners; /* the node of each point */
  Cut         *cuts;
  int          n_spans, n_crossings, n_cuts;
  int          spans_capacity, crossings_capacity, cuts_capacity;
} Noder;

static void
noder_clear (Noder *self)
{
  g_free (self->next);
  g_free (self->spans);
  g_free (self->crossings);
  g_free (self->corners);
  g_free (self->cuts);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Noder, noder_clear)

static gboolean
can_go_on (const Noder *self)
{
  return ! self->is_crowded && g_atomic_int_get (&self->budget->n_crossings) >= 0 &&
         ! g_cancellable_is_cancelled (self->budget->cancellable);
}

static int
pick (Noder *self, int n)
{
  self->random = 1664525 * self->random + 1013904223;
  return (int) (((guint64) self->random * (guint) n) >> 32);
}

static void
start_spans (Noder *self, int n_edges)
{
  self->n_spans = n_edges;
  for (int i = 0; i < n_edges; i++)
    self->spans[i] = (Span) { self->points[i], self->points[self->next[i]], i, FALSE };
}

static inline double
measure (Line line, ChiaroPoint p)
{
  return chiaro_point_dot (line.normal, p) - line.offset;
}

/* The part where a measure, which is `a` and `b` at its ends, is not above MARGIN. */
static inline Span
clip (Span span, double a, double b)
{
  if (MAX (a, b) > MARGIN)
    *(a > b ? &span.a : &span.b) = chiaro_point_mix (span.a, span.b, (a - MARGIN) / (a - b));

  return span;
}

/* Leaves the spans from `first` that are below the line, and pushes those above it. Returns where
 * those start. */
static int
halve (Noder *self, int first, Line line)
{
  int end = self->n_spans, n_below = first, n_above = 0;

  if (2 * end - first > self->spans_capacity)
    self->spans = g_renew (Span, self->spans, self->spans_capacity = 2 * end);

  for (int i = first; i < end; i++)
    {
      Span   span = self->spans[i];
      double a = measure (line, span.a), b = measure (line, span.b);

      if (MIN (a, b) <= MARGIN)
        self->spans[n_below++] = clip (span, a, b);
      if (MAX (a, b) >= -MARGIN)
        self->spans[end + n_above++] = clip (span, -a, -b);
    }

  memmove (self->spans + n_below, self->spans + end, n_above * sizeof (Span));
  self->n_spans = n_below + n_above;
  return n_below;
}

static double
count_pairs (double n_spans, double n_spokes)
{
  return n_spans * n_spans - n_spokes * n_spokes;
}

static double
find_share (const Span *spans, int n, Line line)
{
  int below[2] = { 0 }, above[2] = { 0 }, n_spokes = 0, count = 0;

  /* An odd step does not fall in with the sides of rectangles. */
  for (int i = 0; i < n; i += n / N_SAMPLES | 1, count++)
    {
      double a = measure (line, spans[i].a), b = measure (line, spans[i].b);
      int    is_below = MIN (a, b) <= MARGIN, is_above = MAX (a, b) >= -MARGIN;

      below[0] += is_below;
      above[0] += is_above;
      below[1] += is_below & spans[i].is_spoke;
      above[1] += is_above & spans[i].is_spoke;
      n_spokes += spans[i].is_spoke;
    }

  return n_spokes == count ? 1
                           : (count_pairs (below[0], below[1]) + count_pairs (above[0], above[1])) /
                                 count_pairs (count, n_spokes);
}

/* Across x or y, through the middle of a sample of the spans. */
static Line
make_axis (const Span *spans, int n, gboolean is_wider)
{
  ChiaroPoint sum = { 0, 0 }, squares = { 0, 0 };
  int         count = 0;

  for (int i = 0; i < n; i += 1 + n / FEW, count++)
    {
      ChiaroPoint p = chiaro_point_sub (chiaro_point_mix (spans[i].a, spans[i].b, 0.47), spans->a);

      sum = chiaro_point_step (sum, p, 1);
      squares = (ChiaroPoint) { squares.x + p.x * p.x, squares.y + p.y * p.y };
    }

  return is_wider == (squares.x - sum.x * sum.x / count > squares.y - sum.y * sum.y / count)
             ? (Line) { { 1, 0 }, spans->a.x + sum.x / count + 2 * MARGIN }
             : (Line) { { 0, 1 }, spans->a.y + sum.y / count + 2 * MARGIN };
}

static Line
make_line_beside (const Noder *self, int edge)
{
  ChiaroPoint a = self->points[edge], b = self->points[self->next[edge]];
  ChiaroPoint normal = chiaro_point_turn (chiaro_point_unit (chiaro_point_sub (b, a)));

  return (Line) { normal, chiaro_point_dot (normal, a) + 3 * MARGIN };
}

/* FALSE if no line parts them well. */
static gboolean
choose_line (Noder *self, const Span *spans, int n, Line *best)
{
  double least = WORST_SHARE;

  /* Giving up costs n² tests, so many spans are worth more tries. */
  for (guint i = 0; i < 2 + MAX (N_PIVOTS, 2 * g_bit_storage (n / FEW)) && least > GOOD_SHARE; i++)
    {
      Line   line = i < 2 ? make_axis (spans, n, i == 0)
                          : make_line_beside (self, spans[pick (self, n)].edge);
      double share = find_share (spans, n, line);

      if (share < least)
        *best = line;
      least = MIN (least, share);
    }

  return least < WORST_SHARE;
}

static inline ChiaroBox
bound (const Span *span)
{
  return chiaro_box_around (span->a, span->b, MARGIN);
}

static void
add_crossing (Noder *self, ChiaroPoint p)
{
  for (gint64 y = llround (p.y - DOUBT); y <= llround (p.y + DOUBT); y++)
    for (gint64 x = llround (p.x - DOUBT); x <= llround (p.x + DOUBT); x++)
      {
        self->crossings =
            chiaro_grow (self->crossings, self->n_crossings, &self->crossings_capacity, sizeof p);
        self->crossings[self->n_crossings++] = (ChiaroPoint) { (double) x, (double) y };
      }
}

/* Adds the point where two edges cross, if that is within `box`. */
static gboolean
cross (Noder *self, int edge, int other, ChiaroBox box)
{
  ChiaroPoint a = self->points[edge], b = self->points[self->next[edge]];
  ChiaroPoint c = self->points[other], d = self->points[self->next[other]];
  double      from, to;
  ChiaroPoint p;

  if (chiaro_point_equal (b, c) || chiaro_point_equal (a, d) ||
      chiaro_exact_area2 (a, b, c) * chiaro_exact_area2 (a, b, d) >= 0)
    return FALSE;

  from = chiaro_exact_area2 (c, d, a);
  to = chiaro_exact_area2 (c, d, b);
  if (from * to >= 0)
    return FALSE;

  p = chiaro_point_mix (a, b, from / (from - to));
  if (! chiaro_box_contains (box, p))
    return FALSE;

  add_crossing (self, p);
  return TRUE;
}

static gboolean
ends_at (const Noder *self, const Span *span, ChiaroPoint p)
{
  return chiaro_point_equal (self->points[span->edge], p) ||
         chiaro_point_equal (self->points[self->next[span->edge]], p);
}

/* Looks for a point in which far more edges end than are marked, as the rays of a sunburst do. */
static gboolean
find_spokes (Noder *self, Span *spans, int n)
{
  for (int attempt = 0; attempt < 2 * N_PIVOTS; attempt++)
    {
      int         edge = spans[pick (self, n)].edge, gain = 0;
      ChiaroPoint hub = self->points[attempt % 2 ? edge : self->next[edge]];

      for (int i = 0; i < n; i++)
        gain += ends_at (self, &spans[i], hub) - spans[i].is_spoke;
      if (gain < FEW)
        continue;

      for (int i = 0; i < n; i++)
        spans[i].is_spoke = ends_at (self, &spans[i], hub);
      return TRUE;
    }

  return FALSE;
}

/* The same for an edge and its reverse. */
static ChiaroBox
order_ends (const Noder *self, int edge)
{
  ChiaroPoint a = self->points[edge], b = self->points[self->next[edge]];

  return chiaro_point_precedes (a, b) ? (ChiaroBox) { a.x, a.y, b.x, b.y }
                                      : (ChiaroBox) { b.x, b.y, a.x, a.y };
}

/* Copies of an edge cross the others where it does. Tells if the spans from `first` had many. */
static gboolean
drop_copies (Noder *self, int first)
{
  int             end = self->n_spans;
  guint           mask = (2u << g_bit_storage (end - first)) - 1;
  g_autofree int *seen = g_new0 (int, mask + 1); /* 1 + an edge, by its hash */

  self->n_spans = first;
  for (int i = first; i < end; i++)
    {
      ChiaroBox ends = order_ends (self, self->spans[i].edge);
      guint64   hash = (gint64) (ends.x0 + 3 * ends.y0 + 7 * ends.x1 + 17 * ends.y1);
      int      *slot = &seen[hash * 0x9e3779b97f4a7c15u >> 32 & mask];
      ChiaroBox known = *slot > 0 ? order_ends (self, *slot - 1) : CHIARO_BOX_EMPTY;

      if (known.x0 != ends.x0 || known.y0 != ends.y0 || known.x1 != ends.x1 || known.y1 != ends.y1)
        self->spans[self->n_spans++] = self->spans[i];
      *slot = self->spans[i].edge + 1;
    }

  return end - self->n_spans > (end - first) / 4;
}

static void
cross_all (Noder *self, Span *spans, int n)
{
  int n_firsts = 0;

  for (int i = 0; i < n; i++)
    if (! spans[i].is_spoke)
      {
        Span other = spans[i];

        spans[i] = spans[n_firsts];
        spans[n_firsts++] = other;
      }

  for (int i = 0; i < n_firsts && (n <= FEW || can_go_on (self)); i++)
    {
      ChiaroBox box = bound (&spans[i]);
      int       count = 0;

      for (int k = i + 1; k < n; k++)
        {
          ChiaroBox both = chiaro_box_intersect (box, bound (&spans[k]));

          if ((both.x0 <= both.x1) & (both.y0 <= both.y1))
            count += cross (self, spans[i].edge, spans[k].edge, both);
        }

      if (count > 0)
        g_atomic_int_add (&self->budget->n_crossings, -count);
      self->pairs_left -= n - i;
      self->is_crowded |= self->pairs_left < 0;
    }
}

/* Whether so many pairs cross that no search could be much quicker than testing all. */
static gboolean
are_tangled (Noder *self, const Span *spans, int n)
{
  int n_before = self->n_crossings, count = 0;

  for (int i = 0; i < N_SAMPLES; i++)
    {
      const Span *span = &spans[pick (self, n)];

      count += cross (self, span->edge, spans[pick (self, n)].edge, bound (span));
    }
  self->n_crossings = n_before;

  return count > N_SAMPLES / FEW;
}

/* Among the spans from `first`, which it takes off the stack. */
static void
find_crossings (Noder *self, int first, int n_gambles)
{
  for (int n; (n = self->n_spans - first) > FEW && can_go_on (self);)
    {
      Line line = { 0 };

      if (! choose_line (self, self->spans + first, n, &line))
        {
          if (find_spokes (self, self->spans + first, n) || drop_copies (self, first))
            continue;
          if (n < FEW * FEW || n_gambles-- == 0 ||
              are_tangled (self, self->spans + first, self->n_spans - first))
            break;
          line = make_axis (self->spans + first, self->n_spans - first, TRUE);
        }
      find_crossings (self, halve (self, first, line), n_gambles);
    }

  cross_all (self, self->spans + first, self->n_spans - first);
  self->n_spans = first;
}

static inline ChiaroPoint
find_pixel (ChiaroPoint p)
{
  return (ChiaroPoint) { floor (p.x + 0.5), floor (p.y + 0.5) };
}

/* For a pixel that meets the edge's box. It holds its corner of least x and y, and no other. */
static gboolean
passes (ChiaroPoint a, ChiaroPoint b, ChiaroPoint center)
{
  double tilt = (b.x - a.x) * (b.y - a.y) < 0 ? -0.5 : 0.5;
  double near = chiaro_exact_area2 (a, b, (ChiaroPoint) { center.x + tilt, center.y - 0.5 });
  double far = chiaro_exact_area2 (a, b, (ChiaroPoint) { center.x - tilt, center.y + 0.5 });

  return a.x == b.x || a.y == b.y || near * far < 0 || (near == 0 && tilt < 0);
}

static void
cut_all (Noder *self, const Span *spans, int n_spans, const int *nodes, int n_nodes)
{
  for (const Span *span = spans; span < spans + n_spans && ! self->is_crowded; span++)
    {
      ChiaroPoint a = self->points[span->edge], b = self->points[self->next[span->edge]];
      ChiaroPoint from = self->nodes[self->corners[span->edge]];
      ChiaroPoint to = self->nodes[self->corners[self->next[span->edge]]];
      ChiaroBox   box = chiaro_box_around (from, to, 0);

      for (int i = 0; i < n_nodes; i++)
        {
          ChiaroPoint p = self->nodes[nodes[i]];

          if (! ((p.x >= box.x0) & (p.x <= box.x1) & (p.y >= box.y0) & (p.y <= box.y1)) ||
              chiaro_point_equal (p, from) || chiaro_point_equal (p, to) || ! passes (a, b, p))
            continue;

          self->cuts = chiaro_grow (self->cuts, self->n_cuts, &self->cuts_capacity, sizeof (Cut));
          self->cuts[self->n_cuts++] = (Cut) { span->edge, nodes[i] };
        }
      self->is_crowded |= self->n_cuts > MAX_CUTS;
    }
}

/* Drops the spans from `first` whose lines or boxes pass by `box`. */
static void
keep_near (Noder *self, int first, ChiaroBox box)
{
  ChiaroPoint center = chiaro_box_center (box);
  int         end = self->n_spans;

  box = chiaro_box_grow (box, MARGIN);
  self->n_spans = first;
  for (const Span *span = self->spans + first; span < self->spans + end; span++)
    {
      ChiaroPoint way = chiaro_point_sub (span->b, span->a);

      if (chiaro_boxes_overlap (box, chiaro_box_around (span->a, span->b, 0)) &&
          fabs (chiaro_point_cross (way, chiaro_point_sub (center, span->a))) <=
              fabs (way.x) * (box.y1 - center.y) + fabs (way.y) * (box.x1 - center.x))
        self->spans[self->n_spans++] = *span;
    }
}

/* Puts the nodes that are below the line first, and counts them. */
static int
part_nodes (const Noder *self, int *nodes, int n, Line line)
{
  int n_below = 0;

  for (int i = 0; i < n; i++)
    {
      int node = nodes[i];

      nodes[i] = nodes[n_below];
      nodes[n_below] = node;
      n_below += measure (line, self->nodes[node]) < 0;
    }

  return n_below;
}

/* Cuts the spans from `first` at the nodes, and takes them off the stack. */
static void
find_cuts (Noder *self, int first, int *nodes, int n_nodes)
{
  while (self->n_spans > first)
    {
      ChiaroBox box = CHIARO_BOX_EMPTY;
      Line      line;
      int       n_below;

      for (int i = 0; i < n_nodes; i++)
        chiaro_box_add (&box, self->nodes[nodes[i]]);
      if (self->n_spans - first > 2 * n_nodes)
        keep_near (self, first, box);
      if (n_nodes <= FEW)
        break;
      if (! can_go_on (self))
        self->n_spans = first;

      line = box.x1 - box.x0 > box.y1 - box.y0 ? (Line) { { 1, 0 }, (box.x0 + box.x1) / 2 }
                                               : (Line) { { 0, 1 }, (box.y0 + box.y1) / 2 };
      n_below = part_nodes (self, nodes, n_nodes, line);
      find_cuts (self, halve (self, first, line), nodes + n_below, n_nodes - n_below);
      n_nodes = n_below;
    }

  cut_all (self, self->spans + first, self->n_spans - first, nodes, n_nodes);
  self->n_spans = first;
}

static void
make_fragments (const Noder *self, const ChiaroRings *rings, ChiaroNoding *out)
{
  const int              *corners = self->corners;
  g_autofree int         *ends = g_new0 (int, rings->n_points + 1);
  g_autofree ChiaroKeyed *stops = g_new0 (ChiaroKeyed, self->n_cuts + 1);

  for (int i = 0; i < self->n_cuts; i++)
    ends[self->cuts[i].edge + 1]++;
  for (int i = 0; i < rings->n_points; i++)
    ends[i + 1] += ends[i];

  /* The pixels along an edge never step back in x or in y. */
  for (const Cut *cut = self->cuts; cut < self->cuts + self->n_cuts; cut++)
    {
      ChiaroPoint way = chiaro_point_sub (self->nodes[cut->node], self->nodes[corners[cut->edge]]);

      stops[ends[cut->edge]++] = (ChiaroKeyed) { fabs (way.x) + fabs (way.y), cut->node };
    }

  out->fragments = g_new (ChiaroFragment, rings->n_points + self->n_cuts + 1);
  for (int i = 0, ring = 0, k = 0; i < rings->n_points; i++)
    {
      int from = corners[i];

      ring += i == rings->ends[ring];
      if (ends[i] - k > 1)
        qsort (stops + k, ends[i] - k, sizeof *stops, chiaro_compare_keyed);
      for (; k < ends[i]; from = stops[k++].item)
        out->fragments[out->n_fragments++] = (ChiaroFragment) { from, stops[k].item, ring };
      if (from != corners[self->next[i]])
        out->fragments[out->n_fragments++] =
            (ChiaroFragment) { from, corners[self->next[i]], ring };
    }
}

static gboolean
check (const Noder *self, double n_edges, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (self->budget->cancellable, error))
    return FALSE;
  if (g_atomic_int_get (&self->budget->n_crossings) < 0)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The outlines are too tangled: they cross more than %d times. "
                           "Do a part of the drawing at a time."),
                        self->budget->stated_crossings);
  if (self->is_crowded)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The outlines are too crowded: thousands of edges lie on top of each "
                           "other. Do a part of the drawing at a time."));

  return chiaro_memory_check (BYTES_PER_EDGE * n_edges, error);
}

gboolean
chiaro_rings_snap_round (const ChiaroRings  *rings,
                         ChiaroNodingBudget *budget,
                         ChiaroNoding       *noding,
                         GError            **error)
{
  int             n = rings->n_points;
  g_auto (Noder)  self = { rings->points, chiaro_rings_successors (rings), budget,
                           .pairs_left = MAX_PAIRS + (double) PAIRS_PER_EDGE * n };
  g_autofree int *order = NULL;

  *noding = (ChiaroNoding) { 0 };
  if (! check (&self, n, error))
    return FALSE;

  self.spans = g_new (Span, self.spans_capacity = 2 * n + 1);
  start_spans (&self, n);
  find_crossings (&self, 0, N_GAMBLES);
  if (! check (&self, 2.0 * self.n_crossings, error))
    return FALSE;

  noding->nodes = chiaro_point_set_new ((gsize) n + self.n_crossings, 0.25);
  self.corners = g_new0 (int, n + 1);
  for (int i = 0; i < n; i++)
    self.corners[i] = chiaro_point_set_intern (&noding->nodes, find_pixel (rings->points[i]), 0);
  for (int i = 0; i < self.n_crossings; i++)
    chiaro_point_set_intern (&noding->nodes, self.crossings[i], 0);
  self.nodes = noding->nodes.points;

  order = g_new0 (int, noding->nodes.n_points + 1);
  for (int i = 0; i < noding->nodes.n_points; i++)
    order[i] = i;
  start_spans (&self, n);
  find_cuts (&self, 0, order, noding->nodes.n_points);
  if (! check (&self, self.n_cuts, error))
    return FALSE;

  g_clear_pointer (&self.spans, g_free);
  make_fragments (&self, rings, noding);
  return TRUE;
}

void
chiaro_noding_clear (ChiaroNoding *noding)
{
  chiaro_point_set_clear (&noding->nodes);
  g_free (noding->fragments);
}
