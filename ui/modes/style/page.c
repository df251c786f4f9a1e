#include "ui/modes/style/controls.h"
#include "ui/modes/style/gallery.h"
#include "ui/modes/style/library.h"
#include "ui/modes/style/list.h"
#include "ui/modes/style/styling.h"
#include "ui/tools/tools.h"

static void
show_scaling (ChiaroDocument *document, GtkWidget *button)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button),
                                chiaro_styling_get (document)->size > 0);
  gtk_widget_set_sensitive (
      button, chiaro_edit_get_style_layout (chiaro_tools_look (document)).font_size > 0);
}

static void
on_scaling (GtkToggleButton *button, ChiaroDocument *document)
{
  ChiaroStyle *style = chiaro_styling_edit (document);
  double       font_size = chiaro_edit_get_style_layout (chiaro_tools_look (document)).font_size;

  if (gtk_toggle_button_get_active (button) == (style->size > 0) || font_size == 0)
    return;

  chiaro_style_set_size (style, style->size > 0 ? 0 : font_size, font_size);
  chiaro_styling_commit (document, TRUE);
}

static void
add_scaling (const ChiaroForm *form)
{
  GtkWidget *button = gtk_check_button_new_with_label (_ ("Scale with the font size"));

  gtk_widget_set_tooltip_text (button, _ ("Make the effects larger on larger letters. Otherwise "
                                          "their lengths stay the same in pixels"));
  chiaro_form_watch (form, chiaro_form_append (form, button), show_scaling);
  g_signal_connect (button, "toggled", G_CALLBACK (on_scaling), form->document);
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  GtkWidget *gallery = chiaro_gallery_new (form->document);

  chiaro_form_shelve (form, gallery);
  if (form->document->host->offers_filter)
    chiaro_form_add (form, "live");
  chiaro_library_add (form, gallery);
  chiaro_controls_add_main_color (form);
  chiaro_form_add (form, "scale");
  chiaro_effect_list_add (form);
  chiaro_controls_add_effect (form);

  chiaro_controls_add_own (more, "light-angle");
  chiaro_controls_add_own (more, "light-elevation");
  add_scaling (more);
}

extern const ChiaroTools chiaro_style_tools;

const ChiaroModeUi chiaro_style_ui = { .fill_page = fill_page, .tools = &chiaro_style_tools };
