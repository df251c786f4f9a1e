/* Both are cut into square cells. They disagree if one has ink in a cell and the other none in the
 * nine round it, or the same for the lack of ink. So a missing hairline is noticed, and blur is
 * not.
 */
#include "edit/coverage.h"

#include "geometry/fill.h"
#include "raster/coverage.h"
#include "raster/row-index.h"

/* Rows read at a time: a row of GIMP's tiles. */
#define BAND 128

/* As a share of a cell. Chosen: above the ringing of GIMP's resampling. */
#define SLACK 0.25f

static ChiaroCover *
make_cover (ChiaroRect rect)
{
  ChiaroCover *cover = g_try_malloc0 (sizeof *cover + (gsize) rect.width * rect.height);

  if (cover)
    cover->rect = rect;
  return cover;
}

ChiaroCover *
chiaro_cover_of_layer (const ChiaroHostLayer *layer, ChiaroRect rect)
{
  ChiaroCover *cover = make_cover (rect);
  ChiaroRect   extent = layer->extent;
  int          left = MAX (rect.x, extent.x),
      width = MIN (rect.x + rect.width, extent.x + extent.width) - left;
  int top = MAX (rect.y, extent.y),
      height = MIN (rect.y + rect.height, extent.y + extent.height) - top;
  g_autofree float *alpha = g_new (float, BAND *(gsize) MAX (width, 1));

  for (int y = 0; cover && width > 0 && y < height; y++)
    {
      guint8      *row = cover->values + (gsize) (top + y - rect.y) * rect.width + (left - rect.x);
      const float *from = alpha + (gsize) (y % BAND) * width;

      if (y % BAND == 0)
        layer->read_alpha (
            layer,
            (ChiaroRect) { left - extent.x, top + y - extent.y, width, MIN (BAND, height - y) },
            alpha);
      for (int x = 0; x < width; x++)
        row[x] = (guint8) (from[x] * 255 + 0.5f);
    }

  return cover;
}

/* Rings that fill the shape, under `matrix`, by the nonzero rule. NULL if they are too intricate.
 */
static ChiaroRings *
flatten (const ChiaroShape *shape, ChiaroMatrix matrix)
{
  ChiaroFlatness flatness = { CHIARO_FACET_TOLERANCE / chiaro_matrix_scale (matrix), G_PI };
  g_autoptr (ChiaroRings) rings = chiaro_shape_flatten (shape, flatness, CHIARO_MAX_POINTS);

  for (int i = 0; i < rings->n_points; i++)
    rings->points[i] = chiaro_point_clamp (chiaro_point_transform (rings->points[i], &matrix));
  if (shape->fill_rule == CHIARO_FILL_NONZERO)
    return g_steal_pointer (&rings);

  return chiaro_polygons_join (chiaro_operands_fill (
      &(ChiaroOperand) { .rings = rings, .fill_rule = shape->fill_rule }, 1, NULL, NULL));
}

static void
fill_rings (ChiaroCover *cover, const ChiaroRings *rings)
{
  g_autofree int    *next = chiaro_rings_successors (rings);
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (int));
  const ChiaroPoint *points = rings->points;
  ChiaroRowIndex     index;
  ChiaroCoverage     row;

  chiaro_row_index_init (&index, rings->n_points);
  for (int i = 0; i < rings->n_points; i++)
    if (points[i].y != points[next[i]].y)
      chiaro_row_index_set (&index, i,
                            (ChiaroRows) { (int) floor (MIN (points[i].y, points[next[i]].y)),
                                           (int) ceil (MAX (points[i].y, points[next[i]].y)) });

  chiaro_coverage_init (&row, cover->rect.x, cover->rect.width);
  for (int y = cover->rect.y; y < cover->rect.y + cover->rect.height; y++)
    {
      guint8 *values = cover->values + (gsize) (y - cover->rect.y) * cover->rect.width;

      chiaro_row_index_select (&index, (ChiaroRows) { y, y + 1 }, edges);
      for (guint i = 0; i < edges->len; i++)
        chiaro_coverage_add_edge (&row, points[g_array_index (edges, int, i)],
                                  points[next[g_array_index (edges, int, i)]], y);
      chiaro_coverage_finish_row (&row);
      for (const ChiaroRun *run = row.runs; run < row.runs + row.n_runs; run++)
        memset (values + run->first, (int) (run->coverage * 255 + 0.5f), run->end - run->first);
    }
  chiaro_coverage_clear (&row);
  chiaro_row_index_clear (&index);
}

