/* Two families of transforms are searched: cropping with scaling along the axes; and rotating with
 * even scaling, mirrored or not. The pictures are compared by their averages over square windows,
 * which summed-area tables give at any place and size. A coarse search with wide windows leaves a
 * few candidates, and Gauss-Newton steps with ever narrower ones refine those.
 *
 * It does not find a shear, a rotation that was also cropped, or a part under 1 / MAX_ZOOM of the
 * picture across that was also scaled. The caller has to check the answer: a picture that was
 * painted on still gets one. All matrices in here lead back, from `after` to `before`. */
#include "edit/registration.h"

/* Chosen: bounds the time and the memory. */
#define MAX_PIXELS 160000

/* Windows in the coarse search, and at most in the last steps. Chosen. */
#define N_COARSE 150
#define N_FINE   5000

/* Of the coarse search. Derived: each moves the picture's rim by under half a window. */
#define ZOOM_STEP 1.05
#define N_ANGLES  90

#define MAX_ZOOM     6
#define N_CANDIDATES 6
#define N_STEPS      4

/* Mean squared differences in a component. Chosen: what 8 bits and resampling leave; and what no
 * longer is the same picture. */
#define EXACT     (0.003 * 0.003)
#define UNRELATED (0.08 * 0.08)

/* How many times worse a guess may fit, and still be taken. Chosen. */
#define LENIENCE 1.5

/* In px: a scaling or a rotation that moves the picture's rim by less is none. Chosen. */
#define NEGLIGIBLE 0.3

/* A pivot grows by this share, and then by LEAST_PIVOT. Chosen: too little to bias a step. */
#define DAMPING     1e-6
#define LEAST_PIVOT 1e-9

typedef struct
{
  const ChiaroThumbnail *thumbnail;
  double (*sums)[4]; /* of all pixels above and left of each corner */
} Table;

typedef struct
{
  ChiaroPoint center;
  double      average[4];
} Window;

typedef struct
{
  Table   before, after;
  GArray *windows; /* in `after` */
  double  side;    /* theirs */
} Search;

typedef struct
{
  ChiaroMatrix back;
  gboolean     rotates;
  double       misfit;
} Candidate;

ChiaroThumbnail *
chiaro_thumbnail_new (ChiaroRect extent)
{
  ChiaroThumbnail *self;
  double           step = 1;
  int              width, height;

  while (ceil (extent.width / step) * ceil (extent.height / step) > MAX_PIXELS)
    step *= 2;
  width = (int) ceil (extent.width / step);
  height = (int) ceil (extent.height / step);
  self = g_malloc0 (sizeof *self + sizeof (float[4]) * width * height);
  *self = (ChiaroThumbnail) { chiaro_rect_to_box (extent), step, width, height };

  return self;
}

static Table
make_table (const ChiaroThumbnail *thumbnail)
{
  gsize row = thumbnail->width + 1;
  Table table = { thumbnail, g_malloc0_n (row * (thumbnail->height + 1), sizeof (double[4])) };
  const float *pixel = thumbnail->pixels;

  for (int y = 1; y <= thumbnail->height; y++)
    for (gsize i = y * row + 1; i < (y + 1) * row; i++, pixel += 4)
      for (int k = 0; k < 4; k++)
        table.sums[i][k] = (isfinite (pixel[k]) ? pixel[k] : 0) + table.sums[i - 1][k] +
                           table.sums[i - row][k] - table.sums[i - row - 1][k];

  return table;
}

/* NaN gives 0. */
static inline double
confine (double value, double most)
{
  return value > 0 ? MIN (value, most) : 0;
}

static inline void
add_corner (const Table *table, double x, double y, double weight, double total[4])
{
  const ChiaroThumbnail *thumbnail = table->thumbnail;
  double                 u = confine ((x - thumbnail->box.x0) / thumbnail->step, thumbnail->width);
  double                 v = confine ((y - thumbnail->box.y0) / thumbnail->step, thumbnail->height);
  int column = MIN ((int) u, thumbnail->width - 1), row = MIN ((int) v, thumbnail->height - 1);
  double (*upper)[4] = table->sums + (gsize) row * (thumbnail->width + 1) + column;
  double (*lower)[4] = upper + thumbnail->width + 1;

  u -= column;
  v -= row;
  for (int k = 0; k < 4; k++)
    total[k] += weight * ((1 - v) * ((1 - u) * upper[0][k] + u * upper[1][k]) +
                          v * ((1 - u) * lower[0][k] + u * lower[1][k]));
}

