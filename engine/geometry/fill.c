/* From strokes to clean polygons.
 *
 * Rings whose boxes overlap form a cluster, such as one letter, and each cluster is filled alone:
 * by nest.c if its rings keep apart, and else by overlay.c. So time is linear in the number of
 * clusters, and they share the cores. Only crossings can make it grow faster, so they are limited.
 */
#include "geometry/fill.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "base/sets.h"
#include "geometry/box-tree.h"
#include "geometry/tidy.h"

/* Chosen: ten times those of the most intricate drawings tried. A contour of that many takes about
 * a gigabyte. */
#define MAX_CROSSINGS 1000000

/* Derived: where two lines cross, both sides of one sliver cross both sides of the other. */
#define SLIVER_CROSSINGS 4

/* Pairs of rings whose boxes overlap, for each ring. Chosen: with more, all are one cluster. */
#define MAX_OVERLAPS 64

/* Chosen: about what welding takes, or filling rings that keep apart, for each point. */
#define BYTES_PER_POINT 80

/* Chosen: about that of text. It only estimates memory. */
#define POINTS_PER_ANCHOR 12

typedef struct
{
  GArray    *operands; /* ChiaroOperand, each with its own rings */
  int        last;     /* the number of the last of them, in the whole */
  GPtrArray *polygons;
} Cluster;

typedef struct
{
  GPtrArray         *clusters;
  double             grid;
  ChiaroNodingBudget budget;
  gboolean           is_crowded;
} Filling;

typedef struct
{
  int   *sets;
  gint64 overlaps_left;
} Joining;

static void
clear_operand (gpointer operand)
{
  chiaro_rings_free (((ChiaroOperand *) operand)->rings);
}

static Cluster *
cluster_new (void)
{
  Cluster *cluster = g_new (Cluster, 1);

  *cluster =
      (Cluster) { .operands = g_array_new (FALSE, FALSE, sizeof (ChiaroOperand)), .last = -1 };
  g_array_set_clear_func (cluster->operands, clear_operand);

  return cluster;
}

static void
cluster_free (gpointer data)
{
  Cluster *cluster = data;

  g_array_unref (cluster->operands);
  g_clear_pointer (&cluster->polygons, g_ptr_array_unref);
  g_free (cluster);
}

/* The cluster's share of an operand. Operands must be entered in their order. */
static ChiaroRings *
enter_operand (Cluster *cluster, const ChiaroOperand *operands, int number)
{
  ChiaroOperand share = operands[number];

  if (cluster->last != number)
    {
      share.rings = chiaro_rings_new ();
      g_array_append_val (cluster->operands, share);
      cluster->last = number;
    }

  return g_array_index (cluster->operands, ChiaroOperand, cluster->operands->len - 1).rings;
}

static gboolean
join (int a, int b, gpointer data)
{
  Joining *joining = data;

  chiaro_sets_join (joining->sets, a, b);
  return --joining->overlaps_left >= 0;
}

/* Chooses the grid, and gives the cluster of each ring. */
static Cluster **
find_clusters (Filling *self, const ChiaroOperand *operands, guint n_operands)
{
  g_autoptr (GArray) boxes = g_array_sized_new (FALSE, FALSE, sizeof (ChiaroBox), 1);
  ChiaroBox          whole = CHIARO_BOX_EMPTY;
  g_autofree int    *sets = NULL;
  Cluster          **homes;

  for (guint i = 0; i < n_operands; i++)
    whole = chiaro_box_union (whole, chiaro_rings_bounds (operands[i].rings));
  self->grid = chiaro_grid_for (whole);

  for (guint i = 0; i < n_operands; i++)
    for (int r = 0, end; r < operands[i].rings->n_rings; r++)
      {
        ChiaroRings ring = chiaro_rings_view (operands[i].rings, r, &end);
        ChiaroBox   box = chiaro_box_grow (chiaro_rings_bounds (&ring), self->grid);

        g_array_append_val (boxes, box);
      }

  sets = chiaro_sets_new ((int) boxes->len);
  self->is_crowded =
      ! chiaro_boxes_visit_pairs ((ChiaroBox *) boxes->data, (int) boxes->len, join,
                                  &(Joining) { sets, (gint64) MAX_OVERLAPS * boxes->len });
  if (self->is_crowded)
    memset (sets, 0, boxes->len * sizeof *sets);

  homes = g_new0 (Cluster *, boxes->len + 1);
  for (int i = 0; i < (int) boxes->len; i++)
    {
      if (chiaro_sets_find (sets, i) == i)
        g_ptr_array_add (self->clusters, homes[i] = cluster_new ());
      homes[i] = homes[chiaro_sets_find (sets, i)];
    }

  return homes;
}

static void
make_clusters (Filling *self, const ChiaroOperand *operands, guint n_operands)
{
  g_autofree Cluster **homes = find_clusters (self, operands, n_operands);
  int                  n_done = 0;

  for (int i = 0; i < (int) n_operands; i++)
    {
      /* Such an operand also acts where it has no rings. */
      for (guint k = 0; operands[i].op == CHIARO_OPERATOR_KEEP && k < self->clusters->len; k++)
        enter_operand (self->clusters->pdata[k], operands, i);

      for (int r = 0, end; r < operands[i].rings->n_rings; r++)
        {
          ChiaroRings ring = chiaro_rings_view (operands[i].rings, r, &end);

          chiaro_rings_append (enter_operand (homes[n_done++], operands, i), &ring);
        }
    }
}

