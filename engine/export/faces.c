/* The visible parts of the facets are gathered by their plane, and under light by their bearing
 * too. Each such face gets the gradient of its group, along its line of steepest rise.
 *
 * The paper lets faces abut, which leaves hairlines in a viewer that antialiases; see tiles.c.
 */
#include "export/faces.h"

#include "export/areas.h"
#include "export/bearings.h"
#include "export/pieces.h"
#include "export/planes.h"
#include "export/stage.h"
#include "export/tiles.h"
#include "geometry/fill.h"

/* Chosen: the file is then some 50 MB. */
#define MAX_FACES 200000

/* A plane that rises by less for each px is level. Derived: its gradient's ends stay in reach. */
#define LEVEL 1e-3

typedef struct
{
  int        plane, group, bearing;
  int        rank;     /* in the order of painting */
  GPtrArray *pieces;   /* as in pieces.h */
  GPtrArray *polygons; /* their union; NULL if GEOS fails */

  int         gradient;
  ChiaroPoint from, to;
} Face;

typedef struct
{
  ChiaroArtwork     *artwork;
  const ChiaroSheet *sheet;
  ChiaroProbe       *probe;
  GArray            *planes;
  int               *owners;   /* for each facet, its plane */
  GPtrArray         *pieces;   /* for each facet */
  GPtrArray         *bearings; /* for each group */
  GPtrArray         *faces;
  GHashTable        *known; /* the faces, as a set */
  int                plane; /* of the piece being sliced */
} Drawer;

static void
drawer_clear (Drawer *self)
{
  g_hash_table_unref (self->known);
  g_ptr_array_unref (self->faces);
  g_ptr_array_unref (self->bearings);
  g_ptr_array_unref (self->pieces);
  g_array_unref (self->planes);
  g_free (self->owners);
  chiaro_probe_free (self->probe);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Drawer, drawer_clear)

static void
free_list (gpointer list)
{
  if (list)
    g_ptr_array_unref (list);
}

static void
free_face (gpointer face)
{
  free_list (((Face *) face)->pieces);
  free_list (((Face *) face)->polygons);
  g_free (face);
}

static guint
hash_face (gconstpointer face)
{
  return 8191U * ((const Face *) face)->plane + ((const Face *) face)->bearing;
}

static gboolean
are_same_face (gconstpointer a, gconstpointer b)
{
  const Face *first = a, *second = b;

  return first->plane == second->plane && first->bearing == second->bearing;
}

static const ChiaroFacePlane *
get_plane (const Drawer *self, int plane)
{
  return &g_array_index (self->planes, ChiaroFacePlane, plane);
}

static void
add_groups (Drawer *self)
{
  g_autoptr (GArray) slopes = g_array_new (FALSE, TRUE, sizeof (ChiaroSlope));

  for (guint i = 0; i < self->sheet->facets->len; i++)
    {
      const ChiaroFacet *facet = &g_array_index (self->sheet->facets, ChiaroFacet, i);
      ChiaroSlope       *slope;

      while ((int) slopes->len <= facet->group)
        g_array_append_vals (
            slopes, &(ChiaroSlope) { self->probe, (int) slopes->len, { 0 }, INFINITY, -INFINITY },
            1);
      slope = &g_array_index (slopes, ChiaroSlope, facet->group);
      for (int k = 0; k < 3; k++)
        {
          slope->low = fmin (slope->low, chiaro_sheet_get_height (self->sheet, facet->corners[k]));
          slope->high =
              fmax (slope->high, chiaro_sheet_get_height (self->sheet, facet->corners[k]));
        }
    }

  for (guint i = 0; i < slopes->len; i++)
    g_ptr_array_add (self->bearings, chiaro_bearings_new (&g_array_index (slopes, ChiaroSlope, i)));
}

static void
find_pieces (int facet, int worker, gpointer data)
{
  const Drawer *self = data;

  if (self->owners[facet] >= 0)
    self->pieces->pdata[facet] =
        chiaro_facet_list_pieces (self->probe, facet, chiaro_artwork_get_reach (self->artwork));
}

