/* A paint's points, colors and transform, from the lists that scripts give. */
#include "io/lists.h"
#include "modes/paint/geometry.h"

/* How many numbers `text` holds; 0 if it holds anything else, or more than `room`. */
static guint
read_numbers (const char *text, double *numbers, guint room)
{
  guint n = 0;

  for (char *end; *(text += strspn (text, ", \t\r\n")); text = end)
    {
      double number = g_ascii_strtod (text, &end);

      if (end == text || n == room)
        return 0;
      numbers[n++] = number;
    }

  return n;
}

static gboolean
read_points (const char *text, ChiaroPaintGeometry *geometry, GError **error)
{
  g_auto (GStrv) items = chiaro_list_split (text);

  for (guint i = 0; items[i]; i++)
    {
      double numbers[3];

      if (! chiaro_paint_geometry_add_point (geometry, numbers, read_numbers (items[i], numbers, 3),
                                             error))
        {
          g_autofree char *shown = chiaro_list_shorten (items[i]);

          g_prefix_error (error, _ ("Point %u, “%s”, cannot be read. "), i + 1, shown);
          return FALSE;
        }
    }

  return TRUE;
}

static gboolean
read_tints (const char *text, GArray *tints, GError **error)
{
  g_auto (GStrv) items = chiaro_list_split (text);

  for (guint i = 0; items[i]; i++)
    {
      g_autofree char *shown = chiaro_list_shorten (items[i]);
      ChiaroPaintTint  tint = { .has_color = TRUE };

      if (read_numbers (items[i], &tint.position, 1) == 1 &&
          fabs (tint.position) <= CHIARO_MAX_TINT_POSITION)
        tint.has_color = FALSE;
      else if (! chiaro_color_parse (items[i], &tint.color))
        return chiaro_fail (
            error, CHIARO_ERROR_INVALID,
            _ ("Color %u, “%s”, cannot be read. Write CSS colors such as #ff8000, "
               "or positions in the gradient such as 0.5, separated by semicolons."),
            i + 1, shown);
      g_array_append_val (tints, tint);
    }

  return TRUE;
}

/* Moves the tints to the anchors. */
static gboolean
tint_anchors (ChiaroObject *object, GArray *tints, GError **error)
{
  if ((int) tints->len != chiaro_object_count_anchors (object))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The number of colors is %u, but the number of anchors is %u. Give one "
                           "color for each anchor, separated by semicolons."),
                        tints->len, (guint) chiaro_object_count_anchors (object));

  chiaro_object_tint_anchors (object, tints);
  return TRUE;
}

gboolean
chiaro_object_parse_paint (ChiaroObject *object, const ChiaroPaintText *text, GError **error)
{
  g_autoptr (ChiaroPaintGeometry) geometry = chiaro_paint_geometry_new (&object->settings.paint);
  g_autoptr (GArray)              of_anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroPaintTint));
  g_autofree char                *transform = g_strdup (text->transform ? text->transform : "");
  double                          numbers[6];

  if (! read_points (text->points, geometry, error) ||
      ! read_tints (text->colors,
                    geometry->kind == CHIARO_PAINT_PATHS ? of_anchors : geometry->tints, error) ||
      (*g_strstrip (transform) &&
       ! chiaro_paint_geometry_set_transform (geometry, numbers,
                                              read_numbers (transform, numbers, 6), error)) ||
      ! chiaro_paint_geometry_check (geometry, error) ||
      (of_anchors->len > 0 && ! tint_anchors (object, of_anchors, error)))
    return FALSE;

  chiaro_object_take_geometry (object, g_steal_pointer (&geometry));
  return TRUE;
}
