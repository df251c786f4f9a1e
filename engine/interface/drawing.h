/* Drawing: new strokes, what lies under the pointer, and changes to whole shapes and objects. */
#pragma once

#include "interface/editing.h"
#include "interface/records.h"

/* Sketches: strokes that are not yet part of an object */

typedef struct
{
  GArray  *anchors; /* ChiaroAnchor */
  gboolean closed;

  /* For a freehand stroke; otherwise they are empty, and 0. */
  GArray *pressures; /* a double from 0 to 1 for each anchor, if the pointer gave any */
  double  width;     /* in px at full pressure, where the stroke becomes a line */
} ChiaroSketch;

ChiaroSketch *chiaro_sketch_new (void);
ChiaroSketch *chiaro_sketch_new_rectangle (ChiaroBox box);
ChiaroSketch *chiaro_sketch_new_ellipse (ChiaroBox box);
void          chiaro_sketch_free (ChiaroSketch *sketch);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSketch, chiaro_sketch_free)

typedef struct
{
  ChiaroPoint point;
  double      pressure; /* from 0 to 1; negative if the pointer has none */
} ChiaroTrailPoint;

/* Few smooth curves along a GArray of those, as a hand meant them. `pixel` is one of the screen's,
 * in px. It is closed if the trail comes back to its start, and empty if that is a mere dot. */
ChiaroSketch *chiaro_sketch_new_freehand (const GArray *trail, double pixel);

/* Whether the sketch belongs in the draft, beside what that has. Otherwise it would have to share
 * its colors, and is better off in an object of its own. */
gboolean chiaro_edit_gathers (ChiaroEditState state, const ChiaroSketch *sketch);

/* Whether it begins or ends at an end of a selected stroke, and so would become part of that. */
gboolean chiaro_edit_continues (ChiaroEditState state, const ChiaroSketch *sketch);

/* Adds it in the way of the draft's mode, and selects it. It has at least two anchors. */
void chiaro_edit_add_sketch (ChiaroEditState state, const ChiaroSketch *sketch);

/* Finding things. A scene's objects are given by their numbers, and -1 is none. */

/* The stroke that runs within `reach` of `p`, or else the smallest round it. -1 if the object shows
 * nothing there. */
int chiaro_object_find_stroke (const ChiaroObject *object, ChiaroPoint p, double reach);

/* A gboolean for each stroke: whether it is `stroke`, or lies in that and in the same shape. */
GArray *chiaro_object_find_compound (const ChiaroObject *object, int stroke);

/* Round the curves of the strokes that have a selected anchor. */
ChiaroBox chiaro_object_bound_selection (const ChiaroObject *object);

/* The topmost that shows at `p`, and is not locked; or `chosen`, if that has the same shapes. */
int chiaro_scene_find_object (const ChiaroScene *scene, ChiaroPoint p, double reach, int chosen);

/* Whether it is that group, or in it. All are in NULL. */
gboolean chiaro_object_is_within (const ChiaroObject *object, const ChiaroObject *group);

/* These count the groups round it too. */
gboolean chiaro_object_is_locked (const ChiaroObject *object);
gboolean chiaro_object_is_visible (const ChiaroObject *object);

/* Snapping */

typedef struct
{
  const ChiaroObject *draft;
  const ChiaroScene  *scene;  /* or NULL; the draft stands in for one of its objects */
  int                 number; /* which that is */
  double              reach;
  gboolean            is_moving; /* the draft's selection, which is then no target */
} ChiaroSnapping;

/* Moves `p` to a node within reach, or else to an edge. FALSE if there is none. */
gboolean chiaro_snap_point (const ChiaroSnapping *snapping, ChiaroPoint *p);

/* If two anchors lie on one curved segment, gives them its course from one to the other. */
gboolean chiaro_snap_segment (const ChiaroSnapping *snapping, ChiaroAnchor *from, ChiaroAnchor *to);

