#include "plugin/procedures/paint-arguments.h"

#include "modes/paint/fit.h"
#include "plugin/sources/picture.h"
#include "ui/settings.h"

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

/* They belong to one shape, so they are not among the last values. */
static void
declare_lists (const ChiaroTarget *target)
{
  GParamFlags flags = G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE;

  CHIARO_DECLARE (
      target, string, "points", _ ("Points"),
      _ ("Where the paint lies. Linear: “x, y; x, y”. Radial: “x, y, radius”, and then the focus. "
         "Circles: “x, y, radius; x, y, radius”. Texture: its upper left, upper right and lower "
         "left "
         "corners. A mesh: its points, row by row. The default fits the shape"),
      "", flags);

  CHIARO_DECLARE (
      target, string, "colors", _ ("Colors"),
      _ ("A CSS color, or a position in the gradient, for each vertex, as in “red; #08f; "
         "0.5”. By default the gradient runs across them"),
      "", flags);

  CHIARO_DECLARE (target, string, "transform", _ ("Transform"),
                  _ ("From the points to the image: the six numbers of SVG's matrix()"), "", flags);
}

static void
declare_mesh (const ChiaroTarget *target)
{
  CHIARO_DECLARE (target, int, "rows", _ ("Ro_ws"),
                  _ ("How many cells a mesh has from top to bottom"), 1, CHIARO_MAX_PAINT_ROWS, 3,
                  G_PARAM_READWRITE);
  CHIARO_DECLARE (target, int, "columns", _ ("Colum_ns"),
                  _ ("How many cells a mesh has from left to right"), 1, CHIARO_MAX_PAINT_ROWS, 3,
                  G_PARAM_READWRITE);

  CHIARO_DECLARE (target, boolean, "bicubic", _ ("B_icubic"),
                  _ ("Let colors run smoothly from patch to patch, with no crease"), FALSE,
                  G_PARAM_READWRITE);

  CHIARO_DECLARE (target, boolean, "straight-alpha", _ ("Mix opacity apart, as SVG does"),
                  _ ("Let a transparent vertex's color show in the mesh round it"), FALSE,
                  G_PARAM_READWRITE);

  CHIARO_DECLARE (target, boolean, "clip", _ ("Clip to the shape"),
                  _ ("Show only the part of a mesh that lies in the shape"), TRUE,
                  G_PARAM_READWRITE);

  chiaro_target_declare_layer (target, "color-layer", _ ("Sa_mple layer"),
                               _ ("Take each vertex's color from this layer instead"));
}

void
chiaro_paint_declare (const ChiaroTarget *target)
{
  CHIARO_DECLARE (
      target, choice, "kind", _ ("_Kind"),
      _ ("A gradient, a texture or a mesh that fills the shape; or the strokes themselves, as "
         "triangles and patches"),
      chiaro_options_to_choice (kinds), "linear", G_PARAM_READWRITE);

  chiaro_target_declare_gradient (
      target,
      _ ("The gradient, which also colors any vertices that have no color of their own. The "
         "default is the active gradient"));

  CHIARO_DECLARE (target, boolean, "reverse", _ ("Re_verse"), _ ("Run the gradient backward"),
                  FALSE, G_PARAM_READWRITE);

  declare_lists (target);

  CHIARO_DECLARE (
      target, double, "angle", _ ("_Angle"),
      _ ("Which way an automatic gradient runs, in degrees counterclockwise from the right"), -360,
      360, 0, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, choice, "spread", _ ("Spread"),
                  _ ("What lies beyond the ends of a gradient or a texture"),
                  chiaro_options_to_choice (spreads), "pad", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, boolean, "extend-start", _ ("Extend start"),
                  _ ("Pad before the start, rather than leave that empty"), TRUE,
                  G_PARAM_READWRITE);
  CHIARO_DECLARE (target, boolean, "extend-end", _ ("E_xtend end"),
                  _ ("Pad beyond the end, rather than leave that empty"), TRUE, G_PARAM_READWRITE);

  declare_mesh (target);

  chiaro_target_declare_layer (
      target, "texture-layer", _ ("Texture"),
      _ ("The layer that a texture shows. Without one, it shows the colors"));
}

static char *
take_text (GimpProcedureConfig *config, const char *name)
{
  char *text = chiaro_arguments_get_text (config, CHIARO_MODE_PAINT, name);

  if (text)
    g_object_set (config, chiaro_mode_property (config, CHIARO_MODE_PAINT, name), "", NULL);
  return text;
}

gboolean
chiaro_paint_start_work (GimpProcedureConfig *config, ChiaroObject *work, GError **error)
{
  g_autofree char *points = take_text (config, "points");
  g_autofree char *colors = take_text (config, "colors");
  g_autofree char *transform = take_text (config, "transform");

  chiaro_settings_from_config (&work->settings, config);
  return chiaro_object_parse_paint (work, &(ChiaroPaintText) { points, colors, transform }, error);
}

/* A name that the dialog keeps for another kind is not meant. A script's layer is. */
gboolean
chiaro_paint_apply_arguments (GimpProcedureConfig *config,
                              GimpImage           *image,
                              ChiaroImageCache    *cache,
                              ChiaroObject        *scene,
                              GError             **error)
{
  ChiaroPaintKind kind = scene->settings.paint.kind;
  GimpDrawable   *color_layer, *texture_layer;

  chiaro_object_refit_geometry (scene);
  if (! chiaro_arguments_find_layer (config, CHIARO_MODE_PAINT,
                                     kind == CHIARO_PAINT_TEXTURE ? image : NULL, "texture-layer",
                                     &texture_layer, error) ||
      ! chiaro_arguments_find_layer (config, CHIARO_MODE_PAINT,
                                     chiaro_paint_is_gradient (kind) || texture_layer ? NULL
                                                                                      : image,
                                     "color-layer", &color_layer, error))
    return FALSE;

  if (! texture_layer)
    return ! color_layer || chiaro_picture_sample (color_layer, scene, error);
  if (kind != CHIARO_PAINT_TEXTURE)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("A texture-layer was given, but only the kind “texture” shows one."));

  chiaro_object_use_texture_layer (scene, cache, texture_layer);
  return TRUE;
}
