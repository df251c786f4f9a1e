/* Brings a record up to date with what has happened to its layer and its sources.
 *
 * A text or vector layer that gave curves may no longer do so. The stored curves are sharper than
 * its pixels, and serve for as long as the two agree. */
#include "edit/coverage.h"
#include "edit/record.h"
#include "edit/transform-guess.h"
#include "edit/transform.h"

/* Within `area` of the image. */
static gboolean
shows (const ChiaroHostLayer *layer,
       const ChiaroShape     *shape,
       ChiaroMatrix           back,
       ChiaroBox              area,
       double                 blur)
{
  ChiaroBox               box = chiaro_rect_to_box (layer->extent);
  ChiaroRect              rect = chiaro_box_round_out (area);
  g_autofree ChiaroCover *shown = chiaro_cover_of_layer (layer, rect);
  g_autofree ChiaroCover *stored = chiaro_cover_of_shape (shape, back, rect);

  return chiaro_covers_agree (shown, stored, (int) CLAMP (ceil (blur), 1, chiaro_box_size (box)));
}

/* Cropping may have cut away what lies off the canvas. */
static ChiaroBox
widen (const ChiaroHostLayer *layer, ChiaroBox box)
{
  box = chiaro_box_intersect (box, layer->canvas);

  return box.x1 > box.x0 && box.y1 > box.y0
             ? chiaro_box_union (chiaro_rect_to_box (layer->extent), box)
             : chiaro_rect_to_box (layer->extent);
}

static gboolean
shows_stored_shape (const ChiaroHostLayer *layer,
                    const ChiaroOrigin    *origin,
                    ChiaroMatrix           placement)
{
  ChiaroMatrix back = chiaro_matrix_invert (placement);
  ChiaroBox    hull = chiaro_box_transform (chiaro_shape_hull (origin->outline), &back);

  /* Text that overflows its box is hidden. */
  return shows (layer, origin->outline, back,
                widen (layer, chiaro_box_intersect (hull, origin->box)), origin->blur) ||
         (origin->shown &&
          shows (layer, origin->shown, back, widen (layer, origin->box), origin->blur));
}

/* The layer's box, with what cropping cut from `old`. The stored curves still have that part, and
 * must not bring it back once it is on the canvas again. */
static ChiaroBox
uncrop (const ChiaroHostLayer *layer, ChiaroBox old)
{
  ChiaroBox box = chiaro_rect_to_box (layer->extent), whole = chiaro_box_union (box, old);
  ChiaroBox canvas = layer->canvas;

  return (ChiaroBox) { box.x0 == canvas.x0 ? whole.x0 : box.x0,
                       box.y0 == canvas.y0 ? whole.y0 : box.y0,
                       box.x1 == canvas.x1 ? whole.x1 : box.x1,
                       box.y1 == canvas.y1 ? whole.y1 : box.y1 };
}

void
chiaro_origin_note_layer (ChiaroOrigin          *origin,
                          const ChiaroHostLayer *layer,
                          ChiaroMatrix           placement)
{
  origin->box =
      origin->is_rasterized ? uncrop (layer, origin->box) : chiaro_rect_to_box (layer->extent);
  if (origin->is_rasterized)
    return;

  origin->blur = 0;
  g_clear_pointer (&origin->shown, chiaro_shape_free);
  if (chiaro_origin_is_editable_layer (origin) && ! shows_stored_shape (layer, origin, placement))
    origin->shown = chiaro_host_layer_trace (layer, FALSE, NULL);
  if (origin->shown)
    chiaro_shape_transform (origin->shown, placement);
}

/* Retyping keeps one of the upper corners. */
static gboolean
lies_at (const ChiaroHostLayer *layer, ChiaroBox box, gboolean may_be_retyped)
{
  ChiaroBox now = chiaro_rect_to_box (layer->extent);

  if (may_be_retyped)
    return now.y0 == box.y0 && (now.x0 == box.x0 || now.x1 == box.x1);

  return chiaro_box_holds (chiaro_box_grow (box, CHIARO_LAYER_ROUNDING), now) &&
         chiaro_box_holds (chiaro_box_grow (now, CHIARO_LAYER_ROUNDING),
                           chiaro_box_intersect (box, layer->canvas));
}

/* Above 0 if the layer's place says that it has undergone `matrix`, and below if that it has not.
 * Painting can move a shape within its layer, and editing a path moves a vector layer. */
