#include "ui/panels/color-panel.h"
#include "ui/panels/form.h"

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  chiaro_color_panel_add (form);
  chiaro_form_add (form, "fill-holes");
}

const ChiaroModeUi chiaro_fill_ui = { .fill_page = fill_page };
