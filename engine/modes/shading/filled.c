/* A filled loop is its area, blurred by a bell whose radius is the extent at each place of the
 * edge.
 *
 * By the divergence theorem, a blur of radius R takes this from the area's indicator at a point:
 *
 *   1 / 2π  ∮  (1 - r² / R²)³ dθ,   over the part of the edge at a distance r < R
 *
 * where θ is the angle at which the point sees the edge. Here R is simply let vary along the edge.
 * The result is smooth wherever R > 0, even across the edge, and has no ridge along the medial
 * axis, as one made from distances would. Each straight side has a closed form. A hard edge keeps a
 * radius of about a pixel of the device, which antialiases it.
 *
 * The sheet is a grid of tiles, each with the sides that reach it. Its values are a point's place
 * in its tile, and then the color times the height, which the edge gives by inverse distance.
 */
#include "modes/shading/filled.h"

#include "color/blend-space.h"
#include "modes/shading/tone.h"

/* In pixels of the device. Derived: the bell then spreads as far as a pixel's own square. */
#define LEAST_RADIUS 0.82

/* The greatest radius, in units of the area over the perimeter. Derived: the middle of a disc or of
 * a band then keeps nearly all of its height. */
#define SOFTEST 2.5

/* As shares of the radius: how far a side may stray from the curve, and how much the radius may
 * change along it. Chosen: neither shows. */
#define STRAYING 0.006
#define GROWTH   0.1

/* In px: a smaller radius counts as this, for those two. Chosen. */
#define HARD 0.2

/* The most steps into which a segment is cut for that, and the most that one side replaces. */
#define MAX_STEPS  256
#define MAX_JOINED 64

/* Tiles along the longer side of the grid, and in px their least size. Chosen. */
#define N_TILES    32
#define LEAST_TILE 8

/* In px, round the grid. Chosen: the antialiasing fits down to a quarter of the size. */
#define MARGIN 3

/* Places along the edge that give the inside its height. Chosen. */
#define N_SOURCES 48

/* In px: moves the grid and the samples off round coordinates, where a point could be a corner. */
#define OFF_GRID ((ChiaroPoint) { 0.0123456, 0.0271828 })
#define NUDGE    ((ChiaroPoint) { 0.0007071, 0.0003183 })

typedef struct
{
  ChiaroPoint from, to; /* the inside is on the right, as seen on screen */
  double      radius;
} Side;

typedef struct
{
  GArray     *sides;
  ChiaroPoint corner;
  double      size; /* of a tile */
  int         columns, rows;
} Paint;

/* A side, from the center of a tile. */
typedef struct
{
  float from[2], to[2], way[2];
  float length, per_radius;
} Near;

typedef struct
{
  Near *nears;
  int  *firsts;   /* of each tile, and then the end */
  int  *windings; /* at each tile's center */
} Prepared;

typedef struct
{
  const ChiaroNetwork  *network;
  const ChiaroCurves   *curves;
  const ChiaroSettings *settings;
  double                softest;
} Edge;

typedef struct
{
  ChiaroPoint point;
  ChiaroLanes value;
} Source;

static ChiaroPoint
get_center (const Paint *paint, int column, int row)
{
  return (ChiaroPoint) { paint->corner.x + (column + 0.5) * paint->size,
                         paint->corner.y + (row + 0.5) * paint->size };
}

static int
find_tile (double offset, double size, int n)
{
  return (int) CLAMP (floor (offset / size), 0, n - 1);
}

static Near
make_near (const Side *side, ChiaroPoint center, double radius)
{
  ChiaroPoint from = chiaro_point_sub (side->from, center),
              to = chiaro_point_sub (side->to, center);
  ChiaroPoint way = chiaro_point_unit (chiaro_point_sub (to, from));

  return (Near) { { (float) from.x, (float) from.y },
                  { (float) to.x, (float) to.y },
                  { (float) way.x, (float) way.y },
                  (float) chiaro_point_distance (from, to),
                  (float) (1 / radius) };
}

