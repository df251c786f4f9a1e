#include "plugin/procedures/procedures.h"

#include "plugin/editor/editing.h"
#include "plugin/fitting/procedure.h"
#include "plugin/image/items.h"
#include "plugin/import/dialog.h"
#include "plugin/import/drawing.h"
#include "plugin/layers/to-paths.h"
#include "plugin/layers/update.h"
#include "plugin/modes/style/procedures.h"
#include "plugin/request/arguments.h"
#include "plugin/request/compose.h"
#include "plugin/request/delivery.h"
#include "plugin/request/live.h"
#include "plugin/request/reply.h"

#define PREFIX      "plug-in-chiaro-"
#define DOCK_SUFFIX "-paths"
#define SCENE       PREFIX "scene"
#define UPDATE      PREFIX "update"
#define TO_PATHS    PREFIX "to-paths"
#define IMPORT      PREFIX "import-svg"

static char *
name_procedure (ChiaroMode mode, const char *suffix)
{
  return g_strconcat (PREFIX, chiaro_mode_name (mode), suffix, NULL);
}

static GimpLayer *
run_without_dialog (const ChiaroRequest *request, GError **error)
{
  g_auto (ChiaroInputs)    inputs = chiaro_inputs_make (request->image);
  g_autoptr (ChiaroObject) draft = NULL;
  ChiaroObject            *object;

  if (chiaro_live_is_wanted (request->config))
    return chiaro_live_run (request, &inputs, error);

  gimp_progress_init (_ ("Shading"));
  draft = chiaro_inputs_start_draft (&inputs, request, NULL, error);
  object = draft ? chiaro_compose_object (request, &inputs, draft, error) : NULL;

  return object
             ? chiaro_deliver (request, &inputs,
                               (ChiaroDelivery) { .scene = chiaro_scene_new_take (object) }, error)
             : NULL;
}

static GimpLayer *
run_scene (const ChiaroRequest *request, GError **error)
{
  g_auto (ChiaroInputs) inputs = chiaro_inputs_make (request->image);
  g_autofree char      *name = NULL;
  ChiaroScene          *scene;

  gimp_progress_init (_ ("Shading"));
  scene = chiaro_compose_given_scene (request, &inputs, &name, error);

  return scene ? chiaro_deliver (request, &inputs,
                                 (ChiaroDelivery) { .scene = scene, .name = name }, error)
               : NULL;
}

/* `mode` is NULL for the scene procedure. */
static GimpValueArray *
run (GimpProcedure       *procedure,
     GimpRunMode          run_mode,
     GimpImage           *image,
     GimpDrawable       **drawables,
     GimpProcedureConfig *config,
     gpointer             mode)
{
  g_autoptr (GPtrArray) layers = NULL;
  ChiaroRequest         request = { .image = image,
                                    .config = config,
                                    .is_from_user = run_mode != GIMP_RUN_NONINTERACTIVE };
  GError               *error = NULL;
  GimpLayer            *layer = NULL;
  GimpValueArray       *values;

  chiaro_take_over_errors (procedure);
  chiaro_arguments_restore_colors (config);
  request.layers = layers = chiaro_drawables_get_layers (image, drawables, &error);

  if (layers && mode && request.is_from_user && ! chiaro_last_values_claim (config, image))
    chiaro_last_values_forget (config);

  if (layers && mode && run_mode == GIMP_RUN_INTERACTIVE)
    {
      /* Whatever was used last, the menu entry's mode is meant; and from the Paths dock, its paths.
       */
      g_object_set (config, "mode", mode, NULL);
      if (! drawables || ! drawables[0])
        g_object_set (config, "source", "auto", NULL);
      layer = chiaro_editing_run (&request, &error);
    }
  else if (layers)
    {
      layer = mode ? run_without_dialog (&request, &error) : run_scene (&request, &error);
    }

  values = chiaro_reply (procedure, run_mode, error);
  if (layer)
    GIMP_VALUES_SET_LAYER (values, 1, layer);

  return values;
}

static GimpValueArray *
run_update (GimpProcedure       *procedure,
            GimpRunMode          run_mode,
            GimpImage           *image,
            GimpDrawable       **drawables,
            GimpProcedureConfig *config,
            gpointer             unused)
{
  g_autoptr (GPtrArray) layers = NULL;
  GError               *error = NULL;
  g_autoptr (GimpPath)  path = NULL;
  gboolean              overwrite;

  chiaro_take_over_errors (procedure);
  g_object_get (config, "overwrite", &overwrite, "path", &path, NULL);
  gimp_progress_init (_ ("Shading"));
  layers = chiaro_update_run (image, drawables, path, run_mode, overwrite, &error);

  return chiaro_reply_with_items (procedure, run_mode, layers, error);
}

