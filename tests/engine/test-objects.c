/* Lists of objects: how they lie on each other, what they share, and their files. */
#include <cairo.h>

#include "color/ramp.h"
#include "geometry/shape.h"
#include "scene/layers.h"
#include "support.h"

#define SIDE          16
#define CANVAS        ((ChiaroRect) { 0, 0, SIDE, SIDE })
#define PREMULTIPLIED "R'aG'aB'aA float"
#define SQUARE        "'shapes': [{'path': 'M0 0H9V9H0Z'}]"
#define LIST(objects) "{'version': 2, 'width': 16, 'height': 16, 'objects': [" objects "]}"

/* In the order of ChiaroBlendMode. */
static const cairo_operator_t operators[] = {
  CAIRO_OPERATOR_OVER,           CAIRO_OPERATOR_MULTIPLY,       CAIRO_OPERATOR_SCREEN,
  CAIRO_OPERATOR_OVERLAY,        CAIRO_OPERATOR_DARKEN,         CAIRO_OPERATOR_LIGHTEN,
  CAIRO_OPERATOR_COLOR_DODGE,    CAIRO_OPERATOR_COLOR_BURN,     CAIRO_OPERATOR_HARD_LIGHT,
  CAIRO_OPERATOR_SOFT_LIGHT,     CAIRO_OPERATOR_DIFFERENCE,     CAIRO_OPERATOR_EXCLUSION,
  CAIRO_OPERATOR_HSL_HUE,        CAIRO_OPERATOR_HSL_SATURATION, CAIRO_OPERATOR_HSL_COLOR,
  CAIRO_OPERATOR_HSL_LUMINOSITY,
};

static ChiaroScene *
load_example (void)
{
  g_autoptr (GFile) file = g_file_new_for_path (CHIARO_SOURCE_DIR "/docs/examples/objects.json");

  return chiaro_scene_load (file, NULL);
}

/* Makes an object a box of one color. */
static ChiaroObject *
paint_box (ChiaroObject *object, ChiaroBox box, ChiaroColor color)
{
  g_autofree char *path =
      g_strdup_printf ("M%g %gH%gV%gH%gZ", box.x0, box.y0, box.x1, box.y1, box.x0);
  g_autoptr (ChiaroRamp) ramp =
      chiaro_ramp_new (&(ChiaroSegment) { 0, 0.5, 1, color, color, 0, 0 }, 1, NULL);
  ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_NONZERO);

  g_assert_true (chiaro_shape_add_svg (shape, path, NULL));
  chiaro_object_get_settings (object)->mode = CHIARO_MODE_PAINT;
  chiaro_object_add_shape (object, shape);
  chiaro_object_set_gradient (object, ramp);

  return object;
}

static ChiaroObject *
add_box (ChiaroScene *scene, ChiaroBox box, ChiaroColor color)
{
  return paint_box (chiaro_scene_add_object (scene, NULL, 0), box, color);
}

static Picture *
draw (const ChiaroScene *scene)
{
  g_autoptr (ChiaroSurface) surface = solve (scene);

  return render (surface, CANVAS, NULL, PREMULTIPLIED);
}

static void
assert_pixel (const Picture *picture, int x, int y, ChiaroColor wanted)
{
  for (int c = 0; c < 4; c++)
    g_assert_cmpfloat_with_epsilon (pixel (picture, x, y)[c], ((double *) &wanted)[c], 1e-4);
}

/* Cairo keeps a solid color in 16 bits. */
static ChiaroColor
random_color (GRand *random)
{
  return (ChiaroColor) { g_rand_int_range (random, 1, 17) / 17.0,
                         g_rand_int_range (random, 1, 17) / 17.0,
                         g_rand_int_range (random, 1, 17) / 17.0,
                         g_rand_boolean (random) ? 1 : g_rand_int_range (random, 4, 15) / 15.0 };
}

static cairo_t *
make_cairo (void)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGBA128F, SIDE, SIDE);
  cairo_t         *cr = cairo_create (surface);

  cairo_surface_destroy (surface);
  return cr;
}

static void lay_with_cairo (cairo_t *cr, const ChiaroScene *scene, const ChiaroObject *group);

