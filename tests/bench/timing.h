#pragma once

#include <glib.h>

typedef struct
{
  void (*run) (gconstpointer input);
  gconstpointer input;
} Task;

/* Sorts `values`. */
double median (double *values, int n_values);

/* Runs the tasks in turn, `n_runs` times over, and gives the median time of each. */
void race_ms (const Task *tasks, int n_tasks, int n_runs, double *medians);

typedef struct
{
  double ms;
  double megabytes; /* how far resident memory rose. Needs Linux; elsewhere it is 0. */
} Cost;

/* Of one run. */
Cost   measure (Task task);
double peak_megabytes (Task task);
