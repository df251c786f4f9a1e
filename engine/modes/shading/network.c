#include "modes/shading/network.h"

#include "base/sort.h"

/* In px: how far beside a curve its fill is tested. Derived: beyond what welding moves it. */
#define BESIDE (2 * CHIARO_LEAST_WELD)

typedef struct
{
  ChiaroNetwork      *network;
  ChiaroDrawing      *drawing;
  const ChiaroCurves *curves;
  const guint8       *is_stray; /* for each chain */
  gboolean            merges;
} Builder;

typedef struct
{
  int    node;
  double angle;
  int    link;
} Departure;

/* A point in the face of a link. */
static ChiaroPoint
step_beside (const Builder *self, int link)
{
  const ChiaroPolyline *line = chiaro_drawing_chain (self->drawing, link / 2)->line;
  int                   i = MIN (chiaro_polyline_find (line, line->length / 2), line->n_points - 2);
  ChiaroPoint           across = chiaro_point_turn (
      chiaro_point_unit (chiaro_point_sub (line->points[i + 1], line->points[i])));

  return chiaro_point_step (chiaro_point_mix (line->points[i], line->points[i + 1], 0.5), across,
                            link % 2 ? -BESIDE : BESIDE);
}

static gboolean
fills (const ChiaroShape *shape, int winding)
{
  return (shape->fill_rule == CHIARO_FILL_NONZERO ? winding : winding % 2) != 0;
}

/* Whether the closed strokes of a trace's shape fill the face of a link. */
static gboolean
is_filled (const Builder *self, const ChiaroTrace *trace, int link)
{
  ChiaroPoint   p = step_beside (self, link);
  const GArray *found = chiaro_drawing_find_traces (self->drawing, chiaro_box_around (p, p, 0));
  int           winding = 0;

  for (guint k = 0; k < found->len; k++)
    {
      const ChiaroTrace *other = &self->drawing->traces[CHIARO_INT (found, k)];

      if (other->shape == trace->shape && ! other->drawn_open)
        winding += chiaro_polyline_winding (other->line, p);
    }

  return fills (trace->shape, winding);
}

static gboolean
is_on (const ChiaroCurveView *curve, gboolean closed, ChiaroHand hand, gboolean is_inside)
{
  switch (curve->sides)
    {
    case CHIARO_SIDES_AUTO:
      return is_inside || ! closed || curve->type == CHIARO_CURVE_SLOPE;
    case CHIARO_SIDES_LEFT:
    case CHIARO_SIDES_RIGHT:
      return (hand == CHIARO_LEFT) == (curve->sides == CHIARO_SIDES_LEFT);
    case CHIARO_SIDES_INSIDE:
    case CHIARO_SIDES_OUTSIDE:
      return is_inside == (curve->sides == CHIARO_SIDES_INSIDE);
    default:
      return curve->sides == CHIARO_SIDES_BOTH;
    }
}

/* Where several curves run together, each side goes to the last that has it on. `own` is the link
 * that runs the curve's way. `clockwise` tells an open curve's inside. */
static void
claim (Builder *self, int curve, int own, double start, gboolean clockwise)
{
  const ChiaroTrace *trace = &self->drawing->traces[curve];
  const ChiaroChain *chain = chiaro_drawing_chain (self->drawing, own / 2);
  gboolean           closed = ! trace->drawn_open;
  gboolean           is_glyph = closed && trace->shape->fill_rule == CHIARO_FILL_NONZERO;
  gboolean           inside[] = { closed ? is_filled (self, trace, own ^ 1) : ! clockwise,
                        closed ? is_filled (self, trace, own) : clockwise };

  /* Overlapping contours leave no line inside a letter. */
  if ((is_glyph && inside[0] && inside[1]) || self->is_stray[own / 2])
    return;

  for (int hand = 0; hand < 2; hand++)
    {
      int        index = hand == CHIARO_RIGHT ? own : own ^ 1;
      ChiaroLink link = {
        .line = chain->line,
        .node = chain->ends[index % 2],
        .is_on = is_on (&self->curves->all[curve], closed, hand, inside[hand]),
        .is_void = is_glyph && ! inside[hand],
        .is_inside = inside[hand] || ! closed,
        .only_shades =
            self->merges && ! closed && self->curves->all[curve].sides != CHIARO_SIDES_NONE,
        .curve = curve,
        .hand = hand,
        .start = hand == CHIARO_RIGHT ? start : start + chain->line->length,
      };

      if (! self->network->links[index].line)
        chiaro_polyline_ref (link.line);
      if (link.is_on || ! self->network->links[index].line)
        self->network->links[index] = link;
    }
}

/* A filled curve keeps its number, as a dot. */
static gsize
count_anchors (const ChiaroCurveView *curve)
{
  return curve->type == CHIARO_CURVE_FILLED ? 1 : curve->stroke->n_anchors;
}

