/* The base is read once, a band at a time, and kept as runs of swatches. So flat art of any size
 * takes little memory, and neither does a photograph, which has few solid pixels. */
#include "modes/shading/flat-map.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/sets.h"
#include "color/fish.h"
#include "color/image.h"

/* In 8-bit levels: how far neighbors may differ within a swatch, and its pixels from its first.
 * Chosen: dither and good JPEG pass, and flats that the eye tells apart stay apart. */
#define NOISE     4
#define TOLERANCE 8

/* Chosen: the color of a clearer pixel is too coarse. */
#define LEAST_ALPHA 32

#define MAX_SWATCHES 2000

/* Colors are looked up in cubes of this many levels each way. */
#define CUBE    4
#define N_CUBES (256 / CUBE)

/* Two swatches are one flat if they run into each other along this share of the shorter one's
 * border. A flat with more swatches than this is a part of a photograph, and so are all if swatches
 * fill less than this share of the base. Chosen. */
#define SOFT_SHARE    0.1
#define MOST_SWATCHES 64
#define LEAST_SOLID   0.3

/* The luma from which on nothing is ink, and the most that it may be as a share of the base's
 * median. Chosen: dark grays and browns are ink, but not in a picture that is mostly such. */
#define INK_LEVEL 0.32f
#define INK_SHARE 0.8f

/* Pixels that are fetched at a time, and that regions are drawn on. Chosen. */
#define BAND_PIXELS   (1 << 20)
#define REGION_PIXELS 400000

typedef union
{
  guint8  c[4];
  guint32 bits;
} Pixel;

typedef struct
{
  Pixel  first;
  double sums[3], squares, count, border;
} Tally;

typedef struct
{
  ChiaroImage      *image;
  const ChiaroFish *fish;
  guint8           *band; /* of a fetched image */
  int               band_rows;
  guint16          *cubes; /* 1 + the swatch of each, once that is known */
  GArray           *tallies, *runs;
  GHashTable       *contacts; /* from a pair of swatches to how often they touch */
  double            lumas[256], n_visible;
  Pixel             darkest;
} Reader;

typedef struct
{
  ChiaroImage   *image; /* keeps the address, which is the key, from being used again */
  ChiaroFlatMap *map;
} Entry;

static inline gboolean
are_near (Pixel a, Pixel b, int levels)
{
  return a.bits == b.bits || (abs (a.c[0] - b.c[0]) <= levels && abs (a.c[1] - b.c[1]) <= levels &&
                              abs (a.c[2] - b.c[2]) <= levels && b.c[3] >= LEAST_ALPHA);
}

static inline int
get_luma (Pixel pixel)
{
  return (77 * pixel.c[0] + 151 * pixel.c[1] + 28 * pixel.c[2]) >> 8;
}

static Tally *
get_tally (const Reader *self, int swatch)
{
  return &g_array_index (self->tallies, Tally, swatch);
}

static int
find_swatch (Reader *self, Pixel pixel)
{
  guint16 *cube =
      &self->cubes[(pixel.c[0] / CUBE * N_CUBES + pixel.c[1] / CUBE) * N_CUBES + pixel.c[2] / CUBE];
  guint swatch = 1;

  if (*cube)
    return *cube - 1;

  while (swatch < self->tallies->len &&
         ! are_near (get_tally (self, (int) swatch)->first, pixel, TOLERANCE))
    swatch++;
  if (swatch == self->tallies->len && swatch < MAX_SWATCHES)
    g_array_append_vals (self->tallies, &(Tally) { .first = pixel }, 1);
  *cube = (guint16) (swatch < MAX_SWATCHES ? swatch + 1 : 1);

  return *cube - 1;
}

/* Rows must be read in order. Each gets a copy of its end pixels beyond them. */
static void
read_row (const Reader *self, int y, Pixel *row)
{
  const ChiaroImage *image = self->image;
  gsize stride = (gsize) image->width * babl_format_get_bytes_per_pixel (image->format);

  if (image->fetch && y % self->band_rows == 0)
    image->fetch ((ChiaroRect) { 0, y, image->width, MIN (self->band_rows, image->height - y) },
                  self->band, image->data);
  chiaro_fish_process (self->fish,
                       image->fetch ? self->band + y % self->band_rows * stride
                                    : image->pixels + y * stride,
                       row, image->width);
  row[-1] = row[0];
  row[image->width] = row[image->width - 1];
}

