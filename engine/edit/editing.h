/* How a mode is edited: the class behind the section "Selecting and editing" of chiaro-edit.h. */
#pragma once

#include "chiaro-edit.h"
#include "geometry/polyline.h"
#include "scene/cursor.h"

struct ChiaroAnalysis
{
  GPtrArray     *areas; /* bottom first */
  gpointer       facts; /* the mode's own, or NULL */
  GDestroyNotify free_facts;
};

/* An array that owns ChiaroPolylines. */
GPtrArray *chiaro_polylines_new (void);

ChiaroArea *chiaro_analysis_add_area (ChiaroAnalysis *analysis);
gboolean    chiaro_area_contains (const ChiaroArea *area, ChiaroPoint p);

typedef struct
{
  GArray   *list;
  ChiaroBox seen;
  double    pixel;
  GArray   *shown; /* a gboolean for each stroke: whether it is selected or under the pointer */
} ChiaroGuides;

/* Without `query` it always applies. A list ends with zeros. */
typedef struct
{
  const char *name;
  int (*query) (const ChiaroEditState *state, ChiaroPoint points[2]);
  void (*run) (const ChiaroEditState *state, const ChiaroPoint points[2]);
} ChiaroAction;

/* Any member may be NULL. The state has a draft. */
typedef struct ChiaroEditClass
{
  /* A mode has at most one of these. The second is called only with a surface. */
  void (*analyze) (ChiaroAnalysis *analysis, const ChiaroObject *object, GCancellable *cancellable);
  void (*analyze_surface) (ChiaroAnalysis     *analysis,
                           const ChiaroObject *object,
                           ChiaroSurface      *surface,
                           ChiaroSolver       *solver,
                           GCancellable       *cancellable);

  /* edit/anchors.h has the usual ones. Without a reach, each anchor stands alone. */
  double (*get_node_reach) (const ChiaroObject *object);
  ChiaroHandles *(*list_handles) (const ChiaroEditState *state, gboolean with_colors);
  void (*set_marks) (const ChiaroEditState *state, const ChiaroHandles *handles);
  void (*move) (const ChiaroEditState *state, int handle, ChiaroPoint by);
  void (*move_arm) (const ChiaroEditState *state,
                    int                    anchor,
                    int                    arm,
                    ChiaroPoint            to,
                    gboolean               is_corner);
  void (*move_extent) (const ChiaroEditState *state, int anchor, int side, ChiaroPoint to);

  /* Without the first, an object has one look for all its shapes, and fills open strokes. Without
   * the second, a sketch becomes a shape. That one unselects the others. */
  gboolean (*gathers) (const ChiaroObject *object, const ChiaroSketch *sketch);
  void (*add_sketch) (const ChiaroEditState *state, const ChiaroSketch *sketch);

  /* For a mode that does not fill its shapes: the stroke whose work shows at `p`, or -1. */
  int (*find_stroke) (const ChiaroObject *object, ChiaroPoint p);

  /* For a mode that is to change the object that a new one is added above, and clipped to. */
  void (*lay_over) (ChiaroObject *object);

  /* Gives anchors the colors that depend on all the others, before those change. */
  void (*fix_colors) (const ChiaroEditState *state);

  /* For a whole object. Unless it returns TRUE, its nodes or its gradient follow. */
  gboolean (*recolor) (ChiaroObject *object, ChiaroColor color, ChiaroColorParts parts);

  void (*list_guides) (const ChiaroEditState *state, ChiaroGuides *guides);
  ChiaroGauge (*get_gauge) (const ChiaroEditState *state);

  void (*list_colors) (const ChiaroEditState *state, GArray *colors);
  void (*set_color) (const ChiaroEditState *state, ChiaroColor color, ChiaroColorParts parts);
  void (*list_values) (const ChiaroEditState *state, GArray *items);
  void (*set_value) (const ChiaroEditState *state, const char *name, gconstpointer item);

  const ChiaroAction *actions;

  /* Fills in the y of points that are evenly spread. */
  void (*plot_profile) (const ChiaroSettings *settings, int n_steps, ChiaroPoint *points);
} ChiaroEditClass;

/* The composed object, or while that is behind, the draft. */
static inline const ChiaroObject *
chiaro_edit_get_shown (const ChiaroEditState *state)
{
  return state->is_composed ? state->composed : state->draft;
}

/* What the mode's analysis found, or NULL. */
static inline gconstpointer
chiaro_edit_get_facts (const ChiaroEditState *state)
{
  return state->analysis ? state->analysis->facts : NULL;
}

/* All its members are NULL for a group, and for NULL. */
const ChiaroEditClass *chiaro_object_get_edit_class (const ChiaroObject *object);

double chiaro_object_get_node_reach (const ChiaroObject *object);
void   chiaro_edit_fix_colors (const ChiaroEditState *state);

/* All hidden, and with no numbers. */
ChiaroHandles *chiaro_handles_new (int n);

void chiaro_guides_add (ChiaroGuides *guides, ChiaroInk ink, ChiaroBezier bezier);
void chiaro_guides_add_line (ChiaroGuides *guides, ChiaroInk ink, ChiaroPoint from, ChiaroPoint to);
void chiaro_guides_add_polylines (ChiaroGuides *guides, ChiaroInk ink, const GPtrArray *lines);
void chiaro_guides_add_strokes (ChiaroGuides *guides, const ChiaroObject *object);

static inline gboolean
chiaro_guides_show (const ChiaroGuides *guides, int stroke)
{
  return (guint) stroke < guides->shown->len && g_array_index (guides->shown, gboolean, stroke);
}
