/* A material says how much light its color gets at each normal, and what glints lie over that. They
 * are drawn for their look, on the pattern of real ones, and their numbers were chosen by eye. */
#include "light/materials.h"

#include "color/blend-space.h"
#include "light/relight.h"
#include "light/studio.h"

/* In radians: the blur at a roughness of 1. Chosen. */
#define ROUGHEST 1.15f

/* Measured: an edge that is softer than this many texels each way shows no steps. */
#define LEAST_BLUR 1.6f

typedef struct
{
  ChiaroLanes light, glint;
  float       alpha;
} Look;

typedef struct
{
  const ChiaroMaterial *material;
  ChiaroStudio          studio;
  ChiaroLanes           color;
  float                 blur, gloss;
  float                 level_glint; /* on level ground */
} Baker;

typedef Look (*LookFunc) (const Baker *self, ChiaroVector normal, ChiaroRay ray);

struct ChiaroMaterial
{
  const char        *name, *other_name, *label, *color;
  float              roughness, gloss;
  float              depth; /* how much richer its color gets in the dark */
  ChiaroGrain        grain;
  LookFunc           look;
  ChiaroSurroundings surroundings;
};

/* Schlick's term, with a lower power so that it shows in a rim of few pixels. */
static float
graze (ChiaroVector normal)
{
  float rest = 1 - normal.z;

  return rest * rest * rest;
}

static ChiaroLanes
coat (const Baker *self, ChiaroVector normal, ChiaroRay ray)
{
  return self->gloss * (3.2f * chiaro_studio_lamps (&self->studio, ray) +
                        (0.016f + 0.2f * graze (normal)) / (1 + 6 * self->blur) *
                            chiaro_studio_room (&self->studio, ray));
}

static Look
metal (const Baker *self, ChiaroVector normal, ChiaroRay ray)
{
  ChiaroLanes seen = self->material->surroundings (&self->studio, ray),
              lamps = chiaro_studio_lamps (&self->studio, ray);
  ChiaroLanes tint = 0.5f + 0.5f * self->studio.lamps[0].color;

  return (Look) { seen * tint + 3 * lamps, self->gloss * (lamps + 0.25f * graze (normal) * seen),
                  1 };
}

static Look
plastic (const Baker *self, ChiaroVector normal, ChiaroRay ray)
{
  return (Look) { chiaro_studio_diffuse (&self->studio, normal), coat (self, normal, ray), 1 };
}

static Look
clay (const Baker *self, ChiaroVector normal, ChiaroRay ray)
{
  ChiaroLanes light = chiaro_studio_diffuse (&self->studio, normal);

  return (Look) { light * (0.8f + 0.2f * normal.z),
                  coat (self, normal, ray) + 0.05f * graze (normal) * light, 1 };
}

/* Light passes through it, and gathers on the far side. */
static float
find_caustic (const Baker *self, ChiaroVector normal, float blur)
{
  float away = -chiaro_studio_turn (&self->studio, normal).y;

  return chiaro_soft_step (away - 0.5f, 0.42f + blur) *
         chiaro_soft_step (normal.z - 0.3f, 0.22f + blur);
}

static Look
jelly (const Baker *self, ChiaroVector normal, ChiaroRay ray)
{
  float       caustic = find_caustic (self, normal, self->blur / 2);
  float       thickness = chiaro_smooth_step (1.15f * normal.z);
  ChiaroLanes light =
      0.06f + 0.1f * chiaro_studio_diffuse (&self->studio, normal) +
      self->studio.lamps[0].color *
          (thickness * (0.5f - 0.36f * chiaro_studio_turn (&self->studio, normal).y) +
           1.7f * caustic * caustic);

  return (Look) { light, coat (self, normal, ray), 0.97f - 0.12f * thickness * normal.z };
}

