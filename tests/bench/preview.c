/* Times the dialog's preview, from an edit to the first new picture and to the final one, on the
 * largest demo of each mode. The picture fills the canvas. Only GTK's copy to the screen is left
 * out. */
#include "ui/canvas/preview.h"
#include "modes/shading/shading.h"
#include <time.h>

#include "edit/anchors.h"
#include "edit/transform.h"
#include "interface/backgrounds.h"
#include "modes/paint/fit.h"
#include "outlines.h"
#include "timing.h"

#define WIDTH  1280
#define HEIGHT 800
#define RUNS   21

typedef struct
{
  ChiaroPreview *preview;
  ChiaroScene   *scene;
  guint          serial;
  gint64         first, final; /* when each picture came, or 0 */
  clock_t        first_clock;
  gboolean       is_analyzed;
} Watch;

typedef struct
{
  const char *name;
  void (*run) (ChiaroScene *scene, int round);
  int target; /* ms */
} Edit;

static void
receive (ChiaroNews *news, gpointer data)
{
  Watch *watch = data;

  g_assert_no_error (news->error);
  if (news->serial != watch->serial)
    return;

  if (news->picture && ! watch->first)
    {
      watch->first = g_get_monotonic_time ();
      watch->first_clock = clock ();
    }
  if (news->is_final)
    watch->final = g_get_monotonic_time ();
  watch->is_analyzed |= news->analysis != NULL;
}

static void
show (Watch *watch)
{
  watch->first = watch->final = watch->is_analyzed = 0;
  chiaro_preview_set_scene (watch->preview, watch->scene, 0, ++watch->serial);
  while (! watch->final || ! watch->is_analyzed)
    g_main_context_iteration (NULL, TRUE);
}

static void
set_frame (const Watch *watch)
{
  ChiaroBox hull = chiaro_object_hull (first_object (watch->scene));
  double    width = MIN (hull.x1, first_object (watch->scene)->settings.width) - MAX (hull.x0, 0);
  double    height = MIN (hull.y1, first_object (watch->scene)->settings.height) - MAX (hull.y0, 0);
  double    scale = MAX (WIDTH / width, HEIGHT / height);
  ChiaroFrame frame = {
    .view = { scale,
              { (int) (scale * (MAX (hull.x0, 0) + width / 2)) - WIDTH / 2,
                (int) (scale * (MAX (hull.y0, 0) + height / 2)) - HEIGHT / 2, WIDTH, HEIGHT } },
    .backdrop = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT),
    .format = babl_format ("R'G'B'A u8"),
  };

  memset (cairo_image_surface_get_data (frame.backdrop), 255, (gsize) 4 * WIDTH * HEIGHT);
  chiaro_preview_set_frame (watch->preview, &frame);
  cairo_surface_destroy (frame.backdrop);
}

/* Takes over `scene`. */
static void
time_edits (const char *name, ChiaroScene *scene, int anchor, const Edit *edits)
{
  Watch watch = { .scene = scene };

  watch.preview = chiaro_preview_new (receive, &watch);
  first_object (scene)->settings.dither = TRUE;
  chiaro_cursor_at (first_object (scene), anchor).node->marks = CHIARO_MARK_BOTH;
  set_frame (&watch);
  show (&watch);

  for (const Edit *edit = edits; edit->name; edit++)
    {
      double first[RUNS], work[RUNS], final[RUNS];

      for (int round = 0; round < RUNS; round++)
        {
          gint64  start = g_get_monotonic_time ();
          clock_t start_clock = clock ();

          edit->run (scene, round);
          show (&watch);
          first[round] = (double) (watch.first - start) / 1000;
          work[round] = 1000.0 * (double) (watch.first_clock - start_clock) / CLOCKS_PER_SEC;
          final[round] = (double) (watch.final - start) / 1000;
        }
      g_print ("Preview at %d x %d, %s, %s: first picture in %.1f ms (target: %d) and %.1f ms of "
               "all cores' time, final in %.0f ms\n",
               WIDTH, HEIGHT, name, edit->name, median (first, RUNS), edit->target,
               median (work, RUNS), median (final, RUNS));
    }

  chiaro_preview_free (watch.preview);
  chiaro_scene_free (scene);
}

static void
edit_gradient (ChiaroScene *scene, int round)
{
  g_autofree char *json = g_strdup_printf (
      "{'stops': [{'at': 0, 'color': '#5a2c%02x'}, {'at': 1, 'color': '#fff0b8'}]}", 8 * round);

  set_gradient (scene, json);
  chiaro_object_set_gradient (first_object (scene),
                              chiaro_object_get_gradient (first_object (scene)));
}

static void
edit_width (ChiaroScene *scene, int round)
{
  first_object (scene)->settings.contour.width = 10 + round;
}

