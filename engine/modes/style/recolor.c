/* Shifts a style to another color, in Oklab. Every color turns by the same angle of hue and gains
 * the same factor of chroma, so their relations stay. Lightness is bent by a power that leaves
 * black and white alone, so highlights stay above the main color and shadows below it.
 *
 * A style of grays has no hue to turn, and is tinted instead. */
#include "color/blend-space.h"
#include "color/image.h"
#include "color/oklab.h"
#include "color/ramp-filter.h"
#include "modes/style/style.h"

/* In Oklab's units. Chosen: a main color with less chroma counts as a gray. */
#define GRAY 0.045

/* Chosen: a main color's lightness is kept this far from black and white, where no power moves it.
 */
#define MARGIN 0.04

/* Chosen: samples of a gradient. */
#define N_SAMPLES 16

/* Chosen: the steps in each channel between the colors that are shifted exactly, for a pattern. */
#define N_STEPS 15

typedef struct
{
  float from[3], to[3];
} Shift;

static double
get_chroma (const float lab[3])
{
  return hypotf (lab[1], lab[2]);
}

/* In 8 bits. */
static ChiaroColor
leave_lab (double lightness, double a, double b, double alpha)
{
  ChiaroColor color = chiaro_color_from_oklab (lightness, a, b, alpha);

  return (ChiaroColor) { round (255 * color.r) / 255, round (255 * color.g) / 255,
                         round (255 * color.b) / 255, alpha };
}

static ChiaroColor
shift_color (const Shift *shift, ChiaroColor color)
{
  const float *from = shift->from, *to = shift->to;
  double       old = CLAMP (from[0], MARGIN, 1 - MARGIN), new = CLAMP (to[0], MARGIN, 1 - MARGIN);
  double       squared = get_chroma (from) * get_chroma (from), lightness, tint;
  float        lab[3];

  chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, color, lab);
  lightness = pow (CLAMP (lab[0], 0, 1), log (new) / log (old));
  if (squared >= GRAY * GRAY)
    {
      double along = (from[1] * to[1] + from[2] * to[2]) / squared;
      double across = (from[1] * to[2] - from[2] * to[1]) / squared;

      return leave_lab (lightness, lab[1] * along - lab[2] * across,
                        lab[1] * across + lab[2] * along, color.a);
    }

  tint = MIN (lightness / new, (1 - lightness) / (1 - new));
  return leave_lab (lightness, lab[1] + tint * (to[1] - from[1]), lab[2] + tint * (to[2] - from[2]),
                    color.a);
}

static ChiaroRamp *
shift_ramp (const Shift *shift, const ChiaroRamp *ramp)
{
  g_autofree ChiaroSegment *segments =
      g_memdup2 (ramp->segments, ramp->n_segments * sizeof *segments);

  for (gsize i = 0; i < ramp->n_segments; i++)
    {
      segments[i].left_color = shift_color (shift, segments[i].left_color);
      segments[i].right_color = shift_color (shift, segments[i].right_color);
    }

  return chiaro_ramp_new (segments, ramp->n_segments, NULL);
}

/* Mixes the eight entries round a pixel's color. */
static void
look_up (const ChiaroLanes *table, guint8 *pixel)
{
  ChiaroLanes sum = { 0 };

  for (int corner = 0; corner < 8; corner++)
    {
      float weight = 1;
      int   entry = 0;

      for (int k = 0; k < 3; k++)
        {
          int   low = MIN (pixel[k] * N_STEPS / 255, N_STEPS - 1), is_high = corner >> k & 1;
          float share = (float) (pixel[k] * N_STEPS) / 255 - (float) low;

          weight *= is_high ? share : 1 - share;
          entry = entry * (N_STEPS + 1) + low + is_high;
        }
      sum += table[entry] * weight;
    }
  for (int k = 0; k < 3; k++)
    pixel[k] = (guint8) lroundf (255 * sum[k]);
}

static void
shift_pattern (const Shift *shift, ChiaroEffect *effect)
{
  const int side = N_STEPS + 1, width = effect->pattern->width, height = effect->pattern->height;
  g_autofree ChiaroLanes *table = g_new0 (ChiaroLanes, (gsize) side * side * side);
  g_autofree guint8      *pixels = g_malloc0_n (height, 4 * (gsize) width);

  for (int i = 0; i < side * side * side; i++)
    {
      int         steps[3] = { i / side / side, i / side % side, i % side };
      ChiaroColor color = shift_color (shift, (ChiaroColor) { (double) steps[0] / N_STEPS,
                                                              (double) steps[1] / N_STEPS,
                                                              (double) steps[2] / N_STEPS, 1 });

      table[i] = (ChiaroLanes) { (float) color.r, (float) color.g, (float) color.b, 1 };
    }
  babl_process (babl_fish (effect->pattern->format, babl_format ("R'G'B'A u8")),
                effect->pattern->pixels, pixels, (long) width * height);
  for (gsize i = 0; i < (gsize) width * height; i++)
    look_up (table, pixels + 4 * i);
  chiaro_effect_set_pattern (effect, width, height, pixels, NULL);
}

