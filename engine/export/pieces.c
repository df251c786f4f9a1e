#include "export/pieces.h"

/* In px: facets that overlap by less only touch. Derived: above the tolerance of a roof. */
#define TOUCH 0.002

#define CORNER(piece, i) g_array_index (piece, ChiaroCorner, i)

GArray *
chiaro_piece_cut (const GArray *piece, ChiaroCutFunc measure, const ChiaroPoint *cut, int side)
{
  g_autoptr (GArray) part = g_array_sized_new (FALSE, FALSE, sizeof (ChiaroCorner), piece->len + 1);

  for (guint i = 0; i < piece->len; i++)
    {
      ChiaroCorner a = CORNER (piece, i), b = CORNER (piece, (i + 1) % piece->len);
      double       from = side * measure (&a, cut), to = side * measure (&b, cut);

      /* What lies wholly on the cut goes to one side only. */
      if (from > 0 || (from == 0 && (side > 0 || to > 0 || part->len > 0)))
        g_array_append_val (part, a);
      if ((from > 0 && to < 0) || (from < 0 && to > 0))
        {
          double       t = from / (from - to);
          ChiaroCorner crossing = { chiaro_point_mix (a.point, b.point, t),
                                    chiaro_point_mix (a.uphill, b.uphill, t),
                                    a.height + (b.height - a.height) * t };

          g_array_append_val (part, crossing);
        }
    }

  return part->len >= 3 ? g_steal_pointer (&part) : NULL;
}

/* Positive on the inner side of an edge from line[0] to line[1]. */
static double
measure_from_line (const ChiaroCorner *corner, const ChiaroPoint *line)
{
  return chiaro_triangle_area2 (line[0], line[1], corner->point);
}

/* NULL if it has no area. */
static GArray *
make_piece (const ChiaroSheet *sheet, int facet)
{
  GArray     *piece;
  ChiaroPoint points[3];
  double      area;

  chiaro_sheet_get_corners (sheet, facet, points);
  area = chiaro_triangle_area2 (points[0], points[1], points[2]);
  if (area == 0)
    return NULL;

  piece = g_array_sized_new (FALSE, FALSE, sizeof (ChiaroCorner), 3);
  for (int i = 0; i < 3; i++)
    {
      int          k = area > 0 ? i : 2 - i;
      gsize        point = g_array_index (sheet->facets, ChiaroFacet, facet).corners[k];
      const float *values = (const float *) sheet->values->data + point * sheet->n_values;
      ChiaroCorner corner = { points[k], { 1, 0 }, values[0] };

      if (sheet->n_values >= 3)
        corner.uphill = (ChiaroPoint) { values[1], values[2] };
      g_array_append_val (piece, corner);
    }

  return piece;
}

/* Whether one of the edges of `a` has all of `b` outside it. */
static gboolean
shuts_out (const GArray *a, const GArray *b)
{
  for (guint i = 0; i < a->len; i++)
    {
      ChiaroPoint line[] = { CORNER (a, i).point, CORNER (a, (i + 1) % a->len).point };
      double      length = chiaro_point_distance (line[0], line[1]);
      guint       k = 0;

      while (k < b->len && measure_from_line (&CORNER (b, k), line) <= TOUCH * length)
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
      ChiaroPoint        line[] = { CORNER (convex, i).point,
                                    CORNER (convex, (i + 1) % convex->len).point };
      g_autoptr (GArray) whole = piece;
      GArray *rest = outside ? chiaro_piece_cut (whole, measure_from_line, line, -1) : NULL;

      if (rest)
        g_ptr_array_add (outside, rest);
      piece = chiaro_piece_cut (whole, measure_from_line, line, 1);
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
chiaro_facet_list_pieces (const ChiaroProbe *probe, int facet, ChiaroBox box)
{
  GPtrArray         *pieces = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (GArray) frame = g_array_new (FALSE, FALSE, sizeof (ChiaroCorner));
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (int));
  ChiaroPoint        points[3];
  GArray            *piece;

  for (int i = 0; i < 4; i++)
    g_array_append_vals (
        frame, &(ChiaroCorner) { .point = { i % 3 ? box.x1 : box.x0, i < 2 ? box.y0 : box.y1 } },
        1);
  piece = divide (make_piece (probe->sheet, facet), frame, NULL);
  if (! piece)
    return pieces;

  g_ptr_array_add (pieces, piece);
  chiaro_sheet_get_corners (probe->sheet, facet, points);
  chiaro_box_tree_query (probe->facets, chiaro_corners_bounds (points), near);
  for (guint i = 0; i < near->len && pieces->len > 0; i++)
    if (g_array_index (near, int, i) > facet)
      {
        g_autoptr (GArray) cover = make_piece (probe->sheet, g_array_index (near, int, i));

        hide (pieces, cover);
      }

  return pieces;
}
