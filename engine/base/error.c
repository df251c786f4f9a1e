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
