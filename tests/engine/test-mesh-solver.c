/* The paper's fifth promise, coarse to fine, and the fast solver against a plain one. */
#include "meshes.h"
#include "modes/mesh/sheets.h"

static const Quilt QUILTS[] = {
  { 9, 150, 0.2, TRUE, 1, 1 },
  { 9, 150, 0.25, FALSE, 1, 2 },
};

static ChiaroScene *
numbered_scene (int number)
{
  ChiaroScene *scene = number < 4 ? quilt_scene (QUILTS[number / 2])
                                  : MESH_SCENE ("M0 0 C200 -60 300 100 400 20 L330 60 L390 300 "
                                                "C250 200 100 380 10 250 Z M60 60 h50 v90 Z",
                                                "#f00; #08f; #fff; #0c0; #0000; #fa0; #000; #a0f",
                                                "M200 100 l40 90 M150 220", "#fff; #222; #0ff");

  first_object (scene)->settings.mesh.edges = number % 2;
  return scene;
}

static ChiaroPlate *
finished_plate (const ChiaroScene *scene, int n_threads)
{
  ChiaroPlate *plate = plate_from_scene (scene);

  plate->n_threads = n_threads;
  while (! plate->is_finished)
    chiaro_plate_advance (plate);

  return plate;
}

static double
relax_plainly (const ChiaroNet *net, const ChiaroStiffness *stiffness, int i, double (*values)[4])
{
  const ChiaroQuartet *row = stiffness->quartets + stiffness->rows[i].first;
  double               residuals[4] = { 0 }, moved = 0;

  for (int k = 0; k < 4 * stiffness->rows[i].count; k++)
    for (int c = 0; c < 4; c++)
      residuals[c] += row[k / 4].weights[k % 4] *
                      (values[i][c] - values[row[k / 4].offsets[k % 4] / sizeof (ChiaroLanes)][c]);

  for (int c = 0; c < 4; c++)
    {
      double value =
          CLAMP (values[i][c] + 1.9 * residuals[c], net->low[0][i][c], net->high[0][i][c]);

      moved = MAX (moved, fabs (value - values[i][c]));
      values[i][c] = value;
    }

  return moved;
}

/* The reference is the paper's projected over-relaxation, in doubles and from a blank start, until
 * nothing moves. */
static void
test_against_plain_solver (gconstpointer number)
{
  g_autoptr (ChiaroScene)     scene = numbered_scene (GPOINTER_TO_INT (number));
  g_autoptr (ChiaroPlate)     plate = finished_plate (scene, 0);
  g_autoptr (ChiaroStiffness) stiffness =
      chiaro_stiffness_new (plate->net, plate->plan->triangles, 1);
  const ChiaroNet   *net = plate->net;
  g_autofree double *plain = g_new0 (double, 4 * (gsize) net->n_controls);
  double             worst = 0;

  for (int i = 0; i < 4 * net->n_controls; i++)
    plain[i] = net->low[0][i / 4][i % 4];
  for (double moved = 1; moved > 1e-7;)
    {
      moved = 0;
      for (int i = 0; i < net->n_free; i++)
        moved = fmax (moved, relax_plainly (net, stiffness, i, (double (*)[4]) plain));
    }

  for (int i = 0; i < 4 * net->n_controls; i++)
    worst = fmax (worst, fabs (plain[i] - net->values[0][i / 4][i % 4]));
  g_test_message ("%.3f/255 on %d triangles", worst / STEP, net->n_elements);
  g_assert_cmpfloat (worst, <, STEP);
}

static Picture *
render_plate (const ChiaroPlate *plate)
{
  g_autoptr (ChiaroLayout)  layout = chiaro_layout_new (plate->plan, NULL, NULL);
  g_autoptr (ChiaroSurface) surface = chiaro_mesh_draw (plate->plan, plate->net, layout);

  return render (surface, bounding_rect (surface), NULL, "R'G'B'A float");
}

