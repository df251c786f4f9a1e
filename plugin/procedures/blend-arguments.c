#include "plugin/procedures/blend-arguments.h"
#include "scene/object.h"

static const ChiaroOption directions[] = {
  { "across", CHIARO_DIRECTION_ACROSS, N_ ("Across") },
  { "along", CHIARO_DIRECTION_ALONG, N_ ("Along") },
  { 0 },
};

void
chiaro_blend_declare (const ChiaroTarget *target)
{
  CHIARO_DECLARE (target, string, "colors", _ ("_Edge colors"),
                  _ ("CSS colors for the start and the end of each stroke as it was drawn, or one "
                     "for each stroke, "
                     "separated by semicolons. They follow the strokes, from the lowest path up"),
                  "", G_PARAM_READWRITE);

  chiaro_target_declare_gradient (
      target,
      _ ("Colors the blend if the edges have no colors. The default is the active gradient"));

  CHIARO_DECLARE (
      target, choice, "direction", _ ("D_irection"),
      _ ("Whether the gradient runs across, from the first edge to the last, or along the edges"),
      chiaro_options_to_choice (directions), "across", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, boolean, "reverse", _ ("Re_verse"), _ ("Run the gradient the other way"),
                  FALSE, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, boolean, "flip", _ ("Fli_p pairing"),
                  _ ("Pair each edge with its neighbor the other way round than fits best"), FALSE,
                  G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "width", _ ("_Width (0: between edges)"),
                  _ ("Makes each stroke a ribbon this many pixels wide. With 0 the blend runs "
                     "between the strokes, "
                     "and a lone stroke gets a width that suits it"),
                  0, GIMP_MAX_IMAGE_SIZE, 0, G_PARAM_READWRITE);
}

gboolean
chiaro_blend_apply_arguments (GimpProcedureConfig *config, ChiaroObject *scene, GError **error)
{
  g_autofree char *colors = NULL;

  g_object_get (config, chiaro_mode_property (config, CHIARO_MODE_BLEND, "colors"), &colors, NULL);
  return ! colors || ! *g_strstrip (colors) ||
         chiaro_object_parse_edge_colors (scene, colors, error);
}
