/* The inside of ChiaroShape. */
#pragma once

#include "geometry/point.h"

#define CHIARO_AS_IN_SCENE (-1)

typedef struct
{
  ChiaroAnchor *anchors;
  gsize         n_anchors; /* at least 1 */
  gboolean      closed;

  /* For shading curves; CHIARO_AS_IN_SCENE, or a ChiaroCurveType and a ChiaroSides. */
  int curve_type, sides;
} ChiaroStroke;

/* In a scene. Derived: each anchor is at least one point once curves are flattened. */
#define CHIARO_MAX_ANCHORS 4000000

/* In a scene. Chosen: a shape with no anchors still takes memory. */
#define CHIARO_MAX_SHAPES 500000

/* Chosen: how often a texture may repeat before floats blur it. */
#define CHIARO_MAX_UV 1000

/* The members of ChiaroShade. */
typedef enum
{
  CHIARO_HAS_EXTENT = 1,
  CHIARO_HAS_HEIGHT = 2,
  CHIARO_HAS_PROFILE = 4,
  CHIARO_HAS_COLOR = 8
} ChiaroShadeFlags;

/* What an anchor carries. */
typedef struct
{
  gboolean    has_color, has_uv;
  ChiaroColor color;
  ChiaroPoint uv;
  gboolean    is_hard; /* in a mesh: a neighbor whose edge passes the anchor keeps its own color */

  /* For a blend: the color with which the stroke arrives, if that is not `color`; and whether the
   * stroke is paired the other way round, which any of its nodes may say. */
  gboolean    has_arrival, is_flipped;
  ChiaroColor arrival;

  /* On the left and on the right, as seen on screen. */
  guint       shade_flags[2];
  ChiaroShade shades[2];

  /* For editing; neither is part of a scene's file. */
  int   origin; /* 1 + the number of the source's anchor that it came from, or 0 */
  guint marks;  /* which of its sides are selected */
} ChiaroNode;

typedef struct ChiaroMatte ChiaroMatte;

struct ChiaroShape
{
  ChiaroFillRule fill_rule;
  GArray        *strokes; /* ChiaroStroke */
  GArray        *nodes;   /* a ChiaroNode for each anchor */
  char          *texture;
  gboolean       has_clip;
  ChiaroBox      clip;
  ChiaroMatte   *matte;   /* or NULL; see matte.h */
  gboolean omits_details; /* of the pixels that it was traced from; not part of a scene's file */
  int      source; /* for editing: 1 + the number of the path or text that it came from, or 0 */
};

/* Adds all that a picture may depend on to a checksum: not what is there for editing. */
void chiaro_shape_digest (const ChiaroShape *shape, GChecksum *sum);

/* Fails past the limits above. */
gboolean chiaro_check_counts (gsize n_shapes, gsize n_anchors, GError **error);

/* The node's values on one side, with `usual` for those that it lacks. */
ChiaroShade chiaro_node_get_shade (const ChiaroNode *node, int side, ChiaroShade usual);

/* The nearest that a shape may hold. */
static inline ChiaroPoint
chiaro_point_clamp (ChiaroPoint p)
{
  return (ChiaroPoint) { fmin (fmax (p.x, -CHIARO_MAX_COORDINATE), CHIARO_MAX_COORDINATE),
                         fmin (fmax (p.y, -CHIARO_MAX_COORDINATE), CHIARO_MAX_COORDINATE) };
}

static inline ChiaroAnchor
chiaro_anchor_clamp (ChiaroAnchor anchor)
{
  return (ChiaroAnchor) { chiaro_point_clamp (anchor.in), chiaro_point_clamp (anchor.point),
                          chiaro_point_clamp (anchor.out) };
}

static inline gboolean
chiaro_uv_is_valid (ChiaroPoint uv)
{
  return fabs (uv.x) <= CHIARO_MAX_UV && fabs (uv.y) <= CHIARO_MAX_UV;
}

/* Whether the segment from `a` to `b` has no handles. */
static inline gboolean
chiaro_anchors_are_straight (const ChiaroAnchor *a, const ChiaroAnchor *b)
{
  return chiaro_point_equal (a->out, a->point) && chiaro_point_equal (b->in, b->point);
}
