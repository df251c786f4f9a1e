/* Scott's method: a triangle's polynomials vanish at three points of the true curve, and are
 * integrated over the sliver between the curve and its chord too. That keeps the order of accuracy
 * that a straight outline has. */
#include "fem/poisson.h"

#include "fem/basis.h"

/* Six in the triangle, and three in each sliver. */
#define MAX_SAMPLES 15

/* Of a rule of quadrature. */
typedef struct
{
  ChiaroPoint at; /* from the first corner */
  double      weight;
} Sample;

typedef struct
{
  ChiaroBasis basis;
  Sample      samples[MAX_SAMPLES];
  int         n_samples;
} Element;

/* Gauss's rule along the chord, halfway up a parabola. */
static void
add_sliver (Element *element, ChiaroPoint from, ChiaroPoint to, ChiaroPoint offset)
{
  double area = chiaro_point_cross (offset, chiaro_point_sub (to, from));

  for (int i = -1; i <= 1 && area != 0; i++)
    {
      double t = 0.5 + i * sqrt (0.15), height = 4 * t * (1 - t);

      element->samples[element->n_samples++] =
          (Sample) { chiaro_point_step (chiaro_point_mix (from, to, t), offset, height / 2),
                     area * height * (i ? 5 : 8) / 18 };
    }
}

/* Slopes need a rule of degree 2, and products of values Dunavant's of degree 4. */
static void
init_element (Element *element, const ChiaroPoisson *self, int triangle, gboolean multiplies_values)
{
  static const double rules[][2] = { { 0.5, 1.0 / 3 },
                                     { 0.445948490915965, 0.223381589678011 },
                                     { 0.091576213509771, 0.109951743655322 } };
  const int          *nodes = self->nodes[triangle];
  ChiaroPoint         places[6];
  double              area;

  for (int i = 0; i < 6; i++)
    places[i] = chiaro_point_sub (self->places[nodes[i]], self->places[nodes[0]]);
  for (int k = 0; k < 3; k++)
    if (self->rows[nodes[3 + k]] >= 0)
      places[3 + k] = chiaro_point_mix (places[k], places[(k + 1) % 3], 0.5);
  area = chiaro_point_cross (places[1], places[2]) / 2;
  chiaro_basis_init (&element->basis, places, places + 3, CHIARO_DOMAIN_OFFSET);

  element->n_samples = 0;
  for (int r = multiplies_values; r < (multiplies_values ? 3 : 1); r++)
    for (int k = 0; k < 3; k++)
      {
        double b = k == 1 ? 1 - 2 * rules[r][0] : rules[r][0],
               c = k == 2 ? 1 - 2 * rules[r][0] : rules[r][0];

        element->samples[element->n_samples++] =
            (Sample) { { b * places[1].x + c * places[2].x, b * places[1].y + c * places[2].y },
                       area * rules[r][1] };
      }

  for (int k = 0; k < 3; k++)
    if (self->rows[nodes[3 + k]] < 0)
      {
        ChiaroPoint offset = chiaro_point_sub (
            places[3 + k], chiaro_point_mix (places[k], places[(k + 1) % 3], 0.5));

        add_sliver (element, places[k], places[(k + 1) % 3],
                    chiaro_point_scale (offset, element->basis.shares[k]));
      }
}

/* The values and slopes of the six basis functions. */
static inline void
evaluate (const ChiaroBasis *basis, ChiaroPoint p, double values[6], double xs[6], double ys[6])
{
  for (int i = 0; i < 6; i++)
    {
      xs[i] = basis->x[i] + basis->xx[i] * p.x + basis->xy[i] * p.y;
      ys[i] = basis->y[i] + basis->xy[i] * p.x + basis->yy[i] * p.y;
      values[i] = ((basis->x[i] + xs[i]) * p.x + (basis->y[i] + ys[i]) * p.y) / 2;
    }
  values[0] += 1;
}

static void
assemble (ChiaroPoisson *self, int triangle)
{
  double  matrix[6][6] = { 0 }, load[6] = { 0 };
  int     rows[6];
  Element element;

  init_element (&element, self, triangle, self->screening > 0);
  for (const Sample *sample = element.samples; sample < element.samples + element.n_samples;
       sample++)
    {
      double values[6], xs[6], ys[6];

      evaluate (&element.basis, sample->at, values, xs, ys);
#pragma GCC unroll 6
      for (int i = 0; i < 6; i++)
        {
          double x = sample->weight * xs[i], y = sample->weight * ys[i],
                 value = sample->weight * values[i];

          load[i] += 4 * value;
          for (int j = 0; j < (i | 1) + 1; j++)
            matrix[i][j] += x * xs[j] + y * ys[j];
          for (int j = 0; self->screening > 0 && j <= i; j++)
            matrix[i][j] += self->screening * value * values[j];
        }
    }

  for (int i = 0; i < 6; i++)
    {
      rows[i] = self->rows[self->nodes[triangle][i]];
      self->unit_load[rows[i] < 0 ? self->n_rows : rows[i]] += load[i];
    }
  chiaro_sparse_add (self->matrix, rows, (const double (*)[6]) matrix);
}

