#include "svg/scene.h"

#include "modes/paint/rig.h"
#include "scene/scene.h"
#include "svg/outline.h"

static ChiaroRig *
make_rig (const ChiaroSvgCoat *coat, const ChiaroPaintSettings *settings)
{
  const ChiaroPatchGrid *grid = &coat->mesh->grid;
  ChiaroRig             *rig = chiaro_rig_new (settings);

  rig->transform = chiaro_matrix_then (chiaro_svg_coat_get_transform (coat), coat->placement);
  g_array_append_vals (rig->points, grid->points, chiaro_rig_count_points (rig));
  for (int i = 0; i < chiaro_rig_count_tints (rig); i++)
    {
      ChiaroRigTint tint = { .has_color = TRUE, .color = grid->tints[i].color };

      g_array_append_val (rig->tints, tint);
    }

  return rig;
}

ChiaroScene *
chiaro_svg_make_scene (const ChiaroSvgCoat *coat, ChiaroSvgOptions options)
{
  g_autoptr (ChiaroScene)   scene = chiaro_scene_new (options.width, options.height);
  g_autoptr (ChiaroSurface) surface = NULL;
  ChiaroSettings           *settings = chiaro_scene_get_settings (scene);
  ChiaroShape              *shape = chiaro_svg_outline_transform (coat->outline, &coat->placement);
  ChiaroBox                 seen = { 0, 0, options.width, options.height };

  if (! shape)
    return NULL;

  settings->mode = CHIARO_MODE_PAINT;
  settings->blend_space = coat->mesh->blend_space;
  settings->dither = options.dither;
  settings->paint.kind = CHIARO_PAINT_COONS;
  settings->paint.rows = coat->mesh->grid.rows;
  settings->paint.columns = coat->mesh->grid.columns;
  settings->paint.bicubic = coat->mesh->grid.bicubic;
  settings->paint.straight_alpha = settings->paint.clip = TRUE;
  chiaro_scene_add_shape (scene, shape);
  chiaro_object_take_rig (chiaro_scene_get_first (scene), make_rig (coat, &settings->paint));

  surface = chiaro_scene_solve (scene, 1, NULL, NULL);
  if (surface)
    seen = chiaro_box_intersect (seen, chiaro_surface_get_bounds (surface));

  return surface && seen.x0 < seen.x1 && seen.y0 < seen.y1 ? g_steal_pointer (&scene) : NULL;
}
