/* The shader of all that goes by way of light/normals.h: inflation, materials, texture and hollows.
 *
 *   bevel or inflation --> normals --> texture --> matcap --> hollows --> colors, or light for a
 * mixer
 */
#include "modes/contour/kernels.h"

#include "light/bump.h"
#include "light/matcap.h"

/* An inflated form's tables are this many times as fine as a bevel's, as it is flatter on top.
 * Chosen. */
#define FINENESS 2

/* Chosen: slopes in a pixel of a bevel whose slope varies there. */
#define N_TAPS 4

/* Derived: a color that is this near the mean of its pixel's ends needs no more samples. */
#define STRAIGHT (1.0f / 255)

typedef struct
{
  const ChiaroHeightMapping *mapping;
  ChiaroRelief               bevel;  /* just its mapping and its slopes, which may be NULL */
  ChiaroHeightTables        *colors; /* or NULL */
  const ChiaroFish          *fish;   /* or NULL */
  float                      pixel;
} Shader;

static gpointer
prepare (gconstpointer paint, const ChiaroShaderContext *context)
{
  const ChiaroHeightMapping *mapping = paint;
  const ChiaroLighting      *lighting = &mapping->lighting;
  const Babl                *linear = babl_format ("RaGaBaA float");
  ChiaroShaderContext        tables = { context->scale * (mapping->inflation ? FINENESS : 1),
                                 lighting->matcap ? linear : context->format, context->n_threads,
                                        NULL, FALSE };
  Shader                    *self = g_new0 (Shader, 1);

  self->mapping = self->bevel.mapping = mapping;
  self->pixel = (float) (1 / context->scale);
  if (chiaro_contour_needs_normals (&mapping->settings) &&
      (! mapping->inflation || ! chiaro_height_mapping_is_even (mapping)))
    self->bevel.slopes = chiaro_tables_of_slopes (mapping, &tables);
  if (! chiaro_contour_needs_normals (&mapping->settings) ||
      lighting->use == CHIARO_LIGHTING_GRADIENT)
    self->colors = chiaro_tables_of_colors (mapping, &tables);
  if (lighting->matcap && lighting->use != CHIARO_LIGHTING_FIELD && context->format != linear)
    self->fish = chiaro_fish (linear, context->format);

  return self;
}

static void
free_shader (gpointer data)
{
  Shader *self = data;

  chiaro_tables_free (self->bevel.slopes);
  chiaro_tables_free (self->colors);
  g_free (self);
}

/* NOLINTBEGIN(clang-analyzer-core.Undefined*,clang-analyzer-core.CallAndMessage,clang-analyzer-core.uninitialized.*):
 * the analyzer does not see the kernels fill their batches. */

/* Toward the rim, a pixel spans many of the table's steps. */
static ChiaroLanes
look_up_color (const Shader *self, int piece, float height, float steep)
{
  const ChiaroColorTable *table = &self->colors->pieces[piece];
  int         n_taps = (int) MIN (steep / self->colors->footprint + 0.5f, CHIARO_MAX_TAPS);
  ChiaroLanes middle = chiaro_color_table_look_up (table, height), sum;

  if (n_taps < 2)
    return middle;

  sum = chiaro_color_table_look_up (table, height - steep / 2) +
        chiaro_color_table_look_up (table, height + steep / 2);
  if (chiaro_lanes_greatest (chiaro_lanes_abs (sum / 2 - middle)) < STRAIGHT)
    return middle;

  sum = chiaro_lanes (0);
  for (int k = 0; k < n_taps; k++)
    sum += chiaro_color_table_look_up (
        table, height + steep * (((float) k + 0.5f) / (float) n_taps - 0.5f));

  return sum / (float) n_taps;
}

/* The span's values from `value` on are its place, measured from `origin`. */
static void
add_texture (const Shader     *self,
             const ChiaroSpan *span,
             int               value,
             ChiaroPoint       origin,
             int               first,
             int               n,
             ChiaroNormals    *normals)
{
  const ChiaroContourSettings *settings = &self->mapping->settings;
  float scale = settings->texture_scale > 0 ? (float) (1 / settings->texture_scale) : 1;

  if (self->mapping->lighting.bump)
    chiaro_bump_tilt (
        self->mapping->lighting.bump,
        &(ChiaroBumpSpan) { { scale * (span->start[value] + (float) origin.x),
                              scale * (span->start[value + 1] + (float) origin.y) },
                            { scale * span->step[value], scale * span->step[value + 1] },
                            span->skip + first,
                            scale * self->pixel,
                            scale * (float) settings->texture_depth },
        n, normals);
}