static void
number_nodes (ChiaroPoisson *self)
{
  const ChiaroTriangulation *mesh = self->domain->triangles;
  gsize                      most = mesh->n_points + 3 * (gsize) mesh->n_triangles + 1;

  self->nodes = g_malloc0_n (mesh->n_triangles + 1, sizeof *self->nodes);
  self->places = g_new (ChiaroPoint, most);
  self->rows = g_new0 (int, most);
  self->n_nodes = mesh->n_points;
  memcpy (self->places, mesh->points, mesh->n_points * sizeof *mesh->points);

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    {
      int *nodes = self->nodes[side / 3] + side % 3, twin = mesh->sides[side].twin;

      nodes[0] = mesh->sides[side].from;
      if (twin != CHIARO_NONE && twin < side)
        {
          nodes[3] = self->nodes[twin / 3][3 + twin % 3];
          continue;
        }

      nodes[3] = self->n_nodes++;
      self->places[nodes[3]] = chiaro_domain_follow_side (self->domain, side, 0.5);
      if (twin == CHIARO_NONE)
        self->rows[nodes[0]] = self->rows[nodes[3]] = -1;
    }

  for (int i = 0; i < self->n_nodes; i++)
    self->rows[i] = self->rows[i] < 0 ? -1 : self->n_rows++;
}

ChiaroPoisson *
chiaro_poisson_new (const ChiaroDomain *domain, double screening, GCancellable *cancellable)
{
  g_autoptr (ChiaroPoisson) self = g_new0 (ChiaroPoisson, 1);

  self->domain = domain;
  self->screening = screening;
  number_nodes (self);
  self->matrix = chiaro_sparse_new (self->n_rows, domain->triangles->n_triangles);
  self->unit_load = g_new0 (double, self->n_rows + 1);
  for (int t = 0; t < domain->triangles->n_triangles; t++)
    assemble (self, t);

  return chiaro_sparse_factor (self->matrix, cancellable) ? g_steal_pointer (&self) : NULL;
}

void
chiaro_poisson_free (ChiaroPoisson *self)
{
  g_free (self->nodes);
  g_free (self->places);
  g_free (self->rows);
  g_free (self->unit_load);
  chiaro_sparse_free (self->matrix);
  g_free (self);
}

static void
add_load (const ChiaroPoisson *self, int triangle, const double *load, double *sums)
{
  const int *nodes = self->nodes[triangle];
  double     controls[6];
  Element    element;

  for (int k = 0; k < 3; k++)
    {
      controls[k] = load[nodes[k]];
      controls[3 + k] = 2 * load[nodes[3 + k]] - (load[nodes[k]] + load[nodes[(k + 1) % 3]]) / 2;
    }

  init_element (&element, self, triangle, TRUE);
  for (const Sample *sample = element.samples; sample < element.samples + element.n_samples;
       sample++)
    {
      double values[6], xs[6], ys[6], here = 0;

      evaluate (&element.basis, sample->at, values, xs, ys);
      for (int i = 0; i < 6; i++)
        here += controls[i] * values[i];
      for (int i = 0; i < 6; i++)
        if (self->rows[nodes[i]] >= 0)
          sums[self->rows[nodes[i]]] += 4 * sample->weight * here * values[i];
    }
}

double *
chiaro_poisson_solve (const ChiaroPoisson *self, const double *load)
{
  int                n_triangles = self->domain->triangles->n_triangles;
  g_autofree double *controls = g_new0 (double, self->n_rows + 1);
  double            *values = g_new0 (double, self->n_nodes + 1);

  if (! load)
    memcpy (controls, self->unit_load, self->n_rows * sizeof *controls);
  for (int t = 0; load && t < n_triangles; t++)
    add_load (self, t, load, controls);
  chiaro_sparse_solve (self->matrix, controls);

  for (int i = 0; i < self->domain->triangles->n_points; i++)
    values[i] = self->rows[i] < 0 ? 0 : controls[self->rows[i]];
  for (int t = 0; t < n_triangles; t++)
    for (int k = 0; k < 3; k++)
      {
        const int *nodes = self->nodes[t];

        if (self->rows[nodes[3 + k]] >= 0)
          values[nodes[3 + k]] = controls[self->rows[nodes[3 + k]]] / 2 +
                                 (values[nodes[k]] + values[nodes[(k + 1) % 3]]) / 4;
      }

  return values;
}
