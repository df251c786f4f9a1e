/* Turning or moving a layer changes its box, which scaling with the image changes in a known way.
 * Only flips keep the box, so the pixels are compared with each of those. Painting goes unseen. */
#include "plugin/rasterized.h"

#include "edit/transform.h"
#include "plugin/items.h"
#include "plugin/mask.h"
#include "scene/cursor.h"

/* In px: how far GIMP's rounding moves the side of a scaled layer. */
#define ROUNDING 1.5

/* Places on a traced outline that are compared, and how many times better a flip must fit them.
 * Chosen. */
#define N_SAMPLES 50
#define CLEARLY   1.5

/* NULL unless it came from text. */
static GimpLayer *
find_layer (GimpImage *image, ChiaroOrigin *origin)
{
  return origin->kind == CHIARO_ORIGIN_TEXT
             ? (GimpLayer *) chiaro_item_find (image, &origin->item, FALSE, TRUE)
             : NULL;
}

static ChiaroBox
box_of (GimpLayer *layer)
{
  return chiaro_rect_to_box (chiaro_drawable_get_extent (GIMP_DRAWABLE (layer)));
}

void
chiaro_rasterized_take_note (GimpImage *image, ChiaroRecord *record)
{
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      GimpLayer    *layer = find_layer (image, origin);

      if (layer)
        origin->box = box_of (layer);
    }
}

/* Cropping may have cut away what lies off the canvas. */
static gboolean
lies_at (GimpImage *image, GimpLayer *layer, ChiaroBox box)
{
  ChiaroBox canvas = { 0, 0, gimp_image_get_width (image), gimp_image_get_height (image) };

  return chiaro_box_holds (chiaro_box_grow (box, ROUNDING), box_of (layer)) &&
         chiaro_box_holds (chiaro_box_grow (box_of (layer), ROUNDING),
                           chiaro_box_intersect (box, canvas));
}

gboolean
chiaro_rasterized_moved_along (GimpImage *image, ChiaroRecord *record, ChiaroMatrix matrix)
{
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      GimpLayer    *layer = find_layer (image, origin);

      if (layer && lies_at (image, layer, chiaro_box_transform (origin->box, &matrix)) &&
          ! lies_at (image, layer, origin->box))
        return TRUE;
    }

  return FALSE;
}

static ChiaroScene *
make_scene (const ChiaroShape *shape)
{
  ChiaroScene *scene = chiaro_scene_new (1, 1);

  chiaro_scene_add_shape (scene, chiaro_shape_copy (shape));
  return scene;
}

/* The sum of some distances from one outline, under `matrix`, to the other. */
static double
measure_misfit (const ChiaroScene *traced, ChiaroMatrix matrix, const ChiaroScene *stored)
{
  int    step = chiaro_scene_count_anchors (traced) / N_SAMPLES + 1;
  double sum = 0;

  CHIARO_FOR_ANCHORS (at, traced)
    if (at.number % step == 0)
      {
        ChiaroPoint p = chiaro_point_transform (at.anchor->point, &matrix);

        sum += chiaro_point_distance (
            p, chiaro_scene_find_segment (stored, p, CHIARO_MAX_COORDINATE).point);
      }

  return sum;
}

static gboolean
was_flipped (const ChiaroOrigin *origin, const ChiaroShape *outline, ChiaroMatrix placement)
{
  g_autoptr (ChiaroScene) traced = make_scene (outline);
  g_autoptr (ChiaroScene) stored = make_scene (origin->outline);
  ChiaroPoint             center = chiaro_box_center (origin->box);
  double                  unflipped = measure_misfit (traced, placement, stored);

  for (int axes = 1; axes <= 3; axes++)
    {
      double       x = axes & 1 ? -1 : 1, y = axes & 2 ? -1 : 1;
      ChiaroMatrix flip = { x, 0, 0, y, (1 - x) * center.x, (1 - y) * center.y };

      if (CLEARLY * measure_misfit (traced, chiaro_matrix_then (flip, placement), stored) <
          unflipped)
        return TRUE;
    }

  return FALSE;
}

void
chiaro_rasterized_trace (GimpImage *image, ChiaroRecord *record, GPtrArray *outlines)
{
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin           *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      GimpLayer              *layer = outlines->pdata[i] ? NULL : find_layer (image, origin);
      g_autoptr (ChiaroShape) outline = layer ? chiaro_layer_trace (layer, FALSE, NULL) : NULL;

      if (outline && (! lies_at (image, layer, origin->box) ||
                      was_flipped (origin, outline, record->placement)))
        {
          origin->kind = CHIARO_ORIGIN_PIXELS;
          outlines->pdata[i] = g_steal_pointer (&outline);
        }
    }
}
