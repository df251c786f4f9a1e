/* Paths as a layer's sources: giving a record some, and following them after the editor's changes.
 */
#include "edit/merge.h"
#include "edit/record.h"
#include "edit/strand.h"
#include "edit/transform.h"
#include "io/svg-path.h"
#include "support.h"

#define PENTAGON "M0 0L40 0L50 30L20 50L0 30Z"
#define DENTED   "M0 0L40 0L50 30L20 20L0 30Z"
#define ZIGZAG   "M100 0L110 30L125 0L140 35L160 0"

#define origin_at(record, i) (&g_array_index ((record)->origins, ChiaroOrigin, i))
#define shape_of(record)     first_shape ((record)->scenes->pdata[0])

/* Stands in for the host. Returns how many paths were new. */
static int
give_paths (ChiaroRecord *record)
{
  static int            tattoo;
  int                   before = tattoo;
  g_autoptr (GPtrArray) origins = chiaro_record_give_paths (record, "Layer");

  for (guint i = 0; i < origins->len; i++)
    if (((ChiaroOrigin *) origins->pdata[i])->item.tattoo == 0)
      ((ChiaroOrigin *) origins->pdata[i])->item.tattoo = ++tattoo;

  return tattoo - before;
}

/* With one shape, whose source is a path. */
static ChiaroRecord *
make_record (const char *data)
{
  ChiaroRecord *record = chiaro_record_new ();

  record->image_width = record->image_height = record->extent.width = record->extent.height = 200;
  record->format = g_strdup ("R'G'B'A u8");
  record->digest = g_strdup ("0");
  g_ptr_array_add (record->scenes, scene_from_path (data));
  g_assert_cmpint (give_paths (record), ==, 1);

  return record;
}

/* The record is stored and read, and then follows a path that is now `data`. */
static ChiaroRecord *
follow (const ChiaroRecord *record, const char *data)
{
  g_autofree char        *text = chiaro_record_to_json (record);
  g_autoptr (GError)      error = NULL;
  ChiaroRecord           *again = chiaro_record_from_json (text, strlen (text), &error);
  g_autoptr (ChiaroShape) path = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);

  g_assert_no_error (error);
  g_assert_true (chiaro_shape_add_svg (path, data, NULL));
  chiaro_record_follow (again, &(GPtrArray) { (gpointer *) &path, 1 }, NULL);
  return again;
}

static void
assert_becomes (const ChiaroRecord *record, const char *path, const char *expected)
{
  g_autoptr (ChiaroRecord) again = follow (record, path);
  g_autoptr (ChiaroScene)  wanted = scene_from_path (expected);
  g_autofree char         *found = chiaro_shape_to_svg (shape_of (again));

  if (! chiaro_shapes_coincide (shape_of (again), first_shape (wanted)))
    g_error ("It is %s, not %s", found, expected);
}

static void
test_values_stay (void)
{
  g_autoptr (ChiaroRecord) record = make_record (PENTAGON), again = NULL;

  chiaro_shape_set_color (shape_of (record), 3, &(ChiaroColor) { 1, 0, 0, 1 });
  chiaro_shape_set_fill_rule (shape_of (record), CHIARO_FILL_NONZERO);
  chiaro_shape_set_clip (shape_of (record), (ChiaroBox) { 0, 0, 30, 30 });
  shape_of (record)->area = (ChiaroFlatArea) { .is_set = TRUE, .rise = 2 };
  assert_becomes (record, DENTED, DENTED);

  again = follow (record, DENTED);
  g_assert_cmpfloat (chiaro_shape_get_color (shape_of (again), 3)->r, ==, 1);
  g_assert_cmpint (shape_of (again)->fill_rule, ==, CHIARO_FILL_NONZERO);
  g_assert_true (shape_of (again)->has_clip && shape_of (again)->clip.x1 == 30);
  g_assert_cmpfloat (shape_of (again)->area.rise, ==, 2);
}

static void
test_which_shapes_get_paths (void)
{
  g_autoptr (ChiaroRecord) record = make_record (PENTAGON);
  ChiaroScene             *scene = record->scenes->pdata[0];
  ChiaroObject            *other = chiaro_scene_add_object (scene, NULL, CHIARO_MODE_FILL);

  chiaro_object_share_shapes (chiaro_scene_add_object (scene, NULL, 0), first_object (scene));
  chiaro_object_set_name (other, "Copy");
  chiaro_object_add_shape (other, chiaro_shape_copy (shape_of (record)));
  g_assert_cmpint (give_paths (record), ==, 0);

  chiaro_shape_transform (other->shapes->pdata[0], (ChiaroMatrix) { 1, 0, 0, 1, 70, 0 });
  add_shape (scene, ZIGZAG, CHIARO_FILL_EVEN_ODD);
  g_assert_cmpint (give_paths (record), ==, 2);
  g_assert_cmpstr (origin_at (record, 2)->item.name, ==, "Copy");
  g_assert_cmpint (give_paths (record), ==, 0);

  origin_at (record, 0)->item.tattoo = 0;
  g_assert_cmpint (give_paths (record), ==, 1);
  g_assert_cmpuint (record->origins->len, ==, 3);
}

