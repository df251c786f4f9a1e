/* What anchors carry must stay with them as their path is edited; and the editor's own changes. */
#include "edit/anchors.h"
#include "edit/merge.h"
#include "edit/nodes.h"
#include "edit/strand.h"
#include "edit/transform.h"
#include "modes/mesh/nodes.h"
#include "modes/shading/shading.h"
#include "support.h"

#define SQUARE "M0 0 H100 V100 H0 Z"

/* The test follows each anchor by a number, which its values hold. An anchor that the path has
 * gained has none. */
#define MAX_TAG 1000.0

static void
tag_anchor (const ChiaroCursor *at, guint tag)
{
  ChiaroShades shades = { { CHIARO_HAS_EXTENT | CHIARO_HAS_HEIGHT, CHIARO_HAS_HEIGHT },
                          { { .extent = 10, .height = tag }, { .height = -1.0 * tag } } };

  chiaro_cursor_set_color (at, &(ChiaroColor) { tag / MAX_TAG, 0, 0, 1 });
  chiaro_cursor_set_value (at, CHIARO_VALUE_UV, &(ChiaroPoint) { tag, 0 }, sizeof (ChiaroPoint));
  chiaro_cursor_set_value (at, CHIARO_VALUE_SHADES, &shades, sizeof shades);
}

static ChiaroAnchorValues
values_at (const ChiaroScene *scene, int number)
{
  ChiaroCursor at = chiaro_cursor_at (first_object (scene), number);

  return chiaro_shape_get_values (at.shape, chiaro_cursor_place (&at));
}

static ChiaroShades
shades_of (ChiaroAnchorValues values)
{
  return *(ChiaroShades *) chiaro_values_locate (&values, CHIARO_VALUE_SHADES);
}

static ChiaroNode *
node_at (const ChiaroScene *scene, int number)
{
  return chiaro_cursor_at (first_object (scene), number).node;
}

/* Tags the anchors from 1 up, and returns the scene's source. */
static ChiaroShape *
adopt (ChiaroScene *scene)
{
  ChiaroShape *source = chiaro_shape_copy (first_shape (scene));

  CHIARO_FOR_ANCHORS (at, first_object (scene))
    tag_anchor (&at, at.number + 1);
  first_shape (scene)->source = 1;
  chiaro_shape_set_origins (first_shape (scene));

  return source;
}

static void
change_source (ChiaroScene *scene, ChiaroShape **source, const char *path)
{
  g_autoptr (ChiaroShape) before = *source;

  *source = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
  g_assert_true (chiaro_shape_add_svg (*source, path, NULL));
  chiaro_scene_merge (scene, &(ChiaroChange) { .before = before, .after = *source }, 1);
}

/* `wanted` has x,y=tag for each anchor. */
static void
assert_anchors (const ChiaroScene *scene, const char *wanted)
{
  g_autoptr (GString) found = g_string_new (NULL);

  CHIARO_FOR_ANCHORS (at, first_object (scene))
    g_string_append_printf (found, "%s%.4g,%.4g=%.3g",
                            at.number == 0  ? ""
                            : at.index == 0 ? " | "
                                            : " ",
                            at.anchor->point.x, at.anchor->point.y,
                            values_at (scene, at.number).color.r * MAX_TAG);
  g_assert_cmpstr (found->str, ==, wanted);
}

/* Seeded edits */

typedef enum
{
  EDIT_MOVE,
  EDIT_ADD,
  EDIT_REMOVE,
  EDIT_REVERSE,
  EDIT_RESTART,
  EDIT_REORDER,
  EDIT_MOVE_STROKE,
  EDIT_MOVE_ALL,
  EDIT_TURN_ALL,
  EDIT_REPLACE_STROKE,
  N_EDITS
} Edit;

static const char *const edit_names[] = {
  "move",        "add",      "remove",   "reverse",        "restart",          "reorder",
  "move-stroke", "move-all", "turn-all", "replace-stroke", "one-after-another"
};

static ChiaroPoint
random_offset (GRand *rand, double reach)
{
  double x = g_rand_double_range (rand, -reach, reach);

  return (ChiaroPoint) { x, g_rand_double_range (rand, -reach, reach) };
}

