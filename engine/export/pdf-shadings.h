/* An artwork's gradients and triangles as PDF shadings. */
#pragma once

#include "export/artwork.h"
#include "export/pdf-file.h"

/* An axial shading for part of a gradient, whose offsets lie along the x axis. */
typedef struct
{
  int    object;
  double from, to; /* the outermost are infinite */
} ChiaroPdfRun;

/* Returns the ChiaroPdfRuns, in order. A plain color has none. */
GArray *chiaro_pdf_add_gradient (ChiaroPdf *pdf, const GArray *stops, ChiaroPass pass);

/* Returns the object's number. */
int chiaro_pdf_add_triangles (ChiaroPdf *pdf, const GArray *vertices, ChiaroPass pass);

const char *chiaro_pdf_get_color_space (ChiaroPass pass);
void        chiaro_pdf_append_color (GString *out, ChiaroLanes color, ChiaroPass pass);
