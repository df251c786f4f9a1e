#include "plugin/arguments.h"

#include <glib/gi18n-lib.h>

#include "plugin/source.h"

typedef struct
{
  const char *name;
  int         id;
  const char *label;
} Option;

static const Option sources[] = {
  { "auto", CHIARO_SOURCE_AUTO, N_ ("Automatic") },
  { "selected-paths", CHIARO_SOURCE_SELECTED_PATHS, N_ ("Selected paths") },
  { "visible-paths", CHIARO_SOURCE_VISIBLE_PATHS, N_ ("Visible paths") },
  { "layers", CHIARO_SOURCE_LAYERS, N_ ("Selected text layers") },
  { 0 },
};

static const Option fill_rules[] = {
  { "auto", CHIARO_FILL_AUTO, N_ ("Automatic") },
  { "even-odd", CHIARO_FILL_EVEN_ODD, N_ ("Even-odd") },
  { "nonzero", CHIARO_FILL_NONZERO, N_ ("Nonzero") },
  { 0 },
};

static const Option blend_spaces[] = {
  { "perceptual", CHIARO_BLEND_PERCEPTUAL, N_ ("Perceptual RGB") },
  { "linear", CHIARO_BLEND_LINEAR, N_ ("Linear RGB") },
  { "oklab", CHIARO_BLEND_OKLAB, N_ ("Oklab") },
  { 0 },
};

static const Option fits[] = {
  { "shape", CHIARO_FIT_SHAPE, N_ ("Each shape") },
  { "all", CHIARO_FIT_ALL, N_ ("The deepest shape") },
  { 0 },
};

static const Option edges[] = {
  { "linear", CHIARO_EDGES_LINEAR, N_ ("Linear") },
  { "smooth", CHIARO_EDGES_SMOOTH, N_ ("Smooth") },
  { 0 },
};

/* Where a mode's arguments go: in its own procedure, or as auxiliary ones in another's. */
typedef struct
{
  GimpProcedure *procedure;
  ChiaroMode     mode;
  gboolean       is_own;
} Target;

#define ADD(target, kind, name, ...)                              \
  ((target)->is_own ? gimp_procedure_add_##kind##_argument        \
                    : gimp_procedure_add_##kind##_aux_argument) ( \
      (target)->procedure, name_in (target, name), __VA_ARGS__)

static const char *
name_in (const Target *target, const char *name)
{
  return target->is_own ? name : chiaro_mode_qualify (target->mode, name);
}

static GimpChoice *
make_choice (const Option *options)
{
  GimpChoice *choice = gimp_choice_new ();

  for (const Option *option = options; option->name; option++)
    gimp_choice_add (choice, option->name, option->id, _ (option->label), NULL);

  return choice;
}

