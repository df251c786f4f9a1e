/* The contour mode's raster against a plain fill, on one thread and two; and how solving grows. */
#include "outlines.h"
#include "timing.h"

#define SIDE 4096
#define RUNS 9

/* Glyphs in a row of a page, and px for each. */
#define COLUMNS 100
#define PITCH   48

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
race_raster (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path ("M8 2048A1 1 0 0 0 4088 2048A1 1 0 0 0 8 2048Z");
  g_autoptr (ChiaroSurface) disc = solve (scene);
  double                    ms[5];

  race_ms ((Task[]) { { fill_plainly, NULL },
                      { rasterize, &(Run) { disc, "R'G'B'A float", 1 } },
                      { rasterize, &(Run) { disc, "R'G'B'A float", 2 } },
                      { rasterize, &(Run) { disc, "R'G'B'A u8", 1 } },
                      { rasterize, &(Run) { disc, "R'G'B'A u8", 2 } } },
           G_N_ELEMENTS (ms), RUNS, ms);
  g_print ("Contour raster, a disc at %d x %d, float: %.0f ms, or %.0f on one thread; a plain fill "
           "%.0f ms: %.1f times its time, or %.1f (target: at most 4)\n",
           SIDE, SIDE, ms[2], ms[1], ms[0], ms[2] / ms[0], ms[1] / ms[0]);
  g_print ("Two threads against one: %.2f times as fast in float, %.2f in 8 bits (target: at least "
           "1.7)\n",
           ms[1] / ms[2], ms[3] / ms[4]);
}

/* All in one shape, as GIMP gives a text layer. */
static ChiaroScene *
make_page (int n_glyphs)
{
  g_autoptr (Font) font = font_open ("Liberation Serif:style=Regular", 0);
  ChiaroScene     *page = scene_from_path ("");

  first_shape (page)->fill_rule = CHIARO_FILL_NONZERO;
  for (int i = 0; i < n_glyphs; i++)
    {
      g_autoptr (ChiaroScene) glyph = font_glyph (font, LATIN[i % 50], PITCH);
      const GArray           *strokes = first_shape (glyph)->strokes;
      div_t                   place = div (i, COLUMNS);

      for (guint s = 0; s < strokes->len; s++)
        {
          ChiaroStroke *stroke = &g_array_index (strokes, ChiaroStroke, s);

          for (ChiaroPoint *p = &stroke->anchors->in; p < &stroke->anchors[stroke->n_anchors].in;
               p++)
            *p = chiaro_point_step (*p, (ChiaroPoint) { place.rem, place.quot + 1 }, PITCH);
          chiaro_shape_add_stroke (first_shape (page), stroke->anchors, stroke->n_anchors, TRUE,
                                   NULL);
        }
    }

  return page;
}

static ChiaroScene *
make_outline (int n_points)
{
  g_autoptr (ChiaroRings) ring = wavy_ring (n_points);

  return scene_from_rings (ring);
}

static void
solve_scene (gconstpointer scene)
{
  chiaro_surface_unref (solve (scene));
}

static void
show_growth (const char *name, ChiaroScene *(*make) (int), int count)
{
  g_autoptr (ChiaroScene) small = make (count / 10), large = make (count);
  Task                    tasks[] = { { solve_scene, small }, { solve_scene, large } };
  double                  ms[2], megabytes[2];

  race_ms (tasks, 2, RUNS, ms);
  for (int i = 0; i < 2; i++)
    megabytes[i] = peak_megabytes (tasks[i]);
  g_print ("Contour of %d to %d %s: %.0f to %.0f ms, %.1f to %.1f MB: %.1f times the time, %.1f "
           "times the memory (target: at most 13)\n",
           count / 10, count, name, ms[0], ms[1], megabytes[0], megabytes[1], ms[1] / ms[0],
           megabytes[1] / megabytes[0]);
}

int
main (void)
{
  babl_init ();
  pixels = g_new (float, (gsize) 4 * SIDE * SIDE);
  fill_plainly (NULL);
  race_raster ();
  g_free (pixels);

  show_growth ("glyphs on a page", make_page, 5000);
  show_growth ("vertices in one outline", make_outline, 100000);

  return 0;
}
