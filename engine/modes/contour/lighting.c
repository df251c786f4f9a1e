#include "modes/contour/lighting.h"

#include "io/embedded.h"
#include "light/materials.h"
#include "light/relight.h"
#include "modes/contour/tables.h"

/* Chosen by eye: the share of a material's brightest channel that is left in the deepest hollow. */
#define HOLLOW_SHARE 0.3f

/* Derived: a color that has been through GEGL and an XCF file differs by less. */
#define SAME_COLOR 1e-4

/* Chosen: the spread that a roughness of 1 adds to the normals, for a matcap's picture. */
#define ROUGHEST 0.7

/* Chosen: what a picture and its halvings take as a texture, for each pixel. */
#define BYTES_PER_TEXEL 64

static gboolean
has_material (const ChiaroContourSettings *settings)
{
  return settings->output == CHIARO_OUTPUT_LIT && settings->material;
}

static ChiaroGrain
get_grain (const ChiaroContourSettings *settings)
{
  const ChiaroMaterial *material =
      has_material (settings) ? chiaro_material_find (settings->material) : NULL;

  return material ? chiaro_material_get_grain (material) : CHIARO_GRAIN_NONE;
}

gboolean
chiaro_contour_is_textured (const ChiaroContourSettings *settings)
{
  return chiaro_contour_needs_normals (settings) &&
         (settings->texture || get_grain (settings) != CHIARO_GRAIN_NONE);
}

gboolean
chiaro_contour_is_plain (const ChiaroContourSettings *settings, gboolean keeps_colors)
{
  return settings->surface == CHIARO_SURFACE_BEVEL && ! keeps_colors && ! has_material (settings) &&
         ! chiaro_contour_is_textured (settings) &&
         (settings->output != CHIARO_OUTPUT_LIT ||
          (settings->hollows == 0 && ! settings->more_lights[0].is_on &&
           ! settings->more_lights[1].is_on &&
           chiaro_color_distance (settings->light_color, (ChiaroColor) { 1, 1, 1, 1 }) <
               SAME_COLOR));
}

/* It lasts as long as the job. Embedded texts are never freed, so their addresses tell them apart.
 */
static ChiaroImage *
get_picture (const ChiaroObject *object,
             const char         *parameter,
             const char         *text,
             ChiaroSolveJob     *job,
             GError            **error)
{
  g_autofree char *key = g_strdup_printf ("picture %p", text);
  ChiaroImage     *image;

  if (! chiaro_picture_is_embedded (text))
    return g_hash_table_lookup (object->textures, text);

  image = chiaro_solve_job_find (job, key);
  if (image)
    return image;

  image = chiaro_image_from_embedded (text, error);
  g_prefix_error (error, "%s: ", parameter);
  return image ? chiaro_solve_job_store (job, key, image, (GDestroyNotify) chiaro_image_unref)
               : NULL;
}

static void
free_pair (gpointer data)
{
  ChiaroImage **pair = data;

  chiaro_image_unref (pair[0]);
  chiaro_image_unref (pair[1]);
  g_free (data);
}

/* The picture is held beside its bump, so that its address is not used again. */
static ChiaroImage *
get_bump (ChiaroImage *picture, ChiaroSolveJob *job, GError **error)
{
  g_autofree char *key = g_strdup_printf ("bump %p", (gpointer) picture);
  ChiaroImage    **pair = chiaro_solve_job_find (job, key);

  if (! pair &&
      chiaro_memory_check ((double) BYTES_PER_TEXEL * picture->width * picture->height, error))
    pair = chiaro_solve_job_store (job, key,
                                   g_memdup2 ((ChiaroImage *[]) { chiaro_bump_from_image (picture),
                                                                  chiaro_image_ref (picture) },
                                              2 * sizeof (gpointer)),
                                   free_pair);

  return pair ? chiaro_image_ref (pair[0]) : NULL;
}

static char *
describe_light (const ChiaroContourSettings *settings,
                const ChiaroMaterial        *material,
                ChiaroLightingUse            use)
{
  GString *key = g_string_new (NULL);

  g_string_printf (key, "light %p %d %a %a", (gconstpointer) material,
                   use == CHIARO_LIGHTING_COLORS, settings->roughness, settings->gloss);
  for (int i = -2; i < (int) G_N_ELEMENTS (settings->more_lights); i++)
    {
      ChiaroLight light =
          i >= 0 ? settings->more_lights[i]
                 : (ChiaroLight) { TRUE, settings->light_angle, settings->light_elevation,
                                   i == -1 ? settings->light_color : settings->material_color };

      g_string_append_printf (key, " %d %a %a %a %a %a %a", light.is_on, light.angle,
                              light.elevation, light.color.r, light.color.g, light.color.b,
                              light.color.a);
    }

  return g_string_free (key, FALSE);
}

