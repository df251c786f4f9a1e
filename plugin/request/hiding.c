#include "plugin/request/hiding.h"

#include "binding/config.h"

GArray *
chiaro_hiding_list_tattoos (const ChiaroInputs *inputs, const ChiaroScene *scene)
{
  GArray                *tattoos = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GHashTable) seen = g_hash_table_new (g_int_hash, g_int_equal);

  for (int i = 0; i < chiaro_scene_count_objects (scene); i++)
    {
      g_autoptr (GPtrArray) origins =
          chiaro_object_list_origins (chiaro_scene_get_object (scene, i), inputs->record);

      for (guint k = 0; k < origins->len; k++)
        {
          ChiaroOrigin *origin = origins->pdata[k];

          if (origin && origin->kind != CHIARO_ORIGIN_PATH && origin->item.tattoo != 0 &&
              g_hash_table_add (seen, &origin->item.tattoo))
            g_array_append_val (tattoos, origin->item.tattoo);
        }
    }

  return tattoos;
}

static gboolean
lies_in_any (GimpItem *item, GPtrArray *groups)
{
  GimpItem *parent = gimp_item_get_parent (item);

  return parent && (g_ptr_array_find (groups, parent, NULL) || lies_in_any (parent, groups));
}

GPtrArray *
chiaro_hiding_list_sources (const ChiaroRequest *request,
                            const ChiaroInputs  *inputs,
                            const ChiaroScene   *scene)
{
  g_autoptr (GArray) tattoos = chiaro_hiding_list_tattoos (inputs, scene);
  GPtrArray         *layers = g_ptr_array_new ();
  GimpItem          *result = (GimpItem *) request->replaced;

  for (guint i = 0; i < tattoos->len; i++)
    {
      GimpLayer *layer =
          gimp_image_get_layer_by_tattoo (request->image, g_array_index (tattoos, int, i));

      if (layer)
        g_ptr_array_add (layers, layer);
    }

  if (layers->len > 0 && result && gimp_item_is_valid (result))
    for (GimpItem *item = result; item; item = gimp_item_get_parent (item))
      g_ptr_array_remove (layers, item);
  for (guint i = layers->len; i-- > 0;)
    if (lies_in_any (layers->pdata[i], layers))
      g_ptr_array_remove_index (layers, i);

  return layers;
}

/* Takes over `layers`, and leaves those that are visible, or those that are not. */
static GPtrArray *
keep_if_visible (GPtrArray *layers, gboolean is_visible)
{
  for (guint i = layers->len; i-- > 0;)
    if (gimp_item_get_visible (layers->pdata[i]) != is_visible)
      g_ptr_array_remove_index (layers, i);

  return layers;
}

void
chiaro_hiding_reopen (const ChiaroRequest *request, ChiaroInputs *inputs, const ChiaroScene *scene)
{
  g_autoptr (GPtrArray) sources = chiaro_hiding_list_sources (request, inputs, scene);
  guint                 n_sources = sources->len;

  if (n_sources == 0)
    return;

  if (keep_if_visible (sources, FALSE)->len == n_sources)
    g_ptr_array_extend (inputs->hidden, sources, NULL, NULL);
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    chiaro_config_set_switch (request->config, mode, "hide-source", inputs->hidden->len > 0);
}

/* plug-in-chiaro-scene has no mode. */
static gboolean
is_on (const ChiaroRequest *request, const char *name)
{
  return g_object_class_find_property (G_OBJECT_GET_CLASS (request->config), "mode") &&
         chiaro_config_get_switch (request->config, chiaro_config_get_mode (request->config), name);
}

GPtrArray *
chiaro_hiding_list_toggled (const ChiaroRequest *request,
                            const ChiaroInputs  *inputs,
                            const ChiaroScene   *scene)
{
  gboolean   hides = is_on (request, "hide-source");
  GPtrArray *layers;

  if (is_on (request, "live") || (! hides && inputs->hidden->len == 0))
    return g_ptr_array_new ();

  layers = keep_if_visible (chiaro_hiding_list_sources (request, inputs, scene), hides);
  for (guint i = layers->len; ! hides && i-- > 0;)
    if (! g_ptr_array_find (inputs->hidden, layers->pdata[i], NULL))
      g_ptr_array_remove_index (layers, i);

  return layers;
}

/* A mode that hides its source by default draws all that is to be seen of it, and so does a
 * material. */
static gboolean
is_replaced_by_filter (const ChiaroRequest *request)
{
  ChiaroMode             mode = chiaro_config_get_mode (request->config);
  const ChiaroParameter *rows = chiaro_mode_get_info (mode)->parameters;
  const ChiaroParameter *hiding = chiaro_parameters_find (rows, "hide-source");

  return is_on (request, "live") && hiding &&
         (hiding->default_value != 0 ||
          (chiaro_parameters_find (rows, "material") &&
           chiaro_config_meets (request->config, mode, "hide-source & material & side {inside}")));
}

GPtrArray *
chiaro_hiding_list_previewed (const ChiaroRequest *request,
                              const ChiaroInputs  *inputs,
                              const ChiaroScene   *scene)
{
  return is_replaced_by_filter (request)
             ? keep_if_visible (chiaro_hiding_list_sources (request, inputs, scene), TRUE)
             : chiaro_hiding_list_toggled (request, inputs, scene);
}

gboolean
chiaro_hiding_check (const GPtrArray *toggled, GError **error)
{
  for (guint i = 0; i < toggled->len; i++)
    if (gimp_item_get_lock_visibility (toggled->pdata[i]))
      {
        g_autofree char *name = gimp_item_get_name (toggled->pdata[i]);

        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            gimp_item_get_visible (toggled->pdata[i])
                                ? _ ("“%s” cannot be hidden, as its visibility is locked. Unlock "
                                     "it in the Layers dock.")
                                : _ ("“%s” cannot be shown, as its visibility is locked. Unlock "
                                     "it in the Layers dock."),
                            name);
      }

  return TRUE;
}
