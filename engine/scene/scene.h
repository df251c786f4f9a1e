/* The inside of ChiaroScene. */
#pragma once

#include "scene/paint-rig.h"
#include "scene/settings.h"

typedef struct
{
  ChiaroPoint point;
  ChiaroColor color;
} ChiaroSeed;

struct ChiaroScene
{
  ChiaroSettings settings;
  GPtrArray     *shapes; /* ChiaroShape */
  ChiaroRamp    *contour_gradient;
  ChiaroRamp    *mesh_gradient;
  ChiaroRamp    *blend_gradient;
  ChiaroRamp    *paint_gradient;
  ChiaroRig     *rig;
  GHashTable    *textures; /* from a name to its ChiaroImage */
  char          *base_layer;
  GArray        *seeds; /* ChiaroSeed */
};

int chiaro_scene_count_anchors (const ChiaroScene *scene);

/* A copy whose shapes have no mattes. Sets whether that loses soft edges or translucent parts. */
ChiaroScene *chiaro_scene_copy_outlines (const ChiaroScene *scene, gboolean *loses_alpha);

/* That of the scene's mode. */
ChiaroRamp *chiaro_scene_get_gradient (const ChiaroScene *scene);
void        chiaro_scene_set_gradient (ChiaroScene *scene, ChiaroRamp *ramp);

/* The name of the picture that the scene will shade or feather, or NULL. */
const char *chiaro_scene_get_used_base_layer (const ChiaroScene *scene);

void chiaro_scene_take_rig (ChiaroScene *scene, ChiaroRig *rig);

/* The name of the picture that a paint will show: the first that a shape has. Or NULL. */
const char *chiaro_scene_get_paint_texture (const ChiaroScene *scene);

/* Fails if a texture has not been given. */
gboolean chiaro_scene_check_textures (const ChiaroScene *scene, GError **error);
