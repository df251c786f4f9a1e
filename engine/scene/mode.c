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

const ChiaroAnchorClass *
chiaro_value_get_class (ChiaroValueKind kind)
{
  static const ChiaroAnchorClass common[] = {
    [CHIARO_VALUE_COLOR] = { .key = "colors", .size = sizeof (ChiaroColor) },
    [CHIARO_VALUE_ARRIVAL] = { .key = "arrivals", .size = sizeof (ChiaroColor) },
    [CHIARO_VALUE_UV] = { .key = "uv", .size = sizeof (ChiaroPoint) },
  };

  return kind < CHIARO_VALUE_OF_MODE ? &common[kind]
                                     : &chiaro_mode_classes[kind - CHIARO_VALUE_OF_MODE]->anchors;
}

const ChiaroModeInfo *
chiaro_mode_get_info (ChiaroMode mode)
{
  return chiaro_mode_classes[mode]->info;
}
