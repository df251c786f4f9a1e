#include "scene/settings.h"

#include "geometry/shape.h"
#include "modes/contour/bevel-curve.h"
#include "modes/paint/geometry.h"
#include "modes/shading/shading.h"

/* The extent of shading curves that their paper proposes, as a share of the canvas's diagonal. */
#define USUAL_EXTENT 0.03

/* In px. Chosen. */
#define MAX_GAP 1000

#define BOOLEAN(name, type, member) \
  { name, CHIARO_PARAMETER_BOOLEAN, offsetof (type, member), 0, 0, NULL }
#define COLOR(name, type, member) \
  { name, CHIARO_PARAMETER_COLOR, offsetof (type, member), 0, 0, NULL }
#define INT(name, type, member, min, max) \
  { name, CHIARO_PARAMETER_INT, offsetof (type, member), min, max, NULL }
#define DOUBLE(name, type, member, min, max) \
  { name, CHIARO_PARAMETER_DOUBLE, offsetof (type, member), min, max, NULL }
#define CHOICE(name, type, member, names) \
  { name, CHIARO_PARAMETER_CHOICE, offsetof (type, member), 0, G_N_ELEMENTS (names) - 2, names }

/* In the order of ChiaroShadeFlags. */
#define SHADE_FIELDS(type, prefix)                                                          \
  DOUBLE ("extent", type, prefix extent, 0, CHIARO_MAX_CANVAS),                             \
      DOUBLE ("height", type, prefix height, -100, 100),                                    \
      { "profile", CHIARO_PARAMETER_PROFILE, offsetof (type, prefix profile), 0, 1, NULL }, \
      COLOR ("color", type, prefix color)

static const char *const modes[] = { "contour", "diffusion-mesh", "shading-curves",
                                     "blend",   "paint",          NULL };
static const char *const paint_kinds[] = { "linear",  "radial", "circles", "texture", "triangles",
                                           "lattice", "coons",  "tensor",  "paths",   NULL };
static const char *const directions[] = { "across", "along", NULL };
static const char *const curve_types[] = { "boundary", "slope", NULL };
static const char *const sides[] = { "auto",   "left",    "right", "both",
                                     "inside", "outside", "none",  NULL };
static const char *const applies[] = { "lightness", "color", NULL };
static const char *const bases[] = { "auto", "layer", "regions", NULL };
static const char *const shading_outputs[] = { "shaded", "overlay", "height", NULL };
static const char *const edges[] = { "linear", "smooth", NULL };
static const char *const blend_spaces[] = { "perceptual", "linear", "oklab", NULL };
static const char *const fits[] = { "shape", "all", "letters", NULL };
static const char *const contour_sides[] = { "inside", "outside", "both", NULL };
static const char *const joins[] = { "miter", "round", "adaptive", NULL };
static const char *const caps[] = { "round", "square", NULL };
static const char *const spreads[] = { "pad", "repeat", "reflect", NULL };
static const char *const profiles[] = { "linear", "truncated", "round", "cove",
                                        "smooth", "curve",     NULL };
static const char *const contour_outputs[] = {
  "color", "opacity", "lit", "height", "normal", NULL
};
static const char *const feathers[] = { "auto", "color", "layer", NULL };
static const char *const gradient_bys[] = { "light", "height", NULL };
static const char *const fill_rules[] = { "even-odd", "nonzero", NULL };
static const char *const colorings[] = { "rgb", "hsv-ccw", "hsv-cw", "premultiplied", NULL };
static const char *const easings[] = {
  "linear", "curved", "sine", "sphere-increasing", "sphere-decreasing", "step", NULL
};

const ChiaroParameter chiaro_canvas_parameters[] = {
  INT ("width", ChiaroSettings, width, 1, CHIARO_MAX_CANVAS),
  INT ("height", ChiaroSettings, height, 1, CHIARO_MAX_CANVAS),
  { 0 },
};

const ChiaroParameter chiaro_common_parameters[] = {
  CHOICE ("mode", ChiaroSettings, mode, modes),
  CHOICE ("blend-space", ChiaroSettings, blend_space, blend_spaces),
  BOOLEAN ("dither", ChiaroSettings, dither),
  { 0 },
};

