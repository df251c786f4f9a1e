#include "plugin/sources/original.h"

#include "plugin/image/items.h"
#include "plugin/image/links.h"

char *
chiaro_original_name_fit (GimpLayer *original)
{
  g_autofree char *name = gimp_item_get_name (GIMP_ITEM (original));

  return g_strdup_printf (_ ("Fit: %s"), name);
}

static GimpLayer *
find_by_fit_name (GimpImage *image, const char *name)
{
  g_autoptr (GPtrArray) layers = chiaro_image_list_layers (image);

  for (guint i = 0; i < layers->len; i++)
    {
      g_autofree char *own = chiaro_original_name_fit (layers->pdata[i]);

      if (g_str_equal (own, name))
        return layers->pdata[i];
    }

  return NULL;
}

GimpLayer *
chiaro_fit_find_original (GimpLayer *layer)
{
  GimpImage       *image = gimp_item_get_image (GIMP_ITEM (layer));
  g_autofree char *name = gimp_item_get_name (GIMP_ITEM (layer));
  char            *number = g_strrstr (name, " #");
  GimpLayer       *original;

  if (! chiaro_layer_has_record (layer))
    return NULL;

  original = find_by_fit_name (image, name);
  if (original || ! number)
    return original;

  /* GIMP numbers a second fit of the same layer. */
  *number = '\0';
  return find_by_fit_name (image, name);
}
