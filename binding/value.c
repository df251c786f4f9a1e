#include "binding/value.h"

#include <string.h>

ChiaroColor
chiaro_color_from_gegl (GeglColor *color)
{
  ChiaroColor result;
  float       own[4];

  /* Most are in this format, and babl would take 12 ms to find how to widen it. */
  if (gegl_color_get_format (color) == babl_format ("R'G'B'A float"))
    {
      gegl_color_get_pixel (color, gegl_color_get_format (color), own);
      result = (ChiaroColor) { own[0], own[1], own[2], own[3] };
    }
  else
    {
      gegl_color_get_pixel (color, babl_format ("R'G'B'A double"), &result);
    }
  result.a = CLAMP (result.a, 0, 1);

  return result;
}

GeglColor *
chiaro_color_to_gegl (ChiaroColor color)
{
  GeglColor *result = gegl_color_new (NULL);

  gegl_color_set_pixel (result, babl_format ("R'G'B'A double"), &color);
  return result;
}

gboolean
chiaro_color_looks_like (ChiaroColor a, ChiaroColor b)
{
  return MAX (MAX (fabs (a.r - b.r), fabs (a.g - b.g)), MAX (fabs (a.b - b.b), fabs (a.a - b.a))) <
         0.5 / 255;
}

/* Setting even the same value would wipe what the user is typing in its control. */
static void
set_if_new (GObject *object, GParamSpec *spec, GValue *value)
{
  g_auto (GValue) old = G_VALUE_INIT;

  g_param_value_validate (spec, value);
  g_object_get_property (object, spec->name, &old);
  if (g_param_values_cmp (spec, &old, value) != 0)
    g_object_set_property (object, spec->name, value);
}

char *
chiaro_property_get_text (GObject *object, GParamSpec *spec)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (object, spec->name, &value);
  if (G_IS_PARAM_SPEC_ENUM (spec))
    return g_strdup (
        g_enum_get_value (G_PARAM_SPEC_ENUM (spec)->enum_class, g_value_get_enum (&value))
            ->value_nick);

  return g_strdup (g_value_get_string (&value) ? g_value_get_string (&value) : "");
}

void
chiaro_property_set_text (GObject *object, GParamSpec *spec, const char *text)
{
  g_auto (GValue) value = G_VALUE_INIT;

  g_value_init (&value, spec->value_type);
  if (G_IS_PARAM_SPEC_ENUM (spec))
    g_value_set_enum (&value,
                      g_enum_get_value_by_nick (G_PARAM_SPEC_ENUM (spec)->enum_class, text)->value);
  else
    g_value_set_string (&value, text);
  set_if_new (object, spec, &value);
}

gboolean
chiaro_property_is_set (GObject *object, GParamSpec *spec)
{
  g_auto (GValue) value = G_VALUE_INIT;
  const char     *text;

  g_object_get_property (object, spec->name, &value);
  if (G_VALUE_HOLDS_BOOLEAN (&value))
    return g_value_get_boolean (&value);
  if (G_VALUE_HOLDS_OBJECT (&value))
    return g_value_get_object (&value) != NULL;

  text = g_value_get_string (&value);
  return text && text[strspn (text, " \t\r\n")];
}

gboolean
chiaro_property_read (GObject               *object,
                      GParamSpec            *spec,
                      const ChiaroParameter *parameter,
                      gpointer               member,
                      GError               **error)
{
  g_autoptr (ChiaroGeglColor) color = NULL;
  g_autofree char            *text = NULL;

  switch (parameter->type)
    {
    case CHIARO_PARAMETER_CHOICE:
    case CHIARO_PARAMETER_PICTURE:
    case CHIARO_PARAMETER_CURVE:
      text = chiaro_property_get_text (object, spec);
      return chiaro_parameter_from_text (parameter, text, member, error);
    case CHIARO_PARAMETER_COLOR:
      g_object_get (object, spec->name, &color, NULL);
      if (color)
        *(ChiaroColor *) member = chiaro_color_from_gegl (color);
      return TRUE;
    default:
      g_object_get (object, spec->name, member, NULL);

      /* An XCF keeps a filter's numbers as floats. */
      if (parameter->type == CHIARO_PARAMETER_DOUBLE &&
          (float) *(double *) member == (float) parameter->default_value)
        *(double *) member = parameter->default_value;
      return TRUE;
    }
}

void
chiaro_property_write (GObject               *object,
                       GParamSpec            *spec,
                       const ChiaroParameter *parameter,
                       gconstpointer          member)
{
  g_auto (GValue)  value = G_VALUE_INIT;
  g_autofree char *text = NULL;

  g_value_init (&value, spec->value_type);
  switch (parameter->type)
    {
    case CHIARO_PARAMETER_BOOLEAN:
      g_value_set_boolean (&value, *(const gboolean *) member);
      break;
    case CHIARO_PARAMETER_INT:
      g_value_set_int (&value, *(const int *) member);
      break;
    case CHIARO_PARAMETER_DOUBLE:
      g_value_set_double (&value, *(const double *) member);
      if (parameter->flags & CHIARO_PARAMETER_ZERO_MEANS_DEFAULT &&
          g_value_get_double (&value) == 0)
        g_value_set_double (&value, parameter->default_value);
      break;
    case CHIARO_PARAMETER_COLOR:
      g_value_take_object (&value, chiaro_color_to_gegl (*(const ChiaroColor *) member));
      break;
    default:
      text = chiaro_parameter_to_text (parameter, member);
      chiaro_property_set_text (object, spec, text);
      return;
    }
  set_if_new (object, spec, &value);
}