static ChiaroStrand *
random_strand (GRand *rand, ChiaroPoint center)
{
  ChiaroStrand *strand = chiaro_strand_new ();
  int           n = g_rand_int_range (rand, 4, 13);

  strand->closed = g_rand_boolean (rand);
  for (int i = 0; i < n; i++)
    {
      double      angle = 2 * G_PI * (i + g_rand_double (rand) / 2) / n;
      ChiaroPoint p = chiaro_point_step (center, (ChiaroPoint) { cos (angle), sin (angle) },
                                         g_rand_double_range (rand, 40, 100));
      ChiaroPoint handle = random_offset (rand, i % 2 ? 10 : 1e-9);

      g_array_append_vals (strand->beads,
                           &(ChiaroBead) { .anchor = { chiaro_point_step (p, handle, -1), p,
                                                       chiaro_point_step (p, handle, 1) } },
                           1);
    }

  return strand;
}

static void
transform_all (GPtrArray *strands, ChiaroMatrix matrix)
{
  for (guint s = 0; s < strands->len; s++)
    chiaro_strand_transform (strands->pdata[s], matrix);
}

/* The strands carry the tags that the scene should end up with. */
static void
edit_anchor (GRand *rand, ChiaroStrand *strand, Edit edit)
{
  int         n = chiaro_strand_length (strand), i = g_rand_int_range (rand, 0, n);
  ChiaroBead *bead = chiaro_strand_bead (strand, i);

  if (edit == EDIT_MOVE)
    bead->anchor = chiaro_anchor_move (bead->anchor, random_offset (rand, 150));
  if (edit == EDIT_ADD)
    g_array_insert_vals (
        strand->beads, i,
        &(ChiaroBead) { .anchor = chiaro_anchor_move (bead->anchor, random_offset (rand, 30)) }, 1);
  if (edit == EDIT_REMOVE && n > 4)
    g_array_remove_index (strand->beads, i);
  for (; edit == EDIT_RESTART && strand->closed && i > 0; i--)
    {
      ChiaroBead first = *chiaro_strand_bead (strand, 0);

      g_array_append_val (g_array_remove_index (strand->beads, 0), first);
    }
}

static void
edit_strands (GRand *rand, GPtrArray *strands, Edit edit)
{
  guint       s = g_rand_int_range (rand, 0, (int) strands->len);
  double      angle = g_rand_double_range (rand, 0, 2 * G_PI);
  double      mirror = g_rand_boolean (rand) ? 1.3 : -0.8;
  ChiaroPoint offset = random_offset (rand, 300);

  if (edit == EDIT_REVERSE)
    chiaro_strand_reverse (strands->pdata[s]);
  else if (edit == EDIT_REORDER)
    g_ptr_array_insert (strands, 0, g_ptr_array_steal_index (strands, s));
  else if (edit == EDIT_MOVE_STROKE)
    chiaro_strand_transform (strands->pdata[s], chiaro_matrix_translation (offset));
  else if (edit == EDIT_MOVE_ALL)
    transform_all (strands, chiaro_matrix_translation (offset));
  else if (edit == EDIT_TURN_ALL)
    transform_all (strands, (ChiaroMatrix) { cos (angle), sin (angle), -mirror * sin (angle),
                                             mirror * cos (angle), offset.x, offset.y });
  else if (edit != EDIT_REPLACE_STROKE)
    edit_anchor (rand, strands->pdata[s], edit);
  else if (strands->len > 1)
    {
      g_ptr_array_remove_index (strands, s);
      g_ptr_array_insert (strands, 0, random_strand (rand, random_offset (rand, 3000)));
    }
}

/* Bare geometry, in the floats of an XCF file. */
static ChiaroShape *
make_source (const GPtrArray *strands)
{
  ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);

  chiaro_shape_set_strands (shape, strands);
  memset (shape->nodes->data, 0, shape->nodes->len * sizeof (ChiaroNode));
  chiaro_shape_copy_values (shape, NULL);
  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);

      for (gsize i = 0; i < 6 * stroke->n_anchors; i++)
        ((double *) stroke->anchors)[i] = (float) ((double *) stroke->anchors)[i];
    }

  return shape;
}

