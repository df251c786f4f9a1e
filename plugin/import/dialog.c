#include "plugin/import/dialog.h"

#include <libgimp/gimpui.h>

static void
add_filter (GtkFileChooser *chooser, const char *name, const char *const *patterns)
{
  GtkFileFilter *filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, name);
  for (; *patterns; patterns++)
    gtk_file_filter_add_pattern (filter, *patterns);
  gtk_file_chooser_add_filter (chooser, filter);
}

gboolean
chiaro_import_ask_file (GFile **file)
{
  g_autoptr (GtkFileChooserNative) dialog = NULL;
  GtkFileChooser                  *chooser;

  gimp_ui_init ("chiaro");
  dialog = gtk_file_chooser_native_new (_ ("Open SVG with Meshes"), NULL,
                                        GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);
  chooser = GTK_FILE_CHOOSER (dialog);
  add_filter (chooser, _ ("SVG drawings (*.svg, *.svgz)"),
              (const char *[]) { "*.[sS][vV][gG]", "*.[sS][vV][gG][zZ]", NULL });
  add_filter (chooser, _ ("All files"), (const char *[]) { "*", NULL });
  if (*file)
    gtk_file_chooser_set_file (chooser, *file, NULL);

  if (gtk_native_dialog_run (GTK_NATIVE_DIALOG (dialog)) != GTK_RESPONSE_ACCEPT)
    return FALSE;

  g_clear_object (file);
  *file = gtk_file_chooser_get_file (chooser);
  return *file != NULL;
}

/* Whether the other side is what follows from side number `given`. */
static gboolean
follows (const ChiaroSvg *svg, const int size[2], int given)
{
  int ideal[2] = { 0, 0 };

  ideal[given] = size[given];
  return chiaro_svg_choose_size (svg, &ideal[0], &ideal[1], NULL) && ideal[0] == size[0] &&
         ideal[1] == size[1];
}

/* Makes the other side follow the one that changed. Zero, as after Reset, is the drawing's own. */
static void
keep_proportions (GObject *config, GParamSpec *side, gpointer svg)
{
  int size[2];

  g_object_get (config, "width", &size[0], "height", &size[1], NULL);
  if (follows (svg, size, 0) || follows (svg, size, 1))
    return;

  size[g_str_equal (side->name, "width") ? 1 : 0] = 0;
  if (chiaro_svg_choose_size (svg, &size[0], &size[1], NULL))
    g_object_set (config, "width", size[0], "height", size[1], NULL);
}

/* For screen readers. */
static void
name_entry (GimpProcedureDialog *dialog, const char *property)
{
  GtkWidget *row = gimp_procedure_dialog_get_widget (dialog, property, GIMP_TYPE_LABEL_SPIN);

  atk_object_set_name (
      gtk_widget_get_accessible (gimp_label_spin_get_spin_button (GIMP_LABEL_SPIN (row))),
      gtk_label_get_text (GTK_LABEL (gimp_labeled_get_label (GIMP_LABELED (row)))));
}

gboolean
chiaro_import_ask_settings (GimpProcedure       *procedure,
                            GimpProcedureConfig *config,
                            const ChiaroSvg     *svg,
                            const char          *name)
{
  g_autofree char     *title = g_strdup_printf (_ ("Open “%s”"), name);
  GimpProcedureDialog *dialog =
      GIMP_PROCEDURE_DIALOG (gimp_procedure_dialog_new (procedure, config, title));
  int      width = 0, height = 0;
  gboolean is_accepted;

  chiaro_svg_choose_size (svg, &width, &height, NULL);
  g_object_set (config, "width", width, "height", height, NULL);
  gimp_procedure_dialog_get_label (dialog, "heading", _ ("Size in pixels"), FALSE, FALSE);
  name_entry (dialog, "width");
  name_entry (dialog, "height");
  gimp_procedure_dialog_fill_box (dialog, "sides", "width", "height", NULL);
  gimp_procedure_dialog_fill_frame (dialog, "size", "heading", FALSE, "sides");
  gimp_procedure_dialog_fill (dialog, "size", "shapes", "editable", "dither", NULL);
  gimp_procedure_dialog_set_sensitive (dialog, "editable", TRUE, G_OBJECT (config), "shapes", TRUE);
  g_signal_connect (config, "notify::width", G_CALLBACK (keep_proportions), (gpointer) svg);
  g_signal_connect (config, "notify::height", G_CALLBACK (keep_proportions), (gpointer) svg);

  is_accepted = gimp_procedure_dialog_run (dialog);
  g_signal_handlers_disconnect_by_data (config, (gpointer) svg);
  gtk_widget_destroy (GTK_WIDGET (dialog));

  return is_accepted;
}
