/* What the filter's tests share: the installed library in a small graph, and shapes to give it. */
#pragma once

#include <gegl.h>

#include "base/base.h"

typedef struct
{
  GeglNode *root, *source, *filter;
} Graph;

/* How often the filter has done each step, as it says in its debugging messages. */
typedef struct
{
  int traces, solves, fallbacks, complaints;
} Counts;

/* Starts GLib's test framework and GEGL, with this build's operation and no other copy. */
void graph_init (int *argc, char ***argv);

/* Those since the last call. */
Counts take_counts (void);

/* Takes over `buffer`, which may be NULL. `properties` is as for graph_set(). The filter's node has
 * no cache, so each region is drawn as it is asked for. */
Graph *graph_new_of (const char *operation, GeglBuffer *buffer, const char *properties);
#define graph_new(buffer, properties) graph_new_of ("chiaro:contour", buffer, properties)

void graph_free (Graph *graph);

/* As in "side=both|ramp=red, blue". */
void graph_set (Graph *graph, const char *properties);

/* R'G'B'A floats. */
float *graph_render (Graph *graph, GeglRectangle rect);

/* How far a point is inside a shape. */
typedef double (*DepthFunc) (double x, double y);

/* A black shape, antialiased, in R'G'B'A floats. */
GeglBuffer *draw (GeglRectangle rect, DepthFunc depth);

/* Within 256 x 192: a disc of radius 60 round (70, 96), and a square from (150, 40) to (230, 120),
 * which is 40 deep. */
double disc (double x, double y);
double disc_and_square (double x, double y);

/* Every pixel has an alpha of its own. */
GeglBuffer *draw_noise (GeglRectangle rect);

#define CANVAS ((GeglRectangle) { 0, 0, 256, 192 })

static inline const float *
pixel_of (const float *pixels, GeglRectangle rect, int x, int y)
{
  return pixels + 4 * ((gsize) (y - rect.y) * rect.width + (x - rect.x));
}

static inline gsize
size_of (GeglRectangle rect)
{
  return 4 * sizeof (float) * rect.width * rect.height;
}

/* Fails the test unless pieces of `rect`, rendered alone, are exactly as in `whole`. */
void assert_no_seams (Graph *graph, GeglRectangle rect, const float *whole);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Graph, graph_free)
