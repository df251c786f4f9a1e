/* A wedge is the part of a face, with its overlap, that lies in one sector. It gets the paper's
 * gradient vector: along the face's line of steepest rise.
 *
 * It also reaches under the next wedges, but only a few of them, and the last only from right
 * before it, since it shows through a little along the face's own edge. */
#include "modes/contour/export-wedges.h"

#include "base/sub-monitor.h"
#include "export/areas.h"
#include "export/curves.h"
#include "modes/contour/export-convex.h"

/* A plane that rises by less for each px is level. Derived: its gradient's ends stay in reach. */
#define LEVEL 1e-3

/* A wedge reaches under this many more, and OVERLAP px on. Chosen: no seam opens at 100%. */
#define N_COVERED 3
#define OVERLAP   0.25

#define BATCH 256

typedef struct
{
  int         tile, sector;
  int         rank, n_after; /* in the face */
  ChiaroSlope slope;
} Wedge;

typedef struct
{
  ChiaroArtwork      *artwork;
  const ChiaroTiling *tiling;
  GPtrArray          *directions; /* for each band */
  GArray             *wedges;     /* for each panel */
  GCancellable       *cancellable;
} Painter;

/* Wedges whose shader is sampled together, on all cores. */
typedef struct
{
  Wedge **wedges;
  GArray *samples[BATCH]; /* NULL for one that can share the gradient before it */
} Batch;

gboolean
chiaro_fail_too_many_faces (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                      _ ("The outlines are too detailed: the file would need more than %d faces. "
                         "Export a part at a time, or a PNG."),
                      CHIARO_MAX_FACES);
}

static ChiaroFace
get_face (const Painter *self, int tile)
{
  return g_array_index (self->tiling->faces, ChiaroFace, tile);
}

static gboolean
is_level (const ChiaroFacePlane *plane)
{
  return chiaro_point_length (plane->rises[CHIARO_HEIGHT]) < LEVEL;
}

static void
add_wedges (const Painter *self, int tile)
{
  const ChiaroFacePlane *plane = get_face (self, tile).plane;
  ChiaroDirections      *directions = self->directions->pdata[get_face (self, tile).band];
  g_autoptr (GArray)     list =
      chiaro_directions_list (directions, plane, self->tiling->tiles->pdata[tile]);

  for (guint i = 0; i < list->len; i++)
    {
      Wedge wedge = { tile, g_array_index (list, int, i), (int) i,
                      .n_after = (int) (list->len - i - 1) };

      wedge.slope = chiaro_directions_get_slope (directions, wedge.sector);
      if (is_level (plane))
        wedge.slope.low = wedge.slope.high = plane->values[CHIARO_HEIGHT];
      g_array_append_val (self->wedges, wedge);
    }
}

/* Keeps what lies before the start of a wedge, or at most `beyond` px after it. With a negative
 * `side`, it keeps the rest. Takes over `window`, which may be NULL. */
static GArray *
narrow (GArray *window, const Wedge *wedge, const ChiaroFacePlane *plane, double beyond, int side)
{
  g_autoptr (GArray) whole = window;
  ChiaroPoint        origin;
  ChiaroPoint        onward = chiaro_sector_find_start (wedge->sector, plane, &origin);

  return whole ? chiaro_convex_cut (whole, chiaro_point_step (origin, onward, beyond),
                                    (ChiaroPoint) { -side * onward.x, -side * onward.y })
               : NULL;
}

/* A convex piece round the part of `box` that is the wedge's; or NULL. */
static GArray *
make_window (const Wedge *wedge, const ChiaroFacePlane *plane, ChiaroBox box)
{
  GArray *window = chiaro_convex_from_box (chiaro_box_grow (box, 1));

  if (wedge->rank > 0)
    window = narrow (window, wedge, plane, 0, -1);
  if (wedge->n_after > 0)
    window = narrow (window, wedge + 1, plane, CHIARO_OVERLAP, 1);
  if (wedge->n_after > N_COVERED)
    window = narrow (window, wedge + 1 + N_COVERED, plane, OVERLAP, 1);
  if (wedge->n_after > 1)
    window = narrow (window, wedge + wedge->n_after, plane, 0, 1);

  return window;
}

static void
cut_wedge (int index, int worker, gpointer data)
{
  const Painter          *self = data;
  const Wedge            *wedge = &g_array_index (self->wedges, Wedge, index);
  GPtrArray              *overlap = self->tiling->overlaps->pdata[wedge->tile];
  g_autoptr (ChiaroRings) rings = chiaro_polygons_join (g_ptr_array_ref (overlap));

  if (wedge->rank > 0 || wedge->n_after > 0)
    {
      g_autoptr (ChiaroGeos) geos = chiaro_geos_new (self->cancellable);
      g_autoptr (GPtrArray)  polygons = chiaro_rings_array_new ();
      g_autoptr (GArray)     window =
          make_window (wedge, get_face (self, wedge->tile).plane, chiaro_rings_bounds (rings));

      for (guint i = 0; i < overlap->len && window; i++)
        if (! chiaro_geos_list (
                geos,
                chiaro_geos_overlay (geos, GEOSIntersection_r,
                                     chiaro_geos_make_polygon (geos, overlap->pdata[i]),
                                     chiaro_geos_make_convex (geos, window)),
                polygons))
          return;
      chiaro_rings_free (rings);
      rings = chiaro_polygons_join (g_steal_pointer (&polygons));
    }

  g_array_index (self->artwork->panels, ChiaroPanel, index).path =
      chiaro_source_curves_restore (NULL, rings);
}

