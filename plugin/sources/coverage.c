/* Both are cut into square cells. They disagree if one has ink in a cell and the other none in the
 * nine round it, or the same for the lack of ink. So a missing hairline is noticed, and blur is
 * not.
 */
#include "plugin/sources/coverage.h"

#include "geometry/shape.h"
#include "plugin/image/pixels.h"

/* Rows read at a time: a row of GIMP's tiles. */
#define BAND 128

/* In px: within the size of cairo's surfaces. */
#define TILE 16384

/* As a share of a cell. Chosen: above the ringing of GIMP's resampling. */
#define SLACK 0.25f

static ChiaroCover *
make_cover (ChiaroRect rect)
{
  gsize        stride = ((gsize) rect.width + 3) / 4 * 4;
  guint8      *values = g_try_malloc0_n (stride, rect.height);
  ChiaroCover *cover = values ? g_new (ChiaroCover, 1) : NULL;

  if (cover)
    *cover = (ChiaroCover) { rect, values, stride };
  return cover;
}

void
chiaro_cover_free (ChiaroCover *cover)
{
  g_free (cover->values);
  g_free (cover);
}

/* By a layer's alpha or a mask's value. */
static void
multiply (ChiaroCover *cover, GimpDrawable *drawable, ChiaroPoint corner)
{
  g_autoptr (GeglBuffer) buffer = gimp_drawable_get_buffer (drawable);
  const Babl *format = babl_format_with_space (GIMP_IS_LAYER (drawable) ? "R'G'B'A u8" : "Y u8",
                                               gegl_buffer_get_format (buffer));
  ChiaroRect         rect = cover->rect;
  gsize              n_bytes = babl_format_get_bytes_per_pixel (format);
  g_autofree guint8 *pixels = g_malloc_n ((gsize) BAND * rect.width, n_bytes);

  chiaro_pixels_limit_cache ();
  for (int y = 0; y < rect.height; y++)
    {
      guint8       *row = cover->values + y * cover->stride;
      const guint8 *from = pixels + ((gsize) (y % BAND) * rect.width + 1) * n_bytes - 1;

      if (y % BAND == 0)
        gegl_buffer_get (buffer,
                         &(GeglRectangle) { rect.x - (int) corner.x, rect.y + y - (int) corner.y,
                                            rect.width, MIN (BAND, rect.height - y) },
                         1, format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
      for (int x = 0; x < rect.width; x++)
        row[x] = (row[x] * from[x * n_bytes] + 127) / 255;
    }
}

ChiaroCover *
chiaro_cover_of_layer (GimpLayer *layer, ChiaroPoint corner, gboolean uses_mask, ChiaroRect rect)
{
  ChiaroCover *cover = make_cover (rect);

  if (! cover)
    return NULL;

  memset (cover->values, 255, cover->stride * rect.height);
  multiply (cover, GIMP_DRAWABLE (layer), corner);
  if (uses_mask && gimp_layer_get_mask (layer) && gimp_layer_get_apply_mask (layer))
    multiply (cover, GIMP_DRAWABLE (gimp_layer_get_mask (layer)), corner);

  return cover;
}

static void
fill_shape (cairo_t *cr, const ChiaroShape *shape)
{
  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);

      cairo_move_to (cr, stroke->anchors[0].point.x, stroke->anchors[0].point.y);
      for (gsize i = 1; i < stroke->n_anchors + (stroke->closed != FALSE); i++)
        {
          const ChiaroAnchor *from = &stroke->anchors[i - 1];
          const ChiaroAnchor *to = &stroke->anchors[i % stroke->n_anchors];

          cairo_curve_to (cr, from->out.x, from->out.y, to->in.x, to->in.y, to->point.x,
                          to->point.y);
        }
    }
  cairo_set_fill_rule (cr, shape->fill_rule == CHIARO_FILL_EVEN_ODD ? CAIRO_FILL_RULE_EVEN_ODD
                                                                    : CAIRO_FILL_RULE_WINDING);
  cairo_fill (cr);
}

ChiaroCover *
chiaro_cover_of_shape (const ChiaroShape *shape, ChiaroMatrix matrix, ChiaroRect rect)
{
  ChiaroCover *cover = make_cover (rect);

  for (int y = 0; cover && y < rect.height; y += TILE)
    for (int x = 0; x < rect.width; x += TILE)
      {
        cairo_surface_t *surface = cairo_image_surface_create_for_data (
            cover->values + y * cover->stride + x, CAIRO_FORMAT_A8, MIN (TILE, rect.width - x),
            MIN (TILE, rect.height - y), (int) cover->stride);
        cairo_t *cr = cairo_create (surface);

        cairo_set_matrix (cr, &(cairo_matrix_t) { matrix.xx, matrix.yx, matrix.xy, matrix.yy,
                                                  matrix.x0 - rect.x - x, matrix.y0 - rect.y - y });
        fill_shape (cr, shape);
        cairo_destroy (cr);
        cairo_surface_destroy (surface);
      }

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
      peak = MAX (peak, cover->values[y * cover->stride + x]);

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
      cells[1 + x / grid->cell] += grid->unit * (float) cover->values[y * cover->stride + x];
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
