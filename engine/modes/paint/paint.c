#include "modes/paint/paint.h"

#include "base/parallel.h"
#include "geometry/fill.h"
#include "modes/paint/fit.h"
#include "modes/paint/gradients.h"
#include "patch/sheets.h"
#include "scene/cursor.h"

typedef struct
{
  const ChiaroObject        *object;
  const ChiaroPaintGeometry *geometry;
  ChiaroTint                *tints;
  ChiaroPatchOptions         options;
  GArray                    *triangles, *patches;
  GArray *strata; /* for each stroke's patch, its shape: each is a mesh of its own */
} Builder;

static void
add_triangle (Builder *self, int a, int b, int c)
{
  const ChiaroPoint *points = &CHIARO_PAINT_POINT (self->geometry, 0);
  ChiaroGouraud      triangle = { { points[a], points[b], points[c] },
                                  { self->tints[a], self->tints[b], self->tints[c] } };

  g_array_append_val (self->triangles, triangle);
}

/* A lattice's cells are cut as PDF's are. */
static void
list_triangles (Builder *self)
{
  const ChiaroPaintGeometry *geometry = self->geometry;
  int width = geometry->columns + 1, in_block = chiaro_paint_geometry_count_points (geometry);

  for (int i = 0; i < (int) geometry->points->len; i++)
    if (geometry->kind == CHIARO_PAINT_TRIANGLES && i % 3 == 0)
      {
        add_triangle (self, i, i + 1, i + 2);
      }
    else if (geometry->kind == CHIARO_PAINT_LATTICE && i % width < geometry->columns &&
             i % in_block / width < geometry->rows)
      {
        add_triangle (self, i, i + 1, i + width);
        add_triangle (self, i + 1, i + width, i + width + 1);
      }
}

static ChiaroPatchGrid
get_grid (const Builder *self, gsize block)
{
  const ChiaroPaintGeometry *geometry = self->geometry;

  return (ChiaroPatchGrid) {
    .rows = geometry->rows,
    .columns = geometry->columns,
    .points = &CHIARO_PAINT_POINT (geometry, block * chiaro_paint_geometry_count_points (geometry)),
    .tints = self->tints + block * chiaro_paint_geometry_count_tints (geometry),
    .tensor = geometry->kind == CHIARO_PAINT_TENSOR,
    .bicubic = self->object->settings.paint.bicubic
  };
}

static void
list_patches (Builder *self)
{
  for (int block = 0; block < chiaro_paint_geometry_count_blocks (self->geometry); block++)
    {
      ChiaroPatchGrid         grid = get_grid (self, block);
      g_autofree ChiaroPatch *patches = chiaro_patch_grid_list (&grid);

      g_array_append_vals (self->patches, patches, grid.rows * grid.columns);
    }
}

/* The first segment is the side u = 0, as in PDF. A triangle's side u = 1 is its third anchor,
 * which gives Gouraud's colors if its sides are straight. */
static void
add_stroke (Builder *self, const ChiaroStroke *stroke, int first)
{
  int         corners[4] = { 0, 1, 2, (int) stroke->n_anchors - 1 };
  ChiaroPatch patch = { 0 };

  for (int side = 0; side < 4; side++)
    {
      const ChiaroAnchor *from = &stroke->anchors[corners[side]];
      const ChiaroAnchor *to = &stroke->anchors[corners[(side + 1) % 4]];
      ChiaroBezier        curve = chiaro_bezier_between (from, to);

      for (int k = 0; k < 3; k++)
        {
          int places[4][2] = { { 0, k }, { k, 3 }, { 3, 3 - k }, { 3 - k, 0 } };

          patch.points[places[side][1]][places[side][0]] = from == to ? from->point : curve.p[k];
        }
      patch.tints[side == 1 || side == 2][side / 2] = self->tints[first + corners[side]];
    }

  chiaro_patch_make_coons (&patch);
  g_array_append_val (self->patches, patch);
}

static gboolean
list_strokes (Builder *self, GError **error)
{
  CHIARO_FOR_ANCHORS (at, self->object)
    {
      if (at.index > 0)
        continue;

      if (! at.stroke->closed || at.stroke->n_anchors < 3 || at.stroke->n_anchors > 4)
        return chiaro_fail (
            error, CHIARO_ERROR_INVALID,
            _ ("The stroke that starts at %.0f, %.0f is not a closed one of three or "
               "four anchors, so it is neither a triangle nor a patch. Any shape "
               "can be filled with a mesh instead."),
            at.anchor->point.x, at.anchor->point.y);
      add_stroke (self, at.stroke, at.number);
      g_array_append_val (self->strata, at.shape_index);
    }
  if (self->object->shapes->len > 1)
    self->options.strata = (const int *) self->strata->data;

  return TRUE;
}

