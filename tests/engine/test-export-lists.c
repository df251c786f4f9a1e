/* Exported lists of objects, drawn at 100% and 400% by other programs, against the engine's pixels.
 * `-m thorough` adds 400% for all scenes.
 */
#include <glib/gstdio.h>

#include "agreement.h"
#include "export/formats.h"
#include "export/job.h"

#define BLOB "M8 30C8 6 40 2 52 14L72 8 66 30C78 50 50 62 38 48L12 54z"
#define DISC "M50 10a22 22 0 1 0 0.1 0z"
#define BAR  "M2 18L78 24V40L2 37z"
#define AWAY "M100 10h30v30h-30z"

#define STOPS(a, b) \
  "'gradient': {'stops': [{'at': 0, 'color': '" a "'}, {'at': 1, 'color': '" b "'}]}"

/* The members of an object. */
#define SHAPE(path)         "'shapes': [{'path': '" path "'}], "
#define CONTOUR(path, a, b) SHAPE (path) "'dither': false, 'contour': {" STOPS (a, b) "}"
#define PAINT(path, settings) \
  SHAPE (path) "'dither': false, 'mode': 'paint', 'paint': {" settings "}"
#define LINEAR(path, a, b) PAINT (path, STOPS (a, b))
#define MESH(path)         SHAPE (path) "'mode': 'diffusion-mesh'"

typedef struct
{
  const char *name;
  const char *objects; /* of a scene of 80 by 60 px */
} Recipe;

/* clang-format off */
static const Recipe recipes[] = {
  { "groups",
    "{" LINEAR (BAR, "gold", "teal") "},"
    "{'opacity': 0.7, 'objects': ["
    "  {'blend-mode': 'difference', " CONTOUR (BLOB, "navy", "red") "},"
    "  {'opacity': 0.5, 'blend-mode': 'screen', 'objects': ["
    "    {" LINEAR (DISC, "lime", "#00f8") "},"
    "    {'opacity': 0.6, " CONTOUR (BAR, "#f004", "purple") "}]}]},"
    "{'visible': false, " LINEAR (DISC, "black", "black") "}" },
  { "atop",
    "{" LINEAR (BAR, "gold", "teal") "},"
    "{'name': 'a', 'opacity': 0.9, 'blend-mode': 'multiply', " CONTOUR (BLOB, "#c0202060", "#20c0f0e0") "},"
    "{'name': 'b', 'clip': 'a', 'blend-mode': 'screen', " CONTOUR (DISC, "#206000", "#4000a080") "},"
    "{'clip': 'b', 'opacity': 0.5, " LINEAR (BAR, "red", "blue") "},"
    "{'clip': 'a', 'opacity': 0.5, 'objects': [{" LINEAR ("M20 0h9v60h-9z", "black", "lime") "}]}" },
  { "atop-translucent-paint",
    "{" LINEAR (BLOB, "#ff000040", "#0000ffe0") "},"
    "{'clip': 1, 'blend-mode': 'lighten', " CONTOUR (BAR, "green", "gold") "}" },
  { "atop-paint-with-gaps",
    "{" PAINT (BLOB, "'points': [[20, 0], [56, 0]], 'extend-start': false, 'extend-end': false, " STOPS ("red", "blue")) "},"
    "{'clip': 1, " LINEAR (BAR, "green", "gold") "}" },
  { "no-fringe",
    "{" CONTOUR (BLOB, "red", "red") "},"
    "{'clip': 1, " LINEAR ("M0 0h80v60h-80z", "cyan", "cyan") "}" },
  { "mask",
    "{'clip': 'a', 'opacity': 0.8, " CONTOUR (BAR, "#ff000080", "blue") "},"
    "{'name': 'a', 'opacity': 0.4, " CONTOUR (BLOB, "#00800040", "gold") "},"
    "{" LINEAR ("M20 0h9v60h-9z", "black", "lime") "},"
    "{'clip': 'a', 'blend-mode': 'exclusion', " LINEAR (DISC, "navy", "maroon") "}" },
  { "hidden-clip",
    "{'name': 'a', 'visible': false, " LINEAR (BLOB, "#00000020", "black") "},"
    "{'name': 'b', 'visible': false, 'clip': 'a', " CONTOUR (DISC, "black", "red") "},"
    "{'clip': 'b', " LINEAR (BAR, "navy", "maroon") "}" },
  { "group-as-clip",
    "{'name': 'a', 'visible': false, 'objects': ["
    "  {'opacity': 0.5, 'blend-mode': 'difference', " CONTOUR (BLOB, "#00000080", "black") "},"
    "  {'clip': 'b', 'blend-mode': 'multiply', " LINEAR (DISC, "black", "#00000080") "}]},"
    "{'name': 'b', 'visible': false, " LINEAR (BAR, "black", "black") "},"
    "{'clip': 'a', 'objects': [{" LINEAR ("M0 0h80v60h-80z", "navy", "maroon") "}]}" },
  { "alike",
    "{'opacity': 0.5, " CONTOUR (BLOB, "#f008", "blue") "},"
    "{'blend-mode': 'multiply', " CONTOUR (BLOB, "#f008", "blue") "},"
    "{'clip': 2, " LINEAR (BAR, "green", "gold") "}" },
  { "off-page",
    "{'name': 'a', " CONTOUR (AWAY, "red", "blue") "},"
    "{'clip': 'a', " LINEAR (BAR, "red", "blue") "},"
    "{" CONTOUR (DISC, "green", "gold") "},"
    "{'clip': 'a', " LINEAR (BLOB, "red", "blue") "},"
    "{" CONTOUR ("M70 -30L130 30 130 -30z M-30 50L10 90 -30 90z", "red", "blue") "}" },
};
/* clang-format on */