static const char *const blend_modes[] = { "normal",     "multiply",   "screen",      "overlay",
                                           "darken",     "lighten",    "color-dodge", "color-burn",
                                           "hard-light", "soft-light", "difference",  "exclusion",
                                           "hue",        "saturation", "color",       "luminosity",
                                           NULL };

const ChiaroParameter chiaro_compositing_parameters[] = {
  BOOLEAN ("visible", ChiaroCompositing, visible),
  DOUBLE ("opacity", ChiaroCompositing, opacity, 0, 1),
  CHOICE ("blend-mode", ChiaroCompositing, blend_mode, blend_modes),
  { 0 },
};

const ChiaroParameter chiaro_contour_parameters[] = {
  BOOLEAN ("reverse", ChiaroContourSettings, reverse),
  DOUBLE ("width", ChiaroContourSettings, width, 0, CHIARO_MAX_COORDINATE),
  CHOICE ("fit", ChiaroContourSettings, fit, fits),
  DOUBLE ("miter-limit", ChiaroContourSettings, miter_limit, 0, 1000),
  CHOICE ("side", ChiaroContourSettings, side, contour_sides),
  CHOICE ("join", ChiaroContourSettings, join, joins),
  CHOICE ("cap", ChiaroContourSettings, cap, caps),
  DOUBLE ("width-scale", ChiaroContourSettings, width_scale, 0, 100),
  CHOICE ("spread", ChiaroContourSettings, spread, spreads),
  DOUBLE ("offset", ChiaroContourSettings, offset, -100, 100),
  DOUBLE ("reach", ChiaroContourSettings, reach, 0, CHIARO_MAX_CANVAS),
  CHOICE ("profile", ChiaroContourSettings, profile, profiles),
  { "profile-curve", CHIARO_PARAMETER_CURVE, offsetof (ChiaroContourSettings, profile_curve), 0, 1,
    NULL },
  DOUBLE ("skew-x", ChiaroContourSettings, skew_x, -10, 10),
  DOUBLE ("skew-y", ChiaroContourSettings, skew_y, -10, 10),
  CHOICE ("output", ChiaroContourSettings, output, contour_outputs),
  COLOR ("color", ChiaroContourSettings, color),
  CHOICE ("base", ChiaroContourSettings, base, feathers),
  CHOICE ("gradient-by", ChiaroContourSettings, gradient_by, gradient_bys),
  DOUBLE ("light-angle", ChiaroContourSettings, light_angle, -360, 360),
  DOUBLE ("light-elevation", ChiaroContourSettings, light_elevation, 0, 90),
  DOUBLE ("gloss", ChiaroContourSettings, gloss, 0, 1),
  DOUBLE ("relief", ChiaroContourSettings, relief, -10, 10),
  { 0 },
};

const ChiaroContourSettings chiaro_contour_defaults = {
  .miter_limit = 4,
  .width_scale = 1,
  .profile_curve = { 2, { { 0, 0 }, { 1, 1 } } },
  .color = { 0, 0, 0, 1 },
  .light_angle = 120,
  .light_elevation = 35,
  .gloss = 0.3,
  .relief = 1,
};

const ChiaroParameter chiaro_mesh_parameters[] = {
  DOUBLE ("weld", ChiaroMeshSettings, weld, 0, MAX_GAP),
  CHOICE ("edges", ChiaroMeshSettings, edges, edges),
  { 0 },
};

const ChiaroParameter chiaro_shading_parameters[] = {
  CHOICE ("curve-type", ChiaroShadingSettings, curve_type, curve_types),
  CHOICE ("side", ChiaroShadingSettings, sides, sides),
  SHADE_FIELDS (ChiaroShadingSettings, shade.),
  CHOICE ("apply", ChiaroShadingSettings, apply, applies),
  CHOICE ("base", ChiaroShadingSettings, base, bases),
  CHOICE ("output", ChiaroShadingSettings, output, shading_outputs),
  BOOLEAN ("light", ChiaroShadingSettings, light),
  DOUBLE ("light-angle", ChiaroShadingSettings, light_angle, -360, 360),
  DOUBLE ("gap", ChiaroShadingSettings, gap, 0, MAX_GAP),
  INT ("layer-x", ChiaroShadingSettings, layer_x, -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE),
  INT ("layer-y", ChiaroShadingSettings, layer_y, -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE),
  { 0 },
};

