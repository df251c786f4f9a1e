#include "scene/cursor.h"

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
