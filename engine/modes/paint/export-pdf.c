/* PDF knows no repeats, so each run of each turn of the gradient is a shading of its own. They are
 * painted in order, which is also PDF's rule for circles that overlap. Each reaches a little under
 * the next, so that no crack opens where viewers draw circles as polygons. */
#include "modes/paint/export-gradient.h"

/* MuPDF cuts circles into triangles, and may drop a pixel between two. So a round gradient lies on
 * a copy of itself that is moved by this transform. */
#define NUDGE "1 0 0 1 0.013 0.007 cm\n"

typedef struct
{
  int      function;
  double   from, to; /* positions */
  gboolean mirrors;
} Band;

/* A hard stop at an end is followed by a band of its outer color, which is then extended. */
static void
add_padding (ChiaroPdf *pdf, const ChiaroArtwork *artwork, ChiaroPass pass, GArray *runs)
{
  const ChiaroGradientServer *gradient = chiaro_artwork_get_gradient (artwork);
  const GArray               *stops = artwork->gradients->pdata[0];
  const ChiaroStop           *first = &g_array_index (stops, ChiaroStop, 0);

  for (int end = 0; end < 2; end++)
    {
      const ChiaroStop  *outer = end ? first + stops->len - 1 : first;
      g_autoptr (GArray) plain = g_array_new (FALSE, FALSE, sizeof (ChiaroStop));
      g_autoptr (GArray) one = NULL;
      ChiaroPdfRun       run = { .from = 2 * end - 1, .to = 2 * end };

      if (outer[end ? -1 : 1].offset != outer->offset || ! gradient->extends[end] ||
          run.to <= gradient->low || run.from >= gradient->high)
        continue;

      g_array_append_vals (plain, (ChiaroStop[]) { { outer->color, 0 }, { outer->color, 1 } }, 2);
      one = chiaro_pdf_add_gradient (pdf, plain, CHIARO_PDF_FUNCTION, pass);
      run.object = g_array_index (one, ChiaroPdfRun, 0).object;
      g_array_insert_val (runs, end ? runs->len : 0, run);
    }
}

/* A padded gradient has just one turn. */
static GArray *
list_bands (const ChiaroGradientServer *gradient, const GArray *runs)
{
  GArray  *bands = g_array_new (FALSE, FALSE, sizeof (Band));
  gboolean pads = gradient->spread == CHIARO_SPREAD_PAD;
  double   first = pads ? 0 : floor (gradient->low), end = pads ? 1 : ceil (gradient->high);

  for (int count = 0; count < end - first; count++)
    for (guint i = 0; i < runs->len; i++)
      {
        double       turn = first + count;
        gboolean     mirrors = gradient->spread == CHIARO_SPREAD_REFLECT && fmod (turn, 2) != 0;
        ChiaroPdfRun run = g_array_index (runs, ChiaroPdfRun, mirrors ? runs->len - 1 - i : i);
        Band         band = { run.object, turn + (mirrors ? 1 - run.to : run.from),
                              turn + (mirrors ? 1 - run.from : run.to), mirrors };

        if (pads || (band.to > gradient->low && band.from < gradient->high))
          g_array_append_val (bands, band);
      }

  return bands;
}

/* A function is clamped to its own domain, so the shading's may pass that. */
static int
add_shading (ChiaroPdf                  *pdf,
             const ChiaroGradientServer *gradient,
             Band                        band,
             const gboolean              is_outer[2],
             ChiaroPass                  pass)
{
  g_autoptr (GString) out = g_string_new (NULL);
  double              growth = gradient->radii[1] - gradient->radii[0];
  double              overlap =
      CHIARO_OVERLAP /
      (chiaro_point_distance (gradient->points[0], gradient->points[1]) + fabs (growth));
  double ends[] = { band.from,
                    band.to + (is_outer[1] ? 0 : MIN (overlap, (band.to - band.from) / 4)) };

  if (gradient->spread == CHIARO_SPREAD_PAD && ! gradient->extends[1])
    ends[1] = MIN (ends[1], 1);
  if (growth != 0)
    ends[growth < 0] = growth < 0 ? MIN (ends[1], -gradient->radii[0] / growth)
                                  : MAX (ends[0], -gradient->radii[0] / growth);

  g_string_printf (out, "<</ShadingType %d/ColorSpace%s/Function %d 0 R/Extend[%s %s]/Domain[",
                   gradient->is_round ? 3 : 2, chiaro_pdf_get_color_space (pass), band.function,
                   is_outer[0] && gradient->extends[0] ? "true" : "false",
                   is_outer[1] && gradient->extends[1] ? "true" : "false");
  for (int i = 0; i < 2; i++)
    {
      double share = (ends[i] - band.from) / (band.to - band.from);

      chiaro_pdf_append_numbers (out, &(double) { band.mirrors ? 1 - share : share }, 1,
                                 CHIARO_GRADIENT_DECIMALS);
    }

  g_string_append (out, "]/Coords[");
  for (int i = 0; i < 2; i++)
    {
      ChiaroPoint p = chiaro_point_mix (gradient->points[0], gradient->points[1], ends[i]);

      chiaro_pdf_append_numbers (
          out, (double[]) { p.x, p.y, MAX (gradient->radii[0] + growth * ends[i], 0) },
          gradient->is_round ? 3 : 2, CHIARO_GRADIENT_DECIMALS);
    }

  return chiaro_pdf_add_packed (pdf, g_string_append (out, "]>>")->str);
}

void
chiaro_gradient_server_append_pdf (ChiaroPdf           *pdf,
                                   const ChiaroArtwork *artwork,
                                   ChiaroPass           pass,
                                   GString             *out,
                                   GString             *shadings)
{
  const ChiaroGradientServer *gradient = chiaro_artwork_get_gradient (artwork);
  g_autoptr (GArray)          runs =
      chiaro_pdf_add_gradient (pdf, artwork->gradients->pdata[0], CHIARO_PDF_FUNCTION, pass);
  g_autoptr (GArray)  bands = NULL;
  g_autoptr (GString) operators = g_string_new (NULL);

  if (gradient->spread == CHIARO_SPREAD_PAD)
    add_padding (pdf, artwork, pass, runs);
  bands = list_bands (gradient, runs);

  g_string_append (out, "q\n");
  chiaro_pdf_append_numbers (out, (const double *) &gradient->transform, 6,
                             CHIARO_GRADIENT_DECIMALS);
  g_string_append (out, "cm\n");
  for (guint i = 0; i < bands->len; i++)
    {
      int object = add_shading (pdf, gradient, g_array_index (bands, Band, i),
                                (gboolean[]) { i == 0, i + 1 == bands->len }, pass);

      g_string_append_printf (shadings, "/S%d %d 0 R\n", object, object);
      g_string_append_printf (operators, "/S%d sh\n", object);
    }
  if (gradient->is_round)
    g_string_append_printf (out, "q\n" NUDGE "%sQ\n", operators->str);
  g_string_append_printf (out, "%sQ\n", operators->str);
}
