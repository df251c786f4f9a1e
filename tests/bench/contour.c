/* How the time and memory of a contour's solve grow with its input. */
#include "outlines.h"
#include "timing.h"

#define RUNS 9

/* Glyphs in a row of a page, and px for each. */
#define COLUMNS 100
#define PITCH   48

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
  show_growth ("glyphs on a page", make_page, 5000);
  show_growth ("vertices in one outline", make_outline, 100000);

  return 0;
}
