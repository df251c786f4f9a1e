#include "modes/mesh/mesh.h"

#include "base/sub-monitor.h"
#include "modes/mesh/blobs.h"
#include "modes/mesh/canvas.h"
#include "modes/mesh/membrane.h"
#include "modes/mesh/sheets.h"

/* A mesh of fewer pieces gains nothing from threads of its own. Chosen. */
#define LARGE 200

/* Of a solve's progress. Chosen: about what it takes on a page of text. */
#define PLANNING_SHARE 0.1

typedef struct
{
  GPtrArray      *textures; /* whose addresses are in the fingerprint */
  guint           n_pieces; /* at first */
  ChiaroPlate    *plate;    /* NULL once it is finished, or spoiled */
  ChiaroMembrane *membrane; /* over the plate's last round, or NULL */
  ChiaroLayout   *layout;
  GArray         *levels;  /* an int for each sheet of the surface */
  ChiaroSurface  *surface; /* NULL before the first round, and once it is spoiled */
  gboolean        is_cut_short;
  GError         *error;
} Mesh;

/* Some of a mesh's sheets, which are drawn together. */
typedef struct
{
  int rank, mesh, level;
} Slice;

typedef enum
{
  GOAL_ANY,    /* a picture of every mesh */
  GOAL_BETTER, /* one more round for each */
  GOAL_FINAL
} Goal;

typedef struct
{
  GPtrArray   *all;     /* bottom first; copies of a mesh are one object */
  ChiaroPoint *offsets; /* for each, from where it was solved */
  gboolean     dither;
  guint        n_unused;
  GArray      *slices; /* bottom first */
} Meshes;

typedef struct
{
  Mesh               **meshes;
  Goal                 goal;
  int                  n_threads;
  const ChiaroMonitor *monitor;
  const double        *starts; /* of each mesh's share of the progress, and the last one's end */
} Job;

GPtrArray *
chiaro_object_plan_meshes (const ChiaroObject  *object,
                           double               detail,
                           guint               *n_unused,
                           const ChiaroMonitor *monitor,
                           GError             **error)
{
  g_autoptr (ChiaroDrawing) drawing =
      chiaro_object_check_textures (object, error)
          ? chiaro_mesh_new_drawing (object, detail, CHIARO_SUB_MONITOR (monitor, 0, 0.8), error)
          : NULL;
  g_auto (ChiaroPalette) palette = { 0 };
  g_autoptr (GPtrArray)  plans = NULL;

  if (! drawing)
    return NULL;

  palette = chiaro_palette_new (chiaro_object_get_gradient (object), object->settings.blend_space);
  plans = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_plan_free);
  for (guint i = 0; i < drawing->meshes->len; i++)
    {
      chiaro_monitor_report (monitor, 0.8 + 0.2 * i / drawing->meshes->len);
      if (g_cancellable_set_error_if_cancelled (chiaro_monitor_cancellable (monitor), error))
        return NULL;
      g_ptr_array_add (plans, chiaro_plan_settle_blobs (chiaro_plan_new (
                                  drawing, drawing->meshes->pdata[i], &palette, detail)));
      if (((ChiaroPlan *) plans->pdata[i])->n_sets > 1 &&
          chiaro_plan_has_bare_sides (plans->pdata[i]))
        {
          chiaro_fail (error, CHIARO_ERROR_INVALID,
                       _ ("A texture needs shapes whose anchors all have colors. It cannot lie on "
                          "the canvas, or reach a free edge."));
          return NULL;
        }
    }

  *n_unused = 0;
  for (int i = 0; i < drawing->n_traces && ! drawing->enclosure.shapes; i++)
    *n_unused += ! drawing->traces[i].is_used;

  return g_steal_pointer (&plans);
}

static void
free_mesh (gpointer data)
{
  Mesh *mesh = data;

  g_ptr_array_unref (mesh->textures);
  chiaro_membrane_free (mesh->membrane);
  chiaro_plate_free (mesh->plate);
  g_array_unref (mesh->levels);
  chiaro_layout_free (mesh->layout);
  chiaro_surface_unref (mesh->surface);
  g_clear_error (&mesh->error);
  g_free (mesh);
}

