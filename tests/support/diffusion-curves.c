#include "diffusion-curves.h"

#include "base/lanes.h"
#include "base/parallel.h"

/* In px: the most between two samples of a curve's control polygon. */
#define SPACING 0.5

#define N_SWEEPS 2
#define BAND     32

char *
curves_read (const char *path)
{
  char *text = NULL;

  g_file_get_contents (path, &text, NULL, NULL);
  return text;
}

char *
curves_sharpen (const char *xml)
{
  g_autoptr (GRegex) blur = g_regex_new ("best_scale value=\"[^\"]*\"", 0, 0, NULL);

  return g_regex_replace_literal (blur, xml, -1, 0, "best_scale value=\"0\"", 0, NULL);
}

typedef struct
{
  double scale, x, y;
} Placing;

static gboolean
move_number (const GMatchInfo *match, GString *result, gpointer data)
{
  const Placing   *placing = data;
  g_autofree char *name = g_match_info_fetch (match, 1), *number = g_match_info_fetch (match, 2);

  g_string_append_printf (result, " %s=\"%.4f\"", name,
                          g_ascii_strtod (number, NULL) * placing->scale +
                              (*name == 'x'   ? placing->x
                               : *name == 'y' ? placing->y
                                              : 0));
  return FALSE;
}

char *
curves_tile (const char *xml, int n, int side)
{
  g_autoptr (GRegex) number = g_regex_new (" (x|y|value)=\"([^\"]*)\"", 0, 0, NULL);
  const char        *first = strstr (xml, "<curve "), *end = strstr (xml, "</curve_set>");
  double             width = g_ascii_strtod (strchr (strstr (xml, "image_width"), '"') + 1, NULL);
  double             step = (double) side / n;
  GString           *text = g_string_new (NULL);

  g_string_printf (text, "<curve_set image_width=\"%d\" image_height=\"%d\">\n", side, side);
  for (int row = 0; row < n; row++)
    for (int column = 0; column < n; column++)
      {
        g_autofree char *moved =
            g_regex_replace_eval (number, first, end - first, 0, 0, move_number,
                                  &(Placing) { step / width, row * step, column * step }, NULL);

        g_string_append (text, moved);
      }

  return g_string_free (g_string_append (text, "</curve_set>\n"), FALSE);
}

char *
curves_make_random (int n_curves, int side, guint32 seed)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  GString          *text = g_string_new (NULL);
  double            step = side / sqrt (n_curves) / 4.5;

  g_string_printf (text, "<curve_set image_width=\"%d\" image_height=\"%d\">\n", side, side);
  for (int i = 0; i < n_curves; i++)
    {
      double x = g_rand_double_range (random, 0, side), y = g_rand_double_range (random, 0, side);
      double angle = g_rand_double_range (random, 0, 2 * G_PI);

      g_string_append (text, "<curve><control_points_set>\n");
      for (int k = 0; k < 7; k++)
        {
          g_string_append_printf (text, "<control_point x=\"%.3f\" y=\"%.3f\"/>\n", x, y);
          angle += k == 3 ? 0 : g_rand_double_range (random, -0.8, 0.8);
          x += step * cos (angle);
          y += step * sin (angle);
        }
      g_string_append (text, "</control_points_set>\n");
      for (int list = 0; list < 2; list++)
        {
          const char *name = list ? "right" : "left";

          g_string_append_printf (text, "<%s_colors_set>\n", name);
          for (int k = 0; k < 3; k++)
            {
              g_string_append_printf (text, "<%s_color", name);
              for (const char *channel = "RGB"; *channel; channel++)
                g_string_append_printf (text, " %c=\"%d\"", *channel,
                                        g_rand_int_range (random, 0, 256));
              g_string_append_printf (text, " globalID=\"%d\"/>\n",
                                      k == 1 ? g_rand_int_range (random, 4, 17) : 10 * k);
            }
          g_string_append_printf (text, "</%s_colors_set>\n", name);
        }
      g_string_append (text, "</curve>\n");
    }

  return g_string_free (g_string_append (text, "</curve_set>\n"), FALSE);
}

