#include "ui/panels/gradient-state.h"

#include <libgimp/gimpui.h>

#include "binding/value.h"

void
chiaro_gradient_keep_ramp (ChiaroRamp **kept, ChiaroRamp *ramp)
{
  g_autoptr (ChiaroRamp) old = *kept;

  *kept = ramp ? chiaro_ramp_ref (ramp) : NULL;
}

/* Showing the chosen handle */

static void
show_values (Editor *self)
{
  ChiaroColor                 color = get_stop (self, self->chosen)->color;
  g_autoptr (ChiaroGeglColor) shown = chiaro_color_to_gegl (color);
  g_autofree char            *description =
      is_stop (self->chosen)
                     ? g_strdup_printf (_ ("Stop %u of %u"), self->chosen / 2 + 1, self->stops->len)
                     : g_strdup_printf (_ ("Midpoint after stop %u"), self->chosen / 2 + 1);

  self->is_updating = TRUE;
  gimp_color_button_set_color (GIMP_COLOR_BUTTON (self->color), shown);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->opacity), 100 * color.a);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->position),
                             100 * get_position (self, self->chosen));
  self->is_updating = FALSE;
  atk_object_set_description (gtk_widget_get_accessible (self->strip), description);
}

static void
show (Editor *self)
{
  gboolean has_stop = self->stops && is_stop (self->chosen);
  gboolean has_several = self->stops && self->stops->len > 1;

  if (self->stops)
    show_values (self);
  gtk_widget_set_sensitive (self->strip, self->stops != NULL);
  gtk_widget_set_sensitive (self->save, self->stops != NULL);
  gtk_widget_set_sensitive (self->reverse, has_several);
  gtk_widget_set_sensitive (self->remove, has_stop && has_several);
  gtk_widget_set_sensitive (self->color, has_stop);
  gtk_widget_set_sensitive (self->opacity, has_stop);
  gtk_widget_set_sensitive (self->position, has_several);
  gtk_widget_queue_draw (self->strip);
}

static void
announce (Editor *self)
{
  chiaro_stops_announce (&(ChiaroStopChoice) { self->model.get (self->data), self->stops,
                                               is_stop (self->chosen) ? (int) self->chosen / 2 : -1,
                                               FALSE, FALSE });
}

void
chiaro_gradient_choose (Editor *self, guint handle)
{
  g_clear_pointer (&self->unmoved, g_array_unref);
  self->chosen = handle;
  show (self);
  announce (self);
}

static gboolean
ask_for_color (GtkButton *button)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (button)))
    gtk_button_clicked (button);

  return G_SOURCE_REMOVE;
}

/* The color's dialog waits until the canvas has finished its gesture. */
void
chiaro_gradient_follow_canvas (Editor *self, const ChiaroStopChoice *choice)
{
  if (! choice->is_on_canvas || ! self->stops || choice->ramp != self->model.get (self->data))
    return;

  g_clear_pointer (&self->unmoved, g_array_unref);
  g_array_unref (self->stops);
  self->stops = g_array_copy ((GArray *) choice->stops);
  chiaro_gradient_keep_ramp (&self->ramp, choice->ramp);
  self->chosen = 2 * choice->index;
  show (self);

  if (choice->wants_color)
    {
      g_autoptr (GSource) idle = g_idle_source_new ();

      g_source_set_closure (
          idle, g_cclosure_new_object (G_CALLBACK (ask_for_color), G_OBJECT (self->color)));
      g_source_attach (idle, NULL);
    }
}

/* With as many stops as before, the same handle stays chosen, and otherwise the nearest stop. */
void
chiaro_gradient_take_ramp (Editor *self, ChiaroRamp *ramp)
{
  double             at = self->stops ? get_position (self, self->chosen) : 0;
  g_autoptr (GArray) old = self->stops;

  g_clear_pointer (&self->unmoved, g_array_unref);
  chiaro_gradient_keep_ramp (&self->ramp, ramp);
  self->stops = ramp ? chiaro_stops_from_ramp (ramp) : NULL;
  if (self->stops && (! old || old->len != self->stops->len))
    {
      self->chosen = 0;
      for (guint handle = 2; handle < count_handles (self); handle += 2)
        if (fabs (get_position (self, handle) - at) < fabs (get_position (self, self->chosen) - at))
          self->chosen = handle;
    }
  show (self);
}

/* Edits */

void
chiaro_gradient_replace (Editor *self, ChiaroRamp *ramp)
{
  chiaro_gradient_take_ramp (self, ramp);
  self->model.set (self->data, ramp);
}

/* Hands the changed stops to the model, unless they are too many or give the same ramp. */
static void
hand_over (Editor *self)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_stops_to_ramp (self->stops);

  if (! ramp)
    {
      chiaro_gradient_take_ramp (self, self->ramp);
      return;
    }

  show (self);
  if (! chiaro_ramp_is_near (ramp, self->ramp, 0))
    {
      chiaro_gradient_keep_ramp (&self->ramp, ramp);
      self->model.set (self->data, ramp);
    }
  announce (self);
}

/* For every edit but a stop's move. */
void
chiaro_gradient_commit (Editor *self)
{
  g_clear_pointer (&self->unmoved, g_array_unref);
  hand_over (self);
}

void
chiaro_gradient_add_stop (Editor *self, double at)
{
  self->chosen = 2 * chiaro_stops_add (self->stops, at, self->space);
  chiaro_gradient_commit (self);
}

/* Each of a run of moves starts from the same stops, so that the segments which a stop passes
 * through get their blends back. */
void
chiaro_gradient_move_chosen (Editor *self, double at)
{
  if (! is_stop (self->chosen))
    {
      chiaro_stops_move_middle (self->stops, self->chosen / 2, at);
      chiaro_gradient_commit (self);
      return;
    }

  if (! self->unmoved)
    {
      self->unmoved = g_array_copy (self->stops);
      self->unmoved_index = self->chosen / 2;
    }
  g_array_unref (self->stops);
  self->stops = g_array_copy (self->unmoved);
  self->chosen = 2 * chiaro_stops_move (self->stops, self->unmoved_index, at);
  hand_over (self);
}

/* A midpoint goes back to the center. */
void
chiaro_gradient_remove_chosen (Editor *self)
{
  const ChiaroStop *stop = get_stop (self, self->chosen);

  if (! is_stop (self->chosen))
    chiaro_stops_move_middle (self->stops, self->chosen / 2, (stop[0].at + stop[1].at) / 2);
  else if (chiaro_stops_remove (self->stops, self->chosen / 2) && self->chosen > 0)
    self->chosen -= 2;
  chiaro_gradient_commit (self);
}

/* Halfway to the next stop. From the last, halfway to the one before, or else to the farther end.
 */
void
chiaro_gradient_insert_stop (Editor *self)
{
  const ChiaroStop *stop = get_stop (self, self->chosen);
  double            other = self->chosen + 1 < count_handles (self) ? stop[1].at
                            : self->chosen > 0                      ? stop[-1].at
                                                                    : stop->at <= 0.5;

  chiaro_gradient_add_stop (self, (stop->at + other) / 2);
}
