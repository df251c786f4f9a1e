/* The items that have a note's link are the source and its copies, and edit/copies.c chooses among
 * them. Where there were copies, the link is renewed when the record is next written, so each doubt
 * is settled once. A note whose link no item has gets its candidates from unlinked.c. */
#include "plugin/sources/lookup.h"

#include <libgimp/gimpui.h>

#include "plugin/image/links.h"

static void
add_holder (ChiaroFinder *self, GimpItem *item)
{
  g_auto (GStrv) links = chiaro_item_get_links (item);

  for (char **link = links; *link && item != GIMP_ITEM (self->layer); link++)
    {
      if (! g_hash_table_contains (self->holders, *link))
        g_hash_table_insert (self->holders, g_strdup (*link), g_ptr_array_new ());
      g_ptr_array_add (g_hash_table_lookup (self->holders, *link), item);
    }
}

static void
add_copy (GArray *copies, GimpItem *item, ChiaroBox noted, gboolean has_noted_name)
{
  ChiaroCopy copy = { .tattoo = gimp_item_get_tattoo (item),
                      .groups = g_array_new (FALSE, FALSE, sizeof (int)),
                      .has_noted_name = has_noted_name };

  for (GimpItem *group = gimp_item_get_parent (item); group; group = gimp_item_get_parent (group))
    g_array_prepend_vals (copy.groups, &(int) { gimp_item_get_id (group) }, 1);
  if (GIMP_IS_LAYER (item) && noted.x1 > noted.x0)
    {
      ChiaroRect extent = chiaro_drawable_get_extent (GIMP_DRAWABLE (item));

      copy.shift = (ChiaroPoint) { extent.x - noted.x0, extent.y - noted.y0 };
    }
  g_array_append_val (copies, copy);
}

static void
clear_copies (ChiaroCopies *copies)
{
  GArray *lists[] = { copies->results, copies->sources };

  for (int k = 0; k < 2 && lists[k]; k++)
    {
      for (guint i = 0; i < lists[k]->len; i++)
        g_array_unref (g_array_index (lists[k], ChiaroCopy, i).groups);
      g_array_unref (lists[k]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroCopies, clear_copies)

/* The layer itself comes first among the results. Its copies have the link in their records, or if
 * there is none, the same digest. */
static ChiaroCopies
gather_copies (const ChiaroFinder *self, ChiaroNote note, const GPtrArray *candidates)
{
  ChiaroCopies copies = {
    .results = g_array_new (FALSE, FALSE, sizeof (ChiaroCopy)),
    .sources = g_array_new (FALSE, FALSE, sizeof (ChiaroCopy)),
    .result_tattoo = self->is_home ? self->record->tattoo : 0,
    .source_tattoo = self->is_home ? note.item->tattoo : 0,
  };

  add_copy (copies.results, GIMP_ITEM (self->layer), chiaro_rect_to_box (self->record->extent),
            FALSE);
  for (guint i = 0; i < self->layers->len; i++)
    {
      GimpLayer               *layer = self->layers->pdata[i];
      g_autoptr (ChiaroRecord) other = chiaro_layer_read_record (
          layer, note.item->link ? note.item->link : self->record->digest, NULL);

      if (other && layer != self->layer)
        add_copy (copies.results, GIMP_ITEM (layer), chiaro_rect_to_box (other->extent), FALSE);
    }
  for (guint i = 0; i < candidates->len; i++)
    {
      g_autofree char *name = gimp_item_get_name (candidates->pdata[i]);

      add_copy (copies.sources, candidates->pdata[i],
                note.origin ? note.origin->box : CHIARO_BOX_EMPTY,
                g_strcmp0 (name, note.item->name) == 0);
    }

  return copies;
}

/* Whether a copy of the result may follow that source too. */
static gboolean
is_wanted_by_others (const ChiaroCopies *copies, int source)
{
  for (guint i = 1; i < copies->results->len; i++)
    {
      int theirs = chiaro_copies_find_source (copies, i);

      if (theirs < 0 || theirs == source)
        return TRUE;
    }

  return FALSE;
}

/* The one candidate that a script has put forward, or -1. */
static int
find_named (const ChiaroFinder *self, const GPtrArray *candidates)
{
  int found = -1, n_found = 0;

  for (guint i = 0; self->tie_break.named && i < candidates->len; i++)
    if (g_ptr_array_find (self->tie_break.named, candidates->pdata[i], NULL))
      {
        found = (int) i;
        n_found++;
      }

  return n_found == 1 ? found : -1;
}

/* Whether the source has been deleted from this very image, which leaves only later copies. They
 * may have been put to any other use. */
static gboolean
has_only_copies (const ChiaroFinder *self, ChiaroNote note, const GPtrArray *candidates)
{
  guint tattoo = note.item->tattoo;

  for (guint i = 0; i < candidates->len; i++)
    if (gimp_item_get_tattoo (candidates->pdata[i]) <= MAX (tattoo, (guint) self->record->tattoo))
      return FALSE;

  return note.item->link && self->keeps_tattoo && tattoo != 0 &&
         ! gimp_image_get_layer_by_tattoo (self->image, tattoo) &&
         ! gimp_image_get_path_by_tattoo (self->image, tattoo);
}

static gboolean
fail_in_doubt (ChiaroNote note, const GPtrArray *candidates, GError **error)
{
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < candidates->len; i++)
    {
      g_autofree char *name = gimp_item_get_name (candidates->pdata[i]);

      g_string_append (names, i > 0 ? ", " : "");
      g_string_append_printf (names, _ ("“%s”"), name);
    }

  return chiaro_fail (error, CHIARO_ERROR_INVALID,
                      note.is_path ? _ ("Its source was copied, and could be any of %s. Update it "
                                        "with the right one as the argument path.")
                                   : _ ("Its source was copied, and could be any of %s. Update it "
                                        "with the right one among the drawables too."),
                      names->str);
}

static GtkWidget *
make_list (const GPtrArray *items, gboolean offers_none)
{
  GtkWidget *list = gtk_combo_box_text_new ();

  for (guint i = 0; i < items->len; i++)
    {
      g_autofree char *name = gimp_item_get_name (items->pdata[i]);

      gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (list), name);
    }
  if (offers_none)
    gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (list), _ ("None: keep the stored outline"));
  gtk_combo_box_set_active (GTK_COMBO_BOX (list), 0);
  atk_object_set_name (gtk_widget_get_accessible (list), _ ("Source"));

  return list;
}

