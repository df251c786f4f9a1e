#include "paint/paint.h"

#include "base/parallel.h"
#include "geometry/fill.h"
#include "geometry/matte.h"
#include "paint/fit.h"
#include "paint/meshes.h"
#include "paint/texture.h"
#include "paint/tints.h"

/* In px: facets reach this far beyond the outline, so that every pixel of it is shaded at its own
 * center. Derived: renderers allow that much. */
#define MARGIN 1

ChiaroRings *
chiaro_paint_fill_shapes (const ChiaroScene *scene,
                          double             detail,
                          GCancellable      *cancellable,
                          GError           **error)
{
  g_autoptr (GPtrArray) polygons = chiaro_shapes_fill (
      scene->shapes, (ChiaroFlatness) { CHIARO_OUTLINE_TOLERANCE / detail, G_PI }, FALSE,
      cancellable, error);
  ChiaroRings *outline;

  if (! polygons || (polygons->len == 0 && ! chiaro_fail_empty (error)))
    return NULL;

  outline = chiaro_rings_new ();
  for (guint i = 0; i < polygons->len; i++)
    chiaro_rings_append (outline, polygons->pdata[i]);

  return outline;
}

/* Mattes cut the paint out themselves, and may reach beyond the outline. */
static ChiaroRings *
find_outline (const ChiaroScene *scene, double detail, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroRings) outline = chiaro_paint_fill_shapes (scene, detail, cancellable, error);
  ChiaroRings            *frame;
  ChiaroBox               box;

  if (! outline || chiaro_shapes_count_mattes (scene->shapes) == 0)
    return g_steal_pointer (&outline);

  box = chiaro_box_grow (
      chiaro_box_union (chiaro_rings_bounds (outline), chiaro_shapes_bound_mattes (scene->shapes)),
      MARGIN);
  frame = chiaro_rings_new ();
  for (int i = 0; i < 4; i++)
    chiaro_rings_add_point (frame,
                            (ChiaroPoint) { i % 3 ? box.x1 : box.x0, i < 2 ? box.y0 : box.y1 });
  chiaro_rings_close (frame);

  return frame;
}

static gboolean
add_function (ChiaroSurface     *surface,
              const ChiaroScene *scene,
              const ChiaroRig   *rig,
              const ChiaroRings *outline,
              GError           **error)
{
  ChiaroBox    box = chiaro_box_grow (chiaro_rings_bounds (outline), MARGIN);
  ChiaroDye    dye = chiaro_scene_get_dye (scene);
  ChiaroSheet *sheet = NULL;
  ChiaroMatrix axis;
  ChiaroCone   cone;

  if (rig->kind == CHIARO_PAINT_TEXTURE)
    sheet = chiaro_surface_add_texture (surface, box, rig, chiaro_scene_get_paint_picture (scene),
                                        &dye, error);
  else if (rig->kind == CHIARO_PAINT_LINEAR && chiaro_rig_get_axis (rig, &axis, error))
    sheet = chiaro_surface_add_linear (surface, box, axis, &dye);
  else if (rig->kind != CHIARO_PAINT_LINEAR && chiaro_rig_get_cone (rig, &cone, error))
    sheet = chiaro_surface_add_cone (surface, box, &cone, &dye);

  if (sheet)
    chiaro_rings_append (sheet->outline, outline);
  return sheet != NULL;
}

static gboolean
add_paint (ChiaroSurface     *surface,
           const ChiaroScene *scene,
           double             detail,
           GCancellable      *cancellable,
           GError           **error)
{
  g_autoptr (ChiaroRig)   rig = chiaro_scene_complete_rig (scene);
  g_autoptr (ChiaroRings) outline = NULL;

  if (rig->kind == CHIARO_PAINT_PATHS ||
      (chiaro_paint_has_mesh (rig->kind) && ! scene->settings.paint.clip))
    return chiaro_surface_add_rig (surface, scene, rig, NULL, detail, cancellable, error);

  surface->keeps_inside = TRUE;
  outline = find_outline (scene, detail, cancellable, error);
  if (outline && chiaro_paint_has_mesh (rig->kind))
    return chiaro_surface_add_rig (surface, scene, rig, outline, detail, cancellable, error);

  return outline && add_function (surface, scene, rig, outline, error);
}

ChiaroSurface *
chiaro_paint_solve (const ChiaroScene   *scene,
                    double               detail,
                    const ChiaroMonitor *monitor,
                    GError             **error)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (scene->settings.dither);
  GCancellable             *cancellable = chiaro_monitor_cancellable (monitor);
  ChiaroBox                 box;

  if (g_cancellable_set_error_if_cancelled (cancellable, error) ||
      ! chiaro_scene_check_textures (scene, error) || ! chiaro_rig_check (scene->rig, error) ||
      ! add_paint (surface, scene, detail, cancellable, error))
    return NULL;

  box = chiaro_surface_get_bounds (surface);
  if (box.x0 < box.x1)
    return g_steal_pointer (&surface);

  chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("The paint's mesh covers no part of the shapes."));
  return NULL;
}
