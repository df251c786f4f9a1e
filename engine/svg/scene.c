#include "svg/scene.h"

ChiaroScene *
chiaro_svg_make_scene (const ChiaroSvgCoat *coat, ChiaroSvgOptions options)
{
  return NULL;
}
