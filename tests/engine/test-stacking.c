/* Holes, translucent parts and samples respect the shapes above and below them. */
#include <cairo.h>

#include "edit/transform.h"
#include "meshes.h"

#define ART_SIDE 576

#define AREA  ((ChiaroRect) { 0, 0, 200, 200 })
#define PLATE "{'path': 'M5 5H195V195H5Z', 'fill-rule': 'nonzero'}"
#define RING  "M20 20H180V180H20ZM50 50V150H150V50Z"

static Picture *
draw_json (const char *mode, const char *shapes)
{
  g_autoptr (ChiaroScene) scene = scene_from_json (
      "{'version': 1, 'width': 200, 'height': 200, 'dither': false, %s, 'shapes': [%s]}", mode,
      shapes);
  g_autoptr (ChiaroSurface) surface = solve (scene);

  return render (surface, AREA, NULL, "R'G'B'A float");
}

static Picture *
draw_regions (const char *seeds, const char *shapes)
{
  g_autofree char *mode = g_strdup_printf ("'mode': 'shading-curves', 'shading-curves': {'base': "
                                           "'regions', 'extent': 2, 'regions': [%s]}",
                                           seeds);

  return draw_json (mode, shapes);
}

static void
test_hole_in_region (void)
{
  static const char *const rules[] = { "nonzero", "even-odd" };

  for (int i = 0; i < 2; i++)
    {
      g_autofree char *shapes =
          g_strdup_printf (PLATE ", {'path': '" RING "', 'fill-rule': '%s'}", rules[i]);
      g_autoptr (Picture) plain = draw_regions ("", shapes);
      g_autoptr (Picture) seeded = draw_regions ("{'x': 12, 'y': 12, 'color': 'red'}", shapes);
      g_autoptr (Picture) own = draw_regions ("{'x': 99, 'y': 99, 'color': 'blue'}", shapes);

      g_assert_cmpfloat_with_epsilon (picture_area (plain), 190 * 190, 0.1);
      g_assert_cmpmem (pixel (plain, 99, 99), 4 * sizeof (float), pixel (plain, 12, 12),
                       4 * sizeof (float));
      assert_color (seeded, 99, 99, "red", 0.5);
      assert_color (own, 99, 99, "blue", 0.5);
    }
}

/* A ring with an island that has a hole of its own, half on a plate and half off it. */
static void
test_islands_across_an_edge (void)
{
  g_autoptr (Picture) picture =
      draw_regions ("{'x': 12, 'y': 12, 'color': 'red'}, {'x': 80, 'y': 80, 'color': 'lime'}",
                    "{'path': 'M5 5H100V195H5Z'}, {'path': '" RING
                    "M70 70H130V130H70ZM85 85V115H115V85Z', 'fill-rule': 'nonzero'}");

  assert_color (picture, 60, 99, "red", 0.5);
  assert_color (picture, 77, 99, "lime", 0.5);
  assert_color (picture, 92, 99, "red", 0.5);
  assert_color (picture, 107, 99, "transparent", 0.5);
  assert_color (picture, 140, 99, "transparent", 0.5);
}

/* Half of white over black is 0.5 in linear light, which is 188. */
static void
test_translucent_region (void)
{
  g_autoptr (Picture) picture = draw_regions (
      "{'x': 12, 'y': 12, 'color': 'black'}, {'x': 35, 'y': 35, 'color': 'rgb(255 255 255 / 0.5)'}",
      PLATE ", {'path': '" RING "', 'fill-rule': 'nonzero'}");

  assert_color (picture, 35, 99, "#bcbcbc", 1);
  assert_color (picture, 99, 99, "black", 0.5);
}

