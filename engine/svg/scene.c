#include "svg/scene.h"

#include "modes/paint/geometry.h"
#include "scene/scene.h"
#include "svg/outline.h"

static ChiaroPaintGeometry *
make_geometry (const ChiaroSvgCoat *coat, const ChiaroPaintSettings *settings)
{
  const ChiaroPatchGrid *grid = &coat->mesh->grid;
  ChiaroPaintGeometry   *geometry = chiaro_paint_geometry_new (settings);

  geometry->transform = chiaro_matrix_then (chiaro_svg_coat_get_transform (coat), coat->placement);
  g_array_append_vals (geometry->points, grid->points,
                       chiaro_paint_geometry_count_points (geometry));
  for (int i = 0; i < chiaro_paint_geometry_count_tints (geometry); i++)
    {
      ChiaroPaintTint tint = { .has_color = TRUE, .color = grid->tints[i].color };

      g_array_append_val (geometry->tints, tint);
    }

  return geometry;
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
  chiaro_object_take_geometry (chiaro_scene_get_first (scene),
                               make_geometry (coat, &settings->paint));

  surface = chiaro_scene_solve (scene, 1, NULL, NULL);
  if (surface)
    seen = chiaro_box_intersect (seen, chiaro_surface_get_bounds (surface));

  return surface && seen.x0 < seen.x1 && seen.y0 < seen.y1 ? g_steal_pointer (&scene) : NULL;
}
