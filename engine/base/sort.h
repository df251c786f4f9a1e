/* Sorting and searching numbers. */
#pragma once

#include "base/base.h"

/* An item's number, with the key that it is sorted by. */
typedef struct
{
  double key;
  int    item;
} ChiaroKeyed;

/* By rising key, and then by rising number. */
static inline int
chiaro_compare_keyed (gconstpointer a, gconstpointer b)
{
  const ChiaroKeyed *p = a, *q = b;

  return p->key != q->key ? chiaro_compare (p->key, q->key) : p->item - q->item;
}

static inline int
chiaro_compare_doubles (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (*(const double *) a, *(const double *) b);
}

static inline int
chiaro_compare_ints_downward (gconstpointer a, gconstpointer b)
{
  return *(const int *) b - *(const int *) a;
}

/* The last of `n` rising places that is not beyond `place`, or else the first. */
static inline int
chiaro_find_place (const double *places, int n, double place)
{
  int low = 0;

  for (; n > 1; n -= n / 2)
    if (places[low + n / 2] <= place)
      low += n / 2;

  return low;
}
