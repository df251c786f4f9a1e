/* The pointer on the canvas: it pans and zooms as in GIMP, and works the present tool's grips. */
#pragma once

#include "ui/canvas/canvas.h"

void chiaro_pointer_connect (ChiaroCanvas *canvas);

/* Finds what is under the pointer now, unless a button is down. */
void chiaro_pointer_look (ChiaroCanvas *canvas);

/* About the pointer if that is on the canvas, and otherwise about the center. */
void chiaro_pointer_zoom (ChiaroCanvas *canvas, double scale);

ChiaroInput chiaro_pointer_read_input (const GdkEvent *event);