/* With its clip, but not its opacity. */
static cairo_t *
draw_with_cairo (const ChiaroScene *scene, const ChiaroObject *object)
{
  cairo_t *cr = make_cairo ();

  if (object->is_group)
    {
      lay_with_cairo (cr, scene, object);
    }
  else
    {
      const ChiaroShape  *shape = object->shapes->pdata[0];
      const ChiaroAnchor *corners = g_array_index (shape->strokes, ChiaroStroke, 0).anchors;
      ChiaroColor         color = chiaro_object_get_gradient (object)->segments[0].left_color;

      cairo_set_source_rgba (cr, color.r, color.g, color.b, color.a);
      cairo_rectangle (cr, corners[0].point.x, corners[0].point.y,
                       corners[2].point.x - corners[0].point.x,
                       corners[2].point.y - corners[0].point.y);
      cairo_fill (cr);
    }

  if (object->clip)
    {
      cairo_t *clip = draw_with_cairo (scene, object->clip);

      cairo_set_operator (cr, CAIRO_OPERATOR_DEST_IN);
      cairo_set_source_surface (cr, cairo_get_target (clip), 0, 0);
      cairo_paint (cr);
      cairo_destroy (clip);
    }

  return cr;
}

/* Pixman's own masks are wrong for the last four blend modes, so opacity is applied first. */
static void
lay_with_cairo (cairo_t *cr, const ChiaroScene *scene, const ChiaroObject *group)
{
  CHIARO_FOR_OBJECTS (object, scene)
    if (object->group == group && object->compositing.visible)
      {
        cairo_t *own = draw_with_cairo (scene, object);

        cairo_set_operator (own, CAIRO_OPERATOR_DEST_IN);
        cairo_set_source_rgba (own, 0, 0, 0, object->compositing.opacity);
        cairo_paint (own);
        cairo_set_operator (cr, operators[object->compositing.blend_mode]);
        cairo_set_source_surface (cr, cairo_get_target (own), 0, 0);
        cairo_paint (cr);
        cairo_destroy (own);
      }
}

static void
assert_as_cairo (const ChiaroScene *scene)
{
  g_autoptr (Picture) picture = draw (scene);
  cairo_t            *cr = make_cairo ();
  const float        *wanted;

  lay_with_cairo (cr, scene, NULL);
  cairo_surface_flush (cairo_get_target (cr));
  wanted = (const float *) cairo_image_surface_get_data (cairo_get_target (cr));
  for (int i = 0; i < 4 * SIDE * SIDE; i++)
    g_assert_cmpfloat_with_epsilon (picture->pixels[i], wanted[i], 0.25 / 255);
  cairo_destroy (cr);
}

static void
test_blend_modes (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint round = 0; round < 20 * G_N_ELEMENTS (operators); round++)
    {
      g_autoptr (ChiaroScene) scene = chiaro_scene_new (SIDE, SIDE);

      paint_box (first_object (scene), (ChiaroBox) { 0, 0, 10, 10 }, random_color (random));
      add_box (scene, (ChiaroBox) { 5, 5, 15, 15 }, random_color (random))->compositing =
          (ChiaroCompositing) { TRUE, round % 3 ? 1 : 0.6, round % G_N_ELEMENTS (operators),
                                FALSE };
      assert_as_cairo (scene);
    }
}

/* Those that jump at 0 or 1, where two roundings may differ, have only the test above. */
static ChiaroCompositing
random_compositing (GRand *random)
{
  int      mode = g_rand_int_range (random, -8, G_N_ELEMENTS (operators));
  gboolean jumps = mode == CHIARO_BLEND_MODE_COLOR_DODGE || mode == CHIARO_BLEND_MODE_COLOR_BURN ||
                   mode == CHIARO_BLEND_MODE_HUE || mode == CHIARO_BLEND_MODE_SATURATION;

  return (ChiaroCompositing) { g_rand_int_range (random, 0, 6) > 0,
                               g_rand_int_range (random, 2, 6) / 5.0, jumps ? 0 : MAX (mode, 0),
                               FALSE };
}