static void
edit_bevel (ChiaroScene *scene, int round)
{
  first_object (scene)->settings.contour.profile = CHIARO_BEVEL_CURVE;
  first_object (scene)->settings.contour.profile_curve =
      (ChiaroBevelCurve) { 3, { { 0, 0 }, { 0.4, 0.6 + 0.01 * round }, { 1, 1 } } };
}

static void
edit_light (ChiaroScene *scene, int round)
{
  first_object (scene)->settings.contour.light_angle = 100 + round;
}

static void
edit_material (ChiaroScene *scene, int round)
{
  chiaro_finish_set_material (&first_object (scene)->settings.contour,
                              chiaro_materials_list ()[round % 16].name);
}

static void
edit_skew (ChiaroScene *scene, int round)
{
  first_object (scene)->settings.contour.skew_x = 0.2 + 0.01 * round;
}

static ChiaroEditState
get_state (ChiaroScene *scene)
{
  return (ChiaroEditState) { .draft = first_object (scene) };
}

static void
edit_color (ChiaroScene *scene, int round)
{
  chiaro_edit_set_color (get_state (scene), (ChiaroColor) { 0.8, 0.1 + 0.01 * round, 0.1, 1 },
                         CHIARO_PARTS_ALL);
}

static void
edit_region (ChiaroScene *scene, int round)
{
  g_array_index (chiaro_object_get_seeds (first_object (scene)), ChiaroSeed, 3).color.g =
      0.5 + 0.01 * round;
}

static void
edit_profile (ChiaroScene *scene, int round)
{
  first_object (scene)->settings.shading.shade.profile[0].y = 0.5 + 0.01 * round;
}

static void
edit_extent (ChiaroScene *scene, int round)
{
  chiaro_edit_set_value (get_state (scene), "extent",
                         &(ChiaroShadingSettings) { .shade.extent = 60 + round });
}

static void
edit_anchor (ChiaroScene *scene, int round)
{
  chiaro_anchors_move (&(ChiaroEditState) { .draft = first_object (scene) }, -1,
                       (ChiaroPoint) { 0.3, 0.2 });
}

static void
edit_vertex (ChiaroScene *scene, int round)
{
  chiaro_object_take_geometry (first_object (scene),
                               chiaro_object_complete_geometry (first_object (scene)));
  CHIARO_PAINT_POINT (chiaro_object_get_geometry (first_object (scene)),
                      chiaro_object_get_geometry (first_object (scene))->points->len / 2)
      .x += 2;
}

static void
edit_tint (ChiaroScene *scene, int round)
{
  chiaro_object_take_geometry (first_object (scene),
                               chiaro_object_complete_geometry (first_object (scene)));
  CHIARO_PAINT_TINT (chiaro_object_get_geometry (first_object (scene)), 40) =
      (ChiaroPaintTint) { TRUE, { 0.8, 0.01 * round, 0.1, 1 }, 0 };
}

static ChiaroScene *
make_paint (ChiaroPaintKind kind)
{
  ChiaroScene *scene = scene_from_path ("M0 0H1024V640H0Z");

  first_object (scene)->settings.mode = CHIARO_MODE_PAINT;
  first_object (scene)->settings.paint.kind = kind;
  first_object (scene)->settings.paint.rows = first_object (scene)->settings.paint.columns = 8;
  first_object (scene)->settings.paint.bicubic = TRUE;

  return scene;
}

/* Four edges across the canvas, as in the demo's sky. */
static ChiaroScene *
make_blend (void)
{
  ChiaroScene *scene = scene_from_path ("M0 0H1024 M0 200C300 100 700 300 1024 180 "
                                        "M0 420C400 500 600 320 1024 440 M0 640H1024");

  first_object (scene)->settings.mode = CHIARO_MODE_BLEND;
  return scene;
}

static ChiaroScene *
load_example (const char *name)
{
  g_autoptr (GFile) file =
      g_file_new_build_filename (CHIARO_SOURCE_DIR, "docs", "examples", name, NULL);
  g_autoptr (GError) error = NULL;
  ChiaroScene       *scene = chiaro_scene_load (file, &error);

  g_assert_no_error (error);
  return scene;
}

/* The contour demo's two lines of text, whose outlines only GIMP can lay out. */
static ChiaroScene *
make_title (const char *preset)
{
  g_autoptr (Font) script = font_open ("Lobster Two:bold:italic", 0);
  g_autoptr (Font) sans = font_open ("Inter Variable", 900);
  ChiaroScene     *scene = chiaro_scene_new (WIDTH, HEIGHT);

  for (int line = 0; line < 2; line++)
    {
      double x = 0;

      for (const char *letter = line ? "CONTOUR" : "Chiaro"; *letter; letter++)
        {
          g_autoptr (ChiaroScene) glyph =
              font_glyph (line ? sans : script, *letter, line ? 158 : 330);
          ChiaroBox hull = chiaro_object_hull (first_object (glyph));

          chiaro_shape_transform (first_shape (glyph),
                                  chiaro_matrix_translation (
                                      (ChiaroPoint) { x - hull.x0, 340 + 200 * line - hull.y1 }));
          chiaro_scene_add_shape (scene, chiaro_shape_copy (first_shape (glyph)));
          x += hull.x1 - hull.x0;
        }
    }

  if (preset)
    g_assert_true (chiaro_scene_apply_preset (scene, preset, NULL));

  return scene;
}