static void
test_other_modes (void)
{
  static const char *const modes[] = { "'mode': 'contour'", "'mode': 'paint'",
                                       "'mode': 'diffusion-mesh'" };
  g_autoptr (ChiaroScene)  scene =
      MESH_SCENE ("M5 5H195V195H5Z", "black", RING, "rgb(255 255 255 / 0.5)");
  g_autoptr (Picture) picture = render_scene (scene);

  assert_color (picture, 35, 99, "#bcbcbc", 1);
  assert_color (picture, 99, 99, "black", 0.5);
  for (gsize i = 0; i < G_N_ELEMENTS (modes); i++)
    {
      g_autoptr (Picture) filled =
          draw_json (modes[i], PLATE ", {'path': '" RING "', 'fill-rule': 'nonzero'}");

      g_assert_cmpfloat_with_epsilon (picture_area (filled), 190 * 190, 0.1);
    }
}

/* Each shape in the color of its first anchor, on white, as cairo stacks them. */
static Picture *
paint_flat (const ChiaroScene *scene, int side)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, side, side);
  cairo_t         *cr = cairo_create (surface);
  Picture          picture = { { 0, 0, side, side }, g_new (float, (gsize) 4 * side * side) };
  const guint32   *words = (const guint32 *) cairo_image_surface_get_data (surface);

  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_paint (cr);
  for (guint s = 0; s < first_object (scene)->shapes->len; s++)
    {
      const ChiaroColor *color = chiaro_shape_get_color (first_object (scene)->shapes->pdata[s], 0);
      g_autoptr (ChiaroRings) rings = chiaro_shape_flatten (
          first_object (scene)->shapes->pdata[s], (ChiaroFlatness) { 0.01, G_PI }, 100000);

      for (int r = 0; r < rings->n_rings; r++, cairo_new_sub_path (cr))
        for (int i = chiaro_rings_start (rings, r); i < rings->ends[r]; i++)
          cairo_line_to (cr, rings->points[i].x, rings->points[i].y);
      cairo_set_source_rgb (cr, color->r, color->g, color->b);
      cairo_fill (cr);
    }

  cairo_surface_flush (surface);
  FOR_PIXELS (x, y, picture.rect)
    for (int k = 0; k < 4; k++)
      pixel (&picture, x, y)[k] =
          (float) (words[y * side + x] >> (k == 3 ? 24 : 16 - 8 * k) & 255) / 255;
  cairo_destroy (cr);
  cairo_surface_destroy (surface);

  return g_memdup2 (&picture, sizeof picture);
}

static ChiaroColor
look (ChiaroPoint p, gpointer picture)
{
  double side = ((Picture *) picture)->rect.width;
  double x = CLAMP (p.x, 0.5, side - 0.51), y = CLAMP (p.y, 0.5, side - 0.51);

  return (ChiaroColor) { value_at (picture, x, y, 0), value_at (picture, x, y, 1),
                         value_at (picture, x, y, 2), 1 };
}

static void
assert_comes_back (ChiaroScene *scene)
{
  g_autoptr (Picture) flat = NULL;

  for (guint s = 0; s < first_object (scene)->shapes->len; s++)
    chiaro_shape_set_color (first_object (scene)->shapes->pdata[s], 0,
                            &(ChiaroColor) { s * 0.2, s % 2, 0, 1 });
  flat = paint_flat (scene, AREA.width);
  g_assert_true ((first_object (scene)->settings.mode == CHIARO_MODE_PAINT
                      ? chiaro_scene_sample_paint
                      : chiaro_scene_sample_colors) (scene, look, flat, NULL));
  for (guint s = 0; s < first_object (scene)->shapes->len; s++)
    for (gsize i = 0; i < chiaro_shape_count_anchors (first_object (scene)->shapes->pdata[s]); i++)
      {
        const ChiaroColor *color =
            chiaro_shape_get_color (first_object (scene)->shapes->pdata[s], i);

        g_assert_cmpfloat (fabs (color->r - s * 0.2) + fabs (color->g - s % 2) + color->b, <,
                           1.5 * STEP);
      }
}

