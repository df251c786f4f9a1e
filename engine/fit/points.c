/* Strokes follow a rounded dome of color only roughly. Points make one exactly, but no model of the
 * solver has them. With so few, the solver itself can be asked what each number does, by drawing
 * the mesh once more for each. Levenberg and Marquardt's method then changes them all together. */
#include "fit/points.h"

#include "base/parallel.h"
#include "fit/strokes.h"
#include "modes/mesh/canvas.h"
#include "scene/cursor.h"

/* In pixels. Chosen: such a picture has no detail. */
#define GRID 2500

/* Steps of the method after each new point; and more while each leaves less than this share of the
 * error. Measured. */
#define BRISK   0.7
#define N_STEPS 3

/* The changes that are tried: of a channel, and in the grid's px of a place. Chosen: they change
 * the picture far more than the solver's own error does. */
#define COLOR_TRIAL 0.06
#define PLACE_TRIAL 0.7

/* Of the error, before its peak is sought. Chosen: one odd pixel draws no point. */
#define N_SMOOTHINGS 6

/* Chosen: the first damping, and so many tries with eight times as much. */
#define DAMPING 0.003
#define N_TRIES 4

/* The root mean square by which a blur of one px changes a smooth picture, on that grid. Measured:
 * backgrounds have up to a quarter of this, and photographs three times as much. */
#define SMOOTH (3.0f / 255)

struct ChiaroPointFit
{
  ChiaroObject *mesh;
  ChiaroGrid    grid;
  ChiaroPlane   target, drawn;
  double        error;
  int           n_own, n_points, most_points; /* the points' anchors follow the mesh's own */
};

/* The unknowns are three channels for each anchor, and then x and y for each point. */
typedef struct
{
  const ChiaroPointFit *fit;
  int                   n_anchors, n_unknowns;
  ChiaroPlane          *columns; /* how the picture changes with each */
  GCancellable         *cancellable;
} Step;

gboolean
chiaro_plane_is_smooth (const ChiaroPlane *picture)
{
  g_auto (ChiaroPlane) small = { 0 }, blurred = { 0 };
  double               sum = 0;

  if (picture->width * picture->height > 2 * GRID)
    {
      small = chiaro_plane_halve (picture);
      return chiaro_plane_is_smooth (&small);
    }

  blurred = chiaro_plane_copy (picture);
  chiaro_plane_smooth (&blurred);
  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      sum += chiaro_lanes_square (chiaro_plane_row (picture, y)[x] -
                                  chiaro_plane_row (&blurred, y)[x]);

  return sum < 3.0 * SMOOTH * SMOOTH * picture->width * picture->height;
}

ChiaroPointFit *
chiaro_point_fit_new (const ChiaroObject *bare, ChiaroPlacedImage picture, int n_nodes)
{
  ChiaroPointFit *self = g_new (ChiaroPointFit, 1);
  ChiaroGrid grid = chiaro_grid_new (picture.box, chiaro_placed_image_get_pixel (picture), GRID);
  int        n_own = chiaro_object_count_anchors (bare);

  *self =
      (ChiaroPointFit) { chiaro_object_copy (bare), grid, chiaro_grid_read (grid, picture),
                         .n_own = n_own, .most_points = MIN (n_nodes - n_own, CHIARO_MOST_POINTS) };
  chiaro_mesh_make_plate (&self->mesh->settings);

  return self;
}

void
chiaro_point_fit_free (ChiaroPointFit *self)
{
  chiaro_object_free (self->mesh);
  chiaro_plane_clear (&self->target);
  chiaro_plane_clear (&self->drawn);
  g_free (self);
}

ChiaroScene *
chiaro_point_fit_make_scene (const ChiaroPointFit *self)
{
  return chiaro_scene_new_take (chiaro_object_copy (self->mesh));
}

/* Pixels on the outline do not count. */
static gboolean
counts (const ChiaroPointFit *self, gsize pixel)
{
  return self->target.pixels[pixel][3] > 0.999f;
}

/* Takes over `mesh`, and keeps it unless it cannot be drawn or is worse than `bar`. */
static gboolean
try_mesh (ChiaroPointFit *self, ChiaroObject *mesh, double bar, GCancellable *cancellable)
{
  ChiaroPlane drawn = chiaro_grid_draw (self->grid, mesh, FALSE, cancellable, NULL);
  double      error = drawn.pixels ? 0 : INFINITY;

  for (gsize i = 0; drawn.pixels && i < chiaro_plane_count (&drawn); i++)
    error += counts (self, i) ? chiaro_lanes_square (drawn.pixels[i] - self->target.pixels[i]) : 0;
  if (! (error < bar))
    {
      chiaro_plane_clear (&drawn);
      chiaro_object_free (mesh);
      return FALSE;
    }

  chiaro_plane_clear (&self->drawn);
  chiaro_object_free (self->mesh);
  self->drawn = drawn;
  self->mesh = mesh;
  self->error = error;
  return TRUE;
}

