/* The curves, cut where they cross, and the ways round the faces between them.
 *
 *   link   one side of a chain, with its face on its right as seen on screen
 *   cycle  the links round one border of a face; a lone open curve has one, out and back
 *
 * Link 2 i runs forward along chain i, and 2 i + 1 backward.
 */
#pragma once

#include "drawing/drawing.h"
#include "modes/shading/curves.h"

typedef struct
{
  ChiaroPolyline *line; /* the chain's; NULL if it is left out */
  int             node; /* at its start */
  int             next;
  gboolean        is_on;
  gboolean        is_void;   /* its face is outside a glyph */
  gboolean        is_inside; /* its curve is open, or fills its face */
  gboolean only_shades; /* the regions on its two sides have one color, unless each is given one */

  /* Where its values come from. */
  int        curve;
  ChiaroHand hand; /* the left runs against the curve */
  double     start;
} ChiaroLink;

/* How the shapes are stacked in the face of a cycle. A shape is known by its last curve. */
typedef struct
{
  int      top, below; /* the uppermost two that fill it, or CHIARO_NONE */
  gboolean is_hole;    /* in a shape above those */
  gboolean is_cut_out; /* such a hole of a glyph, with no open curve along it */
} ChiaroStacking;

typedef struct
{
  ChiaroLink     *links;
  int             n_links, n_nodes;
  GPtrArray      *cycles;    /* for each, a GArray of its links */
  ChiaroStacking *stackings; /* for each cycle */
  GPtrArray      *places;    /* for each curve, as chiaro_curves_at() takes them */
} ChiaroNetwork;

/* Of `curves`, which may be only some of the object's. Filled ones are left out. */
ChiaroNetwork *chiaro_network_new (const ChiaroObject  *object,
                                   const ChiaroCurves  *curves,
                                   ChiaroFlatness       flatness,
                                   const ChiaroMonitor *monitor,
                                   GError             **error);
void           chiaro_network_free (ChiaroNetwork *network);

/* Copies of the shapes, whose open strokes have straight lines added to reach any curve within
 * `gap` ahead of their ends. A stroke that then meets itself is closed instead. `leads` gets a flag
 * for each stroke: whether it has a new first anchor. */
GPtrArray *chiaro_drawing_close_gaps (const ChiaroDrawing *drawing, double gap, gboolean *leads);

/* For each chain, whether it is to be left out: a tiny loop, or an end that overshoots another
 * curve by no more than `gap`. */
guint8 *chiaro_drawing_find_strays (const ChiaroDrawing *drawing, double gap);

/* Point `i` of a link, in its own direction. */
static inline ChiaroPoint
chiaro_link_point (const ChiaroNetwork *network, int link, int i)
{
  const ChiaroPolyline *line = network->links[link].line;

  return line->points[link % 2 ? line->n_points - 1 - i : i];
}

/* `along` is measured from the link's start. */
static inline ChiaroShade
chiaro_link_shade (const ChiaroNetwork *network,
                   const ChiaroCurves  *curves,
                   int                  index,
                   double               along)
{
  const ChiaroLink *link = &network->links[index];

  return chiaro_curves_at (curves, link->curve, link->hand, network->places->pdata[link->curve],
                           link->start + (link->hand == CHIARO_RIGHT ? along : -along));
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroNetwork, chiaro_network_free)
