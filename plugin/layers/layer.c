/* The layer is filled before it joins the image, so a run that fails or is canceled changes
 * nothing, and its pixels take no room in the undo history. */
#include "plugin/layers/layer.h"

#include "plugin/image/items.h"
#include "plugin/image/pixels.h"

/* In px. Chosen: bounds that pass a whole pixel by less are rounding, and get no row of their own.
 */
#define SLIVER 1e-4

gboolean
chiaro_layer_check_place (GimpImage *image, ChiaroBox box, GError **error)
{
  return (box.x1 > 0 && box.y1 > 0 && box.x0 < gimp_image_get_width (image) &&
          box.y0 < gimp_image_get_height (image)) ||
         chiaro_fail (error, CHIARO_ERROR_EMPTY,
                      _ ("There is nothing to fill on the canvas. Move the path or text onto it, "
                         "or enlarge the canvas."));
}

ChiaroRect
chiaro_layer_choose_extent (GimpImage *image, ChiaroBox box)
{
  GeglRectangle canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };
  ChiaroRect    whole = chiaro_box_round_out (chiaro_box_grow (box, -SLIVER));
  GeglRectangle extent = { whole.x, whole.y, MAX (whole.width, 1), MAX (whole.height, 1) };

  if (chiaro_canvas_crops (canvas.width, canvas.height, extent.width, extent.height))
    gegl_rectangle_intersect (&extent, &extent, &canvas);

  return (ChiaroRect) { extent.x, extent.y, extent.width, extent.height };
}

static void
explain_refusal (GError **error)
{
  chiaro_fail (error, CHIARO_ERROR_FAILED, _ ("GIMP could not add the layer: %s"),
               gimp_pdb_get_last_error (gimp_get_pdb ()));
}

GimpLayer *
chiaro_layer_new (GimpImage *image, ChiaroRect extent, const char *name)
{
  GimpLayer *layer = gimp_layer_new (
      image, name, extent.width, extent.height,
      gimp_image_get_base_type (image) == GIMP_GRAY ? GIMP_GRAYA_IMAGE : GIMP_RGBA_IMAGE, 100,
      gimp_image_get_default_new_layer_mode (image));

  if (layer)
    gimp_layer_set_offsets (layer, extent.x, extent.y);
  return layer;
}

GimpLayer *
chiaro_layer_render (GimpImage     *image,
                     ChiaroSurface *surface,
                     const char    *name,
                     char         **digest,
                     GError       **error)
{
  ChiaroRect extent = chiaro_layer_choose_extent (image, chiaro_surface_get_bounds (surface));
  g_autoptr (GeglBuffer) buffer = NULL;
  GimpLayer             *layer = chiaro_layer_new (image, extent, name);

  if (! layer)
    {
      explain_refusal (error);
      return NULL;
    }

  buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (layer));
  *digest = chiaro_pixels_write (buffer, extent, surface, error);
  if (*digest)
    return layer;

  g_clear_object (&buffer);
  gimp_item_delete (GIMP_ITEM (layer));
  return NULL;
}

GimpLayer *
chiaro_layer_find_topmost (GimpImage *image, const GPtrArray *wanted)
{
  g_autoptr (GPtrArray) layers = chiaro_image_list_layers (image);

  for (guint i = 0; i < layers->len; i++)
    if (g_ptr_array_find ((GPtrArray *) wanted, layers->pdata[i], NULL))
      return layers->pdata[i];

  return NULL;
}

gboolean
chiaro_layer_insert (GimpImage *image, GimpLayer *layer, const GPtrArray *below, GError **error)
{
  GimpItem  *neighbor = (GimpItem *) chiaro_layer_find_topmost (image, below);
  GimpLayer *parent = neighbor ? GIMP_LAYER (gimp_item_get_parent (neighbor)) : NULL;
  int        position = neighbor ? gimp_image_get_item_position (image, neighbor) : 0;

  if (gimp_image_insert_layer (image, layer, parent, position))
    return TRUE;

  explain_refusal (error);
  gimp_item_delete (GIMP_ITEM (layer));
  return FALSE;
}
