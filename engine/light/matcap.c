#include "light/matcap.h"

#include "base/parallel.h"
#include "color/image.h"

/* Of a computed one. Measured: it takes about 2 ms, and its texels show only faintly, where a
 * stroke runs along a sharp edge in it. */
#define SIDE 256

/* Chosen: a larger picture is reduced to this. */
#define MAX_SIDE 1024

/* Rows in one item of work. */
#define BAND 16

typedef struct
{
  ChiaroMatcap     *matcap;
  ChiaroNormalsFunc shade;
  gconstpointer     data;
} Job;

static ChiaroLanes *
get_row (const ChiaroMatcap *self, int level, int y)
{
  return self->levels[level].texels + (gsize) y * (self->levels[level].width + 1);
}

static void
add_level (ChiaroMatcap *self, int width, int height)
{
  self->levels[self->n_levels].width = width;
  self->levels[self->n_levels].height = height;
  self->levels[self->n_levels++].texels = g_new (ChiaroLanes, (gsize) (width + 1) * (height + 1));
}

static void
repeat_border (const ChiaroMatcap *self, int level)
{
  int width = self->levels[level].width, height = self->levels[level].height;

  for (int y = 0; y < height; y++)
    get_row (self, level, y)[width] = get_row (self, level, y)[width - 1];
  memcpy (get_row (self, level, height), get_row (self, level, height - 1),
          (width + 1) * sizeof (ChiaroLanes));
}

/* The mean round every second of `n` texels, written `step` apart. A box would leave teeth on
 * slanting edges. */
static void
halve_line (const ChiaroLanes *from, int n, ChiaroLanes *to, gsize step)
{
  for (int i = 0; i < n; i += 2, to += step)
    *to = (from[MAX (i - 1, 0)] + 3 * (from[i] + from[i + 1]) + from[MIN (i + 2, n - 1)]) / 8;
}

static void
take_roots (const ChiaroMatcap *self, int level)
{
  for (int y = 0; y < self->levels[level].height; y++)
    for (ChiaroLanes *texel = get_row (self, level, y), *end = texel + self->levels[level].width;
         texel < end; texel++)
      for (int k = 0; k < 4; k++)
        (*texel)[k] = sqrtf (chiaro_at_least ((*texel)[k], 0));
}

/* The last level so far is a square whose side is a power of two. */
static ChiaroMatcap *
finish (ChiaroMatcap *self)
{
  for (int level = self->n_levels; self->levels[level - 1].width > 1; level++)
    {
      int                     side = self->levels[level - 1].width / 2;
      g_autofree ChiaroLanes *narrow = g_new (ChiaroLanes, (gsize) 2 * side * side);

      add_level (self, side, side);
      for (int y = 0; y < 2 * side; y++)
        halve_line (get_row (self, level - 1, y), 2 * side, narrow + y, (gsize) 2 * side);
      for (int x = 0; x < side; x++)
        halve_line (narrow + (gsize) 2 * side * x, 2 * side, get_row (self, level, 0) + x,
                    side + 1);
    }
  for (int level = 0; level < self->n_levels; level++)
    {
      take_roots (self, level);
      repeat_border (self, level);
    }

  return self;
}

static float
to_normal (int texel, int side)
{
  return (((float) texel + 0.5f) / (float) side - 0.5f) / CHIARO_MATCAP_RADIUS;
}

/* Beyond the ball, its rim goes on. */
static void
compute_band (int band, int worker, gpointer data)
{
  const Job *job = data;

  for (int y = band * BAND; y < (band + 1) * BAND; y++)
    for (int first = 0; first < SIDE; first += CHIARO_N_NORMALS)
      {
        ChiaroNormals normals;

        for (int i = 0; i < CHIARO_N_NORMALS; i++)
          {
            float across = to_normal (first + i, SIDE), up = -to_normal (y, SIDE);

            chiaro_normals_set (&normals, i, across, up,
                                sqrtf (chiaro_at_least (1 - across * across - up * up, 0)));
            normals.spread[i] = 1 / (CHIARO_MATCAP_RADIUS * SIDE);
            normals.hollow[i] = 0;
          }
        job->shade (&normals, CHIARO_N_NORMALS, job->data, get_row (job->matcap, 0, y) + first);
      }
}

ChiaroMatcap *
chiaro_matcap_compute (ChiaroNormalsFunc shade, gconstpointer data)
{
  ChiaroMatcap *self = g_atomic_rc_box_new0 (ChiaroMatcap);

  add_level (self, SIDE, SIDE);
  chiaro_parallel_for (SIDE / BAND, 0, compute_band, &(Job) { self, shade, data }, NULL, NULL);

  return finish (self);
}

/* What lies round the ball must not be filtered into its rim, so that goes on in its place. */
static void
add_resampled (ChiaroMatcap        *self,
               const ChiaroPyramid *pyramid,
               int                  width,
               int                  height,
               ChiaroLanes          kept)
{
  float halving = chiaro_pyramid_choose (pyramid, (ChiaroLanes) { 1 / (float) width },
                                         (ChiaroLanes) { 0, 1 / (float) height });

  add_level (self, width, height);
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      {
        float across = to_normal (x, width), down = to_normal (y, height);
        float scale = CHIARO_MATCAP_RADIUS / MAX (hypotf (across, down), 1);

        get_row (self, self->n_levels - 1, y)[x] =
            kept *
            chiaro_pyramid_sample (pyramid, 0.5f + across * scale, 0.5f + down * scale, halving);
      }
}

ChiaroMatcap *
chiaro_matcap_from_image (ChiaroImage *image, gboolean gives_colors)
{
  ChiaroMatcap *self = g_atomic_rc_box_new0 (ChiaroMatcap);
  int width = CLAMP (image->width, 2, MAX_SIDE), height = CLAMP (image->height, 2, MAX_SIDE);
  int half = 1 << g_bit_storage (MAX (width, height) * 2 / 3) >> 1;
  ChiaroLanes kept = { 1, 1, 1, gives_colors ? 1 : 0 };

  self->image = chiaro_image_ref (image);
  add_resampled (self, chiaro_image_get_pyramid (image, TRUE), width, height, kept);
  add_resampled (self, chiaro_image_get_pyramid (image, TRUE), half, half, kept);

  return finish (self);
}

static void
clear (gpointer data)
{
  ChiaroMatcap *self = data;

  for (int i = 0; i < self->n_levels; i++)
    g_free (self->levels[i].texels);
  chiaro_image_unref (self->image);
}

void
chiaro_matcap_unref (ChiaroMatcap *matcap)
{
  if (matcap)
    g_atomic_rc_box_release_full (matcap, clear);
}
