#include "ui/pages.h"

#include <glib/gi18n-lib.h>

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

static void
fill_shading (const ChiaroForm *form)
{
  ChiaroForm more;

  chiaro_form_add (form, "curve-type");
  chiaro_form_add (form, "side");
  chiaro_form_add_slider (form, "extent", 0, 400, 1);
  chiaro_form_add_slider (form, "height", -100, 100, 1);
  chiaro_form_add (form, "light");
  chiaro_form_require (form, chiaro_form_add_slider (form, "light-angle", 0, 360, 5), "light",
                       NULL);
  chiaro_form_pair (form, FALSE);
  chiaro_form_require (form, chiaro_form_add (form, "base"), "output", "shaded");
  chiaro_form_add (form, "output");

  more = chiaro_form_add_fold (form, _ ("Color, profile and gaps"));
  chiaro_form_add (&more, "apply");
  chiaro_form_require (form, chiaro_form_add (&more, "color"), "apply", "color");
  chiaro_form_add_slider (&more, "profile-x1", 0, 1, 0.01);
  chiaro_form_add_slider (&more, "profile-y1", 0, 1, 0.01);
  chiaro_form_pair (&more, TRUE);
  chiaro_form_add_slider (&more, "profile-x2", 0, 1, 0.01);
  chiaro_form_add_slider (&more, "profile-y2", 0, 1, 0.01);
  chiaro_form_pair (&more, TRUE);
  chiaro_form_add_slider (&more, "gap", 0, 30, 0.5);
}

void
chiaro_page_fill (const ChiaroForm *form)
{
  static void (*const fills[CHIARO_N_MODES]) (const ChiaroForm *) = { fill_contour, fill_mesh,
                                                                      fill_shading };

  fills[form->mode](form);
}
