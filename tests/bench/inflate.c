/* Times inflation against the straight skeletons of the same glyphs, and against a lit bevel. */
#include "modes/contour/bulge.h"
#include "modes/contour/skeleton.h"
#include "samples.h"
#include "timing.h"

#define RUNS 11

static const char *const fonts[] = { "Liberation Serif:style=Regular", "DejaVu Sans:style=Bold",
                                     "Lobster Two", "EB Garamond 12:style=Regular" };

static void
raise_roofs (gconstpointer data)
{
  const GPtrArray *polygons = data;

  for (guint i = 0; i < polygons->len; i++)
    chiaro_roof_free (chiaro_roof_raise (polygons->pdata[i], &(ChiaroRoofStyle) { 0 },
                                         CHIARO_ROOF_ATTEMPTS, NULL, NULL));
}

static int
count_triangles (const GPtrArray *polygons)
{
  int n_triangles = 0;

  for (guint i = 0; i < polygons->len; i++)
    {
      ChiaroBulge bulge = { 0 };

      chiaro_domain_free (
          chiaro_bulge_solve (&bulge, polygons->pdata[i],
                              (ChiaroInflationPlan) { CHIARO_OUTLINE_TOLERANCE, 1, 0, 0 }, NULL));
      n_triangles += bulge.n_triangles;
      g_free (bulge.cubics);
    }

  return n_triangles;
}

static void
inflate (gconstpointer polygons)
{
  count_triangles (polygons);
}

/* Both run on one thread, and neither is charged for flattening its input. */
static void
race_glyphs (const char *pattern)
{
  g_autoptr (Font)      font = font_open (pattern, 0);
  g_autoptr (GPtrArray) coarse = chiaro_rings_array_new (), fine = chiaro_rings_array_new ();
  double                ms[2];

  for (const char *c = LATIN "&@"; *c; c++)
    {
      g_autoptr (ChiaroScene) scene = font_glyph (font, *c, 200);

      g_ptr_array_extend_and_steal (coarse, scene_polygons (scene));
      g_ptr_array_extend_and_steal (fine, scene_polygons_to_inflate (scene));
    }

  race_ms ((Task[]) { { inflate, fine }, { raise_roofs, coarse } }, 2, RUNS, ms);
  g_print ("Inflating 64 glyphs of %s, %d triangles: %.1f ms, their skeletons %.1f ms: %.1f times "
           "the time (target: at most 5)\n",
           pattern, count_triangles (fine), ms[0], ms[1], ms[0] / ms[1]);
}

static ChiaroScene *
lit (ChiaroScene *scene, ChiaroContourSurface surface, const char *material)
{
  ChiaroContourSettings *settings = &chiaro_scene_get_settings (scene)->contour;

  settings->output = CHIARO_OUTPUT_LIT;
  settings->surface = surface;
  settings->material = material;

  return scene;
}

/* Takes over `scene`. */
static void
race_bevel (const char *name, ChiaroScene *scene)
{
  g_autoptr (ChiaroScene) bevel = lit (scene, CHIARO_SURFACE_BEVEL, NULL);
  g_autoptr (ChiaroScene) plain = lit (chiaro_scene_copy (scene), CHIARO_SURFACE_INFLATE, NULL);
  g_autoptr (ChiaroScene) chrome =
      lit (chiaro_scene_copy (scene), CHIARO_SURFACE_INFLATE, "chrome");
  double ms[3];

  race_ms ((Task[]) { { run_scene, bevel }, { run_scene, plain }, { run_scene, chrome } }, 3, 5,
           ms);
  g_print (
      "Solving and drawing %s: a lit bevel %.0f ms; inflated %.2f times that, and in chrome %.2f\n",
      name, ms[0], ms[1] / ms[0], ms[2] / ms[0]);
}

static void
show_growth (void)
{
  g_autoptr (ChiaroScene) small =
      lit (sample_page (fonts[0], PANGRAMS, 300, 30, 100), CHIARO_SURFACE_INFLATE, "gold");
  g_autoptr (ChiaroScene) large =
      lit (sample_page (fonts[0], PANGRAMS, 3000, 95, 100), CHIARO_SURFACE_INFLATE, "gold");
  double ms[2], megabytes[] = { peak_megabytes ((Task) { run_scene, small }),
                                peak_megabytes ((Task) { run_scene, large }) };

  race_ms ((Task[]) { { run_scene, small }, { run_scene, large } }, 2, 3, ms);
  g_print ("Inflating a page, 300 to 3,000 glyphs: %.0f to %.0f ms, %.0f to %.0f MB: %.1f times "
           "the time and %.1f times the memory (target: at most 13)\n",
           ms[0], ms[1], megabytes[0], megabytes[1], ms[1] / ms[0], megabytes[1] / megabytes[0]);
}

static void
race_folder (const char *folder, const char *const *names)
{
  for (; *names; names++)
    {
      g_autofree char *path = g_build_filename (folder, *names, NULL);
      ChiaroScene     *scene = sample_from_svg (path, 2000);

      if (scene)
        race_bevel (*names, scene);
    }
}

int
main (void)
{
  babl_init ();
  show_growth ();
  for (gsize i = 0; i < G_N_ELEMENTS (fonts); i++)
    race_glyphs (fonts[i]);

  race_bevel ("a serif title", sample_page (fonts[0], PANGRAMS, 16, 8, 300));
  race_bevel ("a script title", sample_page (fonts[2], PANGRAMS, 16, 8, 300));
  race_folder (CHIARO_SHARED_DATA "/flat-art",
               (const char *[]) { "tiger.svg", "parrot.svg", NULL });
  race_folder (INKSCAPE_EXAMPLES,
               (const char *[]) { "car.svgz", "stars.svgz", "art-nouveau-P3.svg", NULL });

  return 0;
}
