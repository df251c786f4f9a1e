#include "targets.h"

#include <glib/gstdio.h>

#include "chiaro-edit.h"
#include "color/ramp.h"
#include "edit/record.h"
#include "geometry/shape.h"
#include "import/diffusion-curves.h"
#include "io/png.h"
#include "modes/mesh/lists.h"
#include "modes/mesh/scatter.h"
#include "scene-bytes.h"
#include "trace/flats.h"

/* Of the pictures, in pixels. */
#define SIDE 24

#define OBJECT_BYTES 28

const char *const target_names[] = { "scene",   "svg",     "strings",        "style-file",
                                     "pattern", "flats",   "curves",         "fit",
                                     "objects", "contour", "diffusion-mesh", "shading-curves",
                                     "blend",   "paint",   "fill",           "style",
                                     NULL };

static void
check_outcome (gboolean succeeded, GError **error)
{
  g_assert_true (succeeded == ! *error);
  g_assert_true (succeeded ||
                 ((*error)->message[0] && g_utf8_validate ((*error)->message, -1, NULL)));
  g_clear_error (error);
}

static void
supply_textures (ChiaroScene *scene)
{
  static const guint8     pixels[] = { 255, 0, 0, 255, 0, 255, 0, 128, 0, 0, 255, 0, 9, 9, 9, 255 };
  g_autoptr (ChiaroImage) image = chiaro_image_new (2, 2, babl_format ("R'G'B'A u8"), pixels, NULL);
  g_auto (GStrv)          names = chiaro_scene_list_missing_textures (scene);

  for (char **name = names; *name; name++)
    chiaro_scene_set_texture (scene, *name, image);
}

/* With `middle` in the middle of the picture. */
static void
check_pixels (ChiaroSurface *surface, ChiaroPoint middle, double scale)
{
  g_autoptr (ChiaroRenderer) renderer = NULL;
  GError                    *error = NULL;
  float                      pixels[SIDE * SIDE][4];
  ChiaroRenderOptions        options = {
    { scale, 0, 0, scale, SIDE / 2.0 - middle.x * scale, SIDE / 2.0 - middle.y * scale },
    babl_format ("R'G'B'A float"),
    1,
  };

  renderer = chiaro_renderer_new (surface, &options, &error);
  check_outcome (renderer != NULL, &error);
  if (! renderer)
    return;

  g_assert_true (chiaro_renderer_render (renderer, &(ChiaroRect) { 0, 0, SIDE, SIDE }, pixels,
                                         SIDE * sizeof *pixels, NULL, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (pixels); i++)
    {
      g_assert_true (isfinite (pixels[i][0]) && isfinite (pixels[i][1]) && isfinite (pixels[i][2]));
      g_assert_cmpfloat_with_epsilon (pixels[i][3], 0.5, 0.502);
    }
}

gboolean
try_scene (ChiaroScene *scene)
{
  g_autoptr (ChiaroSurface) surface = NULL;
  GError                   *error = NULL;
  ChiaroBox                 box;

  supply_textures (scene);
  surface = chiaro_scene_solve (scene, 1, NULL, &error);
  check_outcome (surface != NULL, &error);
  if (! surface)
    return FALSE;

  box = chiaro_surface_get_bounds (surface);
  g_assert_true (isfinite (box.x1 - box.x0) && isfinite (box.y1 - box.y0));
  check_pixels (surface, chiaro_box_center (box), 1);
  check_pixels (surface, chiaro_box_center (box), SIDE / MAX (chiaro_box_size (box), 1));
  return TRUE;
}

/* What was read can be written, and that reads back the same. */
static void
check_round_trip (const ChiaroScene *scene)
{
  g_autoptr (GError)      error = NULL;
  g_autofree char        *first = chiaro_scene_to_json (scene);
  g_autoptr (ChiaroScene) again = chiaro_scene_from_json (first, -1, &error);
  g_autofree char        *second = again ? chiaro_scene_to_json (again) : NULL;

  g_assert_no_error (error);
  g_assert_cmpstr (first, ==, second);
}

static void
read_scene (const guint8 *data, gsize size)
{
  GError                 *error = NULL;
  g_autoptr (ChiaroScene) scene =
      chiaro_scene_from_json ((const char *) data, (gssize) size, &error);
  g_autoptr (ChiaroRecord) record = NULL;

  check_outcome (scene != NULL, &error);
  if (scene)
    check_round_trip (scene);

  record = chiaro_record_from_json ((const char *) data, size, &error);
  check_outcome (record != NULL, &error);
  if (record)
    g_free (chiaro_record_to_json (record));
}

static void
remove_folder (const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);

  for (const char *name; folder && (name = g_dir_read_name (folder));)
    {
      g_autofree char *inner = g_build_filename (path, name, NULL);

      remove_folder (inner);
    }
  g_remove (path);
}