/* Takes the rounds that the solver takes, and then one in which every side is halved. */
static void
test_finer_triangles_change_nothing (gconstpointer number)
{
  g_autoptr (ChiaroScene) scene = numbered_scene (GPOINTER_TO_INT (number));
  g_autoptr (ChiaroPlate) finished = finished_plate (scene, 0);
  g_autoptr (ChiaroPlate) plate = plate_from_scene (scene);
  g_autoptr (Picture)     before = NULL;
  g_autoptr (Picture)     after = NULL;
  g_autofree double      *sizes = g_new0 (double, finished->plan->triangles->n_points);

  while (! plate->net || plate->net->n_elements < finished->net->n_elements)
    chiaro_plate_advance (plate);
  before = render_plate (plate);

  for (int side = 0; side < 3 * plate->net->n_elements; side++)
    {
      double *size = &sizes[plate->plan->triangles->sides[side].from];

      *size = fmax (*size, chiaro_side_length (plate->plan->triangles, side) / 2);
    }
  plate_solve_all (plate, sizes);
  after = render_plate (plate);

  g_test_message ("%.3f/255 from %d to %d triangles", color_difference (before, after) / STEP,
                  finished->net->n_elements, plate->net->n_elements);
  g_assert_cmpint (plate->net->n_elements, >, 3 * (gint64) finished->net->n_elements);

  g_assert_cmpfloat (color_difference (before, after), <, STEP);
}

/* Up to the leveling of peaks, which comes after. */
static void
test_the_last_round_changes_little (gconstpointer number)
{
  g_autoptr (ChiaroScene) scene = numbered_scene (GPOINTER_TO_INT (number));
  g_autoptr (ChiaroPlate) plate = plate_from_scene (scene);
  g_autoptr (Picture)     last = NULL;
  double                  change = INFINITY;

  for (chiaro_plate_advance (plate); ! plate->is_finished; chiaro_plate_advance (plate))
    {
      g_autoptr (Picture) before = g_steal_pointer (&last);

      last = render_plate (plate);
      change = before ? color_difference (before, last) : change;
    }
  g_assert_cmpfloat (change, <, STEP);
}

static ChiaroSurface *
finish (ChiaroSolver *solver, const ChiaroScene *scene, double detail)
{
  ChiaroSurface *surface = chiaro_solver_start (solver, scene, detail, NULL, NULL);

  while (! chiaro_solver_is_finished (solver))
    {
      chiaro_surface_unref (surface);
      surface = chiaro_solver_refine (solver, NULL, NULL);
    }
  g_assert_nonnull (surface);

  return surface;
}

static void
test_rough_first (void)
{
  g_autoptr (ChiaroScene)   scene = numbered_scene (0);
  g_autoptr (ChiaroSolver)  solver = chiaro_solver_new ();
  g_autoptr (ChiaroSurface) rough = chiaro_solver_start (solver, scene, 1, NULL, NULL);
  gboolean                  was_finished = chiaro_solver_is_finished (solver);
  g_autoptr (ChiaroSurface) fine = finish (solver, scene, 1);
  g_autoptr (Picture)       direct = render_scene (scene);
  g_autoptr (Picture)       first = render (rough, direct->rect, NULL, "R'G'B'A float");
  g_autoptr (Picture)       last = render (fine, direct->rect, NULL, "R'G'B'A float");

  g_assert_false (was_finished);
  g_assert_cmpuint (4 * (guint64) ((ChiaroSheet *) rough->sheets->pdata[0])->points->len, <,
                    3 * (guint64) ((ChiaroSheet *) fine->sheets->pdata[0])->points->len);
  g_assert_cmpfloat (color_difference (first, direct), <, 32 * STEP);
  g_assert_cmpfloat (color_difference (last, direct), ==, 0);
}

