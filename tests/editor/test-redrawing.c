/* After any edit of a list, the preview shows exactly what a new solver and a whole rendering give,
 * and it has solved and rendered no more than it had to. */
#include "drawing.h"
#include "edit/anchors.h"
#include "edit/transform.h"
#include "modes/paint/fit.h"
#include "modes/shading/curves.h"
#include "ui/canvas/preview.h"

#define WIDTH  240
#define HEIGHT 180

typedef struct
{
  guint            serial;
  gboolean         is_done;
  cairo_surface_t *picture; /* NULL after an error */
  ChiaroSurface   *surface;
} Shown;

static void
receive (ChiaroNews *news, gpointer data)
{
  Shown *shown = data;

  if (news->serial != shown->serial || ! (news->is_final || news->error))
    return;

  cairo_surface_destroy (shown->picture);
  chiaro_surface_unref (shown->surface);
  *shown = (Shown) { news->serial, TRUE, g_steal_pointer (&news->picture),
                     g_steal_pointer (&news->surface) };
}

static ChiaroScene *
make_drawing (int n, GRand *random)
{
  g_autofree char *objects = describe_drawing (n, (ChiaroRect) { 0, 0, WIDTH, HEIGHT }, 24, random);
  g_autofree char *top = describe_blob (CHIARO_MODE_FILL, (ChiaroPoint) { 40, 50 }, 10, random);

  return scene_from_json ("{'version': 2, 'width': %d, 'height': %d, 'objects': [%s {%s}]}", WIDTH,
                          HEIGHT, objects, top);
}

static ChiaroFrame
make_frame (double scale, GRand *random)
{
  ChiaroFrame frame = { .view = { scale, { 13, -7, WIDTH, HEIGHT } },
                        .backdrop = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT),
                        .format = babl_format ("R'G'B'A u8") };

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    ((guint32 *) cairo_image_surface_get_data (frame.backdrop))[i] =
        g_rand_int (random) | 255u << 24;

  return frame;
}

static void
assert_whole (cairo_surface_t *picture, const ChiaroFrame *frame, ChiaroSurface *surface)
{
  cairo_surface_t *whole = chiaro_frame_render (frame, surface, 0, NULL, NULL);

  g_assert_cmpmem (cairo_image_surface_get_data (picture), 4 * WIDTH * HEIGHT,
                   cairo_image_surface_get_data (whole), 4 * WIDTH * HEIGHT);
  cairo_surface_destroy (whole);
}

static ChiaroSurface *
finish (ChiaroSolver *solver, const ChiaroScene *scene, double detail)
{
  ChiaroSurface *surface = chiaro_solver_start (solver, scene, detail, NULL, NULL);

  while (surface && ! chiaro_solver_is_finished (solver))
    {
      chiaro_surface_unref (surface);
      surface = chiaro_solver_refine (solver, NULL, NULL);
    }

  return surface;
}

static ChiaroObject *
choose (const ChiaroScene *scene, GRand *random)
{
  return scene->objects->pdata[g_rand_int_range (random, 0, (int) scene->objects->len)];
}

/* Moves an object that is no group to just above another. */
static void
reorder (ChiaroScene *scene, ChiaroObject *object, ChiaroObject *other)
{
  guint from = 0, to = 0;

  if (object == other)
    return;

  g_ptr_array_find (scene->objects, object, &from);
  g_ptr_array_steal_index (scene->objects, from);
  g_ptr_array_find (scene->objects, other, &to);
  g_ptr_array_insert (scene->objects, (int) to + 1, object);
  object->group = other->is_group ? other : other->group;
}

