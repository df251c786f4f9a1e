/* The polygons of CGAL, earcut and polyskel, where ../shared/data has them. */
#include "cairo-coverage.h"
#include "outlines.h"
#include "sfcgal.h"

typedef struct
{
  char       *file;
  gboolean    is_simple;
  double      scale; /* from the source to the file */
  ChiaroPoint offset;
} Case;

static void
case_free (gpointer data)
{
  g_free (((Case *) data)->file);
  g_free (data);
}

static ChiaroScene *
load_svg (const char *file)
{
  g_autofree char *text = NULL;
  char            *data;

  g_assert_true (g_file_get_contents (file, &text, NULL, NULL));
  data = strstr (text, " d=\"") + 4;
  data[strcspn (data, "\"")] = '\0';

  return scene_from_path (data);
}

static gboolean
ring_holds (const ChiaroRings *rings, int ring, ChiaroPoint p)
{
  gboolean inside = FALSE;

  for (int i = chiaro_rings_start (rings, ring), j = rings->ends[ring] - 1; i < rings->ends[ring];
       j = i++)
    {
      ChiaroPoint a = rings->points[i];
      ChiaroPoint b = rings->points[j];

      inside ^= (a.y > p.y) != (b.y > p.y) && p.x < a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y);
    }

  return inside;
}

static gboolean
is_within (const ChiaroRings *rings, int inner, int outer)
{
  return inner != outer && ring_holds (rings, outer, rings->points[rings->ends[inner] - 1]);
}

static void
copy_ring (ChiaroRings *to, const ChiaroRings *from, int ring, gboolean positive)
{
  int         start = chiaro_rings_start (from, ring);
  int         n = from->ends[ring] - start;
  ChiaroRings alone = { .points = from->points + start, .ends = &n, .n_points = n, .n_rings = 1 };
  gboolean    forward = (chiaro_rings_area (&alone) > 0) == positive;

  for (int i = 0; i < n; i++)
    chiaro_rings_add_point (to, alone.points[forward ? i : n - 1 - i]);
  chiaro_rings_close (to);
}

/* Sorts simple rings into polygons without the engine's help, so SFCGAL sees the file's numbers. */
static GPtrArray *
nest (const ChiaroRings *rings)
{
  GPtrArray      *polygons = chiaro_rings_array_new ();
  g_autofree int *depths = g_new0 (int, rings->n_rings);

  for (int i = 0; i < rings->n_rings; i++)
    for (int j = 0; j < rings->n_rings; j++)
      depths[i] += is_within (rings, i, j);

  for (int shell = 0; shell < rings->n_rings; shell++)
    if (depths[shell] % 2 == 0)
      {
        ChiaroRings *polygon = chiaro_rings_new ();

        copy_ring (polygon, rings, shell, TRUE);
        for (int hole = 0; hole < rings->n_rings; hole++)
          if (depths[hole] == depths[shell] + 1 && is_within (rings, hole, shell))
            copy_ring (polygon, rings, hole, FALSE);
        g_ptr_array_add (polygons, polygon);
      }

  return polygons;
}

/* In these, spikes meet exactly in the source, whose coordinates are whole numbers. Scaling has
 * rounded them apart, and SFCGAL lets one spike win by that last bit and run on. Chiaro keeps the
 * symmetry, so here SFCGAL is given the source's own coordinates, times a whole number. */
static gboolean
has_lost_its_symmetry (const char *file)
{
  return g_str_has_suffix (file, "/double_edge_2.svg") ||
         g_str_has_suffix (file, "/half_iron_cross.svg") ||
         g_str_has_suffix (file, "/misshapen.svg");
}

