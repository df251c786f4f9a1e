/* The graph of a bevel's profile. Moving a point of a named one makes it a curve. */
#pragma once

#include <gtk/gtk.h>

#include "ui/document.h"

typedef struct
{
  ChiaroMode mode; /* that knows the profiles */
  ChiaroSettings (*get) (ChiaroDocument *document);
  void (*set) (ChiaroDocument *document, const ChiaroBevelCurve *curve);
} ChiaroProfileModel;

/* `model` must outlive it. */
GtkWidget *chiaro_profile_new (const ChiaroProfileModel *model, ChiaroDocument *document);
