/* The record that a layer keeps. tests/scenes/version-1-record.json must never change. */
#include "edit/record.h"
#include "edit/transform.h"
#include "scene/cursor.h"
#include "support.h"

static char *
read_fixture (void)
{
  char *text = NULL;

  g_assert_true (g_file_get_contents (CHIARO_SOURCE_DIR "/tests/scenes/version-1-record.json",
                                      &text, NULL, NULL));
  return text;
}

static ChiaroRecord *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  ChiaroRecord      *record = chiaro_record_from_json (text, strlen (text), &error);

  g_assert_no_error (error);
  return record;
}

static ChiaroRecord *
open_fixture (void)
{
  g_autofree char *text = read_fixture ();

  return parse (text);
}

static ChiaroOrigin *
origin_at (const ChiaroRecord *record, guint i)
{
  return &g_array_index (record->origins, ChiaroOrigin, i);
}

/* The first source is `path`, or gone if that is NULL; and the others are gone. */
static GPtrArray *
make_outlines (const ChiaroRecord *record, const char *path)
{
  GPtrArray *outlines = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);

  g_ptr_array_set_size (outlines, (int) record->origins->len);
  if (path && outlines->len > 0)
    {
      outlines->pdata[0] = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
      g_assert_true (chiaro_shape_add_svg (outlines->pdata[0], path, NULL));
    }

  return outlines;
}

static void
assert_anchor (const ChiaroRecord *record, int number, ChiaroPoint point, const char *name)
{
  ChiaroCursor at = chiaro_cursor_at (first_object (record->scenes->pdata[0]), number);
  ChiaroColor  color;

  g_assert_true (chiaro_color_parse (name, &color));
  g_assert_cmpfloat (chiaro_point_distance (at.anchor->point, point), <, 1e-6);
  g_assert_cmpmem (chiaro_cursor_get_color (&at), sizeof color, &color, sizeof color);
}

static void
assert_is_fixture (const ChiaroRecord *record)
{
  const ChiaroPictureOrigin *pictures = (const ChiaroPictureOrigin *) record->pictures->data;
  const ChiaroScene         *draft = record->scenes->pdata[1];

  g_assert_cmpint (record->image_height, ==, 160);
  g_assert_cmpint (record->extent.x + record->extent.width, ==, 150);
  g_assert_cmpint (record->tattoo, ==, 7);
  g_assert_cmpfloat (record->placement.y0, ==, -10);
  g_assert_cmpstr (record->image_id, ==, "6f1f6c0e-52d4-4b7e-9d0a-3c5e8a1b2f47");
  g_assert_cmpstr (record->format, ==, "R'G'B'A u8");
  g_assert_cmpstr (record->digest, ==, "0123456789abcdef");
  g_assert_cmpstr (record->gradient, ==, "Golden");

  g_assert_cmpint (origin_at (record, 0)->item.tattoo, ==, 4);
  g_assert_cmpint (origin_at (record, 1)->kind, ==, CHIARO_ORIGIN_TEXT);
  g_assert_cmpint (origin_at (record, 1)->outline->fill_rule, ==, CHIARO_FILL_NONZERO);
  g_assert_cmpstr (origin_at (record, 1)->item.name, ==, "Ünï “text”");
  g_assert_cmpfloat (origin_at (record, 1)->box.y1, ==, 75);
  g_assert_cmpint (origin_at (record, 2)->kind, ==, CHIARO_ORIGIN_PIXELS);
  g_assert_cmpint (origin_at (record, 3)->kind, ==, CHIARO_ORIGIN_SELECTION);
  g_assert_true (pictures[0].is_placed);
  g_assert_cmpint (g_array_index (pictures[0].layers, ChiaroItem, 0).tattoo, ==, 2);
  g_assert_cmpstr (pictures[1].uri, ==, "file:///pictures/wood.png");

  assert_anchor (record, 1, (ChiaroPoint) { 100, 20 }, "white");
  g_assert_cmpint (chiaro_cursor_at (first_object (record->scenes->pdata[0]), 1).node->origin, ==,
                   0);
  g_assert_cmpint (chiaro_cursor_at (first_object (record->scenes->pdata[0]), 4).node->origin, ==,
                   4);
  g_assert_cmpint (first_shape (draft)->source, ==, 2);
  g_assert_cmpint (chiaro_cursor_at (first_object (draft), 2).node->origin, ==, 3);
  g_assert_cmpint (chiaro_cursor_at (first_object (draft), 3).shape->source, ==, 0);
  g_assert_cmpfloat (first_object (draft)->settings.shading.shade.extent, ==, 12);
}

