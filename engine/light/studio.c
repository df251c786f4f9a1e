/* Everything is made of steps whose softness is the ray's blur, so roughness needs no filtering.
 * The numbers in the surroundings are a drawing, and were chosen by eye on letters. */
#include "light/studio.h"

#include "color/blend-space.h"

/* In radians: the default light's elevation. */
#define USUAL_ELEVATION (35 * G_PI / 180)

/* Chosen by eye: the light in full shadow, and how far round a lamp's light wraps. */
#define AMBIENT 0.24f
#define WRAP    0.6f

/* Chosen: the other lamps are this much weaker than the first. */
#define FILL 0.6f

/* In radians. Chosen: half of a softbox's sides. */
#define LAMP_WIDTH  0.36f
#define LAMP_HEIGHT 0.2f

static ChiaroLamp
make_lamp (double degrees, double elevation, ChiaroColor color)
{
  float c = (float) cos (degrees * G_PI / 180), s = (float) sin (degrees * G_PI / 180);
  float low = (float) cos (elevation * G_PI / 180), high = (float) sin (elevation * G_PI / 180);
  ChiaroLamp lamp = {
    { c * low, s * low, high }, { -s, c, 0 }, { -c * high, -s * high, low }, { 0 }
  };

  chiaro_blend_space_enter (CHIARO_BLEND_LINEAR, color, (float *) &lamp.color);
  lamp.color =
      chiaro_lanes_clamp (lamp.color, chiaro_lanes (0), chiaro_lanes (1)) * (float) color.a;

  return lamp;
}

static float
wrap (float cosine)
{
  float share = chiaro_at_least ((cosine + WRAP) / (1 + WRAP), 0);

  return share * share * (1.5f - 0.5f * share);
}

ChiaroStudio
chiaro_studio_new (const ChiaroContourSettings *settings)
{
  ChiaroStudio studio = { .lamps = { make_lamp (settings->light_angle, settings->light_elevation,
                                                settings->light_color) },
                          .n_lamps = 1,
                          .lift =
                              (float) (settings->light_elevation * G_PI / 180 - USUAL_ELEVATION) };

  studio.up[0] = studio.lamps[0].across.y;
  studio.up[1] = -studio.lamps[0].across.x;
  studio.exposure = (1 - AMBIENT) / wrap (studio.lamps[0].toward.z);
  for (const ChiaroLight *light = settings->more_lights;
       light < settings->more_lights + G_N_ELEMENTS (settings->more_lights); light++)
    if (light->is_on)
      studio.lamps[studio.n_lamps++] = make_lamp (light->angle, light->elevation, light->color);

  return studio;
}

/* The ground throws a little light back on the far side, which keeps a shadow's form. */
ChiaroLanes
chiaro_studio_diffuse (const ChiaroStudio *studio, ChiaroVector normal)
{
  float       away = chiaro_at_least (-chiaro_studio_turn (studio, normal).y, 0);
  ChiaroLanes light = chiaro_lanes (
      AMBIENT * (0.75f + 0.25f * normal.z + 0.5f * away * away * away * (1 - normal.z)));

  return light +
         studio->lamps[0].color * studio->exposure *
             wrap (chiaro_vector_dot (normal, studio->lamps[0].toward)) +
         chiaro_studio_fill (studio, normal);
}

ChiaroLanes
chiaro_studio_fill (const ChiaroStudio *studio, ChiaroVector normal)
{
  ChiaroLanes light = { 0 };

  for (int i = 1; i < studio->n_lamps; i++)
    {
      float share = wrap (chiaro_vector_dot (normal, studio->lamps[i].toward));

      light += studio->lamps[i].color * 1.5f * FILL * share * share;
    }

  return light;
}

ChiaroLanes
chiaro_studio_lamps (const ChiaroStudio *studio, ChiaroRay ray)
{
  ChiaroLanes light = { 0 };

  for (int i = 0; i < studio->n_lamps; i++)
    {
      const ChiaroLamp *lamp = &studio->lamps[i];
      float             facing = chiaro_vector_dot (ray.way, lamp->toward);
      float             stretch = 1 / sqrtf (chiaro_at_least (0.5f + 0.5f * facing, FLT_EPSILON));
      float             x = stretch * chiaro_vector_dot (ray.way, lamp->across) / LAMP_WIDTH;
      float             y = stretch * chiaro_vector_dot (ray.way, lamp->along) / LAMP_HEIGHT;
      float             roundness = chiaro_at_most (2 * ray.blur / LAMP_HEIGHT, 1);
      float             squared = x * x + y * y +
                      2 * (roundness - 1) * 0.3f * x * x * y * y / (x * x + y * y + FLT_EPSILON);
      float blur = ray.blur / LAMP_HEIGHT;

      light += lamp->color * (i == 0 ? 1 : FILL) * chiaro_soft_band (sqrtf (squared), 1, blur) /
               (1 + 0.5f * blur) * chiaro_soft_step (facing + 0.5f, 0.4f);
    }

  return light;
}

