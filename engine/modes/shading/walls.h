/* The straight segments of all the curves, and how far a point can rise between them. */
#pragma once

#include "modes/shading/network.h"

/* In px and radians: how curves are flattened. Chosen: well within 0.1 px, and no facet shows. */
#define CHIARO_WALL_TOLERANCE 0.025
#define CHIARO_WALL_TURN      (6 * G_PI / 180)

/* One side of a segment. */
typedef struct
{
  ChiaroPoint start, way; /* of length 1 */
  double      length;
  int         link;
  double      along;    /* from the link's start */
  double      position; /* from the cycle's */
  int         cycle;
  int         run;  /* the walls from one corner to the next have the same */
  int         back; /* the segment's other side */
  double      turn; /* at its start: the angle toward its face */
  gboolean    is_corner;
  ChiaroPoint normal; /* at its start */
} ChiaroWall;

typedef struct
{
  ChiaroWall    *walls;    /* cycle by cycle */
  int           *firsts;   /* of each cycle, and then the end */
  int           *segments; /* one wall of each */
  ChiaroBoxTree *tree;
  double         slack; /* in px: how far flattening can make a curve seem to be in its own way */
} ChiaroWalls;

/* The largest empty disc that touches a point of a curve. */
typedef struct
{
  double      radius;
  int         wall; /* another that it touches, or CHIARO_NONE if it only reached its limit */
  ChiaroPoint contact;
} ChiaroDisc;

ChiaroWalls *chiaro_walls_new (const ChiaroNetwork *network, double detail, GError **error);
void         chiaro_walls_free (ChiaroWalls *walls);

/* Its center lies along `normal` from `foot`, on the medial axis if it touches a wall. The foot is
 * on the `runs`. `hint` is a wall that it is likely to touch, or CHIARO_NONE. */
ChiaroDisc chiaro_walls_grow_disc (const ChiaroWalls *walls,
                                   ChiaroPoint        foot,
                                   ChiaroPoint        normal,
                                   const int          runs[2],
                                   double             limit,
                                   int                hint);

/* Whether all walls but the two `exempt` ones and their backs keep `radius` from a segment. */
gboolean chiaro_walls_leave_room (const ChiaroWalls *walls,
                                  ChiaroPoint        from,
                                  ChiaroPoint        to,
                                  double             radius,
                                  const int          exempt[2]);
