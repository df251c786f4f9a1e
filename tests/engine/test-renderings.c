/* Each scene in tests/releases/VERSION/scenes renders as the picture beside it, at that one's size.
 */
#include <glib/gstdio.h>
#include <glob.h>

#include "chiaro.h"
#include "pictures.h"

#define RELEASES CHIARO_SOURCE_DIR "/tests/releases"

static void
test_scene (gconstpointer data)
{
  const char      *name = data;
  g_autofree char *kept_name =
      g_strdup_printf ("%.*s.png", (int) (strrchr (name, '.') - name), name);
  g_autoptr (Snapshot)    kept = snapshot_read (kept_name);
  g_autoptr (Snapshot)    picture = NULL;
  g_autoptr (GFile)       file = g_file_new_for_path (name);
  g_autoptr (ChiaroScene) scene = chiaro_scene_load (file, NULL);
  g_autofree char        *output = NULL;
  char                    scale[G_ASCII_DTOSTR_BUF_SIZE];
  int                     status;

  g_assert_nonnull (scene);
  g_ascii_dtostr (scale, sizeof scale,
                  (double) kept->width / chiaro_scene_get_settings (scene)->width);
  g_close (g_file_open_tmp ("chiaro-XXXXXX.png", &output, NULL), NULL);
  g_assert_true (g_spawn_sync (
      NULL,
      (char *[]) { CHIARO_CLI, "render", (char *) name, "--scale", scale, "-o", output, NULL },
      NULL, G_SPAWN_DEFAULT, NULL, NULL, NULL, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
  picture = snapshot_read (output);
  g_unlink (output);
  assert_snapshot (picture, kept_name);
}

int
main (int argc, char **argv)
{
  glob_t scenes;

  g_test_init (&argc, &argv, NULL);
  babl_init ();
  g_assert_cmpint (g_chdir (RELEASES), ==, 0);
  g_assert_cmpint (glob ("*/scenes/*.json", 0, NULL, &scenes), ==, 0);
  for (gsize i = 0; i < scenes.gl_pathc; i++)
    {
      g_autofree char *name = g_strconcat ("/", scenes.gl_pathv[i], NULL);

      g_test_add_data_func_full (name, g_strdup (scenes.gl_pathv[i]), test_scene, g_free);
    }
  globfree (&scenes);

  return g_test_run ();
}
