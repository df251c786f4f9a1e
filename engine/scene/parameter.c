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

gboolean
chiaro_parameter_choose (const ChiaroParameter *parameter,
                         const char            *name,
                         const char            *place,
                         int                   *id,
                         GError               **error)
{
  g_autoptr (GString) others = g_string_new (NULL);

  for (const ChiaroOption *choice = chiaro_parameter_list_choices (parameter); choice->name;
       choice++)
    {
      if (g_str_equal (choice->name, name))
        {
          *id = choice->id;
          return TRUE;
        }
      g_string_append (g_string_append (others, others->len > 0 ? ", " : ""), choice->name);
    }

  return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s is “%s”, but must be one of: %s."), place,
                      name, others->str);
}

char *
chiaro_parameter_to_text (const ChiaroParameter *parameter, gconstpointer member)
{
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
