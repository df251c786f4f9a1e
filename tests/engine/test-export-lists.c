/* Exported lists of objects, drawn at 100% and 400% by other programs, against the engine's pixels.
 *
 * Viewers take a pixel's color from up to a pixel away, so it may be any that the engine has there.
 * A seam or a fringe has none of those. `-m thorough` adds Inkscape, and 400% for all scenes. The
 * variable CHIARO_PICTURES names a folder in which to keep the files.
 */
#include <glib/gstdio.h>

#include "export/formats.h"
#include "export/job.h"
#include "viewers.h"

/* In 255ths, as for one object in test-export-pictures.c. MuPDF rounds down at each group and
 * mask. */
#define TOLERANCE(viewer) ((viewer) == VIEWER_MUPDF ? 8 : 6)

/* Beside the outline, poppler may take a color from beyond it, where a steep rim is darker than at
 * any of the engine's samples. A fringe would be off by up to 64. */
#define OUTLINE_TOLERANCE(viewer) ((viewer) == VIEWER_POPPLER ? 16 : TOLERANCE (viewer))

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

/* The least and the greatest of the engine's values within each of a viewer's pixels. */
typedef struct
{
  int      scale;
  Picture *low[2], *high[2]; /* as they are, and on white paper */
} Reference;

static void
clear_reference (Reference *reference)
{
  for (int has_paper = 0; has_paper < 2; has_paper++)
    {
      picture_free (reference->low[has_paper]);
      picture_free (reference->high[has_paper]);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Reference, clear_reference)

static Picture *
make_picture (ChiaroRect rect, float value)
{
  Picture picture = { rect, g_new (float, 4 * (gsize) rect.width * rect.height) };

  for (int i = 0; i < 4 * rect.width * rect.height; i++)
    picture.pixels[i] = value;

  return g_memdup2 (&picture, sizeof picture);
}

static Reference
make_reference (ChiaroScene *scene, int scale)
{
  const ChiaroSettings     *settings = chiaro_scene_get_settings (scene);
  int                       n = scale == 1 ? 4 : 2; /* samples to a side of a pixel */
  ChiaroRect                rect = { 0, 0, scale * settings->width, scale * settings->height };
  g_autoptr (ChiaroSurface) surface = chiaro_scene_solve (scene, 5, NULL, NULL);
  g_autoptr (Picture)       fine =
      render (surface, (ChiaroRect) { 0, 0, n * rect.width, n * rect.height },
              &(ChiaroMatrix) { n * scale, 0, 0, n * scale, 0, 0 }, "R'aG'aB'aA float");
  Reference reference = { scale,
                          { make_picture (rect, 1), make_picture (rect, 1) },
                          { make_picture (rect, 0), make_picture (rect, 0) } };

  g_assert_cmpfloat (picture_area (fine), >, 100 * n * n * scale * scale);
  FOR_PIXELS (x, y, fine->rect)
    for (int has_paper = 0; has_paper < 2; has_paper++)
      {
        const float *color = pixel (fine, x, y);
        float       *low = pixel (reference.low[has_paper], x / n, y / n);
        float       *high = pixel (reference.high[has_paper], x / n, y / n);

        for (int k = 0; k < 4; k++)
          {
            float value = color[k] + (has_paper ? 1 - color[3] : 0);

            low[k] = MIN (low[k], value);
            high[k] = MAX (high[k], value);
          }
      }

  return reference;
}

/* In 255ths: how far the worst pixel is from the range of the values round it. The second figure is
 * for those beside the outline, and the first for the rest. */
static void
measure (const Reference *reference, const Picture *seen, gboolean has_paper, double errors[2])
{
  g_assert_cmpint (seen->rect.width, ==, reference->low[0]->rect.width);
  g_assert_cmpint (seen->rect.height, ==, reference->low[0]->rect.height);
  FOR_PIXELS (x, y, ((ChiaroRect) { 1, 1, seen->rect.width - 2, seen->rect.height - 2 }))
    for (int k = 0; k < 4; k++)
      {
        float    low = 1, high = 0, value = pixel (seen, x, y)[k];
        gboolean sees_nothing = FALSE, sees_something = FALSE;
        double  *worst;

        FOR_PIXELS (u, v, ((ChiaroRect) { x - 1, y - 1, 3, 3 }))
          {
            low = MIN (low, pixel (reference->low[has_paper], u, v)[k]);
            high = MAX (high, pixel (reference->high[has_paper], u, v)[k]);
            sees_nothing |= pixel (reference->low[FALSE], u, v)[3] == 0;
            sees_something |= pixel (reference->high[FALSE], u, v)[3] > 0;
          }
        worst = &errors[sees_nothing && sees_something];
        *worst = MAX (*worst, 255 * MAX (low - value, value - high));
      }
}

static void
compare_file (const char *name, const Reference *reference, const char *path, ViewerKind viewer)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new (), seen = NULL;
  double                errors[2] = { 0 };

  if (viewer == VIEWER_INKSCAPE && ! g_test_thorough ())
    return;

  g_ptr_array_add (paths, (char *) path);
  seen = view_files (viewer, paths, reference->scale);
  measure (reference, seen->pdata[0], viewer == VIEWER_POPPLER, errors);
  g_test_message ("%s in %s at %d00%%: %.1f, outline %.1f", name, viewer_names[viewer],
                  reference->scale, errors[0], errors[1]);
  if (errors[0] > TOLERANCE (viewer) || errors[1] > OUTLINE_TOLERANCE (viewer))
    g_test_fail_printf ("%s differs in %s at %d00%%", name, viewer_names[viewer], reference->scale);
}

static void
keep_file (const char *name, const char *path)
{
  g_autofree char *copy =
      g_getenv ("CHIARO_PICTURES")
          ? g_strconcat (g_getenv ("CHIARO_PICTURES"), "/", name, strrchr (path, '.'), NULL)
          : NULL;
  g_autofree char *contents = NULL;
  gsize            length;

  if (copy && g_file_get_contents (path, &contents, &length, NULL))
    g_assert_true (g_file_set_contents (copy, contents, (gssize) length, NULL));
}

static void
compare_scene (const char *name, ChiaroScene *scene, gboolean has_svg, int most_scale)
{
  g_autoptr (GPtrArray) paths = g_ptr_array_new_with_free_func (remove_export);

  g_ptr_array_add (paths, export_for (VIEWER_POPPLER, scene));
  if (has_svg)
    g_ptr_array_add (paths, export_for (VIEWER_LIBRSVG, scene));
  for (guint i = 0; i < paths->len; i++)
    keep_file (name, paths->pdata[i]);

  for (int scale = 1; scale <= most_scale && ! IS_SANITIZED; scale *= 4)
    {
      g_auto (Reference) reference = make_reference (scene, scale);

      for (ViewerKind viewer = 0; viewer < N_VIEWERS; viewer++)
        if (has_svg || ! viewer_reads_svg (viewer))
          compare_file (name, &reference, paths->pdata[viewer_reads_svg (viewer)], viewer);
    }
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
  g_auto (Reference)        reference = make_reference (scene, 1);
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
      compare_file ("flat", &reference, path, viewer);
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
