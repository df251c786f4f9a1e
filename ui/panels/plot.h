/* A small graph of a curve, with points that are dragged or moved by the arrow keys. Both of its
 * axes run from 0 to 1. */
#pragma once

#include <gtk/gtk.h>

#include "chiaro.h"

typedef struct
{
  /* Each appends ChiaroPoints: those that can be moved, and ones along the curve. */
  void (*get_points) (gpointer data, GArray *points);
  void (*get_curve) (gpointer data, GArray *points);

  /* Takes all the points, after one of them has changed. */
  void (*set_points) (gpointer data, const GArray *points);

  /* Unless it is 0, a click adds a point up to this many, and Delete removes one. Then the points
   * are kept apart and in order, and the first and last stay at the sides. */
  guint max_points;
} ChiaroPlotModel;

/* `model` and `data` must outlive it. Queue a draw when they change. */
GtkWidget *chiaro_plot_new (const char *name, const ChiaroPlotModel *model, gpointer data);
