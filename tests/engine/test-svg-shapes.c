/* SVG drawings as objects, against librsvg. */
#include <glib/gstdio.h>

#include "drawings.h"
#include "geometry/shape.h"

#define SIZE 400

/* In 8-bit levels. Measured: cairo cuts curves to 0.1 px and samples 15 rows in a pixel. */
#define MEAN     0.3
#define GREATEST 80

#define STOPS                                                                       \
  "<stop stop-color='red'/><stop offset='.6' stop-color='#00f' stop-opacity='.3'/>" \
  "<stop offset='90%' style='stop-color:gold'/>"
#define BOX    "<rect width='90' height='90'/>"
#define WAVE   "d='M10 20C40 0 50 60 80 25L85 60Q50 95 40 60l-25 25'"
#define FILTER "<filter id='f'><feGaussianBlur stdDeviation='2'/></filter>"

static char *path;

typedef struct
{
  const char *name, *body;
  const char *obstacle; /* of what stays pixels, or NULL */
} Case;

/* clang-format off */
static const Case CASES[] = {
  { "basic-shapes",
    "<rect x='5' y='5' width='40' height='30' rx='8' fill='teal'/><circle cx='70%' cy='20' r='15'/>"
    "<ellipse cx='25' cy='60' rx='20' ry='9' fill='rgb(9,99,200)'/><line x2='99' y2='99'/>"
    "<polygon points='50,50 95,55 70,95' fill='#f808'/><polyline points='5 75 45 80 20 95'/>"
    "<rect width='0' height='9'/><path d=''/><path/><circle/>", NULL },
  { "minified",
    "<path d='M9.5.5l20-.2.3.4 1e1 2E+1-3e1.5zm40 9a9 9 0 1118.5.5 7,7 0 0,0-9-9Z"
    "m-40 40q9-20 20 0t20 0 20 0v9h-.5-.5-50zl5 30c1.5.5.5 9 30 9s9-9 20-9 5 5 9-15z'/>", NULL },
  { "fill-rules",
    "<path d='M25 5l15 40-35-25h40l-35 25z'/><g fill-rule='evenodd'>"
    "<path d='M75 5l15 40-35-25h40l-35 25z'/><path d='M9 55h80v40H9M30 65h30v20H30'/></g>", NULL },
  { "transforms",
    "<g transform='translate(50 5)rotate(30)' fill='navy'><rect width='30' height='20'/>"
    "<g transform='scale(-1 .5) skewX(20)'><circle cy='90' r='15' stroke='red' stroke-width='8'/>"
    "</g></g><rect width='9' height='9' transform='scale(0)'/>"
    "<svg x='60' y='60' width='30' height='30' viewBox='0 0 9 9'><circle r='12'/></svg>", NULL },
  { "clones",
    "<defs><path id='p' d='M0 0h30v30z'/><symbol id='s' viewBox='0 0 10 10'>"
    "<circle cx='5' cy='5' r='6'/></symbol></defs><g id='g' fill='peru'><use href='#p' x='5'/></g>"
    "<use xlink:href='#g' y='40' opacity='.5'/><use href='#none'/>"
    "<use href='#s' x='50' y='9' width='40' height='40' fill='teal'/>", NULL },
  { "clips",
    "<defs><circle id='o' cx='25' cy='30' r='22'/></defs><clipPath id='a'><use href='#o'/>"
    "<path clip-rule='evenodd' d='M50 5h45v45H50zm9 9h20v20H59z'/></clipPath>"
    "<clipPath id='b' transform='translate(0 9)'><rect width='99' height='20'/>"
    "</clipPath><clipPath id='c' clipPathUnits='objectBoundingBox'><circle cx='.5' cy='.5' r='.5'/>"
    "</clipPath><g clip-path='url(#a)' fill='gold'>" BOX "<path d='M0 0h99L0 50' fill='red'/></g>"
    "<rect width='99' height='99' clip-path='url(#b)' fill='blue' opacity='.5'/>"
    "<rect x='9' y='60' width='80' height='30' clip-path='url(#c)' stroke='red'/>", NULL },
  { "opacity",
    "<g opacity='.5'><circle cx='30' cy='30' r='25' fill='red'/><circle cx='50' cy='30' r='25'"
    " fill='lime'/></g><g fill='blue' stroke='gold' stroke-width='9'><rect x='9' y='50' width='25'"
    " height='30' opacity='.6'/><rect x='45' y='50' width='15' height='30' fill-opacity='.5'"
    " stroke-opacity='50%'/><rect x='75' y='50' width='15' height='30' paint-order='stroke'/></g>",
    NULL },
  { "blend-modes",
    "<rect width='99' height='60' fill='orange'/><g id='plain'><circle cx='30' cy='50' r='25'"
    " fill='teal' style='mix-blend-mode:multiply'/><path d='M0 0h9v9z'/></g>"
    "<g style='isolation:isolate'><circle cx='70' cy='50' r='25' fill='teal'"
    " style='mix-blend-mode:screen'/></g>", NULL },
  { "linear-gradients",
    "<linearGradient id='a'>" STOPS "</linearGradient><linearGradient id='b' href='#a' x1='20'"
    " x2='40%' gradientUnits='userSpaceOnUse' spreadMethod='reflect' gradientTransform='skewX(30)'/>"
    "<linearGradient id='e'/><rect x='5' y='5' width='90' height='20' fill='url(#a)'"
    " stroke='url(#a)' stroke-width='6'/><path d='M5 32h90v20H5z' fill='url(#b)'/>"
    "<path d='M5 80h20v9H5z' fill='url(#e)'/><path d='M65 80h20v9H65z' fill='url(#none) red'/>", NULL },
  { "hard-stops",
    "<linearGradient id='c' x1='.3' x2='.7'><stop stop-color='red'/><stop stop-color='lime'/>"
    "<stop offset='.5'/><stop offset='.2' stop-color='tan'/><stop offset='1' stop-color='teal'/>"
    "<stop offset='2' stop-color='blue'/></linearGradient><g fill='url(#c)'>" BOX "</g>", NULL },
  { "radial-gradients",
    "<radialGradient id='a' fx='.3' fy='.35'>" STOPS "</radialGradient><radialGradient id='b'"
    " xlink:href='#a' gradientUnits='userSpaceOnUse' cx='30' cy='70' fx='28' fy='70' r='14' fr='4'"
    " spreadMethod='reflect' gradientTransform='scale(1.5 1)'/><ellipse cx='50' cy='25' rx='45'"
    " ry='20' fill='url(#a)'/><rect y='50' width='99' height='45' fill='url(#b)'/>", NULL },
  { "joins-and-caps",
    "<g fill='none' stroke='navy' stroke-width='12' transform='scale(.5)'><path " WAVE "/>"
    "<path transform='translate(100)' stroke-linejoin='round' stroke-linecap='round' " WAVE "/>"
    "<path transform='translate(0 100)' stroke-linejoin='bevel' stroke-linecap='square' " WAVE "/>"
    "<path d='M110 110l50 9-50 9M110 150l50 3-50 3' stroke-miterlimit='9' stroke-width='6'/>"
    "<path d='M120 180h0m30 0z' stroke-linecap='round'/></g>", NULL },
  { "dashes",
    "<g fill='none' stroke='navy' stroke-width='4'><rect x='9' y='9' width='30' height='30'"
    " stroke-dasharray='17 4' stroke-dashoffset='-32'/><circle cx='70' cy='25' r='16'"
    " stroke-dasharray='9,3,2'/><path d='M9 60h80' stroke-dasharray='0 7' stroke-linecap='round'/>"
    "<polygon points='9,70 90,70 50,90' stroke-dasharray='500 1'/></g>", NULL },
  { "non-scaling-stroke",
    "<circle cx='9' cy='50' r='8' transform='scale(5 1)' fill='none' stroke='red' stroke-width='4'"
    " vector-effect='non-scaling-stroke'/>", NULL },
  { "blending-filter",
    "<filter id='b' color-interpolation-filters='sRGB'><feBlend in2='BackgroundImage' mode='multiply'/></filter>"
    "<rect width='99' height='50' fill='orange'/><g filter='url(#b)'>"
    "<circle cx='50' cy='50' r='30' fill='teal'/></g>", NULL },
  { "styles",
    "<style>.a{fill:teal;stroke:currentColor} g>.a{stroke-width:1mm} #h{display:none}</style>"
    "<g color='red'><circle class='a' cx='30' cy='30' r='20' fill='blue'/></g><circle id='h' r='99'/>"
    "<g visibility='hidden'>" BOX "<path d='M50 50h40v40z' visibility='visible'/></g>"
    "<switch><foreignObject requiredExtensions='x'/><g requiredExtensions='x'>" BOX "</g>"
    "<path d='M9 60h30v30z'/>" BOX "</switch>", NULL },
  { "text",
    "<rect width='90' height='50' fill='gold'/><text id='title' y='40' font-size='40'"
    " font-family='DejaVu Sans'>Hi</text><circle cx='30' cy='30' r='12' fill='red'/>",
    "“title” (text)" },
  { "filter-in-groups",
    FILTER "<clipPath id='c'><circle cx='50' cy='50' r='45'/></clipPath><symbol id='s'>"
    "<rect width='40' height='40' fill='red'/><circle cx='20' cy='20' r='15' filter='url(#f)'/>"
    "<path d='M0 0h40L0 40' fill='teal'/></symbol><g opacity='.7' clip-path='url(#c)'>"
    "<use href='#s' x='5' y='5'/><use href='#s' x='50' y='50' opacity='.5' fill='blue'/></g>",
    "The “circle” on line 1 (a filter)" },
  { "filter-that-blends",
    FILTER "<rect width='99' height='50' fill='orange'/><g filter='url(#f)'"
    " style='mix-blend-mode:multiply'><circle cx='50' cy='50' r='30' fill='teal'/></g>", "a filter" },
  { "filtered-symbol",
    FILTER "<symbol id='s' filter='url(#f)'><circle cx='20' cy='20' r='15'/></symbol>"
    "<use href='#s' opacity='.5'/><path d='M0 0h60L0 30' fill='red'/><use href='#s' x='40'/>",
    "a filter" },
  { "mask", "<mask id='m'><circle r='70' fill='gray'/></mask><g mask='url(#m)'>" BOX "</g>", "a mask" },
  { "pattern",
    "<pattern id='p' width='.2' height='.2'><circle r='9'/></pattern><g fill='url(#p)'>" BOX "</g>",
    "a pattern" },
  { "markers",
    "<marker id='m'><circle r='3' fill='red'/></marker><path stroke='teal' stroke-width='5'"
    " marker-mid='url(#m)' " WAVE "/>", "markers" },
  { "broken-path", "<path d='M9 9h80v80L9'/>", "an outline that cannot be read" },
  { "font-units", "<g stroke='red' stroke-width='1em'>" BOX "</g>", "an unusual stroke" },
  { "css-transform", "<g style='transform:rotate(9deg)'>" BOX "</g>", "an unusual transform" },
};
/* clang-format on */

