/* A surface that is quadratic in each triangle, and the controls that set it. fem/basis.h says what
 * those are. */
#pragma once

#include "fem/basis.h"
#include "modes/mesh/jumps.h"

/* One 8-bit step of a value. */
#define CHIARO_STEP (1.0f / 255)

/* A ChiaroBasis, in half the room. */
typedef struct
{
  float x[6], y[6], xx[6], xy[6], yy[6];
} ChiaroElement;

/* How a side ends the surface. */
typedef enum
{
  CHIARO_BORDER_CUT = 1, /* it is not joined to its twin */
  CHIARO_BORDER_BARE = 2
} ChiaroBorderFlags;

typedef enum
{
  CHIARO_NET_PLATE,    /* a blank cell is given, as transparent */
  CHIARO_NET_MEMBRANE, /* it is free, for blobs to color */
  CHIARO_NET_SOFT      /* likewise; and blurred strokes neither cut it nor give it values */
} ChiaroNetKind;

typedef struct
{
  int n_controls;
  int n_free; /* these come first; the rest are given */
  int n_elements;
  int (*controls)[6];
  int            *owners;   /* for each control, a 6 t + i at which it stands */
  guint8         *borders;  /* ChiaroBorderFlags for each side, or NULL if the plan has no cuts */
  ChiaroLimpness *limpness; /* of a plate's triangles, or NULL */
  ChiaroElement  *elements;
  ChiaroLanes    *values[CHIARO_N_SETS], *low[CHIARO_N_SETS], *high[CHIARO_N_SETS];
} ChiaroNet;

/* The value and its derivatives at a triangle's first corner. */
typedef struct
{
  ChiaroLanes value, x, y, xx, xy, yy;
} ChiaroQuadratic;

/* Over the plan's triangles. Free controls start in the middle of their range; only a plate's have
 * one. `partners` is NULL, or has for each side the one that it meets when the canvas wraps. */
ChiaroNet *
chiaro_net_new (const ChiaroPlan *plan, ChiaroNetKind kind, const int *partners, int n_threads);
void chiaro_net_free (ChiaroNet *net);

ChiaroQuadratic chiaro_net_quadratic (const ChiaroNet *net, int set, int triangle);

/* Where the value at a side's middle is taken. */
ChiaroPoint chiaro_side_middle (const ChiaroPlan *plan, int side);

/* Of a triangle, whose sides may be curved. */
void chiaro_plan_find_basis (const ChiaroPlan *plan, int triangle, ChiaroBasis *basis);

/* The side across which the surface goes on, or CHIARO_NONE. */
static inline int
chiaro_net_get_twin (const ChiaroNet *net, const ChiaroTriangulation *mesh, int side)
{
  return net->borders && net->borders[side] & CHIARO_BORDER_CUT ? CHIARO_NONE
                                                                : mesh->sides[side].twin;
}

/* (x, y) is measured from the first corner. */
static inline ChiaroLanes
chiaro_quadratic_at (const ChiaroQuadratic *q, float x, float y)
{
  return q->value + x * (q->x + 0.5f * x * q->xx + y * q->xy) + y * (q->y + 0.5f * y * q->yy);
}

/* The rate of change along (dx, dy). */
static inline ChiaroLanes
chiaro_quadratic_slope (const ChiaroQuadratic *q, float x, float y, float dx, float dy)
{
  return dx * (q->x + x * q->xx + y * q->xy) + dy * (q->y + x * q->xy + y * q->yy);
}

/* Works on the triangles from `first` up to `end`. */
typedef void (*ChiaroTrianglesFunc) (int first, int end, gpointer data);

/* Calls `work` for all the net's triangles, in batches, on any threads. */
void chiaro_net_for_triangles (const ChiaroNet    *net,
                               int                 n_threads,
                               ChiaroTrianglesFunc work,
                               gpointer            data);

/* A free control of a finer net, as a sum of the controls of one coarser triangle. */
typedef struct
{
  int    controls[6];
  float  weights[6];
  guint8 strongest[2]; /* the two that mostly move it, or one twice */
} ChiaroParents;

/* Works on differences, so that a constant comes out exactly. */
static inline ChiaroLanes
chiaro_parents_sum (const ChiaroParents *parents, const ChiaroLanes *values)
{
  ChiaroLanes first = values[parents->controls[0]], sum = { 0 };

  for (int j = 1; j < 6; j++)
    sum += parents->weights[j] * (values[parents->controls[j]] - first);

  return first + sum;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroNet, chiaro_net_free)
