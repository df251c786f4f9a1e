#include "modes/paint/patch-grid.h"

#include "modes/paint/geometry.h"

void
chiaro_object_paint_patch_grid (ChiaroObject          *object,
                                const ChiaroPatchGrid *grid,
                                ChiaroMatrix           transform)
{
  ChiaroPaintSettings *paint = &object->settings.paint;
  ChiaroPaintGeometry *geometry;

  object->settings.mode = CHIARO_MODE_PAINT;
  paint->kind = CHIARO_PAINT_COONS;
  paint->rows = grid->rows;
  paint->columns = grid->columns;
  paint->bicubic = grid->bicubic;
  paint->straight_alpha = paint->clip = TRUE;

  geometry = chiaro_paint_geometry_new (paint);
  geometry->transform = transform;
  g_array_append_vals (geometry->points, grid->points,
                       chiaro_paint_geometry_count_points (geometry));
  for (int i = 0; i < chiaro_paint_geometry_count_tints (geometry); i++)
    {
      ChiaroPaintTint tint = { .has_color = TRUE, .color = grid->tints[i].color };

      g_array_append_val (geometry->tints, tint);
    }
  chiaro_object_take_geometry (object, geometry);
}
