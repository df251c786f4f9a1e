/* A stroke taken out of its shape, in a form that is easy to change. */
#pragma once

#include "geometry/bezier.h"
#include "scene/object.h"

/* Room for the values of all modes, in doubles. */
#define CHIARO_MODE_VALUES_ROOM 24

/* All that an anchor carries, in a form that can be copied. */
typedef struct
{
  int      origin; /* as in ChiaroNode */
  guint    marks;
  gboolean has[CHIARO_N_VALUE_KINDS];

  ChiaroColor color, arrival;
  ChiaroPoint uv;
  ChiaroColor right;
  double      spread, blur;
  double      of_modes[CHIARO_MODE_VALUES_ROOM]; /* one after another */
} ChiaroAnchorValues;

ChiaroAnchorValues chiaro_shape_get_values (const ChiaroShape *shape, gsize anchor);

/* Where the value of that kind is, whether it has one or not. */
gpointer chiaro_values_locate (const ChiaroAnchorValues *values, ChiaroValueKind kind);

typedef struct
{
  ChiaroAnchor       anchor;
  ChiaroAnchorValues node;
} ChiaroBead;

typedef struct
{
  GArray  *beads;
  gboolean closed;
  int      curve_type, sides; /* as in ChiaroStroke */
} ChiaroStrand;

/* Open, and with no beads. */
ChiaroStrand *chiaro_strand_new (void);
void          chiaro_strand_free (ChiaroStrand *strand);

/* A ChiaroStrand for each stroke. */
GPtrArray *chiaro_shape_get_strands (const ChiaroShape *shape);

/* Replaces all strokes. Strands without beads are left out. */
void chiaro_shape_set_strands (ChiaroShape *shape, const GPtrArray *strands);

/* Counts round and round. */
static inline ChiaroBead *
chiaro_strand_bead (const ChiaroStrand *strand, int i)
{
  int n = (int) strand->beads->len;

  return &g_array_index (strand->beads, ChiaroBead, (i % n + n) % n);
}

static inline int
chiaro_strand_length (const ChiaroStrand *strand)
{
  return (int) strand->beads->len;
}

/* From bead `i` to the next. */
static inline ChiaroBezier
chiaro_strand_segment (const ChiaroStrand *strand, int i)
{
  return chiaro_bezier_between (&chiaro_strand_bead (strand, i)->anchor,
                                &chiaro_strand_bead (strand, i + 1)->anchor);
}

/* Round the anchors and handles. */
ChiaroBox chiaro_strand_hull (const ChiaroStrand *strand);

/* Swaps CHIARO_SIDES_LEFT and CHIARO_SIDES_RIGHT, and leaves any other value. */
static inline int
chiaro_sides_mirror (int sides)
{
  return sides == CHIARO_SIDES_LEFT || sides == CHIARO_SIDES_RIGHT
             ? CHIARO_SIDES_LEFT + CHIARO_SIDES_RIGHT - sides
             : sides;
}

/* Both keep the picture, by also swapping left and right where they must. */
void chiaro_strand_reverse (ChiaroStrand *strand);
void chiaro_strand_transform (ChiaroStrand *strand, ChiaroMatrix matrix);

void chiaro_strand_swap_sides (ChiaroStrand *strand);

/* Those that are lengths. */
void chiaro_strand_scale_values (ChiaroStrand *strand, double factor);

/* Adds a bead after number `i`, at `t` on the curve and with the values that it has there. */
ChiaroBead *
chiaro_strand_insert (ChiaroStrand *strand, int i, double t, const ChiaroSettings *settings);

/* The values `share` of the way from `a` to `b`. It has no origin and no marks. */
ChiaroAnchorValues chiaro_node_mix (const ChiaroAnchorValues *a,
                                    const ChiaroAnchorValues *b,
                                    double                    share,
                                    const ChiaroSettings     *settings);
void               chiaro_node_swap_sides (ChiaroAnchorValues *node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroStrand, chiaro_strand_free)
