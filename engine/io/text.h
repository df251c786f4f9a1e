/* Text as people really save it. */
#pragma once

#include "base/base.h"

/* A whole file, unless it is too large to be a drawing. */
GBytes *chiaro_text_load (GFile *file, GError **error);

/* As chiaro_file_replace_with(), for contents that are at hand. */
gboolean chiaro_file_replace (GFile *file, const GString *contents, GError **error);

/* The same for any file, with a newline after the text. */
gboolean chiaro_text_save (GFile *file, const char *text, GError **error);

/* UTF-8 without a byte-order mark, from UTF-8 or UTF-16. The text must start with a mark or an
 * ASCII character. */
char *chiaro_text_decode (const char *bytes, gsize length, GError **error);

/* Reads up to `max` numbers as SVG has them, and leaves `text` after them. Returns how many. */
int chiaro_read_numbers (const char **text, double *numbers, int max);

/* With a decimal point in any locale, no exponent, and no zeros at the end. */
void chiaro_append_number (GString *out, double value, int decimals);

/* The same, with spaces between them. */
void chiaro_append_numbers (GString *out, const double *numbers, int n, int decimals);

/* Fails if there is not enough memory. */
gboolean chiaro_bytes_append (GByteArray *bytes, const guint8 *more, gsize length, GError **error);