/* Beyond its box, a picture is transparent. */
static void
find_average (const Table *table, ChiaroPoint center, ChiaroPoint size, double average[4])
{
  double weight = table->thumbnail->step * table->thumbnail->step / (size.x * size.y);

  memset (average, 0, sizeof (double[4]));
  for (int i = 0; i < 4; i++)
    add_corner (table, center.x + (i % 2 ? 0.5 : -0.5) * size.x,
                center.y + (i / 2 ? 0.5 : -0.5) * size.y, i == 0 || i == 3 ? weight : -weight,
                average);
}

static ChiaroPoint
size_of (ChiaroBox box)
{
  return (ChiaroPoint) { box.x1 - box.x0, box.y1 - box.y0 };
}

static void
place_windows (Search *self, double side)
{
  ChiaroBox   box = self->after.thumbnail->box;
  ChiaroPoint size = size_of (box);
  double      spacing = MAX (side, sqrt (size.x * size.y / N_FINE));
  int         n_columns = (int) MIN (ceil (size.x / spacing), N_FINE);
  int         n_rows = (int) MIN (ceil (size.y / spacing), N_FINE);

  self->side = side = MIN (side, MIN (size.x, size.y));
  g_array_set_size (self->windows, n_columns * n_rows);
  for (int row = 0; row < n_rows; row++)
    for (int column = 0; column < n_columns; column++)
      {
        Window *window = &g_array_index (self->windows, Window, row * n_columns + column);

        window->center =
            (ChiaroPoint) { box.x0 + side / 2 + (size.x - side) * column / MAX (n_columns - 1, 1),
                            box.y0 + side / 2 + (size.y - side) * row / MAX (n_rows - 1, 1) };
        find_average (&self->after, window->center, (ChiaroPoint) { side, side }, window->average);
      }
}

/* What a window at `center` would hold under `back`. */
static void
predict (const Search *self, const ChiaroMatrix *back, ChiaroPoint center, double average[4])
{
  find_average (&self->before, chiaro_point_transform (center, back),
                (ChiaroPoint) { self->side * sqrt (back->xx * back->xx + back->xy * back->xy),
                                self->side * sqrt (back->yx * back->yx + back->yy * back->yy) },
                average);
}

/* The mean squared difference. It stops counting at `limit`. */
static double
measure_misfit (const Search *self, ChiaroMatrix back, double limit)
{
  double misfit = 0, average[4];

  for (guint i = 0; i < self->windows->len && misfit < limit; i++)
    {
      const Window *window = &g_array_index (self->windows, Window, i);

      predict (self, &back, window->center, average);
      for (int k = 0; k < 4; k++)
        misfit += (average[k] - window->average[k]) * (average[k] - window->average[k]) /
                  (4.0 * self->windows->len);
    }

  return isnan (misfit) ? INFINITY : misfit;
}

/* Four equations, each with its right-hand side last, where the solution ends up. */
static void
solve (double system[4][5])
{
  for (int i = 0; i < 4; i++)
    {
      /* Damping leaves alone what the picture does not fix, such as a disc's angle. */
      double pivot = system[i][i] * (1 + DAMPING) + LEAST_PIVOT;

      for (int k = 0; k < 5; k++)
        system[i][k] /= pivot;
      for (int other = 0; other < 4; other++)
        for (int k = 4; other != i && k >= i; k--)
          system[other][k] -= system[other][i] * system[i][k];
    }
}

