/* Times styles on a title of 1600 by 700 px, from the outlines to 8-bit pixels, against gegl:styles
 * on the title's pixels. The arguments may name parts: peer, built-in, blur, memory; or a
 * built-in style, for its memory alone. */
#include <time.h>

#include <gegl.h>

#include "edit/transform.h"
#include "samples.h"
#include "styles.h"
#include "timing.h"

#define WIDTH     1600
#define HEIGHT    700
#define FONT_SIZE 260
#define POSTER    16384
#define RUNS      5

/* Each effect that gegl:styles has, but for its pictures. */
#define SIX_EFFECTS                                                                   \
  "{'kind': 'shadow', 'opacity': 0.6, 'dx': 10, 'dy': 10, 'blur': 12, 'spread': 12}," \
  "{'kind': 'outline', 'color': 'navy', 'width': 12, 'join': 'round'},"               \
  "{'kind': 'bevel', 'width': 6, 'profile': 'round', 'join': 'round', 'expand': 12}," \
  "{'kind': 'fill', 'color': 'orange'},"                                              \
  "{'kind': 'bevel', 'width': 10, 'profile': 'round'},"                               \
  "{'kind': 'glow', 'side': 'inside', 'color': 'red', 'blur': 6, 'spread': 5}"

static ChiaroScene *
make_title (const char *font, const char *effects)
{
  ChiaroScene            *scene = sample_page (font, "Quartz glyphjob vexed 1 ", 24, 12, FONT_SIZE);
  g_autoptr (ChiaroStyle) style = style_from_effects (effects);

  first_object (scene)->settings.width = WIDTH;
  first_object (scene)->settings.height = HEIGHT;
  chiaro_object_set_style (first_object (scene), style);

  return scene;
}

static GeglBuffer *
draw_letters (const char *font)
{
  g_autoptr (ChiaroScene) scene = make_title (font, "{'kind': 'fill', 'color': 'white'}");
  g_autoptr (Picture)     picture = render_style (scene, (ChiaroRect) { 0, 0, WIDTH, HEIGHT }, 1);
  GeglBuffer             *buffer =
      gegl_buffer_new (GEGL_RECTANGLE (0, 0, WIDTH, HEIGHT), babl_format ("R'G'B'A u8"));

  gegl_buffer_set (buffer, NULL, 0, babl_format ("R'aG'aB'aA float"), picture->pixels,
                   GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

static void
run_peer (gconstpointer letters)
{
  g_autofree guint32 *pixels = g_new (guint32, (gsize) WIDTH * HEIGHT);
  GeglColor          *colors[] = { gegl_color_new ("#ffa500"), gegl_color_new ("navy"),
                                   gegl_color_new ("red") };
  GeglNode           *graph = gegl_node_new ();
  GeglNode           *source =
      gegl_node_new_child (graph, "operation", "gegl:buffer-source", "buffer", letters, NULL);
  GeglNode *styles = gegl_node_new_child (graph, "operation", "gegl:styles", NULL);

  gegl_node_set (styles, "shadow-opacity", 0.6, "shadow-x", 10.0, "shadow-y", 10.0, "shadow-radius",
                 12.0, NULL);
  gegl_node_set (styles, "enableoutline", TRUE, "outline", 12.0, "outline-color", colors[1], NULL);
  gegl_node_set (styles, "enablespecialoutline", TRUE, "enableoutlinebevel", TRUE, "os-radius", 3.0,
                 NULL);
  gegl_node_set (styles, "color-fill", colors[0], "enablebevel", TRUE, "bevel-radius", 5.0, NULL);
  gegl_node_set (styles, "enableinnerglow", TRUE, "ig-radius", 6.0, "ig-grow-radius", 5.0,
                 "ig-value", colors[2], NULL);
  gegl_node_link (source, styles);
  gegl_node_blit (styles, 1, GEGL_RECTANGLE (0, 0, WIDTH, HEIGHT), babl_format ("R'G'B'A u8"),
                  pixels, GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);

  g_object_unref (graph);
  for (gsize i = 0; i < G_N_ELEMENTS (colors); i++)
    g_object_unref (colors[i]);
}

static void
run_style (gconstpointer scene)
{
  g_assert_true (draw_scene (scene, NULL, NULL));
}

typedef struct
{
  const char *name;
  Task        task;
  double      ms[RUNS], work[RUNS]; /* on the clock, and all cores' time */
} Entry;

/* Prints medians, and their ratios to the first entry's. Frees the scenes. */
static void
race (Entry *entries, int n_entries)
{
  for (int run = 0; run < RUNS; run++)
    for (Entry *entry = entries; entry < entries + n_entries; entry++)
      {
        clock_t start = clock ();

        race_ms (&entry->task, 1, 1, &entry->ms[run]);
        entry->work[run] = 1000.0 * (double) (clock () - start) / CLOCKS_PER_SEC;
      }

  for (Entry *entry = entries; entry < entries + n_entries; entry++)
    {
      g_print ("  %-16s %6.1f ms: %.3f    all cores' time %6.1f ms: %.3f\n", entry->name,
               median (entry->ms, RUNS), median (entry->ms, RUNS) / median (entries->ms, RUNS),
               median (entry->work, RUNS),
               median (entry->work, RUNS) / median (entries->work, RUNS));
      if (entry->task.run == run_style)
        chiaro_scene_free ((ChiaroScene *) entry->task.input);
    }
}

static void
compare_with_peer (const char *font, gboolean has_built_in)
{
  g_autoptr (GeglBuffer) letters = draw_letters (font);
  g_autoptr (GArray)     entries = g_array_new (FALSE, FALSE, sizeof (Entry));

  g_array_append_vals (
      entries,
      (Entry[]) { { "gegl:styles", .task = { run_peer, letters } },
                  { "the same six", .task = { run_style, make_title (font, SIX_EFFECTS) } } },
      2);
  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); has_built_in && choice->name;
       choice++)
    g_array_append_vals (
        entries,
        &(Entry) { choice->name, .task = { run_style, in_style (make_title (font, ""), choice->name,
                                                                FONT_SIZE) } },
        1);

  g_print ("Styles on %d x %d px of %s (target: at most 0.25 of gegl:styles with six effects)\n",
           WIDTH, HEIGHT, font);
  race ((Entry *) entries->data, (int) entries->len);
}

