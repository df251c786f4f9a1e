#include "edit/compounds.h"

#include "geometry/flatten.h"
#include "scene/scene.h"

/* In px and radians. Chosen: finer than a pointer can aim. */
#define FLATNESS ((ChiaroFlatness) { 0.05, 0.3 })

/* Chosen: so many points bound a segment to within a thousandth of its size. */
#define N_STEPS 32

/* In px. Chosen: how far a stroke may stick out of the box of one that it lies in. */
#define SLACK 0.5

/* Chosen: with more selected strokes, looking for their compounds on each frame would lag. */
#define MANY_STROKES 200

#define STROKE(strokes, i) (&g_array_index (strokes, ChiaroCursor, i))

GArray *
chiaro_object_list_strokes (const ChiaroObject *object)
{
  GArray *strokes = g_array_new (FALSE, FALSE, sizeof (ChiaroCursor));

  CHIARO_FOR_ANCHORS (at, object)
    if (at.index == 0)
      g_array_append_val (strokes, at);

  return strokes;
}

gboolean
chiaro_stroke_is_marked (const ChiaroCursor *first)
{
  for (gsize i = 0; i < first->stroke->n_anchors; i++)
    if (first->node[i].marks)
      return TRUE;

  return FALSE;
}

static ChiaroBox
get_hull (const ChiaroStroke *stroke)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (const ChiaroAnchor *at = stroke->anchors; at < stroke->anchors + stroke->n_anchors; at++)
    box = chiaro_box_union (chiaro_box_union (box, chiaro_box_around (at->in, at->out, 0)),
                            chiaro_box_around (at->point, at->point, 0));

  return box;
}

/* Most segments lie in the box round the anchors, and need not be followed. */
ChiaroBox
chiaro_stroke_bounds (const ChiaroStroke *stroke)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (gsize i = 0; i < stroke->n_anchors; i++)
    chiaro_box_add (&box, stroke->anchors[i].point);

  for (gsize i = 1; i < stroke->n_anchors + stroke->closed; i++)
    {
      ChiaroBezier bezier =
          chiaro_bezier_between (&stroke->anchors[i - 1], &stroke->anchors[i % stroke->n_anchors]);

      for (int k = 1; k < N_STEPS && ! chiaro_box_holds (box, chiaro_bezier_hull (&bezier)); k++)
        chiaro_box_add (&box, chiaro_bezier_at (&bezier, (double) k / N_STEPS));
    }

  return box;
}

/* An open stroke counts as closed by a line. */
static int
count_windings (const ChiaroStroke *stroke, ChiaroPoint p)
{
  g_autoptr (GArray) points = NULL;
  int                winding = 0;

  if (! chiaro_box_contains (get_hull (stroke), p))
    return 0;

  points = chiaro_stroke_flatten (stroke, FLATNESS, CHIARO_MAX_POINTS, NULL);
  for (guint i = 0; i < points->len; i++)
    {
      ChiaroPoint a = g_array_index (points, ChiaroPoint, i);
      ChiaroPoint b = g_array_index (points, ChiaroPoint, (i + 1) % points->len);

      if ((a.y > p.y) != (b.y > p.y) && (chiaro_triangle_area2 (a, b, p) > 0) == (b.y > a.y))
        winding += b.y > a.y ? 1 : -1;
    }

  return winding;
}

static ChiaroCursor
find_fill (const ChiaroObject *object, ChiaroPoint p, gboolean closes_strokes)
{
  g_autoptr (GArray) strokes = chiaro_object_list_strokes (object);
  ChiaroCursor       best = { 0 };
  int                winding = 0;

  for (guint i = strokes->len; i-- > 0;)
    {
      const ChiaroCursor *at = STROKE (strokes, i);
      int own = at->stroke->closed || closes_strokes ? count_windings (at->stroke, p) : 0;

      winding += own;
      if (own && (! best.anchor || chiaro_box_size (get_hull (at->stroke)) <
                                       chiaro_box_size (get_hull (best.stroke))))
        best = *at;
      if (at->stroke_index > 0)
        continue;

      if ((at->shape->fill_rule == CHIARO_FILL_NONZERO ? winding : winding % 2) != 0 &&
          (! at->shape->has_clip || chiaro_box_contains (at->shape->clip, p)))
        return best;
      best = (ChiaroCursor) { 0 };
      winding = 0;
    }

  return best;
}

ChiaroCursor
chiaro_object_find_fill (const ChiaroObject *object, ChiaroPoint p)
{
  return find_fill (object, p, FALSE);
}

/* Also for a stroke of one anchor. */
static int
find_near (const ChiaroObject *object, ChiaroPoint p, double reach)
{
  ChiaroPick pick = chiaro_object_pick (object, p, reach, TRUE);

  if (pick.anchor < 0)
    pick = chiaro_object_pick (object, p, reach, FALSE);

  return pick.anchor < 0 ? -1 : chiaro_cursor_at (object, pick.anchor).curve;
}

