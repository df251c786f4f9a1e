#include "export/pdf-file.h"

#include "export/artwork.h"

ChiaroPdf
chiaro_pdf_begin (void)
{
  return (ChiaroPdf) { g_string_new ("%PDF-1.5\n%\xe2\xe3\xcf\xd3\n"),
                       g_array_new (FALSE, FALSE, sizeof (gsize)) };
}

static void
start_object (ChiaroPdf *pdf)
{
  g_array_append_val (pdf->offsets, pdf->out->len);
  g_string_append_printf (pdf->out, "%d 0 obj\n", chiaro_pdf_count (pdf));
}

int
chiaro_pdf_add (ChiaroPdf *pdf, const char *format, ...)
{
  va_list arguments;

  start_object (pdf);
  va_start (arguments, format);
  g_string_append_vprintf (pdf->out, format, arguments);
  va_end (arguments);
  g_string_append (pdf->out, "\nendobj\n");

  return chiaro_pdf_count (pdf);
}

/* NULL on failure. */
static GBytes *
deflate (const GString *data)
{
  g_autoptr (GZlibCompressor) zlib = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, -1);
  g_autoptr (GOutputStream)   memory = g_memory_output_stream_new_resizable ();
  g_autoptr (GOutputStream)   stream = g_converter_output_stream_new (memory, G_CONVERTER (zlib));

  if (! g_output_stream_write_all (stream, data->str, data->len, NULL, NULL, NULL) ||
      ! g_output_stream_close (stream, NULL, NULL))
    return NULL;

  return g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (memory));
}

int
chiaro_pdf_add_stream (ChiaroPdf *pdf, const char *entries, const GString *data)
{
  g_autoptr (GBytes) packed = deflate (data);
  gsize              length = data->len;
  const char        *bytes = packed ? g_bytes_get_data (packed, &length) : data->str;

  start_object (pdf);
  g_string_append_printf (pdf->out, "<<%s%s/Length %" G_GSIZE_FORMAT ">>\nstream\n", entries,
                          packed ? "/Filter/FlateDecode" : "", length);
  g_string_append_len (pdf->out, bytes, (gssize) length);
  g_string_append (pdf->out, "\nendstream\nendobj\n");

  return chiaro_pdf_count (pdf);
}

GString *
chiaro_pdf_end (ChiaroPdf *pdf, int catalog, int info)
{
  gsize table = pdf->out->len;
  int   n = chiaro_pdf_count (pdf);

  g_string_append_printf (pdf->out, "xref\n0 %d\n0000000000 65535 f \n", n + 1);
  for (int i = 0; i < n; i++)
    g_string_append_printf (pdf->out, "%010" G_GSIZE_FORMAT " 00000 n \n",
                            g_array_index (pdf->offsets, gsize, i));
  g_string_append_printf (pdf->out,
                          "trailer\n<</Size %d/Root %d 0 R/Info %d 0 R>>\n"
                          "startxref\n%" G_GSIZE_FORMAT "\n%%%%EOF\n",
                          n + 1, catalog, info, table);
  g_clear_pointer (&pdf->offsets, g_array_unref);

  return g_steal_pointer (&pdf->out);
}

char *
chiaro_pdf_quote (const char *text)
{
  g_autofree gunichar2 *units = g_utf8_to_utf16 (text, -1, NULL, NULL, NULL);
  gboolean              is_plain = g_str_is_ascii (text);
  GString              *out = g_string_new (is_plain ? "(" : "<FEFF");

  for (const gunichar2 *unit = units; unit && *unit; unit++)
    if (is_plain)
      g_string_append_printf (out, "%s%c", strchr ("()\\", *unit) ? "\\" : "", *unit);
    else
      g_string_append_printf (out, "%04X", *unit);

  return g_string_free (g_string_append (out, is_plain ? ")" : ">"), FALSE);
}

void
chiaro_pdf_append_numbers (GString *out, const double *numbers, int n, int decimals)
{
  for (int i = 0; i < n; i++)
    {
      chiaro_append_number (out, numbers[i], decimals);
      g_string_append_c (out, ' ');
    }
}
