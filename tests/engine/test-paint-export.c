/* What the files of paints hold, and what is refused. test-export-pictures.c has them drawn. */
#include <glib/gstdio.h>

#include "support.h"

/* The file's text, or the error's. */
static char *export (const char *members, const char *ending)
{
  g_autoptr (ChiaroScene) scene = scene_from_json (
      "{'version': 1, 'width': 80, 'height': 60, 'mode': 'paint', 'shapes': [{'path': "
      "'M10 10C30 0 50 0 70 10V50H10z', 'texture': 'Photo'}], 'paint': {%s}}",
      members);
  g_autofree char   *folder = g_dir_make_tmp ("chiaro-XXXXXX", NULL);
  g_autofree char   *path = g_strconcat (folder, "/paint.", ending, NULL);
  g_autoptr (GFile)  file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  char              *contents = NULL;

  if (chiaro_scene_export (scene, file, NULL, NULL, &error))
    g_assert_true (g_file_get_contents (path, &contents, NULL, NULL) && g_remove (path) == 0);
  g_assert_cmpint (g_rmdir (folder), ==, 0);

  return error ? g_strdup (error->message) : contents;
}

static void
check (const char *const (*cases)[3])
{
  for (; (*cases)[0]; cases++)
    {
      g_autofree char *text = export ((*cases)[0], (*cases)[1]);

      if (! strstr (text, (*cases)[2]))
        g_error ("%s gave: %s", (*cases)[0], text);
    }
}

static void
test_native (void)
{
  check ((const char *const[][3]) {
      { "'points': [[1, 2], [30, 4]], 'spread': 'reflect'", "svg",
        "spreadMethod=\"reflect\" x1=\"1\" y1=\"2\" x2=\"30\" y2=\"4\"" },
      { "'kind': 'radial', 'points': [[40, 30, 20], [35, 25]]", "svg",
        "fx=\"35\" fy=\"25\" cx=\"40\" cy=\"30\" fr=\"0\" r=\"20\"" },
      { "", "svg", "C30 0 50 0 70 10" },
      { NULL } });
}

static void
test_refusals (void)
{
  check ((const char *const[][3]) {
      { "'kind': 'coons'", "svg", "Export it to PDF" },
      { "'kind': 'paths'", "svg", "Export it to PDF" },
      { "'kind': 'radial', 'points': [[40, 30, 20], [5, 25]]", "svg", "not inside" },
      { "'kind': 'texture'", "pdf", "bitmap" },
      { "'points': [[0, 0], [0.01, 0]], 'spread': 'repeat'", "pdf", "more than 500 times" },
      { "'kind': 'circles', 'points': [[30, 30, 10], [40, 30, 20]], 'spread': 'repeat'", "pdf",
        "more than 500 times" },
      { "'kind': 'triangles', 'points': [[0, 0], [80, 0], [0, 60]], 'colors': [0, 1, [1.2, 0, 0]]",
        "pdf", "outside sRGB" },
      { "'gradient': {'stops': [{'at': 0, 'color': [1.2, 0, 0]}, {'at': 1, 'color': 'red'}]}",
        "svg", "outside sRGB" },
      { "'points': [[1, 2], [1, 2]]", "pdf", "same point" },
      { NULL } });
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/paint-export/native", test_native);
  g_test_add_func ("/paint-export/refusals", test_refusals);

  return g_test_run ();
}
