#include "scene/mode.h"

#define AT(member) offsetof (ChiaroSettings, fill.member)

static const ChiaroParameter parameters[] = {
  { "color", N_ ("Color"), N_ ("The color to fill with"), CHIARO_COLOR (AT (color)),
    .default_text = "black" },
  CHIARO_COMMON ("blend-space"),
  CHIARO_COMMON ("dither"),
  CHIARO_COMMON ("export"),
  { "fill-holes", N_ ("Fill holes"),
    N_ ("Also fill what the shapes enclose, such as the inside of an O"),
    CHIARO_BOOLEAN (AT (fill_holes)) },
  CHIARO_HIDE_SOURCE (FALSE),
  CHIARO_PHYSICAL_SIZE (FALSE),
  CHIARO_FLATTING,
  { 0 },
};

const ChiaroModeInfo chiaro_fill_info = {
  .name = "fill",
  .label = N_ ("Solid fill"),
  .layer_name = N_ ("Fill"),
  .menu_label = N_ ("Chiaro Solid _Fill..."),
  .dock_label = N_ ("Fill Paths with Solid C_olor..."),
  .summary = N_ ("Fill text or paths with one color"),
  .help = N_ ("Fills paths or text with one color, and adds the result as a new layer. Every "
              "argument after the image may be left out."),
  .parameters = parameters,
};
