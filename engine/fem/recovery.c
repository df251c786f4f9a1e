/* The elements' own gradient jumps between triangles, which a mirror would show. So at each point,
 * exact solutions of the equation are fitted to the nodes round it by least squares: Trefftz's
 * harmonic polynomials, which need 9 numbers for a quartic where any polynomial needs 15.
 *
 * The gradient is then interpolated as a function of its own, from its derivatives at the corners.
 * It is continuous, and its derivatives jump across an edge only by the cube of that edge's length.
 *
 * No polynomial fits at a corner of the outline, so the triangles there are only roughly right. */
#include "fem/recovery.h"

#define THIRD (1.0 / 3)

#define DEGREE  4
#define N_TERMS (2 * DEGREE + 1)

/* Chosen: more than any well-shaped star of triangles has. */
#define MAX_SAMPLES 64

/* Chosen: a star with fewer nodes takes in the triangles beside it. */
#define FEW_SAMPLES 16

/* Of the farthest sample's squared distance. Measured on a ring: nearer ones count more, up to
 * this. */
#define NEAR 0.2

/* Measured: the nodes on the outline are exact, and their errors count this many times. */
#define OUTLINE_WEIGHT 2

/* Chosen: these hold the terms beyond the quadratic, which few samples or a sliver leave open. */
#define DAMPING        1e-3
#define CORNER_DAMPING 10

/* In radians. Chosen: at a convex corner that turns more, the gradient is seen to vanish. */
#define LEAST_POINTED (G_PI / 6)

typedef struct
{
  const ChiaroPoisson *poisson;
  const double        *values, *load;
  int                 *takers; /* for each node, 1 + the last point that took it */
  int                  point;
  int                  samples[MAX_SAMPLES], n_samples;
} Star;

static inline void
take_triangle (Star *star, int triangle)
{
  for (int i = 0; i < 6 && star->n_samples < MAX_SAMPLES; i++)
    {
      int node = star->poisson->nodes[triangle][i];

      star->samples[star->n_samples] = node;
      star->n_samples += star->takers[node] != star->point + 1;
      star->takers[node] = star->point + 1;
    }
}

/* `first` leaves the point, along the outline if that passes there. */
static void
gather (Star *star, int first)
{
  const ChiaroSide *sides = star->poisson->domain->triangles->sides;

  star->n_samples = 0;
  for (int is_wide = 0; is_wide < 2 && star->n_samples < FEW_SAMPLES; is_wide++)
    {
      int side = first;

      do
        {
          int taken = is_wide ? sides[chiaro_side_next (side)].twin : side;

          if (taken != CHIARO_NONE)
            take_triangle (star, taken / 3);
          side = sides[chiaro_side_previous (side)].twin;
        }
      while (side != CHIARO_NONE && side != first);
    }
}

/* The load's slope, by least squares. */
static ChiaroPoint
fit_load (const Star *star)
{
  double xx = 0, xy = 0, yy = 0, x = 0, y = 0, determinant;

  for (int i = 0; star->load && i < star->n_samples; i++)
    {
      ChiaroPoint p = chiaro_point_sub (star->poisson->places[star->samples[i]],
                                        star->poisson->places[star->point]);
      double      rise = star->load[star->samples[i]] - star->load[star->point];

      xx += p.x * p.x;
      xy += p.x * p.y;
      yy += p.y * p.y;
      x += p.x * rise;
      y += p.y * rise;
    }
  determinant = xx * yy - xy * xy + DAMPING * xx * yy;

  return determinant > 0
             ? (ChiaroPoint) { (x * yy - y * xy) / determinant, (y * xx - x * xy) / determinant }
             : (ChiaroPoint) { 0, 0 };
}

/* Solves in place by Gaussian elimination. The last column is the right-hand side, and only the
 * upper triangle is read. */
