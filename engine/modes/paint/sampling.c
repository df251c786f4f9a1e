/* Colors a paint's vertices from a picture. */
#include "geometry/interior.h"
#include "modes/paint/fit.h"
#include "raster/matting.h"
#include "scene/cursor.h"

/* Chosen: the outline need only be near its curves. */
#define DETAIL 0.02

/* Each stroke is a patch, which lies over those before it. */
static GPtrArray *
find_visible_strokes (const ChiaroObject *object, GError **error)
{
  g_autoptr (GPtrArray) areas = chiaro_rings_array_new ();

  CHIARO_FOR_ANCHORS (at, object)
    if (at.index == 0)
      {
        g_autoptr (GArray) points = chiaro_stroke_flatten (
            at.stroke, (ChiaroFlatness) { CHIARO_OUTLINE_TOLERANCE / DETAIL, G_PI },
            CHIARO_MAX_POINTS, NULL);
        ChiaroRings *rings = chiaro_rings_new ();

        for (guint i = 0; i < points->len; i++)
          chiaro_rings_add_point (rings, g_array_index (points, ChiaroPoint, i));
        chiaro_rings_close (rings);
        g_ptr_array_add (areas, rings);
      }

  return chiaro_areas_find_visible (areas, error);
}

static gboolean
sample_strokes (const ChiaroObject  *object,
                ChiaroPaintGeometry *geometry,
                ChiaroPicker         picker,
                GError             **error)
{
  g_autoptr (GPtrArray)      visible = find_visible_strokes (object, error);
  g_autoptr (ChiaroInterior) own = NULL;
  guint                      n_strokes = 0;

  CHIARO_FOR_ANCHORS (at, object)
    {
      if (visible && at.index == 0)
        {
          chiaro_interior_free (own);
          own = chiaro_interior_new (visible->pdata[n_strokes++], error);
        }
      if (! own)
        return FALSE;

      CHIARO_PAINT_TINT (geometry, at.number).color =
          chiaro_interior_sample (own, &picker, at.anchor->point);
    }

  return visible != NULL;
}

gboolean
chiaro_object_sample_paint (ChiaroObject    *object,
                            ChiaroSampleFunc sample,
                            gpointer         data,
                            GError         **error)
{
  const ChiaroPaintSettings      *paint = &object->settings.paint;
  g_autoptr (ChiaroPaintGeometry) geometry = NULL;
  g_autoptr (ChiaroRings)         rings = NULL;
  g_autoptr (ChiaroInterior)      whole = NULL;

  if (! chiaro_settings_check (&object->settings, error))
    return FALSE;
  if (chiaro_paint_is_gradient (paint->kind))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("This kind of paint has no vertices to color. Give it a gradient."));

  rings = paint->clip || ! chiaro_paint_has_mesh (paint->kind)
              ? chiaro_shapes_find_outline (object->shapes, DETAIL, NULL, error)
              : chiaro_rings_new ();
  whole = rings ? chiaro_interior_new (rings, error) : NULL;
  if (! whole || ! chiaro_paint_geometry_check (chiaro_object_get_geometry (object), error))
    return FALSE;

  geometry = chiaro_object_complete_geometry (object);
  for (int i = 0; i < (int) geometry->tints->len; i++)
    {
      ChiaroPoint p = chiaro_point_transform (chiaro_paint_geometry_locate_tint (geometry, i),
                                              &geometry->transform);

      CHIARO_PAINT_TINT (geometry, i).has_color = TRUE;
      CHIARO_PAINT_TINT (geometry, i).color =
          chiaro_interior_sample (whole, &(ChiaroPicker) { sample, data, NULL, 0 }, p);
    }
  if (geometry->kind == CHIARO_PAINT_PATHS &&
      ! sample_strokes (object, geometry, (ChiaroPicker) { sample, data, whole, 0 }, error))
    return FALSE;

  chiaro_object_take_complete_geometry (object, g_steal_pointer (&geometry));
  return TRUE;
}