static void
take_wedge (GArray *wedge, int bearing, gpointer data)
{
  Drawer *self = data;
  Face    key = { self->plane, get_plane (self, self->plane)->group, bearing,
                  .rank = (int) self->faces->len };
  Face   *face = g_hash_table_lookup (self->known, &key);

  if (! face)
    {
      face = g_memdup2 (&key, sizeof key);
      face->pieces = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
      g_ptr_array_add (self->faces, face);
      g_hash_table_add (self->known, face);
    }
  g_ptr_array_add (face->pieces, g_array_ref (wedge));
}

static gboolean
gather_faces (Drawer *self, GCancellable *cancellable, GError **error)
{
  for (guint facet = 0; facet < self->pieces->len; facet++)
    {
      const GPtrArray *pieces = self->pieces->pdata[facet];

      self->plane = self->owners[facet];
      for (guint i = 0; pieces && i < pieces->len; i++)
        chiaro_bearings_slice (self->bearings->pdata[get_plane (self, self->plane)->group],
                               pieces->pdata[i], take_wedge, self);

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (self->faces->len > MAX_FACES)
        return chiaro_fail (
            error, CHIARO_ERROR_LIMIT,
            _ ("The outlines are too detailed: the file would need more than %d faces."),
            MAX_FACES);
    }

  return self->faces->len > 0 || chiaro_fail_off_page (error);
}

static void
unite_face (int index, int worker, gpointer data)
{
  Face                  *face = ((const Drawer *) data)->faces->pdata[index];
  g_autoptr (ChiaroGeos) geos = chiaro_geos_new ();
  g_autoptr (GPtrArray)  parts = g_ptr_array_new ();
  const GEOSGeometry    *area;

  for (guint i = 0; i < face->pieces->len; i++)
    {
      const GArray           *piece = face->pieces->pdata[i];
      g_autoptr (ChiaroRings) ring = chiaro_rings_new ();

      for (guint k = 0; k < piece->len; k++)
        chiaro_rings_add_point (ring, g_array_index (piece, ChiaroCorner, k).point);
      chiaro_rings_close (ring);
      if (ring->n_rings > 0 && chiaro_rings_area (ring) > 1e-6 * chiaro_rings_perimeter (ring))
        g_ptr_array_add (parts, chiaro_geos_make_polygon (geos, ring));
    }

  area = chiaro_geos_simplify (geos, chiaro_geos_unite (geos, parts), 4 * CHIARO_AREA_GRID);
  face->polygons = chiaro_rings_array_new ();
  if (! chiaro_geos_list (geos, area, face->polygons))
    g_clear_pointer (&face->polygons, g_ptr_array_unref);
}

static int
compare_by_paint (gconstpointer a, gconstpointer b)
{
  const Face *first = *(Face *const *) a, *second = *(Face *const *) b;

  return first->bearing != second->bearing ? first->bearing - second->bearing
                                           : first->group - second->group;
}

static int
compare_by_rank (gconstpointer a, gconstpointer b)
{
  return (*(Face *const *) a)->rank - (*(Face *const *) b)->rank;
}

/* The paper's gradient vector, through a corner of the face. */
static void
aim (Face *face, const ChiaroFacePlane *plane, const ChiaroSlope *slope)
{
  ChiaroPoint corner = g_array_index ((GArray *) face->pieces->pdata[0], ChiaroCorner, 0).point;
  double      height = chiaro_plane_height_at (plane, corner);
  double      squared = chiaro_point_dot (plane->rise, plane->rise);

  face->from = chiaro_point_step (corner, plane->rise, (slope->low - height) / squared);
  face->to = chiaro_point_step (corner, plane->rise, (slope->high - height) / squared);
}