/* Takes over `plan`. */
static Mesh *
mesh_new (ChiaroPlan *plan)
{
  Mesh *mesh = g_new0 (Mesh, 1);

  mesh->n_pieces = plan->pieces->len;
  mesh->plate = chiaro_plate_new (plan);
  mesh->plate->is_finished =
      chiaro_plan_needs_membrane (plan) && ! chiaro_membrane_needs_base (plan);
  mesh->levels = chiaro_ints_new ();
  mesh->textures = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_image_unref);
  for (guint i = 0; i < plan->regions->len; i++)
    if (chiaro_plan_region (plan, (int) i)->texture)
      g_ptr_array_add (mesh->textures,
                       chiaro_image_ref (chiaro_plan_region (plan, (int) i)->texture));

  return mesh;
}

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  return ((const Slice *) a)->rank - ((const Slice *) b)->rank;
}

static GArray *
list_slices (const GPtrArray *plans)
{
  GArray *slices = g_array_new (FALSE, FALSE, sizeof (Slice));

  for (int i = 0; i < (int) plans->len; i++)
    {
      const GArray *ranks = ((ChiaroPlan *) plans->pdata[i])->ranks;

      for (int level = 0; level < (int) ranks->len; level++)
        g_array_append_vals (slices, &(Slice) { CHIARO_INT (ranks, level), i, level }, 1);
    }
  g_array_sort (slices, compare_ranks);

  return slices;
}

static void
free_meshes (gpointer data)
{
  Meshes *meshes = data;

  g_ptr_array_unref (meshes->all);
  g_free (meshes->offsets);
  g_array_unref (meshes->slices);
  g_free (meshes);
}

/* Takes over `plan` if the cache has no sound mesh for it. */
static Mesh *
get_mesh (gpointer *plan, ChiaroSolveJob *job)
{
  g_autofree char *key = job->cache ? chiaro_plan_fingerprint (*plan) : NULL;
  Mesh            *mesh = chiaro_solve_job_find (job, key);

  return mesh && (mesh->plate || mesh->surface)
             ? mesh
             : chiaro_solve_job_store (job, key, mesh_new (g_steal_pointer (plan)), free_mesh);
}

/* The letters of a text, or the dots of a pattern, are solved once for each form. */
static void
get_all (Meshes *meshes, GPtrArray *plans, ChiaroSolveJob *job)
{
  g_autoptr (GHashTable)  firsts = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree ChiaroPoint *corners = g_new0 (ChiaroPoint, plans->len + 1);

  for (guint i = 0; i < plans->len; i++)
    {
      const ChiaroPlan  *plan = plans->pdata[i];
      g_autofree char   *form = plans->len > 1 ? chiaro_plan_describe_form (plan) : NULL;
      const ChiaroPoint *first = form ? g_hash_table_lookup (firsts, form) : NULL;

      corners[i] = (ChiaroPoint) { plan->box.x0, plan->box.y0 };
      meshes->offsets[i] = chiaro_point_sub (corners[i], first ? *first : corners[i]);
      g_ptr_array_add (meshes->all, first ? meshes->all->pdata[first - corners]
                                          : get_mesh (&plans->pdata[i], job));
      if (form && ! first)
        g_hash_table_insert (firsts, g_steal_pointer (&form), &corners[i]);
      g_clear_pointer (&plans->pdata[i], chiaro_plan_free);
    }
}

