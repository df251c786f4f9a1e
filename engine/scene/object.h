/* The inside of ChiaroObject. */
#pragma once

#include "chiaro-edit.h"
#include "scene/mode.h"

struct ChiaroObject
{
  ChiaroSettings settings;
  GPtrArray     *shapes;   /* ChiaroShape; objects that share them have the same array */
  GHashTable    *textures; /* from a name to its ChiaroImage; a scene's objects have the same */
  char          *base_layer;

  /* An object keeps these for every mode, so that changing its mode loses nothing. */
  ChiaroRamp *gradients[CHIARO_N_MODES];
  gpointer    data[CHIARO_N_MODES]; /* see ChiaroModeClass */

  /* Its place in a scene. */
  char             *name;
  ChiaroCompositing compositing;
  gboolean          is_group;
  ChiaroObject     *group, *clip;
};

/* As chiaro_object_copy(), but the copy has these very shapes and textures. */
ChiaroObject *
chiaro_object_copy_with (const ChiaroObject *object, GPtrArray *shapes, GHashTable *textures);

GPtrArray  *chiaro_shapes_copy (const GPtrArray *shapes);
GHashTable *chiaro_textures_copy (GHashTable *textures);

void chiaro_object_set_mode_gradient (ChiaroObject *object, ChiaroMode mode, ChiaroRamp *ramp);

/* As the functions of chiaro.h that have these names for a scene. */

gboolean chiaro_object_wants_base_layer (const ChiaroObject *object);
GStrv    chiaro_object_list_missing_textures (const ChiaroObject *object);
void     chiaro_object_set_texture (ChiaroObject *object, const char *name, ChiaroImage *image);

gboolean chiaro_object_parse_edge_colors (ChiaroObject *object, const char *text, GError **error);
gboolean chiaro_object_parse_colors (ChiaroObject *object, const char *text, GError **error);
gboolean chiaro_object_parse_uv (ChiaroObject *object, const char *text, GError **error);
gboolean
chiaro_object_parse_paint (ChiaroObject *object, const ChiaroPaintText *text, GError **error);
gboolean chiaro_object_sample_colors (ChiaroObject    *object,
                                      ChiaroSampleFunc sample,
                                      gpointer         data,
                                      GError         **error);
gboolean chiaro_object_sample_paint (ChiaroObject    *object,
                                     ChiaroSampleFunc sample,
                                     gpointer         data,
                                     GError         **error);

/* Its settings must have been checked. */
ChiaroSurface *
chiaro_object_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);

/* The names of all the pictures that it uses, each once. They stay the object's. */
GPtrArray *chiaro_object_list_textures (const ChiaroObject *object);

/* Fails if a texture has not been given. */
gboolean chiaro_object_check_textures (const ChiaroObject *object, GError **error);

/* A mode that is out of range, which solving refuses, counts as the first. */
static inline ChiaroMode
chiaro_object_get_mode (const ChiaroObject *object)
{
  return (guint) object->settings.mode < CHIARO_N_MODES ? object->settings.mode : 0;
}

static inline const ChiaroModeClass *
chiaro_object_get_class (const ChiaroObject *object)
{
  return chiaro_mode_classes[chiaro_object_get_mode (object)];
}
