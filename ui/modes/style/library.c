#include "ui/modes/style/library.h"

#include "ui/files.h"
#include "ui/modes/style/gallery.h"
#include "ui/modes/style/styling.h"
#include "ui/panels/buttons.h"
#include "ui/question.h"

#define LIBRARY "chiaro-library"

typedef struct
{
  ChiaroDocument *document;
  GtkWidget      *gallery, *label, *rename, *delete;
} Library;

static GtkWindow *
get_window (const Library *self)
{
  return GTK_WINDOW (gtk_widget_get_toplevel (self->label));
}

/* The saved style that the present one came from, or NULL. */
static const ChiaroStyle *
find_saved (const Library *self)
{
  const char *name = chiaro_styling_get (self->document)->name;

  return name && chiaro_styles_find_built_in (name) < 0 ? chiaro_gallery_find (self->gallery, name)
                                                        : NULL;
}

static void
update (ChiaroDocument *document, GtkWidget *row)
{
  const Library     *self = g_object_get_data (G_OBJECT (row), LIBRARY);
  const ChiaroStyle *style = chiaro_styling_get (document),
                    *kept = chiaro_gallery_find (self->gallery, style->name);
  g_autofree char *json = chiaro_style_to_json (style),
                  *kept_json = kept ? chiaro_style_to_json (kept) : NULL;
  g_autofree char *text =
      g_strdup_printf (kept && ! g_str_equal (json, kept_json) ? _ ("%s (changed)") : "%s",
                       chiaro_style_get_label (style));

  gtk_label_set_text (GTK_LABEL (self->label), text);
  gtk_widget_set_sensitive (self->rename, find_saved (self) != NULL);
  gtk_widget_set_sensitive (self->delete, find_saved (self) != NULL);
}

/* Returns whether there was no error. */
static gboolean
finish (const Library *self, const GError *error)
{
  if (error)
    chiaro_tell (get_window (self), GTK_MESSAGE_ERROR, error->message);
  chiaro_gallery_reload (self->gallery);
  chiaro_document_show (self->document);

  return ! error;
}

/* Whether the name is free, or the user gives up the style that has it. */
static gboolean
may_take (const Library *self, const char *name)
{
  g_autofree char *question = g_strdup_printf (_ ("Replace the saved style “%s”?"), name);

  return ! chiaro_styles_have_saved (name) ||
         chiaro_ask_to_confirm (get_window (self), question, _ ("_Replace"));
}

/* Saves a copy of `model` under a name that the user gives, in place of `old_name` unless that is
 * NULL. Returns the name, or NULL if nothing was saved. */
static char *
keep_as (const Library *self, const char *title, const ChiaroStyle *model, const char *old_name)
{
  g_autoptr (ChiaroStyle) style = chiaro_style_copy (model);
  g_autoptr (GError)      error = NULL;
  g_autofree char        *proposed = g_steal_pointer (&style->name);

  style->name =
      chiaro_ask_name (get_window (self), title,
                       proposed && chiaro_styles_find_built_in (proposed) < 0 ? proposed : "");
  if (! style->name || (g_strcmp0 (style->name, old_name) != 0 && ! may_take (self, style->name)))
    return NULL;

  chiaro_styles_keep (style, old_name, &error);
  return finish (self, error) ? g_steal_pointer (&style->name) : NULL;
}

/* Takes over `name`, and does nothing for NULL. */
static void
take_name (const Library *self, char *name)
{
  ChiaroStyle *style = chiaro_styling_edit (self->document);

  if (! name)
    return;

  g_free (style->name);
  style->name = name;
  chiaro_styling_commit (self->document, TRUE);
}

static void
on_save (const Library *self)
{
  take_name (self, keep_as (self, _ ("Save Style"), chiaro_styling_get (self->document), NULL));
}

static void
on_rename (const Library *self)
{
  g_autofree char *old_name = g_strdup (find_saved (self)->name);

  take_name (self, keep_as (self, _ ("Rename Style"), find_saved (self), old_name));
}

static void
on_delete (const Library *self)
{
  g_autofree char   *name = g_strdup (find_saved (self)->name);
  g_autofree char   *question = g_strdup_printf (_ ("Delete the saved style “%s”?"), name);
  g_autoptr (GError) error = NULL;

  if (chiaro_ask_to_confirm (get_window (self), question, _ ("_Delete")))
    chiaro_styles_delete (name, &error);
  finish (self, error);
}

static GFile *
choose_file (const Library *self, const char *title, const char *name)
{
  return chiaro_files_choose_json (get_window (self), title, name, _ ("Chiaro styles (*.json)"));
}

/* One whose name is taken is given another. It is put on the letters even if it is not kept. */
static void
on_import (const Library *self)
{
  g_autoptr (GFile)       file = choose_file (self, _ ("Import Style"), NULL);
  g_autoptr (GError)      error = NULL;
  g_autoptr (ChiaroStyle) style = file ? chiaro_style_load (file, &error) : NULL;

  if (style)
    chiaro_styling_replace (self->document, style);
  if (style &&
      (chiaro_styles_find_built_in (style->name) >= 0 || chiaro_styles_have_saved (style->name)))
    on_save (self);
  else if (style)
    chiaro_styles_keep (style, NULL, &error);
  finish (self, error);
}

static void
on_export (const Library *self)
{
  g_autoptr (ChiaroStyle) style = chiaro_style_copy (chiaro_styling_get (self->document));
  g_autofree char        *name =
      g_strdelimit (g_strconcat (chiaro_style_get_label (style), ".json", NULL), "/\\", '-');
  g_autoptr (GFile)  file = choose_file (self, _ ("Export Style"), name);
  g_autoptr (GError) error = NULL;

  if (file && ! chiaro_style_save (style, file, &error))
    chiaro_tell (get_window (self), GTK_MESSAGE_ERROR, error->message);
}

void
chiaro_library_add (const ChiaroForm *form, GtkWidget *gallery)
{
  Library *self =
      g_memdup2 (&(Library) { .document = form->document, .gallery = gallery }, sizeof (Library));
  GtkWidget *row = chiaro_form_append (form, gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0));
  g_autoptr (PangoAttrList) bold = pango_attr_list_new ();

  pango_attr_list_insert (bold, pango_attr_weight_new (PANGO_WEIGHT_BOLD));
  self->label = g_object_new (GTK_TYPE_LABEL, "attributes", bold, "ellipsize",
                              PANGO_ELLIPSIZE_MIDDLE, "max-width-chars", 1, "single-line-mode",
                              TRUE, "xalign", 0.0, "visible", TRUE, NULL);
  gtk_box_pack_start (GTK_BOX (row), self->label, TRUE, TRUE, 0);
  chiaro_button_add_small (row, GIMP_ICON_DOCUMENT_SAVE, _ ("Save Style"), G_CALLBACK (on_save),
                           self);
  self->rename = chiaro_button_add_small (row, GIMP_ICON_EDIT, _ ("Rename Style"),
                                          G_CALLBACK (on_rename), self);
  self->delete = chiaro_button_add_small (row, GIMP_ICON_EDIT_DELETE, _ ("Delete Style"),
                                          G_CALLBACK (on_delete), self);
  chiaro_button_add_small (row, GIMP_ICON_DOCUMENT_OPEN, _ ("Import Style"), G_CALLBACK (on_import),
                           self);
  chiaro_button_add_small (row, GIMP_ICON_DOCUMENT_SAVE_AS, _ ("Export Style"),
                           G_CALLBACK (on_export), self);

  g_object_set_data_full (G_OBJECT (row), LIBRARY, self, g_free);
  chiaro_form_watch (form, row, update);
}
