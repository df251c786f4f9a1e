/* A fit on a thread of its own. Needs a main loop, but no display. */
#pragma once

#include "chiaro-edit.h"

typedef struct ChiaroFitRun ChiaroFitRun;

/* How it stands. All stays the run's, until the next news. */
typedef struct
{
  double            progress;
  ChiaroScene      *scene;   /* the best so far; NULL at first, and if that failed */
  ChiaroPlacedImage preview; /* of that; toward the end it has no image */
  ChiaroSurface    *surface; /* of that, once the run is over */
  double            psnr;    /* likewise */
  GError           *error;
} ChiaroFitNews;

/* Is called in the main loop. */
typedef void (*ChiaroFitNewsFunc) (const ChiaroFitNews *news, gpointer data);

/* The request's picture must outlast the run. */
ChiaroFitRun *
chiaro_fit_run_new (const ChiaroFitRequest *request, ChiaroFitNewsFunc receive, gpointer data);

/* Waits for the thread, which is canceled. */
void chiaro_fit_run_free (ChiaroFitRun *run);

/* The next news is that of the scene so far, drawn and measured. */
void chiaro_fit_run_stop (ChiaroFitRun *run);

/* The last that was received. */
const ChiaroFitNews *chiaro_fit_run_get_news (const ChiaroFitRun *run);

static inline gboolean
chiaro_fit_news_is_last (const ChiaroFitNews *news)
{
  return news->surface || news->error;
}