/* Asks which of the items a layer is to follow, and sets its place among them. With `offers_none`,
 * that may be -1. FALSE if the user cancels. */
static gboolean
ask_for_source (GimpLayer *layer, const GPtrArray *items, gboolean offers_none, int *chosen)
{
  g_autofree char *name = gimp_item_get_name (GIMP_ITEM (layer));
  GtkWidget       *dialog, *list;
  int              response;

  gimp_ui_init ("chiaro");
  dialog = gtk_message_dialog_new (NULL, GTK_DIALOG_MODAL, GTK_MESSAGE_QUESTION, GTK_BUTTONS_NONE,
                                   _ ("What should “%s” follow?"), name);
  gtk_message_dialog_format_secondary_text (
      GTK_MESSAGE_DIALOG (dialog), "%s",
      _ ("Its source was copied, and Chiaro cannot tell which one belongs to this layer."));
  gtk_dialog_add_buttons (GTK_DIALOG (dialog), _ ("_Cancel"), GTK_RESPONSE_CANCEL, _ ("_OK"),
                          GTK_RESPONSE_OK, NULL);
  list = make_list (items, offers_none);
  gtk_container_add (
      GTK_CONTAINER (gtk_message_dialog_get_message_area (GTK_MESSAGE_DIALOG (dialog))), list);
  gtk_widget_show (list);
  gtk_window_set_title (GTK_WINDOW (dialog), _ ("Choose Source"));
  gimp_window_set_transient (GTK_WINDOW (dialog));

  response = gtk_dialog_run (GTK_DIALOG (dialog));
  *chosen = gtk_combo_box_get_active (GTK_COMBO_BOX (list));
  if (*chosen == (int) items->len)
    *chosen = -1;
  gtk_widget_destroy (dialog);
  gdk_display_flush (gdk_display_get_default ());

  /* The user may have deleted it meanwhile. */
  return response == GTK_RESPONSE_OK && (*chosen < 0 || gimp_item_is_valid (items->pdata[*chosen]));
}

