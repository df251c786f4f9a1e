/* Exported files, drawn at 500% by four viewers, against the engine's own pixels.
 *
 * Where the engine's picture is smooth, each pixel must match. Poppler and MuPDF take a pixel's
 * color from up to a pixel away, as all viewers do among lit wedges finer than that. This shows on
 * the steep slopes of all but the plain letter, so they may match any color within that reach.
 * By a hard stop or a lit ridge the reach is two pixels, and by the outline only coverage is
 * compared.
 *
 * Scene files among the arguments, or with `-m thorough` a large letter in each preset, are used in
 * place of the small scenes. The variable CHIARO_PICTURES names a
 * folder in which to keep the files.
 */
#include <cairo.h>
#include <glib/gstdio.h>

#include "export/job.h"
#include "outlines.h"

#define SCALE 5

/* In 255ths. By an edge, viewers do not filter detail finer than a pixel, and they blend color and
 * opacity separately. A hairline would be off by 64. In the large letter, poppler thickens a stripe
 * that tapers to nothing. */
#define TOLERANCE      6
#define EDGE_TOLERANCE (g_test_thorough () ? 48 : 32)

/* MuPDF rounds down each time that it blends, which adds up where a steep cone's faces meet. */
#define TIP_TOLERANCE 8

/* A second difference above this many 255ths is an edge. */
#define BEND 4

#define BLOB  "M8 30C8 6 40 2 52 14L72 8 66 30C78 50 50 62 38 48L12 54z M30 22a7 7 0 1 0 0.1 0z"
#define SMALL "M20 30C20 14 40 12 48 20L60 16 56 30C62 44 46 48 38 40L22 44z"
#define FLAG  "M16 12H50C56 12 62 16 64 22L66 46 38 38 18 48z"
#define DARK  "'gradient': {'stops': [{'at': 0, 'color': '#401'}, {'at': 1, 'color': '#07a'}]}"
#define FADE                                                                      \
  "'gradient': {'stops': [{'at': 0, 'color': '#20000020'}, {'at': 0.5, 'color': " \
  "'#e01000c0'}, {'at': 1, 'color': '#0030ff60'}]}"
#define CONTOUR(path, settings) "'shapes': [{'path': '" path "'}], 'contour': {" settings "}"
#define SHADING(path, settings) \
  "'mode': 'shading-curves', 'shapes': [{'path': '" path "'}], 'shading-curves': {" settings "}"
#define PAINT(kind, settings) \
  "'mode': 'paint', 'shapes': [{'path': '" BLOB "'}], 'paint': {'kind': '" kind "', " settings "}"
#define NINE                                                                                      \
  "'rows': 2, 'columns': 2, 'colors': ['red', 'navy', 'gold', 'teal', 'white', '#0008', 'gray', " \
  "'lime', 'blue']"

typedef struct
{
  const char *name;
  const char *json; /* the members of a scene of 80 by 60 px */
} Recipe;

