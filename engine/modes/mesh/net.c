#include "modes/mesh/net.h"

#include "base/bulk.h"
#include "base/parallel.h"
#include "base/sets.h"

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
  ChiaroNetKind     kind;
  const int        *partners;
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

  return tag != CHIARO_NONE && chiaro_stretch_is_given (chiaro_plan_stretch (plan, tag));
}

ChiaroPoint
chiaro_side_middle (const ChiaroPlan *plan, int side)
{
  const ChiaroTriangulation *mesh = plan->triangles;

  if (is_given (plan, side))
    return chiaro_stretch_point (chiaro_plan_stretch (plan, mesh->sides[side].tag), 0.5);

  return chiaro_point_mix (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side), 0.5);
}

void
chiaro_plan_find_basis (const ChiaroPlan *plan, int triangle, ChiaroBasis *basis)
{
  ChiaroPoint corners[3], middles[3];

  for (int k = 0; k < 3; k++)
    {
      corners[k] = chiaro_side_start (plan->triangles, 3 * triangle + k);
      middles[k] = chiaro_side_middle (plan, 3 * triangle + k);
    }
  chiaro_basis_init (basis, corners, middles, MAX_OFFSET);
}

static void
make_element (const ChiaroPlan *plan, int triangle, ChiaroElement *element)
{
  ChiaroBasis basis;

  chiaro_plan_find_basis (plan, triangle, &basis);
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

static gboolean
is_softened (const Job *job, int side)
{
  return job->kind == CHIARO_NET_SOFT && chiaro_plan_side_is_soft (job->plan, side);
}

static gboolean
is_blank (const Job *job, int triangle)
{
  return job->kind == CHIARO_NET_PLATE &&
         chiaro_plan_cell (job->plan, job->plan->triangles->labels[triangle])->is_blank;
}

static gboolean
gives (const Job *job, int side)
{
  return is_blank (job, side / 3) || (is_given (job->plan, side) && ! is_softened (job, side));
}

static guint8 *
flag_borders (const Job *job)
{
  const ChiaroTriangulation *mesh = job->plan->triangles;
  guint8                    *borders = g_new0 (guint8, 3 * (gsize) mesh->n_triangles);

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].tag != CHIARO_NONE && ! is_softened (job, side))
      {
        ChiaroStretch stretch = chiaro_plan_stretch (job->plan, mesh->sides[side].tag);

        borders[side] = (stretch.curve->coloring.is_cut ? CHIARO_BORDER_CUT : 0) |
                        (chiaro_stretch_is_bare (stretch) ? CHIARO_BORDER_BARE : 0);
      }

  return borders;
}

static int
find_joined (const Job *job, int side)
{
  return job->partners && job->partners[side] != CHIARO_NONE
             ? job->partners[side]
             : chiaro_net_get_twin (job->net, job->plan->triangles, side);
}

/* For each side, a number below that of the sides, which those share that start at one control.
 * Cuts part the triangles round a point into fans, and each has a control of its own. */
static int *
find_fans (const Job *job)
{
  const ChiaroTriangulation *mesh = job->plan->triangles;
  int                        n = 3 * mesh->n_triangles, *fans = chiaro_sets_new (n);

  for (int side = 0; side < n; side++)
    if (! job->plan->has_cuts)
      fans[side] = mesh->leaving[mesh->sides[side].from];
    else if (find_joined (job, side) != CHIARO_NONE)
      chiaro_sets_join (fans, side, chiaro_side_next (find_joined (job, side)));
  for (int side = 0; job->plan->has_cuts && side < n; side++)
    fans[side] = chiaro_sets_find (fans, side);

  return fans;
}

/* A flag for each fan whose value is given. */
static guint8 *
find_given_fans (const Job *job, const int *fans)
{
  const ChiaroPlan          *plan = job->plan;
  const ChiaroTriangulation *mesh = plan->triangles;
  guint8                    *given = g_new0 (guint8, 3 * (gsize) mesh->n_triangles);

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (gives (job, side))
      {
        given[fans[side]] = given[fans[chiaro_side_next (side)]] = TRUE;
      }
    else if (mesh->sides[side].tag != CHIARO_NONE)
      {
        ChiaroStretch stretch = chiaro_plan_stretch (plan, mesh->sides[side].tag);

        given[fans[side]] |= stretch.curve->is_free && chiaro_stretch_starts_at_node (stretch);
      }
  for (guint i = 0; i < plan->dots->len; i++)
    given[fans[mesh->leaving[g_array_index (plan->dots, ChiaroDot, i).point]]] = TRUE;

  return given;
}

