#include "raster/matting.h"

#include "geometry/fill.h"
#include "geometry/shape.h"

/* In px. Chosen: two outlines are one if they are this close on average, which is several times
 * the coarsest flattening. */
#define OUTLINE_SLACK 0.1

static gpointer
prepare_nothing (gconstpointer paint, const ChiaroShaderContext *context)
{
  return NULL;
}

/* For a sheet without facets, which only covers. */
static const ChiaroShader bare_shader = { .prepare = prepare_nothing, .free_prepared = g_free };

static void
clear_matting (gpointer data)
{
  ChiaroMatting *matting = data;

  g_ptr_array_unref (matting->mattes);
  chiaro_surface_unref (matting->others);
}

void
chiaro_matting_unref (ChiaroMatting *matting)
{
  if (matting)
    g_atomic_rc_box_release_full (matting, clear_matting);
}

static ChiaroRings *
fill_shapes (const GPtrArray *shapes, double detail, GCancellable *cancellable, GError **error)
{
  return chiaro_polygons_join (
      chiaro_shapes_fill (shapes, (ChiaroFlatness) { CHIARO_OUTLINE_TOLERANCE / detail, G_PI },
                          FALSE, cancellable, error));
}

ChiaroMatting *
chiaro_matting_new (const GPtrArray *shapes, ChiaroMattingRule rule, double detail, GError **error)
{
  g_autoptr (ChiaroMatting) self = g_atomic_rc_box_new0 (ChiaroMatting);
  g_autoptr (GPtrArray)     others = g_ptr_array_new ();
  g_autoptr (ChiaroRings)   outline = NULL;
  gboolean                  is_covered = FALSE;

  self->rule = rule;
  self->mattes = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_matte_free);
  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroShape *shape = shapes->pdata[i];
      const ChiaroMatte *matte = chiaro_shape_get_matte (shape);

      /* The first area of a picture has the matte of all. */
      is_covered = shape->area.is_set && (matte || is_covered);
      if (is_covered && ! matte)
        continue;

      g_ptr_array_add (matte ? self->mattes : others,
                       matte ? (gpointer) chiaro_matte_copy (matte) : shapes->pdata[i]);
    }

  outline = others->len > 0 ? fill_shapes (others, detail, NULL, error) : chiaro_rings_new ();
  if (! outline)
    return NULL;

  self->others = chiaro_surface_new (FALSE);
  chiaro_rings_append (chiaro_surface_add_sheet (self->others, 1, &bare_shader, NULL)->outline,
                       outline);
  self->bounds =
      chiaro_box_union (chiaro_shapes_bound_mattes (shapes), chiaro_rings_bounds (outline));

  return g_steal_pointer (&self);
}

void
chiaro_surface_set_matting (ChiaroSurface *surface, ChiaroMatting *matting)
{
  surface->bounds = chiaro_surface_get_bounds (surface);
  if (matting->rule == CHIARO_MATTING_REPLACE || matting->extends_field)
    surface->bounds = matting->bounds;
  else if (matting->rule == CHIARO_MATTING_MULTIPLY)
    surface->bounds = chiaro_box_intersect (surface->bounds, matting->bounds);

  chiaro_matting_unref (surface->matting);
  surface->matting = g_atomic_rc_box_acquire (matting);
  surface->unref_matting = chiaro_matting_unref;
}

/* Whether `inner` sticks out of `outer` by no more than a hair. */
static gboolean
lies_within (ChiaroRings *inner, ChiaroRings *outer)
{
  g_autoptr (ChiaroRings) rest =
      chiaro_rings_combine (inner, CHIARO_OPERATOR_REMOVE, outer, NULL, NULL);

  return rest && chiaro_rings_area (rest) <= OUTLINE_SLACK * chiaro_rings_perimeter (inner);
}

static ChiaroRings *
gather_outlines (const ChiaroSurface *surface)
{
  ChiaroRings *all = chiaro_rings_new ();

  for (guint i = 0; i < surface->sheets->len; i++)
    chiaro_rings_append (all, ((ChiaroSheet *) surface->sheets->pdata[i])->outline);

  return all;
}

static gboolean
have_same_area (const ChiaroRings *a, const ChiaroRings *b)
{
  return fabs (chiaro_rings_area (a) - chiaro_rings_area (b)) <=
         OUTLINE_SLACK * chiaro_rings_perimeter (b);
}

static gboolean
have_same_edge (const ChiaroSurface *a, const ChiaroSurface *b)
{
  g_autoptr (ChiaroRings) of_a = NULL, of_b = NULL;
  ChiaroBox box = chiaro_surface_get_bounds (a), other = chiaro_surface_get_bounds (b);

  if (a->matting || b->matting)
    return a->matting && a->matting->rule == CHIARO_MATTING_REPLACE && b->matting &&
           b->matting->rule == CHIARO_MATTING_REPLACE;

  if (! chiaro_box_holds (chiaro_box_grow (box, OUTLINE_SLACK), other) ||
      ! chiaro_box_holds (chiaro_box_grow (other, OUTLINE_SLACK), box))
    return FALSE;

  of_a = gather_outlines (a);
  of_b = gather_outlines (b);
  return have_same_area (of_a, of_b);
}

ChiaroSurface *
chiaro_surface_lay_atop (ChiaroSurface *surface, const ChiaroSurface *base)
{
  ChiaroSurface *copy;

  if (surface->field || surface->fill_layers || ! have_same_edge (surface, base))
    return chiaro_surface_ref (surface);

  copy = chiaro_surface_new (surface->dither);
  chiaro_surface_add_all (copy, surface);
  if (surface->matting)
    chiaro_surface_set_matting (copy, surface->matting);
  copy->ignores_coverage = TRUE;

  return copy;
}

gboolean
chiaro_surface_fills (const ChiaroSurface *surface, const GPtrArray *shapes, gboolean exactly)
{
  g_autoptr (ChiaroRings) wanted = fill_shapes (shapes, 1, NULL, NULL);
  g_autoptr (ChiaroRings) covered = gather_outlines (surface);

  return wanted && (! exactly || have_same_area (covered, wanted)) && lies_within (wanted, covered);
}

ChiaroRings *
chiaro_shapes_find_outline (const GPtrArray *shapes,
                            double           detail,
                            GCancellable    *cancellable,
                            GError         **error)
{
  g_autoptr (ChiaroRings) outline = fill_shapes (shapes, detail, cancellable, error);

  return outline && (outline->n_rings > 0 || chiaro_fail_empty (error)) ? g_steal_pointer (&outline)
                                                                        : NULL;
}

ChiaroRings *
chiaro_shapes_find_cover (const GPtrArray *shapes,
                          double           detail,
                          GCancellable    *cancellable,
                          GError         **error)
{
  g_autoptr (ChiaroRings) outline = chiaro_shapes_find_outline (shapes, detail, cancellable, error);
  ChiaroRings            *frame;
  ChiaroBox               box;

  if (! outline || chiaro_shapes_count_mattes (shapes) == 0)
    return g_steal_pointer (&outline);

  box = chiaro_box_grow (
      chiaro_box_union (chiaro_rings_bounds (outline), chiaro_shapes_bound_mattes (shapes)),
      CHIARO_FACET_MARGIN);
  frame = chiaro_rings_new ();
  for (int i = 0; i < 4; i++)
    chiaro_rings_add_point (frame,
                            (ChiaroPoint) { i % 3 ? box.x1 : box.x0, i < 2 ? box.y0 : box.y1 });
  chiaro_rings_close (frame);

  return frame;
}
