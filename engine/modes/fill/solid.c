#include "modes/fill/solid.h"

void
chiaro_object_fill_with (ChiaroObject *object, ChiaroColor color)
{
  object->settings.mode = CHIARO_MODE_FILL;
  object->settings.fill.color = color;
}