ChiaroLanes
chiaro_studio_room (const ChiaroStudio *studio, ChiaroRay ray)
{
  ChiaroVector r = chiaro_studio_turn (studio, ray.way);
  float        height = r.y + (0.42f + 0.5f * studio->lift) * r.z, b = ray.blur;
  float        ceiling = chiaro_soft_step (height - 0.08f, b + 0.04f) *
                  (0.22f + 1.1f * chiaro_soft_band (height - 0.26f, 0.2f, b + 0.16f) +
                   1.5f * chiaro_soft_step (height - 0.86f, b + 0.24f));
  float flag = chiaro_soft_band (r.z + 0.2f, 0.14f, b + 0.08f);
  float floor_light = chiaro_soft_step (-height - 0.68f, b + 0.34f);
  float strips = chiaro_soft_band (r.x - 0.8f, 0.08f, b + 0.02f) +
                 0.6f * chiaro_soft_band (r.x + 0.9f, 0.05f, b + 0.02f);

  return chiaro_lanes (0.025f + ceiling * (1 - 0.9f * flag) + 0.95f * floor_light +
                       0.9f * strips * chiaro_soft_step (r.z + 0.1f, b + 0.3f));
}

/* At the default light, the horizon leans a little, so that upright stems show it too. */
ChiaroLanes
chiaro_studio_desert (const ChiaroStudio *studio, ChiaroRay ray)
{
  ChiaroVector r = chiaro_studio_turn (studio, ray.way);
  float        across = 0.97f * r.x - 0.24f * r.y, b = ray.blur;
  float        hills = 0.04f * chiaro_wave (0.4f * across + 0.3f) / (1 + 20 * b * b);
  float        height = 0.97f * r.y + 0.24f * r.x + (0.13f + 0.5f * studio->lift) * r.z + hills;
  ChiaroLanes  sky =
      chiaro_lanes_mix ((ChiaroLanes) { 1.5f, 1.5f, 1.5f }, (ChiaroLanes) { 0.3f, 0.55f, 0.95f },
                        chiaro_soft_step (height - 0.2f, b + 0.3f));
  ChiaroLanes ground = chiaro_lanes_mix ((ChiaroLanes) { 0.008f, 0.006f, 0.007f },
                                         (ChiaroLanes) { 0.2f, 0.115f, 0.06f },
                                         chiaro_soft_step (-height - 0.42f, b + 0.36f));

  sky = chiaro_lanes_mix (sky, (ChiaroLanes) { 0.035f, 0.13f, 0.45f },
                          chiaro_soft_step (height - 0.75f, b + 0.35f));
  ground = chiaro_lanes_mix (ground, (ChiaroLanes) { 0.95f, 0.82f, 0.66f },
                             chiaro_soft_step (-height - 0.88f, b + 0.26f));

  return chiaro_lanes_mix (ground, sky, chiaro_soft_step (height, b));
}

ChiaroLanes
chiaro_studio_bands (const ChiaroStudio *studio, ChiaroRay ray)
{
  ChiaroVector r = chiaro_studio_turn (studio, ray.way);
  float        flow = 0.95f * r.y + (0.62f + 0.4f * studio->lift) * r.z +
               0.1f * chiaro_wave (0.75f * r.x + 0.45f * r.z) + 0.3f;
  float wave = chiaro_wave (flow), glow = 0.5f + 0.5f * chiaro_wave (flow - 0.17f);
  float band = chiaro_soft_step (wave + 0.1f, 0.08f + 6 * ray.blur);

  return (ChiaroLanes) { 0.94f, 0.98f, 1.06f } *
         (0.008f + 0.1f * glow * glow + band * (0.3f + 1.5f * glow * glow) * (0.85f + 0.35f * r.y));
}
