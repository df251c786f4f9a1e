/* An artwork's gradients and triangles as PDF shadings. */
#pragma once

#include "export/artwork.h"
#include "export/pdf-file.h"

/* Adds axial shadings, one object after another, and returns how many. Painted in order, they run
 * through the stops as x goes from 0 to 1. */
int chiaro_pdf_add_gradient (ChiaroPdf *pdf, const GArray *stops, ChiaroPass pass);

/* Returns the object's number. */
int chiaro_pdf_add_triangles (ChiaroPdf *pdf, const GArray *vertices, ChiaroPass pass);

const char *chiaro_pdf_get_color_space (ChiaroPass pass);
void        chiaro_pdf_append_color (GString *out, ChiaroLanes color, ChiaroPass pass);
