/* One picture for the preview: a scene laid over part of the image. */
#pragma once

#include "ui/host.h"

typedef struct
{
  ChiaroRect area;  /* in the image */
  double     scale; /* screen pixels for each image pixel */
} ChiaroView;

/* Owns its members, but for the solver. */
typedef struct
{
  ChiaroSolver    *solver;
  ChiaroScene     *scene; /* or NULL, to refine the last one */
  const Babl      *format;
  ChiaroView       view;
  cairo_surface_t *backdrop; /* of the view's area, at any size; or NULL */
  GCancellable    *cancellable;

  /* The result: a picture and perhaps a warning, or an error. */
  cairo_surface_t *picture;
  char            *warning;
  GError          *error;
} ChiaroFrame;

/* The view that shows `focus`, and as much of the image round it as fits the given pixels. */
ChiaroView chiaro_view_fit (const ChiaroHost *host, ChiaroBox focus, int width, int height);

/* Sets the result. May be called on any thread. */
void chiaro_frame_render (ChiaroFrame *frame);
void chiaro_frame_free (ChiaroFrame *frame);
