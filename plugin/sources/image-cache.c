#include "plugin/sources/image-cache.h"

#include "plugin/image/items.h"
#include "plugin/image/scratch.h"
#include "plugin/sources/picture.h"

/* How long a time-limited call may take. */
#define TIME_LIMIT (10 * G_TIME_SPAN_MILLISECOND)

typedef struct
{
  GPtrArray    *drawables; /* or else there is a file, or a pattern */
  GFile        *file;
  GimpPattern  *pattern;
  gboolean      is_placed, is_fetched, has_proxy;
  ChiaroReading reading;
  ChiaroImage  *image;
  int           x, y;
} Entry;

struct ChiaroImageCache
{
  GimpImage    *image;
  GHashTable   *entries; /* by interned name */
  GFile        *folder;
  gboolean      is_time_limited;
  GimpDrawable *examined;
  ChiaroReading examination;
};

static void
forget_pixels (gpointer name, gpointer data, gpointer unused)
{
  Entry *entry = data;

  g_clear_pointer (&entry->image, chiaro_image_unref);
  g_free (entry->reading.pixels);
  entry->reading = (ChiaroReading) { 0 };
  entry->is_fetched = entry->has_proxy = FALSE;
}

static void
free_entry (gpointer data)
{
  Entry *entry = data;

  forget_pixels (NULL, entry, NULL);
  g_ptr_array_unref (entry->drawables);
  g_clear_object (&entry->file);
  g_free (entry);
}

ChiaroImageCache *
chiaro_image_cache_new (GimpImage *image)
{
  ChiaroImageCache *cache = g_new0 (ChiaroImageCache, 1);

  cache->image = image;
  cache->entries = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_entry);

  return cache;
}

void
chiaro_image_cache_free (ChiaroImageCache *cache)
{
  g_hash_table_unref (cache->entries);
  g_clear_object (&cache->folder);
  g_free (cache);
}

void
chiaro_image_cache_limit_time (ChiaroImageCache *cache, gboolean is_time_limited)
{
  cache->is_time_limited = is_time_limited;
}

void
chiaro_image_cache_set_folder (ChiaroImageCache *cache, GFile *folder)
{
  g_set_object (&cache->folder, folder);
}

void
chiaro_image_cache_refresh (ChiaroImageCache *cache)
{
  g_hash_table_foreach (cache->entries, forget_pixels, NULL);
  cache->examined = NULL;
}

static gint64
get_deadline (const ChiaroImageCache *cache)
{
  return cache->is_time_limited ? g_get_monotonic_time () + TIME_LIMIT : G_MAXINT64;
}

static Entry *
add_entry (ChiaroImageCache *cache, const char *name)
{
  Entry *entry = g_new0 (Entry, 1);

  entry->drawables = g_ptr_array_new ();
  g_hash_table_insert (cache->entries, (gpointer) g_intern_string (name), entry);

  return entry;
}

const char *
chiaro_image_cache_add (ChiaroImageCache *cache, const GPtrArray *drawables, gboolean is_placed)
{
  g_autofree char *name = gimp_item_get_name (drawables->pdata[0]);
  Entry           *entry = g_hash_table_lookup (cache->entries, name);

  if (! entry || entry->drawables->len != drawables->len ||
      memcmp ((gpointer) entry->drawables->pdata, (gpointer) drawables->pdata,
              drawables->len * sizeof (gpointer)) != 0)
    {
      entry = add_entry (cache, name);
      g_ptr_array_extend (entry->drawables, (GPtrArray *) drawables, NULL, NULL);
    }
  entry->is_placed |= is_placed;

  return g_intern_string (name);
}

static gboolean
is_usable (const Entry *entry)
{
  for (guint i = 0; entry && i < entry->drawables->len; i++)
    if (! gimp_item_is_valid (entry->drawables->pdata[i]))
      return FALSE;

  return entry && (entry->drawables->len > 0 || entry->pattern ||
                   (entry->file && g_file_query_exists (entry->file, NULL)));
}

/* Only local files are opened. Without a folder, a name must be a whole path. */
static GFile *
find_file (const ChiaroImageCache *cache, const char *name)
{
  g_autoptr (GFile) file = g_str_has_prefix (name, "file:///") || g_str_has_prefix (name, "~/")
                               ? g_file_parse_name (name)
                           : cache->folder ? g_file_resolve_relative_path (cache->folder, name)
                           : g_path_is_absolute (name) ? g_file_new_for_path (name)
                                                       : NULL;

  return file && g_file_query_exists (file, NULL) ? g_steal_pointer (&file) : NULL;
}

