/* A figure's own anchor gives it its values at a node. Where its outline merely passes a node, it
 * takes the values that the mesh has there, so that no hard edge arises unasked; but along an edge
 * that is hard already, and at a hard anchor, it keeps to its own. Whatever is still unknown then
 * follows from the distance along the trace. */
#include "modes/mesh/corners.h"

#include "color/blend-space.h"

/* Derived: half an 8-bit step, which no picture can show as an edge. For texture coordinates, a
 * tenth of a texel in 1,000. */
#define COLOR_SLACK (0.5f / 255)
#define UV_SLACK    1e-4f

/* Where the default colors are lightest, as fractions of the mesh's box. Chosen: off the diagonal,
 * so that the four anchors of a square or a circle get four colors. */
#define LIGHT_X 0.3
#define LIGHT_Y 0.15

/* Places at which a ramp's lightness is looked at. */
#define N_STEPS 64

/* A ramp whose lightness varies by less than this is used whole. Chosen. */
#define EVEN 0.1

/* What gave a node its values. A higher rank overrules a lower. */
typedef enum
{
  RANK_PASSING = 1,
  RANK_LINE_ANCHOR,
  RANK_DEFAULT_ANCHOR,
  RANK_ANCHOR
} Rank;

typedef struct
{
  gint64       key;
  ChiaroValues values;
  Rank         rank;
  int          count;
  gboolean     is_disputed;
} Corner;

struct ChiaroCorners
{
  const ChiaroDrawing *drawing;
  const ChiaroPalette *palette;
  GHashTable          *table; /* Corners, by figure and node; CHIARO_NONE for the whole mesh */
  GPtrArray           *traces;
  ChiaroBox            box;
  ChiaroPoint          light;
  double               nearest, farthest; /* of the anchors, from the light */
  gboolean             has_texture;
};

/* The nodes along one trace. */
typedef struct
{
  int          node;
  double       place;
  gboolean     is_known;
  ChiaroValues values;
} Stop;

/* `light` runs from 0 to 1. */
static ChiaroColor
get_color (const ChiaroPalette *palette, double light)
{
  return chiaro_ramp_filter_get_color (
      palette->filter, palette->darkest + (palette->lightest - palette->darkest) * light);
}

ChiaroPalette
chiaro_palette_new (const ChiaroRamp *ramp, ChiaroBlendSpace space)
{
  ChiaroPalette whole = { chiaro_ramp_filter_new (ramp, space), 0, 1 }, part = whole;
  double        least = INFINITY, most = -INFINITY;

  for (int i = 0; i <= N_STEPS; i++)
    {
      ChiaroColor color = get_color (&whole, (double) i / N_STEPS);

      /* Seen over white, so that a fade thins out toward the light. */
      double lightness = 1 - color.a * (1 - 0.3 * color.r - 0.6 * color.g - 0.1 * color.b);

      if (lightness < least)
        part.darkest = (double) i / N_STEPS;
      if (lightness > most)
        part.lightest = (double) i / N_STEPS;
      least = MIN (least, lightness);
      most = MAX (most, lightness);
    }

  return most - least < EVEN ? whole : part;
}

void
chiaro_palette_clear (ChiaroPalette *palette)
{
  g_clear_pointer (&palette->filter, chiaro_ramp_filter_free);
}

gboolean
chiaro_values_agree (ChiaroValues a, ChiaroValues b)
{
  return ! chiaro_mask_any (
      (chiaro_lanes_abs (a.sets[CHIARO_SET_COLOR] - b.sets[CHIARO_SET_COLOR]) > COLOR_SLACK) |
      (chiaro_lanes_abs (a.sets[CHIARO_SET_UV] - b.sets[CHIARO_SET_UV]) > UV_SLACK));
}

static gint64
key_of (const ChiaroCorners *self, int figure, int node)
{
  return chiaro_pair_key (node, self->drawing->max_vertices + 1 + figure);
}

static Corner *
find (const ChiaroCorners *self, int figure, int node)
{
  return g_hash_table_lookup (self->table, &(gint64) { key_of (self, figure, node) });
}

/* Of outlines' anchors the first counts. Lesser offers of one rank are averaged. */
static void
offer (ChiaroCorners *self, int figure, int node, ChiaroValues values, Rank rank)
{
  Corner *corner = find (self, figure, node);

  if (! corner)
    {
      corner = g_new0 (Corner, 1);
      corner->key = key_of (self, figure, node);
      g_hash_table_add (self->table, corner);
    }

  if (rank > corner->rank)
    *corner = (Corner) { corner->key, values, rank, 1, FALSE };
  else if (rank == corner->rank && rank == RANK_ANCHOR)
    corner->is_disputed |= ! chiaro_values_agree (corner->values, values);
  else if (rank == corner->rank)
    corner->values = chiaro_values_mix (corner->values, values, 1.0 / ++corner->count);
}

static ChiaroColor
default_color (const ChiaroCorners *self, ChiaroPoint point)
{
  double spread = self->farthest - self->nearest;
  double far = chiaro_point_distance (point, self->light) - self->nearest;

  return get_color (self->palette, spread > 0 ? CLAMP (1 - far / spread, 0, 1) : 0.5);
}

