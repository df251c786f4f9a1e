/* Where the model knows the mesh, the search of a fit removes knots and moves the others to make up
 * for them. In any other mesh, the real solver shows what deleting each node does, and the rest
 * stay as they are. */
#include "base/parallel.h"
#include "base/sort.h"
#include "edit/nodes.h"
#include "fit/probes.h"
#include "fit/retouch.h"

#define SHARE 0.2

#define N_ROUNDS 4

/* Up to so many nodes are each tried alone; more share that many classes. Chosen. */
#define N_CLASSES 48

/* In pixels, for those trials. Chosen. */
#define TRIAL_GRID 100000

/* For each pixel of the mesh: the error past which a node is needed. Derived: two levels. */
#define MOST_LOSS (3 * 4.0 / (255 * 255))

static gboolean
fail_needed (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("The picture needs all of these nodes."));
}

static gboolean
is_chosen (ChiaroPoint point, guint marks, gconstpointer has_marks)
{
  return marks || ! *(const gboolean *) has_marks;
}

static gboolean
search_fewer (ChiaroObject *mesh, const ChiaroMonitor *monitor, GError **error)
{
  gboolean               has_marks = chiaro_mesh_has_marks (mesh);
  ChiaroGrid             grid = chiaro_grid_new (chiaro_mesh_get_box (mesh), 1, CHIARO_USUAL_GRID);
  g_auto (ChiaroRetouch) retouch = { 0 };
  ChiaroSearch          *search = &retouch.search;
  g_autoptr (GArray)     knots = NULL;
  g_autoptr (ChiaroObject) changed = NULL;
  guint                    n_before;

  chiaro_retouch_init (&retouch, mesh, grid, is_chosen, &has_marks);
  n_before = search->knots->len;
  if (retouch.n_loose == 0)
    return fail_needed (error);

  search->target = chiaro_plane_new (grid.width, grid.height);
  search->n_knots = (int) n_before - (int) ceil (SHARE * retouch.n_loose);
  search->n_rounds[CHIARO_ROUND_GROW] = N_ROUNDS;
  search->n_rounds[CHIARO_ROUND_SETTLE] = 1;
  chiaro_search_start (search, NULL, NULL);
  if (! chiaro_retouch_run (&retouch, monitor, error))
    return FALSE;

  knots = chiaro_search_copy_knots (search);
  if (knots->len == n_before || knots->len == 0)
    return fail_needed (error);

  changed = chiaro_retouch_make_mesh (&retouch, knots);
  chiaro_mesh_take_shapes (mesh, changed);
  return TRUE;
}

typedef struct
{
  const ChiaroObject *mesh;
  const int          *numbers; /* for each anchor, 1 + the probe of its node; or 0 */
  GArray             *probes;
  ChiaroGrid          grid;
  ChiaroPlane         picture;
} Trials;

static ChiaroObject *
copy_without (const Trials *self, int class)
{
  ChiaroObject *copy = chiaro_object_copy (self->mesh);

  CHIARO_FOR_ANCHORS (at, copy)
    at.node->marks =
        self->numbers[at.number] &&
                g_array_index (self->probes, ChiaroProbe, self->numbers[at.number] - 1).class ==
                    class
            ? CHIARO_MARK_BOTH
            : CHIARO_MARK_NONE;
  chiaro_edit_run ((ChiaroEditState) { .draft = copy }, "delete", (ChiaroPoint[2]) { 0 });

  return copy;
}

/* Adds to the keys of `losses`. A class without which the mesh cannot be drawn is needed. */
static void
try_class (const Trials *self, int class, ChiaroKeyed *losses, GCancellable *cancellable)
{
  g_autoptr (ChiaroObject) copy = copy_without (self, class);
  g_auto (ChiaroPlane)     miss = chiaro_grid_draw (self->grid, copy, FALSE, cancellable, NULL);
  g_autofree int          *owners = NULL;

  for (guint i = 0; ! miss.pixels && i < self->probes->len; i++)
    if (g_array_index (self->probes, ChiaroProbe, i).class == class)
      losses[i].key = INFINITY;
  if (! miss.pixels)
    return;

  for (gsize i = 0; i < chiaro_plane_count (&miss); i++)
    miss.pixels[i][0] = sqrtf (chiaro_lanes_square (miss.pixels[i] - self->picture.pixels[i]));
  owners = chiaro_probes_share_out (self->probes, class, &miss, 0);
  for (gsize i = 0; i < chiaro_plane_count (&miss); i++)
    losses[owners[i]].key += miss.pixels[i][0] * miss.pixels[i][0];
}

