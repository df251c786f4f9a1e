/* Making, copying and questioning styles and their effects. */
#include "modes/style/style.h"

#include "color/image.h"
#include "color/ramp.h"
#include "io/png.h"

ChiaroEffect *
chiaro_effect_new (ChiaroEffectKind kind)
{
  ChiaroEffect *effect = g_new (ChiaroEffect, 1);

  *effect = (ChiaroEffect) { .settings = *chiaro_settings_get_defaults (),
                             .kind = kind,
                             .gradient = chiaro_ramp_new_default (),
                             .strength = 1 };
  chiaro_parameters_reset (chiaro_effect_kind_get_parameters (kind), effect);

  return effect;
}

ChiaroEffect *
chiaro_effect_copy (const ChiaroEffect *effect)
{
  ChiaroEffect *copy = g_memdup2 (effect, sizeof *effect);

  copy->name = g_strdup (effect->name);
  copy->gradient = chiaro_ramp_ref (effect->gradient);
  copy->pattern = effect->pattern ? chiaro_image_ref (effect->pattern) : NULL;
  copy->pattern_text = effect->pattern ? g_ref_string_acquire (effect->pattern_text) : NULL;

  return copy;
}

static void
drop_pattern (ChiaroEffect *effect)
{
  g_clear_pointer (&effect->pattern, chiaro_image_unref);
  g_clear_pointer (&effect->pattern_text, g_ref_string_release);
}

void
chiaro_effect_free (ChiaroEffect *effect)
{
  if (! effect)
    return;

  g_free (effect->name);
  chiaro_ramp_unref (effect->gradient);
  drop_pattern (effect);
  g_free (effect);
}

void
chiaro_effect_set_gradient (ChiaroEffect *effect, ChiaroRamp *ramp)
{
  g_autoptr (ChiaroRamp) old = effect->gradient;

  effect->gradient = chiaro_ramp_ref (ramp);
}

gboolean
chiaro_effect_parse_pattern (ChiaroEffect *effect, const char *base64, GError **error)
{
  gsize              length;
  g_autofree guchar *png = g_base64_decode (base64, &length);
  ChiaroImage       *image = chiaro_image_from_png (png, length, CHIARO_MAX_PATTERN, error);

  if (! image)
    return FALSE;

  drop_pattern (effect);
  effect->pattern = image;
  effect->pattern_text = g_ref_string_new (base64);

  return TRUE;
}

gboolean
chiaro_effect_set_pattern (ChiaroEffect *effect,
                           int           width,
                           int           height,
                           const guint8 *pixels,
                           GError      **error)
{
  g_autofree char *base64 = chiaro_png_to_base64 (width, height, pixels);

  return chiaro_effect_parse_pattern (effect, base64, error);
}

gboolean
chiaro_effect_meets (const ChiaroEffect *effect, const char *condition)
{
  return chiaro_parameters_meet (chiaro_effect_kind_get_parameters (effect->kind), effect,
                                 condition);
}

gboolean
chiaro_effect_blame (const char *title, guint number, GError **error)
{
  if (error && (*error)->domain == CHIARO_ERROR)
    g_prefix_error (error, _ ("Effect %u (%s): "), number + 1, title);

  return FALSE;
}

ChiaroPoint
chiaro_effect_get_light (const ChiaroEffect *effect, const ChiaroStyle *style)
{
  double angle =
      effect && effect->has_own_light ? effect->settings.contour.light_angle : style->light_angle;
  ChiaroPoint light = { cos (angle * G_PI / 180), -sin (angle * G_PI / 180) };

  /* Straight from a side, it is exactly so. */
  return fmod (angle, 90) == 0 ? (ChiaroPoint) { round (light.x), round (light.y) } : light;
}

ChiaroPoint
chiaro_effect_get_offset (const ChiaroEffect *effect, const ChiaroStyle *style)
{
  return chiaro_point_step (effect->shift, chiaro_effect_get_light (effect, style),
                            effect->depth > 0 ? 0 : -effect->distance);
}

ChiaroStyle *
chiaro_style_new (void)
{
  ChiaroStyle *style = g_new0 (ChiaroStyle, 1);

  style->effects = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_effect_free);
  chiaro_parameters_reset (chiaro_style_parameters, style);

  return style;
}

ChiaroStyle *
chiaro_style_copy (const ChiaroStyle *style)
{
  ChiaroStyle *copy = g_memdup2 (style, sizeof *style);

  copy->name = g_strdup (style->name);
  copy->effects = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_effect_free);
  for (guint i = 0; i < style->effects->len; i++)
    g_ptr_array_add (copy->effects, chiaro_effect_copy (style->effects->pdata[i]));

  return copy;
}

void
chiaro_style_free (ChiaroStyle *style)
{
  if (! style)
    return;

  g_free (style->name);
  g_ptr_array_unref (style->effects);
  g_free (style);
}

const ChiaroStyle *
chiaro_object_get_style (const ChiaroObject *object)
{
  return object->settings.mode == CHIARO_MODE_STYLE ? object->data[CHIARO_MODE_STYLE] : NULL;
}

void
chiaro_object_set_style (ChiaroObject *object, const ChiaroStyle *style)
{
  g_autoptr (ChiaroStyle) old = object->data[CHIARO_MODE_STYLE];

  object->data[CHIARO_MODE_STYLE] = chiaro_style_copy (style);
  object->settings.mode = CHIARO_MODE_STYLE;
}

gboolean
chiaro_effect_apply_preset (ChiaroEffect *effect, const char *name, GError **error)
{
  g_autoptr (ChiaroObject) contour = chiaro_object_new (1, 1);

  contour->settings.mode = CHIARO_MODE_CONTOUR;
  if (! chiaro_object_apply_preset (contour, name, error))
    return FALSE;

  effect->settings.contour = contour->settings.contour;
  chiaro_effect_set_gradient (effect, chiaro_object_get_gradient (contour));

  return TRUE;
}
