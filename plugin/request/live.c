#include "plugin/request/live.h"

#include "filter/values.h"

#include "plugin/image/items.h"
#include "plugin/layers/result.h"
#include "plugin/request/arguments.h"
#include "plugin/request/values.h"
#include "plugin/sources/editable.h"
#include "plugin/sources/font-size.h"
#include "plugin/sources/source.h"

gboolean
chiaro_live_is_installed (void)
{
  return gegl_has_operation (chiaro_contour_filter.name);
}

gboolean
chiaro_live_is_wanted (GimpProcedureConfig *config)
{
  return chiaro_config_get_switch (config, chiaro_config_get_mode (config), "live");
}

/* The topmost of the mode's, or NULL. */
static GimpDrawableFilter *
find_filter (GimpLayer *layer, ChiaroMode mode)
{
  g_autofree GimpDrawableFilter **filters = gimp_drawable_get_filters (GIMP_DRAWABLE (layer));

  for (GimpDrawableFilter **filter = filters; chiaro_filter_find (mode) && filter && *filter;
       filter++)
    {
      g_autofree char *operation = gimp_drawable_filter_get_operation_name (*filter);

      if (g_strcmp0 (operation, chiaro_filter_find (mode)->name) == 0)
        return *filter;
    }

  return NULL;
}

ChiaroScene *
chiaro_live_read (GimpLayer *layer, ChiaroMode mode)
{
  GimpDrawableFilter *filter = find_filter (layer, mode);

  return filter ? chiaro_filter_read (chiaro_filter_find (mode),
                                      G_OBJECT (gimp_drawable_filter_get_config (filter)), NULL)
                : NULL;
}

static GimpDrawable *
make_backdrop (GimpImage *image, GimpLayer *layer, ChiaroMode mode)
{
  GimpImage          *copy = gimp_image_duplicate (image);
  g_autofree char    *name = gimp_item_get_name (GIMP_ITEM (layer));
  GimpLayer          *twin = gimp_image_get_layer_by_name (copy, name), *backdrop;
  GimpDrawableFilter *filter = twin ? find_filter (twin, mode) : NULL;

  if (filter)
    gimp_drawable_filter_delete (filter);
  backdrop = gimp_layer_new_from_visible (copy, image, NULL);
  gimp_image_delete (copy);

  return GIMP_DRAWABLE (backdrop);
}

GimpDrawable *
chiaro_live_reopen (const ChiaroRequest *request,
                    ChiaroInputs        *inputs,
                    gboolean             is_offered,
                    GPtrArray           *scenes)
{
  GimpProcedureConfig *config = request->config;
  GimpLayer *layer = is_offered && request->layers->len == 1 ? request->layers->pdata[0] : NULL;
  ChiaroMode mode = chiaro_config_get_mode (config);
  g_autoptr (ChiaroScene) look = NULL;
  g_autoptr (GimpPath)    path = NULL;
  ChiaroObject           *draft = NULL;

  g_object_get (config, "path", &path, NULL);
  if (path || ! layer || ! chiaro_layer_is_editable (layer))
    for (ChiaroMode other = 0; other < CHIARO_N_MODES; other++)
      chiaro_config_set_switch (config, other, "live", FALSE);
  if (path || ! layer || ! find_filter (layer, mode))
    return NULL;

  chiaro_config_set_switch (config, mode, "live", TRUE);
  g_object_set (config, "source", chiaro_layer_is_editable (layer) ? "auto" : "layers", NULL);

  /* One with a malformed text is mended by starting from the last values. */
  look = chiaro_live_read (layer, mode);
  if (look)
    {
      chiaro_settings_to_config (chiaro_scene_get_settings (look), config);
      draft = chiaro_inputs_start_draft (inputs, request, NULL, NULL);
    }
  if (draft)
    {
      chiaro_object_set_gradient (draft,
                                  chiaro_object_get_gradient (chiaro_scene_get_first (look)));
      if (chiaro_object_get_style (chiaro_scene_get_first (look)))
        chiaro_object_set_style (draft, chiaro_object_get_style (chiaro_scene_get_first (look)));
      g_ptr_array_add (scenes, chiaro_scene_new_take (draft));
    }

  return make_backdrop (request->image, layer, mode);
}

static gboolean
fail_without_layer (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("A live filter takes its shape from its layer, not from a path or the "
                         "selection. Set the source to layers."));
}

static gboolean
fail_on_flats (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("A live filter takes its layer as one shape, and cannot part flat art "
                         "into areas. Make a layer instead."));
}

