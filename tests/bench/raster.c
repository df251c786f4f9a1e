/* Each mode's raster against a plain fill, on one thread and two. An argument picks one scene. */
#include "support.h"
#include "timing.h"

#define SIDE 4096
#define RUNS 11

#define DISC   "'shapes': [{'path': 'M8 2048A1 1 0 0 0 4088 2048A1 1 0 0 0 8 2048Z'}]"
#define SQUARE "'shapes': [{'path': 'M8 8H4088V4088H8Z'}]"

static const char *const scenes[][2] = {
  { "contour", DISC },
  { "lit", SQUARE ", 'contour': {'preset': 'gold'}" },
  { "mesh", SQUARE ", 'mode': 'diffusion-mesh'" },
  { "shading", SQUARE ", 'mode': 'shading-curves'" },
  { "blend", "'shapes': [{'path': 'M8 8H4088 M8 4088H4088'}], 'mode': 'blend'" },
  { "paint", SQUARE ", 'mode': 'paint'" },
};

typedef struct
{
  ChiaroSurface *surface;
  const char    *format;
  int            n_threads;
} Run;

static float *pixels;

static void
fill_plainly (gconstpointer unused)
{
  for (gsize i = 0; i < (gsize) SIDE * SIDE; i++)
    memcpy (pixels + 4 * i, (float[]) { 0.2f, 0.4f, 0.6f, 1 }, 4 * sizeof (float));
}

static void
rasterize (gconstpointer input)
{
  const Run                 *run = input;
  g_autoptr (ChiaroRenderer) renderer = NULL;
  ChiaroRenderOptions        options;

  chiaro_render_options_init (&options);
  options.format = babl_format (run->format);
  options.n_threads = run->n_threads;
  renderer = chiaro_renderer_new (run->surface, &options, NULL);
  g_assert_true (chiaro_renderer_render (
      renderer, &(ChiaroRect) { 0, 0, SIDE, SIDE }, pixels,
      (gsize) SIDE * babl_format_get_bytes_per_pixel (options.format), NULL, NULL));
}

static void
race (const char *name, const char *members)
{
  g_autoptr (ChiaroScene) scene =
      scene_from_json ("{'version': 1, 'width': %d, 'height': %d, %s}", SIDE, SIDE, members);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  double                    ms[4];

  race_ms ((Task[]) { { fill_plainly, NULL },
                      { rasterize, &(Run) { surface, "R'G'B'A float", 2 } },
                      { rasterize, &(Run) { surface, "R'G'B'A u8", 1 } },
                      { rasterize, &(Run) { surface, "R'G'B'A u8", 2 } } },
           G_N_ELEMENTS (ms), RUNS, ms);
  g_print ("  %-8s float %4.0f ms: %4.1f times the fill's %.0f; 8 bits %4.0f ms, on one thread "
           "%4.0f: %.2f\n",
           name, ms[1], ms[1] / ms[0], ms[0], ms[3], ms[2], ms[2] / ms[3]);
}

int
main (int argc, char **argv)
{
  babl_init ();
  pixels = g_new (float, (gsize) 4 * SIDE * SIDE);
  fill_plainly (NULL);

  g_print ("Raster at %d x %d (targets: a contour in at most 2.5 times a plain fill, or 4 with "
           "light; two threads at "
           "least 1.8 times as fast as one)\n",
           SIDE, SIDE);
  for (gsize i = 0; i < G_N_ELEMENTS (scenes); i++)
    if (argc < 2 || g_str_equal (argv[1], scenes[i][0]))
      race (scenes[i][0], scenes[i][1]);

  g_free (pixels);
  return 0;
}
