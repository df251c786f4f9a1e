/* A pixel whose color lies between those on either side of it is a blend, as antialiasing makes,
 * and so is a translucent one on the outline. The others are flooded into areas, and the blends
 * then join the nearest color round them.
 *
 * Noise and blur still leave specks, and slivers along edges. Those that are small, or are thin and
 * have a color between their neighbors', are dissolved in the same way.
 *
 * A gradient falls into bands, as it would with the Fuzzy Select tool. */
#include "trace/area-map.h"

#include "base/sets.h"

#define UNKNOWN (-1)

/* Measured: this share of the pixels have their area's color in flat art, even from a poor JPEG
 * file, and at most 0.6 in photographs. Their specks are no noise, so they count toward the limit.
 */
#define FLAT_SHARE 0.8

/* In levels. Measured: JPEG's ringing stays nearer than this to an area's color, and a line of one
 * pixel within this of its own. */
#define RINGING     48.0f
#define LINE_SPREAD 90.0f

/* In pixels. Chosen: a smaller area may be just a stretch of such a line. */
#define LINE_STRETCH 40

/* Derived: two such stretches meet in at most this many sides or corners. */
#define LINE_END 4

/* In px: twice the area over the perimeter. Measured: slivers along edges are thinner. */
#define THIN 2.6

/* In tolerances. Measured on JPEG files: how far a sliver's color may be from a blend. */
#define SLIVER_SLACK 3

/* Measured: further rounds change nothing. */
#define N_ROUNDS 4

/* Chosen: pixels, and the lists of them. */
#define BYTES_PER_PIXEL 14

typedef struct
{
  ChiaroAreaMap *map;
  float          tolerance; /* in levels */
  double         least_size;
  guint8        *is_blend;
  GArray        *queue; /* of pixels, each a guint32 */
} Sorter;

/* The sides come first. */
static const int ways[8][2] = { { 1, 0 }, { 0, 1 },  { -1, 0 },  { 0, -1 },
                                { 1, 1 }, { -1, 1 }, { -1, -1 }, { 1, -1 } };

static inline gboolean
lies_between (ChiaroLanes color, ChiaroLanes a, ChiaroLanes b, float reach)
{
  return chiaro_colors_are_near (color, a + (b - a) * chiaro_color_share (color, a, b), reach);
}

static gsize
count_pixels (const ChiaroAreaMap *map)
{
  return (gsize) map->width * map->height;
}

static void
mark_outside (ChiaroAreaMap *map)
{
  for (gsize i = 0; i < count_pixels (map); i++)
    map->full = MAX (map->full, map->pixels[4 * i + 3]);
  for (gsize i = 0; i < count_pixels (map); i++)
    map->labels[i] = 2 * map->pixels[4 * i + 3] > map->full ? UNKNOWN : CHIARO_OUTSIDE;
}

static gboolean
test_blend (const Sorter *self, int x, int y)
{
  const ChiaroAreaMap *map = self->map;
  gsize                own = (gsize) y * map->width + x;

  for (int k = 0; k < 2; k++)
    {
      gsize       step = k ? map->width : 1;
      ChiaroLanes color, a, b;

      if (chiaro_area_map_label (map, x + ways[k][0], y + ways[k][1]) == CHIARO_OUTSIDE ||
          chiaro_area_map_label (map, x - ways[k][0], y - ways[k][1]) == CHIARO_OUTSIDE)
        {
          if (map->pixels[4 * own + 3] < map->full)
            return TRUE;
          continue;
        }
      if (memcmp (map->pixels + 4 * own, map->pixels + 4 * (own + step), 3) == 0)
        continue;

      color = chiaro_area_map_color (map, own);
      a = chiaro_area_map_color (map, own - step);
      b = chiaro_area_map_color (map, own + step);
      if (! chiaro_colors_are_near (color, a, self->tolerance / 2) &&
          ! chiaro_colors_are_near (color, b, self->tolerance / 2) &&
          chiaro_color_product (color - a, b - color) > 0)
        return TRUE;
    }

  return FALSE;
}

typedef enum
{
  FLOOD_COLORS, /* pixels that are no blends, near the mean so far */
  FLOOD_LINES,  /* likewise, more loosely, if they stand out from the areas round them */
  FLOOD_REST
} Flood;