static void
show_blurs (const char *font)
{
  static const char *const deviations[] = { "8", "0.5", "1",  "2",   "3.9",
                                            "4", "16",  "64", "256", "1024" };
  Entry                    entries[G_N_ELEMENTS (deviations)];

  for (gsize i = 0; i < G_N_ELEMENTS (deviations); i++)
    {
      g_autofree char *shadow = g_strdup_printf ("{'kind': 'shadow', 'blur': %s}", deviations[i]);

      entries[i] = (Entry) { deviations[i], .task = { run_style, make_title (font, shadow) } };
    }
  g_print ("A shadow of the title, by its blur in px (target: no growth)\n");
  race (entries, G_N_ELEMENTS (entries));
}

/* Takes over `scene`. */
static void
show_poster (const char *name, ChiaroScene *scene)
{
  Cost cost;

  chiaro_scene_transform (
      scene, (ChiaroMatrix) { .xx = (double) POSTER / WIDTH, .yy = (double) POSTER / HEIGHT });
  first_object (scene)->settings.width = first_object (scene)->settings.height = POSTER;
  cost = measure ((Task) { run_style, scene });
  g_print ("  %-16s %5.1f s %4.0f MB\n", name, cost.ms / 1000, cost.megabytes);
  chiaro_scene_free (scene);
}

static void
show_memory (const char *font)
{
  g_print ("The title stretched over %d x %d px (target: under 500 MB)\n", POSTER, POSTER);
  show_poster ("the same six", make_title (font, SIX_EFFECTS));
  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
    show_poster (choice->name, in_style (make_title (font, ""), choice->name, FONT_SIZE));
}

static gboolean
is_wanted (char **argv, const char *part)
{
  return ! argv[1] || g_strv_contains ((const char *const *) argv + 1, part);
}

int
main (int argc, char **argv)
{
  static const char *const fonts[] = { "Liberation Serif:bold", "Lobster Two:bold:italic",
                                       "DejaVu Sans:bold" };

  /* Without this, as GIMP sets it, GEGL would leave the bevels out. */
  g_object_set (gegl_config (), "application-license", "GPL3", NULL);
  gegl_init (&argc, &argv);
  g_assert_true (gegl_has_operation ("gegl:styles") && gegl_has_operation ("gegl:emboss"));
  for (gsize i = 0; i < G_N_ELEMENTS (fonts); i++)
    if (is_wanted (argv, "peer") || is_wanted (argv, "built-in"))
      compare_with_peer (fonts[i], is_wanted (argv, "built-in"));
  if (is_wanted (argv, "blur"))
    show_blurs (fonts[0]);
  if (is_wanted (argv, "memory"))
    show_memory (fonts[0]);
  for (char **name = argv + 1; *name; name++)
    if (chiaro_styles_find_built_in (*name) >= 0)
      show_poster (*name, in_style (make_title (fonts[0], ""), *name, FONT_SIZE));
  gegl_exit ();

  return 0;
}
