#include "binding/config.h"

const char *
chiaro_mode_qualify (ChiaroMode mode, const char *name)
{
  g_autofree char *full = g_strconcat (chiaro_mode_name (mode), "-", name, NULL);

  return g_intern_string (full);
}

static GParamSpec *
find (gpointer config, const char *name)
{
  return g_object_class_find_property (G_OBJECT_GET_CLASS (config), name);
}

GParamSpec *
chiaro_config_find (gpointer config, ChiaroMode mode, const char *name)
{
  GParamSpec *auxiliary = find (config, chiaro_mode_qualify (mode, name));

  return auxiliary ? auxiliary : find (config, name);
}

/* The plain name may be that of another mode's parameter, so the table decides. */
const char *
chiaro_mode_property (gpointer config, ChiaroMode mode, const char *name)
{
  GParamSpec *spec = chiaro_parameters_find (chiaro_mode_get_info (mode)->parameters, name)
                         ? chiaro_config_find (config, mode, name)
                         : NULL;

  return spec ? spec->name : NULL;
}

ChiaroMode
chiaro_config_get_mode (gpointer config)
{
  ChiaroMode mode = 0;

  chiaro_property_read (config, find (config, "mode"),
                        chiaro_parameters_find (chiaro_common_parameters, "mode"), &mode, NULL);
  return mode;
}

gboolean
chiaro_config_get_switch (gpointer config, ChiaroMode mode, const char *name)
{
  const char *property = chiaro_mode_property (config, mode, name);
  gboolean    is_on = FALSE;

  if (property)
    g_object_get (config, property, &is_on, NULL);
  return is_on;
}

void
chiaro_config_set_switch (gpointer config, ChiaroMode mode, const char *name, gboolean is_on)
{
  const char *property = chiaro_mode_property (config, mode, name);

  if (property)
    g_object_set (config, property, is_on, NULL);
}

static char *
get_text (gpointer config, ChiaroMode mode, const char *name)
{
  const char *property = chiaro_mode_property (config, mode, name);

  return property ? chiaro_property_get_text (config, find (config, property)) : g_strdup ("");
}

const char *
chiaro_config_get_preset (gpointer config, ChiaroMode mode)
{
  g_autofree char *name = get_text (config, mode, "preset");

  return *name && ! g_str_equal (name, "none") ? g_intern_string (name) : NULL;
}

/* Some may be empty. */
static GStrv
list_overrides (gpointer config, ChiaroMode mode)
{
  g_autofree char *names = get_text (config, mode, "override");

  return g_strsplit_set (g_strdelimit (names, "_", '-'), " ,;\t\n", -1);
}

gboolean
chiaro_config_takes_preset_gradient (gpointer config, ChiaroMode mode)
{
  g_auto (GStrv) overrides = list_overrides (config, mode);

  return chiaro_config_get_preset (config, mode) &&
         ! g_strv_contains ((const char *const *) overrides, "gradient");
}

const char *
chiaro_mode_edited_gradient (ChiaroMode mode)
{
  return chiaro_mode_qualify (mode, "edited-gradient");
}

char *
chiaro_config_get_edited_gradient (gpointer config, ChiaroMode mode)
{
  GParamSpec *spec = find (config, chiaro_mode_edited_gradient (mode));

  return spec && chiaro_property_is_set (config, spec) ? chiaro_property_get_text (config, spec)
                                                       : NULL;
}

void
chiaro_config_set_edited_gradient (gpointer config, ChiaroMode mode, const ChiaroRamp *ramp)
{
  GParamSpec      *spec = find (config, chiaro_mode_edited_gradient (mode));
  g_autofree char *text = ramp ? chiaro_ramp_to_text (ramp) : g_strdup ("");

  if (spec)
    g_object_set (config, spec->name, text, NULL);
}

typedef struct
{
  GObject   *config;
  ChiaroMode mode;
} Scope;

static gboolean
test_property (const char *name, const char *value, gconstpointer data)
{
  const Scope     *scope = data;
  GParamSpec      *spec = chiaro_config_find (scope->config, scope->mode, name);
  g_auto (GValue)  number = G_VALUE_INIT;
  g_autofree char *text = NULL;

  if (! value)
    return chiaro_property_is_set (scope->config, spec);
  if (spec->value_type == G_TYPE_DOUBLE || spec->value_type == G_TYPE_INT)
    {
      g_object_get_property (scope->config, spec->name, g_value_init (&number, G_TYPE_DOUBLE));
      return g_value_get_double (&number) == g_ascii_strtod (value, NULL);
    }

  text = chiaro_property_get_text (scope->config, spec);
  return g_str_equal (text, value);
}

