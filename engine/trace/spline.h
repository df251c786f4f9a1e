/* A closed chain of lines and Béziers that follows a loop. */
#pragma once

#include "trace/loop.h"

/* An anchor, and the span from it to the next. */
typedef struct
{
  ChiaroPoint point;
  ChiaroPoint direction[2]; /* of travel, in and out; equal unless it is a corner */
  double      handle[2];    /* lengths, in and out */
  gboolean    corner;
  ChiaroPoint home;         /* where a corner was first put */
  gboolean    straight;     /* the span */
  int         first, count; /* the span's samples */
} ChiaroJoint;

/* Takes ChiaroJoints whose handles are not yet set. Fits the curved spans to the samples, adding
 * and removing joints, and returns ChiaroAnchors. Lines keep their course. Once canceled, it
 * hurries. */
GArray *chiaro_spline_fit (const ChiaroLoop *loop, const GArray *joints, GCancellable *cancellable);
