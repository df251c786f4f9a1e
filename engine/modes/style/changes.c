/* Changes to a style that take more than setting one value. */
#include "color/ramp.h"
#include "modes/style/solve.h"

/* Of the way to white and to black: the ends of a gradient that is made from a color. Chosen. */
#define TINT  0.55
#define SHADE 0.25

/* How far out of the source the solid effects reach, and the color that lies there. */
static double
measure_body (const ChiaroStyle *style, ChiaroColor *rim)
{
  double reach = 0, distances[2];

  for (guint i = style->effects->len; i-- > 0;)
    {
      const ChiaroEffect *effect = style->effects->pdata[i];

      chiaro_effect_get_distances (effect, distances);
      if (effect->compositing.visible && effect->kind <= CHIARO_EFFECT_CONTOUR &&
          distances[1] >= reach)
        {
          reach = distances[1];
          *rim = chiaro_effect_get_mean_color (effect);
        }
    }

  return reach;
}

/* Soft effects outside lie lowest, then sides, and then outlines outside. */
static int
get_rank (const ChiaroEffect *effect)
{
  gboolean is_outer = effect->settings.contour.side == CHIARO_CONTOUR_OUTSIDE;

  if (is_outer && (effect->kind == CHIARO_EFFECT_SHADOW || effect->kind == CHIARO_EFFECT_GLOW))
    return 0;

  return effect->kind == CHIARO_EFFECT_EXTRUSION             ? 1
         : is_outer && effect->kind == CHIARO_EFFECT_OUTLINE ? 2
                                                             : 3;
}

/* All these values are chosen. */
static void
suggest (ChiaroEffect *effect, const ChiaroStyle *style, gboolean is_inner)
{
  ChiaroContourSettings *contour = &effect->settings.contour;
  ChiaroColor            main = chiaro_style_get_main_color (style), rim = main;
  double                 reach = measure_body (style, &rim);

  if (is_inner)
    contour->side = CHIARO_CONTOUR_INSIDE;
  if (effect->kind == CHIARO_EFFECT_FILL)
    contour->color = (ChiaroColor) { 0.9, 0.22, 0.27, 1 };
  else if (effect->kind == CHIARO_EFFECT_CONTOUR)
    chiaro_effect_apply_preset (effect, "gold", NULL);
  else if (effect->kind == CHIARO_EFFECT_OUTLINE && rim.r + rim.g + rim.b < 1.5)
    contour->color = (ChiaroColor) { 1, 1, 1, 1 };
  else if (effect->kind == CHIARO_EFFECT_GLOW && ! is_inner)
    contour->color = main;
  else if (effect->kind == CHIARO_EFFECT_EXTRUSION)
    contour->color = (ChiaroColor) { main.r / 2, main.g / 2, main.b / 2, 1 };

  if (effect->kind == CHIARO_EFFECT_SHADOW || effect->kind == CHIARO_EFFECT_SATIN)
    effect->compositing.opacity = 0.5;
  if (effect->kind == CHIARO_EFFECT_SHADOW || effect->kind == CHIARO_EFFECT_EXTRUSION)
    effect->distance = is_inner ? 4 : effect->kind == CHIARO_EFFECT_SHADOW ? 10 : 20;
  if (effect->kind == CHIARO_EFFECT_SHADOW || is_inner)
    effect->blur = effect->kind == CHIARO_EFFECT_OUTLINE ? 0 : is_inner ? 3 : 6;
  if (effect->kind == CHIARO_EFFECT_SATIN)
    effect->shift = (ChiaroPoint) { 8, 6 };

  if (style->size > 0)
    chiaro_parameters_scale (chiaro_effect_kind_get_parameters (effect->kind), effect,
                             style->size / CHIARO_USUAL_STYLE_SIZE);
  if (get_rank (effect) < 2)
    effect->expand = reach;
  else if (get_rank (effect) == 2)
    contour->width += reach;
}

guint
chiaro_style_add_effect (ChiaroStyle *style, ChiaroEffectKind kind, gboolean is_inner)
{
  ChiaroEffect *effect = chiaro_effect_new (kind);
  guint         place = 0;

  suggest (effect, style, is_inner);
  while (place < style->effects->len &&
         (get_rank (effect) == 3 ||
          get_rank (style->effects->pdata[place]) < MIN (get_rank (effect) + 1, 2)))
    place++;
  g_ptr_array_insert (style->effects, (int) place, effect);

  return place;
}

static ChiaroColor
mix_with_gray (ChiaroColor color, double gray, double share)
{
  return (ChiaroColor) { round (255 * (color.r + share * (gray - color.r))) / 255,
                         round (255 * (color.g + share * (gray - color.g))) / 255,
                         round (255 * (color.b + share * (gray - color.b))) / 255, color.a };
}

void
chiaro_effect_set_paint (ChiaroEffect *effect, ChiaroEffectPaint paint)
{
  g_autoptr (ChiaroEffect) fresh = chiaro_effect_new (effect->kind);
  ChiaroColor              color = chiaro_effect_get_mean_color (effect);
  ChiaroSegment            segment = { .middle = 0.5,
                                       .right = 1,
                                       .left_color = mix_with_gray (color, 1, TINT),
                                       .right_color = mix_with_gray (color, 0, SHADE) };
  g_autoptr (ChiaroRamp)   ramp = chiaro_ramp_new (&segment, 1, NULL);

  effect->paint = paint;
  if (color.a > 0 && paint == CHIARO_EFFECT_PAINT_COLOR &&
      chiaro_color_equal (effect->settings.contour.color, fresh->settings.contour.color))
    effect->settings.contour.color = mix_with_gray (color, 0, 0);
  if (color.a > 0 && (paint == CHIARO_EFFECT_PAINT_LINEAR || paint == CHIARO_EFFECT_PAINT_RADIAL) &&
      chiaro_ramp_is_near (effect->gradient, fresh->gradient, 0))
    chiaro_effect_set_gradient (effect, ramp);
}

void
chiaro_style_set_size (ChiaroStyle *style, double size, double font_size)
{
  double factor = (size > 0 ? size : font_size) / (style->size > 0 ? style->size : font_size);

  for (guint i = 0; i < style->effects->len; i++)
    {
      ChiaroEffect *effect = style->effects->pdata[i];

      chiaro_parameters_scale (chiaro_effect_kind_get_parameters (effect->kind), effect, factor);
    }
  style->size = size;
}