static void
test_version_1 (void)
{
  g_autoptr (ChiaroRecord) record = open_fixture ();
  g_autofree char         *written = chiaro_record_to_json (record);
  g_autoptr (ChiaroRecord) again = parse (written);
  g_autofree char         *rewritten = chiaro_record_to_json (again);
  g_autoptr (Picture)      picture = render_scene (record->scenes->pdata[0]);

  assert_is_fixture (record);
  assert_is_fixture (again);
  g_assert_cmpstr (rewritten, ==, written);
  g_assert_cmpfloat_with_epsilon (picture_area (picture), 8000, 0.01);
}

static void
test_newer_and_damaged (void)
{
  static const char *const cases[][3] = {
    { "\"version\": 1,\n", "\"novelty\": 1, \"version\": 2,", NULL },
    { "\"version\": 1, \"width\"", "\"version\": 3, \"width\"", NULL },
    { "\"digest\"", "\"digets\"", "*digets*" },
    { "\"image-width\": 200", "\"image-width\": 0", "*image-width*" },
    { "\"scale-x\": 1", "\"scale-x\": 0", "*scale*" },
    { "\"kind\": \"text\"", "\"kind\": \"poem\"", "*poem*" },
    { "\"name\": \"Shape\"", "\"name\": 3", "*name*" },
    { "[[2], [0]]", "[[9], [0]]", "*links[0]*" },
    { "[[2], [0]]", "[[2], [0], [0]]", "*links[2]*" },
    { "0, 2, 3, 4]", "0, 2, 3, 5]", "*links[0]*" },
    { "0, 2, 3, 4]", "0, 2, 3]", "*links[0]*" },
  };
  g_autofree char *good = read_fixture ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = g_string_new (good);
      g_autoptr (GError)  error = NULL;

      g_assert_cmpuint (g_string_replace (text, cases[i][0], cases[i][1], 1), ==, 1);
      g_assert_null (chiaro_record_from_json (text->str, text->len, &error));
      g_assert_error (error, CHIARO_ERROR,
                      (cases[i][2] ? CHIARO_ERROR_INVALID : CHIARO_ERROR_VERSION));
      if (cases[i][2] && ! g_pattern_match_simple (cases[i][2], error->message))
        g_test_fail_printf ("%s: %s", cases[i][1], error->message);
    }
}

/* What still opens must be fit for use, and open again once it is written. */
static void
test_seeded_damage (void)
{
  static const char letters[] = "0123456789-e.,[]{}\" ZM\xff";
  g_autofree char  *good = read_fixture ();
  int               length = (int) strlen (good), n_opened = 0;

  for (guint32 seed = 0; seed < count_rounds (3000); seed++)
    {
      g_autoptr (GRand)        rand = g_rand_new_with_seed (seed);
      g_autofree char         *text = g_strdup (good);
      g_autoptr (GError)       error = NULL;
      g_autoptr (ChiaroRecord) record = NULL;
      g_autoptr (GPtrArray)    outlines = NULL;
      g_autofree char         *written = NULL;
      int                      place = g_rand_int_range (rand, 0, length);

      text[place] = letters[g_rand_int_range (rand, 0, sizeof letters)];
      record = chiaro_record_from_json (text, seed % 10 ? length : place, &error);
      g_assert_true ((record == NULL) == (error != NULL));
      if (! record)
        continue;

      n_opened++;
      outlines = make_outlines (record, "M0 0 H50 L60 70 L30 90 L0 70 Z");
      chiaro_record_follow (record, outlines, NULL);
      written = chiaro_record_to_json (record);
      chiaro_record_free (parse (written));
    }
  g_assert_cmpint (n_opened, >, 50);
}

/* The layer had been moved by (30, -10) without its path. */
static void
test_following (void)
{
  g_autoptr (ChiaroRecord) record = open_fixture ();
  g_autoptr (GPtrArray)    edited = make_outlines (record, "M20 30 H220 L120 110 H20 Z");
  g_autoptr (GPtrArray)    scaled = make_outlines (record, "M40 60 H440 L240 220 H40 Z");
  ChiaroMatrix             twice = { 2, 0, 0, 2, 0, 0 };

  chiaro_record_follow (record, edited, NULL);
  assert_anchor (record, 1, (ChiaroPoint) { 150, 20 }, "white");
  assert_anchor (record, 2, (ChiaroPoint) { 250, 20 }, "lime");

  chiaro_record_transform (record, twice, twice);
  chiaro_record_follow (record, scaled, NULL);
  assert_anchor (record, 2, (ChiaroPoint) { 500, 40 }, "lime");
  g_assert_cmpint (chiaro_scene_get_settings (record->scenes->pdata[1])->width, ==, 400);
  g_assert_cmpfloat (chiaro_scene_get_settings (record->scenes->pdata[1])->shading.shade.extent, ==,
                     24);
  g_assert_cmpfloat (chiaro_shape_hull (first_shape (record->scenes->pdata[1])).y1, ==, 120);
}

