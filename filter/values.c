#include "filter/values.h"

#include "chiaro-edit.h"
#include "color/ramp.h"
#include "modes/contour/bevel-curve.h"

#define N_STOPS 4

const ChiaroParameter *
chiaro_values_find_field (const char *property, gsize *offset)
{
  gboolean is_common = g_str_equal (property, "blend-space") || g_str_equal (property, "dither");

  for (const ChiaroParameter *field = is_common ? chiaro_common_parameters
                                                : chiaro_contour_parameters;
       field->name; field++)
    if (g_str_equal (field->name, property))
      {
        *offset = field->offset + (is_common ? 0 : offsetof (ChiaroSettings, contour));
        return field;
      }

  return NULL;
}

static ChiaroColor
read_color (GObject *object, const char *name)
{
  g_autoptr (GObject) given = NULL;
  ChiaroColor         color = { 0, 0, 0, 1 };

  g_object_get (object, name, &given, NULL);
  if (given)
    gegl_color_get_pixel (GEGL_COLOR (given), babl_format ("R'G'B'A double"), &color);
  color.a = CLAMP (color.a, 0, 1);

  return color;
}

static char *
read_nick (GObject *object, const char *name)
{
  GParamSpec     *spec = g_object_class_find_property (G_OBJECT_GET_CLASS (object), name);
  g_auto (GValue) value = G_VALUE_INIT;

  g_object_get_property (object, name, &value);
  if (G_IS_PARAM_SPEC_ENUM (spec))
    return g_strdup (
        g_enum_get_value (G_PARAM_SPEC_ENUM (spec)->enum_class, g_value_get_enum (&value))
            ->value_nick);

  return g_value_dup_string (&value);
}

/* An XCF keeps numbers as floats. One that was at its default must still count as such. */
static gboolean
read_field (GObject *object, const ChiaroParameter *field, gpointer member, GError **error)
{
  g_autofree char *text = NULL;
  double           number;

  switch (field->type)
    {
    case CHIARO_PARAMETER_DOUBLE:
      g_object_get (object, field->name, &number, NULL);
      if ((float) number != (float) *(double *) member)
        *(double *) member = number;
      return TRUE;
    case CHIARO_PARAMETER_CHOICE:
      text = read_nick (object, field->name);
      for (int i = 0; field->choices[i]; i++)
        if (g_strcmp0 (field->choices[i], text) == 0)
          *(int *) member = i;
      return TRUE;
    case CHIARO_PARAMETER_COLOR:
      *(ChiaroColor *) member = read_color (object, field->name);
      return TRUE;
    case CHIARO_PARAMETER_CURVE:
      g_object_get (object, field->name, &text, NULL);
      return chiaro_bevel_curve_parse (member, text ? text : "", error);
    default:
      g_object_get (object, field->name, member, NULL);
      return TRUE;
    }
}

static gboolean
read_settings (GObject *object, ChiaroSettings *settings, GError **error)
{
  guint                   n_specs;
  g_autofree GParamSpec **specs =
      g_object_class_list_properties (G_OBJECT_GET_CLASS (object), &n_specs);

  for (guint i = 0; i < n_specs; i++)
    {
      gsize                  offset;
      const ChiaroParameter *field = chiaro_values_find_field (specs[i]->name, &offset);

      if (field && ! read_field (object, field, G_STRUCT_MEMBER_P (settings, offset), error))
        return FALSE;
    }

  return chiaro_settings_check (settings, error);
}

/* The two middle stops may pass each other. */
static ChiaroRamp *
read_stops (GObject *object, GError **error)
{
  static const char *const names[N_STOPS] = { "color-1", "color-2", "color-3", "color-4" };
  double                   at[N_STOPS] = { [N_STOPS - 1] = 1 };
  gboolean                 is_used[N_STOPS] = { [N_STOPS - 1] = TRUE };
  ChiaroSegment            segments[N_STOPS - 1];
  gsize                    n = 0;

  g_object_get (object, "use-color-2", &is_used[1], "position-2", &at[1], "use-color-3",
                &is_used[2], "position-3", &at[2], NULL);

  for (int i = 1, last = 0; i < N_STOPS; i++)
    {
      int next = i < 3 && at[1] > at[2] ? 3 - i : i;

      if (! is_used[next])
        continue;
      segments[n++] = (ChiaroSegment) { .left = at[last],
                                        .middle = (at[last] + at[next]) / 2,
                                        .right = at[next],
                                        .left_color = read_color (object, names[last]),
                                        .right_color = read_color (object, names[next]) };
      last = next;
    }

  return chiaro_ramp_new (segments, n, error);
}