static inline void
note_contact (Reader *self, int a, int b)
{
  gpointer key = GINT_TO_POINTER (MIN (a, b) * MAX_SWATCHES + MAX (a, b));

  if (a == b)
    return;

  get_tally (self, a)->border++;
  get_tally (self, b)->border++;
  if (a && b)
    g_hash_table_insert (
        self->contacts, key,
        GINT_TO_POINTER (GPOINTER_TO_INT (g_hash_table_lookup (self->contacts, key)) + 1));
}

/* `swatches` has those of the row above, and gets this one's. Like pixels are taken together. */
static void
label_row (Reader *self, const Pixel *above, const Pixel *row, const Pixel *below, int *swatches)
{
  for (int x = 0, end, last = 0, width = self->image->width; x < width; x = end)
    {
      Pixel  pixel = row[x];
      int    swatch = 0;
      Tally *tally;

      if (pixel.c[3] >= LEAST_ALPHA && are_near (pixel, row[x - 1], NOISE) &&
          are_near (pixel, row[x + 1], NOISE) && are_near (pixel, above[x], NOISE) &&
          are_near (pixel, below[x], NOISE))
        swatch = find_swatch (self, pixel);
      for (end = x + 1; (swatch || pixel.c[3] == 0) && end < width && row[end].bits == pixel.bits &&
                        row[end + 1].bits == pixel.bits && above[end].bits == pixel.bits &&
                        below[end].bits == pixel.bits;)
        end++;

      for (int i = x; i < end; i++)
        {
          note_contact (self, swatches[i], swatch);
          swatches[i] = swatch;
        }
      note_contact (self, MAX (last, 0), swatch);

      tally = get_tally (self, swatch);
      tally->count += end - x;
      for (int c = 0; c < 3; c++)
        {
          tally->sums[c] += (double) pixel.c[c] * (end - x);
          tally->squares += (double) pixel.c[c] * pixel.c[c] * (end - x);
        }
      self->lumas[get_luma (pixel)] += (double) pixel.c[3] * (end - x);
      if (pixel.c[3] >= LEAST_ALPHA && get_luma (pixel) < get_luma (self->darkest))
        self->darkest = pixel;

      swatch = pixel.c[3] < LEAST_ALPHA ? -1 : swatch;
      self->n_visible += swatch >= 0 ? end - x : 0;
      if (x == 0 || swatch != last)
        g_array_append_vals (self->runs, &(ChiaroSwatchRun) { .swatch = swatch }, 1);
      g_array_index (self->runs, ChiaroSwatchRun, self->runs->len - 1).end = end;
      last = swatch;
    }
}

static gboolean
label_rows (Reader *self, ChiaroFlatMap *map, GCancellable *cancellable, GError **error)
{
  gsize             stride = map->width + 2, n_afforded = BAND_PIXELS;
  g_autofree Pixel *rows = g_new0 (Pixel, 3 * stride);
  g_autofree int   *swatches = g_new0 (int, map->width);

  read_row (self, 0, rows + 1);
  for (int y = 0; y < map->height; y++)
    {
      int next = MIN (y + 1, map->height - 1);

      if (next > y)
        read_row (self, next, rows + next % 3 * stride + 1);
      label_row (self, rows + MAX (y - 1, 0) % 3 * stride + 1, rows + y % 3 * stride + 1,
                 rows + next % 3 * stride + 1, swatches);
      map->firsts[y + 1] = self->runs->len;

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (self->runs->len > n_afforded)
        {
          n_afforded *= 2;
          if (! chiaro_memory_check (2.0 * sizeof (ChiaroSwatchRun) * (double) n_afforded, error))
            return FALSE;
        }
    }

  return TRUE;
}