gboolean
chiaro_config_meets (gpointer config, ChiaroMode mode, const char *condition)
{
  return chiaro_condition_holds (condition, test_property, &(Scope) { config, mode });
}

gboolean
chiaro_config_has (gpointer config, ChiaroMode mode, ChiaroParameterFlags flags)
{
  CHIARO_FOR_PARAMETERS (parameter, chiaro_mode_get_info (mode)->parameters)
    if (parameter->flags & flags && chiaro_config_meets (config, mode, parameter->name))
      return TRUE;

  return FALSE;
}

static void
reset (gpointer config, ChiaroMode mode, const ChiaroParameter *parameter)
{
  GParamSpec     *spec = chiaro_config_find (config, mode, parameter->name);
  g_auto (GValue) value = G_VALUE_INIT;

  g_param_value_set_default (spec, g_value_init (&value, spec->value_type));
  g_object_set_property (config, spec->name, &value);
}

void
chiaro_config_reset (gpointer config, ChiaroMode mode, ChiaroParameterFlags flags)
{
  CHIARO_FOR_PARAMETERS (parameter, chiaro_mode_get_info (mode)->parameters)
    if (parameter->flags & flags)
      reset (config, mode, parameter);
}

static GParamSpec *
find_setting (gpointer config, ChiaroMode mode, const ChiaroParameter *parameter)
{
  return chiaro_parameter_is_setting (parameter) && chiaro_parameter_is_argument (parameter)
             ? chiaro_config_find (config, mode, parameter->name)
             : NULL;
}

/* It goes on after a failure. */
static gboolean
read_table (gpointer               config,
            ChiaroMode             mode,
            const ChiaroParameter *table,
            ChiaroParameterFlags   left_out,
            ChiaroSettings        *settings,
            GError               **error)
{
  gboolean is_read = TRUE;

  CHIARO_FOR_PARAMETERS (parameter, table)
    {
      GParamSpec *spec = find_setting (config, mode, parameter);

      if (spec && ! (parameter->flags & left_out))
        is_read &= chiaro_property_read (config, spec, parameter,
                                         G_STRUCT_MEMBER_P (settings, parameter->offset),
                                         is_read ? error : NULL);
    }

  return is_read;
}

/* Only those of `own` can make it fail. They are all that a config with no "mode" has.
 * `left_out` is for the other modes, or every scene would store their values for new work. */
static gboolean
read_settings (gpointer             config,
               ChiaroMode           own,
               ChiaroParameterFlags left_out,
               ChiaroSettings      *settings,
               GError             **error)
{
  read_table (config, own, chiaro_common_parameters, 0, settings, NULL);
  for (ChiaroMode mode = 0; mode < CHIARO_N_MODES; mode++)
    if (mode != own && find (config, "mode"))
      read_table (config, mode, chiaro_mode_get_info (mode)->parameters, left_out, settings, NULL);

  return read_table (config, own, chiaro_mode_get_info (own)->parameters, 0, settings, error);
}

void
chiaro_settings_from_config (ChiaroSettings *settings, gpointer config)
{
  read_settings (config, settings->mode, 0, settings, NULL);
}

static void
write_settings (gpointer              config,
                const ChiaroSettings *settings,
                const ChiaroSettings *old,
                ChiaroParameterFlags  left_out)
{
  const ChiaroParameter *tables[] = { chiaro_common_parameters,
                                      chiaro_mode_get_info (settings->mode)->parameters };

  for (gsize i = 0; i < G_N_ELEMENTS (tables); i++)
    CHIARO_FOR_PARAMETERS (parameter, tables[i])
      {
        GParamSpec *spec = find_setting (config, settings->mode, parameter);

        if (spec && ! (parameter->flags & left_out) &&
            ! (old && chiaro_parameter_agrees (parameter, settings, old)))
          chiaro_property_write (config, spec, parameter,
                                 (const char *) settings + parameter->offset);
      }
}

void
chiaro_settings_to_config (const ChiaroSettings *settings, gpointer config)
{
  ChiaroSettings copy = *settings; /* a handler of the changes may free them */

  write_settings (config, &copy, NULL, 0);
}

