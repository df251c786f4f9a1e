/* The pixels go to the layer's shadow buffer, and GIMP then takes them over in one call, so a run
 * that is canceled leaves the old ones. That call heeds the selection, its own and its groups'
 * locks on alpha, and the active channels, which are therefore set aside round it. */
#include "plugin/layers/replace.h"

#include "plugin/image/digest.h"
#include "plugin/image/items.h"
#include "plugin/image/pixels.h"
#include "plugin/layers/layer.h"

static gboolean
is_locked (GimpItem *item, gboolean (*has_lock) (GimpItem *))
{
  return item && (has_lock (item) || is_locked (gimp_item_get_parent (item), has_lock));
}

static ChiaroRect
choose_extent (GimpLayer *layer, ChiaroSurface *surface)
{
  return chiaro_layer_choose_extent (gimp_item_get_image (GIMP_ITEM (layer)),
                                     chiaro_surface_get_bounds (surface));
}

gboolean
chiaro_layer_check_locks (GimpLayer *layer, ChiaroSurface *surface, GError **error)
{
  ChiaroRect old = chiaro_drawable_get_extent (GIMP_DRAWABLE (layer)),
             both = chiaro_rect_union (old, choose_extent (layer, surface));

  if (is_locked (GIMP_ITEM (layer), gimp_item_get_lock_content))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The layer's pixels are locked. Unlock them in the Layers dock."));
  if (MAX (both.width, both.height) > GIMP_MAX_IMAGE_SIZE)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The shapes have moved too far from the layer."));

  return memcmp (&old, &both, sizeof old) == 0 ||
         ! is_locked (GIMP_ITEM (layer), gimp_item_get_lock_position) ||
         chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("The layer must grow, but its position and size are locked. Unlock them "
                         "in the Layers dock."));
}

/* Whether a mask is mostly white along its edges. */
static gboolean
shows_edges (GimpDrawable *mask)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (mask);
  int width = gegl_buffer_get_width (buffer), height = gegl_buffer_get_height (buffer);
  const GeglRectangle edges[] = { { 0, 0, width, 1 },
                                  { 0, height - 1, width, 1 },
                                  { 0, 0, 1, height },
                                  { width - 1, 0, 1, height } };
  g_autofree float   *values = g_new (float, MAX (width, height));
  double              sum = 0;

  for (gsize e = 0; e < G_N_ELEMENTS (edges); e++)
    {
      gegl_buffer_get (buffer, &edges[e], 1, babl_format ("Y float"), values, GEGL_AUTO_ROWSTRIDE,
                       GEGL_ABYSS_NONE);
      for (int i = 0; i < edges[e].width * edges[e].height; i++)
        sum += values[i];
    }

  return sum > width + height;
}

/* Undo puts back the whole buffer from before the resizing, so this needs no step of its own. */
static void
whiten_outside (GimpDrawable *mask, GeglRectangle kept)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (mask);
  GeglRectangle          parts[4];
  int n_parts = gegl_rectangle_subtract (parts, gegl_buffer_get_extent (buffer), &kept);

  for (int i = 0; i < n_parts; i++)
    gegl_buffer_set_color_from_pixel (buffer, &parts[i], &(float) { 1 }, babl_format ("Y float"));
  gegl_buffer_flush (buffer);
}

/* GIMP makes the new part of a mask black, which would hide what has grown. */
void
chiaro_layer_resize (GimpLayer *layer, ChiaroRect to)
{
  ChiaroRect    from = chiaro_drawable_get_extent (GIMP_DRAWABLE (layer));
  GimpDrawable *mask = (GimpDrawable *) gimp_layer_get_mask (layer);
  gboolean      whitens;

  if (memcmp (&from, &to, sizeof from) == 0)
    return;

  whitens = mask && shows_edges (mask);
  gimp_layer_resize (layer, to.width, to.height, from.x - to.x, from.y - to.y);
  if (whitens)
    whiten_outside (mask,
                    (GeglRectangle) { from.x - to.x, from.y - to.y, from.width, from.height });
}

