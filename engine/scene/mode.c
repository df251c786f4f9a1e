#include "scene/mode.h"

#define EACH(folder) &chiaro_##folder##_class,
const ChiaroModeClass *const chiaro_mode_classes[CHIARO_N_MODES] = { CHIARO_MODES };

ChiaroContent
chiaro_settings_get_content (const ChiaroSettings *settings)
{
  const ChiaroModeClass *klass =
      (guint) settings->mode < CHIARO_N_MODES ? chiaro_mode_classes[settings->mode] : NULL;

  return klass && klass->get_content ? klass->get_content (settings) : CHIARO_CONTENT_COLORS;
}

static void
scale_length (gpointer value, double factor)
{
  *(double *) value = MIN (*(double *) value * factor, CHIARO_MAX_COORDINATE);
}

static void
mix_lengths (gconstpointer         a,
             gconstpointer         b,
             double                share,
             const ChiaroSettings *settings,
             gpointer              result)
{
  *(double *) result =
      (a ? *(const double *) a * (1 - share) : 0) + (b ? *(const double *) b * share : 0);
}

/* The two flags for free sides have no keys: they are written among the colors. */
const ChiaroAnchorClass *
chiaro_value_get_class (ChiaroValueKind kind)
{
  static const ChiaroAnchorClass common[] = {
    [CHIARO_VALUE_COLOR] = { .key = "colors", .size = sizeof (ChiaroColor) },
    [CHIARO_VALUE_ARRIVAL] = { .key = "arrivals", .size = sizeof (ChiaroColor) },
    [CHIARO_VALUE_UV] = { .key = "uv", .size = sizeof (ChiaroPoint) },
    [CHIARO_VALUE_RIGHT] = { .key = "right-colors", .size = sizeof (ChiaroColor) },
    [CHIARO_VALUE_SPREAD] = { .key = "spreads", .size = sizeof (double), .scale = scale_length },
    [CHIARO_VALUE_BLUR] = { "blurs", sizeof (double), .mix = mix_lengths, .scale = scale_length },
  };

  return kind < CHIARO_VALUE_OF_MODE ? &common[kind]
                                     : &chiaro_mode_classes[kind - CHIARO_VALUE_OF_MODE]->anchors;
}

const ChiaroModeInfo *
chiaro_mode_get_info (ChiaroMode mode)
{
  return chiaro_mode_classes[mode]->info;
}
