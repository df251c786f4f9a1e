/* Gaussian elimination down the open chain of all values but the last. Each of those is then a
 * known part plus a multiple of the last, whose own equation closes the loop. */
#include "base/loop-filter.h"

typedef struct
{
  double before, after; /* the weights of its neighbors */
  double scale;         /* 1 over its pivot */
  double of_last;
} Row;

struct ChiaroLoopFilter
{
  int n;
  Row rows[];
};

ChiaroLoopFilter *
chiaro_loop_filter_new (const double *gaps, const double *widths, int n)
{
  ChiaroLoopFilter *filter = g_malloc0 (sizeof *filter + n * sizeof (Row));
  Row              *rows = filter->rows, *last = &rows[n - 1];

  filter->n = n;
  for (int i = 0; i < n; i++)
    {
      double before = gaps[i > 0 ? i - 1 : n - 1];
      double stiffness = 2 * widths[i] * widths[i] / ((before + gaps[i]) * before * gaps[i]);
      Row   *row = &rows[i];

      row->before = stiffness * gaps[i];
      row->after = stiffness * before;
      row->scale =
          1 / (1 + row->after + row->before * (i > 0 ? 1 - row[-1].after * row[-1].scale : 1));
      row->of_last = row->scale * row->before * (i > 0 ? row[-1].of_last : 1);
    }

  for (int i = n - 2; i >= 0; i--)
    rows[i].of_last += rows[i].scale * rows[i].after * (i < n - 2 ? rows[i + 1].of_last : 1);
  last->scale =
      1 / (1 + last->before * (1 - rows[n - 2].of_last) + last->after * (1 - rows[0].of_last));

  return filter;
}

void
chiaro_loop_filter_apply (const ChiaroLoopFilter *filter, double *values, int n_channels)
{
  const Row *rows = filter->rows;
  gsize      n = filter->n, m = n_channels;
  double    *last = values + (n - 1) * m;

  for (gsize i = 0; i < n - 1; i++)
    for (gsize c = 0; c < m; c++)
      values[i * m + c] = rows[i].scale * (values[i * m + c] +
                                           (i > 0 ? rows[i].before * values[(i - 1) * m + c] : 0));
  for (gsize i = n - 2; i-- > 0;)
    for (gsize c = 0; c < m; c++)
      values[i * m + c] += rows[i].scale * rows[i].after * values[(i + 1) * m + c];

  for (gsize c = 0; c < m; c++)
    last[c] = rows[n - 1].scale * (last[c] + rows[n - 1].before * values[(n - 2) * m + c] +
                                   rows[n - 1].after * values[c]);
  for (gsize i = 0; i < n - 1; i++)
    for (gsize c = 0; c < m; c++)
      values[i * m + c] += rows[i].of_last * last[c];
}
