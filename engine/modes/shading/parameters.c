#include "modes/shading/json.h"
#include "modes/shading/shading.h"
#include "scene/mode.h"

#define AT(member) offsetof (ChiaroSettings, shading.member)

#define COLORIST(member)                                                                      \
  CHIARO_BOOLEAN (AT (member)), .flags = CHIARO_PARAMETER_SPARSE | CHIARO_PARAMETER_NEW_WORK, \
      .new_work_value = TRUE

static const ChiaroOption curve_types[] = {
  { "boundary", CHIARO_CURVE_BOUNDARY, N_ ("Boundary (sharp)") },
  { "slope", CHIARO_CURVE_SLOPE, N_ ("Slope (smooth)") },
  { "filled", CHIARO_CURVE_FILLED, N_ ("Filled (loops)") },
  { 0 },
};

static const ChiaroOption sides[] = {
  { "auto", CHIARO_SIDES_AUTO, N_ ("Automatic") },
  { "inside", CHIARO_SIDES_INSIDE, N_ ("Inside") },
  { "outside", CHIARO_SIDES_OUTSIDE, N_ ("Outside") },
  { "left", CHIARO_SIDES_LEFT, N_ ("Left") },
  { "right", CHIARO_SIDES_RIGHT, N_ ("Right") },
  { "both", CHIARO_SIDES_BOTH, N_ ("Both") },
  { "none", CHIARO_SIDES_NONE, N_ ("Neither") },
  { 0 },
};

static const ChiaroOption effects[] = {
  { "lightness", CHIARO_APPLY_LIGHTNESS, N_ ("Lightness") },
  { "color", CHIARO_APPLY_COLOR, N_ ("Color") },
  { "multiply", CHIARO_APPLY_MULTIPLY, N_ ("Multiply") },
  { "hue", CHIARO_APPLY_HUE, N_ ("Keep hue") },
  { 0 },
};

static const ChiaroOption bases[] = {
  { "auto", CHIARO_BASE_AUTO, N_ ("Automatic") },
  { "layer", CHIARO_BASE_LAYER, N_ ("A copy of the layer") },
  { "regions", CHIARO_BASE_REGIONS, N_ ("Flat colors in the regions") },
  { 0 },
};

static const ChiaroOption outputs[] = {
  { "shaded", CHIARO_SHADING_SHADED, N_ ("Shaded picture") },
  { "overlay", CHIARO_SHADING_OVERLAY, N_ ("Only light and shadow") },
  { "height", CHIARO_SHADING_HEIGHT, N_ ("Height map") },
  { 0 },
};

