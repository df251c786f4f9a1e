/* SFCGAL gives the skeleton's arcs with their heights. Between two successive crossings of a row
 * with arcs or the outline, the row stays on one flat face, so the height is linear there. */
#include "sfcgal.h"

typedef struct
{
  double   x, height;
  gboolean is_outline;
} Crossing;

typedef struct
{
  ChiaroPoint point;
  double      height;
} Node;

static int
log_message (const char *format, ...)
{
  g_test_message ("SFCGAL complained");
  return 0;
}

sfcgal_geometry_t *
reference_polygon (const ChiaroRings *polygon)
{
  sfcgal_geometry_t *result = NULL;

  sfcgal_set_error_handlers (log_message, log_message);
  for (int ring = 0; ring < polygon->n_rings; ring++)
    {
      int                start = chiaro_rings_start (polygon, ring);
      int                n = polygon->ends[ring] - start;
      sfcgal_geometry_t *line = sfcgal_linestring_create ();

      for (int i = 0; i <= n; i++)
        sfcgal_linestring_add_point (
            line, sfcgal_point_create_from_xy (polygon->points[start + i % n].x,
                                               polygon->points[start + i % n].y));

      if (ring == 0)
        result = sfcgal_polygon_create_from_exterior_ring (line);
      else
        sfcgal_polygon_add_interior_ring (result, line);
    }

  return result;
}

static void
add_crossings (GPtrArray *rows, ChiaroRect rect, Node a, Node b, gboolean is_outline)
{
  int first = MAX (rect.y, (int) ceil (MIN (a.point.y, b.point.y) - 0.5));
  int end = MIN (rect.y + rect.height, (int) ceil (MAX (a.point.y, b.point.y) - 0.5));

  for (int y = first; y < end; y++)
    {
      double   t = (y + 0.5 - a.point.y) / (b.point.y - a.point.y);
      Crossing crossing = { chiaro_point_mix (a.point, b.point, t).x,
                            a.height + (b.height - a.height) * t, is_outline };

      g_array_append_val (rows->pdata[y - rect.y], crossing);
    }
}

static Node
arc_end (const sfcgal_geometry_t *arc, int end)
{
  const sfcgal_geometry_t *point = sfcgal_linestring_point_n (arc, end);

  return (Node) { { sfcgal_point_x (point), sfcgal_point_y (point) }, sfcgal_point_m (point) };
}

/* Later releases of SFCGAL deprecate this call, and 2.0 has no other. */
static gsize
count_parts (const sfcgal_geometry_t *collection)
{
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  return sfcgal_geometry_collection_num_geometries (collection);
  G_GNUC_END_IGNORE_DEPRECATIONS
}

static gboolean
add_polygon (GPtrArray *rows, ChiaroRect rect, const ChiaroRings *polygon)
{
  sfcgal_geometry_t *input = reference_polygon (polygon);
  sfcgal_geometry_t *arcs = sfcgal_geometry_straight_skeleton_distance_in_m (input);
  gsize              n_arcs = arcs ? count_parts (arcs) : 0;
  g_autofree int    *next = chiaro_rings_successors (polygon);

  for (gsize i = 0; i < n_arcs; i++)
    {
      const sfcgal_geometry_t *arc = sfcgal_geometry_collection_geometry_n (arcs, i);

      add_crossings (rows, rect, arc_end (arc, 0), arc_end (arc, 1), FALSE);
    }
  for (int i = 0; i < polygon->n_points; i++)
    add_crossings (rows, rect, (Node) { polygon->points[i], 0 },
                   (Node) { polygon->points[next[i]], 0 }, TRUE);

  sfcgal_geometry_delete (input);
  if (arcs)
    sfcgal_geometry_delete (arcs);

  return n_arcs > 0;
}

static int
compare_crossings (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (((const Crossing *) a)->x, ((const Crossing *) b)->x);
}

static void
fill_row (Picture *picture, int y, GArray *crossings)
{
  gboolean inside = FALSE;

  g_array_sort (crossings, compare_crossings);
  for (guint i = 1; i < crossings->len; i++)
    {
      Crossing a = g_array_index (crossings, Crossing, i - 1);
      Crossing b = g_array_index (crossings, Crossing, i);
      int      end = MIN (picture->rect.x + picture->rect.width, (int) ceil (b.x - 0.5));

      inside ^= a.is_outline;
      for (int x = MAX (picture->rect.x, (int) ceil (a.x - 0.5)); inside && x < end; x++)
        {
          pixel (picture, x, y)[0] =
              (float) (a.height + (b.height - a.height) * (x + 0.5 - a.x) / (b.x - a.x));
          pixel (picture, x, y)[3] = 1;
        }
    }
}

Picture *
reference_heights (const GPtrArray *polygons, ChiaroRect rect)
{
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  Picture              *picture;

  for (int y = 0; y < rect.height; y++)
    g_ptr_array_add (rows, g_array_new (FALSE, FALSE, sizeof (Crossing)));
  for (guint i = 0; i < polygons->len; i++)
    if (! add_polygon (rows, rect, polygons->pdata[i]))
      return NULL;

  picture = g_new (Picture, 1);
  *picture = (Picture) { rect, g_new0 (float, 4 * (gsize) rect.width * rect.height) };
  for (int y = 0; y < rect.height; y++)
    fill_row (picture, rect.y + y, rows->pdata[y]);

  return picture;
}
