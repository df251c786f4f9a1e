#include "plugin/image/items.h"

/* In bytes. GEGL would otherwise keep a copy of every tile that it has sent. */
#define TILE_CACHE_SIZE (G_GUINT64_CONSTANT (32) << 20)

GArray *
chiaro_record_list_notes (ChiaroRecord *record)
{
  GArray *notes = g_array_new (FALSE, FALSE, sizeof (ChiaroNote));

  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      ChiaroNote    note = { &origin->item, origin, origin->kind == CHIARO_ORIGIN_PATH };

      if (origin->kind != CHIARO_ORIGIN_SELECTION)
        g_array_append_val (notes, note);
    }
  for (guint i = 0; i < record->pictures->len; i++)
    {
      GArray *layers = g_array_index (record->pictures, ChiaroPictureOrigin, i).layers;

      for (guint k = 0; k < layers->len; k++)
        g_array_append_vals (
            notes, &(ChiaroNote) { &g_array_index (layers, ChiaroItem, k), NULL, FALSE }, 1);
    }

  return notes;
}

void
chiaro_item_copy (ChiaroItem *item, const ChiaroItem *model)
{
  g_free (item->name);
  g_free (item->link);
  *item = *model;
  item->name = g_strdup (model->name);
  item->link = g_strdup (model->link);
}

void
chiaro_item_describe (ChiaroItem *note, GimpItem *item)
{
  g_free (note->name);
  note->tattoo = (int) gimp_item_get_tattoo (item);
  note->name = gimp_item_get_name (item);
}

GimpItem *
chiaro_item_find (GimpImage *image, ChiaroItem *note, gboolean is_path)
{
  GimpItem *item = NULL;

  if (note->tattoo != 0)
    item = is_path ? (GimpItem *) gimp_image_get_path_by_tattoo (image, note->tattoo)
                   : (GimpItem *) gimp_image_get_layer_by_tattoo (image, note->tattoo);
  if (item)
    chiaro_item_describe (note, item);

  return item;
}

GPtrArray *
chiaro_list_items (gpointer stack)
{
  GPtrArray *items = g_ptr_array_new ();

  for (GimpItem **item = stack; item && *item; item++)
    {
      g_ptr_array_add (items, *item);
      if (GIMP_IS_GROUP_LAYER (*item))
        g_ptr_array_extend_and_steal (items, chiaro_list_items (gimp_item_get_children (*item)));
    }
  g_free (stack);

  return items;
}

void
chiaro_items_toggle (const GPtrArray *items)
{
  for (guint i = 0; items && i < items->len; i++)
    if (gimp_item_is_valid (items->pdata[i]))
      gimp_item_set_visible (items->pdata[i], ! gimp_item_get_visible (items->pdata[i]));
}

ChiaroRect
chiaro_drawable_get_extent (GimpDrawable *drawable)
{
  ChiaroRect extent = { 0, 0, gimp_drawable_get_width (drawable),
                        gimp_drawable_get_height (drawable) };

  gimp_drawable_get_offsets (drawable, &extent.x, &extent.y);
  return extent;
}

void
chiaro_limit_tile_cache (void)
{
  g_object_set (gegl_config (), "tile-cache-size", TILE_CACHE_SIZE, NULL);
}

gboolean
chiaro_image_check (GimpImage *image, GError **error)
{
  if (! gimp_image_is_valid (image))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The image has been closed."));

  return gimp_image_get_base_type (image) != GIMP_INDEXED ||
         chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("An indexed image cannot hold smooth shading. Choose Image > Mode > RGB, "
                         "then try again."));
}

GPtrArray *
chiaro_drawables_get_layers (GimpImage *image, GimpDrawable **drawables, GError **error)
{
  g_autoptr (GPtrArray) layers = g_ptr_array_new ();

  if (! chiaro_image_check (image, error))
    return NULL;

  for (GimpDrawable **drawable = drawables; drawable && *drawable; drawable++)
    {
      gpointer layer = GIMP_IS_LAYER_MASK (*drawable)
                           ? (gpointer) gimp_layer_from_mask (GIMP_LAYER_MASK (*drawable))
                           : *drawable;

      if (gimp_item_get_image (GIMP_ITEM (*drawable)) != image)
        {
          chiaro_fail (error, CHIARO_ERROR_INVALID,
                       _ ("One of the drawables belongs to another image."));
          return NULL;
        }
      if (GIMP_IS_LAYER (layer))
        g_ptr_array_add (layers, layer);
    }

  return g_steal_pointer (&layers);
}