static void
solve_normal_equations (double matrix[N_TERMS][N_TERMS + 1], double solution[N_TERMS])
{
  double inverses[N_TERMS];

#pragma GCC unroll 9
  for (int k = 0; k < N_TERMS; k++)
    {
      inverses[k] = 1 / matrix[k][k];
#pragma GCC unroll 9
      for (int i = k + 1; i < N_TERMS; i++)
        {
          double factor = matrix[k][i] * inverses[k];

          for (int j = i & ~1; j <= N_TERMS; j++)
            matrix[i][j] -= factor * matrix[k][j];
        }
    }

  for (int k = N_TERMS; k-- > 0;)
    {
      double rest = matrix[k][N_TERMS];

      for (int j = k + 1; j < N_TERMS; j++)
        rest -= matrix[k][j] * solution[j];
      solution[k] = rest * inverses[k];
    }
}

/* A number for each of two samples. */
typedef double Pair __attribute__ ((vector_size (16)));

/* The terms are 1, and the real and imaginary parts of each power of (x + i y) / `radius`. The last
 * of a row is the sample's value, less a particular solution. Each row is weighted. */
static inline void
make_rows (const Star *star,
           int         first,
           double      radius,
           ChiaroPoint load_slope,
           Pair        rows[N_TERMS + 1])
{
  const ChiaroPoisson *poisson = star->poisson;
  const int           *nodes =
      (int[]) { star->samples[first], star->samples[MIN (first + 1, star->n_samples - 1)] };
  ChiaroPoint center = poisson->places[star->point];
  Pair        x = (Pair) { poisson->places[nodes[0]].x, poisson->places[nodes[1]].x } - center.x;
  Pair        y = (Pair) { poisson->places[nodes[0]].y, poisson->places[nodes[1]].y } - center.y;
  Pair        r2 = x * x + y * y, q = poisson->screening / 4 * r2,
       load = (Pair) { 0 } + (star->load ? star->load[star->point] : 1);
  Pair weight = { poisson->rows[nodes[0]] < 0 ? OUTLINE_WEIGHT : 1, first + 1 == star->n_samples ? 0
                                                                    : poisson->rows[nodes[1]] < 0
                                                                        ? OUTLINE_WEIGHT
                                                                        : 1 };
  Pair s = x * (1 / radius), t = y * (1 / radius);

  rows[0] = weight * NEAR / (NEAR + s * s + t * t);
  rows[1] = rows[0] * s;
  rows[2] = rows[0] * t;
  for (int m = 3; m < N_TERMS; m += 2)
    {
      rows[m] = rows[m - 2] * s - rows[m - 1] * t;
      rows[m + 1] = rows[m - 2] * t + rows[m - 1] * s;
    }
  if (poisson->screening > 0)
    load *= 1 + q / 4 * (1 + q / 9 * (1 + q / 16));
  rows[N_TERMS] = rows[0] * ((Pair) { star->values[nodes[0]], star->values[nodes[1]] } +
                             r2 * (load + (load_slope.x * x + load_slope.y * y) / 2));

  /* Screening multiplies each by the start of a series of Bessel's. */
  for (int m = 0; poisson->screening > 0 && m < N_TERMS; m++)
    {
      int degree = (m + 1) / 2;

      rows[m] *= 1 + q * (1.0 / (degree + 1)) *
                         (1 + q * (0.5 / (degree + 2)) * (1 + q * (1.0 / (3 * degree + 9))));
    }
}

