#include "edit/anchors.h"
#include "edit/compounds.h"
#include "edit/nodes.h"
#include "edit/sketch.h"
#include "modes/mesh/analysis.h"
#include "modes/mesh/free-edit.h"
#include "modes/mesh/nodes.h"
#include "modes/mesh/scatter.h"

/* Chosen: a gray that shows on light and dark. */
#define NEW_COLOR ((ChiaroColor) { 0.6, 0.6, 0.6, 1 })

/* One for each anchor; or NULL, as the analysis may be a moment behind. */
static const ChiaroColor *
get_analyzed_colors (const ChiaroEditState *state)
{
  const ChiaroMeshFacts *facts = chiaro_edit_get_facts (state);

  return facts && (int) facts->colors->len == chiaro_object_count_anchors (state->draft)
             ? (const ChiaroColor *) facts->colors->data
             : NULL;
}

/* While a layer is sampled, the draft's colors are unused. */
static ChiaroColor
get_anchor_color (const ChiaroEditState *state, const ChiaroColor *analyzed, const ChiaroCursor *at)
{
  const ChiaroColor *own = chiaro_cursor_get_color (at);

  if (! analyzed)
    return own ? *own : (ChiaroColor) { 0.5, 0.5, 0.5, 1 };

  return own && ! state->is_sampled &&
                 (! state->is_composed || ! state->is_analyzed || analyzed[at->number].a == 0)
             ? *own
             : analyzed[at->number];
}

static ChiaroHandles *
list_handles (const ChiaroEditState *state, gboolean with_colors)
{
  ChiaroHandles     *handles = chiaro_anchors_list_handles (state->draft);
  const ChiaroColor *analyzed = get_analyzed_colors (state);

  if (with_colors)
    CHIARO_FOR_ANCHORS (at, state->draft)
      handles->at[at.number].color = chiaro_cursor_get_flank (&at, 0).is_free
                                         ? (ChiaroColor) { 0 }
                                         : get_anchor_color (state, analyzed, &at);
  chiaro_mesh_describe_handles (state, handles);

  return handles;
}

static void
list_guides (const ChiaroEditState *state, ChiaroGuides *guides)
{
  ChiaroBox              shown = CHIARO_BOX_EMPTY;
  const ChiaroMeshFacts *facts = chiaro_edit_get_facts (state);

  chiaro_guides_add_strokes (guides, state->draft);
  for (guint i = 0; i < guides->list->len; i++)
    for (int k = 0; k < 4; k++)
      chiaro_box_add (&shown, g_array_index (guides->list, ChiaroGuide, i).p[k]);

  /* During a drag these would lag behind. */
  if (! facts || (state->is_dragged && ! state->is_analyzed))
    return;

  for (guint i = 0; i < facts->shared->len; i++)
    if (chiaro_box_holds (chiaro_box_grow (shown, chiaro_mesh_get_node_reach (state->draft)),
                          ((ChiaroPolyline *) facts->shared->pdata[i])->box))
      chiaro_guides_add_polylines (guides, CHIARO_INK_SHARED,
                                   &(GPtrArray) { facts->shared->pdata + i, 1 });
  chiaro_guides_add_polylines (guides, CHIARO_INK_MISSED, facts->missed);
}

/* Colors */

/* The selected sides that are edited by themselves; or just the left, which then stands for both.
 */
static ChiaroMarks
get_sides (const ChiaroCursor *at)
{
  return at->node->marks && chiaro_cursor_is_on_line (at) &&
                 (at->node->marks != CHIARO_MARK_BOTH || chiaro_cursor_is_two_sided (at))
             ? at->node->marks
         : at->node->marks ? CHIARO_MARK_LEFT
                           : CHIARO_MARK_NONE;
}

static ChiaroColor
get_side_color (const ChiaroEditState *state,
                const ChiaroColor     *analyzed,
                const ChiaroCursor    *at,
                int                    side)
{
  return side && chiaro_cursor_get_flank (at, side).has_color
             ? chiaro_cursor_get_flank (at, side).color
             : get_anchor_color (state, analyzed, at);
}

static void
list_colors (const ChiaroEditState *state, GArray *colors)
{
  const ChiaroColor *analyzed = get_analyzed_colors (state);
  ChiaroCursor       composed = { .object = state->composed };
  gboolean           is_composed = state->is_composed;

  CHIARO_FOR_ANCHORS (at, state->draft)
    {
      is_composed = is_composed && chiaro_cursor_next (&composed);
      for (int side = 0; side < 2; side++)
        if (get_sides (&at) >> side & 1)
          g_array_append_vals (
              colors,
              (ChiaroColor[]) { is_composed && chiaro_cursor_get_flank (&composed, side).has_color
                                    ? chiaro_cursor_get_flank (&composed, side).color
                                    : get_side_color (state, analyzed, &at, side) },
              1);
    }
}

