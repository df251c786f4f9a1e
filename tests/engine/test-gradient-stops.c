/* What stops mean, in pixels and in exported files: hard stops at the ends, and fades. */
#include "export/job.h"
#include "viewers.h"

#define WIDTH  400
#define HEIGHT 100

#define ENDS                                                                        \
  "'gradient': {'stops': [{'at': 0, 'color': 'red'}, {'at': 0, 'color': 'white'}, " \
  "{'at': 1, 'color': 'blue'}, {'at': 1, 'color': 'black'}]}"
#define FADE                                                                                   \
  "'gradient': {'stops': [{'at': 0, 'color': 'orange'}, {'at': 0.5, 'color': 'transparent'}, " \
  "{'at': 1, 'color': 'teal'}]}"
#define PAINT(settings) \
  "'mode': 'paint', 'shapes': [{'path': 'M0 0H400V100H0Z'}], 'paint': {" settings "}"
#define LINE "'points': [[100, 0], [300, 0]], "

/* In the row y = 50. Colors are premultiplied, in 255ths. */
typedef struct
{
  const char *members;
  struct
  {
    int    x;
    double color[4];
  } spots[4];
} Case;

/* clang-format off */
#define RED    { 255, 0, 0, 255 }
#define BLACK  { 0, 0, 0, 255 }
#define CLEAR  { 0, 0, 0, 0 }
#define MIX(t) { 255 * (1 - (t)), 255 * (1 - (t)), 255, 255 }
#define ORANGE(a) { 255 * (a), 165 * (a), 0, 255 * (a) }
#define TEAL(a)   { 0, 128 * (a), 128 * (a), 255 * (a) }
#define FADED     { { 110, ORANGE (0.895) }, { 150, ORANGE (0.495) }, { 250, TEAL (0.505) }, { 290, TEAL (0.905) } }
/* clang-format on */

static const Case cases[] = {
  { PAINT (LINE ENDS),
    { { 20, RED }, { 102, MIX (0.0125) }, { 297, MIX (0.9875) }, { 380, BLACK } } },
  { PAINT (LINE "'reverse': true, " ENDS),
    { { 20, BLACK }, { 102, MIX (0.9875) }, { 297, MIX (0.0125) }, { 380, RED } } },
  { PAINT (LINE "'extend-start': false, " ENDS),
    { { 20, CLEAR }, { 102, MIX (0.0125) }, { 297, MIX (0.9875) }, { 380, BLACK } } },
  { PAINT (LINE "'spread': 'reflect', " ENDS),
    { { 99, MIX (0.0025) }, { 100, MIX (0.0025) }, { 299, MIX (0.9975) }, { 300, MIX (0.9975) } } },
  { PAINT ("'kind': 'radial', 'points': [[0, 50, 200]], " ENDS),
    { { 2, MIX (0.0125) }, { 197, MIX (0.9875) }, { 203, BLACK }, { 380, BLACK } } },
  { PAINT ("'kind': 'circles', 'points': [[0, 50, 300], [0, 50, 100]], " ENDS),
    { { 20, BLACK }, { 102, MIX (0.9875) }, { 297, MIX (0.0125) }, { 380, RED } } },
  { "'shapes': [{'path': 'M0 -900H2000V1000H0Z'}], 'contour': {'width': 200, 'offset': 0.5, " ENDS
    "}",
    { { 20, RED }, { 102, MIX (0.0125) }, { 297, MIX (0.9875) }, { 380, BLACK } } },
  { PAINT ("'kind': 'lattice', 'rows': 1, 'columns': 1, 'points': [[0, 48], [400, 48], [0, 53], "
           "[400, 53]], 'colors': [-0.5, 1.5, -0.5, 1.5], " ENDS),
    { { 20, RED }, { 102, MIX (0.0125) }, { 297, MIX (0.9875) }, { 380, BLACK } } },

  /* These end where their gradients do. */
  { "'shapes': [{'path': 'M0 -900H400V1000H0Z'}], 'contour': {" ENDS "}",
    { { 0, MIX (0.0025) }, { 199, MIX (0.9975) }, { 200, MIX (0.9975) }, { 399, MIX (0.0025) } } },
  { "'mode': 'blend', 'shapes': [{'path': 'M100 0V100M300 0V100'}], 'blend': {" ENDS "}",
    { { 20, CLEAR }, { 100, MIX (0.0025) }, { 299, MIX (0.9975) }, { 380, CLEAR } } },

  /* Stops mix as in CSS, in any blend space, and segments as in GIMP. */
  { PAINT (LINE FADE), FADED },
  { "'blend-space': 'oklab', " PAINT (LINE FADE), FADED },
  { "'shapes': [{'path': 'M100 -900H2000V1000H100Z'}], 'contour': {'width': 200, " FADE "}",
    FADED },
  { "'mode': 'blend', 'shapes': [{'path': 'M100 0V100M300 0V100'}], 'blend': {" FADE "}", FADED },
  { PAINT (LINE
           "'gradient': {'stops': [{'at': 0, 'color': 'red'}, {'at': 1, 'color': '#0000ff33'}]}"),
    { { 20, RED },
      { 150, { 190.6, 0, 12.9, 203.5 } },
      { 200, { 126.9, 0, 25.6, 152.5 } },
      { 380, { 0, 0, 51, 51 } } } },
  { PAINT (LINE "'gradient': {'segments': [{'left': 0, 'right': 1, 'left-color': 'red', "
                "'right-color': 'transparent'}]}"),
    { { 20, RED },
      { 150, { 142.5, 0, 0, 190.6 } },
      { 200, { 63.1, 0, 0, 126.9 } },
      { 380, CLEAR } } },
};