static const char *const blend_modes[] = {
  "normal",      "multiply",   "screen",     "overlay",    "darken",     "lighten",
  "color-dodge", "color-burn", "hard-light", "soft-light", "difference", "exclusion",
  "hue",         "saturation", "color",      "luminosity"
};

static ChiaroScene *
make_scene (const char *objects)
{
  return scene_from_json ("{'version': 2, 'width': 80, 'height': 60, 'objects': [%s]}", objects);
}

static void
test_recipe (gconstpointer data)
{
  const Recipe           *recipe = data;
  g_autoptr (ChiaroScene) scene = make_scene (recipe->objects);

  compare_scene (recipe->name, scene, TRUE, 4);
}

/* Each object is partly translucent, and lies partly over nothing. */
static void
test_blend_mode (gconstpointer data)
{
  const char      *name = blend_modes[GPOINTER_TO_INT (data)];
  g_autofree char *objects =
      g_strdup_printf ("{" LINEAR (BLOB, "#d04020", "#60c030a0") "}, {'blend-mode': '%s', " LINEAR (
                           BAR, "#6070a0b0", "#a06098") "}",
                       name);
  g_autoptr (ChiaroScene) scene = make_scene (objects);

  compare_scene (name, scene, TRUE, SWEEP (1, 4));
}

static void
test_example (void)
{
  g_autoptr (GFile) file = g_file_new_for_path (CHIARO_SOURCE_DIR "/docs/examples/objects.json");
  g_autoptr (ChiaroScene) scene = chiaro_scene_load (file, NULL);

  g_assert_nonnull (scene);
  compare_scene ("objects", scene, FALSE, SWEEP (1, 4));
}

static void
assert_refused (const char *objects, const char *name, const char *pattern)
{
  g_autoptr (ChiaroScene) scene = make_scene (objects);
  g_autofree char        *folder = g_dir_make_tmp ("chiaro-XXXXXX", NULL);
  g_autoptr (GFile)       file = g_file_new_build_filename (folder, name, NULL);
  g_autoptr (GError)      error = NULL;

  g_assert_false (chiaro_scene_export (scene, file, NULL, NULL, &error));
  if (! g_pattern_match_simple (pattern, error->message))
    g_test_fail_printf ("The message is: %s", error->message);
  g_assert_cmpint (g_rmdir (folder), ==, 0);
}

static void
test_refusals (void)
{
  g_autoptr (ChiaroScene) hidden =
      make_scene ("{" LINEAR (BAR, "red", "blue") "}, {'visible': false, " MESH (BLOB) "}");

  assert_refused ("{" LINEAR (BAR, "red", "blue") "}, {'name': 'Peach', " MESH (BLOB) "}", "a.svg",
                  "*Peach*SVG cannot express a diffusion mesh*");
  assert_refused ("{" LINEAR (BAR, "red", "blue") "}, {" PAINT (
                      BLOB, "'gradient': {'stops': [{'at': 0, 'color': [1.2, 0, 0, 1]}, {'at': 1, "
                            "'color': 'red'}]}") "}",
                  "a.pdf", "*2*outside sRGB*");
  assert_refused (
      "{'name': 'Stripes', " PAINT (BAR, "'points': [[0, 0], [0.1, 0]], 'spread': 'repeat'") "}",
      "a.pdf", "*Stripes*would repeat*");
  assert_refused ("{" LINEAR (AWAY, "red", "blue") "}, {" CONTOUR (AWAY, "red", "blue") "}",
                  "a.pdf", "*lies outside the canvas*");
  remove_export (export_for (VIEWER_LIBRSVG, hidden));
}