static void
test_drafts (void)
{
  g_autoptr (ChiaroRecord) record = make_record (PENTAGON);

  g_ptr_array_add (record->scenes, chiaro_scene_copy (record->scenes->pdata[0]));
  origin_at (record, 0)->kind = CHIARO_ORIGIN_TEXT;
  g_assert_cmpint (give_paths (record), ==, 1);
  g_assert_cmpuint (record->scenes->len, ==, 2);
  g_assert_cmpint (first_shape (record->scenes->pdata[1])->source, ==, 1);

  origin_at (record, 0)->kind = CHIARO_ORIGIN_TEXT;
  chiaro_shape_transform (shape_of (record), (ChiaroMatrix) { 1, 0, 0, 1, 70, 0 });
  g_assert_cmpint (give_paths (record), ==, 1);
  g_assert_cmpuint (record->scenes->len + record->origins->len, ==, 2);
}

/* Paths lie on the layer, unless that would part them from a layer that it shades. */
static void
test_moved_layer (void)
{
  for (int shades = 0; shades < 2; shades++)
    {
      g_autoptr (ChiaroRecord) record = make_record (PENTAGON);
      g_autoptr (GArray)       anchors = NULL;
      gboolean                 closed;

      origin_at (record, 0)->kind = CHIARO_ORIGIN_PIXELS;
      chiaro_record_append_picture (record)->is_placed = shades;
      chiaro_record_transform (record, (ChiaroMatrix) { 2, 0, 0, 2, 9, 0 }, CHIARO_IDENTITY);
      g_assert_cmpint (give_paths (record), ==, 1);
      anchors = chiaro_record_list_anchors (record, origin_at (record, 0), 0, &closed);
      g_assert_cmpfloat (g_array_index (anchors, ChiaroAnchor, 1).point.x, ==, shades ? 40 : 89);
      g_assert_cmpint (give_paths (record), ==, 0);
    }
}

static void
test_moved_shape (void)
{
  g_autoptr (ChiaroRecord) record = make_record (PENTAGON);

  chiaro_shape_transform (shape_of (record), (ChiaroMatrix) { 2, 0, 0, 2, 7, 0 });
  assert_becomes (record, PENTAGON, "M7 0L87 0L107 60L47 100L7 60Z");
  assert_becomes (record, DENTED, "M7 0L87 0L107 60L47 40L7 60Z");
}

/* Gives the shape other strokes, whose anchors have these origins. */
static void
edit (ChiaroRecord *record, const char *data, const int *origins)
{
  g_autoptr (ChiaroScene) model = scene_from_path (data);
  g_autoptr (GPtrArray)   strands = NULL;

  for (guint i = 0; i < first_shape (model)->nodes->len; i++)
    g_array_index (first_shape (model)->nodes, ChiaroNode, i).origin = origins[i];
  strands = chiaro_shape_get_strands (first_shape (model));
  chiaro_shape_set_strands (shape_of (record), strands);
}

static void
test_edits_outlast_an_update (void)
{
  static const struct
  {
    const char *path, *edited;
    int         origins[10];
  } cases[] = {
    { PENTAGON, PENTAGON "M70 0L110 0L120 30L90 50L70 30Z", { 1, 2, 3, 4, 5, 1, 2, 3, 4, 5 } },
    { PENTAGON, "M50 30L20 50L0 30L0 0L40 0L50 30", { 3, 4, 5, 1, 2, 3 } },
    { PENTAGON, "M0 30L20 50L50 30L40 0L0 0Z", { 5, 4, 3, 2, 1 } },
    { PENTAGON ZIGZAG, ZIGZAG, { 6, 7, 8, 9, 10 } },
    { ZIGZAG, ZIGZAG "Z", { 1, 2, 3, 4, 5 } },
    { ZIGZAG, "M100 0L110 30L125 0M125 0L140 35L160 0", { 1, 2, 3, 3, 4, 5 } },
    { ZIGZAG, ZIGZAG "L180 50L190 9", { 1, 2, 3, 4, 5, 2, 77 } },
    { ZIGZAG "M180 50L190 9", ZIGZAG "L180 50L190 9", { 1, 2, 3, 4, 5, 6, 7 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroRecord) record = make_record (cases[i].path);

      edit (record, cases[i].edited, cases[i].origins);
      assert_becomes (record, cases[i].path, cases[i].edited);
    }
}

static void
test_reversed_shape_follows (void)
{
  g_autoptr (ChiaroRecord) record = make_record (ZIGZAG);

  edit (record, "M160 0L140 35L125 0L110 30L100 0", (int[]) { 5, 4, 3, 2, 1 });
  assert_becomes (record, "M100 0L110 50L125 0L140 35L160 0", "M160 0L140 35L125 0L110 50L100 0");
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/paths/values-stay", test_values_stay);
  g_test_add_func ("/paths/which-shapes-get-paths", test_which_shapes_get_paths);
  g_test_add_func ("/paths/drafts", test_drafts);
  g_test_add_func ("/paths/moved-layer", test_moved_layer);
  g_test_add_func ("/paths/moved-shape", test_moved_shape);
  g_test_add_func ("/paths/edits-outlast-an-update", test_edits_outlast_an_update);
  g_test_add_func ("/paths/reversed-shape-follows", test_reversed_shape_follows);
  return g_test_run ();
}
