/* A border follows the cracks between two areas' pixels, from one junction to the next. Each crack
 * is measured by how its pixels mix the two colors, as edges.c does with coverage.
 *
 * Once they are traced, a junction moves to where the borders' ends, drawn on, come nearest to
 * meeting. */
#include "trace/borders.h"

#include "base/parallel.h"
#include "geometry/bezier.h"
#include "trace/samples.h"

/* Chosen, as for a mask. */
#define MAX_CRACKS 1000000

/* Chosen: with a greater share of cracks that have no blend, a picture is not antialiased. */
#define MOSTLY_ABRUPT 0.97

/* Chosen: how firmly a junction is held to its pixels' corner, against 1 for a border's end. */
#define JUNCTION_SPRING 0.1

/* Chosen: enough to hold it on the picture's edge. */
#define CROPPED_WEIGHT 1e6

/* A crack runs from the corner (x, y), along one of the ways. */
typedef struct
{
  int x, y, way;
} Crack;

typedef struct
{
  ChiaroPoint corner, place;
  double      xx, xy, yy, x, y; /* the normal equations of its shift */
} Junction;

typedef struct
{
  const ChiaroAreaMap *map;
  GArray              *borders;
  GPtrArray           *cracks;  /* a GArray of each border's */
  guint8              *visited; /* a bit for each way from each corner */
  GHashTable          *numbers; /* from a corner's index to 1 + its junction's number */
  GArray              *junctions;
  gint64               n_cracks;
  gboolean             is_aliased;
  double               noise; /* in levels, beside edges */
} Tracer;

/* Clockwise on screen. */
static const int ways[4][2] = { { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } };

/* The pixel that is `depth` beyond the one on the crack's right, or with a `side` of 1, its left.
 */
static void
find_pixel (Crack crack, int side, int depth, int *x, int *y)
{
  const int *out = ways[(crack.way + (side ? 3 : 1)) % 4];

  *x = crack.x + (ways[crack.way][0] + out[0] - 1) / 2 + depth * out[0];
  *y = crack.y + (ways[crack.way][1] + out[1] - 1) / 2 + depth * out[1];
}

static int
get_label (const ChiaroAreaMap *map, Crack crack, int side)
{
  int x, y;

  find_pixel (crack, side, 0, &x, &y);
  return chiaro_area_map_label (map, x, y);
}

/* A bit for each way that has a crack. */
static inline guint
find_cracks (const ChiaroAreaMap *map, int x, int y)
{
  int around[] = { chiaro_area_map_label (map, x, y - 1), chiaro_area_map_label (map, x, y),
                   chiaro_area_map_label (map, x - 1, y),
                   chiaro_area_map_label (map, x - 1, y - 1) };

  return (around[0] != around[1]) | (around[1] != around[2]) << 1 | (around[2] != around[3]) << 2 |
         (around[3] != around[0]) << 3;
}

static gsize
index_corner (const Tracer *self, int x, int y)
{
  return (gsize) y * (self->map->width + 1) + x;
}

/* -1 if it is none. */
static int
number_junction (const Tracer *self, int x, int y)
{
  gpointer key = GSIZE_TO_POINTER (index_corner (self, x, y));

  if (__builtin_popcount (find_cracks (self->map, x, y)) < 3)
    return -1;

  if (! g_hash_table_contains (self->numbers, key))
    {
      g_array_append_vals (
          self->junctions,
          &(Junction) { .corner = { x, y }, .xx = JUNCTION_SPRING, .yy = JUNCTION_SPRING }, 1);
      g_hash_table_insert (self->numbers, key, GINT_TO_POINTER (self->junctions->len));
    }
  return GPOINTER_TO_INT (g_hash_table_lookup (self->numbers, key)) - 1;
}

static void
follow (Tracer *self, Crack start)
{
  GArray          *cracks = g_array_new (FALSE, FALSE, sizeof (Crack));
  ChiaroAreaBorder border = { { get_label (self->map, start, 0), get_label (self->map, start, 1) },
                              { number_junction (self, start.x, start.y), -1 },
                              NULL };
  Crack            at = start;

  do
    {
      guint back = 1u << (at.way + 2) % 4;

      g_array_append_val (cracks, at);
      self->visited[index_corner (self, at.x, at.y)] |= 1u << at.way;
      at = (Crack) { at.x + ways[at.way][0], at.y + ways[at.way][1], 0 };
      self->visited[index_corner (self, at.x, at.y)] |= back;
      at.way = __builtin_ctz (find_cracks (self->map, at.x, at.y) & ~back);
      border.ends[1] = number_junction (self, at.x, at.y);
    }
  while (border.ends[1] < 0 && (at.x != start.x || at.y != start.y));

  self->n_cracks += cracks->len;
  g_ptr_array_add (self->cracks, cracks);
  g_array_append_val (self->borders, border);
}