/* GIMP would complain on the terminal of a name that it does not know. */
static GimpPattern *
find_pattern (const char *name)
{
  g_autofree char         *escaped = g_regex_escape_string (name, -1);
  g_autofree char         *whole = g_strconcat ("^", escaped, "$", NULL);
  g_autofree GimpPattern **found = gimp_patterns_get_list (whole);

  return found ? found[0] : NULL;
}

/* A layer of that name, or else a file, or else a pattern. NULL if there is none. */
static Entry *
find_entry (ChiaroImageCache *cache, const char *name)
{
  Entry     *entry = g_hash_table_lookup (cache->entries, name);
  GimpLayer *layer;

  if (entry && (entry->image || is_usable (entry)))
    return entry;
  if (! *name || ! g_utf8_validate (name, -1, NULL))
    return NULL;

  layer = gimp_image_get_layer_by_name (cache->image, name);
  entry = add_entry (cache, name);
  if (layer)
    g_ptr_array_add (entry->drawables, layer);
  else
    entry->file = find_file (cache, name);
  if (! layer && ! entry->file)
    entry->pattern = find_pattern (name);

  return is_usable (entry) ? entry : NULL;
}

static ChiaroImage *
load_file (GFile *file, GError **error)
{
  GimpImage   *loaded = gimp_file_load (GIMP_RUN_NONINTERACTIVE, file);
  GimpLayer   *layer = loaded ? gimp_image_merge_visible_layers (loaded, GIMP_CLIP_TO_IMAGE) : NULL;
  ChiaroImage *image =
      layer ? chiaro_picture_read (GIMP_DRAWABLE (layer), &(ChiaroReading) { 0 }, G_MAXINT64, error)
            : NULL;
  g_autofree char *name = g_file_get_parse_name (file);

  if (! layer)
    chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("GIMP cannot open “%s” as a picture."), name);
  if (loaded)
    gimp_image_delete (loaded);

  return image;
}

/* Time-limited calls are for the preview, which needs a proxy. */
static ChiaroImage *
open_entry (const ChiaroImageCache *cache, Entry *entry, GError **error)
{
  GimpDrawable           *drawable = entry->drawables->pdata[0];
  g_autoptr (ChiaroImage) reduced =
      cache->is_time_limited
          ? chiaro_picture_read_reduced (drawable, &entry->reading, get_deadline (cache), error)
          : NULL;
  ChiaroImage *image = reduced || ! cache->is_time_limited ? chiaro_picture_open (drawable) : NULL;

  entry->has_proxy = cache->is_time_limited;
  if (reduced)
    chiaro_image_set_proxy (image, reduced);

  return image;
}

static ChiaroImage *
read_entry (const ChiaroImageCache *cache, Entry *entry, gboolean may_open, GError **error)
{
  g_autoptr (GPtrArray) drawables = g_ptr_array_copy (entry->drawables, NULL, NULL);
  g_autoptr (GPtrArray) copies =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_scratch_free);

  if (entry->file)
    return load_file (entry->file, error);
  if (entry->pattern)
    return chiaro_picture_read_pattern (entry->pattern, error);

  for (guint i = 0; i < drawables->len; i++)
    {
      ChiaroScratch *copy = GIMP_IS_LAYER (drawables->pdata[i])
                                ? chiaro_scratch_without_results (drawables->pdata[i])
                                : NULL;

      if (copy)
        {
          g_ptr_array_add (copies, copy);
          drawables->pdata[i] = copy->layer;
        }
    }
  if (drawables->len > 1)
    return chiaro_picture_merge (drawables, &entry->x, &entry->y, error);

  gimp_drawable_get_offsets (drawables->pdata[0], &entry->x, &entry->y);
  if (copies->len > 0)
    return chiaro_picture_read (drawables->pdata[0], &entry->reading, G_MAXINT64, error);

  entry->is_fetched =
      may_open && ! chiaro_image_check_size (gimp_drawable_get_width (drawables->pdata[0]),
                                             gimp_drawable_get_height (drawables->pdata[0]), NULL);
  if (entry->is_fetched)
    return open_entry (cache, entry, error);

  return chiaro_picture_read (entry->drawables->pdata[0], &entry->reading, get_deadline (cache),
                              error);
}