static gboolean
shows (const ChiaroEffect *effect, const char *name)
{
  const ChiaroParameter *parameter =
      chiaro_parameters_find (chiaro_effect_kind_get_parameters (effect->kind), name);

  return parameter && chiaro_effect_meets (effect, parameter->visible);
}

/* It is clear for a matcap. */
static ChiaroColor
get_material_color (const ChiaroEffect *effect)
{
  ChiaroColor color = effect->settings.contour.material_color, own = { 0 };

  if (! chiaro_material_describe (effect->settings.contour.material, &own, NULL) ||
      chiaro_color_equal (color, (ChiaroColor) { 0 }))
    return own;

  color.a = 1;
  return color;
}

ChiaroColor
chiaro_effect_get_mean_color (const ChiaroEffect *effect)
{
  g_autoptr (ChiaroRampFilter) filter = NULL;
  float                        sum[4] = { 0 }, lab[4] = { [3] = 1 };

  if (shows (effect, "material-color"))
    return get_material_color (effect);
  if (! shows (effect, "gradient"))
    return shows (effect, "color") ? effect->settings.contour.color : (ChiaroColor) { 0 };

  filter = chiaro_ramp_filter_new (effect->gradient, CHIARO_BLEND_PERCEPTUAL);
  for (int i = 0; i < N_SAMPLES; i++)
    {
      ChiaroColor color = chiaro_ramp_filter_get_color (filter, (i + 0.5) / N_SAMPLES);

      chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, color, lab);
      for (int k = 0; k < 4; k++)
        sum[k] += lab[k] * (float) color.a / N_SAMPLES;
    }

  return chiaro_blend_space_get_color (CHIARO_BLEND_OKLAB, sum);
}

/* The letters' face counts most, unless it is gray, and an outline or a glow has a color. */
ChiaroColor
chiaro_style_get_main_color (const ChiaroStyle *style)
{
  ChiaroColor best = { 0.5, 0.5, 0.5, 1 };
  double      most = 0;

  for (guint i = 0; i < style->effects->len; i++)
    {
      const ChiaroEffect *effect = style->effects->pdata[i];
      ChiaroColor         color = chiaro_effect_get_mean_color (effect);
      gboolean            is_face = effect->kind == CHIARO_EFFECT_FILL ||
                         effect->kind == CHIARO_EFFECT_CONTOUR || shows (effect, "material-color");
      double score = effect->compositing.visible * effect->compositing.opacity * color.a;
      float  lab[3];

      chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, color, lab);
      score *= (is_face ? 4 : 1) * (get_chroma (lab) >= GRAY ? GRAY + get_chroma (lab) : GRAY / 2);
      if (score > 0 && score >= most)
        {
          most = score;
          best = leave_lab (lab[0], lab[1], lab[2], 1);
        }
    }

  return best;
}

void
chiaro_style_recolor (ChiaroStyle *style, ChiaroColor color)
{
  Shift shift;

  chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, chiaro_style_get_main_color (style), shift.from);
  chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, color, shift.to);
  for (guint i = 0; i < style->effects->len; i++)
    {
      ChiaroEffect          *effect = style->effects->pdata[i];
      g_autoptr (ChiaroRamp) ramp =
          shows (effect, "gradient") ? shift_ramp (&shift, effect->gradient) : NULL;

      if (ramp)
        chiaro_effect_set_gradient (effect, ramp);
      if (shows (effect, "material-color"))
        effect->settings.contour.material_color = get_material_color (effect);
      if (effect->pattern && shows (effect, "pattern"))
        shift_pattern (&shift, effect);
      CHIARO_FOR_PARAMETERS (parameter, chiaro_effect_kind_get_parameters (effect->kind))
        if (parameter->type == CHIARO_PARAMETER_COLOR && shows (effect, parameter->name) &&
            ! g_str_equal (parameter->name, "light-color") &&
            ! chiaro_color_equal (G_STRUCT_MEMBER (ChiaroColor, effect, parameter->offset),
                                  (ChiaroColor) { 0 }))
          G_STRUCT_MEMBER (ChiaroColor, effect, parameter->offset) =
              shift_color (&shift, G_STRUCT_MEMBER (ChiaroColor, effect, parameter->offset));
    }
}
