/* An artwork's gradients and triangles as PDF shadings. */
#pragma once

#include "export/artwork.h"
#include "export/pdf-file.h"

typedef enum
{
  CHIARO_PDF_FUNCTION, /* from 0 to 1 */
  CHIARO_PDF_SHADING   /* axial, with the offsets along the x axis */
} ChiaroPdfObject;

/* An object for the part of a gradient between two offsets. */
typedef struct
{
  int    object;
  double from, to;
} ChiaroPdfRun;

/* Returns the ChiaroPdfRuns, in order. A plain color has none. */
GArray *chiaro_pdf_add_gradient (ChiaroPdf      *pdf,
                                 const GArray   *stops,
                                 ChiaroPdfObject kind,
                                 ChiaroPass      pass);

/* Returns the object's number. */
int chiaro_pdf_add_triangles (ChiaroPdf *pdf, const GArray *vertices, ChiaroPass pass);

const char *chiaro_pdf_get_color_space (ChiaroPass pass);
void        chiaro_pdf_append_color (GString *out, ChiaroLanes color, ChiaroPass pass);
