/* The preview, beside a column of controls. Those that all modes share surround a stack with a
 * page for each mode. Every control is made from the procedure's argument of that name. */
#include "ui/dialog.h"

#include <glib/gi18n-lib.h>

#include "ui/contour-page.h"
#include "ui/controls.h"
#include "ui/preview.h"

#define SPACING      12
#define COLUMN_WIDTH 320

static const struct
{
  const char *name;
  const char *title;
  GtkWidget *(*create) (GimpProcedureDialog *dialog, GimpProcedureConfig *config);
} pages[] = {
  { "contour", N_ ("Contour Gradient"), chiaro_contour_page_new },
};

static void
add_section (GtkWidget *column, const char *title, GtkWidget *content)
{
  GtkWidget *frame = gimp_frame_new (title);

  gtk_container_add (GTK_CONTAINER (frame), content);
  gtk_container_add (GTK_CONTAINER (column), frame);
  gtk_widget_show (content);
  gtk_widget_show (frame);
}

static void
add_modes (GtkWidget *column, GimpProcedureDialog *dialog, GimpProcedureConfig *config)
{
  GtkWidget *stack = gtk_stack_new ();
  GtkWidget *switcher = g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", stack, "visible",
                                      G_N_ELEMENTS (pages) > 1, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    gtk_stack_add_titled (GTK_STACK (stack), pages[i].create (dialog, config), pages[i].name,
                          _ (pages[i].title));

  gtk_container_add (GTK_CONTAINER (column), switcher);
  add_section (column, _ ("Shading"), stack);
}

static GtkWidget *
make_column (GimpProcedureDialog *dialog, GimpProcedureConfig *config, const ChiaroHost *host)
{
  GtkWidget           *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING);
  g_autoptr (GimpPath) path = NULL;

  add_section (column, _ ("Shapes"), chiaro_controls_stack (dialog, "source", "fill-rule", NULL));
  add_modes (column, dialog, config);
  add_section (column, _ ("Color"), chiaro_controls_stack (dialog, "blend-space", "dither", NULL));

  g_object_get (config, "path", &path, NULL);
  gimp_procedure_dialog_set_sensitive (dialog, "source", path == NULL, NULL, NULL, FALSE);
  gimp_procedure_dialog_set_sensitive (dialog, "dither",
                                       babl_format_get_type (host->format, 0) == babl_type ("u8"),
                                       NULL, NULL, FALSE);

  g_object_set (column, "width-request", COLUMN_WIDTH, "hexpand", FALSE, "visible", TRUE, NULL);
  return column;
}

gboolean
chiaro_dialog_run (GimpProcedure *procedure, GimpProcedureConfig *config, const ChiaroHost *host)
{
  GtkWidget *dialog, *preview, *row;
  gboolean   accepted;

  gimp_ui_init ("chiaro");
  dialog = gimp_procedure_dialog_new (procedure, config, _ ("Chiaro"));

  preview = chiaro_preview_new (host);
  g_signal_connect_object (config, "notify", G_CALLBACK (chiaro_preview_invalidate), preview,
                           G_CONNECT_SWAPPED);
  g_object_bind_property (preview, "ready",
                          gtk_dialog_get_widget_for_response (GTK_DIALOG (dialog), GTK_RESPONSE_OK),
                          "sensitive", G_BINDING_DEFAULT);

  row = g_object_new (GTK_TYPE_BOX, "spacing", SPACING, "margin-bottom", SPACING / 2, "visible",
                      TRUE, NULL);
  gtk_container_add (GTK_CONTAINER (row), preview);
  gtk_container_add (GTK_CONTAINER (row),
                     make_column (GIMP_PROCEDURE_DIALOG (dialog), config, host));
  gtk_container_add (GTK_CONTAINER (gtk_dialog_get_content_area (GTK_DIALOG (dialog))), row);

  accepted = gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (dialog));
  gtk_widget_hide (dialog);
  gdk_display_flush (gdk_display_get_default ());
  gtk_widget_destroy (dialog);

  return accepted;
}