/* Before one side of an anchor changes, the other gets what they both had. */
static void
part_sides (const ChiaroEditState *state, const ChiaroColor *analyzed, const ChiaroCursor *at)
{
  for (int side = 1;
       side >= 0 && at->node->marks % CHIARO_MARK_BOTH && chiaro_cursor_is_on_line (at); side--)
    chiaro_cursor_set_flank (at, side,
                             (ChiaroFlank) { chiaro_cursor_get_flank (at, side).is_free, TRUE,
                                             get_side_color (state, analyzed, at, side) });
}

/* A step from a color leaves what is free as it is. */
static void
set_color (const ChiaroEditState *state, ChiaroColor color, ChiaroColorParts parts)
{
  const ChiaroColor *analyzed = get_analyzed_colors (state);

  CHIARO_FOR_ANCHORS (at, state->draft)
    {
      part_sides (state, analyzed, &at);
      for (int side = 1; side >= 0; side--)
        if (get_sides (&at) >> side & 1 &&
            (parts < CHIARO_PARTS_ALPHA || ! chiaro_cursor_get_flank (&at, side).is_free))
          {
            ChiaroColor old = get_side_color (state, analyzed, &at, side);

            old.a = chiaro_cursor_get_flank (&at, side).is_free ? 1 : old.a;
            chiaro_cursor_set_flank (
                &at, side,
                (ChiaroFlank) { FALSE, TRUE, chiaro_color_take_parts (old, color, parts) });
            chiaro_cursor_set_value (&at, CHIARO_VALUE_ARRIVAL, NULL, 0);
          }
    }
}

static int
can_free (const ChiaroEditState *state, ChiaroPoint points[2])
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    for (int side = 0; side < 2; side++)
      if (get_sides (&at) >> side & 1 && ! chiaro_cursor_get_flank (&at, side).is_free)
        return TRUE;

  return FALSE;
}

static void
free_sides (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  const ChiaroColor *analyzed = get_analyzed_colors (state);

  CHIARO_FOR_ANCHORS (at, state->draft)
    {
      part_sides (state, analyzed, &at);
      for (int side = 0; side < 2; side++)
        if (get_sides (&at) >> side & 1)
          chiaro_cursor_set_flank (&at, side, (ChiaroFlank) { .is_free = TRUE });
    }
}

static int
has_own_colors (const ChiaroEditState *state, ChiaroPoint points[2])
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks && (chiaro_cursor_get_color (&at) ||
                           chiaro_cursor_get_flank (&at, 0).is_free || state->is_sampled))
      return TRUE;

  return FALSE;
}

static void
clear_colors (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks)
      {
        chiaro_cursor_set_color (&at, NULL);
        chiaro_cursor_set_flank (&at, 1, (ChiaroFlank) { 0 });
      }
}

/* The gradient colors only the anchors that nothing else does. */
static int
ignores_gradient (const ChiaroEditState *state, ChiaroPoint points[2])
{
  if (state->composed)
    CHIARO_FOR_ANCHORS (at, state->composed)
      if (! chiaro_cursor_get_color (&at) && ! chiaro_cursor_get_flank (&at, 0).is_free &&
          ! at.shape->texture)
        return FALSE;

  return state->composed != NULL;
}

/* Adding */

/* Colors that come from the gradient depend on all the anchors, and would shift when one is added.
 */
static void
fix_colors (const ChiaroEditState *state)
{
  const ChiaroColor *analyzed = get_analyzed_colors (state);

  CHIARO_FOR_ANCHORS (at, state->draft)
    if (analyzed && ! chiaro_cursor_get_color (&at) && ! chiaro_cursor_get_flank (&at, 0).is_free)
      chiaro_cursor_set_color (&at, &analyzed[at.number]);
}

static ChiaroObject *
begin_adding (const ChiaroEditState *state)
{
  fix_colors (state);
  chiaro_object_unmark (state->draft);

  return state->draft;
}

static int
is_inside (const ChiaroEditState *state, ChiaroPoint points[2])
{
  const ChiaroArea *area = chiaro_analysis_find_area (state->analysis, points[0]);

  return area && area->anchors->len > 0 && get_analyzed_colors (state);
}

static void
add_inside (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  const ChiaroArea *area = chiaro_analysis_find_area (state->analysis, points[0]);
  ChiaroColor       color = get_analyzed_colors (state)[g_array_index (area->anchors, int, 0)];

  if (area->shape >= state->draft->shapes->len)
    {
      chiaro_mesh_drop_point (state, points);
      return;
    }

  chiaro_mesh_add_inner_node (begin_adding (state), area->shape, points[0],
                              chiaro_mesh_look_at (state, area->shape, points[0], color));
}

