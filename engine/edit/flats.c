#include "edit/flats.h"

#include "edit/transform.h"
#include "geometry/shape.h"

/* Chosen: two areas are the same one if their boxes share this much of what either covers. */
#define LEAST_OVERLAP 0.6

void
chiaro_flats_free (ChiaroFlats *flats)
{
  if (! flats)
    return;

  g_clear_pointer (&flats->areas, g_ptr_array_unref);
  g_free (flats->digest);
  g_free (flats);
}

static ChiaroShape *
copy_area (const ChiaroShape *area, int source)
{
  ChiaroShape *shape = chiaro_shape_copy (area);

  shape->source = source;
  return shape;
}

void
chiaro_shapes_add_areas (GPtrArray *shapes, const GPtrArray *areas, int source)
{
  for (guint i = 0; i < areas->len; i++)
    g_ptr_array_add (shapes, copy_area (areas->pdata[i], source));
}

static double
measure (ChiaroBox box)
{
  return MAX (box.x1 - box.x0, 0) * MAX (box.y1 - box.y0, 0);
}

static void
inherit (ChiaroShape *area, const GPtrArray *old, const ChiaroBox *hulls)
{
  ChiaroBox hull = chiaro_shape_hull (area);
  double    best = LEAST_OVERLAP;

  for (guint i = 0; i < old->len; i++)
    {
      const ChiaroShape *other = old->pdata[i];
      double             overlap = measure (chiaro_box_intersect (hull, hulls[i])) /
                       measure (chiaro_box_union (hull, hulls[i]));

      if (overlap > best && other->area.is_ink == area->area.is_ink)
        {
          best = overlap;
          area->area = other->area;
        }
    }
}

/* Painting may change the outline too, which is no move. */
static ChiaroMatrix
find_shift (const ChiaroChange *change)
{
  ChiaroPoint by = chiaro_point_sub (chiaro_box_center (chiaro_shape_hull (change->after)),
                                     chiaro_box_center (chiaro_shape_hull (change->before)));

  return chiaro_shape_count_anchors (change->before) > 0 &&
                 chiaro_shape_is_copy (change->after, change->before)
             ? (ChiaroMatrix) { .xx = 1, .yy = 1, .x0 = by.x, .y0 = by.y }
             : CHIARO_IDENTITY;
}

void
chiaro_shapes_follow_areas (GPtrArray *shapes, int source, const ChiaroChange *change)
{
  g_autoptr (GPtrArray) old = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
  g_autofree ChiaroBox *hulls = g_new0 (ChiaroBox, shapes->len + 1);
  ChiaroMatrix          shift = find_shift (change);
  guint                 first = 0;

  for (guint i = shapes->len; i-- > 0;)
    {
      ChiaroShape *shape = shapes->pdata[i];

      if (shape->source != source)
        continue;

      if (! chiaro_matrix_is_identity (shift))
        chiaro_shape_transform (shape, shift);
      if (! change->areas)
        continue;

      first = i;
      hulls[old->len] = chiaro_shape_hull (shape);
      g_ptr_array_add (old, g_ptr_array_steal_index (shapes, i));
    }

  for (guint i = 0; change->areas && old->len > 0 && i < change->areas->len; i++)
    {
      g_ptr_array_insert (shapes, (int) (first + i), copy_area (change->areas->pdata[i], source));
      inherit (shapes->pdata[first + i], old, hulls);
    }
}