static void
check (const Case *made, const Picture *picture, gboolean has_paper, double tolerance)
{
  for (gsize i = 0; i < G_N_ELEMENTS (made->spots); i++)
    for (int k = 0; k < (has_paper ? 3 : 4); k++)
      {
        const double *color = made->spots[i].color;
        double        expected = color[k] + (has_paper ? 255 - color[3] : 0);
        double        seen = 255 * pixel (picture, made->spots[i].x, HEIGHT / 2)[k];

        if (fabs (seen - expected) > tolerance)
          g_test_fail_printf ("Case %d at x = %d has %.1f for %.1f", (int) (made - cases),
                              made->spots[i].x, seen, expected);
      }
}

/* By way of a saved file, which holds segments in place of stops. */
static void
test_pixels (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene)   scene = scene_from_members (cases[i].members, WIDTH, HEIGHT);
      g_autofree char          *json = chiaro_scene_to_json (scene);
      g_autoptr (ChiaroScene)   loaded = chiaro_scene_from_json (json, -1, NULL);
      g_autoptr (ChiaroSurface) surface = solve (loaded);
      g_autoptr (Picture)       picture =
          render (surface, (ChiaroRect) { 0, 0, WIDTH, HEIGHT }, NULL, "R'aG'aB'aA float");

      check (&cases[i], picture, FALSE, 0.5);
    }
}

static void
test_viewer (gconstpointer data)
{
  ViewerKind            viewer = GPOINTER_TO_INT (data);
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (remove_export);
  g_autoptr (GPtrArray) shown = g_ptr_array_new ();
  g_autoptr (GPtrArray) pictures = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_members (cases[i].members, WIDTH, HEIGHT);

      if (! chiaro_object_check_export (first_object (scene), viewer_reads_svg (viewer), NULL))
        continue;

      g_ptr_array_add (paths, export_for (viewer, scene));
      g_ptr_array_add (shown, (gpointer) &cases[i]);
    }

  pictures = view_files (viewer, paths, 1);
  for (guint i = 0; i < shown->len; i++)
    check (shown->pdata[i], pictures->pdata[i], viewer == VIEWER_POPPLER, 4);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/gradient-stops/pixels", test_pixels);
  add_numbered_tests ("/gradient-stops", viewer_names, N_VIEWERS, test_viewer);

  return g_test_run ();
}
