/* MuPDF samples any gradient at 256 places, which would blur its steep parts and move its hard
 * stops. So a gradient is written in runs that are each gentle enough for that. They lie side
 * by side: one under another would show along each face's edge, where poppler blends them in turn.
 */
#include "export/pdf-shadings.h"

/* The most that a run would change in color, if all of it were as steep as its steepest part.
 * Derived: each of 256 samples then differs from the next by at most two 8-bit levels. */
#define MAX_CHANGE 2.0

/* In offsets: how far a run reaches under the next. Derived: above the rounding of floats. */
#define RUN_OVERLAP 2e-5

/* Derived: offsets have six decimals, so those that differ by less would be written alike. */
#define LEAST_OFFSET 1e-6

/* Of a vertex's coordinates. */
#define N_BYTES 3

#define STOP(i) g_array_index (stops, ChiaroStop, i)

const char *
chiaro_pdf_get_color_space (ChiaroPass pass)
{
  return pass == CHIARO_PASS_MASK ? "/DeviceGray" : "/DeviceRGB";
}

void
chiaro_pdf_append_color (GString *out, ChiaroLanes color, ChiaroPass pass)
{
  double channels[] = { color[0], color[1], color[2], color[3] };

  chiaro_pdf_append_numbers (out, channels + (pass == CHIARO_PASS_MASK ? 3 : 0),
                             pass == CHIARO_PASS_MASK ? 1 : 3, 3);
}

static gboolean
is_hard (const GArray *stops, guint i)
{
  return STOP (i + 1).offset - STOP (i).offset < LEAST_OFFSET;
}

/* The last stop of the run that begins at `first`. */
static guint
find_end_of_run (const GArray *stops, guint first)
{
  double steepest = 0;
  guint  last = first;

  for (; last + 1 < stops->len && ! is_hard (stops, last); last++)
    {
      steepest = fmax (steepest, chiaro_colors_differ (STOP (last).color, STOP (last + 1).color) /
                                     (STOP (last + 1).offset - STOP (last).offset));
      if (last > first && steepest * (STOP (last + 1).offset - STOP (first).offset) > MAX_CHANGE)
        break;
    }

  return last;
}

/* Each part is an object of its own, or MuPDF would take quadratic time to look them up. */
static int
add_function (ChiaroPdf *pdf, const GArray *stops, guint first, guint last, ChiaroPass pass)
{
  g_autoptr (GString) whole = g_string_new ("<</FunctionType 3/Domain[0 1]/Functions[");
  g_autoptr (GString) part = g_string_new (NULL);
  double              from = STOP (first).offset, to = STOP (last).offset;

  for (guint i = first; i < last; i++)
    {
      g_string_assign (part, "<</FunctionType 2/Domain[0 1]/N 1/C0[");
      chiaro_pdf_append_color (part, STOP (i).color, pass);
      g_string_append (part, "]/C1[");
      chiaro_pdf_append_color (part, STOP (i + 1).color, pass);
      g_string_append (part, "]>>");
      g_string_append_printf (whole, "%d 0 R ", chiaro_pdf_add_packed (pdf, part->str));
    }
  if (last == first + 1)
    return chiaro_pdf_count (pdf);

  g_string_append (whole, "]/Bounds[");
  for (guint i = first + 1; i < last; i++)
    chiaro_pdf_append_numbers (whole, &(double) { (STOP (i).offset - from) / (to - from) }, 1, 6);
  g_string_append (whole, "]/Encode[");
  for (guint i = first; i < last; i++)
    g_string_append (whole, "0 1 ");

  return chiaro_pdf_add_packed (pdf, g_string_append (whole, "]>>")->str);
}

static int
add_shading (ChiaroPdf *pdf, const GArray *stops, guint first, guint last, ChiaroPass pass)
{
  g_autoptr (GString) out = g_string_new (NULL);
  double              from = STOP (first).offset, to = STOP (last).offset;

  g_string_printf (out, "<</ShadingType 2/ColorSpace%s/Function %d 0 R/Extend[%s %s]/Domain[0 ",
                   chiaro_pdf_get_color_space (pass), add_function (pdf, stops, first, last, pass),
                   from < LEAST_OFFSET ? "true" : "false",
                   to > 1 - LEAST_OFFSET ? "true" : "false");
  chiaro_pdf_append_numbers (out, &(double) { 1 + RUN_OVERLAP / (to - from) }, 1, 6);
  g_string_append (out, "]/Coords[");
  chiaro_pdf_append_numbers (out, (double[]) { from, 0, to + RUN_OVERLAP, 0 }, 4, 7);

  return chiaro_pdf_add_packed (pdf, g_string_append (out, "]>>")->str);
}

