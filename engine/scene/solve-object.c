/* Solves one object, and gives its surface the alpha of the pixels that it was traced from. */
#include "scene/object.h"

/* A paint's mesh that leaves a part of the shapes bare is not carried on into it. */
static ChiaroMattingPlan
plan_matting (const ChiaroObject *object, const ChiaroSurface *surface)
{
  if (chiaro_shapes_count_mattes (object->shapes) == 0)
    return (ChiaroMattingPlan) { CHIARO_MATTING_NONE, FALSE };
  if (chiaro_object_get_class (object)->plan_matting)
    return chiaro_object_get_class (object)->plan_matting (object, surface);
  if (chiaro_surface_fills (surface, object->shapes, ! surface->keeps_inside))
    return (ChiaroMattingPlan) { CHIARO_MATTING_REPLACE, FALSE };

  return (ChiaroMattingPlan) { surface->keeps_inside ? CHIARO_MATTING_MULTIPLY
                                                     : CHIARO_MATTING_NONE,
                               FALSE };
}

ChiaroSurface *
chiaro_object_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  g_autoptr (ChiaroSurface) surface = chiaro_object_get_class (object)->solve (object, job, error);
  g_autoptr (ChiaroMatting) matting = NULL;
  ChiaroMattingPlan plan = surface ? plan_matting (object, surface) : (ChiaroMattingPlan) { 0 };
  gboolean          omits_details = FALSE;

  if (plan.rule != CHIARO_MATTING_NONE)
    {
      matting = chiaro_matting_new (object->shapes, plan.rule, job->detail, error);
      if (! matting)
        return NULL;
      matting->extends_field = plan.extends_field;
      chiaro_surface_set_matting (surface, matting);
    }

  for (guint i = 0; i < object->shapes->len; i++)
    omits_details |= ((ChiaroShape *) object->shapes->pdata[i])->omits_details;
  if (surface && ! matting && ! surface->fill_layers && omits_details)
    chiaro_surface_warn (surface,
                         _ ("Some dots or hairlines could not be traced, and were left out."));

  return g_steal_pointer (&surface);
}
