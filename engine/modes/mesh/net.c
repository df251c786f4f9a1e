#include "modes/mesh/net.h"

#include "base/bulk.h"
#include "base/parallel.h"
#include "fem/basis.h"

/* As for chiaro_basis_init(). Chosen. */
#define MAX_OFFSET 0.12

/* Triangles in one item of work. */
#define BATCH 4096

typedef struct
{
  int                 n_triangles;
  ChiaroTrianglesFunc work;
  gpointer            data;
} Batches;

typedef struct
{
  const ChiaroPlan *plan;
  ChiaroNet        *net;
} Job;

static void
take_batch (int batch, int worker, gpointer data)
{
  const Batches *self = data;

  self->work (batch * BATCH, MIN ((batch + 1) * BATCH, self->n_triangles), self->data);
}

void
chiaro_net_for_triangles (const ChiaroNet    *net,
                          int                 n_threads,
                          ChiaroTrianglesFunc work,
                          gpointer            data)
{
  chiaro_parallel_for ((net->n_elements + BATCH - 1) / BATCH, n_threads, take_batch,
                       &(Batches) { net->n_elements, work, data }, NULL, NULL);
}

static gboolean
is_given (const ChiaroPlan *plan, int side)
{
  int tag = plan->triangles->sides[side].tag;

  return tag != CHIARO_NONE && ! chiaro_plan_stretch (plan, tag).curve->is_free;
}

ChiaroPoint
chiaro_side_middle (const ChiaroPlan *plan, int side)
{
  const ChiaroTriangulation *mesh = plan->triangles;

  if (is_given (plan, side))
    return chiaro_stretch_point (chiaro_plan_stretch (plan, mesh->sides[side].tag), 0.5);

  return chiaro_point_mix (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side), 0.5);
}

static void
make_element (const ChiaroPlan *plan, int triangle, ChiaroElement *element)
{
  ChiaroPoint corners[3], middles[3];
  ChiaroBasis basis;

  for (int k = 0; k < 3; k++)
    {
      corners[k] = chiaro_side_start (plan->triangles, 3 * triangle + k);
      middles[k] = chiaro_side_middle (plan, 3 * triangle + k);
    }
  chiaro_basis_init (&basis, corners, middles, MAX_OFFSET);

  for (int i = 0; i < 6; i++)
    {
      element->x[i] = (float) basis.x[i];
      element->y[i] = (float) basis.y[i];
      element->xx[i] = (float) basis.xx[i];
      element->xy[i] = (float) basis.xy[i];
      element->yy[i] = (float) basis.yy[i];
    }
}

static void
make_elements (int first, int end, gpointer data)
{
  const Job *job = data;

  for (int t = first; t < end; t++)
    make_element (job->plan, t, &job->net->elements[t]);
}

/* A flag for each point whose value is given. */
static guint8 *
find_given_points (const ChiaroPlan *plan)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  guint8                    *given = g_new0 (guint8, mesh->n_points);

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].tag != CHIARO_NONE)
      given[mesh->sides[side].from] |=
          is_given (plan, side) ||
          chiaro_stretch_starts_at_node (chiaro_plan_stretch (plan, mesh->sides[side].tag));
  for (guint i = 0; i < plan->dots->len; i++)
    given[g_array_index (plan->dots, ChiaroDot, i).point] = TRUE;

  return given;
}

/* In the triangles' order. Given controls count down from -1 until the free ones are known. */
static void
number_controls (ChiaroNet *net, const ChiaroPlan *plan)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  g_autofree guint8         *given = find_given_points (plan);
  g_autofree int            *firsts = g_new0 (int, mesh->n_points); /* 1 + a side that leaves it */
  int                        n_given = 0;

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    {
      int *controls = net->controls[side / 3] + side % 3;
      int  point = mesh->sides[side].from, twin = mesh->sides[side].twin, first = firsts[point] - 1;

      if (first < 0)
        {
          firsts[point] = side + 1;
          controls[0] = given[point] ? -++n_given : net->n_free++;
        }
      else
        {
          controls[0] = net->controls[first / 3][first % 3];
        }

      if (twin != CHIARO_NONE && twin < side)
        controls[3] = net->controls[twin / 3][3 + twin % 3];
      else
        controls[3] = is_given (plan, side) ? -++n_given : net->n_free++;
    }

  for (int t = 0; t < net->n_elements; t++)
    for (int i = 0; i < 6; i++)
      if (net->controls[t][i] < 0)
        net->controls[t][i] = net->n_free - 1 - net->controls[t][i];
  net->n_controls = net->n_free + n_given;
}

