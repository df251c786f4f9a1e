/* The engine turns the meshes into patterns, and GIMP's own SVG loader draws the result. That
 * loader holds all its pixels at once and stops at 32,767 a side, so a large image is drawn in
 * tiles. */
#include "plugin/import/drawing.h"

#include "plugin/image/items.h"
#include "plugin/layers/result.h"

/* In px. Chosen: with its overlap a tile takes some 300 MB, and a blur reaches across the seams. */
#define TILE    8192
#define OVERLAP 256

#define CSS_PIXELS_PER_INCH 96.0

static void
remove_folder (GFile *folder)
{
  g_autoptr (GFileEnumerator) files = g_file_enumerate_children (
      folder, G_FILE_ATTRIBUTE_STANDARD_NAME, G_FILE_QUERY_INFO_NOFOLLOW_SYMLINKS, NULL, NULL);
  GFile *file;

  while (files && g_file_enumerator_iterate (files, NULL, &file, NULL, NULL) && file)
    g_file_delete (file, NULL, NULL);
  g_clear_object (&files);
  g_file_delete (folder, NULL, NULL);
}

static GimpImage *
run_loader (GFile *file, ChiaroRect window, GError **error)
{
  GimpProcedure  *loader = gimp_pdb_lookup_procedure (gimp_get_pdb (), "file-svg-load");
  GimpValueArray *values;
  GimpImage      *image = NULL;

  if (! loader)
    {
      chiaro_fail (error, CHIARO_ERROR_FAILED, _ ("GIMP's own SVG plug-in is not installed."));
      return NULL;
    }

  values = gimp_procedure_run (loader, "run-mode", GIMP_RUN_NONINTERACTIVE, "file", file, "width",
                               window.width, "height", window.height, "keep-ratio", FALSE, "paths",
                               "no-import", NULL);
  if (GIMP_VALUES_GET_ENUM (values, 0) == GIMP_PDB_SUCCESS)
    image = GIMP_VALUES_GET_IMAGE (values, 1);
  else
    chiaro_fail (error, CHIARO_ERROR_FAILED, _ ("GIMP's SVG loader failed: %s"),
                 gimp_pdb_get_last_error (gimp_get_pdb ()));
  gimp_value_array_unref (values);

  return image;
}

static void
show_progress (double fraction, gpointer unused)
{
  gimp_progress_update (fraction);
}

static GimpImage *
draw_window (const ChiaroSvgPlan *plan,
             int                  number,
             ChiaroRect           window,
             const ChiaroMonitor *monitor,
             GError             **error)
{
  g_autofree char  *path = g_dir_make_tmp ("chiaro-XXXXXX", error);
  g_autoptr (GFile) folder = path ? g_file_new_for_path (path) : NULL;
  g_autoptr (GFile) file = NULL;
  GimpImage        *image;

  if (! folder)
    return NULL;

  file = chiaro_svg_plan_write (plan, number, window, folder, monitor, error);
  image = file ? run_loader (file, window, error) : NULL;
  remove_folder (folder);

  return image;
}

static gboolean
draw_tile (const ChiaroSvgPlan *plan,
           int                  number,
           GeglRectangle        tile,
           GeglBuffer          *target,
           const ChiaroMonitor *monitor,
           GError             **error)
{
  GeglRectangle          window = { tile.x - OVERLAP, tile.y - OVERLAP, tile.width + 2 * OVERLAP,
                                    tile.height + 2 * OVERLAP };
  g_autoptr (GeglBuffer) source = NULL;
  g_autofree GimpLayer **layers = NULL;
  GimpImage             *image;

  gegl_rectangle_intersect (&tile, &tile, gegl_buffer_get_extent (target));
  gegl_rectangle_intersect (&window, &window, gegl_buffer_get_extent (target));
  image =
      draw_window (plan, number, (ChiaroRect) { window.x, window.y, window.width, window.height },
                   monitor, error);
  if (! image)
    return FALSE;

  layers = gimp_image_get_layers (image);
  source = gimp_drawable_get_buffer (GIMP_DRAWABLE (layers[0]));
  gegl_buffer_copy (source,
                    GEGL_RECTANGLE (tile.x - window.x, tile.y - window.y, tile.width, tile.height),
                    GEGL_ABYSS_NONE, target, &tile);
  gegl_buffer_flush (target);
  g_clear_object (&source);
  gimp_image_delete (image);

  return TRUE;
}

static gboolean
draw_layer (const ChiaroSvgPlan *plan,
            int                  number,
            GeglBuffer          *target,
            const ChiaroMonitor *monitor,
            GError             **error)
{
  for (int y = 0; y < gegl_buffer_get_height (target); y += TILE)
    for (int x = 0; x < gegl_buffer_get_width (target); x += TILE)
      if (! draw_tile (plan, number, (GeglRectangle) { x, y, TILE, TILE }, target, monitor, error))
        return FALSE;

  return TRUE;
}

