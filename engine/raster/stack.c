/* Sheets that adjoin form a tier, and are added up. Tiers are laid over each other. */
#include "raster/stack.h"

#include "base/lanes.h"
#include "geometry/matrix.h"
#include "raster/kernels.h"

/* With this many sheets in a band, each is summed for several rows before the next, up to so many
 * pixels. Measured: their facets otherwise push each other out of the cache. */
#define MANY_SHEETS 32
#define MAX_SUMMED  65536

/* A sheet that touches the band, and its parts that do. */
typedef struct
{
  const ChiaroDeviceSheet *device;
  guint                    tier;
  int                      part;
  ChiaroNear               near;
  ChiaroExcerpt           *excerpt; /* made when first needed */
} Active;

typedef struct
{
  ChiaroStrip strip;
  float      *coverage;
} Sum;

struct ChiaroStack
{
  const ChiaroDeviceSheet *sheets;
  guint                    n_sheets;
  ChiaroScanline           line;
  GArray                  *actives; /* the first `n_active` are in use */
  guint                    n_active;
  ChiaroStrip              tier, all;
  ChiaroRows               band, summed;
  GArray                  *sums;        /* a Sum for each row of `summed`, and perhaps more */
  Sum                      part;        /* of a field; made when first needed */
  guint                    next_active; /* the first of the next part */
  int                      part_row;
  float                   *coverage;
  float                   *tier_coverage; /* NULL unless coverage is tracked */
};

ChiaroStack *
chiaro_stack_new (const ChiaroDeviceSheet *sheets, guint n_sheets, int x, int width)
{
  ChiaroStack *stack = g_new (ChiaroStack, 1);
  gsize        n_floats = 4 * (gsize) width;

  *stack = (ChiaroStack) {
    .sheets = sheets,
    .n_sheets = n_sheets,
    .actives = g_array_new (FALSE, TRUE, sizeof (Active)),
    .sums = g_array_new (FALSE, FALSE, sizeof (Sum)),
    .tier.rgba = g_new (float, n_floats),
    .coverage = g_new0 (float, width),
    .all.rgba = g_new (float, n_floats),
  };
  chiaro_scanline_init (&stack->line, x, width);

  return stack;
}

void
chiaro_stack_free (ChiaroStack *stack)
{
  for (guint i = 0; i < stack->actives->len; i++)
    {
      Active *active = &g_array_index (stack->actives, Active, i);

      for (int part = 0; part < CHIARO_N_PARTS; part++)
        g_array_unref (active->near.parts[part]);
      chiaro_culler_clear (&active->near.culler);
      if (active->excerpt)
        chiaro_excerpt_clear (active->excerpt);
      g_free (active->excerpt);
    }
  for (guint i = 0; i < stack->sums->len; i++)
    {
      g_free (g_array_index (stack->sums, Sum, i).strip.rgba);
      g_free (g_array_index (stack->sums, Sum, i).coverage);
    }
  g_array_unref (stack->actives);
  g_array_unref (stack->sums);
  g_free (stack->part.strip.rgba);
  g_free (stack->part.coverage);
  chiaro_scanline_clear (&stack->line);
  g_free (stack->tier.rgba);
  g_free (stack->all.rgba);
  g_free (stack->coverage);
  g_free (stack->tier_coverage);
  g_free (stack);
}

static void
select_parts (ChiaroNear *near, const ChiaroDeviceSheet *device, ChiaroRect band)
{
  ChiaroRows rows = { band.y, band.y + band.height };
  ChiaroPart facets;

  for (ChiaroPart part = 0; part < CHIARO_N_PARTS; part++)
    if (part != CHIARO_PART_FACETS && part != CHIARO_PART_TOUCHING)
      chiaro_row_index_select (&device->rows[part], rows, near->parts[part]);

  facets = near->parts[CHIARO_PART_CREASES]->len > 0 ? CHIARO_PART_TOUCHING : CHIARO_PART_FACETS;
  chiaro_row_index_select (&device->rows[facets], rows, near->parts[facets]);
  near->culler.facets = NULL;
  if (facets == CHIARO_PART_TOUCHING)
    chiaro_culler_select (&near->culler, device->points, device->facets, near->parts[facets], band);
}

