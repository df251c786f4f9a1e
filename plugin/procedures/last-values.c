#include "plugin/procedures/last-values.h"

#define IMAGE "last-image"

static const struct
{
  ChiaroMode  mode;
  const char *name;
} of_one_image[] = {
  { CHIARO_MODE_CONTOUR, "base" },
  { CHIARO_MODE_DIFFUSION_MESH, "colors" },
  { CHIARO_MODE_DIFFUSION_MESH, "uv" },
  { CHIARO_MODE_DIFFUSION_MESH, "color-layer-name" },
  { CHIARO_MODE_DIFFUSION_MESH, "texture-layer-name" },
  { CHIARO_MODE_SHADING_CURVES, "base" },
  { CHIARO_MODE_BLEND, "colors" },
  { CHIARO_MODE_PAINT, "color-layer-name" },
  { CHIARO_MODE_PAINT, "texture-layer-name" },
};

void
chiaro_last_values_declare (GimpProcedure *procedure)
{
  gimp_procedure_add_string_aux_argument (procedure, IMAGE, IMAGE, NULL, "", G_PARAM_READWRITE);
}

void
chiaro_last_values_forget (GimpProcedureConfig *config)
{
  g_object_set (config, "source", "auto", "fill-rule", "auto", NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (of_one_image); i++)
    gimp_config_reset_property (
        G_OBJECT (config),
        chiaro_mode_property (config, of_one_image[i].mode, of_one_image[i].name));
}

/* The values outlast GIMP, which numbers its images from 1 each time. */
gboolean
chiaro_last_values_claim (const ChiaroRequest *request)
{
  g_autofree char *image =
      g_strdup_printf ("%d-%d", gimp_getpid (), gimp_image_get_id (request->image));
  g_autofree char *last = NULL;

  g_object_get (request->config, IMAGE, &last, NULL);
  g_object_set (request->config, IMAGE, image, NULL);

  return g_strcmp0 (last, image) == 0;
}
