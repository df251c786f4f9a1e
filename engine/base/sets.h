/* Disjoint sets of the numbers from 0. Each set is known by its lowest member. */
#pragma once

#include "base/base.h"

static inline int *
chiaro_sets_new (int n)
{
  int *sets = g_new0 (int, n + 1);

  for (int i = 0; i < n; i++)
    sets[i] = i;

  return sets;
}

static inline int
chiaro_sets_find (int *sets, int member)
{
  while (sets[member] != member)
    member = sets[member] = sets[sets[member]];

  return member;
}

static inline void
chiaro_sets_join (int *sets, int a, int b)
{
  a = chiaro_sets_find (sets, a);
  b = chiaro_sets_find (sets, b);
  sets[MAX (a, b)] = MIN (a, b);
}
