#include "ui/panels/mixed.h"

#include <glib/gi18n-lib.h>

/* In px, from a control's edge: to the word, and to the background behind it. */
#define INDENT 9
#define BORDER 2

/* The data of the handlers below, which a control has only while it is mixed. */
static char mark;

static gboolean
on_output (GtkEntry *slider)
{
  gtk_entry_set_text (slider, _ ("Mixed"));
  return TRUE;
}

/* GTK reports no change for the number that the slider has already, and would read the word as 0.
 */
static int
on_input (GtkSpinButton *slider, double *value)
{
  GtkAdjustment *adjustment = gtk_spin_button_get_adjustment (slider);
  const char    *text = gtk_entry_get_text (GTK_ENTRY (slider));
  char          *end;

  *value = g_strtod (text, &end);
  *value =
      CLAMP (*value, gtk_adjustment_get_lower (adjustment), gtk_adjustment_get_upper (adjustment));
  if (end == text || isnan (*value))
    *value = gtk_adjustment_get_value (adjustment);
  else if (*value == gtk_adjustment_get_value (adjustment))
    g_signal_emit_by_name (adjustment, "value-changed");

  return TRUE;
}

/* A color button's color is covered with the theme's background. */
static gboolean
on_draw (GtkWidget *control, cairo_t *cr)
{
  g_autoptr (PangoLayout) layout = gtk_widget_create_pango_layout (control, _ ("Mixed"));
  int                     width = gtk_widget_get_allocated_width (control);
  int                     height = gtk_widget_get_allocated_height (control), text_height;

  pango_layout_get_pixel_size (layout, NULL, &text_height);
  if (! GTK_IS_COMBO_BOX (control))
    gtk_render_background (gtk_widget_get_style_context (gtk_widget_get_toplevel (control)), cr,
                           BORDER, BORDER, width - 2 * BORDER, height - 2 * BORDER);
  gtk_render_layout (gtk_widget_get_style_context (control), cr, INDENT,
                     round ((height - text_height) / 2.0), layout);

  return FALSE;
}

void
chiaro_control_set_mixed (GtkWidget *control, gboolean is_mixed)
{
  if (is_mixed && GTK_IS_COMBO_BOX (control))
    gtk_combo_box_set_active (GTK_COMBO_BOX (control), -1);
  if (is_mixed ==
      (g_signal_handler_find (control, G_SIGNAL_MATCH_DATA, 0, 0, NULL, NULL, &mark) != 0))
    return;

  if (! is_mixed)
    g_signal_handlers_disconnect_by_data (control, &mark);
  else if (! GTK_IS_SPIN_BUTTON (control))
    g_signal_connect_after (control, "draw", G_CALLBACK (on_draw), &mark);
  else
    {
      g_signal_connect (control, "output", G_CALLBACK (on_output), &mark);
      g_signal_connect_after (control, "input", G_CALLBACK (on_input), &mark);
    }
  gtk_widget_queue_draw (control);

  /* Setting the same value only writes the text again. */
  if (GTK_IS_SPIN_BUTTON (control))
    {
      gtk_spin_button_set_numeric (GTK_SPIN_BUTTON (control), ! is_mixed);
      gtk_spin_button_set_value (GTK_SPIN_BUTTON (control),
                                 gtk_spin_button_get_value (GTK_SPIN_BUTTON (control)));
    }
}