void
chiaro_stack_select (ChiaroStack *stack, ChiaroRows band)
{
  const ChiaroCoverage *row = &stack->line.coverage;
  ChiaroBox             box = { row->x, band.first, row->x + row->width, band.end };
  ChiaroRect            rect = { row->x, band.first, row->width, band.end - band.first };
  guint                 tier = 0;

  stack->n_active = 0;
  stack->band = band;
  stack->summed = (ChiaroRows) { 0, 0 };
  for (const ChiaroDeviceSheet *device = stack->sheets; device < stack->sheets + stack->n_sheets;
       device++)
    {
      Active *active;

      tier += ! device->sheet->adjoins;
      if (! chiaro_boxes_overlap (device->box, box))
        continue;

      g_array_set_size (stack->actives, MAX (stack->actives->len, stack->n_active + 1));
      active = &g_array_index (stack->actives, Active, stack->n_active++);
      active->device = device;
      active->tier = tier;
      active->part = device->sheet->part;
      for (int part = 0; part < CHIARO_N_PARTS && ! active->near.parts[part]; part++)
        active->near.parts[part] = g_array_new (FALSE, FALSE, sizeof (int));

      if (device->sheet->builder)
        {
          if (! active->excerpt)
            active->excerpt = g_new0 (ChiaroExcerpt, 1);
          chiaro_excerpt_build (active->excerpt, device, rect, active->near.parts[0]);
          active->device = &active->excerpt->device;
        }
      select_parts (&active->near, active->device, rect);
    }
}

/* Outlines that should only touch can overlap by a hair, so alpha is kept from passing 1. */
static void
add (ChiaroStrip *sum, const ChiaroScanline *line)
{
  ChiaroLanes       *pixels = (ChiaroLanes *) sum->rgba;
  const ChiaroLanes *more = (const ChiaroLanes *) line->rgba;

  if (line->first < line->end)
    chiaro_strip_widen (sum, line->first, line->end);
  for (int i = 0; i < line->coverage.n_runs; i++)
    for (int x = line->coverage.runs[i].first, end = line->coverage.runs[i].end; x < end; x++)
      {
        pixels[x] += more[x];
        if (pixels[x][3] > 1)
          pixels[x] /= pixels[x][3];
      }
}

static void
lay_over (ChiaroStrip *below, ChiaroStrip above)
{
  if (above.first == above.end)
    return;

  chiaro_strip_widen (below, above.first, above.end);
  chiaro_kernels ()->over (above.rgba + 4 * (gsize) above.first, above.end - above.first,
                           below->rgba + 4 * (gsize) above.first);
}

const float *
chiaro_stack_track_coverage (ChiaroStack *stack)
{
  stack->tier_coverage = g_new0 (float, stack->line.coverage.width);
  return stack->coverage;
}

static ChiaroStrip
cover_tier (ChiaroStack *stack, ChiaroStrip tier)
{
  for (int x = tier.first; stack->tier_coverage && x < tier.end; x++)
    {
      float share = MIN (stack->tier_coverage[x], 1);

      stack->coverage[x] = share + stack->coverage[x] * (1 - share);
      stack->tier_coverage[x] = 0;
    }

  return tier;
}

static void
draw_sheet (ChiaroStack *stack, const Active *active, int y)
{
  const ChiaroCoverage *row = &stack->line.coverage;

  chiaro_scanline_draw (&stack->line, active->device, &active->near, y);
  for (int i = 0; stack->tier_coverage && i < row->n_runs; i++)
    for (int x = row->runs[i].first; x < row->runs[i].end; x++)
      stack->tier_coverage[x] += row->runs[i].coverage;
}

static ChiaroStrip
draw_tier (ChiaroStack *stack, const Active *actives, guint n, int y)
{
  if (n == 1)
    {
      draw_sheet (stack, actives, y);
      chiaro_scanline_erase_gaps (&stack->line);
      return cover_tier (stack,
                         (ChiaroStrip) { stack->line.rgba, stack->line.first, stack->line.end });
    }

  stack->tier.first = stack->tier.end = 0;
  for (guint i = 0; i < n; i++)
    {
      draw_sheet (stack, &actives[i], y);
      add (&stack->tier, &stack->line);
    }

  return cover_tier (stack, stack->tier);
}

ChiaroStrip
chiaro_stack_draw (ChiaroStack *stack, int y)
{
  const Active *actives = (const Active *) stack->actives->data;
  guint         n = stack->n_active;

  if (stack->tier_coverage)
    memset (stack->coverage, 0, stack->line.coverage.width * sizeof (float));
  if (n == 0)
    return (ChiaroStrip) { stack->line.rgba, 0, 0 };
  if (actives[0].tier == actives[n - 1].tier)
    return draw_tier (stack, actives, n, y);

  stack->all.first = stack->all.end = 0;
  for (guint first = 0, end = 0; first < n; first = end)
    {
      while (end < n && actives[end].tier == actives[first].tier)
        end++;
      lay_over (&stack->all, draw_tier (stack, actives + first, end - first, y));
    }

  return stack->all;
}

