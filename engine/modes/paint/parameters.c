#include "modes/paint/geometry.h"
#include "scene/mode.h"

#define AT(member) offsetof (ChiaroSettings, paint.member)

#define HAS_ENDS "kind {linear, radial, circles, texture}"
#define HAS_ROWS "kind {texture, triangles, lattice, coons, tensor}"
#define HAS_VERTICES \
  "! kind {linear, radial, circles} & ! (kind {texture} & (texture-layer | texture-layer-name))"

/* The lists belong to one shape. */
#define PLACES \
  (CHIARO_PARAMETER_STARTS_DRAFT | CHIARO_PARAMETER_UNSAVED | CHIARO_PARAMETER_NO_CONTROL)

static const ChiaroOption kinds[] = {
  { "linear", CHIARO_PAINT_LINEAR, N_ ("Linear") },
  { "radial", CHIARO_PAINT_RADIAL, N_ ("Radial") },
  { "circles", CHIARO_PAINT_CIRCLES, N_ ("Two circles") },
  { "texture", CHIARO_PAINT_TEXTURE, N_ ("Texture") },
  { "triangles", CHIARO_PAINT_TRIANGLES, N_ ("Free triangles") },
  { "lattice", CHIARO_PAINT_LATTICE, N_ ("Triangle lattice") },
  { "coons", CHIARO_PAINT_COONS, N_ ("Coons patches") },
  { "tensor", CHIARO_PAINT_TENSOR, N_ ("Tensor patches") },
  { "paths", CHIARO_PAINT_PATHS, N_ ("Strokes as patches") },
  { 0 },
};

static const ChiaroOption spreads[] = {
  { "pad", CHIARO_SPREAD_PAD, N_ ("Pad") },
  { "repeat", CHIARO_SPREAD_REPEAT, N_ ("Repeat") },
  { "reflect", CHIARO_SPREAD_REFLECT, N_ ("Reflect") },
  { 0 },
};

static const ChiaroParameter parameters[] = {
  { "kind", N_ ("_Kind"),
    N_ ("A gradient, a texture or a mesh that fills the shape; or the strokes themselves, as "
        "triangles and patches"),
    CHIARO_CHOICE (AT (kind), kinds) },
  { "gradient", N_ ("_Gradient"),
    N_ ("The gradient, which also colors any vertices that have no color of their own. The default "
        "is the active gradient"),
    .type = CHIARO_PARAMETER_GRADIENT },
  { "reverse", N_ ("Re_verse"), N_ ("Run the gradient backward"), CHIARO_BOOLEAN (AT (reverse)) },
  { "points", N_ ("Points"),
    N_ ("Where the paint lies. Linear: “x, y; x, y”. Radial: “x, y, radius”, and then the focus. "
        "Circles: “x, y, radius; x, y, radius”. Texture: its upper left, upper right and lower "
        "left corners. A mesh: its points, row by row. The default fits the shape"),
    .type = CHIARO_PARAMETER_TEXT, .flags = PLACES },
  { "colors", N_ ("Colors"),
    N_ ("A CSS color, or a position in the gradient, for each vertex, as in “red; #08f; 0.5”. By "
        "default the gradient runs across them"),
    .type = CHIARO_PARAMETER_TEXT, .flags = PLACES },
  { "transform", N_ ("Transform"),
    N_ ("From the points to the image: the six numbers of SVG's matrix()"),
    .type = CHIARO_PARAMETER_TEXT, .flags = PLACES },
  { "angle", N_ ("_Angle"),
    N_ ("Which way an automatic gradient runs, in degrees counterclockwise from the right"),
    CHIARO_DOUBLE (AT (angle), -360, 360), .slider = { -180, 180, 1 },
    .flags = CHIARO_PARAMETER_IS_ANGLE },
  { "spread", N_ ("Spread"), N_ ("What lies beyond the ends of a gradient or a texture"),
    CHIARO_CHOICE (AT (spread), spreads), .visible = HAS_ENDS },
  { "extend-start", N_ ("Extend start"), N_ ("Pad before the start, rather than leave that empty"),
    CHIARO_BOOLEAN (AT (extend_start)), .default_value = TRUE, .visible = HAS_ENDS,
    .sensitive = "spread {pad}" },
  { "extend-end", N_ ("E_xtend end"), N_ ("Pad beyond the end, rather than leave that empty"),
    CHIARO_BOOLEAN (AT (extend_end)), .default_value = TRUE, .visible = HAS_ENDS,
    .sensitive = "spread {pad}" },
  { "rows", N_ ("Ro_ws"), N_ ("How many cells a mesh has from top to bottom"),
    CHIARO_INTEGER (AT (rows), 1, CHIARO_MAX_PAINT_ROWS), .default_value = 3,
    .slider = { 1, 16, 1 }, .visible = HAS_ROWS },
  { "columns", N_ ("Colum_ns"), N_ ("How many cells a mesh has from left to right"),
    CHIARO_INTEGER (AT (columns), 1, CHIARO_MAX_PAINT_ROWS), .default_value = 3,
    .slider = { 1, 16, 1 }, .visible = HAS_ROWS },
  { "bicubic", N_ ("B_icubic"), N_ ("Let colors run smoothly from patch to patch, with no crease"),
    CHIARO_BOOLEAN (AT (bicubic)), .flags = CHIARO_PARAMETER_NEW_WORK, .new_work_value = TRUE,
    .visible = "kind {coons, tensor, paths}" },
  { "straight-alpha", N_ ("Mix opacity apart, as SVG does"),
    N_ ("Let a transparent vertex's color show in the mesh round it"),
    CHIARO_BOOLEAN (AT (straight_alpha)),
    .visible = "kind {triangles, lattice, coons, tensor, paths}" },
  { "clip", N_ ("Clip to the shape"), N_ ("Show only the part of a mesh that lies in the shape"),
    CHIARO_BOOLEAN (AT (clip)), .default_value = TRUE,
    .visible = "kind {triangles, lattice, coons, tensor}" },
  CHIARO_LAYER ("color-layer",
                N_ ("Sa_mple layer"),
                N_ ("Take each vertex's color from this layer instead"),
                0,
                HAS_VERTICES),
  CHIARO_LAYER ("texture-layer",
                N_ ("Texture"),
                N_ ("The layer that a texture shows. Without one, it shows the colors"),
                0,
                "kind {texture}"),
  CHIARO_COMMON ("blend-space"),
  CHIARO_COMMON ("dither"),
  CHIARO_COMMON ("export"),
  CHIARO_HIDE_SOURCE (FALSE),
  CHIARO_PHYSICAL_SIZE (FALSE),
  CHIARO_FLATTING,
  { "fit-outline", N_ ("Follow the outline"),
    N_ ("Bend automatic patches to the shape’s outline, rather than fill its box"),
    CHIARO_BOOLEAN (AT (fit_outline)), .flags = CHIARO_PARAMETER_SPARSE | CHIARO_PARAMETER_NEW_WORK,
    .new_work_value = TRUE, .visible = "kind {coons, tensor}" },
  { 0 },
};

const ChiaroModeInfo chiaro_paint_info = {
  .name = "paint",
  .label = N_ ("Paint"),
  .layer_name = N_ ("Paint"),
  .menu_label = N_ ("Chiaro _Paint..."),
  .dock_label = N_ ("Fill Paths with Pa_int..."),
  .summary = N_ ("Fill text or paths with a linear, radial or mesh gradient"),
  .help = N_ ("Fills paths or text with one of the gradients of SVG or the shadings of PDF, and "
              "adds the result as a new layer. Every argument after the image may be left out."),
  .parameters = parameters,
};
