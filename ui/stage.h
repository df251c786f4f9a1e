#pragma once

#include "ui/canvas/canvas.h"

/* The canvas with its scroll bars, its message over it, and the hint line below. */
GtkWidget *chiaro_stage_new (ChiaroCanvas *canvas);