static void
assert_follows (const ChiaroScene *scene, const GPtrArray *strands)
{
  int n_anchors = 0, start = 0;

  for (guint s = 0; s < strands->len; s++)
    n_anchors += chiaro_strand_length (strands->pdata[s]);
  g_assert_cmpint (chiaro_object_count_anchors (first_object (scene)), ==, n_anchors);

  CHIARO_FOR_ANCHORS (at, first_object (scene))
    {
      const ChiaroStrand *strand = strands->pdata[at.curve];
      int                 index = at.node->origin - 1 - (at.number - at.index);
      const ChiaroBead   *wanted = chiaro_strand_bead (strand, index);

      g_assert_cmpint (at.stroke->closed, ==, strand->closed);
      /* A closed stroke may start at any anchor. */
      if (at.index == 0)
        start = strand->closed ? index : 0;
      g_assert_cmpint (index, ==, (start + at.index) % chiaro_strand_length (strand));
      g_assert_cmpfloat (chiaro_point_distance (at.anchor->point, wanted->anchor.point), <, 0.02);
      if (chiaro_cursor_following (&at))
        g_assert_cmpfloat (chiaro_point_distance (at.anchor->out, wanted->anchor.out), <, 0.02);
      if (! wanted->node.has[CHIARO_VALUE_UV])
        continue;

      g_assert_cmpfloat (values_at (scene, at.number).color.r, ==, wanted->node.color.r);
      g_assert_cmpfloat (values_at (scene, at.number).uv.x, ==, wanted->node.uv.x);
      for (int side = 0; side < 2; side++)
        {
          g_assert_cmpuint (shades_of (values_at (scene, at.number)).flags[side], ==,
                            shades_of (wanted->node).flags[side]);
          g_assert_cmpfloat (shades_of (values_at (scene, at.number)).sides[side].height, ==,
                             shades_of (wanted->node).sides[side].height);
        }
    }
}

static ChiaroScene *
random_scene (GRand *rand)
{
  g_autoptr (GPtrArray) strands =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_strand_free);
  ChiaroScene *scene = chiaro_scene_new (500, 500);

  for (int n = g_rand_int_range (rand, 1, 5); n > 0; n--)
    g_ptr_array_add (strands, random_strand (rand, random_offset (rand, 200)));
  chiaro_scene_add_shape (scene, make_source (strands));

  return scene;
}

static void
test_seeded_edits (gconstpointer data)
{
  Edit edit = GPOINTER_TO_INT (data);

  for (guint32 seed = 0; seed < count_rounds (300); seed++)
    {
      g_autoptr (GRand)       rand = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = random_scene (rand);
      g_autoptr (ChiaroShape) source = adopt (scene);
      g_autoptr (GPtrArray)   strands = chiaro_shape_get_strands (first_shape (scene));

      for (int round = 0; round < (edit == N_EDITS ? 8 : 1); round++)
        {
          g_autoptr (ChiaroShape) before = source;

          edit_strands (rand, strands,
                        edit == N_EDITS ? (Edit) g_rand_int_range (rand, 0, N_EDITS) : edit);
          source = make_source (strands);
          chiaro_scene_merge (scene, &(ChiaroChange) { .before = before, .after = source }, 1);
          assert_follows (scene, strands);
        }
    }
}

/* One anchor of each stroke is edited; then strokes are reversed and reordered, and all is moved.
 */
static void
test_many_edits_at_once (void)
{
  for (guint32 seed = 0; seed < count_rounds (500); seed++)
    {
      g_autoptr (GRand)       rand = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = random_scene (rand);
      g_autoptr (ChiaroShape) before = adopt (scene);
      g_autoptr (GPtrArray)   strands = chiaro_shape_get_strands (first_shape (scene));
      g_autoptr (ChiaroShape) after = NULL;

      for (guint s = 0; s < strands->len; s++)
        edit_anchor (rand, strands->pdata[s], g_rand_int_range (rand, EDIT_MOVE, EDIT_REMOVE + 1));
      for (Edit edit = EDIT_REVERSE; edit <= EDIT_MOVE_ALL; edit++)
        if (edit != EDIT_MOVE_STROKE && g_rand_boolean (rand))
          edit_strands (rand, strands, edit);
      after = make_source (strands);
      chiaro_scene_merge (scene, &(ChiaroChange) { .before = before, .after = after }, 1);
      assert_follows (scene, strands);
    }
}

/* On a coarse grid, so that anchors coincide. */
static ChiaroShape *
random_scribble (GRand *rand)
{
  ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);

  for (int s = g_rand_int_range (rand, 0, 4); s > 0; s--)
    {
      ChiaroAnchor anchors[6];
      int          n = g_rand_int_range (rand, 1, 7);

      for (int i = 0; i < n; i++)
        {
          int cell = g_rand_int_range (rand, 0, 9), row = cell / 3;

          anchors[i] = chiaro_anchor_at ((ChiaroPoint) { 10 * (cell % 3), 10 * row });
        }
      g_assert_true (chiaro_shape_add_stroke (shape, anchors, n, g_rand_boolean (rand), NULL));
    }

  return shape;
}

