#include "modes/mesh/equations.h"

ChiaroEquations
chiaro_equations_new (const ChiaroNet *net, const guint8 *takes_part)
{
  ChiaroEquations self = { net, .rows = g_new0 (int, net->n_controls + 1) };
  int             n_triangles = net->n_elements;

  for (int t = 0; takes_part && t < net->n_elements; t++)
    {
      n_triangles -= ! takes_part[t];
      for (int i = 0; i < 6 && ! takes_part[t]; i++)
        self.rows[net->controls[t][i]] = CHIARO_NONE;
    }
  for (int i = 0; i < net->n_controls; i++)
    self.rows[i] = i < net->n_free && self.rows[i] != CHIARO_NONE ? self.n_rows++ : CHIARO_NONE;
  self.matrix = chiaro_sparse_new (self.n_rows, n_triangles);

  return self;
}

void
chiaro_equations_clear (ChiaroEquations *equations)
{
  g_free (equations->rows);
  chiaro_sparse_free (equations->matrix);
}

void
chiaro_equations_add (ChiaroEquations *equations, int triangle, const double matrix[6][6])
{
  int rows[6];

  for (int i = 0; i < 6; i++)
    rows[i] = equations->rows[equations->net->controls[triangle][i]];
  chiaro_sparse_add (equations->matrix, rows, matrix);
}

void
chiaro_equations_accumulate (const ChiaroEquations *equations,
                             int                    triangle,
                             const double           matrix[6][6],
                             const ChiaroLanes      values[6],
                             double                 factor,
                             ChiaroChannels        *sums)
{
  for (int i = 0; i < 6; i++)
    {
      int            row = equations->rows[equations->net->controls[triangle][i]];
      ChiaroChannels sum = { 0 };

      if (row == CHIARO_NONE)
        continue;

      for (int j = 0; j < 6; j++)
        for (int c = 0; c < CHIARO_SPARSE_WIDTH; c++)
          sum[c] += matrix[i][j] * values[j][c];
      for (int c = 0; c < CHIARO_SPARSE_WIDTH; c++)
        sums[row][c] += factor * sum[c];
    }
}

void
chiaro_equations_apply (const ChiaroEquations *equations,
                        const ChiaroChannels  *changes,
                        ChiaroNet             *net)
{
  for (int i = 0; i < net->n_free; i++)
    for (int c = 0; c < CHIARO_SPARSE_WIDTH && equations->rows[i] != CHIARO_NONE; c++)
      net->values[CHIARO_SET_COLOR][i][c] += (float) changes[equations->rows[i]][c];
}

/* Slopes are linear, so their products are exact at the middles of the sides. */
void
chiaro_plan_find_tension (const ChiaroPlan *plan, int triangle, double matrix[6][6])
{
  const ChiaroTriangulation *mesh = plan->triangles;
  ChiaroPoint                origin = chiaro_side_start (mesh, 3 * triangle);
  double                     weight = chiaro_side_area2 (mesh, 3 * triangle) / 6;
  double                     slopes[6][6];
  ChiaroBasis                basis;

  chiaro_plan_find_basis (plan, triangle, &basis);
  for (int k = 0; k < 3; k++)
    {
      ChiaroPoint p =
          chiaro_point_sub (chiaro_point_mix (chiaro_side_start (mesh, 3 * triangle + k),
                                              chiaro_side_end (mesh, 3 * triangle + k), 0.5),
                            origin);

      for (int i = 0; i < 6; i++)
        {
          slopes[k][i] = basis.x[i] + p.x * basis.xx[i] + p.y * basis.xy[i];
          slopes[3 + k][i] = basis.y[i] + p.x * basis.xy[i] + p.y * basis.yy[i];
        }
    }

  memset (matrix, 0, 6 * sizeof *matrix);
  for (int i = 0; i < 6; i++)
    for (int k = 0; k < 6; k++)
      for (int j = 0; j < 6; j++)
        matrix[i][j] += weight * slopes[k][i] * slopes[k][j];
}

/* As if its sides were straight. */
void
chiaro_plan_find_mass (const ChiaroPlan *plan, int triangle, double factor, double matrix[6][6])
{
  static const double ninetieths[6][6] = { { 6, 1, 1, 3, 1, 3 }, { 1, 6, 1, 3, 3, 1 },
                                           { 1, 1, 6, 1, 3, 3 }, { 3, 3, 1, 4, 2, 2 },
                                           { 1, 3, 3, 2, 4, 2 }, { 3, 1, 3, 2, 2, 4 } };

  factor *= chiaro_side_area2 (plan->triangles, 3 * triangle) / 180;
  for (int i = 0; i < 6; i++)
    for (int j = 0; j < 6; j++)
      matrix[i][j] = factor * ninetieths[i][j];
}
