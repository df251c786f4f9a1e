/* What can be done with one parameter, and with any table of them. */
#include "scene/parameter.h"

#include "scene/bevel-curve.h"

const ChiaroParameter *
chiaro_parameters_find (const ChiaroParameter *table, const char *name)
{
  CHIARO_FOR_PARAMETERS (parameter, table)
    if (g_str_equal (parameter->name, name))
      return parameter;

  return NULL;
}

const char *
chiaro_options_find_name (const ChiaroOption *choices, int id)
{
  while (choices->name && choices->id != id)
    choices++;

  return choices->name;
}

char *
chiaro_options_join_names (const ChiaroOption *choices)
{
  GString *names = g_string_new (NULL);

  for (; choices->name; choices++)
    g_string_append (g_string_append (names, names->len > 0 ? ", " : ""), choices->name);

  return g_string_free (names, FALSE);
}

gboolean
chiaro_parameter_choose (const ChiaroParameter *parameter,
                         const char            *name,
                         const char            *place,
                         int                   *id,
                         GError               **error)
{
  const ChiaroOption *choices = chiaro_parameter_list_choices (parameter);
  g_autofree char    *others = NULL;

  for (const ChiaroOption *choice = choices; choice->name; choice++)
    if (g_str_equal (choice->name, name))
      {
        *id = choice->id;
        return TRUE;
      }

  others = chiaro_options_join_names (choices);
  return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s is “%s”, but must be one of: %s."), place,
                      name, others);
}

char *
chiaro_parameter_to_text (const ChiaroParameter *parameter, gconstpointer member)
{
  if (parameter->type == CHIARO_PARAMETER_PICTURE)
    return g_strdup (*(const char *const *) member ? *(const char *const *) member : "");

  return parameter->type == CHIARO_PARAMETER_CURVE
             ? chiaro_bevel_curve_to_string (member)
             : g_strdup (chiaro_options_find_name (chiaro_parameter_list_choices (parameter),
                                                   *(const int *) member));
}

gboolean
chiaro_parameter_from_text (const ChiaroParameter *parameter,
                            const char            *text,
                            gpointer               member,
                            GError               **error)
{
  if (parameter->type == CHIARO_PARAMETER_PICTURE)
    {
      *(const char **) member = text[strspn (text, " \t\r\n")] && ! g_str_equal (text, "none")
                                    ? g_intern_string (text)
                                    : NULL;
      return TRUE;
    }

  return parameter->type == CHIARO_PARAMETER_CURVE
             ? chiaro_bevel_curve_parse (member, text, error)
             : chiaro_parameter_choose (parameter, text, parameter->name, member, error);
}

gboolean
chiaro_parameter_check_range (const ChiaroParameter *parameter,
                              double                 value,
                              const char            *place,
                              GError               **error)
{
  if (value >= parameter->min && value <= parameter->max)
    return TRUE;

  return chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("%s is %.10g, but must be from %.10g to %.10g."), place, value,
                      parameter->min, parameter->max);
}

static gboolean
check_member (const ChiaroParameter *parameter,
              gconstpointer          member,
              const char            *place,
              GError               **error)
{
  const double *numbers = member;

  switch (parameter->type)
    {
    case CHIARO_PARAMETER_BOOLEAN:
    case CHIARO_PARAMETER_PICTURE:
      return TRUE;
    case CHIARO_PARAMETER_COLOR:
      return chiaro_color_is_valid (*(const ChiaroColor *) member) ||
             chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s is not a color."), place);
    case CHIARO_PARAMETER_PROFILE:
      for (int i = 0; i < 4; i++)
        if (! chiaro_parameter_check_range (parameter, numbers[i], place, error))
          return FALSE;
      return TRUE;
    case CHIARO_PARAMETER_CURVE:
      return chiaro_bevel_curve_check (member, place, error);
    default:
      return chiaro_parameter_check_range (
          parameter, parameter->type == CHIARO_PARAMETER_DOUBLE ? *numbers : *(const int *) member,
          place, error);
    }
}

