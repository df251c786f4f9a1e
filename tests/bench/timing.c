#include "timing.h"

#include <stdio.h>
#include <stdlib.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/base.h"

/* Otherwise a small input would reuse its pages from the last run, while a large one paid for fresh
 * ones as both do in real use. */
static void
return_memory (void)
{
#ifdef __GLIBC__
  malloc_trim (0);
#endif
}

static int
compare_times (const void *a, const void *b)
{
  return chiaro_compare (*(const double *) a, *(const double *) b);
}

double
median (double *values, int n_values)
{
  qsort (values, n_values, sizeof *values, compare_times);
  return values[n_values / 2];
}

void
race_ms (const Task *tasks, int n_tasks, int n_runs, double *medians)
{
  g_autofree double *times = g_new0 (double, (gsize) n_tasks *n_runs);

  for (int i = 0; i < n_tasks * n_runs; i++)
    {
      gint64 start;

      return_memory ();
      start = g_get_monotonic_time ();
      tasks[i % n_tasks].run (tasks[i % n_tasks].input);
      times[i % n_tasks * n_runs + i / n_tasks] = (double) (g_get_monotonic_time () - start) / 1000;
    }

  for (gsize i = 0; i < (gsize) n_tasks; i++)
    medians[i] = median (times + i * n_runs, n_runs);
}

static double
read_peak (void)
{
  g_autofree char *status = NULL;
  const char      *line = g_file_get_contents ("/proc/self/status", &status, NULL, NULL)
                              ? strstr (status, "VmHWM:")
                              : NULL;

  return line ? g_ascii_strtod (line + strlen ("VmHWM:"), NULL) / 1024 : 0;
}

Cost
measure (Task task)
{
  FILE  *reset = fopen ("/proc/self/clear_refs", "w");
  double before;
  Cost   cost;

  return_memory ();
  if (reset)
    {
      fputs ("5", reset);
      fclose (reset);
    }
  before = read_peak ();
  race_ms (&task, 1, 1, &cost.ms);
  cost.megabytes = read_peak () - before;

  return cost;
}

double
peak_megabytes (Task task)
{
  return measure (task).megabytes;
}