static Picture *
reference_from_source (const Case        *test,
                       const ChiaroRings *rings,
                       ChiaroRect         rect,
                       ChiaroMatrix      *to_source)
{
  double                  zoom = floor (test->scale);
  g_autoptr (ChiaroRings) source = NULL;
  g_autoptr (GPtrArray)   polygons = NULL;

  *to_source = (ChiaroMatrix) { zoom / test->scale,
                                0,
                                0,
                                zoom / test->scale,
                                512 - zoom * test->offset.x / test->scale,
                                512 - zoom * test->offset.y / test->scale };
  source = transform_rings (rings, to_source);
  for (int i = 0; i < source->n_points; i++)
    {
      ChiaroPoint whole = { round (source->points[i].x), round (source->points[i].y) };

      g_assert_cmpfloat (chiaro_point_distance (whole, source->points[i]), <, 1e-9);
      source->points[i] = whole;
    }
  polygons = nest (source);

  return reference_heights (polygons, rect);
}

static double
compare_with_source (const Case *test, const ChiaroScene *scene, const ChiaroRings *rings)
{
  ChiaroRect          rect = { 0, 0, 1600, 1600 };
  ChiaroMatrix        to_source;
  g_autoptr (Picture) reference = reference_from_source (test, rings, rect, &to_source);
  g_autoptr (Picture) heights = render_heights (scene, &rect, &to_source);

  FOR_PIXELS (x, y, rect)
    pixel (reference, x, y)[0] /= (float) to_source.xx;

  return picture_difference (heights, reference);
}

static double
compare_with_file (const Picture *heights, const ChiaroRings *rings)
{
  g_autoptr (GPtrArray) polygons = nest (rings);
  g_autoptr (Picture)   reference = reference_heights (polygons, heights->rect);

  g_assert_nonnull (reference);
  return picture_difference (heights, reference);
}

static void
test_polygon (gconstpointer data)
{
  const Case             *test = data;
  g_autoptr (ChiaroScene) scene = load_svg (test->file);
  g_autoptr (ChiaroRings) rings =
      chiaro_shape_flatten (first_shape (scene), (ChiaroFlatness) { 1, G_PI }, CHIARO_MAX_POINTS);
  g_autoptr (Picture) heights = render_heights (scene, &(ChiaroRect) { 0, 0, 1024, 1024 }, NULL);

  assert_covers_as_cairo (heights, scene);
  assert_continuous (heights, HEIGHT_TOLERANCE);

  if (test->is_simple && ! IS_SANITIZED)
    {
      double error = has_lost_its_symmetry (test->file) ? compare_with_source (test, scene, rings)
                                                        : compare_with_file (heights, rings);

      g_test_message ("%.5f px from SFCGAL", error);
      g_assert_cmpfloat (error, <=, HEIGHT_TOLERANCE);
    }

  first_object (scene)->settings.contour.miter_limit = 4;
  chiaro_surface_unref (solve (scene));
}

static void
test_absent (void)
{
  g_test_skip ("../shared/data is absent");
}

static void
add_set (const char *set)
{
  g_autofree char *index = g_build_filename (CHIARO_SHARED_DATA, set, "index.csv", NULL);
  g_autofree char *text = NULL;
  g_auto (GStrv)   lines = NULL;

  if (! g_file_get_contents (index, &text, NULL, NULL))
    {
      g_autofree char *name = g_strconcat ("/", set, NULL);

      g_test_add_func (name, test_absent);
      return;
    }

  lines = g_strsplit (g_strstrip (text), "\n", -1);
  for (char **line = lines + 1; *line; line++)
    {
      g_auto (GStrv)   columns = g_strsplit (*line, ",", -1);
      g_autofree char *name = g_strconcat ("/", set, "/", columns[0], NULL);
      Case             test = { g_build_filename (CHIARO_SHARED_DATA, set, columns[0], NULL),
                                g_str_equal (columns[4], "simple"),
                                g_ascii_strtod (columns[6], NULL),
                                { g_ascii_strtod (columns[7], NULL), g_ascii_strtod (columns[8], NULL) } };

      g_test_add_data_func_full (name, g_memdup2 (&test, sizeof test), test_polygon, case_free);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  add_set ("polygons-cgal");
  add_set ("polygons-earcut");
  add_set ("polygons-polyskel");

  return g_test_run ();
}
