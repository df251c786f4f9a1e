/* From strokes to clean polygons.
 *
 * Rings whose boxes overlap form a cluster, such as one letter, and each cluster is filled alone:
 * by nest.c if its rings keep apart, and else by overlay.c. So time is linear in the number of
 * clusters, and a cancel waits for one at most. A scribble is one cluster with a quadratic number
 * of crossings, which are therefore counted first.
 */
#include "geometry/fill.h"

#include "base/parallel.h"
#include "base/sets.h"
#include "geometry/box-tree.h"
#include "geometry/crossings.h"
#include "geometry/tidy.h"

/* Chosen to keep GEOS's work to seconds. */
#define MAX_CROSSINGS 100000

/* Derived: where two lines cross, both sides of one sliver cross both sides of the other. */
#define SLIVER_CROSSINGS 4

/* Pairs of rings whose boxes overlap. Chosen likewise: 5,000 rings inside each other have fewer. */
#define MAX_OVERLAPS 12500000

typedef struct
{
  GArray    *operands; /* ChiaroOperand, each with its own rings */
  int        last;     /* the number of the last of them, in the whole */
  GPtrArray *polygons;
  GError    *error;
} Cluster;

typedef struct
{
  GPtrArray    *clusters;
  double        grid;
  GCancellable *cancellable;
  gboolean      is_crowded;
} Filling;

typedef struct
{
  int *sets;
  int  n_overlaps;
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
  g_clear_error (&cluster->error);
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
  return ++joining->n_overlaps <= MAX_OVERLAPS;
}

/* Chooses the grid, and gives the cluster of each ring. */
static Cluster **
find_clusters (Filling *self, const ChiaroOperand *operands, guint n_operands, GError **error)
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
  if (! chiaro_boxes_visit_pairs ((ChiaroBox *) boxes->data, (int) boxes->len, join,
                                  &(Joining) { sets, 0 }))
    {
      chiaro_fail (
          error, CHIARO_ERROR_LIMIT,
          _ ("Too many outlines lie inside or over each other, or slantwise side by side."));
      return NULL;
    }

  homes = g_new0 (Cluster *, boxes->len + 1);
  for (int i = 0; i < (int) boxes->len; i++)
    {
      if (chiaro_sets_find (sets, i) == i)
        g_ptr_array_add (self->clusters, homes[i] = cluster_new ());
      homes[i] = homes[chiaro_sets_find (sets, i)];
    }

  return homes;
}

static gboolean
make_clusters (Filling *self, const ChiaroOperand *operands, guint n_operands, GError **error)
{
  g_autofree Cluster **homes = find_clusters (self, operands, n_operands, error);
  int                  n_done = 0;

  for (int i = 0; homes && i < (int) n_operands; i++)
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

  return homes != NULL;
}

static void
nest_cluster (int number, int worker, gpointer data)
{
  Filling *self = data;
  Cluster *cluster = self->clusters->pdata[number];

  if (! g_atomic_int_get (&self->is_crowded))
    cluster->polygons =
        chiaro_operands_nest ((ChiaroOperand *) cluster->operands->data, cluster->operands->len,
                              self->grid, &self->is_crowded);
}

static void
overlay_cluster (int number, int worker, gpointer data)
{
  const Filling *self = data;
  Cluster       *cluster = self->clusters->pdata[number];

  if (! cluster->polygons)
    cluster->polygons =
        chiaro_operands_overlay ((ChiaroOperand *) cluster->operands->data, cluster->operands->len,
                                 self->grid, self->cancellable, &cluster->error);
}

/* A count below 0 says that the edges were too crowded to count. */
static gboolean
check_count (int count, int limit, GError **error)
{
  if (count < 0)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The outlines are too crowded: too many long edges run side by side."));

  return count <= limit ||
         chiaro_fail (error, CHIARO_ERROR_LIMIT,
                      _ ("The outlines are too tangled: they cross more than %d times."),
                      MAX_CROSSINGS);
}

gboolean
chiaro_line_check_crossings (const ChiaroPoint *points, int n_points, GError **error)
{
  return check_count (chiaro_line_count_crossings (points, n_points, MAX_CROSSINGS), MAX_CROSSINGS,
                      error);
}

static gboolean
check_unfilled (const Filling *self, GError **error)
{
  const GPtrArray      *clusters = self->clusters;
  g_autoptr (GPtrArray) all = g_ptr_array_new ();
  int                   limit = MAX_CROSSINGS;

  for (guint i = 0; i < clusters->len; i++)
    {
      const Cluster *cluster = clusters->pdata[i];

      for (guint k = 0; ! cluster->polygons && k < cluster->operands->len; k++)
        {
          const ChiaroOperand *operand = &g_array_index (cluster->operands, ChiaroOperand, k);

          g_ptr_array_add (all, operand->rings);
          if (operand->op == CHIARO_OPERATOR_ADD_LINES)
            limit = SLIVER_CROSSINGS * MAX_CROSSINGS;
        }
    }

  return check_count (self->is_crowded ? -1 : chiaro_rings_count_crossings (all, limit), limit,
                      error);
}

GPtrArray *
chiaro_operands_fill (const ChiaroOperand *operands,
                      guint                n_operands,
                      GCancellable        *cancellable,
                      GError             **error)
{
  g_autoptr (GPtrArray) clusters = g_ptr_array_new_with_free_func (cluster_free);
  g_autoptr (GPtrArray) polygons = chiaro_rings_array_new ();
  Filling               self = { clusters, 0, cancellable, FALSE };
  ChiaroMonitor         quiet = { .cancellable = cancellable };

  if (! make_clusters (&self, operands, n_operands, error) ||
      ! chiaro_parallel_for ((int) clusters->len, 0, nest_cluster, &self, &quiet, error) ||
      ! check_unfilled (&self, error) ||
      ! chiaro_parallel_for ((int) clusters->len, 0, overlay_cluster, &self, &quiet, error))
    return NULL;

  for (guint i = 0; i < clusters->len; i++)
    {
      Cluster *cluster = clusters->pdata[i];

      if (cluster->error)
        {
          g_propagate_error (error, g_steal_pointer (&cluster->error));
          return NULL;
        }
      g_ptr_array_extend_and_steal (polygons, g_steal_pointer (&cluster->polygons));
    }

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
flatten_all (const GPtrArray *shapes, ChiaroFlatness flatness, gboolean tidy, GError **error)
{
  g_autoptr (GPtrArray) flat = chiaro_rings_array_new ();
  int                   room = CHIARO_MAX_POINTS;

  for (guint i = 0; i < shapes->len; i++)
    {
      g_autoptr (ChiaroRings) rings = chiaro_shape_flatten (shapes->pdata[i], flatness, room);

      room -= rings->n_points;
      if (room < 0)
        {
          chiaro_fail_too_detailed (error);
          return NULL;
        }
      g_ptr_array_add (flat, tidy ? chiaro_rings_drop_specks (rings) : g_steal_pointer (&rings));
    }
  chiaro_rings_weld (flat);

  return g_steal_pointer (&flat);
}

GPtrArray *
chiaro_shapes_fill (const GPtrArray *shapes,
                    ChiaroFlatness   flatness,
                    gboolean         tidy,
                    GCancellable    *cancellable,
                    GError         **error)
{
  g_autoptr (GPtrArray)     flat = flatten_all (shapes, flatness, tidy, error);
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
