#include "plugin/layers/stored.h"

#include "plugin/image/items.h"
#include "plugin/image/reader.h"
#include "plugin/sources/source.h"

/* A random name that an image keeps when it is saved or copied. */
#define IMAGE_PARASITE "chiaro-image"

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

static void G_GNUC_PRINTF (3, 4)
    add_notice (GString *notices, GimpLayer *layer, const char *format, ...)
{
  g_autofree char *name = gimp_item_get_name (GIMP_ITEM (layer));
  va_list          arguments;

  g_string_append (notices, notices->len > 0 ? "\n" : "");
  g_string_append_printf (notices, _ ("“%s”: "), name);
  va_start (arguments, format);
  g_string_append_vprintf (notices, format, arguments);
  va_end (arguments);
}

static void
add_notices (GString *notices, GimpLayer *layer, ChiaroRecord *record)
{
  GimpImage         *image = gimp_item_get_image (GIMP_ITEM (layer));
  g_autoptr (GArray) notes = chiaro_record_list_notes (record);
  gboolean           has_selection = FALSE;

  for (guint i = 0; i < notes->len; i++)
    {
      ChiaroNote  note = g_array_index (notes, ChiaroNote, i);
      gboolean    is_gone = ! chiaro_item_find (image, note.item, note.is_path);
      const char *name = note.item->name;

      if (is_gone && note.origin)
        add_notice (notices, layer, _ ("“%s” is not in the image, so its stored outline is used."),
                    name);
      else if (is_gone)
        add_notice (notices, layer, _ ("The layer “%s” that it was made with is not in the image."),
                    name);
      else if (note.origin && note.origin->is_rasterized)
        add_notice (
            notices, layer,
            _ ("GIMP can no longer outline “%s” as it shows, so its stored outline is used."),
            name);
    }

  for (guint i = 0; i < record->origins->len; i++)
    has_selection |=
        g_array_index (record->origins, ChiaroOrigin, i).kind == CHIARO_ORIGIN_SELECTION;
  if (has_selection && ! gimp_selection_is_empty (image))
    add_notice (notices, layer,
                _ ("The selection is not read again, so its stored outline is used."));
}

ChiaroRecord *
chiaro_layer_open_record_with (GimpLayer        *layer,
                               ChiaroImageCache *cache,
                               ChiaroOpening    *opening,
                               GError          **error)
{
  GimpImage                  *image = gimp_item_get_image (GIMP_ITEM (layer));
  g_autoptr (ChiaroRecord)    record = chiaro_layer_read_record (layer, NULL, error);
  g_autofree char            *image_id = get_image_id (image);
  g_autoptr (ChiaroHostLayer) pixels = NULL;
  g_auto (ChiaroSources)      sources = { 0 };

  if (! record ||
      ! chiaro_record_find_items (record, layer, g_strcmp0 (image_id, record->image_id) == 0,
                                  opening->tie_break, error) ||
      ! chiaro_source_read_again (image, record->origins, &sources, error))
    return NULL;

  chiaro_image_cache_restore (cache, record);
  pixels = chiaro_reader_open_layer (layer, FALSE);
  if (! chiaro_record_follow_layer (record, pixels, sources, chiaro_image_cache_find, cache,
                                    &opening->is_painted, error))
    return NULL;

  add_notices (opening->notices, layer, record);
  return g_steal_pointer (&record);
}

ChiaroRecord *
chiaro_layer_open_record (GimpLayer        *layer,
                          ChiaroImageCache *cache,
                          gboolean         *is_painted,
                          GError          **error)
{
  g_autoptr (GString) notices = g_string_new (NULL);
  ChiaroOpening       opening = { .tie_break.may_ask = TRUE, .notices = notices };
  ChiaroRecord       *record = chiaro_layer_open_record_with (layer, cache, &opening, error);

  *is_painted = opening.is_painted;
  if (notices->len > 0)
    gimp_message (notices->str);

  return record;
}

void
chiaro_layer_store_record (GimpLayer              *layer,
                           ChiaroRecord           *record,
                           const ChiaroImageCache *cache,
                           char                   *digest)
{
  GimpImage *image = gimp_item_get_image (GIMP_ITEM (layer));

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
  chiaro_unlinked_take_notes (image, record);
  chiaro_image_cache_store (cache, record);
  chiaro_record_link (image, record, ! chiaro_layer_has_record (layer));
  chiaro_layer_write_record (layer, record);
}

static gboolean
is_among (GimpItem *item, GPtrArray *chosen)
{
  return item &&
         (g_ptr_array_find (chosen, item, NULL) || is_among (gimp_item_get_parent (item), chosen));
}

GPtrArray *
chiaro_image_list_results (GimpImage *image, GPtrArray *chosen)
{
  g_autoptr (GPtrArray) all = chiaro_image_list_layers (image);
  GPtrArray            *layers = g_ptr_array_new ();

  for (guint i = all->len; i-- > 0;)
    if ((! chosen || is_among (all->pdata[i], chosen)) && chiaro_layer_has_record (all->pdata[i]))
      g_ptr_array_add (layers, all->pdata[i]);

  return layers;
}

gboolean
chiaro_layer_blame (GimpLayer *layer, GError **error)
{
  g_autofree char *name = gimp_item_get_name (GIMP_ITEM (layer));

  g_prefix_error (error, _ ("“%s”: "), name);
  return FALSE;
}