ChiaroValues
chiaro_corners_get_own (const ChiaroCorners *self, const ChiaroTrace *trace, int anchor, int side)
{
  ChiaroFlank        own = chiaro_shape_get_flank (trace->shape, trace->start + anchor, side);
  const ChiaroPoint *own_uv =
      chiaro_shape_get_value (trace->shape, CHIARO_VALUE_UV, trace->start + anchor);
  ChiaroPoint point =
      self->drawing->vertices.points[self->drawing->anchor_nodes[trace->first_anchor + anchor]];
  ChiaroColor  color = own.has_color ? own.color : default_color (self, point);
  ChiaroPoint  uv = own_uv
                        ? *own_uv
                        : (ChiaroPoint) { (point.x - self->box.x0) / (self->box.x1 - self->box.x0),
                                          (point.y - self->box.y0) / (self->box.y1 - self->box.y0) };
  float        channels[3];
  ChiaroValues values = { 0 };

  if (! own.has_color && self->has_texture)
    color = (ChiaroColor) { 1, 1, 1, 1 };

  chiaro_blend_space_enter (self->drawing->object->settings.blend_space, color, channels);
  values.sets[CHIARO_SET_COLOR] =
      (ChiaroLanes) { channels[0], channels[1], channels[2], 1 } * (float) color.a;
  if (self->has_texture)
    values.sets[CHIARO_SET_UV] = (ChiaroLanes) { (float) uv.x, (float) uv.y, 0, 0 };

  return values;
}

static void
offer_anchors (ChiaroCorners *self, const ChiaroTrace *trace)
{
  for (int i = 0; i < trace->n_anchors; i++)
    {
      const ChiaroColor *color = chiaro_shape_get_color (trace->shape, trace->start + i);
      const ChiaroPoint *uv =
          chiaro_shape_get_value (trace->shape, CHIARO_VALUE_UV, trace->start + i);
      int          node = self->drawing->anchor_nodes[trace->first_anchor + i];
      ChiaroValues values = chiaro_corners_get_own (self, trace, i, 0);

      if (trace->figure == CHIARO_NONE)
        {
          offer (self, CHIARO_NONE, node, values, RANK_LINE_ANCHOR);
        }
      else if (color || uv)
        {
          offer (self, CHIARO_NONE, node, values, RANK_ANCHOR);
          offer (self, trace->figure, node, values, RANK_ANCHOR);
          find (self, CHIARO_NONE, node)->is_disputed |=
              chiaro_shape_get_value (trace->shape, CHIARO_VALUE_HARD, trace->start + i) != NULL;
        }
      else
        {
          offer (self, CHIARO_NONE, node, values, RANK_DEFAULT_ANCHOR);
        }
    }
}

/* An anchor without a color takes that of any anchor welded to it. */
static void
adopt_for_blanks (ChiaroCorners *self, const ChiaroTrace *trace)
{
  for (int i = 0; i < trace->n_anchors && trace->figure != CHIARO_NONE; i++)
    {
      int node = self->drawing->anchor_nodes[trace->first_anchor + i];

      offer (self, trace->figure, node, find (self, CHIARO_NONE, node)->values,
             RANK_DEFAULT_ANCHOR);
    }
}

/* One for each end of each link, known if `figure` has an anchor there. The first and last are. */
static Stop *
list_stops (const ChiaroCorners *self, const ChiaroTrace *trace, int figure)
{
  Stop *stops = g_new0 (Stop, trace->links->len + 1);

  stops[0].node = CHIARO_INT (trace->path, 0);
  for (guint i = 0; i < trace->links->len; i++)
    {
      int                link = CHIARO_INT (trace->links, i);
      const ChiaroChain *chain = chiaro_drawing_chain (self->drawing, link / 2);

      stops[i + 1].node = chain->ends[1 - link % 2];
      stops[i + 1].place = stops[i].place + chain->line->length;
    }
  for (guint i = 0; i <= trace->links->len; i++)
    {
      const Corner *corner = find (self, figure, stops[i].node);

      stops[i].is_known = corner && corner->rank > RANK_PASSING;
      if (stops[i].is_known)
        stops[i].values = corner->values;
    }

  return stops;
}

static guint
next_known (const Stop *stops, guint i, guint last)
{
  do
    i++;
  while (i < last && ! stops[i].is_known);

  return i;
}

static void
interpolate (Stop *stops, guint last)
{
  for (guint from = 0, to; from < last; from = to)
    {
      to = next_known (stops, from, last);
      for (guint i = from + 1; i < to; i++)
        stops[i].values = chiaro_values_mix (stops[from].values, stops[to].values,
                                             (stops[i].place - stops[from].place) /
                                                 (stops[to].place - stops[from].place));
    }
}