static void
test_moved_along (void)
{
  static const struct
  {
    const char  *path;
    ChiaroMatrix matrix;
    gboolean     in_doubt, moved;
  } cases[] = {
    { "M20 30 H120 V110 H20 Z", { 1, 0, 0, 1, 9, 0 }, TRUE, FALSE },
    { "M29 30 H129 V110 L0 300 Z", { 1, 0, 0, 1, 9, 0 }, FALSE, TRUE },
    { "M111 31 H221 V111 H111 Z", { 1, 0, 0, 1, 90, 0 }, FALSE, TRUE },
    { "M120 30 H20 V110 H120 Z", { -1, 0, 0, 1, 140, 0 }, FALSE, TRUE },
    { "M20 30 H120 V110 H20 Z", { -1, 0, 0, 1, 140, 0 }, TRUE, FALSE },
    { NULL, { 1, 0, 0, 1, 9, 0 }, TRUE, TRUE },
    { NULL, { 1, 0, 0, 1, 9, 0 }, FALSE, FALSE },
  };
  g_autoptr (ChiaroRecord) record = open_fixture ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GPtrArray) outlines = make_outlines (record, cases[i].path);

      g_assert_cmpint (
          chiaro_record_moved_along (record, outlines, cases[i].matrix, cases[i].in_doubt), ==,
          cases[i].moved);
    }
}

static void
test_unused_sources_are_dropped (void)
{
  g_autoptr (ChiaroRecord) record = open_fixture ();

  g_ptr_array_remove_index (record->scenes, 0);
  chiaro_record_drop_unused (record);

  g_assert_cmpuint (record->origins->len, ==, 1);
  g_assert_cmpint (origin_at (record, 0)->item.tattoo, ==, 5);
  g_assert_cmpint (first_shape (record->scenes->pdata[0])->source, ==, 1);
}

/* The third object shares the second's shapes. No shape has the first source. */
static const char list[] =
    "{'version': 1, 'image-width': 99, 'image-height': 99, 'width': 9, 'height': 9,"
    " 'format': '', 'digest': '',"
    " 'sources': [{'kind': 'path', 'name': 'Unused', 'path': 'M0 0 H5 V5 Z'},"
    "             {'kind': 'path', 'name': 'Top', 'path': 'M0 50 H30 V70 Z'},"
    "             {'kind': 'path', 'name': 'Shared', 'path': 'M10 10 H40 V30 Z'}],"
    " 'pictures': [{'name': 'Wood'}, {'name': 'Paper'}],"
    " 'works': [{'links': [[0], [3], [2, 1, 0, 2, 3], [3]], 'scene': {"
    "   'version': 2, 'width': 99, 'height': 99, 'objects': ["
    "   {'mode': 'contour', 'shapes': [{'path': 'M60 60 H90 V90 Z'}]},"
    "   {'mode': 'diffusion-mesh', 'name': 'Mesh',"
    "    'shapes': [{'path': 'M10 10 H40 V30 Z', 'texture': 'Wood'}]},"
    "   {'mode': 'shading-curves', 'shapes': 'Mesh',"
    "    'shading-curves': {'extent': 4, 'layer': 'Paper'}},"
    "   {'mode': 'contour',"
    "    'shapes': [{'path': 'M0 50 H15 H30 V70 Z'}, {'path': 'M10 10 H40 V30 Z'}]}]}}]}";

static ChiaroRecord *
open_list (void)
{
  g_autofree char *text = g_strdelimit (g_strdup (list), "'", '"');

  return parse (text);
}

static ChiaroObject *
object_at (const ChiaroRecord *record, int number)
{
  return chiaro_scene_get_object (record->scenes->pdata[0], number);
}

static ChiaroShape *
shape_of (const ChiaroRecord *record, int object)
{
  return object_at (record, object)->shapes->pdata[0];
}