/* NULL if nothing is selected. */
static GimpChannel *
take_selection (GimpImage *image)
{
  g_autoptr (GObject) color = G_OBJECT (gegl_color_new ("black"));
  GimpChannel        *copy;

  if (gimp_selection_is_empty (image))
    return NULL;

  copy = gimp_channel_new (image, "", gimp_image_get_width (image), gimp_image_get_height (image),
                           100, GEGL_COLOR (color));
  gimp_channel_combine_masks (copy, GIMP_CHANNEL (gimp_image_get_selection (image)),
                              GIMP_CHANNEL_OP_REPLACE, 0, 0);
  gimp_selection_none (image);

  return copy;
}

static gboolean
merge_everywhere (GimpImage *image, GimpLayer *layer)
{
  static const GimpChannelType rgb[] = { GIMP_CHANNEL_ALPHA, GIMP_CHANNEL_RED, GIMP_CHANNEL_GREEN,
                                         GIMP_CHANNEL_BLUE };
  static const GimpChannelType gray[] = { GIMP_CHANNEL_ALPHA, GIMP_CHANNEL_GRAY };
  const GimpChannelType *channels = gimp_image_get_base_type (image) == GIMP_GRAY ? gray : rgb;
  gsize                  n_channels = channels == gray ? G_N_ELEMENTS (gray) : G_N_ELEMENTS (rgb);
  gboolean               was_active[G_N_ELEMENTS (rgb)], merged;
  g_autoptr (GPtrArray)  locked = g_ptr_array_new ();
  GimpChannel           *selection = take_selection (image);

  for (gsize i = 0; i < n_channels; i++)
    {
      was_active[i] = gimp_image_get_component_active (image, channels[i]);
      gimp_image_set_component_active (image, channels[i], TRUE);
    }
  for (GimpItem *item = GIMP_ITEM (layer); item; item = gimp_item_get_parent (item))
    if (gimp_layer_get_lock_alpha (GIMP_LAYER (item)))
      {
        g_ptr_array_add (locked, item);
        gimp_layer_set_lock_alpha (GIMP_LAYER (item), FALSE);
      }

  merged = gimp_drawable_merge_shadow (GIMP_DRAWABLE (layer), TRUE);

  for (guint i = 0; i < locked->len; i++)
    gimp_layer_set_lock_alpha (locked->pdata[i], TRUE);
  for (gsize i = 0; i < n_channels; i++)
    gimp_image_set_component_active (image, channels[i], was_active[i]);
  if (selection)
    {
      gimp_channel_combine_masks (GIMP_CHANNEL (gimp_image_get_selection (image)), selection,
                                  GIMP_CHANNEL_OP_REPLACE, 0, 0);
      gimp_item_delete (GIMP_ITEM (selection));
    }

  return merged;
}

char *
chiaro_layer_replace (GimpLayer *layer, ChiaroSurface *surface, GError **error)
{
  GimpDrawable *drawable = GIMP_DRAWABLE (layer);
  ChiaroRect    extent = choose_extent (layer, surface),
             both = chiaro_rect_union (chiaro_drawable_get_extent (drawable), extent);
  g_autofree char *sent = NULL;
  GeglBuffer      *shadow;
  gboolean         replaced;

  if (! gimp_drawable_has_alpha (drawable))
    gimp_layer_add_alpha (layer);
  chiaro_layer_resize (layer, both);

  gimp_drawable_free_shadow (drawable);
  shadow = gimp_drawable_get_shadow_buffer (drawable);
  sent = chiaro_pixels_write (shadow, both, surface, error);
  g_object_unref (shadow);
  replaced = sent && (merge_everywhere (gimp_item_get_image (GIMP_ITEM (layer)), layer) ||
                      chiaro_fail (error, CHIARO_ERROR_FAILED,
                                   _ ("GIMP could not change the layer's pixels.")));
  gimp_drawable_free_shadow (drawable);
  if (! replaced)
    return NULL;

  /* Shrinking would cut away part of a mask. */
  gimp_drawable_update (drawable, 0, 0, both.width, both.height);
  if (! gimp_layer_get_mask (layer) && ! is_locked (GIMP_ITEM (layer), gimp_item_get_lock_position))
    chiaro_layer_resize (layer, extent);

  /* The merge goes through floats, and may round. */
  return chiaro_pixels_digest (drawable);
}
