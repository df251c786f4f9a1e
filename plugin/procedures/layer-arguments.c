#include "plugin/procedures/layer-arguments.h"

#include "geometry/shape.h"

void
chiaro_target_declare_layer (const ChiaroTarget *target,
                             const char         *name,
                             const char         *label,
                             const char         *help)
{
  g_autofree char *twin = g_strconcat (name, "-name", NULL);

  CHIARO_DECLARE (target, drawable, name, label, help, TRUE,
                  G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
  gimp_procedure_add_string_aux_argument (target->procedure, chiaro_target_name (target, twin),
                                          label, help, "", G_PARAM_READWRITE);
}

char *
chiaro_arguments_get_text (GimpProcedureConfig *config, ChiaroMode mode, const char *name)
{
  g_autofree char *text = NULL;

  g_object_get (config, chiaro_mode_property (config, mode, name), &text, NULL);
  return text && text[strspn (text, " \t\r\n")] ? g_steal_pointer (&text) : NULL;
}

gboolean
chiaro_arguments_find_layer (GimpProcedureConfig *config,
                             ChiaroMode           mode,
                             GimpImage           *image,
                             const char          *argument,
                             GimpDrawable       **found,
                             GError             **error)
{
  g_autofree char         *twin = g_strconcat (argument, "-name", NULL);
  g_autofree char         *name = image ? chiaro_arguments_get_text (config, mode, twin) : NULL;
  g_autoptr (GimpDrawable) given = NULL;

  g_object_get (config, chiaro_mode_property (config, mode, argument), &given, NULL);
  *found = given || ! name ? given : (GimpDrawable *) gimp_image_get_layer_by_name (image, name);

  return *found || ! name ||
         chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The image has no layer named “%s”."), name);
}

void
chiaro_object_use_texture_layer (ChiaroObject *scene, ChiaroImageCache *cache, GimpDrawable *layer)
{
  const char *name = chiaro_image_cache_add (cache, &(GPtrArray) { (gpointer *) &layer, 1 }, FALSE);

  for (guint i = 0; i < scene->shapes->len; i++)
    chiaro_shape_set_texture (scene->shapes->pdata[i], name);
}

void
chiaro_arguments_take_layers (GimpProcedureConfig *config, GimpImage *image, ChiaroObject *scene)
{
#define OWN(name) chiaro_mode_property (config, scene->settings.mode, name)

  const char *common =
      scene->shapes->len > 0 ? ((ChiaroShape *) scene->shapes->pdata[0])->texture : NULL;

  for (guint i = 0; i < scene->shapes->len; i++)
    if (g_strcmp0 (((ChiaroShape *) scene->shapes->pdata[i])->texture, common) != 0)
      common = NULL;
  if (common && (! *common || ! gimp_image_get_layer_by_name (image, common)))
    common = NULL;

  g_object_set (config, OWN ("color-layer"), NULL, OWN ("color-layer-name"), "",
                OWN ("texture-layer"), NULL, OWN ("texture-layer-name"), common ? common : "",
                NULL);
  for (guint i = 0; common && i < scene->shapes->len; i++)
    chiaro_shape_set_texture (scene->shapes->pdata[i], NULL);
}
