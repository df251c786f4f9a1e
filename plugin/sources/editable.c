/* A layer's pixels go stale when its font is missing or the resolution changes, and a script or a
 * mask can change what shows without GIMP's notice. So GIMP draws a copy afresh, for comparison. */
#include "plugin/sources/editable.h"

#include <gmodule.h>

#include "plugin/image/reader.h"
#include "plugin/image/scratch.h"

typedef union
{
  gpointer address;
  gboolean (*test) (GimpLayer *layer);
  GimpPath *(*get_path) (GimpLayer *layer);
} Function;

/* One of libgimp 3.2's. With an earlier libgimp, its address is NULL. */
static Function
look_up (const char *name)
{
  GModule *program = g_module_open (NULL, G_MODULE_BIND_LAZY);
  Function function = { NULL };

  if (program)
    {
      g_module_symbol (program, name, &function.address);
      g_module_close (program);
    }

  return function;
}

static gboolean
has_type (GimpLayer *layer, const char *name)
{
  return g_str_equal (G_OBJECT_TYPE_NAME (layer), name);
}

gboolean
chiaro_layer_is_editable (GimpLayer *layer)
{
  Function is_rasterized = look_up ("gimp_rasterizable_is_rasterized");

  return (gimp_item_is_text_layer (GIMP_ITEM (layer)) || has_type (layer, "GimpVectorLayer") ||
          has_type (layer, "GimpLinkLayer")) &&
         ! (is_rasterized.address && is_rasterized.test (layer));
}

/* Whether the layer shows what `fresh` does; with `in_place`, as if that had the layer's corner. */
static gboolean
shows (GimpLayer *layer, GimpLayer *fresh, gboolean in_place)
{
  g_autoptr (ChiaroHostLayer) shown = chiaro_reader_open_layer (layer, TRUE);
  g_autoptr (ChiaroHostLayer) drawn = chiaro_reader_open_layer (fresh, FALSE);

  if (in_place)
    {
      drawn->extent.x = shown->extent.x;
      drawn->extent.y = shown->extent.y;
    }

  return chiaro_host_layers_agree (shown, drawn);
}

gboolean
chiaro_layer_shows_text (GimpLayer *layer)
{
  g_autoptr (ChiaroScratch) copy =
      gimp_item_is_text_layer (GIMP_ITEM (layer)) && chiaro_layer_is_editable (layer)
          ? chiaro_scratch_new (layer)
          : NULL;
  GimpTextLayer *text = copy ? (GimpTextLayer *) copy->layer : NULL;

  if (! copy)
    return FALSE;

  /* Setting anything has it drawn. That may move it, but not the outlines that GIMP gives. */
  gimp_item_set_lock_content (GIMP_ITEM (text), FALSE);
  gimp_text_layer_set_antialias (text, gimp_text_layer_get_antialias (text));

  return shows (layer, copy->layer, TRUE);
}

GimpPath *
chiaro_layer_get_filled_path (GimpLayer *layer)
{
  Function is_filled = look_up ("gimp_vector_layer_get_enable_fill");
  Function path_of = look_up ("gimp_vector_layer_get_path");

  /* GIMP draws a vector layer when it joins an image. */
  g_autoptr (ChiaroScratch) copy = has_type (layer, "GimpVectorLayer") && is_filled.address &&
                                           path_of.address && chiaro_layer_is_editable (layer) &&
                                           is_filled.test (layer)
                                       ? chiaro_scratch_new (layer)
                                       : NULL;

  return copy && shows (layer, copy->layer, FALSE) ? path_of.get_path (layer) : NULL;
}