/* Unless it is two-sided, an open stroke across a shape becomes a line in it, with the picture's
 * colors. Any other is a new shape, in the color of the last node that was selected. */
static void
add_sketch (const ChiaroEditState *state, const ChiaroSketch *sketch)
{
  g_autoptr (ChiaroStrand) line = chiaro_sketch_to_strand (sketch);
  ChiaroBezier middle = chiaro_strand_segment (line, chiaro_strand_length (line) / 2 - 1);
  ChiaroCursor round = chiaro_object_find_fill (state->draft, chiaro_bezier_at (&middle, 0.5));
  ChiaroColor  color = NEW_COLOR;
  ChiaroShape *shape;

  if (chiaro_mesh_add_two_sided (state, sketch))
    return;

  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks && chiaro_cursor_get_color (&at))
      color = *chiaro_cursor_get_color (&at);
  chiaro_object_unmark (state->draft);

  if (sketch->closed || ! round.anchor)
    {
      shape = chiaro_sketch_to_shape (sketch);
      for (gsize i = 0; i < chiaro_shape_count_anchors (shape); i++)
        chiaro_shape_set_color (shape, i, &color);
      chiaro_object_add_shape (state->draft, shape);
      return;
    }

  for (int i = 0; i < chiaro_strand_length (line); i++)
    {
      ChiaroBead *bead = chiaro_strand_bead (line, i);

      bead->node.has[CHIARO_VALUE_COLOR] = TRUE;
      bead->node.color = chiaro_mesh_look_at (state, round.shape_index, bead->anchor.point, color);
    }
  chiaro_shape_add_strand (round.shape, g_steal_pointer (&line));
}

/* 1 + the shape under the middle of a line, if the line can be fitted across it. */
static int
plan_split (const ChiaroEditState *state, ChiaroPoint ends[2])
{
  const ChiaroArea *area =
      chiaro_analysis_find_area (state->analysis, chiaro_point_mix (ends[0], ends[1], 0.5));

  return area && area->shape < state->draft->shapes->len &&
                 chiaro_mesh_fit_split (state->draft, area->shape, ends)
             ? 1 + (int) area->shape
             : 0;
}

static void
split (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  ChiaroPoint ends[] = { points[0], points[1] };
  int         shape = plan_split (state, ends) - 1;

  if (shape >= 0)
    chiaro_mesh_split (begin_adding (state), shape, ends);
}

static int
has_points (const ChiaroEditState *state, ChiaroPoint points[2])
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    if (chiaro_cursor_is_point (&at))
      return TRUE;

  return FALSE;
}

static void
shuffle (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  chiaro_mesh_shuffle (state->draft);
}

static int
count_shared (const ChiaroEditState *state, ChiaroPoint points[2])
{
  const ChiaroMeshFacts *facts = chiaro_edit_get_facts (state);

  return facts ? (int) facts->shared->len : 0;
}

static int
count_missed (const ChiaroEditState *state, ChiaroPoint points[2])
{
  const ChiaroMeshFacts *facts = chiaro_edit_get_facts (state);

  return facts ? (int) facts->missed->len : 0;
}

const ChiaroEditClass chiaro_mesh_edit_class = {
  .analyze = chiaro_mesh_analyze,
  .get_node_reach = chiaro_mesh_get_node_reach,
  .list_handles = list_handles,
  .set_marks = chiaro_anchors_set_marks,
  .move = chiaro_anchors_move,
  .move_arm = chiaro_anchors_move_arm,
  .gathers = chiaro_gather_always,
  .add_sketch = add_sketch,
  .fix_colors = fix_colors,
  .list_guides = list_guides,
  .list_colors = list_colors,
  .set_color = set_color,
  .list_values = chiaro_mesh_list_values,
  .set_value = chiaro_mesh_set_value,
  .actions =
      (const ChiaroAction[]) {
          { "add-inside", is_inside, add_inside }, /* at a point */
          { "split", plan_split, split },          /* between two points */
          { "drop-point", chiaro_mesh_can_drop_point, chiaro_mesh_drop_point }, /* at a point */
          { "shuffle", has_points, shuffle },
          { "free", can_free, free_sides },
          { "clear-colors", has_own_colors, clear_colors },
          { "ignores-gradient", ignores_gradient, NULL },
          { "free-form", chiaro_mesh_is_free_form, NULL },
          { "shared-edges", count_shared, NULL },
          { "missed-edges", count_missed, NULL },
          { 0 },
      },
};
