/* A skew moves each point by its elevation: the height inward, and minus the height outward. Past
 * a skew of 1, faces that lean away turn downward and are dropped, and others overlap. Of two
 * points that then fall together, the higher one came from farther back against the skew. So the
 * facets are listed against the skew, and the later one, which wins, is on top.
 *
 * Only then does it matter that the bevel ends at the gradient's end: above that it is level. */
#include "modes/contour/bevel.h"

#include "geometry/fill.h"
#include "geometry/tidy.h"
#include "geometry/triangles.h"
#include "modes/contour/lighting.h"
#include "modes/contour/normals.h"

typedef struct
{
  ChiaroPoint point;
  double      height;
  ChiaroPoint uphill;
} Corner;

typedef struct
{
  Corner      corners[3];
  ChiaroPoint gradient; /* of the height; 0 where the bevel is level */
  int         piece;
} Tile;

typedef struct
{
  const ChiaroRoofs         *roofs;
  const ChiaroHeightMapping *mapping;
  ChiaroPoint                skew;
  ChiaroSheet               *sheet;
  GArray                    *tiles;
  ChiaroRings               *dropped; /* triangles, as projected */
} Projector;

static double
get_top (const Projector *self, int piece)
{
  return chiaro_height_mapping_folds (self->mapping) && ! self->mapping->pieces[piece].is_outward
             ? chiaro_height_mapping_get_top (self->mapping, piece)
             : INFINITY;
}

static int
add_point (const Projector *self, int piece, Corner corner)
{
  double      elevation = self->mapping->pieces[piece].is_outward
                              ? -corner.height
                              : MIN (corner.height, get_top (self, piece));
  ChiaroPoint place = chiaro_point_step (corner.point, self->skew, elevation);

  return chiaro_sheet_add_point (self->sheet, place,
                                 (float[]) { (float) corner.height, (float) corner.uphill.x,
                                             (float) corner.uphill.y, (float) place.x,
                                             (float) place.y });
}

static Corner
node_corner (const ChiaroRoof *roof, int node)
{
  return (Corner) { roof->nodes[node].point, roof->nodes[node].height, { 0, 0 } };
}

static void
add_line (GArray *lines, int from, int to, int group)
{
  g_array_append_vals (lines, &(ChiaroRim) { { from, to }, group }, 1);
}

static void
add_rims (ChiaroSheet *sheet, const ChiaroRings *rings, int first, int piece)
{
  g_autofree int *next = chiaro_rings_successors (rings);

  for (int i = 0; i < rings->n_points; i++)
    add_line (sheet->rims, first + i, first + next[i], piece);
}

/* With neither skew nor normals, facets share their points. */
static void
add_plain_roof (const Projector *self, const ChiaroRoof *roof, int piece)
{
  ChiaroSheet *sheet = self->sheet;
  int          first = (int) sheet->points->len;

  for (int i = 0; i < roof->n_nodes; i++)
    chiaro_sheet_add_point (sheet, roof->nodes[i].point,
                            &(float) { (float) roof->nodes[i].height });

  for (int i = 0; i < roof->n_triangles; i++)
    {
      const int  *corners = roof->triangles[i];
      ChiaroFacet facet = { { first + corners[0], first + corners[1], first + corners[2] }, piece };

      g_array_append_val (sheet->facets, facet);
    }

  add_rims (sheet, roof->base, first, piece);
  if (roof->brim && ! roof->is_fallback)
    add_rims (sheet, roof->brim, first + roof->n_nodes - roof->brim->n_points, piece);
}

/* `low` is below `top` and `high` is not. Every tile on an edge gets the same point. */
static Corner
cut_edge (Corner low, Corner high, double top)
{
  double t = (top - low.height) / (high.height - low.height);

  return (Corner) { chiaro_point_mix (low.point, high.point, t), top,
                    chiaro_point_mix (low.uphill, high.uphill, t) };
}

/* Adds a tile, cut where the bevel becomes level. */
static void
add_tile (Projector *self, const Tile *tile)
{
  double top = get_top (self, tile->piece);

  for (int is_level = 0; is_level < 2; is_level++)
    {
      Corner part[4];
      int    n = 0;

      for (int i = 0; i < 3; i++)
        {
          Corner a = tile->corners[i], b = tile->corners[(i + 1) % 3];

          if ((a.height >= top) == is_level)
            part[n++] = a;
          if ((a.height >= top) != (b.height >= top))
            part[n++] = a.height < top ? cut_edge (a, b, top) : cut_edge (b, a, top);
        }
      for (int i = 2; i < n; i++)
        g_array_append_vals (self->tiles,
                             &(Tile) { { part[0], part[i - 1], part[i] },
                                       is_level ? (ChiaroPoint) { 0, 0 } : tile->gradient,
                                       tile->piece },
                             1);
    }
}

