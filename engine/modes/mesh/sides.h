/* The colors along strokes that have two sides, free anchors or a blur. Such a stroke keeps to its
 * own anchors, whatever it meets. */
#pragma once

#include "modes/mesh/corners.h"

/* What a chain has along it. Side 0 is where the triangles of its forward sides lie, which on
 * screen is its right. */
typedef struct
{
  ChiaroValues ends[2][2]; /* for each side, at its start and its end */
  gboolean     is_bare[2]; /* the side has no color, so its neighbors' levels off there */
  gboolean     is_cut;     /* its sides know nothing of each other */
  float        blurs[2];   /* px, at its start and its end */
} ChiaroChainColors;

/* An anchor that has a color between free ones, and so acts as a point. */
typedef struct
{
  const ChiaroTrace *trace;
  int                anchor; /* in that */
  ChiaroPoint        way;    /* toward the side that it colors; 0 for both */
  ChiaroValues       values;
} ChiaroLoneAnchor;

typedef struct ChiaroSideTable ChiaroSideTable;

ChiaroSideTable *chiaro_side_table_new (const ChiaroDrawing *drawing, const ChiaroCorners *corners);
void             chiaro_side_table_free (ChiaroSideTable *table);

ChiaroChainColors
chiaro_side_table_get (const ChiaroSideTable *table, int figure, const ChiaroBorder *border);

/* A GArray of ChiaroLoneAnchor, which stays the table's. */
const GArray *chiaro_side_table_list_lone (const ChiaroSideTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSideTable, chiaro_side_table_free)