/* A copy with a change to each unknown. Colors are rounded, and points stay within the grid. */
static ChiaroObject *
change_mesh (const Step *step, const double *changes)
{
  const ChiaroPointFit *fit = step->fit;
  ChiaroObject         *mesh = chiaro_object_copy (fit->mesh);
  double                pixel = chiaro_matrix_scale (chiaro_grid_to_scene (fit->grid));
  ChiaroBox             box = chiaro_box_grow (fit->grid.box, -pixel / 10);

  CHIARO_FOR_ANCHORS (at, mesh)
    {
      const double *own = changes + 3 * (gsize) at.number;
      const double *move =
          changes + 3 * (gsize) step->n_anchors + 2 * (gsize) MAX (at.number - fit->n_own, 0);
      const ChiaroColor *color = chiaro_cursor_get_color (&at);
      ChiaroPoint        p =
          chiaro_point_step (at.anchor->point, (ChiaroPoint) { move[0], move[1] }, pixel);

      if (color)
        chiaro_cursor_set_color (
            &at, (ChiaroColor[]) { chiaro_lanes_to_color (
                     chiaro_color_premultiply (*color) +
                     (ChiaroLanes) { (float) own[0], (float) own[1], (float) own[2], 0 }) });
      if (at.number >= fit->n_own)
        *at.anchor = chiaro_anchor_at (
            (ChiaroPoint) { CLAMP (p.x, box.x0, box.x1), CLAMP (p.y, box.y0, box.y1) });
    }
  for (guint i = 0; i < mesh->shapes->len; i++)
    chiaro_shape_round (mesh->shapes->pdata[i]);

  return mesh;
}

/* The first trials change the three channels of one anchor, and the others one coordinate. */
static void
run_trial (int trial, int worker, gpointer data)
{
  const Step           *step = data;
  const ChiaroPointFit *fit = step->fit;
  gboolean              is_color = trial < step->n_anchors;
  int                   first = is_color ? 3 * trial : 2 * step->n_anchors + trial;
  const ChiaroColor    *color =
      is_color ? chiaro_cursor_get_color ((ChiaroCursor[]) { chiaro_cursor_at (fit->mesh, trial) })
                  : NULL;
  g_autofree double       *changes = g_new0 (double, step->n_unknowns);
  g_autoptr (ChiaroObject) mesh = NULL;
  g_auto (ChiaroPlane)     drawn = { 0 };

  changes[first] = PLACE_TRIAL;
  for (int k = 0; color && k < 3; k++)
    changes[first + k] =
        (double[]) { color->r, color->g, color->b }[k] > 0.5 ? -COLOR_TRIAL : COLOR_TRIAL;
  if (is_color && ! color)
    return;

  mesh = change_mesh (step, changes);
  drawn = chiaro_grid_draw (fit->grid, mesh, FALSE, step->cancellable, NULL);
  for (gsize i = 0; drawn.pixels && i < chiaro_plane_count (&drawn); i++)
    for (int k = 0; k < 3 && counts (fit, i); k++)
      {
        int unknown = first + (is_color ? k : 0);

        step->columns[unknown].pixels[i][k] =
            (drawn.pixels[i][k] - fit->drawn.pixels[i][k]) / (float) changes[unknown];
      }
}

static double
multiply (const ChiaroPlane *a, const ChiaroPlane *b)
{
  ChiaroLanes sum = { 0 };

  for (gsize i = 0; i < chiaro_plane_count (a); i++)
    sum += a->pixels[i] * b->pixels[i];

  return chiaro_lanes_dot (sum, chiaro_lanes (1));
}

/* `equations` has n rows of n + 1 numbers, and is symmetric but for the last. Gauss's method. */
static double *
solve_damped (const double *equations, int n, double damping)
{
  gsize              stride = n + 1;
  g_autofree double *rows = g_memdup2 (equations, n * stride * sizeof *rows);
  double            *solution = g_new0 (double, n);

  for (int i = 0; i < n; i++)
    rows[i * stride + i] += damping * (rows[i * stride + i] + 0.01);
  for (int k = 0; k < n; k++)
    for (int i = k + 1; i < n; i++)
      for (int j = n; j >= k; j--)
        rows[i * stride + j] -= rows[i * stride + k] / rows[k * stride + k] * rows[k * stride + j];
  for (int i = n - 1; i >= 0; i--)
    {
      solution[i] = rows[i * stride + n];
      for (int j = i + 1; j < n; j++)
        solution[i] -= rows[i * stride + j] * solution[j];
      solution[i] /= rows[i * stride + i];
    }

  return solution;
}

