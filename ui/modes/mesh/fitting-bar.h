#pragma once

#include "ui/panels/form.h"

/* The buttons for fitting a mesh to a picture, below the canvas. */
void chiaro_fitting_bar_add (const ChiaroForm *form);
