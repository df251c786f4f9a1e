/* Editing an object by its anchors. The selection is kept in their nodes' marks. */
#pragma once

#include "edit/editing.h"

/* As chiaro_object_pick(), for one anchor or its segment. */
ChiaroPick
chiaro_cursor_pick (const ChiaroCursor *at, ChiaroPoint p, double reach, gboolean on_segment);

/* Whether all that is selected makes one node. */
gboolean chiaro_object_has_lone_node (const ChiaroObject *object);

/* A node for each anchor. A lone selected node has arms. */
ChiaroHandles *chiaro_anchors_list_handles (const ChiaroObject *object);

/* For ChiaroEditClass. The last is a query: the number of selected anchors. */
void chiaro_anchors_set_marks (const ChiaroEditState *state, const ChiaroHandles *handles);
void chiaro_anchors_move (const ChiaroEditState *state, int handle, ChiaroPoint by);
void chiaro_anchors_move_arm (const ChiaroEditState *state,
                              int                    anchor,
                              int                    arm,
                              ChiaroPoint            to,
                              gboolean               is_corner);
int  chiaro_anchors_count_marks (const ChiaroEditState *state, ChiaroPoint points[2]);
