#include "plugin/image/scratch.h"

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

/* Adds the layers within `group` to `layers`, in an order that a copy shares. */
static void
add_descendants (GimpItem *group, GPtrArray *layers)
{
  g_autofree GimpItem **children = gimp_item_get_children (group);

  for (GimpItem **child = children; child && *child; child++)
    if (GIMP_IS_GROUP_LAYER (*child))
      add_descendants (*child, layers);
    else
      g_ptr_array_add (layers, *child);
}

ChiaroScratch *
chiaro_scratch_without_results (GimpLayer *layer)
{
  g_autoptr (GPtrArray) originals = g_ptr_array_new ();
  g_autoptr (GPtrArray) copies = g_ptr_array_new ();
  ChiaroScratch        *self = NULL;

  if (GIMP_IS_GROUP_LAYER (layer))
    add_descendants (GIMP_ITEM (layer), originals);

  for (guint i = 0; i < originals->len; i++)
    if (chiaro_layer_is_made_from (originals->pdata[i], GIMP_ITEM (layer)))
      {
        if (! self)
          self = chiaro_scratch_new (layer);
        if (! self)
          return NULL;
        if (copies->len == 0)
          add_descendants (GIMP_ITEM (self->layer), copies);
        gimp_image_remove_layer (self->image, copies->pdata[i]);
      }

  return self;
}
