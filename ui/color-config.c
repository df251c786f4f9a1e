#include "ui/color-config.h"

GimpColorConfig *
chiaro_get_color_config (void)
{
  static GimpColorConfig *config;

  if (! config)
    config = gimp_get_color_configuration ();

  return config;
}