ChiaroScene *
curves_load (const char *xml, gssize length, GError **error)
{
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GFile)         file = g_file_new_tmp ("curves-XXXXXX.xml", &stream, NULL);
  ChiaroScene              *scene;

  g_assert_true (g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (stream)),
                                            xml, length < 0 ? strlen (xml) : (gsize) length, NULL,
                                            NULL, NULL));
  scene = chiaro_scene_load (file, error);
  g_file_delete (file, NULL, NULL);

  return scene;
}

/* The pixels */

/* On the finest level `values` are colors, and on the others changes to those. */
typedef struct Grid
{
  int          width, height;
  ChiaroLanes *values, *sources;
  guint8      *is_held;
  struct Grid *coarser;
} Grid;

typedef struct
{
  double      place;
  ChiaroLanes color;
} Stop;

typedef struct
{
  Grid    *grid;
  float   *nearness; /* of the crossing that each held pixel has its color from */
  gboolean is_swapped;
  GArray  *points, *stops[2];
} Tracer;

static Grid *
grid_new (int width, int height, gboolean has_sources)
{
  gsize n = (gsize) width * height;
  Grid *grid = g_new (Grid, 1);

  *grid = (Grid) { width,
                   height,
                   g_new0 (ChiaroLanes, n),
                   has_sources ? g_new0 (ChiaroLanes, n) : NULL,
                   g_new0 (guint8, n),
                   MIN (width, height) > 2 ? grid_new ((width + 1) / 2, (height + 1) / 2, TRUE)
                                           : NULL };
  return grid;
}

static void
grid_free (Grid *grid)
{
  if (grid->coarser)
    grid_free (grid->coarser);
  g_free (grid->values);
  g_free (grid->sources);
  g_free (grid->is_held);
  g_free (grid);
}

static ChiaroLanes
color_at (const GArray *list, double place)
{
  const Stop *stops = (const Stop *) list->data;
  guint       i = 0;

  while (i < list->len && stops[i].place <= place)
    i++;
  if (i == 0 || i == list->len)
    return stops[MAX (i, 1) - 1].color;

  return stops[i - 1].color +
         (stops[i].color - stops[i - 1].color) *
             (float) ((place - stops[i - 1].place) / (stops[i].place - stops[i - 1].place));
}

/* Holds the two pixels of each row, or with `is_upright` of each column, that a step passes
 * between.
 */
static void
hold_beside (Tracer *self, ChiaroPoint from, ChiaroPoint to, double place, gboolean is_upright)
{
  ChiaroPoint a = is_upright ? (ChiaroPoint) { from.y, from.x } : from;
  ChiaroPoint b = is_upright ? (ChiaroPoint) { to.y, to.x } : to;

  for (int line = (int) ceil (MIN (a.y, b.y) - 0.5); line + 0.5 < MAX (a.y, b.y); line++)
    for (int k = 0; k < 2; k++)
      {
        double   across = a.x + (b.x - a.x) * (line + 0.5 - a.y) / (b.y - a.y);
        int      along = (int) floor (across - 0.5) + k;
        int      x = is_upright ? line : along, y = is_upright ? along : line;
        gsize    i = (gsize) y * self->grid->width + x;
        float    nearness = (float) (2 - fabs (along + 0.5 - across));
        gboolean is_right = ((b.y > a.y) == (k == 0)) != is_upright;

        if (x < 0 || y < 0 || x >= self->grid->width || y >= self->grid->height ||
            nearness <= self->nearness[i])
          continue;

        self->nearness[i] = nearness;
        self->grid->is_held[i] = TRUE;
        self->grid->values[i] = color_at (self->stops[is_right == self->is_swapped], place);
      }
}

static int
compare_stops (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (((const Stop *) a)->place, ((const Stop *) b)->place);
}