static void
recolor (ChiaroObject *object, ChiaroColor color)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_ramp_new (
      &(ChiaroSegment) {
          .middle = 0.5, .right = 1, .left_color = color, .right_color = { .a = 1 } },
      1, NULL);

  if (object->settings.mode == CHIARO_MODE_FILL)
    object->settings.fill.color = color;
  else if (object->settings.mode == CHIARO_MODE_STYLE)
    chiaro_style_recolor ((ChiaroStyle *) chiaro_object_get_style (object), color);
  else if (object->settings.mode == CHIARO_MODE_SHADING_CURVES)
    g_array_index ((GArray *) object->data[CHIARO_MODE_SHADING_CURVES], ChiaroSeed, 0).color =
        color;
  else if (object->settings.mode == CHIARO_MODE_DIFFUSION_MESH)
    chiaro_shape_set_color (object->shapes->pdata[0], 1, &color);
  else if (object->settings.mode == CHIARO_MODE_PAINT && color.r < 0.5)
    chiaro_object_edit_geometry (object)->transform.x0 += 5;
  else
    chiaro_object_set_gradient (object, ramp);
}

static void
edit_at_random (ChiaroScene *scene, GRand *random)
{
  ChiaroObject *object = choose (scene, random), *other = choose (scene, random);
  ChiaroPoint by = { g_rand_double_range (random, -20, 20), g_rand_double_range (random, -20, 20) };
  int         kind = g_rand_int_range (random, 0, object->is_group ? 4 : 12);

  if (kind == 0)
    object->compositing.visible ^= TRUE;
  else if (kind == 1)
    object->compositing.opacity = g_rand_double (random);
  else if (kind == 2)
    object->compositing.blend_mode = g_rand_int_range (random, 0, CHIARO_BLEND_MODE_LUMINOSITY + 1);
  else if (kind == 3)
    object->clip = object->clip ? NULL : other;
  else if (kind == 4 || kind == 5)
    reorder (scene, object, other);
  else if (kind == 6)
    chiaro_shape_transform (object->shapes->pdata[0], chiaro_matrix_translation (by));
  else if (kind == 7 || kind == 8)
    recolor (object, (ChiaroColor) { g_rand_double (random), g_rand_double (random), 0.5, 1 });
  else if (kind == 9)
    object->settings.dither ^= TRUE;
  else if (kind == 10)
    {
      g_autoptr (GPtrArray) shapes = chiaro_shapes_copy (object->shapes);
      ChiaroObject         *twin =
          chiaro_object_copy_with (object, by.x > 0 ? shapes : object->shapes, object->textures);

      twin->clip = object;
      g_ptr_array_add (scene->objects, twin);
      reorder (scene, twin, object);
    }
  else if (scene->objects->len > 20)
    {
      CHIARO_FOR_OBJECTS (clipped, scene)
        clipped->clip = clipped->clip == object ? NULL : clipped->clip;
      g_ptr_array_remove (scene->objects, object);
    }
}

/* Some scenes are overtaken by the next, and some have clips in a circle, which are taken back. */
static void
test_random_edits (void)
{
  for (guint32 round = 0; round < count_rounds (4); round++)
    {
      g_autoptr (GRand)       random = g_rand_new_with_seed (round);
      g_autoptr (ChiaroScene) scene = make_drawing (24, random);
      ChiaroFrame             frame = make_frame (round % 2 ? 1.37 : 1, random);
      Shown                   shown = { 0 };
      ChiaroPreview          *preview = chiaro_preview_new (receive, &shown);

      chiaro_preview_set_frame (preview, &frame);
      for (int step = 0; step < 80; step++)
        {
          g_autoptr (ChiaroScene) before = chiaro_scene_copy (scene);

          for (int n = step % 5 ? 1 : 3; n > 0; n--)
            {
              edit_at_random (scene, random);
              if (n == 1 || step % 2)
                chiaro_preview_set_scene (preview, scene, 0, ++shown.serial);
            }
          for (shown.is_done = FALSE; ! shown.is_done;)
            g_main_context_iteration (NULL, TRUE);

          if (shown.picture)
            assert_whole (shown.picture, &frame, shown.surface);
          if (step % 10 == 9 || ! shown.picture)
            {
              g_autoptr (ChiaroSolver)  solver = chiaro_solver_new ();
              g_autoptr (ChiaroSurface) anew = finish (solver, scene, ceil (frame.view.scale));

              g_assert_true (! anew == ! shown.picture);
              if (anew)
                assert_whole (shown.picture, &frame, anew);
            }
          if (! shown.picture)
            {
              chiaro_scene_free (scene);
              scene = g_steal_pointer (&before);
            }
        }

      chiaro_preview_free (preview);
      cairo_surface_destroy (shown.picture);
      cairo_surface_destroy (frame.backdrop);
      chiaro_surface_unref (shown.surface);
    }
}

