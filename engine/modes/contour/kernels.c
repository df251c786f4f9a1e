/* From the bevel's normal to light, or to a normal map.
 *
 * The normal comes from the profile's slope and the uphill direction, never from neighboring
 * pixels. Where the slope changes within a pixel, as at the bevel's top, several are shaded.
 *
 * Diffuse light wraps round, as ((1 + n·l) / 2)², so that faces in shadow keep their shape. The
 * highlight is Blinn's. Both apply in non-linear sRGB, so they look alike in every image. */
#include "modes/contour/kernels.h"

#define BATCH CHIARO_N_NORMALS

/* In radians. Measured: a pixel whose slope varies less shows no steps with one tap. */
#define EVEN_SLOPE 0.04f

/* Likewise, where a matcap is filtered by how far it varies. */
#define FILTERED_SLOPE 0.15f

/* With the gradient along the contours: the share of a color that is left in full shadow, and how
 * far full light takes it toward white. Chosen. */
#define AMBIENT 0.2f
#define BLEACH  0.3f

/* Chosen: a face is steeper than this only where it is about to fold. */
#define LEAST_STRETCH 0.02f

/* Chosen by eye: how hollow it is at the foot of a bevel. */
#define FOOT_HOLLOW 0.8f

/* Chosen: a normal that lies flat is lit as one with this z. */
#define LEAST_Z 1e-3f

/* Added to the length of a direction that may be 0. Chosen: it only keeps a quotient finite. */
#define TINY 1e-12f

/* NOLINTBEGIN(clang-analyzer-core.Undefined*,clang-analyzer-core.CallAndMessage):
 * the analyzer takes a padded n to be less than n, and clearing the arrays is slow. */

/* How much a place faces the light, and the highlight's place in its table. (x, y) is the bevel's
 * gradient. */
static inline void
face_light (const ChiaroRelief *self, float x, float y, float *light, float *glint)
{
  float z = 1 / sqrtf (1 + x * x + y * y);
  float wrapped = (1 + (self->light[2] - x * self->light[0] - y * self->light[1]) * z) / 2;
  float mirrored = (self->halfway[2] - x * self->halfway[0] - y * self->halfway[1]) * z;

  *light = wrapped * wrapped;
  *glint = (mirrored + fabsf (mirrored)) * (CHIARO_N_GLINTS / 2.0f);
}

static inline float
look_up_glint (const ChiaroRelief *self, float place)
{
  int entry = (int) place;

  return self->glints[entry] +
         (self->glints[entry + 1] - self->glints[entry]) * (place - (float) entry);
}

static inline ChiaroLanes
add_glint (const ChiaroRelief *self, ChiaroLanes color, float glint)
{
  return color + (MAX (color[3], self->least_white) - color) * glint;
}

/* For a gradient that follows the contours. */
static inline ChiaroLanes
light_color (const ChiaroRelief *self, ChiaroLanes color, float light)
{
  float share = AMBIENT + (1 - AMBIENT) * light / self->level_light;

  if (light <= self->level_light)
    return color * (ChiaroLanes) { share, share, share, 1 };

  return add_glint (self, color,
                    BLEACH * (light - self->level_light) / (1.01f - self->level_light));
}

/* For one that follows the light. */
static inline void
look_up_lights (const ChiaroRelief *self,
                const float        *lights,
                const float        *glints,
                int                 n,
                ChiaroLanes *restrict pixels)
{
  const ChiaroLanes *colors = self->by_light->colors;
  int                entries[BATCH];
  float              shares[BATCH];

  for (int i = 0; i < chiaro_normals_pad (n); i++)
    {
      entries[i] = (int) (lights[i] * CHIARO_N_LIGHTS);
      shares[i] = lights[i] * CHIARO_N_LIGHTS - (float) entries[i];
    }
  for (int i = 0; i < n; i++)
    {
      const ChiaroLanes *entry = colors + entries[i];

      pixels[i] = add_glint (self, entry[0] + (entry[1] - entry[0]) * shares[i], glints[i]);
    }
}

static inline ChiaroLanes
illuminate (const ChiaroRelief *self, ChiaroLanes color, float x, float y)
{
  float light, glint;

  if (self->gives_normals)
    return (ChiaroLanes) { 0.5f, 0.5f, 0.5f, 1 } +
           (ChiaroLanes) { -x, self->mapping->settings.green_down ? -y : y, 1, 0 } *
               (0.5f / sqrtf (1 + x * x + y * y));

  face_light (self, x, y, &light, &glint);
  return add_glint (self,
                    self->colors ? light_color (self, color, light)
                                 : chiaro_color_table_at (self->by_light, light * CHIARO_N_LIGHTS),
                    look_up_glint (self, glint));
}

