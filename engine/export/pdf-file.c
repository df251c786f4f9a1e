#include "export/pdf-file.h"

#include "io/text.h"

/* Chosen: poppler reads all of an object stream to get at one object. */
#define MAX_PACKED 64

/* An entry of the cross-reference stream. */
typedef struct
{
  gsize where; /* an offset in the file, or the number of an object stream */
  int   rank;  /* in that stream; -1 if there is none */
} Place;

ChiaroPdf
chiaro_pdf_begin (void)
{
  return (ChiaroPdf) { g_string_new ("%PDF-1.5\n%\xe2\xe3\xcf\xd3\n"),
                       g_array_new (FALSE, FALSE, sizeof (Place)),
                       g_ptr_array_new_with_free_func (g_free) };
}

static void
start_object (ChiaroPdf *pdf)
{
  g_array_append_vals (pdf->places, &(Place) { pdf->out->len, -1 }, 1);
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

static GBytes *
deflate (const GString *data)
{
  g_autoptr (GZlibCompressor) zlib = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, -1);
  g_autoptr (GOutputStream)   memory = g_memory_output_stream_new_resizable ();
  g_autoptr (GOutputStream)   stream = g_converter_output_stream_new (memory, G_CONVERTER (zlib));

  g_output_stream_write_all (stream, data->str, data->len, NULL, NULL, NULL);
  g_output_stream_close (stream, NULL, NULL);

  return g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (memory));
}

int
chiaro_pdf_add_stream (ChiaroPdf *pdf, const char *entries, const GString *data)
{
  g_autoptr (GBytes) packed = deflate (data);
  gsize              length;
  const char        *bytes = g_bytes_get_data (packed, &length);

  start_object (pdf);
  g_string_append_printf (
      pdf->out, "<<%s/Filter/FlateDecode/Length %" G_GSIZE_FORMAT ">>\nstream\n", entries, length);
  g_string_append_len (pdf->out, bytes, (gssize) length);
  g_string_append (pdf->out, "\nendstream\nendobj\n");

  return chiaro_pdf_count (pdf);
}

int
chiaro_pdf_add_packed (ChiaroPdf *pdf, const char *object)
{
  g_array_append_vals (pdf->places, &(Place) { 0, (int) pdf->packed->len % MAX_PACKED }, 1);
  g_ptr_array_add (pdf->packed, g_strdup (object));

  return chiaro_pdf_count (pdf);
}

static void
add_object_streams (ChiaroPdf *pdf)
{
  int number = 0;

  for (guint first = 0; first < pdf->packed->len; first += MAX_PACKED)
    {
      g_autoptr (GString) index = g_string_new (NULL);
      g_autoptr (GString) objects = g_string_new (NULL);
      g_autofree char    *entries = NULL;
      guint               n = MIN (pdf->packed->len - first, MAX_PACKED);

      for (guint i = first; i < first + n; i++)
        {
          while (g_array_index (pdf->places, Place, number).rank < 0)
            number++;
          g_array_index (pdf->places, Place, number++).where = chiaro_pdf_count (pdf) + 1;
          g_string_append_printf (index, "%d %" G_GSIZE_FORMAT " ", number, objects->len);
          g_string_append_printf (objects, "%s\n", (const char *) pdf->packed->pdata[i]);
        }
      entries = g_strdup_printf ("/Type/ObjStm/N %u/First %" G_GSIZE_FORMAT, n, index->len);
      chiaro_pdf_add_stream (pdf, entries, g_string_append (index, objects->str));
    }
}

static void
add_place (GString *table, Place place)
{
  g_string_append_c (table, place.rank < 0 ? 1 : 2);
  for (int shift = 24; shift >= 0; shift -= 8)
    g_string_append_c (table, (char) (place.where >> shift));
  g_string_append_c (table, 0);
  g_string_append_c (table, (char) MAX (place.rank, 0));
}

GString *
chiaro_pdf_end (ChiaroPdf *pdf, int catalog, int info)
{
  g_autoptr (GString) table = g_string_new_len ("\0\0\0\0\0\xff\xff", 7);
  g_autofree char    *entries = NULL;
  gsize               start;

  add_object_streams (pdf);
  start = pdf->out->len;
  for (int i = 0; i < chiaro_pdf_count (pdf); i++)
    add_place (table, g_array_index (pdf->places, Place, i));
  add_place (table, (Place) { start, -1 });

  entries = g_strdup_printf ("/Type/XRef/W[1 4 2]/Size %d/Root %d 0 R/Info %d 0 R",
                             chiaro_pdf_count (pdf) + 2, catalog, info);
  chiaro_pdf_add_stream (pdf, entries, table);
  g_string_append_printf (pdf->out, "startxref\n%" G_GSIZE_FORMAT "\n%%%%EOF\n", start);
  g_clear_pointer (&pdf->places, g_array_unref);
  g_clear_pointer (&pdf->packed, g_ptr_array_unref);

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
  chiaro_append_numbers (out, numbers, n, decimals);
  g_string_append_c (out, ' ');
}
