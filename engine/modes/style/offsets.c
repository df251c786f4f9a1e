/* An offset is a level line of the contour mode's roof, so an outline has the very corners that a
 * contour has. One roof serves all the distances on its side, and is raised a little higher than
 * needed, so that dragging a width seldom raises another.
 *
 * A roof that has fallen back on Euclidean distance has triangles that do not meet corner to
 * corner, and so level lines with loose ends. GEOS then buffers the outline instead. */
#include "modes/style/offsets.h"

#include "base/digest.h"
#include "base/parallel.h"
#include "geometry/fill.h"
#include "geometry/geos.h"
#include "geometry/tidy.h"

/* Derived: at this detail a roof is within 0.02 px of the true offset. */
#define LEAST_DETAIL 2.5

/* Heights of outward roofs in each doubling. Chosen. */
#define N_REACHES 2

/* Steps in a quarter of a round corner, for GEOS. Chosen. */
#define N_ARC_STEPS 32

/* Where a level line crosses an edge of a facet. Each facet has two, one after the other. */
typedef struct
{
  ChiaroPoint low, high;
  ChiaroPoint point;
  int         number;
} Crossing;

gboolean
chiaro_offsets_init (ChiaroOffsets      *offsets,
                     const ChiaroObject *object,
                     ChiaroSolveJob     *job,
                     GError            **error)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);
  ChiaroRings          *rings;

  chiaro_digest (sum, &job->detail, 1, sizeof job->detail);
  for (guint i = 0; i < object->shapes->len; i++)
    chiaro_shape_digest (object->shapes->pdata[i], sum);
  *offsets = (ChiaroOffsets) { .object = object,
                               .job = job,
                               .key = g_strconcat ("offset ", g_checksum_get_string (sum), NULL) };

  offsets->source = chiaro_solve_job_find (job, offsets->key);
  if (offsets->source)
    return TRUE;

  rings = chiaro_polygons_join (chiaro_shapes_fill (
      object->shapes, (ChiaroFlatness) { CHIARO_OUTLINE_TOLERANCE / job->detail, G_PI }, FALSE,
      chiaro_monitor_cancellable (job->monitor), error));
  if (rings)
    offsets->source = chiaro_solve_job_store (job, offsets->key, chiaro_region_new (rings, NULL),
                                              (GDestroyNotify) chiaro_region_unref);

  return rings != NULL;
}

void
chiaro_offsets_clear (ChiaroOffsets *offsets)
{
  g_free (offsets->key);
}

ChiaroRegion *
chiaro_offsets_get_matted (const ChiaroOffsets *offsets, GError **error)
{
  ChiaroMatting *matting = chiaro_matting_new (offsets->object->shapes, CHIARO_MATTING_REPLACE,
                                               offsets->job->detail, error);

  return matting ? chiaro_solve_job_store (
                       offsets->job, NULL,
                       chiaro_region_new (chiaro_rings_copy (offsets->source->rings), matting),
                       (GDestroyNotify) chiaro_region_unref)
                 : NULL;
}

void
chiaro_offsets_announce (ChiaroOffsets               *offsets,
                         double                       distance,
                         const ChiaroContourSettings *corners)
{
  double *farthest = &offsets->farthest[distance > 0][corners->join == CHIARO_JOIN_ROUND];

  *farthest = MAX (*farthest, fabs (distance));
}

/* The areas of flat art have one outline together. */
static void
join_areas (ChiaroObject *object)
{
  g_autoptr (GPtrArray) shared = object->shapes;

  object->shapes = chiaro_shapes_copy (shared);
  for (guint i = 0; i < object->shapes->len; i++)
    ((ChiaroShape *) object->shapes->pdata[i])->area.is_set = FALSE;
}

