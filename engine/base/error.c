#include "base/base.h"

G_DEFINE_QUARK (chiaro_error, chiaro_error)

gboolean
chiaro_fail (GError **error, ChiaroError code, const char *format, ...)
{
  g_autofree char *message = NULL, *valid = NULL;
  va_list          arguments;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  /* A parser may quote one byte of a longer character, and GIMP passes on only valid UTF-8. */
  valid = g_utf8_make_valid (message, -1);
  g_set_error_literal (error, CHIARO_ERROR, (int) code, valid);

  return FALSE;
}

gboolean
chiaro_fail_empty (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_EMPTY,
                      _ ("There is nothing to fill: the outlines enclose no area. "
                         "Draw a curve, or a path with three anchors that are not in one line."));
}
