#include "mattes.h"

typedef struct
{
  gboolean          applies;
  ChiaroMattingRule rule;
  gboolean          extends_field;
} Choice;

static const Choice replacing = { TRUE, CHIARO_MATTING_REPLACE, FALSE };
static const Choice multiplying = { TRUE, CHIARO_MATTING_MULTIPLY, FALSE };

static guint
count_layer_mattes (const ChiaroScene *scene)
{
  guint n = 0;

  for (guint i = 0; i < scene->shapes->len; i++)
    {
      const ChiaroMatte *matte = chiaro_shape_get_matte (scene->shapes->pdata[i]);

      n += matte && ! matte->of_selection;
    }

  return n;
}

static Choice
choose_for_contour (const ChiaroScene *scene)
{
  if (scene->settings.contour.side != CHIARO_CONTOUR_INSIDE)
    return (Choice) { 0 };
  if (! chiaro_scene_get_used_base_layer (scene))
    return replacing;

  return (Choice) { TRUE,
                    count_layer_mattes (scene) > 0 ? CHIARO_MATTING_LIMIT : CHIARO_MATTING_MULTIPLY,
                    TRUE };
}

/* A selection only says where a layer is shaded, and takes nothing from it. */
static Choice
choose_for_shading (const ChiaroScene *scene, const ChiaroSurface *surface)
{
  if (chiaro_scene_get_used_base_layer (scene))
    return (Choice) { count_layer_mattes (scene) == scene->shapes->len, CHIARO_MATTING_LIMIT,
                      FALSE };
  if (! surface->keeps_inside || scene->settings.shading.output == CHIARO_SHADING_HEIGHT)
    return (Choice) { 0 };

  return scene->settings.shading.output == CHIARO_SHADING_SHADED
             ? (Choice) { TRUE, CHIARO_MATTING_REPLACE, TRUE }
             : multiplying;
}

static Choice
choose (const ChiaroScene *scene, const ChiaroSurface *surface)
{
  switch (scene->settings.mode)
    {
    case CHIARO_MODE_CONTOUR:
      return choose_for_contour (scene);
    case CHIARO_MODE_SHADING_CURVES:
      return choose_for_shading (scene, surface);
    case CHIARO_MODE_DIFFUSION_MESH:
      return replacing;
    default:
      /* A paint's mesh that leaves a part of the shapes bare is not carried on into it. */
      if (chiaro_surface_fills (surface, scene->shapes, ! surface->keeps_inside))
        return replacing;
      return surface->keeps_inside ? multiplying : (Choice) { 0 };
    }
}

gboolean
chiaro_surface_add_mattes (ChiaroSurface     *surface,
                           const ChiaroScene *scene,
                           double             detail,
                           GError           **error)
{
  Choice choice =
      chiaro_shapes_count_mattes (scene->shapes) > 0 ? choose (scene, surface) : (Choice) { 0 };
  g_autoptr (ChiaroMatting) matting =
      choice.applies ? chiaro_matting_new (scene->shapes, choice.rule, detail, error) : NULL;

  if (! matting)
    return ! choice.applies;

  matting->extends_field = choice.extends_field;
  chiaro_surface_set_matting (surface, matting);
  return TRUE;
}
