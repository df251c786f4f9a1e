/* A contour in SVG and PDF: faces with linear gradients, after Asente and Carr. */
#pragma once

#include "export/job.h"

gboolean chiaro_contour_check_export (const ChiaroObject *object, gboolean is_svg, GError **error);
gboolean chiaro_contour_draw_artwork (const ChiaroExportJob *job, GError **error);
