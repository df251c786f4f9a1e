#include "modes/mesh/lists.h"

#include "edit/compounds.h"
#include "io/lists.h"
#include "scene/cursor.h"

/* A ChiaroFlank for each anchor. */
static ChiaroFlank *
read_flanks (const ChiaroObject *object, const char *text, GError **error)
{
  g_auto (GStrv) items = chiaro_list_split (text);
  guint          n_items = g_strv_length (items), n_anchors = chiaro_object_count_anchors (object);
  g_autofree ChiaroFlank *flanks = g_new0 (ChiaroFlank, n_items + 1);

  for (guint i = 0; i < n_items; i++)
    {
      flanks[i].is_free = chiaro_list_is_none (items[i]);
      flanks[i].has_color = ! flanks[i].is_free;
      if (flanks[i].has_color && ! chiaro_list_read_color (items, i, &flanks[i].color, error))
        return NULL;
    }
  if (n_items == n_anchors)
    return g_steal_pointer (&flanks);

  chiaro_fail (error, CHIARO_ERROR_INVALID,
               _ ("The number of colors is %u, but the number of anchors is %u. Give one "
                  "color for each anchor, separated by semicolons."),
               n_items, n_anchors);
  return NULL;
}

gboolean
chiaro_object_parse_colors (ChiaroObject *object, const char *text, GError **error)
{
  g_autofree ChiaroFlank *flanks = read_flanks (object, text, error);

  if (! flanks)
    return FALSE;

  CHIARO_FOR_ANCHORS (at, object)
    chiaro_cursor_set_flank (&at, 0, flanks[at.number]);

  return TRUE;
}

static gboolean
lies_in_another (const ChiaroCursor *first)
{
  ChiaroBox box = chiaro_stroke_bounds (first->stroke);

  CHIARO_FOR_ANCHORS (at, first->object)
    if (at.index == 0 && at.stroke != first->stroke && at.stroke->closed &&
        chiaro_box_holds (chiaro_stroke_bounds (at.stroke), box))
      return TRUE;

  return FALSE;
}

/* The list has items for points and outlines too. A closed stroke that gets no color for its right
 * stays an outline, unless it has colors for its left and lies in another. */
static gboolean
has_two_sides (const ChiaroCursor *first, const ChiaroFlank *rights)
{
  gboolean has_left = FALSE, has_right = FALSE;

  for (gsize i = 0; i < first->stroke->n_anchors; i++)
    {
      has_left |=
          ! chiaro_shape_get_flank (first->shape, chiaro_cursor_place (first) + i, 0).is_free;
      has_right |= rights[first->number + i].has_color;
    }

  return first->stroke->n_anchors > 1 &&
         (has_right || ! first->stroke->closed ||
          first->object->settings.mesh.domain == CHIARO_DOMAIN_CANVAS ||
          (has_left && lies_in_another (first)));
}

gboolean
chiaro_object_parse_right_colors (ChiaroObject *object, const char *text, GError **error)
{
  g_autofree ChiaroFlank *flanks = read_flanks (object, text, error);
  gboolean                is_two_sided = FALSE;

  if (! flanks)
    {
      g_prefix_error (error, "right-colors: ");
      return FALSE;
    }

  CHIARO_FOR_ANCHORS (at, object)
    {
      is_two_sided = at.index == 0 ? has_two_sides (&at, flanks) : is_two_sided;
      chiaro_cursor_set_flank (&at, 1, is_two_sided ? flanks[at.number] : (ChiaroFlank) { 0 });
    }

  return TRUE;
}

gboolean
chiaro_object_parse_lengths (ChiaroObject   *object,
                             ChiaroValueKind kind,
                             const char     *name,
                             const char     *text,
                             GError        **error)
{
  g_auto (GStrv) items = chiaro_list_split (text);
  guint          n_items = g_strv_length (items), n_anchors = chiaro_object_count_anchors (object);
  g_autofree double *lengths = g_new0 (double, n_items + 1);

  for (guint i = 0; i < n_items; i++)
    {
      char *end;

      lengths[i] = g_ascii_strtod (items[i], &end);
      if (end == items[i] || *end || ! (lengths[i] >= 0 && lengths[i] <= CHIARO_MAX_COORDINATE))
        {
          g_autofree char *shown = chiaro_list_shorten (items[i]);

          return chiaro_fail (error, CHIARO_ERROR_INVALID,
                              _ ("%s: “%s” cannot be read. Write pixels from 0 up, such as 2.5."),
                              name, shown);
        }
    }
  if (n_items != n_anchors && n_items != 1)
    return chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("%s has %u numbers, but the number of anchors is %u. Give one for all, or "
           "one for each anchor, separated by semicolons."),
        name, n_items, n_anchors);

  CHIARO_FOR_ANCHORS (at, object)
    chiaro_shape_set_length (at.shape, kind, chiaro_cursor_place (&at),
                             lengths[n_items > 1 ? at.number : 0]);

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