static void
test_list_round_trip (void)
{
  g_autoptr (ChiaroRecord) record = open_list ();
  g_autofree char         *written = NULL, *rewritten = NULL;
  g_autoptr (ChiaroRecord) again = NULL;
  g_auto (GStrv)           names = NULL;

  chiaro_record_drop_unused (record);
  written = chiaro_record_to_json (record);
  again = parse (written);
  rewritten = chiaro_record_to_json (again);
  names = chiaro_record_list_names (again, again->scenes->pdata[0]);

  g_assert_cmpstr (rewritten, ==, written);
  g_assert_true (g_str_has_prefix (written, "{\"version\":1,"));
  g_assert_nonnull (strstr (written, "\"scene\":{\"version\":2,"));
  g_assert_nonnull (strstr (written, "\"links\":[[0],[2],[1,1,0,2,3],[2]]"));
  g_assert_true (object_at (again, 1)->shapes == object_at (again, 2)->shapes);
  g_assert_cmpstrv (names, ((const char *[]) { "Shared", "Top", NULL }));
}

static void
test_list_follows (void)
{
  g_autoptr (ChiaroRecord) record = open_list ();
  g_autoptr (GPtrArray)    outlines = make_outlines (record, NULL);
  ChiaroMatrix             twice = { 2, 0, 0, 2, 0, 0 };

  outlines->pdata[2] = chiaro_shape_new (CHIARO_FILL_NONZERO);
  g_assert_true (chiaro_shape_add_svg (outlines->pdata[2], "M27 20 H87 V60 Z", NULL));
  chiaro_shape_set_fill_rule (shape_of (record, 1), CHIARO_FILL_EVEN_ODD);
  chiaro_record_transform (record, twice, twice);
  chiaro_record_follow (record, outlines, NULL);

  g_assert_cmpfloat (chiaro_shape_hull (shape_of (record, 0)).x1, ==, 180);
  g_assert_cmpfloat (chiaro_shape_hull (shape_of (record, 2)).x1, ==, 87);
  g_assert_cmpint (shape_of (record, 2)->fill_rule, ==, CHIARO_FILL_NONZERO);
  g_assert_cmpfloat (chiaro_shape_hull (shape_of (record, 3)).x1, ==, 60);
  g_assert_cmpfloat (chiaro_shape_hull (object_at (record, 3)->shapes->pdata[1]).x1, ==, 87);
  g_assert_cmpfloat (object_at (record, 2)->settings.shading.shade.extent, ==, 8);
  g_assert_cmpint (object_at (record, 3)->settings.width, ==, 198);
}

static ChiaroPicture
supply (const char *name, gboolean is_only_base, gpointer image, GError **error)
{
  g_assert_cmpint (is_only_base, ==, g_str_equal (name, "Wood"));
  return (ChiaroPicture) { image, TRUE, { 3, 4 } };
}

/* The texture and the base layer swap names. */
static void
test_list_pictures (void)
{
  g_autoptr (ChiaroRecord) record = open_list ();
  g_autoptr (ChiaroImage)  image = chiaro_image_new (1, 1, babl_format ("Y' u8"), "", NULL);
  g_auto (GStrv)           missing = NULL;

  chiaro_record_rename_pictures (record, (const char *[]) { "Paper", "Wood" });
  g_assert_cmpstr (shape_of (record, 1)->texture, ==, "Paper");
  g_assert_cmpstr (object_at (record, 2)->base_layer, ==, "Wood");
  g_assert_nonnull (chiaro_record_add_picture (record, "Wood"));
  g_assert_null (chiaro_record_add_picture (record, "Stone"));

  g_assert_true (chiaro_scene_supply (record->scenes->pdata[0],
                                      chiaro_matrix_translation ((ChiaroPoint) { 10, 0 }), supply,
                                      image, NULL));
  missing = chiaro_scene_list_missing_textures (record->scenes->pdata[0]);
  g_assert_null (missing[0]);
  g_assert_cmpint (object_at (record, 2)->settings.shading.layer_x, ==, 13);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);

  g_test_add_func ("/record/version-1", test_version_1);
  g_test_add_func ("/record/newer-and-damaged", test_newer_and_damaged);
  g_test_add_func ("/record/seeded-damage", test_seeded_damage);
  g_test_add_func ("/record/following", test_following);
  g_test_add_func ("/record/moved-along", test_moved_along);
  g_test_add_func ("/record/unused-sources", test_unused_sources_are_dropped);
  g_test_add_func ("/record/list/round-trip", test_list_round_trip);
  g_test_add_func ("/record/list/follows", test_list_follows);
  g_test_add_func ("/record/list/pictures", test_list_pictures);

  return g_test_run ();
}
