/* The visible parts of the facets are gathered by their plane and band. The paper lets these faces
 * abut, which leaves hairlines in a viewer that antialiases; see export/tiles.c. */
#include "modes/contour/export.h"

#include "base/sub-monitor.h"
#include "chiaro-edit.h"
#include "export/areas.h"
#include "export/stencils.h"
#include "export/tiles.h"
#include "geometry/fill.h"
#include "modes/contour/export-convex.h"
#include "modes/contour/export-wedges.h"
#include "modes/contour/tables.h"

/* Faces are cut into no more bands than keep their number below this. Chosen: some 5 MB. */
#define MAX_BANDED_FACES 20000

/* Chosen: an image has this many pixels for each px, or fewer to keep within so many in all. A
 * small one has more, as small art is the likeliest to be enlarged. */
#define IMAGE_SCALE        3
#define MAX_IMAGE_PIXELS   16e6
#define SMALL_IMAGE_SCALE  10
#define SMALL_IMAGE_PIXELS 2e6

typedef struct
{
  ChiaroFace place;
  int        level;    /* of the band, within its group */
  GPtrArray *pieces;   /* as in export-convex.h */
  GPtrArray *polygons; /* their union; NULL if GEOS fails */
} Face;

typedef struct
{
  ChiaroArtwork     *artwork;
  const ChiaroProbe *probe;
  const GArray      *planes;
  const int         *owners; /* for each facet, its plane */
  GPtrArray         *pieces; /* for each facet */
  GArray            *faces;
  GArray            *bands;  /* ChiaroSlope, in the order of the groups and then upward */
  GArray            *firsts; /* an int for each group and one more: where its bands begin */
  GCancellable      *cancellable;
} Drawer;

static GArray *
measure_groups (const ChiaroProbe *probe)
{
  GArray *slopes = g_array_new (FALSE, TRUE, sizeof (ChiaroSlope));

  for (guint i = 0; i < probe->sheet->facets->len; i++)
    {
      const ChiaroFacet *facet = &g_array_index (probe->sheet->facets, ChiaroFacet, i);
      ChiaroSlope       *slope;

      while ((int) slopes->len <= facet->group)
        g_array_append_vals (
            slopes, &(ChiaroSlope) { probe, (int) slopes->len, .low = INFINITY, .high = -INFINITY },
            1);
      slope = &g_array_index (slopes, ChiaroSlope, facet->group);
      for (int k = 0; k < 3; k++)
        {
          double height = chiaro_sheet_get_values (probe->sheet, facet->corners[k])[CHIARO_HEIGHT];

          slope->low = fmin (slope->low, height);
          slope->high = fmax (slope->high, height);
        }
    }

  return slopes;
}

/* Light shows a change of slope in most directions, but not in all, so three are tried. */
static GArray *
find_jumps (ChiaroSlope slope)
{
  GArray *best = NULL;

  for (int i = 0; i < (slope.probe->sheet->n_values > 1 ? 3 : 1); i++)
    {
      g_autoptr (GArray) jumps = NULL;

      slope.values[0] = cosf (1 + 2.0f * (float) i);
      slope.values[1] = sinf (1 + 2.0f * (float) i);
      jumps = chiaro_slope_list_jumps (&slope);
      if (! best || jumps->len > best->len)
        {
          g_clear_pointer (&best, g_array_unref);
          best = g_steal_pointer (&jumps);
        }
    }

  return best;
}

/* Viewers antialias the edges of shapes, but not the hard stops of gradients. So faces are cut at
 * those, and each part gets just its band of the gradient. A group that would have more than `most`
 * bands gets just one. */
static void
find_bands (const Drawer *self, int most)
{
  g_autoptr (GArray) groups = measure_groups (self->probe);

  for (guint i = 0; i < groups->len; i++)
    {
      ChiaroSlope        band = g_array_index (groups, ChiaroSlope, i);
      double             top = band.high;
      g_autoptr (GArray) jumps =
          band.low < top && most > 1 && ! g_cancellable_is_cancelled (self->cancellable)
              ? find_jumps (band)
              : NULL;

      g_array_append_val (self->firsts, self->bands->len);
      for (int k = 0; jumps && k < (int) jumps->len && (int) jumps->len < most; k++)
        {
          band.high = g_array_index (jumps, double, k) - CHIARO_JUMP;
          g_array_append_val (self->bands, band);
          band.low = band.high + 2 * CHIARO_JUMP;
        }
      band.high = top;
      g_array_append_val (self->bands, band);
    }
  g_array_append_val (self->firsts, self->bands->len);
}

static void
clear_face (gpointer face)
{
  chiaro_list_free (((Face *) face)->pieces);
  chiaro_list_free (((Face *) face)->polygons);
}

static void
find_pieces (int facet, int worker, gpointer data)
{
  const Drawer *self = data;

  if (self->owners[facet] >= 0)
    self->pieces->pdata[facet] = chiaro_facet_list_visible_parts (
        self->probe, facet, chiaro_artwork_get_reach (self->artwork));
}

