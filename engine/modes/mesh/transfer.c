/* New triangles need not lie within old ones. Each control
 * is read from the quadratic of the one old triangle that holds its point or its middle. */
#include "modes/mesh/transfer.h"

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
      int         use = side / 3 * 6 + side % 3;
      ChiaroPoint start = chiaro_side_start (mesh, side);

      if (controls[0] < job->net->n_free && job->net->owners[controls[0]] == use)
        read_control (job, controls[0], job->origins[side / 3],
                      (ChiaroPoint[]) { start, start, start });
      if (controls[3] < job->net->n_free && job->net->owners[controls[3]] == use + 3)
        read_control (job, controls[3], job->origins[side / 3],
                      (ChiaroPoint[]) { start, chiaro_side_middle (job->plan, side),
                                        chiaro_side_end (mesh, side) });
    }
}

static gboolean
try_origin (const Job *job, int triangle, int near, int *origins)
{
  ChiaroWalk walk = chiaro_triangulation_walk (
      job->old_mesh, near, chiaro_triangle_centroid (job->plan->triangles, triangle));

  if (walk.result != CHIARO_WALK_BLOCKED)
    origins[triangle] = walk.side / 3;

  return walk.result != CHIARO_WALK_BLOCKED;
}

/* Flips can carry an origin round the end of a cut, to its other side. */
static void
correct_origins (const Job *job, int *origins)
{
  const ChiaroTriangulation *mesh = job->plan->triangles;
  g_autoptr (GArray)         found = chiaro_ints_new ();
  g_autofree guint8         *is_found = g_new0 (guint8, mesh->n_triangles);

  for (int t = 0; t < mesh->n_triangles; t++)
    {
      is_found[t] = try_origin (job, t, origins[t], origins);
      if (is_found[t])
        g_array_append_val (found, t);
    }

  for (guint i = 0; i < found->len; i++)
    for (int side = 3 * CHIARO_INT (found, i), end = side + 3; side < end; side++)
      {
        int next = mesh->sides[side].twin / 3;

        if (mesh->sides[side].tag != CHIARO_NONE || is_found[next])
          continue;

        if (! try_origin (job, next, origins[side / 3], origins))
          origins[next] = origins[side / 3];
        is_found[next] = TRUE;
        g_array_append_val (found, next);
      }
}

ChiaroParents *
chiaro_net_find_parents (const ChiaroNet           *net,
                         const ChiaroPlan          *plan,
                         int                       *origins,
                         const ChiaroTriangulation *old_mesh,
                         const ChiaroNet           *old_net,
                         int                        n_threads)
{
  Job job = { plan, net, old_net, origins, old_mesh, CHIARO_BULK (ChiaroParents, net->n_free + 1) };

  if (plan->has_cuts)
    correct_origins (&job, origins);
  chiaro_net_for_triangles (net, n_threads, read_batch, &job);

  return job.parents;
}