/* Returns whether the error fell. */
static gboolean
take_step (ChiaroPointFit *self, GCancellable *cancellable)
{
  int n_anchors = self->n_own + self->n_points, n = 3 * n_anchors + 2 * self->n_points;
  g_autofree ChiaroPlane *columns = g_new0 (ChiaroPlane, n + 1);
  g_autofree double      *equations = g_new0 (double, (gsize) n *(n + 1));
  Step                    step = { self, n_anchors, n, columns, cancellable };
  gboolean                has_fallen = FALSE;

  for (int i = 0; i < n; i++)
    columns[i] = chiaro_plane_new (self->grid.width, self->grid.height);
  columns[n] = chiaro_plane_copy (&self->target);
  for (gsize i = 0; i < chiaro_plane_count (&self->target); i++)
    columns[n].pixels[i] -= self->drawn.pixels[i];
  chiaro_parallel_for (n_anchors + 2 * self->n_points, 0, run_trial, &step, NULL, NULL);

  for (int i = 0; i < n; i++)
    for (int j = 0; j <= n; j++)
      equations[i * (n + 1) + j] =
          j < i ? equations[j * (n + 1) + i] : multiply (&columns[i], &columns[j]);
  for (int i = 0; i < N_TRIES && ! has_fallen; i++)
    {
      g_autofree double *changes = solve_damped (equations, n, DAMPING * (1 << 3 * i));

      has_fallen = try_mesh (self, change_mesh (&step, changes), self->error, cancellable);
    }

  for (int i = 0; i <= n; i++)
    chiaro_plane_clear (&columns[i]);
  return has_fallen;
}

/* With the picture's color, where the mesh lacks most. */
static gboolean
add_point (ChiaroPointFit *self, GCancellable *cancellable)
{
  ChiaroObject        *mesh = chiaro_object_copy (self->mesh);
  ChiaroShape         *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
  ChiaroMatrix         m = chiaro_grid_to_scene (self->grid);
  g_auto (ChiaroPlane) miss = chiaro_plane_new (self->grid.width, self->grid.height);
  ChiaroPoint          worst = { self->grid.width / 2.0, self->grid.height / 2.0 };
  float                greatest = 0;

  if (! self->drawn.pixels && self->n_own > 0)
    try_mesh (self, chiaro_object_copy (mesh), INFINITY, cancellable);
  for (gsize i = 0; self->drawn.pixels && i < chiaro_plane_count (&miss); i++)
    miss.pixels[i] =
        counts (self, i) ? self->target.pixels[i] - self->drawn.pixels[i] : chiaro_lanes (0);
  for (int i = 0; i < N_SMOOTHINGS; i++)
    chiaro_plane_smooth (&miss);
  for (int y = 2; y < miss.height - 2; y++)
    for (int x = 2; x < miss.width - 2; x++)
      if (chiaro_lanes_square (chiaro_plane_row (&miss, y)[x]) > greatest &&
          counts (self, chiaro_plane_index (&miss, x, y)))
        {
          greatest = chiaro_lanes_square (chiaro_plane_row (&miss, y)[x]);
          worst = (ChiaroPoint) { x + 0.5, y + 0.5 };
        }

  chiaro_shape_add_stroke (
      shape, (ChiaroAnchor[]) { chiaro_anchor_at (chiaro_point_transform (worst, &m)) }, 1, FALSE,
      NULL);
  chiaro_shape_set_color (
      shape, 0,
      (ChiaroColor[]) { chiaro_lanes_to_color (chiaro_plane_sample (&self->target, worst)) });
  chiaro_object_add_shape (mesh, shape);
  self->n_points++;

  return try_mesh (self, mesh, INFINITY, cancellable);
}

gboolean
chiaro_point_fit_advance (ChiaroPointFit *self, GCancellable *cancellable)
{
  double before = INFINITY;

  if (self->n_points >= self->most_points || ! add_point (self, cancellable))
    return FALSE;

  for (int i = 0; i < N_STEPS || self->error < BRISK * before; i++)
    {
      before = self->error;
      if (! take_step (self, cancellable))
        break;
    }

  return TRUE;
}