/* A mesh that is not solved again keeps the very same sheet. */
static void
test_only_changed_meshes_are_solved (void)
{
  g_autoptr (ChiaroScene) scene =
      MESH_SCENE (circle (50, 50, 50), "red; blue; white; lime", circle (80, 80, 40), NULL);
  g_autoptr (ChiaroScene) moved =
      MESH_SCENE (circle (55, 50, 50), "red; blue; white; lime", circle (80, 80, 40), NULL);
  g_autoptr (ChiaroSolver)  solver = chiaro_solver_new ();
  g_autoptr (ChiaroSurface) first = finish (solver, scene, 1);
  g_autoptr (ChiaroSurface) zoomed = chiaro_solver_start (solver, scene, 8, NULL, NULL);
  g_autoptr (ChiaroSurface) recolored = NULL;
  g_autoptr (ChiaroSurface) reshaped = NULL;
  g_autoptr (Picture)       picture = NULL;

  g_assert_true (chiaro_solver_is_finished (solver));
  g_assert_cmpmem (zoomed->sheets->pdata, 2 * sizeof (gpointer), first->sheets->pdata,
                   2 * sizeof (gpointer));

  chiaro_shape_set_color (first_shape (scene), 2, &(ChiaroColor) { 0, 0, 0, 1 });
  recolored = finish (solver, scene, 1);
  picture = render (recolored, bounding_rect (recolored), NULL, "R'G'B'A float");
  assert_color (picture, 0.5, 50, "black", 4);
  g_assert_true (recolored->sheets->pdata[1] == first->sheets->pdata[1]);

  reshaped = finish (solver, moved, 1);
  g_assert_cmpfloat (chiaro_surface_get_bounds (reshaped).x0, ==, 5);
  g_assert_true (reshaped->sheets->pdata[1] == first->sheets->pdata[1]);
}

static void
cancel (double fraction, gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
}

