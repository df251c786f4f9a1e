/* The linear part of a solve: a membrane, or what blobs and blurs do to a plate. */
#pragma once

#include "modes/mesh/net.h"

typedef struct
{
  const ChiaroPlan *model;
  const ChiaroNet  *base; /* a plate's, over the model's triangles; or NULL */

  /* It borrows from the model all but its triangles, pieces and cells. */
  ChiaroPlan plan;
  ChiaroNet *net;     /* NULL before the first round, and once canceled */
  int       *origins; /* for each triangle, one of the model's near it */
  double    *sizes;   /* for each point, in the next round */

  int      n_rounds;
  int      max_triangles;
  float    tolerance; /* of roughness */
  gboolean is_finished, is_cut_short;
  gboolean is_sketch; /* it has one rough round, without blur, and is then to be replaced */
} ChiaroMembrane;

/* Whether a plan that needs a membrane needs a plate first. */
gboolean chiaro_membrane_needs_base (const ChiaroPlan *plan);

/* `model` and `base` must stay as they are while it is advanced. With `may_sketch`, one whose blurs
 * would take seconds is a sketch. */
ChiaroMembrane      *
chiaro_membrane_new (const ChiaroPlan *model, const ChiaroNet *base, gboolean may_sketch);
void chiaro_membrane_free (ChiaroMembrane *membrane);

/* Solves on finer triangles. Once canceled, a membrane can only be freed. */
void chiaro_membrane_advance (ChiaroMembrane *membrane, int n_threads, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroMembrane, chiaro_membrane_free)