static void
write_layers (const ChiaroSvgPlan *plan, const char *home)
{
  for (int i = 0; i < MIN (chiaro_svg_plan_count_layers (plan), 4); i++)
    {
      g_autoptr (GFile)       folder = g_file_new_build_filename (home, "out", NULL);
      g_autoptr (GFile)       written = NULL;
      const ChiaroScene      *scene = chiaro_svg_plan_get_layer (plan, i).scene;
      g_autoptr (ChiaroScene) copy = scene ? chiaro_scene_copy (scene) : NULL;
      GError                 *error = NULL;

      if (copy)
        {
          try_scene (copy);
          continue;
        }
      g_assert_true (g_file_make_directory (folder, NULL, NULL));
      written =
          chiaro_svg_plan_write (plan, i, (ChiaroRect) { 0, 0, SIDE, SIDE }, folder, NULL, &error);
      check_outcome (written != NULL, &error);
      remove_folder (g_file_peek_path (folder));
    }
}

/* The drawing is written as for the renderer, and a gray pixel stands in for what that draws. */
static guint8 *
draw_part (const ChiaroSvgPlan *plan, int layer, gpointer home, GError **error)
{
  guint8 *pixels = g_malloc0 (4 * (gsize) SIDE * SIDE);

  memset (pixels + 4 * (gsize) (layer % SIDE), 128, 4);
  if (layer == 0)
    write_layers (plan, home);
  return pixels;
}

/* Whatever is read must give a scene that can be drawn and stored. */
static void
read_shapes (ChiaroSvg *svg, char *home)
{
  GError                   *error = NULL;
  g_autoptr (ChiaroSvgPlan) plan =
      chiaro_svg_plan_new (svg, (ChiaroSvgOptions) { SIDE, SIDE, FALSE, TRUE, TRUE }, &error);
  g_autoptr (ChiaroScene) scene =
      plan ? chiaro_svg_plan_take_scene (plan, draw_part, home, &error) : NULL;
  g_autofree char        *warning = scene ? chiaro_svg_plan_dup_warning (plan) : NULL;
  g_autofree char        *text = scene ? chiaro_scene_to_json (scene) : NULL;
  g_autoptr (ChiaroScene) again = NULL;

  check_outcome (scene != NULL, &error);
  if (! scene)
    return;

  g_assert_true (! warning || g_utf8_validate (warning, -1, NULL));
  again = chiaro_scene_from_json (text, -1, &error);
  g_assert_no_error (error);
  g_assert_cmpint (chiaro_scene_count_objects (again), ==, chiaro_scene_count_objects (scene));
  try_scene (scene);
}

