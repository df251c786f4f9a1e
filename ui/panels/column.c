/* The controls that all modes share surround two stacks, each with a page for each mode. */
#include "ui/panels/column.h"

#include "ui/panels/form.h"

#define SPACING 8

static GtkWidget *
add_stack (const ChiaroForm *form)
{
  return chiaro_form_append (form, g_object_new (GTK_TYPE_STACK, "vhomogeneous", FALSE, NULL));
}

static void
add_pages (ChiaroForm form, GtkWidget *stack, GtkWidget *more_stack)
{
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      ChiaroForm more;

      form.mode = mode;
      more = form;
      chiaro_form_begin (&form);
      chiaro_form_begin (&more);
      if (chiaro_mode_get_ui (mode)->fill_page)
        chiaro_mode_get_ui (mode)->fill_page (&form, &more);
      chiaro_form_add_rest (chiaro_mode_get_ui (mode)->fill_page ? &more : &form);
      gtk_stack_add_named (GTK_STACK (stack), form.box, chiaro_mode_name (mode));
      gtk_stack_add_named (GTK_STACK (more_stack), more.box, chiaro_mode_name (mode));
    }
  g_object_bind_property (form.config, "mode", stack, "visible-child-name", G_BINDING_SYNC_CREATE);
  g_object_bind_property (form.config, "mode", more_stack, "visible-child-name",
                          G_BINDING_SYNC_CREATE);
}

/* Unfolded controls would otherwise push the buttons off a small screen. */
static GtkWidget *
make_scrollable (GtkWidget *column)
{
  GtkWidget *window =
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                    "overlay-scrolling", FALSE, "hexpand", FALSE, "visible", TRUE, NULL);

  gtk_container_add (GTK_CONTAINER (window), column);
  gtk_viewport_set_shadow_type (GTK_VIEWPORT (gtk_widget_get_parent (column)), GTK_SHADOW_NONE);
  gtk_container_set_focus_vadjustment (
      GTK_CONTAINER (column), gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (window)));

  return window;
}

static void
offer_source (ChiaroDocument *document, GtkWidget *control)
{
  gtk_widget_set_visible (control, document->follows_source);
}

GtkWidget *
chiaro_column_new (ChiaroDocument *document)
{
  g_autoptr (GtkSizeGroup) labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  g_autoptr (GHashTable)   placed = g_hash_table_new (NULL, NULL);
  ChiaroForm               form = { .config = document->config,
                                    .document = document,
                                    .labels = labels,
                                    .placed = placed },
             more;
  GtkWidget *source, *stack;

  chiaro_form_begin (&form);
  g_object_set (form.box, "width-request", CHIARO_FORM_WIDTH, "margin-end", SPACING / 2, NULL);
  chiaro_form_add (&form, "mode");
  source = chiaro_form_add (&form, "source");
  chiaro_form_set_conditions (&form, source, NULL, "! path");
  chiaro_form_watch (&form, source, offer_source);
  stack = add_stack (&form);
  g_object_set (stack, "margin-top", SPACING, NULL);

  more = chiaro_form_add_fold (&form, _ ("More settings"));
  add_pages (form, stack, add_stack (&more));
  chiaro_form_add (&more, "fill-rule");
  chiaro_form_add (&more, "blend-space");
  gtk_widget_set_sensitive (chiaro_form_add (&more, "dither"), document->host->has_8_bits);

  return make_scrollable (form.box);
}
