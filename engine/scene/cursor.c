#include "scene/cursor.h"

/* Two unit directions whose sum is shorter than this are opposite. Chosen: above rounding. */
#define CUSP 1e-6

/* In px: a later stroke wins if it is no more than this farther away. Chosen: above rounding. */
#define TIE 1e-6

/* From the start of the shape `shape_index`, or of the next that has anchors. */
static gboolean
enter_shape (ChiaroCursor *at)
{
  for (; at->shape_index < at->object->shapes->len; at->shape_index++)
    {
      at->shape = at->object->shapes->pdata[at->shape_index];
      if (at->shape->strokes->len == 0)
        continue;

      at->stroke_index = 0;
      at->stroke = (ChiaroStroke *) at->shape->strokes->data;
      at->anchor = at->stroke->anchors;
      at->node = (ChiaroNode *) at->shape->nodes->data;
      return TRUE;
    }

  at->anchor = NULL;
  return FALSE;
}

/* Not beyond the start of the next stroke. */
static gboolean
advance (ChiaroCursor *at, int n)
{
  at->number += n;
  at->node += n;
  at->anchor += n;
  at->index += n;
  if (at->index < (int) at->stroke->n_anchors)
    return TRUE;

  at->index = 0;
  at->curve++;
  if (++at->stroke_index < at->shape->strokes->len)
    {
      at->anchor = (++at->stroke)->anchors;
      return TRUE;
    }

  at->shape_index++;
  return enter_shape (at);
}

gboolean
chiaro_cursor_next (ChiaroCursor *cursor)
{
  return cursor->anchor ? advance (cursor, 1) : enter_shape (cursor);
}

ChiaroCursor
chiaro_cursor_at (const ChiaroObject *object, int number)
{
  ChiaroCursor at = { .object = object };

  for (gboolean goes_on = number >= 0 && enter_shape (&at); goes_on && at.number < number;)
    goes_on = advance (&at, MIN (number - at.number, (int) at.stroke->n_anchors));

  return at;
}

ChiaroPoint
chiaro_cursor_normal (const ChiaroCursor *at)
{
  ChiaroPoint  way = { 0, 0 };
  ChiaroBezier bezier;

  if (chiaro_cursor_following (at))
    {
      bezier = chiaro_cursor_segment (at);
      way = chiaro_bezier_direction (&bezier, 0);
    }
  if (chiaro_cursor_preceding (at))
    {
      bezier = chiaro_bezier_between (chiaro_cursor_preceding (at), at->anchor);
      way = chiaro_point_step (way, chiaro_bezier_direction (&bezier, 1), 1);
    }

  return chiaro_point_length (way) > CUSP ? chiaro_point_turn (chiaro_point_unit (way))
                                          : (ChiaroPoint) { 0, 1 };
}

ChiaroHit
chiaro_object_find_anchor (const ChiaroObject *object, ChiaroPoint p, double reach)
{
  ChiaroHit hit = { 0 };

  CHIARO_FOR_ANCHORS (at, object)
    if (chiaro_point_distance (at.anchor->point, p) <= reach)
      {
        hit = (ChiaroHit) { at, 0, at.anchor->point };
        reach = chiaro_point_distance (hit.point, p);
      }

  return hit;
}

ChiaroHit
chiaro_cursor_find_place (const ChiaroCursor *at, ChiaroPoint p, double reach)
{
  ChiaroHit    hit = { .at = *at };
  ChiaroBezier bezier;

  if (! chiaro_cursor_following (at))
    return (ChiaroHit) { 0 };

  bezier = chiaro_cursor_segment (at);
  if (chiaro_box_distance_squared (chiaro_bezier_hull (&bezier), p) > reach * reach)
    return (ChiaroHit) { 0 };

  hit.t = chiaro_bezier_nearest (&bezier, p);
  hit.point = chiaro_bezier_at (&bezier, hit.t);
  return chiaro_point_distance (hit.point, p) <= reach ? hit : (ChiaroHit) { 0 };
}

ChiaroHit
chiaro_object_find_segment (const ChiaroObject *object, ChiaroPoint p, double reach)
{
  ChiaroHit best = { 0 };

  CHIARO_FOR_ANCHORS (at, object)
    {
      ChiaroHit hit = chiaro_cursor_find_place (&at, p, reach);

      if (hit.at.anchor)
        {
          best = hit;
          reach = chiaro_point_distance (hit.point, p) + TIE;
        }
    }

  return best;
}
