/* What an editor needs to know of an object that only solving it shows. For one thread at a time.
 */
#pragma once

#include "geometry/polyline.h"
#include "scene/object.h"

/* A shape of a mesh, or a region between shading curves. */
typedef struct
{
  GPtrArray  *lines;   /* ChiaroPolylines: its border, in no order */
  GArray     *anchors; /* of a mesh's shape: the numbers of those that color it */
  guint       shape;   /* likewise: the object's shape that it belongs to */
  ChiaroColor color;   /* of a region */
} ChiaroArea;

typedef struct
{
  GPtrArray *areas; /* bottom first */

  /* For a diffusion mesh. */
  GArray    *colors;          /* the ChiaroColor that each anchor has in effect */
  GPtrArray *shared, *missed; /* ChiaroPolylines: edges between shapes, and ones that nearly are */

  /* For shading curves: each stroke's sides that are on, as ChiaroMarks. */
  GArray *sides;

  /* For a contour gradient: the deepest point, its depth, and the outline's nearest point. */
  ChiaroPoint peak, foot;
  double      depth;
  double      letter_depth, letter_size; /* what a fit to letters takes there, inward and outward */
} ChiaroSurvey;

/* `surface` is the object's, or NULL. What cannot be found is left empty, as is all without an
 * object.
 */
ChiaroSurvey *chiaro_survey_new (const ChiaroObject  *object,
                                 const ChiaroSurface *surface,
                                 GCancellable        *cancellable);
void          chiaro_survey_free (ChiaroSurvey *survey);

gboolean chiaro_area_contains (const ChiaroArea *area, ChiaroPoint p);

/* The topmost at `p`, or NULL. */
const ChiaroArea *chiaro_survey_find_area (const ChiaroSurvey *survey, ChiaroPoint p);

/* For the modes' parts. */
ChiaroArea *chiaro_survey_add_area (ChiaroSurvey *survey);
void
chiaro_survey_mesh (ChiaroSurvey *survey, const ChiaroObject *object, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSurvey, chiaro_survey_free)
