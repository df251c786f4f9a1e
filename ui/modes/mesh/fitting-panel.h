#pragma once

#include "ui/panels/form.h"

/* The buttons for fitting a mesh to a picture. */
void chiaro_fitting_panel_add (const ChiaroForm *form);