static void
spread_line (ChiaroCorners *self, const ChiaroTrace *trace)
{
  g_autofree Stop *stops = NULL;

  if (trace->figure != CHIARO_NONE)
    return;

  stops = list_stops (self, trace, CHIARO_NONE);
  interpolate (stops, trace->links->len);
  for (guint i = 0; i <= trace->links->len; i++)
    offer (self, CHIARO_NONE, stops[i].node, stops[i].values, RANK_PASSING);
}

/* Whether the figure across a link has an anchor of other values at `stop`. */
static gboolean
is_hard (const ChiaroCorners *self, const ChiaroTrace *trace, guint link, const Stop *stop)
{
  const ChiaroBorder *border = chiaro_figure_find_border (&self->drawing->figures[trace->figure],
                                                          CHIARO_INT (trace->links, link) / 2);
  const Corner       *other =
      border->across != CHIARO_NONE ? find (self, border->across, stop->node) : NULL;

  return other && other->rank == RANK_ANCHOR && ! chiaro_values_agree (other->values, stop->values);
}

static void
spread_outline (ChiaroCorners *self, const ChiaroTrace *trace)
{
  guint            last = trace->links->len;
  g_autofree Stop *stops = NULL;

  if (trace->figure == CHIARO_NONE)
    return;

  stops = list_stops (self, trace, trace->figure);
  for (guint from = 0, to; from < last; from = to)
    {
      gboolean keeps_own;

      to = next_known (stops, from, last);
      keeps_own =
          is_hard (self, trace, from, &stops[from]) || is_hard (self, trace, to - 1, &stops[to]);
      for (guint i = from + 1; i < to; i++)
        {
          const Corner *shared = find (self, CHIARO_NONE, stops[i].node);

          stops[i].is_known =
              shared && (shared->rank <= RANK_LINE_ANCHOR || ! (keeps_own || shared->is_disputed));
          if (stops[i].is_known)
            stops[i].values = shared->values;
        }
    }

  interpolate (stops, last);
  for (guint i = 0; i <= last; i++)
    offer (self, trace->figure, stops[i].node, stops[i].values, RANK_PASSING);
}

static void
measure_anchors (ChiaroCorners *self, const ChiaroTrace *trace)
{
  for (int i = 0; i < trace->n_anchors; i++)
    {
      ChiaroPoint point =
          self->drawing->vertices.points[self->drawing->anchor_nodes[trace->first_anchor + i]];

      if (! chiaro_box_contains (chiaro_box_grow (self->box, CHIARO_LEAST_WELD), point) ||
          chiaro_shape_get_flank (trace->shape, trace->start + i, 0).is_free)
        continue;
      self->nearest = fmin (self->nearest, chiaro_point_distance (point, self->light));
      self->farthest = fmax (self->farthest, chiaro_point_distance (point, self->light));
    }
}

ChiaroCorners *
chiaro_corners_new (const ChiaroDrawing *drawing, const GArray *mesh, const ChiaroPalette *palette)
{
  static void (*const passes[]) (ChiaroCorners *, const ChiaroTrace *) = {
    measure_anchors, offer_anchors, adopt_for_blanks, spread_line, spread_outline,
  };
  ChiaroCorners         *self = g_new (ChiaroCorners, 1);
  GPtrArray             *traces = g_ptr_array_new ();
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);

  *self = (ChiaroCorners) {
    .drawing = drawing,
    .palette = palette,
    .table = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL),
    .traces = traces,
    .box = CHIARO_BOX_EMPTY,
    .nearest = INFINITY,
  };
  for (guint f = 0; f < mesh->len; f++)
    {
      const ChiaroFigure *figure = &drawing->figures[CHIARO_INT (mesh, f)];

      self->box = chiaro_box_union (self->box, chiaro_box_grow (figure->box, -CHIARO_LEAST_WELD));
      self->has_texture |= figure->shape->texture != NULL;
      for (guint t = 0; t < figure->traces->len; t++)
        if (g_hash_table_add (listed, chiaro_figure_trace (figure, drawing, t)))
          g_ptr_array_add (traces, chiaro_figure_trace (figure, drawing, t));
    }
  self->light = (ChiaroPoint) { self->box.x0 + LIGHT_X * (self->box.x1 - self->box.x0),
                                self->box.y0 + LIGHT_Y * (self->box.y1 - self->box.y0) };

  for (gsize pass = 0; pass < G_N_ELEMENTS (passes); pass++)
    for (guint t = 0; t < traces->len; t++)
      if (pass == 0 || ! ((ChiaroTrace *) traces->pdata[t])->has_own_sides)
        passes[pass](self, traces->pdata[t]);

  return self;
}

void
chiaro_corners_free (ChiaroCorners *corners)
{
  g_hash_table_unref (corners->table);
  g_ptr_array_unref (corners->traces);
  g_free (corners);
}

ChiaroValues
chiaro_corners_get (const ChiaroCorners *corners, int figure, int node)
{
  const Corner *corner = find (corners, figure, node);

  return (corner ? corner : find (corners, CHIARO_NONE, node))->values;
}

const GPtrArray *
chiaro_corners_list_traces (const ChiaroCorners *corners)
{
  return corners->traces;
}