/* A dark line and a bright one run inside its edge, so that it shows on light and on dark. */
static Look
glass (const Baker *self, ChiaroVector normal, ChiaroRay ray)
{
  float blur = ray.blur / 2, caustic = find_caustic (self, normal, blur);
  float up = chiaro_studio_turn (&self->studio, normal).y;
  float dark = chiaro_soft_step (0.74f - normal.z, 0.24f + blur) * (1 - 0.9f * caustic);
  float line = chiaro_soft_band (normal.z - 0.62f, 0.1f, 0.08f + blur) *
               chiaro_soft_step (-up - 0.45f, 0.3f);
  float sheen = chiaro_soft_step (up - 0.2f, 0.03f + blur) *
                chiaro_soft_step (normal.z - 0.72f, 0.06f + blur) * up;
  float tint = 1 - MIN (MIN (self->color[0], self->color[1]), self->color[2]);
  float body = 0.04f + 0.3f * tint * tint + 0.5f * self->blur + 0.25f * caustic * caustic;
  float alpha = MIN (body + 0.1f + 0.9f * dark, 1);

  return (Look) { chiaro_lanes ((1.1f * body + 0.02f + 0.04f * dark) / alpha),
                  coat (self, normal, ray) +
                      self->studio.lamps[0].color * (1.1f * line + 0.6f * sheen) +
                      0.12f * graze (normal),
                  alpha };
}

/* The colors of a thin film. */
static ChiaroLanes
find_rainbow (float turns)
{
  return (ChiaroLanes) { chiaro_wave (turns), chiaro_wave (turns - 0.33f),
                         chiaro_wave (turns - 0.62f) };
}

static Look
pearl (const Baker *self, ChiaroVector normal, ChiaroRay ray)
{
  ChiaroVector n = chiaro_studio_turn (&self->studio, normal);
  ChiaroLanes  room = chiaro_studio_room (&self->studio, (ChiaroRay) { ray.way, ray.blur + 0.25f });
  ChiaroLanes  light = 0.1f + 0.42f * chiaro_studio_diffuse (&self->studio, normal) + 0.42f * room;

  return (Look) { light * (1 + (0.07f + 0.16f * (1 - n.z)) *
                                   find_rainbow (1.5f * n.z + 0.45f * n.y + 0.2f * n.x)),
                  coat (self, normal, ray), 1 };
}

static Look
holographic (const Baker *self, ChiaroVector normal, ChiaroRay ray)
{
  ChiaroVector n = chiaro_studio_turn (&self->studio, normal);
  Look         look = metal (self, normal, ray);

  look.light = (0.35f + 0.7f * look.light) *
               (0.66f + 0.36f * find_rainbow (0.9f * n.y + 0.55f * n.x + 0.9f * n.z - 0.3f));
  return look;
}

static Look
toon (const Baker *self, ChiaroVector normal, ChiaroRay ray)
{
  const ChiaroStudio *studio = &self->studio;
  float               blur = ray.blur / 2,
        facing = chiaro_vector_dot (normal, studio->lamps[0].toward) - studio->lamps[0].toward.z;
  Look look = { 0.42f + studio->lamps[0].color * (0.58f * chiaro_soft_step (facing + 0.4f, blur) +
                                                  0.45f * chiaro_soft_step (facing - 0.3f, blur)),
                8 * self->gloss * chiaro_studio_lamps (studio, ray), 1 };

  for (int i = 1; i < studio->n_lamps; i++)
    look.light +=
        studio->lamps[i].color * 0.6f *
        chiaro_soft_step (chiaro_vector_dot (normal, studio->lamps[i].toward) - 0.65f, blur);

  return look;
}