/* Hidden corners, a hidden dot, a plate that shows only through a hole, and abutting shapes. */
static void
test_samples (void)
{
  g_autoptr (ChiaroScene) overlapping =
      MESH_SCENE ("M20 20H120V120H20ZM110 110", NULL, circle (120, 120, 50), NULL,
                  "M10 10.4H60L15.5 90Z", NULL);
  g_autoptr (ChiaroScene) framed = MESH_SCENE ("M30 30H170V170H30Z", NULL, RING, NULL);
  g_autoptr (ChiaroScene) abutting =
      MESH_SCENE ("M20 20H100.5V120H20Z", NULL, "M100.5 20H180V120H100.5Z", NULL,
                  "M60 100L190 150L60 190Z", NULL);
  g_autoptr (ChiaroScene) patches = MESH_SCENE ("M20 20H120V120H20Z", NULL, "M80 80H180V180H80Z",
                                                NULL, "M120 20H180L120 60Z", NULL);

  assert_comes_back (overlapping);
  assert_comes_back (framed);
  assert_comes_back (abutting);
  first_object (patches)->settings.mode = CHIARO_MODE_PAINT;
  first_object (patches)->settings.paint.kind = CHIARO_PAINT_PATHS;
  assert_comes_back (patches);
}

/* The first and last shapes are one mesh, and the second comes between them. */
static void
test_joined_mesh_keeps_its_order (void)
{
  g_autoptr (ChiaroScene) scene = MESH_SCENE ("M20 20H100V120H20Z", "red", "M60 60H140V180H60Z",
                                              "lime", "M100 20H180V120H100Z", "blue");
  g_autoptr (Picture)     picture = render_scene (scene);

  assert_color (picture, 80, 90, "lime", 0.5);
  assert_color (picture, 120, 90, "blue", 0.5);
}

/* The small shape's anchors lie on the large one's edge, between its anchors. */
static void
test_hard_anchors (void)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE ("M20 20H100V180H20Z", NULL, "M100 80H160V120H100Z", NULL);
  g_autoptr (ChiaroScene) loaded = NULL;
  g_autoptr (Picture)     picture = NULL;
  g_autofree char        *json = NULL;

  assert_comes_back (scene);
  json = chiaro_scene_to_json (scene);
  loaded = chiaro_scene_from_json (json, -1, NULL);
  picture = render_scene (loaded);
  assert_color (picture, 98, 100, "black", 0.5);
  assert_color (picture, 102, 100, "#3f0", 0.5);
}

static char *
get_attribute (const char *element, const char *name)
{
  g_autofree char *start = g_strdup_printf (" %s=\"", name);
  const char      *value = strstr (element, start);

  return value ? g_strndup (value + strlen (start), strcspn (value + strlen (start), "\"")) : NULL;
}

static double
get_number (const char *element, const char *name)
{
  g_autofree char *text = get_attribute (element, name);

  return text ? g_ascii_strtod (text, NULL) : 0;
}

/* As SVG does when it fills them. */
static ChiaroShape *
close_strokes (ChiaroShape *shape)
{
  for (guint i = 0; i < shape->strokes->len; i++)
    g_array_index (shape->strokes, ChiaroStroke, i).closed = TRUE;

  return shape;
}

/* The file has only paths and ellipses, each with a flat fill. */
static ChiaroScene *
read_flat_art (const char *text)
{
  g_auto (GStrv) elements = g_strsplit (text, "<", -1);
  ChiaroScene   *scene = chiaro_scene_new (ART_SIDE, ART_SIDE);

  for (char **element = elements; *element; element++)
    {
      g_autofree char *fill = get_attribute (*element, "fill"),
                      *path = get_attribute (*element, "d");
      double      x = get_number (*element, "cx"), y = get_number (*element, "cy");
      double      rx = get_number (*element, "r") + get_number (*element, "rx");
      double      ry = get_number (*element, "r") + get_number (*element, "ry");
      ChiaroColor color;

      if (! fill || ! chiaro_color_parse (fill, &color))
        continue;
      if (! path)
        path = g_strdup_printf ("M%g %ga%g %g 0 0 0 %g 0a%g %g 0 0 0 %g 0z", x - rx, y, rx, ry,
                                2 * rx, rx, ry, -2 * rx);
      chiaro_shape_set_color (close_strokes (add_shape (scene, path, CHIARO_FILL_NONZERO)), 0,
                              &color);
    }
  for (guint s = 0; s < first_object (scene)->shapes->len; s++)
    chiaro_shape_transform (first_object (scene)->shapes->pdata[s],
                            (ChiaroMatrix) { .xx = ART_SIDE / 36.0, .yy = ART_SIDE / 36.0 });
  first_object (scene)->settings.mode = CHIARO_MODE_DIFFUSION_MESH;
  first_object (scene)->settings.dither = FALSE;

  return scene;
}

