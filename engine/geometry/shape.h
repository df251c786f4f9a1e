/* The inside of ChiaroShape. */
#pragma once

#include "geometry/matte.h"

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

/* What every anchor has, for editing. Neither is part of a scene's file. */
typedef struct
{
  int   origin; /* 1 + the number of the source's anchor that it came from, or 0 */
  guint marks;  /* which of its sides are selected */
} ChiaroNode;

/* The values that an anchor may have. A shape stores only the kinds that its anchors do have. */
typedef enum
{
  CHIARO_VALUE_COLOR,
  CHIARO_VALUE_ARRIVAL, /* the color with which the stroke arrives, if that is another */
  CHIARO_VALUE_UV,      /* a ChiaroPoint in the texture */

  /* With either of the next two, the color above is only that of the stroke's left, as seen on
   * screen. A side that is free has no color, and gets none by default. */
  CHIARO_VALUE_RIGHT,
  CHIARO_VALUE_RIGHT_FREE,
  CHIARO_VALUE_FREE,

  CHIARO_VALUE_SPREAD,  /* a double, in px */
  CHIARO_VALUE_BLUR,    /* likewise */
  CHIARO_VALUE_OF_MODE, /* plus a ChiaroMode: what that mode's class describes */
  CHIARO_N_VALUE_KINDS = CHIARO_VALUE_OF_MODE + CHIARO_N_MODES
} ChiaroValueKind;

/* What a shape has that is an area of one color in flat art. Such areas do not overlap, and
 * neighbors have the same segments along their border. */
typedef struct
{
  gboolean is_set;
  gboolean is_ink;    /* a line, which is not raised */
  gboolean is_merged; /* it is part of its neighbor's form */
  double   rise;      /* multiplies its relief */
} ChiaroFlatArea;

struct ChiaroShape
{
  ChiaroFillRule fill_rule;
  GArray        *strokes;                      /* ChiaroStroke */
  GArray        *nodes;                        /* a ChiaroNode for each anchor */
  GArray        *values[CHIARO_N_VALUE_KINDS]; /* each may be NULL, or end before the anchors do */
  char          *texture;
  ChiaroImage   *picture; /* what that names, if the shape holds it itself; or NULL */
  gboolean       has_clip;
  ChiaroBox      clip;
  ChiaroFlatArea area;
  ChiaroMatte   *matte;   /* or NULL; see matte.h */
  gboolean omits_details; /* of the pixels that it was traced from; not part of a scene's file */
  double   font_size;     /* of the text that it is the outline of, or 0; nor is this */
  int      source; /* for editing: 1 + the number of the path or text that it came from, or 0 */
};

/* Adds all that a picture may depend on to a checksum: not what is there for editing. */
void chiaro_shape_digest (const ChiaroShape *shape, GChecksum *sum);

/* Fails past the limits above. */
gboolean chiaro_check_counts (gsize n_shapes, gsize n_anchors, GError **error);

/* NULL if the anchor has none. It lasts until a value is set. */
gconstpointer chiaro_shape_get_value (const ChiaroShape *shape, ChiaroValueKind kind, gsize anchor);

/* NULL takes the value away. A kind's values have one size, which for a mere flag is 0. */
void chiaro_shape_set_value (ChiaroShape    *shape,
                             ChiaroValueKind kind,
                             gsize           anchor,
                             gconstpointer   value,
                             gsize           size);

/* What an anchor has on one side of its stroke. */
typedef struct
{
  gboolean    is_free, has_color;
  ChiaroColor color;
} ChiaroFlank;

/* Whether the anchor's right has a color of its own, or is free by itself. */
gboolean chiaro_shape_is_two_sided (const ChiaroShape *shape, gsize anchor);

/* `side` is 0 for the left, and 1 for the right. Setting the left of an anchor that is not
 * two-sided sets both. */
ChiaroFlank chiaro_shape_get_flank (const ChiaroShape *shape, gsize anchor, int side);
void        chiaro_shape_set_flank (ChiaroShape *shape, gsize anchor, int side, ChiaroFlank flank);

/* An anchor's spread or blur; 0 if it has none. */
double chiaro_shape_get_length (const ChiaroShape *shape, ChiaroValueKind kind, gsize anchor);
void
chiaro_shape_set_length (ChiaroShape *shape, ChiaroValueKind kind, gsize anchor, double length);

/* Replaces all the anchors' values by those of `model`, or with NULL, takes them away. */
void chiaro_shape_copy_values (ChiaroShape *shape, const ChiaroShape *model);

/* Takes over `matte`, which may be NULL, as that of the shape's present outline. */
void chiaro_shape_take_matte (ChiaroShape *shape, ChiaroMatte *matte);

/* NULL if the shape has none, or has been given another outline since. */
const ChiaroMatte *chiaro_shape_get_matte (const ChiaroShape *shape);

/* For a shape whose outline undergoes `matrix`. Drops a matte that is not soft and would have to
 * be resampled: the outline then gives the sharper edge. */
void chiaro_shape_transform_matte (ChiaroShape *shape, ChiaroMatrix matrix);

/* How many of a GPtrArray of shapes have one. */
guint chiaro_shapes_count_mattes (const GPtrArray *shapes);

/* How many of those came from layers, and not from a selection. */
guint chiaro_shapes_count_layer_mattes (const GPtrArray *shapes);

/* Round what is not clear in those, in scene space. */
ChiaroBox chiaro_shapes_bound_mattes (const GPtrArray *shapes);

/* Whether any of them is an area of flat art. */
gboolean chiaro_shapes_have_areas (const GPtrArray *shapes);

static inline gboolean
chiaro_shape_is_ink (const ChiaroShape *shape)
{
  return shape->area.is_set && shape->area.is_ink;
}

void chiaro_shape_digest_area (const ChiaroShape *shape, GChecksum *sum);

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
