/* Gives an object what a host was told beyond its settings: a preset, texts and layers. */
#include "color/ramp.h"
#include "geometry/shape.h"
#include "scene/object.h"
#include "scene/parameter.h"

/* In the sum of a stop's position and components. Chosen: what 8 bits tell apart. */
#define SAME_STOP (1.0 / 255)

static const gsize sizes[] = {
  [CHIARO_PARAMETER_BOOLEAN] = sizeof (gboolean),
  [CHIARO_PARAMETER_INT] = sizeof (int),
  [CHIARO_PARAMETER_DOUBLE] = sizeof (double),
  [CHIARO_PARAMETER_CHOICE] = sizeof (int),
  [CHIARO_PARAMETER_COLOR] = sizeof (ChiaroColor),
  [CHIARO_PARAMETER_PROFILE] = sizeof (ChiaroPoint[2]),
  [CHIARO_PARAMETER_PICTURE] = sizeof (const char *),
  [CHIARO_PARAMETER_CURVE] = sizeof (ChiaroBevelCurve),
};

gboolean
chiaro_object_lay_over_preset (ChiaroObject      *object,
                               ChiaroMode         mode,
                               const char        *name,
                               ChiaroParameterSet given,
                               GError           **error)
{
  const ChiaroModeClass *class = chiaro_mode_classes[mode];
  ChiaroSettings         values = object->settings;
  g_autoptr (ChiaroRamp) gradient = chiaro_ramp_ref (object->gradients[mode]);

  g_return_val_if_fail (class->apply_preset, FALSE);

  if (! class->apply_preset (object, name, error))
    return FALSE;

  CHIARO_FOR_PARAMETERS (parameter, class->info->parameters)
    if (given & chiaro_parameter_to_set (class->info->parameters, parameter))
      {
        if (parameter->type == CHIARO_PARAMETER_GRADIENT)
          chiaro_object_set_mode_gradient (object, mode, gradient);
        else if (chiaro_parameter_is_setting (parameter))
          memcpy (G_STRUCT_MEMBER_P (&object->settings, parameter->offset),
                  G_STRUCT_MEMBER_P (&values, parameter->offset), sizes[parameter->type]);
      }

  return TRUE;
}

gboolean
chiaro_object_apply_preset (ChiaroObject *object, const char *name, GError **error)
{
  return chiaro_object_lay_over_preset (object, chiaro_object_get_mode (object), name, 0, error);
}

static gboolean
have_same_stops (const ChiaroRamp *a, const ChiaroRamp *b)
{
  gboolean is_same = a->n_segments == b->n_segments;

  for (gsize i = 0; is_same && i < a->n_segments; i++)
    {
      ChiaroColor p = a->segments[i].left_color, q = b->segments[i].left_color;

      is_same = fabs (a->segments[i].left - b->segments[i].left) + fabs (p.r - q.r) +
                    fabs (p.g - q.g) + fabs (p.b - q.b) + fabs (p.a - q.a) <
                SAME_STOP;
    }

  return is_same;
}

/* The first choice is "none". */
const char *
chiaro_object_find_preset (const ChiaroObject *object)
{
  const ChiaroParameter *presets =
      chiaro_parameters_find (chiaro_object_get_class (object)->info->parameters, "preset");
  g_autoptr (ChiaroObject) other = chiaro_object_new (1, 1);

  other->settings.mode = object->settings.mode;
  for (const ChiaroOption *choice = presets ? chiaro_parameter_list_choices (presets) + 1 : NULL;
       choice && choice->name; choice++)
    if (chiaro_object_apply_preset (other, choice->name, NULL) &&
        have_same_stops (chiaro_object_get_gradient (object), chiaro_object_get_gradient (other)))
      return choice->name;

  return "none";
}

/* With no preset to apply, this only checks the names of the overrides. */
static gboolean
apply_preset (ChiaroObject *object, const ChiaroArguments *arguments, GError **error)
{
  const ChiaroParameter *table = chiaro_object_get_class (object)->info->parameters;
  ChiaroParameterSet     given = chiaro_settings_compare (&object->settings, NULL);

  for (const char *const *name = arguments->overrides; name && *name; name++)
    {
      const ChiaroParameter *parameter = chiaro_parameters_find (table, *name);

      if (parameter &&
          (chiaro_parameter_is_setting (parameter) || parameter->type == CHIARO_PARAMETER_GRADIENT))
        given |= chiaro_parameter_to_set (table, parameter);
      else if (**name)
        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            _ ("override names “%s”, which is nothing that a preset sets."), *name);
    }

  return ! arguments->preset || arguments->is_from_user ||
         chiaro_object_lay_over_preset (object, object->settings.mode, arguments->preset, given,
                                        error);
}

gboolean
chiaro_object_apply_arguments (ChiaroObject          *object,
                               const ChiaroArguments *arguments,
                               GError               **error)
{
  const ChiaroModeClass *class = chiaro_object_get_class (object);

  for (int mode = 0; mode < CHIARO_N_MODES && ! arguments->is_hand_drawn; mode++)
    CHIARO_FOR_PARAMETERS (parameter, chiaro_mode_get_info (mode)->parameters)
      if (parameter->flags & CHIARO_PARAMETER_HAND_DRAWN)
        G_STRUCT_MEMBER (double, &object->settings, parameter->offset) = 0;
  if (arguments->texture)
    chiaro_object_set_common_texture (object, arguments->texture);

  return chiaro_settings_check (&object->settings, error) &&
         apply_preset (object, arguments, error) &&
         (! class->apply_arguments || class->apply_arguments (object, arguments, error));
}

gboolean
chiaro_object_start_draft (ChiaroObject *object, GHashTable *texts, GError **error)
{
  const ChiaroModeClass *class = chiaro_object_get_class (object);

  return ! class->start_draft || class->start_draft (object, texts, error);
}

char *
chiaro_object_get_text (const ChiaroObject *object, const char *name)
{
  const ChiaroModeClass *class = chiaro_object_get_class (object);

  return class->get_text ? class->get_text (object, name) : NULL;
}

gboolean
chiaro_object_sample (ChiaroObject *object, ChiaroSampleFunc sample, gpointer data, GError **error)
{
  const ChiaroModeClass *class = chiaro_object_get_class (object);

  return ! class->sample || class->sample (object, sample, data, error);
}

const char *
chiaro_object_get_common_texture (const ChiaroObject *object)
{
  ChiaroShape **shapes = (ChiaroShape **) object->shapes->pdata;

  for (guint i = 1; i < object->shapes->len; i++)
    if (g_strcmp0 (shapes[i]->texture, shapes[0]->texture) != 0)
      return NULL;

  return object->shapes->len > 0 ? shapes[0]->texture : NULL;
}

void
chiaro_object_set_common_texture (ChiaroObject *object, const char *name)
{
  for (guint i = 0; i < object->shapes->len; i++)
    chiaro_shape_set_texture (object->shapes->pdata[i], name);
}