static gboolean
stands_out (const ChiaroAreaMap *map, gsize pixel, int n_known)
{
  int x = (int) (pixel % map->width), y = (int) (pixel / map->width);

  for (int v = y - 2; v <= y + 2; v++)
    for (int u = x - 2; u <= x + 2; u++)
      {
        int label = chiaro_area_map_label (map, u, v);

        if (label > CHIARO_OUTSIDE && label < n_known &&
            chiaro_area_map_get (map, label)->size > LINE_STRETCH &&
            chiaro_colors_are_near (chiaro_area_map_color (map, pixel),
                                    chiaro_area_map_get (map, label)->color, RINGING))
          return FALSE;
      }

  return TRUE;
}

static inline gboolean
may_flood (const Sorter *self, Flood kind, gsize pixel, int n_known)
{
  return self->map->labels[pixel] == UNKNOWN &&
         (kind == FLOOD_REST || (! self->is_blend[pixel] &&
                                 (kind == FLOOD_COLORS || stands_out (self->map, pixel, n_known))));
}

/* Leaves the new area's pixels in the queue. Its color is the mean of those. */
static void
flood (const Sorter *self, Flood kind, guint32 seed, int n_known)
{
  ChiaroAreaMap   *map = self->map;
  ChiaroMappedArea area = { .color = chiaro_area_map_color (map, seed),
                            .is_line = kind == FLOOD_LINES,
                            .size = 1 };
  float            reach = kind == FLOOD_COLORS  ? self->tolerance
                           : kind == FLOOD_LINES ? MAX (LINE_SPREAD, self->tolerance)
                                                 : INFINITY;
  int              label = map->labels[seed] = (int) map->areas->len;

  g_array_append_val (g_array_set_size (self->queue, 0), seed);
  for (guint i = 0; i < self->queue->len; i++)
    {
      guint32 own = g_array_index (self->queue, guint32, i);
      int     x = (int) (own % map->width), y = (int) (own / map->width);

      for (int k = 0; k < (kind == FLOOD_COLORS ? 4 : 8); k++)
        {
          guint32 other = own + ways[k][1] * map->width + ways[k][0];

          if (! chiaro_area_map_has (map, x + ways[k][0], y + ways[k][1]) ||
              ! may_flood (self, kind, other, n_known) ||
              ! chiaro_colors_are_near (chiaro_area_map_color (map, other), area.color, reach))
            continue;

          map->labels[other] = label;
          area.color += (chiaro_area_map_color (map, other) - area.color) / (float) ++area.size;
          g_array_append_val (self->queue, other);
        }
    }
  g_array_append_val (map->areas, area);
}

/* A flood that started on the edge between two close colors would take both. */
static gboolean
is_off_edges (const Sorter *self, guint32 pixel)
{
  const ChiaroAreaMap *map = self->map;
  ChiaroLanes          color = chiaro_area_map_color (map, pixel);

  return pixel + map->width < count_pixels (map) &&
         chiaro_colors_are_near (color, chiaro_area_map_color (map, pixel + 1),
                                 self->tolerance / 4) &&
         chiaro_colors_are_near (color, chiaro_area_map_color (map, pixel + map->width),
                                 self->tolerance / 4);
}

/* Areas with under `least` pixels are not kept. Their pixels are then unknown again, but for the
 * rest. */
static void
flood_all (const Sorter *self, Flood kind, double least)
{
  ChiaroAreaMap *map = self->map;
  int            n_known = (int) map->areas->len;

  for (int takes_edges = kind != FLOOD_COLORS; takes_edges < 2; takes_edges++)
    for (guint32 i = 0; i < count_pixels (map); i++)
      if (may_flood (self, kind, i, n_known) && (takes_edges || is_off_edges (self, i)))
        {
          flood (self, kind, i, n_known);
          if (self->queue->len >= least)
            continue;

          g_array_set_size (map->areas, map->areas->len - 1);
          for (guint k = 0; k < self->queue->len; k++)
            map->labels[g_array_index (self->queue, guint32, k)] = UNKNOWN - 1;
        }

  for (gsize i = 0; i < count_pixels (map); i++)
    if (map->labels[i] < UNKNOWN)
      map->labels[i] = kind == FLOOD_REST ? CHIARO_OUTSIDE : UNKNOWN;
}

/* Of the areas within `reach` pixels, the one whose color is nearest; or UNKNOWN. Distance counts a
 * little, so that an area does not creep along the edge between two others. */