/* Counts the side in each tile that it reaches, and puts it in `nears` unless that is NULL. */
static void
spread_side (const Paint *paint, const Side *side, double least, int *ends, Near *nears)
{
  double    radius = hypot (side->radius, least);
  ChiaroBox box = chiaro_box_move (chiaro_box_around (side->from, side->to, radius),
                                   (ChiaroPoint) { -paint->corner.x, -paint->corner.y });

  for (int row = find_tile (box.y0, paint->size, paint->rows);
       row <= find_tile (box.y1, paint->size, paint->rows); row++)
    for (int column = find_tile (box.x0, paint->size, paint->columns);
         column <= find_tile (box.x1, paint->size, paint->columns); column++)
      {
        ChiaroPoint center = get_center (paint, column, row);
        int        *end = &ends[row * paint->columns + column];

        if (chiaro_segment_distance (center, side->from, side->to) > radius + paint->size / G_SQRT2)
          continue;
        if (nears)
          nears[*end] = make_near (side, center, radius);
        ++*end;
      }
}

static void
wind_side (const Paint *paint, const Side *side, int *windings)
{
  for (int row = 0; row < paint->rows; row++)
    {
      double y = get_center (paint, 0, row).y;

      for (int column = 0; (side->from.y <= y) != (side->to.y <= y) && column < paint->columns;
           column++)
        if ((chiaro_triangle_area2 (side->from, side->to, get_center (paint, column, row)) >= 0) ==
            (side->to.y > y))
          windings[row * paint->columns + column] += side->to.y > y ? 1 : -1;
    }
}

static gpointer
prepare (gconstpointer data, const ChiaroShaderContext *context)
{
  const Paint *paint = data;
  const Side  *sides = (const Side *) paint->sides->data;
  int          n_tiles = paint->rows * paint->columns;
  double       least = LEAST_RADIUS / context->scale;
  Prepared     self = { NULL, g_new0 (int, n_tiles + 2), g_new0 (int, n_tiles) };

  for (guint i = 0; i < paint->sides->len; i++)
    {
      spread_side (paint, &sides[i], least, self.firsts + 2, NULL);
      wind_side (paint, &sides[i], self.windings);
    }
  for (int i = 2; i < n_tiles + 2; i++)
    self.firsts[i] += self.firsts[i - 1];

  self.nears = g_new0 (Near, self.firsts[n_tiles + 1] + 1);
  for (guint i = 0; i < paint->sides->len; i++)
    spread_side (paint, &sides[i], least, self.firsts + 1, self.nears);

  return g_memdup2 (&self, sizeof self);
}

static inline ChiaroLanes
find_roots (ChiaroLanes a)
{
#ifdef __SSE__
  return __builtin_ia32_sqrtps (a);
#else
  return (ChiaroLanes) { sqrtf (a[0]), sqrtf (a[1]), sqrtf (a[2]), sqrtf (a[3]) };
#endif
}

/* atan2() for y >= 0, by a polynomial that is within 2e-5. */
static inline ChiaroLanes
find_angles (ChiaroLanes y, ChiaroLanes x)
{
  ChiaroLanes size = chiaro_lanes_abs (x);
  ChiaroLanes t = chiaro_lanes_min (size, y) / (chiaro_lanes_max (size, y) + FLT_MIN), s = t * t;
  ChiaroLanes angles =
      t * (0.9998660f + s * (-0.3302995f + s * (0.1801410f + s * (-0.0851330f + s * 0.0208351f))));

  angles = chiaro_lanes_select (y > size, (float) G_PI_2 - angles, angles);
  return chiaro_lanes_select (x < 0, (float) G_PI - angles, angles);
}