static ChiaroSurface *
raise_roof (const ChiaroOffsets         *self,
            const ChiaroContourSettings *corners,
            double                       reach,
            GError                     **error)
{
  g_autoptr (ChiaroObject) roof = chiaro_object_new (1, 1);
  ChiaroContourSettings   *settings = &roof->settings.contour;
  ChiaroSolveJob           job = *self->job;

  chiaro_object_share_shapes (roof, (ChiaroObject *) self->object);
  if (chiaro_shapes_have_areas (roof->shapes))
    join_areas (roof);
  settings->join = corners->join == CHIARO_JOIN_ROUND ? CHIARO_JOIN_ROUND : CHIARO_JOIN_MITER;
  settings->miter_limit = corners->miter_limit;
  settings->side = reach > 0 ? CHIARO_CONTOUR_OUTSIDE : CHIARO_CONTOUR_INSIDE;
  settings->width = settings->reach = reach;
  job.detail = MAX (job.detail, LEAST_DETAIL);

  return chiaro_contour_class.solve (roof, &job, error);
}

static int
compare_crossings (gconstpointer a, gconstpointer b)
{
  const double *p = a, *q = b;
  int           i = 0;

  while (i < 3 && p[i] == q[i])
    i++;

  return chiaro_compare (p[i], q[i]);
}

static GArray *
list_crossings (const ChiaroSheet *sheet, double level)
{
  GArray            *crossings = g_array_new (FALSE, FALSE, sizeof (Crossing));
  const ChiaroPoint *points = (const ChiaroPoint *) sheet->points->data;
  const float       *heights = (const float *) sheet->values->data;

  for (guint i = 0; i < sheet->facets->len; i++)
    for (int k = 0; k < 3; k++)
      {
        const int *corners = g_array_index (sheet->facets, ChiaroFacet, i).corners;
        int        a = corners[k], b = corners[(k + 1) % 3];
        int        low = heights[a] < level ? a : b, high = a + b - low;

        if (heights[low] < level && heights[high] >= level)
          g_array_append_vals (
              crossings,
              &(Crossing) { points[low], points[high],
                            chiaro_point_mix (points[low], points[high],
                                              (level - heights[low]) /
                                                  ((double) heights[high] - heights[low])),
                            (int) crossings->len },
              1);
      }

  return crossings;
}

/* For the even-odd rule. NULL if a line has a loose end. */
static ChiaroRings *
trace_level (const ChiaroSheet *sheet, double level)
{
  g_autoptr (GArray)      crossings = list_crossings (sheet, level);
  g_autoptr (GArray)      sorted = g_array_copy (crossings);
  g_autofree int         *twins = g_new0 (int, crossings->len + 1);
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();

  g_array_sort (sorted, compare_crossings);
  for (guint i = 0; i < sorted->len; i += 2)
    {
      const Crossing *pair = &g_array_index (sorted, Crossing, i);

      if (compare_crossings (pair, pair + 1) != 0)
        return NULL;
      twins[pair[0].number] = pair[1].number;
      twins[pair[1].number] = pair[0].number;
    }

  for (int first = 0; first < (int) crossings->len; first += 2)
    {
      for (int i = first, next; twins[i] >= 0; i = next)
        {
          chiaro_rings_add_point (rings, g_array_index (crossings, Crossing, i).point);
          next = twins[i ^ 1];
          twins[i] = twins[i ^ 1] = -1;
        }
      chiaro_rings_close (rings);
    }

  return chiaro_rings_drop_short_edges (rings);
}

ChiaroRings *
chiaro_polygons_buffer (const GPtrArray             *polygons,
                        double                       distance,
                        const ChiaroContourSettings *corners,
                        GCancellable                *cancellable,
                        GError                     **error)
{
  g_autoptr (ChiaroGeos) geos = chiaro_geos_new (cancellable);
  g_autoptr (GPtrArray)  moved = chiaro_rings_array_new ();
  GEOSGeometry          *area = chiaro_geos_make_area (geos, polygons);

  if (area)
    area = chiaro_geos_keep (
        geos, GEOSBufferWithStyle_r (geos->handle, area, distance, N_ARC_STEPS, GEOSBUF_CAP_ROUND,
                                     corners->join == CHIARO_JOIN_ROUND ? GEOSBUF_JOIN_ROUND
                                                                        : GEOSBUF_JOIN_MITRE,
                                     corners->miter_limit > 0 ? corners->miter_limit : 100));
  if (area && chiaro_geos_read_polygons (geos, area, moved))
    return chiaro_polygons_join (g_steal_pointer (&moved));

  chiaro_geos_fail (geos, error);
  return NULL;
}

