/* The wavefront's coming events, earliest first.
 *
 * Time is cut into equal slots. Only the events of the current slot are ordered, in a heap small
 * enough to stay in the cache; later ones wait in unordered lists. Events that have gone stale stay
 * queued, and the caller weeds them out.
 */
#pragma once

#include "geometry/wide.h"

typedef enum
{
  CHIARO_EVENT_COLLAPSE, /* the edge from `vertex` to vertex `other` vanishes */
  CHIARO_EVENT_TRIM,     /* that edge, which a near miss has left, is cut away */
  CHIARO_EVENT_HIT,      /* `vertex` reaches plane `other`, where the front may be */
  CHIARO_EVENT_LOOK      /* `vertex` has come as far as it has looked ahead */
} ChiaroEventKind;

typedef struct
{
  Wide     time;
  int      vertex;
  unsigned other : 30;
  unsigned kind : 2;
} ChiaroEvent;

typedef struct ChiaroEventPage ChiaroEventPage;

typedef struct
{
  ChiaroEvent     *heap;
  int              count, capacity;
  int             *slots; /* each one's first page, or -1 */
  int              n_slots, current;
  double           slots_per_time;
  ChiaroEventPage *pages;
  int              n_pages, pages_capacity;
  int              spare_pages; /* the first of a list, or -1 */
} ChiaroEventQueue;

typedef gboolean (*ChiaroEventFilter) (const ChiaroEvent *event, gconstpointer data);

/* For about `n_events` events, none later than `end_time`. */
void chiaro_event_queue_init (ChiaroEventQueue *queue, int n_events, double end_time);
void chiaro_event_queue_clear (ChiaroEventQueue *queue);
void chiaro_event_queue_push (ChiaroEventQueue *queue, ChiaroEvent event);

/* FALSE if there are none. Events that fail `is_fresh` as their slot begins are dropped. */
gboolean chiaro_event_queue_pop (ChiaroEventQueue *queue,
                                 ChiaroEventFilter is_fresh,
                                 gconstpointer     data,
                                 ChiaroEvent      *event);
