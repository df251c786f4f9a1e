#include "modes/contour/event-queue.h"

/* Chosen to keep the heap within the first cache. */
#define EVENTS_PER_SLOT 16
#define EVENTS_PER_PAGE 8

struct ChiaroEventPage
{
  int         next, count;
  ChiaroEvent events[EVENTS_PER_PAGE];
};

void
chiaro_event_queue_init (ChiaroEventQueue *queue, int n_events, double end_time)
{
  int n_slots = n_events / EVENTS_PER_SLOT + 1;

  *queue = (ChiaroEventQueue) {
    .slots = g_new (int, n_slots),
    .n_slots = n_slots,
    .current = -1,
    .slots_per_time = n_slots / end_time,
    .pages_capacity = n_events / EVENTS_PER_PAGE + n_slots,
    .spare_pages = -1,
  };
  queue->pages = g_new (ChiaroEventPage, queue->pages_capacity);
  for (int i = 0; i < n_slots; i++)
    queue->slots[i] = -1;
}

void
chiaro_event_queue_clear (ChiaroEventQueue *queue)
{
  g_free (queue->heap);
  g_free (queue->slots);
  g_free (queue->pages);
}

static void
raise_in_heap (ChiaroEvent *heap, int hole, ChiaroEvent event)
{
  for (; hole > 0 && wide_less (event.time, heap[(hole - 1) / 2].time); hole = (hole - 1) / 2)
    heap[hole] = heap[(hole - 1) / 2];
  heap[hole] = event;
}

static void
add_to_heap (ChiaroEventQueue *queue, ChiaroEvent event)
{
  queue->heap = chiaro_grow (queue->heap, queue->count, &queue->capacity, sizeof event);
  raise_in_heap (queue->heap, queue->count++, event);
}

static int
new_page (ChiaroEventQueue *queue, int next)
{
  int page = queue->spare_pages;

  if (page >= 0)
    {
      queue->spare_pages = queue->pages[page].next;
    }
  else
    {
      queue->pages =
          chiaro_grow (queue->pages, queue->n_pages, &queue->pages_capacity, sizeof *queue->pages);
      page = queue->n_pages++;
    }
  queue->pages[page].next = next;
  queue->pages[page].count = 0;

  return page;
}

void
chiaro_event_queue_push (ChiaroEventQueue *queue, ChiaroEvent event)
{
  double position = event.time.hi * queue->slots_per_time;
  int    slot = (int) CLAMP (position, 0, queue->n_slots - 1);
  int   *first = &queue->slots[slot];

  if (slot <= queue->current)
    {
      add_to_heap (queue, event);
      return;
    }

  if (*first < 0 || queue->pages[*first].count == EVENTS_PER_PAGE)
    *first = new_page (queue, *first);
  queue->pages[*first].events[queue->pages[*first].count++] = event;
}

static void
begin_next_slot (ChiaroEventQueue *queue, ChiaroEventFilter is_fresh, gconstpointer data)
{
  for (int index = queue->slots[++queue->current]; index >= 0;)
    {
      ChiaroEventPage *page = &queue->pages[index];
      int              next = page->next;

      for (int i = 0; i < page->count; i++)
        if (is_fresh (&page->events[i], data))
          add_to_heap (queue, page->events[i]);

      page->next = queue->spare_pages;
      queue->spare_pages = index;
      index = next;
    }
}

gboolean
chiaro_event_queue_pop (ChiaroEventQueue *queue,
                        ChiaroEventFilter is_fresh,
                        gconstpointer     data,
                        ChiaroEvent      *event)
{
  ChiaroEvent *heap;
  int          hole = 0;

  while (queue->count == 0)
    {
      if (queue->current + 1 == queue->n_slots)
        return FALSE;
      begin_next_slot (queue, is_fresh, data);
    }

  /* The last event belongs near the bottom, so the hole sinks all the way before it is placed. */
  heap = queue->heap;
  *event = heap[0];
  queue->count--;
  for (int child = 1; child < queue->count; child = 2 * hole + 1)
    {
      child += wide_less (heap[child + 1].time, heap[child].time);
      heap[hole] = heap[child];
      hole = child;
    }
  raise_in_heap (heap, hole, heap[queue->count]);

  return TRUE;
}