static int
judge_place (const ChiaroHostLayer *layer, const ChiaroOrigin *origin, ChiaroMatrix matrix)
{
  gboolean is_shift = matrix.xx == 1 && matrix.yy == 1 && matrix.xy == 0 && matrix.yx == 0;
  gboolean may_be_retyped = is_shift && origin->kind == CHIARO_ORIGIN_TEXT && layer->is_editable;
  int      verdict = lies_at (layer, chiaro_box_transform (origin->box, &matrix), may_be_retyped) -
                lies_at (layer, origin->box, may_be_retyped);

  if (origin->box.x1 <= origin->box.x0 || (verdict < 0 && origin->kind == CHIARO_ORIGIN_PIXELS))
    return 0;

  return verdict;
}

/* As chiaro_record_moved_along(), but the source layers' places and pixels count too. */
static gboolean
sources_moved_along (const ChiaroRecord *record,
                     ChiaroSources       sources,
                     ChiaroMatrix        matrix,
                     gboolean            in_doubt)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
  int                   verdict = 0;

  if (chiaro_matrix_is_identity (matrix))
    return in_doubt;

  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin          *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      const ChiaroHostLayer *layer = sources.layers->pdata[i];

      verdict += layer ? judge_place (layer, origin, matrix) : 0;
    }
  if (verdict != 0)
    return verdict > 0;

  for (guint i = 0; i < record->origins->len; i++)
    {
      const ChiaroHostLayer *layer = sources.layers->pdata[i];

      g_ptr_array_add (all, sources.outlines->pdata[i]
                                ? chiaro_shape_copy (sources.outlines->pdata[i])
                            : layer ? chiaro_host_layer_trace (layer, FALSE, NULL)
                                    : NULL);
    }

  return chiaro_record_moved_along (record, all, matrix, in_doubt);
}

/* Adds the rasterized layers that no longer agree with their curves to the outlines, traced. They
 * count as plain layers from then on. */
static gboolean
trace_rasterized (ChiaroRecord *record, ChiaroSources sources, GError **error)
{
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin          *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      const ChiaroHostLayer *layer = sources.outlines->pdata[i] ? NULL : sources.layers->pdata[i];

      origin->is_rasterized = layer && shows_stored_shape (layer, origin, record->placement);
      if (! layer || origin->is_rasterized)
        continue;

      origin->kind = CHIARO_ORIGIN_PIXELS;
      sources.outlines->pdata[i] = chiaro_host_layer_trace (layer, FALSE, error);
      if (! sources.outlines->pdata[i])
        {
          g_prefix_error (error, _ ("“%s”: "), origin->item.name);
          return FALSE;
        }
    }

  return TRUE;
}

void
chiaro_record_follow_sources (ChiaroRecord *record, ChiaroSources sources)
{
  chiaro_record_follow (record, sources.outlines, sources.flats);
  for (guint i = 0; i < record->origins->len; i++)
    if (sources.layers->pdata[i])
      chiaro_origin_note_layer (&g_array_index (record->origins, ChiaroOrigin, i),
                                sources.layers->pdata[i], record->placement);
}

/* Whether the canvas is not simply the old one under `matrix`. */
static gboolean
was_cropped (const ChiaroRecord *record, ChiaroBox canvas, ChiaroMatrix matrix)
{
  ChiaroBox old = chiaro_box_transform (
      (ChiaroBox) { 0, 0, record->image_width, record->image_height }, &matrix);

  return round (old.x1 - old.x0) != canvas.x1 || round (old.y1 - old.y0) != canvas.y1;
}

gboolean
chiaro_record_follow_layer (ChiaroRecord          *record,
                            const ChiaroHostLayer *layer,
                            ChiaroSources          sources,
                            ChiaroSupplyFunc       supply,
                            gpointer               data,
                            gboolean              *is_painted,
                            GError               **error)
{
  ChiaroTransformGuess guess = chiaro_layer_guess_transform (layer, record, sources, supply, data);
  gboolean             is_cropped = was_cropped (record, layer->canvas, guess.image), moved_along;

  *is_painted = guess.is_painted;
  chiaro_record_transform (record, guess.image, guess.image);
  moved_along = sources_moved_along (record, sources, guess.layer, is_cropped);
  chiaro_record_transform (record, guess.layer, moved_along ? guess.layer : CHIARO_IDENTITY);
  if (! trace_rasterized (record, sources, error))
    return FALSE;
  chiaro_record_follow_sources (record, sources);

  for (guint i = 0; is_cropped && i < record->scenes->len; i++)
    chiaro_scene_set_canvas (record->scenes->pdata[i], (int) layer->canvas.x1,
                             (int) layer->canvas.y1);
  return TRUE;
}
