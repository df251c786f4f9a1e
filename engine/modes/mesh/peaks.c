/* A plate can overshoot and still stay within its cell's range. The paper prevents that by clamping
 * each point to its neighbors as it relaxes, which gives a result that depends on the order.
 *
 * Here each control gets a height, and a "pass": the highest level at which a way leads from it to
 * a given value. A control above its pass is on a spurious peak. Passes spread from the given
 * values between neighboring controls. An edge's height is that of its crest, if it has one, so
 * that a way can follow a ridge that crosses the edges. Pits are peaks upside down.
 */
#include "modes/mesh/plate.h"

#include "base/bulk.h"

/* A second thread costs more than it saves on fewer than this. Chosen. */
#define FEW_TRIANGLES 4000

/* The highest spurious peak that is left, and how often to try. Chosen. */
#define PEAK          (0.5f * CHIARO_STEP)
#define MAX_LEVELINGS 12

/* In values. Chosen: it only keeps a quotient finite. */
#define LEAST_ARCH 1e-20f

/* The neighbors among a triangle's controls, in an order that goes round it. */
static const int JOINS[][2] = { { 0, 3 }, { 3, 1 }, { 1, 4 }, { 4, 2 }, { 2, 5 },
                                { 5, 0 }, { 3, 4 }, { 4, 5 }, { 5, 3 } };

/* Over the values times `sign`. */
typedef struct
{
  const ChiaroNet   *net;
  const ChiaroLanes *values;
  float              sign;
  ChiaroLanes       *heights, *passes;
  guint             *raised;  /* for each control, when its pass last rose */
  guint             *visited; /* for each triangle */
  guint              time;
  int               *triangles; /* those of the cells that have changed */
  int                n_triangles;
  guint8            *is_shared; /* for each control, whether other triangles have it too */
} Flood;

static ChiaroLanes
find_crest (ChiaroLanes start, ChiaroLanes control, ChiaroLanes end)
{
  ChiaroLanes rise = control - start, arch = rise + control - end;
  ChiaroLanes t = chiaro_lanes_select (
      arch > 0,
      chiaro_lanes_clamp (rise / chiaro_lanes_max (arch, chiaro_lanes (LEAST_ARCH)),
                          chiaro_lanes (0.1f), chiaro_lanes (0.9f)),
      chiaro_lanes (0.5f));

  return start + t * (2 * rise - t * arch);
}

static void
find_heights (Flood *self)
{
  const ChiaroNet *net = self->net;

  for (int t = 0; t < self->n_triangles; t++)
    for (int k = 0; k < 3; k++)
      {
        const int  *controls = net->controls[self->triangles[t]];
        ChiaroLanes start = self->sign * self->values[controls[k]];

        self->heights[controls[k]] = start;
        self->heights[controls[3 + k]] =
            find_crest (start, self->sign * self->values[controls[3 + k]],
                        self->sign * self->values[controls[(k + 1) % 3]]);
      }
}

static gboolean
visit (Flood *self, int triangle)
{
  const int  *controls = self->net->controls[triangle];
  ChiaroLanes passes[6], heights[6];
  gboolean    is_stale = FALSE, has_risen = FALSE;

  for (int i = 0; i < 6; i++)
    is_stale |= self->raised[controls[i]] > self->visited[triangle];
  if (! is_stale)
    return FALSE;

  for (int i = 0; i < 6; i++)
    {
      passes[i] = self->passes[controls[i]];
      heights[i] = self->heights[controls[i]];
    }

#pragma GCC unroll 18
  for (gsize k = 0; k < 2 * G_N_ELEMENTS (JOINS); k++)
    {
      const int  *join = JOINS[k < G_N_ELEMENTS (JOINS) ? k : 2 * G_N_ELEMENTS (JOINS) - 1 - k];
      ChiaroLanes higher = chiaro_lanes_max (passes[join[0]], passes[join[1]]);

      passes[join[0]] = chiaro_lanes_min (higher, heights[join[0]]);
      passes[join[1]] = chiaro_lanes_min (higher, heights[join[1]]);
    }

  self->visited[triangle] = ++self->time;
  for (int i = 0; i < 6; i++)
    if (chiaro_mask_any (passes[i] > self->passes[controls[i]]))
      {
        self->passes[controls[i]] = passes[i];
        self->raised[controls[i]] = self->time;
        has_risen = TRUE;
      }

  return has_risen;
}

/* Controls that other cells have too start from their old passes. */
static void
restart (Flood *self)
{
  const ChiaroNet *net = self->net;

  self->time++;
  for (int t = 0; t < self->n_triangles; t++)
    for (int k = 0; k < 6; k++)
      {
        int i = net->controls[self->triangles[t]][k];

        if (i >= net->n_free)
          self->passes[i] = self->heights[i];
        else if (self->is_shared[i])
          self->passes[i] = chiaro_lanes_min (self->passes[i], self->heights[i]);
        else
          self->passes[i] = chiaro_lanes (-FLT_MAX);
        if (i >= net->n_free || self->is_shared[i])
          self->raised[i] = self->time;
      }
}

