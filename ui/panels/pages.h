/* Each adds the controls of its mode. Those that are seldom needed go to `more`. */
#pragma once

#include "ui/panels/form.h"

void chiaro_contour_page_fill (const ChiaroForm *form, const ChiaroForm *more);
void chiaro_mesh_page_fill (const ChiaroForm *form, const ChiaroForm *more);
void chiaro_shading_page_fill (const ChiaroForm *form, const ChiaroForm *more);
void chiaro_blend_page_fill (const ChiaroForm *form, const ChiaroForm *more);
void chiaro_paint_page_fill (const ChiaroForm *form, const ChiaroForm *more);