static GimpLayer *
add_pixels (GimpImage           *image,
            const ChiaroSvgPlan *plan,
            int                  number,
            const char          *name,
            GError             **error)
{
  int        width = gimp_image_get_width (image), height = gimp_image_get_height (image);
  GimpLayer *layer =
      gimp_layer_new (image, name, width, height, GIMP_RGBA_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
  g_autoptr (GeglBuffer) buffer = NULL;

  gimp_image_insert_layer (image, layer, NULL, 0);
  chiaro_limit_tile_cache ();
  buffer = gimp_drawable_get_buffer (GIMP_DRAWABLE (layer));

  return draw_layer (plan, number, buffer, &(ChiaroMonitor) { .progress = show_progress }, error)
             ? layer
             : NULL;
}

/* Takes over `scene`. */
static GimpLayer *
add_scene (GimpImage *image, ChiaroScene *scene, const char *name, GError **error)
{
  g_autoptr (ChiaroRecord)     record = chiaro_record_new ();
  g_autoptr (ChiaroImageCache) cache = chiaro_image_cache_new (image);
  g_autoptr (GPtrArray)        below = g_ptr_array_new ();

  g_ptr_array_add (record->scenes, scene);
  return chiaro_result_add (image, record, cache,
                            (ChiaroDestination) { .name = name, .below = below }, error);
}

static GimpLayer *
add_mesh (GimpImage *image, ChiaroSvgLayer mesh, GError **error)
{
  g_autofree char *name =
      mesh.name ? g_strdup_printf (_ ("Mesh: %s"), mesh.name) : g_strdup (_ ("Mesh"));

  return add_scene (image, chiaro_scene_copy (mesh.scene), name, error);
}

static void
warn (const ChiaroSvgPlan *plan)
{
  g_autofree char *warning = chiaro_svg_plan_dup_warning (plan);

  if (warning)
    gimp_message (warning);
}

static gboolean
add_layers (GimpImage       *image,
            ChiaroSvg       *svg,
            ChiaroSvgOptions options,
            const char      *name,
            GError         **error)
{
  g_autoptr (ChiaroSvgPlan) plan = chiaro_svg_plan_new (svg, options, error);

  if (! plan)
    return FALSE;

  for (int i = 0, n_layers = chiaro_svg_plan_count_layers (plan); i < n_layers; i++)
    {
      ChiaroSvgLayer part = chiaro_svg_plan_get_layer (plan, i);
      GimpLayer     *layer =
          part.scene ? add_mesh (image, part, error) : add_pixels (image, plan, i, name, error);

      if (! layer)
        return FALSE;

      gimp_layer_set_opacity (layer, 100 * part.opacity);
      if (n_layers > 1)
        gimp_layer_set_composite_space (layer, GIMP_LAYER_COLOR_SPACE_RGB_NON_LINEAR);
    }
  warn (plan);

  return TRUE;
}

static guint8 *
draw_part (const ChiaroSvgPlan *plan, int number, gpointer data, GError **error)
{
  const GeglRectangle   *canvas = data;
  g_autofree guint8     *pixels = g_malloc0_n (canvas->height, 4 * (gsize) canvas->width);
  g_autoptr (GeglBuffer) buffer = gegl_buffer_linear_new_from_data (
      pixels, babl_format ("R'G'B'A u8"), canvas, GEGL_AUTO_ROWSTRIDE, NULL, NULL);

  return draw_layer (plan, number, buffer, NULL, error) ? g_steal_pointer (&pixels) : NULL;
}

ChiaroScene *
chiaro_import_scene (ChiaroSvg *svg, ChiaroSvgOptions options, GError **error)
{
  g_autoptr (ChiaroSvgPlan) plan = chiaro_svg_plan_new (svg, options, error);
  ChiaroScene              *scene =
      plan ? chiaro_svg_plan_take_scene (
                 plan, draw_part, &(GeglRectangle) { 0, 0, options.width, options.height }, error)
                        : NULL;

  if (scene)
    warn (plan);
  return scene;
}

/* So that it prints at the drawing's size. */
static void
set_resolution (GimpImage *image, const ChiaroSvg *svg)
{
  int    width = 0, height = 0;
  double resolution;

  if (! chiaro_svg_choose_size (svg, &width, &height, NULL))
    return;

  resolution = CSS_PIXELS_PER_INCH * MIN ((double) gimp_image_get_width (image) / width,
                                          (double) gimp_image_get_height (image) / height);
  resolution = CLAMP (resolution, GIMP_MIN_RESOLUTION, GIMP_MAX_RESOLUTION);
  gimp_image_set_resolution (image, resolution, resolution);
}

GimpImage *
chiaro_import_image (ChiaroSvg *svg, ChiaroSvgOptions options, const char *name, GError **error)
{
  GimpImage   *image = gimp_image_new (options.width, options.height, GIMP_RGB);
  ChiaroScene *scene = options.shapes ? chiaro_import_scene (svg, options, error) : NULL;

  gimp_image_undo_disable (image);
  set_resolution (image, svg);
  if (options.shapes ? ! scene || ! add_scene (image, scene, name, error)
                     : ! add_layers (image, svg, options, name, error))
    {
      gimp_image_delete (image);
      return NULL;
    }
  gimp_image_undo_enable (image);
  gimp_image_clean_all (image);

  return image;
}
