/* Roofs are raised, projected and painted. Each step is kept for as long as what it depends on
 * stays the same. */
#include "modes/contour/contour.h"

#include "base/digest.h"
#include "base/parallel.h"
#include "chiaro-edit.h"
#include "modes/contour/bevel.h"
#include "modes/contour/inflated.h"
#include "modes/contour/ink.h"
#include "modes/contour/lighting.h"
#include "modes/contour/lines.h"
#include "modes/contour/placement.h"
#include "modes/contour/skeleton.h"
#include "modes/contour/tables.h"
#include "raster/image-sheet.h"

/* Of the flattened outlines on a backdrop, as estimated. Measured: about 500 letters, which take a
 * second and a half. */
#define MAX_POINTS 50000

#define FAILED_PLAN "failed roofs"

static char *
take_fingerprint (const ChiaroObject *object, const ChiaroRoofPlan *plan)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  chiaro_digest (sum, plan, 1, sizeof *plan);
  for (guint i = 0; i < object->shapes->len; i++)
    {
      const ChiaroShape *shape = object->shapes->pdata[i];

      chiaro_digest (sum, (guint[]) { shape->fill_rule, shape->strokes->len }, 2, sizeof (guint));
      chiaro_shape_digest_area (shape, sum);
      chiaro_digest (sum, &shape->clip, shape->has_clip, sizeof shape->clip);
      for (guint s = 0; s < shape->strokes->len; s++)
        {
          const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);

          chiaro_digest (sum, &stroke->closed, 1, sizeof stroke->closed);
          chiaro_digest (sum, stroke->anchors, stroke->n_anchors, sizeof (ChiaroAnchor));
        }
    }

  return g_strdup (g_checksum_get_string (sum));
}

static const ChiaroRoofs *
get_roofs (const ChiaroObject   *object,
           const ChiaroRoofPlan *plan,
           const char           *key,
           int                   n_attempts,
           ChiaroSolveJob       *job,
           GError              **error)
{
  ChiaroRoofs *roofs = chiaro_solve_job_find (job, key);

  if (roofs)
    return roofs;

  roofs = chiaro_roofs_raise (object->shapes, plan, n_attempts, job->monitor, error);
  if (roofs)
    return chiaro_solve_job_store (job, key, roofs, (GDestroyNotify) chiaro_roofs_free);

  if (error && g_error_matches (*error, CHIARO_ERROR, CHIARO_ERROR_EMPTY) &&
      object->settings.contour.side == CHIARO_CONTOUR_INSIDE &&
      chiaro_shapes_have_lines (object->shapes))
    {
      g_autofree char *message = (*error)->message;

      (*error)->message = g_strjoin (
          " ", message, _ ("For a gradient round a line, set the side to outside."), NULL);
    }

  return NULL;
}

/* A sheet without paint. One that folds over depends on the widths too, and is not kept. */
static const ChiaroSheet *
get_sheet (const ChiaroRoofs         *roofs,
           const char                *roofs_key,
           const ChiaroHeightMapping *mapping,
           ChiaroSolveJob            *job,
           GError                   **error)
{
  const ChiaroContourSettings *settings = &mapping->settings;
  g_autofree char             *key =
      chiaro_height_mapping_folds (mapping)
                      ? NULL
                      : g_strdup_printf ("%s %a %a %d %d", roofs_key, settings->skew_x, settings->skew_y,
                                         chiaro_contour_needs_normals (settings),
                                         chiaro_contour_is_textured (settings));
  ChiaroSurface *bare = chiaro_solve_job_find (job, key);

  if (bare)
    return bare->sheets->pdata[0];

  bare = chiaro_bevel_project (roofs, mapping, chiaro_monitor_cancellable (job->monitor), error);
  if (! bare)
    return NULL;

  chiaro_solve_job_store (job, key, bare, (GDestroyNotify) chiaro_surface_unref);
  if (job->backdrop_alpha)
    g_debug ("solve: done");

  return bare->sheets->pdata[0];
}

static gboolean
check_base_layer (const ChiaroObject *object, const ChiaroSolveJob *job, GError **error)
{
  if (! job->backdrop_alpha && chiaro_object_wants_base_layer (object) &&
      object->settings.contour.base == CHIARO_FEATHER_LAYER)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        object->settings.contour.output == CHIARO_OUTPUT_LIT
                            ? _ ("A layer is to be lit, but none has been given.")
                            : _ ("A layer is to be feathered, but none has been given."));

  return chiaro_object_check_textures (object, error);
}

/* Returns the mapping, and adds a sheet without shader or paint to `surface`. */
static ChiaroHeightMapping *
add_bevel (const ChiaroObject *object,
           int                 n_attempts,
           ChiaroSurface      *surface,
           char              **key,
           ChiaroSolveJob     *job,
           GError            **error)
{
  ChiaroExtent       extent = chiaro_contour_measure (object);
  ChiaroRoofPlan     plan = chiaro_roofs_plan (&object->settings.contour, extent, job->detail);
  const ChiaroRoofs *roofs =
      get_roofs (object, &plan, *key = take_fingerprint (object, &plan), n_attempts, job, error);
  g_autoptr (ChiaroHeightMapping) mapping =
      roofs ? chiaro_height_mapping_new (object, roofs, extent.width, error) : NULL;
  const ChiaroSheet *sheet = mapping ? get_sheet (roofs, *key, mapping, job, error) : NULL;

  if (! sheet)
    return NULL;

  surface->warning = g_strdup (roofs->warning);
  chiaro_surface_add_repainted (surface, sheet, NULL);
  return g_steal_pointer (&mapping);
}

