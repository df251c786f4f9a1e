/* Drawings whose cost can grow faster than the job. Arguments name the parts to run. */
#include <glib/gstdio.h>

#include "chiaro-edit.h"
#include "edit/transform.h"
#include "samples.h"
#include "timing.h"

#define RUNS 3

#define SERIF "Liberation Serif:style=Regular"

/* The median time of each, and its memory. */
static void
race_scenes (ChiaroScene *const *scenes, int n_scenes, Cost *costs)
{
  Task   tasks[CHIARO_N_MODES];
  double ms[CHIARO_N_MODES];

  for (int i = 0; i < n_scenes; i++)
    tasks[i] = (Task) { run_scene, scenes[i] };
  race_ms (tasks, n_scenes, RUNS, ms);
  for (int i = 0; i < n_scenes; i++)
    costs[i] = (Cost) { ms[i], peak_megabytes (tasks[i]) };
}

/* Takes over `scene`. */
static void
show_cost (const char *name, ChiaroScene *scene, const char *target)
{
  g_autoptr (ChiaroScene) own = scene;
  Cost                    cost = measure ((Task) { run_scene, scene });

  g_print ("%s: %.2f s, %.0f MB%s\n", name, cost.ms / 1000, cost.megabytes, target);
}

/* From file to file, as a script would. */
static void
run_command (gconstpointer scene)
{
  g_autofree char  *folder = g_dir_make_tmp (NULL, NULL);
  g_autofree char  *in = g_build_filename (folder, "in.json", NULL);
  g_autofree char  *out = g_build_filename (folder, "out.png", NULL);
  g_autoptr (GFile) file = g_file_new_for_path (in);
  int               status;

  g_assert_true (chiaro_scene_save (scene, file, NULL));
  g_assert_true (g_spawn_sync (NULL, (char *[]) { CHIARO_CLI, "render", in, "-o", out, NULL }, NULL,
                               G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, NULL, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
  g_unlink (in);
  g_unlink (out);
  g_rmdir (folder);
}

static void
compare_with_contour (const char *name, ChiaroScene *scene, ChiaroScene *contour)
{
  Cost   costs[2];
  double ms[2];

  race_scenes ((ChiaroScene *[]) { scene, contour }, 2, costs);
  race_ms ((Task[]) { { run_command, scene }, { run_command, contour } }, 2, RUNS, ms);
  g_print ("%s: %.2f s, %.0f MB: %.1f times a contour's time; to a PNG file %.2f s: %.1f times "
           "(target: at most 2)\n",
           name, costs[0].ms / 1000, costs[0].megabytes, costs[0].ms / costs[1].ms, ms[0] / 1000,
           ms[0] / ms[1]);
}

static void
show_hatching (void)
{
  g_autoptr (ChiaroScene) shading = sample_load ("hatch-a4.json");
  g_autoptr (ChiaroScene) contour = in_mode (chiaro_scene_copy (shading), CHIARO_MODE_CONTOUR);

  first_object (contour)->settings.contour.side = CHIARO_CONTOUR_BOTH;
  compare_with_contour ("Shading curves on hatch-a4.json", shading, contour);
  show_cost ("long-lines.json", sample_load ("long-lines.json"), " (target: under 100 MB)");
}

static void
show_poster (void)
{
  g_autoptr (ChiaroScene) contour = sample_page (SERIF, "Light Shade Color ", 18, 6, 1300);
  g_autoptr (ChiaroScene) blend = NULL;

  chiaro_scene_set_canvas (contour, 4961, 7016);
  blend = in_mode (chiaro_scene_copy (contour), CHIARO_MODE_BLEND);
  compare_with_contour ("A blend of three words on A2", blend, contour);
}

/* Takes over `scene`. */
static void
compare_welds (const char *name, ChiaroScene *scene)
{
  g_autoptr (ChiaroScene) welded = in_mode (scene, CHIARO_MODE_DIFFUSION_MESH);
  g_autoptr (ChiaroScene) loose = chiaro_scene_copy (welded);
  Cost                    costs[2];

  first_object (loose)->settings.mesh.weld = 0;
  race_scenes ((ChiaroScene *[]) { welded, loose }, 2, costs);
  g_print ("%s as a mesh: %.1f s, %.0f MB: %.1f times the time with weld 0 (target: at most 1.5)\n",
           name, costs[0].ms / 1000, costs[0].megabytes, costs[0].ms / costs[1].ms);
}

static void
show_welds (void)
{
  compare_welds ("tiger.svgz", sample_from_svg (INKSCAPE_EXAMPLES "/tiger.svgz", 2000));
  compare_welds ("gallardo.svgz", sample_from_svg (INKSCAPE_EXAMPLES "/gallardo.svgz", 2000));
  compare_welds ("car.svgz", sample_from_svg (INKSCAPE_EXAMPLES "/car.svgz", 2000));
  compare_welds ("discs.json", sample_load ("discs.json"));
}

static ChiaroScene *
make_page (int n_glyphs)
{
  return sample_page (SERIF, PANGRAMS, n_glyphs, 75, 48);
}

static void
show_crowds (void)
{
  show_cost ("Shading curves on 3,000 characters",
             in_mode (make_page (3000), CHIARO_MODE_SHADING_CURVES), " (target: 300 MB)");
  show_cost ("A mesh of 5,000 islands, all different",
             in_mode (sample_islands (5000), CHIARO_MODE_DIFFUSION_MESH), " (target: 3 s)");
}

/* A page of letters would pass the limit of a blend, and as a mesh it has only a few forms. */
static ChiaroScene *
make_growing (ChiaroMode mode, int factor)
{
  if (mode == CHIARO_MODE_BLEND || mode == CHIARO_MODE_DIFFUSION_MESH)
    return in_mode (sample_islands (factor * (mode == CHIARO_MODE_BLEND ? 20 : 200)), mode);

  return in_mode (make_page (300 * factor), mode);
}

static void
show_growth (void)
{
  for (ChiaroMode mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      g_autoptr (ChiaroScene) small = make_growing (mode, 1), large = make_growing (mode, 10);
      Cost                    costs[2];

      race_scenes ((ChiaroScene *[]) { small, large }, 2, costs);
      g_print ("Ten times the input, %s: %.1f times the time, %.1f times the memory (target: at "
               "most 13)\n",
               chiaro_mode_get_info (mode)->name, costs[1].ms / costs[0].ms,
               costs[1].megabytes / costs[0].megabytes);
    }
}

static ChiaroScene *
make_star (int n_rays)
{
  g_autoptr (ChiaroRings) rings = chiaro_rings_new ();
  ChiaroScene            *scene;

  add_star (rings, (ChiaroPoint) { 1000, 1000 }, 2 * n_rays, 990, 500);
  scene = scene_from_rings (rings);
  chiaro_scene_set_canvas (scene, 2000, 2000);

  return scene;
}

static ChiaroScene *
make_cross_hatching (int n_lines)
{
  g_autoptr (GString) path = g_string_new (NULL);
  ChiaroScene        *scene = chiaro_scene_new (6 * n_lines + 6, 6 * n_lines + 6);

  for (int i = 1; i <= n_lines; i++)
    g_string_append_printf (path, "M%d 0v%dM0 %dh%d", 6 * i, 6 * n_lines + 6, 6 * i,
                            6 * n_lines + 6);
  add_shape (scene, path->str, CHIARO_FILL_EVEN_ODD);

  return scene;
}

static void
show_others (void)
{
  static const char *const names[] = { "hatch-a2.json", "nested-rings.json", "crossings.json",
                                       "wide-weld.json" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    show_cost (names[i], sample_load (names[i]), "");
  show_cost ("A star of 20,000 rays as a mesh",
             in_mode (make_star (20000), CHIARO_MODE_DIFFUSION_MESH), "");
  show_cost ("Shading curves on 300 x 300 crossing lines",
             in_mode (make_cross_hatching (300), CHIARO_MODE_SHADING_CURVES), "");
}

static void
export_svg (gconstpointer data)
{
  g_autoptr (ChiaroScene) scene = sample_load ("gold-letters.json");

  g_assert_true (chiaro_scene_export (scene, (GFile *) data, NULL, NULL, NULL));
}

static void
show_export (void)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GFile)         file = g_file_new_tmp ("XXXXXX.svg", &stream, NULL);
  Cost                      cost = measure ((Task) { export_svg, file });
  GStatBuf                  status;

  g_assert_cmpint (g_stat (g_file_peek_path (file), &status), ==, 0);
  g_print ("gold-letters.json as SVG: %.1f s, %.0f MB, and a file of %.0f MB\n", cost.ms / 1000,
           cost.megabytes, (double) status.st_size / 1e6);
  g_file_delete (file, NULL, NULL);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    void (*show) (void);
  } parts[] = { { "hatching", show_hatching }, { "poster", show_poster }, { "welds", show_welds },
                { "crowds", show_crowds },     { "growth", show_growth }, { "others", show_others },
                { "export", show_export } };

  babl_init ();
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (argc < 2 || g_strv_contains ((const char *const *) argv + 1, parts[i].name))
      parts[i].show ();

  return 0;
}