/* Each round of the plate gets one of a new membrane, and its last gets them all. */
static void
advance_mesh (Mesh *mesh, gboolean to_the_end)
{
  ChiaroPlate *plate = mesh->plate;

  while (! plate->is_finished && ! chiaro_plate_is_cancelled (plate))
    {
      g_clear_pointer (&mesh->membrane, chiaro_membrane_free);
      chiaro_plate_advance (plate);
      if (! to_the_end)
        break;
    }
  if (! chiaro_plan_needs_membrane (plate->plan) || chiaro_plate_is_cancelled (plate))
    return;

  if (mesh->membrane && mesh->membrane->is_sketch)
    g_clear_pointer (&mesh->membrane, chiaro_membrane_free);
  if (! mesh->membrane)
    mesh->membrane = chiaro_membrane_new (
        plate->plan, plate->net, ! to_the_end && (! mesh->surface || ! plate->is_finished));
  do
    chiaro_membrane_advance (mesh->membrane, plate->n_threads,
                             chiaro_monitor_cancellable (plate->monitor));
  while (to_the_end && ! mesh->membrane->is_finished);
}

static void
draw (Mesh *mesh, const ChiaroPlan *plan, const ChiaroNet *net, GCancellable *cancellable)
{
  g_autoptr (ChiaroLayout) parted =
      plan->has_cuts ? chiaro_layout_part_sides (mesh->layout, plan, net, cancellable, &mesh->error)
                     : NULL;
  const ChiaroLayout *layout = plan->has_cuts ? parted : mesh->layout;

  if (! layout)
    return;

  mesh->surface = chiaro_mesh_draw (plan, net, layout);
  g_array_set_size (mesh->levels, layout->leaves->len);
  for (guint i = 0; i < layout->leaves->len; i++)
    CHIARO_INT (mesh->levels, i) = g_array_index (layout->leaves, ChiaroLeaf, i).level;
}

static void
work_on (int item, int worker, gpointer data)
{
  const Job    *job = data;
  Mesh         *mesh = job->meshes[item];
  ChiaroPlate  *plate = mesh->plate;
  ChiaroMonitor quiet = { .cancellable = chiaro_monitor_cancellable (job->monitor) };

  plate->n_threads = job->n_threads;
  plate->monitor = worker == 0
                       ? CHIARO_SUB_MONITOR (job->monitor, job->starts[item], job->starts[item + 1])
                       : &quiet;
  if (! mesh->layout)
    mesh->layout =
        chiaro_layout_new (plate->plan, chiaro_monitor_cancellable (job->monitor), &mesh->error);

  advance_mesh (mesh, job->goal == GOAL_FINAL);

  g_clear_pointer (&mesh->surface, chiaro_surface_unref);
  if (mesh->layout && ! chiaro_plate_is_cancelled (plate))
    draw (mesh, mesh->membrane ? &mesh->membrane->plan : plate->plan,
          mesh->membrane ? mesh->membrane->net : plate->net, quiet.cancellable);

  mesh->is_cut_short = plate->is_cut_short || (mesh->membrane && mesh->membrane->is_cut_short);
  if (! mesh->surface ||
      (plate->is_finished &&
       (! mesh->membrane || (mesh->membrane->is_finished && ! mesh->membrane->is_sketch))))
    {
      g_clear_pointer (&mesh->membrane, chiaro_membrane_free);
      g_clear_pointer (&mesh->plate, chiaro_plate_free);
    }
}

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (((const Mesh *) b)->n_pieces, ((const Mesh *) a)->n_pieces);
}

/* One thread for each mesh wastes least. But a mesh that would outlast the rest gets them all. */
static gboolean
work_on_all (const Meshes *meshes, Goal goal, const ChiaroMonitor *monitor, GError **error)
{
  g_autoptr (GPtrArray)  list = g_ptr_array_new ();
  g_autoptr (GHashTable) listed = g_hash_table_new (NULL, NULL);
  ChiaroMonitor          quiet = { .cancellable = chiaro_monitor_cancellable (monitor) };
  g_autofree double     *starts = g_new0 (double, meshes->all->len + 1);
  double                 total = 0;
  Mesh                 **sorted;
  int                    n, first = 0;

  for (guint i = 0; i < meshes->all->len; i++)
    {
      Mesh *mesh = meshes->all->pdata[i];

      if (mesh->plate && (goal != GOAL_ANY || ! mesh->surface) && g_hash_table_add (listed, mesh))
        {
          g_ptr_array_add (list, mesh);
          total += mesh->n_pieces;
        }
    }
  g_ptr_array_sort_values (list, compare_sizes);
  sorted = (Mesh **) list->pdata;
  n = (int) list->len;
  for (int i = 0; i < n; i++)
    starts[i + 1] = MIN (starts[i] + sorted[i]->n_pieces / MAX (total, 1), 1);

  for (; first < n && sorted[first]->n_pieces >= LARGE &&
         4.0 * g_get_num_processors () * sorted[first]->n_pieces > total &&
         ! g_cancellable_is_cancelled (quiet.cancellable);
       first++)
    work_on (first, 0, &(Job) { sorted, goal, 0, monitor, starts });

  if (! chiaro_parallel_for (
          n - first, 0, work_on,
          &(Job) { sorted + first, goal, n - first > 1, monitor, starts + first }, &quiet, error))
    return FALSE;

  chiaro_monitor_report (monitor, 1);
  return TRUE;
}

