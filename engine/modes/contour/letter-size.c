/* A piece is taken for a stroke of a pen: the rectangle with its area and perimeter gives the
 * stroke's length and thickness. One that is about as long as its box is a bar or a blob, and the
 * box gives its size. A longer one winds, and may be a whole word. Its size is how far the ink
 * reaches across it at a typical place, which does not grow with the word.
 *
 * A border round a title must be even, so the pieces of a cluster share the mean of their sizes.
 * Dots and solid ornaments have no say in that mean. It does move by some percent with the mix of
 * letters, and lies between the two where large and small lettering stand together.
 *
 * Each measure is continuous in the outline, so a tracing gives nearly what the font does. */
#include "modes/contour/letter-size.h"

#include "base/sets.h"
#include "geometry/box-tree.h"

/* Chosen: a slender shape's size is at least its length over this. */
#define SLENDERNESS 4

/* Strokes this many times as long as their box's diagonal start to wind, and wind fully. Measured
 * on fonts: I, L and stars are below the first, and joined words above the second. */
#define LEAST_WINDING 1.2
#define FULL_WINDING  1.6

/* Lines across a piece on which its ink is measured. Chosen. */
#define N_SECTIONS 512

/* Derived: a disc's mean section is 0.85 of its box, and this lifts round letters to theirs. */
#define SECTION_GAIN 1.25

/* In thicknesses. Chosen: a stroke shorter than this is a blob, and a bold I is not. */
#define BLOB_LENGTH 3

/* Of a cluster's perimeter. Chosen: with less in strokes, they are specks beside a solid shape. */
#define LEAST_LETTERING 0.25

/* How far a stroke and a blob reach for neighbors, in sizes. Chosen: a word of narrow letters then
 * takes in a dash that follows a space. */
#define STROKE_REACH 1.5
#define BLOB_REACH   0.4

/* Chosen: clusters that still merge after this many rounds become one. */
#define MAX_ROUNDS 6

/* Measured on bold fonts: a letter's stems are about this share as deep as its thickest joint. */
#define STEM_DEPTH 0.8

/* Of a disc's area for the same perimeter. Chosen: squares and hearts have less than the first, and
 * octagons and mild ovals the second. */
#define LEAST_ROUND 0.8
#define FULLY_ROUND 0.95

typedef struct
{
  ChiaroBox box;
  double    size, perimeter;
  double    weight; /* in its cluster's mean; 0 for a blob */
} Piece;

/* Sums over one cluster. */
typedef struct
{
  double weighted_size, weight, largest;
  double perimeter, stroke_perimeter;
} Cluster;

typedef struct
{
  int     *sets;
  gboolean has_merged;
} Merging;

double
chiaro_box_letter_size (ChiaroBox box)
{
  return MAX (MIN (box.x1 - box.x0, box.y1 - box.y0), chiaro_box_size (box) / SLENDERNESS);
}

/* The mean distance from the first ink to the last, in columns or in rows. Each counts by that
 * distance, so the thin links between letters count little. */
static double
mean_section (const ChiaroRings *rings, ChiaroBox box, gboolean in_rows)
{
  g_autofree int *next = chiaro_rings_successors (rings);
  double          start = in_rows ? box.y0 : box.x0;
  double          step = ((in_rows ? box.y1 : box.x1) - start) / N_SECTIONS;
  double          first[N_SECTIONS], last[N_SECTIONS], sum = 0, squares = 0;

  for (int k = 0; k < N_SECTIONS; k++)
    {
      first[k] = INFINITY;
      last[k] = -INFINITY;
    }

  for (int i = 0; i < rings->n_points && step > 0; i++)
    {
      ChiaroPoint a = rings->points[i], b = rings->points[next[i]];
      double      from = ((in_rows ? a.y : a.x) - start) / step - 0.5;
      double      to = ((in_rows ? b.y : b.x) - start) / step - 0.5;

      for (int k = MAX ((int) ceil (MIN (from, to)), 0); k < MAX (from, to) && k < N_SECTIONS; k++)
        {
          ChiaroPoint p = chiaro_point_mix (a, b, (k - from) / (to - from));

          first[k] = MIN (first[k], in_rows ? p.x : p.y);
          last[k] = MAX (last[k], in_rows ? p.x : p.y);
        }
    }

  for (int k = 0; k < N_SECTIONS; k++)
    if (last[k] > first[k])
      {
        sum += last[k] - first[k];
        squares += (last[k] - first[k]) * (last[k] - first[k]);
      }

  return sum > 0 ? squares / sum : 0;
}