/* The integral along a side from `from` to `to`, which passes at `depth`; all in radii. */
static inline ChiaroLanes
integrate (ChiaroLanes depth, ChiaroLanes from, ChiaroLanes to)
{
  ChiaroLanes square = depth * depth;
  ChiaroLanes half = find_roots (chiaro_lanes_max (1 - square, chiaro_lanes (0)));
  ChiaroLanes a = chiaro_lanes_clamp (from, -half, half), b = chiaro_lanes_clamp (to, -half, half);
  ChiaroLanes near = chiaro_lanes_min (square, chiaro_lanes (1));
  ChiaroLanes first = near * (3 - near) - 3, third = 1 - near * (2.0f / 3);

  return find_angles (depth * (b - a), near + a * b) +
         depth * (b * (first + b * b * (third - b * b / 5)) -
                  a * (first + a * a * (third - a * a / 5)));
}

/* The winding follows from that of the tile's center, by the sides that lie between. */
static inline ChiaroLanes
find_shares (const Prepared *self, int tile, ChiaroLanes x, ChiaroLanes y)
{
  const ChiaroLanes zero = { 0 }, one = chiaro_lanes (1);
  ChiaroLanes       shares = chiaro_lanes ((float) self->windings[tile]);

  for (const Near *side = self->nears + self->firsts[tile];
       side < self->nears + self->firsts[tile + 1]; side++)
    {
      ChiaroLanes dx = x - side->from[0], dy = y - side->from[1];
      ChiaroLanes depth = dy * side->way[0] - dx * side->way[1];
      ChiaroLanes along = dx * side->way[0] + dy * side->way[1];
      ChiaroLanes signs = chiaro_lanes_select (depth >= 0, one, -one);
      gboolean    holds_center = side->from[0] * side->way[1] - side->from[1] * side->way[0] >= 0;
      ChiaroLaneMask crosses =
          (x * side->from[1] >= y * side->from[0]) ^ (x * side->to[1] >= y * side->to[0]);

      shares +=
          chiaro_lanes_select (crosses & (holds_center ? depth < 0 : depth >= 0), signs, zero);
      shares -= signs * (float) (0.5 / G_PI) *
                integrate (depth * signs * side->per_radius, -along * side->per_radius,
                           (side->length - along) * side->per_radius);
    }

  return chiaro_lanes_clamp (shares, zero, one);
}

static void
shade (gconstpointer prepared, const ChiaroSpan *span, float *rgba)
{
  ChiaroLanes start = *(const ChiaroLanes *) (span->start + 2),
              step = *(const ChiaroLanes *) (span->step + 2);

  for (int done = 0; done < span->n_pixels; done += 4)
    {
      ChiaroLanes at = (float) (span->skip + done) + (ChiaroLanes) { 0, 1, 2, 3 };
      ChiaroLanes shares =
          find_shares (prepared, span->group, span->start[0] + at * span->step[0] + (float) NUDGE.x,
                       span->start[1] + at * span->step[1] + (float) NUDGE.y);

      for (int i = 0; i < MIN (4, span->n_pixels - done); i++)
        ((ChiaroLanes *) rgba)[done + i] = (start + step * at[i]) * shares[i];
    }
}

static void
free_prepared (gpointer data)
{
  Prepared *self = data;

  g_free (self->nears);
  g_free (self->firsts);
  g_free (self->windings);
  g_free (self);
}

static void
free_paint (gpointer paint)
{
  g_array_unref (((Paint *) paint)->sides);
  g_free (paint);
}

static const ChiaroShader shader = { prepare, shade, NULL, free_prepared, free_paint };

static gboolean
is_edge (const ChiaroNetwork *network, int link)
{
  return network->links[link].line && network->links[link].is_inside &&
         ! network->links[link ^ 1].is_inside;
}

/* The mean of the curve's two sides. */
static ChiaroShade
read_edge (const Edge *edge, int link, double along)
{
  ChiaroShade inner = chiaro_link_shade (edge->network, edge->curves, link, along);
  ChiaroShade outer = chiaro_link_shade (edge->network, edge->curves, link ^ 1,
                                         edge->network->links[link].line->length - along);

  inner.extent = MIN ((inner.extent + outer.extent) / 2, edge->softest);
  inner.height = (inner.height + outer.height) / 2;

  return inner;
}