static void
fit_terms (const Star *star, double radius, ChiaroPoint load_slope, double terms[N_TERMS])
{
  double   matrix[N_TERMS][N_TERMS + 1];
  gboolean is_singular =
      fabs (chiaro_domain_get_turn (star->poisson->domain, star->point)) > LEAST_POINTED;
  Pair rows[MAX_SAMPLES / 2][N_TERMS + 1];
  int  n_pairs = (star->n_samples + 1) / 2;

  for (int k = 0; k < n_pairs; k++)
    make_rows (star, 2 * k, radius, load_slope, rows[k]);

#pragma GCC unroll 9
  for (int i = 0; i < N_TERMS; i++)
    {
      Pair sums[N_TERMS + 1] = { 0 };

      for (int k = 0; k < n_pairs; k++)
#pragma GCC unroll 10
        for (int j = i; j <= N_TERMS; j++)
          sums[j] += rows[k][i] * rows[k][j];
      for (int j = i & ~1; j <= N_TERMS; j++)
        matrix[i][j] = sums[j][0] + sums[j][1];
    }

  for (int i = 0; i < N_TERMS; i++)
    matrix[i][i] +=
        i < 5 ? FLT_EPSILON * DAMPING : DAMPING * (is_singular ? CORNER_DAMPING : DAMPING);
  solve_normal_equations (matrix, terms);
}

static ChiaroJet
fit_jet (const Star *star)
{
  const ChiaroPoisson *poisson = star->poisson;
  ChiaroPoint          load_slope = fit_load (star), rise;
  double               radius = DBL_MIN, terms[N_TERMS], laplacian, scale;
  ChiaroJet            jet;

  for (int i = 0; i < star->n_samples; i++)
    {
      ChiaroPoint p =
          chiaro_point_sub (poisson->places[star->samples[i]], poisson->places[star->point]);

      radius = MAX (radius, chiaro_point_dot (p, p));
    }
  radius = sqrt (radius);
  fit_terms (star, radius, load_slope, terms);

  scale = 1;
  for (int m = 1; m < 7; m += 2)
    {
      scale /= radius;
      terms[m] *= scale;
      terms[m + 1] *= scale;
    }
  laplacian = poisson->screening * terms[0] - 4 * (star->load ? star->load[star->point] : 1);
  rise = (ChiaroPoint) { poisson->screening * terms[1] / 4 - load_slope.x,
                         poisson->screening * terms[2] / 4 - load_slope.y };
  jet = (ChiaroJet) { poisson->rows[star->point] < 0 ? 0 : terms[0],
                      { terms[1], terms[2] },
                      { laplacian / 2 + 2 * terms[3], 2 * terms[4], laplacian / 2 - 2 * terms[3] },
                      { 3 * rise.x + 6 * terms[5], rise.y + 6 * terms[6], rise.x - 6 * terms[5],
                        3 * rise.y - 6 * terms[6] } };
  if (chiaro_domain_get_turn (poisson->domain, star->point) > LEAST_POINTED)
    jet.first[0] = jet.first[1] = 0;

  return jet;
}

ChiaroJet *
chiaro_poisson_recover (const ChiaroPoisson *poisson, const double *values, const double *load)
{
  const ChiaroTriangulation *mesh = poisson->domain->triangles;
  ChiaroJet                 *jets = g_new0 (ChiaroJet, mesh->n_points + 1);
  g_autofree int            *takers = g_new0 (int, poisson->n_nodes + 1);
  g_autofree int            *firsts = g_memdup2 (mesh->leaving, mesh->n_points * sizeof (int));
  Star star = { .poisson = poisson, .values = values, .load = load, .takers = takers };

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].twin == CHIARO_NONE)
      firsts[mesh->sides[side].from] = side;

  for (; star.point < mesh->n_points; star.point++)
    if (firsts[star.point] != CHIARO_NONE)
      {
        gather (&star, firsts[star.point]);
        jets[star.point] = fit_jet (&star);
      }

  return jets;
}

/* One function's value, gradient and second derivatives, at each corner. */
typedef struct
{
  double        value;
  const double *first, *second;
} Corner;

/* Hermite's cubic. Its value at the centroid is a mean of shortened Taylor series, which is exact
 * for any cubic. `is_level` has a bit for each corner and side along which the function does not
 * rise. */