static ChiaroScene *
make_styled_title (const char *name)
{
  ChiaroScene            *scene = make_title (NULL);
  g_autoptr (ChiaroStyle) style = chiaro_style_find (name, NULL);

  chiaro_object_set_style (first_object (scene), style);
  return scene;
}

static void
edit_main_color (ChiaroScene *scene, int round)
{
  chiaro_style_recolor ((ChiaroStyle *) chiaro_object_get_style (first_object (scene)),
                        (ChiaroColor) { 0.9, 0.3 + 0.02 * round, 0.2, 1 });
}

static void
edit_scale (ChiaroScene *scene, int round)
{
  first_object (scene)->settings.style.scale = 0.8 + 0.02 * round;
}

static void
time_styles (void)
{
  static const Edit        edits[] = { { "all its colors", edit_main_color, 16 },
                                       { "the scale", edit_scale, 100 },
                                       { 0 } };
  static const char *const names[] = { "sticker", "neon", "game-title", "chrome" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    time_edits (names[i], make_styled_title (names[i]), 0, edits);
  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
    time_edits (choice->name, make_styled_title (choice->name), 0, (Edit[]) { edits[0], { 0 } });
}

/* The argument “styles” times only those, and “modes” only the rest. */
int
main (int argc, char **argv)
{
  static const Edit contour[] = {
    { "a color", edit_gradient, 16 },  { "the width", edit_width, 100 },
    { "the profile", edit_bevel, 16 }, { "the skew", edit_skew, 100 },
    { "an anchor", edit_anchor, 100 }, { 0 }
  };
  static const Edit gold[] = { { "the light", edit_light, 16 },
                               { "the profile", edit_bevel, 16 },
                               { 0 } };
  static const Edit inflated[] = { { "the light", edit_light, 16 },
                                   { "the material", edit_material, 16 },
                                   { "the width", edit_width, 100 },
                                   { 0 } };
  static const Edit neon[] = { { "a color", edit_gradient, 16 },
                               { "the width", edit_width, 100 },
                               { 0 } };
  static const Edit mesh[] = { { "a color", edit_color, 16 },
                               { "an anchor", edit_anchor, 100 },
                               { 0 } };
  static const Edit shading[] = { { "a color", edit_region, 16 },
                                  { "the profile", edit_profile, 16 },
                                  { "an extent", edit_extent, 100 },
                                  { 0 } };
  static const Edit blend[] = { { "a color", edit_gradient, 16 },
                                { "an anchor", edit_anchor, 100 },
                                { 0 } };
  static const Edit radial[] = { { "a color", edit_gradient, 16 },
                                 { "the focus", edit_vertex, 100 },
                                 { 0 } };
  static const Edit patches[] = { { "a color", edit_tint, 16 },
                                  { "a node", edit_vertex, 100 },
                                  { 0 } };

  babl_init ();
  if (g_strcmp0 (argv[argc - 1], "modes") != 0)
    time_styles ();
  if (g_strcmp0 (argv[argc - 1], "styles") == 0)
    return 0;

  time_edits ("contour title", make_title (NULL), 0, contour);
  time_edits ("contour title in gold", make_title ("gold"), 0, gold);
  time_edits ("contour title in neon", make_title ("neon"), 0, neon);
  time_edits ("inflated title in chrome", make_title ("liquid-chrome"), 0, inflated);
  time_edits ("inflated title in foil", make_title ("foil-balloon"), 0,
              (Edit[]) { inflated[0], { 0 } });
  time_edits ("mesh apple", load_example ("apple.json"), 22, mesh);
  time_edits ("ten points at 3840 x 2160",
              chiaro_scene_new_background (
                  "#ff7d9e; #ffcc73; #7d6bf2; #6bd9ed; #ff946b; #c48cf5; #123; #fff; #0a6; #c03",
                  3840, 2160, 0, NULL),
              0, (Edit[]) { { "a point", edit_anchor, 16 }, { "a color", edit_color, 16 }, { 0 } });
  time_edits ("shading chick", load_example ("chick.json"), 10, shading);
  time_edits ("blend of four edges", make_blend (), 2, blend);
  time_edits ("radial paint", make_paint (CHIARO_PAINT_RADIAL), 0, radial);
  time_edits ("8 x 8 bicubic paint", make_paint (CHIARO_PAINT_COONS), 0, patches);

  return 0;
}