/* clang-format off */
static const ChiaroMaterial materials[] = {
  { "chrome", "mirror-chrome", N_ ("Mirror chrome"), "#ffffff", 0.02f, 1, 0, 0, metal, chiaro_studio_desert },
  { "liquid-chrome", NULL, N_ ("Liquid chrome"), "#ffffff", 0.05f, 1, 0, 0, metal, chiaro_studio_bands },
  { "silver", NULL, N_ ("Silver"), "#f2f4f7", 0.2f, 1, 0, 0, metal, chiaro_studio_room },
  { "gold", NULL, N_ ("Gold"), "#ffcf57", 0.14f, 0.8f, 0.6f, 0, metal, chiaro_studio_room },
  { "rose-gold", NULL, N_ ("Rose gold"), "#fbbfae", 0.17f, 0.8f, 0.8f, 0, metal, chiaro_studio_room },
  { "copper", NULL, N_ ("Copper"), "#ee9460", 0.26f, 0.6f, 0.7f, 0, metal, chiaro_studio_room },
  { "brushed-steel", "steel", N_ ("Brushed steel"), "#c9ced6", 0.45f, 0.7f, 0, CHIARO_GRAIN_BRUSHED, metal, chiaro_studio_room },
  { "foil", NULL, N_ ("Foil"), "#ff5fa8", 0.1f, 1.6f, 0.5f, CHIARO_GRAIN_CRINKLED, metal, chiaro_studio_room },
  { "glass", NULL, N_ ("Glass"), "#dcf1f7", 0.03f, 1, 1, 0, glass, NULL },
  { "jelly", NULL, N_ ("Jelly"), "#ff2d55", 0.08f, 1, 0.8f, 0, jelly, NULL },
  { "glossy-plastic", "plastic", N_ ("Glossy plastic"), "#1e7bff", 0.08f, 1, 0.3f, 0, plastic, NULL },
  { "matte-plastic", NULL, N_ ("Matte plastic"), "#ff7a2f", 0.55f, 0.35f, 0.3f, 0, plastic, NULL },
  { "clay", NULL, N_ ("Clay"), "#cf8b6b", 0.95f, 0.12f, 0.5f, 0, clay, NULL },
  { "pearl", NULL, N_ ("Pearl"), "#fbf1ec", 0.25f, 0.8f, 1, 0, pearl, NULL },
  { "holographic", NULL, N_ ("Holographic"), "#ffffff", 0.15f, 1, 0, 0, holographic, chiaro_studio_room },
  { "toon", NULL, N_ ("Toon"), "#ffb21e", 0.01f, 1, 0.7f, 0, toon, NULL },
};
/* clang-format on */

const ChiaroOption *
chiaro_materials_list (void)
{
  static ChiaroOption choices[G_N_ELEMENTS (materials) + 1];
  static gsize        is_filled;

  if (g_once_init_enter (&is_filled))
    {
      for (int i = 0; i < (int) G_N_ELEMENTS (materials); i++)
        choices[i] = (ChiaroOption) { materials[i].name, i, materials[i].label };
      g_once_init_leave (&is_filled, TRUE);
    }

  return choices;
}

const ChiaroMaterial *
chiaro_material_find (const char *name)
{
  char plain[32];

  if (! name || strnlen (name, sizeof plain) == sizeof plain)
    return NULL;

  g_strlcpy (plain, name, sizeof plain);
  g_strdelimit (g_strstrip (plain), " _", '-');
  for (const ChiaroMaterial *material = materials; material < materials + G_N_ELEMENTS (materials);
       material++)
    if (g_ascii_strcasecmp (plain, material->name) == 0 ||
        (material->other_name && g_ascii_strcasecmp (plain, material->other_name) == 0))
      return material;

  return NULL;
}

const char *
chiaro_material_describe (const char *name, ChiaroColor *color, double *roughness)
{
  const ChiaroMaterial *material = chiaro_material_find (name);

  if (material && color)
    chiaro_color_parse (material->color, color);
  if (material && roughness)
    *roughness = round (100.0 * material->roughness) / 100;

  return material ? material->name : NULL;
}

ChiaroGrain
chiaro_material_get_grain (const ChiaroMaterial *material)
{
  return material->grain;
}

