#include "modes/style/export.h"
gboolean
chiaro_style_draw_artwork (const ChiaroExportJob *job, GError **error)
{
  return TRUE;
}
