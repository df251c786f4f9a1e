/* Translucent parts of a blend or a paint that lie over each other. */
#include "viewers.h"

#define SIDE 200

#define BLEND(settings, shapes) "'mode': 'blend', 'blend': {" settings "}, 'shapes': [" shapes "]"
#define PATHS(shapes)           "'mode': 'paint', 'paint': {'kind': 'paths'}, 'shapes': [" shapes "]"
#define SHAPE(path, colors)     "{'path': '" path "', 'colors': [" colors "]}"
#define RED2                    "'red', 'red'"
#define VEIL2                   "'#0000ff33', '#0000ff33'"
#define RED_SQUARE              "M20 20H120V120H20z"
#define VEIL_SQUARE             "M80 80H180V180H80z"

/* In linear light, premultiplied. */
static const double red[] = { 1, 0, 0, 1 }, veil[] = { 0, 0, 0.2, 0.2 };
static const double veiled_red[] = { 0.8, 0, 0.2, 1 }, two_veils[] = { 0, 0, 0.36, 0.36 };

static const struct
{
  const char   *members;
  const double *color; /* at the center */
} crossings[] = {
  { BLEND ("'width': 30", SHAPE ("M10 100H190", RED2) ", " SHAPE ("M100 10V190", VEIL2)),
    veiled_red },
  { BLEND ("'width': 30", SHAPE ("M100 10V190", VEIL2) ", " SHAPE ("M10 100H190", RED2)), red },
  { BLEND ("'width': 30", SHAPE ("M10 100H190M100 10V190", VEIL2 ", " VEIL2)), two_veils },
  { BLEND ("'width': 20", SHAPE ("M10 100H170V30H100V190", RED2 ", " VEIL2 ", '#0000ff33'")),
    veiled_red },
  { BLEND ("'width': 20", SHAPE ("M10 100H130C220 100 100 -20 100 70V190", RED2 ", " VEIL2)),
    veiled_red },
  { BLEND ("'width': 20, 'direction': 'along', 'gradient': {'stops': [{'at': 0.5, 'color': 'red'}, "
           "{'at': 0.5, 'color': '#0000ff33'}]}",
           "{'path': 'M10 100H130C220 100 100 -20 100 70V190'}"),
    veiled_red },

  /* A chain that turns back, two edges that loop, and a tube. */
  { BLEND (
        "",
        SHAPE ("M20 20V180M160 20V180M180 20V180M60 20V180", RED2 ", " RED2 ", " VEIL2 ", " VEIL2)),
    veiled_red },
  { BLEND ("",
           SHAPE ("M10 110H180V20H90V190M10 90H160V40H110V190",
                  RED2 ", " VEIL2 ", '#0000ff33', " RED2 ", " VEIL2 ", '#0000ff33'")),
    veiled_red },
  { BLEND ("",
           SHAPE ("M30 60L50 110 30 140 10 110zM170 60L190 110 170 140 150 110z",
                  "'#0000ff33', null, null, null, '#0000ff33', null, null, null")),
    two_veils },

  /* Each shape is a mesh, and within one PDF's rule holds. */
  { PATHS (SHAPE (RED_SQUARE, RED2 ", " RED2) ", " SHAPE (VEIL_SQUARE, VEIL2 ", " VEIL2)),
    veiled_red },
  { PATHS (SHAPE (RED_SQUARE VEIL_SQUARE, RED2 ", " RED2 ", " VEIL2 ", " VEIL2)), veil },
};

static Picture *
draw (const char *members, const ChiaroMatrix *transform, const char *format)
{
  g_autoptr (ChiaroScene)   scene = scene_from_members (members, SIDE, SIDE);
  g_autoptr (ChiaroSurface) surface = solve (scene);

  return render (surface, (ChiaroRect) { 0, 0, SIDE, SIDE }, transform, format);
}

static void
test_crossings (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (crossings); i++)
    {
      g_autoptr (Picture) picture = draw (crossings[i].members, NULL, "RaGaBaA float");

      g_test_message ("Crossing %d", (int) i);
      FOR_PIXELS (x, y, ((ChiaroRect) { 92, 92, 16, 16 }))
        for (int k = 0; k < 4; k++)
          g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[k], crossings[i].color[k], 1e-3);
    }
}

