/* Asks Linux for the least of four amounts: what the limits on address space and on data leave,
 * what the process's control group leaves, and what the machine has. */
#include "base/memory.h"

#ifdef __linux__
#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>
#endif

/* In bytes. Chosen: left for the small allocations that nobody estimates, and for the message. */
#define RESERVE 32e6

/* In bytes. Chosen: the reserve covers several such steps, and larger ones dwarf the asking. */
#define SMALL_AMOUNT 4e6

#ifdef __linux__

/* The number after `label` in a short file, or NAN. Allocates nothing. */
static double
read_number (const char *path, const char *label)
{
  char        text[4096], *end;
  int         file = open (path, O_RDONLY | O_CLOEXEC);
  gssize      length = file < 0 ? 0 : read (file, text, sizeof text - 1);
  const char *start;
  double      number;

  if (file >= 0)
    close (file);
  text[MAX (length, 0)] = 0;
  start = strstr (text, label);
  if (! start)
    return NAN;

  number = g_ascii_strtod (start + strlen (label), &end);
  return end == start + strlen (label) ? NAN : number;
}

static double
measure_under_limit (int resource, const char *label)
{
  struct rlimit limit;

  if (getrlimit (resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY)
    return NAN;

  return (double) limit.rlim_cur - 1024 * read_number ("/proc/self/status", label);
}

double
chiaro_memory_get_available (void)
{
  double machine = 1024 * (read_number ("/proc/meminfo", "MemAvailable:") +
                           read_number ("/proc/meminfo", "SwapFree:"));
  double group = read_number ("/sys/fs/cgroup/memory.max", "") -
                 read_number ("/sys/fs/cgroup/memory.stat", "anon ");
  double process = fmin (measure_under_limit (RLIMIT_AS, "VmSize:"),
                         measure_under_limit (RLIMIT_DATA, "VmData:"));

  /* fmin() passes over a NAN. */
  return fmin (fmin (machine, group), fmin (process, INFINITY));
}

double
chiaro_memory_get_used (void)
{
  return fmax (1024 * read_number ("/proc/self/status", "VmData:"), 0);
}

#else

double
chiaro_memory_get_used (void)
{
  return 0;
}

double
chiaro_memory_get_available (void)
{
  return INFINITY;
}

#endif

gboolean
chiaro_memory_check (double bytes, GError **error)
{
  double           spare = bytes < SMALL_AMOUNT ? bytes : chiaro_memory_get_available () - RESERVE;
  g_autofree char *needed = NULL, *available = NULL;

  if (bytes <= spare)
    return TRUE;

  needed = g_format_size ((guint64) fmin (bytes, 1e18));
  available = g_format_size ((guint64) fmax (spare, 0));
  return chiaro_fail (error, CHIARO_ERROR_MEMORY,
                      _ ("There is not enough memory: this needs about %s more, and %s is free. "
                         "Do a part of the drawing at a time, or close other programs."),
                      needed, available);
}

gboolean
chiaro_memory_fail (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_MEMORY,
                      _ ("There is not enough memory. Do a part of the drawing at a time, or close "
                         "other programs."));
}