ChiaroLanes
chiaro_material_get_color (const ChiaroMaterial *material, const ChiaroContourSettings *settings)
{
  ChiaroColor color = settings->material_color;
  ChiaroLanes linear = { 0 };

  if (chiaro_color_equal (color, (ChiaroColor) { 0 }))
    chiaro_color_parse (material->color, &color);
  chiaro_blend_space_enter (CHIARO_BLEND_LINEAR, color, (float *) &linear);

  return chiaro_lanes_clamp (linear, chiaro_lanes (0), chiaro_lanes (1));
}

static Look
look_at (const Baker *self, ChiaroVector n, float spread)
{
  float texel = LEAST_BLUR * 2 * spread / chiaro_at_least (n.z, 0.2f);
  Look  look =
      self->material->look (self, n,
                            (ChiaroRay) { { 2 * n.z * n.x, 2 * n.z * n.y, 2 * n.z * n.z - 1 },
                                          sqrtf (texel * texel + self->blur * self->blur) });
  float brightest = chiaro_brightest (look.glint);

  look.glint *= 1 / sqrtf (1 + brightest * brightest);
  return look;
}

static Look
look_at_normal (const Baker *self, const ChiaroNormals *normals, int i)
{
  return look_at (self, (ChiaroVector) { normals->x[i], normals->y[i], normals->z[i] },
                  normals->spread[i]);
}

static void
shade_colors (const ChiaroNormals *normals, int n, gconstpointer data, ChiaroLanes *colors)
{
  const Baker *self = data;
  ChiaroLanes  rich = self->color * self->color / chiaro_brightest (self->color);

  for (int i = 0; i < n; i++)
    {
      Look  look = look_at_normal (self, normals, i);
      float dark = self->material->depth * (1 - chiaro_smooth_step (chiaro_brightest (look.light)));
      float glint = chiaro_brightest (look.glint);
      ChiaroLanes body = look.alpha * chiaro_relight (chiaro_lanes_mix (self->color, rich, dark),
                                                      look.light, chiaro_lanes (0));

      colors[i] = body + (1 - body) * look.glint;
      colors[i][3] = look.alpha + (1 - look.alpha) * glint;
    }
}

static void
shade_light (const ChiaroNormals *normals, int n, gconstpointer data, ChiaroLanes *lights)
{
  const Baker *self = data;

  for (int i = 0; i < n; i++)
    {
      Look  look = look_at_normal (self, normals, i);
      float more = chiaro_at_least (chiaro_brightest (look.glint) - self->level_glint, 0);

      lights[i] = look.light;
      lights[i][3] = more * more / (more + self->level_glint + FLT_MIN);
    }
}

static Baker
make_baker (const ChiaroMaterial *material, const ChiaroContourSettings *settings)
{
  float roughness = settings->roughness > 0 ? (float) settings->roughness : material->roughness;

  return (Baker) { material,
                   chiaro_studio_new (settings),
                   chiaro_material_get_color (material, settings),
                   ROUGHEST * roughness * sqrtf (roughness),
                   material->gloss,
                   0 };
}

ChiaroMatcap *
chiaro_material_bake (const ChiaroMaterial *material, const ChiaroContourSettings *settings)
{
  Baker self = make_baker (material, settings);

  return chiaro_matcap_compute (shade_colors, &self);
}

ChiaroMatcap *
chiaro_material_bake_light (const ChiaroMaterial *material, const ChiaroContourSettings *settings)
{
  float          gloss = (float) settings->gloss;
  ChiaroMaterial soft = {
    .color = "white", .roughness = 0.9f - 0.8f * gloss, .gloss = gloss, .look = plastic
  };
  Baker self = make_baker (material ? material : &soft, settings);

  self.level_glint =
      chiaro_brightest (look_at (&self, (ChiaroVector) { 0, 0, 1 }, FLT_EPSILON).glint);
  return chiaro_matcap_compute (shade_light, &self);
}
