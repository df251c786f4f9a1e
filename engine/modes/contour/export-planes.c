/* Heights are floats, so a thin triangle says little of its slope. The widest triangles therefore
 * choose the planes, and each plane takes in the neighbors that lie in it. */
#include "modes/contour/export-planes.h"

#include "base/sort.h"
#include "export/probe.h"
#include "geometry/point-set.h"

/* In px of height. Derived: 1/255 of a gradient that is 1 px wide. */
#define FLATNESS 0.004

/* In radians, and as a share of the uphill vector. Chosen: light shows no turn this small. */
#define STRAIGHTNESS 0.001

/* In px: a thinner triangle starts no plane. Chosen: its slope is mostly rounding. */
#define THINNEST 1e-4

typedef struct
{
  ChiaroPoint points[3], uphills[3];
  double      heights[3];
} Corners;

/* Corner k of facet f is number 3 f + k. Those at one place form a list. */
typedef struct
{
  const ChiaroSheet *sheet;
  int               *owners;
  int               *places, *next; /* for each corner */
  int               *firsts;        /* for each place */
  int               *visitors;      /* for each place: the plane that looked there last */
} Finder;

static const ChiaroFacet *
get_facet (const Finder *self, int facet)
{
  return &g_array_index (self->sheet->facets, ChiaroFacet, facet);
}

/* The facets, widest first. A key is the negative of a width. */
static ChiaroKeyed *
list_seeds (const ChiaroSheet *sheet)
{
  ChiaroKeyed *seeds = g_new0 (ChiaroKeyed, sheet->facets->len + 1);

  for (int i = 0; i < (int) sheet->facets->len; i++)
    {
      ChiaroPoint p[3];

      chiaro_sheet_get_corners (sheet, i, p);
      seeds[i] = (ChiaroKeyed) { -fabs (chiaro_triangle_area2 (p[0], p[1], p[2])) /
                                     fmax (chiaro_box_size (chiaro_corners_bounds (p)), THINNEST),
                                 i };
    }
  qsort (seeds, sheet->facets->len, sizeof *seeds, chiaro_compare_keyed);

  return seeds;
}

static Corners
read_corners (const Finder *self, int facet)
{
  Corners  corners;
  gboolean turns = FALSE;

  chiaro_sheet_get_corners (self->sheet, facet, corners.points);
  for (int k = 0; k < 3; k++)
    {
      const float *values =
          chiaro_sheet_get_values (self->sheet, get_facet (self, facet)->corners[k]);

      corners.heights[k] = values[CHIARO_HEIGHT];
      corners.uphills[k] = self->sheet->n_values > CHIARO_UPHILL_Y
                               ? (ChiaroPoint) { values[CHIARO_UPHILL_X], values[CHIARO_UPHILL_Y] }
                               : (ChiaroPoint) { 1, 0 };
      turns |= chiaro_point_distance (chiaro_point_unit (corners.uphills[k]),
                                      chiaro_point_unit (corners.uphills[0])) > STRAIGHTNESS / 10;
    }

  /* Then their lengths say nothing. */
  for (int k = 0; k < 3 && ! turns; k++)
    corners.uphills[k] = chiaro_point_unit (corners.uphills[0]);

  return corners;
}

static ChiaroFacePlane
make_plane (const Finder *self, int facet)
{
  Corners            corners = read_corners (self, facet);
  const ChiaroPoint *p = corners.points;
  ChiaroFacePlane    plane = { p[0],
                               { corners.heights[0], corners.uphills[0].x, corners.uphills[0].y },
                               .group = get_facet (self, facet)->group };

  for (int k = 1; k < 3; k++)
    {
      double      values[] = { corners.heights[k], corners.uphills[k].x, corners.uphills[k].y };
      ChiaroPoint inward = chiaro_point_turn (chiaro_point_sub (p[(k + 2) % 3], p[(k + 1) % 3]));

      for (int i = 0; i < CHIARO_N_ROOF_VALUES; i++)
        plane.rises[i] = chiaro_point_step (plane.rises[i], inward,
                                            (values[i] - plane.values[i]) /
                                                chiaro_triangle_area2 (p[0], p[1], p[2]));
    }

  return plane;
}

static gboolean
lies_in (const Finder *self, int facet, const ChiaroFacePlane *plane)
{
  Corners corners = read_corners (self, facet);
  double  longest = 0, miss = 0;

  for (int k = 0; k < 3; k++)
    {
      if (fabs (chiaro_plane_evaluate (plane, CHIARO_HEIGHT, corners.points[k]) -
                corners.heights[k]) > FLATNESS)
        return FALSE;

      longest = fmax (longest, chiaro_point_length (corners.uphills[k]));
      miss = fmax (miss, chiaro_point_distance (chiaro_plane_get_uphill (plane, corners.points[k]),
                                                corners.uphills[k]));
    }

  return get_facet (self, facet)->group == plane->group && miss <= STRAIGHTNESS * longest;
}

static void
spread (const Finder *self, int seed, const ChiaroFacePlane *plane, int number)
{
  g_autoptr (GArray) members = g_array_new (FALSE, FALSE, sizeof (int));

  self->owners[seed] = number;
  g_array_append_val (members, seed);
  for (guint i = 0; i < 3 * members->len; i++)
    {
      int place = self->places[3 * g_array_index (members, int, i / 3) + i % 3];

      if (self->visitors[place] == number)
        continue;

      self->visitors[place] = number;
      for (int corner = self->firsts[place]; corner >= 0; corner = self->next[corner])
        if (self->owners[corner / 3] < 0 && lies_in (self, corner / 3, plane))
          {
            self->owners[corner / 3] = number;
            g_array_append_vals (members, &(int) { corner / 3 }, 1);
          }
    }
}

static int *
make_unset (gsize n)
{
  return memset (g_new (int, n + 1), -1, (n + 1) * sizeof (int));
}

GArray *
chiaro_sheet_find_planes (const ChiaroSheet *sheet, int *owners)
{
  int                     n = (int) sheet->facets->len;
  GArray                 *planes = g_array_new (FALSE, FALSE, sizeof (ChiaroFacePlane));
  ChiaroPointSet          set = chiaro_point_set_new (sheet->points->len, 0);
  g_autofree ChiaroKeyed *seeds = list_seeds (sheet);
  g_autofree int         *places = make_unset (3 * (gsize) n);
  g_autofree int         *next = make_unset (3 * (gsize) n);
  g_autofree int         *firsts = make_unset (sheet->points->len);
  g_autofree int         *visitors = make_unset (sheet->points->len);
  Finder                  self = { sheet, owners, places, next, firsts, visitors };

  for (int i = 0; i < 3 * n; i++)
    {
      int point = get_facet (&self, i / 3)->corners[i % 3];

      places[i] =
          chiaro_point_set_intern (&set, g_array_index (sheet->points, ChiaroPoint, point), 0);
      next[i] = firsts[places[i]];
      firsts[places[i]] = i;
      owners[i / 3] = -1;
    }
  chiaro_point_set_clear (&set);

  for (int i = 0; i < n && -seeds[i].key > THINNEST; i++)
    if (owners[seeds[i].item] < 0)
      {
        ChiaroFacePlane plane = make_plane (&self, seeds[i].item);

        spread (&self, seeds[i].item, &plane, (int) planes->len);
        g_array_append_val (planes, plane);
      }

  return planes;
}
