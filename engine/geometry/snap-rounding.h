/* Cuts rings where they cross or touch, so that their edges meet only at shared points. */
#pragma once

#include "geometry/point-set.h"
#include "geometry/rings.h"

/* A part of an edge, from one node to another. */
typedef struct
{
  int from, to;
  int ring;
} ChiaroFragment;

/* Any two fragments are the same, or opposite, or share at most a node. */
typedef struct
{
  ChiaroPointSet  nodes;
  ChiaroFragment *fragments;
  int             n_fragments;
} ChiaroNoding;

/* What is left to the callers that share it, who may be on several threads. */
typedef struct
{
  int           n_crossings;
  int           stated_crossings; /* for the message */
  GCancellable *cancellable;
} ChiaroNodingBudget;

/* The nodes get whole coordinates. Those of `rings` are below 2^36, and are multiples of 1 over
 * this, so that their differences are exact. */
#define CHIARO_SNAP_STEPS 8192

/* Clear `noding` even after a failure. */
gboolean chiaro_rings_snap_round (const ChiaroRings  *rings,
                                  ChiaroNodingBudget *budget,
                                  ChiaroNoding       *noding,
                                  GError            **error);

void chiaro_noding_clear (ChiaroNoding *noding);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroNoding, chiaro_noding_clear)
