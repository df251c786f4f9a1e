#include "plugin/request/values.h"

#include <glib/gi18n-lib.h>

#include "plugin/sources/picture.h"
#include "ui/gradient.h"

/* In a position or a component. Chosen: above a stored scene's rounding, and far below 1/255. */
#define SAME_RAMP 1e-4

static GimpGradient *
get_gradient (gpointer config, ChiaroMode mode)
{
  const char         *property = chiaro_mode_property (config, mode, "gradient");
  g_autoptr (GObject) gradient = NULL;

  if (! property)
    return NULL;

  g_object_get (config, property, &gradient, NULL);
  return gradient ? GIMP_GRADIENT (gradient) : gimp_context_get_gradient ();
}

GimpGradient *
chiaro_arguments_find_gradient (gpointer config, ChiaroMode mode)
{
  g_autofree char *edited = chiaro_config_get_edited_gradient (config, mode);

  return edited || chiaro_config_takes_preset_gradient (config, mode) ? NULL
                                                                      : get_gradient (config, mode);
}

gboolean
chiaro_arguments_read_gradient (gpointer config, ChiaroObject *object, GError **error)
{
  ChiaroMode             mode = chiaro_object_get_settings (object)->mode;
  g_autofree char       *edited = chiaro_config_get_edited_gradient (config, mode);
  GimpGradient          *gradient = chiaro_arguments_find_gradient (config, mode);
  g_autoptr (ChiaroRamp) ramp = NULL;

  if (! edited && ! gradient)
    return ! chiaro_config_takes_preset_gradient (config, mode) ||
           chiaro_object_apply_preset (object, chiaro_config_get_preset (config, mode), error);

  ramp = edited ? chiaro_ramp_from_text (edited, error) : chiaro_gradient_read (gradient, error);
  if (ramp)
    chiaro_object_set_gradient (object, ramp);

  return ramp != NULL;
}

/* The object's gradient counts as edited unless the named one or the preset's is the same. */
static void
write_gradient (gpointer config, const ChiaroObject *object)
{
  ChiaroMode               mode = chiaro_object_get_settings (object)->mode;
  const ChiaroRamp        *ramp = chiaro_object_get_gradient (object);
  g_autoptr (ChiaroObject) named = chiaro_object_new (1, 1);

  if (! chiaro_mode_property (config, mode, "gradient"))
    return;

  chiaro_object_get_settings (named)->mode = mode;
  chiaro_config_set_edited_gradient (config, mode, NULL);
  if (! chiaro_arguments_read_gradient (config, named, NULL) ||
      ! chiaro_ramp_is_near (ramp, chiaro_object_get_gradient (named), SAME_RAMP))
    chiaro_config_set_edited_gradient (config, mode, ramp);
}

/* A gradient that is left out arrives as none, or as the active one. */
static void
warn_of_ignored_gradient (gpointer config, ChiaroMode mode)
{
  GimpGradient *gradient =
      chiaro_config_takes_preset_gradient (config, mode) ? get_gradient (config, mode) : NULL;
  g_autofree char *name = NULL, *message = NULL;

  if (! gradient || gradient == gimp_context_get_gradient ())
    return;

  name = gimp_resource_get_name (GIMP_RESOURCE (gradient));
  message = g_strdup_printf (_ ("The gradient “%s” is ignored, as the preset “%s” has its own. To "
                                "use it, set override to “gradient”."),
                             name, chiaro_config_get_preset (config, mode));
  gimp_message (message);
}

/* The one that a script gave, or else the one that the dialog named, or else NULL. A name counts
 * only while its control shows. */
static gboolean
find_layer (gpointer    config,
            ChiaroMode  mode,
            GimpImage  *image,
            const char *argument,
            gpointer   *layer,
            GError    **error)
{
  const ChiaroParameter *parameter =
      chiaro_parameters_find (chiaro_mode_get_info (mode)->parameters, argument);
  const ChiaroParameter *by_name = parameter ? parameter + 1 : NULL;
  g_autoptr (GObject)    given = NULL;
  g_autofree char       *name = NULL;

  if (parameter)
    g_object_get (config, chiaro_mode_property (config, mode, argument), &given, NULL);
  *layer = given;
  if (! parameter || given || ! chiaro_config_meets (config, mode, by_name->name) ||
      ! chiaro_config_meets (config, mode, by_name->visible))
    return TRUE;

  g_object_get (config, chiaro_mode_property (config, mode, by_name->name), &name, NULL);
  *layer = gimp_image_get_layer_by_name (image, name);
  if (! *layer)
    g_set_error (error, CHIARO_ERROR, CHIARO_ERROR_INVALID,
                 _ ("The image has no layer named “%s”."), name);

  return *layer != NULL;
}

gboolean
chiaro_arguments_find_sampled (gpointer config, GimpImage *image, gpointer *layer, GError **error)
{
  return find_layer (config, chiaro_config_get_mode (config), image, "color-layer", layer, error);
}

static gboolean
sample (gpointer layer, ChiaroObject *object, GError **error)
{
  return chiaro_picture_sample (layer, object, error);
}

gboolean
chiaro_arguments_read (gpointer          config,
                       GimpImage        *image,
                       ChiaroImageCache *cache,
                       ChiaroArguments   arguments,
                       ChiaroObject     *object,
                       GError          **error)
{
  ChiaroMode mode = chiaro_object_get_settings (object)->mode;
  gpointer   texture;

  if (! find_layer (config, mode, image, "color-layer", &arguments.color_layer, error) ||
      ! find_layer (config, mode, image, "texture-layer", &texture, error))
    return FALSE;

  arguments.sample = sample;
  arguments.texture =
      texture ? chiaro_image_cache_add (cache, &(GPtrArray) { &texture, 1 }, FALSE) : NULL;
  if (! chiaro_config_read_object (config, arguments, object, error))
    return FALSE;

  if (! arguments.is_from_user)
    warn_of_ignored_gradient (config, mode);
  return TRUE;
}

void
chiaro_arguments_write (gpointer      config,
                        GimpImage    *image,
                        gboolean      is_hand_drawn,
                        ChiaroObject *object)
{
  ChiaroMode  mode = chiaro_object_get_settings (object)->mode;
  const char *texture = chiaro_object_get_common_texture (object);

  chiaro_config_write_object (config, is_hand_drawn, object);
  write_gradient (config, object);
  if (texture && *texture &&
      chiaro_parameters_find (chiaro_mode_get_info (mode)->parameters, "texture-layer") &&
      gimp_image_get_layer_by_name (image, texture))
    {
      g_object_set (config, chiaro_mode_property (config, mode, "texture-layer-name"), texture,
                    NULL);
      chiaro_object_set_common_texture (object, NULL);
    }
}
