#include "geometry/point-set.h"

#include "base/bulk.h"

/* In reaches. Chosen: most queries look in one cell only, and a cell holds few points however they
 * crowd. The offset keeps round coordinates off the cells' borders. */
#define CELL_SIZE   16
#define CELL_OFFSET 0.37

/* In px. Derived: the cell of any allowed coordinate then has a number that fits. */
#define LEAST_REACH 1e-6

static gint64
cell_of (const ChiaroPointSet *set, double coordinate)
{
  return (gint64) floor (coordinate * set->cells_per_pixel + CELL_OFFSET);
}

static gsize
first_slot (const ChiaroPointSet *set, gint64 column, gint64 row)
{
  guint64 hash = ((guint64) column * 0x9e3779b97f4a7c15u ^ (guint64) row) * 0xd6e8feb86659fd93u;

  return (hash >> 32) & set->mask;
}

ChiaroPointSet
chiaro_point_set_new (gsize capacity, double reach)
{
  gsize n_slots = (gsize) 2 << g_bit_storage (capacity);

  return (ChiaroPointSet) { CHIARO_BULK (ChiaroPoint, capacity + 1),
                            CHIARO_BULK0 (int, n_slots),
                            0,
                            capacity,
                            n_slots - 1,
                            1 / (CELL_SIZE * MAX (reach, LEAST_REACH)) };
}

void
chiaro_point_set_clear (ChiaroPointSet *set)
{
  g_free (set->points);
  g_free (set->slots);
}

static int
add (ChiaroPointSet *set, ChiaroPoint p)
{
  gsize slot = first_slot (set, cell_of (set, p.x), cell_of (set, p.y));

  while (set->slots[slot])
    slot = (slot + 1) & set->mask;
  set->points[set->n_points] = p;
  set->slots[slot] = ++set->n_points;

  return set->n_points - 1;
}

void
chiaro_point_set_reserve (ChiaroPointSet *set, gsize capacity)
{
  ChiaroPointSet old = *set;

  if (capacity <= old.capacity)
    return;

  *set = chiaro_point_set_new (MAX (capacity, 2 * old.capacity), LEAST_REACH);
  set->cells_per_pixel = old.cells_per_pixel;
  for (int i = 0; i < old.n_points; i++)
    add (set, old.points[i]);
  chiaro_point_set_clear (&old);
}

int
chiaro_point_set_intern (ChiaroPointSet *set, ChiaroPoint p, double reach)
{
  for (gint64 row = cell_of (set, p.y - reach); row <= cell_of (set, p.y + reach); row++)
    for (gint64 column = cell_of (set, p.x - reach); column <= cell_of (set, p.x + reach); column++)
      for (gsize slot = first_slot (set, column, row); set->slots[slot];
           slot = (slot + 1) & set->mask)
        if (chiaro_point_distance (p, set->points[set->slots[slot] - 1]) <= reach)
          return set->slots[slot] - 1;

  return add (set, p);
}
