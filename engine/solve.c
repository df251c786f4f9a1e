/* Hands a scene to its mode. */
#include "contour/contour.h"
#include "contour/roof.h"

/* Derived: at more detail, curves would be cut finer than their points are welded. */
#define MAX_DETAIL 64

ChiaroSurface *
chiaro_scene_solve (const ChiaroScene   *scene,
                    double               detail,
                    const ChiaroMonitor *monitor,
                    GError             **error)
{
  if (! chiaro_settings_check (&scene->settings, error))
    return NULL;

  detail = detail > 1 ? MIN (detail, MAX_DETAIL) : 1;

  switch (scene->settings.mode)
    {
    case CHIARO_MODE_CONTOUR:
      return chiaro_contour_solve (scene, detail, CHIARO_ROOF_ATTEMPTS, monitor, error);
    }

  g_return_val_if_reached (NULL);
}