static gboolean
choose (const ChiaroFinder *self, ChiaroNote note, const GPtrArray *candidates, GError **error)
{
  gboolean              has_copies = candidates->len > 1;
  g_auto (ChiaroCopies) copies =
      has_copies ? gather_copies (self, note, candidates) : (ChiaroCopies) { 0 };
  gboolean is_deleted = has_only_copies (self, note, candidates);
  int      chosen = is_deleted ? -1 : has_copies ? chiaro_copies_find_source (&copies, 0) : 0;

  if (chosen < 0)
    chosen = find_named (self, candidates);
  if (chosen < 0 && ! self->tie_break.may_ask)
    return is_deleted || fail_in_doubt (note, candidates, error);
  if (chosen < 0 && ! ask_for_source (self->layer, candidates, note.origin != NULL, &chosen))
    {
      g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "");
      return FALSE;
    }
  if (chosen < 0)
    {
      chiaro_note_unlink (note.item);
      return TRUE;
    }

  if (has_copies)
    note.item->link_state =
        is_wanted_by_others (&copies, chosen) ? CHIARO_LINK_SHARED : CHIARO_LINK_SPENT;
  else if (! self->keeps_tattoo ||
           note.item->tattoo != (int) gimp_item_get_tattoo (candidates->pdata[0]))
    note.item->link_state = CHIARO_LINK_SHARED;
  chiaro_item_describe (note.item, candidates->pdata[chosen]);

  return TRUE;
}

static gboolean
find (const ChiaroFinder *self, ChiaroNote note, GError **error)
{
  GPtrArray *holders =
      note.item->link ? g_hash_table_lookup (self->holders, note.item->link) : NULL;
  g_autoptr (GPtrArray) candidates = g_ptr_array_new ();

  for (guint i = 0; holders && i < holders->len; i++)
    if (GIMP_IS_PATH (holders->pdata[i]) == note.is_path)
      g_ptr_array_add (candidates, holders->pdata[i]);
  if (candidates->len == 0)
    {
      chiaro_unlinked_add_candidates (self, note, candidates);
      if (candidates->len > 0)
        g_clear_pointer (&note.item->link, g_free);
    }
  if (candidates->len > 0)
    return choose (self, note, candidates, error);

  note.item->tattoo = 0;
  return TRUE;
}

static gboolean
find_all (const ChiaroFinder *self, GError **error)
{
  g_autoptr (GArray)     notes = chiaro_record_list_notes (self->record);
  g_autoptr (GHashTable) found = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  for (guint i = 0; i < notes->len; i++)
    {
      ChiaroNote note = g_array_index (notes, ChiaroNote, i);
      char      *key = g_strdup_printf ("%s %d %s", note.item->link ? note.item->link : "",
                                        note.item->tattoo, note.item->name);

      /* A layer that is both traced and shaded has two notes. */
      const ChiaroItem *same = g_hash_table_lookup (found, key);

      g_hash_table_insert (found, key, note.item);
      if (same)
        chiaro_item_copy (note.item, same);
      else if (! find (self, note, error))
        return FALSE;
    }

  return TRUE;
}

gboolean
chiaro_record_find_items (ChiaroRecord  *record,
                          GimpLayer     *layer,
                          gboolean       is_home,
                          ChiaroTieBreak tie_break,
                          GError       **error)
{
  GimpImage             *image = gimp_item_get_image (GIMP_ITEM (layer));
  g_autoptr (GPtrArray)  layers = chiaro_image_list_layers (image);
  g_autoptr (GPtrArray)  paths = chiaro_list_items (gimp_image_get_paths (image));
  g_autoptr (GHashTable) holders =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) g_ptr_array_unref);
  ChiaroFinder self = {
    .record = record,
    .layer = layer,
    .image = image,
    .is_home = is_home,
    .keeps_tattoo = is_home && record->tattoo == (int) gimp_item_get_tattoo (GIMP_ITEM (layer)),
    .trusts_tattoos = is_home && chiaro_unlinked_can_trust_tattoos (image, layer, record),
    .tie_break = tie_break,
    .layers = layers,
    .paths = paths,
    .holders = holders,
  };

  for (guint i = 0; i < layers->len; i++)
    add_holder (&self, layers->pdata[i]);
  for (guint i = 0; i < paths->len; i++)
    add_holder (&self, paths->pdata[i]);

  return find_all (&self, error);
}
