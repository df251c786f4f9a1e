#include "raster/nearest-rim.h"

#include "geometry/box-tree.h"

/* Relative. Derived: a box's distance and that of a rim within it may round apart by less. */
#define ROUNDING 1e-9

typedef struct
{
  const ChiaroDeviceSheet *device;
  const ChiaroRim         *rim;
} Entry;

struct ChiaroRimIndex
{
  GArray        *entries;
  ChiaroBoxTree *tree;
};

typedef struct
{
  const ChiaroRimIndex *index;
  ChiaroPoint           p;
  int                   best;
  double                along, squared;
} Search;

ChiaroRimIndex *
chiaro_rim_index_new (const ChiaroDeviceSheet *sheets, guint n_sheets)
{
  ChiaroRimIndex    *self = g_new (ChiaroRimIndex, 1);
  g_autoptr (GArray) boxes = g_array_sized_new (FALSE, FALSE, sizeof (ChiaroBox), 1);

  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  for (const ChiaroDeviceSheet *device = sheets; device < sheets + n_sheets; device++)
    for (guint i = 0; i < device->sheet->rims->len; i++)
      {
        Entry      entry = { device, &g_array_index (device->sheet->rims, ChiaroRim, i) };
        const int *ends = entry.rim->ends;
        ChiaroBox  box = chiaro_box_around (device->points[ends[0]], device->points[ends[1]], 0);

        g_array_append_val (self->entries, entry);
        g_array_append_val (boxes, box);
      }
  self->tree = chiaro_box_tree_new ((ChiaroBox *) boxes->data, (int) boxes->len);

  return self;
}

void
chiaro_rim_index_free (ChiaroRimIndex *index)
{
  if (! index)
    return;

  g_array_unref (index->entries);
  chiaro_box_tree_free (index->tree);
  g_free (index);
}

/* Of rims that are equally near, the last wins, whatever order they are visited in. */
static double
visit (int item, ChiaroPoint *center, gpointer data)
{
  Search      *search = data;
  const Entry *entry = &g_array_index (search->index->entries, Entry, item);
  ChiaroPoint  a = entry->device->points[entry->rim->ends[0]];
  ChiaroPoint  b = entry->device->points[entry->rim->ends[1]];
  double       along = chiaro_point_project (search->p, a, b);
  ChiaroPoint  way = chiaro_point_sub (chiaro_point_mix (a, b, along), search->p);
  double       squared = chiaro_point_dot (way, way);

  if (squared < search->squared || (squared == search->squared && item > search->best))
    *search = (Search) { search->index, search->p, item, along, squared };

  return search->squared * (1 + ROUNDING) + ROUNDING;
}

double
chiaro_rim_index_shade (const ChiaroRimIndex *index,
                        ChiaroPoint           p,
                        double                reach,
                        int                  *hint,
                        float                *rgba)
{
  Search       search = { index, p, -1, 0, reach * reach };
  const Entry *best;

  if (index->entries->len > 0)
    chiaro_box_tree_search (index->tree, p, visit (*hint, &p, &search), visit, &search);
  if (search.best < 0)
    {
      memset (rgba, 0, 4 * sizeof *rgba);
      return INFINITY;
    }

  *hint = search.best;
  best = &g_array_index (index->entries, Entry, search.best);
  chiaro_device_sheet_shade_rim (best->device, best->rim, search.along, rgba);
  chiaro_device_sheet_finish (best->device, rgba, 1);
  return sqrt (search.squared);
}