static inline void
interpolate (const Corner corners[3], const ChiaroPoint points[3], guint is_level, float terms[10])
{
  double at[3], onward[3], back[3], sum = 0, centroid = 0, inner;

#pragma GCC unroll 3
  for (int k = 0; k < 3; k++)
    {
      const Corner *corner = &corners[k];
      ChiaroPoint   slope = { corner->first[0], corner->first[1] };
      ChiaroPoint   a = chiaro_point_sub (points[(k + 1) % 3], points[k]),
                  b = chiaro_point_sub (points[(k + 2) % 3], points[k]);
      ChiaroPoint d = { (a.x + b.x) * THIRD, (a.y + b.y) * THIRD };

      at[k] = corner->value;
      onward[k] = at[k] + (is_level >> 2 * k & 1 ? 0 : chiaro_point_dot (slope, a) * THIRD);
      back[k] = at[k] + (is_level >> 2 * k & 2 ? 0 : chiaro_point_dot (slope, b) * THIRD);
      sum += at[k] + 3 * (onward[k] + back[k]);
      centroid += at[k] + 2 * chiaro_point_dot (slope, d) * THIRD +
                  (corner->second[0] * d.x * d.x + 2 * corner->second[1] * d.x * d.y +
                   corner->second[2] * d.y * d.y) *
                      (THIRD / 2);
    }
  inner = (9 * centroid - sum) * (THIRD / 2);

  terms[0] = (float) at[0];
  terms[1] = (float) (3 * (onward[0] - at[0]));
  terms[2] = (float) (3 * (back[1] - 2 * onward[0] + at[0]));
  terms[3] = (float) (at[1] - 3 * (back[1] - onward[0]) - at[0]);
  terms[4] = (float) (3 * (back[0] - at[0]));
  terms[5] = (float) (6 * (inner - onward[0] - back[0] + at[0]));
  terms[6] = (float) (3 * (onward[1] - 2 * inner + back[0] - back[1] + 2 * onward[0] - at[0]));
  terms[7] = (float) (3 * (onward[2] - 2 * back[0] + at[0]));
  terms[8] = (float) (3 * (back[2] - 2 * inner + onward[0] - onward[2] + 2 * back[0] - at[0]));
  terms[9] = (float) (at[2] - 3 * (onward[2] - back[0]) - at[0]);
}

void
chiaro_cubics_init (ChiaroCubics       *cubics,
                    const ChiaroDomain *domain,
                    int                 triangle,
                    const ChiaroJet    *jets,
                    ChiaroPoint         origin)
{
  const ChiaroSide *sides = domain->triangles->sides + 3 * (gsize) triangle;
  Corner            corners[3][3];
  ChiaroPoint       points[3], a, b;
  guint             is_level = 0;
  double            area2;

  for (int k = 0; k < 3; k++)
    {
      const ChiaroJet *jet = &jets[sides[k].from];

      points[k] = chiaro_point_sub (domain->triangles->points[sides[k].from], origin);
      corners[0][k] = (Corner) { jet->value, jet->first, jet->second };
      corners[1][k] = (Corner) { jet->first[0], jet->second, jet->third };
      corners[2][k] = (Corner) { jet->first[1], jet->second + 1, jet->third + 1 };
      if (chiaro_domain_get_turn (domain, sides[k].from) != 0)
        is_level |= ((sides[k].twin == CHIARO_NONE) + 2u * (sides[(k + 2) % 3].twin == CHIARO_NONE))
                    << 2 * k;
    }

  a = chiaro_point_sub (points[1], points[0]);
  b = chiaro_point_sub (points[2], points[0]);
  area2 = MAX (chiaro_point_cross (a, b), FLT_EPSILON * FLT_EPSILON);
  *cubics = (ChiaroCubics) { .origin = { (float) points[0].x, (float) points[0].y },
                             .to_s = { (float) (b.y / area2), (float) (-b.x / area2) },
                             .to_t = { (float) (-a.y / area2), (float) (a.x / area2) } };
  for (int i = 0; i < 3; i++)
    interpolate (corners[i], points, i == 0 ? is_level : 0, cubics->terms[i]);
}
