#include "modes/paint/paint.h"

#include "base/parallel.h"
#include "geometry/fill.h"
#include "geometry/shape.h"
#include "modes/paint/fit.h"
#include "modes/paint/meshes.h"
#include "modes/paint/texture.h"
#include "modes/paint/tints.h"

static gboolean
add_function (ChiaroSurface             *surface,
              const ChiaroObject        *object,
              const ChiaroPaintGeometry *geometry,
              const ChiaroRings         *outline,
              GError                   **error)
{
  ChiaroBox          box = chiaro_box_grow (chiaro_rings_bounds (outline), CHIARO_FACET_MARGIN);
  ChiaroGradientSpec spec = chiaro_object_get_gradient_spec (object);
  ChiaroSheet       *sheet = NULL;
  ChiaroMatrix       axis;
  ChiaroCone         cone;

  if (geometry->kind == CHIARO_PAINT_TEXTURE)
    sheet = chiaro_surface_add_texture (surface, box, geometry,
                                        chiaro_object_get_paint_picture (object), &spec, error);
  else if (geometry->kind == CHIARO_PAINT_LINEAR &&
           chiaro_paint_geometry_get_axis (geometry, &axis, error))
    sheet = chiaro_surface_add_linear (surface, box, axis, &spec);
  else if (geometry->kind != CHIARO_PAINT_LINEAR &&
           chiaro_paint_geometry_get_cone (geometry, &cone, error))
    sheet = chiaro_surface_add_cone (surface, box, &cone, &spec);

  if (sheet)
    chiaro_rings_append (sheet->outline, outline);
  return sheet != NULL;
}

static gboolean
add_paint (ChiaroSurface      *surface,
           const ChiaroObject *object,
           double              detail,
           GCancellable       *cancellable,
           GError            **error)
{
  g_autoptr (ChiaroPaintGeometry) geometry = chiaro_object_complete_geometry (object);
  g_autoptr (ChiaroRings)         outline = NULL;

  if (geometry->kind == CHIARO_PAINT_PATHS ||
      (chiaro_paint_has_mesh (geometry->kind) && ! object->settings.paint.clip))
    return chiaro_surface_add_geometry (surface, object, geometry, NULL, detail, cancellable,
                                        error);

  surface->keeps_inside = TRUE;
  outline = chiaro_shapes_find_cover (object->shapes, detail, cancellable, error);
  if (outline && chiaro_paint_has_mesh (geometry->kind))
    return chiaro_surface_add_geometry (surface, object, geometry, outline, detail, cancellable,
                                        error);

  return outline && add_function (surface, object, geometry, outline, error);
}

ChiaroSurface *
chiaro_paint_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (object->settings.dither);
  GCancellable             *cancellable = chiaro_monitor_cancellable (job->monitor);
  ChiaroBox                 box;

  if (g_cancellable_set_error_if_cancelled (cancellable, error) ||
      ! chiaro_object_check_textures (object, error) ||
      ! chiaro_paint_geometry_check (chiaro_object_get_geometry (object), error) ||
      ! add_paint (surface, object, job->detail, cancellable, error))
    return NULL;

  box = chiaro_surface_get_bounds (surface);
  if (box.x0 < box.x1)
    return g_steal_pointer (&surface);

  chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("The paint's mesh covers no part of the shapes."));
  return NULL;
}