static gboolean
fill_cluster (int number, gpointer data, GError **error)
{
  Filling             *self = data;
  Cluster             *cluster = self->clusters->pdata[number];
  const ChiaroOperand *operands = (ChiaroOperand *) cluster->operands->data;

  if (! self->is_crowded)
    cluster->polygons = chiaro_operands_nest (operands, cluster->operands->len, self->grid);
  if (! cluster->polygons)
    cluster->polygons = chiaro_operands_overlay (operands, cluster->operands->len, self->grid,
                                                 &self->budget, error);
  g_array_set_size (cluster->operands, 0);

  return cluster->polygons != NULL;
}

GPtrArray *
chiaro_operands_fill (const ChiaroOperand *operands,
                      guint                n_operands,
                      GCancellable        *cancellable,
                      GError             **error)
{
  g_autoptr (GPtrArray) clusters = g_ptr_array_new_with_free_func (cluster_free);
  g_autoptr (GPtrArray) polygons = chiaro_rings_array_new ();
  Filling       self = { clusters, .budget = { MAX_CROSSINGS, MAX_CROSSINGS, cancellable } };
  ChiaroMonitor quiet = { .cancellable = cancellable };
  double        n_points = 0;

  for (guint i = 0; i < n_operands; i++)
    {
      n_points += operands[i].rings->n_points;
      if (operands[i].op == CHIARO_OPERATOR_ADD_LINES)
        self.budget.stated_crossings = MAX_CROSSINGS / SLIVER_CROSSINGS;
    }
  if (! chiaro_memory_check (BYTES_PER_POINT * n_points, error))
    return NULL;

  make_clusters (&self, operands, n_operands);
  if (! chiaro_parallel_try ((int) clusters->len, fill_cluster, &self, &quiet, error))
    return NULL;

  for (guint i = 0; i < clusters->len; i++)
    g_ptr_array_extend_and_steal (polygons,
                                  g_steal_pointer (&((Cluster *) clusters->pdata[i])->polygons));

  return g_steal_pointer (&polygons);
}

ChiaroRings *
chiaro_polygons_join (GPtrArray *polygons)
{
  g_autoptr (GPtrArray) taken = polygons;
  ChiaroRings          *rings = taken ? chiaro_rings_new () : NULL;

  for (guint i = 0; taken && i < taken->len; i++)
    chiaro_rings_append (rings, taken->pdata[i]);

  return rings;
}

static GPtrArray *
flatten_all (const GPtrArray *shapes,
             ChiaroFlatness   flatness,
             gboolean         tidy,
             GCancellable    *cancellable,
             GError         **error)
{
  g_autoptr (GPtrArray) flat = chiaro_rings_array_new ();
  int                   room = CHIARO_MAX_POINTS;

  for (guint i = 0; i < shapes->len; i++)
    {
      double n_points =
          MIN ((double) POINTS_PER_ANCHOR * chiaro_shape_count_anchors (shapes->pdata[i]), room);
      g_autoptr (ChiaroRings) rings = NULL;

      if (! chiaro_memory_check (3 * sizeof (ChiaroPoint) * n_points, error))
        return NULL;

      rings = chiaro_shape_flatten (shapes->pdata[i], flatness, room);
      room -= rings->n_points;
      if (room < 0)
        {
          chiaro_fail_too_detailed (error);
          return NULL;
        }
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
      g_ptr_array_add (flat, tidy ? chiaro_rings_drop_specks (rings) : g_steal_pointer (&rings));
    }

  if (! chiaro_memory_check ((double) BYTES_PER_POINT * (CHIARO_MAX_POINTS - room), error))
    return NULL;

  chiaro_rings_weld (flat);
  return g_cancellable_set_error_if_cancelled (cancellable, error) ? NULL : g_steal_pointer (&flat);
}

GPtrArray *
chiaro_shapes_fill (const GPtrArray *shapes,
                    ChiaroFlatness   flatness,
                    gboolean         tidy,
                    GCancellable    *cancellable,
                    GError         **error)
{
  g_autoptr (GPtrArray)     flat = flatten_all (shapes, flatness, tidy, cancellable, error);
  g_autofree ChiaroOperand *operands = g_new0 (ChiaroOperand, shapes->len + 1);

  if (! flat)
    return NULL;

  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroShape *shape = shapes->pdata[i];

      operands[i] = (ChiaroOperand) { flat->pdata[i], shape->fill_rule,
                                      shape->has_clip ? &shape->clip : NULL, CHIARO_OPERATOR_ADD };
    }

  return chiaro_operands_fill (operands, shapes->len, cancellable, error);
}

ChiaroRings *
chiaro_rings_combine (const ChiaroRings *rings,
                      ChiaroOperator     op,
                      const ChiaroRings *other,
                      GCancellable      *cancellable,
                      GError           **error)
{
  ChiaroOperand operands[] = { { (ChiaroRings *) rings, CHIARO_FILL_NONZERO, NULL,
                                 CHIARO_OPERATOR_ADD },
                               { (ChiaroRings *) other, CHIARO_FILL_NONZERO, NULL, op } };

  return chiaro_polygons_join (chiaro_operands_fill (operands, other ? 2 : 1, cancellable, error));
}