void
chiaro_settings_update_config (ChiaroSettings settings, const ChiaroSettings *old, gpointer config)
{
  write_settings (config, &settings, old, 0);
}

void
chiaro_config_start_new_work (gpointer config, ChiaroMode mode)
{
  CHIARO_FOR_PARAMETERS (parameter, chiaro_mode_get_info (mode)->parameters)
    if (parameter->flags & CHIARO_PARAMETER_NEW_WORK)
      chiaro_property_write (config, find_setting (config, mode, parameter), parameter,
                             parameter->type == CHIARO_PARAMETER_DOUBLE
                                 ? (gconstpointer) &parameter->new_work_value
                                 : &(int) { (int) parameter->new_work_value });
}

static GHashTable *
collect_texts (gpointer config, ChiaroMode mode)
{
  GHashTable *texts = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free);

  CHIARO_FOR_PARAMETERS (parameter, chiaro_mode_get_info (mode)->parameters)
    {
      GParamSpec *spec = parameter->type == CHIARO_PARAMETER_TEXT
                             ? chiaro_config_find (config, mode, parameter->name)
                             : NULL;

      if (spec && chiaro_property_is_set (config, spec))
        g_hash_table_insert (texts, (gpointer) parameter->name,
                             chiaro_property_get_text (config, spec));
    }

  return texts;
}

gboolean
chiaro_config_start_draft (gpointer config, ChiaroObject *draft, GError **error)
{
  ChiaroSettings        *settings = chiaro_object_get_settings (draft);
  ChiaroMode             mode = settings->mode;
  g_autoptr (GHashTable) texts = collect_texts (config, mode);

  if (chiaro_config_has (config, mode, CHIARO_PARAMETER_STARTS_DRAFT))
    chiaro_config_reset (config, mode, CHIARO_PARAMETER_STARTS_DRAFT);
  read_settings (config, mode, CHIARO_PARAMETER_NEW_WORK, settings, NULL);
  settings->mode = mode;

  return chiaro_object_start_draft (draft, texts, error);
}

gboolean
chiaro_config_read_object (gpointer        config,
                           ChiaroArguments arguments,
                           ChiaroObject   *object,
                           GError        **error)
{
  ChiaroSettings        *settings = chiaro_object_get_settings (object);
  ChiaroMode             mode = settings->mode;
  g_autoptr (GHashTable) texts = collect_texts (config, mode);
  g_auto (GStrv)         overrides = list_overrides (config, mode);
  gboolean is_read = read_settings (config, mode, CHIARO_PARAMETER_NEW_WORK, settings, error);

  settings->mode = mode;
  arguments.preset = chiaro_config_get_preset (config, mode);
  arguments.overrides = (const char *const *) overrides;
  arguments.texts = texts;

  return is_read && chiaro_object_apply_arguments (object, &arguments, error);
}

static void
write_text (gpointer config, const ChiaroObject *object, const char *name)
{
  g_autofree char *text = chiaro_object_get_text (object, name);

  if (text)
    chiaro_property_set_text (
        config, chiaro_config_find (config, chiaro_object_get_settings (object)->mode, name), text);
}

/* Other outlines ignore what is meant for hand-drawn ones, so their zeros are not what the user
 * chose. */
void
chiaro_config_write_object (gpointer config, gboolean is_hand_drawn, const ChiaroObject *object)
{
  ChiaroSettings settings = *chiaro_object_get_settings (object);

  write_settings (config, &settings, NULL, is_hand_drawn ? 0 : CHIARO_PARAMETER_HAND_DRAWN);
  CHIARO_FOR_PARAMETERS (parameter, chiaro_mode_get_info (settings.mode)->parameters)
    if (parameter->type == CHIARO_PARAMETER_PRESET)
      g_object_set (config, chiaro_mode_property (config, settings.mode, "preset"),
                    chiaro_object_find_preset (object), NULL);
    else if (parameter->type == CHIARO_PARAMETER_LAYER ||
             parameter->type == CHIARO_PARAMETER_LAYER_NAME ||
             parameter->flags & CHIARO_PARAMETER_LISTS_ANCHORS)
      reset (config, settings.mode, parameter);
    else if (parameter->type == CHIARO_PARAMETER_TEXT)
      write_text (config, object, parameter->name);
}
