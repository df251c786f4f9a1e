#include "editor.h"

#include <json-glib/json-glib.h>

#include "ui/canvas/preview.h"

#define WIDTH  400
#define HEIGHT 300

ChiaroDocument *document;
ChiaroInput     held;
char           *kept_work;

static GObject *config;

static struct
{
  const char      *source;
  char            *clipboard;
  ChiaroPreview   *preview;
  cairo_surface_t *picture;
  guint            analyzed; /* the serial of the last analysis, which may have been NULL */
  guint            finished; /* the serial of the last final picture, or error */
} editor;

/* The host */

static ChiaroObject *
start_draft (ChiaroHost *host, const ChiaroObject *model, GError **error)
{
  g_autoptr (ChiaroObject) draft = chiaro_object_new (WIDTH, HEIGHT);
  const char              *path = editor.source ? editor.source : SQUARE;
  g_autoptr (ChiaroScene)  source = NULL;

  if (! model && ! *path && ! chiaro_fail (error, CHIARO_ERROR_EMPTY, "No source"))
    return NULL;

  chiaro_object_get_settings (draft)->mode = chiaro_config_get_mode (config);
  if (! model || (*path && chiaro_object_count_anchors (model) > 0))
    {
      source = scene_from_path (path);
      chiaro_object_add_shape (draft, chiaro_shape_copy (first_shape (source)));
    }

  return chiaro_config_start_draft (config, draft, error) ? g_steal_pointer (&draft) : NULL;
}

static gboolean
read_gradient (ChiaroHost *host, ChiaroObject *draft, GError **error)
{
  const char *preset = chiaro_config_get_preset (config, chiaro_object_get_settings (draft)->mode);

  return ! preset || chiaro_object_apply_preset (draft, preset, error);
}

static ChiaroColor
sample_photo (ChiaroPoint point, gpointer unused)
{
  return (ChiaroColor) { point.x < 320, 0, point.x >= 320, 1 };
}

static ChiaroObject *
compose (ChiaroHost *host, const ChiaroObject *draft, GError **error)
{
  g_autoptr (ChiaroObject) object = chiaro_object_copy (draft);
  ChiaroMode               mode = chiaro_object_get_settings (object)->mode;
  ChiaroArguments          arguments = { .is_from_user = TRUE, .is_hand_drawn = TRUE };

  if (! chiaro_config_read_object (config, arguments, object, error) ||
      (chiaro_config_has (config, mode, CHIARO_PARAMETER_SAMPLES_ANCHORS) &&
       ! chiaro_object_sample (object, sample_photo, NULL, error)))
    return NULL;

  return g_steal_pointer (&object);
}

static gboolean
read_reference (ChiaroHost *host, ChiaroBox box, ChiaroPlacedImage *picture, GError **error)
{
  guint8 *pixels = g_malloc0_n ((gsize) WIDTH * HEIGHT, 4);

  for (gsize i = 0; i < (gsize) WIDTH * HEIGHT; i++)
    pixels[4 * i + (i % WIDTH < 320 ? 0 : 2)] = pixels[4 * i + 3] = 255;
  *picture = (ChiaroPlacedImage) { chiaro_image_new_take (WIDTH, HEIGHT, babl_format ("R'G'B'A u8"),
                                                          pixels),
                                   { 0, 0, WIDTH, HEIGHT } };
  return TRUE;
}

static gboolean
supply (ChiaroHost *host, ChiaroScene *scene, GError **error)
{
  return TRUE;
}

static void
decompose (ChiaroHost *host, ChiaroObject *object)
{
  chiaro_config_write_object (config, TRUE, object);
}

static ChiaroScene *
load_scene (ChiaroHost *host, GFile *file, GError **error)
{
  return chiaro_scene_load (file, error);
}

static void
keep_work (ChiaroHost *host, const ChiaroScene *scene)
{
  g_free (kept_work);
  kept_work = scene ? chiaro_scene_to_json (scene) : NULL;
}

static void
set_clipboard (ChiaroHost *host, const char *text)
{
  g_free (editor.clipboard);
  editor.clipboard = g_strdup (text);
}

static char *
get_clipboard (ChiaroHost *host)
{
  return g_strdup (editor.clipboard);
}