static GimpValueArray *
run_to_paths (GimpProcedure       *procedure,
              GimpRunMode          run_mode,
              GimpImage           *image,
              GimpDrawable       **drawables,
              GimpProcedureConfig *config,
              gpointer             unused)
{
  g_autoptr (GPtrArray) paths = NULL;
  GError               *error = NULL;

  chiaro_take_over_errors (procedure);
  paths = chiaro_to_paths_run (image, drawables, run_mode, &error);

  return chiaro_reply_with_items (procedure, run_mode, paths, error);
}

/* The Paths dock would pass its paths as `drawables`, which GIMP then refuses. So its menu has
 * procedures of its own, which call the real ones and thereby share their settings. */
static GimpValueArray *
run_from_dock (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer real_name)
{
  g_autoptr (GimpImage) image = NULL;
  GimpRunMode           run_mode;

  chiaro_take_over_errors (procedure);
  g_object_get (config, "run-mode", &run_mode, "image", &image, NULL);

  return gimp_procedure_run (gimp_pdb_lookup_procedure (gimp_get_pdb (), real_name), "run-mode",
                             run_mode, "image", image, NULL);
}

static gboolean
cancel (GError **error)
{
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Canceled"));
  return FALSE;
}

static GimpImage *
import (GimpProcedure       *procedure,
        GimpProcedureConfig *config,
        GFile               *file,
        gboolean             asks,
        GError             **error)
{
  g_autoptr (ChiaroSvg) svg = chiaro_svg_load (file, error);
  g_autofree char      *name = g_path_get_basename (gimp_file_get_utf8_name (file));
  ChiaroSvgOptions      options;

  if (! svg ||
      (asks && ! chiaro_import_ask_settings (procedure, config, svg, name) && ! cancel (error)))
    return NULL;

  g_object_get (config, "width", &options.width, "height", &options.height, "editable",
                &options.editable, "dither", &options.dither, "shapes", &options.shapes, NULL);
  if (! chiaro_svg_choose_size (svg, &options.width, &options.height, error))
    return NULL;

  gimp_progress_init_printf (_ ("Opening “%s”"), name);
  return chiaro_import_image (svg, options, name, error);
}

static GimpValueArray *
run_import (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer unused)
{
  g_autoptr (GFile) file = chiaro_arguments_get_file (config, "file");
  GimpImage        *image = NULL;
  GError           *error = NULL;
  GimpValueArray   *values;
  GimpRunMode       run_mode;

  chiaro_take_over_errors (procedure);
  g_object_get (config, "run-mode", &run_mode, NULL);

  if (run_mode == GIMP_RUN_INTERACTIVE && ! chiaro_import_ask_file (&file))
    cancel (&error);
  else if (! file)
    chiaro_fail (&error, CHIARO_ERROR_INVALID, _ ("Give the file to open."));
  else
    {
      g_object_set (config, "file", file, NULL);
      image = import (procedure, config, file, run_mode == GIMP_RUN_INTERACTIVE, &error);
      g_prefix_error (&error, _ ("“%s” cannot be opened. "), gimp_file_get_utf8_name (file));
    }

  /* A new display needs no flush. */
  values = chiaro_reply (procedure, GIMP_RUN_NONINTERACTIVE, error);
  if (image && run_mode == GIMP_RUN_INTERACTIVE)
    gimp_display_new (image);
  if (image)
    GIMP_VALUES_SET_IMAGE (values, 1, image);

  return values;
}

static GimpProcedure *
create_mode (GimpPlugIn *plug_in, const char *name, ChiaroMode mode)
{
  GimpProcedure *procedure = gimp_image_procedure_new (
      plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN, run, (gpointer) chiaro_mode_name (mode), NULL);

  gimp_procedure_set_menu_label (procedure, _ (chiaro_mode_get_info (mode)->menu_label));
  gimp_procedure_set_documentation (procedure, _ (chiaro_mode_get_info (mode)->summary),
                                    _ (chiaro_mode_get_info (mode)->help), NULL);
  chiaro_arguments_add_mode (procedure, mode);
  gimp_procedure_add_menu_path (procedure, CHIARO_RENDER_MENU);
  if (chiaro_mode_get_info (mode)->is_for_layers)
    gimp_procedure_add_menu_path (procedure, CHIARO_LAYERS_MENU);

  return procedure;
}

