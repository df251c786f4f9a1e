/* Applies the field to the base, or shows it by itself.
 *
 * Where a curve follows the base's own antialiased edge, a pixel is only partly covered by both,
 * and it is the same part. So the field is divided by the greater of the two before it is applied.
 * Or they are the two different parts, which shows in that they add up to the whole pixel.
 */
#include "modes/shading/shader.h"

#include "color/blend-space.h"
#include "color/fish.h"
#include "color/kernels.h"

/* Pixels converted at a time. */
#define CHUNK 128

typedef struct
{
  ChiaroMixing      how;
  ChiaroLab         lab;
  const ChiaroFish *enter, *leave; /* between the working format and the one that is mixed in */
  const ChiaroFish *from_gray;     /* or NULL */
} Prepared;

static gpointer
prepare (gconstpointer paint, const ChiaroShaderContext *context)
{
  const ChiaroMixing *how = paint;
  const Babl         *space = babl_format_get_space (context->format);
  const Babl         *gray = babl_format_with_space ("R'aG'aB'aA float", space);
  const Babl         *mixed =
      how->apply == CHIARO_APPLY_LIGHTNESS
                  ? babl_format_with_space ("RGBA float", space)
                  : babl_format (how->space == CHIARO_BLEND_PERCEPTUAL ? "R'G'B'A float" : "RGBA float");
  Prepared prepared = { .how = *how,
                        .from_gray =
                            gray == context->format ? NULL : chiaro_fish (gray, context->format) };

  if (how->output != CHIARO_SHADING_HEIGHT)
    {
      prepared.lab = chiaro_lab_new (space);
      prepared.enter = chiaro_fish (context->format, mixed);
      prepared.leave = chiaro_fish (mixed, context->format);
    }

  return g_memdup2 (&prepared, sizeof prepared);
}

static void
show_heights (const Prepared *self, const ChiaroFieldRow *field, ChiaroStrip *colors)
{
  const ChiaroLanes  middle = { 0.5f, 0.5f, 0.5f, 1 }, half = { 0.5f, 0.5f, 0.5f, 0 };
  const ChiaroLanes *sums = (const ChiaroLanes *) field->sum.rgba;
  ChiaroLanes       *pixels = (ChiaroLanes *) colors->rgba;
  int                first = field->sum.first, end = field->sum.end, width = field->width;

  for (int x = 0; x < width; x++)
    pixels[x] = middle + half * (x >= first && x < end ? sums[x][3] : 0);
  colors->first = 0;
  colors->end = width;

  for (int x = 0; self->from_gray && x < width; x += CHUNK)
    {
      _Alignas (64) ChiaroLanes gray[CHUNK];

      memcpy (gray, pixels + x, MIN (CHUNK, width - x) * sizeof *gray);
      chiaro_fish_process (self->from_gray, gray, pixels + x, MIN (CHUNK, width - x));
    }
}

/* The color that the field mixes toward, with its alpha left undefined. */
static ChiaroLanes
target_of (const Prepared *self, ChiaroLanes sum)
{
  if (self->how.apply == CHIARO_APPLY_LIGHTNESS)
    return chiaro_lanes (sum[3] > 0 ? 1 : 0);

  return sum / sum[3];
}

/* Adds what the field covers beyond the base. The colors are straight, in the blend space. */
static ChiaroLanes
add_spill (const Prepared *self, ChiaroLanes color, ChiaroLanes sum, float height, float coverage)
{
  float alpha = color[3];
  float spill = MIN (chiaro_mixing_lie_apart (&self->how, alpha, coverage)
                         ? fabsf (sum[3])
                         : fabsf (height) * MAX (MIN (coverage, 1) - alpha, 0),
                     1 - alpha);

  if (spill <= 0)
    return color;

  color = (color * alpha + target_of (self, sum) * spill) / (alpha + spill);
  color[3] = alpha + spill;
  return color;
}

static void
tint (const Prepared    *self,
      const ChiaroLanes *sums,
      const float       *heights,
      int                n,
      ChiaroLanes       *colors)
{
  for (int i = 0; i < n; i++)
    {
      float alpha = colors[i][3];

      chiaro_blend_space_enter_rgb (self->how.space, (float *) &colors[i]);
      colors[i] += (target_of (self, sums[i]) - colors[i]) * CLAMP (heights[i], 0, 1);
      colors[i][3] = alpha;
    }
}

/* Flat colors are the usual base, and are converted once. */
static void
enter (const Prepared *self, const ChiaroLanes *pixels, int n, ChiaroLanes *colors)
{
  gboolean is_flat = memcmp ((const void *) pixels, pixels + 1, (n - 1) * sizeof *pixels) == 0;

  chiaro_fish_process (self->enter, pixels, colors, is_flat ? 1 : n);
  for (int i = 1; is_flat && i < n; i++)
    colors[i] = colors[0];
}

static void
mix_run (const Prepared *self, const ChiaroFieldRow *field, int first, int n, ChiaroLanes *pixels)
{
  _Alignas (64) ChiaroLanes colors[CHUNK];
  const ChiaroLanes        *sums = (const ChiaroLanes *) field->sum.rgba + first;
  const float              *coverage = field->coverage + first;
  float                     heights[CHUNK];

  enter (self, pixels + first, n, colors);
  for (int i = 0; i < n; i++)
    heights[i] = sums[i][3] / MIN (MAX (coverage[i], colors[i][3]), 1);
  for (int i = 0; self->how.spills && i < n; i++)
    if (colors[i][3] < 1 && chiaro_mixing_lie_apart (&self->how, colors[i][3], coverage[i]))
      heights[i] = 0;

  if (self->how.apply == CHIARO_APPLY_LIGHTNESS)
    chiaro_color_kernels ()->lighten (&self->lab, heights, n, (float *) colors);
  else
    tint (self, sums, heights, n, colors);

  for (int i = 0; self->how.spills && i < n; i++)
    if (colors[i][3] < 1)
      colors[i] = add_spill (self, colors[i], sums[i], heights[i], coverage[i]);
  if (self->how.apply == CHIARO_APPLY_COLOR)
    chiaro_blend_space_leave (self->how.space, (float *) colors, 4, n);
  chiaro_fish_process (self->leave, colors, pixels + first, n);
}

static inline gboolean
is_raised (ChiaroLanes sum)
{
  return fabsf (sum[3]) > CHIARO_LEAST_HEIGHT;
}

static void
mix (gconstpointer data, const ChiaroFieldRow *field, ChiaroStrip *colors)
{
  const Prepared    *self = data;
  const ChiaroLanes *sums = (const ChiaroLanes *) field->sum.rgba;
  int                end;

  if (self->how.output == CHIARO_SHADING_HEIGHT)
    {
      show_heights (self, field, colors);
      return;
    }

  if (self->how.spills && field->sum.first < field->sum.end)
    chiaro_strip_widen (colors, field->sum.first, field->sum.end);

  end = MIN (colors->end, field->sum.end);
  for (int x = MAX (colors->first, field->sum.first); x < end;)
    {
      int n = 0;

      while (x < end && ! is_raised (sums[x]))
        x++;
      for (int most = MIN (CHUNK, end - x); n < most && is_raised (sums[x + n]);)
        n++;
      if (n > 0)
        mix_run (self, field, x, n, (ChiaroLanes *) colors->rgba);
      x += n;
    }
}

const ChiaroMixer chiaro_shading_mixer = { prepare, mix, g_free, NULL };
