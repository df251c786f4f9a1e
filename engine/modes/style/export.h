#pragma once

#include "export/job.h"

gboolean chiaro_style_draw_artwork (const ChiaroExportJob *job, GError **error);