/* The borders of both ribbons run through the middles of pixels. */
static void
test_borders_are_antialiased (void)
{
  g_autoptr (Picture) picture =
      draw (crossings[0].members, &(ChiaroMatrix) { 1, 0, 0, 1, 0.5, 0.5 }, "RaGaBaA float");

  for (int k = 0; k < 4; k++)
    {
      g_assert_cmpfloat_with_epsilon (pixel (picture, 85, 100)[k], (red[k] + veiled_red[k]) / 2,
                                      1e-3);
      g_assert_cmpfloat_with_epsilon (pixel (picture, 100, 85)[k], (veil[k] + veiled_red[k]) / 2,
                                      1e-3);
    }
}

/* None of these passes over itself, though a ribbon's rungs overlap inside its corners. */
static void
test_joins_do_not_show (void)
{
  static const char *const recipes[][2] = {
    { "M20 30H170L60 170", "30" },
    { "M30 30H170V170H30z", "40" },
    { "M100 20L180 170H20z", "25" },
    { "M10 150L50 50 90 150 130 50 190 150", "24" },
    { "M20 180C20 -60 120 -20 100 100S190 200 180 30", "36" },
    { "M100 30a70 70 0 1 0 0.1 0z", "30" },
    { "M0 0L200 0M0 50L90 140 200 30M0 200H200", "0" },
    { "M0 0.53125H200M0 50.53125H70 200M0 99H200", "0" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (recipes); i++)
    {
      g_autofree char *members = g_strdup_printf (
          BLEND ("'width': %s, 'gradient': {'stops': [{'at': 0, 'color': '#f008'}, {'at': 1, "
                 "'color': '#00f8'}]}",
                 "{'path': '%s'}"),
          recipes[i][1], recipes[i][0]);
      g_autoptr (Picture) picture = draw (members, NULL, "RaGaBaA float");

      g_test_message ("%s", recipes[i][0]);
      g_assert_cmpfloat (picture_area (picture), >, 1000);
      FOR_PIXELS (x, y, picture->rect)
        g_assert_cmpfloat (pixel (picture, x, y)[3], <, 8 / 15.0 + 1e-4);
    }
}

static void
test_export (void)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (remove_export), seen = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (crossings); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_members (crossings[i].members, SIDE, SIDE);

      g_ptr_array_add (paths, export_for (VIEWER_MUPDF, scene));
    }

  seen = view_files (VIEWER_MUPDF, paths, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (crossings); i++)
    {
      g_autoptr (Picture) picture = draw (crossings[i].members, NULL, "R'aG'aB'aA float");

      FOR_PIXELS (x, y, ((ChiaroRect) { 92, 92, 16, 16 }))
        for (int k = 0; k < 4; k++)
          g_assert_cmpfloat_with_epsilon (pixel (seen->pdata[i], x, y)[k], pixel (picture, x, y)[k],
                                          4 / 255.0);
    }
}

/* All four borders of the crossing are straight, so no pixel differs from the next along one. */
static void
test_exported_borders_are_clean (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_members (crossings[0].members, SIDE, SIDE);
  g_autoptr (GPtrArray)   paths = g_ptr_array_new_with_free_func (remove_export);

  g_ptr_array_add (paths, export_for (VIEWER_MUPDF, scene));
  for (ViewerKind viewer = VIEWER_POPPLER; viewer <= VIEWER_MUPDF; viewer++)
    {
      g_autoptr (GPtrArray) seen = view_files (viewer, paths, 1);
      const Picture        *picture = seen->pdata[0];

      FOR_PIXELS (along, across, ((ChiaroRect) { 88, 80, 24, 40 }))
        for (int k = 0; k < 4; k++)
          {
            g_assert_cmpfloat_with_epsilon (pixel (picture, along, across)[k],
                                            pixel (picture, 100, across)[k], 4 / 255.0);
            g_assert_cmpfloat_with_epsilon (pixel (picture, across, along)[k],
                                            pixel (picture, across, 100)[k], 4 / 255.0);
          }
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/strata/crossings", test_crossings);
  g_test_add_func ("/strata/borders-are-antialiased", test_borders_are_antialiased);
  g_test_add_func ("/strata/joins-do-not-show", test_joins_do_not_show);
  g_test_add_func ("/strata/export", test_export);
  g_test_add_func ("/strata/exported-borders-are-clean", test_exported_borders_are_clean);

  return g_test_run ();
}