static ChiaroHost host = { .keep_work = keep_work,
                           .set_clipboard = set_clipboard,
                           .get_clipboard = get_clipboard,
                           .width = WIDTH,
                           .height = HEIGHT,
                           .start_draft = start_draft,
                           .read_gradient = read_gradient,
                           .compose = compose,
                           .supply = supply,
                           .read_reference = read_reference,
                           .decompose = decompose,
                           .load = load_scene };

/* The preview */

static void
receive (ChiaroNews *news, gpointer unused)
{
  if (news->picture)
    {
      cairo_surface_destroy (editor.picture);
      editor.picture = g_steal_pointer (&news->picture);
    }
  if (! news->surface && ! news->error)
    editor.analyzed = news->serial;
  if (news->is_final || news->error)
    editor.finished = news->serial;
  chiaro_document_take_results (document, news->serial, g_steal_pointer (&news->part),
                                g_steal_pointer (&news->analysis));
}

static void
on_composed (void)
{
  chiaro_preview_set_scene (editor.preview, document->scene, document->chosen, document->serial);
}

void
settle (void)
{
  while (document->idle || (document->scene && (editor.finished != document->serial ||
                                                editor.analyzed != document->serial)))
    g_main_context_iteration (NULL, TRUE);
}

static void
start_preview (void)
{
  ChiaroFrame frame = { .view = { 1, { 0, 0, WIDTH, HEIGHT } },
                        .backdrop = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT),
                        .format = babl_format ("R'G'B'A u8") };

  for (int i = 0; i < WIDTH * HEIGHT; i++)
    ((guint32 *) cairo_image_surface_get_data (frame.backdrop))[i] = 0xff000000 | GREEN;
  editor.preview = chiaro_preview_new (receive, NULL);
  chiaro_preview_set_frame (editor.preview, &frame);
  cairo_surface_destroy (frame.backdrop);
  g_signal_connect (document, "composed", G_CALLBACK (on_composed), NULL);
}

int
measure_color (int x, int y, guint32 rgb)
{
  guint32 shown = ((guint32 *) cairo_image_surface_get_data (editor.picture))[y * WIDTH + x];
  int     most = 0;

  for (int shift = 0; shift < 24; shift += 8)
    most = MAX (most, ABS ((int) (shown >> shift & 255) - (int) (rgb >> shift & 255)));

  return most;
}

/* Documents */

void
close_document (void)
{
  g_clear_pointer (&editor.preview, chiaro_preview_free);
  g_clear_pointer (&editor.picture, cairo_surface_destroy);
  g_clear_object (&document);
  g_clear_object (&config);
  editor.analyzed = editor.finished = 0;
}

static void
open_document (const char *mode, ChiaroScene *stored)
{
  g_autoptr (GPtrArray) scenes = g_ptr_array_new ();

  close_document ();
  if (stored)
    g_ptr_array_add (scenes, stored);
  config = config_new ();
  g_object_set (config, "mode", mode, NULL);
  host.layer_name = stored ? "Stored" : NULL;
  document = chiaro_document_new (config, &host, scenes);
  start_preview ();
  settle ();
}

void
open_path (const char *mode, const char *path)
{
  editor.source = path;
  open_document (mode, NULL);
}

void
open_layer (const char *json)
{
  g_autoptr (ChiaroScene) scene = scene_from_json ("%s", json);

  editor.source = NULL;
  open_document (chiaro_mode_name (0), scene);
}

gboolean
load (const char *json)
{
  g_autofree char          *text = with_double_quotes (json);
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GFile)         file = g_file_new_tmp (NULL, &stream, NULL);
  gboolean                  is_loaded;

  g_assert_true (g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (stream)),
                                            text, strlen (text), NULL, NULL, NULL));
  is_loaded = chiaro_document_load (document, file, NULL);
  g_file_delete (file, NULL, NULL);
  settle ();

  return is_loaded;
}

/* Editing */

static ChiaroGesture
press_at (double x, double y, gboolean extends)
{
  ChiaroGesture gesture = { 0 };
  ChiaroInput   input = held;

  input.has_shift |= extends;
  chiaro_gesture_hover (&gesture, document, (ChiaroPoint) { x, y }, 1);
  chiaro_gesture_press (&gesture, input);

  return gesture;
}

