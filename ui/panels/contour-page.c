#include "ui/panels/pages.h"

void
chiaro_contour_page_fill (const ChiaroForm *form, const ChiaroForm *more)
{
  chiaro_form_add (form, "gradient");
  chiaro_form_add (form, "reverse");
  chiaro_form_add_slider (form, "width", 0, 200, 1);
  chiaro_form_yield_to (form, chiaro_form_add (form, "fit"), "width");
  chiaro_form_add_slider (more, "miter-limit", 0, 10, 0.1);
}
