/* The preview, beside a column of controls. Those that all modes share surround a stack with a
 * page for each mode. Every control is made from the procedure's argument of that name. */
#include "ui/dialog.h"

#include <glib/gi18n-lib.h>

#include "ui/pages.h"
#include "ui/preview.h"

#define SPACING      12
#define COLUMN_WIDTH 320

static void
add_section (GtkWidget *column, const char *title, GtkWidget *content)
{
  GtkWidget *frame = gimp_frame_new (title);

  gtk_container_add (GTK_CONTAINER (frame), content);
  gtk_container_add (GTK_CONTAINER (column), frame);
  gtk_widget_show (content);
  gtk_widget_show (frame);
}

static GtkWidget *
make_pages (ChiaroForm form)
{
  GtkWidget *stack = g_object_new (GTK_TYPE_STACK, "visible", TRUE, NULL);

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      form.mode = mode;
      chiaro_form_begin (&form);
      chiaro_page_fill (&form);
      gtk_stack_add_named (GTK_STACK (stack), form.box, chiaro_mode_name (mode));
    }
  g_object_bind_property (form.config, "mode", stack, "visible-child-name", G_BINDING_SYNC_CREATE);

  return stack;
}

static GtkWidget *
make_column (GimpProcedureConfig *config, const ChiaroHost *host)
{
  GtkWidget               *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING);
  g_autoptr (GtkSizeGroup) labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  ChiaroForm               form = { .config = config, .host = host, .labels = labels };

  chiaro_form_begin (&form);
  chiaro_form_yield_to (&form, chiaro_form_add (&form, "source"), "path");
  chiaro_form_add (&form, "fill-rule");
  add_section (column, _ ("Shapes"), form.box);

  chiaro_form_begin (&form);
  chiaro_form_add (&form, "mode");
  gtk_container_add (GTK_CONTAINER (form.box), make_pages (form));
  add_section (column, _ ("Shading"), form.box);

  chiaro_form_begin (&form);
  chiaro_form_add (&form, "blend-space");
  gtk_widget_set_sensitive (chiaro_form_add (&form, "dither"),
                            babl_format_get_type (host->format, 0) == babl_type ("u8"));
  add_section (column, _ ("Color"), form.box);

  g_object_set (column, "width-request", COLUMN_WIDTH, "hexpand", FALSE, "visible", TRUE, NULL);
  return column;
}

/* Unfolded controls would otherwise push the buttons off a small screen. */
static GtkWidget *
make_scrollable (GtkWidget *column)
{
  GtkWidget *window = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                    "propagate-natural-height", TRUE, "overlay-scrolling", FALSE,
                                    "visible", TRUE, NULL);

  gtk_container_add (GTK_CONTAINER (window), column);
  gtk_viewport_set_shadow_type (GTK_VIEWPORT (gtk_widget_get_parent (column)), GTK_SHADOW_NONE);

  return window;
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
  gtk_container_add (GTK_CONTAINER (row), make_scrollable (make_column (config, host)));
  gtk_container_add (GTK_CONTAINER (gtk_dialog_get_content_area (GTK_DIALOG (dialog))), row);

  accepted = gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (dialog));
  gtk_widget_hide (dialog);
  gdk_display_flush (gdk_display_get_default ());
  gtk_widget_destroy (dialog);

  return accepted;
}