/* Its clips are all masks: each is a group, or lies above. */
static ChiaroScene *
random_scene (GRand *random)
{
  ChiaroScene *scene = chiaro_scene_new (SIDE, SIDE);
  int          n = g_rand_int_range (random, 3, 12);

  paint_box (first_object (scene), (ChiaroBox) { 1, 1, 12, 14 }, random_color (random));
  for (int i = 1; i < n; i++)
    {
      ChiaroObject *group = chiaro_scene_get_object (scene, g_rand_int_range (random, 0, i)),
                   *object;
      int x = g_rand_int_range (random, -2, 9), y = g_rand_int_range (random, -2, 9);

      group = group->is_group ? group : group->group;
      object = g_rand_int_range (random, 0, 3)
                   ? paint_box (chiaro_scene_add_object (scene, group, 0),
                                (ChiaroBox) { x, y, x + 9, y + 8 }, random_color (random))
                   : chiaro_scene_add_group (scene, group);
      object->compositing = random_compositing (random);
      chiaro_object_set_name (object, (const char *[]) { NULL, "Twin", "Other" }[i % 3]);
    }

  for (int i = 1; i < n; i += g_rand_int_range (random, 1, 4))
    {
      int           k = g_rand_int_range (random, 0, n);
      ChiaroObject *object = chiaro_scene_get_object (scene, i),
                   *clip = chiaro_scene_get_object (scene, k);

      chiaro_object_set_clip (object, k > i || clip->is_group ? clip : NULL);
      if (! chiaro_scene_check (scene, NULL))
        chiaro_object_set_clip (object, NULL);
    }

  return scene;
}

static void
test_random_lists (void)
{
  for (guint32 seed = 0; seed < count_rounds (300); seed++)
    {
      g_autoptr (GRand)       random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = random_scene (random);
      g_autoptr (ChiaroScene) copy = chiaro_scene_copy (scene);
      g_autofree char        *json = chiaro_scene_to_json (copy);
      g_autoptr (ChiaroScene) again = chiaro_scene_from_json (json, -1, NULL);
      g_autoptr (Picture)     before = draw (scene), after = draw (again);

      assert_as_cairo (scene);
      g_assert_cmpmem (before->pixels, sizeof (float[SIDE][SIDE][4]), after->pixels,
                       sizeof (float[SIDE][SIDE][4]));
    }
}

static void
test_clipping_group (void)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_new (SIDE, SIDE);
  ChiaroObject           *base = paint_box (first_object (scene), (ChiaroBox) { 0, 0, 8.5, 16 },
                                            (ChiaroColor) { 1, 0.5, 0, 1 });
  ChiaroObject *cover = add_box (scene, (ChiaroBox) { 0, 0, 16, 8 }, (ChiaroColor) { 0, 0, 1, 1 });
  ChiaroObject *shade =
      add_box (scene, (ChiaroBox) { 0, 12, 16, 16 }, (ChiaroColor) { 0.5, 0.5, 0.5, 1 });
  g_autoptr (Picture) picture = NULL, hidden = NULL;

  chiaro_object_set_clip (cover, base);
  chiaro_object_set_clip (shade, base);
  shade->compositing.blend_mode = CHIARO_BLEND_MODE_MULTIPLY;
  base->compositing.opacity = 0.8;
  picture = draw (scene);

  /* At the edge nothing of the base shows through, and the alpha is the base's own. */
  assert_pixel (picture, 2, 2, (ChiaroColor) { 0, 0, 0.8, 0.8 });
  assert_pixel (picture, 8, 2, (ChiaroColor) { 0, 0, 0.4, 0.4 });
  assert_pixel (picture, 9, 2, (ChiaroColor) { 0 });
  assert_pixel (picture, 8, 10, (ChiaroColor) { 0.4, 0.2, 0, 0.4 });
  assert_pixel (picture, 8, 14, (ChiaroColor) { 0.2, 0.1, 0, 0.4 });

  base->compositing.visible = FALSE;
  hidden = draw (scene);
  assert_pixel (hidden, 8, 2, (ChiaroColor) { 0, 0, 0.5, 0.5 });
  assert_pixel (hidden, 2, 10, (ChiaroColor) { 0 });
}