static void
end_element (GMarkupParseContext *context, const char *name, gpointer data, GError **error)
{
  Tracer *self = data;

  if (! g_str_equal (name, "curve"))
    return;

  g_array_sort (self->stops[0], compare_stops);
  g_array_sort (self->stops[1], compare_stops);
  for (guint first = 0; first + 3 < self->points->len; first += 3)
    {
      const ChiaroPoint *p = &g_array_index (self->points, ChiaroPoint, first);
      ChiaroPoint        last = p[0];
      int n = 1 + (int) ((chiaro_point_distance (p[0], p[1]) + chiaro_point_distance (p[1], p[2]) +
                          chiaro_point_distance (p[2], p[3])) /
                         SPACING);

      for (int i = 1; i <= n; i++)
        {
          double      t = (double) i / n, s = 1 - t;
          double      weights[] = { s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t };
          ChiaroPoint next = { 0, 0 };

          for (int k = 0; k < 4; k++)
            next = chiaro_point_step (next, p[k], weights[k]);
          for (int is_upright = 0; is_upright < 2; is_upright++)
            hold_beside (self, last, next, 10 * (first / 3.0 + (i - 0.5) / n), is_upright);
          last = next;
        }
    }
  g_array_set_size (self->points, 0);
  g_array_set_size (self->stops[0], 0);
  g_array_set_size (self->stops[1], 0);
}

static float
get_number (const char **names, const char **values, const char *name)
{
  while (*names && ! g_str_equal (*names, name))
    names++, values++;

  return *names ? (float) g_ascii_strtod (*values, NULL) : 0;
}

static void
start_element (GMarkupParseContext *context,
               const char          *name,
               const char         **names,
               const char         **values,
               gpointer             data,
               GError             **error)
{
  Tracer *self = data;

#define NUMBER(key, swapped_key) \
  get_number (names, values, self->is_swapped ? (swapped_key) : (key))
  if (! self->grid)
    {
      self->is_swapped = g_str_equal (name, "curve_set");
      self->grid = grid_new ((int) get_number (names, values, "image_width"),
                             (int) get_number (names, values, "image_height"), FALSE);
      self->nearness = g_new0 (float, (gsize) self->grid->width * self->grid->height);
    }
  if (g_str_equal (name, "control_point"))
    g_array_append_vals (self->points, &(ChiaroPoint) { NUMBER ("x", "y"), NUMBER ("y", "x") }, 1);
  if (g_str_has_suffix (name, "_color"))
    g_array_append_vals (
        self->stops[*name == 'r'],
        &(Stop) { get_number (names, values, "globalID"),
                  (ChiaroLanes) { NUMBER ("R", "B"), get_number (names, values, "G"),
                                  NUMBER ("B", "R"), 255 } /
                      255 },
        1);
}

/* How far a pixel is from the mean of its neighbors, times four. The canvas's edges mirror. */
static inline ChiaroLanes
find_residual (const Grid *grid, int x, int y)
{
  gsize              i = (gsize) y * grid->width + x;
  const ChiaroLanes *at = grid->values + i;
  ChiaroLanes sum = at[x > 0 ? -1 : 0] + at[x + 1 < grid->width] + at[y > 0 ? -grid->width : 0] +
                    at[y + 1 < grid->height ? grid->width : 0] - 4 * *at;

  return grid->sources ? sum + grid->sources[i] : sum;
}

typedef struct
{
  Grid *grid;
  int   parity;
  float change[64];
} Pass;

static void
relax_band (int band, int worker, gpointer data)
{
  const Pass *pass = data;
  const Grid  grid = *pass->grid;

  for (int y = band * BAND; y < MIN ((band + 1) * BAND, grid.height); y++)
    for (int x = (y + pass->parity) % 2; x < grid.width; x += 2)
      if (! grid.is_held[(gsize) y * grid.width + x])
        grid.values[(gsize) y * grid.width + x] += 0.25f * find_residual (&grid, x, y);
}

static void
restrict_band (int band, int worker, gpointer data)
{
  const Grid grid = *((Pass *) data)->grid, coarser = *grid.coarser;

  for (int y = band * BAND; y < MIN ((band + 1) * BAND, grid.height); y++)
    for (int x = 0; x < grid.width; x++)
      {
        gsize i = (gsize) (y / 2) * coarser.width + x / 2;

        if (x % 2 == 0 && y % 2 == 0)
          coarser.sources[i] = coarser.values[i] = chiaro_lanes (0);
        if (! coarser.is_held[i])
          coarser.sources[i] += find_residual (&grid, x, y);
      }
}