static int
choose_area (const Sorter *self, guint32 pixel, int reach)
{
  const ChiaroAreaMap *map = self->map;
  int   x = (int) (pixel % map->width), y = (int) (pixel / map->width), best = UNKNOWN;
  float least = INFINITY;

  for (int v = -reach; v <= reach; v++)
    for (int u = -reach; u <= reach; u++)
      {
        int         label = chiaro_area_map_label (map, x + u, y + v);
        ChiaroLanes gap = label > CHIARO_OUTSIDE ? chiaro_area_map_color (map, pixel) -
                                                       chiaro_area_map_get (map, label)->color
                                                 : chiaro_lanes (0);
        float cost = chiaro_color_product (gap, gap) + (float) (u * u + v * v) * self->tolerance;

        if (label > CHIARO_OUTSIDE && cost < least)
          {
            least = cost;
            best = label;
          }
      }

  return best;
}

/* In waves, from the known pixels on. Those that no area reaches stay unknown. */
static void
fill_unknown (const Sorter *self, int first_reach)
{
  ChiaroAreaMap     *map = self->map;
  g_autoptr (GArray) wave = g_array_new (FALSE, FALSE, sizeof (guint32)),
                     chosen = g_array_new (FALSE, FALSE, sizeof (int));

  for (guint32 i = 0; i < count_pixels (map); i++)
    if (map->labels[i] == UNKNOWN)
      g_array_append_val (wave, i);

  for (int reach = first_reach; wave->len > 0; reach = 1)
    {
      g_array_set_size (chosen, wave->len);
      for (guint i = 0; i < wave->len; i++)
        g_array_index (chosen, int, i) =
            choose_area (self, g_array_index (wave, guint32, i), reach);
      for (guint i = 0; i < wave->len; i++)
        map->labels[g_array_index (wave, guint32, i)] = g_array_index (chosen, int, i);

      g_array_set_size (self->queue, 0);
      for (guint i = 0; i < wave->len; i++)
        for (int k = 0; k < 8 && g_array_index (chosen, int, i) != UNKNOWN; k++)
          {
            guint32 own = g_array_index (wave, guint32, i),
                    other = own + ways[k][1] * map->width + ways[k][0];

            if (chiaro_area_map_label (map, (int) (own % map->width) + ways[k][0],
                                       (int) (own / map->width) + ways[k][1]) != UNKNOWN)
              continue;
            map->labels[other] = UNKNOWN - 1;
            g_array_append_val (self->queue, other);
          }
      g_array_append_vals (g_array_set_size (wave, 0), self->queue->data, self->queue->len);
    }
}

/* Areas and their neighbors */

static void
add_run (GArray *sets, GArray *olds, int label)
{
  g_array_append_vals (sets, &(int) { (int) sets->len }, 1);
  g_array_append_val (olds, label);
}

/* Gives each connected piece a label of its own, with its area's color. Each run of a row is a set.
 */
static void
separate (ChiaroAreaMap *map)
{
  g_autoptr (GArray) sets = g_array_new (FALSE, FALSE, sizeof (int)),
                     olds = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GArray) areas = map->areas;

  add_run (sets, olds, CHIARO_OUTSIDE);
  for (int y = 0; y < map->height; y++)
    for (int x = 0, *row = map->labels + (gsize) y * map->width, end; x < map->width; x = end)
      {
        int label = row[x], run = (int) sets->len;

        for (end = x + 1; end < map->width && row[end] == label;)
          end++;
        if (label == CHIARO_OUTSIDE)
          continue;

        add_run (sets, olds, label);
        for (int u = MAX (x - 1, 0), last = 0; y > 0 && u < MIN (end + 1, map->width);
             last = row[u++ - map->width])
          if (row[u - map->width] != last &&
              g_array_index (olds, int, row[u - map->width]) == label)
            chiaro_sets_join ((int *) sets->data, run, row[u - map->width]);
        for (int u = x; u < end; u++)
          row[u] = run;
      }

  map->areas = g_array_new (FALSE, TRUE, sizeof (ChiaroMappedArea));
  for (int run = 0, *old = (int *) olds->data; run < (int) sets->len; run++)
    {
      int first = chiaro_sets_find ((int *) sets->data, run);

      if (first == run)
        g_array_append_vals (
            map->areas,
            &(ChiaroMappedArea) { .color = g_array_index (areas, ChiaroMappedArea, old[run]).color,
                                  .is_line =
                                      g_array_index (areas, ChiaroMappedArea, old[run]).is_line },
            1);
      old[run] = first == run ? (int) map->areas->len - 1 : old[first];
    }
  for (gsize i = 0; i < count_pixels (map); i++)
    map->labels[i] = g_array_index (olds, int, map->labels[i]);
}

