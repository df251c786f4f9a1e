/* Scenes and objects, beyond what chiaro.h has of them. */
#pragma once

#include "chiaro.h"

/* These are in no scene. A copy has its own shapes, and is in no group and has no clip. */
ChiaroObject *chiaro_object_new (int width, int height);
ChiaroObject *chiaro_object_copy (const ChiaroObject *object);
void          chiaro_object_free (ChiaroObject *object);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroObject, chiaro_object_free)

/* Takes over `object`, which is in no scene, as the only one. */
ChiaroScene *chiaro_scene_new_take (ChiaroObject *object);

/* The first object that is not a group. */
ChiaroObject *chiaro_scene_get_first (const ChiaroScene *scene);

/* Gives an object of the scene the mode, settings, shapes and textures of `model`. It keeps its
 * name and place, and objects that shared its shapes share the new ones. */
void
chiaro_scene_replace_object (ChiaroScene *scene, ChiaroObject *object, const ChiaroObject *model);

/* Whether it is one object with no name, which is drawn as it is. */
gboolean chiaro_scene_is_plain (const ChiaroScene *scene);

/* Gives the scene another canvas, and scales it evenly to lie in the middle of that. */
void chiaro_scene_fit_canvas (ChiaroScene *scene, int width, int height);

/* -1 if it is not in the scene. */
int chiaro_scene_get_number (const ChiaroScene *scene, const ChiaroObject *object);

int chiaro_object_count_anchors (const ChiaroObject *object);

/* Round the anchors and handles, within the clip. */
ChiaroBox chiaro_object_hull (const ChiaroObject *object);

/* Which of its layers a host gives an object to shade or feather. Each rule takes the layers that
 * the shapes came from, if there are any. */
typedef enum
{
  CHIARO_BASE_RULE_NONE,         /* but this one: the object needs none, or has one */
  CHIARO_BASE_RULE_SOURCES,      /* no others */
  CHIARO_BASE_RULE_UNLESS_BLANK, /* or else the chosen layer, if light would show on it */
  CHIARO_BASE_RULE_CHOSEN        /* or else the chosen layer */
} ChiaroBaseRule;

ChiaroBaseRule chiaro_object_get_base_rule (const ChiaroObject *object);
void           chiaro_object_set_base_layer (ChiaroObject *object, const char *name);

/* The name of the picture that the object will shade or feather, or NULL. */
const char *chiaro_object_get_used_base_layer (const ChiaroObject *object);

/* For an object that has been shown: if that was without a base layer, it is to stay so. */
void chiaro_object_keep_base (ChiaroObject *object);

/* What an object's pixels mean. A map holds numbers, which are neither converted nor dithered. */
typedef enum
{
  CHIARO_CONTENT_COLORS,
  CHIARO_CONTENT_HEIGHT_MAP,
  CHIARO_CONTENT_NORMAL_MAP
} ChiaroContent;

ChiaroContent chiaro_settings_get_content (const ChiaroSettings *settings);

/* Whether a result of this size is too large for a layer of its own size, and is cropped. */
gboolean chiaro_canvas_crops (int canvas_width, int canvas_height, double width, double height);

/* A new reference to one object's own surface, out of the solver's last. NULL if it is not drawn.
 */
ChiaroSurface *chiaro_solver_ref_part (const ChiaroSolver *solver, int number);

/* From now on it does not warn of objects that have no shapes. */
void chiaro_solver_expect_empty_objects (ChiaroSolver *solver);
