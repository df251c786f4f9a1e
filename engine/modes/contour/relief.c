/* The shader of a lit bevel, and its tables. */
#include "light/relight.h"
#include "light/studio.h"
#include "modes/contour/kernels.h"

/* Of the gradient: the range that each amount of light shows the mean of. Chosen, to soften a hard
 * stop, which has no width in pixels to be filtered by. */
#define LIGHT_BLUR 0.015

/* Chosen by eye: how strongly a light's color shows on a gradient. */
#define TINTING 0.75f

/* In which light is applied. */
#define FORMAT "R'aG'aB'aA float"

static void
aim_light (ChiaroRelief *self, const ChiaroContourSettings *settings)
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

  for (int i = 0; i < CHIARO_N_GLINTS + 2; i++)
    self->glints[i] =
        (float) (MIN (1.25 * settings->gloss, 1) *
                 pow (MIN (i, CHIARO_N_GLINTS) / (double) CHIARO_N_GLINTS, shininess));
}

/* Over other colors, level ground must stay as it is. */
static void
lift_glints (ChiaroRelief *self)
{
  float level = self->glints[(int) (self->halfway[2] * CHIARO_N_GLINTS) + 1];

  self->least_white = 1;
  for (int i = 0; i < CHIARO_N_GLINTS + 2; i++)
    self->glints[i] = MAX (self->glints[i] - level, 0);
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

static void
tabulate_light (ChiaroRelief *self)
{
  self->by_light = chiaro_color_tables_new (
      &(ChiaroTableRange) { 0, 1, CHIARO_N_LIGHTS }, 1, get_lit_color, self->mapping,
      chiaro_fish (chiaro_ramp_filter_get_format (self->mapping->filter), babl_format (FORMAT)), 1);
}

static gpointer
prepare (gconstpointer paint, const ChiaroShaderContext *context)
{
  const ChiaroHeightMapping *mapping = paint;
  const Babl                *format = babl_format (FORMAT);
  ChiaroRelief              *self = g_new0 (ChiaroRelief, 1);

  self->mapping = mapping;
  self->slopes = chiaro_tables_of_slopes (mapping, context);
  self->gives_normals = mapping->settings.output == CHIARO_OUTPUT_NORMAL;
  if (self->gives_normals)
    return self;

  aim_light (self, &mapping->settings);
  if (mapping->adds_only_light)
    lift_glints (self);
  if (mapping->settings.gradient_by == CHIARO_GRADIENT_BY_HEIGHT)
    self->colors = chiaro_tables_of_colors (
        mapping,
        &(ChiaroShaderContext) { context->scale, format, context->n_threads, NULL, FALSE });
  else
    tabulate_light (self);
  if (format != context->format)
    self->fish = chiaro_fish (format, context->format);

  return self;
}

static void
free_relief (gpointer data)
{
  ChiaroRelief *self = data;

  chiaro_tables_free (self->slopes);
  chiaro_tables_free (self->colors);
  g_free (self->by_light);
  g_free (self);
}

static void
shade (gconstpointer data, const ChiaroSpan *span, float *rgba)
{
  const ChiaroRelief *self = data;

  if (self->colors)
    chiaro_tables_shade (self->colors, span, rgba);
  chiaro_contour_kernels ()->light (self, span, rgba);
}

static void
finish (gconstpointer data, float *rgba, int n)
{
  const ChiaroRelief *self = data;

  chiaro_fish_process_in_place (self->fish, rgba, n);
}

const ChiaroShader chiaro_relief_shader = { prepare, shade, finish, free_relief,
                                            (GDestroyNotify) chiaro_height_mapping_free };

typedef struct
{
  const ChiaroRelief *relief;
  ChiaroStudio        studio;
} Baker;

/* The gradient has the first light's shades, which its color tints. The others are laid over that.
 */
static void
shade_normals (const ChiaroNormals *normals, int n, gconstpointer data, ChiaroLanes *colors)
{
  const Baker *self = data;
  ChiaroLanes  tint = 1 - TINTING * (1 - self->studio.lamps[0].color);

  tint[3] = 1;
  chiaro_contour_kernels ()->light_normals (self->relief, normals, n, colors);
  finish (self->relief, (float *) colors, n);
  for (int i = 0; i < n; i++)
    {
      ChiaroLanes fill =
          TINTING *
          chiaro_studio_fill (&self->studio,
                              (ChiaroVector) { normals->x[i], normals->y[i], normals->z[i] });

      fill[3] = chiaro_brightest (fill);
      colors[i] *= tint;
      colors[i] +=
          (MAX (colors[i][3], self->relief->least_white) - colors[i]) * fill / MAX (fill[3], 1);
    }
}

ChiaroMatcap *
chiaro_relief_bake (const ChiaroHeightMapping *mapping)
{
  ChiaroRelief *self = g_new0 (ChiaroRelief, 1);
  ChiaroMatcap *matcap;

  self->mapping = mapping;
  self->fish = chiaro_fish (babl_format (FORMAT), babl_format ("RaGaBaA float"));
  aim_light (self, &mapping->settings);
  if (mapping->adds_only_light)
    lift_glints (self);
  tabulate_light (self);
  matcap = chiaro_matcap_compute (shade_normals,
                                  &(Baker) { self, chiaro_studio_new (&mapping->settings) });
  free_relief (self);

  return matcap;
}
