#include "plugin/sources/unlinked.h"

#include "plugin/image/items.h"
#include "plugin/image/links.h"
#include "plugin/sources/source.h"

/* They hold in the image in which the record was written: there its layer, or the one that this was
 * copied from, still has the noted tattoo. */
gboolean
chiaro_unlinked_can_trust_tattoos (GimpImage *image, GimpLayer *layer, const ChiaroRecord *record)
{
  GimpLayer *first =
      record->tattoo != 0 ? gimp_image_get_layer_by_tattoo (image, record->tattoo) : NULL;
  g_autoptr (ChiaroRecord) other =
      first && first != layer ? chiaro_layer_read_record (first, NULL, NULL) : NULL;

  if (first != layer && (! other || other->tattoo != record->tattoo))
    return FALSE;

  /* In a copy of the image the layer can get its old tattoo by chance. A source's has then most
   * likely gone to an item of another kind. */
  for (guint i = 0; i < record->origins->len; i++)
    {
      const ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      guint               tattoo = origin->item.tattoo;

      if (tattoo != 0 && (origin->kind == CHIARO_ORIGIN_PATH
                              ? (gpointer) gimp_image_get_layer_by_tattoo (image, tattoo)
                              : (gpointer) gimp_image_get_path_by_tattoo (image, tattoo)))
        return FALSE;
    }

  return TRUE;
}

static GimpItem *
find_by_name (GimpImage *image, ChiaroNote note)
{
  if (! *note.item->name)
    return NULL;

  return note.is_path ? (GimpItem *) gimp_image_get_path_by_name (image, note.item->name)
                      : (GimpItem *) gimp_image_get_layer_by_name (image, note.item->name);
}

static gboolean
has_same_shape (GimpItem *item, const ChiaroOrigin *origin)
{
  g_autoptr (ChiaroShape) outline = chiaro_source_read_item (item, NULL);

  return outline && chiaro_shape_is_copy (outline, origin->outline);
}

/* Whether a layer has its corner where the source's would be if it had come along with the result.
 */
static gboolean
lies_in_place (const ChiaroFinder *self, GimpItem *item, const ChiaroOrigin *origin)
{
  ChiaroRect result = chiaro_drawable_get_extent (GIMP_DRAWABLE (self->layer));
  ChiaroRect extent = chiaro_drawable_get_extent (GIMP_DRAWABLE (item));

  return extent.x - result.x == origin->box.x0 - self->record->extent.x &&
         extent.y - result.y == origin->box.y0 - self->record->extent.y;
}

/* Text that may have been retyped, and paths that may have been renamed. */
static void
add_lookalikes (const ChiaroFinder *self, const ChiaroOrigin *origin, GPtrArray *candidates)
{
  gboolean         is_path = origin->kind == CHIARO_ORIGIN_PATH;
  const GPtrArray *items = is_path ? self->paths : self->layers;

  for (guint i = 0; (is_path || origin->kind == CHIARO_ORIGIN_TEXT) && i < items->len; i++)
    if ((is_path ? has_same_shape (items->pdata[i], origin)
                 : GIMP_IS_TEXT_LAYER (items->pdata[i]) &&
                       lies_in_place (self, items->pdata[i], origin)) &&
        ! g_ptr_array_find (candidates, items->pdata[i], NULL))
      g_ptr_array_add (candidates, items->pdata[i]);
}

static int
compare_tattoos (gconstpointer a, gconstpointer b)
{
  guint first = gimp_item_get_tattoo (*(GimpItem *const *) a);
  guint second = gimp_item_get_tattoo (*(GimpItem *const *) b);

  return chiaro_compare (first, second);
}

/* A copy of an image numbers its paths in the dock's order, right after its layers. If the image
 * has as many of those as it had paths, the source has its old place among them. */
static void
add_path_in_place (const ChiaroFinder *self, const ChiaroOrigin *origin, GPtrArray *candidates)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_copy (self->paths, NULL, NULL);
  guint                 first, n = 0;

  g_ptr_array_sort (paths, compare_tattoos);
  first = paths->len > 0 ? gimp_item_get_tattoo (paths->pdata[0]) : 0;
  while (n < paths->len && gimp_item_get_tattoo (paths->pdata[n]) == first + n)
    n++;

  if (origin->place > 0 && origin->place <= (int) n && (int) n == self->record->n_paths &&
      (gimp_image_get_layer_by_tattoo (self->image, first - 1) ||
       gimp_image_get_channel_by_tattoo (self->image, first - 1)))
    g_ptr_array_add (candidates, paths->pdata[origin->place - 1]);
}

void
chiaro_unlinked_take_notes (GimpImage *image, ChiaroRecord *record)
{
  g_autofree GimpPath **paths = gimp_image_get_paths (image);

  record->n_paths = (int) gimp_core_object_array_get_length ((GObject **) paths);
  for (guint i = 0; i < record->origins->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      GimpItem     *path =
          origin->kind == CHIARO_ORIGIN_PATH ? chiaro_item_find (image, &origin->item, TRUE) : NULL;

      origin->place = path ? gimp_image_get_item_position (image, path) + 1 : 0;
    }
}

void
chiaro_unlinked_add_candidates (const ChiaroFinder *self, ChiaroNote note, GPtrArray *candidates)
{
  gboolean  may_lack_link = ! note.item->link || (note.is_path && self->is_home);
  GimpItem *item;

  if (! may_lack_link && (self->is_home || ! note.origin))
    return;
  if (self->is_home && note.item->link && note.item->tattoo == 0)
    return;

  item = self->trusts_tattoos ? chiaro_item_find (self->image, note.item, note.is_path)
                              : find_by_name (self->image, note);

  /* In another image, a name means little: many a path is “Unnamed”. */
  if (item && item != GIMP_ITEM (self->layer) &&
      (self->is_home || ! note.origin || has_same_shape (item, note.origin)))
    g_ptr_array_add (candidates, item);

  if (note.origin && may_lack_link && note.item->tattoo != 0 &&
      (self->trusts_tattoos ? ! self->keeps_tattoo : candidates->len == 0))
    add_lookalikes (self, note.origin, candidates);
  if (note.origin && note.is_path && self->is_home && ! self->trusts_tattoos &&
      candidates->len == 0)
    add_path_in_place (self, note.origin, candidates);

  /* What was there before the result cannot have been copied with it. */
  for (guint i = candidates->len; self->trusts_tattoos && i-- > 0;)
    if (candidates->pdata[i] != item &&
        gimp_item_get_tattoo (candidates->pdata[i]) < (guint) self->record->tattoo)
      g_ptr_array_remove_index (candidates, i);
}
