/* A search that starts from a mesh's own strokes, and changes some of them. */
#pragma once

#include "fit/grid.h"
#include "fit/search.h"

/* Whether an anchor may change. Its point is in the scene. */
typedef gboolean (*ChiaroAnchorTest) (ChiaroPoint point, guint marks, gconstpointer data);

typedef struct
{
  ChiaroObject *mesh; /* a copy, without the strokes that the search may change */
  ChiaroGrid    grid;
  ChiaroSearch  search;  /* which is yet to get its planes, and its goal */
  int           n_loose; /* knots that may change */
} ChiaroRetouch;

/* Whether the model of a search is a good likeness of the mesh: it is a membrane, of two-sided
 * strokes within outlines. */
gboolean chiaro_mesh_is_modeled (const ChiaroObject *mesh);

/* Only two-sided strokes that follow no source can change. Each anchor must have its color. */
void chiaro_retouch_init (ChiaroRetouch      *retouch,
                          const ChiaroObject *mesh,
                          ChiaroGrid          grid,
                          ChiaroAnchorTest    may_change,
                          gconstpointer       data);
void chiaro_retouch_clear (ChiaroRetouch *retouch);

/* Takes the rounds of the search. */
gboolean chiaro_retouch_run (ChiaroRetouch *retouch, const ChiaroMonitor *monitor, GError **error);

/* The mesh with the knots' strokes. */
ChiaroObject *chiaro_retouch_make_mesh (const ChiaroRetouch *retouch, const GArray *knots);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroRetouch, chiaro_retouch_clear)