static void
read_svg (const guint8 *data, gsize size)
{
  g_autofree char          *home = g_dir_make_tmp ("chiaro-XXXXXX", NULL);
  g_autoptr (GFile)         file = g_file_new_build_filename (home, "drawing.svg", NULL);
  g_autoptr (ChiaroSvg)     svg = NULL;
  g_autoptr (ChiaroSvgPlan) plan = NULL;
  GError                   *error = NULL;

  g_assert_true (g_file_set_contents_full (g_file_peek_path (file), (const char *) data,
                                           (gssize) size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  svg = chiaro_svg_load (file, &error);
  if (svg && chiaro_svg_choose_size (svg, &(int) { 0 }, &(int) { 0 }, &error))
    plan = chiaro_svg_plan_new (svg, (ChiaroSvgOptions) { SIDE, SIDE, size % 2 == 0, TRUE, FALSE },
                                &error);
  check_outcome (plan != NULL, &error);
  if (plan)
    write_layers (plan, home);
  if (svg)
    read_shapes (svg, home);
  remove_folder (home);
}

static void
read_curves (const guint8 *data, gsize size)
{
  g_autoptr (GBytes)      bytes = g_bytes_new (size ? data : (const guint8 *) "", size);
  GError                 *error = NULL;
  g_autoptr (ChiaroScene) scene = chiaro_scene_read_diffusion_curves (bytes, &error);

  check_outcome (scene != NULL, &error);
  if (scene && try_scene (scene))
    check_round_trip (scene);
}

static void
read_lists (const char *text, ChiaroPaintKind kind)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_new (SIDE, SIDE);
  ChiaroShape            *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
  ChiaroObject           *first = chiaro_scene_get_first (scene);
  const ChiaroPaintText lists[] = { { .points = text }, { .colors = text }, { .transform = text } };
  GError               *error = NULL;

  g_assert_true (chiaro_shape_add_svg (shape, "M0 0H9V9Z", NULL));
  chiaro_scene_add_shape (scene, shape);
  chiaro_scene_get_first (scene)->settings.paint.kind = kind;
  chiaro_scene_get_first (scene)->settings.paint.rows =
      chiaro_scene_get_first (scene)->settings.paint.columns = 1;

  check_outcome (chiaro_scene_parse_colors (scene, text, &error), &error);
  check_outcome (chiaro_scene_parse_uv (scene, text, &error), &error);
  check_outcome (chiaro_object_parse_right_colors (first, text, &error), &error);
  check_outcome (chiaro_object_parse_lengths (first, CHIARO_VALUE_BLUR, "blur", text, &error),
                 &error);
  check_outcome (chiaro_scene_parse_edge_colors (scene, text, &error), &error);
  for (gsize i = 0; i < G_N_ELEMENTS (lists); i++)
    check_outcome (chiaro_scene_parse_paint (scene, &lists[i], &error), &error);
  check_outcome (chiaro_shape_add_svg (shape, text, &error), &error);
  check_outcome (chiaro_mesh_scatter (first, text, &error), &error);
}

/* GIMP passes only valid UTF-8. */
static void
read_strings (const guint8 *data, gsize size)
{
  g_autofree char       *text = g_utf8_make_valid ((const char *) data, (gssize) size);
  GError                *error = NULL;
  g_autoptr (ChiaroRamp) ramp = chiaro_ramp_from_text (text, &error);
  ChiaroColor            color;

  check_outcome (ramp != NULL, &error);
  if (ramp)
    {
      g_autofree char       *written = chiaro_ramp_to_text (ramp);
      g_autoptr (ChiaroRamp) again = chiaro_ramp_from_text (written, &error);

      g_assert_no_error (error);
      g_assert_nonnull (again);
    }

  g_assert_true (! chiaro_color_parse (text, &color) || chiaro_color_is_valid (color));
  read_lists (text, size % (CHIARO_PAINT_PATHS + 1));
}

/* What was read is also shifted to another color, stored in a scene, and drawn. */
static void
read_style (const guint8 *data, gsize size)
{
  GError                 *error = NULL;
  g_autoptr (ChiaroStyle) style =
      chiaro_style_from_json ((const char *) data, (gssize) size, &error);
  g_autoptr (ChiaroScene) scene = chiaro_scene_new (SIDE, SIDE);
  ChiaroShape            *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);

  g_assert_true (chiaro_shape_add_svg (shape, "M2 2H22Q20 20 3 22Z M6 6H12V12Z", NULL));
  chiaro_scene_add_shape (scene, shape);
  check_outcome (style != NULL, &error);
  for (int i = 0; style && i < 2; i++)
    {
      chiaro_object_set_style (chiaro_scene_get_first (scene), style);
      check_round_trip (scene);
      chiaro_style_recolor (style, (ChiaroColor) { 0.1, 0.6, 0.3, 1 });
    }
  if (style)
    try_scene (scene);
}

static void
read_pattern (const guint8 *data, gsize size)
{
  GError                 *error = NULL;
  g_autoptr (ChiaroImage) image = chiaro_image_from_png (data, size, CHIARO_MAX_PATTERN, &error);

  check_outcome (image != NULL, &error);
}

/* After the width and two bytes for settings, a byte is a block of pixels, with two bits for each
 * channel. NULL if there is no whole row. */
static guint8 *
pixels_from_bytes (const guint8 *data, gsize size, ChiaroRect *rect)
{
  int columns = size > 3 ? 1 + data[0] % 16 : 1, block = size > 3 ? 1 + data[0] / 64 : 1;
  int width = columns * block,
      height = size > 3 ? (int) (MIN (size, 400) - 3) / columns * block : 0;
  guint8 *pixels = g_malloc0_n (height, (gsize) 4 * width);

  for (int i = 0; i < 4 * width * height; i++)
    pixels[i] =
        255 -
        85 * (data[3 + i / 4 / width / block * columns + i / 4 % width / block] >> i % 4 * 2 & 3);
  *rect = (ChiaroRect) { 0, 0, width, height };

  return pixels;
}

