/* From the bevel's normal to light, or to a normal map.
 *
 * The normal comes from the profile's slope and the uphill direction, never from neighboring
 * pixels. Where the slope changes within a pixel, as at the bevel's top, several are shaded.
 *
 * Diffuse light wraps round, as ((1 + n·l) / 2)², so that faces in shadow keep their shape. The
 * highlight is Blinn's. Both apply in non-linear sRGB, so they look alike in every image. */
#include "base/lanes.h"
#include "color/tabulate.h"
#include "modes/contour/tables.h"

#define BATCH 64

#define N_LIGHTS 1024
#define N_GLINTS 2048

/* Of the gradient: the range that each amount of light shows the mean of. Chosen, to soften a hard
 * stop, which has no width in pixels to be filtered by. */
#define LIGHT_BLUR 0.015

/* In radians. Measured: a pixel whose slope varies less shows no steps with one tap. */
#define EVEN_SLOPE 0.04f

/* With the gradient along the contours: the share of a color that is left in full shadow, and how
 * far full light takes it toward white. Chosen. */
#define AMBIENT 0.2f
#define BLEACH  0.3f

/* Chosen: a face is steeper than this only where it is about to fold. */
#define LEAST_STRETCH 0.02f

/* Added to the length of a direction that may be 0. Chosen: it only keeps a quotient finite. */
#define TINY 1e-12f

typedef struct
{
  const ChiaroHeightMapping *mapping;
  ChiaroHeightTables        *slopes;
  ChiaroHeightTables        *colors; /* NULL unless the gradient follows the contours */
  const ChiaroFish          *fish;   /* to the renderer's format; NULL if there is nothing to do */
  gboolean                   gives_normals;
  float                      light[3], halfway[3];
  float                      level_light;          /* on level ground */
  ChiaroColorTable          *by_light;             /* unless there are `colors` */
  float                      glints[N_GLINTS + 2]; /* by n·halfway */
} Relief;

static void
aim_light (Relief *self, const ChiaroContourSettings *settings)
{
  double angle = settings->light_angle * G_PI / 180;
  double elevation = settings->light_elevation * G_PI / 180;
  double shininess = 8 * exp2 (4 * settings->gloss);

  for (int i = 0; i < 2; i++)
    {
      float *vector = i ? self->halfway : self->light;
      double rise = i ? (elevation + G_PI_2) / 2 : elevation;

      vector[0] = (float) (cos (angle) * cos (rise));
      vector[1] = (float) (-sin (angle) * cos (rise));
      vector[2] = (float) sin (rise);
    }
  self->level_light = (1 + self->light[2]) * (1 + self->light[2]) / 4;

  for (int i = 0; i < N_GLINTS + 2; i++)
    self->glints[i] = (float) (MIN (1.25 * settings->gloss, 1) *
                               pow (MIN (i, N_GLINTS) / (double) N_GLINTS, shininess));
}

static ChiaroLanes
get_lit_color (int table, double light, gconstpointer data)
{
  const ChiaroHeightMapping *mapping = data;
  double                     at = mapping->settings.reverse ? 1 - light : light;
  ChiaroLanes                mean;

  chiaro_ramp_filter_mean (mapping->filter, at - LIGHT_BLUR / 2, at + LIGHT_BLUR / 2,
                           (float *) &mean);
  return mean;
}

static gpointer
prepare (gconstpointer paint, const ChiaroShaderContext *context)
{
  const ChiaroHeightMapping *mapping = paint;
  const Babl                *format = babl_format ("R'aG'aB'aA float");
  Relief                    *self = g_new0 (Relief, 1);

  self->mapping = mapping;
  self->slopes = chiaro_tables_of_slopes (mapping, context);
  self->gives_normals = mapping->settings.output == CHIARO_OUTPUT_NORMAL;
  if (self->gives_normals)
    return self;

  aim_light (self, &mapping->settings);
  if (mapping->settings.gradient_by == CHIARO_GRADIENT_BY_HEIGHT)
    self->colors = chiaro_tables_of_colors (
        mapping, &(ChiaroShaderContext) { context->scale, format, context->n_threads, NULL });
  else
    self->by_light = chiaro_color_tables_new (
        &(ChiaroTableRange) { 0, 1, N_LIGHTS }, 1, get_lit_color, mapping,
        chiaro_fish (chiaro_ramp_filter_get_format (mapping->filter), format), 1);
  if (format != context->format)
    self->fish = chiaro_fish (format, context->format);

  return self;
}

static void
free_relief (gpointer data)
{
  Relief *self = data;

  chiaro_tables_free (self->slopes);
  chiaro_tables_free (self->colors);
  g_free (self->by_light);
  g_free (self);
}

/* How much a place faces the light, and the highlight's place in its table. (x, y) is the bevel's
 * gradient. */
static inline void
face_light (const Relief *self, float x, float y, float *light, float *glint)
{
  float z = 1 / sqrtf (1 + x * x + y * y);
  float wrapped = (1 + (self->light[2] - x * self->light[0] - y * self->light[1]) * z) / 2;
  float mirrored = (self->halfway[2] - x * self->halfway[0] - y * self->halfway[1]) * z;

  *light = wrapped * wrapped;
  *glint = (mirrored + fabsf (mirrored)) * (N_GLINTS / 2.0f);
}

