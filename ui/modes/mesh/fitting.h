/* Fit Colors, Add Detail and Simplify. Each is one step of undo. */
#pragma once

#include "ui/tools/tools.h"

void chiaro_fitting_fit_colors (ChiaroDocument *document, int unused);
void chiaro_fitting_simplify (ChiaroDocument *document, int unused);

/* The Add Detail tool: its place among the mode's, and its grip. */
#define CHIARO_DETAIL_TOOL 4
const ChiaroGrip *chiaro_fitting_pick_brush (ChiaroGesture *gesture);
