/* The inside of ChiaroScene. */
#pragma once

#include "scene/object.h"

/* Chosen: every band of rows looks at every object. */
#define CHIARO_MAX_OBJECTS 10000

/* Of groups within groups, and of clips that are clipped in turn. Chosen: each level takes a band
 * of pixels on every thread. */
#define CHIARO_MAX_NESTING 32

struct ChiaroScene
{
  GPtrArray *objects; /* bottom first, and each group before its members; not all are groups */

  gboolean is_snapshot;
  int      n_more_owners; /* of a snapshot; atomic */
};

/* NOLINTBEGIN(bugprone-macro-parentheses): `object` is declared here */
#define CHIARO_FOR_OBJECTS(object, scene)                                           \
  for (ChiaroObject **next_ = (ChiaroObject **) (scene)->objects->pdata, *object;   \
       next_ < (ChiaroObject **) (scene)->objects->pdata + (scene)->objects->len && \
       (object = *next_);                                                           \
       next_++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* As chiaro_scene_copy(), with the new reference that `copy_shapes` gives for each array. */
typedef GPtrArray *(*ChiaroShapesFunc) (const GPtrArray *shapes, gpointer data);
ChiaroScene *
chiaro_scene_copy_with (const ChiaroScene *scene, ChiaroShapesFunc copy_shapes, gpointer data);

/* The shapes of all its objects, in their order. Those that are shared come once. */
GPtrArray *chiaro_scene_list_shapes (const ChiaroScene *scene);

/* Gives every object the first one's canvas. */
void chiaro_scene_share_canvas (ChiaroScene *scene);

gboolean chiaro_check_object_count (gsize n_objects, GError **error);

/* `message`, after the object's name or number unless the scene is plain. */
char *chiaro_scene_cite (const ChiaroScene *scene, const ChiaroObject *object, const char *message);

/* The same for an error that is set. Returns FALSE. */
gboolean chiaro_scene_blame (const ChiaroScene *scene, const ChiaroObject *object, GError **error);
