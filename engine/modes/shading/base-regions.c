/* A cycle with a positive area is the outer border of a region. Any other is a hole in the smallest
 * such region round it, if there is one.
 *
 * Regions lie side by side, while shapes are stacked. So where a lower shape shows, in a hole or
 * through a translucent color, the region takes that shape's color: from the smallest of its
 * regions round about, or else from its largest. */
#include "base/lanes.h"
#include "base/sets.h"
#include "color/fish.h"
#include "modes/shading/bases.h"
#include "raster/flat-shader.h"

/* Regions that are given no color get this L* and chroma, and hues a golden angle apart. Chosen:
 * the default height fits above and below, and all hues are within sRGB. */
#define LIGHTNESS  70
#define CHROMA     37
#define FIRST_HUE  55
#define GOLDEN_HUE 137.508

/* In px²: below this, a cycle only goes out and back. Chosen. */
#define LEAST_AREA 1e-3

/* As a share: the two sides of one ring differ by less. Chosen: above rounding. */
#define SAME_AREA 1e-6

typedef struct
{
  ChiaroPolyline *line;
  double          area;
  gboolean        is_void; /* all its links are */
  ChiaroStacking  stacking;
  ChiaroSheet    *sheet;
  gboolean        is_seeded;
} Border;

typedef struct
{
  Border        *borders;
  ChiaroBoxTree *tree;
  GArray        *found;
  const Border **largest; /* for each shape, of the regions where it is on top; or NULL */
  GCancellable  *cancellable;
} Map;

static Border
trace_border (const ChiaroNetwork *network, const GArray *links)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  Border             border = { .is_void = TRUE };

  for (guint k = 0; k < links->len; k++)
    {
      int link = CHIARO_INT (links, k);

      for (int i = k > 0; i < network->links[link].line->n_points; i++)
        {
          ChiaroPoint point = chiaro_link_point (network, link, i);

          g_array_append_val (points, point);
        }
      border.is_void &= network->links[link].is_void;
    }
  border.line = chiaro_polyline_new ((ChiaroPoint *) points->data, (int) points->len);
  border.area = chiaro_polyline_area (border.line);

  return border;
}

static gboolean
shows_shape (const Border *border, int shape)
{
  return border->sheet && ! border->stacking.is_hole && border->stacking.top == shape;
}

/* The smallest region round `p` that is larger than `least`; or NULL. Unless `shape` is
 * CHIARO_NONE, only one where that is on top counts. */
static Border *
find_region (const Map *map, ChiaroPoint p, double least, int shape)
{
  Border *best = NULL;

  if (g_cancellable_is_cancelled (map->cancellable))
    return NULL;

  chiaro_box_tree_query (map->tree, chiaro_box_around (p, p, 0), map->found);
  for (guint i = 0; i < map->found->len; i++)
    {
      Border *border = &map->borders[CHIARO_INT (map->found, i)];

      if (border->area > least && (! best || border->area < best->area) &&
          (shape == CHIARO_NONE || shows_shape (border, shape)) &&
          chiaro_polyline_winding (border->line, p) != 0)
        best = border;
    }

  return best;
}

static Border *
find_region_round (const Map *map, const Border *border, int shape)
{
  return find_region (map, border->line->points[0],
                      fabs (border->area) * (1 + SAME_AREA) + LEAST_AREA, shape);
}

static ChiaroSheet *
add_region (ChiaroSurface *surface, ChiaroBox box, int number)
{
  float lch[] = { LIGHTNESS, CHROMA, (float) fmod (FIRST_HUE + GOLDEN_HUE * number, 360), 1 };
  ChiaroRegionPaint *paint = g_new (ChiaroRegionPaint, 1);
  ChiaroSheet       *sheet;

  chiaro_fish_process (
      chiaro_fish (babl_format ("CIE LCH(ab) alpha float"), babl_format ("R'G'B'A double")), lch,
      &paint->own, 1);
  paint->shown = paint->own;
  sheet = chiaro_surface_add_sheet (surface, 2, &chiaro_flat_shader, paint);
  sheet->adjoins = surface->sheets->len > 1;
  chiaro_sheet_cover_box (sheet, box);
  g_array_set_size (sheet->rims, 0);

  return sheet;
}

/* Its edges are the rims too. */
static void
add_ring (ChiaroSheet *sheet, const ChiaroPolyline *line)
{
  for (int i = 0; i < line->n_points; i++)
    {
      int point = chiaro_sheet_add_point (sheet, line->points[i], (float[2]) { 0 });

      chiaro_rings_add_point (sheet->outline, line->points[i]);
      if (i > 0)
        g_array_append_vals (sheet->rims, &(ChiaroRim) { { point - 1, point }, 0 }, 1);
    }
  chiaro_rings_close (sheet->outline);
}

/* In linear light, as sheets are stacked. */
static ChiaroColor
lay_over (ChiaroColor above, ChiaroColor below)
{
  const Babl *straight = babl_format ("R'G'B'A double"), *linear = babl_format ("RaGaBaA float");
  ChiaroColor colors[] = { above, below };
  ChiaroLanes lanes[2];

  chiaro_fish_process (chiaro_fish (straight, linear), colors, lanes, 2);
  lanes[0] += lanes[1] * (1 - lanes[0][3]);
  chiaro_fish_process (chiaro_fish (linear, straight), lanes, colors, 1);

  return colors[0];
}

