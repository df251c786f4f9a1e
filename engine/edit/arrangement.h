/* What the two halves of arranging share: arrangement.c changes shapes, and stacking.c the list. */
#pragma once

#include "scene/scene.h"

/* Whether it is one of the selected objects, or in one. */
gboolean chiaro_arrangement_holds (const ChiaroArrangement *self, const ChiaroObject *object);

/* Selects only that one, or with NULL, none. */
void chiaro_arrangement_select (ChiaroArrangement *self, ChiaroObject *object, gboolean is_whole);

/* Adds those that are clipped atop a selected one, such as its shading. They go where it goes. */
void chiaro_arrangement_select_companions (ChiaroArrangement *self);

/* Copies the objects of `part` to just above the selection and its companions, and selects them. */
void chiaro_arrangement_insert (ChiaroArrangement *self, const ChiaroScene *part);

/* Frees them, and their members. A scene that would have no object keeps an empty one. Selects a
 * neighbor. */
void chiaro_arrangement_remove (ChiaroArrangement *self);
