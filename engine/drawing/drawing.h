/* An object's strokes, on their way to becoming meshes or a network of curves.
 *
 *   trace   a stroke, flattened
 *   figure  what the manual calls a shape: an outline with its holes, and the open traces in it
 *   vertex  a point of the welded traces; no two are within CHIARO_WELD_DISTANCE
 *   node    a vertex at an anchor or a junction
 *   chain   the vertices from one node to the next, however many traces run there
 *   chord   a stretch of a chain that one side of a first triangle stands for
 *   cell    a part of a figure that its chains enclose
 *
 * The "left" of a chain is the side of (-dy, dx), where the triangle of a forward side lies.
 */
#pragma once

#include "geometry/flatten.h"
#include "geometry/point-set.h"
#include "geometry/polyline.h"
#include "geometry/triangulation.h"
#include "scene/object.h"

/* In px: what a weld of 0 still joins. Derived: above the distance between two flattenings of one
 * curve. */
#define CHIARO_LEAST_WELD 0.01

/* Chosen: twice those of fine cross-hatching on an A4 page. Shading them takes 2 GB. */
#define CHIARO_MAX_DRAWING_CROSSINGS 400000

/* The int at place `i` of a GArray. */
#define CHIARO_INT(array, i) g_array_index (array, int, i)

typedef struct
{
  const ChiaroShape *shape;
  int                start; /* the number of its first anchor, in the shape */
  int                n_anchors;
  int                first_anchor; /* in the whole object */
  ChiaroPolyline    *line;         /* as it was drawn */
  int               *places;       /* each anchor's point in `line` */
  gboolean           drawn_open;
  gboolean           is_two_sided;  /* so it is never an outline */
  gboolean           has_own_sides; /* it is two-sided, or has a free anchor */
  gboolean           is_used;
  int                figure; /* the one that it outlines, or CHIARO_NONE if it stays open */
  GArray            *path;   /* vertices; an outline ends at its first */
  GArray            *links;  /* twice each chain, plus 1 where it runs backward */
} ChiaroTrace;

typedef struct
{
  int             ends[2]; /* nodes */
  ChiaroPolyline *line;
  GArray         *cuts; /* the points of `line` at which chords end, its own ends too */
} ChiaroChain;

/* A chain as one figure has it. */
typedef struct
{
  int      chain;
  int      winding;     /* how much higher that is on the left */
  int      first_chord; /* the tags of the figure's triangles count its chords */
  gboolean filled[2];   /* on the left, and on the right */
  int      across;      /* the figure that shares the chain from the other side, or CHIARO_NONE */
  int      across_border;
} ChiaroBorder;

typedef struct
{
  const ChiaroShape *shape;
  GArray            *traces; /* outlines, then open ones */
  ChiaroBox          box;
  GArray            *borders;    /* ChiaroBorder */
  GHashTable        *border_ids; /* from a chain to 1 + its border */
  GArray            *dots;       /* the nodes of traces that have no length */

  ChiaroTriangulation *triangles;   /* labeled with their cells, or CHIARO_NONE; NULL on failure */
  GHashTable          *node_points; /* from a node to 1 + its point in those */
  int                 *chord_borders;
  int                  n_cells;
  int                  rank; /* it is drawn together with the figure of this number */
} ChiaroFigure;

/* One figure that holds all strokes as lines. */
typedef struct
{
  GPtrArray *shapes; /* they come after the object's, and the last is that figure; NULL for none */

  /* The object's outlines are left out, and only `clip` is to show, unless that is NULL. */
  gboolean     omits_outlines;
  ChiaroRings *clip;
} ChiaroEnclosure;

/* The shares of the progress bar. */
typedef enum
{
  CHIARO_STEP_OUTLINES,
  CHIARO_STEP_LINES,
  CHIARO_STEP_KNOTS,
  CHIARO_STEP_SPANS,
  CHIARO_STEP_CELLS, /* triangles, or the sides of a network */
  CHIARO_STEP_STACKING,
  CHIARO_N_STEPS
} ChiaroDrawingStep;

typedef struct
{
  const ChiaroObject *object; /* NULL for a network */
  const GPtrArray    *shapes;
  ChiaroEnclosure     enclosure;
  GPtrArray          *extended; /* the object's shapes and the enclosure's; or NULL */
  double              weld;
  ChiaroMonitor       monitor; /* while it is made */
  double              progress;
  ChiaroTrace        *traces;
  ChiaroBoxTree      *tree; /* of the traces */
  GArray             *found;
  ChiaroFigure       *figures; /* bottom first */
  int                 n_traces, n_figures, n_anchors;
  ChiaroPointSet      vertices;
  int                 max_vertices;
  int                *anchor_nodes; /* for each anchor of a trace that is used */
  GArray             *chains;       /* ChiaroChain */
  GPtrArray          *meshes;       /* for each, a GArray of the figures that shared chains join */
} ChiaroDrawing;

