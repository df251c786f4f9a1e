#include "io/text.h"

#include "base/memory.h"

/* Derived: a few million anchors, which is more than can be solved. */
#define MAX_MEGABYTES 256

gboolean
chiaro_bytes_append (GByteArray *bytes, const guint8 *more, gsize length, GError **error)
{
  gboolean doubles = g_bit_storage (bytes->len + length) > g_bit_storage (bytes->len);

  return (! doubles || chiaro_memory_check (2.0 * bytes->len, error)) &&
         g_byte_array_append (bytes, more, length);
}

GBytes *
chiaro_text_load (GFile *file, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, error);
  g_autoptr (GByteArray)       bytes = g_byte_array_new ();
  guint8                       block[65536];
  gssize                       n_read = -1;

  while (stream && (n_read = g_input_stream_read (G_INPUT_STREAM (stream), block, sizeof block,
                                                  NULL, error)) > 0)
    {
      if (! chiaro_bytes_append (bytes, block, n_read, error))
        return NULL;
      if (bytes->len > MAX_MEGABYTES << 20)
        {
          chiaro_fail (error, CHIARO_ERROR_LIMIT,
                       _ ("The file is larger than %d MB. Split the drawing into several files."),
                       MAX_MEGABYTES);
          return NULL;
        }
    }

  return n_read == 0 ? g_byte_array_free_to_bytes (g_steal_pointer (&bytes)) : NULL;
}

/* NULL for UTF-8. */
static const char *
detect_encoding (const guint8 *bytes, gsize length)
{
  if (length >= 2 && ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] != 0 && bytes[1] == 0)))
    return "UTF-16LE";
  if (length >= 2 && ((bytes[0] == 0xfe && bytes[1] == 0xff) || (bytes[0] == 0 && bytes[1] != 0)))
    return "UTF-16BE";

  return NULL;
}

char *
chiaro_text_decode (const char *bytes, gsize length, GError **error)
{
  static const char mark[] = "\xef\xbb\xbf";
  const char       *encoding = detect_encoding ((const guint8 *) bytes, length);
  const char       *text = length > 0 ? bytes : "";
  g_autofree char  *converted = NULL;
  gsize             n_skipped;

  if (! chiaro_memory_check ((encoding ? 3.0 : 1.0) * (double) length, error))
    return NULL;
  if (encoding)
    {
      converted = g_convert (text, (gssize) length, "UTF-8", encoding, NULL, &length, NULL);
      text = converted;
    }
  if (! text || ! g_utf8_validate_len (text, length, NULL))
    {
      chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("This is not UTF-8 or UTF-16 text."));
      return NULL;
    }

  n_skipped = length >= strlen (mark) && ! memcmp (text, mark, strlen (mark)) ? strlen (mark) : 0;
  return g_strndup (text + n_skipped, length - n_skipped);
}

int
chiaro_read_numbers (const char **text, double *numbers, int max)
{
  int n = 0;

  for (; *text && n < max; n++)
    {
      const char *start = *text + strspn (*text, n > 0 ? " \t\r\n," : " \t\r\n");
      const char *digits = start + strspn (start, "+-.");
      char       *end;

      /* strtod() alone would also take "nan", "inf" and hexadecimal. */
      if (! g_ascii_isdigit (*digits) || g_ascii_tolower (digits[1]) == 'x')
        break;
      numbers[n] = g_ascii_strtod (start, &end);
      if (end == start || ! isfinite (numbers[n]))
        break;
      *text = end;
    }

  return n;
}

void
chiaro_append_number (GString *out, double value, int decimals)
{
  char  format[] = { '%', '.', (char) ('0' + decimals), 'f', 0 };
  char  text[G_ASCII_DTOSTR_BUF_SIZE];
  gsize length = strlen (g_ascii_formatd (text, sizeof text, format, value));

  while (decimals > 0 && text[length - 1] == '0')
    length--;
  text[length - (text[length - 1] == '.')] = 0;
  g_string_append (out, g_str_equal (text, "-0") ? "0" : text);
}

void
chiaro_append_numbers (GString *out, const double *numbers, int n, int decimals)
{
  for (int i = 0; i < n; i++)
    chiaro_append_number (i > 0 ? g_string_append_c (out, ' ') : out, numbers[i], decimals);
}

gboolean
chiaro_text_save (GFile *file, const char *text, GError **error)
{
  g_autoptr (GString) line = g_string_append_c (g_string_new (text), '\n');

  if (g_file_peek_path (file))
    return chiaro_file_replace (file, line, error);

  return g_file_replace_contents (file, line->str, line->len, NULL, FALSE, G_FILE_CREATE_NONE, NULL,
                                  NULL, error);
}