/* With a gradient, `pixels` has its colors already. */
static void
light (const Shader *self, ChiaroNormals *normals, int n, ChiaroLanes *pixels)
{
  const ChiaroLighting *lighting = &self->mapping->lighting;
  float                 hollows = (float) self->mapping->settings.hollows;
  ChiaroLanes           lights[CHIARO_N_NORMALS], *seen = self->colors ? lights : pixels;

  if (! lighting->matcap)
    {
      ChiaroLanes scale = { 0.5f, self->mapping->settings.green_down ? -0.5f : 0.5f, 0.5f, 0 };

      for (int i = 0; i < n; i++)
        pixels[i] = (ChiaroLanes) { 0.5f, 0.5f, 0.5f, 1 } +
                    (ChiaroLanes) { normals->x[i], normals->y[i], normals->z[i], 0 } * scale;
      return;
    }

  for (int i = 0; lighting->blur > 0 && i < chiaro_normals_pad (n); i++)
    normals->spread[i] += lighting->blur;
  chiaro_light_kernels ()->look_up (lighting->matcap, normals, n, seen);
  for (int i = 0; hollows > 0 && i < n; i++)
    seen[i] += (seen[i] * lighting->hollow_share + lighting->hollow_color - seen[i]) *
               (hollows * normals->hollow[i]);
  if (self->colors)
    chiaro_light_kernels ()->relight (lights, n, pixels);
}

static void
shade_inflated (const Shader *self, const ChiaroSpan *span, int first, int n, ChiaroLanes *pixels)
{
  const ChiaroContourSettings *settings = &self->mapping->settings;
  int                          piece = self->mapping->inflation->owners[span->group];
  const ChiaroBulge           *bulge = &self->mapping->inflation->bulges[piece];
  ChiaroViewing                viewing = { (float) settings->relief,
                            self->bevel.slopes ? &self->bevel.slopes->pieces[piece] : NULL,
                                           self->pixel, settings->hollows > 0 };
  ChiaroNormals                normals;
  ChiaroHeights                heights;

  chiaro_inflation_kernels ()->evaluate (bulge, &viewing, span, first, n, &normals, &heights);
  for (int i = 0; self->colors && i < n; i++)
    pixels[i] = look_up_color (
        self, piece, settings->output == CHIARO_OUTPUT_HEIGHT ? heights.stacked[i] : heights.own[i],
        heights.steep[i]);
  if (! chiaro_contour_needs_normals (settings))
    return;

  /* A material's own grain goes with its letter. */
  add_texture (self, span, 0, settings->texture ? bulge->origin : (ChiaroPoint) { 0, 0 }, first, n,
               &normals);
  light (self, &normals, n, pixels);
}

/* `tap` is a place within the pixel, from -0.5 to 0.5 along the slope. */
static void
shade_bevel_at (const Shader     *self,
                const ChiaroSpan *span,
                int               first,
                int               n,
                float             tap,
                guint8           *is_uneven,
                ChiaroLanes      *pixels)
{
  ChiaroNormals normals;
  ChiaroSpan    part = *span;

  chiaro_contour_kernels ()->find_normals (&self->bevel, span, first, n, tap, is_uneven, &normals);
  part.skip += first;
  part.n_pixels = n;
  if (self->colors)
    chiaro_tables_shade (self->colors, &part, (float *) pixels);
  add_texture (self, span, 3, (ChiaroPoint) { 0, 0 }, first, n, &normals);
  light (self, &normals, n, pixels);
}

static void
shade_bevel (const Shader *self, const ChiaroSpan *span, int first, int n, ChiaroLanes *pixels)
{
  guint8      is_uneven[CHIARO_N_NORMALS];
  ChiaroLanes taps[CHIARO_N_NORMALS];

  shade_bevel_at (self, span, first, n, 0, is_uneven, pixels);
  for (int from = 0, end; from < n; from = end + 1)
    {
      for (end = from; end < n && is_uneven[end]; end++)
        pixels[end] = chiaro_lanes (0);
      for (int k = 0; k < N_TAPS && end > from; k++)
        {
          shade_bevel_at (self, span, first + from, end - from, ((float) k + 0.5f) / N_TAPS - 0.5f,
                          NULL, taps);
          for (int i = from; i < end; i++)
            pixels[i] += taps[i - from] / N_TAPS;
        }
    }
}

/* NOLINTEND(clang-analyzer-core.Undefined*,clang-analyzer-core.CallAndMessage,clang-analyzer-core.uninitialized.*)
 */

static void
shade (gconstpointer data, const ChiaroSpan *span, float *rgba)
{
  const Shader *self = data;

  for (int first = 0; first < span->n_pixels; first += CHIARO_N_NORMALS)
    (self->mapping->inflation ? shade_inflated : shade_bevel) (
        self, span, first, MIN (CHIARO_N_NORMALS, span->n_pixels - first),
        (ChiaroLanes *) rgba + first);
}

static void
finish (gconstpointer data, float *rgba, int n)
{
  chiaro_fish_process_in_place (((const Shader *) data)->fish, rgba, n);
}

const ChiaroShader chiaro_normal_shader = { prepare, shade, finish, free_shader,
                                            (GDestroyNotify) chiaro_height_mapping_free };
