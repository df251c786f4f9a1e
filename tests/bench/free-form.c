/* Times points and two-sided strokes: backgrounds against a linear paint, and diffusion curves
 * against a multigrid on pixels. calls.py times the backgrounds as whole calls in GIMP. */
#include "chiaro-edit.h"
#include "diffusion-curves.h"
#include "meshes.h"
#include "timing.h"

#define SIDE 4096
#define RUNS 5

/* The multigrid stops once a cycle changes no pixel by this much. */
#define SETTLED (1.0f / 255)

#define TEN_COLORS "#ffd3a1;#ff7e9d;#7d6bf2;#12b5c9;#ffa97a;#c58cf5;#fff0c9;#0b4fa8;#4fe0c4;#e8352e"

static void
solve_and_render (gconstpointer scene)
{
  const ChiaroSettings      *settings = &first_object (scene)->settings;
  g_autoptr (ChiaroSurface)  surface = solve (scene);
  g_autoptr (ChiaroRenderer) renderer = NULL;
  g_autofree guint32        *pixels = g_new (guint32, (gsize) settings->width * settings->height);
  ChiaroRenderOptions        options;

  chiaro_render_options_init (&options);
  renderer = chiaro_renderer_new (surface, &options, NULL);
  g_assert_true (chiaro_renderer_render (renderer,
                                         &(ChiaroRect) { 0, 0, settings->width, settings->height },
                                         pixels, settings->width * sizeof *pixels, NULL, NULL));
}

static void
solve_only (gconstpointer scene)
{
  chiaro_surface_unref (solve (scene));
}

static void
race_linear_paint (void)
{
  g_autoptr (ChiaroScene) points = chiaro_scene_new_background (TEN_COLORS, 3840, 2160, 1, NULL);
  g_autoptr (ChiaroScene) plain = chiaro_scene_copy (points), grainy = chiaro_scene_copy (points);
  g_autoptr (ChiaroScene) paint = scene_from_json (
      "{'version': 1, 'width': 3840, 'height': 2160, 'mode': 'paint', 'shapes': [{'path': 'M0 0 "
      "H3840 V2160 H0 Z'}]}");
  double ms[5];

  chiaro_scene_get_settings (plain)->blend_space = CHIARO_BLEND_PERCEPTUAL;
  chiaro_scene_get_settings (grainy)->mesh.grain = 0.2;
  race_ms ((Task[]) { { solve_and_render, paint },
                      { solve_and_render, plain },
                      { solve_and_render, points },
                      { solve_and_render, grainy },
                      { solve_only, points } },
           5, 2 * RUNS, ms);
  g_print (
      "Ten points at 3840 x 2160, in the engine alone\n"
      "  linear paint %.1f ms; points %.1f, in Oklab %.1f, with grain too %.1f; solving %.1f\n",
      ms[0], ms[1], ms[2], ms[3], ms[4]);
}

static void
open_and_render (gconstpointer xml)
{
  g_autoptr (ChiaroScene) scene = curves_load (xml, -1, NULL);

  solve_and_render (scene);
}

static void
solve_on_pixels (gconstpointer xml)
{
  picture_free (curves_solve_on_pixels (xml, SETTLED, NULL));
}

/* Takes over `xml`. Returns our time without blur. */
static double
race_multigrid (const char *name, char *xml)
{
  g_autofree char        *soft = xml, *sharp = curves_sharpen (xml);
  g_autoptr (ChiaroScene) scene = curves_load (sharp, -1, NULL);
  Cost                    peer = measure ((Task) { solve_on_pixels, sharp });
  double                  ms[3];

  race_ms (
      (Task[]) { { open_and_render, sharp }, { solve_only, scene }, { open_and_render, soft } },
      g_str_equal (soft, sharp) ? 2 : 3, RUNS, ms);
  g_print ("  %-16s %6u %7.0f %8.0f %10.0f %6.2f %5.0f %9.0f", name,
           first_shape (scene)->strokes->len, ms[0], ms[1], peer.ms, ms[0] / peer.ms,
           peak_megabytes ((Task) { open_and_render, sharp }), peer.megabytes);
  g_print (g_str_equal (soft, sharp) ? "\n" : " %10.0f\n", ms[2]);

  return ms[0];
}

int
main (void)
{
  g_autofree char *pepper = curves_read_shared ("poivron_orzan.xml");
  double           few;

  babl_init ();
  race_linear_paint ();

  g_print (
      "\nDiffusion curves at %d px, from the XML to the pixels\n"
      "  drawing          curves      ms  solving  multigrid  ratio    MB  its MB    with blur\n",
      SIDE);
  few = race_multigrid ("random", curves_make_random (390, SIDE, 1));
  g_print ("  ten times the curves cost %.1f times as much\n",
           race_multigrid ("random", curves_make_random (3900, SIDE, 1)) / few);
  if (! pepper)
    return 0;

  race_multigrid ("pepper", curves_tile (pepper, 1, SIDE));
  few = race_multigrid ("3 x 3 peppers", curves_tile (pepper, 3, SIDE));
  g_print ("  eleven times the curves cost %.1f times as much\n",
           race_multigrid ("10 x 10 peppers", curves_tile (pepper, 10, SIDE)) / few);

  return 0;
}