static ChiaroPoint
measure_gradient (const Corner corners[3])
{
  ChiaroPoint b = chiaro_point_sub (corners[1].point, corners[0].point);
  ChiaroPoint c = chiaro_point_sub (corners[2].point, corners[0].point);
  double      rise_b = (corners[1].height - corners[0].height) / chiaro_point_cross (b, c);
  double      rise_c = (corners[2].height - corners[0].height) / chiaro_point_cross (b, c);

  return (ChiaroPoint) { rise_b * c.y - rise_c * b.y, rise_c * b.x - rise_b * c.x };
}

static void
add_ridge (const Projector *self, int piece, Corner low, Corner high)
{
  double top = get_top (self, piece);
  int    from = add_point (self, piece, low);

  if (low.height < top)
    add_line (self->sheet->creases, from,
              add_point (self, piece, high.height > top ? cut_edge (low, high, top) : high), piece);
}

static void
add_tiles (Projector *self, const ChiaroRoof *roof, int piece)
{
  g_autofree ChiaroFaceBend *bends = chiaro_roof_bend_faces (roof, self->roofs->tolerance);

  for (int i = 0, face = 0; i < roof->n_triangles; i++)
    {
      Tile tile = { .piece = piece };

      while (face + 1 < roof->n_faces && roof->faces[face + 1].first_triangle <= i)
        face++;
      for (int k = 0; k < 3; k++)
        tile.corners[k] = node_corner (roof, roof->triangles[i][k]);
      tile.gradient = roof->faces ? chiaro_point_turn (roof->faces[face].direction)
                                  : measure_gradient (tile.corners);
      for (int k = 0; k < 3; k++)
        tile.corners[k].uphill =
            roof->faces && self->sheet->n_values > 1
                ? chiaro_roof_get_uphill (roof, bends, face, roof->triangles[i][k])
                : tile.gradient;
      add_tile (self, &tile);
    }

  for (int i = 0; i < roof->n_arcs && self->sheet->n_values > 1; i++)
    if (chiaro_roof_is_ridge (roof, bends, i))
      add_ridge (self, piece, node_corner (roof, roof->arcs[i].nodes[0]),
                 node_corner (roof, roof->arcs[i].nodes[1]));
}

static void
project_tile (Projector *self, const Tile *tile)
{
  const ChiaroMappedPiece *piece = &self->mapping->pieces[tile->piece];
  ChiaroSheet             *sheet = self->sheet;
  double stretch = 1 + chiaro_point_dot (self->skew, tile->gradient) * (piece->is_outward ? -1 : 1);
  gboolean    is_dropped = stretch <= 0;
  double      n_taps = is_dropped ? 1 : round ((1 + chiaro_point_length (self->skew)) / stretch);
  ChiaroFacet facet = { .group = tile->piece + self->mapping->n_pieces *
                                                   ((int) CLAMP (n_taps, 1, CHIARO_MAX_TAPS) - 1) };

  for (int k = 0; k < 3; k++)
    {
      facet.corners[k] = add_point (self, tile->piece, tile->corners[k]);
      if (is_dropped)
        chiaro_rings_add_point (self->dropped,
                                g_array_index (sheet->points, ChiaroPoint, facet.corners[k]));
    }

  for (int k = 0; k < 3; k++)
    {
      double   height = tile->corners[k].height;
      gboolean is_even = height == tile->corners[(k + 1) % 3].height;
      gboolean is_base = is_even && height == 0;

      if (is_dropped || is_base || (is_even && piece->is_outward && height == piece->depth))
        add_line (sheet->rims, facet.corners[k], facet.corners[(k + 1) % 3], facet.group);
      if (is_dropped || (is_base && piece->is_outward && sheet->n_values > 1))
        add_line (sheet->creases, facet.corners[k], facet.corners[(k + 1) % 3], facet.group);
    }

  if (is_dropped)
    chiaro_rings_close (self->dropped);
  else
    g_array_append_val (sheet->facets, facet);
}