static void
correct_band (int band, int worker, gpointer data)
{
  Pass       *pass = data;
  const Grid  grid = *pass->grid, coarser = *grid.coarser;
  ChiaroLanes most = { 0 };

  for (int y = band * BAND; y < MIN ((band + 1) * BAND, grid.height); y++)
    {
      const ChiaroLanes *near = coarser.values + (gsize) (y / 2) * coarser.width;
      const ChiaroLanes *far =
          coarser.values +
          (gsize) CLAMP (y / 2 + y % 2 * 2 - 1, 0, coarser.height - 1) * coarser.width;

      for (int x = 0; x < grid.width; x++)
        if (! grid.is_held[(gsize) y * grid.width + x])
          {
            int         other = CLAMP (x / 2 + x % 2 * 2 - 1, 0, coarser.width - 1);
            ChiaroLanes change =
                (9 * near[x / 2] + 3 * (near[other] + far[x / 2]) + far[other]) / 16;

            grid.values[(gsize) y * grid.width + x] += change;
            most = chiaro_lanes_max (most, chiaro_lanes_abs (change));
          }
    }
  pass->change[worker] = MAX (pass->change[worker], chiaro_lanes_greatest (most));
}

/* Returns the greatest change that `work` has noted. */
static float
run_pass (Grid *grid, ChiaroWorkFunc work, int parity)
{
  Pass  pass = { grid, parity, { 0 } };
  float change = 0;

  chiaro_parallel_for ((grid->height + BAND - 1) / BAND,
                       grid->height > 8 * BAND ? MIN ((int) g_get_num_processors (), 64) : 1, work,
                       &pass, NULL, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (pass.change); i++)
    change = MAX (change, pass.change[i]);

  return change;
}

static float
cycle (Grid *grid)
{
  float change = 0;

  for (int i = 0; i < 2 * N_SWEEPS; i++)
    run_pass (grid, relax_band, i);
  if (grid->coarser)
    {
      run_pass (grid, restrict_band, 0);
      cycle (grid->coarser);
      change = run_pass (grid, correct_band, 0);
    }
  for (int i = 0; i < 2 * N_SWEEPS; i++)
    run_pass (grid, relax_band, i);

  return change;
}

/* A coarse pixel is held if any of its four is, at their mean. */
static void
start_from_coarser (Grid *grid)
{
  Grid *coarser = grid->coarser;

  if (! coarser)
    return;

  for (int y = 0; y < grid->height; y++)
    for (int x = 0; x < grid->width; x++)
      if (grid->is_held[(gsize) y * grid->width + x])
        {
          gsize i = (gsize) (y / 2) * coarser->width + x / 2;

          coarser->is_held[i]++;
          coarser->values[i] += (grid->values[(gsize) y * grid->width + x] - coarser->values[i]) /
                                (float) coarser->is_held[i];
        }
  start_from_coarser (coarser);
  cycle (coarser);
  cycle (coarser);
  run_pass (grid, correct_band, 0);
}

Picture *
curves_solve_on_pixels (const char *xml, float tolerance, guint8 **held)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  g_autoptr (GArray) left = g_array_new (FALSE, FALSE, sizeof (Stop)), right = g_array_copy (left);
  Tracer             self = { .points = points, .stops = { left, right } };
  g_autoptr (GMarkupParseContext) parser = g_markup_parse_context_new (
      &(GMarkupParser) { .start_element = start_element, .end_element = end_element }, 0, &self,
      NULL);
  Picture *picture;

  g_assert_true (g_markup_parse_context_parse (parser, xml, -1, NULL));
  g_free (self.nearness);
  if (! self.grid)
    g_error ("The drawing is empty.");

  start_from_coarser (self.grid);
  for (int i = 0; cycle (self.grid) >= tolerance; i++)
    g_assert_cmpint (i, <, 1000);

  picture = g_new (Picture, 1);
  *picture = (Picture) { { 0, 0, self.grid->width, self.grid->height },
                         (float *) g_steal_pointer (&self.grid->values) };
  if (held)
    *held = g_steal_pointer (&self.grid->is_held);
  grid_free (self.grid);

  return picture;
}
