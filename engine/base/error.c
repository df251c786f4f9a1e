#include "base/base.h"

G_DEFINE_QUARK (chiaro_error, chiaro_error)

gboolean
chiaro_fail (GError **error, ChiaroError code, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (CHIARO_ERROR, (int) code, format, arguments));
  va_end (arguments);

  return FALSE;
}

gboolean
chiaro_fail_empty (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_EMPTY,
                      _ ("There is nothing to fill: the outlines enclose no area. "
                         "Draw a curve, or a path with three anchors that are not in one line."));
}