static const ChiaroParameter parameters[] = {
  { "curve-type", N_ ("Curve _type"),
    N_ ("Whether the shading has a sharp step at the curves, runs smoothly across them, or fills "
        "the loops, with an edge as soft as the extent"),
    CHIARO_CHOICE (AT (curve_type), curve_types) },
  { "side", N_ ("S_ide"),
    N_ ("Which sides are shaded. Left and right are as seen from a stroke's first anchor. "
        "Automatic is the inside of closed boundary curves, and otherwise both"),
    CHIARO_CHOICE (AT (sides), sides) },
  { "extent", N_ ("E_xtent (0: automatic)"), /* xgettext:no-c-format */
    N_ ("How many pixels the shading reaches from the curves. With 0 that is 3% of the image's "
        "diagonal"),
    CHIARO_DOUBLE (AT (shade.extent), 0, CHIARO_MAX_CANVAS), .slider = { 0, 400, 1 },
    .flags = CHIARO_PARAMETER_IS_LENGTH },
  { "height", N_ ("Hei_ght"),
    N_ ("The lightness (L*) added at the curves, or the percentage of the color. Below 0 it is a "
        "shadow"),
    CHIARO_DOUBLE (AT (shade.height), -100, 100), .default_value = 20, .slider = { -100, 100, 1 } },
  { "profile", .help = "The four numbers from profile-x1 to profile-y2, in a list",
    CHIARO_PROFILE (AT (shade.profile)), .flags = CHIARO_PARAMETER_ONLY_IN_SCENES },
  { "profile-x1", N_ ("Near x"),
    N_ ("Where the profile's first point lies, as a fraction of the extent"),
    CHIARO_DOUBLE (AT (shade.profile[0].x), 0, 1), .default_value = 0.15, .slider = { 0, 1, 0.01 },
    .flags = CHIARO_PARAMETER_NOT_IN_SCENES },
  { "profile-y1", N_ ("Near y"),
    N_ ("The height of the profile's first point, as a fraction of that at the curve"),
    CHIARO_DOUBLE (AT (shade.profile[0].y), 0, 1), .default_value = 1, .slider = { 0, 1, 0.01 },
    .flags = CHIARO_PARAMETER_NOT_IN_SCENES },
  { "profile-x2", N_ ("Far x"),
    N_ ("Where the profile's second point lies, as a fraction of the extent. It counts as at least "
        "the first"),
    CHIARO_DOUBLE (AT (shade.profile[1].x), 0, 1), .default_value = 0.4, .slider = { 0, 1, 0.01 },
    .flags = CHIARO_PARAMETER_NOT_IN_SCENES | CHIARO_PARAMETER_NEW_WORK, .new_work_value = 0.65 },
  { "profile-y2", N_ ("Far y"),
    N_ ("The height of the profile's second point, as a fraction of that at the curve"),
    CHIARO_DOUBLE (AT (shade.profile[1].y), 0, 1), .slider = { 0, 1, 0.01 },
    .flags = CHIARO_PARAMETER_NOT_IN_SCENES },
  { "apply", N_ ("_Apply"),
    N_ ("Whether the shading changes the lightness, mixes toward the color, multiplies by the "
        "ambient color, or keeps colors rich and leans toward the ambient color"),
    CHIARO_CHOICE (AT (apply), effects), .flags = CHIARO_PARAMETER_NEW_WORK,
    .new_work_value = CHIARO_APPLY_HUE },
  { "color", N_ ("Color"), N_ ("The color to mix toward, or that of the highlights"),
    CHIARO_COLOR (AT (shade.color)), .default_text = "white", .sensitive = "! apply {lightness}" },
  { "base", N_ ("Dra_w on"),
    N_ ("What is shaded. Automatic is the first drawable if there is one, and else the regions. "
        "The dialog also takes the regions for a blank layer"),
    CHIARO_CHOICE (AT (base), bases), .flags = CHIARO_PARAMETER_OF_IMAGE,
    .sensitive = "output {shaded}" },
  { "output", N_ ("Out_put"), N_ ("What the new layer shows"),
    CHIARO_CHOICE (AT (output), outputs) },
  { "light", N_ ("Light fro_m"),
    N_ ("Brighten edges that face the light, and darken those that face away"),
    CHIARO_BOOLEAN (AT (light)) },
  { "light-angle", N_ ("A_ngle"),
    N_ ("Where the light comes from, in degrees counterclockwise from the right"),
    CHIARO_DOUBLE (AT (light_angle), -360, 360), .default_value = 135, .slider = { 0, 360, 5 },
    .flags = CHIARO_PARAMETER_IS_ANGLE, .sensitive = "light" },
  { "gap", N_ ("Close gaps up to"),
    N_ ("A stroke that ends within this many pixels of another, short of it or past it, is made to "
        "end on it"),
    CHIARO_DOUBLE (AT (gap), 0, 1000), .default_value = 5, .slider = { 0, 30, 0.5 },
    .flags = CHIARO_PARAMETER_IS_LENGTH | CHIARO_PARAMETER_HAND_DRAWN },
  { "layer-x", .help = "The left edge of the picture that is shaded",
    CHIARO_INTEGER (AT (layer_x), -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE),
    .flags = CHIARO_PARAMETER_ONLY_IN_SCENES },
  { "layer-y", .help = "The top edge of the picture that is shaded",
    CHIARO_INTEGER (AT (layer_y), -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE),
    .flags = CHIARO_PARAMETER_ONLY_IN_SCENES },
  CHIARO_COMMON ("blend-space"),
  CHIARO_COMMON ("dither"),
  CHIARO_COMMON ("export"),
  CHIARO_HIDE_SOURCE (FALSE),
  CHIARO_PHYSICAL_SIZE (FALSE),
  CHIARO_FLATTING,
  { "merge", N_ ("Merge strokes"),
    N_ ("Let shadows that meet run together, and highlights too. Otherwise each curve stops the "
        "shading of the others"),
    COLORIST (merge), .sensitive = "! hold" },
  { "hold", N_ ("Hold to color"),
    N_ ("Shade only the flat color on which each stroke begins. Strokes then merge too"),
    COLORIST (hold) },
  { "under-ink", N_ ("Under the ink"), N_ ("Leave dark line art as it is"), COLORIST (under_ink),
    .sensitive = "output {shaded}" },
  { "ambient", N_ ("Ambient"),
    N_ ("The color that shadows lean toward. A gray leaves them neutral"),
    CHIARO_COLOR (AT (ambient)), .default_text = "#96649f", .flags = CHIARO_PARAMETER_SPARSE,
    .sensitive = "apply {multiply, hue}" },
  { 0 },
};

const ChiaroModeInfo chiaro_shading_info = {
  .name = "shading-curves",
  .label = N_ ("Shading curves"),
  .layer_name = N_ ("Shading"),
  .menu_label = N_ ("Chiaro _Shading Curves..."),
  .dock_label = N_ ("Shade with Cur_ves..."),
  .summary = N_ ("Spread light and shadow from paths or the outline of text"),
  .help = N_ ("Spreads light, shadow or color from each side of paths or text outlines, over a "
              "copy of the selected layer or over flat colors, and adds the result as a new layer. "
              "Every argument after the image may be left out."),
  .parameters = parameters,
};

const ChiaroParameter chiaro_shade_parameters[] = {
  { "extent", CHIARO_DOUBLE (offsetof (ChiaroShade, extent), 0, CHIARO_MAX_CANVAS) },
  { "height", CHIARO_DOUBLE (offsetof (ChiaroShade, height), -100, 100) },
  { "profile", CHIARO_PROFILE (offsetof (ChiaroShade, profile)) },
  { "color", CHIARO_COLOR (offsetof (ChiaroShade, color)) },
  { 0 },
};

const ChiaroParameter chiaro_stroke_parameters[] = {
  { "curve-type", CHIARO_CHOICE (offsetof (ChiaroStroke, curve_type), curve_types) },
  { "side", CHIARO_CHOICE (offsetof (ChiaroStroke, sides), sides) },
  { 0 },
};

const ChiaroParameter chiaro_seed_parameters[] = {
  { "x", CHIARO_COORDINATE (offsetof (ChiaroSeed, point.x)) },
  { "y", CHIARO_COORDINATE (offsetof (ChiaroSeed, point.y)) },
  { "color", CHIARO_COLOR (offsetof (ChiaroSeed, color)) },
  { 0 },
};