/* Likewise. Outward, what is inflated is the band that a bevel would cover. */
static ChiaroHeightMapping *
add_inflated (const ChiaroObject *object,
              int                 n_attempts,
              ChiaroSurface      *surface,
              char              **key,
              ChiaroSolveJob     *job,
              GError            **error)
{
  ChiaroObject                    upright = *object;
  g_autoptr (ChiaroSurface)       band = chiaro_surface_new (FALSE);
  g_autoptr (ChiaroHeightMapping) bevel = NULL;

  if (object->settings.contour.side == CHIARO_CONTOUR_INSIDE)
    {
      *key = take_fingerprint (object, &(ChiaroRoofPlan) { .cell = chiaro_contour_get_cell (
                                                               &object->settings.contour) });
      return chiaro_contour_inflate (object, *key, NULL, surface, job, error);
    }

  upright.settings.contour.skew_x = upright.settings.contour.skew_y = 0;
  upright.settings.contour.output = CHIARO_OUTPUT_NORMAL;
  bevel = add_bevel (&upright, n_attempts, band, key, job, error);
  surface->warning = g_strdup (band->warning);

  return bevel ? chiaro_contour_inflate (object, *key, band->sheets->pdata[0], surface, job, error)
               : NULL;
}

static ChiaroSurface *
draw (const ChiaroObject *object,
      int                 n_attempts,
      gboolean            keeps_colors,
      ChiaroSolveJob     *job,
      GError            **error)
{
  const ChiaroContourSettings *settings = &object->settings.contour;
  g_autoptr (ChiaroSurface)    surface =
      chiaro_surface_new (object->settings.dither &&
                          chiaro_settings_get_content (&object->settings) == CHIARO_CONTENT_COLORS);
  g_autofree char                *key = NULL;
  g_autoptr (ChiaroHeightMapping) mapping =
      (settings->surface == CHIARO_SURFACE_INFLATE ? add_inflated : add_bevel) (
          object, n_attempts, surface, &key, job, error);
  const ChiaroShader *shader =
      mapping ? chiaro_height_mapping_light (mapping, object, keeps_colors, job, error) : NULL;

  if (! shader)
    return NULL;

  ((ChiaroSheet *) surface->sheets->pdata[0])->shader = shader;
  ((ChiaroSheet *) surface->sheets->pdata[0])->paint = g_steal_pointer (&mapping);

  return settings->side != CHIARO_CONTOUR_INSIDE ||
                 chiaro_surface_add_ink (surface, object, keeps_colors, job, error)
             ? g_steal_pointer (&surface)
             : NULL;
}

ChiaroSurface *
chiaro_contour_solve (const ChiaroObject *object,
                      int                 n_attempts,
                      ChiaroSolveJob     *job,
                      GError            **error)
{
  const char *layer = chiaro_object_get_used_base_layer (object);
  gboolean    keeps_colors = chiaro_contour_lights_layer (object) && (layer || job->backdrop_alpha);
  ChiaroSurface *surface = check_base_layer (object, job, error)
                               ? draw (object, n_attempts, keeps_colors, job, error)
                               : NULL;

  if (surface && layer)
    {
      surface = chiaro_contour_place (object, surface, 0);
      surface->bounds = chiaro_surface_get_bounds (surface->field);
      chiaro_surface_add_image (surface, g_hash_table_lookup (object->textures, layer),
                                object->settings.shading.layer_x, object->settings.shading.layer_y);
    }

  return surface;
}

/* Roofs that could not be raised are not tried again for another color. */
ChiaroSurface *
chiaro_contour_solve_on_backdrop (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  ChiaroObject   own = chiaro_contour_for_backdrop (object);
  ChiaroRoofPlan plan =
      chiaro_roofs_plan (&own.settings.contour, chiaro_contour_measure (&own), job->detail);
  char          *failed = chiaro_solve_job_find (job, FAILED_PLAN);
  double         n_points = 2.0 * chiaro_object_count_anchors (object);
  ChiaroSurface *contour;

  plan.surface = own.settings.contour.surface;

  /* Each stroke turns at least once round. */
  for (guint i = 0; i < object->shapes->len; i++)
    n_points += ((ChiaroShape *) object->shapes->pdata[i])->strokes->len * 2 * G_PI / plan.max_turn;
  if (! failed)
    failed = chiaro_solve_job_store (job, FAILED_PLAN, g_malloc0 (sizeof plan), g_free);
  if (n_points > MAX_POINTS || memcmp (failed, (const char *) &plan, sizeof plan) == 0)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT,
                   _ ("The outlines are too detailed: they need more than %d points. Do a part of "
                      "the drawing at a time."),
                   MAX_POINTS);
      return NULL;
    }

  contour = chiaro_contour_solve (&own, CHIARO_ROOF_ATTEMPTS, job, error);
  if (contour)
    return chiaro_contour_place (object, contour, job->backdrop_alpha);

  g_debug ("solve: %s", (*error)->message);
  memcpy (failed, &plan, sizeof plan);
  return NULL;
}
