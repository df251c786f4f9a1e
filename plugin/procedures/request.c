#include "plugin/procedures/request.h"

#include "edit/merge.h"
#include "edit/overlaps.h"
#include "edit/transform.h"
#include "geometry/shape.h"
#include "plugin/image/items.h"
#include "plugin/layers/layer.h"
#include "plugin/layers/result.h"
#include "plugin/procedures/arguments.h"
#include "plugin/procedures/scene.h"
#include "plugin/procedures/values.h"
#include "plugin/sources/source.h"
#include "scene/scene.h"

ChiaroRequest *
chiaro_request_new (GimpImage           *image,
                    GimpDrawable       **drawables,
                    GimpProcedureConfig *config,
                    GimpRunMode          run_mode,
                    GError             **error)
{
  GPtrArray     *layers = chiaro_drawables_get_layers (image, drawables, error);
  ChiaroRequest *request = layers ? g_new (ChiaroRequest, 1) : NULL;

  if (request)
    *request = (ChiaroRequest) { .image = image,
                                 .config = config,
                                 .layers = layers,
                                 .is_from_user = run_mode != GIMP_RUN_NONINTERACTIVE,
                                 .cache = chiaro_image_cache_new (image),
                                 .record = chiaro_record_new () };

  return request;
}

void
chiaro_request_free (ChiaroRequest *request)
{
  g_ptr_array_unref (request->layers);
  chiaro_image_cache_free (request->cache);
  chiaro_record_free (request->record);
  g_free (request);
}

/* The user may delete a layer while the dialog is open. */
static void
drop_deleted_layers (ChiaroRequest *request)
{
  for (guint i = request->layers->len; i-- > 0;)
    if (! gimp_item_is_valid (request->layers->pdata[i]))
      g_ptr_array_remove_index (request->layers, i);
}

/* NULL for a shape that has none. */
static ChiaroOrigin *
find_origin (const ChiaroRequest *request, const ChiaroObject *scene, guint shape)
{
  int source =
      shape < scene->shapes->len ? ((ChiaroShape *) scene->shapes->pdata[shape])->source : 0;

  return source > 0 ? &g_array_index (request->record->origins, ChiaroOrigin, source - 1) : NULL;
}

ChiaroFillRule
chiaro_request_choose_fill_rule (const ChiaroRequest *request, int source)
{
  const ChiaroOrigin *origin = &g_array_index (request->record->origins, ChiaroOrigin, source - 1);

  return request->is_from_user && origin->kind == CHIARO_ORIGIN_PATH &&
                 chiaro_shape_has_overlaps (origin->outline)
             ? CHIARO_FILL_NONZERO
             : origin->outline->fill_rule;
}

static void
add_source (const ChiaroRequest *request, ChiaroObject *draft, int source)
{
  ChiaroShape *shape = chiaro_shape_copy (
      g_array_index (request->record->origins, ChiaroOrigin, source - 1).outline);

  shape->source = source;
  shape->fill_rule = chiaro_request_choose_fill_rule (request, source);
  chiaro_shape_set_origins (shape);
  chiaro_object_add_shape (draft, shape);
}

/* Paths have no place among the layers, so their result goes where a new layer would. */
static GPtrArray *
find_chosen_layers (const ChiaroRequest *request)
{
  g_autofree GimpLayer **selected =
      request->layers->len > 0 ? NULL : gimp_image_get_selected_layers (request->image);
  GPtrArray *layers = g_ptr_array_copy (request->layers, NULL, NULL);

  for (GimpLayer **layer = selected; layer && *layer; layer++)
    g_ptr_array_add (layers, *layer);

  return layers;
}

/* The first chosen layer, or the one under it if it is to be replaced. May be NULL. */
static GimpDrawable *
find_base (const ChiaroRequest *request)
{
  g_autoptr (GPtrArray) layers =
      request->replaced ? chiaro_image_list_layers (request->image) : find_chosen_layers (request);
  guint i = 0;

  if (request->replaced && g_ptr_array_find (layers, request->replaced, &i))
    i++;

  return i < layers->len ? layers->pdata[i] : NULL;
}

static gboolean
add_named_sources (ChiaroRequest *request, ChiaroObject *draft, GError **error)
{
  GArray              *origins = request->record->origins;
  guint                first = origins->len;
  g_autoptr (GimpPath) path = NULL;
  GimpDrawable        *under = request->replaced ? find_base (request) : NULL;

  /* A layer cannot be its own source, so the one under it stands in. */
  const GPtrArray *layers = under ? &(GPtrArray) { (gpointer *) &under, 1 } : request->layers;

  g_object_get (request->config, "path", &path, NULL);
  if (! chiaro_source_read (request->image, layers,
                            gimp_procedure_config_get_choice_id (request->config, "source"), path,
                            origins, error))
    return FALSE;

  for (guint i = first; i < origins->len; i++)
    add_source (request, draft, (int) i + 1);

  /* The dialog would show nothing. For a script the surface decides, which may reach farther. */
  return ! request->is_from_user ||
         chiaro_layer_check_place (request->image, chiaro_object_hull (draft), error);
}

