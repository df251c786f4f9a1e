/* The search for the knots that best make a picture: rounds of pruning, growth and descent. */
#pragma once

#include "fit/descent.h"

/* What the real solver draws for knots at full size. On failure the plane has no pixels. */
typedef ChiaroPlane (*ChiaroDrawFunc) (const GArray *knots,
                                       gconstpointer data,
                                       GCancellable *cancellable,
                                       GError      **error);

typedef enum
{
  CHIARO_ROUND_GROW,     /* toward the number of knots, or down to it; and a little turnover */
  CHIARO_ROUND_EXCHANGE, /* of a few knots by chance, which is kept only if the real picture gains
                          */
  CHIARO_ROUND_SETTLE,   /* a long descent at full size */
  CHIARO_ROUND_CORRECT,  /* one on the real picture's error, which is likewise checked */
  CHIARO_ROUND_COLOR,    /* the same for the colors alone, unchecked */
  CHIARO_N_ROUND_KINDS
} ChiaroRoundKind;

typedef struct
{
  /* The search owns these. The last two may be without pixels; see model.h and growth.h. */
  GArray     *knots;
  ChiaroPlane target, weights, brush;

  int            n_knots;                        /* that there are to be in the end, at most */
  int            n_rounds[CHIARO_N_ROUND_KINDS]; /* they come in this order */
  float          least_gain;                     /* the error that a knot must take off */
  gboolean       is_whole;   /* a picture from nothing, so no stroke is the user's */
  gboolean       keeps_soft; /* see descent.h */
  ChiaroDrawFunc draw;       /* only for the rounds that ask the real solver */
  gconstpointer  data;

  /* The rest is all zeros at first. */
  ChiaroModel *model;
  int          level; /* how often the model's pixels and the knots have been halved */
  int          round, n_first_knots;
  float        price; /* the error that the last knot was worth, at full size */
  GRand       *rand;
  int          n_setbacks;   /* rounds of growth that raised the error */
  double       lowest_error; /* the model's, at this level */

  /* The best that the real solver has drawn, at full size. */
  GArray     *best;
  ChiaroPlane best_picture;
  double      least_error;
} ChiaroSearch;

/* Sets the rounds that a whole picture needs. */
void chiaro_search_plan_picture (ChiaroSearch *search);
void chiaro_search_clear (ChiaroSearch *search);

/* Whether it has so few knots that each is tried out with the real solver. */
gboolean chiaro_search_is_small (const ChiaroSearch *search);

/* One round. After a failure or a cancel the knots are still whole. */
gboolean chiaro_search_advance (ChiaroSearch *search, GCancellable *cancellable, GError **error);

/* From 0 to 1, by the time that the rounds take. */
double chiaro_search_get_progress (const ChiaroSearch *search);

/* The best so far, at full size. */
GArray *chiaro_search_copy_knots (const ChiaroSearch *search);

/* For one that changes a mesh, at full size, before the first round. Each pixel is to take its
 * share of the target, and otherwise stay as it is; without `shares`, all are. `drawn` is NULL, or
 * the real picture of a mesh that has more than the model knows. Returns the model's error. */
double
chiaro_search_start (ChiaroSearch *search, const ChiaroPlane *drawn, const ChiaroPlane *shares);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroSearch, chiaro_search_clear)
