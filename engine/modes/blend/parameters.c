#include "scene/mode.h"

#define AT(member) offsetof (ChiaroSettings, blend.member)

static const ChiaroOption directions[] = {
  { "across", CHIARO_DIRECTION_ACROSS, N_ ("Across") },
  { "along", CHIARO_DIRECTION_ALONG, N_ ("Along") },
  { 0 },
};

static const ChiaroParameter parameters[] = {
  { "colors", N_ ("_Edge colors"),
    N_ ("CSS colors for the start and the end of each stroke as it was drawn, or one for each "
        "stroke, separated by semicolons. They follow the strokes, from the lowest path up"),
    .type = CHIARO_PARAMETER_TEXT,
    .flags = CHIARO_PARAMETER_LISTS_ANCHORS | CHIARO_PARAMETER_OF_IMAGE },
  { "gradient", N_ ("_Gradient"),
    N_ ("Colors the blend if the edges have no colors. The default is the active gradient"),
    .type = CHIARO_PARAMETER_GRADIENT },
  { "direction", N_ ("D_irection"),
    N_ ("Whether the gradient runs across, from the first edge to the last, or along the edges"),
    CHIARO_CHOICE (AT (direction), directions) },
  { "reverse", N_ ("Re_verse"), N_ ("Run the gradient the other way"),
    CHIARO_BOOLEAN (AT (reverse)) },
  { "flip", N_ ("Fli_p pairing"),
    N_ ("Pair each edge with its neighbor the other way round than fits best"),
    CHIARO_BOOLEAN (AT (flip)), .sensitive = "width {0}" },
  { "width", N_ ("_Width (0: between edges)"),
    N_ ("Makes each stroke a ribbon this many pixels wide. With 0 the blend runs between the "
        "strokes, and a lone stroke gets a width that suits it"),
    CHIARO_DOUBLE (AT (width), 0, CHIARO_MAX_CANVAS), .slider = { 0, 200, 1 },
    .flags = CHIARO_PARAMETER_IS_LENGTH },
  CHIARO_COMMON ("blend-space"),
  CHIARO_COMMON ("dither"),
  CHIARO_COMMON ("export"),
  CHIARO_HIDE_SOURCE (FALSE),
  CHIARO_PHYSICAL_SIZE (FALSE),
  CHIARO_FLATTING,
  { "smooth", N_ ("Smooth colors"),
    N_ ("Ease the colors through the anchors of each edge, so that none leaves a streak"),
    CHIARO_BOOLEAN (AT (smooth)), .flags = CHIARO_PARAMETER_SPARSE | CHIARO_PARAMETER_NEW_WORK,
    .new_work_value = TRUE },
  { 0 },
};

const ChiaroModeInfo chiaro_blend_info = {
  .name = "blend",
  .label = N_ ("Blend"),
  .layer_name = N_ ("Blend"),
  .menu_label = N_ ("Chiaro _Blend..."),
  .dock_label = N_ ("Blend _Between Paths..."),
  .summary = N_ ("Blend colors from one stroke to the next, or along a path"),
  .help =
      N_ ("Runs colors or a gradient between two or more strokes, or along a ribbon round one, and "
          "adds the result as a new layer. Every argument after the image may be left out."),
  .parameters = parameters,
};
