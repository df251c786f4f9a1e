/* Reading SVG: files, values, styles and meshes. tests/gimp/test_import_svg.py has the pictures. */
#include <glib/gstdio.h>

#include "support.h"
#include "svg/outline.h"
#include "svg/plan.h"

#define HEAD "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' "

#define ROW                                                                           \
  "<meshrow><meshpatch><stop id='first' class='a b' path='l 10,0' stop-color='red'/>" \
  "<stop path='l 0,10'/><stop path='l -10,0'/><stop path='l 0,-10'/></meshpatch></meshrow>"

#define MESH    "<meshgradient id='m' gradientUnits='userSpaceOnUse'>" ROW "</meshgradient>"
#define PAINTED "<rect id='é' width='10' height='10' fill='url(#m)'/>"
#define DRAWING HEAD "width='40' height='30'>" MESH PAINTED "</svg>"

static char *folder;

static ChiaroSvg *
load_bytes (const char *data, gssize length, GError **error)
{
  g_autofree char  *path = g_build_filename (folder, "drawing.svg", NULL);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  ChiaroSvg        *svg;

  g_assert_true (
      g_file_set_contents_full (path, data, length, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  svg = chiaro_svg_load (file, error);
  g_unlink (path);

  return svg;
}

static ChiaroSvg *
load_body (const char *body)
{
  g_autofree char   *text = g_strconcat (HEAD "width='200' height='100'>", body, "</svg>", NULL);
  g_autoptr (GError) error = NULL;
  ChiaroSvg         *svg = load_bytes (text, -1, &error);

  g_assert_no_error (error);
  return svg;
}

static ChiaroSvgPlan *
make_plan (ChiaroSvg *svg, GError **error)
{
  return chiaro_svg_plan_new (svg, (ChiaroSvgOptions) { 200, 100, TRUE, FALSE, FALSE }, error);
}

static ChiaroSvgMesh *
read_mesh (const char *body)
{
  g_autoptr (ChiaroSvg) svg = load_body (body);
  g_autoptr (GError)    error = NULL;
  ChiaroSvgMesh        *mesh =
      chiaro_svg_mesh_read (svg, chiaro_svg_find (svg, "#m"), (ChiaroPoint) { 200, 100 }, &error);

  g_assert_no_error (error);
  return mesh;
}

static void
assert_says (const GError *error, const char *words)
{
  g_assert_nonnull (error);
  if (! strstr (error->message, words))
    g_error ("“%s” lacks “%s”", error->message, words);
}

static void
assert_unreadable (const char *data, gssize length, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (load_bytes (data, length, &error));
  assert_says (error, words);
}

static void
assert_is_the_drawing (const char *data, gssize length)
{
  g_autoptr (GError)        error = NULL;
  g_autoptr (ChiaroSvg)     svg = load_bytes (data, length, &error);
  g_autoptr (ChiaroSvgPlan) plan = svg ? make_plan (svg, &error) : NULL;

  g_assert_no_error (error);
  g_assert_cmpstr (chiaro_svg_plan_get_layer (plan, 0).name, ==, "é");
}

static void
assert_near (ChiaroPoint p, double x, double y)
{
  g_assert_cmpfloat (chiaro_point_distance (p, (ChiaroPoint) { x, y }), <, 1e-4);
}

/* Files */

static void
test_encodings (void)
{
  static const char *const cases[][2] = {
    { "UTF-8", "\xef\xbb\xbf" },
    { "UTF-8", "\r\n <?xml version='1.0'?>" },
    { "UTF-8", "<?xml version='1.0' encoding='UTF-16'?>" },
    { "UTF-16LE", "\xef\xbb\xbf<?xml version='1.0' encoding='UTF-8'?>" },
    { "UTF-16BE", "<?xml version='1.0' encoding='UTF-16'?>" },
    { "ISO-8859-1", "<?xml version='1.0' encoding='ISO-8859-1'?>" },
    { "MACINTOSH", "<?xml version='1.0' encoding='macintosh'?>" },
    { "GB18030", "<?xml version='1.0' encoding='GB18030'?>" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat (cases[i][1], DRAWING, NULL);
      gsize            length;
      g_autofree char *data = g_convert (text, -1, cases[i][0], "UTF-8", NULL, &length, NULL);

      assert_is_the_drawing (data, (gssize) length);
    }
}

static void
test_compressed (void)
{
  g_autoptr (GZlibCompressor) gzip = g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_GZIP, -1);
  char                        packed[1000];
  gsize                       n_read, length;

  g_assert_cmpint (g_converter_convert (G_CONVERTER (gzip), DRAWING, strlen (DRAWING), packed,
                                        sizeof packed, G_CONVERTER_INPUT_AT_END, &n_read, &length,
                                        NULL),
                   ==, G_CONVERTER_FINISHED);
  assert_is_the_drawing (packed, (gssize) length);
  assert_unreadable (packed, (gssize) length / 2, "cut short");
}

static void
test_entities (void)
{
  g_autoptr (GString) laughs = g_string_new ("<!DOCTYPE svg [<!ENTITY e0 'ha'>");
  g_autofree char    *secret = g_build_filename (folder, "secret", NULL);
  g_autofree char    *nosy = g_strdup_printf (
      "<!DOCTYPE svg SYSTEM '%s' [<!ENTITY s SYSTEM '%s'><!ENTITY %% p SYSTEM '%s'>%%p;]>" HEAD
      ">&s;</svg>",
      secret, secret, secret);
  g_autoptr (ChiaroSvg) svg = NULL;

  assert_is_the_drawing (
      "<!DOCTYPE svg [<!ENTITY ns 'http://www.w3.org/2000/svg'><!ENTITY row \"" ROW "\">]>"
      "<svg xmlns='&ns;'><mesh id='m'>&row;</mesh>" PAINTED "</svg>",
      -1);
  assert_unreadable ("<!DOCTYPE svg [<!ENTITY a '&b;'><!ENTITY b '&a;'>]><svg>&a;</svg>", -1,
                     "entities");

  for (int i = 1; i < 15; i++)
    g_string_append_printf (laughs, "<!ENTITY e%d '&e%d;&e%d;&e%d;&e%d;&e%d;'>", i, i - 1, i - 1,
                            i - 1, i - 1, i - 1);
  g_string_append (laughs, "]><svg id='&e14;'>&e14;</svg>");
  assert_unreadable (laughs->str, -1, "entities");

  g_assert_true (g_file_set_contents (secret, "secret", -1, NULL));
  svg = load_bytes (nosy, -1, NULL);
  g_assert_null (svg->root->children);
  g_unlink (secret);
}

static void
test_bad_files (void)
{
  g_autoptr (GString) deep = g_string_new ("<svg>");

  for (int i = 0; i < 100000; i++)
    g_string_append (deep, "<g>");
  assert_unreadable (deep->str, -1, "nested");
  assert_unreadable ("", 0, "empty");
  assert_unreadable ("hello", -1, "not an SVG");
  assert_unreadable ("<html/>", -1, "not an SVG");
  assert_unreadable ("\x89PNG\r\n", -1, "Line 1");
  assert_unreadable (HEAD ">\n<g>\n</svg>", -1, "Line 3");
  assert_unreadable (HEAD "id='\xe9'/>", -1, "UTF-8");
  for (gssize length = 1; length < (gssize) strlen (DRAWING); length += 7)
    assert_unreadable (DRAWING, length, "XML");
}

/* Values */

static void
test_sizes (void)
{
  static const struct
  {
    const char *attributes;
    int         given[2], chosen[2];
  } cases[] = {
    { "width='210mm' height='4in'", { 0, 0 }, { 794, 384 } },
    { "width='100%' height='100%' viewBox='5,5 30,20'", { 0, 0 }, { 30, 20 } },
    { "width='60' viewBox='0 0 30 20'", { 0, 0 }, { 60, 40 } },
    { "style='width:72pt;height:48px' width='1'", { 0, 96 }, { 192, 96 } },
    { "width='40' height='30'", { 1000, 0 }, { 1000, 750 } },
    { "width='40' height='30'", { 50, 70 }, { 50, 70 } },
    { "", { 0, 0 }, { 512, 512 } },
    { "width='1e9' height='1e9'", { 0, 0 }, { 0, 0 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char      *text = g_strconcat (HEAD, cases[i].attributes, "/>", NULL);
      g_autoptr (ChiaroSvg) svg = load_bytes (text, -1, NULL);
      int                   width = cases[i].given[0], height = cases[i].given[1];

      g_assert_cmpint (chiaro_svg_choose_size (svg, &width, &height, NULL), ==,
                       cases[i].chosen[0] > 0);
      g_assert_cmpint (width, ==, cases[i].chosen[0]);
      g_assert_cmpint (height, ==, cases[i].chosen[1]);
    }
}

static void
test_values (void)
{
  static const char *const bad[] = { "scale",        "scale(",  "scale()",
                                     "scale(1 2 3)", "spin(1)", "scale(nan)" };
  g_autofree char         *css =
      chiaro_svg_convert_units ("#a1in{font:12pt/1in '2mm';fill:url(a/3cm);x:-.5in}");
  ChiaroMatrix m;

  g_assert_cmpstr (css, ==, "#a1in{font:16px/96px '2mm';fill:url(a/3cm);x:-48px}");
  g_assert_true (chiaro_svg_transform (" translate(1e1-5),rotate (90 1,1)scale(2) skewX(45)", &m));
  assert_near (chiaro_point_transform ((ChiaroPoint) { 1, 2 }, &m), 8, 1);
  for (gsize i = 0; i < G_N_ELEMENTS (bad); i++)
    g_assert_false (chiaro_svg_transform (bad[i], &m));

  m = chiaro_svg_fit ((ChiaroBox) { 10, 10, 20, 20 }, (ChiaroBox) { 0, 0, 100, 50 },
                      "xMaxYMax slice");
  assert_near (chiaro_point_transform ((ChiaroPoint) { 10, 10 }, &m), 0, -50);
}

static void
test_outlines (void)
{
  static const struct
  {
    const char *element;
    ChiaroBox   box;
  } cases[] = {
    { "<path id='s' d='M0 0 C0 -40 90 -40 90 0 M500 500'/>", { 0, -30, 90, 0 } },
    { "<rect id='s' x='10%' y='10%' width='1in' height='5' ry='99'/>", { 20, 10, 116, 15 } },
    { "<ellipse id='s' cx='5' rx='3'/>", { 2, -3, 8, 3 } },
    { "<polygon id='s' points='1,2 3,9 -4,5'/>", { -4, 2, 3, 9 } },
    { "<line id='s' x2='3' y1='4'/>", { 0, 0, 3, 4 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroSvg)   svg = load_body (cases[i].element);
      g_autoptr (ChiaroShape) shape =
          chiaro_svg_read_outline (svg, chiaro_svg_find (svg, "#s"), svg->size);
      ChiaroBox box = chiaro_svg_outline_bounds (shape);

      assert_near ((ChiaroPoint) { box.x0, box.y0 }, cases[i].box.x0, cases[i].box.y0);
      assert_near ((ChiaroPoint) { box.x1, box.y1 }, cases[i].box.x1, cases[i].box.y1);
    }
}

/* Meshes */

/* Each of these style sheets makes the first stop blue. */
static void
test_styles (void)
{
  static const char *const sheets[] = {
    "stop { stop-color: blue }",
    ".a.b { stop-color: blue } .a { stop-color: red } .a.c { stop-color: red }",
    "#first { stop-color: blue } stop.a.b { stop-color: red }",
    ".b { stop-color: red } text, .a { STOP-COLOR: #00f; }",
    "* { stop-color: blue !important } #first { stop-color: red }",
    "svg meshrow > * > stop { stop-color: blue } svg meshrow > stop.a { stop-color: red }",
    "<![CDATA[ /* } */ .a { x: ';}'; stop-color: blue } ]]>",
    "@media print { .a { stop-color: red } } stop { stop-color: blue }",
    "svg { color: rgb(0, 0, 255) } .a { stop-color: currentColor }",
    "meshpatch { stop-color: #00f icc-color(p, 1, 1, 0, 0) } .a { stop-color: inherit }",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (sheets); i++)
    {
      g_autofree char          *body = g_strconcat (MESH "<style>", sheets[i], "</style>", NULL);
      g_autoptr (ChiaroSvgMesh) mesh = read_mesh (body);

      g_assert_true (chiaro_color_equal (mesh->grid.tints[0].color, (ChiaroColor) { 0, 0, 1, 1 }));
    }
}

static void
test_shared_sides (void)
{
  g_autoptr (ChiaroSvgMesh) mesh = read_mesh (
      "<meshGradient id='m' x='5%' y='20' gradientUnits='userSpaceOnUse'><meshRow><meshPatch>"
      "<stop path='l30 0'/><stop path='L40 50' stop-color='red' style='stop-opacity:50%'/>"
      "<stop path='c-5 1-9 2-30 0' stop-color='lime'/><stop path='c 1,-1 "
      "2,-2'/></meshPatch><meshPatch>"
      "<stop path='l30 0' stop-color='blue'/><stop path='l0 30'/><stop path='l-99 "
      "99'/></meshPatch></meshRow>"
      "<meshRow><meshPatch><stop path='l0 30' stop-color='blue'/><stop path='l-30 0'/><stop "
      "path='z'/>"
      "</meshPatch><meshPatch><stop path='l0 30'/><stop path='l' "
      "stop-color='white'/></meshPatch></meshRow>"
      "</meshGradient>");
  const ChiaroTint *tints = mesh->grid.tints;

  for (gsize j = 0; j < 3; j++)
    for (gsize i = 0; i < 3; i++)
      assert_near (mesh->grid.points[21 * j + 3 * i], 10 + 30.0 * (int) i, 20 + 30.0 * (int) j);
  assert_near (mesh->grid.points[21 + 1], 31, 52);
  assert_near (mesh->grid.points[7], 12, 48);
  g_assert_true (chiaro_color_equal (tints[1].color, (ChiaroColor) { 1, 0, 0, 0.5 }));
  g_assert_true (chiaro_color_equal (tints[4].color, (ChiaroColor) { 0, 1, 0, 1 }));
  g_assert_true (chiaro_color_equal (tints[8].color, (ChiaroColor) { 1, 1, 1, 1 }));
}

static void
test_links (void)
{
  g_autoptr (ChiaroSvgMesh) mesh = read_mesh (
      "<mesh id='m' x='3' href='#n'/><mesh id='n' type='bicubic' xlink:href='#o' "
      "gradientTransform='scale(2)'/>"
      "<mesh id='o' x='9' y='4' gradientTransform='scale(5)' color-interpolation='linearRGB'>" ROW
      "</mesh>");
  g_autoptr (ChiaroSvgMesh) loop = read_mesh ("<mesh id='m' href='#n'/><mesh id='n' href='#m'/>");

  assert_near (mesh->grid.points[0], 3, 4);
  g_assert_true (mesh->grid.bicubic && mesh->fits_box);
  g_assert_cmpfloat (mesh->transform.xx, ==, 2);
  g_assert_cmpint (loop->grid.rows, ==, 0);
}

static void
test_bad_drawings (void)
{
  static const char *const cases[][3] = {
    { "l 10,0", "q 1,1 10,0", "one “l” or “c”" },
    { "l 10,0", "l 10", "one “l” or “c”" },
    { "l 10,0", "l 10,5,0,5", "one “l” or “c”" },
    { "l 10,0", "l 1e999,0", "one “l” or “c”" },
    { "<stop path='l 0,-10'/>", "", "Line 2: This patch of a mesh needs 4 stops" },
    { "'red'", "'reddish'", "“reddish” is not a color" },
    { "</meshrow>", "</meshrow><meshrow/>", "same number" },
    { "id='m'", "id='m' x='far'", "x or y" },
    { "id='m'", "id='m' gradientTransform='spin(1)'", "transform" },
    { "<rect", "<g id='g'><use href='#g'/></g><rect", "part of what it shows" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString)   body = g_string_new ("\n" MESH PAINTED);
      g_autoptr (ChiaroSvg) svg = NULL;
      g_autoptr (GError)    error = NULL;

      g_string_replace (body, cases[i][0], cases[i][1], 1);
      svg = load_body (body->str);
      g_assert_null (make_plan (svg, &error));
      assert_says (error, cases[i][2]);
    }
}

static void
test_clones_of_clones (void)
{
  g_autoptr (GString)   body = g_string_new ("<g id='g0'/>");
  g_autoptr (ChiaroSvg) svg = NULL;
  g_autoptr (GError)    error = NULL;

  for (int i = 1; i < 40; i++)
    g_string_append_printf (body, "<g id='g%d'><use href='#g%d'/><use href='#g%d'/></g>", i, i - 1,
                            i - 1);
  svg = load_body (body->str);
  g_assert_null (make_plan (svg, &error));
  assert_says (error, "too many objects");
}

/* In the expected text, m is an editable mesh and p a layer of pixels. */
static void
test_layers (void)
{
  static const char *const cases[][2] = {
    { "", "p" },
    { PAINTED "<a><g opacity='1'>" PAINTED "</g></a>", "mm" },
    { "<circle r='1'/>" PAINTED "<text/><circle r='1'/>" PAINTED, "pmpm" },
    { "<g stroke='red'>" PAINTED "</g>", "mp" },
    { "<g opacity='.5'>" PAINTED "</g><use href='#é'/><text fill='url(#m)'/>", "p" },
    { PAINTED "<g style='mix-blend-mode:multiply'/>" PAINTED, "pm" },
    { "<g transform='translate(-50)'>" PAINTED "</g>", "p" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char          *body = g_strconcat (MESH, cases[i][0], NULL);
      g_autoptr (ChiaroSvg)     svg = load_body (body);
      g_autoptr (ChiaroSvgPlan) plan = make_plan (svg, NULL);
      g_autoptr (GString)       kinds = g_string_new (NULL);

      for (int k = 0; k < chiaro_svg_plan_count_layers (plan); k++)
        g_string_append (kinds, chiaro_svg_plan_get_layer (plan, k).scene ? "m" : "p");
      g_assert_cmpstr (kinds->str, ==, cases[i][1]);
    }
}

/* Whatever happens to a drawing's text, it is either written or refused with a reason. */
static void
test_damage (void)
{
  static const char *const scraps[] = { "",   "0", "-", "1e7", "1e300", ".000001", "(",
                                        "\"", "#", "%", ";",   "{",     " " };
  g_autoptr (GFile)        target = g_file_new_for_path (folder);
  int                      n_written = 0;

  for (guint32 seed = 0; seed < count_rounds (600); seed++)
    {
      g_autoptr (GRand)   rand = g_rand_new_with_seed (seed);
      g_autoptr (GString) text = g_string_new (
          HEAD
          "viewBox='0 0 20 10'><style>g > .c{stroke:url(#m);stroke-width:2}</style>"
          "<mesh id='m' x='1' type='bicubic' gradientTransform='scale(.1 .1)'>" ROW "</mesh>"
          "<symbol id='s' viewBox='0 0 9 9'><g><circle class='c' r='4'/></g></symbol>"
          "<marker id='k'><text fill='url(#m)'>a</text></marker><use href='#s' x='1' width='5'/>"
          "<path d='M1 1 9 2 5 8z' transform='rotate(5)' fill='url(#m)' "
          "marker-end='url(#k)'/></svg>");
      g_autoptr (ChiaroSvg)     svg = NULL;
      g_autoptr (ChiaroSvgPlan) plan = NULL;
      g_autoptr (GFile)         file = NULL;
      g_autoptr (GError)        error = NULL;

      for (int i = 0; i < 2; i++)
        {
          gssize at = g_rand_int_range (rand, strlen (HEAD), (int) text->len - 20);

          at += i == 0 ? (gssize) MIN (strcspn (text->str + at, "0123456789"), 19) : 0;
          g_string_erase (text, at, g_rand_int_range (rand, 0, 2));
          g_string_insert (text, at, scraps[g_rand_int_range (rand, 0, G_N_ELEMENTS (scraps))]);
        }

      svg = load_bytes (text->str, -1, &error);
      plan =
          svg ? chiaro_svg_plan_new (svg, (ChiaroSvgOptions) { 40, 20, FALSE, TRUE, FALSE }, &error)
              : NULL;
      file = plan ? chiaro_svg_plan_write (plan, 0, (ChiaroRect) { 0, 0, 40, 20 }, target, NULL,
                                           &error)
                  : NULL;
      g_assert_true ((file != NULL) != (error != NULL));
      n_written += file != NULL;
    }

  g_assert_cmpint (n_written, >, count_rounds (100));
}

/* Only copies that are whole pixels apart, and wholly in the window, have the same pixels. */
static void
test_copies_share_a_picture (void)
{
  g_autoptr (ChiaroSvg) svg = load_body (
      MESH PAINTED "<use href='#é' x='20' y='7'/><use href='#é' x='40.5'/>"
                   "<use href='#é' x='60' transform='scale(1 2)'/><use href='#é' x='197'/>"
                   "<use href='#é' x='100' y='50'/><use href='#é' x='140.25'/>");
  g_autoptr (ChiaroSvgPlan) plan =
      chiaro_svg_plan_new (svg, (ChiaroSvgOptions) { 200, 100, FALSE, FALSE, FALSE }, NULL);
  g_autoptr (GFile) home = g_file_new_for_path (folder);
  g_autoptr (GFile) file =
      chiaro_svg_plan_write (plan, 0, (ChiaroRect) { 0, 0, 200, 100 }, home, NULL, NULL);
  g_autofree char *text = NULL;
  g_auto (GStrv)   parts = NULL;

  g_assert_true (g_file_load_contents (file, NULL, &text, NULL, NULL, NULL));
  parts = g_strsplit (text, ".png", -1);
  g_assert_cmpint (g_strv_length (parts), ==, 8);
  g_assert_cmpstr (strrchr (parts[6], '"'), !=, strrchr (parts[2], '"'));
  for (int i = 1; i < 6; i++)
    g_assert_cmpint (g_str_equal (strrchr (parts[i], '"'), strrchr (parts[0], '"')), ==,
                     i == 1 || i == 5);
}

static void
remove_folder (void)
{
  g_autoptr (GDir) listing = g_dir_open (folder, 0, NULL);

  for (const char *name; (name = g_dir_read_name (listing));)
    {
      g_autofree char *path = g_build_filename (folder, name, NULL);

      g_unlink (path);
    }
  g_rmdir (folder);
  g_free (folder);
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  folder = g_dir_make_tmp (NULL, NULL);

  g_test_add_func ("/svg/encodings", test_encodings);
  g_test_add_func ("/svg/compressed", test_compressed);
  g_test_add_func ("/svg/entities", test_entities);
  g_test_add_func ("/svg/bad-files", test_bad_files);
  g_test_add_func ("/svg/sizes", test_sizes);
  g_test_add_func ("/svg/values", test_values);
  g_test_add_func ("/svg/outlines", test_outlines);
  g_test_add_func ("/svg/styles", test_styles);
  g_test_add_func ("/svg/shared-sides", test_shared_sides);
  g_test_add_func ("/svg/links", test_links);
  g_test_add_func ("/svg/bad-drawings", test_bad_drawings);
  g_test_add_func ("/svg/clones-of-clones", test_clones_of_clones);
  g_test_add_func ("/svg/layers", test_layers);
  g_test_add_func ("/svg/damage", test_damage);
  g_test_add_func ("/svg/copies-share-a-picture", test_copies_share_a_picture);

  status = g_test_run ();
  remove_folder ();
  return status;
}