/* Of `picture`, or if that is NULL, of the material. */
static ChiaroMatcap *
get_matcap (const ChiaroHeightMapping *mapping,
            const ChiaroMaterial      *material,
            ChiaroImage               *picture,
            ChiaroSolveJob            *job)
{
  gboolean         gives_colors = mapping->lighting.use == CHIARO_LIGHTING_COLORS;
  g_autofree char *key = picture
                             ? g_strdup_printf ("matcap %p %d", (gpointer) picture, gives_colors)
                             : describe_light (&mapping->settings, material, mapping->lighting.use);
  ChiaroMatcap    *matcap = chiaro_solve_job_find (job, key);

  if (! matcap)
    matcap = chiaro_solve_job_store (
        job, key,
        picture ? chiaro_matcap_from_image (picture, gives_colors)
                : (gives_colors ? chiaro_material_bake
                                : chiaro_material_bake_light) (material, &mapping->settings),
        (GDestroyNotify) chiaro_matcap_unref);

  return g_atomic_rc_box_acquire (matcap);
}

/* Hollows have a richer color, as light there has met the material several times. */
static void
choose_hollows (ChiaroHeightMapping *mapping, const ChiaroMaterial *material)
{
  ChiaroLighting *lighting = &mapping->lighting;
  ChiaroLanes     color =
      material ? chiaro_material_get_color (material, &mapping->settings) : chiaro_lanes (0);

  if (lighting->use != CHIARO_LIGHTING_COLORS)
    return;

  lighting->hollow_share = HOLLOW_SHARE * color * color /
                           (chiaro_brightest (color) * chiaro_brightest (color) + FLT_MIN);
  lighting->hollow_share[3] = 1;
  if (mapping->adds_only_light && ! mapping->settings.material)
    {
      lighting->hollow_share[3] = HOLLOW_SHARE;
      lighting->hollow_color[3] = 1 - HOLLOW_SHARE;
    }
}

static gboolean
choose_matcap (ChiaroHeightMapping *mapping,
               const ChiaroObject  *object,
               gboolean             keeps_colors,
               ChiaroSolveJob      *job,
               GError             **error)
{
  const ChiaroContourSettings *settings = &mapping->settings;
  ChiaroLighting              *lighting = &mapping->lighting;
  const ChiaroMaterial        *material = chiaro_material_find (settings->material);
  ChiaroImage                 *picture = settings->material && ! material
                                             ? get_picture (object, "material", settings->material, job, error)
                                             : NULL;

  if (settings->material && ! material && ! picture)
    return FALSE;

  lighting->use = keeps_colors ? CHIARO_LIGHTING_FIELD
                  : ! settings->material && settings->gradient_by == CHIARO_GRADIENT_BY_HEIGHT
                      ? CHIARO_LIGHTING_GRADIENT
                      : CHIARO_LIGHTING_COLORS;
  lighting->blur = picture ? (float) (ROUGHEST * settings->roughness * settings->roughness) : 0;
  lighting->matcap = lighting->use == CHIARO_LIGHTING_COLORS && ! settings->material
                         ? chiaro_relief_bake (mapping)
                         : get_matcap (mapping, material, picture, job);
  choose_hollows (mapping, material);

  return TRUE;
}

const ChiaroShader *
chiaro_height_mapping_light (ChiaroHeightMapping *mapping,
                             const ChiaroObject  *object,
                             gboolean             keeps_colors,
                             ChiaroSolveJob      *job,
                             GError             **error)
{
  const ChiaroContourSettings *settings = &mapping->settings;

  mapping->adds_only_light = job->adds_only_light;
  if (chiaro_contour_is_plain (settings, keeps_colors))
    return chiaro_contour_needs_normals (settings) ? &chiaro_relief_shader : &chiaro_contour_shader;

  if (chiaro_contour_is_textured (settings))
    {
      ChiaroImage *picture =
          settings->texture ? get_picture (object, "texture", settings->texture, job, error) : NULL;

      mapping->lighting.bump = picture             ? get_bump (picture, job, error)
                               : settings->texture ? NULL
                                                   : chiaro_bump_from_grain (get_grain (settings));
      if (! mapping->lighting.bump)
        return NULL;
    }

  return settings->output != CHIARO_OUTPUT_LIT ||
                 choose_matcap (mapping, object, keeps_colors, job, error)
             ? &chiaro_normal_shader
             : NULL;
}
