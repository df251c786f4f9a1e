#include "edit/transform.h"

#include "edit/paint.h"
#include "edit/strand.h"
#include "geometry/matte.h"

/* The settings' range. */
#define MAX_SKEW 10

void
chiaro_shape_transform (ChiaroShape *shape, ChiaroMatrix matrix)
{
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);

  for (guint i = 0; i < strands->len; i++)
    chiaro_strand_transform (strands->pdata[i], matrix);
  chiaro_shape_set_strands (shape, strands);

  for (guint i = 0; i < 2 * shape->nodes->len; i++)
    {
      double *extent = &g_array_index (shape->nodes, ChiaroNode, i / 2).shades[i % 2].extent;

      *extent = MIN (*extent * chiaro_matrix_scale (matrix), CHIARO_MAX_CANVAS);
    }
  if (shape->has_clip)
    chiaro_shape_set_clip (shape, chiaro_box_transform (shape->clip, &matrix));
  chiaro_shape_transform_matte (shape, matrix);
}

/* It keeps its length, which is a share of the height. */
static void
turn_skew (ChiaroContourSettings *contour, ChiaroMatrix matrix)
{
  double       x = hypot (matrix.xx, matrix.yx), y = hypot (matrix.xy, matrix.yy);
  ChiaroMatrix turn = { matrix.xx / x, matrix.yx / x, matrix.xy / y, matrix.yy / y, 0, 0 };
  ChiaroPoint  skew =
      chiaro_point_transform ((ChiaroPoint) { contour->skew_x, contour->skew_y }, &turn);

  contour->skew_x = fmin (fmax (skew.x, -MAX_SKEW), MAX_SKEW);
  contour->skew_y = fmin (fmax (skew.y, -MAX_SKEW), MAX_SKEW);
}

void
chiaro_scene_transform (ChiaroScene *scene, ChiaroMatrix matrix)
{
  ChiaroShadingSettings *shading = &scene->settings.shading;
  ChiaroPoint            corner = chiaro_point_clamp (
      chiaro_point_transform ((ChiaroPoint) { shading->layer_x, shading->layer_y }, &matrix));

  if (scene->settings.mode == CHIARO_MODE_PAINT)
    chiaro_paint_transform (scene, matrix);
  for (guint i = 0; i < scene->shapes->len; i++)
    chiaro_shape_transform (scene->shapes->pdata[i], matrix);
  for (guint i = 0; i < scene->seeds->len; i++)
    {
      ChiaroSeed *seed = &g_array_index (scene->seeds, ChiaroSeed, i);

      seed->point = chiaro_point_clamp (chiaro_point_transform (seed->point, &matrix));
    }

  chiaro_settings_scale (&scene->settings, chiaro_matrix_scale (matrix));
  turn_skew (&scene->settings.contour, matrix);
  if (chiaro_matrix_determinant (matrix) < 0)
    shading->sides = chiaro_sides_mirror (shading->sides);
  shading->layer_x = (int) round (corner.x);
  shading->layer_y = (int) round (corner.y);
}

void
chiaro_scene_set_canvas (ChiaroScene *scene, int width, int height)
{
  scene->settings.shading.shade = chiaro_settings_get_usual_shade (&scene->settings);
  scene->settings.width = width;
  scene->settings.height = height;
}

ChiaroBox
chiaro_shape_hull (const ChiaroShape *shape)
{
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);
  ChiaroBox             box = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < strands->len; i++)
    box = chiaro_box_union (box, chiaro_strand_hull (strands->pdata[i]));

  return shape->has_clip ? chiaro_box_intersect (box, shape->clip) : box;
}

ChiaroBox
chiaro_scene_hull (const ChiaroScene *scene)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < scene->shapes->len; i++)
    box = chiaro_box_union (box, chiaro_shape_hull (scene->shapes->pdata[i]));

  return box;
}

void
chiaro_scene_fit_canvas (ChiaroScene *scene, int width, int height)
{
  double old_width = scene->settings.width, old_height = scene->settings.height;
  double scale = MIN (width / old_width, height / old_height);

  chiaro_scene_set_canvas (scene, width, height);
  chiaro_scene_transform (scene,
                          (ChiaroMatrix) { scale, 0, 0, scale, (width - scale * old_width) / 2,
                                           (height - scale * old_height) / 2 });
}
