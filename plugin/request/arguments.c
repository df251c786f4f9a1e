#include "plugin/request/arguments.h"

#include <glib/gi18n-lib.h>

#include "plugin/sources/source.h"

/* The auxiliary argument that tells which image the last values are from. */
#define LAST_IMAGE "last-image"

static const ChiaroOption sources[] = {
  { "auto", CHIARO_SOURCE_AUTO, N_ ("Automatic") },
  { "selected-paths", CHIARO_SOURCE_SELECTED_PATHS, N_ ("Selected paths") },
  { "visible-paths", CHIARO_SOURCE_VISIBLE_PATHS, N_ ("Visible paths") },
  { "layers", CHIARO_SOURCE_LAYERS, N_ ("Selected layers") },
  { "selection", CHIARO_SOURCE_SELECTION, N_ ("Selection") },
  { "flats", CHIARO_SOURCE_FLATS, N_ ("Flat art: each color") },
  { "none", CHIARO_SOURCE_NONE, N_ ("Nothing: draw here") },
  { "canvas", CHIARO_SOURCE_CANVAS, N_ ("The whole canvas") },
  { 0 },
};

static const ChiaroOption fill_rules[] = {
  { "auto", CHIARO_FILL_AUTO, N_ ("Automatic") },
  { "even-odd", CHIARO_FILL_EVEN_ODD, N_ ("Even-odd") },
  { "nonzero", CHIARO_FILL_NONZERO, N_ ("Nonzero") },
  { 0 },
};

static GimpChoice *
make_choice (const ChiaroOption *choices)
{
  GimpChoice *choice = gimp_choice_new ();

  for (; choices->name; choices++)
    gimp_choice_add (choice, choices->name, choices->id, _ (choices->label), NULL);

  return choice;
}

static const char *
name_default (const ChiaroParameter *parameter)
{
  const ChiaroOption *choice = chiaro_parameter_list_choices (parameter);

  while (parameter->type == CHIARO_PARAMETER_CHOICE && choice->id != parameter->default_value)
    choice++;
  return choice->name;
}

