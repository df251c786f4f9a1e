/* The parameters that belong to no mode. */
#include "geometry/shape.h"
#include "scene/parameter.h"

static const ChiaroOption blend_spaces[] = {
  { "perceptual", CHIARO_BLEND_PERCEPTUAL, N_ ("Perceptual RGB") },
  { "linear", CHIARO_BLEND_LINEAR, N_ ("Linear RGB") },
  { "oklab", CHIARO_BLEND_OKLAB, N_ ("Oklab") },
  { 0 },
};

static const ChiaroOption blend_modes[] = {
  { "normal", CHIARO_BLEND_MODE_NORMAL, N_ ("Normal") },
  { "multiply", CHIARO_BLEND_MODE_MULTIPLY, N_ ("Multiply") },
  { "screen", CHIARO_BLEND_MODE_SCREEN, N_ ("Screen") },
  { "overlay", CHIARO_BLEND_MODE_OVERLAY, N_ ("Overlay") },
  { "darken", CHIARO_BLEND_MODE_DARKEN, N_ ("Darken") },
  { "lighten", CHIARO_BLEND_MODE_LIGHTEN, N_ ("Lighten") },
  { "color-dodge", CHIARO_BLEND_MODE_COLOR_DODGE, N_ ("Color dodge") },
  { "color-burn", CHIARO_BLEND_MODE_COLOR_BURN, N_ ("Color burn") },
  { "hard-light", CHIARO_BLEND_MODE_HARD_LIGHT, N_ ("Hard light") },
  { "soft-light", CHIARO_BLEND_MODE_SOFT_LIGHT, N_ ("Soft light") },
  { "difference", CHIARO_BLEND_MODE_DIFFERENCE, N_ ("Difference") },
  { "exclusion", CHIARO_BLEND_MODE_EXCLUSION, N_ ("Exclusion") },
  { "hue", CHIARO_BLEND_MODE_HUE, N_ ("Hue") },
  { "saturation", CHIARO_BLEND_MODE_SATURATION, N_ ("Saturation") },
  { "color", CHIARO_BLEND_MODE_COLOR, N_ ("Color") },
  { "luminosity", CHIARO_BLEND_MODE_LUMINOSITY, N_ ("Luminosity") },
  { 0 },
};

static const ChiaroOption fill_rules[] = {
  { "even-odd", CHIARO_FILL_EVEN_ODD, NULL },
  { "nonzero", CHIARO_FILL_NONZERO, NULL },
  { 0 },
};

static const ChiaroOption colorings[] = {
  { "rgb", CHIARO_COLORING_RGB, NULL },
  { "hsv-ccw", CHIARO_COLORING_HSV_CCW, NULL },
  { "hsv-cw", CHIARO_COLORING_HSV_CW, NULL },
  { "premultiplied", CHIARO_COLORING_PREMULTIPLIED, NULL },
  { 0 },
};

static const ChiaroOption easings[] = {
  { "linear", CHIARO_EASING_LINEAR, NULL },
  { "curved", CHIARO_EASING_CURVED, NULL },
  { "sine", CHIARO_EASING_SINE, NULL },
  { "sphere-increasing", CHIARO_EASING_SPHERE_INCREASING, NULL },
  { "sphere-decreasing", CHIARO_EASING_SPHERE_DECREASING, NULL },
  { "step", CHIARO_EASING_STEP, NULL },
  { 0 },
};

static const ChiaroOption *
list_modes (void)
{
  static ChiaroOption modes[CHIARO_N_MODES + 1];
  static gsize        is_filled;

  if (g_once_init_enter (&is_filled))
    {
      for (int mode = 0; mode < CHIARO_N_MODES; mode++)
        modes[mode] = (ChiaroOption) { chiaro_mode_get_info (mode)->name, mode,
                                       chiaro_mode_get_info (mode)->label };
      g_once_init_leave (&is_filled, TRUE);
    }

  return modes;
}

const ChiaroParameter chiaro_common_parameters[] = {
  { "mode", N_ ("Mod_e"), N_ ("The kind of shading"), .type = CHIARO_PARAMETER_CHOICE,
    .offset = offsetof (ChiaroSettings, mode), .list_choices = list_modes,
    .max = CHIARO_N_MODES - 1 },
  { "blend-space", N_ ("_Blend space"), N_ ("The color space in which colors mix"),
    CHIARO_CHOICE (offsetof (ChiaroSettings, blend_space), blend_spaces) },
  { "dither", N_ ("_Dither"), N_ ("Hide bands in 8-bit images"),
    CHIARO_BOOLEAN (offsetof (ChiaroSettings, dither)), .default_value = TRUE },
  { 0 },
};

const ChiaroParameter chiaro_canvas_parameters[] = {
  { "width", CHIARO_INTEGER (offsetof (ChiaroSettings, width), 1, CHIARO_MAX_CANVAS) },
  { "height", CHIARO_INTEGER (offsetof (ChiaroSettings, height), 1, CHIARO_MAX_CANVAS) },
  { 0 },
};

const ChiaroParameter chiaro_compositing_parameters[] = {
  { "visible", CHIARO_BOOLEAN (offsetof (ChiaroCompositing, visible)) },
  { "opacity", CHIARO_DOUBLE (offsetof (ChiaroCompositing, opacity), 0, 1) },
  { "blend-mode", N_ ("Blend mode"), N_ ("How it mixes with what is below it"),
    CHIARO_CHOICE (offsetof (ChiaroCompositing, blend_mode), blend_modes) },
  { "locked", CHIARO_BOOLEAN (offsetof (ChiaroCompositing, locked)),
    .flags = CHIARO_PARAMETER_SPARSE },
  { 0 },
};

const ChiaroParameter chiaro_shape_parameters[] = {
  { "fill-rule", CHIARO_CHOICE (offsetof (ChiaroShape, fill_rule), fill_rules) },
  { 0 },
};

const ChiaroParameter chiaro_area_parameters[] = {
  { "ink", CHIARO_BOOLEAN (offsetof (ChiaroFlatArea, is_ink)) },
  { "merged", CHIARO_BOOLEAN (offsetof (ChiaroFlatArea, is_merged)) },
  { "rise", CHIARO_DOUBLE (offsetof (ChiaroFlatArea, rise), 0, 10), .default_value = 1 },
  { 0 },
};

const ChiaroParameter chiaro_box_parameters[] = {
  { "left", CHIARO_COORDINATE (offsetof (ChiaroBox, x0)) },
  { "top", CHIARO_COORDINATE (offsetof (ChiaroBox, y0)) },
  { "right", CHIARO_COORDINATE (offsetof (ChiaroBox, x1)) },
  { "bottom", CHIARO_COORDINATE (offsetof (ChiaroBox, y1)) },
  { 0 },
};

const ChiaroParameter chiaro_segment_parameters[] = {
  { "left", CHIARO_DOUBLE (offsetof (ChiaroSegment, left), 0, 1) },
  { "middle", CHIARO_DOUBLE (offsetof (ChiaroSegment, middle), 0, 1) },
  { "right", CHIARO_DOUBLE (offsetof (ChiaroSegment, right), 0, 1) },
  { "left-color", CHIARO_COLOR (offsetof (ChiaroSegment, left_color)) },
  { "right-color", CHIARO_COLOR (offsetof (ChiaroSegment, right_color)) },
  { "easing", CHIARO_CHOICE (offsetof (ChiaroSegment, easing), easings) },
  { "coloring", CHIARO_CHOICE (offsetof (ChiaroSegment, coloring), colorings) },
  { 0 },
};