static void
add_source (GimpProcedure *procedure)
{
  gimp_procedure_add_choice_argument (
      procedure, "source", _ ("So_urce"),
      _ ("What to fill. Automatic takes the selected text layers, or else the selected paths"),
      make_choice (sources), "auto", G_PARAM_READWRITE);

  gimp_procedure_add_path_argument (procedure, "path", _ ("Path"),
                                    _ ("One path to fill, instead of the source"), TRUE,
                                    G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);

  gimp_procedure_add_choice_argument (
      procedure, "fill-rule", _ ("_Fill rule"),
      _ ("Whether overlapping strokes leave a hole (even-odd) or merge (nonzero). Automatic is "
         "even-odd for paths and nonzero for text"),
      make_choice (fill_rules), "auto", G_PARAM_READWRITE);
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

static void
add_gradient (const Target *target, const char *help)
{
  if (target->is_own)
    gimp_procedure_add_gradient_argument (target->procedure, "gradient", _ ("_Gradient"), help,
                                          TRUE, NULL, TRUE, G_PARAM_READWRITE);
  else
    gimp_procedure_add_gradient_aux_argument (target->procedure, name_in (target, "gradient"),
                                              _ ("_Gradient"), help, NULL, TRUE, G_PARAM_READWRITE);
}

/* A drawable cannot be saved among the last values, so the dialog keeps a layer's name instead. */
static void
add_layer (const Target *target, const char *name, const char *label, const char *help)
{
  g_autofree char *twin = g_strconcat (name, "-name", NULL);

  ADD (target, drawable, name, label, help, TRUE, G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
  gimp_procedure_add_string_aux_argument (target->procedure, name_in (target, twin), label, help,
                                          "", G_PARAM_READWRITE);
}

static void
add_contour (const Target *target)
{
  add_gradient (target,
                _ ("The colors, from the outline inward. The default is the active gradient"));

  ADD (target, boolean, "reverse", _ ("Re_verse"), _ ("Put the gradient's end at the outline"),
       FALSE, G_PARAM_READWRITE);

  ADD (target, double, "width", _ ("_Width (0: to the center)"),
       _ ("How many pixels inward the gradient runs. With 0 it runs to the deepest point"), 0,
       GIMP_MAX_IMAGE_SIZE, 0, G_PARAM_READWRITE);

  ADD (target, choice, "fit", _ ("F_it to"),
       _ ("With a width of 0: whether each separate shape runs "
          "through the whole gradient, or only the deepest does"),
       make_choice (fits), "shape", G_PARAM_READWRITE);

  ADD (target, double, "miter-limit", _ ("_Miter limit (0: none)"),
       _ ("Squares off the spike behind a sharp notch if it would be longer than this many times "
          "its depth. With 1 such corners are round, and with 0 there is no limit"),
       0, 1000, 4, G_PARAM_READWRITE);
}

static void
add_mesh (const Target *target)
{
  ADD (target, string, "colors", _ ("_Anchor colors"),
       _ ("A CSS color for each anchor, separated by semicolons, as in “red; #08f; rgba(0, 0, 0, "
          "0.5)”. They follow the strokes, from the lowest path up"),
       "", G_PARAM_READWRITE);

  add_layer (target, "color-layer", _ ("Sa_mple layer"),
             _ ("Take each anchor's color from this layer instead"));

  ADD (target, double, "weld", _ ("_Weld"),
       _ ("Anchors and edges of different shapes become shared if they are within this many "
          "pixels. Text is not welded"),
       0, 1000, 3, G_PARAM_READWRITE);

  ADD (target, choice, "edges", _ ("_Inner edges"),
       _ ("Whether color runs evenly along shared edges from anchor to anchor, or is free to be as "
          "smooth as it can"),
       make_choice (edges), "linear", G_PARAM_READWRITE);

  add_gradient (target, _ ("Colors the anchors if nothing else does, with its lightest color at "
                           "the upper left. The default is the active gradient"));

  add_layer (target, "texture-layer", _ ("_Texture"),
             _ ("A layer to stretch over each mesh. The anchors' colors tint it"));

  ADD (target, string, "uv", _ ("Texture coordinates"),
       _ ("Where each anchor lies in the texture, from 0 to 1, as in “0, 0; 1, 0; 0.5, 1”. The "
          "default fits the texture to the mesh's box"),
       "", G_PARAM_READWRITE);
}

void
chiaro_arguments_add_mode (GimpProcedure *procedure, ChiaroMode mode)
{
  static void (*const adders[CHIARO_N_MODES]) (const Target *) = { add_contour, add_mesh };
  static const char *const labels[CHIARO_N_MODES] = { N_ ("Contour gradient"),
                                                      N_ ("Diffusion mesh") };
  GimpChoice              *modes = gimp_choice_new ();

  add_source (procedure);
  for (int other = 0; other < CHIARO_N_MODES; other++)
    {
      adders[other](&(Target) { procedure, other, other == (int) mode });
      gimp_choice_add (modes, chiaro_mode_name (other), other, _ (labels[other]), NULL);
    }
  add_color (procedure, make_choice (blend_spaces), "perceptual");

  gimp_procedure_add_choice_aux_argument (procedure, "mode", _ ("Mod_e"), _ ("The kind of shading"),
                                          modes, chiaro_mode_name (mode), G_PARAM_READWRITE);
}

void
chiaro_arguments_add_scene (GimpProcedure *procedure)
{
  GimpChoice *spaces = make_choice (blend_spaces);

  gimp_procedure_add_string_argument (procedure, "scene", _ ("Scene"),
                                      _ ("A Chiaro scene, as JSON text"), "", G_PARAM_READWRITE);
  gimp_procedure_add_file_argument (procedure, "file", _ ("File"),
                                    _ ("A file that holds the scene instead"),
                                    GIMP_FILE_CHOOSER_ACTION_ANY, TRUE, NULL, G_PARAM_READWRITE);

  gimp_choice_add (spaces, "scene", CHIARO_BLEND_AS_IN_SCENE, _ ("As in the scene"), NULL);
  add_color (procedure, spaces, "scene");
}

void
chiaro_arguments_get_settings (GimpProcedureConfig *config, ChiaroSettings *settings)
{
#define CONTOUR(name) chiaro_mode_property (config, CHIARO_MODE_CONTOUR, name)
#define MESH(name)    chiaro_mode_property (config, CHIARO_MODE_DIFFUSION_MESH, name)

  g_object_get (config, "dither", &settings->dither, NULL);
  settings->mode = gimp_procedure_config_get_choice_id (config, "mode");
  settings->blend_space = gimp_procedure_config_get_choice_id (config, "blend-space");

  g_object_get (config, CONTOUR ("reverse"), &settings->contour.reverse, CONTOUR ("width"),
                &settings->contour.width, CONTOUR ("miter-limit"), &settings->contour.miter_limit,
                NULL);
  settings->contour.fit = gimp_procedure_config_get_choice_id (config, CONTOUR ("fit"));

  g_object_get (config, MESH ("weld"), &settings->mesh.weld, NULL);
  settings->mesh.edges = gimp_procedure_config_get_choice_id (config, MESH ("edges"));
}
