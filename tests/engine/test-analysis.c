/* What the editor is told about a scene. */
#include "modes/mesh/analysis.h"
#include "scene/cursor.h"
#include "support.h"

#define LEFT "M0 0 H100 V100 H0 Z"

static ChiaroScene *
make_scene (ChiaroMode mode, const char *path)
{
  ChiaroScene *scene = scene_from_path (path);

  first_object (scene)->settings.mode = mode;
  first_object (scene)->settings.width = first_object (scene)->settings.height = 220;
  return scene;
}

static const ChiaroMeshFacts *
get_facts (const ChiaroAnalysis *analysis)
{
  return analysis->facts;
}

static double
total_length (const GPtrArray *lines)
{
  double length = 0;

  for (guint i = 0; i < lines->len; i++)
    length += ((ChiaroPolyline *) lines->pdata[i])->length;

  return length;
}

static void
test_shared_and_missed_edges (void)
{
  static const struct
  {
    const char *right;
    double      weld, shared, missed;
  } cases[] = {
    { "M100 0 H200 V100 H100 Z", 3, 100, 0 }, { "M102 0 H200 V100 H102 Z", 3, 100, 0 },
    { "M106 0 H200 V100 H106 Z", 3, 0, 200 }, { "M106 0 H200 V100 H106 Z", 0, 0, 0 },
    { "M130 0 H200 V100 H130 Z", 3, 0, 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene)    scene = make_scene (CHIARO_MODE_DIFFUSION_MESH, LEFT);
      g_autoptr (ChiaroAnalysis) analysis = NULL;

      add_shape (scene, cases[i].right, CHIARO_FILL_EVEN_ODD);
      first_object (scene)->settings.mesh.weld = cases[i].weld;
      analysis = chiaro_object_analyze (first_object (scene), NULL, NULL, NULL);

      g_assert_cmpfloat_with_epsilon (total_length (get_facts (analysis)->shared), cases[i].shared,
                                      0.1);
      g_assert_cmpfloat_with_epsilon (total_length (get_facts (analysis)->missed), cases[i].missed,
                                      0.1);
      g_assert_cmpuint (chiaro_analysis_find_area (analysis, (ChiaroPoint) { 150, 50 })->shape, ==,
                        1);
    }
}

static void
test_a_shapes_anchors (void)
{
  g_autoptr (ChiaroScene) scene =
      make_scene (CHIARO_MODE_DIFFUSION_MESH,
                  "M0 0 H50 H100 V100 H50 H0 Z M50 0 V100 M75 50 M10 40 H30 V60 H10 Z");
  g_autoptr (ChiaroAnalysis) analysis =
      chiaro_object_analyze (first_object (scene), NULL, NULL, NULL);
  const ChiaroArea *right = chiaro_analysis_find_area (analysis, (ChiaroPoint) { 90, 10 });
  guint             anchors = 0;

  for (guint i = 0; i < right->anchors->len; i++)
    anchors |= 1 << g_array_index (right->anchors, int, i);

  g_assert_cmpuint (analysis->areas->len, ==, 2);
  g_assert_cmphex (anchors, ==, 0x1de);
  g_assert_cmpfloat_with_epsilon (total_length (get_facts (analysis)->shared), 100, 1e-6);
  g_assert_false (chiaro_area_contains (right, (ChiaroPoint) { 40, 10 }));
  g_assert_null (chiaro_analysis_find_area (analysis, (ChiaroPoint) { 20, 50 }));
}

/* Whether given or taken from the gradient. */
static void
test_colors_are_those_rendered (void)
{
  g_autoptr (ChiaroScene)    scene = make_scene (CHIARO_MODE_DIFFUSION_MESH, "M0 0 H200 V200 H0 Z");
  g_autoptr (ChiaroAnalysis) analysis = NULL;
  g_autoptr (Picture)        picture = NULL;

  chiaro_shape_set_color (first_shape (scene), 1, &(ChiaroColor) { 0.9, 0.2, 0.1, 1 });
  analysis = chiaro_object_analyze (first_object (scene), NULL, NULL, NULL);
  picture = render_scene (scene);

  CHIARO_FOR_ANCHORS (at, first_object (scene))
    {
      const float *found =
          pixel (picture, (int) MIN (at.anchor->point.x, 199), (int) MIN (at.anchor->point.y, 199));

      g_assert_cmpfloat_with_epsilon (
          g_array_index (get_facts (analysis)->colors, ChiaroColor, at.number).r, found[0], 0.01);
      g_assert_cmpfloat_with_epsilon (
          g_array_index (get_facts (analysis)->colors, ChiaroColor, at.number).g, found[1], 0.01);
    }
}