/* The same box in every mode that fills it, over a translucent base. */
static void
test_a_shared_edge_has_no_fringe (void)
{
  static const ChiaroMode  modes[] = { CHIARO_MODE_CONTOUR, CHIARO_MODE_DIFFUSION_MESH,
                                       CHIARO_MODE_PAINT, CHIARO_MODE_FILL };
  static const ChiaroColor blue = { 0, 0, 1, 1 };
  g_autoptr (ChiaroRamp)   ramp =
      chiaro_ramp_new (&(ChiaroSegment) { 0, 0.5, 1, blue, blue, 0, 0 }, 1, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (modes); i++)
    {
      g_autoptr (ChiaroScene) scene = chiaro_scene_new (SIDE, SIDE);
      ChiaroObject       *base = paint_box (first_object (scene), (ChiaroBox) { 2, 2, 8.25, 14 },
                                            (ChiaroColor) { 1, 1, 0, 0.8 });
      ChiaroObject       *cover = chiaro_scene_add_object (scene, NULL, modes[i]);
      g_autoptr (Picture) picture = NULL, outside = NULL;

      chiaro_object_share_shapes (cover, base);
      chiaro_object_set_clip (cover, base);
      chiaro_object_set_gradient (cover, ramp);
      cover->settings.fill.color = blue;
      picture = draw (scene);
      assert_pixel (picture, 4, 8, (ChiaroColor) { 0, 0, 0.8, 0.8 });
      assert_pixel (picture, 8, 8, (ChiaroColor) { 0, 0, 0.2, 0.2 });

      /* An outward contour has another edge. */
      cover->settings.contour.side = CHIARO_CONTOUR_OUTSIDE;
      outside = draw (scene);
      g_assert_cmpint (pixel (outside, 8, 8)[0] > 0.04, ==, modes[i] == CHIARO_MODE_CONTOUR);
    }
}

static void
test_a_shared_matte_has_no_fringe (void)
{
  g_autoptr (GFile) file =
      g_file_new_for_path (CHIARO_SOURCE_DIR "/tests/releases/0.1.0-final/scenes/mesh-matte.json");
  g_autoptr (ChiaroScene) scene = chiaro_scene_load (file, NULL);
  g_autoptr (Picture)     alone = render_scene (scene), covered = NULL;
  ChiaroObject           *cover = chiaro_scene_add_object (scene, NULL, CHIARO_MODE_FILL);

  chiaro_object_share_shapes (cover, first_object (scene));
  chiaro_object_set_clip (cover, first_object (scene));
  covered = render_scene (scene);
  g_assert_cmpfloat (picture_area (alone), >, 100);
  FOR_PIXELS (x, y, alone->rect)
    assert_pixel (covered, x, y, (ChiaroColor) { .a = pixel (alone, x, y)[3] });
}

static void
test_any_rectangle_and_format (void)
{
  g_autoptr (ChiaroScene)   scene = load_example ();
  g_autoptr (ChiaroSurface) surface = solve (scene);
  ChiaroMatrix              stretch = { 11, 0.1, 0, 0.2, 0, 0 };
  g_autoptr (Picture)       whole =
      render (surface, (ChiaroRect) { -300, 20, 5000, 60 }, &stretch, "R'G'B'A float");
  g_autoptr (Picture) part =
      render (surface, (ChiaroRect) { 3700, 57, 250, 19 }, &stretch, "R'G'B'A float");
  g_autoptr (Picture) linear = render (surface, part->rect, &stretch, "RGBA float");

  g_assert_cmpfloat (picture_area (part), >, 1000);
  FOR_PIXELS (x, y, part->rect)
    {
      float encoded[4];

      g_assert_cmpmem (pixel (whole, x, y), sizeof encoded, pixel (part, x, y), sizeof encoded);
      babl_process (babl_fish ("RGBA float", "R'G'B'A float"), pixel (linear, x, y), encoded, 1);
      g_assert_cmpfloat_with_epsilon (encoded[1], pixel (part, x, y)[1], 1e-3);
    }
}

/* That of an object, in a surface of layers. */
static const ChiaroSurface *
find_surface (const ChiaroSurface *surface, int object)
{
  for (guint i = 0; i < surface->layers->len; i++)
    {
      const ChiaroLayer   *layer = &g_array_index (surface->layers, ChiaroLayer, i);
      const ChiaroSurface *found = layer->surface->layers    ? find_surface (layer->surface, object)
                                   : layer->object == object ? layer->surface
                                                             : NULL;

      if (found)
        return found;
    }

  return NULL;
}

static gconstpointer
find_facets (const ChiaroSurface *surface, int object)
{
  const ChiaroSurface *own = find_surface (surface, object);
  const ChiaroSheet   *sheet = (own->field ? own->field : own)->sheets->pdata[0];

  return sheet->builder ? (gconstpointer) sheet->builder : sheet->facets;
}

