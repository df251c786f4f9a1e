/* A stroke of a blend, measured along its length, with its colors. */
#pragma once

#include "geometry/flatten.h"
#include "geometry/polyline.h"
#include "scene/object.h"

/* A flag on any of its anchors pairs a stroke the other way round. */
#define CHIARO_VALUE_FLIP (CHIARO_VALUE_OF_MODE + CHIARO_MODE_BLEND)

typedef struct
{
  double      place; /* as a fraction of the length */
  ChiaroColor color;
} ChiaroEdgeStop;

typedef struct
{
  ChiaroPolyline *line;
  GArray         *stops;  /* in order, from 0 to 1; two at one place are a jump */
  double         *places; /* of the anchors */
  gboolean        is_closed, is_flipped;
  gboolean        wraps; /* the first stop and the last repeat others, beyond its ends */

  /* How it is paired: at `u`, from 0 to 1, the blend is at the place start + way u. */
  double start, way;
} ChiaroBlendEdge;

/* One for each stroke, as it was drawn. NULL if they have too many points. */
GArray *
chiaro_blend_edges_new (const ChiaroObject *object, ChiaroFlatness flatness, GError **error);

/* Otherwise the gradient colors the blend. */
gboolean chiaro_blend_has_colors (const ChiaroObject *object);

/* Whether each stroke is a ribbon, and how wide. 0 for a chain of edges. */
double chiaro_blend_get_width (const ChiaroObject *object, const GArray *edges);

/* Sets each edge's `start` and `way`, unless they are ribbons. */
void
chiaro_blend_edges_pair (GArray *edges, const ChiaroObject *object, const ChiaroMonitor *monitor);

/* Gives paired edges that have no colors the gradient's at their place. */
void chiaro_blend_edges_fill_colors (GArray *edges, const ChiaroObject *object);

double      chiaro_blend_edge_get_place (const ChiaroBlendEdge *edge, double u);
ChiaroPoint chiaro_blend_edge_get_point (const ChiaroBlendEdge *edge, double u);
ChiaroColor
chiaro_blend_edge_get_color (const ChiaroBlendEdge *edge, double place, ChiaroBlendSpace space);

/* The same, but the color changes with no kink at a stop, and stays between those of two stops. */
ChiaroColor chiaro_blend_edge_get_smooth_color (const ChiaroBlendEdge *edge,
                                                double                 place,
                                                ChiaroBlendSpace       space);

static inline ChiaroBlendEdge *
chiaro_blend_edge (const GArray *edges, guint i)
{
  return &g_array_index (edges, ChiaroBlendEdge, i);
}