/* Top first. NULL if a shape comes from anything else, as those of a list do. */
static GPtrArray *
find_source_layers (GimpImage          *image,
                    const ChiaroInputs *inputs,
                    const ChiaroScene  *scene,
                    GError            **error)
{
  g_autoptr (GPtrArray) origins =
      chiaro_object_list_origins (chiaro_scene_get_first (scene), inputs->record);
  g_autoptr (GPtrArray) layers =
      chiaro_inputs_list_layers (inputs, image, chiaro_scene_get_first (scene));
  gboolean has_only_layers = layers->len == origins->len;

  for (guint i = 0; has_only_layers && i < origins->len; i++)
    has_only_layers = ((ChiaroOrigin *) origins->pdata[i])->kind != CHIARO_ORIGIN_SELECTION;
  for (guint i = 0; has_only_layers && i < origins->len; i++)
    if (((ChiaroOrigin *) origins->pdata[i])->flats && ! fail_on_flats (error))
      return NULL;

  return has_only_layers || fail_without_layer (error) ? g_steal_pointer (&layers) : NULL;
}

gboolean
chiaro_live_check_layers (const GPtrArray *layers, ChiaroMode mode, GError **error)
{
  if (! gegl_has_operation (chiaro_filter_find (mode)->name))
    return chiaro_fail (error, CHIARO_ERROR_FAILED,
                        _ ("The live filter is not installed: GEGL has no operation “%s”."),
                        chiaro_filter_find (mode)->name);
  if (layers->len == 0)
    return chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("Select a layer for the live filter."));

  for (guint i = 0; i < layers->len; i++)
    for (GimpItem *item = layers->pdata[i]; item; item = gimp_item_get_parent (item))
      if (gimp_item_get_lock_content (item))
        {
          g_autofree char *name = gimp_item_get_name (item);

          return chiaro_fail (error, CHIARO_ERROR_INVALID,
                              _ ("The pixels of “%s” are locked, so it cannot take a filter."),
                              name);
        }

  return TRUE;
}

static gboolean
check (const GPtrArray *layers, const ChiaroObject *look, GError **error)
{
  const ChiaroFilter *kind = chiaro_filter_find (chiaro_object_get_settings (look)->mode);

  return chiaro_live_check_layers (layers, kind->mode, error) &&
         (! kind->check || kind->check (look, error));
}

gboolean
chiaro_live_check (const ChiaroRequest *request,
                   const ChiaroInputs  *inputs,
                   const ChiaroScene   *scene,
                   GError             **error)
{
  g_autoptr (GPtrArray) layers = NULL;

  if (! chiaro_live_is_wanted (request->config))
    return TRUE;

  if (chiaro_scene_count_objects (scene) > 1 ||
      chiaro_object_is_redrawn (chiaro_scene_get_first (scene), inputs->record))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("A live filter takes its shape from its layer, and cannot hold what was "
                           "drawn or moved here. Make a layer instead."));

  layers = find_source_layers (request->image, inputs, scene, error);
  return layers && check (layers, chiaro_scene_get_first (scene), error);
}

/* libgimp would otherwise send its defaults for these. */
static void
take_blending (GimpDrawableFilter *filter, GimpDrawableFilter *model)
{
  gimp_drawable_filter_set_opacity (filter, gimp_drawable_filter_get_opacity (model));
  gimp_drawable_filter_set_blend_mode (filter, gimp_drawable_filter_get_blend_mode (model));
}

/* Those of a text layer, which has either text or markup. */
static int
count_lines (GimpLayer *layer)
{
  g_autofree char *text = gimp_text_layer_get_text ((GimpTextLayer *) layer);
  g_autofree char *markup = gimp_text_layer_get_markup ((GimpTextLayer *) layer);
  int              n_lines = 1;

  for (const char *letter = markup && *markup ? markup : text; letter && *letter; letter++)
    n_lines += *letter == '\n';

  return n_lines;
}

static void
note_text (const ChiaroFilter *kind, GObject *config, GimpLayer *layer)
{
  double                  font_size = chiaro_layer_get_font_size (layer);
  g_autoptr (ChiaroShape) outline =
      font_size > 0 ? chiaro_source_read_item (GIMP_ITEM (layer), NULL) : NULL;

  kind->note_text (config,
                   (ChiaroLayerText) { font_size, outline, font_size > 0 ? count_lines (layer) : 1,
                                       gimp_drawable_get_height (GIMP_DRAWABLE (layer)) });
}

/* GIMP 3.0 keeps no undo for a plug-in's change to a filter, so the top one is replaced by a new
 * one. A lower one would lose its place, and has to be changed as it is. */