/* One Gauss-Newton step, in a shift and in either two scales or a scale and an angle. */
static ChiaroMatrix
improve (const Search *self, const Candidate *candidate)
{
  ChiaroPoint  middle = chiaro_box_center (self->after.thumbnail->box);
  double       system[4][5] = { 0 }, h = self->side / 4, a, b;
  ChiaroMatrix change;

  for (guint i = 0; i < self->windows->len; i++)
    {
      const Window *window = &g_array_index (self->windows, Window, i);
      ChiaroPoint   c = window->center, p = chiaro_point_sub (c, middle);
      ChiaroPoint   places[] = {
        c, { c.x + h, c.y }, { c.x - h, c.y }, { c.x, c.y + h }, { c.x, c.y - h }
      };
      double values[5][4];

      for (int j = 0; j < 5; j++)
        predict (self, &candidate->back, places[j], values[j]);
      for (int k = 0; k < 4; k++)
        {
          double dx = (values[1][k] - values[2][k]) / (2 * h);
          double dy = (values[3][k] - values[4][k]) / (2 * h);
          double row[5] = { dx, dy, candidate->rotates ? dx * p.x + dy * p.y : dx * p.x,
                            candidate->rotates ? dy * p.x - dx * p.y : dy * p.y,
                            window->average[k] - values[0][k] };

          for (int j = 0; j < 20; j++)
            system[j / 5][j % 5] += row[j / 5] * row[j % 5];
        }
    }
  solve (system);

  a = system[2][4];
  b = system[3][4];
  change = candidate->rotates ? (ChiaroMatrix) { 1 + a, b, -b, 1 + a, 0, 0 }
                              : (ChiaroMatrix) { 1 + a, 0, 0, 1 + b, 0, 0 };
  change.x0 = middle.x + system[0][4];
  change.y0 = middle.y + system[1][4];

  return chiaro_matrix_then (
      chiaro_matrix_then (chiaro_matrix_translation ((ChiaroPoint) { -middle.x, -middle.y }),
                          change),
      candidate->back);
}

static void
refine (const Search *self, Candidate *candidate)
{
  candidate->misfit = measure_misfit (self, candidate->back, INFINITY);
  for (int i = 0; i < N_STEPS; i++)
    {
      ChiaroMatrix back = improve (self, candidate);
      double       misfit = measure_misfit (self, back, candidate->misfit);

      if (misfit >= candidate->misfit)
        return;
      *candidate = (Candidate) { back, candidate->rotates, misfit };
    }
}

/* Symmetric pictures fit several ways. This prefers the one that turns least. */
static double
rate (const Candidate *candidate)
{
  ChiaroMatrix back = candidate->back;

  return (candidate->misfit + EXACT) *
         (1 + 0.1 * candidate->rotates + 0.1 * fabs (atan2 (back.yx, back.xx)) +
          0.4 * (chiaro_matrix_determinant (back) < 0));
}

static int
compare_candidates (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (rate (a), rate (b));
}

static void
keep_best (GArray *candidates, guint n)
{
  g_array_sort (candidates, compare_candidates);
  g_array_set_size (candidates, MIN (candidates->len, n));
}

/* One axis of both pictures. */
typedef struct
{
  double   before[2], after[2];
  gboolean is_cut[2];
} Axis;

static Axis
make_axis (double before_0, double before_1, double after_0, double after_1, double canvas)
{
  return (Axis) { { before_0, before_1 },
                  { after_0, after_1 },
                  { fabs (after_0) <= 1, fabs (after_1 - canvas) <= 1 } };
}

/* The scale at which nothing has been cut. */
static double
whole_scale (const Axis *axis)
{
  return (axis->before[1] - axis->before[0]) / (axis->after[1] - axis->after[0]);
}

static gboolean
is_cut (const Axis *axis)
{
  return axis->is_cut[0] || axis->is_cut[1];
}

/* Sets the first and the last shift to try. A side that was not cut is where it was. */
static int
count_shifts (const Axis *axis, double scale, double side, double shifts[2])
{
  for (int i = 0; i < 2; i++)
    {
      int end = axis->is_cut[0] && axis->is_cut[1] ? i : axis->is_cut[0];

      shifts[i] = axis->before[end] - scale * axis->after[end];
    }

  return 1 + (int) MIN (ceil (fabs (shifts[1] - shifts[0]) / (scale * side / 2)), N_COARSE);
}