gboolean
chiaro_parameters_check (const ChiaroParameter *table,
                         gconstpointer          values,
                         const char            *prefix,
                         GError               **error)
{
  CHIARO_FOR_PARAMETERS (parameter, table)
    {
      gconstpointer member = (const char *) values + parameter->offset;

      if (chiaro_parameter_is_setting (parameter) && ! check_member (parameter, member, "", NULL))
        {
          g_autofree char *place = g_strconcat (prefix, parameter->name, NULL);

          return check_member (parameter, member, place, error);
        }
    }

  return TRUE;
}

void
chiaro_parameters_reset (const ChiaroParameter *table, gpointer values)
{
  CHIARO_FOR_PARAMETERS (parameter, table)
    {
      gpointer member = G_STRUCT_MEMBER_P (values, parameter->offset);

      if (parameter->type == CHIARO_PARAMETER_COLOR)
        chiaro_color_parse (parameter->default_text, member);
      else if (parameter->type == CHIARO_PARAMETER_CURVE)
        chiaro_bevel_curve_parse (member, parameter->default_text, NULL);
      else if (parameter->type == CHIARO_PARAMETER_PICTURE)
        *(const char **) member = NULL;
      else if (parameter->type == CHIARO_PARAMETER_DOUBLE)
        *(double *) member = parameter->default_value;
      else if (parameter->type <= CHIARO_PARAMETER_CHOICE)
        *(int *) member = (int) parameter->default_value;
    }
}

gboolean
chiaro_parameter_agrees (const ChiaroParameter *parameter,
                         gconstpointer          values,
                         gconstpointer          others)
{
  gconstpointer a = G_STRUCT_MEMBER_P (values, parameter->offset),
                b = G_STRUCT_MEMBER_P (others, parameter->offset);
  const double *p = a, *q = b;

  switch (parameter->type)
    {
    case CHIARO_PARAMETER_DOUBLE:
      return (float) *p == (float) *q;
    case CHIARO_PARAMETER_COLOR:
    case CHIARO_PARAMETER_PROFILE:
      return (float) p[0] == (float) q[0] && (float) p[1] == (float) q[1] &&
             (float) p[2] == (float) q[2] && (float) p[3] == (float) q[3];
    case CHIARO_PARAMETER_CURVE:
      return chiaro_bevel_curve_equal (a, b);
    case CHIARO_PARAMETER_PICTURE:
      return g_strcmp0 (*(const char *const *) a, *(const char *const *) b) == 0;
    default:
      return ! chiaro_parameter_is_setting (parameter) || *(const int *) a == *(const int *) b;
    }
}

void
chiaro_parameters_scale (const ChiaroParameter *table, gpointer values, double scale)
{
  CHIARO_FOR_PARAMETERS (parameter, table)
    if (parameter->flags & CHIARO_PARAMETER_IS_LENGTH)
      {
        double *length = G_STRUCT_MEMBER_P (values, parameter->offset);

        *length = CLAMP (*length * scale, parameter->min, parameter->max);
      }
}

gboolean
chiaro_parameter_has_value (const ChiaroParameter *parameter,
                            gconstpointer          member,
                            const char            *value)
{
  if (parameter->type == CHIARO_PARAMETER_PICTURE)
    return *(const char *const *) member != NULL;
  if (! value)
    return *(const gboolean *) member;
  if (parameter->type == CHIARO_PARAMETER_DOUBLE)
    return *(const double *) member == g_ascii_strtod (value, NULL);

  return g_strcmp0 (chiaro_options_find_name (chiaro_parameter_list_choices (parameter),
                                              *(const int *) member),
                    value) == 0;
}

typedef struct
{
  const ChiaroParameter *table;
  const char            *values;
} Scope;

static gboolean
test_setting (const char *name, const char *value, gconstpointer data)
{
  const Scope           *scope = data;
  const ChiaroParameter *parameter = chiaro_parameters_find (scope->table, name);

  return chiaro_parameter_has_value (parameter, scope->values + parameter->offset, value);
}

gboolean
chiaro_parameters_meet (const ChiaroParameter *table, gconstpointer values, const char *condition)
{
  return chiaro_condition_holds (condition, test_setting, &(Scope) { table, values });
}
