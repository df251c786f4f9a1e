#include "ui/keeper.h"

/* In ms. Chosen: about one edit is lost at most. */
#define DELAY 500

/* Chosen: keeping a large scene takes no more than one part in this many of the time. */
#define SHARE 20

struct ChiaroKeeper
{
  ChiaroDocument *document;
  guint           timer, delay;
};

static gboolean
keep (gpointer data)
{
  ChiaroKeeper   *self = data;
  ChiaroDocument *document = self->document;
  gint64          start = g_get_monotonic_time ();

  if (document->is_held)
    return G_SOURCE_CONTINUE;

  if (document->scene)
    document->host->keep_work (document->host,
                               chiaro_document_has_work (document) ? document->scene : NULL);
  self->delay = MAX (DELAY, SHARE * (g_get_monotonic_time () - start) / G_TIME_SPAN_MILLISECOND);
  self->timer = 0;

  return G_SOURCE_REMOVE;
}

static void
on_composed (ChiaroKeeper *self)
{
  if (! self->timer)
    self->timer = g_timeout_add (self->delay, keep, self);
}

ChiaroKeeper *
chiaro_keeper_new (ChiaroDocument *document)
{
  ChiaroKeeper *self = g_new (ChiaroKeeper, 1);

  *self = (ChiaroKeeper) { document, 0, DELAY };
  g_signal_connect_swapped (document, "composed", G_CALLBACK (on_composed), self);

  return self;
}

void
chiaro_keeper_free (ChiaroKeeper *keeper)
{
  if (keeper->timer)
    {
      g_source_remove (keeper->timer);
      keep (keeper);
    }
  g_signal_handlers_disconnect_by_data (keeper->document, keeper);
  g_free (keeper);
}
