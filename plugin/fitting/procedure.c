#include "plugin/fitting/procedure.h"

#include "plugin/image/items.h"
#include "plugin/layers/result.h"
#include "plugin/request/hiding.h"
#include "plugin/request/reply.h"
#include "plugin/sources/original.h"
#include "plugin/sources/picture.h"
#include "ui/fitting/dialog.h"

static void
show_progress (double fraction, gpointer unused)
{
  gimp_progress_update (fraction);
}

/* Without drawables, the selected layers count. */
static GimpLayer *
find_source (GimpImage *image, GimpDrawable **drawables, GError **error)
{
  g_autofree GimpLayer **selected =
      drawables && drawables[0] ? NULL : gimp_image_get_selected_layers (image);
  g_autoptr (GPtrArray) layers =
      chiaro_drawables_get_layers (image, selected ? (GimpDrawable **) selected : drawables, error);

  if (layers && layers->len == 0)
    chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("Select the layer to fit."));

  return layers && layers->len > 0 ? layers->pdata[0] : NULL;
}

static ChiaroScene *
make_scene (GimpImage           *image,
            GimpLayer           *source,
            GimpProcedureConfig *config,
            gboolean             asks,
            GError             **error)
{
  ChiaroFitRequest        request = { .width = gimp_image_get_width (image),
                                      .height = gimp_image_get_height (image) };
  g_autofree char        *name = gimp_item_get_name (GIMP_ITEM (source));
  g_autoptr (ChiaroImage) pixels = NULL;
  ChiaroScene            *scene;

  if (! chiaro_picture_read_part (source, NULL, &request.picture, error))
    return NULL;

  pixels = request.picture.image;
  if (chiaro_image_is_clear (pixels))
    {
      chiaro_fail (error, CHIARO_ERROR_EMPTY,
                   gimp_selection_is_empty (image)
                       ? _ ("The layer “%s” is empty, so there is nothing to fit.")
                       : _ ("The layer “%s” has nothing within the selection."),
                   name);
      return NULL;
    }

  if (! asks)
    {
      g_object_get (config, "nodes", &request.n_nodes, NULL);
      gimp_progress_init (_ ("Fitting…"));
      return chiaro_fit_picture (&request, &(ChiaroMonitor) { .progress = show_progress }, error);
    }

  scene = chiaro_fit_dialog_run (config, request, name);
  if (! scene)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Canceled"));

  return scene;
}

/* The source, if it is to be hidden and still shows. */
static GPtrArray *
list_toggled (GimpLayer *source, GimpProcedureConfig *config)
{
  GPtrArray *toggled = g_ptr_array_new ();
  gboolean   hides;

  g_object_get (config, "hide-source", &hides, NULL);
  if (hides && gimp_item_is_valid (GIMP_ITEM (source)) &&
      gimp_item_get_visible (GIMP_ITEM (source)))
    g_ptr_array_add (toggled, source);

  return toggled;
}

/* The user may close the image, or delete a layer, while the fit runs. */
static GimpLayer *
add_fit (GimpImage           *image,
         GimpLayer           *chosen,
         GimpProcedureConfig *config,
         gboolean             asks,
         GError             **error)
{
  /* Just after a fit its layer is selected, and the user only wants to try another Detail. */
  GimpLayer                   *original = asks ? chiaro_fit_find_original (chosen) : NULL;
  GimpLayer                   *source = original ? original : chosen;
  g_autofree char             *name = chiaro_original_name_fit (source);
  g_autoptr (ChiaroRecord)     record = chiaro_record_new ();
  g_autoptr (ChiaroImageCache) cache = NULL;
  g_autoptr (GPtrArray)        below = g_ptr_array_new (), toggled = NULL;
  ChiaroScene                 *scene = make_scene (image, source, config, asks, error);

  if (! scene)
    return NULL;

  g_ptr_array_add (record->scenes, scene);
  toggled = list_toggled (source, config);
  if (! chiaro_image_check (image, error) || ! chiaro_hiding_check (toggled, error))
    return NULL;

  cache = chiaro_image_cache_new (image);
  g_ptr_array_add (below, chosen);
  gimp_progress_init (_ ("Shading"));
  return chiaro_result_add (image, record, cache,
                            (ChiaroDestination) { name, below, .toggled = toggled }, error);
}

static GimpValueArray *
run (GimpProcedure       *procedure,
     GimpRunMode          run_mode,
     GimpImage           *image,
     GimpDrawable       **drawables,
     GimpProcedureConfig *config,
     gpointer             unused)
{
  GError         *error = NULL;
  GimpLayer      *chosen, *layer = NULL;
  GimpValueArray *values;

  chiaro_take_over_errors (procedure);
  chosen = find_source (image, drawables, &error);
  if (chosen)
    layer = add_fit (image, chosen, config, run_mode == GIMP_RUN_INTERACTIVE, &error);

  values = chiaro_reply (procedure, run_mode, error);
  if (layer)
    GIMP_VALUES_SET_LAYER (values, 1, layer);

  return values;
}

GimpProcedure *
chiaro_fit_procedure_new (GimpPlugIn *plug_in)
{
  GimpProcedure *procedure = gimp_image_procedure_new (plug_in, CHIARO_FIT_PROCEDURE,
                                                       GIMP_PDB_PROC_TYPE_PLUGIN, run, NULL, NULL);

  gimp_procedure_set_menu_label (procedure, _ ("Chiaro Fit P_icture..."));
  gimp_procedure_set_documentation (
      procedure,
      _ ("Trace a photograph or a drawing as a small mesh that can be edited and enlarged"),
      _ ("Fits a diffusion mesh to the first of the drawables, within the selection if there is "
         "one, and adds it as a new layer."),
      NULL);
  gimp_procedure_add_int_argument (procedure, "nodes", _ ("_Detail"),
                                   _ ("The most nodes that the mesh may have. A small or simple "
                                      "picture takes only what it needs"),
                                   CHIARO_LEAST_FIT_NODES, CHIARO_MOST_FIT_NODES,
                                   CHIARO_DEFAULT_FIT_NODES, G_PARAM_READWRITE);
  gimp_procedure_add_boolean_argument (
      procedure, "hide-source", _ ("Hide source"),
      _ ("Hide the layer that is fitted, so that it does not show through the fit or round it"),
      FALSE, G_PARAM_READWRITE);
  gimp_procedure_add_menu_path (procedure, CHIARO_RENDER_MENU);

  return procedure;
}