static void
add_cropping (const Search *self, const Axis axes[2], double scale, GArray *candidates)
{
  double    xx = is_cut (&axes[0]) ? scale : whole_scale (&axes[0]), x[2];
  double    yy = is_cut (&axes[1]) ? scale : whole_scale (&axes[1]), y[2];
  int       n_x = count_shifts (&axes[0], xx, self->side, x);
  int       n_y = count_shifts (&axes[1], yy, self->side, y);
  Candidate best = { CHIARO_IDENTITY, FALSE, INFINITY };

  for (int row = 0; row < n_y; row++)
    for (int column = 0; column < n_x; column++)
      {
        ChiaroMatrix back = { .xx = xx,
                              .yy = yy,
                              .x0 = x[0] + (x[1] - x[0]) * column / MAX (n_x - 1, 1),
                              .y0 = y[0] + (y[1] - y[0]) * row / MAX (n_y - 1, 1) };
        double       misfit = measure_misfit (self, back, best.misfit);

        if (misfit < best.misfit)
          best = (Candidate) { back, FALSE, misfit };
      }
  g_array_append_val (candidates, best);
}

static void
add_croppings (const Search *self, ChiaroBox canvas, GArray *candidates)
{
  ChiaroBox  before = self->before.thumbnail->box, after = self->after.thumbnail->box;
  const Axis axes[2] = { make_axis (before.x0, before.x1, after.x0, after.x1, canvas.x1),
                         make_axis (before.y0, before.y1, after.y0, after.y1, canvas.y1) };
  double     most = MIN (is_cut (&axes[0]) ? whole_scale (&axes[0]) : INFINITY,
                     is_cut (&axes[1]) ? whole_scale (&axes[1]) : INFINITY);

  for (int i = 0; isfinite (most) && pow (ZOOM_STEP, i) < MAX_ZOOM; i++)
    add_cropping (self, axes, most / pow (ZOOM_STEP, i), candidates);
  keep_best (candidates, N_CANDIDATES);

  add_cropping (self, axes, 1, candidates);
  if (is_cut (&axes[0]) != is_cut (&axes[1]))
    add_cropping (self, axes, whole_scale (&axes[is_cut (&axes[0])]), candidates);
}

/* Of the alpha. Returns the area. */
static double
find_centroid (const ChiaroThumbnail *thumbnail, ChiaroPoint *centroid)
{
  const float *pixel = thumbnail->pixels;
  ChiaroPoint  moment = { 0, 0 };
  double       sum = 0;

  for (int y = 0; y < thumbnail->height; y++)
    for (int x = 0; x < thumbnail->width; x++, pixel += 4)
      {
        moment = chiaro_point_step (moment, (ChiaroPoint) { x + 0.5, y + 0.5 }, pixel[3]);
        sum += pixel[3];
      }
  *centroid = chiaro_point_step ((ChiaroPoint) { thumbnail->box.x0, thumbnail->box.y0 }, moment,
                                 thumbnail->step / sum);

  return sum * thumbnail->step * thumbnail->step;
}

/* The centroids and the areas leave only the angle to be found. */
static void
add_rotations (const Search *self, GArray *candidates)
{
  ChiaroPoint from, to;
  double      scale = sqrt (find_centroid (self->before.thumbnail, &to) /
                            find_centroid (self->after.thumbnail, &from));

  for (int mirror = 1; mirror >= -1 && isnormal (scale); mirror -= 2)
    for (int i = 0; i < N_ANGLES; i++)
      {
        double c = scale * cos (2 * G_PI * i / N_ANGLES), s = scale * sin (2 * G_PI * i / N_ANGLES);
        ChiaroMatrix back =
            chiaro_matrix_then (chiaro_matrix_translation ((ChiaroPoint) { -from.x, -from.y }),
                                (ChiaroMatrix) { c, s, -s * mirror, c * mirror, to.x, to.y });

        g_array_append_vals (candidates,
                             &(Candidate) { back, TRUE, measure_misfit (self, back, INFINITY) }, 1);
      }
  keep_best (candidates, N_CANDIDATES);
}

