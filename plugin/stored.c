#include "plugin/stored.h"

#include "edit/merge.h"
#include "edit/transform.h"
#include "plugin/fate.h"
#include "plugin/items.h"
#include "plugin/rasterized.h"
#include "plugin/source.h"

#define PARASITE "chiaro-layer"

/* A random name that an image keeps when it is saved or copied. */
#define IMAGE_PARASITE "chiaro-image"

gboolean
chiaro_layer_has_record (GimpLayer *layer)
{
  g_auto (GStrv) names = gimp_item_get_parasite_list (GIMP_ITEM (layer));

  return names && g_strv_contains ((const char *const *) names, PARASITE) &&
         ! GIMP_IS_GROUP_LAYER (layer);
}

static ChiaroRecord *
read_record (GimpLayer *layer, GError **error)
{
  GimpParasite      *parasite = gimp_item_get_parasite (GIMP_ITEM (layer), PARASITE);
  guint32            size = 0;
  const char        *text = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  g_autoptr (GError) cause = NULL;
  ChiaroRecord      *record = chiaro_record_from_json (text ? text : "", size, &cause);

  gimp_parasite_free (parasite);
  if (g_error_matches (cause, CHIARO_ERROR, CHIARO_ERROR_VERSION))
    chiaro_fail (error, CHIARO_ERROR_VERSION,
                 _ ("This layer was made by a newer Chiaro, and is left as it is. %s"),
                 cause->message);
  else if (cause)
    chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("The scene stored in this layer is damaged, and the layer is left as it is. %s"),
        cause->message);

  return record;
}

/* NULL if it has none. */
static char *
get_image_id (GimpImage *image)
{
  GimpParasite    *parasite = gimp_image_get_parasite (image, IMAGE_PARASITE);
  guint32          size = 0;
  const char      *data = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  g_autofree char *id = g_strndup (data, size);

  gimp_parasite_free (parasite);
  return id && g_uuid_string_is_valid (id) ? g_steal_pointer (&id) : NULL;
}

static char *
ensure_image_id (GimpImage *image)
{
  char         *id = get_image_id (image);
  GimpParasite *parasite;

  if (id)
    return id;

  id = g_uuid_string_random ();
  parasite = gimp_parasite_new (IMAGE_PARASITE, GIMP_PARASITE_PERSISTENT, strlen (id), id);
  gimp_image_attach_parasite (image, parasite);
  gimp_parasite_free (parasite);

  return id;
}

/* In another image, a source's name means little: many a path is “Unnamed”. */
static void
drop_strangers (GArray *origins, GPtrArray *outlines)
{
  for (guint i = 0; i < outlines->len; i++)
    {
      ChiaroOrigin *origin = &g_array_index (origins, ChiaroOrigin, i);

      if (! outlines->pdata[i] || ! chiaro_shape_is_copy (outlines->pdata[i], origin->outline))
        {
          g_clear_pointer (&outlines->pdata[i], chiaro_shape_free);
          origin->item.tattoo = 0;
        }
    }
}

/* They hold in the image in which the record was written: there its layer, or the one that this was
 * copied from, still has the noted tattoo. */
static gboolean
can_trust_tattoos (GimpImage *image, GimpLayer *layer, const ChiaroRecord *record)
{
  GimpLayer *first =
      record->tattoo != 0 ? gimp_image_get_layer_by_tattoo (image, record->tattoo) : NULL;
  g_autoptr (ChiaroRecord) other = first && first != layer ? read_record (first, NULL) : NULL;

  if (first != layer && (! other || other->tattoo != record->tattoo))
    return FALSE;

  /* In a copy of the image the layer can get its old tattoo by chance. A source's has then most
   * likely gone to an item of another kind. */
  for (guint i = 0; i < record->origins->len; i++)
    {
      const ChiaroOrigin *origin = &g_array_index (record->origins, ChiaroOrigin, i);
      ChiaroItem          note = { origin->item.tattoo, NULL };
      gboolean            is_taken =
          chiaro_item_find (image, &note, origin->kind != CHIARO_ORIGIN_PATH, TRUE) != NULL;

      g_free (note.name);
      if (is_taken)
        return FALSE;
    }

  return TRUE;
}

static void
follow (GimpImage *image, ChiaroRecord *record, GPtrArray *outlines, ChiaroFate fate)
{
  int      width = gimp_image_get_width (image), height = gimp_image_get_height (image);
  gboolean was_cropped = fate.image.xx == 1 && fate.image.yy == 1 &&
                         (width != record->image_width || height != record->image_height);
  gboolean moved_along;

  chiaro_record_transform (record, fate.image, fate.image);
  moved_along = chiaro_record_moved_along (
      record, outlines, fate.layer,
      was_cropped || chiaro_rasterized_moved_along (image, record, fate.layer));
  chiaro_record_transform (record, fate.layer, moved_along ? fate.layer : CHIARO_IDENTITY);
  chiaro_rasterized_trace (image, record, outlines);
  chiaro_record_follow (record, outlines);

  for (guint i = 0; was_cropped && i < record->scenes->len; i++)
    chiaro_scene_set_canvas (record->scenes->pdata[i], width, height);
}

ChiaroRecord *
chiaro_layer_open_record (GimpLayer   *layer,
                          ChiaroAlbum *album,
                          gboolean    *is_painted,
                          GError     **error)
{
  GimpImage               *image = gimp_item_get_image (GIMP_ITEM (layer));
  g_autoptr (ChiaroRecord) record = read_record (layer, error);
  g_autofree char         *image_id = get_image_id (image);
  gboolean                 is_home = record && g_strcmp0 (image_id, record->image_id) == 0;
  gboolean                 trust_tattoos = is_home && can_trust_tattoos (image, layer, record);
  g_autoptr (GPtrArray)    outlines =
      record ? chiaro_source_read_again (image, record->origins, trust_tattoos, error) : NULL;
  ChiaroFate fate;

  if (! outlines)
    return NULL;

  if (! is_home)
    drop_strangers (record->origins, outlines);
  chiaro_album_restore (album, record, trust_tattoos);
  fate = chiaro_layer_find_fate (layer, record, album, outlines);
  *is_painted = fate.is_painted;
  follow (image, record, outlines, fate);

  return g_steal_pointer (&record);
}

void
chiaro_layer_store_record (GimpLayer         *layer,
                           ChiaroRecord      *record,
                           const ChiaroAlbum *album,
                           char              *digest)
{
  GimpImage       *image = gimp_item_get_image (GIMP_ITEM (layer));
  g_autofree char *text = NULL;
  GimpParasite    *parasite;

  record->image_width = gimp_image_get_width (image);
  record->image_height = gimp_image_get_height (image);
  record->extent = chiaro_drawable_get_extent (GIMP_DRAWABLE (layer));
  record->tattoo = (int) gimp_item_get_tattoo (GIMP_ITEM (layer));
  g_free (record->image_id);
  record->image_id = ensure_image_id (image);
  g_free (record->format);
  record->format = g_strdup (babl_get_name (gimp_drawable_get_format (GIMP_DRAWABLE (layer))));
  g_free (record->digest);
  record->digest = digest;
  chiaro_rasterized_take_note (image, record);
  chiaro_album_store (album, record);

  text = chiaro_record_to_json (record);
  parasite = gimp_parasite_new (PARASITE, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE,
                                strlen (text), text);
  gimp_item_attach_parasite (GIMP_ITEM (layer), parasite);
  gimp_parasite_free (parasite);
}