static void
project_tiles (Projector *self)
{
  const Tile     *tiles = (const Tile *) self->tiles->data;
  int             n_tiles = (int) self->tiles->len;
  g_autofree int *order = NULL;

  if (chiaro_height_mapping_folds (self->mapping))
    {
      g_autofree ChiaroTriangle *plans = g_new (ChiaroTriangle, n_tiles + 1);

      for (int i = 0; i < n_tiles; i++)
        for (int k = 0; k < 3; k++)
          plans[i].corners[k] = tiles[i].corners[k].point;
      order = chiaro_triangles_order_along (plans, n_tiles,
                                            (ChiaroPoint) { -self->skew.x, -self->skew.y });
    }

  for (int i = 0; i < n_tiles; i++)
    project_tile (self, &tiles[order ? order[i] : i]);
}

/* A fold can hang over the brim. What it covers there is what the dropped faces do. */
static gboolean
add_overhangs (const Projector *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroRings) outline = self->sheet->outline;
  g_autoptr (ChiaroRings) overhangs = chiaro_tiles_merge (self->dropped);
  ChiaroOperand           operands[] = {
    { outline, CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_ADD },
    { overhangs, CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_ADD },
    { self->roofs->fill, CHIARO_FILL_NONZERO, NULL,
      self->mapping->has_both_sides ? CHIARO_OPERATOR_ADD : CHIARO_OPERATOR_REMOVE },
  };

  self->sheet->outline = chiaro_polygons_join (
      chiaro_operands_fill (operands, G_N_ELEMENTS (operands), cancellable, error));
  return self->sheet->outline != NULL;
}

static gboolean
make_outline (const Projector *self, GCancellable *cancellable, GError **error)
{
  ChiaroRings *outline = self->sheet->outline;

  if (self->mapping->settings.side == CHIARO_CONTOUR_INSIDE)
    {
      chiaro_rings_append (outline, self->roofs->fill);
      return TRUE;
    }

  for (guint i = 0; i < self->roofs->all->len; i++)
    {
      const ChiaroRoof *roof = self->roofs->all->pdata[i];
      int               first = outline->n_points;

      if (roof->brim)
        chiaro_rings_append_reversed (outline, roof->brim);
      for (int k = first; k < outline->n_points; k++)
        outline->points[k] = chiaro_point_step (outline->points[k], self->skew, -roof->depth);
    }

  if (self->dropped->n_rings > 0)
    return add_overhangs (self, cancellable, error);

  if (! self->mapping->has_both_sides)
    chiaro_rings_append_reversed (outline, self->roofs->fill);
  return TRUE;
}

ChiaroSurface *
chiaro_bevel_project (const ChiaroRoofs         *roofs,
                      const ChiaroHeightMapping *mapping,
                      GCancellable              *cancellable,
                      GError                   **error)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (FALSE);
  g_autoptr (GArray)        tiles = g_array_new (FALSE, FALSE, sizeof (Tile));
  g_autoptr (ChiaroRings)   dropped = chiaro_rings_new ();
  gboolean                  has_normals = chiaro_contour_needs_normals (&mapping->settings);
  Projector                 self = {
    roofs,
    mapping,
    { mapping->settings.skew_x, mapping->settings.skew_y },
    chiaro_surface_add_sheet (surface,
                              chiaro_contour_is_textured (&mapping->settings) ? 5
                                              : has_normals                                   ? 3
                                                                                              : 1,
                                              NULL, NULL),
    tiles,
    dropped,
  };

  self.sheet->rim_slack = CHIARO_SPECK_REACH + 2 * roofs->tolerance;
  for (int i = 0; i < mapping->n_pieces; i++)
    if (has_normals || chiaro_height_mapping_get_skew (mapping) > 0)
      add_tiles (&self, roofs->all->pdata[i], i);
    else
      add_plain_roof (&self, roofs->all->pdata[i], i);
  project_tiles (&self);
  if (roofs->are_parted)
    g_array_append_vals (self.sheet->creases, self.sheet->rims->data, self.sheet->rims->len);

  if (! make_outline (&self, cancellable, error))
    return NULL;

  /* A clip can leave a sliver too thin to have a brim. */
  if (self.sheet->outline->n_rings == 0)
    {
      chiaro_fail_empty (error);
      return NULL;
    }

  return g_steal_pointer (&surface);
}