/* Wedges that can share a gradient come together, those that need most of it first. */
static int
compare_wedges (gconstpointer a, gconstpointer b)
{
  const Wedge *first = *(Wedge *const *) a, *second = *(Wedge *const *) b;

  if (first->sector != second->sector)
    return first->sector - second->sector;
  if (first->slope.high != second->slope.high)
    return chiaro_compare (second->slope.high, first->slope.high);

  return first->slope.low != second->slope.low
             ? chiaro_compare (first->slope.low, second->slope.low)
             : first->slope.group - second->slope.group;
}

static void
aim (ChiaroPanel *panel, const ChiaroFacePlane *plane, ChiaroSlopeFit fit)
{
  ChiaroPoint corner = g_array_index (panel->path, ChiaroStep, 0).points[0];
  ChiaroPoint rise = plane->rises[CHIARO_HEIGHT];
  double      height = chiaro_plane_evaluate (plane, CHIARO_HEIGHT, corner);

  panel->gradient = fit.gradient;
  if (is_level (plane))
    return;

  panel->from =
      chiaro_point_step (corner, rise, (fit.low - height) / chiaro_point_dot (rise, rise));
  panel->to = chiaro_point_step (corner, rise, (fit.high - height) / chiaro_point_dot (rise, rise));
}

static ChiaroPanel *
get_panel (const Painter *self, const Wedge *wedge)
{
  return &g_array_index (self->artwork->panels, ChiaroPanel,
                         wedge - (const Wedge *) self->wedges->data);
}

static void
sample_wedge (int i, int worker, gpointer data)
{
  Batch *batch = data;

  if (i == 0 || compare_wedges (&batch->wedges[i - 1], &batch->wedges[i]) != 0)
    batch->samples[i] = chiaro_slope_sample (&batch->wedges[i]->slope);
}

static gboolean
paint (const Painter *self, const ChiaroMonitor *monitor, GError **error)
{
  g_autoptr (GPtrArray) order = g_ptr_array_new ();
  ChiaroSlopeFit        fit = { .gradient = -1 };
  gboolean              is_done = TRUE;

  for (Wedge *wedge = (Wedge *) self->wedges->data;
       wedge < (Wedge *) self->wedges->data + self->wedges->len; wedge++)
    if (! get_panel (self, wedge)->path)
      return chiaro_fail_to_join (error);
    else if (get_panel (self, wedge)->path->len > 0)
      g_ptr_array_add (order, wedge);
  g_ptr_array_sort (order, compare_wedges);

  for (guint first = 0; first < order->len && is_done; first += BATCH)
    {
      Batch batch = { (Wedge **) order->pdata + first, { NULL } };
      int   n = (int) MIN (BATCH, order->len - first);

      is_done = chiaro_parallel_for (n, 0, sample_wedge, &batch,
                                     CHIARO_SUB_MONITOR (monitor, (double) first / order->len,
                                                         (double) (first + n) / order->len),
                                     error);
      for (int i = 0; i < n; i++)
        {
          g_autoptr (GArray) samples = batch.samples[i];
          const Wedge       *wedge = batch.wedges[i];

          is_done =
              is_done && (! samples || chiaro_slope_fit (samples, self->artwork, &fit, error));
          if (is_done)
            aim (get_panel (self, wedge), get_face (self, wedge->tile).plane, fit);
        }
    }

  return is_done;
}

gboolean
chiaro_wedges_paint (ChiaroArtwork       *artwork,
                     const ChiaroTiling  *tiling,
                     const ChiaroMonitor *monitor,
                     GError             **error)
{
  g_autoptr (GPtrArray) directions = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GArray)    wedges = g_array_new (FALSE, FALSE, sizeof (Wedge));
  GCancellable         *cancellable = chiaro_monitor_cancellable (monitor);
  Painter               self = { artwork, tiling, directions, wedges, cancellable };

  for (guint i = 0; i < tiling->bands->len; i++)
    g_ptr_array_add (directions,
                     chiaro_directions_new (&g_array_index (tiling->bands, ChiaroSlope, i)));

  for (int i = 0; i < (int) tiling->tiles->len; i++)
    {
      add_wedges (&self, i);
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (wedges->len > CHIARO_MAX_FACES)
        return chiaro_fail_too_many_faces (error);
    }

  g_array_set_size (artwork->panels, wedges->len);
  if (! chiaro_parallel_for ((int) wedges->len, 0, cut_wedge, &self,
                             CHIARO_SUB_MONITOR (monitor, 0, 0.5), error) ||
      ! paint (&self, CHIARO_SUB_MONITOR (monitor, 0.5, 1), error))
    return FALSE;

  chiaro_artwork_drop_empty_panels (artwork);
  return TRUE;
}
