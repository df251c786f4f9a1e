#include "plugin/modes/style/procedures.h"

#include <glib/gi18n-lib.h>

#include "plugin/image/items.h"
#include "plugin/modes/style/clipboard.h"
#include "plugin/request/arguments.h"
#include "plugin/request/reply.h"

static GimpValueArray *
run_copy (GimpProcedure       *procedure,
          GimpRunMode          run_mode,
          GimpImage           *image,
          GimpDrawable       **drawables,
          GimpProcedureConfig *config,
          gpointer             unused)
{
  g_autoptr (GPtrArray) layers = NULL;
  GError               *error = NULL;

  chiaro_take_over_errors (procedure);
  layers = chiaro_drawables_get_layers (image, drawables, &error);
  if (layers)
    chiaro_clipboard_copy (&(ChiaroRequest) { .image = image, .layers = layers }, &error);

  return chiaro_reply (procedure, run_mode, error);
}

/* It works as the style's procedure does, so it takes that one's arguments from a stand-in. */
static GimpValueArray *
run_paste (GimpProcedure       *procedure,
           GimpRunMode          run_mode,
           GimpImage           *image,
           GimpDrawable       **drawables,
           GimpProcedureConfig *config,
           gpointer             unused)
{
  g_autoptr (GimpProcedure) model =
      gimp_image_procedure_new (gimp_procedure_get_plug_in (procedure), CHIARO_PASTE_STYLE "-model",
                                GIMP_PDB_PROC_TYPE_PLUGIN, run_paste, NULL, NULL);
  g_autoptr (GimpProcedureConfig) arguments = NULL;
  g_autoptr (GPtrArray)           layers = NULL, shown = NULL;
  GError                         *error = NULL;

  chiaro_take_over_errors (procedure);
  chiaro_arguments_add_mode (model, CHIARO_MODE_STYLE);
  arguments = gimp_procedure_create_config (model);
  gimp_progress_init (_ ("Shading"));
  layers = chiaro_drawables_get_layers (image, drawables, &error);
  if (layers)
    shown = chiaro_clipboard_paste (
        &(ChiaroRequest) { image, arguments, layers, run_mode != GIMP_RUN_NONINTERACTIVE, NULL },
        &error);

  return chiaro_reply_with_items (procedure, run_mode, shown, error);
}

GimpProcedure *
chiaro_style_procedure_new (GimpPlugIn *plug_in, const char *name)
{
  gboolean       copies = g_str_equal (name, CHIARO_COPY_STYLE);
  GimpProcedure *procedure = gimp_image_procedure_new (plug_in, name, GIMP_PDB_PROC_TYPE_PLUGIN,
                                                       copies ? run_copy : run_paste, NULL, NULL);

  gimp_procedure_set_menu_label (procedure,
                                 copies ? _ ("Copy Chiaro Style") : _ ("Paste Chiaro Style"));
  gimp_procedure_set_documentation (
      procedure,
      copies ? _ ("Copy the layer’s style, to paste it on other layers")
             : _ ("Give the selected layers the style that was copied"),
      copies ? _ ("Copies the style of the first of the drawables that has one. It is kept until "
                  "GIMP quits.")
             : _ ("Gives each of the drawables the copied style, in place of any that it has."),
      NULL);
  if (! copies)
    gimp_procedure_add_core_object_array_return_value (
        procedure, "layers", _ ("Layers"), _ ("The layers that show the style"), GIMP_TYPE_LAYER,
        G_PARAM_READWRITE | GIMP_PARAM_NO_VALIDATE);
  gimp_procedure_add_menu_path (procedure, "<Image>/Layer");
  gimp_procedure_add_menu_path (procedure, CHIARO_LAYERS_MENU);

  return procedure;
}
