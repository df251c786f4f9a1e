#include "modes/contour/presets.h"
#include "scene/mode.h"

#define AT(member) offsetof (ChiaroSettings, contour.member)

#define BEVELED  "surface {bevel}"
#define CORNERED "(surface {bevel} | ! side {inside})"
#define LIT      "output {lit}"
#define SHARE(at) \
  CHIARO_DOUBLE (at, 0, 1), .slider = { 0, 1, 0.01 }, .flags = CHIARO_PARAMETER_SPARSE

/* clang-format off */
#define MORE_LIGHT(name, label, i, usual_angle, css) \
  { name, label, N_ ("Add another light, with a color of its own"), \
    CHIARO_BOOLEAN (AT (more_lights[i].is_on)), .flags = CHIARO_PARAMETER_SPARSE, \
    .visible = LIT }, \
  { name "-angle", N_ ("Angle"), \
    N_ ("Where the light comes from, in degrees counterclockwise from the right"), \
    CHIARO_DOUBLE (AT (more_lights[i].angle), -360, 360), .default_value = (usual_angle), \
    .slider = { 0, 360, 5 }, .flags = CHIARO_PARAMETER_IS_ANGLE | CHIARO_PARAMETER_SPARSE, \
    .visible = LIT " & " name }, \
  { name "-elevation", N_ ("Elevation"), \
    N_ ("How high the light stands, in degrees above the image"), \
    CHIARO_DOUBLE (AT (more_lights[i].elevation), 0, 90), .default_value = 10, \
    .slider = { 0, 90, 1 }, .flags = CHIARO_PARAMETER_SPARSE, .visible = LIT " & " name }, \
  { name "-color", N_ ("Color"), N_ ("The light’s color. Its opacity is its strength"), \
    CHIARO_COLOR (AT (more_lights[i].color)), .default_text = (css), \
    .flags = CHIARO_PARAMETER_SPARSE, .visible = LIT " & " name }
/* clang-format on */

static const ChiaroOption surfaces[] = {
  { "bevel", CHIARO_SURFACE_BEVEL, N_ ("Bevel") },
  { "inflate", CHIARO_SURFACE_INFLATE, N_ ("Inflate") },
  { 0 },
};

static const ChiaroOption fits[] = {
  { "shape", CHIARO_FIT_SHAPE, N_ ("Each shape") },
  { "all", CHIARO_FIT_ALL, N_ ("The deepest shape") },
  { "letters", CHIARO_FIT_LETTERS, N_ ("The letters") },
  { 0 },
};

static const ChiaroOption sides[] = {
  { "inside", CHIARO_CONTOUR_INSIDE, N_ ("Inside") },
  { "outside", CHIARO_CONTOUR_OUTSIDE, N_ ("Outside") },
  { "both", CHIARO_CONTOUR_BOTH, N_ ("Both") },
  { 0 },
};

static const ChiaroOption joins[] = {
  { "miter", CHIARO_JOIN_MITER, N_ ("Sharp") },
  { "round", CHIARO_JOIN_ROUND, N_ ("Round") },
  { "adaptive", CHIARO_JOIN_ADAPTIVE, N_ ("Mostly sharp") },
  { 0 },
};

static const ChiaroOption caps[] = {
  { "round", CHIARO_CAP_ROUND, N_ ("Round") },
  { "square", CHIARO_CAP_SQUARE, N_ ("Square") },
  { 0 },
};

static const ChiaroOption spreads[] = {
  { "pad", CHIARO_SPREAD_PAD, N_ ("Once") },
  { "repeat", CHIARO_SPREAD_REPEAT, N_ ("Repeat") },
  { "reflect", CHIARO_SPREAD_REFLECT, N_ ("Reflect") },
  { 0 },
};

static const ChiaroOption profiles[] = {
  { "linear", CHIARO_BEVEL_LINEAR, N_ ("Linear") },
  { "truncated", CHIARO_BEVEL_TRUNCATED, N_ ("Truncated") },
  { "round", CHIARO_BEVEL_ROUND, N_ ("Round") },
  { "cove", CHIARO_BEVEL_COVE, N_ ("Cove") },
  { "smooth", CHIARO_BEVEL_SMOOTH, N_ ("Smooth") },
  { "curve", CHIARO_BEVEL_CURVE, N_ ("Curve") },
  { 0 },
};

static const ChiaroOption outputs[] = {
  { "color", CHIARO_OUTPUT_COLOR, N_ ("Color") },
  { "opacity", CHIARO_OUTPUT_OPACITY, N_ ("Feathered") },
  { "lit", CHIARO_OUTPUT_LIT, N_ ("Lit") },
  { "height", CHIARO_OUTPUT_HEIGHT, N_ ("Height map") },
  { "normal", CHIARO_OUTPUT_NORMAL, N_ ("Normal map") },
  { 0 },
};

