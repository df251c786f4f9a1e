/* Has the parts of a drawing that stay pixels drawn, and puts them in their objects. */
#include "base/memory.h"
#include "geometry/shape.h"
#include "io/embedded.h"
#include "modes/paint/placed.h"
#include "svg/plan.h"

/* In px: clear pixels round a picture, so that its edge stays soft when it is scaled. Chosen. */
#define MARGIN 1

/* Round the pixels that are not clear. */
static ChiaroBox
find_painted (const guint8 *pixels, int width, int height)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      if (pixels[4 * ((gsize) y * width + x) + 3] > 0)
        box = chiaro_box_union (box, (ChiaroBox) { x, y, x + 1, y + 1 });

  return box;
}

static void
show_pixels (ChiaroObject *object, const guint8 *pixels, int width, int height)
{
  ChiaroBox    box = find_painted (pixels, width, height);
  ChiaroRect   rect;
  ChiaroShape *shape;
  guint8      *part;

  if (box.x0 > box.x1)
    return;

  box = chiaro_box_intersect (chiaro_box_grow (box, MARGIN), (ChiaroBox) { 0, 0, width, height });
  rect = chiaro_box_round_out (box);
  part = g_malloc_n (rect.height, 4 * (gsize) rect.width);
  for (int y = 0; y < rect.height; y++)
    memcpy (part + 4 * (gsize) y * rect.width, pixels + 4 * ((gsize) (rect.y + y) * width + rect.x),
            4 * (gsize) rect.width);

  shape = chiaro_shape_new_box (box);
  chiaro_shape_take_pixels (shape, rect.width, rect.height, part);
  chiaro_object_add_shape (object, shape);
  chiaro_object_paint_texture (object, box);
  object->settings.dither = FALSE;
}

ChiaroScene *
chiaro_svg_plan_take_scene (ChiaroSvgPlan    *plan,
                            ChiaroSvgDrawFunc draw,
                            gpointer          data,
                            GError          **error)
{
  int          width = plan->options.width, height = plan->options.height;
  ChiaroScene *scene;

  for (guint i = 0; i < plan->slices->len; i++)
    {
      ChiaroSvgSlice    *slice = &g_array_index (plan->slices, ChiaroSvgSlice, i);
      g_autofree guint8 *pixels = NULL;

      /* The canvas, the part that is kept, and that as PNG. */
      if (chiaro_image_check_size (width, height, error) &&
          chiaro_memory_check (3 * 4.0 * width * height, error))
        pixels = draw (plan, (int) i, data, error);
      if (! pixels)
        return NULL;

      show_pixels (slice->object, pixels, width, height);
      if (slice->object->shapes->len == 0)
        g_array_set_size (slice->causes, 0);
    }

  scene = chiaro_svg_list_take_scene (plan->list);
  if (! scene)
    chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("The drawing shows nothing."));
  return scene;
}
