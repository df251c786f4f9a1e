/* Every face has the same slope, so a pixel always spans the same range of heights, and the ramp
 * can be filtered over that range once, in a table. The range is the same in every direction,
 * which keeps a contour's color constant, and stops at the outline and at the piece's depth, since
 * the pixel shows nothing beyond those.
 *
 * A skew makes the range differ between faces. The table is then filtered for the least, and other
 * faces take the mean of several taps, side by side. */
#include "modes/contour/tables.h"

#include "base/lanes.h"
#include "base/parallel.h"
#include "color/fish.h"

/* Derived: interpolating this many entries for each device pixel of height misses the filtered
 * ramp by at most 1/64 of a hard stop's contrast, and by far less elsewhere. */
#define ENTRIES_PER_PIXEL 16

/* Chosen: 32 MB. Only at great magnification do the tables get coarser for it. */
#define MAX_ENTRIES 2e6

#define CHUNK 64

/* Entries in one item of work. */
#define STRETCH 2048

typedef void (*EntryFunc) (const ChiaroHeightMapping *mapping,
                           int                        piece,
                           double                     height,
                           double                     footprint,
                           float                      entry[4]);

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
  const ChiaroHeightTables  *tables;
  double                     footprint;
  EntryFunc                  fill;
} Filling;

static void
fill_stretch (int number, int worker, gpointer data)
{
  const Filling *self = data;
  const float   *start = self->tables->entries + (gsize) 4 * STRETCH * number;

  for (int i = 0; i < self->tables->n_pieces; i++)
    {
      const ChiaroColorTable *table = &self->tables->pieces[i].table;
      int                     last = (int) table->last, first = (int) ((start - table->colors) / 4);

      for (int k = MAX (first, 0);
           k < MIN (first + STRETCH, last + 2) && ! repeats_last (self->mapping, i); k++)
        self->fill (self->mapping, i,
                    table_height (self->mapping, i, self->footprint) * MIN (k, last) / last,
                    self->footprint, (float *) table->colors + 4 * (gsize) k);
    }
}

static ChiaroHeightTables *
make_tables (const ChiaroHeightMapping *mapping,
             const ChiaroShaderContext *context,
             EntryFunc                  fill,
             gsize                     *n_entries)
{
  double footprint = 1 / (context->scale * (1 + chiaro_height_mapping_get_skew (mapping)));
  ChiaroHeightTables *tables =
      g_malloc (sizeof *tables + mapping->n_pieces * sizeof *tables->pieces);
  double total_height = 0, density;

  for (int i = 0; i < mapping->n_pieces; i++)
    total_height += repeats_last (mapping, i) ? 0 : table_height (mapping, i, footprint);
  density = MIN (ENTRIES_PER_PIXEL / footprint, MAX_ENTRIES / total_height);

  /* A table's ends take up to three entries more. */
  tables->entries =
      g_new (float, 4 * ((gsize) (total_height * density) + 3 * (gsize) mapping->n_pieces + 1));
  tables->footprint = (float) footprint;
  tables->kernels = chiaro_kernels ();
  tables->n_pieces = mapping->n_pieces;

  *n_entries = 0;
  for (int i = 0; i < mapping->n_pieces; i++)
    {
      double height = table_height (mapping, i, footprint);
      int    last = (int) (height * density) + 1;
      float *entries = tables->entries + 4 * *n_entries;

      if (repeats_last (mapping, i))
        {
          tables->pieces[i] = tables->pieces[i - 1];
          continue;
        }

      tables->pieces[i] = (ChiaroPieceTable) { { entries, (float) last }, (float) (last / height) };
      *n_entries += last + 2;
    }
  chiaro_parallel_for ((int) (*n_entries / STRETCH) + 1, context->n_threads, fill_stretch,
                       &(Filling) { mapping, tables, footprint, fill }, NULL, NULL);

  return tables;
}

