#include "modes/contour/export-convex.h"

/* In px: facets that overlap by less only touch. Derived: above the tolerance of a roof. */
#define TOUCH 0.002

/* In px. Chosen: far above rounding, and far below the grid of areas.h. */
#define LEAST_WIDTH 1e-6

#define CORNER(piece, i) g_array_index (piece, ChiaroPoint, (i) % (piece)->len)

static GArray *
make_piece (const ChiaroPoint *corners, guint n)
{
  return g_array_append_vals (g_array_sized_new (FALSE, FALSE, sizeof *corners, n + 4), corners, n);
}

GArray *
chiaro_convex_from_box (ChiaroBox box)
{
  return make_piece (
      (ChiaroPoint[]) {
          { box.x0, box.y0 }, { box.x1, box.y0 }, { box.x1, box.y1 }, { box.x0, box.y1 } },
      4);
}

GArray *
chiaro_convex_cut (const GArray *piece, ChiaroPoint origin, ChiaroPoint inward)
{
  g_autoptr (GArray) part = make_piece (NULL, 0);

  for (guint i = 0; i < piece->len; i++)
    {
      ChiaroPoint a = CORNER (piece, i), b = CORNER (piece, i + 1);
      double      from = chiaro_point_dot (chiaro_point_sub (a, origin), inward);
      double      to = chiaro_point_dot (chiaro_point_sub (b, origin), inward);

      if (from >= 0)
        g_array_append_val (part, a);
      if ((from > 0 && to < 0) || (from < 0 && to > 0))
        {
          ChiaroPoint crossing = chiaro_point_mix (a, b, from / (from - to));

          g_array_append_val (part, crossing);
        }
    }

  return part->len >= 3 ? g_steal_pointer (&part) : NULL;
}

/* NULL if it has no area. */
static GArray *
get_facet (const ChiaroSheet *sheet, int facet)
{
  ChiaroPoint p[3];
  double      area;

  chiaro_sheet_get_corners (sheet, facet, p);
  area = chiaro_triangle_area2 (p[0], p[1], p[2]);

  return area != 0
             ? make_piece ((ChiaroPoint[]) { p[0], p[area > 0 ? 1 : 2], p[area > 0 ? 2 : 1] }, 3)
             : NULL;
}

/* Whether one of the edges of `a` has all of `b` outside it. */
static gboolean
shuts_out (const GArray *a, const GArray *b)
{
  for (guint i = 0; i < a->len; i++)
    {
      ChiaroPoint from = CORNER (a, i), to = CORNER (a, i + 1);
      double      length = chiaro_point_distance (from, to);
      guint       k = 0;

      while (k < b->len && chiaro_triangle_area2 (from, to, CORNER (b, k)) <= TOUCH * length)
        k++;
      if (k == b->len && length > TOUCH)
        return TRUE;
    }

  return FALSE;
}

/* Takes over `piece`, and returns its part within `convex`. The rest goes to `outside`, if given.
 */
static GArray *
divide (GArray *piece, const GArray *convex, GPtrArray *outside)
{
  for (guint i = 0; i < convex->len && piece; i++)
    {
      ChiaroPoint        from = CORNER (convex, i), to = CORNER (convex, i + 1);
      g_autoptr (GArray) whole = piece;
      GArray            *rest =
          outside ? chiaro_convex_cut (whole, from, chiaro_point_turn (chiaro_point_sub (from, to)))
                             : NULL;

      if (rest)
        g_ptr_array_add (outside, rest);
      piece = chiaro_convex_cut (whole, from, chiaro_point_turn (chiaro_point_sub (to, from)));
    }

  return piece;
}

static void
hide (GPtrArray *pieces, const GArray *cover)
{
  for (guint i = pieces->len; cover && i-- > 0;)
    if (! shuts_out (cover, pieces->pdata[i]) && ! shuts_out (pieces->pdata[i], cover))
      {
        GArray *hidden = divide (g_ptr_array_steal_index (pieces, i), cover, pieces);

        g_clear_pointer (&hidden, g_array_unref);
      }
}

GPtrArray *
chiaro_facet_list_visible_parts (const ChiaroProbe *probe, int facet, ChiaroBox box)
{
  GPtrArray         *pieces = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) frame = chiaro_convex_from_box (box);
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (int));
  GArray            *piece = divide (get_facet (probe->sheet, facet), frame, NULL);
  ChiaroPoint        corners[3];

  if (! piece)
    return pieces;

  g_ptr_array_add (pieces, piece);
  chiaro_sheet_get_corners (probe->sheet, facet, corners);
  chiaro_box_tree_query (probe->facets, chiaro_corners_bounds (corners), near);
  for (guint i = 0; i < near->len && pieces->len > 0; i++)
    if (g_array_index (near, int, i) > facet)
      {
        g_autoptr (GArray) cover = get_facet (probe->sheet, g_array_index (near, int, i));

        hide (pieces, cover);
      }

  return pieces;
}

GEOSGeometry *
chiaro_geos_make_convex (ChiaroGeos *geos, const GArray *piece)
{
  int         n = (int) piece->len;
  ChiaroRings ring = { (ChiaroPoint *) piece->data, &n, .n_points = n, .n_rings = 1 };

  /* Rounding may have twisted one that is this thin. */
  return chiaro_rings_area (&ring) > LEAST_WIDTH * chiaro_rings_perimeter (&ring)
             ? chiaro_geos_make_polygon (geos, &ring)
             : chiaro_geos_keep (geos, GEOSGeom_createEmptyPolygon_r (geos->handle));
}
