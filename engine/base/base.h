/* What every file of the engine needs: messages, limits and growing arrays. */
#pragma once

#include <math.h>
#include <string.h>

#include <glib/gi18n-lib.h>

#include "chiaro.h"

/* In px. Derived: the grid of fill.h then stays below the weld distance of tidy.h. */
#define CHIARO_MAX_COORDINATE 1e7

/* In px: GIMP's largest image. */
#define CHIARO_MAX_CANVAS 524288

/* The tolerances of modes that keep their work hold up to this magnification, so that zooming
 * solves nothing again. */
#define CHIARO_SPARE_DETAIL 8

/* Sets `error` and returns FALSE. */
gboolean chiaro_fail (GError **error, ChiaroError code, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

/* The same, for outlines that enclose no area. */
gboolean chiaro_fail_empty (GError **error);

/* Chosen: far beyond any gamut, and far below overflow. */
#define CHIARO_MAX_COMPONENT 1e6

static inline gboolean
chiaro_color_is_valid (ChiaroColor color)
{
  return fabs (color.r) <= CHIARO_MAX_COMPONENT && fabs (color.g) <= CHIARO_MAX_COMPONENT &&
         fabs (color.b) <= CHIARO_MAX_COMPONENT && color.a >= 0 && color.a <= 1;
}

static inline gboolean
chiaro_color_equal (ChiaroColor a, ChiaroColor b)
{
  return a.r == b.r && a.g == b.g && a.b == b.b && a.a == b.a;
}

/* The greatest difference in a premultiplied channel. */
static inline double
chiaro_color_distance (ChiaroColor a, ChiaroColor b)
{
  return MAX (MAX (fabs (a.r * a.a - b.r * b.a), fabs (a.g * a.a - b.g * b.a)),
              MAX (fabs (a.b * a.a - b.b * b.a), fabs (a.a - b.a)));
}

/* Makes room for item number `count` in a block from g_malloc(). For hot loops, where GArray's
 * calls cost too much. */
static inline void *
chiaro_grow (void *items, int count, int *capacity, gsize item_size)
{
  if (G_LIKELY (count < *capacity))
    return items;

  *capacity = MAX (16, 2 * count);
  return g_realloc_n (items, *capacity, item_size);
}

/* For sorting: -1, 0 or 1. */
static inline int
chiaro_compare (double a, double b)
{
  return (a > b) - (a < b);
}