static void
test_shared_solving (void)
{
  g_autoptr (ChiaroScene)   scene = scene_from_json (LIST (
      "{'name': 'A', " SQUARE "}, {'shapes': 'A', 'contour': {'reverse': true, 'profile': 'cove'}},"
        "{'shapes': 1, 'mode': 'shading-curves'},"
        "{'shapes': 1, 'mode': 'shading-curves', 'shading-curves': {'height': -40}},"
        "{'shapes': [{'path': 'M0 0H9V8H0Z'}]}"));
  g_autoptr (ChiaroSurface) surface = solve (scene);

  g_assert_true (find_facets (surface, 0) == find_facets (surface, 1));
  g_assert_true (find_facets (surface, 2) == find_facets (surface, 3));
  g_assert_true (find_facets (surface, 0) != find_facets (surface, 4));
}

static ChiaroSurface *
solve_to_the_end (ChiaroSolver *solver, const ChiaroScene *scene)
{
  ChiaroSurface *surface = chiaro_solver_start (solver, scene, 1, NULL, NULL);

  while (! chiaro_solver_is_finished (solver))
    {
      chiaro_surface_unref (surface);
      surface = chiaro_solver_refine (solver, NULL, NULL);
    }

  return surface;
}

static void
test_editing_solves_no_other (void)
{
  g_autoptr (ChiaroScene)   scene = load_example ();
  g_autoptr (ChiaroSolver)  solver = chiaro_solver_new ();
  g_autoptr (ChiaroSurface) before = solve_to_the_end (solver, scene);
  g_autoptr (GCancellable)  canceled = g_cancellable_new ();
  ChiaroObject             *shading = chiaro_scene_get_object (scene, 1),
               *rim = chiaro_scene_get_object (scene, 2);

  g_cancellable_cancel (canceled);
  for (int edit = 0; edit < 4; edit++)
    {
      g_autoptr (ChiaroSurface) after = NULL, fresh = NULL;
      g_autoptr (Picture)       picture = NULL, wanted = NULL;

      shading->settings.shading.gap += edit == 0;
      rim->settings.contour.reverse ^= edit == 1;
      rim->compositing.opacity -= 0.1 * (edit == 2);
      if (edit == 3)
        chiaro_shape_set_color (first_shape (scene), 1, &(ChiaroColor) { 0, 0, 1, 1 });

      /* An edit that is cut short loses nothing. */
      if (edit == 0)
        g_assert_null (chiaro_solver_start (solver, scene, 1,
                                            &(ChiaroMonitor) { .cancellable = canceled }, NULL));
      after = solve_to_the_end (solver, scene);
      g_assert_cmpint (find_surface (before, 0) != find_surface (after, 0), ==, edit == 3);
      g_assert_cmpint (find_surface (before, 1) != find_surface (after, 1), ==, edit == 0);
      g_assert_true (find_facets (before, 2) == find_facets (after, 2));

      fresh = solve (scene);
      picture = render (after, (ChiaroRect) { 200, 150, 100, 20 }, NULL, PREMULTIPLIED);
      wanted = render (fresh, picture->rect, NULL, PREMULTIPLIED);
      g_assert_cmpfloat (picture_difference (picture, wanted), ==, 0);
      chiaro_surface_unref (before);
      before = g_steal_pointer (&after);
    }
}

static void
test_versions (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_json (LIST ("{" SQUARE "}"));
  g_autoptr (ChiaroScene) grouped =
      scene_from_json (LIST ("{'objects': [{'mode': 'blend', " SQUARE "}]}, {'shapes': 2}"));
  g_autofree char *plain = chiaro_scene_to_json (scene), *named = NULL;

  g_assert_nonnull (strstr (plain, "\"version\" : 1,"));
  g_assert_null (strstr (plain, "objects"));
  chiaro_object_set_name (first_object (scene), "A");
  named = chiaro_scene_to_json (scene);
  g_assert_nonnull (strstr (named, "\"version\" : 2,"));

  /* The functions for one object address the first that is not a group. */
  g_assert_true (chiaro_scene_get_settings (grouped)->mode == CHIARO_MODE_BLEND);
  g_assert_cmpint (chiaro_scene_get_settings (grouped)->width, ==, SIDE);
  chiaro_scene_add_shape (grouped, chiaro_shape_new (CHIARO_FILL_NONZERO));
  g_assert_cmpuint (chiaro_scene_get_object (grouped, 2)->shapes->len, ==, 2);
}

