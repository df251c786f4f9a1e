/* A quick likeness, on pixels, of what the mesh mode draws for two-sided strokes on a membrane. */
#pragma once

#include "fit/cuts.h"
#include "fit/heat.h"

typedef struct
{
  GArray     *knots;   /* the caller's */
  ChiaroPlane target;  /* what the picture is to be */
  ChiaroPlane weights; /* of its pixels, in every lane; or without pixels, if all are 1 */
  ChiaroPlane picture;
  double      error; /* the sum of the squared differences */

  ChiaroLaplace *laplace;
  ChiaroCuts     cuts;
  ChiaroHeat    *heat;
  ChiaroPlane    sharp;    /* the membrane, at the pixels' centers */
  ChiaroPlane    sources;  /* all zeros between solves */
  ChiaroPlane    residual; /* the error's gradient by the pixels, before they are blurred */
  ChiaroPlane    adjoint;  /* the membrane that has that as its load */

  /* In the first lane the blur, spread from the strokes as their colors are. In the second, the
   * membrane under an even load, whose slope at a stroke is the width that it colors. In the third,
   * the adjoint for the blur. */
  ChiaroPlane        fields;
  const ChiaroPlane *by_variance; /* the heat's, or NULL */
  int                n_draws;
} ChiaroModel;

/* Takes over the planes. */
ChiaroModel *chiaro_model_new (ChiaroPlane target, ChiaroPlane weights, GArray *knots);
void         chiaro_model_free (ChiaroModel *model);

/* Sets `picture` and `error`. Each cycle comes nearer, starting from the last picture: one is
 * enough after a step of descent, and CHIARO_SETTLING after any other change. */
#define CHIARO_SETTLING 3
void chiaro_model_draw (ChiaroModel *model, int n_cycles);

/* In px: about how far apart its knots are. */
static inline float
chiaro_model_get_spacing (const ChiaroModel *model)
{
  return sqrtf ((float) model->target.width * (float) model->target.height /
                (float) (model->knots->len + 1));
}

/* Brings `values` nearer to the membrane with the present cuts. */
void chiaro_model_solve (const ChiaroModel *model,
                         ChiaroPlane       *values,
                         const ChiaroPlane *sources,
                         int                n_cycles);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroModel, chiaro_model_free)