static const char *const art_names[] = {
  "tiger", "burger", "mage", "mushroom", "parrot", "rocket"
};

/* Along edges the pictures differ anyway, since cairo does not mix in linear light, and a weld
 * moves edges. */
static void
test_flat_art (gconstpointer number)
{
  g_autofree char *name = g_strdup_printf ("%s/flat-art/%s.svg", CHIARO_SHARED_DATA,
                                           art_names[GPOINTER_TO_INT (number)]);
  g_autofree char *text = NULL;

  if (! g_file_get_contents (name, &text, NULL, NULL))
    {
      g_test_skip ("The shared data are absent.");
      return;
    }

  for (int weld = 0; weld <= 3; weld += 3)
    {
      g_autoptr (ChiaroScene)   scene = read_flat_art (text);
      g_autoptr (Picture)       flat = paint_flat (scene, ART_SIDE), made = NULL;
      g_autoptr (ChiaroSurface) surface = NULL;
      int                       n_even = 0, n_wrong = 0;

      first_object (scene)->settings.mesh.weld = weld;
      g_assert_true (chiaro_scene_sample_colors (scene, look, flat, NULL));
      surface = chiaro_scene_solve (scene, 1, NULL, NULL);
      made = render (surface, flat->rect, NULL, "R'aG'aB'aA float");
      FOR_PIXELS (x, y, ((ChiaroRect) { 1, 1, ART_SIDE - 2, ART_SIDE - 2 }))
        {
          const float *wanted = pixel (flat, x, y), *found = pixel (made, x, y);
          gboolean     is_even = found[3] > 0 || wanted[0] + wanted[1] + wanted[2] < 3;
          float        error = 0;

          for (int k = 0; k < 9 * 3; k++)
            is_even &= pixel (flat, x + k % 3 - 1, y + k / 3 % 3 - 1)[k / 9] == wanted[k / 9];
          for (int k = 0; k < 3; k++)
            error = MAX (error, fabsf (found[k] + 1 - found[3] - wanted[k]));
          n_even += is_even;
          n_wrong += is_even && error > 2 * STEP;
        }

      g_test_message ("%s, weld %d: %.3f%% of the flat pixels are off by over 2 levels",
                      art_names[GPOINTER_TO_INT (number)], weld, 100.0 * n_wrong / n_even);
      g_assert_cmpint (n_wrong, <=, weld > 0 ? n_even / 1000 : 0);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/stacking/hole-in-region", test_hole_in_region);
  g_test_add_func ("/stacking/islands-across-an-edge", test_islands_across_an_edge);
  g_test_add_func ("/stacking/translucent-region", test_translucent_region);
  g_test_add_func ("/stacking/other-modes", test_other_modes);
  g_test_add_func ("/stacking/samples", test_samples);
  g_test_add_func ("/stacking/joined-mesh-keeps-its-order", test_joined_mesh_keeps_its_order);
  g_test_add_func ("/stacking/hard-anchors", test_hard_anchors);
  add_numbered_tests ("/stacking/flat-art", art_names, G_N_ELEMENTS (art_names), test_flat_art);
  return g_test_run ();
}