static void
release (ChiaroGesture gesture)
{
  chiaro_gesture_release (&gesture);
  settle ();
}

void
click (double x, double y)
{
  release (press_at (x, y, FALSE));
}

void
shift_click (double x, double y)
{
  release (press_at (x, y, TRUE));
}

void
double_click (double x, double y)
{
  ChiaroGesture gesture;

  click (x, y);
  gesture = press_at (x, y, FALSE);
  chiaro_gesture_double_click (&gesture);
  release (gesture);
}

void
drag (double x0, double y0, double x1, double y1)
{
  ChiaroGesture gesture = press_at (x0, y0, FALSE);

  chiaro_gesture_drag (&gesture, (ChiaroPoint) { (x0 + x1) / 2, (y0 + y1) / 2 });
  chiaro_document_require_object (document);
  chiaro_gesture_drag (&gesture, (ChiaroPoint) { x1, y1 });
  release (gesture);
}

void
trace (const ChiaroTrailPoint *trail, int n)
{
  ChiaroGesture gesture;

  held = (ChiaroInput) { .has_pressure = trail->pressure >= 0, .pressure = trail->pressure };
  gesture = press_at (trail->point.x, trail->point.y, FALSE);
  held = (ChiaroInput) { 0 };
  for (int i = 1; i < n; i++)
    {
      gesture.input.pressure = trail[i].pressure;
      chiaro_gesture_drag (&gesture, trail[i].point);
    }
  release (gesture);
}

void
hover (double x, double y)
{
  chiaro_gesture_hover (&(ChiaroGesture) { 0 }, document, (ChiaroPoint) { x, y }, 1);
}

void
nudge (double x, double y)
{
  g_assert_true (chiaro_selection_nudge (document, (ChiaroPoint) { x, y }));
  settle ();
}

void
color (guint32 rgb)
{
  chiaro_tools_set_color (
      document,
      (ChiaroColor) { (rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0, 1 },
      CHIARO_PARTS_ALL);
  settle ();
}

static void
go (int steps)
{
  g_assert_true (chiaro_history_can_go (document->history, steps));
  chiaro_document_go (document, steps);
  settle ();
}

void
undo (void)
{
  go (-1);
}

void
redo (void)
{
  go (1);
}

void
press (const char *keys)
{
  g_auto (GStrv) all = g_strsplit (keys, " ", -1);

  for (char **key = all; *key; key++)
    {
      g_assert_true (chiaro_tools_press_key (document, g_str_equal, *key, NULL));
      settle ();
    }
}

/* Looking */

int
count_steps (void)
{
  int n = 0;

  while (chiaro_history_can_go (document->history, -n - 1))
    n++;

  return n;
}

double
get_number (const char *name)
{
  double value;

  g_object_get (config, find_property (name), &value, NULL);
  return value;
}

char *
get_text (const char *name)
{
  char *value;

  g_object_get (config, find_property (name), &value, NULL);
  return value;
}

char *
describe (void)
{
  return document->scene ? chiaro_scene_to_json (document->scene)
                         : g_strdup (document->error->message);
}

const char *
query (const char *path)
{
  static char         *last;
  g_autofree char     *json = describe ();
  g_autoptr (JsonNode) root = json_from_string (json, NULL);
  g_autoptr (JsonNode) found = json_path_query (path, root, NULL);
  JsonArray           *matches = json_node_get_array (found);

  g_free (last);
  last = json_array_get_length (matches) > 0
             ? json_to_string (json_array_get_element (matches, 0), FALSE)
             : g_strdup ("");

  return g_strdelimit (last, "\"", '\'');
}

const char *
list_selected (void)
{
  static char              *last;
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);
  GString                  *text = g_string_new (NULL);

  for (int i = 0; i < handles->n; i++)
    if (handles->at[i].marks)
      g_string_append_printf (text, " %d", i);
  g_free (last);
  last = g_string_free (text, FALSE);

  return g_strchug (last);
}

ChiaroPoint
get_handle (int number)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);

  g_assert_cmpint (number, <, handles->n);
  return handles->at[number].point;
}
