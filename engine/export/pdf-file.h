/* The syntax of a PDF file: numbered objects, streams, text, and the table that finds them.
 * Cairo is not used, as it writes no Gouraud triangles, and may fall back on a bitmap. */
#pragma once

#include "base/base.h"

typedef struct
{
  GString   *out;
  GArray    *places; /* for each object */
  GPtrArray *packed; /* the texts of objects that will be compressed together */
} ChiaroPdf;

ChiaroPdf chiaro_pdf_begin (void);

/* These return the new object's number. Objects are numbered from 1, in order. */
int chiaro_pdf_add (ChiaroPdf *pdf, const char *format, ...) G_GNUC_PRINTF (2, 3);
int chiaro_pdf_add_packed (ChiaroPdf *pdf, const char *object);
int chiaro_pdf_add_stream (ChiaroPdf *pdf, const char *entries, const GString *data);

static inline int
chiaro_pdf_count (const ChiaroPdf *pdf)
{
  return (int) pdf->places->len;
}

/* Returns the whole file. */
GString *chiaro_pdf_end (ChiaroPdf *pdf, int catalog, int info);

/* A text string, from UTF-8. */
char *chiaro_pdf_quote (const char *text);

/* Each is followed by a space. */
void chiaro_pdf_append_numbers (GString *out, const double *numbers, int n, int decimals);