static gboolean
read_gradient (GObject *object, ChiaroObject *scene, GError **error)
{
  g_autofree char       *text = NULL;
  g_autoptr (ChiaroRamp) ramp = NULL;

  g_object_get (object, "ramp", &text, NULL);
  ramp =
      text && *g_strstrip (text) ? chiaro_ramp_from_text (text, error) : read_stops (object, error);
  if (ramp)
    chiaro_object_set_gradient (scene, ramp);

  return ramp != NULL;
}

static gboolean
merge_preset (ChiaroObject *scene, const char *preset, GError **error)
{
  ChiaroContourSettings given = scene->settings.contour;

  if (! chiaro_object_apply_preset (scene, preset, error))
    return FALSE;

  chiaro_parameters_copy_changes (chiaro_contour_parameters, &chiaro_contour_defaults, &given,
                                  &scene->settings.contour);
  return TRUE;
}

ChiaroObject *
chiaro_values_read (GObject *object, GError **error)
{
  g_autoptr (ChiaroObject) scene = chiaro_object_new (1, 1);
  g_autofree char         *preset = read_nick (object, "preset");

  return read_settings (object, &scene->settings, error) &&
                 (g_strcmp0 (preset, "none") == 0 ? read_gradient (object, scene, error)
                                                  : merge_preset (scene, preset, error))
             ? g_steal_pointer (&scene)
             : NULL;
}

static void
write_nick (GObject *object, const char *name, const char *nick)
{
  GParamSpec *spec = g_object_class_find_property (G_OBJECT_GET_CLASS (object), name);

  if (G_IS_PARAM_SPEC_ENUM (spec))
    g_object_set (object, name,
                  g_enum_get_value_by_nick (G_PARAM_SPEC_ENUM (spec)->enum_class, nick)->value,
                  NULL);
  else
    g_object_set (object, name, nick, NULL);
}

static void
write_field (GObject *object, const ChiaroParameter *field, gconstpointer member)
{
  g_autoptr (GObject) color = NULL;
  g_autofree char    *text = NULL;

  switch (field->type)
    {
    case CHIARO_PARAMETER_DOUBLE:
      g_object_set (object, field->name, *(const double *) member, NULL);
      break;
    case CHIARO_PARAMETER_CHOICE:
      write_nick (object, field->name, field->choices[*(const int *) member]);
      break;
    case CHIARO_PARAMETER_COLOR:
      color = G_OBJECT (gegl_color_new (NULL));
      gegl_color_set_pixel (GEGL_COLOR (color), babl_format ("R'G'B'A double"), member);
      g_object_set (object, field->name, color, NULL);
      break;
    case CHIARO_PARAMETER_CURVE:
      text = chiaro_bevel_curve_to_string (member);
      g_object_set (object, field->name, text, NULL);
      break;
    default:
      g_object_set (object, field->name, *(const gboolean *) member, NULL);
    }
}

void
chiaro_values_write (GObject *object, const ChiaroObject *scene)
{
  g_autofree char        *ramp = chiaro_ramp_to_text (chiaro_object_get_gradient (scene));
  guint                   n_specs;
  g_autofree GParamSpec **specs =
      g_object_class_list_properties (G_OBJECT_GET_CLASS (object), &n_specs);

  write_nick (object, "preset", "none");
  g_object_set (object, "ramp", ramp, NULL);
  for (guint i = 0; i < n_specs; i++)
    {
      gsize                  offset;
      const ChiaroParameter *field = chiaro_values_find_field (specs[i]->name, &offset);

      if (field)
        write_field (object, field, (const char *) &scene->settings + offset);
    }
}
