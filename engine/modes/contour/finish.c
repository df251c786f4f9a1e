/* What an editor needs to show and to choose a material and lights. */
#include "geometry/shape.h"
#include "scene/scene.h"

/* Derived: the handles of a quarter circle, as a share of its radius. */
#define KAPPA 0.5522847498

void
chiaro_finish_set_material (ChiaroContourSettings *settings, const char *material)
{
  settings->material = g_intern_string (material);
  settings->material_color = (ChiaroColor) { 0 };
  settings->roughness = 0;
  chiaro_material_describe (material, &settings->material_color, &settings->roughness);
  if (material)
    settings->output = CHIARO_OUTPUT_LIT;
}

ChiaroContourSettings
chiaro_finish_simplify (const ChiaroContourSettings *settings)
{
  ChiaroContourSettings plain = chiaro_settings_get_defaults ()->contour;

  plain.output = CHIARO_OUTPUT_LIT;
  plain.surface = settings->surface;
  plain.material = settings->material;
  plain.material_color = settings->material_color;
  plain.roughness = settings->roughness;
  plain.light_angle = settings->light_angle;
  plain.light_elevation = settings->light_elevation;
  plain.light_color = settings->light_color;
  memcpy (plain.more_lights, settings->more_lights, sizeof plain.more_lights);

  return plain;
}

static ChiaroShape *
make_disc (ChiaroPoint center, double radius)
{
  ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_NONZERO);
  ChiaroAnchor anchors[4];

  for (int i = 0; i < 4; i++)
    {
      ChiaroPoint way = { cos (i * G_PI / 2), sin (i * G_PI / 2) }, along = { -way.y, way.x };
      ChiaroPoint p = chiaro_point_step (center, way, radius);

      anchors[i] = (ChiaroAnchor) { chiaro_point_step (p, along, -KAPPA * radius), p,
                                    chiaro_point_step (p, along, KAPPA * radius) };
    }
  chiaro_shape_add_stroke (shape, anchors, 4, TRUE, NULL);

  return shape;
}

ChiaroScene *
chiaro_scene_new_ball (const ChiaroContourSettings *settings, int size, double radius)
{
  ChiaroScene           *scene = chiaro_scene_new (size, size);
  ChiaroContourSettings *own = &chiaro_scene_get_settings (scene)->contour;

  *own = chiaro_finish_simplify (settings);
  own->surface = CHIARO_SURFACE_INFLATE;
  if (! chiaro_material_describe (own->material, NULL, NULL) &&
      ! chiaro_picture_is_embedded (own->material))
    {
      chiaro_finish_set_material (own, "matte-plastic");
      own->material_color = (ChiaroColor) { 0.7, 0.7, 0.7, 1 };
    }
  chiaro_scene_add_shape (scene, make_disc ((ChiaroPoint) { size / 2.0, size / 2.0 }, radius));

  return scene;
}
