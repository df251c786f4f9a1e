/* Going through an object's anchors, which are numbered from 0 through all its shapes and strokes.
 * A segment has the number of the anchor at which it starts. */
#pragma once

#include "geometry/bezier.h"
#include "scene/object.h"

typedef struct
{
  const ChiaroObject *object;
  int                 number;       /* of the anchor, in the object */
  int                 curve;        /* of its stroke, in the object */
  guint               shape_index;  /* in the object */
  guint               stroke_index; /* in the shape */
  int                 index;        /* in the stroke */

  ChiaroShape  *shape;
  ChiaroStroke *stroke;
  ChiaroAnchor *anchor;
  ChiaroNode   *node;
} ChiaroCursor;

/* Goes to the next anchor, or to the first if `anchor` is NULL. FALSE if there is none. */
gboolean chiaro_cursor_next (ChiaroCursor *cursor);

/* Its `anchor` is NULL if there is no such number. */
ChiaroCursor chiaro_cursor_at (const ChiaroObject *object, int number);

/* NOLINTBEGIN(bugprone-macro-parentheses): `at` is declared here */
#define CHIARO_FOR_ANCHORS(at, in_object) \
  for (ChiaroCursor at = { .object = (in_object) }; chiaro_cursor_next (&at);)
/* NOLINTEND(bugprone-macro-parentheses) */

/* The anchor's number in its shape. */
static inline gsize
chiaro_cursor_place (const ChiaroCursor *at)
{
  return at->node - (ChiaroNode *) at->shape->nodes->data;
}

static inline gconstpointer
chiaro_cursor_get_value (const ChiaroCursor *at, ChiaroValueKind kind)
{
  return chiaro_shape_get_value (at->shape, kind, chiaro_cursor_place (at));
}

static inline void
chiaro_cursor_set_value (const ChiaroCursor *at,
                         ChiaroValueKind     kind,
                         gconstpointer       value,
                         gsize               size)
{
  chiaro_shape_set_value (at->shape, kind, chiaro_cursor_place (at), value, size);
}

static inline const ChiaroColor *
chiaro_cursor_get_color (const ChiaroCursor *at)
{
  return chiaro_cursor_get_value (at, CHIARO_VALUE_COLOR);
}

/* The stroke then arrives with the same color. NULL takes both away. */
static inline void
chiaro_cursor_set_color (const ChiaroCursor *at, const ChiaroColor *color)
{
  chiaro_shape_set_color (at->shape, chiaro_cursor_place (at), color);
  chiaro_cursor_set_value (at, CHIARO_VALUE_ARRIVAL, NULL, 0);
}

static inline gboolean
chiaro_cursor_is_two_sided (const ChiaroCursor *at)
{
  return chiaro_shape_is_two_sided (at->shape, chiaro_cursor_place (at));
}

static inline ChiaroFlank
chiaro_cursor_get_flank (const ChiaroCursor *at, int side)
{
  return chiaro_shape_get_flank (at->shape, chiaro_cursor_place (at), side);
}

static inline void
chiaro_cursor_set_flank (const ChiaroCursor *at, int side, ChiaroFlank flank)
{
  chiaro_shape_set_flank (at->shape, chiaro_cursor_place (at), side, flank);
}

/* The anchor at which the cursor's segment ends; NULL at the end of an open stroke. */
static inline ChiaroAnchor *
chiaro_cursor_following (const ChiaroCursor *at)
{
  if (at->index + 1 < (int) at->stroke->n_anchors)
    return at->anchor + 1;

  return at->stroke->closed && at->index > 0 ? at->stroke->anchors : NULL;
}

static inline ChiaroAnchor *
chiaro_cursor_preceding (const ChiaroCursor *at)
{
  if (at->index > 0)
    return at->anchor - 1;

  return at->stroke->closed && at->stroke->n_anchors > 1 ? at->anchor + at->stroke->n_anchors - 1
                                                         : NULL;
}

/* There must be one. */
static inline ChiaroBezier
chiaro_cursor_segment (const ChiaroCursor *at)
{
  return chiaro_bezier_between (at->anchor, chiaro_cursor_following (at));
}
