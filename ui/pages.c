#include "ui/pages.h"

static void
fill_contour (const ChiaroForm *form)
{
  chiaro_form_add (form, "gradient");
  chiaro_form_add (form, "reverse");
  chiaro_form_add_slider (form, "width", 0, 200, 1);
  chiaro_form_yield_to (form, chiaro_form_add (form, "fit"), "width");
  chiaro_form_add_slider (form, "miter-limit", 0, 10, 0.1);
}

/* Each source of color gives way to those below it. */
static void
fill_mesh (const ChiaroForm *form)
{
  static const char *const rivals[] = { "color-layer-name", "color-layer", "colors",
                                        "texture-layer-name" };
  GtkWidget               *gradient = chiaro_form_add (form, "gradient");
  GtkWidget               *colors = chiaro_form_add (form, "colors");

  for (gsize i = 0; i < G_N_ELEMENTS (rivals); i++)
    chiaro_form_yield_to (form, gradient, rivals[i]);
  for (int i = 0; i < 2; i++)
    chiaro_form_yield_to (form, colors, rivals[i]);

  chiaro_form_yield_to (form, chiaro_form_add_layers (form, "color-layer-name"), "color-layer");
  chiaro_form_yield_to (form, chiaro_form_add_layers (form, "texture-layer-name"), "texture-layer");
  chiaro_form_add (form, "edges");
  chiaro_form_add_slider (form, "weld", 0, 20, 0.5);
}

void
chiaro_page_fill (const ChiaroForm *form)
{
  static void (*const fills[CHIARO_N_MODES]) (const ChiaroForm *) = { fill_contour, fill_mesh };

  fills[form->mode](form);
}