/* The part above `height`, or with a `side` of -1 below it; or NULL. Takes over `piece`. */
static GArray *
cut_at (GArray *piece, const ChiaroFacePlane *plane, double height, int side)
{
  g_autoptr (GArray) whole = piece;
  ChiaroPoint        rise = plane->rises[CHIARO_HEIGHT];
  double             climb = height - plane->values[CHIARO_HEIGHT];

  if (! whole || chiaro_point_dot (rise, rise) == 0)
    return (climb <= 0) == (side > 0) ? g_steal_pointer (&whole) : NULL;

  return chiaro_convex_cut (
      whole, chiaro_point_step (plane->origin, rise, climb / chiaro_point_dot (rise, rise)),
      (ChiaroPoint) { side * rise.x, side * rise.y });
}

static void
add_faces (const Drawer *self, const ChiaroFacePlane *plane, const GPtrArray *pieces)
{
  int first = g_array_index (self->firsts, int, plane->group);
  int end = g_array_index (self->firsts, int, plane->group + 1);

  for (int band = first; band < end; band++)
    {
      const ChiaroSlope    *slope = &g_array_index (self->bands, ChiaroSlope, band);
      g_autoptr (GPtrArray) parts = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

      for (guint i = 0; i < pieces->len; i++)
        {
          GArray *part = g_array_ref (pieces->pdata[i]);

          if (band > first)
            part = cut_at (part, plane, slope->low - CHIARO_JUMP, 1);
          if (band + 1 < end)
            part = cut_at (part, plane, slope->high + CHIARO_JUMP, -1);
          if (part)
            g_ptr_array_add (parts, part);
        }
      if (parts->len > 0)
        g_array_append_vals (
            self->faces, &(Face) { { plane, band }, band - first, g_steal_pointer (&parts), NULL },
            1);
    }
}

static int
compare_levels (gconstpointer a, gconstpointer b)
{
  return ((const Face *) a)->level - ((const Face *) b)->level;
}

/* Band by band, and then in the order of the facets, which follows the outline. */
static gboolean
gather_faces (const Drawer *self, GError **error)
{
  g_autoptr (GPtrArray) lists = g_ptr_array_new_with_free_func (chiaro_list_free);
  g_autoptr (GArray)    order = g_array_new (FALSE, FALSE, sizeof (int));

  g_ptr_array_set_size (lists, (int) self->planes->len);
  for (guint facet = 0; facet < self->pieces->len; facet++)
    {
      int plane = self->owners[facet];

      if (plane < 0)
        continue;
      if (! lists->pdata[plane])
        {
          lists->pdata[plane] = g_ptr_array_new ();
          g_array_append_val (order, plane);
        }
      g_ptr_array_extend (lists->pdata[plane], self->pieces->pdata[facet], NULL, NULL);
    }

  for (guint i = 0; i < order->len; i++)
    {
      int plane = g_array_index (order, int, i);

      add_faces (self, &g_array_index (self->planes, ChiaroFacePlane, plane), lists->pdata[plane]);
    }
  g_array_sort (self->faces, compare_levels);

  return self->faces->len <= CHIARO_MAX_FACES || chiaro_fail_too_many_faces (error);
}

static void
unite_face (int index, int worker, gpointer data)
{
  Face                  *face = &g_array_index (((const Drawer *) data)->faces, Face, index);
  g_autoptr (ChiaroGeos) geos = chiaro_geos_new (((const Drawer *) data)->cancellable);
  g_autoptr (GPtrArray)  parts = g_ptr_array_new ();

  for (guint i = 0; i < face->pieces->len; i++)
    g_ptr_array_add (parts, chiaro_geos_make_convex (geos, face->pieces->pdata[i]));

  face->polygons = chiaro_rings_array_new ();
  if (! chiaro_geos_list (geos, chiaro_geos_fuse (geos, parts), face->polygons))
    g_clear_pointer (&face->polygons, g_ptr_array_unref);
}

static gboolean
add_panels (const Drawer *self, const ChiaroMonitor *monitor, GError **error)
{
  g_autoptr (GPtrArray) tiles = g_ptr_array_new ();
  g_autoptr (GArray)    places = g_array_new (FALSE, FALSE, sizeof (ChiaroFace));
  g_autoptr (GPtrArray) overlaps = NULL;

  for (guint i = 0; i < self->faces->len; i++)
    {
      const Face *face = &g_array_index (self->faces, Face, i);

      if (! face->polygons)
        return chiaro_fail_to_join (error);

      g_ptr_array_extend (tiles, face->polygons, NULL, NULL);
      while (places->len < tiles->len)
        g_array_append_val (places, face->place);
    }

  overlaps = chiaro_tiles_overlap (tiles, CHIARO_SUB_MONITOR (monitor, 0, 0.7), error);
  return overlaps && chiaro_wedges_paint (self->artwork,
                                          &(ChiaroTiling) { self->bands, tiles, places, overlaps },
                                          CHIARO_SUB_MONITOR (monitor, 0.7, 1), error);
}

