/* Paints in SVG and PDF. */
#pragma once

#include "export/job.h"

gboolean chiaro_paint_check_export (const ChiaroObject *object, gboolean is_svg, GError **error);
gboolean chiaro_paint_draw_artwork (const ChiaroExportJob *job, GError **error);
