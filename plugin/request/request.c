#include "plugin/request/request.h"

#include "plugin/image/items.h"

GPtrArray *
chiaro_request_list_layers (const ChiaroRequest *request)
{
  GPtrArray *layers = g_ptr_array_new ();

  for (guint i = 0; i < request->layers->len; i++)
    if (gimp_item_is_valid (request->layers->pdata[i]))
      g_ptr_array_add (layers, request->layers->pdata[i]);

  return layers;
}

GPtrArray *
chiaro_request_list_chosen (const ChiaroRequest *request)
{
  GPtrArray             *layers = chiaro_request_list_layers (request);
  g_autofree GimpLayer **selected =
      layers->len > 0 ? NULL : gimp_image_get_selected_layers (request->image);

  for (GimpLayer **layer = selected; layer && *layer; layer++)
    g_ptr_array_add (layers, *layer);

  return layers;
}

GimpDrawable *
chiaro_request_find_base (const ChiaroRequest *request)
{
  g_autoptr (GPtrArray) layers = request->replaced ? chiaro_image_list_layers (request->image)
                                                   : chiaro_request_list_chosen (request);
  guint                 i = 0;

  if (request->replaced && g_ptr_array_find (layers, request->replaced, &i))
    i++;

  return i < layers->len ? layers->pdata[i] : NULL;
}