ChiaroPicture
chiaro_image_cache_find (const char *name, gboolean is_only_base, gpointer data, GError **error)
{
  ChiaroImageCache *cache = data;
  Entry            *entry = find_entry (cache, name);

  if (! entry)
    {
      chiaro_fail (error, CHIARO_ERROR_INVALID,
                   _ ("“%s” is no layer of the image, no pattern and no file. A file needs its "
                      "whole path, unless it lies beside the scene's."),
                   name);
      return (ChiaroPicture) { 0 };
    }

  if (entry->is_fetched && (! is_only_base || entry->has_proxy != cache->is_time_limited))
    forget_pixels (NULL, entry, NULL);
  if (! entry->image)
    entry->image = read_entry (cache, entry, is_only_base, error);

  return (ChiaroPicture) { entry->image, entry->is_placed, { entry->x, entry->y } };
}

gboolean
chiaro_image_cache_examine (ChiaroImageCache *cache,
                            GimpDrawable     *drawable,
                            gboolean         *is_blank,
                            GError          **error)
{
  if (cache->examined != drawable)
    cache->examination = (ChiaroReading) { 0 };
  cache->examined = drawable;
  if (! chiaro_picture_examine (drawable, &cache->examination, get_deadline (cache), error))
    return FALSE;

  *is_blank = ! cache->examination.has_color;
  return TRUE;
}

/* Keeps the link that one of the `old` notes has for the layer. */
static void
note_layer (ChiaroItem *note, GimpItem *layer, const GArray *old)
{
  chiaro_item_describe (note, layer);
  for (guint i = 0; i < old->len && ! note->link; i++)
    if (g_array_index (old, ChiaroNote, i).item->tattoo == note->tattoo)
      chiaro_item_copy (note, g_array_index (old, ChiaroNote, i).item);
}

void
chiaro_image_cache_store (const ChiaroImageCache *cache, ChiaroRecord *record)
{
  g_autoptr (GArray) old = chiaro_record_list_notes (record);
  guint              n_old = record->pictures->len;
  GHashTableIter     entries;
  const char        *name;
  const Entry       *entry;

  g_hash_table_iter_init (&entries, cache->entries);
  while (g_hash_table_iter_next (&entries, (gpointer *) &name, (gpointer *) &entry))
    {
      gboolean is_found_again =
          is_usable (entry) && ! entry->pattern &&
          (entry->file || gimp_item_get_image (entry->drawables->pdata[0]) == cache->image);
      ChiaroPictureOrigin *picture =
          is_found_again ? chiaro_record_add_picture (record, name) : NULL;

      if (! picture)
        continue;

      picture->uri = entry->file ? g_file_get_uri (entry->file) : NULL;
      picture->is_placed = entry->is_placed;
      g_array_set_size (picture->layers, entry->drawables->len);
      for (guint i = 0; i < entry->drawables->len; i++)
        note_layer (&g_array_index (picture->layers, ChiaroItem, i), entry->drawables->pdata[i],
                    old);
    }
  g_array_remove_range (record->pictures, 0, n_old);
}

/* Returns the picture's present name. Only local files are opened: an XCF may come from anyone. */
static const char *
restore_picture (ChiaroImageCache *cache, const ChiaroPictureOrigin *picture)
{
  g_autoptr (GPtrArray) layers = g_ptr_array_new ();

  if (picture->uri && g_str_has_prefix (picture->uri, "file:///"))
    add_entry (cache, picture->name)->file = g_file_new_for_uri (picture->uri);

  for (guint i = 0; i < picture->layers->len; i++)
    {
      GimpItem *layer =
          chiaro_item_find (cache->image, &g_array_index (picture->layers, ChiaroItem, i), FALSE);

      if (layer)
        g_ptr_array_add (layers, layer);
    }

  return layers->len > 0 ? chiaro_image_cache_add (cache, layers, picture->is_placed)
                         : picture->name;
}

void
chiaro_image_cache_restore (ChiaroImageCache *cache, ChiaroRecord *record)
{
  g_autofree const char **names = g_new (const char *, record->pictures->len);

  for (guint i = 0; i < record->pictures->len; i++)
    names[i] = restore_picture (cache, &g_array_index (record->pictures, ChiaroPictureOrigin, i));
  chiaro_record_rename_pictures (record, names);
}
