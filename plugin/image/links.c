#include "plugin/image/links.h"

#include "plugin/image/items.h"

#define RECORD_PARASITE "chiaro-layer"
#define LINKS_PARASITE  "chiaro-source"

static gboolean
has_parasite (GimpItem *item, const char *name)
{
  g_auto (GStrv) names = gimp_item_get_parasite_list (item);

  return names && g_strv_contains ((const char *const *) names, name);
}

/* NULL if there is none. It may hold zeros if `size` is not its length. */
static char *
read_parasite (GimpItem *item, const char *name, guint32 *size)
{
  GimpParasite *parasite = has_parasite (item, name) ? gimp_item_get_parasite (item, name) : NULL;
  const char   *data = parasite ? gimp_parasite_get_data (parasite, size) : NULL;
  char         *text = data ? memcpy (g_malloc0 ((gsize) *size + 1), data, *size) : NULL;

  gimp_parasite_free (parasite);
  return text;
}

static void
write_parasite (GimpItem *item, const char *name, const char *text)
{
  GimpParasite *parasite = gimp_parasite_new (
      name, GIMP_PARASITE_PERSISTENT | GIMP_PARASITE_UNDOABLE, strlen (text), text);

  gimp_item_attach_parasite (item, parasite);
  gimp_parasite_free (parasite);
}

gboolean
chiaro_layer_has_record (GimpLayer *layer)
{
  return ! GIMP_IS_GROUP_LAYER (layer) && has_parasite (GIMP_ITEM (layer), RECORD_PARASITE);
}

ChiaroRecord *
chiaro_layer_read_record (GimpLayer *layer, const char *word, GError **error)
{
  guint32            size = 0;
  g_autofree char   *text = read_parasite (GIMP_ITEM (layer), RECORD_PARASITE, &size);
  g_autoptr (GError) cause = NULL;
  ChiaroRecord      *record;

  if (word && ! (text && strstr (text, word)))
    return NULL;

  record = chiaro_record_from_json (text ? text : "", size, &cause);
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

void
chiaro_layer_write_record (GimpLayer *layer, const ChiaroRecord *record)
{
  g_autofree char *text = chiaro_record_to_json (record);

  write_parasite (GIMP_ITEM (layer), RECORD_PARASITE, text);
}

GStrv
chiaro_item_get_links (GimpItem *item)
{
  guint32          size = 0;
  g_autofree char *text = read_parasite (item, LINKS_PARASITE, &size);

  return g_strsplit (text ? text : "", " ", -1);
}

static char *
make_link (void)
{
  return g_strdup_printf ("%08x%08x", g_random_int (), g_random_int ());
}

/* Returns the new link. `dropped` may be NULL. */
static char *
add_link (GimpItem *item, const char *dropped)
{
  g_auto (GStrv)      links = chiaro_item_get_links (item);
  char               *link = make_link ();
  g_autoptr (GString) text = g_string_new (link);

  for (char **other = links; *other; other++)
    if (g_strcmp0 (*other, dropped) != 0)
      g_string_append_printf (text, " %s", *other);
  write_parasite (item, LINKS_PARASITE, text->str);

  return link;
}

void
chiaro_note_unlink (ChiaroItem *note)
{
  g_free (note->link);
  note->link = make_link ();
  note->tattoo = 0;
}

void
chiaro_record_link (GimpImage *image, ChiaroRecord *record, gboolean is_new)
{
  g_autoptr (GArray)     notes = chiaro_record_list_notes (record);
  g_autoptr (GHashTable) links = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < notes->len; i++)
    {
      ChiaroNote  at = g_array_index (notes, ChiaroNote, i);
      ChiaroItem *note = at.item;
      GimpItem   *item = chiaro_item_find (image, note, at.is_path);
      const char *known = g_hash_table_lookup (links, item);

      if (! item)
        continue;

      if (known || is_new || ! note->link || note->link_state != CHIARO_LINK_SOUND)
        {
          g_autofree char *old = note->link;
          gboolean         drops = ! is_new && note->link_state == CHIARO_LINK_SPENT;

          note->link = known ? g_strdup (known) : add_link (item, drops ? old : NULL);
        }
      note->link_state = CHIARO_LINK_SOUND;
      g_hash_table_insert (links, item, note->link);
    }
}

gboolean
chiaro_layer_is_made_from (GimpLayer *layer, GimpItem *source)
{
  g_autoptr (ChiaroRecord) record =
      chiaro_layer_has_record (layer) ? chiaro_layer_read_record (layer, NULL, NULL) : NULL;
  g_autoptr (GArray) notes = record ? chiaro_record_list_notes (record) : NULL;
  g_auto (GStrv)     links = record ? chiaro_item_get_links (source) : NULL;
  g_autofree char   *name = record ? gimp_item_get_name (source) : NULL;

  for (guint i = 0; notes && i < notes->len; i++)
    {
      ChiaroNote at = g_array_index (notes, ChiaroNote, i);

      if (at.item->link ? g_strv_contains ((const char *const *) links, at.item->link)
                        : ! at.is_path && (at.item->tattoo == (int) gimp_item_get_tattoo (source) ||
                                           g_strcmp0 (at.item->name, name) == 0))
        return TRUE;
    }

  return FALSE;
}