const ChiaroParameter chiaro_blend_parameters[] = {
  CHOICE ("direction", ChiaroBlendSettings, direction, directions),
  BOOLEAN ("reverse", ChiaroBlendSettings, reverse),
  BOOLEAN ("flip", ChiaroBlendSettings, flip),
  DOUBLE ("width", ChiaroBlendSettings, width, 0, CHIARO_MAX_CANVAS),
  { 0 },
};

const ChiaroParameter chiaro_paint_parameters[] = {
  CHOICE ("kind", ChiaroPaintSettings, kind, paint_kinds),
  BOOLEAN ("reverse", ChiaroPaintSettings, reverse),
  DOUBLE ("angle", ChiaroPaintSettings, angle, -360, 360),
  CHOICE ("spread", ChiaroPaintSettings, spread, spreads),
  BOOLEAN ("extend-start", ChiaroPaintSettings, extend_start),
  BOOLEAN ("extend-end", ChiaroPaintSettings, extend_end),
  INT ("rows", ChiaroPaintSettings, rows, 1, CHIARO_MAX_PAINT_ROWS),
  INT ("columns", ChiaroPaintSettings, columns, 1, CHIARO_MAX_PAINT_ROWS),
  BOOLEAN ("bicubic", ChiaroPaintSettings, bicubic),
  BOOLEAN ("straight-alpha", ChiaroPaintSettings, straight_alpha),
  BOOLEAN ("clip", ChiaroPaintSettings, clip),
  { 0 },
};

const ChiaroParameter chiaro_shade_parameters[] = { SHADE_FIELDS (ChiaroShade, ), { 0 } };

const ChiaroParameter chiaro_stroke_parameters[] = {
  CHOICE ("curve-type", ChiaroStroke, curve_type, curve_types),
  CHOICE ("side", ChiaroStroke, sides, sides),
  { 0 },
};

const ChiaroParameter chiaro_seed_parameters[] = {
  DOUBLE ("x", ChiaroSeed, point.x, -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE),
  DOUBLE ("y", ChiaroSeed, point.y, -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE),
  COLOR ("color", ChiaroSeed, color),
  { 0 },
};

const ChiaroParameter chiaro_shape_parameters[] = {
  CHOICE ("fill-rule", ChiaroShape, fill_rule, fill_rules),
  { 0 },
};

const ChiaroParameter chiaro_box_parameters[] = {
  DOUBLE ("left", ChiaroBox, x0, -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE),
  DOUBLE ("top", ChiaroBox, y0, -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE),
  DOUBLE ("right", ChiaroBox, x1, -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE),
  DOUBLE ("bottom", ChiaroBox, y1, -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE),
  { 0 },
};

const ChiaroParameter chiaro_segment_parameters[] = {
  DOUBLE ("left", ChiaroSegment, left, 0, 1),
  DOUBLE ("middle", ChiaroSegment, middle, 0, 1),
  DOUBLE ("right", ChiaroSegment, right, 0, 1),
  COLOR ("left-color", ChiaroSegment, left_color),
  COLOR ("right-color", ChiaroSegment, right_color),
  CHOICE ("easing", ChiaroSegment, easing, easings),
  CHOICE ("coloring", ChiaroSegment, coloring, colorings),
  { 0 },
};

gboolean
chiaro_parameter_check_range (const ChiaroParameter *field,
                              double                 value,
                              const char            *place,
                              GError               **error)
{
  if (value >= field->min && value <= field->max)
    return TRUE;

  return chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("%s is %.10g, but must be from %.10g to %.10g."), place, value, field->min,
                      field->max);
}

static gboolean
check_field (const ChiaroParameter *field, gconstpointer member, const char *place, GError **error)
{
  const double *numbers = member;

  switch (field->type)
    {
    case CHIARO_PARAMETER_BOOLEAN:
      return TRUE;
    case CHIARO_PARAMETER_COLOR:
      return chiaro_color_is_valid (*(const ChiaroColor *) member) ||
             chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s is not a color."), place);
    case CHIARO_PARAMETER_PROFILE:
      for (int i = 0; i < 4; i++)
        if (! chiaro_parameter_check_range (field, numbers[i], place, error))
          return FALSE;
      return TRUE;
    case CHIARO_PARAMETER_CURVE:
      return chiaro_bevel_curve_check (member, place, error);
    default:
      return chiaro_parameter_check_range (
          field, field->type == CHIARO_PARAMETER_DOUBLE ? *numbers : *(const int *) member, place,
          error);
    }
}

