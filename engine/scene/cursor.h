/* Going through a scene's anchors, which are numbered from 0 through all its shapes and strokes. A
 * segment has the number of the anchor at which it starts. */
#pragma once

#include "geometry/bezier.h"
#include "scene/scene.h"

typedef struct
{
  const ChiaroScene *scene;
  int                number;       /* of the anchor, in the scene */
  int                curve;        /* of its stroke, in the scene */
  guint              shape_index;  /* in the scene */
  guint              stroke_index; /* in the shape */
  int                index;        /* in the stroke */

  ChiaroShape  *shape;
  ChiaroStroke *stroke;
  ChiaroAnchor *anchor;
  ChiaroNode   *node;
} ChiaroCursor;

/* Goes to the next anchor, or to the first if `anchor` is NULL. FALSE if there is none. */
gboolean chiaro_cursor_next (ChiaroCursor *cursor);

/* Its `anchor` is NULL if there is no such number. */
ChiaroCursor chiaro_cursor_at (const ChiaroScene *scene, int number);

/* NOLINTBEGIN(bugprone-macro-parentheses): `at` is declared here */
#define CHIARO_FOR_ANCHORS(at, in_scene) \
  for (ChiaroCursor at = { .scene = (in_scene) }; chiaro_cursor_next (&at);)
/* NOLINTEND(bugprone-macro-parentheses) */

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

/* Of length 1, to the right as seen on screen, and halving the angle at a corner. */
ChiaroPoint chiaro_cursor_normal (const ChiaroCursor *at);

/* The place on a stroke nearest to a point. */
typedef struct
{
  ChiaroCursor at; /* its `anchor` is NULL if nothing is within reach */
  double       t;
  ChiaroPoint  point;
} ChiaroHit;

/* Of equals, the topmost. */
ChiaroHit chiaro_scene_find_anchor (const ChiaroScene *scene, ChiaroPoint p, double reach);
ChiaroHit chiaro_scene_find_segment (const ChiaroScene *scene, ChiaroPoint p, double reach);

/* The same, on the cursor's segment alone. */
ChiaroHit chiaro_cursor_find_place (const ChiaroCursor *at, ChiaroPoint p, double reach);