static GimpProcedure *
create_for_dock (GimpPlugIn *plug_in, const char *name, ChiaroMode mode)
{
  char            *real_name = name_procedure (mode, "");
  g_autofree char *help = g_strdup_printf (
      _ ("The entry in the Paths dock's menu. Scripts should call %s."), real_name);
  GimpProcedure *procedure = gimp_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                 run_from_dock, real_name, g_free);

  gimp_procedure_set_menu_label (procedure, _ (chiaro_mode_get_info (mode)->dock_label));
  gimp_procedure_set_documentation (procedure, _ (chiaro_mode_get_info (mode)->summary), help,
                                    NULL);
  gimp_procedure_add_enum_argument (procedure, "run-mode", _ ("Run mode"), _ ("The run mode"),
                                    GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE, G_PARAM_READWRITE);
  gimp_procedure_add_image_argument (procedure, "image", _ ("Image"), _ ("The input image"), FALSE,
                                     G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);

  /* GIMP 3.0 looks at the argument after the image even where there is none, and may crash. */
  gimp_procedure_add_boolean_argument (procedure, "unused", _ ("Unused"), _ ("Has no effect"),
                                       FALSE, G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
  gimp_procedure_add_menu_path (procedure, "<Paths>/Paths Menu");

  return procedure;
}

