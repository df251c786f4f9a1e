/* Setting what an object's anchors carry, from lists in text. */
#include "scene/cursor.h"

/* How much of an unreadable item a message shows, in characters. */
#define SHOWN 40

typedef struct
{
  ChiaroValueKind value;
  gsize           size;
  gboolean (*parse) (const char *text, gpointer value);
  char *(*describe_count) (guint n_given, guint n_anchors);
  char *(*describe_item) (guint number, const char *text);
} ListKind;

static gboolean
fail_with (GError **error, char *message)
{
  chiaro_fail (error, CHIARO_ERROR_INVALID, "%s", message);
  g_free (message);

  return FALSE;
}

/* NULL if an item cannot be read. */
static GStrv
split_list (const char *text, const ListKind *kind, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_auto (GStrv)   items = g_strsplit (valid, ";", -1);
  guint            n_items = g_strv_length (items);

  /* A last semicolon is harmless. */
  if (n_items > 0 && ! *g_strstrip (items[n_items - 1]))
    g_clear_pointer (&items[--n_items], g_free);

  for (guint i = 0; i < n_items; i++)
    if (! kind->parse (g_strstrip (items[i]), &(ChiaroColor) { 0 }))
      {
        g_autofree char *shown =
            g_utf8_substring (items[i], 0, MIN (g_utf8_strlen (items[i], -1), SHOWN));

        fail_with (error, kind->describe_item (i + 1, shown));
        return NULL;
      }

  return g_steal_pointer (&items);
}

static gboolean
read_list (ChiaroObject *object, const char *text, const ListKind *kind, GError **error)
{
  g_auto (GStrv) items = split_list (text, kind, error);
  guint          n_items = items ? g_strv_length (items) : 0;

  if (! items)
    return FALSE;

  if (n_items != (guint) chiaro_object_count_anchors (object))
    return fail_with (error,
                      kind->describe_count (n_items, (guint) chiaro_object_count_anchors (object)));

  CHIARO_FOR_ANCHORS (at, object)
    {
      ChiaroColor room;

      kind->parse (items[at.number], &room);
      chiaro_cursor_set_value (&at, kind->value, &room, kind->size);
    }

  return TRUE;
}

static gboolean
parse_color (const char *text, gpointer color)
{
  return chiaro_color_parse (text, color);
}

static char *
describe_color_count (guint n_given, guint n_anchors)
{
  return g_strdup_printf (
      _ ("The number of colors is %u, but the number of anchors is %u. Give one "
         "color for each anchor, separated by semicolons."),
      n_given, n_anchors);
}

static char *
describe_color (guint number, const char *text)
{
  return g_strdup_printf (_ ("Color %u, “%s”, cannot be read. Write CSS colors such as #ff8000, "
                             "teal or rgba(0, 0, 0, 0.5), separated by semicolons."),
                          number, text);
}

gboolean
chiaro_object_parse_colors (ChiaroObject *object, const char *text, GError **error)
{
  return read_list (object, text,
                    &(ListKind) { CHIARO_VALUE_COLOR, sizeof (ChiaroColor), parse_color,
                                  describe_color_count, describe_color },
                    error);
}

static void
color_stroke (const ChiaroCursor *at, const char *start_text, const char *end_text)
{
  gsize       first = chiaro_cursor_place (at), last = first + at->stroke->n_anchors - 1;
  ChiaroColor start, end;

  for (ChiaroCursor each = *at; each.anchor && each.curve == at->curve; chiaro_cursor_next (&each))
    chiaro_cursor_set_color (&each, NULL);

  chiaro_color_parse (start_text, &start);
  chiaro_color_parse (end_text, &end);
  chiaro_shape_set_color (at->shape, first, &start);
  if (! at->stroke->closed && last != first)
    chiaro_shape_set_color (at->shape, last, &end);
  else if (! chiaro_color_equal (start, end))
    chiaro_cursor_set_value (at, CHIARO_VALUE_ARRIVAL, &end, sizeof end);
}

gboolean
chiaro_object_parse_edge_colors (ChiaroObject *object, const char *text, GError **error)
{
  g_auto (GStrv) items = split_list (
      text,
      &(ListKind) { CHIARO_VALUE_COLOR, sizeof (ChiaroColor), parse_color, NULL, describe_color },
      error);
  guint  n_items = items ? g_strv_length (items) : 0, n_edges = 0, n_points = 0;
  char **item = items;

  CHIARO_FOR_ANCHORS (at, object)
    {
      n_edges += at.index == 0;
      n_points += at.stroke->n_anchors == 1;
    }
  if (! items)
    return FALSE;
  if (n_items != 2 * n_edges && n_items != 2 * n_edges - n_points && n_items != n_edges)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The number of colors is %u, but the number of edges is %u. Give a "
                           "color for the start and "
                           "one for the end of each edge, separated by semicolons."),
                        n_items, n_edges);

  CHIARO_FOR_ANCHORS (at, object)
    if (at.index == 0)
      {
        gboolean has_two =
            n_items == 2 * n_edges || (n_items != n_edges && at.stroke->n_anchors > 1);

        color_stroke (&at, item[0], item[has_two]);
        item += 1 + has_two;
      }

  return TRUE;
}

static gboolean
parse_uv (const char *text, gpointer value)
{
  ChiaroPoint uv;
  char       *middle, *end;

  uv.x = g_ascii_strtod (text, &middle);
  if (middle == text || ! strspn (middle, ", \t"))
    return FALSE;

  middle += strspn (middle, " \t");
  middle += *middle == ',';
  uv.y = g_ascii_strtod (middle, &end);

  memcpy (value, &uv, sizeof uv);

  return end != middle && ! *end && chiaro_uv_is_valid (uv);
}

static char *
describe_uv_count (guint n_given, guint n_anchors)
{
  return g_strdup_printf (
      _ ("The number of texture coordinates is %u, but the number of anchors is "
         "%u. Give one pair for each anchor, separated by semicolons."),
      n_given, n_anchors);
}

static char *
describe_uv (guint number, const char *text)
{
  return g_strdup_printf (
      _ ("Texture coordinate %u, “%s”, cannot be read. Write two numbers within "
         "%d of zero, such as 0.5, 1."),
      number, text, CHIARO_MAX_UV);
}

gboolean
chiaro_object_parse_uv (ChiaroObject *object, const char *text, GError **error)
{
  return read_list (object, text,
                    &(ListKind) { CHIARO_VALUE_UV, sizeof (ChiaroPoint), parse_uv,
                                  describe_uv_count, describe_uv },
                    error);
}