static void
add_curve (Builder *self, int curve, gboolean leads)
{
  const ChiaroTrace *trace = &self->drawing->traces[curve];
  GArray            *places = g_array_new (FALSE, FALSE, sizeof (double));
  gboolean           clockwise = chiaro_polyline_area (trace->line) >= 0;
  double             start = 0;

  for (gsize i = 0; i < count_anchors (&self->curves->all[curve]) + ! trace->drawn_open; i++)
    g_array_append_val (places, trace->line->places[trace->places[i + leads]]);
  g_ptr_array_add (self->network->places, places);

  for (guint i = 0;
       i < trace->links->len &&
       chiaro_drawing_goes_on (self->drawing, CHIARO_STEP_CELLS, curve, self->curves->n_curves);
       i++)
    {
      claim (self, curve, CHIARO_INT (trace->links, i), start, clockwise);
      start += chiaro_drawing_chain (self->drawing, CHIARO_INT (trace->links, i) / 2)->line->length;
    }
}

static int
compare_departures (gconstpointer a, gconstpointer b)
{
  const Departure *first = a, *second = b;

  return first->node != second->node ? first->node - second->node
                                     : chiaro_compare (first->angle, second->angle);
}

/* At each node, a link goes on by the sharpest turn toward its face. Also numbers the nodes anew.
 */
static void
join_links (ChiaroNetwork *network)
{
  g_autoptr (GArray) array = g_array_new (FALSE, FALSE, sizeof (Departure));
  const Departure   *all;

  for (int i = 0; i < network->n_links; i++)
    if (network->links[i].line)
      {
        ChiaroPoint way =
            chiaro_point_sub (chiaro_link_point (network, i, 1), chiaro_link_point (network, i, 0));

        g_array_append_vals (array,
                             &(Departure) { network->links[i].node, atan2 (way.y, way.x), i }, 1);
      }
  g_array_sort (array, compare_departures);
  all = (const Departure *) array->data;

  for (guint first = 0, end = 0; first < array->len; first = end, network->n_nodes++)
    {
      while (end < array->len && all[end].node == all[first].node)
        end++;
      for (guint i = first; i < end; i++)
        {
          network->links[all[i].link ^ 1].next = all[i > first ? i - 1 : end - 1].link;
          network->links[all[i].link].node = network->n_nodes;
        }
    }
}

static void
find_cycles (ChiaroNetwork *network)
{
  g_autofree guint8 *seen = g_new0 (guint8, network->n_links + 1);

  for (int first = 0; first < network->n_links; first++)
    if (network->links[first].line && ! seen[first])
      {
        GArray *cycle = chiaro_ints_new ();

        for (int link = first; ! seen[link]; link = network->links[link].next)
          {
            g_array_append_val (cycle, link);
            seen[link] = TRUE;
          }
        g_ptr_array_add (network->cycles, cycle);
      }
}

static ChiaroStacking
find_stacking (const Builder *self, const GArray *cycle, const int *shape_ids)
{
  const ChiaroLink *links = self->network->links;
  ChiaroStacking    stacking = { CHIARO_NONE, CHIARO_NONE, FALSE, FALSE };
  int               longest = CHIARO_INT (cycle, 0), winding = 0;
  gboolean          is_closed = TRUE, is_enclosed = FALSE;
  ChiaroPoint       p;
  GArray           *found;

  for (guint i = 0; i < cycle->len; i++)
    {
      const ChiaroLink *link = &links[CHIARO_INT (cycle, i)];

      is_closed &= ! self->drawing->traces[link->curve].drawn_open;
      if (link->line->length > links[longest].line->length)
        longest = CHIARO_INT (cycle, i);
    }

  p = step_beside (self, longest);
  found = chiaro_drawing_find_traces (self->drawing, chiaro_box_around (p, p, 0));
  g_array_sort (found, chiaro_compare_ints_downward);
  for (guint k = 0; k < found->len && stacking.below == CHIARO_NONE; k++)
    {
      int                curve = CHIARO_INT (found, k);
      const ChiaroTrace *trace = &self->drawing->traces[curve];
      int                own = trace->drawn_open ? 0 : chiaro_polyline_winding (trace->line, p);

      winding += own;
      is_enclosed |= own != 0;
      if (k + 1 < found->len && shape_ids[CHIARO_INT (found, k + 1)] == shape_ids[curve])
        continue;

      if (fills (trace->shape, winding))
        {
          *(stacking.top == CHIARO_NONE ? &stacking.top : &stacking.below) = shape_ids[curve];
        }
      else if (is_enclosed && stacking.top == CHIARO_NONE)
        {
          stacking.is_hole = TRUE;
          stacking.is_cut_out |= is_closed && trace->shape->fill_rule == CHIARO_FILL_NONZERO;
        }
      winding = 0;
      is_enclosed = FALSE;
    }

  return stacking;
}

