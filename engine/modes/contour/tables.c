/* Every face has the same slope, so a pixel always spans the same range of heights, and the ramp
 * can be filtered over that range once, in a table. The range is the same in every direction,
 * which keeps a contour's color constant, and stops at the outline and at the piece's depth, since
 * the pixel shows nothing beyond those.
 *
 * A skew makes the range differ between faces. The table is then filtered for the least, and other
 * faces take the mean of several taps, side by side. */
#include "modes/contour/tables.h"

#include "color/tabulate.h"

/* Derived: interpolating this many entries for each device pixel of height misses the filtered
 * ramp by at most 1/64 of a hard stop's contrast, and by far less elsewhere. */
#define ENTRIES_PER_PIXEL 16

/* Chosen: 32 MB. Only at great magnification do the tables get coarser for it. */
#define MAX_ENTRIES 2e6

#define CHUNK 64

/* Above this, the entries no longer change. */
static double
table_height (const ChiaroHeightMapping *mapping, int piece, double footprint)
{
  return MIN (mapping->pieces[piece].depth,
              chiaro_height_mapping_get_top (mapping, piece) + footprint);
}

/* Outward roofs are mostly alike. */
static gboolean
repeats_last (const ChiaroHeightMapping *mapping, int piece)
{
  const ChiaroMappedPiece *own = &mapping->pieces[piece];

  return piece > 0 && own->is_outward && own[-1].is_outward && own->width == own[-1].width &&
         own->depth == own[-1].depth;
}

typedef struct
{
  const ChiaroHeightMapping *mapping;
  double                     footprint;
} Filling;

static ChiaroHeightTables *
make_tables (const ChiaroHeightMapping *mapping,
             const ChiaroShaderContext *context,
             ChiaroEntryFunc            get_entry,
             const ChiaroFish          *fish)
{
  double footprint = 1 / (context->scale * (1 + chiaro_height_mapping_get_skew (mapping)));
  g_autofree ChiaroTableRange *ranges = g_new0 (ChiaroTableRange, mapping->n_pieces + 1);
  ChiaroHeightTables tables = { chiaro_color_kernels (), (float) footprint, mapping->n_pieces,
                                NULL };
  double             total_height = 0, density;

  for (int i = 0; i < mapping->n_pieces; i++)
    {
      ranges[i].to = repeats_last (mapping, i) ? 0 : table_height (mapping, i, footprint);
      total_height += ranges[i].to;
    }
  density = MIN (ENTRIES_PER_PIXEL / footprint, MAX_ENTRIES / total_height);
  for (int i = 0; i < mapping->n_pieces; i++)
    ranges[i].n_steps = repeats_last (mapping, i) ? 0 : (int) (ranges[i].to * density) + 1;

  tables.pieces =
      chiaro_color_tables_new (ranges, mapping->n_pieces, get_entry,
                               &(Filling) { mapping, footprint }, fish, context->n_threads);
  return g_memdup2 (&tables, sizeof tables);
}

static ChiaroLanes
get_color (int piece, double height, gconstpointer data)
{
  const Filling *self = data;
  ChiaroLanes    color;

  chiaro_height_mapping_mean_color (
      self->mapping, piece, MAX (height - self->footprint / 2, 0),
      MIN (height + self->footprint / 2, self->mapping->pieces[piece].depth), (float *) &color);
  return color;
}

gpointer
chiaro_tables_of_colors (gconstpointer paint, const ChiaroShaderContext *context)
{
  const ChiaroHeightMapping *mapping = paint;
  const Babl                *format = chiaro_ramp_filter_get_format (mapping->filter);

  return make_tables (mapping, context, get_color,
                      mapping->settings.output == CHIARO_OUTPUT_HEIGHT
                          ? NULL
                          : chiaro_fish (format, context->format));
}

static double
slope_near (const ChiaroHeightMapping *mapping, int piece, double height, double range)
{
  double depth = mapping->pieces[piece].depth;

  height = CLAMP (height, 0, depth);
  return chiaro_height_mapping_mean_slope (mapping, piece, MAX (height - range / 2, 0),
                                           MIN (height + range / 2, depth));
}

static ChiaroLanes
get_slope (int piece, double height, gconstpointer data)
{
  const Filling *self = data;
  double         tap = self->footprint / CHIARO_SLOPE_TAPS;
  double         slope = slope_near (self->mapping, piece, height, tap), variation = 0;

  for (int side = -1; side <= 1; side += 2)
    variation +=
        fabs (atan (slope_near (self->mapping, piece, height + side * self->footprint / 2, tap)) -
              atan (slope));

  return (ChiaroLanes) { (float) slope, (float) variation,
                         self->mapping->settings.hollows > 0
                             ? (float) chiaro_height_mapping_get_elevation (self->mapping, piece,
                                                                            height)
                             : 0 };
}

ChiaroHeightTables *
chiaro_tables_of_slopes (const ChiaroHeightMapping *mapping, const ChiaroShaderContext *context)
{
  return make_tables (mapping, context, get_slope, NULL);
}

void
chiaro_tables_free (ChiaroHeightTables *tables)
{
  if (tables)
    g_free (tables->pieces);
  g_free (tables);
}

static void
average_taps (const ChiaroHeightTables *tables,
              const ChiaroSpan         *span,
              int                       first,
              int                       n,
              ChiaroLanes              *sums)
{
  const ChiaroColorTable *piece = &tables->pieces[span->group % tables->n_pieces];
  int                     n_taps = 1 + span->group / tables->n_pieces;
  ChiaroLanes             tap[CHUNK];

  memset (sums, 0, n * sizeof *sums);
  for (int k = 0; k < n_taps; k++)
    {
      float height = span->start[0] + tables->footprint * (float) (2 * k + 1 - n_taps) / 2;

      tables->kernels->look_up (piece, height, span->step[0], span->skip + first, n, (float *) tap);
      for (int i = 0; i < n; i++)
        sums[i] += tap[i];
    }
  for (int i = 0; i < n; i++)
    sums[i] /= (float) n_taps;
}

void
chiaro_tables_shade (gconstpointer prepared, const ChiaroSpan *span, float *rgba)
{
  const ChiaroHeightTables *tables = prepared;
  int                       n = span->n_pixels;

  if (span->group < tables->n_pieces)
    tables->kernels->look_up (&tables->pieces[span->group], span->start[0], span->step[0],
                              span->skip, n, rgba);
  else
    for (int done = 0; done < n; done += CHUNK)
      average_taps (tables, span, done, MIN (CHUNK, n - done), (ChiaroLanes *) rgba + done);
}

const ChiaroShader chiaro_contour_shader = { chiaro_tables_of_colors, chiaro_tables_shade, NULL,
                                             (GDestroyNotify) chiaro_tables_free,
                                             (GDestroyNotify) chiaro_height_mapping_free };
