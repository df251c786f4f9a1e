#include "plugin/image/scratch.h"

#include "plugin/image/items.h"
#include "plugin/image/links.h"

ChiaroScratch *
chiaro_scratch_new (GimpLayer *layer)
{
  GimpImage          *model = gimp_item_get_image (GIMP_ITEM (layer));
  g_autoptr (GObject) profile = (GObject *) gimp_image_get_color_profile (model);
  ChiaroScratch      *self = g_new0 (ChiaroScratch, 1);
  double              x_resolution, y_resolution;

  self->image = gimp_image_new_with_precision (
      gimp_image_get_width (model), gimp_image_get_height (model), gimp_image_get_base_type (model),
      gimp_image_get_precision (model));
  gimp_image_undo_disable (self->image);
  gimp_image_get_resolution (model, &x_resolution, &y_resolution);
  gimp_image_set_resolution (self->image, x_resolution, y_resolution);
  if (profile)
    gimp_image_set_color_profile (self->image, GIMP_COLOR_PROFILE (profile));

  self->layer = gimp_layer_new_from_drawable (GIMP_DRAWABLE (layer), self->image);
  if (self->layer && gimp_image_insert_layer (self->image, self->layer, NULL, 0))
    return self;

  chiaro_scratch_free (self);
  return NULL;
}

void
chiaro_scratch_free (ChiaroScratch *scratch)
{
  gimp_image_delete (scratch->image);
  g_free (scratch);
}

ChiaroScratch *
chiaro_scratch_without_results (GimpLayer *layer)
{
  g_autoptr (GPtrArray) originals = chiaro_list_items (
      GIMP_IS_GROUP_LAYER (layer) ? gimp_item_get_children (GIMP_ITEM (layer)) : NULL);
  g_autoptr (GPtrArray) copies = NULL; /* in the same order */
  ChiaroScratch        *self = NULL;

  for (guint i = 0; i < originals->len; i++)
    if (chiaro_layer_is_made_from (originals->pdata[i], GIMP_ITEM (layer)))
      {
        if (! self)
          self = chiaro_scratch_new (layer);
        if (! self)
          return NULL;
        if (! copies)
          copies = chiaro_list_items (gimp_item_get_children (GIMP_ITEM (self->layer)));
        gimp_image_remove_layer (self->image, copies->pdata[i]);
      }

  return self;
}
