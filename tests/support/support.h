/* What the engine's tests share: making scenes, and looking at their pixels. */
#pragma once

#include "geometry/fill.h"
#include "raster/surface.h"
#include "scene/scene.h"

#define first_object chiaro_scene_get_first

/* ASan makes the references up to thirty times slower. A sanitized build still solves and renders
 * every input, but leaves the long runs of references to the optimized build. */
#ifdef __SANITIZE_ADDRESS__
#define IS_SANITIZED TRUE
#else
#define IS_SANITIZED FALSE
#endif

/* Float RGBA pixels. */
typedef struct
{
  ChiaroRect rect;
  float     *pixels;
} Picture;

/* Starts GLib's test framework and babl. */
void support_init (int *argc, char ***argv);

/* Adds a test under `path` for each name. Its data is that name's index. */
void
add_numbered_tests (const char *path, const char *const *names, int n_names, GTestDataFunc test);

/* `usual`, times the variable CHIARO_ROUNDS, and rounded up. */
guint32 count_rounds (int usual);

/* For a long sweep that repeats one property: `all` in ./dev sweep, and else `sample`. */
#define SWEEP(sample, all) (g_test_thorough () ? (all) : (sample))

/* Shows a sheet's values as they are: the first in red, and so on. With four, they are a color. */
ChiaroSheet *add_plain_sheet (ChiaroSurface *surface, int n_values);

/* An undithered scene with one even-odd shape, from SVG path data, and no miter limit. */
ChiaroScene *scene_from_path (const char *data);
ChiaroScene *scene_from_rings (const ChiaroRings *rings);
ChiaroShape *add_shape (ChiaroScene *scene, const char *data, ChiaroFillRule rule);
ChiaroShape *first_shape (const ChiaroScene *scene);

/* Tests write JSON with single quotes, which need no backslashes. */
char *with_double_quotes (const char *json);
void  set_gradient (ChiaroScene *scene, const char *json);

/* Fails the test if the scene cannot be read. */
ChiaroScene *scene_from_json (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Fails the test unless reading the scene fails with a message that holds `words`. */
void assert_scene_is_refused (const char *json, const char *words);

/* A scene of one path whose "contour" has the members `json`. It is not dithered. */
ChiaroScene *contour_scene (const char *path, const char *json);

/* Fails the test if solving fails, falls back or leaves out anything that has an area. */
ChiaroSurface *solve (const ChiaroScene *scene);

/* The pixels that the surface touches. */
ChiaroRect bounding_rect (const ChiaroSurface *surface);

/* `format` names a float RGBA format. NULL for `transform` is the identity. */
Picture *
render (ChiaroSurface *surface, ChiaroRect rect, const ChiaroMatrix *transform, const char *format);

/* The whole scene, in non-linear sRGB. */
Picture *render_scene (const ChiaroScene *scene);

/* The roof's unfiltered height in red, and the coverage in alpha. */
Picture *
render_heights (const ChiaroScene *scene, const ChiaroRect *rect, const ChiaroMatrix *transform);

void   picture_free (Picture *picture);
double picture_area (const Picture *picture);

/* The greatest difference in red, where both pictures are opaque. There must be such pixels. */
double picture_difference (const Picture *a, const Picture *b);

/* For a mask of whole pixels: the chessboard distance from each center to the outline, in red. */
Picture *chessboard_distance (const Picture *mask);

/* Fails the test if heights jump or rise faster than at 45° between neighboring pixels. */
void assert_continuous (const Picture *heights, double tolerance);

static inline float *
pixel (const Picture *picture, int x, int y)
{
  return picture->pixels +
         4 * ((gsize) (y - picture->rect.y) * picture->rect.width + (x - picture->rect.x));
}

/* NOLINTBEGIN(bugprone-macro-parentheses): the first two are declared here */
#define FOR_PIXELS(column, row, area)                             \
  for (int row = (area).y; row < (area).y + (area).height; row++) \
    for (int column = (area).x; column < (area).x + (area).width; column++)
/* NOLINTEND(bugprone-macro-parentheses) */

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Picture, picture_free)
