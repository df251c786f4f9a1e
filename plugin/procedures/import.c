#include "plugin/procedures/import.h"

#include "plugin/import/dialog.h"
#include "plugin/import/drawing.h"
#include "plugin/request/arguments.h"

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
                &options.editable, "dither", &options.dither, NULL);
  if (! chiaro_svg_choose_size (svg, &options.width, &options.height, error))
    return NULL;

  gimp_progress_init_printf (_ ("Opening “%s”"), name);
  return chiaro_import_image (svg, options, name, error);
}

static GimpValueArray *
run (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer unused)
{
  g_autoptr (GFile) file = chiaro_arguments_get_file (config, "file");
  GimpImage        *image = NULL;
  GError           *error = NULL;
  GimpValueArray   *values;
  GimpRunMode       run_mode;

  gimp_plug_in_set_pdb_error_handler (gimp_procedure_get_plug_in (procedure),
                                      GIMP_PDB_ERROR_HANDLER_PLUGIN);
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
      gimp_progress_end ();
    }

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    {
      g_error_free (error);
      return gimp_procedure_new_return_values (procedure, GIMP_PDB_CANCEL, NULL);
    }
  if (! image)
    return gimp_procedure_new_return_values (procedure, GIMP_PDB_EXECUTION_ERROR, error);

  if (run_mode == GIMP_RUN_INTERACTIVE)
    gimp_display_new (image);
  values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
  GIMP_VALUES_SET_IMAGE (values, 1, image);

  return values;
}

GimpProcedure *
chiaro_import_create (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure =
      gimp_procedure_new (plug_in, CHIARO_IMPORT_SVG, GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  gimp_procedure_set_menu_label (procedure, _ ("Open SV_G with Meshes..."));
  gimp_procedure_set_documentation (procedure, _ ("Open an SVG drawing with its mesh gradients"),
                                    _ ("Opens an SVG or SVGZ drawing as a new image, including the "
                                       "mesh gradients that GIMP's own loader leaves out."),
                                    NULL);
  gimp_procedure_set_attribution (procedure, "Chiaro", "Chiaro", "2026");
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
  gimp_procedure_add_image_return_value (procedure, "image", _ ("Image"), _ ("The new image"),
                                         FALSE, G_PARAM_READWRITE);
  gimp_procedure_add_menu_path (procedure, "<Image>/File/[Open]");

  return procedure;
}