/* Some steps of a fit, and then one of the changes to its mesh. */
static void
read_fit (const guint8 *data, gsize size)
{
  ChiaroRect              rect;
  guint8                 *pixels = pixels_from_bytes (data, size, &rect);
  g_autoptr (ChiaroImage) image =
      pixels ? chiaro_image_new_take (rect.width, rect.height, babl_format ("R'G'B'A u8"), pixels)
             : NULL;
  ChiaroFitRequest request = {
    { image, { 0, 0, rect.width, rect.height } }, rect.width, rect.height, image ? data[1] : 0
  };
  ChiaroPoint        middle = chiaro_box_center (request.picture.box);
  g_autoptr (GArray) points =
      g_array_append_val (g_array_new (FALSE, FALSE, sizeof middle), middle);
  GError                  *error = NULL;
  g_autoptr (ChiaroFitter) fitter = image ? chiaro_fitter_new (&request, NULL, &error) : NULL;
  g_autoptr (ChiaroScene)  scene = NULL;
  ChiaroObject            *mesh;

  if (image)
    check_outcome (fitter != NULL, &error);
  if (! fitter)
    return;

  for (int i = 0; i < data[2] % 32 && chiaro_fitter_get_progress (fitter) < 1; i++)
    g_assert_true (chiaro_fitter_advance (fitter, NULL, NULL));
  scene = chiaro_fitter_make_scene (fitter);
  mesh = chiaro_scene_get_first (scene);
  g_assert_cmpint (chiaro_object_count_anchors (mesh), <=, request.n_nodes);
  g_assert_true (try_scene (scene));

  check_outcome (data[2] / 32 == 1   ? chiaro_mesh_fit_colors (mesh, request.picture, NULL, &error)
                 : data[2] / 32 == 2 ? chiaro_mesh_simplify (mesh, NULL, &error)
                 : data[2] / 32 == 3
                     ? chiaro_mesh_add_detail (mesh, request.picture,
                                               (ChiaroBrushStroke) { points, 6 }, NULL, &error)
                     : TRUE,
                 &error);
  g_assert_true (try_scene (scene));
}

static void
read_flats (const guint8 *data, gsize size)
{
  ChiaroRect              rect;
  g_autofree guint8      *pixels = pixels_from_bytes (data, size, &rect);
  g_autoptr (ChiaroScene) scene = chiaro_scene_new (SIDE, SIDE);
  g_autoptr (GPtrArray)   areas = NULL;
  GError                 *error = NULL;

  if (! pixels)
    return;

  areas =
      chiaro_trace_flats (pixels, rect, (ChiaroFlatting) { data[1] / 255.0, data[2] % 16 }, &error);
  check_outcome (areas != NULL, &error);
  for (guint i = 0; areas && i < areas->len; i++)
    {
      ChiaroShape *area = chiaro_shape_copy (areas->pdata[i]);

      area->area.is_merged = (i + data[2] / 16) % 7 == 0;
      area->area.rise = (i + data[2] / 16) % 3;
      chiaro_scene_add_shape (scene, area);
    }

  chiaro_scene_get_settings (scene)->contour.surface = size % 4 > 0;
  chiaro_scene_get_settings (scene)->contour.output = CHIARO_OUTPUT_LIT;
  try_scene (scene);
}

/* Each object takes a few bytes for its place in the list, and some more for itself. */
static ChiaroScene *
list_from_bytes (const guint8 *data, gsize size)
{
  ChiaroScene *scene = scene_from_bytes (0, data, MIN (size, OBJECT_BYTES));

  for (gsize i = 0; i + OBJECT_BYTES <= size; i += OBJECT_BYTES)
    {
      const guint8           *place = data + i;
      int                     n = chiaro_scene_count_objects (scene);
      ChiaroObject           *other = chiaro_scene_get_object (scene, place[0] % n);
      ChiaroObject           *group = other->is_group ? other : other->group;
      ChiaroObject           *object = place[1] % 4 ? chiaro_scene_add_object (scene, group, 0)
                                                    : chiaro_scene_add_group (scene, group);
      g_autoptr (ChiaroScene) model =
          scene_from_bytes (place[2] % CHIARO_N_MODES, place + 6, OBJECT_BYTES - 6);

      if (! object->is_group)
        chiaro_scene_replace_object (scene, object, chiaro_scene_get_first (model));
      if (! object->is_group && ! other->is_group && place[1] & 4)
        chiaro_object_share_shapes (object, other);
      chiaro_object_set_name (object, place[1] & 8 ? (char[]) { (char) place[0], 0 } : NULL);
      chiaro_object_set_clip (place[1] & 16 ? other : object,
                              chiaro_scene_get_object (scene, place[3] % (2 * n)));
      object->compositing =
          (ChiaroCompositing) { place[4] < 224, 1 - (place[5] % 5) / 4.0, place[4] % 16, FALSE };
    }

  return scene;
}

void
run_target (int number, const guint8 *data, gsize size)
{
  static void (*const readers[N_READERS]) (const guint8 *, gsize) = {
    read_scene, read_svg, read_strings, read_style, read_pattern, read_flats, read_curves, read_fit
  };
  const char             *path = g_getenv ("CHIARO_FUZZ_SCENE");
  g_autoptr (ChiaroScene) scene = NULL;

  if (number < N_READERS)
    {
      readers[number](data, size);
      return;
    }

  scene = number == N_READERS ? list_from_bytes (data, size)
                              : scene_from_bytes (number - N_READERS - 1, data, size);
  if (path)
    {
      g_autoptr (GFile) file = g_file_new_for_path (path);

      g_assert_true (chiaro_scene_save (scene, file, NULL));
    }
  if (try_scene (scene) && number == N_READERS)
    check_round_trip (scene);
}