static void
find_flats (const Reader *self, ChiaroFlatMap *map)
{
  int             n = (int) self->tallies->len;
  g_autofree int *sets = chiaro_sets_new (n), *sizes = g_new0 (int, n);
  GHashTableIter  contacts;
  gpointer        key, count;
  double          n_solid = 0;

  g_hash_table_iter_init (&contacts, self->contacts);
  while (g_hash_table_iter_next (&contacts, &key, &count))
    {
      int a = GPOINTER_TO_INT (key) / MAX_SWATCHES, b = GPOINTER_TO_INT (key) % MAX_SWATCHES;

      if (GPOINTER_TO_INT (count) >
          SOFT_SHARE * MIN (get_tally (self, a)->border, get_tally (self, b)->border))
        chiaro_sets_join (sets, a, b);
    }

  for (int i = 1; i < n; i++)
    {
      sizes[chiaro_sets_find (sets, i)]++;
      n_solid += get_tally (self, i)->count;
    }
  for (int i = 1; i < n; i++)
    {
      const Tally *tally = get_tally (self, i);
      int          flat = chiaro_sets_find (sets, i);
      double       variance = tally->squares / tally->count;

      for (int c = 0; c < 3; c++)
        {
          map->swatches[i].color[c] = (float) (tally->sums[c] / tally->count / 255);
          variance -= pow (tally->sums[c] / tally->count, 2);
        }
      map->swatches[i].noise = (float) (NOISE + sqrt (MAX (variance, 0))) / 255;
      map->swatches[i].flat = sizes[flat] > MOST_SWATCHES || n_solid < LEAST_SOLID * self->n_visible
                                  ? CHIARO_NO_FLAT
                                  : flat;
    }
}

static int
compare_counts (gconstpointer a, gconstpointer b, gpointer self)
{
  double first = get_tally (self, *(const int *) a)->count,
         second = get_tally (self, *(const int *) b)->count;

  return (first < second) - (first > second);
}

static void
find_common (const Reader *self, ChiaroFlatMap *map)
{
  g_autoptr (GArray) order = g_array_new (FALSE, FALSE, sizeof (int));

  for (int i = 1; i < (int) self->tallies->len; i++)
    if (map->swatches[i].flat != CHIARO_NO_FLAT)
      g_array_append_val (order, i);
  g_array_sort_with_data (order, compare_counts, (gpointer) self);
  for (; map->n_common < MIN ((int) order->len, CHIARO_N_COMMON); map->n_common++)
    map->common[map->n_common] = g_array_index (order, int, map->n_common);
}

/* The darkest pixel, which may be a swatch already; or black, if that is no ink. */
static void
find_ink (const Reader *self, ChiaroFlatMap *map)
{
  ChiaroLanes darkest =
      (ChiaroLanes) { self->darkest.c[0], self->darkest.c[1], self->darkest.c[2] } / 255;
  double total = 0, below = 0;
  int    median = 0;

  for (int i = 0; i < 256; i++)
    total += self->lumas[i];
  while (median < 255 && (below += self->lumas[median]) < total / 2)
    median++;
  map->ink_level = MIN (INK_LEVEL, INK_SHARE * (float) median / 255);

  map->ink = (int) self->tallies->len;
  if (chiaro_flat_map_measure_ink (map, darkest) == 1)
    map->swatches[map->ink].color = darkest;
  for (int i = 1; i < (int) self->tallies->len; i++)
    if (are_near (get_tally (self, i)->first, self->darkest, TOLERANCE) &&
        chiaro_flat_map_measure_ink (map, darkest) == 1)
      map->ink = i;
}

static void
clear_map (gpointer data)
{
  ChiaroFlatMap *map = data;

  g_free (map->runs);
  g_free (map->firsts);
  g_free (map->swatches);
}

void
chiaro_flat_map_unref (ChiaroFlatMap *map)
{
  if (map)
    g_atomic_rc_box_release_full (map, clear_map);
}