static const Recipe recipes[] = {
  { "dark", CONTOUR (BLOB, DARK) },
  { "translucent", CONTOUR (BLOB, FADE) },
  { "oklab", "'blend-space': 'oklab', " CONTOUR (BLOB, "'width': 6, 'reverse': true, " DARK) },
  { "linear-light", "'blend-space': 'linear', " CONTOUR (BLOB, "") },
  { "hard-stops", CONTOUR (BLOB,
                           "'gradient': {'stops': [{'at': 0, 'color': 'black'}, "
                           "{'at': 0.3, 'color': 'red'}, {'at': 0.3, 'color': '#00f8'}, "
                           "{'at': 0.6, 'color': 'lime'}, {'at': 0.7, 'color': 'navy'}, "
                           "{'at': 1, 'color': 'transparent'}]}") },
  { "pieces", CONTOUR ("M4 4h30v52h-30z M34.5 4h12v12h-12z M60 20a16 16 0 1 0 0.1 0z", FADE) },
  { "crossing", CONTOUR ("M6 10C60 -10 20 70 74 50V10C20 -10 60 70 6 50z", DARK) },
  { "half-off-page", CONTOUR ("M40 10Q900000 -5000 300 40L60 9000 10 40z", "'width': 30, " FADE) },
  { "outside", CONTOUR (SMALL, "'side': 'outside', 'width': 9, " FADE) },
  { "both", CONTOUR (SMALL, "'side': 'both', 'join': 'round', 'width': 8, " DARK) },
  { "open", CONTOUR ("M14 44C30 0 40 60 60 16M60 46h6",
                     "'side': 'both', 'width': 8, 'cap': 'square', " FADE) },
  { "repeat", CONTOUR (BLOB, "'spread': 'repeat', 'width': 5, 'offset': 0.3, " FADE) },
  { "reflect", CONTOUR (BLOB, "'spread': 'reflect', 'width': 5, 'profile': 'smooth', " DARK) },
  { "fold", CONTOUR (BLOB, "'skew-x': 1.4, 'skew-y': -0.6, " FADE) },
  { "fold-outside",
    CONTOUR (SMALL, "'side': 'outside', 'width': 6, 'skew-x': 1.3, 'skew-y': 0.4, " DARK) },
  { "opacity", CONTOUR (BLOB, "'output': 'opacity', 'color': 'teal', 'profile': 'cove'") },
  { "height", CONTOUR (BLOB, "'output': 'height', 'profile': 'truncated'") },
  { "normal", CONTOUR (BLOB, "'output': 'normal', 'profile': 'round'") },
  { "lit-fold",
    CONTOUR (SMALL, "'output': 'lit', 'side': 'both', 'width': 7, 'skew-y': 1.2, " FADE) },
  { "mesh",
    "'mode': 'diffusion-mesh', 'shapes': [{'path': 'M6 6H40C50 20 30 40 40 54H6z', "
    "'colors': ['red', 'navy', 'green', 'black']}, {'path': 'M40 6H74V54H40C30 40 50 20 40 6z', "
    "'colors': ['maroon', 'teal', 'purple', 'black']}]" },
  { "mesh-overlap", "'mode': 'diffusion-mesh', 'blend-space': 'oklab', 'shapes': [{'path': "
                    "'M6 6H50V40H6z', 'colors': ['red', 'navy', '#0000', 'lime']}, {'path': "
                    "'M30 20C70 0 90 50 50 56L24 50z', 'colors': ['#f808', '#00f8', 'black']}]" },
  { "blend", "'mode': 'blend', 'shapes': [{'path': 'M6 14C30 0 50 24 74 8M8 50C30 34 50 64 72 44', "
             "'colors': ['red', 'navy', 'black', '#0f08']}]" },
  { "paint-linear", "'blend-space': 'oklab', " PAINT (
                        "linear",
                        "'points': [[20, 9], [55, 30]], 'extend-end': false, " DARK) },
  { "paint-repeat", PAINT ("linear",
                           "'points': [[0, 0], [9, 2]], 'transform': [2, 0, 0.5, 1, 30, 0], "
                           "'spread': 'repeat', 'reverse': true, " FADE) },
  { "paint-radial", PAINT ("radial",
                           "'points': [[0, 0, 1], [-0.4, -0.3]], 'transform': [20, 5, -3, 14, 44, "
                           "30], 'spread': 'reflect', " DARK) },
  { "paint-shrinking",
    PAINT ("circles", "'points': [[42, 30, 24], [50, 33, 5]], 'extend-start': false, " FADE) },
  { "paint-cone",
    PAINT ("circles", "'points': [[18, 36, 5], [50, 26, 15]], 'extend-end': false, " DARK) },
  { "paint-cone-repeat",
    PAINT ("circles", "'points': [[22, 36, 5], [42, 30, 11]], 'spread': 'repeat', " FADE) },
  { "paint-function",
    PAINT ("texture", "'points': [[20, 9], [60, 19], [10, 45]], 'spread': 'reflect', " NINE) },
  { "paint-triangles", PAINT ("triangles", "'angle': 40, " FADE) },
  { "paint-lattice", PAINT ("lattice", NINE) },
  { "paint-coons", PAINT ("coons", "'bicubic': true, " NINE) },
  { "paint-tensor",
    PAINT ("tensor",
           "'rows': 1, 'columns': 1, 'clip': false, 'colors': ['red', 'navy', 'gold', 'teal'], "
           "'points': [[9, 9], [30, 0], [50, 18], [70, 9], [0, 22], [50, 12], [66, 40], [78, 22], "
           "[16, 38], [14, 20], [30, 46], [64, 38], [9, 52], [30, 58], [50, 46], [70, 52]]") },
  { "paint-paths", "'mode': 'paint', 'paint': {'kind': 'paths'}, 'shapes': [{'path': 'M6 6H40C50 "
                   "20 30 40 40 54H6z M40 6L74 30 40 54C30 40 50 20 40 6z', 'colors': ['red', "
                   "'navy', 'green', 'black', 'gold', 'teal', 'green']}]" },
  { "shading", SHADING ("M40 6C80 6 80 54 40 54C0 54 0 6 40 6z M30 6C45 20 25 30 40 40",
                        "'extent': 12, 'height': -30") },
  { "shading-overlay",
    SHADING ("M10 40C30 0 50 60 70 20",
             "'extent': 14, 'height': 60, 'light': true, 'output': 'overlay', 'side': 'both'") },
  { "shading-height", SHADING ("M10 40C30 0 50 60 70 20",
                               "'extent': 14, 'curve-type': 'slope', 'output': 'height'") },
};

