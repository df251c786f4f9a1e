#include "raster/surface.h"

#include "base/lanes.h"
#include "base/memory.h"

/* Chosen: a point, its values and a facet, in arrays that may be half empty, and as much again for
 * the index of them that the caller makes. */
#define BYTES_PER_BUILT_POINT 180

static void release_sheet (gpointer sheet);

static void
clear_sheet (gpointer data)
{
  ChiaroSheet *sheet = data;

  chiaro_rings_free (sheet->outline);
  g_array_unref (sheet->points);
  g_array_unref (sheet->values);
  g_array_unref (sheet->facets);
  g_array_unref (sheet->rims);
  g_array_unref (sheet->creases);
  if (sheet->builder)
    g_atomic_rc_box_release_full (sheet->builder, sheet->builder->clear);
  if (sheet->model)
    release_sheet (sheet->model);
  else if (sheet->paint)
    sheet->shader->free_paint (sheet->paint);
}

static void
release_sheet (gpointer sheet)
{
  g_atomic_rc_box_release_full (sheet, clear_sheet);
}

static void
clear_surface (gpointer data)
{
  ChiaroSurface *surface = data;

  g_ptr_array_unref (surface->sheets);
  g_free (surface->warning);
  chiaro_surface_unref (surface->field);
  if (surface->clear_mixer_paint)
    surface->clear_mixer_paint (surface->mixer_paint);
  g_free (surface->mixer_paint);
  if (surface->matting)
    surface->unref_matting (surface->matting);
  g_clear_pointer (&surface->layers, g_array_unref);
  g_clear_pointer (&surface->fill_layers, g_array_unref);
}

ChiaroSurface *
chiaro_surface_new (gboolean dither)
{
  ChiaroSurface *surface = g_atomic_rc_box_new0 (ChiaroSurface);

  surface->sheets = g_ptr_array_new_with_free_func (release_sheet);
  surface->dither = dither;

  return surface;
}

ChiaroSurface *
chiaro_surface_ref (ChiaroSurface *surface)
{
  return g_atomic_rc_box_acquire (surface);
}

void
chiaro_surface_unref (ChiaroSurface *surface)
{
  if (surface)
    g_atomic_rc_box_release_full (surface, clear_surface);
}

ChiaroSheet *
chiaro_surface_add_sheet (ChiaroSurface      *surface,
                          int                 n_values,
                          const ChiaroShader *shader,
                          gpointer            paint)
{
  ChiaroSheet *sheet = g_atomic_rc_box_new (ChiaroSheet);

  *sheet = (ChiaroSheet) {
    .outline = chiaro_rings_new (),
    .n_values = n_values,
    .points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint)),
    .values = g_array_new (FALSE, FALSE, sizeof (float)),
    .facets = g_array_new (FALSE, FALSE, sizeof (ChiaroFacet)),
    .rims = g_array_new (FALSE, FALSE, sizeof (ChiaroRim)),
    .creases = g_array_new (FALSE, FALSE, sizeof (ChiaroRim)),
    .shader = shader,
    .paint = paint,
  };
  g_ptr_array_add (surface->sheets, sheet);

  return sheet;
}

ChiaroSheet *
chiaro_surface_add_repainted (ChiaroSurface *surface, const ChiaroSheet *model, gpointer paint)
{
  ChiaroSheet *sheet = g_atomic_rc_box_dup (sizeof *model, (ChiaroSheet *) model);

  sheet->outline = chiaro_rings_copy (model->outline);
  g_array_ref (sheet->points);
  g_array_ref (sheet->values);
  g_array_ref (sheet->facets);
  g_array_ref (sheet->rims);
  g_array_ref (sheet->creases);
  if (sheet->builder)
    (void) g_atomic_rc_box_acquire (sheet->builder);
  sheet->model = NULL;
  sheet->paint = paint;
  g_ptr_array_add (surface->sheets, sheet);

  return sheet;
}

void
chiaro_surface_add_moved (ChiaroSurface *surface, ChiaroSheet *model, ChiaroPoint offset)
{
  ChiaroSheet *sheet;
  ChiaroPoint *points;

  if (offset.x == 0 && offset.y == 0)
    {
      chiaro_surface_share_sheet (surface, model);
      return;
    }

  sheet = chiaro_surface_add_repainted (surface, model, model->paint);
  sheet->model = g_atomic_rc_box_acquire (model);
  g_array_unref (sheet->points);
  sheet->points = g_array_copy (model->points);
  points = (ChiaroPoint *) sheet->points->data;
  for (guint i = 0; i < sheet->points->len; i++)
    points[i] = chiaro_point_step (points[i], offset, 1);
  for (int i = 0; i < sheet->outline->n_points; i++)
    sheet->outline->points[i] = chiaro_point_step (sheet->outline->points[i], offset, 1);
}