int
chiaro_object_find_stroke (const ChiaroObject *object, ChiaroPoint p, double reach)
{
  const ChiaroEditClass *class = chiaro_object_get_edit_class (object);
  int          stroke = find_near (object, p, reach);
  ChiaroCursor round;

  if (stroke >= 0 || class->find_stroke)
    return stroke >= 0 ? stroke : class->find_stroke (object, p);

  round = find_fill (object, p, ! class->gathers);
  return round.anchor ? round.curve : -1;
}

/* A line that splits a shape ends on its outline, so its middle decides. */
static gboolean
lies_in (const ChiaroCursor *inner, const ChiaroCursor *outer)
{
  ChiaroBezier start = chiaro_bezier_between (
      inner->anchor, chiaro_cursor_following (inner) ? inner->anchor + 1 : inner->anchor);

  return inner->shape == outer->shape && inner->stroke != outer->stroke && outer->stroke->closed &&
         count_windings (outer->stroke, chiaro_bezier_at (&start, 0.5)) != 0 &&
         chiaro_box_holds (chiaro_box_grow (chiaro_stroke_bounds (outer->stroke), SLACK),
                           chiaro_stroke_bounds (inner->stroke));
}

static void
add_compound (const GArray *strokes, const ChiaroCursor *outer, GArray *set)
{
  ChiaroBox hull = chiaro_box_grow (get_hull (outer->stroke), SLACK);

  g_array_index (set, gboolean, outer->curve) = TRUE;
  for (guint i = 0; i < strokes->len; i++)
    if (chiaro_box_contains (hull, STROKE (strokes, i)->anchor->point) &&
        lies_in (STROKE (strokes, i), outer))
      g_array_index (set, gboolean, i) = TRUE;
}

static GArray *
make_set (const GArray *strokes)
{
  return g_array_set_size (g_array_new (FALSE, TRUE, sizeof (gboolean)), strokes->len);
}

GArray *
chiaro_object_find_compound (const ChiaroObject *object, int stroke)
{
  g_autoptr (GArray) strokes = chiaro_object_list_strokes (object);
  GArray            *set = make_set (strokes);

  if ((guint) stroke < strokes->len)
    add_compound (strokes, STROKE (strokes, stroke), set);

  return set;
}

GArray *
chiaro_edit_find_shown (const ChiaroEditState *state)
{
  g_autoptr (GArray) strokes = chiaro_object_list_strokes (state->draft);
  GArray            *set = make_set (strokes);
  int                n_found = 0;

  for (guint i = 0; i < strokes->len; i++)
    {
      const ChiaroCursor *outer = STROKE (strokes, i);

      if (g_array_index (set, gboolean, i) ||
          ((int) i + 1 != state->hovered && ! chiaro_stroke_is_marked (outer)))
        continue;

      g_array_index (set, gboolean, i) = TRUE;
      if (n_found++ > MANY_STROKES)
        continue;

      for (guint k = 0; k < strokes->len; k++)
        if (lies_in (outer, STROKE (strokes, k)))
          outer = STROKE (strokes, k);
      add_compound (strokes, outer, set);
    }

  return set;
}

ChiaroBox
chiaro_object_bound_selection (const ChiaroObject *object)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  CHIARO_FOR_ANCHORS (at, object)
    if (at.index == 0 && chiaro_stroke_is_marked (&at))
      box = chiaro_box_union (box, chiaro_stroke_bounds (at.stroke));

  return box;
}

/* Objects */

gboolean
chiaro_object_is_locked (const ChiaroObject *object)
{
  return object && (object->compositing.locked || chiaro_object_is_locked (object->group));
}

gboolean
chiaro_object_is_visible (const ChiaroObject *object)
{
  return ! object || (object->compositing.visible && chiaro_object_is_visible (object->group));
}

/* A group as a clip is taken to hide nothing. */
static gboolean
is_clipped_away (const ChiaroObject *object, ChiaroPoint p, double reach)
{
  for (; object; object = object->group)
    if (object->clip && ! object->clip->is_group &&
        chiaro_object_find_stroke (object->clip, p, reach) < 0)
      return TRUE;

  return FALSE;
}

int
chiaro_scene_find_object (const ChiaroScene *scene, ChiaroPoint p, double reach, int chosen)
{
  const ChiaroObject *own = chiaro_scene_get_object (scene, chosen);

  for (guint i = scene->objects->len; i-- > 0;)
    {
      const ChiaroObject *object = scene->objects->pdata[i];

      if (chiaro_object_is_visible (object) && ! chiaro_object_is_locked (object) &&
          chiaro_object_find_stroke (object, p, reach) >= 0 && ! is_clipped_away (object, p, reach))
        return own && own->shapes == object->shapes && ! chiaro_object_is_locked (own) ? chosen
                                                                                       : (int) i;
    }

  return -1;
}