static const ChiaroOption feathers[] = {
  { "auto", CHIARO_FEATHER_AUTO, N_ ("Automatic") },
  { "color", CHIARO_FEATHER_COLOR, N_ ("The color") },
  { "layer", CHIARO_FEATHER_LAYER, N_ ("The layer’s pixels") },
  { 0 },
};

static const ChiaroOption gradient_bys[] = {
  { "light", CHIARO_GRADIENT_BY_LIGHT, N_ ("The light") },
  { "height", CHIARO_GRADIENT_BY_HEIGHT, N_ ("The contours") },
  { 0 },
};

static const ChiaroParameter parameters[] = {
  { "gradient", N_ ("_Gradient"),
    N_ ("The colors, starting at the outline. The default is the active gradient"),
    .type = CHIARO_PARAMETER_GRADIENT,
    .visible = "output {color} | (output {lit} & ! material & ! (base {layer} & side {inside}))" },
  { "reverse", N_ ("Re_verse"), N_ ("Put the gradient's end at the outline"),
    CHIARO_BOOLEAN (AT (reverse)) },
  { "width", N_ ("_Width (0: automatic)"),
    N_ ("How many pixels the gradient runs. With 0 it runs to the deepest point, or outward by a "
        "tenth of the shape’s size. An inflated shape with a width is a cushion"),
    CHIARO_DOUBLE (AT (width), 0, CHIARO_MAX_COORDINATE), .slider = { 0, 200, 1 },
    .flags = CHIARO_PARAMETER_IS_LENGTH },
  { "fit", N_ ("F_it to"),
    N_ ("With a width of 0: whether each separate shape runs through the whole gradient, or only "
        "the deepest does. Outward, the width can follow the size of the letters"),
    CHIARO_CHOICE (AT (fit), fits), .visible = "width {0}" },
  { "miter-limit", N_ ("_Miter limit (0: none)"),
    N_ ("Squares off the spike behind a sharp notch if it would be longer than this many times its "
        "depth. With 1 such corners are round, and with 0 there is no limit"),
    CHIARO_DOUBLE (AT (miter_limit), 0, 1000), .default_value = 4, .slider = { 0, 10, 0.1 },
    .visible = CORNERED " & ! join {round}" },
  CHIARO_COMMON ("blend-space"),
  CHIARO_COMMON ("dither"),
  { "side", N_ ("S_ide"),
    N_ ("Where the gradient lies. With outside and both, an open stroke is a line that it runs "
        "outward from"),
    CHIARO_CHOICE (AT (side), sides) },
  { "join", N_ ("Corners"),
    N_ ("Whether contours keep a corner sharp, or go round it at an even distance. Adaptive rounds "
        "only the notches that would drive a thorn into a stem"),
    CHIARO_CHOICE (AT (join), joins), .visible = CORNERED },
  { "cap", N_ ("Line ends"), N_ ("The shape of the contours at the ends of open strokes"),
    CHIARO_CHOICE (AT (cap), caps), .visible = "! side {inside}" },
  { "width-scale", N_ ("Share of automatic width"),
    N_ ("Multiplies the automatic width. 0 counts as 1"), CHIARO_DOUBLE (AT (width_scale), 0, 100),
    .default_value = 1, .slider = { 0.01, 3, 0.01 }, .flags = CHIARO_PARAMETER_ZERO_MEANS_DEFAULT,
    .visible = "width {0}" },
  { "spread", N_ ("Spread"),
    N_ ("What follows the gradient’s end: its last color, the gradient again, or its mirror image"),
    CHIARO_CHOICE (AT (spread), spreads) },
  { "offset", N_ ("Offset"), N_ ("Moves the gradient away from the outline by this many widths"),
    CHIARO_DOUBLE (AT (offset), -100, 100), .slider = { -1, 1, 0.01 } },
  { "reach", N_ ("Reach (0: automatic)"),
    N_ ("How many pixels outward the result extends. With 0 that is to the gradient’s end, or four "
        "widths if it repeats"),
    CHIARO_DOUBLE (AT (reach), 0, CHIARO_MAX_CANVAS), .slider = { 0, 400, 1 },
    .flags = CHIARO_PARAMETER_IS_LENGTH, .visible = "! side {inside}" },
  { "profile", N_ ("Profile"),
    N_ ("The bevel’s cross section, which sets how fast the gradient advances"),
    CHIARO_CHOICE (AT (profile), profiles) },
  { "profile-curve", N_ ("Profile curve"),
    N_ ("For the profile “curve”: 2 to 16 points from 0 to 1, as in “0,0 0.3,0.8 1,1”"),
    CHIARO_CURVE (AT (profile_curve)), .default_text = "0,0 1,1",
    .flags = CHIARO_PARAMETER_NO_CONTROL, .visible = "profile {curve}" },
  { "skew-x", N_ ("Skew X"),
    N_ ("Leans the bevel to the right by this many pixels for each pixel of height. From a total "
        "of 1 it folds over"),
    CHIARO_DOUBLE (AT (skew_x), -10, 10), .slider = { -2, 2, 0.01 }, .visible = BEVELED },
  { "skew-y", N_ ("Skew Y"),
    N_ ("Leans the bevel downward by this many pixels for each pixel of height"),
    CHIARO_DOUBLE (AT (skew_y), -10, 10), .slider = { -2, 2, 0.01 }, .visible = BEVELED },
  { "output", N_ ("Out_put"), N_ ("What the new layer shows"),
    CHIARO_CHOICE (AT (output), outputs) },
  { "color", N_ ("Color"), N_ ("The color to feather"), CHIARO_COLOR (AT (color)),
    .default_text = "black", .visible = "output {opacity} & ! base {layer}" },
  { "base", N_ ("Base"),
    N_ ("What is feathered or lit. Automatic feathers the pixels of a source layer inside its "
        "shape, and lights those of flat art"),
    CHIARO_CHOICE (AT (base), feathers), .flags = CHIARO_PARAMETER_OF_IMAGE,
    .visible = "output {opacity} | (output {lit} & side {inside})" },
  { "gradient-by", N_ ("Gradient follows"),
    N_ ("Whether a lit bevel’s gradient runs from shadow to light, or along the contours with "
        "light on top"),
    CHIARO_CHOICE (AT (gradient_by), gradient_bys), .visible = "output {lit} & ! material" },
  { "light-angle", N_ ("Light angle"),
    N_ ("Where the light comes from, in degrees counterclockwise from the right"),
    CHIARO_DOUBLE (AT (light_angle), -360, 360), .default_value = 120, .slider = { 0, 360, 5 },
    .flags = CHIARO_PARAMETER_IS_ANGLE, .visible = "output {lit}" },
  { "light-elevation", N_ ("Light elevation"),
    N_ ("How high the light stands, in degrees above the image"),
    CHIARO_DOUBLE (AT (light_elevation), 0, 90), .default_value = 35, .slider = { 0, 90, 1 },
    .visible = "output {lit}" },
  { "gloss", N_ ("Gloss"), N_ ("The strength and sharpness of highlights"),
    CHIARO_DOUBLE (AT (gloss), 0, 1), .default_value = 0.3, .slider = { 0, 1, 0.01 },
    .visible = "output {lit} & ! material" },
  { "relief", N_ ("Relief"),
    N_ ("The bevel’s height as a multiple of its width, for light and normals. Below 0 it is "
        "sunken"),
    CHIARO_DOUBLE (AT (relief), -10, 10), .default_value = 1, .slider = { -3, 3, 0.05 },
    .visible = "output {lit, normal}" },
  { "preset", N_ ("Preset"),
    N_ ("A named look. It supplies the gradient, and every contour argument that is left at its "
        "default and is not named in override"),
    .type = CHIARO_PARAMETER_PRESET, .list_choices = chiaro_contour_list_presets,
    .flags = CHIARO_PARAMETER_NO_CONTROL },
  CHIARO_COMMON ("export"),
  { "live", N_ ("Apply as live filter"),
    N_ ("Make no new layer, but give the text or layer itself a filter that follows every edit. A "
        "filter that it already has is changed"),
    .type = CHIARO_PARAMETER_SWITCH, .flags = CHIARO_PARAMETER_NO_CONTROL },
  { "override", N_ ("Override"),
    N_ ("The arguments that win over the preset even at their default values, as in “gloss profile "
        "gradient”"),
    .type = CHIARO_PARAMETER_TEXT,
    .flags = CHIARO_PARAMETER_UNSAVED | CHIARO_PARAMETER_NO_CONTROL },
  CHIARO_HIDE_SOURCE (FALSE),
  CHIARO_PHYSICAL_SIZE (FALSE),
  { "surface", N_ ("Surface"),
    N_ ("A bevel has ridges. An inflated shape is round, like a balloon"),
    CHIARO_CHOICE (AT (surface), surfaces), .flags = CHIARO_PARAMETER_SPARSE },
  { "material", N_ ("Material"),
    N_ ("In place of the gradient: a material’s name, such as chrome, gold, glass or jelly, or a "
        "matcap’s file or layer"),
    CHIARO_PICTURE (AT (material)), .list_choices = chiaro_materials_list,
    .flags = CHIARO_PARAMETER_SPARSE | CHIARO_PARAMETER_NO_CONTROL, .visible = "output {lit}" },
  { "material-color", N_ ("Material color"),
    N_ ("With transparent black, the material has its own"), CHIARO_COLOR (AT (material_color)),
    .default_text = "transparent", .flags = CHIARO_PARAMETER_SPARSE,
    .visible = "output {lit} & material" },
  { "roughness", N_ ("Roughness (0: its own)"), N_ ("How far the material blurs what it reflects"),
    SHARE (AT (roughness)), .visible = "output {lit} & material" },
  { "even", N_ ("Even out heights"),
    N_ ("Raises the thin parts of an inflated shape toward the height of its thick ones"),
    SHARE (AT (even)), .visible = "surface {inflate}" },
  { "hollows", N_ ("Darken hollows"),
    N_ ("How dark it is in the folds, and where the shape meets the ground"), SHARE (AT (hollows)),
    .visible = "output {lit}" },
  { "light-color", N_ ("Light color"), N_ ("The light’s color. Its opacity is its strength"),
    CHIARO_COLOR (AT (light_color)), .default_text = "white", .flags = CHIARO_PARAMETER_SPARSE,
    .visible = LIT },
  MORE_LIGHT ("light-2", N_ ("Second light"), 0, 330, "#4db8ff"),
  MORE_LIGHT ("light-3", N_ ("Third light"), 1, 220, "#ff5ca8"),
  { "texture", N_ ("Texture"),
    N_ ("A pattern, a layer or a picture’s file, whose light parts are raised. It is tiled from "
        "the image’s corner"),
    CHIARO_PICTURE (AT (texture)), .flags = CHIARO_PARAMETER_SPARSE | CHIARO_PARAMETER_NO_CONTROL,
    .visible = "output {lit, normal}" },
  { "texture-depth", N_ ("Texture depth"),
    N_ ("How many pixels white stands above black. Foil and brushed steel have a texture of their "
        "own"),
    CHIARO_DOUBLE (AT (texture_depth), -1000, 1000), .default_value = 2, .slider = { -10, 10, 0.1 },
    .flags = CHIARO_PARAMETER_IS_LENGTH | CHIARO_PARAMETER_SPARSE,
    .visible = "output {lit, normal} & (texture | material)" },
  { "texture-scale", N_ ("Texture scale"),
    N_ ("The size of one of the texture’s pixels. 0 counts as 1"),
    CHIARO_DOUBLE (AT (texture_scale), 0, 1000), .default_value = 1, .slider = { 0.05, 4, 0.05 },
    .flags =
        CHIARO_PARAMETER_IS_LENGTH | CHIARO_PARAMETER_ZERO_MEANS_DEFAULT | CHIARO_PARAMETER_SPARSE,
    .visible = "output {lit, normal} & (texture | material)" },
  { "green-down", N_ ("Green points down"),
    N_ ("As DirectX and Unreal have it. Otherwise green points up, as in OpenGL, Unity and Godot"),
    CHIARO_BOOLEAN (AT (green_down)), .flags = CHIARO_PARAMETER_SPARSE,
    .visible = "output {normal}" },
  { "sprite-width", N_ ("Sprite width (0: none)"),
    N_ ("Cuts a sheet into cells, so that sprites that touch are each shaped by themselves"),
    CHIARO_DOUBLE (AT (sprite_width), 0, CHIARO_MAX_CANVAS), .slider = { 0, 256, 1 },
    .flags = CHIARO_PARAMETER_IS_LENGTH | CHIARO_PARAMETER_OF_IMAGE | CHIARO_PARAMETER_SPARSE,
    .visible = "side {inside}" },
  { "sprite-height", N_ ("Sprite height (0: none)"),
    N_ ("Cuts a sheet into cells, so that sprites that touch are each shaped by themselves"),
    CHIARO_DOUBLE (AT (sprite_height), 0, CHIARO_MAX_CANVAS), .slider = { 0, 256, 1 },
    .flags = CHIARO_PARAMETER_IS_LENGTH | CHIARO_PARAMETER_OF_IMAGE | CHIARO_PARAMETER_SPARSE,
    .visible = "side {inside}" },
  CHIARO_FLATTING,
  { 0 },
};

const ChiaroModeInfo chiaro_contour_info = {
  .name = "contour",
  .label = N_ ("Contour gradient"),
  .prefers_svg = TRUE,
  .layer_name = N_ ("Contour"),
  .menu_label = N_ ("C_hiaro Contour Gradient..."),
  .dock_label = N_ ("Fill Paths with Contour _Gradient..."),
  .summary = N_ ("Fill text or paths with a gradient that follows their outline"),
  .help =
      N_ ("Runs a gradient inward from the outline of paths or text layers, keeping corners sharp, "
          "and adds the result as a new layer. Every argument after the image may be left out."),
  .parameters = parameters,
};