void
chiaro_sheet_set_builder (ChiaroSheet *sheet, ChiaroSheetBuilder *builder)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  sheet->builder = builder;
  for (int i = 0; i < builder->n_parts; i++)
    box = chiaro_box_union (box, builder->boxes[i]);
  chiaro_rings_add_box (sheet->outline, box);
}

static ChiaroSheet *
add_blank (ChiaroSurface *surface, ChiaroSheet *model)
{
  ChiaroSheet *sheet =
      chiaro_surface_add_sheet (surface, model->n_values, model->shader, model->paint);

  sheet->model = g_atomic_rc_box_acquire (model);
  sheet->rim_slack = model->rim_slack;
  sheet->adjoins = model->adjoins;
  sheet->part = model->part;

  return sheet;
}

static double
estimate_building (const ChiaroSurface *surface)
{
  double n_points = 0;

  for (guint i = 0; i < surface->sheets->len; i++)
    {
      const ChiaroSheet *sheet = surface->sheets->pdata[i];

      n_points += sheet->builder ? (double) sheet->builder->n_points : 0;
    }

  return BYTES_PER_BUILT_POINT * n_points;
}

ChiaroSurface *
chiaro_surface_build (const ChiaroSurface *surface, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroSurface) built = chiaro_surface_new (surface->dither);

  if (! chiaro_memory_check (estimate_building (surface), error))
    return NULL;

  for (guint i = 0; i < surface->sheets->len; i++)
    {
      ChiaroSheet *sheet = surface->sheets->pdata[i];

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
      if (sheet->builder)
        sheet->builder->build (sheet->builder, 0, sheet->builder->n_parts,
                               add_blank (built, sheet));
      else
        chiaro_surface_share_sheet (built, sheet);
    }

  return g_steal_pointer (&built);
}

void
chiaro_surface_share_sheet (ChiaroSurface *surface, ChiaroSheet *sheet)
{
  g_ptr_array_add (surface->sheets, g_atomic_rc_box_acquire (sheet));
}

void
chiaro_surface_add_all (ChiaroSurface *surface, const ChiaroSurface *more)
{
  for (guint i = 0; i < more->sheets->len; i++)
    chiaro_surface_share_sheet (surface, more->sheets->pdata[i]);
}

static void
clear_layer (gpointer layer)
{
  chiaro_surface_unref (((ChiaroLayer *) layer)->surface);
  chiaro_surface_unref (((ChiaroLayer *) layer)->mask);
}

void
chiaro_surface_add_layer (ChiaroSurface *surface, ChiaroLayer layer)
{
  ChiaroBox box = chiaro_surface_get_bounds (chiaro_surface_ref (layer.surface));

  if (! surface->layers)
    {
      surface->layers = g_array_new (FALSE, FALSE, sizeof (ChiaroLayer));
      g_array_set_clear_func (surface->layers, clear_layer);
      surface->bounds = CHIARO_BOX_EMPTY;
    }

  if (layer.mask)
    box = chiaro_box_intersect (box, chiaro_surface_get_bounds (chiaro_surface_ref (layer.mask)));
  if (! layer.is_atop && box.x0 < box.x1 && box.y0 < box.y1)
    surface->bounds = chiaro_box_union (surface->bounds, box);
  surface->dither |= layer.surface->dither;
  g_array_append_val (surface->layers, layer);
}

int
chiaro_sheet_add_point (ChiaroSheet *sheet, ChiaroPoint point, const float *values)
{
  g_array_append_val (sheet->points, point);
  g_array_append_vals (sheet->values, values, sheet->n_values);

  return (int) sheet->points->len - 1;
}

ChiaroBox
chiaro_surface_get_bounds (const ChiaroSurface *surface)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  if (surface->field || surface->matting || surface->layers || surface->fill_layers ||
      surface->is_measured)
    return surface->bounds;

  for (guint i = 0; i < surface->sheets->len; i++)
    box = chiaro_box_union (
        box, chiaro_rings_bounds (((ChiaroSheet *) surface->sheets->pdata[i])->outline));

  return box;
}

void
chiaro_surface_warn (ChiaroSurface *surface, const char *text)
{
  g_autofree char *old = surface->warning;

  surface->warning = old ? g_strjoin ("\n", old, text, NULL) : g_strdup (text);
}

const char *
chiaro_surface_get_warning (const ChiaroSurface *surface)
{
  return surface->warning;
}

void
chiaro_strip_widen (ChiaroStrip *strip, int first, int end)
{
  ChiaroLanes *pixels = (ChiaroLanes *) strip->rgba;

  if (strip->first == strip->end)
    strip->first = strip->end = first;
  if (first < strip->first)
    memset (pixels + first, 0, (strip->first - first) * sizeof *pixels);
  if (end > strip->end)
    memset (pixels + strip->end, 0, (end - strip->end) * sizeof *pixels);

  strip->first = MIN (strip->first, first);
  strip->end = MAX (strip->end, end);
}