/* Goes only as far as the traces. */
ChiaroDrawing *
chiaro_drawing_begin (const GPtrArray *shapes, ChiaroFlatness flatness, GError **error);

/* Takes every step below. `weld` is in px. `object` must outlive the drawing. Takes over the
 * enclosure. */
ChiaroDrawing *chiaro_drawing_new (const ChiaroObject  *object,
                                   ChiaroEnclosure      enclosure,
                                   double               weld,
                                   double               detail,
                                   const ChiaroMonitor *monitor,
                                   GError             **error);

/* Goes only as far as the chains, with every trace open and in one figure, and welds only what
 * coincides. `shapes` must outlive the drawing. */
ChiaroDrawing *chiaro_drawing_new_network (const GPtrArray     *shapes,
                                           ChiaroFlatness       flatness,
                                           const ChiaroMonitor *monitor,
                                           GError             **error);
void           chiaro_drawing_free (ChiaroDrawing *drawing);

/* Before item `i` of a step's `n`. Reports progress, and returns FALSE after a cancel. */
gboolean chiaro_drawing_goes_on (ChiaroDrawing *drawing, ChiaroDrawingStep step, gsize i, gsize n);

/* The steps, in order. */
void     chiaro_drawing_find_figures (ChiaroDrawing *drawing);
gboolean chiaro_drawing_weld (ChiaroDrawing *drawing, GError **error);
gboolean chiaro_drawing_cut_crossings (ChiaroDrawing *drawing, GError **error);
void     chiaro_drawing_find_chains (ChiaroDrawing *drawing);
void     chiaro_drawing_find_chords (ChiaroDrawing *drawing);
void     chiaro_drawing_triangulate (int index, int worker, gpointer drawing);
void     chiaro_drawing_rank_figures (ChiaroDrawing *drawing);

/* Round what a figure fills, once it has its triangles. */
ChiaroRings *chiaro_figure_outline (const ChiaroFigure *figure, const ChiaroDrawing *drawing);

static inline GArray *
chiaro_ints_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (int));
}

/* The traces whose boxes overlap `box`, until the next call. */
static inline GArray *
chiaro_drawing_find_traces (const ChiaroDrawing *drawing, ChiaroBox box)
{
  chiaro_box_tree_query (drawing->tree, box, drawing->found);
  return drawing->found;
}

static inline int
chiaro_trace_count_segments (const ChiaroTrace *trace)
{
  return trace->n_anchors - (trace->drawn_open && trace->figure == CHIARO_NONE);
}

static inline ChiaroTrace *
chiaro_figure_trace (const ChiaroFigure *figure, const ChiaroDrawing *drawing, guint i)
{
  return &drawing->traces[CHIARO_INT (figure->traces, i)];
}

static inline ChiaroBorder *
chiaro_figure_border (const ChiaroFigure *figure, guint i)
{
  return &g_array_index (figure->borders, ChiaroBorder, i);
}

/* NULL if the figure does not have the chain. */
static inline ChiaroBorder *
chiaro_figure_find_border (const ChiaroFigure *figure, int chain)
{
  int id = GPOINTER_TO_INT (g_hash_table_lookup (figure->border_ids, GINT_TO_POINTER (chain)));

  return id ? chiaro_figure_border (figure, id - 1) : NULL;
}

/* The point of its triangles at a node; CHIARO_NONE if the figure does not have that. */
static inline int
chiaro_figure_find_point (const ChiaroFigure *figure, int node)
{
  return GPOINTER_TO_INT (g_hash_table_lookup (figure->node_points, GINT_TO_POINTER (node))) - 1;
}

static inline ChiaroChain *
chiaro_drawing_chain (const ChiaroDrawing *drawing, int i)
{
  return &g_array_index (drawing->chains, ChiaroChain, i);
}

/* A key for a pair of vertices, whichever comes first. */
static inline gint64
chiaro_pair_key (int a, int b)
{
  return (gint64) (((guint64) MIN (a, b) << 32 | (guint32) MAX (a, b)) * 0x9e3779b97f4a7c15u);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroDrawing, chiaro_drawing_free)
