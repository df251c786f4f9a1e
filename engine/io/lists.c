#include "io/lists.h"

/* In characters. Chosen. */
#define SHOWN 40

GStrv
chiaro_list_split (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text ? text : "", -1);
  GStrv            items = g_strsplit (valid, ";", -1);

  for (char **item = items; *item; item++)
    if (! *g_strstrip (*item) && ! item[1])
      g_clear_pointer (item, g_free);

  return items;
}

char *
chiaro_list_shorten (const char *item)
{
  return g_utf8_substring (item, 0, MIN (g_utf8_strlen (item, -1), SHOWN));
}

gboolean
chiaro_list_is_none (const char *item)
{
  return g_ascii_strcasecmp (item, "none") == 0;
}

gboolean
chiaro_list_read_color (char *const *items, guint i, ChiaroColor *color, GError **error)
{
  g_autofree char *shown = NULL;

  if (chiaro_color_parse (items[i], color))
    return TRUE;

  shown = chiaro_list_shorten (items[i]);
  return chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("Color %u, “%s”, cannot be read. Write CSS colors such as #ff8000, "
                         "teal or rgba(0, 0, 0, 0.5), separated by semicolons."),
                      i + 1, shown);
}

GArray *
chiaro_list_read_colors (const char *text, GError **error)
{
  g_auto (GStrv)     items = chiaro_list_split (text);
  g_autoptr (GArray) colors = g_array_new (FALSE, FALSE, sizeof (ChiaroColor));

  g_array_set_size (colors, g_strv_length (items));
  for (guint i = 0; items[i]; i++)
    if (! chiaro_list_read_color (items, i, &g_array_index (colors, ChiaroColor, i), error))
      return NULL;

  return g_steal_pointer (&colors);
}