/* First those from junctions, and then the closed ones that are left. */
static void
follow_all (Tracer *self)
{
  for (int least = 3; least >= 2; least--)
    for (int y = 0; y <= self->map->height && self->n_cracks <= MAX_CRACKS; y++)
      for (int x = 0; x <= self->map->width; x++)
        {
          guint cracks = find_cracks (self->map, x, y);

          for (int way = 0; cracks && way < 4; way++)
            if (__builtin_popcount (cracks) >= least &&
                (cracks & ~self->visited[index_corner (self, x, y)]) >> way & 1)
              follow (self, (Crack) { x, y, way });
        }
}

/* Samples */

/* How much of a pixel beside a crack is the area on its right. */
static double
measure_share (const ChiaroAreaMap    *map,
               const ChiaroAreaBorder *border,
               Crack                   crack,
               int                     side,
               int                     depth)
{
  int   x, y;
  gsize pixel;

  find_pixel (crack, side, depth, &x, &y);
  pixel = (gsize) y * map->width + x;
  if (! chiaro_area_map_has (map, x, y) || map->labels[pixel] != border->areas[side])
    return ! side;
  if (MIN (border->areas[0], border->areas[1]) == CHIARO_OUTSIDE)
    return fabs ((border->areas[0] == CHIARO_OUTSIDE) -
                 (double) map->pixels[4 * pixel + 3] / map->full);

  return chiaro_color_share (chiaro_area_map_color (map, pixel),
                             chiaro_area_map_get (map, border->areas[1])->color,
                             chiaro_area_map_get (map, border->areas[0])->color);
}

static double
measure_contrast (const ChiaroAreaMap *map, const ChiaroAreaBorder *border)
{
  ChiaroLanes gap = chiaro_area_map_get (map, border->areas[0])->color -
                    chiaro_area_map_get (map, border->areas[1])->color;

  return MIN (border->areas[0], border->areas[1]) == CHIARO_OUTSIDE
             ? INFINITY
             : sqrtf (chiaro_color_product (gap, gap)) + 1;
}

/* Noise shows in the pixels that lie two from an edge, where antialiasing does not reach. */
static void
examine (Tracer *self)
{
  const ChiaroAreaMap *map = self->map;
  double               n_abrupt = 0, n_probes = 1, sum = 0;

  for (guint i = 0; i < self->borders->len; i++)
    {
      const ChiaroAreaBorder *border = &g_array_index (self->borders, ChiaroAreaBorder, i);
      const GArray           *cracks = self->cracks->pdata[i];

      for (const Crack *crack = (Crack *) cracks->data;
           crack < (Crack *) cracks->data + cracks->len; crack++)
        {
          int         side = border->areas[0] == CHIARO_OUTSIDE, x, y;
          ChiaroLanes gap;

          n_abrupt += measure_share (map, border, *crack, 0, 0) -
                          measure_share (map, border, *crack, 1, 0) >
                      0.99;
          find_pixel (*crack, side, 2, &x, &y);
          if (chiaro_area_map_label (map, x, y) != border->areas[side])
            continue;

          gap = chiaro_area_map_color (map, (gsize) y * map->width + x) -
                chiaro_area_map_get (map, border->areas[side])->color;
          sum += sqrtf (sqrtf (chiaro_color_product (gap, gap)));
          n_probes++;
        }
    }

  self->is_aliased = n_abrupt > MOSTLY_ABRUPT * (double) self->n_cracks;
  self->noise = (sum / n_probes) * (sum / n_probes);
}

/* The one crack across a shallow step lies along the edge's normal, and cannot measure it. */
static gboolean
is_glancing (const Crack *cracks, int n, int i)
{
  return i > 0 && i + 1 < n && cracks[i - 1].way == cracks[i + 1].way &&
         cracks[i].way != cracks[i + 1].way &&
         ((i > 1 && cracks[i - 2].way == cracks[i - 1].way) ||
          (i + 2 < n && cracks[i + 2].way == cracks[i + 1].way));
}

