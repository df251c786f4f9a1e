#include "plugin/layers/result.h"

#include "plugin/image/items.h"
#include "plugin/image/pixels.h"
#include "plugin/layers/layer.h"
#include "plugin/layers/replace.h"
#include "plugin/layers/stored.h"

static void
show_solving (double fraction, gpointer unused)
{
  gimp_progress_update (CHIARO_SOLVING_SHARE * fraction);
}

gboolean
chiaro_result_check (GimpImage *image, const ChiaroObject *object, GError **error)
{
  return chiaro_settings_get_content (chiaro_object_get_settings (object)) !=
             CHIARO_CONTENT_NORMAL_MAP ||
         gimp_image_get_base_type (image) != GIMP_GRAY ||
         chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("A grayscale image cannot hold a normal map. Choose Image > Mode > RGB, "
                         "then try again."));
}

gboolean
chiaro_result_supply (GimpImage        *image,
                      ChiaroScene      *scene,
                      ChiaroMatrix      placement,
                      ChiaroImageCache *cache,
                      GError          **error)
{
  for (int i = 0; i < chiaro_scene_count_objects (scene); i++)
    if (! chiaro_result_check (image, chiaro_scene_get_object (scene, i), error))
      return FALSE;

  return chiaro_scene_supply (scene, placement, chiaro_image_cache_find, cache, error);
}

ChiaroSurface *
chiaro_result_solve (GimpImage        *image,
                     ChiaroRecord     *record,
                     ChiaroImageCache *cache,
                     GError          **error)
{
  ChiaroScene              *scene = record->scenes->pdata[0];
  g_autoptr (ChiaroSurface) surface = NULL;

  if (chiaro_result_supply (image, scene, record->placement, cache, error))
    surface = chiaro_scene_solve (scene, 1, &(ChiaroMonitor) { .progress = show_solving }, error);

  return surface && chiaro_layer_check_place (image, chiaro_surface_get_bounds (surface), error)
             ? g_steal_pointer (&surface)
             : NULL;
}

gboolean
chiaro_result_warn (GimpLayer *layer, const ChiaroSettings *settings)
{
  const Babl *format = gimp_drawable_get_format (GIMP_DRAWABLE (layer));

  if (chiaro_settings_get_content (settings) == CHIARO_CONTENT_COLORS ||
      ! (babl_get_model_flags (format) & BABL_MODEL_FLAG_LINEAR))
    return FALSE;

  gimp_message (
      _ ("The image is in linear light, so exporting it as PNG or JPEG changes the map's "
         "numbers: 128 becomes 188. For those formats, choose Image > Encoding > Non-Linear "
         "and make the map again."));
  return TRUE;
}

static void
warn (GimpLayer *layer, const ChiaroRecord *record, const ChiaroSurface *surface)
{
  const ChiaroScene *scene = record->scenes->pdata[0];
  gboolean           is_told = FALSE;

  for (int i = 0; ! is_told && i < chiaro_scene_count_objects (scene); i++)
    is_told =
        chiaro_result_warn (layer, chiaro_object_get_settings (chiaro_scene_get_object (scene, i)));
  if (chiaro_surface_get_warning (surface))
    gimp_message (chiaro_surface_get_warning (surface));
}

/* Writes the record's first scene, which has its pictures, with the image's canvas as the page.
 * Shows the export's warning, unless that is `told`, which may be NULL. */
static gboolean
export_scene (const ChiaroRecord *record,
              GimpImage          *image,
              ChiaroDestination   to,
              const char         *told,
              GError            **error)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_copy (record->scenes->pdata[0]);
  g_auto (GStrv)          names = chiaro_record_list_names (record, scene);
  g_autofree char        *warning = NULL;
  ChiaroExportOptions     options;

  chiaro_export_options_init (&options);
  options.layer_name = to.name;
  options.path_names = (const char *const *) names;
  options.warning = &warning;
  if (to.has_print_size)
    gimp_image_get_resolution (image, &options.x_resolution, &options.y_resolution);
  chiaro_scene_set_canvas (scene, gimp_image_get_width (image), gimp_image_get_height (image));

  if (! chiaro_scene_export (scene, to.export, &options, NULL, error))
    return FALSE;

  if (warning && g_strcmp0 (warning, told) != 0)
    gimp_message (warning);
  return TRUE;
}

GimpLayer *
chiaro_result_add (GimpImage        *image,
                   ChiaroRecord     *record,
                   ChiaroImageCache *cache,
                   ChiaroDestination destination,
                   GError          **error)
{
  g_autoptr (ChiaroSurface) surface = chiaro_result_solve (image, record, cache, error);
  g_autofree char          *digest = NULL;
  gboolean                  is_inserted;
  GimpLayer                *layer =
      surface ? chiaro_layer_render (image, surface, destination.name, &digest, error) : NULL;

  if (! layer)
    return NULL;

  if (destination.export &&
      ! export_scene (record, image, destination, chiaro_surface_get_warning (surface), error))
    {
      gimp_item_delete (GIMP_ITEM (layer));
      return NULL;
    }

  /* The group gives the step the menu entry's name. */
  gimp_image_undo_group_start (image);
  is_inserted = chiaro_layer_insert (image, layer, destination.below, error);
  if (is_inserted)
    {
      chiaro_layer_store_record (layer, record, cache, g_steal_pointer (&digest));
      chiaro_items_toggle (destination.toggled);
    }
  gimp_image_undo_group_end (image);
  if (! is_inserted)
    return NULL;

  warn (layer, record, surface);
  return layer;
}

gboolean
chiaro_result_replace (GimpLayer              *layer,
                       ChiaroRecord           *record,
                       const ChiaroImageCache *cache,
                       ChiaroSurface          *surface,
                       GError                **error)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (layer));
  char      *digest;

  if (! chiaro_layer_check_locks (layer, surface, error))
    return FALSE;

  gimp_image_undo_group_start (image);
  digest = chiaro_layer_replace (layer, surface, error);
  if (digest)
    chiaro_layer_store_record (layer, record, cache, digest);
  gimp_image_undo_group_end (image);

  if (digest)
    warn (layer, record, surface);
  return digest != NULL;
}
