#include "paints.h"

ChiaroScene *
try_scene (const char *path, const char *members, GError **error)
{
  g_autofree char *text = g_strdup_printf (
      "{'version': 1, 'width': 96, 'height': 96, 'mode': 'paint', 'dither': false, "
      "'shapes': [{'path': '%s'}], 'paint': {%s}}",
      path, members);
  g_autofree char *json = with_double_quotes (text);

  return chiaro_scene_from_json (json, -1, error);
}

ChiaroScene *
paint_scene (const char *path, const char *members)
{
  g_autoptr (GError) error = NULL;
  ChiaroScene       *scene = try_scene (path, members, &error);

  g_assert_no_error (error);
  return scene;
}

Picture *
draw_scene (const ChiaroScene *scene)
{
  g_autoptr (ChiaroSurface) surface = solve (scene);

  return render (surface, AREA, NULL, "R'aG'aB'aA float");
}

Picture *
paint (const char *path, const char *members)
{
  g_autoptr (ChiaroScene) scene = paint_scene (path, members);

  return draw_scene (scene);
}

double
differ (const float *a, const float *b)
{
  double most = 0;

  for (int k = 0; k < 4; k++)
    most = fmax (most, fabsf (a[k] - b[k]));
  return most;
}

double
compare (const Picture *a, const Picture *b)
{
  double most = 0;

  FOR_PIXELS (x, y, AREA)
    most = fmax (most, differ (pixel (a, x, y), pixel (b, x, y)));
  return most;
}
