#include "plugin/procedures/arguments.h"

#include "plugin/procedures/blend-arguments.h"
#include "plugin/procedures/contour-arguments.h"
#include "plugin/procedures/last-values.h"
#include "plugin/procedures/live.h"
#include "plugin/procedures/paint-arguments.h"
#include "plugin/sources/source.h"

static const ChiaroOption sources[] = {
  { "auto", CHIARO_SOURCE_AUTO, N_ ("Automatic") },
  { "selected-paths", CHIARO_SOURCE_SELECTED_PATHS, N_ ("Selected paths") },
  { "visible-paths", CHIARO_SOURCE_VISIBLE_PATHS, N_ ("Visible paths") },
  { "layers", CHIARO_SOURCE_LAYERS, N_ ("Selected layers") },
  { "selection", CHIARO_SOURCE_SELECTION, N_ ("Selection") },
  { 0 },
};

static const ChiaroOption fill_rules[] = {
  { "auto", CHIARO_FILL_AUTO, N_ ("Automatic") },
  { "even-odd", CHIARO_FILL_EVEN_ODD, N_ ("Even-odd") },
  { "nonzero", CHIARO_FILL_NONZERO, N_ ("Nonzero") },
  { 0 },
};

static const ChiaroOption blend_spaces[] = {
  { "perceptual", CHIARO_BLEND_PERCEPTUAL, N_ ("Perceptual RGB") },
  { "linear", CHIARO_BLEND_LINEAR, N_ ("Linear RGB") },
  { "oklab", CHIARO_BLEND_OKLAB, N_ ("Oklab") },
  { 0 },
};

static const ChiaroOption edges[] = {
  { "linear", CHIARO_EDGES_LINEAR, N_ ("Linear") },
  { "smooth", CHIARO_EDGES_SMOOTH, N_ ("Smooth") },
  { 0 },
};

