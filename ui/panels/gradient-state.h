/* What the gradient editor and its strip share.
 *
 * The editor keeps its stops for as long as the model has the ramp that they gave, since a ramp
 * cannot tell a stop from the flat stretch around it.
 *
 * A handle is a stop or a midpoint. They are numbered from the left, so the stops are even.
 */
#pragma once

#include "ui/stops.h"

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE (ChiaroGradientEditor, chiaro_gradient_editor, CHIARO, GRADIENT_EDITOR, GtkBox)

/* Every motion is applied to the stops as they were, so one that was torn off can come back. */
typedef struct
{
  GArray     *stops; /* NULL while there is no drag */
  ChiaroRamp *ramp;  /* before the press, which may have added a stop */
  guint       handle;
  ChiaroPoint start;
  gboolean    has_moved;
} Drag;

struct _ChiaroGradientEditor /* NOLINT(bugprone-reserved-identifier): the macro names it */
{
  GtkBox              parent;
  ChiaroGradientModel model;
  gpointer            data;
  ChiaroBlendSpace    space;

  ChiaroRamp *ramp; /* NULL if the model has none, and then so are the stops */
  GArray     *stops;
  guint       chosen;
  GArray     *unmoved; /* the stops before the chosen one began to move, or NULL */
  guint       unmoved_index;
  Drag        drag;
  ChiaroRamp *unloaded; /* what the chooser replaced */
  gboolean    is_updating;

  GtkWidget *strip, *chooser, *save, *reverse, *remove, *color, *opacity, *position;
};

typedef ChiaroGradientEditor Editor;

static inline gboolean
is_stop (guint handle)
{
  return handle % 2 == 0;
}

static inline guint
count_handles (const Editor *self)
{
  return 2 * self->stops->len - 1;
}

/* For a midpoint, the stop before it. */
static inline ChiaroStop *
get_stop (const Editor *self, guint handle)
{
  return chiaro_stops_get (self->stops, handle / 2);
}

static inline double
get_position (const Editor *self, guint handle)
{
  return is_stop (handle) ? get_stop (self, handle)->at : get_stop (self, handle)->middle;
}

void chiaro_gradient_keep_ramp (ChiaroRamp **kept, ChiaroRamp *ramp);
void chiaro_gradient_choose (Editor *self, guint handle);
void chiaro_gradient_follow_canvas (Editor *self, const ChiaroStopChoice *choice);
void chiaro_gradient_take_ramp (Editor *self, ChiaroRamp *ramp);
void chiaro_gradient_replace (Editor *self, ChiaroRamp *ramp);
void chiaro_gradient_commit (Editor *self);
void chiaro_gradient_add_stop (Editor *self, double at);
void chiaro_gradient_move_chosen (Editor *self, double at);
void chiaro_gradient_remove_chosen (Editor *self);
void chiaro_gradient_insert_stop (Editor *self);