/* The image fills `box`. */
static ChiaroFlatMap *
read_map (ChiaroImage *image, ChiaroBox box, GCancellable *cancellable, GError **error)
{
  int                    band_rows = MAX (BAND_PIXELS / image->width, 1);
  g_autofree guint8     *band = image->fetch
                                    ? g_malloc_n ((gsize) band_rows * image->width,
                                                  babl_format_get_bytes_per_pixel (image->format))
                                    : NULL;
  g_autofree guint16    *cubes = g_new0 (guint16, (gsize) N_CUBES * N_CUBES * N_CUBES);
  g_autoptr (GArray)     tallies = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (Tally)), 1);
  g_autoptr (GHashTable) contacts = g_hash_table_new (NULL, NULL);
  Reader                 self = { image,
                                  chiaro_fish (image->format, babl_format ("R'G'B'A u8")),
                                  band,
                                  band_rows,
                                  cubes,
                                  tallies,
                                  g_array_new (FALSE, FALSE, sizeof (ChiaroSwatchRun)),
                                  contacts,
                                  .darkest.bits = G_MAXUINT32 };
  ChiaroFlatMap         *map = g_atomic_rc_box_new (ChiaroFlatMap);
  gboolean               is_read;

  *map = (ChiaroFlatMap) { image->width,
                           image->height,
                           { box.x0, box.y0 },
                           { image->width / (box.x1 - box.x0), image->height / (box.y1 - box.y0) },
                           .firsts = g_new0 (gsize, image->height + 1) };
  is_read = label_rows (&self, map, cancellable, error);
  map->runs = (ChiaroSwatchRun *) g_array_free (self.runs, FALSE);
  if (! is_read)
    {
      chiaro_flat_map_unref (map);
      return NULL;
    }

  map->swatches = g_new0 (ChiaroSwatch, tallies->len + 1);
  find_flats (&self, map);
  find_common (&self, map);
  find_ink (&self, map);

  return map;
}

static void
free_entry (gpointer data)
{
  chiaro_image_unref (((Entry *) data)->image);
  chiaro_flat_map_unref (((Entry *) data)->map);
  g_free (data);
}

ChiaroFlatMap *
chiaro_flat_map_of_layer (ChiaroImage    *image,
                          ChiaroPoint     corner,
                          ChiaroSolveJob *job,
                          GError        **error)
{
  g_autofree char *key = g_strdup_printf ("flats %p %.0f %.0f", (void *) image, corner.x, corner.y);
  const Entry     *entry = chiaro_solve_job_find (job, key);
  ChiaroFlatMap   *map = entry ? entry->map
                               : read_map (image->reduced ? image->reduced : image,
                                         (ChiaroBox) { corner.x, corner.y, corner.x + image->width,
                                                         corner.y + image->height },
                                         chiaro_monitor_cancellable (job->monitor), error);

  if (map && ! entry)
    chiaro_solve_job_store (job, key,
                            g_memdup2 (&(Entry) { chiaro_image_ref (image), map }, sizeof (Entry)),
                            free_entry);

  return map ? g_atomic_rc_box_acquire (map) : NULL;
}

ChiaroFlatMap *
chiaro_flat_map_of_regions (const ChiaroSurface *regions,
                            ChiaroBox            showing,
                            GCancellable        *cancellable,
                            GError             **error)
{
  g_autoptr (ChiaroSurface)  flat = chiaro_surface_new (FALSE);
  g_autoptr (ChiaroRenderer) renderer = NULL;
  g_autoptr (ChiaroImage)    image = NULL;
  ChiaroRenderOptions        options;
  ChiaroRect                 rect = { 0 };
  ChiaroBox                  box;
  double                     scale;

  chiaro_surface_add_all (flat, regions);
  box = chiaro_surface_get_bounds (flat);
  if (chiaro_boxes_overlap (box, showing))
    box = chiaro_box_intersect (box, showing);
  box = chiaro_box_grow (box, 1);
  scale = MIN (sqrt (REGION_PIXELS / ((box.x1 - box.x0) * (box.y1 - box.y0))), 2);
  rect.width = (int) ceil ((box.x1 - box.x0) * scale);
  rect.height = (int) ceil ((box.y1 - box.y0) * scale);

  chiaro_render_options_init (&options);
  options.transform = (ChiaroMatrix) { scale, 0, 0, scale, -box.x0 * scale, -box.y0 * scale };
  renderer = chiaro_renderer_new (flat, &options, error);
  image = chiaro_image_new_take (rect.width, rect.height, options.format,
                                 g_malloc_n ((gsize) rect.width * rect.height, 4));
  if (! renderer ||
      ! chiaro_renderer_render (renderer, &rect, image->pixels, 4 * (gsize) rect.width,
                                &(ChiaroMonitor) { .cancellable = cancellable }, error))
    return NULL;

  return read_map (
      image,
      (ChiaroBox) { box.x0, box.y0, box.x0 + rect.width / scale, box.y0 + rect.height / scale },
      cancellable, error);
}
