/* Learning what many nodes do to a picture from a few solves. Nodes that lie far apart form a
 * class, and are changed together. Each pixel's change is then put down to one of them. */
#pragma once

#include "fit/grid.h"
#include "scene/cursor.h"

/* Chosen: sorting more into classes would take over a second. */
#define CHIARO_MOST_PROBED 25000

typedef struct
{
  ChiaroPoint point; /* in the grid's pixels */
  int class;
} ChiaroProbe;

/* Fails past that limit, and if there is no anchor. */
gboolean chiaro_mesh_check_size (const ChiaroObject *mesh, GError **error);

/* Fails if it is all transparent. */
gboolean chiaro_plane_check_picture (const ChiaroPlane *picture, GError **error);

/* A copy in which each anchor has the color that it shows. */
ChiaroObject *chiaro_mesh_copy_colored (const ChiaroObject *mesh, GCancellable *cancellable);

gboolean chiaro_mesh_has_marks (const ChiaroObject *mesh);

/* For each anchor, the number of the first that makes one node with it. With `by_color`, only
 * one-sided anchors of one color do. */
int *chiaro_mesh_find_nodes (const ChiaroObject *mesh, gboolean by_color);

/* Gives each ChiaroProbe the class whose other members are farthest. */
void chiaro_probes_classify (GArray *probes, int n_classes);

/* For each pixel, by the plane's indices, the probe of that class from which one lane falls away to
 * it. The class must not be empty. */
int *
chiaro_probes_share_out (const GArray *probes, int class, const ChiaroPlane *response, int lane);
