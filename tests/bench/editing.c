/* Times an edit of one object in a drawing of many, through the document, its tools and the
 * preview: from the pointer's move, or the new color, to the picture's arrival. Only GTK and the
 * plug-in's host are left out. The arguments, if any, are the numbers of objects to try. */
#include <time.h>

#include "../editor/config.h"
#include "../editor/drawing.h"
#include "timing.h"
#include "ui/canvas/preview.h"
#include "ui/tools/selection.h"

#define WIDTH  1000
#define HEIGHT 700
#define RUNS   11

/* In px: of the edited object, and of the largest of the others. */
#define SMALL  40
#define LARGE  320
#define OTHERS 70

static const ChiaroPoint center = { 500, 350 };

static struct
{
  ChiaroDocument *document;
  ChiaroPreview  *preview;
  gint64          first; /* when the first picture came, or 0 */
  clock_t         first_clock;
  gboolean        is_final, is_analyzed;
} watch;

/* The host */

static ChiaroObject *
compose (ChiaroHost *host, const ChiaroObject *draft, GError **error)
{
  g_autoptr (ChiaroObject) object = chiaro_object_copy (draft);
  ChiaroArguments          arguments = { .is_from_user = TRUE, .is_hand_drawn = TRUE };

  return chiaro_config_read_object (watch.document->config, arguments, object, error)
             ? g_steal_pointer (&object)
             : NULL;
}

/* The drawing names no pictures. */
static gboolean
supply (ChiaroHost *host, ChiaroScene *scene, GError **error)
{
  return chiaro_scene_supply (scene, CHIARO_IDENTITY, NULL, NULL, error);
}

static GObject *config;

static void
decompose (ChiaroHost *host, ChiaroObject *object)
{
  chiaro_config_write_object (config, TRUE, object);
}

static gboolean
read_gradient (ChiaroHost *host, ChiaroObject *draft, GError **error)
{
  return TRUE;
}

static ChiaroHost host = { .width = WIDTH,
                           .height = HEIGHT,
                           .layer_name = "Drawing",
                           .read_gradient = read_gradient,
                           .compose = compose,
                           .supply = supply,
                           .decompose = decompose };

/* The preview */

static void
receive (ChiaroNews *news, gpointer unused)
{
  g_assert_no_error (news->error);
  if (news->serial != watch.document->serial)
    return;

  if (news->picture && ! watch.first)
    {
      watch.first = g_get_monotonic_time ();
      watch.first_clock = clock ();
    }
  watch.is_final |= news->is_final;
  watch.is_analyzed |= news->analysis != NULL;
  chiaro_document_take_results (watch.document, news->serial, g_steal_pointer (&news->part),
                                g_steal_pointer (&news->analysis));
}

static void
on_composed (ChiaroDocument *document)
{
  g_assert_no_error (document->error);
  watch.first = watch.is_final = watch.is_analyzed = 0;
  chiaro_preview_set_scene (watch.preview, document->scene, document->chosen, document->serial);
}

static void
settle (void)
{
  while (watch.document->idle || ! watch.is_final || ! watch.is_analyzed)
    g_main_context_iteration (NULL, TRUE);
}

/* The objects to be edited lie at the bottom, in the middle and on top: a small and a large mesh,
 * and a small and a large patch paint. All but one are hidden. */
static ChiaroScene *
make_drawing (int n_objects)
{
  g_autoptr (GRand)   random = g_rand_new_with_seed (19);
  g_autoptr (GString) objects = g_string_new (NULL);

  for (int level = 0; level < 3; level++)
    {
      g_autofree char *others =
          describe_drawing (level < 2 ? (n_objects - level) / 2 : 0,
                            (ChiaroRect) { 0, 0, WIDTH, HEIGHT }, OTHERS, random);

      for (int i = 0; i < 4; i++)
        {
          g_autofree char *path = make_blob (center, i % 2 ? LARGE : SMALL, random);

          g_string_append_printf (
              objects, "{'name': '%s %s %s', 'visible': false, 'shapes': [{'path': '%s'%s}, ",
              i % 2 ? "large" : "small", i / 2 ? "patch paint" : "mesh",
              (const char *[]) { "at the bottom", "in the middle", "on top" }[level], path,
              i / 2 ? "}], 'mode': 'paint', 'paint': {'kind': 'coons', 'bicubic': true, "
                      "'fit-outline': true}"
                    : ", 'colors': ['red', 'gold', 'white', 'navy']}], 'mode': 'diffusion-mesh'");
        }
      g_string_append (objects, others);
    }

  return scene_from_json ("{'version': 2, 'width': %d, 'height': %d, 'objects': [%s]}", WIDTH,
                          HEIGHT, g_string_truncate (objects, objects->len - 2)->str);
}

