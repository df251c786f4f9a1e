#include "fits.h"

#include "edit/transform.h"
#include "meshes.h"

static Snapshot *
snapshot_new (int width, int height)
{
  return g_memdup2 (&(Snapshot) { width, height, g_malloc0_n ((gsize) width * height, 4) },
                    sizeof (Snapshot));
}

Snapshot *
snapshot_of_view (const ChiaroScene *scene, ChiaroRect rect, double scale)
{
  g_autoptr (GError)         error = NULL;
  g_autoptr (ChiaroSurface)  surface = chiaro_scene_solve (scene, scale, NULL, &error);
  g_autoptr (ChiaroRenderer) renderer = NULL;
  Snapshot                  *picture = snapshot_new (rect.width, rect.height);
  ChiaroRenderOptions        options;

  g_assert_no_error (error);
  chiaro_render_options_init (&options);
  options.transform.xx = options.transform.yy = scale;
  renderer = chiaro_renderer_new (surface, &options, NULL);
  g_assert_true (chiaro_renderer_render (renderer, &rect, picture->pixels, 4 * (gsize) rect.width,
                                         NULL, NULL));

  return picture;
}

Snapshot *
snapshot_of_scene (const ChiaroScene *scene)
{
  const ChiaroSettings *settings = &first_object (scene)->settings;

  return snapshot_of_view (scene, (ChiaroRect) { 0, 0, settings->width, settings->height }, 1);
}

Snapshot *
snapshot_of_noise (int width, int height)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  Snapshot         *picture = snapshot_new (width, height);

  for (gsize i = 0; i < 4 * (gsize) width * height; i++)
    picture->pixels[i] = i % 4 == 3 ? 255 : (guint8) g_rand_int (random);

  return picture;
}

ChiaroPlacedImage
snapshot_place (const Snapshot *picture)
{
  return (ChiaroPlacedImage) { chiaro_image_new (picture->width, picture->height,
                                                 babl_format ("R'G'B'A u8"), picture->pixels, NULL),
                               { 0, 0, picture->width, picture->height } };
}

int
count_anchors (const ChiaroScene *scene)
{
  return chiaro_object_count_anchors (first_object (scene));
}

ChiaroScene *
fit_snapshot (const Snapshot *picture, int n_nodes)
{
  ChiaroFitRequest request = { snapshot_place (picture), picture->width, picture->height, n_nodes };
  g_autoptr (ChiaroImage) image = request.picture.image;
  g_autoptr (GError)      error = NULL;
  ChiaroScene            *scene = chiaro_fit_picture (&request, NULL, &error);

  g_assert_no_error (error);
  g_assert_nonnull (image);
  g_assert_cmpint (count_anchors (scene), <=, n_nodes);

  return scene;
}

double
measure_psnr (const Snapshot *a, const Snapshot *b)
{
  gsize  n = (gsize) a->width * a->height;
  double sum = 0;

  g_assert_true (a->width == b->width && a->height == b->height);
  for (gsize i = 0; i < 4 * n; i++)
    if (i % 4 < 3)
      sum += pow ((a->pixels[i] * a->pixels[i | 3] - b->pixels[i] * b->pixels[i | 3]) / 255.0, 2);

  return 10 * log10 (255.0 * 255 * 3 * (double) n / sum);
}

double
measure_fit (const ChiaroScene *scene, const Snapshot *picture)
{
  g_autofree char        *json = chiaro_scene_to_json (scene);
  g_autoptr (ChiaroScene) read = chiaro_scene_from_json (json, -1, NULL);
  g_autoptr (Snapshot)    drawn = snapshot_of_scene (read);

  return measure_psnr (drawn, picture);
}

gsize
measure_gzipped (const char *text)
{
  g_autoptr (GZlibCompressor) gzip = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  gsize                       length = strlen (text), n_read, n_written;
  g_autofree char            *packed = g_malloc (length + 1000);

  g_assert_cmpint (g_converter_convert (G_CONVERTER (gzip), text, length, packed, length + 1000,
                                        G_CONVERTER_INPUT_AT_END, &n_read, &n_written, NULL),
                   ==, G_CONVERTER_FINISHED);
  return n_written;
}

static void
clear_known (gpointer known)
{
  chiaro_scene_free (((KnownMesh *) known)->scene);
}

static ChiaroScene *
make_mesh (const char *settings, const char *shapes)
{
  return scene_from_json ("{'version': 1, 'width': 400, 'height': 300, 'mode': 'diffusion-mesh', "
                          "'diffusion-mesh': {%s}, 'shapes': [%s]}",
                          settings, shapes);
}

ChiaroScene *
quilt_on_canvas (int n_rows, int side, guint32 seed)
{
  ChiaroScene *scene = quilt_scene ((Quilt) { n_rows * n_rows, side, 0.2, TRUE, 0.5, seed });
  ChiaroBox    hull = chiaro_object_hull (first_object (scene));

  chiaro_scene_transform (scene,
                          chiaro_matrix_translation ((ChiaroPoint) { 4 - hull.x0, 4 - hull.y0 }));
  chiaro_scene_set_canvas (scene, (int) (hull.x1 - hull.x0) + 8, (int) (hull.y1 - hull.y0) + 8);
  return scene;
}

GArray *
list_known_meshes (void)
{
  g_autoptr (GFile) apple =
      g_file_new_build_filename (CHIARO_SOURCE_DIR, "docs", "examples", "apple.json", NULL);
  const KnownMesh all[] = {
    { "triangle", 3,
      make_mesh ("", "{'path': 'M40 30 L370 60 L180 280 Z', 'colors': ['#f40', '#2c4', '#22f']}") },
    { "strokes", 7,
      make_mesh ("'domain': 'canvas', 'surface': 'membrane'",
                 "{'path': 'M20 200 C100 100 200 260 380 150', 'colors': ['#fa6', '#f6a'], "
                 "'right-colors': ['#246', '#484']}, "
                 "{'path': 'M60 40 C150 10 250 90 340 40', 'colors': ['#228', '#48c'], "
                 "'right-colors': ['#66c', '#acf'], 'blurs': [4, 4]}, "
                 "{'path': 'M80 270 L200 250 L330 280', 'colors': ['#132', '#6a4', '#132'], "
                 "'right-colors': ['#000', '#321', '#000']}") },
    { "quilt", 16, quilt_on_canvas (3, 100, 1) },
    { "larger quilt", 49, quilt_on_canvas (6, 70, 2) },
    { "apple", 63, chiaro_scene_load (apple, NULL) },
    { "five points", 5,
      make_mesh ("'domain': 'canvas'", "{'path': 'M60 60 M330 50 M200 160 M70 250 M340 240', "
                                       "'colors': ['#f84', '#fd6', '#c3a', '#35c', '#2ba']}") },
    { "dome", 5,
      make_mesh (
          "",
          "{'path': 'M200 20 C300 20 370 90 370 150 C370 230 290 280 200 280 C100 280 30 220 30 "
          "150 C30 80 110 20 200 20 Z M150 110', "
          "'colors': ['#fd8', '#e52', '#712', '#c33', '#fff4e0']}") },
  };
  GArray *meshes = g_array_new (FALSE, FALSE, sizeof (KnownMesh));

  g_array_set_clear_func (meshes, clear_known);
  return g_array_append_vals (meshes, all, G_N_ELEMENTS (all));
}