static ChiaroScene *
try_import (const char *body, char **warning, GError **error)
{
  g_autofree char *text =
      g_strconcat ("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 100 100'"
                   " xmlns:xlink='http://www.w3.org/1999/xlink' id='root'"
                   " xmlns:inkscape='http://www.inkscape.org/namespaces/inkscape'>",
                   body, "</svg>", NULL);

  g_assert_true (g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  return import_file (path, SIZE, warning, error);
}

static ChiaroScene *
import (const char *body, char **warning)
{
  g_autoptr (GError) error = NULL;
  ChiaroScene       *scene = try_import (body, warning, &error);

  g_assert_no_error (error);
  return scene;
}

static void
assert_says (const char *message, const char *words)
{
  if (! message || ! strstr (message, words))
    g_error ("“%s” lacks “%s”", message, words);
}

/* What is compared has been through a file's text. */
static void
assert_looks_right (const ChiaroScene *scene)
{
  g_autofree char        *text = chiaro_scene_to_json (scene);
  g_autoptr (ChiaroScene) again = chiaro_scene_from_json (text, -1, NULL);
  Difference              difference;

  g_assert_nonnull (again);
  difference = compare_with_librsvg (again, path);
  g_assert_cmpfloat (difference.mean, <=, MEAN);
  g_assert_cmpfloat (difference.greatest, <=, GREATEST);
}

static void
test_case (gconstpointer data)
{
  const Case             *self = data;
  g_autofree char        *warning = NULL;
  g_autoptr (ChiaroScene) scene = import (self->body, &warning);

  if (self->obstacle)
    assert_says (warning, self->obstacle);
  else
    g_assert_cmpstr (warning, ==, NULL);
  assert_looks_right (scene);
}

/* Each object's name, indented by its groups; with a star for pixels, and in brackets if hidden. */
static void
assert_lists (const char *body, const char *expected)
{
  g_autoptr (ChiaroScene) scene = import (body, NULL);
  g_autoptr (GString)     text = g_string_new (NULL);

  CHIARO_FOR_OBJECTS (object, scene)
    {
      for (const ChiaroObject *group = object->group; group; group = group->group)
        g_string_append_c (text, '>');
      g_string_append_printf (
          text, object->compositing.visible ? "%s%s; " : "[%s%s]; ",
          object->name ? object->name : "",
          ! object->is_group && ((ChiaroShape *) object->shapes->pdata[0])->picture ? "*" : "");
    }
  g_assert_cmpstr (text->str, ==, expected);
}

static void
test_names_and_groups (void)
{
  assert_lists ("<g id='g1' inkscape:label='Face'><circle id='eye' r='9' stroke='red'/>"
                "<path id='lip' d='M0 0h9' stroke='red'/></g><g><g id='hat'>" BOX
                "</g></g><g id='no'/>",
                "Face; >eye; >eye (stroke); >lip; hat; ");
  assert_lists ("<clipPath id='c'>" BOX "</clipPath><circle id='a' r='9' clip-path='url(#c)'/>"
                "<circle id='b' r='9' clip-path='url(#c)' stroke='red'/>",
                "[c]; a; b; >b; >b (stroke); ");
  assert_lists ("<symbol id='s'>" BOX "</symbol><use href='#s'/><use href='#s' width='9'/>",
                "s; [Clip]; s; ");
  assert_lists ("<text id='a' y='20'>A</text><text y='40'>B</text><circle id='b' r='9'/><text/>",
                "a*; b; ");
}

static void
test_few_anchors (void)
{
  static const struct
  {
    const char *body;
    int         most;
  } cases[] = {
    { "<circle r='40'/>", 4 },
    { "<rect width='80' height='40' rx='20'/>", 6 },
    { "<path d='M9 9l30.001 0 0 30-30-30.002z'/>", 3 },
    { "<rect width='80' height='40' fill='none' stroke='red'/>", 8 },
    { "<circle r='40' fill='none' stroke='red' stroke-width='4'/>", 24 },
    { "<rect width='80' height='60' rx='9' fill='none' stroke='red' stroke-width='4'/>", 36 },
    { "<path d='M9 9h80' stroke='red' stroke-width='4' stroke-linecap='round'/>", 12 },
    { "<path d='M9 9C60 9 40 90 90 90' fill='none' stroke='red' stroke-width='4'/>", 24 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene = import (cases[i].body, NULL);
      int                     n = chiaro_object_count_anchors (first_object (scene));

      g_assert_cmpint (n, <=, cases[i].most);
    }
}

/* librsvg neither unites a clip's members nor clips a clip. */
static void
test_clips_combine (void)
{
  g_autoptr (ChiaroScene) scene =
      import ("<clipPath id='a'><path d='M0 0h30v50H0z'/><path d='M20 0v50h30V0z'/></clipPath>"
              "<clipPath id='b' clip-path='url(#a)'><rect width='99' height='20'/></clipPath>"
              "<g clip-path='url(#b)'>" BOX "</g>",
              NULL);
  g_autoptr (Picture) picture = render_scene (scene);

  g_assert_cmpfloat_with_epsilon (picture_area (picture), 0.5 * 0.2 * SIZE * SIZE, 0.1);
}

/* librsvg draws no meshes. */
static void
test_meshes (void)
{
  g_autofree char        *warning = NULL;
  g_autoptr (ChiaroScene) scene =
      import (FILTER "<meshgradient id='m'><meshrow><meshpatch><stop path='l1 0' stop-color='red'/>"
                     "<stop path='l0 1'/><stop path='l-1 0'/><stop path='l0-1' "
                     "stop-color='red'/></meshpatch></meshrow>"
                     "</meshgradient><g fill='url(#m)'><rect width='100' height='40'/>"
                     "<rect id='soft' y='60' width='100' height='40' filter='url(#f)'/></g>",
              &warning);
  g_autoptr (Picture) picture = render_scene (scene);

  g_assert_cmpint (first_object (scene)->settings.paint.kind, ==, CHIARO_PAINT_COONS);
  assert_says (warning, "“soft” (a filter)");
  for (int y = SIZE / 5; y < SIZE; y += 3 * SIZE / 5)
    g_assert_cmpfloat_with_epsilon (pixel (picture, SIZE / 4, y)[0], 0.75, 0.01);
}

static void
test_pixels_stay_in_the_scene (void)
{
  g_autoptr (ChiaroScene) scene = import ("<text y='40' font-size='40'>Hi</text>", NULL);
  g_autoptr (Picture)     before = render_scene (scene);
  g_autoptr (ChiaroScene) copy = chiaro_scene_copy (scene);
  g_autoptr (Picture)     after = NULL;

  g_assert_true (chiaro_scene_supply (copy, CHIARO_IDENTITY, NULL, NULL, NULL));
  chiaro_scene_fit_canvas (copy, 2 * SIZE, 2 * SIZE);
  after = render_scene (copy);
  g_assert_cmpfloat_with_epsilon (picture_area (after) / picture_area (before), 4, 0.02);

  assert_scene_is_refused ("{'version': 1, 'width': 9, 'height': 9, 'shapes': [{'path': 'M0 0',"
                           " 'texture': 'data:image/png;base64,AAAA'}]}",
                           "shapes[0].texture: This is not a whole PNG");
}

static void
test_deep_groups (void)
{
  g_autoptr (GString)     body = g_string_new (NULL);
  g_autofree char        *warning = NULL;
  g_autoptr (ChiaroScene) scene = NULL;

  for (int i = 0; i < 45; i++)
    g_string_append_printf (body, "<g id='g%d' opacity='%s'><circle cx='%d' cy='50' r='2'/>", i,
                            i == 40 ? ".5" : "1", 2 * i);
  for (int i = 0; i < 45; i++)
    g_string_append (body, "</g>");

  scene = import (body->str, &warning);
  assert_says (warning, "“g40” (too many groups)");
  assert_looks_right (scene);
}

/* Each level shows the one before it ten times. */
static char *
multiply (int n_levels)
{
  GString *body = g_string_new ("<defs><rect id='l0' width='1' height='1'/>");

  for (int level = 1; level <= n_levels; level++)
    {
      g_string_append_printf (body, "<g id='l%d'>", level);
      for (int i = 0; i < 10; i++)
        g_string_append_printf (body, "<use href='#l%d' %c='%d'/>", level - 1, "xy"[level % 2],
                                level > 2 ? 10 * i : i);
      g_string_append (body, "</g>");
    }
  g_string_append_printf (body, "</defs><use href='#l%d'/>", n_levels);

  return g_string_free (body, FALSE);
}

static void
test_many_clones (void)
{
  g_autofree char        *many = multiply (4), *warning = NULL;
  g_autoptr (ChiaroScene) scene = import (many, &warning);

  assert_says (warning, "too many objects");
  assert_looks_right (scene);
}

static void
assert_refused (const char *body, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (try_import (body, NULL, &error));
  assert_says (error->message, words);
}

static void
test_refusals (void)
{
  g_autofree char *bomb = multiply (12);

  assert_refused (bomb, "too many objects");
  assert_refused ("<g id='a'>" BOX "<use href='#a'/></g>", "part of what it shows");
  assert_refused ("<text/><rect/><circle r='9' fill='none'/>", "shows nothing");
}

static void
test_unread_rules (void)
{
  g_autofree char        *warning = NULL;
  g_autoptr (ChiaroScene) scene =
      import ("<style>rect:first-child{fill:red}</style>" BOX, &warning);

  assert_says (warning, "Some styles may be missing");
}

/* CHIARO_DRAWINGS names another folder to measure. */
static void
test_real_drawings (void)
{
  const char      *other = g_getenv ("CHIARO_DRAWINGS");
  const char      *home = other ? other : CHIARO_SHARED_DATA "/flat-art";
  g_autoptr (GDir) folder = g_dir_open (home, 0, NULL);

  if (! folder)
    g_test_skip ("The shared drawings are absent");

  for (const char *name; folder && (name = g_dir_read_name (folder));)
    for (int size = 128; size <= 512 && g_str_has_suffix (name, ".svg"); size *= 4)
      {
        g_autofree char        *file = g_build_filename (home, name, NULL), *warning = NULL;
        g_autoptr (GError)      error = NULL;
        g_autoptr (ChiaroScene) scene = import_file (file, size, &warning, &error);
        Difference difference = scene ? compare_with_librsvg (scene, file) : (Difference) { 0, 0 };

        g_test_message ("%s at %d px: mean %.3f, greatest %.0f%s %s", name, size, difference.mean,
                        difference.greatest, warning ? ", with a warning" : "",
                        error ? error->message : "");
        if (error || difference.mean > 1 || (warning && ! other))
          g_test_fail ();
      }
}

int
main (int argc, char **argv)
{
  g_autofree char *folder = g_dir_make_tmp ("chiaro-XXXXXX", NULL);
  int              status;

  support_init (&argc, &argv);
  path = g_build_filename (folder, "drawing.svg", NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (CASES); i++)
    {
      g_autofree char *name = g_strconcat ("/svg-shapes/", CASES[i].name, NULL);

      g_test_add_data_func (name, &CASES[i], test_case);
    }
  g_test_add_func ("/svg-shapes/names-and-groups", test_names_and_groups);
  g_test_add_func ("/svg-shapes/clips-combine", test_clips_combine);
  g_test_add_func ("/svg-shapes/meshes", test_meshes);
  g_test_add_func ("/svg-shapes/few-anchors", test_few_anchors);
  g_test_add_func ("/svg-shapes/pixels-stay-in-the-scene", test_pixels_stay_in_the_scene);
  g_test_add_func ("/svg-shapes/deep-groups", test_deep_groups);
  g_test_add_func ("/svg-shapes/many-clones", test_many_clones);
  g_test_add_func ("/svg-shapes/refusals", test_refusals);
  g_test_add_func ("/svg-shapes/unread-rules", test_unread_rules);
  g_test_add_func ("/svg-shapes/real-drawings", test_real_drawings);
  status = g_test_run ();

  g_remove (path);
  g_rmdir (folder);
  g_free (path);
  return status;
}
