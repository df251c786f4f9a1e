/* Points of color, spread over a mesh's domain. */
#pragma once

#include "edit/strand.h"
#include "scene/cursor.h"

/* Whether the cursor's anchor is all of its stroke. */
static inline gboolean
chiaro_cursor_is_point (const ChiaroCursor *at)
{
  return at->stroke->n_anchors == 1 && ! chiaro_cursor_following (at);
}

/* Takes over a strand that lies at `p`, and puts it in a shape that suits it. */
void chiaro_mesh_add_strand (ChiaroObject *object, ChiaroPoint p, ChiaroStrand *strand);

/* Adds a point, which is selected. `color` may be NULL. */
void chiaro_mesh_add_point (ChiaroObject *object, ChiaroPoint p, const ChiaroColor *color);

/* Takes the colors of a shape's outlines away, so that they only clip. */
void chiaro_shape_free_outlines (ChiaroShape *shape);

/* Replaces the object's points by those of a palette, as the argument of that name gives it, and
 * frees its outlines. */
gboolean chiaro_mesh_scatter (ChiaroObject *object, const char *palette, GError **error);

/* Moves its points to the places that its seed gives. */
void chiaro_mesh_shuffle (ChiaroObject *object);