static void
show_lower_shape (const Map *map, const Border *border)
{
  ChiaroRegionPaint *paint = border->sheet->paint;
  int           shape = border->stacking.is_hole ? border->stacking.top : border->stacking.below;
  gboolean      is_clear = border->stacking.is_hole && ! border->is_seeded;
  const Border *lower;

  if (shape == CHIARO_NONE || (! is_clear && paint->own.a >= 1))
    return;

  lower = find_region_round (map, border, shape);
  lower = lower ? lower : map->largest[shape];
  if (lower && is_clear)
    paint->own = paint->shown = ((ChiaroRegionPaint *) lower->sheet->paint)->shown;
  else if (lower)
    paint->shown = lay_over (paint->own, ((ChiaroRegionPaint *) lower->sheet->paint)->shown);
}

/* From the bottom up, with the holes over each shape after its own regions. */
static int
compare_borders (gconstpointer a, gconstpointer b)
{
  ChiaroStacking first = (*(Border *const *) a)->stacking,
                 second = (*(Border *const *) b)->stacking;

  return first.top != second.top ? first.top - second.top : first.is_hole - second.is_hole;
}

static void
stack_colors (Map *map, int n_borders, guint n_curves)
{
  g_autofree const Border **largest = map->largest = g_new0 (const Border *, n_curves + 1);
  g_autoptr (GPtrArray)     regions = g_ptr_array_new ();

  for (Border *border = map->borders; border < map->borders + n_borders; border++)
    {
      int top = border->stacking.top;

      if (! border->sheet || top == CHIARO_NONE)
        continue;

      g_ptr_array_add (regions, border);
      if (shows_shape (border, top) && (! largest[top] || border->area > largest[top]->area))
        largest[top] = border;
    }

  g_ptr_array_sort (regions, compare_borders);
  for (guint i = 0; i < regions->len; i++)
    show_lower_shape (map, regions->pdata[i]);
}

/* Parts of a shape that only shading strokes divide take the color of one that has a seed, or else
 * of the first. */
static void
share_colors (const ChiaroNetwork *network, Border *borders)
{
  int             n = (int) network->cycles->len;
  g_autofree int *sets = chiaro_sets_new (n), *models = chiaro_sets_new (n);
  g_autofree int *cycles = g_new0 (int, network->n_links + 1);

  for (int i = 0; i < n; i++)
    for (guint k = 0; k < ((GArray *) network->cycles->pdata[i])->len; k++)
      cycles[CHIARO_INT ((GArray *) network->cycles->pdata[i], k)] = i;
  for (int link = 0; link < network->n_links; link += 2)
    if (network->links[link].only_shades && network->links[link + 1].only_shades &&
        borders[cycles[link]].sheet && borders[cycles[link + 1]].sheet &&
        borders[cycles[link]].stacking.top != CHIARO_NONE &&
        borders[cycles[link]].stacking.top == borders[cycles[link + 1]].stacking.top)
      chiaro_sets_join (sets, cycles[link], cycles[link + 1]);

  for (int i = n - 1; i >= 0; i--)
    if (borders[i].is_seeded)
      models[chiaro_sets_find (sets, i)] = i;
  for (int i = 0; i < n; i++)
    {
      const Border *model = &borders[models[chiaro_sets_find (sets, i)]];

      if (borders[i].sheet && ! borders[i].is_seeded)
        {
          *(ChiaroRegionPaint *) borders[i].sheet->paint =
              *(ChiaroRegionPaint *) model->sheet->paint;
          borders[i].is_seeded = model->is_seeded;
        }
    }
}

void
chiaro_surface_add_regions (ChiaroSurface       *surface,
                            const ChiaroNetwork *network,
                            const GArray        *seeds,
                            GCancellable        *cancellable)
{
  int                       n = (int) network->cycles->len, n_hues = 0;
  g_autofree Border        *borders = g_new0 (Border, n + 1);
  g_autofree ChiaroBox     *boxes = g_new0 (ChiaroBox, n + 1);
  g_autoptr (GArray)        found = chiaro_ints_new ();
  g_autoptr (ChiaroBoxTree) tree = NULL;
  Map map = { .borders = borders, .found = found, .cancellable = cancellable };

  for (int i = 0; i < n; i++)
    {
      ChiaroStacking stacking = network->stackings[i];

      borders[i] = trace_border (network, network->cycles->pdata[i]);
      borders[i].stacking = stacking;
      boxes[i] = borders[i].line->box;
      if (borders[i].area <= LEAST_AREA)
        continue;

      if (stacking.top != CHIARO_NONE || ! (borders[i].is_void || stacking.is_cut_out))
        borders[i].sheet = add_region (surface, boxes[i], n_hues);
      n_hues += ! borders[i].is_void;
    }
  tree = chiaro_box_tree_new (boxes, n);
  map.tree = tree;

  for (int i = 0; i < n; i++)
    {
      const Border *region = borders[i].area < -LEAST_AREA
                                 ? find_region_round (&map, &borders[i], CHIARO_NONE)
                                 : &borders[i];

      if (region && region->sheet)
        add_ring (region->sheet, borders[i].line);
    }

  for (guint i = 0; i < seeds->len; i++)
    {
      const ChiaroSeed *seed = &g_array_index (seeds, ChiaroSeed, i);
      Border           *region = find_region (&map, seed->point, LEAST_AREA, CHIARO_NONE);

      if (region && region->sheet)
        {
          *(ChiaroRegionPaint *) region->sheet->paint =
              (ChiaroRegionPaint) { seed->color, seed->color };
          region->is_seeded = TRUE;
        }
    }
  share_colors (network, borders);
  stack_colors (&map, n, network->places->len);

  for (int i = 0; i < n; i++)
    chiaro_polyline_unref (borders[i].line);
}