static void
fill_color (const ChiaroHeightMapping *mapping,
            int                        piece,
            double                     height,
            double                     footprint,
            float                      entry[4])
{
  chiaro_height_mapping_mean_color (mapping, piece, MAX (height - footprint / 2, 0),
                                    MIN (height + footprint / 2, mapping->pieces[piece].depth),
                                    entry);
}

ChiaroHeightTables *
chiaro_tables_of_colors (const ChiaroHeightMapping *mapping, const ChiaroShaderContext *context)
{
  gsize               n_entries;
  ChiaroHeightTables *tables = make_tables (mapping, context, fill_color, &n_entries);

  if (mapping->settings.output != CHIARO_OUTPUT_HEIGHT)
    {
      g_autofree float *means = g_memdup2 (tables->entries, 4 * n_entries * sizeof (float));

      chiaro_fish_process (
          chiaro_fish (chiaro_ramp_filter_get_format (mapping->filter), context->format), means,
          tables->entries, (long) n_entries);
    }

  return tables;
}

static double
slope_near (const ChiaroHeightMapping *mapping, int piece, double height, double range)
{
  double depth = mapping->pieces[piece].depth;

  height = CLAMP (height, 0, depth);
  return chiaro_height_mapping_mean_slope (mapping, piece, MAX (height - range / 2, 0),
                                           MIN (height + range / 2, depth));
}

static void
fill_slope (const ChiaroHeightMapping *mapping,
            int                        piece,
            double                     height,
            double                     footprint,
            float                      entry[4])
{
  double slope = slope_near (mapping, piece, height, footprint / CHIARO_SLOPE_TAPS);
  double variation = 0;

  for (int side = -1; side <= 1; side += 2)
    variation += fabs (atan (slope_near (mapping, piece, height + side * footprint / 2,
                                         footprint / CHIARO_SLOPE_TAPS)) -
                       atan (slope));

  *(ChiaroLanes *) entry = (ChiaroLanes) { (float) slope, (float) variation };
}

ChiaroHeightTables *
chiaro_tables_of_slopes (const ChiaroHeightMapping *mapping, const ChiaroShaderContext *context)
{
  gsize n_entries;

  return make_tables (mapping, context, fill_slope, &n_entries);
}

void
chiaro_tables_free (ChiaroHeightTables *tables)
{
  if (tables)
    g_free (tables->entries);
  g_free (tables);
}

static void
average_taps (const ChiaroHeightTables *tables,
              const ChiaroSpan         *span,
              int                       first,
              int                       n,
              ChiaroLanes              *sums)
{
  const ChiaroPieceTable *piece = &tables->pieces[span->group % tables->n_pieces];
  int                     n_taps = 1 + span->group / tables->n_pieces;
  ChiaroLanes             tap[CHUNK];

  memset (sums, 0, n * sizeof *sums);
  for (int k = 0; k < n_taps; k++)
    {
      float height = span->start[0] + tables->footprint * (float) (2 * k + 1 - n_taps) / 2;

      tables->kernels->look_up (&piece->table, height * piece->density,
                                span->step[0] * piece->density, span->skip + first, n,
                                (float *) tap);
      for (int i = 0; i < n; i++)
        sums[i] += tap[i];
    }
  for (int i = 0; i < n; i++)
    sums[i] /= (float) n_taps;
}

void
chiaro_tables_look_up (const ChiaroHeightTables *tables,
                       const ChiaroSpan         *span,
                       int                       first,
                       int                       n,
                       float                    *rgba)
{
  if (span->group < tables->n_pieces)
    {
      const ChiaroPieceTable *piece = &tables->pieces[span->group];

      tables->kernels->look_up (&piece->table, span->start[0] * piece->density,
                                span->step[0] * piece->density, span->skip + first, n, rgba);
      return;
    }

  for (int done = 0; done < n; done += CHUNK)
    average_taps (tables, span, first + done, MIN (CHUNK, n - done), (ChiaroLanes *) rgba + done);
}