ChiaroObject *
chiaro_request_start_draft (ChiaroRequest *request, const ChiaroObject *model, GError **error)
{
  g_autoptr (ChiaroObject) draft = NULL;

  if (! chiaro_image_check (request->image, error))
    return NULL;

  drop_deleted_layers (request);
  draft = chiaro_object_new (gimp_image_get_width (request->image),
                             gimp_image_get_height (request->image));
  draft->settings.mode = gimp_procedure_config_get_choice_id (request->config, "mode");

  for (guint i = 0; model && i < model->shapes->len; i++)
    if (find_origin (request, model, i))
      add_source (request, draft, ((ChiaroShape *) model->shapes->pdata[i])->source);
    else
      chiaro_object_add_shape (draft, chiaro_shape_copy (model->shapes->pdata[i]));

  if ((! model && ! add_named_sources (request, draft, error)) ||
      ! chiaro_arguments_read_gradient (request->config, draft, error) ||
      ! chiaro_config_start_draft (request->config, draft, error))
    return NULL;

  return g_steal_pointer (&draft);
}

/* Top first. */
static GPtrArray *
find_source_layers (const ChiaroRequest *request, const ChiaroObject *scene)
{
  GPtrArray *layers = g_ptr_array_new ();

  for (guint i = scene->shapes->len; i-- > 0;)
    {
      ChiaroOrigin *origin = find_origin (request, scene, i);
      GimpItem     *layer = origin && origin->kind != CHIARO_ORIGIN_PATH
                                ? chiaro_item_find (request->image, &origin->item, FALSE)
                                : NULL;

      if (layer)
        g_ptr_array_add (layers, layer);
    }

  return layers;
}

/* An automatic base takes the regions instead of a new image's background, where light would not
 * show. A contour's takes the color, unless its shapes came from layers. */
static gboolean
choose_base (ChiaroRequest *request, ChiaroObject *scene, GError **error)
{
  g_autoptr (GPtrArray) layers = NULL;
  GimpDrawable         *base;
  gboolean              prefers_regions = FALSE;
  gboolean              feathers = scene->settings.mode == CHIARO_MODE_CONTOUR;

  if (! chiaro_object_wants_base_layer (scene))
    return TRUE;

  layers = find_source_layers (request, scene);
  base = layers->len == 0 && (! feathers || scene->settings.contour.base == CHIARO_FEATHER_LAYER)
             ? find_base (request)
             : NULL;
  if (base && ! feathers && scene->settings.shading.base == CHIARO_BASE_AUTO)
    {
      prefers_regions = request->layers->len == 0;
      if (request->is_from_user &&
          ! chiaro_image_cache_examine (request->cache, base, &prefers_regions, error))
        return FALSE;
    }

  if (base && ! prefers_regions)
    g_ptr_array_add (layers, base);
  if (layers->len > 0)
    chiaro_object_set_base_layer (scene, chiaro_image_cache_add (request->cache, layers, TRUE));

  return TRUE;
}

/* Only what came with a reopened layer has been moved with it. */
static ChiaroMatrix
find_placement (const ChiaroRequest *request, const ChiaroObject *scene)
{
  int source = scene->shapes->len > 0 ? ((ChiaroShape *) scene->shapes->pdata[0])->source : 0;

  return source <= (int) request->n_stored ? request->record->placement : CHIARO_IDENTITY;
}

ChiaroObject *
chiaro_request_compose (ChiaroRequest *request, const ChiaroObject *draft, GError **error)
{
  g_autoptr (ChiaroObject) scene = chiaro_object_copy (draft);
  const ChiaroOrigin      *origin = find_origin (request, draft, 0);
  ChiaroArguments          arguments = { .is_from_user = request->is_from_user,
                                         .is_hand_drawn = ! origin || chiaro_origin_is_hand_drawn (origin) };
  int fill_rule = gimp_procedure_config_get_choice_id (request->config, "fill-rule");

  drop_deleted_layers (request);
  for (guint i = 0; fill_rule != CHIARO_FILL_AUTO && i < scene->shapes->len; i++)
    chiaro_shape_set_fill_rule (scene->shapes->pdata[i], fill_rule);

  if (! chiaro_image_check (request->image, error) ||
      ! chiaro_arguments_read (request->config, request->image, request->cache, arguments, scene,
                               error) ||
      ! choose_base (request, scene, error))
    return NULL;

  return g_steal_pointer (&scene);
}