typedef struct
{
  char    *name;
  gboolean has_svg;
  gboolean is_steep, is_lit;
  Picture *picture, *fine; /* premultiplied; the second at twice the scale */
} Case;

typedef struct
{
  const char *name;
  const char *ending;
  gboolean    has_paper; /* it draws on white */
  const char *command;   /* for a shell in the folder, with the files as its arguments */
} Viewer;

static const Viewer viewers[] = {
  { "librsvg", "svg", FALSE, "for f; do rsvg-convert -z 5 -o ${f%.*}.png $f; done" },
  { "inkscape", "svg", FALSE,
    "INKSCAPE_PROFILE_DIR=$PWD/profile inkscape --export-type=png --export-dpi=480 $@"
    " --export-png-compression=1 && rm -r profile" },
  { "poppler", "pdf", TRUE, "for f; do pdftoppm -r 360 -png -singlefile $f ${f%.*}; done" },
  { "mupdf", "pdf", FALSE, "for f; do mutool draw -q -N -r 360 -c rgba -o ${f%.*}.png $f; done" },
};

static char   *folder;
static GArray *cases;

static void
write_file (const ChiaroScene *scene, const char *name, const char *ending)
{
  g_autofree char   *path = g_strdup_printf ("%s/%s.%s", folder, name, ending);
  g_autoptr (GFile)  file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  GStatBuf           about;

  chiaro_scene_export (scene, file, NULL, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpint (g_stat (path, &about), ==, 0);
  g_test_message ("%s.%s: %ld bytes", name, ending, (long) about.st_size);
}

static Picture *
render_page (ChiaroSurface *surface, const ChiaroSettings *settings, int scale)
{
  return render (surface, (ChiaroRect) { 0, 0, scale * settings->width, scale * settings->height },
                 &(ChiaroMatrix) { scale, 0, 0, scale, 0, 0 }, "R'aG'aB'aA float");
}

static void
add_case (const char *name, ChiaroScene *scene)
{
  ChiaroSettings *settings = chiaro_scene_get_settings (scene);
  Case made = { g_strdup (name), chiaro_object_check_export (first_object (scene), TRUE, NULL),
                .is_steep = ! g_str_equal (name, "A-plain"),
                .is_lit = settings->contour.output == CHIARO_OUTPUT_LIT };
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autofree char          *path = g_strdup_printf ("%s/%s.json", folder, name);
  g_autoptr (GFile)         source = g_file_new_for_path (path);

  settings->dither = FALSE;
  g_assert_true (chiaro_scene_save (scene, source, NULL));
  write_file (scene, name, "pdf");
  if (IS_SANITIZED)
    {
      g_free (made.name);
      return;
    }

  surface = chiaro_scene_solve (scene, SCALE, NULL, NULL);
  g_assert_nonnull (surface);
  made.picture = render_page (surface, settings, SCALE);
  made.fine = render_page (surface, settings, 2 * SCALE);
  g_array_append_val (cases, made);
  if (made.has_svg)
    write_file (scene, name, "svg");
}

static void
add_recipe (const char *name, const char *members, const char *preset)
{
  g_autoptr (ChiaroScene) scene =
      scene_from_json ("{'version': 1, 'width': 80, 'height': 60, %s}", members);

  g_assert_true (! preset || chiaro_scene_apply_preset (scene, preset, NULL));
  add_case (name, scene);
}

/* The paper's sample is in Times New Roman Bold, whose metrics this font has. */
static void
add_letter (gunichar letter, const char *preset)
{
  g_autoptr (Font)        font = font_open ("Liberation Serif:bold", 0);
  g_autoptr (ChiaroScene) scene = font_glyph (font, letter, 200);
  const GArray           *strokes = first_shape (scene)->strokes;
  g_autofree char *name = g_strdup_printf ("%c-%s", (char) letter, preset ? preset : "plain");

  for (guint s = 0; s < strokes->len; s++)
    for (gsize i = 0; i < g_array_index (strokes, ChiaroStroke, s).n_anchors; i++)
      {
        ChiaroAnchor *anchor = &g_array_index (strokes, ChiaroStroke, s).anchors[i];

        anchor->in.y += 136;
        anchor->point.y += 136;
        anchor->out.y += 136;
      }
  chiaro_scene_get_settings (scene)->width = 145;
  chiaro_scene_get_settings (scene)->height = 140;
  chiaro_scene_get_settings (scene)->contour.miter_limit = 4;
  g_assert_true (! preset || chiaro_scene_apply_preset (scene, preset, NULL));
  add_case (name, scene);
}

/* Curves that cross themselves and the page's edge, in each mode and on each side in turn. */
static void
add_scribble (guint32 seed)
{
  static const char *const kinds[] = {
    "'contour': {" FADE "}",
    "'contour': {'side': 'both', 'width': 6, 'skew-x': 1.5, " DARK "}",
    "'mode': 'diffusion-mesh'",
    "'mode': 'shading-curves', 'shading-curves': {'extent': 10}",
    "'contour': {'side': 'outside', 'width': 8, 'output': 'lit', " DARK "}",
  };
  g_autoptr (GRand)   rand = g_rand_new_with_seed (seed);
  g_autoptr (GString) members = g_string_new ("'shapes': [{'path': '");
  g_autofree char    *name = g_strdup_printf ("scribble-%u", seed);

  for (int i = 0; i < 10; i++)
    {
      g_string_append_printf (members, "%s%d ",
                              i == 0   ? "M"
                              : i == 1 ? "L"
                              : i == 4 ? "C"
                                       : "",
                              g_rand_int_range (rand, -5, 85));
      g_string_append_printf (members, "%d ", g_rand_int_range (rand, -5, 65));
    }
  g_string_append_printf (members, "z'}], %s", kinds[seed % G_N_ELEMENTS (kinds)]);
  add_recipe (name, members->str, NULL);
}

static void
add_file (const char *path)
{
  g_autoptr (GFile)       file = g_file_new_for_path (path);
  g_autofree char        *name = g_strdelimit (g_file_get_basename (file), ".", 0);
  g_autoptr (GError)      error = NULL;
  g_autoptr (ChiaroScene) scene = chiaro_scene_load (file, &error);

  g_assert_no_error (error);
  add_case (name, scene);
}

static void
make_cases (void)
{
  if (cases->len > 0)
    return;

  add_letter ('A', NULL);
  for (int i = 0; g_test_thorough () && chiaro_preset_get_name (i); i++)
    add_letter ('S', chiaro_preset_get_name (i));
  if (g_test_thorough ())
    return;

  for (guint32 seed = 0; seed < count_rounds (5); seed++)
    add_scribble (seed);
  for (gsize i = 0; i < G_N_ELEMENTS (recipes); i++)
    add_recipe (recipes[i].name, recipes[i].json, NULL);
  for (int i = 0; chiaro_preset_get_name (i); i++)
    add_recipe (chiaro_preset_get_name (i), CONTOUR (FLAG, ""), chiaro_preset_get_name (i));
}

/* In 255ths. Beyond its sides, the picture goes on as it ends. */
static double
expect (const Picture *picture, const Viewer *viewer, int x, int y, int channel)
{
  const float *color = pixel (picture, CLAMP (x, 0, picture->rect.width - 1),
                              CLAMP (y, 0, picture->rect.height - 1));

  return 255 * (CLAMP (color[channel], 0, color[3]) + (viewer->has_paper ? 1 - color[3] : 0));
}

static guint8 *
mark_edges (const Picture *picture)
{
  int     width = picture->rect.width, height = picture->rect.height;
  guint8 *marks = g_malloc0_n (width, height);

  FOR_PIXELS (x, y, ((ChiaroRect) { 1, 1, width - 2, height - 2 }))
    for (int k = 0; k < 4; k++)
      {
        float twice = 2 * pixel (picture, x, y)[k];

        if (fmaxf (fabsf (pixel (picture, x - 1, y)[k] + pixel (picture, x + 1, y)[k] - twice),
                   fabsf (pixel (picture, x, y - 1)[k] + pixel (picture, x, y + 1)[k] - twice)) >
            BEND / 255.0f)
          FOR_PIXELS (u, v, ((ChiaroRect) { x - 1, y - 1, 3, 3 }))
            marks[v * width + u] = TRUE;
      }

  return marks;
}

/* How far a pixel of cairo's is from the range of the expected ones in `near`, in the channels from
 * `first` on. */
static double
measure (const Picture *picture, const Viewer *viewer, guint32 argb, ChiaroRect near, int first)
{
  static const int shifts[] = { 16, 8, 0, 24 };
  double           error = 0;

  for (int k = first; k < (viewer->has_paper ? 3 : 4); k++)
    {
      double seen = argb >> shifts[k] & 255, low = 255, high = 0;

      FOR_PIXELS (x, y, near)
        {
          low = fmin (low, expect (picture, viewer, x, y, k));
          high = fmax (high, expect (picture, viewer, x, y, k));
        }
      error = fmax (error, fmax (low - seen, seen - high));
    }

  return error;
}

static gboolean
is_on_outline (const Picture *picture, int x, int y)
{
  FOR_PIXELS (u, v, ((ChiaroRect) { x - 2, y - 2, 5, 5 }))
    if (expect (picture, &viewers[0], u, v, 3) == 0)
      return TRUE;

  return FALSE;
}

static void
compare (const Case *made, const Viewer *viewer, const char *path)
{
  ChiaroRect         rect = made->picture->rect;
  cairo_surface_t   *png = cairo_image_surface_create_from_png (path);
  const guint32     *seen = (const guint32 *) cairo_image_surface_get_data (png);
  g_autofree guint8 *is_edge = mark_edges (made->picture);
  int    drift = made->is_steep && (made->is_lit || g_str_equal (viewer->ending, "pdf"));
  double worst[2] = { 0, 0 }, worst_plain = 0;
  int    where[2] = { 0, 0 }, n_drawn[2] = { 0, 0 };

  g_assert_cmpint (cairo_image_surface_get_width (png), ==, rect.width);
  g_assert_cmpint (cairo_image_surface_get_height (png), ==, rect.height);
  FOR_PIXELS (x, y, ((ChiaroRect) { 1, 1, rect.width - 2, rect.height - 2 }))
    {
      int    i = y * rect.width + x, reach = is_edge[i] ? 2 : drift;
      double error = measure (made->picture, viewer, seen[i], (ChiaroRect) { x, y, 1, 1 }, 0);

      n_drawn[is_edge[i]] += pixel (made->picture, x, y)[3] > 0;
      worst_plain = fmax (worst_plain, is_edge[i] ? 0 : error);
      if (reach > 0 && error > worst[is_edge[i]])
        error = measure (
            made->fine, viewer, seen[i],
            (ChiaroRect) { 2 * (x - reach), 2 * (y - reach), 4 * reach + 2, 4 * reach + 2 },
            is_edge[i] && is_on_outline (made->picture, x, y) ? 3 : 0);
      where[is_edge[i]] = error > worst[is_edge[i]] ? i : where[is_edge[i]];
      worst[is_edge[i]] = fmax (worst[is_edge[i]], error);
    }
  cairo_surface_destroy (png);

  g_test_message (
      "%s, %s: %.1f at (%d, %d), or %.1f pixel for pixel; %.1f at (%d, %d) by edges, %d%%",
      viewer->name, made->name, worst[FALSE], where[FALSE] % rect.width, where[FALSE] / rect.width,
      worst_plain, worst[TRUE], where[TRUE] % rect.width, where[TRUE] / rect.width,
      100 * n_drawn[TRUE] / MAX (n_drawn[FALSE] + n_drawn[TRUE], 1));
  if (worst[FALSE] >
          (made->is_steep && g_str_equal (viewer->name, "mupdf") ? TIP_TOLERANCE : TOLERANCE) ||
      worst[TRUE] > EDGE_TOLERANCE || n_drawn[FALSE] < 100)
    g_test_fail_printf ("%s differs in %s", made->name, viewer->name);
}

static gboolean
can_view (const Viewer *viewer, const Case *made)
{
  return made->has_svg || g_str_equal (viewer->ending, "pdf");
}

static void
test_viewer (gconstpointer data)
{
  const Viewer         *viewer = data;
  g_autoptr (GPtrArray) argv = g_ptr_array_new_with_free_func (g_free);
  g_autofree char      *errors = NULL;
  int                   status;

  make_cases ();
  g_ptr_array_add (argv, g_strdup ("sh"));
  g_ptr_array_add (argv, g_strdup ("-ec"));
  g_ptr_array_add (argv, g_strdup (viewer->command));
  g_ptr_array_add (argv, g_strdup (viewer->name));
  for (guint i = 0; i < cases->len; i++)
    if (can_view (viewer, &g_array_index (cases, Case, i)))
      g_ptr_array_add (
          argv, g_strconcat (g_array_index (cases, Case, i).name, ".", viewer->ending, NULL));
  g_ptr_array_add (argv, NULL);

  g_assert_true (g_spawn_sync (folder, (char **) argv->pdata, NULL,
                               G_SPAWN_SEARCH_PATH | G_SPAWN_STDOUT_TO_DEV_NULL, NULL, NULL, NULL,
                               &errors, &status, NULL));
  if (status != 0 || (*errors && g_str_equal (viewer->ending, "pdf")))
    g_test_fail_printf ("%s: %s", viewer->name, errors);

  for (guint i = 0; i < cases->len; i++)
    {
      const Case      *made = &g_array_index (cases, Case, i);
      g_autofree char *drawn = g_strdup_printf ("%s/%s.png", folder, made->name);
      g_autofree char *kept = g_strdup_printf ("%s/%s-%s.png", folder, made->name, viewer->name);

      if (! can_view (viewer, made))
        continue;

      g_assert_cmpint (g_rename (drawn, kept), ==, 0);
      compare (made, viewer, kept);
    }
}

/* Draws a case with a shell command, which gets its name and writes small.png. */
static cairo_surface_t *
draw_small (const char *name, const char *command)
{
  g_autofree char *path = g_build_filename (folder, "small.png", NULL);
  int              status;

  g_assert_true (
      g_spawn_sync (folder, (char *[]) { "sh", "-c", (char *) command, "sh", (char *) name, NULL },
                    NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
  return cairo_image_surface_create_from_png (path);
}

static void
test_no_seams_at_actual_size (void)
{
  int n_checked = 0;

  make_cases ();
  for (const Case *made = (Case *) cases->data; made < (Case *) cases->data + cases->len; made++)
    {
      cairo_surface_t *png =
          draw_small (made->name, made->has_svg ? "rsvg-convert -o small.png $1.svg"
                                                : "mutool draw -q -N -c rgba -o small.png $1.pdf");
      const guint32 *seen = (const guint32 *) cairo_image_surface_get_data (png);
      int            width = cairo_image_surface_get_width (png);
      guint32        least = 255;

      FOR_PIXELS (x, y,
                  ((ChiaroRect) { 1, 1, width - 2, cairo_image_surface_get_height (png) - 2 }))
        {
          gboolean is_opaque = TRUE;

          FOR_PIXELS (u, v,
                      ((ChiaroRect) { SCALE * (x - 1), SCALE * (y - 1), 3 * SCALE, 3 * SCALE }))
            is_opaque = is_opaque && pixel (made->picture, u, v)[3] > 0.999f;
          least = is_opaque ? MIN (least, seen[y * width + x] >> 24) : least;
          n_checked += is_opaque;
        }
      cairo_surface_destroy (png);
      if (least < 255 - TOLERANCE)
        g_test_fail_printf ("%s has an alpha of %u", made->name, least);
    }
  g_assert_cmpint (n_checked, >, 1000);
}

/* Black and white alone, so that any gray comes from antialiasing. */
static void
test_smooth_edges (void)
{
  static const char *const commands[] = { "rsvg-convert -b white -o small.png $1.svg",
                                          "pdftoppm -r 72 -png -singlefile $1.pdf small" };

  make_cases ();
  add_recipe (
      "ring",
      CONTOUR ("M40 2a28 28 0 1 0 0.1 0z",
               "'gradient': {'stops': [{'at': 0, 'color': 'black'}, {'at': 0.5, 'color': 'black'}, "
               "{'at': 0.5, 'color': 'white'}, {'at': 1, 'color': 'white'}]}"),
      NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    {
      cairo_surface_t *png = draw_small ("ring", commands[i]);
      const guint32   *seen = (const guint32 *) cairo_image_surface_get_data (png);
      int              n_grays[2] = { 0, 0 };

      FOR_PIXELS (x, y, ((ChiaroRect) { 0, 0, 80, 60 }))
        n_grays[hypot (x - 40, y - 30) > 21] += (seen[y * 80 + x] & 255) % 255 != 0;
      cairo_surface_destroy (png);
      g_assert_cmpint (n_grays[0], >, 2 * G_PI * 14 / 2);
      g_assert_cmpint (n_grays[1], >, 2 * G_PI * 28 / 2);
    }
}

static void
clear_case (gpointer made)
{
  g_free (((Case *) made)->name);
  picture_free (((Case *) made)->picture);
  picture_free (((Case *) made)->fine);
}

static void
remove_folder (void)
{
  g_autoptr (GDir) files = g_dir_open (folder, 0, NULL);

  for (const char *name = g_dir_read_name (files); name; name = g_dir_read_name (files))
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      g_remove (path);
    }
  g_rmdir (folder);
}

static void
add_tests (void)
{
  g_test_add_func ("/export", make_cases);
  if (IS_SANITIZED)
    return;

  for (gsize i = 0; i < G_N_ELEMENTS (viewers); i++)
    {
      g_autofree char *path = g_strconcat ("/", viewers[i].name, NULL);

      g_test_add_data_func (path, &viewers[i], test_viewer);
    }
  g_test_add_func ("/no-seams-at-actual-size", test_no_seams_at_actual_size);
  g_test_add_func ("/smooth-edges", test_smooth_edges);
}

int
main (int argc, char **argv)
{
  const char *kept = g_getenv ("CHIARO_PICTURES");
  int         status;

  support_init (&argc, &argv);
  folder = kept ? g_strdup (kept) : g_dir_make_tmp (NULL, NULL);
  g_mkdir_with_parents (folder, 0777);
  cases = g_array_new (FALSE, FALSE, sizeof (Case));
  g_array_set_clear_func (cases, clear_case);

  add_tests ();
  for (int i = 1; i < argc; i++)
    add_file (argv[i]);
  status = g_test_run ();

  if (! kept)
    remove_folder ();
  g_array_unref (cases);
  g_free (folder);

  return status;
}