static GArray *
take_samples (const Tracer *self, const ChiaroAreaBorder *border, const GArray *all)
{
  const Crack *cracks = (const Crack *) all->data;
  GArray      *samples = g_array_new (FALSE, FALSE, sizeof (ChiaroSample));
  double       deviation =
      MIN (CHIARO_CLEAN_DEVIATION + (1 + 4 * self->noise) / measure_contrast (self->map, border),
           CHIARO_STAIR_DEVIATION);

  for (int i = 0; i < (int) all->len; i++)
    {
      ChiaroPoint along = { ways[cracks[i].way][0], ways[cracks[i].way][1] };
      ChiaroPoint middle =
          chiaro_point_step ((ChiaroPoint) { cracks[i].x, cracks[i].y }, along, 0.5);
      double right = measure_share (self->map, border, cracks[i], 0, 0),
             left = measure_share (self->map, border, cracks[i], 1, 0);
      double offset = right - 1 + left +
                      (right < 0.75 ? measure_share (self->map, border, cracks[i], 0, 1) - 1 : 0) +
                      (left > 0.25 ? measure_share (self->map, border, cracks[i], 1, 1) : 0);
      ChiaroSample sample =
          self->is_aliased
              ? chiaro_sample_new (middle, CHIARO_STAIR_DEVIATION, CHIARO_EDGE_STAIRS)
              : chiaro_sample_new (chiaro_point_step (middle, chiaro_point_turn (along),
                                                      -CLAMP (offset, -0.7, 0.7)),
                                   deviation, CHIARO_EDGE_CRISP);

      if (self->is_aliased || ! is_glancing (cracks, (int) all->len, i))
        g_array_append_val (samples, sample);
    }

  return samples;
}

/* Curves */

/* Through the means of a few samples at a time. */
static GArray *
make_polyline (const GArray *samples, gboolean is_open)
{
  const ChiaroSample *all = (const ChiaroSample *) samples->data;
  GArray             *anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));
  int                 n = (int) samples->len, n_steps = is_open ? MAX (n / 3, 1 + (n > 2)) : n;

  for (int step = 0; step < n_steps + is_open; step++)
    {
      int i = is_open ? step * (n - 1) / n_steps : step, reach = is_open && i > 0 && i + 1 < n;
      ChiaroAnchor anchor = chiaro_anchor_at (chiaro_point_mix (
          all[i].point, chiaro_point_mix (all[i - reach].point, all[i + reach].point, 0.5), 0.5));

      g_array_append_val (anchors, anchor);
    }

  return anchors;
}

/* Whether it runs along the picture's edge all the way, where the picture is opaque. */
static gboolean
is_cropped (const Tracer *self, guint number)
{
  const ChiaroAreaBorder *border = &g_array_index (self->borders, ChiaroAreaBorder, number);
  const GArray           *cracks = self->cracks->pdata[number];
  int                     outer = border->areas[1] == CHIARO_OUTSIDE, x, y;

  for (guint i = 0; i < cracks->len; i++)
    {
      find_pixel (g_array_index (cracks, Crack, i), outer, 0, &x, &y);
      if (chiaro_area_map_has (self->map, x, y) ||
          measure_share (self->map, border, g_array_index (cracks, Crack, i), ! outer, 0) != outer)
        return FALSE;
    }

  return TRUE;
}

static GArray *
follow_exactly (const GArray *all, gboolean is_open)
{
  const Crack *cracks = (const Crack *) all->data, *last = cracks + all->len - 1;
  GArray      *anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));

  for (const Crack *at = cracks; at <= last; at++)
    if (at == cracks || at->way != at[-1].way)
      g_array_append_vals (
          anchors, (ChiaroAnchor[]) { chiaro_anchor_at ((ChiaroPoint) { at->x, at->y }) }, 1);
  g_array_append_vals (anchors,
                       (ChiaroAnchor[]) { chiaro_anchor_at ((ChiaroPoint) {
                           last->x + ways[last->way][0], last->y + ways[last->way][1] }) },
                       is_open);

  return anchors;
}

static void
trace_border (int number, int worker, gpointer data)
{
  const Tracer      *self = data;
  ChiaroAreaBorder  *border = &g_array_index (self->borders, ChiaroAreaBorder, number);
  g_autoptr (GArray) samples = take_samples (self, border, self->cracks->pdata[number]);

  if (is_cropped (self, number))
    border->anchors = follow_exactly (self->cracks->pdata[number], border->ends[0] >= 0);
  else if (samples->len >= CHIARO_LEAST_SAMPLES)
    border->anchors = border->ends[0] >= 0 ? chiaro_samples_trace_open (samples)
                                           : chiaro_samples_trace_loop (g_array_copy (samples));
  if (! border->anchors)
    border->anchors = make_polyline (samples, border->ends[0] >= 0);
}