/* What a shell prints, with `path` in $0. */
static char *
run (const char *command, const char *path)
{
  char *output;
  int   status;

  g_assert_true (
      g_spawn_sync (NULL, (char *[]) { "sh", "-ec", (char *) command, (char *) path, NULL }, NULL,
                    G_SPAWN_SEARCH_PATH, NULL, NULL, &output, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);

  return output;
}

static void
test_names (void)
{
  g_autoptr (ChiaroScene) scene = make_scene ("{'name': 'Low', " LINEAR (
      BAR, "red", "blue") "}, {'name': 'Hidden', 'visible': "
                          "false, " LINEAR (
                              BAR, "red", "blue") "},"
                                                  "{'name': 'Group', 'objects': "
                                                  "[{" LINEAR (DISC, "red", "blue") "}, {" LINEAR (
                                                      BLOB, "red", "blue") "}]}");
  g_autoptr (GPtrArray)   paths = g_ptr_array_new_with_free_func (remove_export);
  g_autofree char        *labels = NULL, *groups = NULL;

  chiaro_object_set_name (chiaro_scene_get_object (scene, 4), "\"/><x & %s)\\\n\xc3\xa9");
  g_ptr_array_add (paths, export_for (VIEWER_LIBRSVG, scene));
  g_ptr_array_add (paths, export_for (VIEWER_MUPDF, scene));

  labels = run ("python3 -c \"import sys, xml.dom.minidom as m\nfor g in "
                "m.parse(sys.argv[1]).getElementsByTagName('g'): "
                "print(g.getAttribute('inkscape:label'))\" $0",
                paths->pdata[0]);
  g_assert_cmpstr (labels, ==, "\nLow\nGroup\n\n\"/><x & %s)\\ \xc3\xa9\n");

  /* The file's own layer, and under it the objects from the top down. */
  groups = run ("for n in 1 2/1 2/2/1 2/3; do mutool show $0 Root/OCProperties/D/Order/$n/Name; "
                "done; mutool show $0 Root/OCProperties/OCGs/5",
                paths->pdata[1]);
  g_assert_cmpstr (groups, ==,
                   "(Chiaro)\n(Group)\n<FEFF0022002F003E003C007800200026002000250073002900"
                   "5C002000E9>\n(Low)\nnull\n");
}

/* A linear paint of one color gives the outline, and the picture to expect. */
static void
test_flat_color (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_members (
      SHAPE (BLOB) "'mode': 'paint', 'paint': {" STOPS ("#ff330099", "#ff330099") "}", 80, 60);
  g_autoptr (ChiaroSurface) surface = solve (scene);
  g_autoptr (ChiaroArtwork) artwork = chiaro_artwork_new (80, 60);
  ChiaroExportJob           job = { first_object (scene), surface, artwork, NULL, .monitor = NULL };

  g_assert_true (chiaro_export_flat_color (&job, (ChiaroColor) { 1, 0.2, 0, 0.6 }, NULL));
  for (ViewerKind viewer = 0; viewer < N_VIEWERS; viewer++)
    {
      g_autoptr (GString) contents =
          (viewer_reads_svg (viewer) ? chiaro_artwork_to_svg
                                     : chiaro_artwork_to_pdf) (artwork, (ChiaroPage) { 0 });
      char            *path = export_for (viewer, scene);
      g_autofree char *n_paths = NULL;

      g_assert_true (g_file_set_contents (path, contents->str, (gssize) contents->len, NULL));
      n_paths = run (viewer_reads_svg (viewer) ? "grep -ciE '<path|gradient|mask' $0"
                                               : "mutool trace $0 | grep -cE '<(fill|clip_mask)'",
                     path);
      g_assert_cmpstr (n_paths, ==, "1\n");
      compare_export ("flat", scene, path, viewer);
      remove_export (path);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (recipes); i++)
    {
      g_autofree char *path = g_strconcat ("/export-lists/", recipes[i].name, NULL);

      g_test_add_data_func (path, &recipes[i], test_recipe);
    }
  add_numbered_tests ("/export-lists/blend", blend_modes, G_N_ELEMENTS (blend_modes),
                      test_blend_mode);
  g_test_add_func ("/export-lists/example", test_example);
  g_test_add_func ("/export-lists/refusals", test_refusals);
  g_test_add_func ("/export-lists/names", test_names);
  g_test_add_func ("/export-lists/flat-color", test_flat_color);

  return g_test_run ();
}
