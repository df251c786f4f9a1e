/* Times styles on a title, from the outlines to the pixels, against GEGL's styles on its alpha. */
#include <gegl.h>

#include "chiaro-edit.h"
#include "samples.h"
#include "timing.h"

#define WIDTH  1600
#define HEIGHT 700
#define SIZE   265
#define RUNS   9

/* All that gegl:styles has, but for a picture. */
#define SIX_EFFECTS                                                                   \
  "{'chiaro-style': 1, 'effects': ["                                                  \
  "{'kind': 'shadow', 'dx': 10, 'dy': 10, 'blur': 12, 'spread': 12, 'opacity': 0.7}," \
  "{'kind': 'outline', 'color': 'navy', 'width': 12, 'join': 'round'},"               \
  "{'kind': 'bevel', 'side': 'outside', 'width': 12, 'join': 'round'},"               \
  "{'kind': 'fill', 'color': 'gold'},"                                                \
  "{'kind': 'bevel', 'width': 6, 'profile': 'round'},"                                \
  "{'kind': 'glow', 'side': 'inside', 'color': 'orange', 'blur': 6, 'spread': 4}]}"

static ChiaroScene *
make_title (const char *font, const char *name)
{
  ChiaroScene            *scene = sample_page (font, "Quartz glyphjob vexed 19", 24, 12, SIZE);
  g_autofree char        *text = with_double_quotes (name);
  g_autoptr (ChiaroStyle) style = chiaro_style_find (text, NULL);

  chiaro_scene_set_canvas (scene, WIDTH, HEIGHT);
  chiaro_object_set_style (first_object (scene), style);
  chiaro_scene_get_settings (scene)->style.font_size = SIZE;

  return scene;
}

static GeglBuffer *
draw_plainly (const char *font)
{
  g_autoptr (ChiaroScene) scene =
      make_title (font, "{'chiaro-style': 1, 'effects': [{'kind': 'fill', 'color': 'white'}]}");
  g_autoptr (Picture) picture = render_scene (scene);
  GeglBuffer         *buffer =
      gegl_buffer_new (GEGL_RECTANGLE (0, 0, WIDTH, HEIGHT), babl_format ("R'G'B'A u8"));

  gegl_buffer_set (
      buffer,
      GEGL_RECTANGLE (picture->rect.x, picture->rect.y, picture->rect.width, picture->rect.height),
      0, babl_format ("R'G'B'A float"), picture->pixels, GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

static void
style_with_gegl (gconstpointer buffer)
{
  g_autofree guint32 *pixels = g_new (guint32, (gsize) WIDTH * HEIGHT);
  GeglNode           *graph = gegl_node_new ();
  GeglNode           *source =
      gegl_node_new_child (graph, "operation", "gegl:buffer-source", "buffer", buffer, NULL);
  GeglNode *styles = gegl_node_new_child (graph, "operation", "gegl:styles", "enableoutline", TRUE,
                                          "enablespecialoutline", TRUE, "shadow-opacity", 0.7,
                                          "enablebevel", TRUE, "enableinnerglow", TRUE, NULL);

  gegl_node_link (source, styles);
  gegl_node_blit (styles, 1, GEGL_RECTANGLE (0, 0, WIDTH, HEIGHT), babl_format ("R'G'B'A u8"),
                  pixels, GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  g_object_unref (graph);
}

static void
compare (const char *font)
{
  g_autoptr (ChiaroScene) scene = make_title (font, SIX_EFFECTS);
  g_autoptr (GeglBuffer)  buffer = draw_plainly (font);
  const char             *names[2] = { NULL, NULL };
  double                  ms[2], extremes[2] = { INFINITY, 0 };

  race_ms ((Task[]) { { run_scene, scene }, { style_with_gegl, buffer } }, 2, RUNS / 3, ms);
  g_print ("Six effects on %d x %d px of %s: %.0f ms; gegl:styles %.0f ms: %.3f of its time "
           "(target: at most 0.25)\n",
           WIDTH, HEIGHT, font, ms[0], ms[1], ms[0] / ms[1]);

  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
    {
      g_autoptr (ChiaroScene) title = make_title (font, choice->name);

      race_ms (&(Task) { run_scene, title }, 1, RUNS / 3, ms);
      for (int i = 0; i < 2; i++)
        if (i ? ms[0] > extremes[i] : ms[0] < extremes[i])
          {
            extremes[i] = ms[0];
            names[i] = choice->name;
          }
    }
  g_print ("  The built-in styles: from %.0f ms (%s) to %.0f ms (%s), %.3f of that time\n",
           extremes[0], names[0], extremes[1], names[1], extremes[1] / ms[1]);
}

static void
time_blurs (void)
{
  static const int sigmas[] = { 1, 2, 4, 8, 16, 64, 256 };

  g_print ("One shadow on that title, by its blur (target: no growth):");
  for (gsize i = 0; i < G_N_ELEMENTS (sigmas); i++)
    {
      g_autofree char *json = g_strdup_printf (
          "{'chiaro-style': 1, 'effects': [{'kind': 'shadow', 'blur': %d}]}", sigmas[i]);
      g_autoptr (ChiaroScene) scene = make_title ("Liberation Serif:bold", json);
      double                  ms;

      race_ms (&(Task) { run_scene, scene }, 1, RUNS, &ms);
      g_print (" %d px, %.1f ms;", sigmas[i], ms);
    }
  g_print ("\n");
}

int
main (void)
{
  /* Without that license, GEGL leaves the embossing out of its bevels. */
  gegl_init (NULL, NULL);
  g_object_set (gegl_config (), "application-license", "GPL3", NULL);
  compare ("Liberation Serif:bold");
  compare ("Lobster Two:bold:italic");
  compare ("DejaVu Sans:bold");
  time_blurs ();

  return 0;
}
