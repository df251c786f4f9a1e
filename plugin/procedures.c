#include "plugin/procedures.h"

#include <glib/gi18n-lib.h>

#include "plugin/arguments.h"
#include "plugin/request.h"
#include "ui/dialog.h"

#define CONTOUR           "plug-in-chiaro-contour"
#define CONTOUR_FROM_DOCK "plug-in-chiaro-contour-paths"

/* GIMP would otherwise show a failed call's error itself, before we explain it. */
static void
take_over_errors (GimpProcedure *procedure)
{
  gimp_plug_in_set_pdb_error_handler (gimp_procedure_get_plug_in (procedure),
                                      GIMP_PDB_ERROR_HANDLER_PLUGIN);
}

static GimpValueArray *
run_contour (GimpProcedure       *procedure,
             GimpRunMode          run_mode,
             GimpImage           *image,
             GimpDrawable       **drawables,
             GimpProcedureConfig *config,
             gpointer             unused)
{
  g_autoptr (ChiaroRequest) request = NULL;
  GError                   *error = NULL;
  GimpValueArray           *values;
  GimpLayer                *layer;

  gegl_init (NULL, NULL);
  take_over_errors (procedure);

  request = chiaro_request_new (image, drawables, config, &error);
  if (! request)
    return gimp_procedure_new_return_values (procedure, GIMP_PDB_EXECUTION_ERROR, error);

  if (run_mode == GIMP_RUN_INTERACTIVE)
    {
      /* From the Paths dock, the selected paths are meant, whatever was used last. */
      if (! drawables || ! drawables[0])
        g_object_set (config, "source", "auto", NULL);

      if (! chiaro_dialog_run (procedure, config, chiaro_request_get_host (request)))
        return gimp_procedure_new_return_values (procedure, GIMP_PDB_CANCEL, NULL);
    }

  layer = chiaro_request_run (request, &error);
  if (! layer)
    return gimp_procedure_new_return_values (procedure, GIMP_PDB_EXECUTION_ERROR, error);

  values = gimp_procedure_new_return_values (procedure, GIMP_PDB_SUCCESS, NULL);
  GIMP_VALUES_SET_LAYER (values, 1, layer);

  return values;
}

/* The Paths dock would pass its paths as `drawables`, which GIMP then refuses. So its menu has a
 * procedure of its own, which calls the real one and thereby shares its settings. */
static GimpValueArray *
run_from_dock (GimpProcedure *procedure, GimpProcedureConfig *config, gpointer unused)
{
  GimpProcedure        *contour = gimp_pdb_lookup_procedure (gimp_get_pdb (), CONTOUR);
  g_autoptr (GimpImage) image = NULL;
  GimpRunMode           run_mode;

  take_over_errors (procedure);
  g_object_get (config, "run-mode", &run_mode, "image", &image, NULL);

  return gimp_procedure_run (contour, "run-mode", run_mode, "image", image, NULL);
}

static GimpProcedure *
create_contour (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure = gimp_image_procedure_new (plug_in, CONTOUR, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                       run_contour, NULL, NULL);

  gimp_procedure_set_menu_label (procedure, _ ("C_hiaro Contour Gradient..."));
  gimp_procedure_set_documentation (
      procedure, _ ("Fill text or paths with a gradient that follows their outline"),
      _ ("Runs a gradient inward from the outline of paths or text layers, keeping corners sharp, "
         "and adds the result as a new layer. Every argument after the image may be left out."),
      NULL);
  chiaro_arguments_add_contour (procedure);
  gimp_procedure_add_menu_path (procedure, "<Image>/Filters/Render");

  return procedure;
}

static GimpProcedure *
create_from_dock (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure = gimp_procedure_new (
      plug_in, CONTOUR_FROM_DOCK, GIMP_PDB_PROC_TYPE_PLUGIN, run_from_dock, NULL, NULL);

  gimp_procedure_set_menu_label (procedure, _ ("Fill Paths with Contour _Gradient..."));
  gimp_procedure_set_documentation (
      procedure, _ ("Fill the selected paths with a gradient that follows their outline"),
      _ ("The entry in the Paths dock's menu. Scripts should call plug-in-chiaro-contour."), NULL);
  gimp_procedure_add_enum_argument (procedure, "run-mode", _ ("Run mode"), _ ("The run mode"),
                                    GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE, G_PARAM_READWRITE);
  gimp_procedure_add_image_argument (procedure, "image", _ ("Image"), _ ("The input image"), FALSE,
                                     G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
  gimp_procedure_add_menu_path (procedure, "<Paths>/Paths Menu");

  return procedure;
}

GList *
chiaro_procedures_list (GimpPlugIn *plug_in)
{
  return g_list_append (g_list_append (NULL, g_strdup (CONTOUR)), g_strdup (CONTOUR_FROM_DOCK));
}

GimpProcedure *
chiaro_procedures_create (GimpPlugIn *plug_in, const char *name)
{
  GimpProcedure *procedure =
      g_str_equal (name, CONTOUR) ? create_contour (plug_in) : create_from_dock (plug_in);

  /* Indexed images too, so that their users get advice rather than a gray menu entry. */
  gimp_procedure_set_image_types (procedure, "*");
  gimp_procedure_set_sensitivity_mask (procedure, GIMP_PROCEDURE_SENSITIVE_DRAWABLE |
                                                      GIMP_PROCEDURE_SENSITIVE_DRAWABLES |
                                                      GIMP_PROCEDURE_SENSITIVE_NO_DRAWABLES);
  gimp_procedure_set_attribution (procedure, "Chiaro", "Chiaro", "2026");
  gimp_procedure_add_layer_return_value (procedure, "layer", _ ("Layer"), _ ("The new layer"),
                                         FALSE, G_PARAM_READWRITE);

  return procedure;
}