static const ChiaroOption curve_types[] = {
  { "boundary", CHIARO_CURVE_BOUNDARY, N_ ("Boundary (sharp)") },
  { "slope", CHIARO_CURVE_SLOPE, N_ ("Slope (smooth)") },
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

static void
add_source (GimpProcedure *procedure)
{
  gimp_procedure_add_choice_argument (
      procedure, "source", _ ("So_urce"),
      _ ("What to fill. Automatic takes the selected text layers, or else the selected paths, the "
         "selection, or the shape of the selected layers"),
      chiaro_options_to_choice (sources), "auto", G_PARAM_READWRITE);

  gimp_procedure_add_path_argument (procedure, "path", _ ("Path"),
                                    _ ("One path to fill, instead of the source"), TRUE,
                                    G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);

  gimp_procedure_add_choice_argument (
      procedure, "fill-rule", _ ("_Fill rule"),
      _ ("Whether overlapping strokes leave a hole (even-odd) or merge (nonzero). Automatic is "
         "nonzero for text and even-odd for paths, unless the dialog finds outlines that overlap"),
      chiaro_options_to_choice (fill_rules), "auto", G_PARAM_READWRITE);
}

static void
add_color (GimpProcedure *procedure, GimpChoice *spaces, const char *usual_space)
{
  gimp_procedure_add_choice_argument (procedure, "blend-space", _ ("_Blend space"),
                                      _ ("The color space in which colors mix"), spaces,
                                      usual_space, G_PARAM_READWRITE);

  gimp_procedure_add_boolean_argument (procedure, "dither", _ ("_Dither"),
                                       _ ("Hide bands in 8-bit images"), TRUE, G_PARAM_READWRITE);
}

/* It is not among the last values, so that Repeat Last overwrites no file. */
static void
add_export (GimpProcedure *procedure)
{
  gimp_procedure_add_file_argument (
      procedure, "export", _ ("Export"), _ ("An .svg or .pdf file to write the result to as well"),
      GIMP_FILE_CHOOSER_ACTION_ANY, TRUE, NULL, G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
}

static void
add_mesh (const ChiaroTarget *target)
{
  CHIARO_DECLARE (
      target, string, "colors", _ ("_Anchor colors"),
      _ ("A CSS color for each anchor, separated by semicolons, as in “red; #08f; rgba(0, 0, 0, "
         "0.5)”. They follow the strokes, from the lowest path up"),
      "", G_PARAM_READWRITE);

  chiaro_target_declare_layer (target, "color-layer", _ ("Sa_mple layer"),
                               _ ("Take each anchor's color from this layer instead"));

  CHIARO_DECLARE (
      target, double, "weld", _ ("_Weld"),
      _ ("Anchors and edges of different shapes become shared if they are within this many "
         "pixels. Text is not welded"),
      0, 1000, 3, G_PARAM_READWRITE);

  CHIARO_DECLARE (
      target, choice, "edges", _ ("_Inner edges"),
      _ ("Whether color runs evenly along shared edges from anchor to anchor, or is free to be as "
         "smooth as it can"),
      chiaro_options_to_choice (edges), "linear", G_PARAM_READWRITE);

  chiaro_target_declare_gradient (
      target, _ ("Colors the anchors if nothing else does, with its lightest color at "
                 "the upper left. The default is the active gradient"));

  chiaro_target_declare_layer (
      target, "texture-layer", _ ("_Texture"),
      _ ("A layer to stretch over each mesh. The anchors' colors tint it"));

  CHIARO_DECLARE (
      target, string, "uv", _ ("Texture coordinates"),
      _ ("Where each anchor lies in the texture, from 0 to 1, as in “0, 0; 1, 0; 0.5, 1”. The "
         "default fits the texture to the mesh's box"),
      "", G_PARAM_READWRITE);
}

static void
add_profile (const ChiaroTarget *target)
{
  CHIARO_DECLARE (target, double, "profile-x1", _ ("Near x"),
                  _ ("Where the profile's first point lies, as a fraction of the extent"), 0, 1,
                  0.15, G_PARAM_READWRITE);
  CHIARO_DECLARE (target, double, "profile-y1", _ ("Near y"),
                  _ ("The height of the profile's first point, as a fraction of that at the curve"),
                  0, 1, 1, G_PARAM_READWRITE);
  CHIARO_DECLARE (
      target, double, "profile-x2", _ ("Far x"),
      _ ("Where the profile's second point lies, as a fraction of the extent. It counts as at "
         "least the first"),
      0, 1, 0.4, G_PARAM_READWRITE);
  CHIARO_DECLARE (
      target, double, "profile-y2", _ ("Far y"),
      _ ("The height of the profile's second point, as a fraction of that at the curve"), 0, 1, 0,
      G_PARAM_READWRITE);
}

static void
add_shading (const ChiaroTarget *target)
{
  CHIARO_DECLARE (
      target, choice, "curve-type", _ ("Curve _type"),
      _ ("Whether the shading has a sharp step at the curves, or runs smoothly across them"),
      chiaro_options_to_choice (curve_types), "boundary", G_PARAM_READWRITE);

  CHIARO_DECLARE (
      target, choice, "side", _ ("S_ide"),
      _ ("Which sides are shaded. Left and right are as seen from a stroke's first anchor. "
         "Automatic is the inside of closed boundary curves, and otherwise both"),
      chiaro_options_to_choice (sides), "auto", G_PARAM_READWRITE);

  CHIARO_DECLARE (
      target, double, "extent", _ ("E_xtent (0: automatic)"),
      _ ("How many pixels the shading reaches from the curves. With 0 that is 3% of the image's "
         "diagonal"),
      0, GIMP_MAX_IMAGE_SIZE, 0, G_PARAM_READWRITE);

  CHIARO_DECLARE (
      target, double, "height", _ ("Hei_ght"),
      _ ("The lightness (L*) added at the curves, or the percentage of the color. Below 0 it is a "
         "shadow"),
      -100, 100, 20, G_PARAM_READWRITE);

  add_profile (target);

  CHIARO_DECLARE (target, choice, "apply", _ ("_Apply"),
                  _ ("Whether the shading changes the lightness, or mixes toward the color"),
                  chiaro_options_to_choice (effects), "lightness", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, color_from_string, "color", _ ("Color"), _ ("The color to mix toward"),
                  TRUE, "white", G_PARAM_READWRITE);

  CHIARO_DECLARE (
      target, choice, "base", _ ("Dra_w on"),
      _ ("What is shaded. Automatic is the first drawable if there is one, and else the regions. "
         "The dialog also takes the regions for a blank layer"),
      chiaro_options_to_choice (bases), "auto", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, choice, "output", _ ("Out_put"), _ ("What the new layer shows"),
                  chiaro_options_to_choice (outputs), "shaded", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, boolean, "light", _ ("Light fro_m"),
                  _ ("Brighten edges that face the light, and darken those that face away"), FALSE,
                  G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "light-angle", _ ("A_ngle"),
                  _ ("Where the light comes from, in degrees counterclockwise from the right"),
                  -360, 360, 135, G_PARAM_READWRITE);

  CHIARO_DECLARE (
      target, double, "gap", _ ("Close gaps up to"),
      _ ("A stroke that ends within this many pixels of another, short of it or past it, is made "
         "to end on it"),
      0, 1000, 5, G_PARAM_READWRITE);
}

void
chiaro_arguments_add_mode (GimpProcedure *procedure, ChiaroMode mode)
{
  static void (*const adders[CHIARO_N_MODES]) (const ChiaroTarget *) = {
    chiaro_contour_declare, add_mesh, add_shading, chiaro_blend_declare, chiaro_paint_declare
  };
  static const char *const labels[CHIARO_N_MODES] = { N_ ("Contour gradient"),
                                                      N_ ("Diffusion mesh"), N_ ("Shading curves"),
                                                      N_ ("Blend"), N_ ("Paint") };
  GimpChoice              *modes = gimp_choice_new ();

  add_source (procedure);
  for (int other = 0; other < CHIARO_N_MODES; other++)
    {
      adders[other](&(ChiaroTarget) { procedure, other, other == (int) mode });
      gimp_choice_add (modes, chiaro_mode_name (other), other, _ (labels[other]), NULL);
    }
  add_color (procedure, chiaro_options_to_choice (blend_spaces), "perceptual");
  chiaro_contour_declare_variations (
      &(ChiaroTarget) { procedure, CHIARO_MODE_CONTOUR, mode == CHIARO_MODE_CONTOUR });
  add_export (procedure);
  chiaro_live_declare (
      &(ChiaroTarget) { procedure, CHIARO_MODE_CONTOUR, mode == CHIARO_MODE_CONTOUR });
  if (mode == CHIARO_MODE_CONTOUR)
    chiaro_contour_declare_override (procedure);

  chiaro_last_values_declare (procedure);
  gimp_procedure_add_choice_aux_argument (procedure, "mode", _ ("Mod_e"), _ ("The kind of shading"),
                                          modes, chiaro_mode_name (mode), G_PARAM_READWRITE);
}

void
chiaro_arguments_add_scene (GimpProcedure *procedure)
{
  GimpChoice *spaces = chiaro_options_to_choice (blend_spaces);

  gimp_procedure_add_string_argument (procedure, "scene", _ ("Scene"),
                                      _ ("A Chiaro scene, as JSON text"), "", G_PARAM_READWRITE);
  gimp_procedure_add_file_argument (procedure, "file", _ ("File"),
                                    _ ("A file that holds the scene instead"),
                                    GIMP_FILE_CHOOSER_ACTION_ANY, TRUE, NULL, G_PARAM_READWRITE);

  gimp_choice_add (spaces, "scene", CHIARO_BLEND_AS_IN_SCENE, _ ("As in the scene"), NULL);
  add_color (procedure, spaces, "scene");
  add_export (procedure);
  gimp_procedure_add_boolean_argument (
      procedure, "fit-canvas", _ ("Fit to canvas"),
      _ ("Scale the scene to fit the image's canvas, and center it there"), FALSE,
      G_PARAM_READWRITE);
}

GFile *
chiaro_arguments_get_file (GimpProcedureConfig *config, const char *name)
{
  g_autoptr (GFile) file = NULL;
  g_autofree char  *path = NULL;

  /* Script-Fu has no way to say "no file" but an empty name. */
  g_object_get (config, name, &file, NULL);
  path = file ? g_file_get_parse_name (file) : NULL;

  return path && *path ? g_steal_pointer (&file) : NULL;
}