static void
spare_neighbors (const Trials *self, int probe, guint8 *is_spared)
{
  CHIARO_FOR_ANCHORS (at, self->mesh)
    {
      const ChiaroAnchor *next = chiaro_cursor_following (&at);
      int                 pair[] = { self->numbers[at.number],
                     next ? self->numbers[at.number + (next - at.anchor)] : 0 };

      for (int k = 0; k < 2; k++)
        if (pair[k] == 1 + probe && pair[1 - k])
          is_spared[pair[1 - k] - 1] = TRUE;
    }
}

/* Puts those that are to go in class 1, and the others in 0. Returns how many those are. */
static int
choose (const Trials *self, ChiaroKeyed *losses)
{
  int                n = (int) self->probes->len, n_chosen = 0;
  g_autofree guint8 *is_spared = g_new0 (guint8, n);
  double             left = 0;

  for (gsize i = 0; i < chiaro_plane_count (&self->picture); i++)
    left += MOST_LOSS * self->picture.pixels[i][3];
  qsort (losses, n, sizeof *losses, chiaro_compare_keyed);

  for (const ChiaroKeyed *loss = losses; loss < losses + n; loss++)
    {
      gboolean goes = n_chosen < SHARE * n && loss->key <= left && ! is_spared[loss->item];

      g_array_index (self->probes, ChiaroProbe, loss->item).class = goes;
      if (goes)
        {
          spare_neighbors (self, loss->item, is_spared);
          left -= loss->key;
          n_chosen++;
        }
    }

  return n_chosen;
}

/* Returns the numbers of a Trials. */
static int *
list_nodes (const ChiaroObject *mesh, ChiaroGrid grid, GArray *probes)
{
  g_autofree int *nodes = chiaro_mesh_find_nodes (mesh, FALSE);
  int            *numbers = g_new0 (int, chiaro_object_count_anchors (mesh));
  gboolean        has_marks = chiaro_mesh_has_marks (mesh);
  ChiaroMatrix    m = chiaro_grid_from_scene (grid);

  CHIARO_FOR_ANCHORS (at, mesh)
    if (! numbers[nodes[at.number]] && is_chosen (at.anchor->point, at.node->marks, &has_marks))
      {
        g_array_append_vals (
            probes, &(ChiaroProbe) { chiaro_point_transform (at.anchor->point, &m), 0 }, 1);
        numbers[nodes[at.number]] = (int) probes->len;
      }
  CHIARO_FOR_ANCHORS (at, mesh)
    numbers[at.number] = numbers[nodes[at.number]];

  return numbers;
}

static gboolean
delete_fewest (ChiaroObject *mesh, const ChiaroMonitor *monitor, GError **error)
{
  GCancellable            *cancellable = chiaro_monitor_cancellable (monitor);
  g_autoptr (ChiaroObject) colored = chiaro_mesh_copy_colored (mesh, cancellable), changed = NULL;
  ChiaroGrid               grid = chiaro_grid_new (chiaro_mesh_get_box (mesh), 1, TRIAL_GRID);
  g_autoptr (GArray)       probes = g_array_new (FALSE, FALSE, sizeof (ChiaroProbe));
  g_autofree int          *numbers = list_nodes (colored, grid, probes);
  g_auto (ChiaroPlane)     picture = chiaro_grid_draw (grid, colored, FALSE, cancellable, error);
  g_autofree ChiaroKeyed  *losses = g_new0 (ChiaroKeyed, probes->len);
  Trials                   self = { colored, numbers, probes, grid, picture };
  int                      n_classes = MIN ((int) probes->len, N_CLASSES);

  if (! picture.pixels)
    return FALSE;

  for (int i = 0; i < (int) probes->len; i++)
    losses[i].item = i;
  chiaro_probes_classify (probes, n_classes);
  for (int class = 0; class < n_classes; class ++)
    {
      chiaro_monitor_report (monitor, (double) class / n_classes);
      try_class (&self, class, losses, cancellable);
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
    }
  if (choose (&self, losses) == 0)
    return fail_needed (error);

  changed = copy_without (&self, 1);
  chiaro_mesh_take_shapes (mesh, changed);
  return TRUE;
}

gboolean
chiaro_mesh_simplify (ChiaroObject *mesh, const ChiaroMonitor *monitor, GError **error)
{
  return chiaro_mesh_check_size (mesh, error) &&
         (chiaro_mesh_is_modeled (mesh) && chiaro_object_count_anchors (mesh) > N_CLASSES
              ? search_fewer (mesh, monitor, error)
              : delete_fewest (mesh, monitor, error));
}