static void
test_canceling_spoils_nothing (void)
{
  g_autoptr (ChiaroScene)   scene = numbered_scene (0);
  g_autoptr (ChiaroSolver)  solver = chiaro_solver_new ();
  g_autoptr (GCancellable)  cancellable = g_cancellable_new ();
  g_autoptr (GError)        error = NULL;
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (Picture)       direct = render_scene (scene);
  g_autoptr (Picture)       picture = NULL;

  chiaro_surface_unref (chiaro_solver_start (solver, scene, 1, NULL, NULL));
  g_assert_null (
      chiaro_solver_refine (solver, &(ChiaroMonitor) { cancellable, cancel, cancellable }, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);

  surface = finish (solver, scene, 1);
  picture = render (surface, direct->rect, NULL, "R'G'B'A float");
  g_assert_cmpfloat (color_difference (picture, direct), ==, 0);
}

static void
test_threads_and_cpu_levels_agree (void)
{
  g_autoptr (ChiaroScene)     scene = quilt_scene ((Quilt) { 49, 100, 0.2, TRUE, 1, 1 });
  g_autoptr (ChiaroPlate)     one = finished_plate (scene, 1);
  g_autoptr (ChiaroPlate)     many = finished_plate (scene, 5);
  g_autoptr (ChiaroStiffness) stiffness = chiaro_stiffness_new (one->net, one->plan->triangles, 1);
  gsize                       size = one->net->n_controls * sizeof (ChiaroLanes);
  g_autofree int             *rows = g_new0 (int, stiffness->n_rows);
  g_autofree ChiaroLanes     *start = g_memdup2 (one->net->values[0], size);

  g_assert_cmpint (stiffness->n_blocks, >, 1);
  for (int i = 0; i < stiffness->n_rows; i++)
    rows[i] = i;

  for (int level = 0; level <= chiaro_cpu_level (); level++)
    {
      ChiaroNet *net = (level == 0 ? one : many)->net;

      g_assert_cmpmem (many->net->values[0], size, start, size);
      chiaro_mesh_kernels (level)->relax (
          &(ChiaroProblem) { stiffness, net->values[0], NULL, net->low[0], net->high[0] }, rows,
          stiffness->n_rows, 1, 1.4f);
      g_assert_cmpmem (net->values[0], size, one->net->values[0], size);
      memcpy (many->net->values[0], start, size);
    }
}

/* A sliver's rounding, put into sound triangles. Relaxing diverges from a sum of about 1.4. */
static void
test_slivers_do_not_make_it_diverge (void)
{
  g_autoptr (ChiaroScene)     scene = quilt_scene (QUILTS[0]);
  g_autoptr (ChiaroPlate)     plate = plate_from_scene (scene);
  g_autoptr (ChiaroStiffness) stiffness = NULL;

  chiaro_plate_advance (plate);
  for (int t = 0; t < plate->net->n_elements; t += 7)
    plate->net->elements[t].xx[t % 6] *= 9;
  stiffness = chiaro_stiffness_new (plate->net, plate->plan->triangles, 1);

  for (const ChiaroRow *row = stiffness->rows; row < stiffness->rows + stiffness->n_rows; row++)
    {
      double sum = 0;

      for (int k = 0; k < 4 * row->count; k++)
        sum -= stiffness->quartets[row->first + k / 4].weights[k % 4];
      g_assert_cmpfloat (sum, <, 1.05);
    }
}

typedef struct
{
  int  clock;
  int *starts, *ends; /* for each block */
} Turns;

static void
note_turn (int block, int worker, gpointer data)
{
  Turns *turns = data;

  turns->starts[block] = g_atomic_int_add (&turns->clock, 1);
  g_usleep (block % 3 ? 100 : 3000);
  turns->ends[block] = g_atomic_int_add (&turns->clock, 1);
}

/* Rows far apart are given a parent in common, so that blocks touch in both ways. */
static void
test_blocks_that_touch_take_turns (void)
{
  g_autoptr (ChiaroScene)     scene = quilt_scene ((Quilt) { 49, 100, 0.2, TRUE, 1, 1 });
  g_autoptr (ChiaroPlate)     plate = finished_plate (scene, 0);
  g_autoptr (ChiaroStiffness) stiffness =
      chiaro_stiffness_new (plate->net, plate->plan->triangles, 1);
  int                       n = stiffness->n_blocks;
  g_autofree ChiaroParents *parents = g_new0 (ChiaroParents, stiffness->n_rows);
  g_autofree int           *starts = g_new0 (int, n), *ends = g_new0 (int, n);
  ChiaroSchedule           *schedule;

  for (int i = 0; i < stiffness->n_rows; i++)
    for (int k = 0; k < 6; k++)
      parents[i].controls[k] = chiaro_stiffness_find_block (stiffness, i) % 3;
  schedule = chiaro_schedule_new (stiffness, parents, 3);
  chiaro_schedule_run (schedule, TRUE, 4, note_turn, &(Turns) { 0, starts, ends });
  chiaro_schedule_free (schedule);

  g_assert_cmpint (n, >, 6);
  for (int a = 0; a < n; a++)
    for (int b = a + 3; b < n; b += 3)
      g_assert_true (ends[a] < starts[b] || ends[b] < starts[a]);
  for (int i = 0; i < stiffness->n_rows; i++)
    for (int k = 0; k < 4 * stiffness->rows[i].count; k++)
      {
        gsize column = stiffness->quartets[stiffness->rows[i].first + k / 4].offsets[k % 4] /
                       sizeof (ChiaroLanes);
        int a = chiaro_stiffness_find_block (stiffness, i);
        int b = (int) column < stiffness->n_rows
                    ? chiaro_stiffness_find_block (stiffness, (int) column)
                    : a;

        g_assert_true (a == b || ends[a] < starts[b] || ends[b] < starts[a]);
      }
}

int
main (int argc, char **argv)
{
  static const char *const names[] = { "curved", "curved-smooth", "straight", "straight-smooth",
                                       "concave" };

  support_init (&argc, &argv);
  add_numbered_tests ("/against-plain-solver", names,
                      IS_SANITIZED ? 1 : SWEEP (2, G_N_ELEMENTS (names)),
                      test_against_plain_solver);
  add_numbered_tests ("/finer-triangles-change-nothing", names, G_N_ELEMENTS (names),
                      test_finer_triangles_change_nothing);
  add_numbered_tests ("/the-last-round-changes-little", names, G_N_ELEMENTS (names),
                      test_the_last_round_changes_little);
  g_test_add_func ("/slivers-do-not-make-it-diverge", test_slivers_do_not_make_it_diverge);
  g_test_add_func ("/blocks-that-touch-take-turns", test_blocks_that_touch_take_turns);
  g_test_add_func ("/rough-first", test_rough_first);
  g_test_add_func ("/only-changed-meshes-are-solved", test_only_changed_meshes_are_solved);
  g_test_add_func ("/canceling-spoils-nothing", test_canceling_spoils_nothing);
  g_test_add_func ("/threads-and-cpu-levels-agree", test_threads_and_cpu_levels_agree);

  return g_test_run ();
}
