/* Blurs a surface near the strokes that have a blur. */
#pragma once

#include "modes/mesh/net.h"

/* Sets the plan's `least_soft_size` and `soft_slack`. */
void chiaro_plan_budget_blurs (ChiaroPlan *plan);

/* How long the sides may be at a place on a stroke. */
double chiaro_plan_size_for_blur (const ChiaroPlan *plan, ChiaroStretch stretch, double t);

/* The part of the work that needs no colors, and so can be done while those are solved. */
typedef struct ChiaroSoftening ChiaroSoftening;

/* `partners` is as for chiaro_net_new(). NULL after a cancel. */
ChiaroSoftening      *
chiaro_softening_new (const ChiaroPlan *plan, const int *partners, GCancellable *cancellable);
void chiaro_softening_free (ChiaroSoftening *softening);

/* Once. The result is a CHIARO_NET_SOFT, over the same triangles. */
ChiaroNet *chiaro_softening_apply (ChiaroSoftening *softening, const ChiaroNet *sharp);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSoftening, chiaro_softening_free)
