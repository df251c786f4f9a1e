/* A side has color along a segment only if both its anchors have one there. Where strokes run on
 * top of each other, an outline counts before a line, and an earlier line before a later one; but
 * any color counts before none. */
#include "modes/mesh/sides.h"

/* What the traces of one figure's outline, or those of all lines, give a chain. */
typedef struct
{
  gint64            key;
  gboolean          is_plain; /* its values are the corners' */
  ChiaroChainColors coloring;
} Entry;

struct ChiaroSideTable
{
  const ChiaroDrawing *drawing;
  const ChiaroCorners *corners;
  GHashTable          *entries;
  GArray              *lone;
};

/* An anchor, with its sides as in a ChiaroChainColors. */
typedef struct
{
  ChiaroValues values[2];
  gboolean     is_free[2];
  double       blur;
} Stop;

static gint64
key_of (const ChiaroSideTable *self, int figure, int chain)
{
  return chiaro_pair_key (chain, (int) self->drawing->chains->len + 1 + figure);
}

static Entry *
find (const ChiaroSideTable *self, int figure, int chain)
{
  return g_hash_table_lookup (self->entries, &(gint64) { key_of (self, figure, chain) });
}

static Stop
get_stop (const ChiaroSideTable *self, const ChiaroTrace *trace, int anchor)
{
  int  place = trace->start + anchor % trace->n_anchors;
  Stop stop = { .blur = trace->figure == CHIARO_NONE
                            ? chiaro_shape_get_length (trace->shape, CHIARO_VALUE_BLUR, place)
                            : 0 };

  for (int side = 0; side < 2; side++)
    {
      stop.is_free[side] = chiaro_shape_get_flank (trace->shape, place, 1 - side).is_free;
      stop.values[side] =
          chiaro_corners_get_own (self->corners, trace, anchor % trace->n_anchors, 1 - side);
    }

  return stop;
}

static void
add_link (ChiaroSideTable   *self,
          const ChiaroTrace *trace,
          int                link,
          const Stop         stops[2],
          const double       shares[2])
{
  Entry   *entry = find (self, trace->figure, link / 2);
  gboolean is_backward = link % 2;

  if (! entry)
    {
      entry = g_new (Entry, 1);
      *entry =
          (Entry) { key_of (self, trace->figure, link / 2), FALSE, { .is_bare = { TRUE, TRUE } } };
      g_hash_table_add (self->entries, entry);
    }

  entry->is_plain |= ! trace->has_own_sides;
  entry->coloring.is_cut |= trace->is_two_sided;
  for (int end = 0; end < 2; end++)
    entry->coloring.blurs[end ^ is_backward] =
        fmaxf (entry->coloring.blurs[end ^ is_backward],
               (float) (stops[0].blur + (stops[1].blur - stops[0].blur) * shares[end]));

  for (int side = 0; side < 2 && trace->has_own_sides; side++)
    if (entry->coloring.is_bare[side ^ is_backward] && ! stops[0].is_free[side] &&
        ! stops[1].is_free[side])
      {
        entry->coloring.is_bare[side ^ is_backward] = FALSE;
        for (int end = 0; end < 2; end++)
          entry->coloring.ends[side ^ is_backward][end ^ is_backward] =
              chiaro_values_mix (stops[0].values[side], stops[1].values[side], shares[end]);
      }
}

static const ChiaroChain *
chain_at (const ChiaroSideTable *self, const ChiaroTrace *trace, guint link)
{
  return chiaro_drawing_chain (self->drawing, CHIARO_INT (trace->links, link) / 2);
}

/* The link after the last of the segment that starts at `anchor` and at link `first`. A stroke may
 * pass through the segment's end before it gets there, so it must have gone most of the way. */
static guint
find_end (const ChiaroSideTable *self,
          const ChiaroTrace     *trace,
          int                    anchor,
          guint                  first,
          double                *length)
{
  const double *places = trace->line->places;
  const int    *nodes = self->drawing->anchor_nodes + trace->first_anchor;
  double        least =
      (places[trace->places[anchor + 1]] - places[trace->places[anchor]]) / 2 - self->drawing->weld;
  int   node = nodes[anchor], goal = nodes[(anchor + 1) % trace->n_anchors];
  guint end = first;

  if (anchor + 1 == chiaro_trace_count_segments (trace))
    least = INFINITY;
  for (*length = 0; end < trace->links->len && (node != goal || *length < least); end++)
    {
      node = chain_at (self, trace, end)->ends[1 - CHIARO_INT (trace->links, end) % 2];
      *length += chain_at (self, trace, end)->line->length;
    }

  return end;
}

