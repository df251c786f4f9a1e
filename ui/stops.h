/* A ramp as the stops that a user edits, in a GArray of at least one ChiaroStop. It needs no
 * display. */
#pragma once

#include "chiaro-edit.h"

typedef struct
{
  double      at;
  ChiaroColor color;

  /* The segment from here to the next stop. `middle` is a position in the whole ramp. */
  double         middle;
  ChiaroEasing   easing;
  ChiaroColoring coloring;
  gboolean       is_hard; /* there is none, for as long as the two are at one position */
} ChiaroStop;

#define chiaro_stops_get(stops, index) (&g_array_index (stops, ChiaroStop, index))

GArray *chiaro_stops_from_ramp (const ChiaroRamp *ramp);

/* NULL if that would be more segments than a ramp may have. */
ChiaroRamp *chiaro_stops_to_ramp (const GArray *stops);

/* These two return the stop's index. A new one has the color that the ramp has there in `space`,
 * and one that is moved may pass others. Positions are clamped. */
guint chiaro_stops_add (GArray *stops, double at, ChiaroBlendSpace space);
guint chiaro_stops_move (GArray *stops, guint index, double at);

/* Refuses to remove the only one. */
gboolean chiaro_stops_remove (GArray *stops, guint index);

/* Moves the midpoint between a stop and the next, which must exist. */
void chiaro_stops_move_middle (GArray *stops, guint index, double at);

void chiaro_stops_reverse (GArray *stops);

/* Whoever has the ramp that is edited. */
typedef struct
{
  ChiaroRamp *(*get) (gpointer data);            /* borrowed; may be NULL */
  void (*set) (gpointer data, ChiaroRamp *ramp); /* does not take it over */
} ChiaroGradientModel;

/* A stop that was chosen, on the canvas or on a strip. The other follows if it shows that ramp. */
typedef struct
{
  ChiaroRamp   *ramp;
  const GArray *stops;
  int           index; /* or -1, for a strip's midpoint */
  gboolean      is_on_canvas, wants_color;
} ChiaroStopChoice;

void chiaro_stops_announce (const ChiaroStopChoice *choice);

/* For as long as the GObject `listener` lasts, `hear` is called with it and with each choice. */
void chiaro_stops_listen (GCallback hear, gpointer listener);
