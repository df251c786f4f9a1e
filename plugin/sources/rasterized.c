#include "plugin/sources/rasterized.h"

#include "edit/transform.h"
#include "plugin/image/items.h"
#include "plugin/sources/coverage.h"
#include "plugin/sources/editable.h"
#include "plugin/sources/tracing.h"

/* In px: how far GIMP's rounding moves the side of a scaled or rotated layer. */
#define ROUNDING 1.5

/* NULL for a path, for the selection, and for a layer that is gone. */
static GimpLayer *
find_layer (GimpImage *image, ChiaroOrigin *origin)
{
  return origin->kind != CHIARO_ORIGIN_PATH
             ? (GimpLayer *) chiaro_item_find (image, &origin->item, FALSE)
             : NULL;
}

static ChiaroBox
box_of (GimpLayer *layer)
{
  return chiaro_rect_to_box (chiaro_drawable_get_extent (GIMP_DRAWABLE (layer)));
}

/* Within `area` of the image. */
static gboolean
shows (GimpLayer *layer, const ChiaroShape *shape, ChiaroMatrix back, ChiaroBox area, double blur)
{
  ChiaroBox               box = box_of (layer);
  ChiaroRect              rect = chiaro_box_round_out (area);
  g_autoptr (ChiaroCover) shown =
      chiaro_cover_of_layer (layer, (ChiaroPoint) { box.x0, box.y0 }, TRUE, rect);
  g_autoptr (ChiaroCover) stored = chiaro_cover_of_shape (shape, back, rect);

  return chiaro_covers_agree (shown, stored, (int) CLAMP (ceil (blur), 1, chiaro_box_size (box)));
}

/* Cropping may have cut away what lies off the canvas. */
static ChiaroBox
widen (GimpLayer *layer, ChiaroBox box)
{
  box = chiaro_box_intersect (box, chiaro_item_get_canvas (GIMP_ITEM (layer)));

  return box.x1 > box.x0 && box.y1 > box.y0 ? chiaro_box_union (box_of (layer), box)
                                            : box_of (layer);
}

static gboolean
shows_stored_shape (GimpLayer *layer, const ChiaroOrigin *origin, ChiaroMatrix placement)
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
uncrop (GimpLayer *layer, ChiaroBox old)
{
  ChiaroBox box = box_of (layer), whole = chiaro_box_union (box, old);
  ChiaroBox canvas = chiaro_item_get_canvas (GIMP_ITEM (layer));

  return (ChiaroBox) { box.x0 == canvas.x0 ? whole.x0 : box.x0,
                       box.y0 == canvas.y0 ? whole.y0 : box.y0,
                       box.x1 == canvas.x1 ? whole.x1 : box.x1,
                       box.y1 == canvas.y1 ? whole.y1 : box.y1 };
}

void
chiaro_rasterized_take_note (ChiaroOrigin *origin, GimpLayer *layer, ChiaroMatrix placement)
{
  origin->box = origin->is_rasterized ? uncrop (layer, origin->box) : box_of (layer);
  if (origin->is_rasterized)
    return;

  origin->blur = 0;
  g_clear_pointer (&origin->shown, chiaro_shape_free);
  if (chiaro_origin_is_editable_layer (origin) && ! shows_stored_shape (layer, origin, placement))
    origin->shown = chiaro_layer_trace (layer, FALSE, NULL);
  if (origin->shown)
    chiaro_shape_transform (origin->shown, placement);
}

void
chiaro_rasterized_take_notes (GimpImage *image, ChiaroRecord *record)
{
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      GimpLayer    *layer = find_layer (image, origin);

      if (layer)
        chiaro_rasterized_take_note (origin, layer, record->placement);
    }
}

/* Retyping keeps one of the upper corners. */
static gboolean
lies_at (GimpLayer *layer, ChiaroBox box, gboolean may_be_retyped)
{
  ChiaroBox now = box_of (layer);

  if (may_be_retyped)
    return now.y0 == box.y0 && (now.x0 == box.x0 || now.x1 == box.x1);

  return chiaro_box_holds (chiaro_box_grow (box, ROUNDING), now) &&
         chiaro_box_holds (chiaro_box_grow (now, ROUNDING),
                           chiaro_box_intersect (box, chiaro_item_get_canvas (GIMP_ITEM (layer))));
}

/* Above 0 if the layer's place says that it has undergone `matrix`, and below if that it has not.
 * Painting can move a shape within its layer, and editing a path moves a vector layer. */
static int
judge_place (GimpLayer *layer, const ChiaroOrigin *origin, ChiaroMatrix matrix)
{
  gboolean is_shift = matrix.xx == 1 && matrix.yy == 1 && matrix.xy == 0 && matrix.yx == 0;
  gboolean may_be_retyped =
      is_shift && origin->kind == CHIARO_ORIGIN_TEXT && chiaro_layer_is_editable (layer);
  int verdict = lies_at (layer, chiaro_box_transform (origin->box, &matrix), may_be_retyped) -
                lies_at (layer, origin->box, may_be_retyped);

  if (origin->box.x1 <= origin->box.x0 || (verdict < 0 && origin->kind == CHIARO_ORIGIN_PIXELS))
    return 0;

  return verdict;
}

gboolean
chiaro_rasterized_moved_along (GimpImage       *image,
                               ChiaroRecord    *record,
                               const GPtrArray *outlines,
                               ChiaroMatrix     matrix,
                               gboolean         in_doubt)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
  int                   verdict = 0;

  if (chiaro_matrix_is_identity (matrix))
    return in_doubt;

  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      GimpLayer    *layer = find_layer (image, origin);

      verdict += layer ? judge_place (layer, origin, matrix) : 0;
    }
  if (verdict != 0)
    return verdict > 0;

  for (guint i = 0; i < record->origins->len; i++)
    {
      GimpLayer *layer = find_layer (image, &g_array_index (record->origins, ChiaroOrigin, i));

      g_ptr_array_add (all, outlines->pdata[i] ? chiaro_shape_copy (outlines->pdata[i])
                            : layer            ? chiaro_layer_trace (layer, FALSE, NULL)
                                               : NULL);
    }

  return chiaro_record_moved_along (record, all, matrix, in_doubt);
}

gboolean
chiaro_rasterized_trace (GimpImage    *image,
                         ChiaroRecord *record,
                         GPtrArray    *outlines,
                         GError      **error)
{
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      GimpLayer    *layer = outlines->pdata[i] ? NULL : find_layer (image, origin);

      origin->is_rasterized = layer && shows_stored_shape (layer, origin, record->placement);
      if (! layer || origin->is_rasterized)
        continue;

      origin->kind = CHIARO_ORIGIN_PIXELS;
      outlines->pdata[i] = chiaro_layer_trace (layer, FALSE, error);
      if (! outlines->pdata[i])
        {
          g_prefix_error (error, _ ("“%s”: "), origin->item.name);
          return FALSE;
        }
    }

  return TRUE;
}
