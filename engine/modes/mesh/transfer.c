/* Carries a surface from old triangles to new ones, which need not lie within the old. Each control
 * is read from the quadratic of the one old triangle that holds its point or its middle. */
#include "modes/mesh/plate.h"

#include "base/bulk.h"

/* Weights above this come from a sliver's quadratic, read far outside it. Chosen. */
#define MAX_WEIGHT 4

/* A coarse control "mostly moves" a fine one with more than this weight. Measured. */
#define STRONG_WEIGHT 0.3f

typedef struct
{
  const ChiaroPlan          *plan;
  const ChiaroNet           *net, *old_net;
  const int                 *origins;
  const ChiaroTriangulation *old_mesh;
  ChiaroParents             *parents;
} Job;

static inline void
add_weights (const ChiaroElement *e, ChiaroPoint offset, float share, float weights[6])
{
  float x = (float) offset.x, y = (float) offset.y;

  weights[0] += share;
  for (int i = 0; i < 6; i++)
    weights[i] += share * (x * (e->x[i] + 0.5f * x * e->xx[i] + y * e->xy[i]) +
                           y * (e->y[i] + 0.5f * y * e->yy[i]));
}

static void
find_strongest (ChiaroParents *parents)
{
  const float *weights = parents->weights;
  int          first = 0, second;

  for (int i = 1; i < 6; i++)
    first = weights[i] > weights[first] ? i : first;
  second = first == 0;
  for (int i = 1; i < 6; i++)
    second = i != first && weights[i] > weights[second] ? i : second;

  parents->strongest[0] = (guint8) first;
  parents->strongest[1] = (guint8) (weights[second] > STRONG_WEIGHT ? second : first);
}

/* For a point's control, all three points are the same. */
static void
read_control (const Job *job, int control, int near, const ChiaroPoint points[3])
{
  ChiaroParents *parents = &job->parents[control];
  int            old = chiaro_triangulation_walk (job->old_mesh, near, points[1]).side / 3;
  ChiaroPoint    origin = chiaro_side_start (job->old_mesh, 3 * old);
  gboolean       is_sound = TRUE;

  memcpy (parents->controls, job->old_net->controls[old], sizeof parents->controls);
  memset (parents->weights, 0, sizeof parents->weights);
  for (int k = 0; k < 3; k++)
    add_weights (&job->old_net->elements[old], chiaro_point_sub (points[k], origin),
                 k == 1 ? 2 : -0.5f, parents->weights);

  for (int i = 0; i < 6; i++)
    is_sound &= fabsf (parents->weights[i]) < MAX_WEIGHT;
  for (int i = 0; i < 6 && ! is_sound; i++)
    parents->weights[i] = 1.0f / 6;
  find_strongest (parents);
}

static void
read_batch (int first, int end, gpointer data)
{
  const Job                 *job = data;
  const ChiaroTriangulation *mesh = job->plan->triangles;

  for (int side = 3 * first; side < 3 * end; side++)
    {
      const int  *controls = job->net->controls[side / 3] + side % 3;
      ChiaroPoint start = chiaro_side_start (mesh, side);

      if (controls[0] < job->net->n_free && mesh->leaving[mesh->sides[side].from] == side)
        read_control (job, controls[0], job->origins[side / 3],
                      (ChiaroPoint[]) { start, start, start });
      if (controls[3] < job->net->n_free && mesh->sides[side].twin > side)
        read_control (job, controls[3], job->origins[side / 3],
                      (ChiaroPoint[]) { start, chiaro_side_middle (job->plan, side),
                                        chiaro_side_end (mesh, side) });
    }
}

ChiaroParents *
chiaro_plate_find_parents (const ChiaroPlate         *plate,
                           const int                 *origins,
                           const ChiaroTriangulation *old_mesh,
                           const ChiaroNet           *old_net)
{
  ChiaroParents *parents = CHIARO_BULK (ChiaroParents, plate->net->n_free + 1);

  chiaro_net_for_triangles (
      plate->net, plate->n_threads, read_batch,
      &(Job) { plate->plan, plate->net, old_net, origins, old_mesh, parents });

  return parents;
}