static ChiaroRings *
buffer (const ChiaroOffsets         *self,
        double                       distance,
        const ChiaroContourSettings *corners,
        GError                     **error)
{
  GCancellable         *cancellable = chiaro_monitor_cancellable (self->job->monitor);
  g_autoptr (GPtrArray) polygons = chiaro_operands_fill (
      &(ChiaroOperand) { self->source->rings, CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_ADD }, 1,
      cancellable, error);

  return polygons ? chiaro_polygons_buffer (polygons, distance, corners, cancellable, error) : NULL;
}

static gboolean
has_open_strokes (const GPtrArray *shapes)
{
  for (guint i = 0; i < shapes->len; i++)
    for (guint s = 0; s < ((ChiaroShape *) shapes->pdata[i])->strokes->len; s++)
      if (! g_array_index (((ChiaroShape *) shapes->pdata[i])->strokes, ChiaroStroke, s).closed)
        return TRUE;

  return FALSE;
}

/* An outward roof takes an open stroke as a line, but the source holds what that stroke fills. */
static ChiaroRings *
make_offset (const ChiaroOffsets         *self,
             double                       distance,
             const ChiaroContourSettings *corners,
             double                       reach,
             GError                     **error)
{
  g_autoptr (GError)        problem = NULL;
  g_autoptr (ChiaroSurface) roof = raise_roof (self, corners, reach, &problem);
  g_autoptr (ChiaroRings)   level =
      roof ? trace_level (roof->sheets->pdata[0], fabs (distance)) : NULL;
  ChiaroOperand operands[] = {
    { level, CHIARO_FILL_EVEN_ODD, NULL, CHIARO_OPERATOR_ADD },
    { self->source->rings, CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_ADD },
  };

  if (g_error_matches (problem, CHIARO_ERROR, CHIARO_ERROR_EMPTY) || (level && level->n_rings == 0))
    return chiaro_rings_new ();
  if (problem)
    {
      g_propagate_error (error, g_steal_pointer (&problem));
      return NULL;
    }

  return level ? chiaro_polygons_join (chiaro_operands_fill (
                     operands, distance > 0 && has_open_strokes (self->object->shapes) ? 2 : 1,
                     chiaro_monitor_cancellable (self->job->monitor), error))
               : buffer (self, distance, corners, error);
}

ChiaroRegion *
chiaro_offsets_get (const ChiaroOffsets         *offsets,
                    double                       distance,
                    const ChiaroContourSettings *corners,
                    GError                     **error)
{
  gboolean is_round = corners->join == CHIARO_JOIN_ROUND;
  double   farthest = MAX (offsets->farthest[distance > 0][is_round], MAX (fabs (distance), 1));
  double   reach =
      distance > 0 ? exp2 (floor (N_REACHES * log2 (1.01 * farthest) + 1) / N_REACHES) : 0;
  g_autofree char *key = g_strdup_printf ("%s %a %a %d %a", offsets->key, distance, reach, is_round,
                                          is_round ? 0 : corners->miter_limit);
  ChiaroContourSettings own = *corners;
  ChiaroRegion         *region;
  ChiaroRings          *rings;

  if (fabs (distance) < CHIARO_OUTLINE_TOLERANCE)
    return offsets->source;

  own.miter_limit = is_round ? 1 : own.miter_limit;
  region = chiaro_solve_job_find (offsets->job, key);
  if (region)
    return region;

  rings = make_offset (offsets, distance, &own, reach, error);
  return rings ? chiaro_solve_job_store (offsets->job, key, chiaro_region_new (rings, NULL),
                                         (GDestroyNotify) chiaro_region_unref)
               : NULL;
}