static void
test_any_path_gives_its_geometry (void)
{
  for (guint32 seed = 0; seed < count_rounds (3000); seed++)
    {
      g_autoptr (GRand)       rand = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroScene) scene = chiaro_scene_new (50, 50);
      g_autoptr (ChiaroShape) after = random_scribble (rand);
      g_autoptr (GPtrArray)   strands = chiaro_shape_get_strands (after);
      g_autoptr (GPtrArray)   tagged = NULL;
      g_autoptr (ChiaroShape) before = NULL;

      chiaro_scene_add_shape (scene, random_scribble (rand));
      before = adopt (scene);
      tagged = chiaro_shape_get_strands (first_shape (scene));
      chiaro_scene_merge (scene, &(ChiaroChange) { .before = before, .after = before }, 1);
      assert_follows (scene, tagged);
      chiaro_scene_merge (scene, &(ChiaroChange) { .before = before, .after = after }, 1);
      assert_follows (scene, strands);
    }
}

/* Named cases */

static void
test_named_edits (void)
{
  static const char *const cases[][3] = {
    /* A new anchor gets what the edge had there. */
    { SQUARE, "M0 0 H25 H100 V100 H0 Z", "0,0=1 25,0=1.25 100,0=2 100,100=3 0,100=4" },
    { "M0 0 H100", "M-50 0 H0 H100 H150", "-50,0=1 0,0=1 100,0=2 150,0=2" },
    /* Every anchor moved a little, and the stroke was reversed. */
    { SQUARE, "M-3 1 L2 97 L98 103 L104 4 Z", "-3,1=1 2,97=4 98,103=3 104,4=2" },
    /* A triangle with one corner moved is not a sheared one, nor a mirrored one. */
    { "M0 0 H100 L50 80 Z", "M0 0 H100 L50 -80 Z", "0,0=1 100,0=2 50,-80=3" },
    /* Opened, closed, broken and joined. */
    { SQUARE, "M100 0 V100 H0 V0", "100,0=2 100,100=3 0,100=4 0,0=1" },
    { "M0 0 H100 V100", "M0 0 H100 V100 Z", "0,0=1 100,0=2 100,100=3" },
    { SQUARE, "M0 0 H100 M100 100 H0", "0,0=1 100,0=2 | 100,100=3 0,100=4" },
    { "M0 0 H90 M0 50 H100", "M0 0 H90 L100 50 H0", "0,0=1 90,0=2 100,50=4 0,50=3" },
    /* A letter was typed between two others, and takes the nearest colors. */
    { "M0 0 H9 V30 Z M20 0 H35 V20 H20 Z", "M0 0 H9 V30 Z M12 5 H15 M40 0 H55 V20 H40 Z",
      "0,0=1 9,0=2 9,30=3 | 12,5=2 15,5=4 | 40,0=4 55,0=5 55,20=6 40,20=7" },
    { SQUARE, "", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path (cases[i][0]);
      g_autoptr (ChiaroShape) source = adopt (scene);

      change_source (scene, &source, cases[i][1]);
      assert_anchors (scene, cases[i][2]);
    }
}

static void
test_reversing_keeps_the_picture (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path ("M10 30 C30 10 50 50 70 30 L90 60");
  g_autoptr (ChiaroShape) source = adopt (scene);
  g_autoptr (Picture)     before = NULL;
  g_autoptr (Picture)     after = NULL;
  double                  most = 0;

  first_object (scene)->settings.mode = CHIARO_MODE_SHADING_CURVES;
  first_object (scene)->settings.width = first_object (scene)->settings.height = 100;
  first_object (scene)->settings.shading.output = CHIARO_SHADING_HEIGHT;
  chiaro_shape_set_shade (first_shape (scene), 1, 0, CHIARO_HAS_HEIGHT,
                          &(ChiaroShade) { .height = 80 });
  before = render_scene (scene);
  change_source (scene, &source, "M90 60 L70 30 C50 50 30 10 10 30");
  after = render_scene (scene);

  FOR_PIXELS (x, y, before->rect)
    most = MAX (most, pixel (before, x, y)[0]);
  g_assert_cmpfloat (most, >, 0.7);
  g_assert_cmpfloat (picture_difference (before, after), <, 1 / 255.0);
}

static void
test_the_editors_changes_survive (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path (SQUARE);
  g_autoptr (ChiaroShape) source = adopt (scene);

  chiaro_mesh_split (first_object (scene), 0, (ChiaroPoint[]) { { 50, 0 }, { 50, 100 } });
  chiaro_mesh_add_inner_node (first_object (scene), 0, (ChiaroPoint) { 20, 40 },
                              (ChiaroColor) { 9 / MAX_TAG, 0, 0, 1 });
  CHIARO_FOR_ANCHORS (at, first_object (scene))
    at.node->marks = chiaro_point_equal (at.anchor->point, (ChiaroPoint) { 0, 100 });
  chiaro_anchors_move (&(ChiaroEditState) { .draft = first_object (scene) }, -1,
                       (ChiaroPoint) { -10, 0 });
  g_array_append_vals (chiaro_object_get_seeds (first_object (scene)),
                       &(ChiaroSeed) { .point = { 70, 70 } }, 1);

  change_source (scene, &source, "M0 0 H200 L100 100 H0 Z");
  assert_anchors (
      scene,
      "0,0=1 100,0=1.5 200,0=2 100,100=3 50,100=3.5 -10,100=4 | 100,0=1.5 50,100=3.5 | 20,40=9");

  change_source (scene, &source, "M5 7 H205 L105 107 H5 Z");
  assert_anchors (
      scene,
      "5,7=1 105,7=1.5 205,7=2 105,107=3 55,107=3.5 -5,107=4 | 105,7=1.5 55,107=3.5 | 25,47=9");
  g_assert_cmpfloat (
      g_array_index (chiaro_object_get_seeds (first_object (scene)), ChiaroSeed, 0).point.y, ==,
      77);
}

static void
test_deleted_anchors_stay_deleted (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path (SQUARE " M200 0 H300");
  g_autoptr (ChiaroShape) source = adopt (scene);

  node_at (scene, 2)->marks = node_at (scene, 4)->marks = node_at (scene, 5)->marks =
      CHIARO_MARK_BOTH;
  chiaro_edit_run ((ChiaroEditState) { .draft = first_object (scene) }, "delete", NULL);

  change_source (scene, &source, "M-9 0 H100 V100 H0 Z M200 0 H300");
  assert_anchors (scene, "-9,0=1 100,0=2 0,100=4");
}

static void
test_a_node_leaves_a_curve_as_it_is (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path ("M0 0 C30 -60 90 40 100 0 V100 H0 Z");
  ChiaroCursor            first = chiaro_cursor_at (first_object (scene), 0);
  ChiaroBezier            before = chiaro_cursor_segment (&first), after;

  chiaro_object_add_node (first_object (scene), chiaro_bezier_at (&before, 0.3));
  g_assert_cmpint (chiaro_object_count_anchors (first_object (scene)), ==, 5);
  for (int i = 0; i <= 20; i++)
    g_assert_cmpint (
        chiaro_object_pick (first_object (scene), chiaro_bezier_at (&before, i / 20.0), 1e-3, TRUE)
            .anchor,
        >=, 0);

  chiaro_edit_run ((ChiaroEditState) { .draft = first_object (scene) }, "delete", NULL);
  first = chiaro_cursor_at (first_object (scene), 0);
  after = chiaro_cursor_segment (&first);
  for (int k = 0; k < 4; k++)
    g_assert_cmpfloat (chiaro_point_distance (before.p[k], after.p[k]), <, 1e-3);
}

static void
test_a_split_reaches_the_outline (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path (SQUARE);
  ChiaroPoint ends[] = { { 40, 45 }, { 120, 85 } }, outside[] = { { 150, 0 }, { 150, 90 } };

  g_assert_false (chiaro_mesh_fit_split (first_object (scene), 0, outside));
  g_assert_true (chiaro_mesh_fit_split (first_object (scene), 0, ends));
  g_assert_cmpfloat (chiaro_point_distance (ends[0], (ChiaroPoint) { 0, 25 }), <, 1e-6);
  g_assert_cmpfloat (chiaro_point_distance (ends[1], (ChiaroPoint) { 100, 75 }), <, 1e-6);
}

/* A mesh's shapes share the edge, and a blend's strokes do not. */
static void
test_bending (void)
{
  for (int is_mesh = 0; is_mesh < 2; is_mesh++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path (SQUARE " M100 0 H200 V100 H100 Z");
      ChiaroEditState         state = { .draft = first_object (scene) };
      ChiaroPick              pick;

      state.draft->settings.mode = is_mesh ? CHIARO_MODE_DIFFUSION_MESH : CHIARO_MODE_BLEND;
      chiaro_edit_bend (state, 1, 0.5, (ChiaroPoint) { 120, 50 });
      pick = chiaro_object_pick (state.draft, (ChiaroPoint) { 120, 50 }, 1e-3, TRUE);
      g_assert_cmpint (pick.anchor, ==, is_mesh ? 7 : 1);
      pick = chiaro_object_pick (state.draft, (ChiaroPoint) { 100, 50 }, 1e-3, TRUE);
      g_assert_cmpint (pick.anchor, ==, is_mesh ? -1 : 7);
    }
}

static void
test_marked_sides (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path (SQUARE);
  ChiaroEditState         state = { .draft = first_object (scene) };
  ChiaroShadingSettings   given = { .shade = { .extent = 7, .height = 30 } };

  first_object (scene)->settings.mode = CHIARO_MODE_SHADING_CURVES;
  node_at (scene, 1)->marks = node_at (scene, 2)->marks = CHIARO_MARK_RIGHT;
  chiaro_edit_set_value (state, "height", &given);
  chiaro_edit_run (state, "reset", NULL);
  node_at (scene, 2)->marks = CHIARO_MARK_NONE;
  chiaro_edit_set_value (state, "extent", &given);

  CHIARO_FOR_ANCHORS (at, first_object (scene))
    {
      g_assert_cmpuint (shades_of (values_at (scene, at.number)).flags[0], ==, 0);
      g_assert_cmpuint (shades_of (values_at (scene, at.number)).flags[1], ==,
                        at.number == 1 ? CHIARO_HAS_EXTENT : 0);
    }
  g_assert_cmpfloat (shades_of (values_at (scene, 1)).sides[1].extent, ==, 7);
}

static void
test_lengths_scale_and_sides_mirror (void)
{
  g_autoptr (ChiaroScene) scene = scene_from_path (SQUARE);
  g_autoptr (ChiaroShape) source = adopt (scene);

  first_object (scene)->settings.contour.width = 5;
  first_object (scene)->settings.contour.reach = 3;
  first_object (scene)->settings.contour.skew_x = 0.5;
  first_object (scene)->settings.shading.sides = CHIARO_SIDES_LEFT;
  chiaro_scene_transform (scene, (ChiaroMatrix) { -2, 0, 0, 8, 300, 1 });

  assert_anchors (scene, "300,1=1 100,1=2 100,801=3 300,801=4");
  g_assert_cmpfloat (first_object (scene)->settings.contour.width, ==, 20);
  g_assert_cmpfloat (first_object (scene)->settings.contour.reach, ==, 12);
  g_assert_cmpfloat (first_object (scene)->settings.contour.skew_x, ==, -0.5);
  g_assert_cmpint (first_object (scene)->settings.shading.sides, ==, CHIARO_SIDES_RIGHT);
  g_assert_cmpfloat (shades_of (values_at (scene, 0)).sides[1].extent, ==, 40);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);

  add_numbered_tests ("/edit/seeded", edit_names, G_N_ELEMENTS (edit_names), test_seeded_edits);
  g_test_add_func ("/edit/seeded/many-at-once", test_many_edits_at_once);
  g_test_add_func ("/edit/seeded/any-path", test_any_path_gives_its_geometry);
  g_test_add_func ("/edit/named", test_named_edits);
  g_test_add_func ("/edit/reversing-keeps-the-picture", test_reversing_keeps_the_picture);
  g_test_add_func ("/edit/editors-changes-survive", test_the_editors_changes_survive);
  g_test_add_func ("/edit/deleted-anchors", test_deleted_anchors_stay_deleted);
  g_test_add_func ("/edit/edge-node", test_a_node_leaves_a_curve_as_it_is);
  g_test_add_func ("/edit/split", test_a_split_reaches_the_outline);
  g_test_add_func ("/edit/bending", test_bending);
  g_test_add_func ("/edit/marked-sides", test_marked_sides);
  g_test_add_func ("/edit/transform", test_lengths_scale_and_sides_mirror);

  return g_test_run ();
}
