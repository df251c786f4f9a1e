/* The edges' colors, from the list that scripts give. */
#include "io/lists.h"
#include "scene/cursor.h"

static void
color_stroke (const ChiaroCursor *at, ChiaroColor start, ChiaroColor end)
{
  gsize first = chiaro_cursor_place (at), last = first + at->stroke->n_anchors - 1;

  for (ChiaroCursor each = *at; each.anchor && each.curve == at->curve; chiaro_cursor_next (&each))
    chiaro_cursor_set_color (&each, NULL);

  chiaro_shape_set_color (at->shape, first, &start);
  if (! at->stroke->closed && last != first)
    chiaro_shape_set_color (at->shape, last, &end);
  else if (! chiaro_color_equal (start, end))
    chiaro_cursor_set_value (at, CHIARO_VALUE_ARRIVAL, &end, sizeof end);
}

gboolean
chiaro_object_parse_edge_colors (ChiaroObject *object, const char *text, GError **error)
{
  g_autoptr (GArray) colors = chiaro_list_read_colors (text, error);
  guint              n_items = colors ? colors->len : 0, n_edges = 0, n_points = 0;
  const ChiaroColor *item = colors ? (const ChiaroColor *) colors->data : NULL;

  CHIARO_FOR_ANCHORS (at, object)
    {
      n_edges += at.index == 0;
      n_points += at.stroke->n_anchors == 1;
    }
  if (! colors)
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