gboolean
chiaro_request_choose_bases (ChiaroRequest *request, ChiaroScene *scene, GError **error)
{
  for (int i = 0; i < chiaro_scene_count_objects (scene); i++)
    if (! choose_base (request, chiaro_scene_get_object (scene, i), error))
      return FALSE;

  return TRUE;
}

gboolean
chiaro_request_supply (ChiaroRequest *request, ChiaroScene *scene, GError **error)
{
  return chiaro_result_supply (request->image, scene,
                               find_placement (request, chiaro_scene_get_first (scene)),
                               request->cache, error);
}

void
chiaro_request_keep (ChiaroRequest *request, ChiaroScene *scene)
{
  ChiaroRecord *record = request->record;
  GimpGradient *gradient = chiaro_scene_is_plain (scene)
                               ? chiaro_arguments_find_gradient (
                                     request->config, chiaro_scene_get_settings (scene)->mode)
                               : NULL;

  record->placement = find_placement (request, chiaro_scene_get_first (scene));
  g_free (record->gradient);
  record->gradient = gradient ? gimp_resource_get_name (GIMP_RESOURCE (gradient)) : NULL;
  g_ptr_array_insert (record->scenes, 0, scene);
  chiaro_record_drop_unused (record);
}

static char *
name_layer (const ChiaroRequest *request, const ChiaroObject *scene)
{
  const ChiaroOrigin *top = find_origin (request, scene, scene->shapes->len - 1);
  const char         *kind = chiaro_mode_layer_name (scene->settings.mode);
  guint               n_more = scene->shapes->len - 1;

  if (! top)
    return g_strdup (kind);
  if (n_more == 0)
    return g_strdup_printf (C_ ("layer name", "%s: %s"), kind, top->item.name);

  return g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%s: %s and %u more", "%s: %s and %u more", n_more), kind,
      top->item.name, n_more);
}

static GimpLayer *
deliver (ChiaroRequest *request, const char *name, const GPtrArray *below, GError **error)
{
  g_autoptr (GFile) file = chiaro_arguments_get_file (request->config, "export");

  return chiaro_result_add (request->image, request->record, request->cache,
                            (ChiaroDestination) { name, below, file }, error);
}

char *
chiaro_request_name_layer (const ChiaroRequest *request, const ChiaroObject *scene)
{
  return request->replaced && gimp_item_is_valid (GIMP_ITEM (request->replaced))
             ? gimp_item_get_name (GIMP_ITEM (request->replaced))
             : name_layer (request, scene);
}

GimpLayer *
chiaro_request_add_layer (ChiaroRequest *request, GError **error)
{
  const ChiaroObject   *scene = chiaro_scene_get_first (request->record->scenes->pdata[0]);
  g_autofree char      *name = name_layer (request, scene);
  g_autoptr (GPtrArray) sources = find_source_layers (request, scene);
  g_autoptr (GPtrArray) chosen = find_chosen_layers (request);

  /* A copy of a reopened layer goes above that. */
  if (request->n_stored > 0)
    g_ptr_array_extend (sources, chosen, NULL, NULL);

  return deliver (request, name, sources->len > 0 ? sources : chosen, error);
}

GimpLayer *
chiaro_request_run (ChiaroRequest *request, GError **error)
{
  g_autoptr (ChiaroObject) draft = chiaro_request_start_draft (request, NULL, error);
  ChiaroObject            *scene = draft ? chiaro_request_compose (request, draft, error) : NULL;

  if (! scene)
    return NULL;

  chiaro_request_keep (request, chiaro_scene_new_take (scene));
  return chiaro_request_add_layer (request, error);
}

GimpLayer *
chiaro_request_run_scene (ChiaroRequest *request, GError **error)
{
  g_autofree char      *name = NULL;
  g_autoptr (GPtrArray) below = find_chosen_layers (request);
  ChiaroScene *scene = chiaro_scene_from_arguments (request->config, request->cache, &name, error);
  gboolean     fits;

  if (! scene)
    return NULL;

  g_object_get (request->config, "fit-canvas", &fits, NULL);
  if (fits)
    chiaro_scene_fit_canvas (scene, gimp_image_get_width (request->image),
                             gimp_image_get_height (request->image));

  g_ptr_array_add (request->record->scenes, scene);
  return chiaro_request_choose_bases (request, scene, error) ? deliver (request, name, below, error)
                                                             : NULL;
}
