/* The fuzzer's targets, on the inputs that once broke them and on seeded random ones. */
#include "support.h"
#include "targets.h"

static void
test_found (gconstpointer data)
{
  int              target = GPOINTER_TO_INT (data), n_files = 0;
  g_autofree char *home =
      g_build_filename (CHIARO_SOURCE_DIR, "tests", "fuzz", "inputs", target_names[target], NULL);
  g_autoptr (GDir) folder = g_dir_open (home, 0, NULL);

  for (const char *name; (name = g_dir_read_name (folder)); n_files++)
    {
      g_autofree char        *path = g_build_filename (home, name, NULL);
      g_autofree char        *text = NULL;
      g_autoptr (ChiaroScene) scene = NULL;
      gsize                   size;

      g_test_message ("%s", name);
      g_assert_true (g_file_get_contents (path, &text, &size, NULL));
      run_target (target, (const guint8 *) text, size);
      scene = chiaro_scene_from_json (text, (gssize) size, NULL);
      if (scene)
        try_scene (scene);
    }
  g_assert_cmpint (n_files, >, 0);
}

static void
test_seeded (gconstpointer data)
{
  for (guint32 seed = 0; seed < count_rounds (40); seed++)
    {
      g_autoptr (GRand) random = g_rand_new_with_seed (seed);
      guint8            bytes[100];

      for (gsize i = 0; i < sizeof bytes; i++)
        bytes[i] = (guint8) g_rand_int_range (random, 0, 250);

      run_target (N_READERS + GPOINTER_TO_INT (data), bytes, 20 + seed % (sizeof bytes - 20));
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_numbered_tests ("/inputs", target_names, N_READERS, test_found);
  add_numbered_tests ("/seeded", target_names + N_READERS, CHIARO_N_MODES + 1, test_seeded);

  return g_test_run ();
}