static void
pan_to (int x)
{
  ChiaroFrame frame = { .view = { 1, { x, 0, WIDTH, HEIGHT } },
                        .backdrop = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT),
                        .format = babl_format ("R'G'B'A u8") };

  memset (cairo_image_surface_get_data (frame.backdrop), 255, (gsize) 4 * WIDTH * HEIGHT);
  watch.first = watch.is_final = 0;
  chiaro_preview_set_frame (watch.preview, &frame);
  cairo_surface_destroy (frame.backdrop);
  settle ();
}

static void
open_drawing (int n_objects)
{
  g_autoptr (ChiaroScene) scene = make_drawing (n_objects);
  g_autoptr (GPtrArray)   scenes = g_ptr_array_new ();

  g_ptr_array_add (scenes, scene);
  config = config_new ();
  watch.document = chiaro_document_new (config, &host, scenes);
  watch.preview = chiaro_preview_new (receive, NULL);
  g_signal_connect (watch.document, "composed", G_CALLBACK (on_composed), NULL);
  pan_to (0);
}

/* Edits */

/* In ms, to the first picture: medians by the clock and of all threads' processor time, and the
 * slowest round by the clock. */
typedef struct
{
  double time, work, slowest;
} Timing;

static void
set_visible (gboolean is_visible)
{
  chiaro_document_set_compositing (watch.document,
                                   (ChiaroCompositing) { .visible = is_visible, .opacity = 1 });
  settle ();
}

/* Drags the first node, or colors it. */
static Timing
time_edit (gboolean is_color)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (watch.document);
  ChiaroPoint               node = handles->at[0].point;
  double                    times[RUNS], work[RUNS];
  ChiaroGesture             gesture = { 0 };
  Timing                    timing;

  chiaro_gesture_hover (&gesture, watch.document, node, 1);
  chiaro_gesture_press (&gesture, (ChiaroInput) { 0 });
  if (is_color)
    chiaro_gesture_release (&gesture);

  for (int round = 0; round < RUNS; round++)
    {
      gint64  start = g_get_monotonic_time ();
      clock_t start_clock = clock ();

      if (is_color)
        chiaro_tools_set_color (watch.document, (ChiaroColor) { 0.9, 0.05 * round, 0.3, 1 },
                                CHIARO_PARTS_ALL);
      else
        chiaro_gesture_drag (&gesture, (ChiaroPoint) { node.x + 5 + round, node.y });
      g_assert_cmpuint (watch.document->idle, !=, 0);
      settle ();
      times[round] = (double) (watch.first - start) / 1000;
      work[round] = 1000.0 * (double) (watch.first_clock - start_clock) / CLOCKS_PER_SEC;
    }
  chiaro_gesture_release (&gesture);

  timing = (Timing) { median (times, RUNS), median (work, RUNS), 0 };
  timing.slowest = times[RUNS - 1];
  return timing;
}

/* Renders all of it again. */
static void
time_pan (int n_objects)
{
  gint64 start = g_get_monotonic_time ();

  pan_to (10);
  g_print ("%d objects, a pan: first picture in %.1f ms, and the sharp one in %.1f ms\n", n_objects,
           (double) (watch.first - start) / 1000,
           (double) (g_get_monotonic_time () - start) / 1000);
}

static void
time_drawing (int n_objects)
{
  Timing least[2] = { { .time = INFINITY }, { .time = INFINITY } }, most[2] = { 0 };

  open_drawing (n_objects);
  for (int i = 0; i < chiaro_scene_count_objects (watch.document->scene); i++)
    {
      const ChiaroObject *object = chiaro_scene_get_object (watch.document->scene, i);

      if (object->compositing.visible)
        continue;

      g_print ("%d objects, a %s:", n_objects, object->name);
      chiaro_document_choose (watch.document, i);
      set_visible (TRUE);
      for (int k = 0; k < 2; k++)
        {
          Timing timing = time_edit (k);

          g_print (" %s %.1f ms (slowest %.1f, processor %.1f)%s", k ? "a color" : "a node",
                   timing.time, timing.slowest, timing.work, k ? "\n" : ",");
          least[k] = timing.time < least[k].time ? timing : least[k];
          most[k] = timing.time > most[k].time ? timing : most[k];
        }
      set_visible (FALSE);
    }
  time_pan (n_objects);
  g_print ("%d objects at %d x %d: a node in %.1f to %.1f ms (target: 33), and a color in %.1f to "
           "%.1f ms (target: 16)\n\n",
           n_objects, WIDTH, HEIGHT, least[0].time, most[0].time, least[1].time, most[1].time);

  chiaro_preview_free (watch.preview);
  g_object_unref (watch.document);
  g_object_unref (config);
}

int
main (int argc, char **argv)
{
  babl_init ();
  for (int i = 1; i < argc; i++)
    time_drawing ((int) g_ascii_strtoll (argv[i], NULL, 10));
  for (int n_objects = 2; argc == 1 && n_objects <= 2000; n_objects *= 10)
    time_drawing (n_objects);

  return 0;
}