static gboolean
add_all (ChiaroSurface *surface, Builder *self, GError **error)
{
  const ChiaroPaintGeometry *geometry = self->geometry;

  if (chiaro_paint_has_grid (geometry->kind) && chiaro_paint_geometry_count_blocks (geometry) == 1)
    {
      ChiaroPatchGrid grid = get_grid (self, 0);

      return chiaro_surface_add_patch_grid (surface, &grid, &self->options, error);
    }

  if (geometry->kind == CHIARO_PAINT_TRIANGLES || geometry->kind == CHIARO_PAINT_LATTICE)
    {
      list_triangles (self);
      return chiaro_surface_add_triangles (surface, (ChiaroGouraud *) self->triangles->data,
                                           (int) self->triangles->len, &self->options, error);
    }

  if (geometry->kind != CHIARO_PAINT_PATHS)
    list_patches (self);
  else if (! list_strokes (self, error))
    return FALSE;

  return chiaro_surface_add_patches (surface, (ChiaroPatch *) self->patches->data,
                                     (int) self->patches->len, &self->options, error);
}

/* `clip` may be NULL. */
static gboolean
add_mesh (ChiaroSurface             *surface,
          const ChiaroObject        *object,
          const ChiaroPaintGeometry *geometry,
          const ChiaroRings         *clip,
          const ChiaroSolveJob      *job,
          GError                   **error)
{
  ChiaroGradientSpec      spec = chiaro_object_get_gradient_spec (object);
  g_autofree ChiaroColor *colors = chiaro_tints_get_colors (geometry->tints, &spec);
  g_autofree ChiaroTint  *tints = g_new0 (ChiaroTint, geometry->tints->len + 1);
  g_autoptr (GArray)      triangles = g_array_new (FALSE, FALSE, sizeof (ChiaroGouraud));
  g_autoptr (GArray)      patches = g_array_new (FALSE, FALSE, sizeof (ChiaroPatch));
  g_autoptr (GArray)      strata = g_array_new (FALSE, FALSE, sizeof (int));
  Builder                 self = { .object = object,
                                   .geometry = geometry,
                                   .tints = tints,
                                   .triangles = triangles,
                                   .patches = patches,
                                   .strata = strata };

  for (guint i = 0; i < geometry->tints->len; i++)
    {
      double position = CHIARO_PAINT_TINT (geometry, i).position;

      tints[i] = (ChiaroTint) { colors[i], spec.reverse ? 1 - position : position };
    }

  chiaro_patch_options_init (&self.options);
  self.options.blend_space = spec.space;
  self.options.straight_alpha = object->settings.paint.straight_alpha;
  self.options.ramp = chiaro_tints_have_color (geometry->tints) ? NULL : spec.ramp;
  self.options.transform = geometry->transform;
  self.options.clip = clip;
  self.options.bicubic = object->settings.paint.bicubic;
  self.options.detail = job->detail;
  self.options.cancellable = chiaro_monitor_cancellable (job->monitor);

  return add_all (surface, &self, error);
}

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
add_paint (ChiaroSurface *surface, const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  g_autoptr (ChiaroPaintGeometry) geometry = chiaro_object_complete_geometry (object);
  g_autoptr (ChiaroRings)         outline = NULL;

  if (geometry->kind == CHIARO_PAINT_PATHS ||
      (chiaro_paint_has_mesh (geometry->kind) && ! object->settings.paint.clip))
    return add_mesh (surface, object, geometry, NULL, job, error);

  surface->keeps_inside = TRUE;
  outline = chiaro_shapes_find_cover (object->shapes, job->detail,
                                      chiaro_monitor_cancellable (job->monitor), error);
  if (outline && chiaro_paint_has_mesh (geometry->kind))
    return add_mesh (surface, object, geometry, outline, job, error);

  return outline && add_function (surface, object, geometry, outline, error);
}

ChiaroSurface *
chiaro_paint_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (object->settings.dither);
  ChiaroBox                 box;

  if (g_cancellable_set_error_if_cancelled (chiaro_monitor_cancellable (job->monitor), error) ||
      ! chiaro_object_check_textures (object, error) ||
      ! chiaro_paint_geometry_check (chiaro_object_get_geometry (object), error) ||
      ! add_paint (surface, object, job, error))
    return NULL;

  box = chiaro_surface_get_bounds (surface);
  if (box.x0 < box.x1)
    return g_steal_pointer (&surface);

  chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("The paint's mesh covers no part of the shapes."));
  return NULL;
}
