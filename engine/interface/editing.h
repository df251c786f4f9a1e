/* Selecting and editing. What a mode leaves out gives empty lists, and changes nothing. */
#pragma once

#include "chiaro.h"

/* What an editor needs to know of an object that only solving it shows. For one thread at a time.
 */
typedef struct ChiaroAnalysis ChiaroAnalysis;

/* A part of the picture that can be clicked, such as a region between curves. */
typedef struct
{
  GPtrArray  *lines;   /* its border, as polylines in no order */
  GArray     *anchors; /* the numbers of those that color it */
  guint       shape;   /* the number of the one that it belongs to; past them all for the canvas */
  ChiaroColor color;   /* if it has just one */
} ChiaroArea;

/* `surface` is the object's own, and `solver` one to keep for these calls. Without a solver, the
 * result is NULL for a mode that needs those two, whose analysis no tool makes stale. What cannot
 * be found is left empty, as is all without an object. */
ChiaroAnalysis *chiaro_object_analyze (const ChiaroObject *object,
                                       ChiaroSurface      *surface,
                                       ChiaroSolver       *solver,
                                       GCancellable       *cancellable);
void            chiaro_analysis_free (ChiaroAnalysis *analysis);

/* The topmost at `p`, or NULL. `analysis` may be NULL. */
const ChiaroArea *chiaro_analysis_find_area (const ChiaroAnalysis *analysis, ChiaroPoint p);

/* Calls `add` with each straight piece of its border. */
void chiaro_area_trace (const ChiaroArea *area,
                        void (*add) (gpointer data, ChiaroPoint from, ChiaroPoint to),
                        gpointer data);

/* An object under edit. Only `regions` must not be NULL. */
typedef struct
{
  ChiaroObject         *draft;    /* holds the selection, and takes the changes */
  const ChiaroObject   *composed; /* the draft with what the arguments give */
  const ChiaroAnalysis *analysis; /* of that, as is the surface */
  ChiaroSurface        *surface;
  const GArray         *regions; /* a ChiaroPoint in each selected area */

  gboolean is_composed, is_analyzed; /* they are not a moment behind */
  gboolean is_sampled;               /* a layer overrules the anchors' colors */
  gboolean is_dragged;
  gboolean on_outline; /* the handles are the plain anchors, and not the mode's own */
  int      hovered;    /* 1 + the number of the stroke under the pointer, or 0 */
} ChiaroEditState;

/* The sides of a handle that are selected. Most modes know only none and both. */
typedef enum
{
  CHIARO_MARK_NONE = 0,
  CHIARO_MARK_LEFT = 1,
  CHIARO_MARK_RIGHT = 2,
  CHIARO_MARK_BOTH = 3
} ChiaroMarks;

typedef enum
{
  CHIARO_HANDLE_HIDDEN,
  CHIARO_HANDLE_NODE,   /* an anchor, or a vertex that has a color */
  CHIARO_HANDLE_POINT,  /* such as where a gradient starts */
  CHIARO_HANDLE_CENTER, /* of a circle */
  CHIARO_HANDLE_SIZE,   /* on a circle */
  CHIARO_HANDLE_CONTROL /* bends a patch, and moves with its `parent` */
} ChiaroHandleRole;

/* A point that can be selected or dragged. Numbers that it lacks are -1. */
typedef struct
{
  ChiaroHandleRole role;
  ChiaroMarks      marks;
  ChiaroPoint      point;
  int              parent;

  gboolean    is_minor; /* a node that does not set its color */
  gboolean    is_idle; /* its shape is neither selected nor under the pointer, so it is not drawn */
  ChiaroColor color;

  /* Of an anchor, whose number is the handle's: its stroke's; and the anchor at which its segment
   * ends, with the two control points between. */
  int         stroke, next;
  ChiaroPoint bend[2];

  /* What can be dragged at a selected anchor: its control points in and out, and how far it shades
   * to its left and its right. */
  gboolean    has_arm[2], has_extent[2];
  ChiaroPoint arms[2], extents[2];

  /* A point of color, whose spread is 0 if it has none yet; and an anchor with a color on its left
   * and one on its right, which lies that way. A side that is free is transparent. */
  gboolean    has_ring, has_sides;
  double      spread;
  ChiaroPoint right;
  ChiaroColor side_colors[2];
} ChiaroHandle;

typedef struct
{
  int          n;
  gboolean     can_move;
  double       node_reach; /* px: nodes this close are one; negative where each stands alone */
  ChiaroHandle at[];
} ChiaroHandles;

