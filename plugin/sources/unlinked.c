#include "plugin/sources/unlinked.h"

#include "plugin/image/items.h"
#include "plugin/image/links.h"
#include "plugin/sources/source.h"

/* They hold in the image in which the record was written: there its layer, or the one that this was
 * copied from, still has the noted tattoo. */
static gboolean
can_trust_tattoos (GimpImage *image, GimpLayer *layer, const ChiaroRecord *record)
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

ChiaroUnlinked
chiaro_unlinked_start (GimpLayer *layer, const ChiaroRecord *record, gboolean is_home)
{
  return (ChiaroUnlinked) { layer, record, is_home,
                            is_home && can_trust_tattoos (gimp_item_get_image (GIMP_ITEM (layer)),
                                                          layer, record) };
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
lies_in_place (const ChiaroUnlinked *self, GimpItem *item, const ChiaroOrigin *origin)
{
  ChiaroRect result = chiaro_drawable_get_extent (GIMP_DRAWABLE (self->layer));
  ChiaroRect extent = chiaro_drawable_get_extent (GIMP_DRAWABLE (item));

  return extent.x - result.x == origin->box.x0 - self->record->extent.x &&
         extent.y - result.y == origin->box.y0 - self->record->extent.y;
}

/* Text that may have been retyped, and paths that may have been renamed. */
static void
add_lookalikes (const ChiaroUnlinked *self, const ChiaroOrigin *origin, GPtrArray *candidates)
{
  GimpImage            *image = gimp_item_get_image (GIMP_ITEM (self->layer));
  g_autoptr (GPtrArray) layers = chiaro_image_list_layers (image);
  g_autofree GimpPath **paths = gimp_image_get_paths (image);

  for (guint i = 0; origin->kind == CHIARO_ORIGIN_TEXT && i < layers->len; i++)
    if (GIMP_IS_TEXT_LAYER (layers->pdata[i]) && lies_in_place (self, layers->pdata[i], origin) &&
        ! g_ptr_array_find (candidates, layers->pdata[i], NULL))
      g_ptr_array_add (candidates, layers->pdata[i]);

  for (GimpPath **path = paths; origin->kind == CHIARO_ORIGIN_PATH && path && *path; path++)
    if (has_same_shape (GIMP_ITEM (*path), origin) && ! g_ptr_array_find (candidates, *path, NULL))
      g_ptr_array_add (candidates, *path);
}

static int
compare_tattoos (gconstpointer a, gconstpointer b)
{
  guint first = gimp_item_get_tattoo (*(GimpItem *const *) a);
  guint second = gimp_item_get_tattoo (*(GimpItem *const *) b);

  return (first > second) - (first < second);
}

/* A copy of an image numbers its paths in the dock's order, right after its layers. If the image
 * has as many of those as it had paths, the source has its old place among them. */
static void
add_path_in_place (const ChiaroUnlinked *self, const ChiaroOrigin *origin, GPtrArray *candidates)
{
  GimpImage            *image = gimp_item_get_image (GIMP_ITEM (self->layer));
  g_autofree GimpPath **all = gimp_image_get_paths (image);
  g_autoptr (GPtrArray) paths = g_ptr_array_new ();
  guint                 first, n = 0;

  for (GimpPath **path = all; path && *path; path++)
    g_ptr_array_add (paths, *path);
  g_ptr_array_sort (paths, compare_tattoos);
  first = paths->len > 0 ? gimp_item_get_tattoo (paths->pdata[0]) : 0;
  while (n < paths->len && gimp_item_get_tattoo (paths->pdata[n]) == first + n)
    n++;

  if (origin->place > 0 && origin->place <= (int) n && (int) n == self->record->n_paths &&
      (gimp_image_get_layer_by_tattoo (image, first - 1) ||
       gimp_image_get_channel_by_tattoo (image, first - 1)))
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
chiaro_unlinked_add_candidates (const ChiaroUnlinked *self, ChiaroNote note, GPtrArray *candidates)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (self->layer));
  gboolean   is_copy = self->record->tattoo != (int) gimp_item_get_tattoo (GIMP_ITEM (self->layer));
  gboolean   may_lack_link = ! note.item->link || (note.is_path && self->is_home);
  GimpItem  *item;

  if (! may_lack_link && (self->is_home || ! note.origin))
    return;
  if (self->is_home && note.item->link && note.item->tattoo == 0)
    return;

  item = self->trusts_tattoos ? chiaro_item_find (image, note.item, note.is_path)
                              : find_by_name (image, note);

  /* In another image, a name means little: many a path is “Unnamed”. */
  if (item && item != GIMP_ITEM (self->layer) &&
      (self->is_home || ! note.origin || has_same_shape (item, note.origin)))
    g_ptr_array_add (candidates, item);

  if (note.origin && may_lack_link && note.item->tattoo != 0 &&
      (self->trusts_tattoos ? is_copy : candidates->len == 0))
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