static void
add_to_sum (Sum *sum, const ChiaroScanline *line)
{
  const ChiaroLanes *pixels = (const ChiaroLanes *) line->rgba;
  ChiaroLanes       *sums = (ChiaroLanes *) sum->strip.rgba;
  float             *coverage = sum->coverage;

  if (line->coverage.n_runs > 0)
    chiaro_strip_widen (&sum->strip, line->first, line->end);
  for (int k = 0; k < line->coverage.n_runs; k++)
    {
      ChiaroRun run = line->coverage.runs[k];

      for (int x = run.first; x < run.end; x++)
        {
          sums[x] += pixels[x];
          coverage[x] += run.coverage;
        }
    }
}

static Sum
make_sum (gsize width)
{
  return (Sum) { { g_new (float, 4 * width), 0, 0 }, g_new0 (float, width) };
}

static void
erase_sum (Sum *sum)
{
  memset (sum->coverage + sum->strip.first, 0,
          (sum->strip.end - sum->strip.first) * sizeof (float));
  sum->strip.first = sum->strip.end = 0;
}

static gboolean
is_in_part (const ChiaroStack *stack, guint active, int part)
{
  return active < stack->n_active && g_array_index (stack->actives, Active, active).part == part;
}

static void
sum_rows (ChiaroStack *stack, ChiaroRows rows)
{
  gsize width = stack->line.coverage.width;
  Sum  *sums;

  while ((int) stack->sums->len < rows.end - rows.first)
    g_array_append_vals (stack->sums, (Sum[]) { make_sum (width) }, 1);
  sums = (Sum *) stack->sums->data;
  for (Sum *sum = sums; sum < sums + (rows.end - rows.first); sum++)
    erase_sum (sum);

  for (guint i = 0; is_in_part (stack, i, 0); i++)
    for (int y = rows.first; y < rows.end; y++)
      {
        const Active *active = &g_array_index (stack->actives, Active, i);

        chiaro_scanline_draw (&stack->line, active->device, &active->near, y);
        add_to_sum (&sums[y - rows.first], &stack->line);
      }
  stack->summed = rows;
}

static gboolean
sum_next_part (gpointer data, ChiaroFieldPart *part)
{
  ChiaroStack  *stack = data;
  const Active *actives = (const Active *) stack->actives->data;

  while (is_in_part (stack, stack->next_active, 0))
    stack->next_active++;
  if (stack->next_active == stack->n_active)
    return FALSE;

  if (! stack->part.coverage)
    stack->part = make_sum (stack->line.coverage.width);
  erase_sum (&stack->part);

  for (part->number = actives[stack->next_active].part;
       is_in_part (stack, stack->next_active, part->number); stack->next_active++)
    {
      const Active *active = &actives[stack->next_active];

      chiaro_scanline_draw (&stack->line, active->device, &active->near, stack->part_row);
      add_to_sum (&stack->part, &stack->line);
    }
  part->sum = stack->part.strip;
  part->coverage = stack->part.coverage;

  return TRUE;
}

ChiaroFieldRow
chiaro_stack_sum (ChiaroStack *stack, int y)
{
  int          width = stack->line.coverage.width;
  int          n_rows = stack->n_active >= MANY_SHEETS ? MAX (MAX_SUMMED / width, 1) : 1;
  ChiaroMatrix inverse =
      stack->n_sheets > 0 ? chiaro_matrix_invert (stack->sheets->transform) : (ChiaroMatrix) { 0 };
  ChiaroPoint center = { 0.5, y + 0.5 };
  const Sum  *sum;

  if (! chiaro_rows_contain (stack->summed, y))
    sum_rows (stack, (ChiaroRows) { y, MIN (y + n_rows, stack->band.end) });
  sum = &g_array_index (stack->sums, Sum, y - stack->summed.first);
  stack->next_active = 0;
  stack->part_row = y;

  return (ChiaroFieldRow) { sum->strip,
                            sum->coverage,
                            width,
                            sum_next_part,
                            stack,
                            chiaro_point_transform (center, &inverse),
                            { inverse.xx, inverse.yx },
                            stack->line.coverage.x };
}
