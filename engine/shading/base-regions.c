/* A cycle with a positive area is the outer border of a region. Any other is a hole in the smallest
 * such region round it, if there is one. */
#include "base/lanes.h"
#include "color/fish.h"
#include "shading/bases.h"

/* Regions that are given no color get this L* and chroma, and hues a golden angle apart. Chosen:
 * the default height fits above and below, and all hues are within sRGB. */
#define LIGHTNESS  70
#define CHROMA     37
#define FIRST_HUE  55
#define GOLDEN_HUE 137.508

/* In px²: below this, a cycle only goes out and back. */
#define LEAST_AREA 1e-3

typedef struct
{
  ChiaroPolyline *line;
  double          area;
  gboolean        is_void;
  ChiaroSheet    *sheet;
} Border;

typedef struct
{
  Border        *borders;
  ChiaroBoxTree *tree;
  GArray        *found;
} Map;

static gpointer
prepare (gconstpointer color, const ChiaroShading *shading)
{
  ChiaroLanes *pixel = g_new (ChiaroLanes, 1);

  chiaro_fish_process (chiaro_fish (babl_format ("R'G'B'A double"), shading->format), color, pixel,
                       1);
  return pixel;
}

static void
shade (gconstpointer pixel, const ChiaroSpan *span, float *rgba)
{
  for (int i = 0; i < span->n_pixels; i++)
    ((ChiaroLanes *) rgba)[i] = *(const ChiaroLanes *) pixel;
}

static const ChiaroShader shader = { prepare, shade, NULL, g_free, g_free };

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

/* The sheet of the smallest region round `p` that is larger than `least`; or NULL. */
static ChiaroSheet *
find_region (const Map *map, ChiaroPoint p, double least)
{
  const Border *best = NULL;

  chiaro_box_tree_query (map->tree, chiaro_box_around (p, p, 0), map->found);
  for (guint i = 0; i < map->found->len; i++)
    {
      const Border *border = &map->borders[CHIARO_INT (map->found, i)];

      if (border->area > least && (! best || border->area < best->area) &&
          chiaro_polyline_winding (border->line, p) != 0)
        best = border;
    }

  return best ? best->sheet : NULL;
}

static ChiaroSheet *
add_region (ChiaroSurface *surface, ChiaroBox box)
{
  float        lch[] = { LIGHTNESS, CHROMA,
                         (float) fmod (FIRST_HUE + GOLDEN_HUE * surface->sheets->len, 360), 1 };
  ChiaroColor *color = g_new (ChiaroColor, 1);
  ChiaroSheet *sheet;

  chiaro_fish_process (
      chiaro_fish (babl_format ("CIE LCH(ab) alpha float"), babl_format ("R'G'B'A double")), lch,
      color, 1);
  sheet = chiaro_surface_add_sheet (surface, 2, &shader, color);
  sheet->adjoins = surface->sheets->len > 1;
  chiaro_sheet_cover_box (sheet, box);

  return sheet;
}

static void
add_ring (ChiaroSheet *sheet, const ChiaroPolyline *line)
{
  for (int i = 0; i < line->n_points; i++)
    chiaro_rings_add_point (sheet->outline, line->points[i]);
  chiaro_rings_close (sheet->outline);
}

void
chiaro_surface_add_regions (ChiaroSurface       *surface,
                            const ChiaroNetwork *network,
                            const GArray        *seeds)
{
  int                       n = (int) network->cycles->len;
  g_autofree Border        *borders = g_new0 (Border, n + 1);
  g_autofree ChiaroBox     *boxes = g_new0 (ChiaroBox, n + 1);
  g_autoptr (GArray)        found = chiaro_ints_new ();
  g_autoptr (ChiaroBoxTree) tree = NULL;

  for (int i = 0; i < n; i++)
    {
      borders[i] = trace_border (network, network->cycles->pdata[i]);
      boxes[i] = borders[i].line->box;
      if (borders[i].area > LEAST_AREA && ! borders[i].is_void)
        borders[i].sheet = add_region (surface, boxes[i]);
    }
  tree = chiaro_box_tree_new (boxes, n);

  for (int i = 0; i < n; i++)
    {
      ChiaroSheet *sheet =
          borders[i].area < -LEAST_AREA
              ? find_region (&(Map) { borders, tree, found }, borders[i].line->points[0],
                             -borders[i].area * (1 + 1e-6) + LEAST_AREA)
              : borders[i].sheet;

      if (sheet)
        add_ring (sheet, borders[i].line);
    }

  for (guint i = 0; i < seeds->len; i++)
    {
      const ChiaroSeed *seed = &g_array_index (seeds, ChiaroSeed, i);
      ChiaroSheet *sheet = find_region (&(Map) { borders, tree, found }, seed->point, LEAST_AREA);

      if (sheet)
        *(ChiaroColor *) sheet->paint = seed->color;
    }

  for (int i = 0; i < n; i++)
    chiaro_polyline_unref (borders[i].line);
}