static void
test_regions_are_those_rendered (void)
{
  g_autoptr (ChiaroScene) scene =
      make_scene (CHIARO_MODE_SHADING_CURVES, LEFT " M50 50 C250 0 250 250 50 150 Z");
  g_autoptr (ChiaroAnalysis) analysis =
      chiaro_object_analyze (first_object (scene), NULL, NULL, NULL);
  g_autoptr (Picture) picture = NULL;
  int                 n_wrong = 0;

  first_object (scene)->settings.shading.shade.height = 0;
  picture = render_scene (scene);
  g_assert_cmpuint (analysis->areas->len, ==, 3);

  FOR_PIXELS (x, y, picture->rect)
    {
      const ChiaroArea *area =
          chiaro_analysis_find_area (analysis, (ChiaroPoint) { x + 0.5, y + 0.5 });
      const float *found = pixel (picture, x, y);

      if (found[3] == 0 || found[3] == 1)
        g_assert_cmpint (area != NULL, ==, found[3] == 1);
      n_wrong += area && found[3] == 1 && fabs (area->color.r - found[0]) > 0.005;
    }

  /* Only along the 52 px of the border that is not on the pixel grid. */
  g_assert_cmpint (n_wrong, <, 70);
}

static void
test_sides (void)
{
  g_autoptr (ChiaroScene) scene =
      make_scene (CHIARO_MODE_SHADING_CURVES, LEFT " M120 0 V50 H200 V0 Z M0 150 H200 M0 200 H200");
  g_autoptr (ChiaroAnalysis) analysis = NULL;
  const GArray              *sides;
  const guint                wanted[] = { CHIARO_MARK_RIGHT, CHIARO_MARK_LEFT, CHIARO_MARK_BOTH,
                                          CHIARO_MARK_NONE };

  chiaro_cursor_at (first_object (scene), 10).stroke->sides = CHIARO_SIDES_NONE;
  analysis = chiaro_object_analyze (first_object (scene), NULL, NULL, NULL);
  sides = analysis->facts;
  g_assert_cmpmem (sides->data, sides->len * sizeof (guint), wanted, sizeof wanted);
}

/* The incircle of a 3-4-5 triangle. */
static void
test_the_deepest_point (void)
{
  g_autoptr (ChiaroScene) scene =
      make_scene (CHIARO_MODE_CONTOUR, "M0 0 H120 L0 90 Z M150 0 H170 V20 Z");

  g_autoptr (ChiaroSolver) solver = chiaro_solver_new ();
  ChiaroObject            *object = first_object (scene);

  /* The gauge does not move with what is shown, and its height ends at the peak. */
  object->settings.contour.width = 100;
  for (int is_skewed = 0; is_skewed < 2; is_skewed++)
    {
      g_autoptr (ChiaroSurface)  surface = NULL;
      g_autoptr (ChiaroAnalysis) analysis = NULL;
      ChiaroGauge                gauge;

      object->settings.contour.skew_x = 0.5 * is_skewed;
      surface = solve (scene);
      analysis = chiaro_object_analyze (object, surface, solver, NULL);
      gauge = chiaro_edit_get_gauge ((ChiaroEditState) { .draft = object, .analysis = analysis });

      g_assert_cmpfloat_with_epsilon (gauge.height, 30, 1e-3);
      g_assert_cmpfloat (chiaro_point_distance (gauge.foot, (ChiaroPoint) { 0, 30 }), <, 1e-3);
      g_assert_cmpfloat (
          chiaro_point_distance (chiaro_point_step (gauge.foot, gauge.way, gauge.height),
                                 (ChiaroPoint) { 30, 30 }),
          <, 1e-3);
    }
}

static void
test_nothing_to_analyze (void)
{
  g_autoptr (GCancellable) canceled = g_cancellable_new ();

  g_cancellable_cancel (canceled);
  for (ChiaroMode mode = CHIARO_MODE_CONTOUR; mode <= CHIARO_MODE_SHADING_CURVES; mode++)
    {
      g_autoptr (ChiaroScene) dot = make_scene (mode, "M5 5");
      g_autoptr (ChiaroScene) square = make_scene (mode, LEFT);
      ChiaroAnalysis         *analyses[] = { chiaro_object_analyze (NULL, NULL, NULL, NULL),
                                             chiaro_object_analyze (first_object (dot), NULL, NULL, NULL),
                                             chiaro_object_analyze (first_object (square), NULL, NULL,
                                                                    canceled) };

      for (gsize i = 0; i < G_N_ELEMENTS (analyses); i++)
        {
          g_assert_null (chiaro_analysis_find_area (analyses[i], (ChiaroPoint) { 5, 5 }));
          chiaro_analysis_free (analyses[i]);
        }
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);

  g_test_add_func ("/analysis/mesh/edges", test_shared_and_missed_edges);
  g_test_add_func ("/analysis/mesh/anchors", test_a_shapes_anchors);
  g_test_add_func ("/analysis/mesh/colors", test_colors_are_those_rendered);
  g_test_add_func ("/analysis/shading/regions", test_regions_are_those_rendered);
  g_test_add_func ("/analysis/shading/sides", test_sides);
  g_test_add_func ("/analysis/contour", test_the_deepest_point);
  g_test_add_func ("/analysis/nothing", test_nothing_to_analyze);

  return g_test_run ();
}