static int
compare_pairs (gconstpointer a, gconstpointer b)
{
  return (*(const guint64 *) a > *(const guint64 *) b) -
         (*(const guint64 *) a < *(const guint64 *) b);
}

static inline void
add_pair (GArray *pairs, int a, int b, gboolean is_corner)
{
  if (a != b && MIN (a, b) != CHIARO_OUTSIDE)
    g_array_append_vals (
        pairs, &(guint64) { (guint64) MIN (a, b) << 32 | (guint) MAX (a, b) << 1 | is_corner }, 1);
}

/* Measures the areas. Returns a sorted guint64 for each side or corner at which two of them meet.
 */
static GArray *
measure (const ChiaroAreaMap *map)
{
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (guint64));

  for (int y = -1; y < map->height; y++)
    for (int x = -1; x < map->width; x++)
      {
        int own = chiaro_area_map_label (map, x, y);

        chiaro_area_map_get (map, own)->size++;
        for (int k = 4; k < 6 && own != CHIARO_OUTSIDE; k++)
          add_pair (pairs, own, chiaro_area_map_label (map, x + ways[k][0], y + ways[k][1]), TRUE);
        for (int k = 0; k < 2; k++)
          {
            int      other = chiaro_area_map_label (map, x + ways[k][0], y + ways[k][1]);
            gboolean is_frame =
                other != own && (! chiaro_area_map_has (map, x, y) ||
                                 ! chiaro_area_map_has (map, x + ways[k][0], y + ways[k][1]));

            if (other == own)
              continue;

            chiaro_area_map_get (map, own)->perimeter++;
            chiaro_area_map_get (map, other)->perimeter++;
            chiaro_area_map_get (map, MAX (own, other))->on_frame += is_frame;
            add_pair (pairs, own, other, FALSE);
          }
      }
  g_array_sort (pairs, compare_pairs);

  return pairs;
}

static gboolean
is_thin (const ChiaroMappedArea *area)
{
  return 2.0 * (double) area->size < THIN * (double) area->perimeter;
}

/* The two with the longest borders, of those that are larger or thicker. */
typedef struct
{
  int    labels[2];
  gint64 lengths[2];
} Neighbors;

static void
offer_neighbor (const ChiaroAreaMap *map, Neighbors *all, int own, int other, gint64 length)
{
  Neighbors *best = &all[own];

  if (length <= best->lengths[1] || (is_thin (chiaro_area_map_get (map, other)) &&
                                     chiaro_area_map_get (map, other)->size <
                                         chiaro_area_map_get (map, own)->size + (other > own)))
    return;

  *best = length > best->lengths[0]
              ? (Neighbors) { { other, best->labels[0] }, { length, best->lengths[0] } }
              : (Neighbors) { { best->labels[0], other }, { best->lengths[0], length } };
}

static gboolean
is_spurious (const Sorter *self, int label, const Neighbors *neighbors)
{
  const ChiaroMappedArea *area = chiaro_area_map_get (self->map, label);
  ChiaroLanes             first = chiaro_area_map_get (self->map, neighbors->labels[0])->color;

  return neighbors->lengths[0] > 0 &&
         ((double) area->size < self->least_size ||
          (is_thin (area) &&
           lies_between (area->color, first,
                         neighbors->lengths[1] > 0
                             ? chiaro_area_map_get (self->map, neighbors->labels[1])->color
                             : first,
                         SLIVER_SLACK * self->tolerance)));
}

/* Neighbors of one color become the larger of them, as do the stretches of a faint line. Returns
 * whether anything changed. */
