/* Editing points and two-sided strokes, for edit.c. Each function is as in a ChiaroEditClass or a
 * ChiaroAction. */
#pragma once

#include "edit/editing.h"

/* Whether the cursor's stroke can have two sides: it is neither a point nor an outline. */
gboolean chiaro_cursor_is_on_line (const ChiaroCursor *at);

/* The picture's color, or `color` where that has none. */
ChiaroColor
chiaro_mesh_look_at (const ChiaroEditState *state, guint shape, ChiaroPoint p, ChiaroColor color);

/* Gives the handles their rings and their sides. */
void chiaro_mesh_describe_handles (const ChiaroEditState *state, ChiaroHandles *handles);

/* Whether it has the canvas, a membrane, a free anchor or a two-sided one. */
int chiaro_mesh_is_free_form (const ChiaroEditState *state, ChiaroPoint points[2]);

int  chiaro_mesh_can_drop_point (const ChiaroEditState *state, ChiaroPoint points[2]);
void chiaro_mesh_drop_point (const ChiaroEditState *state, const ChiaroPoint points[2]);

/* FALSE, with nothing done, if the sketch is not to be a two-sided stroke. */
gboolean chiaro_mesh_add_two_sided (const ChiaroEditState *state, const ChiaroSketch *sketch);

/* An item is a ChiaroPoint for each selected anchor: its spread and its blur, or -1 for what it
 * cannot have. "spread" and "blur" are set from a double, and "palette" from its text. */
void chiaro_mesh_list_values (const ChiaroEditState *state, GArray *items);
void chiaro_mesh_set_value (const ChiaroEditState *state, const char *name, gconstpointer item);