static void
add_trace (ChiaroSideTable *self, const ChiaroTrace *trace)
{
  Stop  stops[2] = { [1] = get_stop (self, trace, 0) };
  guint link = 0;

  for (int anchor = 0; anchor < chiaro_trace_count_segments (trace); anchor++)
    {
      double length, place = 0;
      guint  end = find_end (self, trace, anchor, link, &length);

      stops[0] = stops[1];
      stops[1] = get_stop (self, trace, anchor + 1);
      for (; link < end; link++)
        {
          double next = place + chain_at (self, trace, link)->line->length;

          add_link (self, trace, CHIARO_INT (trace->links, link), stops,
                    (double[]) { place / length, next / length });
          place = next;
        }
    }
}

static gboolean
has_color (const ChiaroTrace *trace, int anchor, int side)
{
  gboolean is_round = chiaro_trace_count_segments (trace) == trace->n_anchors;

  return (is_round || (anchor >= 0 && anchor < trace->n_anchors)) &&
         ! chiaro_shape_get_flank (
               trace->shape, trace->start + (anchor + trace->n_anchors) % trace->n_anchors, side)
               .is_free;
}

static void
list_lone (ChiaroSideTable *self, const ChiaroTrace *trace)
{
  for (int i = 0; i < trace->n_anchors; i++)
    for (int side = 0; side <= trace->is_two_sided; side++)
      if (has_color (trace, i, side) && ! has_color (trace, i - 1, side) &&
          ! has_color (trace, i + 1, side))
        {
          const ChiaroPolyline *line = trace->line;
          double                place = line->places[trace->places[i]];
          ChiaroPoint           along =
              chiaro_point_sub (chiaro_polyline_at (line, place + CHIARO_LEAST_WELD),
                                chiaro_polyline_at (line, place - CHIARO_LEAST_WELD));
          ChiaroPoint way = chiaro_point_scale (chiaro_point_turn (along),
                                                trace->is_two_sided ? 2 * side - 1 : 0);

          g_array_append_vals (
              self->lone,
              &(ChiaroLoneAnchor) { trace, i, way,
                                    chiaro_corners_get_own (self->corners, trace, i, side) },
              1);
        }
}

ChiaroSideTable *
chiaro_side_table_new (const ChiaroDrawing *drawing, const ChiaroCorners *corners)
{
  ChiaroSideTable *self = g_new (ChiaroSideTable, 1);
  const GPtrArray *traces = chiaro_corners_list_traces (corners);
  gboolean         is_needed = FALSE;

  *self = (ChiaroSideTable) { drawing, corners,
                              g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL),
                              g_array_new (FALSE, FALSE, sizeof (ChiaroLoneAnchor)) };
  for (guint i = 0; i < traces->len; i++)
    is_needed |= ((ChiaroTrace *) traces->pdata[i])->has_own_sides ||
                 ((ChiaroTrace *) traces->pdata[i])->shape->values[CHIARO_VALUE_BLUR];

  for (guint i = 0; i < traces->len && is_needed; i++)
    {
      const ChiaroTrace *trace = traces->pdata[i];

      add_trace (self, trace);
      if (trace->has_own_sides && trace->links->len > 0)
        list_lone (self, trace);
    }

  return self;
}

void
chiaro_side_table_free (ChiaroSideTable *table)
{
  g_hash_table_unref (table->entries);
  g_array_unref (table->lone);
  g_free (table);
}

static ChiaroChainColors
color_plainly (const ChiaroSideTable *self, int figure, int chain)
{
  const int        *nodes = chiaro_drawing_chain (self->drawing, chain)->ends;
  ChiaroChainColors coloring = { 0 };

  for (int end = 0; end < 2; end++)
    coloring.ends[0][end] = coloring.ends[1][end] =
        chiaro_corners_get (self->corners, figure, nodes[end]);

  return coloring;
}

ChiaroChainColors
chiaro_side_table_get (const ChiaroSideTable *table, int figure, const ChiaroBorder *border)
{
  const Entry      *outline = find (table, figure, border->chain);
  const Entry      *line = find (table, CHIARO_NONE, border->chain);
  gboolean          is_rim = border->filled[0] != border->filled[1];
  const Entry      *entry = outline;
  ChiaroChainColors coloring;

  if (line && (! outline || (! outline->is_plain && outline->coloring.is_bare[0])))
    entry = line;
  if (! entry)
    return color_plainly (table, figure, border->chain);

  coloring = entry->is_plain && ! entry->coloring.is_cut
                 ? color_plainly (table, figure, border->chain)
                 : entry->coloring;
  coloring.is_cut |= coloring.is_bare[0] || coloring.is_bare[1];
  for (int end = 0; end < 2; end++)
    coloring.blurs[end] = is_rim ? 0 : entry->coloring.blurs[end];

  return coloring;
}

const GArray *
chiaro_side_table_list_lone (const ChiaroSideTable *table)
{
  return table->lone;
}