/* The longer side of the rectangle with this area and perimeter, or as near as there is one. */
static double
stroke_length (double area, double perimeter)
{
  return perimeter / 4 + sqrt (MAX (perimeter * perimeter / 16 - area, 0));
}

static Piece
measure_piece (const ChiaroRings *rings)
{
  ChiaroBox box = chiaro_rings_bounds (rings);
  Piece     piece = { box, chiaro_box_letter_size (box), chiaro_rings_perimeter (rings), 0 };
  double    area = fabs (chiaro_rings_area (rings));
  double    length = stroke_length (area, piece.perimeter);
  double    winding = length / hypot (box.x1 - box.x0, box.y1 - box.y0);

  if (winding > LEAST_WINDING)
    {
      double section = MIN (mean_section (rings, box, FALSE), mean_section (rings, box, TRUE));
      double size = MIN (MIN (box.x1 - box.x0, box.y1 - box.y0), SECTION_GAIN * section);

      piece.size +=
          (size - piece.size) * MIN ((winding - LEAST_WINDING) / (FULL_WINDING - LEAST_WINDING), 1);
    }

  /* A narrow letter's size says least about the font's. */
  if (length > 0)
    piece.weight = piece.size * piece.size * MAX (length - BLOB_LENGTH * area / length, 0);

  return piece;
}

double
chiaro_rings_letter_size (const ChiaroRings *rings)
{
  return measure_piece (rings).size;
}

double
chiaro_polygon_letter_depth (const ChiaroRings *polygon, double depth)
{
  double perimeter = chiaro_rings_perimeter (polygon);
  double share =
      perimeter > 0 ? 4 * G_PI * chiaro_rings_area (polygon) / (perimeter * perimeter) : 0;
  double roundness = CLAMP ((share - LEAST_ROUND) / (FULLY_ROUND - LEAST_ROUND), 0, 1);

  return depth * (1 + (1 / STEM_DEPTH - 1) * roundness);
}

static void
share_sizes (const Piece *pieces, int n, int *sets, double *sizes)
{
  g_autofree Cluster *clusters = g_new0 (Cluster, n);

  for (int i = 0; i < n; i++)
    {
      Cluster *cluster = &clusters[chiaro_sets_find (sets, i)];

      cluster->weighted_size += pieces[i].weight * pieces[i].size;
      cluster->weight += pieces[i].weight;
      cluster->largest = MAX (cluster->largest, pieces[i].size);
      cluster->perimeter += pieces[i].perimeter;
      cluster->stroke_perimeter += pieces[i].weight > 0 ? pieces[i].perimeter : 0;
    }

  for (int i = 0; i < n; i++)
    {
      const Cluster *cluster = &clusters[chiaro_sets_find (sets, i)];

      sizes[i] = cluster->stroke_perimeter > LEAST_LETTERING * cluster->perimeter
                     ? cluster->weighted_size / cluster->weight
                     : cluster->largest;
    }
}

static gboolean
merge (int a, int b, gpointer data)
{
  Merging *merging = data;

  merging->has_merged |= chiaro_sets_find (merging->sets, a) != chiaro_sets_find (merging->sets, b);
  chiaro_sets_join (merging->sets, a, b);
  return TRUE;
}

double *
chiaro_polygons_letter_sizes (const GPtrArray *polygons,
                              ChiaroSpreadFunc spread,
                              gconstpointer    data)
{
  int                   n = (int) polygons->len;
  g_autofree Piece     *pieces = g_new (Piece, n);
  g_autofree ChiaroBox *boxes = g_new (ChiaroBox, n);
  g_autofree int       *sets = chiaro_sets_new (n);
  double               *sizes = g_new0 (double, n);

  for (int i = 0; i < n; i++)
    pieces[i] = measure_piece (polygons->pdata[i]);
  share_sizes (pieces, n, sets, sizes);

  /* A merge can make a small piece's size larger, and so bring more pieces near. */
  for (int round = 0; spread && n <= CHIARO_MAX_CLUSTERED && round < MAX_ROUNDS; round++)
    {
      Merging merging = { sets, FALSE };

      for (int i = 0; i < n; i++)
        boxes[i] = chiaro_box_grow (
            pieces[i].box, MAX ((pieces[i].weight > 0 ? STROKE_REACH : BLOB_REACH) * sizes[i],
                                spread (sizes[i], data)));
      chiaro_boxes_visit_pairs (boxes, n, merge, &merging);
      if (! merging.has_merged)
        return sizes;
      share_sizes (pieces, n, sets, sizes);
    }

  memset (sets, 0, n * sizeof *sets);
  share_sizes (pieces, n, sets, sizes);
  return sizes;
}