/* Junctions */

static ChiaroAnchor *
get_end (const ChiaroAreaBorder *border, int end)
{
  return &g_array_index (border->anchors, ChiaroAnchor, end ? border->anchors->len - 1 : 0);
}

/* A short border says little of its direction, and the outline of the whole matters most. */
static void
pull_junction (const Tracer *self, guint number, int end)
{
  const ChiaroAreaBorder *border = &g_array_index (self->borders, ChiaroAreaBorder, number);
  const ChiaroAnchor     *anchor = get_end (border, end);
  Junction               *junction = &g_array_index (self->junctions, Junction, border->ends[end]);
  ChiaroBezier            bezier =
      end ? chiaro_bezier_between (anchor - 1, anchor) : chiaro_bezier_between (anchor, anchor + 1);
  ChiaroPoint normal = chiaro_point_turn (chiaro_bezier_direction (&bezier, end));
  double      gap = chiaro_point_dot (normal, chiaro_point_sub (anchor->point, junction->corner));
  double      weight = ((GArray *) self->cracks->pdata[number])->len < CHIARO_LEAST_SAMPLES
                           ? JUNCTION_SPRING
                       : MIN (border->areas[0], border->areas[1]) == CHIARO_OUTSIDE ? 1 / JUNCTION_SPRING
                                                                                    : 1;

  if (is_cropped (self, number))
    weight = CROPPED_WEIGHT;
  junction->xx += weight * normal.x * normal.x;
  junction->xy += weight * normal.x * normal.y;
  junction->yy += weight * normal.y * normal.y;
  junction->x += weight * normal.x * gap;
  junction->y += weight * normal.y * gap;
}

static void
meet (const Tracer *self)
{
  for (guint i = 0; i < 2 * self->borders->len; i++)
    if (g_array_index (self->borders, ChiaroAreaBorder, i / 2).ends[0] >= 0)
      pull_junction (self, i / 2, (int) (i % 2));

  for (guint i = 0; i < self->junctions->len; i++)
    {
      Junction   *j = &g_array_index (self->junctions, Junction, i);
      ChiaroPoint shift = { j->yy * j->x - j->xy * j->y, j->xx * j->y - j->xy * j->x };

      j->place = chiaro_point_step (
          j->corner, shift, 1 / MAX (j->xx * j->yy - j->xy * j->xy, chiaro_point_length (shift)));
    }

  for (guint i = 0; i < 2 * self->borders->len; i++)
    {
      const ChiaroAreaBorder *border = &g_array_index (self->borders, ChiaroAreaBorder, i / 2);
      ChiaroAnchor           *anchor = get_end (border, (int) (i % 2));
      ChiaroPoint             place, arm;

      if (border->ends[0] < 0)
        continue;

      place = g_array_index (self->junctions, Junction, border->ends[i % 2]).place;
      arm = chiaro_point_sub (i % 2 ? anchor->in : anchor->out, anchor->point);
      *anchor = chiaro_anchor_at (place);
      *(i % 2 ? &anchor->in : &anchor->out) = chiaro_point_step (place, arm, 1);
    }
}

static void
clear_border (gpointer border)
{
  g_clear_pointer (&((ChiaroAreaBorder *) border)->anchors, g_array_unref);
}

GArray *
chiaro_area_map_trace (const ChiaroAreaMap *map, GError **error)
{
  g_autoptr (GArray)     borders = g_array_new (FALSE, FALSE, sizeof (ChiaroAreaBorder));
  g_autoptr (GPtrArray)  cracks = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree guint8     *visited = g_new0 (guint8, (gsize) (map->width + 1) * (map->height + 1));
  g_autoptr (GHashTable) numbers = g_hash_table_new (NULL, NULL);
  g_autoptr (GArray)     junctions = g_array_new (FALSE, FALSE, sizeof (Junction));
  Tracer                 self = { map, borders, cracks, visited, numbers, junctions, 0, FALSE, 0 };

  g_array_set_clear_func (borders, clear_border);
  follow_all (&self);
  if (self.n_cracks > MAX_CRACKS)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT,
                   _ ("The pixels have too much detail to trace: their outlines are over %d px "
                      "long. Blur them, or use a smaller part."),
                   MAX_CRACKS);
      return NULL;
    }

  examine (&self);
  chiaro_parallel_for ((int) borders->len, 0, trace_border, &self, NULL, NULL);
  meet (&self);

  return g_steal_pointer (&borders);
}