/* `color` is the gradient's, if that follows the contours. */
static inline ChiaroLanes
apply_light (const Relief *self, ChiaroLanes color, float light, float glint)
{
  const float *glints = self->glints + (int) glint;

  if (! self->colors)
    {
      color = chiaro_color_table_at (self->by_light, light * N_LIGHTS);
    }
  else if (light <= self->level_light)
    {
      float share = AMBIENT + (1 - AMBIENT) * light / self->level_light;

      color *= (ChiaroLanes) { share, share, share, 1 };
    }
  else
    {
      color +=
          (color[3] - color) * (BLEACH * (light - self->level_light) / (1.01f - self->level_light));
    }

  return color +
         (color[3] - color) * (glints[0] + (glints[1] - glints[0]) * (glint - (float) (int) glint));
}

static inline ChiaroLanes
illuminate (const Relief *self, ChiaroLanes color, float x, float y)
{
  float light, glint;

  if (self->gives_normals)
    return (ChiaroLanes) { 0.5f, 0.5f, 0.5f, 1 } +
           (ChiaroLanes) { -x, y, 1, 0 } * (0.5f / sqrtf (1 + x * x + y * y));

  face_light (self, x, y, &light, &glint);
  return apply_light (self, color, light, glint);
}

/* The gradient that the bevel would have at a slope of 1. */
static void
find_uphill (const Relief     *self,
             const ChiaroSpan *span,
             int               first,
             int               n,
             float *restrict xs,
             float *restrict ys)
{
  float sign = self->mapping->pieces[span->group % self->mapping->n_pieces].is_outward ? -1 : 1;
  float skew_x = sign * (float) self->mapping->settings.skew_x;
  float skew_y = sign * (float) self->mapping->settings.skew_y;
  int   n_different = span->step[1] == 0 && span->step[2] == 0 ? 1 : n;

  for (int i = 0; i < n_different; i++)
    {
      float steps = (float) (span->skip + first + i);
      float x = span->start[1] + steps * span->step[1], y = span->start[2] + steps * span->step[2];
      float length = sqrtf (x * x + y * y), least = LEAST_STRETCH * length;
      float more = length + skew_x * x + skew_y * y - least;
      float scale = 1 / (least + (more + fabsf (more)) / 2 + TINY);

      xs[i] = x * scale;
      ys[i] = y * scale;
    }
  for (int i = n_different; i < n; i++)
    {
      xs[i] = xs[0];
      ys[i] = ys[0];
    }
}

/* With one tap each. The arithmetic has a loop of its own, which the compiler can vectorize. */
static void
illuminate_batch (const Relief *self,
                  const float (*slopes)[4],
                  const float *xs,
                  const float *ys,
                  int          n,
                  ChiaroLanes *restrict pixels)
{
  float lights[BATCH], glints[BATCH];

  if (self->gives_normals)
    {
      for (int i = 0; i < n; i++)
        pixels[i] = illuminate (self, pixels[i], slopes[i][0] * xs[i], slopes[i][0] * ys[i]);
      return;
    }

  for (int i = 0; i < n; i++)
    face_light (self, slopes[i][0] * xs[i], slopes[i][0] * ys[i], &lights[i], &glints[i]);
  for (int i = 0; i < n; i++)
    pixels[i] = apply_light (self, pixels[i], lights[i], glints[i]);
}

static void
shade_batch (const Relief *self, const ChiaroSpan *span, int first, int n, ChiaroLanes *pixels)
{
  const ChiaroColorTable *table = &self->slopes->pieces[span->group % self->mapping->n_pieces];
  int                     n_taps = 1 + span->group / self->mapping->n_pieces;
  float                   tap = self->slopes->footprint * (float) n_taps / CHIARO_SLOPE_TAPS;
  float                   slopes[BATCH][4], xs[BATCH], ys[BATCH];
  int                     is_uneven = FALSE;

  self->slopes->kernels->look_up (table, span->start[0], span->step[0], span->skip + first, n,
                                  slopes[0]);
  find_uphill (self, span, first, n, xs, ys);
  for (int i = 0; i < n; i++)
    is_uneven |= slopes[i][1] * (float) n_taps >= EVEN_SLOPE;
  if (! is_uneven)
    {
      illuminate_batch (self, (const float (*)[4]) slopes, xs, ys, n, pixels);
      return;
    }

  for (int i = 0; i < n; i++)
    {
      ChiaroLanes color = self->colors ? pixels[i] : chiaro_lanes (0), sum = { 0 };
      float       height = span->start[0] + (float) (span->skip + first + i) * span->step[0];

      if (slopes[i][1] * (float) n_taps < EVEN_SLOPE)
        {
          pixels[i] = illuminate (self, color, slopes[i][0] * xs[i], slopes[i][0] * ys[i]);
          continue;
        }

      for (int k = 0; k < CHIARO_SLOPE_TAPS; k++)
        {
          float slope = chiaro_color_table_look_up (
              table, height + tap * (float) (2 * k + 1 - CHIARO_SLOPE_TAPS) / 2)[0];

          sum += illuminate (self, color, slope * xs[i], slope * ys[i]);
        }
      pixels[i] = sum / CHIARO_SLOPE_TAPS;
    }
}

static void
shade (gconstpointer data, const ChiaroSpan *span, float *rgba)
{
  const Relief *self = data;

  if (self->colors)
    chiaro_tables_shade (self->colors, span, rgba);
  for (int done = 0; done < span->n_pixels; done += BATCH)
    shade_batch (self, span, done, MIN (BATCH, span->n_pixels - done), (ChiaroLanes *) rgba + done);
}

static void
finish (gconstpointer data, float *rgba, int n)
{
  const Relief *self = data;

  chiaro_fish_process_in_place (self->fish, rgba, n);
}

const ChiaroShader chiaro_relief_shader = { prepare, shade, finish, free_relief,
                                            (GDestroyNotify) chiaro_height_mapping_free };
