/* A program that knows only the installed header. It succeeds if a square comes out opaque. */
#include <chiaro.h>

int
main (void)
{
  g_autoptr (ChiaroScene)    scene = NULL;
  g_autoptr (ChiaroSurface)  surface = NULL;
  g_autoptr (ChiaroRenderer) renderer = NULL;
  ChiaroRenderOptions        options;
  guint8                     pixel[4] = { 0 };

  babl_init ();
  scene = chiaro_scene_from_json ("{\"version\": 1, \"width\": 9, \"height\": 9, "
                                  "\"shapes\": [{\"path\": \"M0 0H9V9H0Z\"}]}",
                                  -1, NULL);
  surface = chiaro_scene_solve (scene, 1, NULL, NULL);
  chiaro_render_options_init (&options);
  renderer = chiaro_renderer_new (surface, &options, NULL);
  chiaro_renderer_render (renderer, &(ChiaroRect) { 4, 4, 1, 1 }, pixel, sizeof pixel, NULL, NULL);

  return pixel[3] != 255;
}
