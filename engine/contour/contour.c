/* Roofs are raised, projected and painted. Each step is kept for as long as what it depends on
 * stays the same. */
#include "contour/contour.h"

#include "base/digest.h"
#include "base/parallel.h"
#include "contour/bevel.h"
#include "contour/lines.h"
#include "contour/shader.h"
#include "raster/image-sheet.h"

struct ChiaroRoofing
{
  char          *fingerprint;
  ChiaroRoofs   *roofs;
  ChiaroSurface *bare; /* one sheet, without paint; or NULL */
  ChiaroPoint    skew; /* of that */
};

void
chiaro_roofing_free (ChiaroRoofing *roofing)
{
  if (! roofing)
    return;

  g_free (roofing->fingerprint);
  chiaro_roofs_free (roofing->roofs);
  chiaro_surface_unref (roofing->bare);
  g_free (roofing);
}

static char *
take_fingerprint (const ChiaroScene *scene, const ChiaroRoofPlan *plan)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  chiaro_digest (sum, plan, 1, sizeof *plan);
  for (guint i = 0; i < scene->shapes->len; i++)
    {
      const ChiaroShape *shape = scene->shapes->pdata[i];

      chiaro_digest (sum, (guint[]) { shape->fill_rule, shape->strokes->len }, 2, sizeof (guint));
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

static void
suggest_outside (const ChiaroScene *scene, GError *error)
{
  g_autofree char *message = NULL;

  if (! error || ! g_error_matches (error, CHIARO_ERROR, CHIARO_ERROR_EMPTY) ||
      scene->settings.contour.side != CHIARO_CONTOUR_INSIDE ||
      ! chiaro_shapes_have_lines (scene->shapes))
    return;

  message = error->message;
  error->message =
      g_strjoin (" ", message, _ ("For a gradient round a line, set the side to outside."), NULL);
}

static gboolean
update_roofs (const ChiaroScene    *scene,
              const ChiaroRoofPlan *plan,
              int                   n_attempts,
              ChiaroRoofing       **roofing,
              const ChiaroMonitor  *monitor,
              GError              **error)
{
  g_autofree char *fingerprint = take_fingerprint (scene, plan);
  ChiaroRoofs     *roofs;

  if (*roofing && g_str_equal ((*roofing)->fingerprint, fingerprint))
    return TRUE;

  roofs = chiaro_roofs_raise (scene->shapes, plan, n_attempts, monitor, error);
  if (! roofs)
    {
      suggest_outside (scene, error ? *error : NULL);
      return FALSE;
    }

  chiaro_roofing_free (*roofing);
  *roofing = g_new0 (ChiaroRoofing, 1);
  (*roofing)->fingerprint = g_steal_pointer (&fingerprint);
  (*roofing)->roofs = roofs;
  return TRUE;
}

static const ChiaroSheet *
update_sheet (ChiaroRoofing       *roofing,
              const ChiaroCourse  *course,
              const ChiaroMonitor *monitor,
              GError             **error)
{
  ChiaroPoint        skew = { course->settings.skew_x, course->settings.skew_y };
  const ChiaroSheet *sheet = roofing->bare ? roofing->bare->sheets->pdata[0] : NULL;

  if (sheet && chiaro_point_equal (skew, roofing->skew) && ! chiaro_course_folds (course) &&
      (sheet->n_values > 1) == chiaro_contour_needs_normals (&course->settings))
    return sheet;

  chiaro_surface_unref (roofing->bare);
  roofing->bare =
      chiaro_bevel_project (roofing->roofs, course, chiaro_monitor_cancellable (monitor), error);
  roofing->skew = skew;

  return roofing->bare ? roofing->bare->sheets->pdata[0] : NULL;
}

static gboolean
check_base_layer (const ChiaroScene *scene, GError **error)
{
  if (chiaro_scene_wants_base_layer (scene) && scene->settings.contour.base == CHIARO_FEATHER_LAYER)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("A layer is to be feathered, but none has been given."));

  return chiaro_scene_check_textures (scene, error);
}

/* Takes over `opacity`. */
static ChiaroSurface *
feather_layer (const ChiaroScene *scene, const char *name, ChiaroSurface *opacity)
{
  ChiaroSurface *surface = chiaro_surface_new (opacity->dither);

  chiaro_surface_add_image (surface, g_hash_table_lookup (scene->textures, name),
                            scene->settings.shading.layer_x, scene->settings.shading.layer_y);
  surface->bounds = chiaro_surface_get_bounds (opacity);
  surface->warning = g_steal_pointer (&opacity->warning);
  surface->field = opacity;
  surface->mixer = &chiaro_feather_mixer;

  return surface;
}

ChiaroSurface *
chiaro_contour_solve (const ChiaroScene   *scene,
                      double               detail,
                      int                  n_attempts,
                      ChiaroRoofing      **roofing,
                      const ChiaroMonitor *monitor,
                      GError             **error)
{
  const ChiaroContourSettings *settings = &scene->settings.contour;
  ChiaroExtent                 extent = chiaro_contour_measure (scene);
  ChiaroRoofPlan               plan = chiaro_roofs_plan (settings, extent, detail);
  const char                  *layer = chiaro_scene_get_used_base_layer (scene);
  gboolean                     is_map =
      settings->output == CHIARO_OUTPUT_HEIGHT || settings->output == CHIARO_OUTPUT_NORMAL;
  g_autoptr (ChiaroCourse) course = NULL;
  const ChiaroSheet       *sheet;
  ChiaroSurface           *surface;

  if (! check_base_layer (scene, error) ||
      ! update_roofs (scene, &plan, n_attempts, roofing, monitor, error))
    return NULL;

  course = chiaro_course_new (scene, (*roofing)->roofs, extent.width, error);
  sheet = course ? update_sheet (*roofing, course, monitor, error) : NULL;
  if (! sheet)
    return NULL;

  surface = chiaro_surface_new (scene->settings.dither && ! is_map);
  surface->warning = g_strdup ((*roofing)->roofs->warning);
  chiaro_surface_add_repainted (surface, sheet, g_steal_pointer (&course))->shader =
      chiaro_contour_needs_normals (settings) ? &chiaro_relief_shader : &chiaro_contour_shader;

  return layer ? feather_layer (scene, layer, surface) : surface;
}