static void
find_stackings (const Builder *self)
{
  const ChiaroTrace *traces = self->drawing->traces;
  ChiaroNetwork     *network = self->network;
  int                n = self->curves->n_curves;
  g_autofree int    *shape_ids = g_new (int, n + 1);

  for (int i = n - 1; i >= 0; i--)
    shape_ids[i] = i + 1 < n && traces[i + 1].shape == traces[i].shape ? shape_ids[i + 1] : i;

  network->stackings = g_new (ChiaroStacking, network->cycles->len + 1);
  for (guint i = 0;
       i < network->cycles->len &&
       chiaro_drawing_goes_on (self->drawing, CHIARO_STEP_STACKING, i, network->cycles->len);
       i++)
    network->stackings[i] = find_stacking (self, network->cycles->pdata[i], shape_ids);
}

/* At a cusp the points are so close that welding leaves them in a zigzag. */
static void
thin_out (ChiaroChain *chain, double spacing)
{
  g_autoptr (ChiaroPolyline) line = chain->line;
  g_autofree ChiaroPoint    *points = g_memdup2 (line->points, line->n_points * sizeof *points);
  ChiaroPoint                last = points[line->n_points - 1];
  int                        n = 1;

  for (int i = 1; i < line->n_points - 1; i++)
    if (chiaro_point_distance (points[i], points[n - 1]) > spacing &&
        chiaro_point_distance (points[i], last) > spacing)
      points[n++] = points[i];
  points[n] = last;
  chain->line = chiaro_polyline_new (points, n + 1);
}

static GPtrArray *
gather_shapes (const ChiaroCurves *curves)
{
  GPtrArray *shapes = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);

  for (const ChiaroCurveView *curve = curves->all; curve < curves->all + curves->n_curves; curve++)
    {
      if (curve == curves->all || curve[-1].shape != curve->shape)
        g_ptr_array_add (shapes, chiaro_shape_new (curve->shape->fill_rule));
      chiaro_shape_add_stroke (shapes->pdata[shapes->len - 1], curve->stroke->anchors,
                               count_anchors (curve),
                               curve->type != CHIARO_CURVE_FILLED && curve->stroke->closed, NULL);
    }

  return shapes;
}

ChiaroNetwork *
chiaro_network_new (const ChiaroObject  *object,
                    const ChiaroCurves  *curves,
                    ChiaroFlatness       flatness,
                    const ChiaroMonitor *monitor,
                    GError             **error)
{
  g_autofree gboolean      *leads = g_new0 (gboolean, curves->n_curves + 1);
  g_autoptr (GPtrArray)     drawn = gather_shapes (curves);
  g_autoptr (ChiaroDrawing) drawing = chiaro_drawing_begin (drawn, flatness, error);
  g_autoptr (GPtrArray)     shapes = NULL;
  g_autofree guint8        *is_stray = NULL;
  g_autoptr (ChiaroNetwork) network = NULL;
  Builder                   builder;

  if (! drawing)
    return NULL;

  shapes = chiaro_drawing_close_gaps (drawing, object->settings.shading.gap, leads);
  chiaro_drawing_free (drawing);
  drawing = chiaro_drawing_new_network (shapes, flatness, monitor, error);
  if (! drawing)
    return NULL;

  for (int i = 0; i < (int) drawing->chains->len; i++)
    thin_out (chiaro_drawing_chain (drawing, i), 2 * flatness.tolerance);
  is_stray = chiaro_drawing_find_strays (drawing, object->settings.shading.gap);

  network = g_new (ChiaroNetwork, 1);
  *network = (ChiaroNetwork) {
    .links = g_new0 (ChiaroLink, 2 * drawing->chains->len + 1),
    .n_links = 2 * (int) drawing->chains->len,
    .cycles = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
    .places = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
  };
  builder = (Builder) { network, drawing, curves, is_stray,
                        chiaro_shading_merges (&object->settings.shading) };
  for (int i = 0; i < curves->n_curves; i++)
    add_curve (&builder, i, leads[i]);
  join_links (network);
  find_cycles (network);
  find_stackings (&builder);

  return g_cancellable_set_error_if_cancelled (drawing->monitor.cancellable, error)
             ? NULL
             : g_steal_pointer (&network);
}

void
chiaro_network_free (ChiaroNetwork *network)
{
  if (! network)
    return;

  for (int i = 0; i < network->n_links; i++)
    chiaro_polyline_unref (network->links[i].line);
  g_free (network->links);
  g_free (network->stackings);
  g_ptr_array_unref (network->cycles);
  g_ptr_array_unref (network->places);
  g_free (network);
}