/* NOLINTBEGIN(bugprone-macro-parentheses): `handle` is declared here */
#define CHIARO_FOR_HANDLES(handle, handles)                   \
  for (ChiaroHandle *handle = (ChiaroHandle *) (handles)->at; \
       handle < (handles)->at + (handles)->n; handle++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* For g_free(). Colors and idleness take time, and are only for drawing. */
ChiaroHandles *chiaro_edit_list_handles (ChiaroEditState state, gboolean with_colors);

/* Selects as the marks of such a list say. That is no change to the picture. */
void chiaro_edit_set_marks (ChiaroEditState state, const ChiaroHandles *handles);

/* Moves a control, or with -1, the selection. */
void chiaro_edit_move (ChiaroEditState state, int handle, ChiaroPoint by);

/* Arms and segments that shapes share move together. A smooth anchor stays so, unless it is to be a
 * corner. Bending takes the segment's point at `t` to a new place. */
void chiaro_edit_move_arm (ChiaroEditState state,
                           int             anchor,
                           int             arm,
                           ChiaroPoint     to,
                           gboolean        is_corner);
void chiaro_edit_bend (ChiaroEditState state, int anchor, double t, ChiaroPoint to);

/* The other selected extents change by the same factor. */
void chiaro_edit_move_extent (ChiaroEditState state, int anchor, int side, ChiaroPoint to);

typedef struct
{
  int         anchor; /* or -1 */
  double      t;      /* on its segment */
  ChiaroPoint point;
  ChiaroMarks side; /* of the segment, on which `p` lies */
} ChiaroPick;

/* The nearest anchor within reach of `p`, or place on a segment. Of equals, the topmost. */
ChiaroPick
chiaro_object_pick (const ChiaroObject *object, ChiaroPoint p, double reach, gboolean on_segment);

typedef enum
{
  CHIARO_INK_PLAIN,
  CHIARO_INK_FAINT,
  CHIARO_INK_SELECTED,
  CHIARO_INK_HOVER,
  CHIARO_INK_SHARED,
  CHIARO_INK_MISSED
} ChiaroInk;

/* A Bézier segment of the overlay. */
typedef struct
{
  ChiaroInk   ink;
  ChiaroPoint p[4];
} ChiaroGuide;

/* The ChiaroGuides in `seen`, bottom first, and fine enough for pixels of that size. */
GArray *chiaro_edit_list_guides (ChiaroEditState state, ChiaroBox seen, double pixel);

/* Where a mode's width can be shown: it runs from `foot` along `way`, whose length is 1. */
typedef struct
{
  ChiaroPoint foot, way;
  double      width;  /* in effect; 0 if there is nothing to measure */
  double      height; /* as much of it as the shape has room for */
} ChiaroGauge;

ChiaroGauge chiaro_edit_get_gauge (ChiaroEditState state);

/* What an edit changes of a color. */
typedef enum
{
  CHIARO_PARTS_ALL,
  CHIARO_PARTS_RGB,
  CHIARO_PARTS_ALPHA,

  /* These pairs are steps from what each color is, and need no other. */
  CHIARO_PARTS_LIGHTER,
  CHIARO_PARTS_DARKER,
  CHIARO_PARTS_WARMER,
  CHIARO_PARTS_COOLER,
  CHIARO_PARTS_RICHER,
  CHIARO_PARTS_DULLER,
  CHIARO_PARTS_NEXT_HUE,
  CHIARO_PARTS_LAST_HUE
} ChiaroColorParts;

/* `old`, with those parts of `color`. */
ChiaroColor chiaro_color_take_parts (ChiaroColor old, ChiaroColor color, ChiaroColorParts parts);

/* A ChiaroColor for each thing that is selected. */
GArray *chiaro_edit_list_colors (ChiaroEditState state);
void    chiaro_edit_set_color (ChiaroEditState state, ChiaroColor color, ChiaroColorParts parts);

/* Likewise for their other values, in items that the mode's edit.c describes. Setting takes one
 * value from such an item. */
GArray *chiaro_edit_list_values (ChiaroEditState state, gsize item_size);
void    chiaro_edit_set_value (ChiaroEditState state, const char *name, gconstpointer item);

/* The mode's edit.c and edit/nodes.h list the actions, and the points that they take. A query gives
 * 0 unless the action applies, and may show where its points would go. Some names only count
 * things. */
int  chiaro_edit_query (ChiaroEditState state, const char *name, ChiaroPoint points[2]);
void chiaro_edit_run (ChiaroEditState state, const char *action, const ChiaroPoint points[2]);

/* Appends `n_steps` + 1 ChiaroPoints of the unit square, along a mode's cross-section. */
void chiaro_mode_plot_profile (ChiaroMode            mode,
                               const ChiaroSettings *settings,
                               int                   n_steps,
                               GArray               *points);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroAnalysis, chiaro_analysis_free)
