/* Setting what an object's anchors carry, from lists in text. */
#include "scene/cursor.h"

/* How much of an unreadable item a message shows, in characters. */
#define SHOWN 40

typedef struct
{
  gboolean (*parse) (const char *text, ChiaroNode *node);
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
    if (! kind->parse (g_strstrip (items[i]), &(ChiaroNode) { 0 }))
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

  for (guint s = 0, i = 0; s < object->shapes->len; s++)
    {
      GArray *nodes = ((ChiaroShape *) object->shapes->pdata[s])->nodes;

      for (guint k = 0; k < nodes->len; k++)
        kind->parse (items[i++], &g_array_index (nodes, ChiaroNode, k));
    }

  return TRUE;
}

static gboolean
parse_color (const char *text, ChiaroNode *node)
{
  return node->has_color = chiaro_color_parse (text, &node->color);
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
  return read_list (object, text, &(ListKind) { parse_color, describe_color_count, describe_color },
                    error);
}

static void
color_stroke (const ChiaroStroke *stroke, ChiaroNode *nodes, const char *start, const char *end)
{
  ChiaroNode *last = stroke->closed ? nodes : nodes + stroke->n_anchors - 1;

  for (gsize i = 0; i < stroke->n_anchors; i++)
    nodes[i].has_color = nodes[i].has_arrival = FALSE;

  parse_color (start, nodes);
  if (last != nodes)
    parse_color (end, last);
  else
    nodes->has_arrival = chiaro_color_parse (end, &nodes->arrival) &&
                         ! chiaro_color_equal (nodes->arrival, nodes->color);
}

gboolean
chiaro_object_parse_edge_colors (ChiaroObject *object, const char *text, GError **error)
{
  g_auto (GStrv) items =
      split_list (text, &(ListKind) { parse_color, NULL, describe_color }, error);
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

        color_stroke (at.stroke, at.node, item[0], item[has_two]);
        item += 1 + has_two;
      }

  return TRUE;
}

static gboolean
parse_uv (const char *text, ChiaroNode *node)
{
  char *middle, *end;

  node->uv.x = g_ascii_strtod (text, &middle);
  if (middle == text || ! strspn (middle, ", \t"))
    return FALSE;

  middle += strspn (middle, " \t");
  middle += *middle == ',';
  node->uv.y = g_ascii_strtod (middle, &end);

  return node->has_uv = end != middle && ! *end && chiaro_uv_is_valid (node->uv);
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
  return read_list (object, text, &(ListKind) { parse_uv, describe_uv_count, describe_uv }, error);
}