static void
give (ChiaroNet *net, int control, ChiaroValues values)
{
  for (int set = 0; set < CHIARO_N_SETS && net->values[set] && control >= net->n_free; set++)
    net->values[set][control] = net->low[set][control] = net->high[set][control] = values.sets[set];
}

/* A control between two cells keeps to both their ranges. */
static void
set_ranges (ChiaroNet *net, const ChiaroPlan *plan, int set)
{
  ChiaroLanes *low = net->low[set] = CHIARO_BULK (ChiaroLanes, net->n_controls);
  ChiaroLanes *high = net->high[set] = CHIARO_BULK (ChiaroLanes, net->n_controls);

  net->values[set] = CHIARO_BULK (ChiaroLanes, net->n_controls);
  for (int i = 0; i < net->n_controls; i++)
    {
      low[i] = chiaro_lanes (-FLT_MAX);
      high[i] = chiaro_lanes (FLT_MAX);
    }

  for (int t = 0; t < net->n_elements; t++)
    for (int i = 0; i < 6; i++)
      {
        const ChiaroCell *cell = chiaro_plan_cell (plan, plan->triangles->labels[t]);
        int               control = net->controls[t][i];

        low[control] = chiaro_lanes_max (low[control], cell->low.sets[set]);
        high[control] = chiaro_lanes_min (high[control], cell->high.sets[set]);
        net->values[set][control] = (low[control] + high[control]) / 2;
      }
}

static void
give_values (ChiaroNet *net, const ChiaroPlan *plan)
{
  const ChiaroTriangulation *mesh = plan->triangles;

  for (guint i = 0; i < plan->dots->len; i++)
    {
      const ChiaroDot *dot = &g_array_index (plan->dots, ChiaroDot, i);
      int              side = mesh->leaving[dot->point];

      give (net, net->controls[side / 3][side % 3], dot->values);
    }

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].tag != CHIARO_NONE)
      {
        ChiaroStretch stretch = chiaro_plan_stretch (plan, mesh->sides[side].tag);

        give (net, net->controls[side / 3][side % 3], chiaro_stretch_values (stretch, 0));
        give (net, net->controls[side / 3][3 + side % 3], chiaro_stretch_values (stretch, 0.5));
      }
}

ChiaroNet *
chiaro_net_new (const ChiaroPlan *plan, int n_threads)
{
  ChiaroNet *net = g_new0 (ChiaroNet, 1);

  net->n_elements = plan->triangles->n_triangles;
  net->controls = g_malloc0_n (net->n_elements, sizeof *net->controls);
  net->elements = CHIARO_BULK (ChiaroElement, net->n_elements);
  chiaro_net_for_triangles (net, n_threads, make_elements, &(Job) { plan, net });

  number_controls (net, plan);
  for (int set = 0; set < plan->n_sets; set++)
    set_ranges (net, plan, set);
  give_values (net, plan);

  return net;
}

void
chiaro_net_free (ChiaroNet *net)
{
  if (! net)
    return;

  for (int set = 0; set < CHIARO_N_SETS; set++)
    {
      g_free (net->values[set]);
      g_free (net->low[set]);
      g_free (net->high[set]);
    }
  g_free (net->controls);
  g_free (net->elements);
  g_free (net);
}

/* Works on differences, so that a constant comes out exactly. */
ChiaroQuadratic
chiaro_net_quadratic (const ChiaroNet *net, int set, int triangle)
{
  const ChiaroElement *element = &net->elements[triangle];
  ChiaroQuadratic      q = { .value = net->values[set][net->controls[triangle][0]] };

  for (int i = 1; i < 6; i++)
    {
      ChiaroLanes rise = net->values[set][net->controls[triangle][i]] - q.value;

      q.x += element->x[i] * rise;
      q.y += element->y[i] * rise;
      q.xx += element->xx[i] * rise;
      q.xy += element->xy[i] * rise;
      q.yy += element->yy[i] * rise;
    }

  return q;
}