static char *
write_warning (guint n_unused, gboolean is_cut_short)
{
  GString *text = g_string_new (NULL);

  if (n_unused > 0)
    g_string_printf (
        text,
        g_dngettext (
            GETTEXT_PACKAGE, "%u open stroke or lone anchor lies in no shape, and was left out.",
            "%u open strokes or lone anchors lie in no shape, and were left out.", n_unused),
        n_unused);
  if (is_cut_short)
    g_string_append_printf (
        text, "%s%s", text->len > 0 ? "\n" : "",
        _ ("The colors change too sharply in too many places, so some triangles may show."));

  return g_string_free (text, text->len == 0);
}

static ChiaroSurface *
advance (Meshes *meshes, Goal goal, ChiaroSolveJob *job, GError **error)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (meshes->dither);
  gboolean                  is_cut_short = FALSE;

  job->unfinished = NULL;
  if (! work_on_all (meshes, goal, CHIARO_SUB_MONITOR (job->monitor, PLANNING_SHARE, 1), error))
    return NULL;

  for (guint i = 0; i < meshes->slices->len; i++)
    {
      Slice slice = g_array_index (meshes->slices, Slice, i);
      Mesh *mesh = meshes->all->pdata[slice.mesh];

      if (! mesh->surface)
        {
          if (mesh->error)
            g_propagate_error (error, g_error_copy (mesh->error));
          else
            chiaro_fail_empty (error);
          return NULL;
        }
      for (guint k = 0; k < mesh->levels->len; k++)
        if (CHIARO_INT (mesh->levels, k) == slice.level)
          chiaro_surface_add_moved (surface, mesh->surface->sheets->pdata[k],
                                    meshes->offsets[slice.mesh]);
      is_cut_short |= mesh->is_cut_short;
      if (mesh->plate)
        job->unfinished = meshes;
    }
  if (surface->sheets->len == 0)
    {
      chiaro_fail_empty (error);
      return NULL;
    }

  surface->warning = write_warning (meshes->n_unused, is_cut_short);
  return g_steal_pointer (&surface);
}

ChiaroSurface *
chiaro_mesh_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  guint                 n_unused;
  g_autoptr (GPtrArray) plans =
      chiaro_object_plan_meshes (object, MAX (job->detail / CHIARO_SPARE_DETAIL, 1), &n_unused,
                                 CHIARO_SUB_MONITOR (job->monitor, 0, PLANNING_SHARE), error);
  Meshes *meshes;

  if (! plans)
    return NULL;

  meshes = chiaro_solve_job_store (job, NULL, g_new (Meshes, 1), free_meshes);
  *meshes = (Meshes) { g_ptr_array_new (), g_new0 (ChiaroPoint, plans->len + 1),
                       object->settings.dither, n_unused, list_slices (plans) };
  get_all (meshes, plans, job);

  return advance (meshes, job->is_progressive ? GOAL_ANY : GOAL_FINAL, job, error);
}

ChiaroSurface *
chiaro_mesh_refine (ChiaroSolveJob *job, GError **error)
{
  return advance (job->unfinished, GOAL_BETTER, job, error);
}
