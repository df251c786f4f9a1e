/* Any surface as Gouraud triangles. */
#pragma once

#include "export/job.h"

gboolean chiaro_cells_draw (const ChiaroExportJob *job, GError **error);
