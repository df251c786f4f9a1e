#include "scene/mode.h"

#define AT(member) offsetof (ChiaroSettings, style.member)

static const ChiaroParameter parameters[] = {
  { "style", N_ ("Style"),
    N_ ("The name of a built-in or saved style, the path of a style’s file, or its JSON text. The "
        "default is the first built-in style"),
    .type = CHIARO_PARAMETER_TEXT, .flags = CHIARO_PARAMETER_NO_CONTROL },
  { "live", N_ ("Apply as live filter"),
    N_ ("Make no new layer, but give the text or layer itself a filter that follows every edit. A "
        "filter that it already has is changed"),
    .type = CHIARO_PARAMETER_SWITCH, .flags = CHIARO_PARAMETER_NO_CONTROL },
  CHIARO_COMMON ("export"),
  CHIARO_HIDE_SOURCE (TRUE),
  { "scale", N_ ("Scale"), N_ ("Multiplies all the style’s lengths"),
    CHIARO_DOUBLE (AT (scale), 1e-3, 1000), .default_value = 1, .slider = { 0.1, 3, 0.01 } },
  { "main-color", N_ ("Main color"),
    N_ ("A CSS color to shift the whole style to, keeping its shading"),
    .type = CHIARO_PARAMETER_TEXT,
    .flags = CHIARO_PARAMETER_UNSAVED | CHIARO_PARAMETER_NO_CONTROL },
  { "font-size", N_ ("Font size"),
    N_ ("That of the text, in pixels. With 0 it is guessed from the height of the shapes"),
    CHIARO_DOUBLE (AT (font_size), 0, CHIARO_MAX_COORDINATE),
    .flags = CHIARO_PARAMETER_IS_LENGTH | CHIARO_PARAMETER_ONLY_IN_SCENES },
  CHIARO_PHYSICAL_SIZE (TRUE),
  { "image-resolution", N_ ("Exported images (0: none)"),
    N_ ("Unless 0, an export has contours, bevels and shaded sides as images with this many pixels "
        "in an inch, each clipped by its true outline. That is far smaller than their faces"),
    CHIARO_DOUBLE (AT (image_resolution), 0, 9600), .flags = CHIARO_PARAMETER_NO_CONTROL },
  CHIARO_COMMON ("fill-rule"),
  CHIARO_COMMON ("blend-space"),
  CHIARO_COMMON ("dither"),
  CHIARO_FLATTING,
  { 0 },
};

const ChiaroModeInfo chiaro_style_info = {
  .name = "style",
  .label = N_ ("Style"),
  .prefers_svg = TRUE,
  .is_for_layers = TRUE,
  .layer_name = N_ ("Style"),
  .menu_label = N_ ("Chiaro St_yle..."),
  .dock_label = N_ ("Give Paths a Chiaro St_yle..."),
  .summary = N_ ("Give text or shapes a finished look, with outlines, bevels and shadows"),
  .help =
      N_ ("Draws a style, which is a stack of effects, on text, paths, layers or the selection, "
          "and adds the result as a new layer. Every argument after the image may be left out."),
  .parameters = parameters,
};
