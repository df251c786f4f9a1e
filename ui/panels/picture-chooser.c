#include "ui/panels/picture-chooser.h"

#include "ui/files.h"
#include "ui/panels/form.h"
#include "ui/pattern.h"
#include "ui/question.h"

/* The rows of the list. The layers follow, and a matcap's begin at FROM_PATTERN. */
enum
{
  NONE,
  CHOSEN,
  FROM_FILE,
  FROM_PATTERN
};

#define CHOOSER "chiaro-picture-chooser"

typedef struct
{
  const ChiaroFinishModel *model;
  ChiaroDocument          *document;
  const ChiaroParameter   *parameter;
  GtkWidget               *combo;
  GStrv                    layers;
  gboolean                 is_updating;
  GtkButton               *pattern_button; /* Never shown. It opens GIMP's list of patterns. */
} Chooser;

static gboolean
is_matcap (const Chooser *self)
{
  return self->parameter->list_choices != NULL;
}

static void
update (ChiaroDocument *document, GtkWidget *combo)
{
  Chooser              *self = g_object_get_data (G_OBJECT (combo), CHOOSER);
  ChiaroContourSettings settings = { 0 };
  gboolean              has_one;

  self->model->get (document, &settings);
  has_one = is_matcap (self)
                ? settings.material && ! chiaro_material_describe (settings.material, NULL, NULL)
                : settings.texture != NULL;
  self->is_updating = TRUE;
  gtk_combo_box_set_active (GTK_COMBO_BOX (combo), has_one ? CHOSEN : NONE);
  self->is_updating = FALSE;
}

static void
set_picture (const Chooser *self, const char *text)
{
  ChiaroContourSettings settings;

  if (! self->model->get (self->document, &settings))
    return;

  if (is_matcap (self))
    chiaro_finish_set_material (&settings, text);
  else
    settings.texture = text;
  chiaro_finish_commit (self->model, self->document, &settings);
}

static void
on_changed (Chooser *self)
{
  GtkWindow         *window = GTK_WINDOW (gtk_widget_get_ancestor (self->combo, GTK_TYPE_WINDOW));
  ChiaroHost        *host = self->document->host;
  int                row = gtk_combo_box_get_active (GTK_COMBO_BOX (self->combo));
  int                first_layer = FROM_PATTERN + ! is_matcap (self);
  g_autoptr (GFile)  file = NULL;
  g_autofree char   *name = NULL;
  g_autoptr (GError) error = NULL;
  ChiaroImage       *image;

  if (self->is_updating)
    return;

  if (row == FROM_PATTERN && self->pattern_button)
    gtk_button_clicked (self->pattern_button);
  file = row == FROM_FILE ? chiaro_files_choose_picture (window, _ (self->parameter->label)) : NULL;
  name = file                 ? g_file_get_parse_name (file)
         : row >= first_layer ? g_strdup (self->layers[row - first_layer])
                              : NULL;
  image = name ? host->read_picture (host, name, &error) : NULL;
  if (image || row == NONE)
    set_picture (self, image ? chiaro_image_embed (image, self->parameter) : NULL);
  update (self->document, self->combo);
  if (error)
    chiaro_tell (window, GTK_MESSAGE_ERROR, error->message);
}

/* Closing the list without a pick reports the pattern that it opened with. */
static void
on_pattern (const Chooser *self, GimpPattern *pattern, gboolean is_closing)
{
  int                     width, height;
  guint8                 *pixels = ! is_closing && gtk_widget_get_mapped (self->combo)
                                       ? chiaro_pattern_read (pattern, &width, &height)
                                       : NULL;
  g_autoptr (ChiaroImage) image =
      pixels ? chiaro_image_new_take (width, height, babl_format ("R'G'B'A u8"), pixels) : NULL;

  if (image)
    set_picture (self, chiaro_image_embed (image, self->parameter));
}

static void
hide_unless_button (GtkWidget *child, gpointer unused)
{
  if (! GTK_IS_BUTTON (child))
    g_object_set (child, "visible", FALSE, "no-show-all", TRUE, NULL);
}

GtkWidget *
chiaro_pattern_button_new (const char *title)
{
  GtkWidget *chooser = gimp_pattern_chooser_new (title, NULL, NULL);

  gtk_container_foreach (GTK_CONTAINER (chooser), hide_unless_button, NULL);
  return chooser;
}

static void
free_chooser (gpointer self)
{
  g_strfreev (((Chooser *) self)->layers);
  g_free (self);
}

static void
add_patterns (Chooser *self, GtkWidget *row)
{
  GtkWidget        *patterns = chiaro_pattern_button_new (_ (self->parameter->label));
  g_autoptr (GList) children = gtk_container_get_children (GTK_CONTAINER (patterns));

  for (GList *child = children; child; child = child->next)
    if (GTK_IS_BUTTON (child->data))
      self->pattern_button = child->data;
  gtk_widget_set_no_show_all (patterns, TRUE);
  gtk_widget_hide (patterns);
  gtk_combo_box_text_append_text (GTK_COMBO_BOX_TEXT (self->combo), _ ("From a pattern…"));
  g_signal_connect_swapped (patterns, "resource-set", G_CALLBACK (on_pattern), self);
  gtk_box_pack_start (GTK_BOX (row), patterns, FALSE, FALSE, 0);
}

GtkWidget *
chiaro_picture_chooser_new (const ChiaroFinishModel *model,
                            ChiaroDocument          *document,
                            const ChiaroParameter   *parameter)
{
  GtkWidget       *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  GtkComboBoxText *combo = GTK_COMBO_BOX_TEXT (chiaro_form_make_combo ());
  Chooser         *self =
      g_memdup2 (&(Chooser) { model, document, parameter, GTK_WIDGET (combo),
                              document->host->list_layers (document->host), FALSE, NULL },
                 sizeof (Chooser));

  gtk_combo_box_text_append_text (combo, C_ ("layer", "None"));
  gtk_combo_box_text_append_text (combo, _ ("The chosen picture"));
  gtk_combo_box_text_append_text (combo, _ ("From a file…"));
  if (! is_matcap (self))
    add_patterns (self, row);
  for (char **layer = self->layers; *layer; layer++)
    gtk_combo_box_text_append_text (combo, *layer);

  g_object_set_data_full (G_OBJECT (combo), CHOOSER, self, free_chooser);
  atk_object_set_name (gtk_widget_get_accessible (self->combo),
                       is_matcap (self) ? _ ("Matcap") : _ (parameter->label));
  update (document, self->combo);
  g_signal_connect_object (document, "changed", G_CALLBACK (update), combo, 0);
  g_signal_connect_swapped (combo, "changed", G_CALLBACK (on_changed), self);

  gtk_box_pack_start (GTK_BOX (row), self->combo, TRUE, TRUE, 0);

  return row;
}