static gboolean
draw_faces (const ChiaroExportJob *job, GError **error)
{
  ChiaroArtwork          *artwork = job->artwork;
  const ChiaroMonitor    *monitor = job->monitor;
  const ChiaroSheet      *sheet = job->surface->sheets->pdata[0];
  int                     n_facets = (int) sheet->facets->len;
  g_autoptr (ChiaroProbe) probe = chiaro_probe_new (sheet, babl_format ("R'aG'aB'aA float"));
  g_autofree int         *owners = g_new (int, n_facets + 1);
  g_autoptr (GArray)      planes = chiaro_sheet_find_planes (sheet, owners);
  g_autoptr (GPtrArray)   pieces = g_ptr_array_new_with_free_func (chiaro_list_free);
  g_autoptr (GArray)      faces = g_array_new (FALSE, FALSE, sizeof (Face));
  g_autoptr (GArray)      bands = g_array_new (FALSE, FALSE, sizeof (ChiaroSlope));
  g_autoptr (GArray)      firsts = g_array_new (FALSE, FALSE, sizeof (int));
  Drawer                  self = { artwork, probe,  planes,
                                   owners,  pieces, faces,
                                   bands,   firsts, chiaro_monitor_cancellable (monitor) };
  g_autoptr (ChiaroRings) outline = chiaro_export_clip_to_outline (job, error);

  g_ptr_array_set_size (pieces, n_facets);
  g_array_set_clear_func (faces, clear_face);
  find_bands (&self, MAX_BANDED_FACES / (int) (planes->len + 1));

  return outline &&
         chiaro_parallel_for (n_facets, 0, find_pieces, &self, CHIARO_SUB_MONITOR (monitor, 0, 0.1),
                              error) &&
         gather_faces (&self, error) &&
         chiaro_parallel_for ((int) faces->len, 0, unite_face, &self,
                              CHIARO_SUB_MONITOR (monitor, 0.1, 0.2), error) &&
         add_panels (&self, CHIARO_SUB_MONITOR (monitor, 0.2, 1), error) &&
         chiaro_underlay_add (job, outline, error);
}

/* Within the true outline. */
static gboolean
draw_image (const ChiaroExportJob *job, GError **error)
{
  const ChiaroSurface     *shaped = job->surface->field ? job->surface->field : job->surface;
  g_autoptr (ChiaroRings)  all = chiaro_rings_new ();
  ChiaroRings             *outline;
  g_autoptr (ChiaroRegion) region = NULL;
  ChiaroFillLayer          layer = { .gain = 1, .paint = job->surface, .paint_has_edges = TRUE };
  ChiaroBox                box = chiaro_box_intersect (chiaro_surface_get_bounds (job->surface),
                                                       chiaro_artwork_get_reach (job->artwork));
  double                   area = (box.x1 - box.x0) * (box.y1 - box.y0);
  double                   scale = fmax (CLAMP (sqrt (MAX_IMAGE_PIXELS / area), 1, IMAGE_SCALE),
                                         fmin (sqrt (SMALL_IMAGE_PIXELS / area), SMALL_IMAGE_SCALE));

  for (guint i = 0; i < shaped->sheets->len; i++)
    chiaro_rings_append (all, ((ChiaroSheet *) shaped->sheets->pdata[i])->outline);
  outline = chiaro_rings_combine (all, CHIARO_OPERATOR_ADD, NULL,
                                  chiaro_monitor_cancellable (job->monitor), error);
  if (! outline)
    return FALSE;

  region = chiaro_region_new (outline, NULL);
  layer.outer.region = region;
  g_clear_pointer (&job->artwork->clip, g_array_unref);
  job->artwork->clip = chiaro_stencils_to_path (job, layer.outer, layer.inner, error);
  if (job->artwork->clip && job->artwork->clip->len == 0)
    return chiaro_fail_off_page (error);

  job->artwork->image =
      job->artwork->clip
          ? chiaro_fill_layer_to_image (job, &layer, job->surface->field ? 1 : scale, error)
          : NULL;
  return job->artwork->image != NULL;
}

/* The formats' gradients can show only a plain bevel. */
gboolean
chiaro_contour_draw_artwork (const ChiaroExportJob *job, GError **error)
{
  const GPtrArray *sheets = job->surface->sheets;
  gboolean         is_plain = ! job->surface->field && sheets->len == 1 &&
                      ((ChiaroSheet *) sheets->pdata[0])->shader != &chiaro_normal_shader;

  return (is_plain ? draw_faces : draw_image) (job, error);
}

gboolean
chiaro_contour_check_export (const ChiaroObject *object, gboolean is_svg, GError **error)
{
  const ChiaroContourSettings *contour = &object->settings.contour;

  if (contour->output == CHIARO_OUTPUT_OPACITY && chiaro_object_get_used_base_layer (object))
    return chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("A feathered layer cannot be exported, since it would be a bitmap in the file. "
           "Use the color as the base."));
  if (contour->output == CHIARO_OUTPUT_OPACITY)
    return chiaro_export_check_color (contour->color, error);

  return chiaro_settings_get_content (&object->settings) != CHIARO_CONTENT_COLORS ||
         chiaro_export_check_gradient (object, error);
}
