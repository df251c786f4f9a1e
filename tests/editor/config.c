#include "config.h"

#define FLAGS G_PARAM_READWRITE

typedef GObject      Config;
typedef GObjectClass ConfigClass;

GType config_get_type (void);

G_DEFINE_TYPE (Config, config, G_TYPE_OBJECT)

static void
free_value (gpointer value)
{
  g_value_unset (value);
  g_free (value);
}

static void
set_property (GObject *config, guint id, const GValue *value, GParamSpec *spec)
{
  GValue *copy = g_value_init (g_new0 (GValue, 1), spec->value_type);

  g_value_copy (value, copy);
  g_object_set_data_full (config, spec->name, copy, free_value);
}

static void
get_property (GObject *config, guint id, GValue *value, GParamSpec *spec)
{
  const GValue *kept = g_object_get_data (config, spec->name);

  g_value_copy (kept ? kept : g_param_spec_get_default_value (spec), value);
}

static GParamSpec *
make_spec (const ChiaroParameter *parameter, const char *name)
{
  const ChiaroOption *choice = chiaro_parameter_list_choices (parameter);

  while (parameter->type == CHIARO_PARAMETER_CHOICE && choice->id != parameter->default_value)
    choice++;

  switch (parameter->type)
    {
    case CHIARO_PARAMETER_BOOLEAN:
    case CHIARO_PARAMETER_SWITCH:
      return g_param_spec_boolean (name, NULL, NULL, parameter->default_value != 0, FLAGS);
    case CHIARO_PARAMETER_INT:
      return g_param_spec_int (name, NULL, NULL, (int) parameter->min, (int) parameter->max,
                               (int) parameter->default_value, FLAGS);
    case CHIARO_PARAMETER_DOUBLE:
      return g_param_spec_double (name, NULL, NULL, parameter->min, parameter->max,
                                  parameter->default_value, FLAGS);
    case CHIARO_PARAMETER_COLOR:
      return gegl_param_spec_color_from_string (name, NULL, NULL, parameter->default_text, FLAGS);
    case CHIARO_PARAMETER_GRADIENT:
    case CHIARO_PARAMETER_LAYER:
      return g_param_spec_object (name, NULL, NULL, G_TYPE_OBJECT, FLAGS);
    default:
      return g_param_spec_string (name, NULL, NULL,
                                  choice                    ? choice->name
                                  : parameter->default_text ? parameter->default_text
                                                            : "",
                                  FLAGS);
    }
}

static void
config_class_init (ConfigClass *class)
{
  guint id = 0;

  class->set_property = set_property;
  class->get_property = get_property;
  g_object_class_install_property (class, ++id,
                                   g_param_spec_string ("source", NULL, NULL, "auto", FLAGS));
  g_object_class_install_property (class, ++id,
                                   g_param_spec_string ("fill-rule", NULL, NULL, "auto", FLAGS));
  g_object_class_install_property (class, ++id,
                                   g_param_spec_object ("path", NULL, NULL, G_TYPE_OBJECT, FLAGS));

  CHIARO_FOR_PARAMETERS (parameter, chiaro_common_parameters)
    g_object_class_install_property (class, ++id, make_spec (parameter, parameter->name));
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    CHIARO_FOR_PARAMETERS (parameter, chiaro_mode_get_info (mode)->parameters)
      if (chiaro_parameter_is_argument (parameter))
        g_object_class_install_property (
            class, ++id,
            make_spec (parameter,
                       mode == 0 ? parameter->name : chiaro_mode_qualify (mode, parameter->name)));
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    g_object_class_install_property (
        class, ++id,
        g_param_spec_string (chiaro_mode_edited_gradient (mode), NULL, NULL, "", FLAGS));
}

static void
config_init (Config *config)
{
}

GObject *
config_new (void)
{
  return g_object_new (config_get_type (), NULL);
}