/* The gradient that the bevel would have at a slope of 1. */
static void
find_uphill (const ChiaroRelief *self,
             const ChiaroSpan   *span,
             int                 first,
             int                 n,
             float *restrict xs,
             float *restrict ys)
{
  float sign = self->mapping->pieces[span->group % self->mapping->n_pieces].is_outward ? -1 : 1;
  float skew_x = sign * (float) self->mapping->settings.skew_x;
  float skew_y = sign * (float) self->mapping->settings.skew_y;
  int   n_different = span->step[1] == 0 && span->step[2] == 0 ? 1 : chiaro_normals_pad (n);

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
  for (int i = n_different; i < chiaro_normals_pad (n); i++)
    {
      xs[i] = xs[0];
      ys[i] = ys[0];
    }
}

/* With one tap each. The arithmetic has a loop of its own, which the compiler can vectorize. */
static void
illuminate_batch (const ChiaroRelief *self,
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

  for (int i = 0; i < chiaro_normals_pad (n); i++)
    face_light (self, slopes[i][0] * xs[i], slopes[i][0] * ys[i], &lights[i], &glints[i]);
  for (int i = 0; i < chiaro_normals_pad (n); i++)
    glints[i] = look_up_glint (self, glints[i]);
  if (self->colors)
    for (int i = 0; i < n; i++)
      pixels[i] = add_glint (self, light_color (self, pixels[i], lights[i]), glints[i]);
  else
    look_up_lights (self, lights, glints, n, pixels);
}

static void
shade_batch (const ChiaroRelief *self,
             const ChiaroSpan   *span,
             int                 first,
             int                 n,
             ChiaroLanes        *pixels)
{
  const ChiaroColorTable *table = &self->slopes->pieces[span->group % self->mapping->n_pieces];
  int                     n_taps = 1 + span->group / self->mapping->n_pieces;
  float                   tap = self->slopes->footprint * (float) n_taps / CHIARO_SLOPE_TAPS;
  float                   slopes[BATCH][4], xs[BATCH], ys[BATCH];
  int                     is_uneven = FALSE;

  self->slopes->kernels->look_up (table, span->start[0], span->step[0], span->skip + first,
                                  chiaro_normals_pad (n), slopes[0]);
  find_uphill (self, span, first, n, xs, ys);
  for (int i = 0; i < chiaro_normals_pad (n); i++)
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
light_normals (const ChiaroRelief *self, const ChiaroNormals *normals, int n, ChiaroLanes *colors)
{
  float slopes[BATCH][4], xs[BATCH], ys[BATCH];

  for (int i = 0; i < chiaro_normals_pad (n); i++)
    {
      slopes[i][0] = 1 / chiaro_at_least (normals->z[i], LEAST_Z);
      xs[i] = -normals->x[i];
      ys[i] = normals->y[i];
    }
  illuminate_batch (self, (const float (*)[4]) slopes, xs, ys, n, colors);
}

/* Only the direction's change along the row is known, and it stands for that down the column too.
 */
static void
find_normals (const ChiaroRelief *self,
              const ChiaroSpan   *span,
              int                 first,
              int                 n,
              float               tap,
              guint8             *is_uneven,
              ChiaroNormals *restrict normals)
{
  int   n_taps = 1 + span->group / self->mapping->n_pieces;
  float range = (float) n_taps * (is_uneven ? 1 : 0.25f), slopes[BATCH][4], xs[BATCH], ys[BATCH];
  float top = self->mapping->settings.relief < 0 ? 0 : 1;

  self->slopes->kernels->look_up (&self->slopes->pieces[span->group % self->mapping->n_pieces],
                                  span->start[0] + tap * self->slopes->footprint * (float) n_taps,
                                  span->step[0], span->skip + first, chiaro_normals_pad (n),
                                  slopes[0]);
  find_uphill (self, span, first, n, xs, ys);
  for (int i = 0; i < chiaro_normals_pad (n); i++)
    {
      float steps = (float) (span->skip + first + i), low = top - slopes[i][2];
      float x = span->start[1] + steps * span->step[1], y = span->start[2] + steps * span->step[2];

      chiaro_normals_set (normals, i, -slopes[i][0] * xs[i], slopes[i][0] * ys[i], 1);
      normals->spread[i] =
          range * slopes[i][1] * normals->z[i] + fabsf (slopes[i][0]) * normals->z[i] *
                                                     fabsf (x * span->step[2] - y * span->step[1]) /
                                                     (x * x + y * y + TINY);
      normals->hollow[i] = FOOT_HOLLOW * low * low;
    }
  for (int i = 0; is_uneven && i < n; i++)
    is_uneven[i] = slopes[i][1] * (float) n_taps >= FILTERED_SLOPE;
}

/* NOLINTEND(clang-analyzer-core.Undefined*,clang-analyzer-core.CallAndMessage) */

static void
light_span (const ChiaroRelief *self, const ChiaroSpan *span, float *rgba)
{
  for (int done = 0; done < span->n_pixels; done += BATCH)
    shade_batch (self, span, done, MIN (BATCH, span->n_pixels - done), (ChiaroLanes *) rgba + done);
}

const ChiaroContourKernels G_PASTE (chiaro_contour_kernels_, LEVEL) = { light_span, light_normals,
                                                                        find_normals };