gboolean
chiaro_parameters_check (const ChiaroParameter *fields,
                         gconstpointer          values,
                         const char            *prefix,
                         GError               **error)
{
  for (const ChiaroParameter *field = fields; field->name; field++)
    {
      g_autofree char *place = g_strconcat (prefix, field->name, NULL);

      if (! check_field (field, (const char *) values + field->offset, place, error))
        return FALSE;
    }

  return TRUE;
}

gboolean
chiaro_settings_check (const ChiaroSettings *settings, GError **error)
{
  return chiaro_parameters_check (chiaro_canvas_parameters, settings, "", error) &&
         chiaro_parameters_check (chiaro_common_parameters, settings, "", error) &&
         chiaro_parameters_check (chiaro_contour_parameters, &settings->contour, "contour.",
                                  error) &&
         chiaro_parameters_check (chiaro_paint_parameters, &settings->paint, "paint.", error) &&
         chiaro_parameters_check (chiaro_mesh_parameters, &settings->mesh, "diffusion-mesh.",
                                  error) &&
         chiaro_parameters_check (chiaro_shading_parameters, &settings->shading, "shading-curves.",
                                  error) &&
         chiaro_parameters_check (chiaro_blend_parameters, &settings->blend, "blend.", error);
}

void
chiaro_parameters_copy_changes (const ChiaroParameter *fields,
                                gconstpointer          usual,
                                gconstpointer          values,
                                gpointer               target)
{
  static const gsize sizes[] = {
    [CHIARO_PARAMETER_BOOLEAN] = sizeof (gboolean),
    [CHIARO_PARAMETER_INT] = sizeof (int),
    [CHIARO_PARAMETER_DOUBLE] = sizeof (double),
    [CHIARO_PARAMETER_CHOICE] = sizeof (int),
    [CHIARO_PARAMETER_COLOR] = sizeof (ChiaroColor),
    [CHIARO_PARAMETER_PROFILE] = sizeof (ChiaroPoint[2]),
    [CHIARO_PARAMETER_CURVE] = sizeof (ChiaroBevelCurve),
  };

  for (const ChiaroParameter *field = fields; field->name; field++)
    {
      const char *member = (const char *) values + field->offset;
      const char *model = (const char *) usual + field->offset;

      if (field->type == CHIARO_PARAMETER_CURVE
              ? ! chiaro_bevel_curve_equal ((gconstpointer) member, (gconstpointer) model)
              : memcmp (member, model, sizes[field->type]) != 0)
        memcpy ((char *) target + field->offset, member, sizes[field->type]);
    }
}

ChiaroShade
chiaro_settings_get_usual_shade (const ChiaroSettings *settings)
{
  ChiaroShade shade = settings->shading.shade;

  if (shade.extent == 0)
    shade.extent = USUAL_EXTENT * hypot (settings->width, settings->height);

  return shade;
}

void
chiaro_settings_scale (ChiaroSettings *settings, double scale)
{
  settings->contour.width = MIN (settings->contour.width * scale, CHIARO_MAX_COORDINATE);
  settings->contour.reach = MIN (settings->contour.reach * scale, CHIARO_MAX_CANVAS);
  settings->blend.width = MIN (settings->blend.width * scale, CHIARO_MAX_CANVAS);
  settings->mesh.weld = MIN (settings->mesh.weld * scale, MAX_GAP);
  settings->shading.gap = MIN (settings->shading.gap * scale, MAX_GAP);
  settings->shading.shade.extent = MIN (settings->shading.shade.extent * scale, CHIARO_MAX_CANVAS);
}

void
chiaro_settings_init (ChiaroSettings *settings, int width, int height)
{
  *settings = (ChiaroSettings) {
    .width = width,
    .height = height,
    .dither = TRUE,
    .contour = chiaro_contour_defaults,
    .mesh = { .weld = 3 },
    .shading = { .shade = { .height = 20,
                            .profile = { { 0.15, 1 }, { 0.4, 0 } },
                            .color = { 1, 1, 1, 1 } },
                 .light_angle = 135,
                 .gap = 5 },
    .paint = { .extend_start = TRUE, .extend_end = TRUE, .rows = 3, .columns = 3, .clip = TRUE },
  };
}