static void
spread (int which, int worker, gpointer data)
{
  Flood self = ((const Flood *) data)[which];

  find_heights (&self);
  restart (&self);
  for (gboolean has_risen = TRUE, backward = FALSE; has_risen; backward = ! backward)
    {
      has_risen = FALSE;
      for (int t = 0; t < self.n_triangles; t++)
        has_risen |= visit (&self, self.triangles[backward ? self.n_triangles - 1 - t : t]);
    }
  ((Flood *) data)[which].time = self.time;
}

/* A new bound overrules an older one from the other side. */
static void
level (ChiaroNet *net, int set, const Flood floods[2], int i)
{
  ChiaroLaneMask is_peak = floods[0].heights[i] > floods[0].passes[i];
  ChiaroLaneMask is_pit = (floods[1].heights[i] > floods[1].passes[i]) & ~is_peak;
  ChiaroLanes   *low = &net->low[set][i], *high = &net->high[set][i];

  *high = chiaro_lanes_select (is_peak, chiaro_lanes_min (*high, floods[0].passes[i]), *high);
  *low = chiaro_lanes_min (*low, *high);
  *low = chiaro_lanes_select (is_pit, chiaro_lanes_max (*low, -floods[1].passes[i]), *low);
  *high = chiaro_lanes_max (*low, *high);
  net->values[set][i] = chiaro_lanes_clamp (net->values[set][i], *low, *high);
}

static int
select_triangles (const ChiaroPlate *plate, const guint8 *cells, int *triangles, guint8 *is_shared)
{
  const ChiaroNet *net = plate->net;
  int              n = 0;

  memset (is_shared, FALSE, net->n_controls);
  for (int t = 0; t < net->n_elements; t++)
    if (cells[plate->plan->triangles->labels[t]])
      triangles[n++] = t;
    else
      for (int k = 0; k < 6; k++)
        is_shared[net->controls[t][k]] = TRUE;

  return n;
}

/* Leaves the flags of the cells that it has leveled, and returns whether there are any. */
static gboolean
level_cells (ChiaroPlate *plate, int set, Flood floods[2], guint8 *cells)
{
  const int *labels = plate->plan->triangles->labels;
  int       *triangles = floods[0].triangles;
  int        n = floods[0].n_triangles = floods[1].n_triangles =
      select_triangles (plate, cells, triangles, floods[0].is_shared);

  chiaro_parallel_for (2, n > FEW_TRIANGLES ? 0 : 1, spread, floods, NULL, NULL);

  memset (cells, FALSE, plate->plan->cells->len);
  for (const int *t = triangles; t < triangles + n; t++)
    for (const int *i = plate->net->controls[*t]; i < plate->net->controls[*t] + 6; i++)
      cells[labels[*t]] |= chiaro_mask_any ((floods[0].heights[*i] - floods[0].passes[*i] > PEAK) |
                                            (floods[1].heights[*i] - floods[1].passes[*i] > PEAK));

  for (const int *t = triangles; t < triangles + n; t++)
    for (int k = 0; k < 6 && cells[labels[*t]]; k++)
      level (plate->net, set, floods, plate->net->controls[*t][k]);

  return memchr (cells, TRUE, plate->plan->cells->len) != NULL;
}

void
chiaro_plate_level_peaks (ChiaroPlate *plate, int set, guint8 *cells)
{
  const ChiaroNet        *net = plate->net;
  gsize                   n = net->n_controls;
  g_autofree int         *triangles = g_new (int, net->n_elements);
  g_autofree guint8      *is_shared = g_new (guint8, n);
  g_autofree ChiaroLanes *levels = CHIARO_BULK0 (ChiaroLanes, 4 * n);
  g_autofree guint       *times = CHIARO_BULK0 (guint, 2 * (n + net->n_elements));
  Flood                   floods[2];

  for (gsize i = 0; i < 2; i++)
    floods[i] = (Flood) {
      .net = net,
      .values = net->values[set],
      .sign = i ? -1 : 1,
      .heights = levels + i * n,
      .passes = levels + (2 + i) * n,
      .raised = times + i * n,
      .visited = times + 2 * n + i * net->n_elements,
      .triangles = triangles,
      .is_shared = is_shared,
    };

  for (int i = 1; level_cells (plate, set, floods, cells) && i < MAX_LEVELINGS &&
                  ! chiaro_plate_is_cancelled (plate);
       i++)
    chiaro_plate_settle (plate, set, cells, CHIARO_SETTLED);
}
