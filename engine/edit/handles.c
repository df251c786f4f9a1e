/* Handles and actions: the mode's own, or those that the outlines of every mode have. */
#include "edit/anchors.h"
#include "edit/compounds.h"
#include "edit/nodes.h"

static ChiaroHandles *
list_plain_handles (const ChiaroEditState *state, gboolean with_colors)
{
  ChiaroHandles *handles = chiaro_anchors_list_handles (state->draft);

  CHIARO_FOR_HANDLES (handle, handles)
    handle->color = (ChiaroColor) { 1, 1, 1, 1 };

  return handles;
}

static void
list_plain_guides (const ChiaroEditState *state, ChiaroGuides *guides)
{
  chiaro_guides_add_strokes (guides, state->draft);
}

static const ChiaroEditClass *
get_class (const ChiaroEditState *state)
{
  static const ChiaroEditClass outline = { .list_handles = list_plain_handles,
                                           .set_marks = chiaro_anchors_set_marks,
                                           .move = chiaro_anchors_move,
                                           .move_arm = chiaro_anchors_move_arm,
                                           .list_guides = list_plain_guides };

  return state->draft && state->on_outline ? &outline : chiaro_object_get_edit_class (state->draft);
}

ChiaroHandles *
chiaro_edit_list_handles (ChiaroEditState state, gboolean with_colors)
{
  const ChiaroEditClass *class = get_class (&state);
  ChiaroHandles *handles =
      class->list_handles ? class->list_handles (&state, with_colors) : chiaro_handles_new (0);
  g_autoptr (GArray) shown = with_colors && handles->n > 0 ? chiaro_edit_find_shown (&state) : NULL;

  handles->can_move = class->move != NULL;
  handles->node_reach = chiaro_object_get_node_reach (state.draft);
  CHIARO_FOR_HANDLES (handle, handles)
    handle->is_idle = shown && handle->stroke >= 0 && handle->spread == 0 &&
                      ! g_array_index (shown, gboolean, handle->stroke);

  return handles;
}

void
chiaro_edit_set_marks (ChiaroEditState state, const ChiaroHandles *handles)
{
  if (get_class (&state)->set_marks)
    get_class (&state)->set_marks (&state, handles);
}

void
chiaro_edit_move (ChiaroEditState state, int handle, ChiaroPoint by)
{
  if (get_class (&state)->move)
    get_class (&state)->move (&state, handle, by);
}

void
chiaro_edit_move_arm (ChiaroEditState state,
                      int             anchor,
                      int             arm,
                      ChiaroPoint     to,
                      gboolean        is_corner)
{
  if (get_class (&state)->move_arm)
    get_class (&state)->move_arm (&state, anchor, arm, to, is_corner);
}

void
chiaro_edit_move_extent (ChiaroEditState state, int anchor, int side, ChiaroPoint to)
{
  if (get_class (&state)->move_extent)
    get_class (&state)->move_extent (&state, anchor, side, to);
}

GArray *
chiaro_edit_list_guides (ChiaroEditState state, ChiaroBox seen, double pixel)
{
  g_autoptr (GArray) shown = state.draft ? chiaro_edit_find_shown (&state) : NULL;
  ChiaroGuides guides = { g_array_new (FALSE, FALSE, sizeof (ChiaroGuide)), seen, pixel, shown };

  if (get_class (&state)->list_guides)
    get_class (&state)->list_guides (&state, &guides);

  return guides.list;
}

static const ChiaroAction *
find_action (const ChiaroObject *object, const char *name)
{
  const ChiaroAction *lists[] = { chiaro_object_get_edit_class (object)->actions,
                                  object ? chiaro_node_actions : NULL };

  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    for (const ChiaroAction *action = lists[i]; action && action->name; action++)
      if (g_str_equal (action->name, name))
        return action;

  return NULL;
}

int
chiaro_edit_query (ChiaroEditState state, const char *name, ChiaroPoint points[2])
{
  const ChiaroAction *action = find_action (state.draft, name);

  return action && action->query ? action->query (&state, points) : action != NULL;
}

void
chiaro_edit_run (ChiaroEditState state, const char *action, const ChiaroPoint points[2])
{
  const ChiaroAction *found = find_action (state.draft, action);

  if (found && found->run)
    found->run (&state, points);
}
