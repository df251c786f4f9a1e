/* libFuzzer's entry. The variable CHIARO_FUZZ_TARGET names the target. */
#include "targets.h"

int LLVMFuzzerTestOneInput (const guint8 *data, gsize size);

static int
find_target (const char *name)
{
  for (int i = 0; name && target_names[i]; i++)
    if (g_str_equal (name, target_names[i]))
      return i;

  g_error ("CHIARO_FUZZ_TARGET names no target");
}

int
LLVMFuzzerTestOneInput (const guint8 *data, gsize size)
{
  static int target = -1;

  if (target < 0)
    {
      g_log_set_always_fatal (G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
      babl_init ();
      target = find_target (g_getenv ("CHIARO_FUZZ_TARGET"));
    }
  run_target (target, data, size);

  return 0;
}
