#include "meshes.h"

void
mesh_add (ChiaroScene *scene, const char *path, const char *colors)
{
  ChiaroShape   *shape = add_shape (scene, path, CHIARO_FILL_EVEN_ODD);
  g_auto (GStrv) names = g_strsplit (colors ? colors : "", ";", -1);
  guint          n_names = g_strv_length (names);

  /* One color does for all. */
  g_assert_true (n_names <= 1 || n_names == chiaro_shape_count_anchors (shape));
  for (gsize i = 0; i < chiaro_shape_count_anchors (shape) && n_names > 0; i++)
    {
      ChiaroColor color;

      g_assert_true (chiaro_color_parse (names[i % n_names], &color));
      chiaro_shape_set_color (shape, i, &color);
    }
}

static ChiaroScene *
empty_scene (void)
{
  ChiaroScene *scene = chiaro_scene_new (1024, 1024);

  first_object (scene)->settings.mode = CHIARO_MODE_DIFFUSION_MESH;
  first_object (scene)->settings.dither = FALSE;

  return scene;
}

ChiaroScene *
mesh_scene (const char *path, const char *colors, ...)
{
  ChiaroScene *scene = empty_scene ();
  va_list      more;

  va_start (more, colors);
  while (path)
    {
      mesh_add (scene, path, colors);
      path = va_arg (more, const char *);
      colors = va_arg (more, const char *);
    }
  va_end (more);

  return scene;
}

typedef struct
{
  ChiaroPoint point;
  ChiaroPoint handles[2]; /* across, and down */
  ChiaroColor color;
} Stitch;

static Stitch
make_stitch (Quilt quilt, GRand *rand, int column, int row, int n)
{
  double reach = quilt.jitter * quilt.side, handle = quilt.curved ? quilt.side / 3 : 0;
  double random[7];

  for (int i = 0; i < 7; i++)
    random[i] = g_rand_double_range (rand, -1, 1);

  return (Stitch) {
    { column * quilt.side + (column % n ? reach * random[0] : 0),
      row * quilt.side + (row % n ? reach * random[1] : 0) },
    { { handle, row % n ? 2 * handle * quilt.jitter * random[2] : 0 },
      { column % n ? 2 * handle * quilt.jitter * random[3] : 0, handle } },
    { 0.5 + quilt.contrast * random[4] / 2, 0.5 + quilt.contrast * random[5] / 2,
      0.5 + quilt.contrast * random[6] / 2, 1 },
  };
}

ChiaroScene *
quilt_scene (Quilt quilt)
{
  static const int   signs[] = { 1, 1, -1, -1 };
  ChiaroScene       *scene = empty_scene ();
  g_autoptr (GRand)  rand = g_rand_new_with_seed (quilt.seed);
  int                n = (int) ceil (sqrt (quilt.n_shapes));
  g_autofree Stitch *stitches = g_new0 (Stitch, (gsize) (n + 1) * (n + 1));

  for (int i = 0; i < (n + 1) * (n + 1); i++)
    stitches[i] = make_stitch (quilt, rand, i % (n + 1), i / (n + 1), n);

  for (int i = 0; i < quilt.n_shapes; i++)
    {
      const Stitch *first = stitches + i + i / n;
      const Stitch *corners[] = { first, first + 1, first + n + 2, first + n + 1 };
      ChiaroShape  *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
      ChiaroAnchor  anchors[4];

      for (int k = 0; k < 4; k++)
        anchors[k] = (ChiaroAnchor) {
          chiaro_point_step (corners[k]->point, corners[k]->handles[(k + 1) % 2],
                             -signs[(k + 3) % 4]),
          corners[k]->point,
          chiaro_point_step (corners[k]->point, corners[k]->handles[k % 2], signs[k]),
        };
      g_assert_true (chiaro_shape_add_stroke (shape, anchors, 4, TRUE, NULL));
      for (int k = 0; k < 4; k++)
        chiaro_shape_set_color (shape, k, &corners[k]->color);
      chiaro_scene_add_shape (scene, shape);
    }

  return scene;
}

ChiaroPlate *
plate_from_scene (const ChiaroScene *scene)
{
  g_autoptr (GError)    error = NULL;
  g_autoptr (GPtrArray) plans =
      chiaro_object_plan_meshes (first_object (scene), 1, &(guint) { 0 }, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (plans->len, ==, 1);

  return chiaro_plate_new (g_ptr_array_steal_index (plans, 0));
}

void
plate_solve_all (ChiaroPlate *plate, const double *sizes)
{
  for (guint i = 0; i < plate->plan->cells->len; i++)
    plate->progress[i].tolerance = 0;
  chiaro_plate_solve_at (plate, sizes);
}

void
plate_solve_evenly (ChiaroPlate *plate, double size)
{
  g_autofree double *sizes = g_new (double, plate->plan->triangles->n_points);

  for (int i = 0; i < plate->plan->triangles->n_points; i++)
    sizes[i] = size;
  plate_solve_all (plate, sizes);
}

double
value_at (const Picture *picture, double x, double y, int channel)
{
  ChiaroRect rect = picture->rect;
  int        column = CLAMP ((int) floor (x - 0.5), rect.x, rect.x + rect.width - 2);
  int        row = CLAMP ((int) floor (y - 0.5), rect.y, rect.y + rect.height - 2);
  double     across = x - 0.5 - column, down = y - 0.5 - row, sum = 0;

  for (int i = 0; i < 4; i++)
    sum += pixel (picture, column + i % 2, row + i / 2)[channel] * (i % 2 ? across : 1 - across) *
           (i / 2 ? down : 1 - down);

  return sum;
}

void
assert_color (const Picture *picture, double x, double y, const char *color, double steps)
{
  ChiaroColor wanted;

  g_assert_true (chiaro_color_parse (color, &wanted));
  for (int c = wanted.a > 0 ? 0 : 3; c < 4; c++)
    if (! (fabs (value_at (picture, x, y, c) -
                 ((double[]) { wanted.r, wanted.g, wanted.b, wanted.a })[c]) <= steps * STEP))
      g_error ("At %g, %g channel %d is %g, which is not %s", x, y, c,
               value_at (picture, x, y, c) / STEP, color);
}

double
color_difference (const Picture *a, const Picture *b)
{
  double worst = 0;

  FOR_PIXELS (x, y, a->rect)
    for (int c = 0; c < 4; c++)
      worst = fmax (worst, fabs ((double) pixel (a, x, y)[c] * (c < 3 ? pixel (a, x, y)[3] : 1) -
                                 (double) pixel (b, x, y)[c] * (c < 3 ? pixel (b, x, y)[3] : 1)));

  return worst;
}

const char *
circle (double x, double y, double radius)
{
  static char texts[8][400];
  static int  next;
  char       *text = texts[next++ % 8];
  double      r = radius, k = 0.5519 * radius;

  g_snprintf (text, sizeof texts[0],
              "M%g %g C%g %g %g %g %g %g S%g %g %g %g S%g %g %g %g S%g %g %g %g Z", x + r, y, x + r,
              y + k, x + k, y + r, x, y + r, x - r, y + k, x - r, y, x - k, y - r, x, y - r, x + r,
              y - k, x + r, y);

  return text;
}