/* libgimp takes no GParamSpec, but has two functions for each type. */
#define ADD(type, ...)                            \
  (is_auxiliary                                   \
       ? gimp_procedure_add_##type##_aux_argument \
       : gimp_procedure_add_##type##_argument) (procedure, name, label, help, __VA_ARGS__, flags)

static void
add (GimpProcedure         *procedure,
     const ChiaroParameter *parameter,
     const char            *name,
     gboolean               is_auxiliary)
{
  const char *label = _ (parameter->label), *help = _ (parameter->help);
  GParamFlags flags = G_PARAM_READWRITE |
                      (parameter->flags & CHIARO_PARAMETER_UNSAVED ? GIMP_PARAM_DONT_SERIALIZE : 0);

  switch (parameter->type)
    {
    case CHIARO_PARAMETER_BOOLEAN:
    case CHIARO_PARAMETER_SWITCH:
      ADD (boolean, parameter->default_value != 0);
      break;
    case CHIARO_PARAMETER_INT:
      ADD (int, (int) parameter->min, (int) parameter->max, (int) parameter->default_value);
      break;
    case CHIARO_PARAMETER_DOUBLE:
      ADD (double, parameter->min, parameter->max, parameter->default_value);
      break;
    case CHIARO_PARAMETER_CHOICE:
    case CHIARO_PARAMETER_PRESET:
      ADD (choice, make_choice (chiaro_parameter_list_choices (parameter)),
           name_default (parameter));
      break;
    case CHIARO_PARAMETER_COLOR:
      ADD (color_from_string, TRUE, parameter->default_text);
      break;
    case CHIARO_PARAMETER_LAYER:
      ADD (drawable, TRUE);
      break;
    case CHIARO_PARAMETER_GRADIENT:
      if (is_auxiliary)
        gimp_procedure_add_gradient_aux_argument (procedure, name, label, help, NULL, TRUE, flags);
      else
        gimp_procedure_add_gradient_argument (procedure, name, label, help, TRUE, NULL, TRUE,
                                              flags);
      break;
    default:
      ADD (string, parameter->default_text ? parameter->default_text : "");
    }
}

static void
add_source (GimpProcedure *procedure)
{
  gimp_procedure_add_choice_argument (
      procedure, "source", _ ("So_urce"),
      _ ("What to fill. Automatic takes the selected text layers, or else the selected paths, the "
         "selection, or the shape of the selected layers. Flat art takes each area of one color in "
         "those as a shape"),
      make_choice (sources), "auto", G_PARAM_READWRITE);

  gimp_procedure_add_path_argument (procedure, "path", _ ("Path"),
                                    _ ("One path to fill, instead of the source"), TRUE,
                                    G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
}

static void
add_fill_rule (GimpProcedure *procedure)
{
  gimp_procedure_add_choice_argument (
      procedure, "fill-rule", _ ("_Fill rule"),
      _ ("Whether overlapping strokes leave a hole (even-odd) or merge (nonzero). Automatic is "
         "nonzero for text and even-odd for paths, unless the dialog finds outlines that overlap"),
      make_choice (fill_rules), "auto", G_PARAM_READWRITE);
}

/* It is not among the last values, so that Repeat Last overwrites no file. */
static void
add_export (GimpProcedure *procedure)
{
  gimp_procedure_add_file_argument (
      procedure, "export", _ ("Export"), _ ("An .svg or .pdf file to write the result to as well"),
      GIMP_FILE_CHOOSER_ACTION_ANY, TRUE, NULL, G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
}

/* Unless the procedure has it already. */
static void
add_common (GimpProcedure *procedure, const char *name)
{
  if (gimp_procedure_find_argument (procedure, name))
    return;

  if (g_str_equal (name, "export"))
    add_export (procedure);
  else if (g_str_equal (name, "fill-rule"))
    add_fill_rule (procedure);
  else if (chiaro_parameters_find (chiaro_flatting_parameters, name))
    add (procedure, chiaro_parameters_find (chiaro_flatting_parameters, name), name, FALSE);
  else
    add (procedure, chiaro_parameters_find (chiaro_common_parameters, name), name, FALSE);
}

static void
add_table (GimpProcedure *procedure, ChiaroMode mode, gboolean is_own)
{
  CHIARO_FOR_PARAMETERS (parameter, chiaro_mode_get_info (mode)->parameters)
    if (chiaro_parameter_is_argument (parameter))
      add (procedure, parameter,
           is_own ? parameter->name : chiaro_mode_qualify (mode, parameter->name),
           ! is_own || parameter->type == CHIARO_PARAMETER_LAYER_NAME);
    else if (is_own && parameter->type == CHIARO_PARAMETER_COMMON)
      add_common (procedure, parameter->name);

  if (chiaro_parameters_find (chiaro_mode_get_info (mode)->parameters, "gradient"))
    gimp_procedure_add_string_aux_argument (procedure, chiaro_mode_edited_gradient (mode),
                                            chiaro_mode_edited_gradient (mode), NULL, "",
                                            G_PARAM_READWRITE);
}

void
chiaro_arguments_add_mode (GimpProcedure *procedure, ChiaroMode mode)
{
  ChiaroParameter modes = *chiaro_parameters_find (chiaro_common_parameters, "mode");

  add_source (procedure);
  if (! chiaro_parameters_find (chiaro_mode_get_info (mode)->parameters, "fill-rule"))
    add_fill_rule (procedure);
  for (ChiaroMode other = 0; other < CHIARO_N_MODES; other++)
    add_table (procedure, other, other == mode);
  add_common (procedure, "blend-space");
  add_common (procedure, "dither");
  add_common (procedure, "export");

  gimp_procedure_add_string_aux_argument (procedure, LAST_IMAGE, LAST_IMAGE, NULL, "",
                                          G_PARAM_READWRITE);
  gimp_procedure_add_boolean_aux_argument (procedure, CHIARO_HAS_NEW_WORK_VALUES,
                                           CHIARO_HAS_NEW_WORK_VALUES, NULL, FALSE,
                                           G_PARAM_READWRITE);
  modes.default_value = mode;
  add (procedure, &modes, modes.name, TRUE);
}

void
chiaro_arguments_add_scene (GimpProcedure *procedure)
{
  const ChiaroParameter *space = chiaro_parameters_find (chiaro_common_parameters, "blend-space");
  GimpChoice            *spaces = make_choice (space->choices);

  gimp_procedure_add_string_argument (procedure, "scene", _ ("Scene"),
                                      _ ("A Chiaro scene, as JSON text"), "", G_PARAM_READWRITE);
  gimp_procedure_add_file_argument (
      procedure, "file", _ ("File"),
      _ ("A file that holds the scene instead, or an SVG drawing, or diffusion curves as XML"),
      GIMP_FILE_CHOOSER_ACTION_ANY, TRUE, NULL, G_PARAM_READWRITE);

  gimp_choice_add (spaces, "scene", CHIARO_BLEND_AS_IN_SCENE, _ ("As in the scene"), NULL);
  gimp_procedure_add_choice_argument (procedure, space->name, _ (space->label), _ (space->help),
                                      spaces, "scene", G_PARAM_READWRITE);
  add_common (procedure, "dither");
  add_export (procedure);
  gimp_procedure_add_boolean_argument (
      procedure, "fit-canvas", _ ("Fit to canvas"),
      _ ("Scale the scene to fit the image's canvas, and center it there"), FALSE,
      G_PARAM_READWRITE);
}

void
chiaro_arguments_restore_colors (GimpProcedureConfig *config)
{
  int          n_specs;
  GParamSpec **specs =
      gimp_procedure_get_arguments (gimp_procedure_config_get_procedure (config), &n_specs);

  for (int i = 0; i < n_specs; i++)
    {
      g_autoptr (ChiaroGeglColor) color = NULL;

      if (specs[i]->value_type == GEGL_TYPE_COLOR)
        g_object_get (config, specs[i]->name, &color, NULL);
      if (color && chiaro_color_equal (chiaro_color_from_gegl (color), (ChiaroColor) { 0 }))
        g_object_set_property (G_OBJECT (config), specs[i]->name,
                               g_param_spec_get_default_value (specs[i]));
    }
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

void
chiaro_last_values_forget (gpointer config)
{
  g_object_set (config, "source", "auto", "fill-rule", "auto", NULL);
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    chiaro_config_reset (config, mode, CHIARO_PARAMETER_OF_IMAGE);
}

/* The values outlast GIMP, which numbers its images from 1 each time. */
gboolean
chiaro_last_values_claim (gpointer config, GimpImage *image)
{
  g_autofree char *mark = g_strdup_printf ("%d-%d", gimp_getpid (), gimp_image_get_id (image));
  g_autofree char *last = NULL;

  g_object_get (config, LAST_IMAGE, &last, NULL);
  g_object_set (config, LAST_IMAGE, mark, NULL);

  return g_strcmp0 (last, mark) == 0;
}
