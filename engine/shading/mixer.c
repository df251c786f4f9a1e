/* Applies the field to the base, or shows it by itself.
 *
 * Where a curve follows the base's own antialiased edge, a pixel is only partly covered by both,
 * and it is the same part. So the field is divided by the greater of the two before it is applied.
 */
#include "shading/mixer.h"

#include "color/blend-space.h"
#include "color/lightness.h"

/* Pixels converted at a time. */
#define CHUNK 128

typedef struct
{
  ChiaroMixing how;
  ChiaroLab    lab;
  const Babl  *enter, *leave; /* between the working format and the one that is mixed in */
  const Babl  *from_gray;     /* or NULL */
} Prepared;

static gpointer
prepare (gconstpointer paint, const ChiaroShading *shading)
{
  const ChiaroMixing *how = paint;
  const Babl         *space = babl_format_get_space (shading->format);
  const Babl         *gray = babl_format_with_space ("R'aG'aB'aA float", space);
  const Babl         *mixed =
      how->apply == CHIARO_APPLY_LIGHTNESS
                  ? babl_format_with_space ("RGBA float", space)
                  : babl_format (how->space == CHIARO_BLEND_PERCEPTUAL ? "R'G'B'A float" : "RGBA float");
  Prepared prepared = { .how = *how,
                        .from_gray =
                            gray == shading->format ? NULL : babl_fish (gray, shading->format) };

  if (how->output != CHIARO_SHADING_HEIGHT)
    {
      prepared.lab = chiaro_lab_new (space);
      prepared.enter = babl_fish (shading->format, mixed);
      prepared.leave = babl_fish (mixed, shading->format);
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
      babl_process (self->from_gray, gray, pixels + x, MIN (CHUNK, width - x));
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

/* Straight colors, in the format that is mixed in. */
static ChiaroLanes
mix_pixel (const Prepared *self, ChiaroLanes color, ChiaroLanes sum, float coverage)
{
  ChiaroBlendSpace space =
      self->how.apply == CHIARO_APPLY_COLOR ? self->how.space : CHIARO_BLEND_LINEAR;
  float alpha = color[3], height = sum[3] / MIN (MAX (coverage, alpha), 1);
  float spill =
      self->how.spills ? MIN (fabsf (height) * MAX (MIN (coverage, 1) - alpha, 0), 1 - alpha) : 0;

  chiaro_blend_space_enter_rgb (space, (float *) &color);
  if (alpha > 0 && self->how.apply == CHIARO_APPLY_LIGHTNESS)
    color = chiaro_lab_lighten (&self->lab, color, 100 * height);
  else if (alpha > 0)
    color += (target_of (self, sum) - color) * CLAMP (height, 0, 1);

  if (spill > 0)
    color = (color * alpha + target_of (self, sum) * spill) / (alpha + spill);
  chiaro_blend_space_leave (space, (float *) &color, 4, 1);
  color[3] = alpha + spill;

  return color;
}

static void
mix_run (const Prepared *self, const ChiaroFieldRow *field, int first, int n, ChiaroLanes *pixels)
{
  _Alignas (64) ChiaroLanes colors[CHUNK];

  babl_process (self->enter, pixels + first, colors, n);
  for (int i = 0; i < n; i++)
    colors[i] = mix_pixel (self, colors[i], ((const ChiaroLanes *) field->sum.rgba)[first + i],
                           field->coverage[first + i]);
  babl_process (self->leave, colors, pixels + first, n);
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

      while (n < CHUNK && x + n < end && fabsf (sums[x + n][3]) > 1e-7f)
        n++;
      if (n > 0)
        mix_run (self, field, x, n, (ChiaroLanes *) colors->rgba);
      x += MAX (n, 1);
    }
}

const ChiaroMixer chiaro_shading_mixer = { prepare, mix, g_free };
