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
  ChiaroPoint home;         /* where it was first put */
  ChiaroPoint heading[2];   /* its first directions */
  double      leeway;       /* px by which the smooth end of a line may slide from there */
  gboolean    straight;     /* the span */
  int         first, count; /* the span's samples */
} ChiaroJoint;

/* Two ends that each slide this far leave half of a span. */
static inline double
chiaro_joint_find_leeway (const ChiaroJoint *before,
                          const ChiaroJoint *joint,
                          const ChiaroJoint *after)
{
  return fmin (chiaro_point_distance (before->point, joint->point),
               chiaro_point_distance (joint->point, after->point)) /
         4;
}

/* Takes ChiaroJoints whose handles, homes and headings are not yet set. Fits the curved spans to
 * the samples, adding and removing joints, and returns ChiaroAnchors. Lines keep their course. Once
 * canceled, it hurries. */
GArray *chiaro_spline_fit (const ChiaroLoop *loop, const GArray *joints, GCancellable *cancellable);