static gboolean
set_filter (GimpLayer *layer, const ChiaroObject *look)
{
  g_autofree GimpDrawableFilter **all = gimp_drawable_get_filters (GIMP_DRAWABLE (layer));
  const ChiaroFilter *kind = chiaro_filter_find (chiaro_object_get_settings (look)->mode);
  GimpDrawableFilter *old = find_filter (layer, kind->mode), *filter = old;
  g_autofree char    *name = old ? gimp_drawable_filter_get_name (old) : NULL;

  if (! old || old == all[0])
    filter = gimp_drawable_filter_new (GIMP_DRAWABLE (layer), kind->name, name ? name : "");
  if (! filter)
    return FALSE;

  kind->write (G_OBJECT (gimp_drawable_filter_get_config (filter)), look);
  if (kind->note_text)
    note_text (kind, G_OBJECT (gimp_drawable_filter_get_config (filter)), layer);
  if (old)
    take_blending (filter, old);
  gimp_drawable_filter_update (filter);

  if (filter == old)
    {
      /* This marks the image as unsaved. */
      gimp_item_set_color_tag (GIMP_ITEM (layer), gimp_item_get_color_tag (GIMP_ITEM (layer)));
      return gimp_drawable_filter_set_visible (filter, TRUE) &&
             gimp_drawable_update (GIMP_DRAWABLE (layer), 0, 0, -1, -1);
    }

  if (old)
    gimp_drawable_filter_delete (old);
  gimp_drawable_append_filter (GIMP_DRAWABLE (layer), filter);
  return TRUE;
}

/* GIMP would confine a new filter to the selection, which the preview did not show. */
static gboolean
set_filters (GimpImage *image, const GPtrArray *layers, const ChiaroObject *look)
{
  g_autofree GimpLayer **selected = gimp_image_get_selected_layers (image);
  GimpChannel *saved = gimp_selection_is_empty (image) ? NULL : gimp_selection_save (image);
  gboolean     is_done = TRUE;

  if (saved)
    gimp_selection_none (image);
  for (guint i = 0; i < layers->len && is_done; i++)
    is_done = set_filter (layers->pdata[i], look);
  if (! saved)
    return is_done;

  gimp_context_push ();
  gimp_context_set_feather (FALSE);
  gimp_image_select_item (image, GIMP_CHANNEL_OP_REPLACE, GIMP_ITEM (saved));
  gimp_context_pop ();
  gimp_image_remove_channel (image, saved);
  if (selected && selected[0])
    gimp_image_set_selected_layers (image, (const GimpLayer **) selected);

  return is_done;
}

gboolean
chiaro_live_set (GimpImage          *image,
                 const GPtrArray    *layers,
                 const ChiaroObject *look,
                 GError            **error)
{
  gboolean is_done;

  if (! check (layers, look, error) || ! chiaro_result_check (image, look, error))
    return FALSE;

  gimp_image_undo_group_start (image);
  is_done = set_filters (image, layers, look);
  if (! is_done)
    chiaro_fail (error, CHIARO_ERROR_FAILED,
                 _ ("GIMP could not add the filter. If that was just installed, restart GIMP."));
  gimp_image_undo_group_end (image);
  if (is_done)
    chiaro_result_warn (layers->pdata[0], chiaro_object_get_settings (look));

  return is_done;
}

GimpLayer *
chiaro_live_apply (const ChiaroRequest *request,
                   const ChiaroInputs  *inputs,
                   const ChiaroScene   *scene,
                   GError             **error)
{
  g_autoptr (GPtrArray) layers = find_source_layers (request->image, inputs, scene, error);

  return layers && chiaro_live_set (request->image, layers, chiaro_scene_get_first (scene), error)
             ? layers->pdata[0]
             : NULL;
}

static gboolean
check_arguments (GimpProcedureConfig *config, GError **error)
{
  int                  source = gimp_procedure_config_get_choice_id (config, "source");
  g_autoptr (GFile)    file = chiaro_arguments_get_file (config, "export");
  g_autoptr (GimpPath) path = NULL;

  g_object_get (config, "path", &path, NULL);
  if (source == CHIARO_SOURCE_FLATS)
    return fail_on_flats (error);
  if (path || (source != CHIARO_SOURCE_AUTO && source != CHIARO_SOURCE_LAYERS))
    return fail_without_layer (error);

  return ! file || chiaro_fail (error, CHIARO_ERROR_INVALID,
                                _ ("A live filter cannot be exported. Leave out one of the two."));
}

/* No shape is read, so even blank text can be given the filter. */
GimpLayer *
chiaro_live_run (const ChiaroRequest *request, const ChiaroInputs *inputs, GError **error)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_new (1, 1);
  ChiaroObject           *look = chiaro_scene_get_first (scene);
  g_autoptr (GPtrArray)   layers = chiaro_request_list_chosen (request);
  ChiaroArguments         arguments = { .is_from_user = request->is_from_user };

  chiaro_object_get_settings (look)->mode = chiaro_config_get_mode (request->config);
  if (! check_arguments (request->config, error) ||
      ! chiaro_arguments_read_gradient (request->config, look, error) ||
      ! chiaro_arguments_read (request->config, request->image, inputs->cache, arguments, look,
                               error) ||
      ! chiaro_scene_supply (scene, CHIARO_IDENTITY, chiaro_image_cache_find, inputs->cache,
                             error) ||
      ! chiaro_scene_check_pictures (scene, error))
    return NULL;

  return chiaro_live_set (request->image, layers, look, error) ? layers->pdata[0] : NULL;
}