/* Whether one side will do in place of `n` that follow each other. */
static gboolean
can_join (const Side *sides, int n)
{
  double radius = MAX (sides[0].radius, HARD);

  for (int i = 1; i < n; i++)
    if (fabs (sides[i].radius - sides[0].radius) > GROWTH * radius ||
        chiaro_segment_distance (sides[i].from, sides[0].from, sides[n - 1].to) > STRAYING * radius)
      return FALSE;

  return n <= MAX_JOINED && ! chiaro_point_equal (sides[0].from, sides[n - 1].to);
}

static void
add_sides (const Edge *edge, int link, GArray *sides)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (Side));
  double             along = 0;

  for (int i = 1; i < edge->network->links[link].line->n_points; i++)
    {
      ChiaroPoint from = chiaro_link_point (edge->network, link, i - 1),
                  to = chiaro_link_point (edge->network, link, i), last = from;
      double length = chiaro_point_distance (from, to);
      int    n = (int) MIN (ceil (length), MAX_STEPS);

      for (int k = 1; k <= n; k++)
        {
          Side step = { last, k < n ? chiaro_point_mix (from, to, (double) k / n) : to,
                        read_edge (edge, link, along + length * (k - 0.5) / n).extent };

          g_array_append_val (steps, step);
          last = step.to;
        }
      along += length;
    }

  for (int first = 0, n; first < (int) steps->len; first += n)
    {
      const Side *run = &g_array_index (steps, Side, first);

      for (n = 1; first + n < (int) steps->len && can_join (run, n + 1);)
        n++;
      g_array_append_vals (
          sides,
          &(Side) { run[0].from, run[n - 1].to, (run[(n - 1) / 2].radius + run[n / 2].radius) / 2 },
          1);
    }
}

/* Returns how many there are. They lie `spacing` apart, from link to link. */
static int
list_sources (const Edge *edge, double spacing, Source sources[N_SOURCES])
{
  double along = spacing / 2;
  int    n = 0;

  for (int link = 0; link < edge->network->n_links; link++)
    if (is_edge (edge->network, link))
      {
        const ChiaroPolyline *line = edge->network->links[link].line;

        for (; along < line->length && n < N_SOURCES; n++)
          {
            ChiaroShade shade = read_edge (edge, link, along);
            float       color[4] = { 0, 0, 0, 1 };

            chiaro_blend_space_enter (chiaro_tone_get_space (edge->settings), shade.color, color);
            sources[n] =
                (Source) { chiaro_polyline_at (line, link % 2 ? line->length - along : along),
                           *(ChiaroLanes *) color *
                               (float) chiaro_tone_weigh (edge->settings->shading.apply,
                                                          shade.height / 100, shade.color) };
            along += spacing;
          }
        along -= line->length;
      }

  return n;
}

static ChiaroLanes
interpolate (const Source *sources, int n, double spacing, ChiaroPoint p)
{
  ChiaroLanes mean = sources[0].value;
  double      total = 0;

  for (int i = 0; i < n; i++)
    {
      ChiaroPoint apart = chiaro_point_sub (p, sources[i].point);
      double      square = 1 + chiaro_point_dot (apart, apart) / (spacing * spacing);
      double      weight = 1 / (square * sqrt (square));

      total += weight;
      mean += (sources[i].value - mean) * (float) (weight / total);
    }

  return mean;
}

