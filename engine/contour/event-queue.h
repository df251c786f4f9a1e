/* The wavefront's coming events, earliest first: a binary heap. Events that have gone stale stay
 * in it, and are recognized when they come up. */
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

typedef struct
{
  ChiaroEvent *heap;
  int          count, capacity;
} ChiaroEventQueue;

static inline void
chiaro_event_queue_raise (ChiaroEventQueue *queue, int hole, ChiaroEvent event)
{
  for (; hole > 0 && wide_less (event.time, queue->heap[(hole - 1) / 2].time); hole = (hole - 1) / 2)
    queue->heap[hole] = queue->heap[(hole - 1) / 2];
  queue->heap[hole] = event;
}

static inline void
chiaro_event_queue_push (ChiaroEventQueue *queue, ChiaroEvent event)
{
  queue->heap = chiaro_grow (queue->heap, queue->count, &queue->capacity, sizeof event);
  chiaro_event_queue_raise (queue, queue->count++, event);
}

static inline ChiaroEvent
chiaro_event_queue_pop (ChiaroEventQueue *queue)
{
  ChiaroEvent *heap = queue->heap;
  ChiaroEvent first = heap[0];
  int hole = 0;

  /* The last event belongs near the bottom, so the hole sinks all the way before it is placed. */
  queue->count--;
  for (int child = 1; child < queue->count; child = 2 * hole + 1)
    {
      child += wide_less (heap[child + 1].time, heap[child].time);
      heap[hole] = heap[child];
      hole = child;
    }
  chiaro_event_queue_raise (queue, hole, heap[queue->count]);

  return first;
}
