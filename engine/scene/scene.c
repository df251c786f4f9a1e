#include "scene/scene.h"

#include "color/ramp.h"
#include "geometry/matte.h"

ChiaroScene *
chiaro_scene_new (int width, int height)
{
  ChiaroScene *scene = g_new (ChiaroScene, 1);

  scene->settings = (ChiaroSettings) {
    .width = width,
    .height = height,
    .mode = CHIARO_MODE_CONTOUR,
    .blend_space = CHIARO_BLEND_PERCEPTUAL,
    .dither = TRUE,
    .contour = chiaro_contour_defaults,
    .mesh = { .weld = 3, .edges = CHIARO_EDGES_LINEAR },
    .shading = { .shade = { .height = 20,
                            .profile = { { 0.15, 1 }, { 0.4, 0 } },
                            .color = { 1, 1, 1, 1 } },
                 .light_angle = 135,
                 .gap = 5 },
    .paint = { .extend_start = TRUE, .extend_end = TRUE, .rows = 3, .columns = 3, .clip = TRUE },
  };
  scene->shapes = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
  scene->contour_gradient = chiaro_ramp_new_default ();
  scene->mesh_gradient = chiaro_ramp_ref (scene->contour_gradient);
  scene->blend_gradient = chiaro_ramp_ref (scene->contour_gradient);
  scene->paint_gradient = chiaro_ramp_ref (scene->contour_gradient);
  scene->rig = chiaro_rig_new (&scene->settings.paint);
  scene->base_layer = NULL;
  scene->seeds = g_array_new (FALSE, FALSE, sizeof (ChiaroSeed));
  scene->textures =
      g_hash_table_new_full (g_str_hash, g_str_equal, g_free, (GDestroyNotify) chiaro_image_unref);

  return scene;
}

ChiaroScene *
chiaro_scene_copy (const ChiaroScene *scene)
{
  ChiaroScene   *copy = chiaro_scene_new (1, 1);
  GHashTableIter textures;
  gpointer       name, image;

  copy->settings = scene->settings;
  for (guint i = 0; i < scene->shapes->len; i++)
    chiaro_scene_add_shape (copy, chiaro_shape_copy (scene->shapes->pdata[i]));
  chiaro_scene_set_contour_gradient (copy, scene->contour_gradient);
  chiaro_scene_set_mesh_gradient (copy, scene->mesh_gradient);
  chiaro_scene_set_blend_gradient (copy, scene->blend_gradient);
  chiaro_scene_set_paint_gradient (copy, scene->paint_gradient);
  chiaro_scene_take_rig (copy, chiaro_rig_copy (scene->rig));
  chiaro_scene_set_base_layer (copy, scene->base_layer);
  g_array_append_vals (copy->seeds, scene->seeds->data, scene->seeds->len);

  g_hash_table_iter_init (&textures, scene->textures);
  while (g_hash_table_iter_next (&textures, &name, &image))
    chiaro_scene_set_texture (copy, name, image);

  return copy;
}

ChiaroScene *
chiaro_scene_copy_outlines (const ChiaroScene *scene, gboolean *loses_alpha)
{
  ChiaroScene *copy = chiaro_scene_copy (scene);

  *loses_alpha = FALSE;
  for (guint i = 0; i < copy->shapes->len; i++)
    {
      const ChiaroMatte *matte = chiaro_shape_get_matte (copy->shapes->pdata[i]);

      *loses_alpha |= matte && chiaro_matte_is_soft (matte);
      chiaro_shape_take_matte (copy->shapes->pdata[i], NULL);
    }

  return copy;
}

void
chiaro_scene_free (ChiaroScene *scene)
{
  if (! scene)
    return;

  g_ptr_array_unref (scene->shapes);
  chiaro_ramp_unref (scene->contour_gradient);
  chiaro_ramp_unref (scene->mesh_gradient);
  chiaro_ramp_unref (scene->blend_gradient);
  chiaro_ramp_unref (scene->paint_gradient);
  chiaro_rig_free (scene->rig);
  g_hash_table_unref (scene->textures);
  g_free (scene->base_layer);
  g_array_unref (scene->seeds);
  g_free (scene);
}

ChiaroSettings *
chiaro_scene_get_settings (ChiaroScene *scene)
{
  return &scene->settings;
}

void
chiaro_scene_add_shape (ChiaroScene *scene, ChiaroShape *shape)
{
  g_ptr_array_add (scene->shapes, shape);
}

static void
replace_ramp (ChiaroRamp **slot, ChiaroRamp *ramp)
{
  ChiaroRamp *old = *slot;

  *slot = chiaro_ramp_ref (ramp);
  chiaro_ramp_unref (old);
}

