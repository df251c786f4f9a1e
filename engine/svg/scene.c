#include "svg/scene.h"

#include "modes/paint/patch-grid.h"
#include "scene/scene.h"
#include "svg/outline.h"

ChiaroScene *
chiaro_svg_make_scene (const ChiaroSvgMeshUse *mesh_use, ChiaroSvgOptions options)
{
  g_autoptr (ChiaroScene)   scene = chiaro_scene_new (options.width, options.height);
  g_autoptr (ChiaroSurface) surface = NULL;
  ChiaroSettings           *settings = chiaro_scene_get_settings (scene);
  ChiaroShape *shape = chiaro_svg_outline_transform (mesh_use->outline, &mesh_use->placement);
  ChiaroBox    seen = { 0, 0, options.width, options.height };

  if (! shape)
    return NULL;

  settings->blend_space = mesh_use->mesh->blend_space;
  settings->dither = options.dither;
  chiaro_scene_add_shape (scene, shape);
  chiaro_object_paint_patch_grid (
      chiaro_scene_get_first (scene), &mesh_use->mesh->grid,
      chiaro_matrix_then (chiaro_svg_mesh_use_get_transform (mesh_use), mesh_use->placement));

  surface = chiaro_scene_solve (scene, 1, NULL, NULL);
  if (surface)
    seen = chiaro_box_intersect (seen, chiaro_surface_get_bounds (surface));

  return surface && seen.x0 < seen.x1 && seen.y0 < seen.y1 ? g_steal_pointer (&scene) : NULL;
}