static void
test_bad_lists (void)
{
  static const char *const cases[][2] = {
    { LIST ("{'name': 'Sky', 'mode': 'cloud', 'cloud': {}, " SQUARE "}"),
      "“Sky”: mode is “cloud”" },
    { LIST ("{" SQUARE "}, {'objects': [{'opacity': 2, " SQUARE "}]}"), "Object 3: opacity is 2" },
    { LIST ("{'mode': 'cloud', " SQUARE "}"), "Object 1: mode" },
    { LIST ("{'name': 'A', 'blend-mode': 'add', " SQUARE "}"), "“A”: blend-mode is “add”" },
    { LIST ("{'name': 'A', 'shapes': [{'path': 'M0 0X'}]}"), "“A”: shapes[0].path" },
    { LIST ("{'name': 'A'}"), "“A”: The key “shapes” is missing" },
    { LIST ("{" SQUARE "}, 7"), "Object 2: " },
    { LIST ("{'name': 'A', 'clip': 'A', " SQUARE "}"), "“A”: Its clip leads in a circle" },
    { LIST ("{'name': 'A', 'clip': 2, " SQUARE "}, {'name': 'B', 'clip': 1, 'shapes': 1}"),
      "“B”: Its clip leads in a circle" },
    { LIST ("{'name': 'G', 'objects': [{'name': 'A', 'clip': 'G', " SQUARE "}]}"),
      "“A”: Its clip leads in a circle" },
    { LIST ("{'name': 'A', 'clip': 'B', " SQUARE "}"), "“A”: clip is “B”, but no object" },
    { LIST ("{'name': 'A', 'clip': 2, " SQUARE "}"), "“A”: clip is 2, but must be from 1 to 1" },
    { LIST ("{'name': 'A', 'clip': true, " SQUARE "}"), "“A”: clip must be the name or number" },
    { LIST ("{'name': 'A', " SQUARE "}, {'name': 'A', 'shapes': 'A'}"), "several objects" },
    { LIST ("{'name': 'A', 'shapes': 2}, {'shapes': 1}"),
      "“A”: shapes must name an object that has" },
    { LIST ("{'objects': []}, {'shapes': 1}"), "Object 2: shapes must name" },
    { LIST ("{'name': 'G', 'mode': 'blend', 'objects': []}"), "“G”: The key “mode” is unknown" },
    { LIST ("{'objects': []}"), "at least one" },
    { LIST (""), "at least one" },
    { "{'version': 1, 'width': 1, 'height': 1, 'objects': []}", "\"version\": 2" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_scene_is_refused (cases[i][0], cases[i][1]);
}

static char *
nest (int depth)
{
  g_autoptr (GString) text = g_string_new ("{'name': 'Core', " SQUARE "}");

  for (int i = depth; i > 0; i--)
    {
      g_autofree char *head = g_strdup_printf ("{'name': 'G%d', 'objects': [", i);

      g_string_append (g_string_prepend (text, head), "]}");
    }

  return g_strdup_printf (LIST ("%s"), text->str);
}

static void
test_limits (void)
{
  g_autofree char *deepest = nest (CHIARO_MAX_NESTING), *deeper = nest (CHIARO_MAX_NESTING + 1),
                  *far = nest (400);
  g_autoptr (ChiaroScene) scene = scene_from_json ("%s", deepest),
                          chain = scene_from_json (LIST ("{" SQUARE "}"));
  g_autoptr (Picture) picture = draw (scene);
  g_autoptr (GError)  error = NULL;

  g_assert_cmpfloat_with_epsilon (picture_area (picture), 81, 1e-3);
  assert_scene_is_refused (deeper, "“Core”: Groups and clips are nested more than 32 deep");
  assert_scene_is_refused (far, "“G34”: Groups and clips are nested more than 32 deep");

  for (int i = 0; i < CHIARO_MAX_OBJECTS; i++)
    {
      chiaro_object_set_clip (chiaro_scene_add_object (chain, NULL, 0),
                              chiaro_scene_get_object (chain, i));
      if (i == CHIARO_MAX_NESTING || i == CHIARO_MAX_OBJECTS - 1)
        {
          g_assert_null (chiaro_scene_solve (chain, 1, NULL, &error));
          g_assert_error (error, CHIARO_ERROR, CHIARO_ERROR_LIMIT);
          g_assert_nonnull (
              strstr (error->message, i == CHIARO_MAX_NESTING ? "nested" : "10000 objects"));
          g_clear_error (&error);
        }
    }
}

/* Drawn anew for each use, the first group would be drawn 8^15 times. */
static void
test_masks_are_drawn_once (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_json (LIST ("{'visible': false, " SQUARE "}"));
  ChiaroObject           *last = first_object (scene);
  g_autoptr (Picture)     picture = NULL;

  for (int level = 0; level < 15; level++)
    {
      ChiaroObject *group = chiaro_scene_add_group (scene, NULL);

      for (int i = 0; i < 8; i++)
        {
          ChiaroObject *object = chiaro_scene_add_object (scene, group, 0);

          chiaro_object_share_shapes (object, first_object (scene));
          chiaro_object_set_clip (object, last);
        }
      last = group;
    }

  picture = draw (scene);
  g_assert_cmpfloat_with_epsilon (picture_area (picture), 81, 1e-3);
}

static void
test_objects_that_show_nothing (void)
{
  g_autoptr (ChiaroScene)   scene = scene_from_json (LIST (
      "{" SQUARE "}, {'name': 'Blank', 'shapes': []}, {'name': 'Photo', 'visible': false, 'mode': "
        "'diffusion-mesh', 'shapes': [{'path': 'M0 0H9V9Z', 'texture': 'photo.png'}]}"));
  g_autoptr (ChiaroSurface) surface = chiaro_scene_solve (scene, 1, NULL, NULL);
  g_autoptr (GError)        missing = NULL, hidden = NULL;

  g_assert_true (g_str_has_prefix (chiaro_surface_get_warning (surface), "The object “Blank”: "));

  chiaro_scene_get_object (scene, 2)->compositing.visible = TRUE;
  g_assert_null (chiaro_scene_solve (scene, 1, NULL, &missing));
  g_assert_nonnull (strstr (missing->message, "“Photo”: The picture “photo.png”"));

  CHIARO_FOR_OBJECTS (object, scene)
    object->compositing.visible = FALSE;
  g_assert_null (chiaro_scene_solve (scene, 1, NULL, &hidden));
  g_assert_error (hidden, CHIARO_ERROR, CHIARO_ERROR_EMPTY);
}

static void
test_anchors_carry_only_their_values (void)
{
  g_autoptr (ChiaroScene) scene = load_example ();
  const ChiaroShape      *mesh = first_shape (scene),
                    *curves = chiaro_scene_get_object (scene, 1)->shapes->pdata[0];

  g_assert_cmpuint (sizeof (ChiaroNode), <=, 8);
  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    {
      g_assert_cmpint (mesh->values[kind] != NULL, ==, kind == CHIARO_VALUE_COLOR);
      g_assert_cmpint (curves->values[kind] != NULL, ==,
                       kind == CHIARO_VALUE_OF_MODE + CHIARO_MODE_SHADING_CURVES);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/objects/blend-modes", test_blend_modes);
  g_test_add_func ("/objects/random-lists", test_random_lists);
  g_test_add_func ("/objects/clipping-group", test_clipping_group);
  g_test_add_func ("/objects/a-shared-edge-has-no-fringe", test_a_shared_edge_has_no_fringe);
  g_test_add_func ("/objects/a-shared-matte-has-no-fringe", test_a_shared_matte_has_no_fringe);
  g_test_add_func ("/objects/any-rectangle-and-format", test_any_rectangle_and_format);
  g_test_add_func ("/objects/shared-solving", test_shared_solving);
  g_test_add_func ("/objects/editing-solves-no-other", test_editing_solves_no_other);
  g_test_add_func ("/objects/versions", test_versions);
  g_test_add_func ("/objects/bad-lists", test_bad_lists);
  g_test_add_func ("/objects/limits", test_limits);
  g_test_add_func ("/objects/masks-are-drawn-once", test_masks_are_drawn_once);
  g_test_add_func ("/objects/objects-that-show-nothing", test_objects_that_show_nothing);
  g_test_add_func ("/objects/anchors-carry-only-their-values",
                   test_anchors_carry_only_their_values);

  return g_test_run ();
}