void
chiaro_scene_set_contour_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  replace_ramp (&scene->contour_gradient, ramp);
}

void
chiaro_scene_set_mesh_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  replace_ramp (&scene->mesh_gradient, ramp);
}

void
chiaro_scene_set_blend_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  replace_ramp (&scene->blend_gradient, ramp);
}

void
chiaro_scene_set_paint_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  replace_ramp (&scene->paint_gradient, ramp);
}

void
chiaro_scene_take_rig (ChiaroScene *scene, ChiaroRig *rig)
{
  chiaro_rig_free (scene->rig);
  scene->rig = rig;
}

static ChiaroRamp **
find_gradient (ChiaroScene *scene)
{
  switch (scene->settings.mode)
    {
    case CHIARO_MODE_CONTOUR:
      return &scene->contour_gradient;
    case CHIARO_MODE_BLEND:
      return &scene->blend_gradient;
    case CHIARO_MODE_PAINT:
      return &scene->paint_gradient;
    default:
      return &scene->mesh_gradient;
    }
}

ChiaroRamp *
chiaro_scene_get_gradient (const ChiaroScene *scene)
{
  return *find_gradient ((ChiaroScene *) scene);
}

void
chiaro_scene_set_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  replace_ramp (find_gradient (scene), ramp);
}

void
chiaro_scene_set_base_layer (ChiaroScene *scene, const char *name)
{
  char *copy = g_strdup (name);

  g_free (scene->base_layer);
  scene->base_layer = copy;
}

static gboolean
can_use_base_layer (const ChiaroSettings *settings)
{
  const ChiaroContourSettings *contour = &settings->contour;

  /* Outside its shape, a source layer has no pixels to feather. */
  if (settings->mode == CHIARO_MODE_CONTOUR)
    return contour->output == CHIARO_OUTPUT_OPACITY &&
           (contour->base == CHIARO_FEATHER_LAYER ||
            (contour->base == CHIARO_FEATHER_AUTO && contour->side == CHIARO_CONTOUR_INSIDE));

  return settings->mode == CHIARO_MODE_SHADING_CURVES &&
         settings->shading.base != CHIARO_BASE_REGIONS &&
         settings->shading.output == CHIARO_SHADING_SHADED;
}

gboolean
chiaro_scene_wants_base_layer (const ChiaroScene *scene)
{
  return can_use_base_layer (&scene->settings) && ! scene->base_layer;
}

const char *
chiaro_scene_get_used_base_layer (const ChiaroScene *scene)
{
  return can_use_base_layer (&scene->settings) ? scene->base_layer : NULL;
}

const char *
chiaro_scene_get_paint_texture (const ChiaroScene *scene)
{
  const char *name = NULL;

  for (guint i = 0; i < scene->shapes->len && ! name; i++)
    name = ((ChiaroShape *) scene->shapes->pdata[i])->texture;

  return scene->settings.paint.kind == CHIARO_PAINT_TEXTURE ? name : NULL;
}

gboolean
chiaro_scene_check_textures (const ChiaroScene *scene, GError **error)
{
  g_auto (GStrv) missing = chiaro_scene_list_missing_textures (scene);

  return ! missing[0] || chiaro_fail (error, CHIARO_ERROR_INVALID,
                                      _ ("The picture “%s” has not been given."), missing[0]);
}

GStrv
chiaro_scene_list_missing_textures (const ChiaroScene *scene)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GHashTable)   listed = g_hash_table_new (g_str_hash, g_str_equal);
  const char              *picture = scene->settings.mode == CHIARO_MODE_PAINT
                                         ? chiaro_scene_get_paint_texture (scene)
                                         : chiaro_scene_get_used_base_layer (scene);

  for (guint i = 0; i < scene->shapes->len && scene->settings.mode == CHIARO_MODE_DIFFUSION_MESH;
       i++)
    {
      char *name = ((ChiaroShape *) scene->shapes->pdata[i])->texture;

      if (name && ! g_hash_table_contains (scene->textures, name) &&
          g_hash_table_add (listed, name))
        g_strv_builder_add (builder, name);
    }

  if (picture && ! g_hash_table_contains (scene->textures, picture))
    g_strv_builder_add (builder, picture);

  return g_strv_builder_end (builder);
}

void
chiaro_scene_set_texture (ChiaroScene *scene, const char *name, ChiaroImage *image)
{
  g_hash_table_insert (scene->textures, g_strdup (name), chiaro_image_ref (image));
}

int
chiaro_scene_count_anchors (const ChiaroScene *scene)
{
  gsize n = 0;

  for (guint i = 0; i < scene->shapes->len; i++)
    n += chiaro_shape_count_anchors (scene->shapes->pdata[i]);

  return (int) n;
}
