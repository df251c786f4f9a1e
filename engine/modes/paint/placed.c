#include "modes/paint/placed.h"

#include "modes/paint/geometry.h"

static ChiaroPaintGeometry *
start_paint (ChiaroObject *object, ChiaroPaintKind kind)
{
  object->settings.mode = CHIARO_MODE_PAINT;
  object->settings.paint.kind = kind;
  chiaro_object_take_geometry (object, chiaro_paint_geometry_new (&object->settings.paint));

  return chiaro_object_edit_geometry (object);
}

gboolean
chiaro_object_paint_gradient (ChiaroObject *object, ChiaroRamp *ramp, ChiaroGradientPlace place)
{
  ChiaroPaintKind      kind = ! place.is_round      ? CHIARO_PAINT_LINEAR
                              : place.radii[0] == 0 ? CHIARO_PAINT_RADIAL
                                                    : CHIARO_PAINT_CIRCLES;
  ChiaroPaintGeometry *geometry = start_paint (object, kind);

  object->settings.paint.spread = place.spread;
  chiaro_object_set_gradient (object, ramp);

  /* A radial gradient has its circle before its focus. */
  for (guint i = 0; i < 2; i++)
    {
      guint k = kind == CHIARO_PAINT_RADIAL ? 1 - i : i;

      if (! chiaro_paint_geometry_add_point (
              geometry, (double[]) { place.points[k].x, place.points[k].y, place.radii[k] },
              2 + (i < chiaro_paint_count_radii (kind)), NULL))
        return FALSE;
    }

  return chiaro_paint_geometry_set_transform (geometry, (const double *) &place.transform, 6, NULL);
}

void
chiaro_object_paint_texture (ChiaroObject *object, ChiaroBox box)
{
  ChiaroPoint corners[] = { { box.x0, box.y0 }, { box.x1, box.y0 }, { box.x0, box.y1 } };

  g_array_append_vals (start_paint (object, CHIARO_PAINT_TEXTURE)->points, corners, 3);
}