/* Windows narrower than a few pixels of the coarser picture would only compare their blur. */
static double
find_least_side (const Search *self, ChiaroMatrix back)
{
  return 3 * MAX (self->after.thumbnail->step,
                  self->before.thumbnail->step / chiaro_matrix_scale (back));
}

/* Leaves the finest windows in place. */
static Candidate
search (Search *self, ChiaroBox canvas)
{
  ChiaroPoint        size = size_of (self->after.thumbnail->box);
  g_autoptr (GArray) candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));
  g_autoptr (GArray) rotations = g_array_new (FALSE, FALSE, sizeof (Candidate));
  double             side = sqrt (size.x * size.y / N_COARSE), least;

  place_windows (self, side);
  add_croppings (self, canvas, candidates);
  add_rotations (self, rotations);
  g_array_append_vals (candidates, rotations->data, rotations->len);

  for (int level = 0;; level++)
    {
      for (guint i = 0; i < candidates->len; i++)
        refine (self, &g_array_index (candidates, Candidate, i));
      keep_best (candidates, level < 2 ? candidates->len : 2);
      least = find_least_side (self, g_array_index (candidates, Candidate, 0).back);
      if (! (side > least))
        return g_array_index (candidates, Candidate, 0);

      side = MAX (side / 2, least);
      place_windows (self, side);
    }
}

/* Takes the noise out of a transform that is a plain one, and keeps the middle of `box` in place.
 */
static ChiaroMatrix
round_off (ChiaroMatrix m, ChiaroBox box)
{
  ChiaroPoint  middle = chiaro_box_center (box);
  ChiaroMatrix back = chiaro_matrix_invert (m);
  ChiaroPoint  from = chiaro_point_transform (middle, &back);
  double       scale = chiaro_matrix_scale (m);
  double       slack = NEGLIGIBLE * scale / (chiaro_box_size (box) / 2);
  double x_slack = NEGLIGIBLE / (size_of (box).x / 2), y_slack = NEGLIGIBLE / (size_of (box).y / 2);

  if (fabs (m.xy) < slack && fabs (m.yx) < slack)
    m.xy = m.yx = 0;
  if (fabs (m.xx) < slack && fabs (m.yy) < slack)
    m.xx = m.yy = 0;
  if (m.xy == 0 && fabs (m.xx - 1) < x_slack && fabs (m.yy - 1) < y_slack)
    return chiaro_matrix_translation (
        (ChiaroPoint) { round (middle.x - from.x), round (middle.y - from.y) });
  if (m.xy != 0 && fabs (scale - 1) < slack)
    m = (ChiaroMatrix) { m.xx / scale, m.yx / scale, m.xy / scale, m.yy / scale, 0, 0 };

  m.x0 = middle.x - m.xx * from.x - m.xy * from.y;
  m.y0 = middle.y - m.yx * from.x - m.yy * from.y;
  return m;
}

/* The first that fits within `limit`. */
static gboolean
take_guess (const Search *self, const GArray *guesses, double limit, ChiaroMatrix *matrix)
{
  for (guint i = 0; i < guesses->len; i++)
    {
      *matrix = g_array_index (guesses, ChiaroMatrix, i);
      if (measure_misfit (self, chiaro_matrix_invert (*matrix), limit) < limit)
        return TRUE;
    }

  return FALSE;
}

gboolean
chiaro_register (const ChiaroThumbnail *before,
                 const ChiaroThumbnail *after,
                 ChiaroBox              canvas,
                 const GArray          *guesses,
                 ChiaroMatrix          *matrix)
{
  g_autoptr (GArray) windows = g_array_new (FALSE, FALSE, sizeof (Window));
  Search             self = { make_table (before), make_table (after), windows, 0 };
  Candidate          best = search (&self, canvas);

  if (! take_guess (&self, guesses, LENIENCE * best.misfit + EXACT, matrix))
    *matrix = round_off (chiaro_matrix_invert (best.back), after->box);
  g_free ((gpointer) self.before.sums);
  g_free ((gpointer) self.after.sums);

  return best.misfit < UNRELATED && isnormal (chiaro_matrix_determinant (*matrix));
}
