/* From height to color, through a table for each piece.
 *
 * Every face has the same slope, so a pixel always spans the same range of heights, and the ramp
 * can be filtered over that range once, in the table. The range is the same in every direction,
 * which keeps a contour's color constant, and stops at the outline and at the piece's depth, since
 * the pixel shows nothing beyond those.
 */
#include "contour/shader.h"

#include "color/ramp-filter.h"
#include "raster/kernels.h"

/* Derived: interpolating this many entries for each device pixel of height misses the filtered
 * ramp by at most 1/64 of a hard stop's contrast, and by far less elsewhere. */
#define ENTRIES_PER_PIXEL 16

/* Chosen: 32 MB. Only at great magnification do the tables get coarser for it. */
#define MAX_ENTRIES 2e6

/* In px. A narrower gradient is invisible, and dividing by its width would overflow. */
#define NARROWEST 1e-6

typedef struct
{
  double depth;
  double width; /* the height at which the ramp ends */
} Piece;

typedef struct
{
  ChiaroRampFilter *filter;
  gboolean          reverse;
  guint             n_pieces;
  Piece             pieces[];
} Paint;

typedef struct
{
  ChiaroColorTable table;
  float            density; /* entries for each unit of height */
} PieceTable;

typedef struct
{
  const ChiaroKernels *kernels;
  float               *colors;
  PieceTable           pieces[];
} Tables;

gpointer
chiaro_contour_paint_new (const ChiaroScene *scene, const double *depths, guint n_pieces)
{
  const ChiaroContourSettings *settings = &scene->settings.contour;
  Paint                       *paint = g_malloc (sizeof *paint + n_pieces * sizeof (Piece));
  double                       deepest = 0;

  paint->filter = chiaro_ramp_filter_new (scene->contour_gradient, scene->settings.blend_space);
  paint->reverse = settings->reverse;
  paint->n_pieces = n_pieces;

  for (guint i = 0; i < n_pieces; i++)
    deepest = MAX (deepest, depths[i]);
  for (guint i = 0; i < n_pieces; i++)
    {
      double fitted = settings->fit == CHIARO_FIT_SHAPE ? depths[i] : deepest;
      double width = settings->width > 0 ? settings->width : fitted;

      paint->pieces[i] = (Piece) { MAX (depths[i], NARROWEST), MAX (width, NARROWEST) };
    }

  return paint;
}

static void
free_paint (gpointer paint)
{
  chiaro_ramp_filter_free (((Paint *) paint)->filter);
  g_free (paint);
}

/* The height above which the color no longer changes. */
static double
table_height (Piece piece, double footprint)
{
  return MIN (piece.depth, piece.width + footprint);
}

static void
fill_table (const Paint *paint, Piece piece, double footprint, int last, float *colors)
{
  for (int i = 0; i <= last + 1; i++)
    {
      double height = table_height (piece, footprint) * MIN (i, last) / last;
      double from = MAX (height - footprint / 2, 0) / piece.width;
      double to = MIN (height + footprint / 2, piece.depth) / piece.width;

      chiaro_ramp_filter_mean (paint->filter, paint->reverse ? 1 - from : from,
                               paint->reverse ? 1 - to : to, colors + 4 * (gsize) i);
    }
}

static gpointer
prepare (gconstpointer data, const ChiaroShading *shading)
{
  const Paint      *paint = data;
  double            footprint = 1 / shading->scale;
  Tables           *tables = g_malloc (sizeof *tables + paint->n_pieces * sizeof (PieceTable));
  g_autofree float *means = NULL;
  double            total_height = 0, density;
  gsize             n_entries = 0;

  for (guint i = 0; i < paint->n_pieces; i++)
    total_height += table_height (paint->pieces[i], footprint);
  density = MIN (ENTRIES_PER_PIXEL * shading->scale, MAX_ENTRIES / total_height);

  /* A table's ends take up to three entries more. */
  means = g_new (float, 4 * ((gsize) (total_height * density) + 3 * (gsize) paint->n_pieces + 1));
  tables->colors =
      g_new (float, 4 * ((gsize) (total_height * density) + 3 * (gsize) paint->n_pieces + 1));
  tables->kernels = chiaro_kernels ();

  for (guint i = 0; i < paint->n_pieces; i++)
    {
      double height = table_height (paint->pieces[i], footprint);
      int    last = (int) (height * density) + 1;

      fill_table (paint, paint->pieces[i], footprint, last, means + 4 * n_entries);
      tables->pieces[i] = (PieceTable) { { tables->colors + 4 * n_entries, (float) last },
                                         (float) (last / height) };
      n_entries += last + 2;
    }

  babl_process (babl_fish (chiaro_ramp_filter_get_format (paint->filter), shading->format), means,
                tables->colors, (long) n_entries);

  return tables;
}

static void
free_tables (gpointer tables)
{
  g_free (((Tables *) tables)->colors);
  g_free (tables);
}

static void
shade (gconstpointer prepared, const ChiaroSpan *span, float *rgba)
{
  const Tables     *tables = prepared;
  const PieceTable *piece = &tables->pieces[span->group];

  tables->kernels->look_up (&piece->table, span->start[0] * piece->density,
                            span->step[0] * piece->density, span->skip, span->n_pixels, rgba);
}

const ChiaroShader chiaro_contour_shader = { prepare, shade, NULL, free_tables, free_paint };