static void
add_tile (ChiaroSheet *sheet, const Paint *paint, const ChiaroLanes *values, int column, int row)
{
  int first = (int) sheet->points->len, tile = row * paint->columns + column;

  for (int i = 0; i < 4; i++)
    {
      int         x = i == 1 || i == 2, y = i / 2;
      ChiaroLanes value = values[(row + y) * (paint->columns + 1) + column + x];
      gboolean    is_outer[] = { row == 0, column == paint->columns - 1, row == paint->rows - 1,
                                 column == 0 };

      chiaro_sheet_add_point (sheet,
                              (ChiaroPoint) { paint->corner.x + (column + x) * paint->size,
                                              paint->corner.y + (row + y) * paint->size },
                              (float[]) { (float) ((x - 0.5) * paint->size),
                                          (float) ((y - 0.5) * paint->size), value[0], value[1],
                                          value[2], value[3] });
      if (is_outer[i])
        g_array_append_vals (sheet->rims, &(ChiaroRim) { { first + i, first + (i + 1) % 4 }, tile },
                             1);
    }
  g_array_append_vals (sheet->facets,
                       (ChiaroFacet[]) { { { first, first + 1, first + 2 }, tile },
                                         { { first + 2, first + 3, first }, tile } },
                       2);
}

static void
add_sheet (ChiaroSurface *field, const Edge *edge, GArray *sides, double spacing)
{
  Source                  sources[N_SOURCES] = { 0 };
  int                     n_sources = list_sources (edge, spacing, sources);
  ChiaroBox               box = CHIARO_BOX_EMPTY;
  g_autofree ChiaroLanes *values = NULL;
  Paint                  *paint = g_new (Paint, 1);
  ChiaroSheet            *sheet = chiaro_surface_add_sheet (field, 6, &shader, paint);

  for (const Side *side = (Side *) sides->data; side < (Side *) sides->data + sides->len; side++)
    box = chiaro_box_union (box, chiaro_box_around (side->from, side->to, side->radius + MARGIN));
  box = chiaro_box_move (box, OFF_GRID);
  *paint = (Paint) { sides,
                     { box.x0, box.y0 },
                     .size = MAX (MAX (box.x1 - box.x0, box.y1 - box.y0) / N_TILES, LEAST_TILE) };
  paint->columns = (int) ceil ((box.x1 - box.x0) / paint->size);
  paint->rows = (int) ceil ((box.y1 - box.y0) / paint->size);
  chiaro_rings_add_box (sheet->outline,
                        (ChiaroBox) { box.x0, box.y0, box.x0 + paint->columns * paint->size,
                                      box.y0 + paint->rows * paint->size });

  values = g_new0 (ChiaroLanes, (gsize) (paint->rows + 1) * (paint->columns + 1));
  for (int row = 0; row <= paint->rows; row++)
    for (int column = 0; column <= paint->columns; column++)
      values[row * (paint->columns + 1) + column] =
          interpolate (sources, n_sources, spacing,
                       (ChiaroPoint) { box.x0 + column * paint->size, box.y0 + row * paint->size });
  for (int row = 0; row < paint->rows; row++)
    for (int column = 0; column < paint->columns; column++)
      add_tile (sheet, paint, values, column, row);
}

void
chiaro_field_add_filled (ChiaroSurface        *field,
                         const ChiaroNetwork  *network,
                         const ChiaroCurves   *curves,
                         const ChiaroSettings *settings)
{
  Edge        edge = { network, curves, settings, 0 };
  ChiaroPoint origin = curves->all[0].stroke->anchors[0].point;
  double      area = 0, perimeter = 0;
  GArray     *sides;

  for (int link = 0; link < network->n_links; link++)
    for (int i = 1; is_edge (network, link) && i < network->links[link].line->n_points; i++)
      {
        ChiaroPoint from = chiaro_link_point (network, link, i - 1),
                    to = chiaro_link_point (network, link, i);

        area += chiaro_triangle_area2 (origin, from, to) / 2;
        perimeter += chiaro_point_distance (from, to);
      }
  if (area <= 0)
    return;

  edge.softest = SOFTEST * area / perimeter;
  sides = g_array_new (FALSE, FALSE, sizeof (Side));
  for (int link = 0; link < network->n_links; link++)
    if (is_edge (network, link))
      add_sides (&edge, link, sides);
  add_sheet (field, &edge, sides, perimeter / N_SOURCES);
}