/* In the triangles' order. Given controls count down from -1 until the free ones are known. */
static void
number_controls (const Job *job)
{
  ChiaroNet         *net = job->net;
  g_autofree int    *fans = find_fans (job);
  g_autofree guint8 *given = find_given_fans (job, fans);
  g_autofree int    *firsts = g_new0 (int, 3 * (gsize) net->n_elements); /* 1 + a side of the fan */
  int                n_given = 0;

  for (int side = 0; side < 3 * net->n_elements; side++)
    {
      int *controls = net->controls[side / 3] + side % 3;
      int  twin = find_joined (job, side), first = firsts[fans[side]] - 1;

      if (first < 0)
        {
          firsts[fans[side]] = side + 1;
          controls[0] = given[fans[side]] ? -++n_given : net->n_free++;
        }
      else
        {
          controls[0] = net->controls[first / 3][first % 3];
        }

      if (twin != CHIARO_NONE && twin < side)
        controls[3] = net->controls[twin / 3][3 + twin % 3];
      else
        controls[3] = gives (job, side) ? -++n_given : net->n_free++;
    }

  net->n_controls = net->n_free + n_given;
  net->owners = CHIARO_BULK (int, net->n_controls);
  for (int t = 0; t < net->n_elements; t++)
    for (int i = 0; i < 6; i++)
      {
        if (net->controls[t][i] < 0)
          net->controls[t][i] = net->n_free - 1 - net->controls[t][i];
        net->owners[net->controls[t][i]] = 6 * t + i;
      }
}

/* Where colors meet, as at the end of a two-sided stroke, a control gets their mean. */
static void
give (ChiaroNet *net, int *counts, int control, ChiaroValues values)
{
  if (control < net->n_free)
    return;

  counts[control] = net->borders ? counts[control] + 1 : 1;
  for (int set = 0; set < CHIARO_N_SETS && net->values[set]; set++)
    {
      ChiaroLanes *value = &net->values[set][control];

      *value = counts[control] == 1
                   ? values.sets[set]
                   : *value + (values.sets[set] - *value) / (float) counts[control];
      if (net->low[set])
        net->low[set][control] = net->high[set][control] = *value;
    }
}

/* A control between two cells keeps to both their ranges. */
static void
set_ranges (ChiaroNet *net, const ChiaroPlan *plan, int set)
{
  ChiaroLanes *low = net->low[set] = CHIARO_BULK (ChiaroLanes, net->n_controls);
  ChiaroLanes *high = net->high[set] = CHIARO_BULK (ChiaroLanes, net->n_controls);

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
        if (cell->is_blank)
          low[control] = high[control] = chiaro_lanes (0);
        net->values[set][control] = (low[control] + high[control]) / 2;
      }
}

static void
give_values (const Job *job)
{
  const ChiaroPlan          *plan = job->plan;
  const ChiaroTriangulation *mesh = plan->triangles;
  ChiaroNet                 *net = job->net;
  g_autofree int            *counts = g_new0 (int, net->n_controls);

  for (guint i = 0; i < plan->dots->len; i++)
    {
      const ChiaroDot *dot = &g_array_index (plan->dots, ChiaroDot, i);
      int              side = mesh->leaving[dot->point];

      give (net, counts, net->controls[side / 3][side % 3], dot->values);
    }

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].tag != CHIARO_NONE && ! is_softened (job, side))
      {
        ChiaroStretch stretch = chiaro_plan_stretch (plan, mesh->sides[side].tag);
        const int    *controls = net->controls[side / 3];

        if (chiaro_stretch_is_bare (stretch))
          continue;

        give (net, counts, controls[side % 3], chiaro_stretch_values (stretch, 0));
        give (net, counts, controls[3 + side % 3], chiaro_stretch_values (stretch, 0.5));
        if (net->borders || job->kind == CHIARO_NET_SOFT)
          give (net, counts, controls[(side + 1) % 3], chiaro_stretch_values (stretch, 1));
      }
}

ChiaroNet *
chiaro_net_new (const ChiaroPlan *plan, ChiaroNetKind kind, const int *partners, int n_threads)
{
  ChiaroNet *net = g_new0 (ChiaroNet, 1);
  Job        job = { plan, net, kind, partners };

  net->n_elements = plan->triangles->n_triangles;
  net->controls = g_malloc0_n (net->n_elements, sizeof *net->controls);
  net->borders = plan->has_cuts ? flag_borders (&job) : NULL;
  net->limpness = kind == CHIARO_NET_PLATE ? chiaro_plan_find_limpness (plan) : NULL;
  net->elements = CHIARO_BULK (ChiaroElement, net->n_elements);
  chiaro_net_for_triangles (net, n_threads, make_elements, &job);

  number_controls (&job);
  for (int set = 0; set < plan->n_sets; set++)
    {
      net->values[set] = CHIARO_BULK0 (ChiaroLanes, net->n_controls);
      if (kind == CHIARO_NET_PLATE)
        set_ranges (net, plan, set);
    }
  give_values (&job);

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
  g_free (net->owners);
  g_free (net->borders);
  g_free (net->limpness);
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
