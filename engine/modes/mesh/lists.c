/* The anchors' colors and texture coordinates, from the lists that scripts give. */
#include "io/lists.h"
#include "scene/cursor.h"

gboolean
chiaro_object_parse_colors (ChiaroObject *object, const char *text, GError **error)
{
  g_autoptr (GArray) colors = chiaro_list_read_colors (text, error);
  guint              n_anchors = chiaro_object_count_anchors (object);

  if (! colors)
    return FALSE;
  if (colors->len != n_anchors)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The number of colors is %u, but the number of anchors is %u. Give one "
                           "color for each anchor, separated by semicolons."),
                        colors->len, n_anchors);

  CHIARO_FOR_ANCHORS (at, object)
    chiaro_shape_set_color (at.shape, chiaro_cursor_place (&at),
                            &g_array_index (colors, ChiaroColor, at.number));

  return TRUE;
}

static gboolean
parse_uv (const char *text, ChiaroPoint *uv)
{
  char *middle, *end;

  uv->x = g_ascii_strtod (text, &middle);
  if (middle == text || ! strspn (middle, ", \t"))
    return FALSE;

  middle += strspn (middle, " \t");
  middle += *middle == ',';
  uv->y = g_ascii_strtod (middle, &end);

  return end != middle && ! *end && chiaro_uv_is_valid (*uv);
}

gboolean
chiaro_object_parse_uv (ChiaroObject *object, const char *text, GError **error)
{
  g_auto (GStrv) items = chiaro_list_split (text);
  guint          n_items = g_strv_length (items), n_anchors = chiaro_object_count_anchors (object);
  g_autofree ChiaroPoint *uv = g_new (ChiaroPoint, n_items);

  for (guint i = 0; i < n_items; i++)
    if (! parse_uv (items[i], &uv[i]))
      {
        g_autofree char *shown = chiaro_list_shorten (items[i]);

        return chiaro_fail (
            error, CHIARO_ERROR_INVALID,
            _ ("Texture coordinate %u, “%s”, cannot be read. Write two numbers within "
               "%d of zero, such as 0.5, 1."),
            i + 1, shown, CHIARO_MAX_UV);
      }
  if (n_items != n_anchors)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The number of texture coordinates is %u, but the number of anchors is "
                           "%u. Give one pair for each anchor, separated by semicolons."),
                        n_items, n_anchors);

  CHIARO_FOR_ANCHORS (at, object)
    chiaro_cursor_set_value (&at, CHIARO_VALUE_UV, &uv[at.number], sizeof *uv);

  return TRUE;
}
