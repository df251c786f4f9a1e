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

/* The last stop of the run that begins at `first`, and the number of a function for such a run. */
guint chiaro_pdf_find_end_of_run (const GArray *stops, guint first);
int   chiaro_pdf_add_function (ChiaroPdf    *pdf,
                               const GArray *stops,
                               guint         first,
                               guint         last,
                               ChiaroPass    pass);

/* Returns the object's number. */
int chiaro_pdf_add_triangles (ChiaroPdf *pdf, const GArray *vertices, ChiaroPass pass);

const char *chiaro_pdf_get_color_space (ChiaroPass pass);
void        chiaro_pdf_append_color (GString *out, ChiaroLanes color, ChiaroPass pass);