static gboolean
paint_faces (Drawer *self, GCancellable *cancellable, GError **error)
{
  const Face *last = NULL;
  ChiaroSlope slope;

  g_ptr_array_sort (self->faces, compare_by_paint);
  for (guint i = 0; i < self->faces->len; i++)
    {
      Face                  *face = self->faces->pdata[i];
      const ChiaroFacePlane *plane = get_plane (self, face->plane);
      gboolean               is_level = chiaro_point_length (plane->rise) < LEVEL;

      if (! face->polygons)
        return chiaro_fail_to_join (error);
      if (face->polygons->len == 0)
        continue;

      if (last && ! is_level && compare_by_paint (&last, &face) == 0)
        {
          face->gradient = last->gradient;
        }
      else
        {
          slope = chiaro_bearings_get_slope (self->bearings->pdata[face->group], face->bearing);
          if (is_level)
            slope.low = slope.high = plane->height;
          face->gradient = chiaro_slope_fit (&slope, self->artwork, error);
        }
      if (face->gradient < 0 || g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;

      if (! is_level)
        aim (face, plane, &slope);
      last = is_level ? NULL : face;
    }
  g_ptr_array_sort (self->faces, compare_by_rank);

  return TRUE;
}

static gboolean
add_patches (const Drawer *self, const ChiaroMonitor *monitor, GError **error)
{
  g_autoptr (GPtrArray) tiles = g_ptr_array_new ();
  g_autoptr (GPtrArray) faces = g_ptr_array_new ();
  g_autoptr (GPtrArray) laps = NULL;

  for (guint i = 0; i < self->faces->len; i++)
    {
      Face *face = self->faces->pdata[i];

      g_ptr_array_extend (tiles, face->polygons, NULL, NULL);
      while (faces->len < tiles->len)
        g_ptr_array_add (faces, face);
    }

  laps = chiaro_tiles_lap (tiles, monitor, error);
  for (guint i = 0; laps && i < laps->len; i++)
    {
      const Face *face = faces->pdata[i];
      ChiaroPatch patch = { chiaro_originals_restore (NULL, laps->pdata[i]), NULL, face->gradient,
                            face->from, face->to };

      g_array_append_val (self->artwork->patches, patch);
    }

  return laps != NULL;
}

static gboolean
add_clip (const Drawer          *self,
          const ChiaroOriginals *originals,
          GCancellable          *cancellable,
          GError               **error)
{
  ChiaroBox               reach = chiaro_artwork_get_reach (self->artwork);
  ChiaroOperand           outline = { self->sheet->outline, CHIARO_FILL_NONZERO, &reach,
                                      CHIARO_OPERATOR_ADD };
  g_autoptr (GPtrArray)   polygons = chiaro_operands_fill (&outline, 1, cancellable, error);
  g_autoptr (ChiaroRings) rings = polygons ? chiaro_rings_gather (polygons) : NULL;

  if (! rings)
    return FALSE;

  self->artwork->clip = chiaro_originals_restore (originals, rings);
  return rings->n_rings > 0 || chiaro_fail_off_page (error);
}

gboolean
chiaro_faces_draw (ChiaroArtwork         *artwork,
                   const ChiaroSurface   *surface,
                   const ChiaroOriginals *originals,
                   const ChiaroMonitor   *monitor,
                   GError               **error)
{
  GCancellable      *cancellable = chiaro_monitor_cancellable (monitor);
  const ChiaroSheet *sheet = surface->sheets->pdata[0];
  int                n_facets = (int) sheet->facets->len;
  g_auto (Drawer)    self = {
       .artwork = artwork,
       .sheet = sheet,
       .probe = chiaro_probe_new (sheet, babl_format ("R'aG'aB'aA float")),
       .owners = g_new (int, n_facets + 1),
       .pieces = g_ptr_array_new_with_free_func (free_list),
       .bearings = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_bearings_free),
       .faces = g_ptr_array_new_with_free_func (free_face),
       .known = g_hash_table_new (hash_face, are_same_face),
  };

  self.planes = chiaro_sheet_find_planes (sheet, self.owners);
  g_ptr_array_set_size (self.pieces, n_facets);
  add_groups (&self);

  return add_clip (&self, originals, cancellable, error) &&
         chiaro_parallel_for (n_facets, 0, find_pieces, &self, CHIARO_STAGE (monitor, 0, 0.1),
                              error) &&
         gather_faces (&self, cancellable, error) &&
         chiaro_parallel_for ((int) self.faces->len, 0, unite_face, &self,
                              CHIARO_STAGE (monitor, 0.1, 0.3), error) &&
         paint_faces (&self, cancellable, error) &&
         add_patches (&self, CHIARO_STAGE (monitor, 0.3, 1), error);
}
