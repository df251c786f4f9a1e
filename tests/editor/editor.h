/* The editor without a window: a document, its preview and its tools, on a green image of 400 by
 * 300 pixels. The host reads its one source from path data, which may be empty, and samples any
 * layer as one that is red on the left of x = 320 and blue on the right. Meshes are fitted to
 * that one too. */
#pragma once

#include "config.h"
#include "support.h"
#include "ui/tools/selection.h"

#define SQUARE "M100 50H300V250H100Z"

#define BLACK 0x000000
#define GRAY  0x808080
#define WHITE 0xffffff
#define RED   0xff0000
#define GREEN 0x00a050
#define BLUE  0x0000ff

extern ChiaroDocument *document;
extern ChiaroInput     held;      /* during clicks and drags */
extern char           *kept_work; /* the JSON that the host would have after a crash, or NULL */

/* Each closes the last document. The second reopens a layer; its JSON has single quotes. */
void open_path (const char *mode, const char *path);
void open_layer (const char *json);
void close_document (void);

/* As with Open Scene. */
gboolean load (const char *json);

/* Waits for the final picture and the analysis, or for an error. */
void settle (void);

/* One of the present mode's arguments, or one that all share. */
#define find_property(wanted) (chiaro_config_find (document->config, document->mode, wanted)->name)
#define set(name, value) \
  (g_object_set (document->config, find_property (name), value, NULL), settle ())
double get_number (const char *name);
char  *get_text (const char *name);

/* At 100%, and like all that follow, they settle afterward. */
void click (double x, double y);
void shift_click (double x, double y);
void double_click (double x, double y);
void drag (double x0, double y0, double x1, double y1);
void trace (const ChiaroTrailPoint *trail, int n);
void hover (double x, double y);
void nudge (double x, double y);
void color (guint32 rgb);
void undo (void);
void redo (void);

/* Keys as the tools name them, with spaces between. */
void press (const char *keys);

int count_steps (void);

/* The scene's JSON, or its error. */
char *describe (void);

/* For the node at a JSONPath of the scene, as compact JSON with single quotes; "" if there is none.
 * It lasts until the next call. */
const char *query (const char *path);

/* The numbers of the selected handles, as in "0 2". It lasts until the next call. */
const char *list_selected (void);
ChiaroPoint get_handle (int number);

/* The greatest difference in a channel of the preview's pixel. */
int measure_color (int x, int y, guint32 rgb);

/* In 8-bit steps. Chosen: dither, and a gradient's slope over half a pixel. */
#define COLOR_TOLERANCE 8

#define assert_color(x, y, rgb) g_assert_cmpint (measure_color (x, y, rgb), <=, COLOR_TOLERANCE)
#define assert_json(path, text) g_assert_cmpstr (query (path), ==, text)
#define assert_selected(text)   g_assert_cmpstr (list_selected (), ==, text)

/* In px. Chosen: drags round their results to a tenth. */
#define PLACE_TOLERANCE 0.11

#define assert_number(name, value) \
  g_assert_cmpfloat_with_epsilon (get_number (name), value, PLACE_TOLERANCE)
#define assert_handle(number, x, y)                                                          \
  g_assert_cmpfloat (chiaro_point_distance (get_handle (number), (ChiaroPoint) { x, y }), <, \
                     PLACE_TOLERANCE)

#define assert_text(name, expected)           \
  G_STMT_START                                \
  {                                           \
    g_autofree char *text_ = get_text (name); \
    g_assert_cmpstr (text_, ==, expected);    \
  }                                           \
  G_STMT_END
#define assert_scene(expected)             \
  G_STMT_START                             \
  {                                        \
    g_autofree char *text_ = describe ();  \
    g_assert_cmpstr (text_, ==, expected); \
  }                                        \
  G_STMT_END
