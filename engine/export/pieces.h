/* Convex pieces of a roof's facets, each a GArray of ChiaroCorner with a positive area. */
#pragma once

#include "export/probe.h"

typedef struct
{
  ChiaroPoint point;
  ChiaroPoint uphill; /* the sheet's values 1 and 2, if it has them */
  double      height;
} ChiaroCorner;

/* A corner's signed distance from a cut, in any unit. */
typedef double (*ChiaroCutFunc) (const ChiaroCorner *corner, const ChiaroPoint *cut);

/* A new piece: the part where `measure` has the sign of `side`. NULL if there is none. */
GArray *
chiaro_piece_cut (const GArray *piece, ChiaroCutFunc measure, const ChiaroPoint *cut, int side);

/* The pieces of a facet that lie in `box`, and under no later facet. */
GPtrArray *chiaro_facet_list_pieces (const ChiaroProbe *probe, int facet, ChiaroBox box);

static inline double
chiaro_sheet_get_height (const ChiaroSheet *sheet, int point)
{
  return g_array_index (sheet->values, float, (gsize) point * sheet->n_values);
}