GArray *
chiaro_pdf_add_gradient (ChiaroPdf *pdf, const GArray *stops, ChiaroPdfObject kind, ChiaroPass pass)
{
  GArray *runs = g_array_new (FALSE, FALSE, sizeof (ChiaroPdfRun));

  for (guint first = 0; first + 1 < stops->len;)
    {
      guint last = find_end_of_run (stops, first);

      if (last > first)
        {
          ChiaroPdfRun run = { (kind == CHIARO_PDF_FUNCTION ? add_function : add_shading) (
                                   pdf, stops, first, last, pass),
                               STOP (first).offset, STOP (last).offset };

          g_array_append_val (runs, run);
        }
      first = MAX (last, first + 1);
    }

  return runs;
}

static void
add_fraction (GString *data, double fraction, int n_bytes)
{
  guint32 number = (guint32) lround (fraction * ((1 << 8 * n_bytes) - 1));

  while (n_bytes-- > 0)
    g_string_append_c (data, (char) (number >> 8 * n_bytes));
}

/* Poppler halves a triangle until its second corner is close in color to the other two, and fills
 * it with that of the first. So the first should be the one opposite the greatest difference. */
static int
choose_first (const ChiaroVertex corners[3])
{
  float greatest = 0;
  int   first = 0;

  for (int k = 0; k < 3; k++)
    {
      ChiaroLanes gap = chiaro_lanes_abs (corners[(k + 1) % 3].color - corners[(k + 2) % 3].color);
      float       size = fmaxf (gap[0], fmaxf (gap[1], gap[2]));

      first = size > greatest ? k : first;
      greatest = fmaxf (greatest, size);
    }

  return first;
}

int
chiaro_pdf_add_triangles (ChiaroPdf *pdf, const GArray *vertices, ChiaroPass pass)
{
  g_autoptr (GString) entries = g_string_new (NULL);
  g_autoptr (GString) data = g_string_new (NULL);
  ChiaroBox           box = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < vertices->len; i++)
    chiaro_box_add (&box, g_array_index (vertices, ChiaroVertex, i).point);
  box = (ChiaroBox) { floor (box.x0), floor (box.y0), floor (box.x1 + 1), floor (box.y1 + 1) };

  for (guint i = 0; i < vertices->len; i++)
    {
      const ChiaroVertex *corners = &g_array_index (vertices, ChiaroVertex, i - i % 3);
      const ChiaroVertex *vertex = &corners[(i + choose_first (corners)) % 3];

      g_string_append_c (data, 0);
      add_fraction (data, (vertex->point.x - box.x0) / (box.x1 - box.x0), N_BYTES);
      add_fraction (data, (vertex->point.y - box.y0) / (box.y1 - box.y0), N_BYTES);
      for (int k = 0; k < 4; k++)
        if ((k == 3) == (pass == CHIARO_PASS_MASK))
          add_fraction (data, vertex->color[k], 1);
    }

  g_string_printf (entries,
                   "/ShadingType 4/ColorSpace%s/BitsPerFlag 8/BitsPerCoordinate %d"
                   "/BitsPerComponent 8/Decode[",
                   chiaro_pdf_get_color_space (pass), 8 * N_BYTES);
  chiaro_pdf_append_numbers (entries, (double[]) { box.x0, box.x1, box.y0, box.y1 }, 4, 0);
  g_string_append (entries, pass == CHIARO_PASS_MASK ? "0 1]" : "0 1 0 1 0 1]");

  /* Poppler mixes a function's argument exactly, and colors only in steps. */
  if (pass == CHIARO_PASS_MASK)
    g_string_append_printf (
        entries, "/Function %d 0 R",
        chiaro_pdf_add_packed (pdf, "<</FunctionType 2/Domain[0 1]/N 1/C0[0]/C1[1]>>"));

  return chiaro_pdf_add_stream (pdf, entries->str, data);
}