static gboolean
tidy (const Sorter *self, const GArray *pairs)
{
  ChiaroAreaMap        *map = self->map;
  g_autofree Neighbors *neighbors = g_new0 (Neighbors, map->areas->len);
  g_autofree int       *sets = chiaro_sets_new ((int) map->areas->len);
  g_autofree int       *fates = g_new0 (int, map->areas->len);
  gboolean              has_changed = FALSE;

  for (guint first = 0, end = 0; first < pairs->len; first = end)
    {
      guint64 pair = g_array_index (pairs, guint64, first);
      int     a = (int) (pair >> 32), b = (int) ((guint32) pair >> 1), is_corner = (int) (pair & 1),
          of_a = chiaro_sets_find (sets, a), of_b = chiaro_sets_find (sets, b);
      const ChiaroMappedArea *p = chiaro_area_map_get (map, of_a),
                             *q = chiaro_area_map_get (map, of_b);

      while (end < pairs->len && g_array_index (pairs, guint64, end) == pair)
        end++;
      if (! is_corner)
        {
          offer_neighbor (map, neighbors, a, b, end - first);
          offer_neighbor (map, neighbors, b, a, end - first);
        }
      if (is_thin (p) && is_thin (q) && end - first <= LINE_END && MAX (p->is_line, q->is_line)
              ? chiaro_colors_are_near (p->color, q->color, MAX (LINE_SPREAD, self->tolerance))
              : ! is_corner && chiaro_colors_are_near (p->color, q->color, self->tolerance))
        sets[p->size < q->size ? of_a : of_b] = p->size < q->size ? of_b : of_a;
    }

  for (int i = 1; i < (int) map->areas->len; i++)
    if (chiaro_sets_find (sets, i) != i)
      fates[i] = fates[chiaro_sets_find (sets, i)] = chiaro_sets_find (sets, i);
  for (int i = 1; i < (int) map->areas->len; i++)
    {
      fates[i] = fates[i] != 0 ? fates[i] : is_spurious (self, i, &neighbors[i]) ? UNKNOWN : i;
      has_changed |= fates[i] != i;
    }
  for (gsize i = 0; has_changed && i < count_pixels (map); i++)
    map->labels[i] = fates[map->labels[i]];

  return has_changed;
}

/* The share of the pixels inside that are known, and have the color of their area. */
static double
measure_flatness (const Sorter *self)
{
  const ChiaroAreaMap *map = self->map;
  double               n_inside = 1, n_flat = 1;

  for (gsize i = 0; i < count_pixels (map); i++)
    {
      n_inside += map->labels[i] != CHIARO_OUTSIDE;
      n_flat += map->labels[i] > CHIARO_OUTSIDE &&
                chiaro_colors_are_near (chiaro_area_map_color (map, i),
                                        chiaro_area_map_get (map, map->labels[i])->color,
                                        self->tolerance / 2);
    }

  return n_flat / n_inside;
}

static gboolean
refuse (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                      _ ("This is not flat art: it has more than %d areas of one color, as a "
                         "photograph or a textured painting does. Raise the tolerance or the least "
                         "area, or use the layer’s outline as the source."),
                      CHIARO_MAX_FLATS);
}

static gboolean
sort_pixels (const Sorter *self, GError **error)
{
  ChiaroAreaMap *map = self->map;

  mark_outside (map);
  for (int y = 0; y < map->height; y++)
    for (int x = 0; x < map->width; x++)
      self->is_blend[(gsize) y * map->width + x] =
          map->labels[(gsize) y * map->width + x] != CHIARO_OUTSIDE && test_blend (self, x, y);

  flood_all (self, FLOOD_COLORS, self->least_size / 2);
  if (map->areas->len > CHIARO_MAX_FLATS + 1 && measure_flatness (self) < FLAT_SHARE)
    return refuse (error);

  flood_all (self, FLOOD_LINES, 1);
  for (int round = 0;; round++)
    {
      g_autoptr (GArray) pairs = NULL;

      fill_unknown (self, round == 0 ? 2 : 1);
      flood_all (self, FLOOD_REST, self->least_size);
      separate (map);
      pairs = measure (map);
      if (round == N_ROUNDS || ! tidy (self, pairs))
        return map->areas->len <= CHIARO_MAX_FLATS + 1 || refuse (error);
    }
}

ChiaroAreaMap *
chiaro_area_map_new (const guint8  *pixels,
                     int            width,
                     int            height,
                     ChiaroFlatting flatting,
                     GError       **error)
{
  g_autoptr (ChiaroAreaMap) map = NULL;
  g_autofree guint8        *is_blend = NULL;
  g_autoptr (GArray)        queue = g_array_new (FALSE, FALSE, sizeof (guint32));

  if (! chiaro_memory_check ((double) BYTES_PER_PIXEL * width * height, error))
    return NULL;

  map =
      g_memdup2 (&(ChiaroAreaMap) { width, height, pixels, 0, g_new0 (int, (gsize) width *height),
                                    g_array_set_size (
                                        g_array_new (FALSE, TRUE, sizeof (ChiaroMappedArea)), 1) },
                 sizeof *map);
  is_blend = g_new0 (guint8, count_pixels (map));

  return sort_pixels (&(Sorter) { map, (float) (255 * flatting.tolerance), flatting.least_size,
                                  is_blend, queue },
                      error)
             ? g_steal_pointer (&map)
             : NULL;
}

void
chiaro_area_map_free (ChiaroAreaMap *map)
{
  g_free (map->labels);
  g_array_unref (map->areas);
  g_free (map);
}