static GimpProcedure *
create_scene (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure =
      gimp_image_procedure_new (plug_in, SCENE, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  gimp_procedure_set_documentation (
      procedure, _ ("Render a Chiaro scene"),
      _ ("Renders a scene of any mode, given as JSON text or as a file, and adds the result as a "
         "new layer. The scene's coordinates are the image's pixels."),
      NULL);
  chiaro_arguments_add_scene (procedure);

  return procedure;
}

static GimpProcedure *
create_update (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure =
      gimp_image_procedure_new (plug_in, UPDATE, GIMP_PDB_PROC_TYPE_PLUGIN, run_update, NULL, NULL);

  gimp_procedure_set_menu_label (procedure, _ ("_Update Chiaro Layers"));
  gimp_procedure_set_documentation (
      procedure, _ ("Render Chiaro's layers again from their paths and text"),
      _ ("Renders the Chiaro layers among the drawables again, in place, after their paths or text "
         "were edited or the image was scaled. With no drawables it renders all of them."),
      NULL);
  gimp_procedure_add_boolean_argument (
      procedure, "overwrite", _ ("Overwrite"),
      _ ("Also replace the pixels of layers that have been painted on"), FALSE,
      G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
  gimp_procedure_add_path_argument (
      procedure, "path", _ ("Path"),
      _ ("The path to follow, for a layer whose own path cannot be told from its copies"), TRUE,
      G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
  gimp_procedure_add_core_object_array_return_value (
      procedure, "layers", _ ("Layers"), _ ("The layers that were rendered, bottom first"),
      GIMP_TYPE_LAYER, G_PARAM_READWRITE | GIMP_PARAM_NO_VALIDATE);
  gimp_procedure_add_menu_path (procedure, CHIARO_RENDER_MENU);

  return procedure;
}

static GimpProcedure *
create_to_paths (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure = gimp_image_procedure_new (plug_in, TO_PATHS, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                       run_to_paths, NULL, NULL);

  gimp_procedure_set_menu_label (procedure, _ ("Chiaro Layers _to Paths"));
  gimp_procedure_set_documentation (
      procedure, _ ("Add the outlines of Chiaro's layers to the image as paths"),
      _ ("Adds a path for each shape of the Chiaro layers among the drawables, or with none, among "
         "the selected layers. Once a path is edited, updating the layer follows it."),
      NULL);
  gimp_procedure_add_core_object_array_return_value (
      procedure, "paths", _ ("Paths"), _ ("The paths that the layers now follow, bottom first"),
      GIMP_TYPE_PATH, G_PARAM_READWRITE | GIMP_PARAM_NO_VALIDATE);
  gimp_procedure_add_menu_path (procedure, CHIARO_RENDER_MENU);

  return procedure;
}

static GimpProcedure *
create_import (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure =
      gimp_procedure_new (plug_in, IMPORT, GIMP_PDB_PROC_TYPE_PLUGIN, run_import, NULL, NULL);

  gimp_procedure_set_menu_label (procedure, _ ("Open SV_G with Meshes..."));
  gimp_procedure_set_documentation (procedure, _ ("Open an SVG drawing with its mesh gradients"),
                                    _ ("Opens an SVG or SVGZ drawing as a new image, including the "
                                       "mesh gradients that GIMP's own loader leaves out."),
                                    NULL);
  gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_ALWAYS);

  gimp_procedure_add_enum_argument (procedure, "run-mode", _ ("Run mode"), _ ("The run mode"),
                                    GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE, G_PARAM_READWRITE);
  gimp_procedure_add_file_argument (procedure, "file", _ ("File"), _ ("The drawing to open"),
                                    GIMP_FILE_CHOOSER_ACTION_ANY, TRUE, NULL, G_PARAM_READWRITE);
  gimp_procedure_add_int_argument (procedure, "width", _ ("_Width"),
                                   _ ("In pixels; 0 follows the height, or else the drawing"), 0,
                                   GIMP_MAX_IMAGE_SIZE, 0, G_PARAM_READWRITE);
  gimp_procedure_add_int_argument (procedure, "height", _ ("H_eight"),
                                   _ ("In pixels; 0 follows the width, or else the drawing"), 0,
                                   GIMP_MAX_IMAGE_SIZE, 0, G_PARAM_READWRITE);
  gimp_procedure_add_boolean_argument (
      procedure, "editable", _ ("Keep _meshes editable"),
      _ ("Give each mesh a layer of its own, which Chiaro Paint can edit"), FALSE,
      G_PARAM_READWRITE);
  gimp_procedure_add_boolean_argument (procedure, "dither", _ ("_Dither"),
                                       _ ("Hide bands in the meshes with a fine grain"), TRUE,
                                       G_PARAM_READWRITE);
  gimp_procedure_add_boolean_argument (procedure, "shapes", _ ("Keep all sha_pes editable"),
                                       _ ("Make one layer that has an object for each fill and "
                                          "stroke, which Chiaro can edit and shade"),
                                       FALSE, G_PARAM_READWRITE);
  gimp_procedure_add_image_return_value (procedure, "image", _ ("Image"), _ ("The new image"),
                                         FALSE, G_PARAM_READWRITE);
  gimp_procedure_add_menu_path (procedure, "<Image>/File/[Open]");

  return procedure;
}

GList *
chiaro_procedures_list (GimpPlugIn *plug_in)
{
  GList *names = g_list_append (g_list_append (NULL, g_strdup (SCENE)), g_strdup (UPDATE));

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    names = g_list_append (g_list_append (names, name_procedure (mode, "")),
                           name_procedure (mode, DOCK_SUFFIX));

  names = g_list_append (g_list_append (names, g_strdup (CHIARO_COPY_STYLE)),
                         g_strdup (CHIARO_PASTE_STYLE));
  names = g_list_append (names, g_strdup (CHIARO_FIT_PROCEDURE));
  return g_list_append (g_list_append (names, g_strdup (TO_PATHS)), g_strdup (IMPORT));
}

static GimpProcedure *
create (GimpPlugIn *plug_in, const char *name)
{
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      g_autofree char *own = name_procedure (mode, ""),
                      *of_dock = name_procedure (mode, DOCK_SUFFIX);

      if (g_str_equal (name, own))
        return create_mode (plug_in, name, mode);
      if (g_str_equal (name, of_dock))
        return create_for_dock (plug_in, name, mode);
    }

  return g_str_equal (name, UPDATE)                 ? create_update (plug_in)
         : g_str_equal (name, TO_PATHS)             ? create_to_paths (plug_in)
         : g_str_equal (name, CHIARO_FIT_PROCEDURE) ? chiaro_fit_procedure_new (plug_in)
         : g_str_equal (name, SCENE)                ? create_scene (plug_in)
                                                    : chiaro_style_procedure_new (plug_in, name);
}

GimpProcedure *
chiaro_procedures_create (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure;

  gegl_init (NULL, NULL);
  procedure = g_str_equal (name, IMPORT) ? create_import (plug_in) : create (plug_in, name);
  gimp_procedure_set_attribution (procedure, "Chiaro", "Chiaro", "2026");
  if (g_str_equal (name, IMPORT))
    return procedure;

  /* Indexed images too, so that their users get advice rather than a gray menu entry. */
  gimp_procedure_set_image_types (procedure, "*");
  gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                      GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                                                      GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES);
  if (! g_strv_contains (
          (const char *const[]) { UPDATE, TO_PATHS, CHIARO_COPY_STYLE, CHIARO_PASTE_STYLE, NULL },
          name))
    gimp_procedure_add_layer_return_value (procedure, "layer", _ ("Layer"), _ ("The new layer"),
                                           FALSE, G_PARAM_READWRITE);

  return procedure;
}