/* A coarse picture leaves no trace, even where the next edit is elsewhere. Halfway, the large
 * object becomes a mere clip. */
static void
test_coarse_pictures (void)
{
  g_autoptr (GRand)        random = g_rand_new_with_seed (1);
  g_autoptr (ChiaroScene)  scene = make_drawing (14, random);
  g_autoptr (ChiaroSolver) solver = chiaro_solver_new ();
  ChiaroFrame              frame = make_frame (1, random);
  ChiaroFrameCache         cache = { 0 };
  ChiaroObject            *large = scene->objects->pdata[14];

  frame.black = make_frame (1, random).backdrop;
  frame.white = make_frame (1, random).backdrop;
  chiaro_shape_transform (large->shapes->pdata[0], (ChiaroMatrix) { 12, 0, 0, 12, -350, -520 });
  for (int step = 0; step < 12; step++)
    {
      g_autoptr (ChiaroSurface) surface = NULL;
      cairo_surface_t          *picture;

      if (step == 6)
        {
          large->compositing.visible = FALSE;
          for (int i = 10; i < 14; i++)
            chiaro_scene_get_object (scene, i)->clip = large;
        }
      recolor (step % 2 ? large : first_object (scene),
               (ChiaroColor) { step / 12.0, 0, 0, 1 - step / 24.0 });
      surface = finish (solver, scene, 1);
      picture = chiaro_frame_render_list (&frame, surface, &cache, step % 3, NULL, NULL);
      if (step % 3 == 0)
        assert_whole (picture, &frame, surface);
      cairo_surface_destroy (picture);
    }

  chiaro_frame_cache_clear (&cache);
  cairo_surface_destroy (frame.backdrop);
  cairo_surface_destroy (frame.black);
  cairo_surface_destroy (frame.white);
}

/* The longer side of what has to be rendered again. */
static int
measure_change (ChiaroSolver *solver, const ChiaroScene *scene, ChiaroRenderer **last)
{
  g_autoptr (ChiaroSurface)  surface = finish (solver, scene, 1);
  g_autoptr (ChiaroRenderer) old = *last;
  ChiaroRenderOptions        options;
  ChiaroRect                 change;

  chiaro_render_options_init (&options);
  *last = chiaro_renderer_new_for_view (surface, &options, (ChiaroRect) { 0, 0, WIDTH, HEIGHT },
                                        old, 0, &change, NULL);

  return MAX (change.width, change.height);
}

/* The edited object is 17 px wide, and its box has a margin. */
static void
test_little_is_redone (void)
{
  g_autoptr (GRand)          random = g_rand_new_with_seed (2);
  g_autoptr (ChiaroScene)    scene = make_drawing (40, random);
  g_autoptr (ChiaroSolver)   solver = chiaro_solver_new ();
  g_autoptr (ChiaroRenderer) last = NULL;
  ChiaroObject              *small = scene->objects->pdata[40];

  g_assert_cmpint (measure_change (solver, scene, &last), ==, WIDTH);
  g_assert_cmpint (measure_change (solver, scene, &last), ==, 0);
  recolor (small, (ChiaroColor) { 1, 0, 0, 1 });
  g_assert_cmpint (measure_change (solver, scene, &last), ==, 19);
  reorder (scene, small, scene->objects->pdata[9]);
  g_assert_cmpint (measure_change (solver, scene, &last), ==, 19);
  reorder (scene, small, scene->objects->pdata[30]);
  g_assert_cmpint (measure_change (solver, scene, &last), ==, 19);
  small->compositing.visible = FALSE;
  g_assert_cmpint (measure_change (solver, scene, &last), ==, 19);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/redrawing/little-is-redone", test_little_is_redone);
  g_test_add_func ("/redrawing/coarse-pictures", test_coarse_pictures);
  g_test_add_func ("/redrawing/random-edits", test_random_edits);

  return g_test_run ();
}