ChiaroCover *
chiaro_cover_of_shape (const ChiaroShape *shape, ChiaroMatrix matrix, ChiaroRect rect)
{
  g_autoptr (ChiaroRings) rings = flatten (shape, matrix);
  ChiaroCover            *cover = rings ? make_cover (rect) : NULL;

  if (cover)
    fill_rings (cover, rings);
  return cover;
}

typedef struct
{
  const ChiaroCover *cover;
  int                cell, n_cells; /* in a row, which has one to spare at each end */
  float              unit;          /* what one level of one pixel adds to its cell */
  float             *rows;          /* the last three rows of cells */
} Grid;

static Grid
make_grid (const ChiaroCover *cover, int cell)
{
  int    n_cells = (cover->rect.width + cell - 1) / cell + 2;
  guint8 peak = 1;

  for (int y = 0; y < cover->rect.height; y++)
    for (int x = 0; x < cover->rect.width; x++)
      peak = MAX (peak, cover->values[(gsize) y * cover->rect.width + x]);

  return (Grid) { cover, cell, n_cells, 1 / ((float) peak * (float) cell * (float) cell),
                  g_new0 (float, 3 * (gsize) n_cells) };
}

static void
advance (const Grid *grid, int row)
{
  const ChiaroCover *cover = grid->cover;
  float             *cells = grid->rows + 2 * (gsize) grid->n_cells;

  memmove (grid->rows, grid->rows + grid->n_cells, 2 * sizeof (float) * grid->n_cells);
  memset (cells, 0, sizeof (float) * grid->n_cells);
  for (int y = row * grid->cell; y < MIN ((row + 1) * grid->cell, cover->rect.height); y++)
    for (int x = 0; x < cover->rect.width; x++)
      cells[1 + x / grid->cell] +=
          grid->unit * (float) cover->values[(gsize) y * cover->rect.width + x];
}

/* Of the middle row. */
static gboolean
is_explained_by (const Grid *grid, const Grid *other)
{
  for (int i = 1; i < grid->n_cells - 1; i++)
    {
      float ink = grid->rows[grid->n_cells + i], near = 0;

      if (fabsf (ink - other->rows[grid->n_cells + i]) <= SLACK)
        continue;
      for (int k = 0; k < 9; k++)
        near += other->rows[k / 3 * grid->n_cells + i - 1 + k % 3];
      if (ink > near + SLACK || 1 - ink > 9 - near + SLACK)
        return FALSE;
    }

  return TRUE;
}

gboolean
chiaro_covers_agree (const ChiaroCover *a, const ChiaroCover *b, int reach)
{
  Grid     first, second;
  gboolean agree = TRUE;

  if (! a || ! b)
    return FALSE;

  first = make_grid (a, reach);
  second = make_grid (b, reach);
  for (int row = 0; agree && (row - 1) * reach < a->rect.height; row++)
    {
      advance (&first, row);
      advance (&second, row);
      agree = is_explained_by (&first, &second) && is_explained_by (&second, &first);
    }
  g_free (first.rows);
  g_free (second.rows);

  return agree;
}

gboolean
chiaro_host_layers_agree (const ChiaroHostLayer *a, const ChiaroHostLayer *b)
{
  ChiaroRect              both = chiaro_rect_union (a->extent, b->extent);
  g_autofree ChiaroCover *first = chiaro_cover_of_layer (a, both);
  g_autofree ChiaroCover *second = chiaro_cover_of_layer (b, both);

  return chiaro_covers_agree (first, second, 1);
}