/* Does that to each segment at a selected anchor of `object` that nearly has such a course. */
void chiaro_snap_selection (const ChiaroSnapping *snapping, ChiaroObject *object);

/* Arranging */

/* A scene under edit, with the objects that are selected in it. The first is the chosen one. Each
 * function leaves selected what the user would go on with, and returns whether it changed anything.
 */
typedef struct
{
  ChiaroScene *scene;
  GPtrArray   *objects;
  gboolean     is_whole; /* otherwise there is one object, and its selected strokes are meant */
} ChiaroArrangement;

/* Takes over `scene`. `numbers` has an int for each object. */
ChiaroArrangement *
chiaro_arrangement_new (ChiaroScene *scene, const GArray *numbers, gboolean is_whole);
ChiaroArrangement *chiaro_arrangement_copy (const ChiaroArrangement *self);
void               chiaro_arrangement_free (ChiaroArrangement *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroArrangement, chiaro_arrangement_free)

GArray *chiaro_arrangement_list_numbers (const ChiaroArrangement *self);

/* Fails if the list has become too long or too deep, or a clip leads in a circle. */
gboolean chiaro_arrangement_check (const ChiaroArrangement *self, GError **error);

/* Round the curves of those objects, or of their members. `numbers` is as above. */
ChiaroBox chiaro_scene_bound_objects (const ChiaroScene *scene, const GArray *numbers);

/* Gives the anchors the colors that they take from a gradient, which then go with them. */
void chiaro_arrangement_fix_colors (ChiaroArrangement *self);

/* What is locked stays as it is. */
gboolean chiaro_arrangement_transform (ChiaroArrangement *self, ChiaroMatrix matrix);
gboolean
chiaro_arrangement_recolor (ChiaroArrangement *self, ChiaroColor color, ChiaroColorParts parts);
gboolean chiaro_arrangement_delete (ChiaroArrangement *self);

/* What is selected, as a scene of its own, or NULL. */
ChiaroScene *chiaro_arrangement_extract (const ChiaroArrangement *self);

/* Adds a copy of such a scene above the selection, or into the chosen object if that gathers it. */
void chiaro_arrangement_paste (ChiaroArrangement *self, const ChiaroScene *part);

typedef enum
{
  CHIARO_ADD_AS_IT_IS,
  CHIARO_ADD_ALIKE,    /* with the chosen object's clip, opacity and blend mode */
  CHIARO_ADD_FOR_BELOW /* its mode may prepare it for shading the one below, and clip it to that */
} ChiaroAdding;

/* Adds a copy of an object above the chosen one, which it replaces if that is empty. */
void chiaro_arrangement_add (ChiaroArrangement *self, const ChiaroObject *model, ChiaroAdding how);

/* Moves the selection up among its neighbors, or down if `steps` is negative. */
gboolean chiaro_arrangement_restack (ChiaroArrangement *self, int steps);

/* Moves it just above the object `number` with 1, just below that with -1, or into it with 0. */
gboolean chiaro_arrangement_move_to (ChiaroArrangement *self, int number, int side);

gboolean chiaro_arrangement_group (ChiaroArrangement *self);
gboolean chiaro_arrangement_ungroup (ChiaroArrangement *self);

/* Clips the objects to the one below them, or frees them if the chosen one is clipped. */
gboolean chiaro_arrangement_toggle_clip (ChiaroArrangement *self);

/* Removes the objects that have no shapes and the groups that have no members, but for the last. */
void chiaro_scene_drop_empty (ChiaroScene *scene);

/* Selects the anchors that are selected in `model`, which has the same ones. */
void chiaro_object_copy_marks (ChiaroObject *object, const ChiaroObject *model);

/* Whether a shape that has an outline among the record's origins no longer runs as that does. */
gboolean chiaro_object_is_redrawn (const ChiaroObject *object, const ChiaroRecord *record);
