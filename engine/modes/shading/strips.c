/* Only a sheet's outline is antialiased, so a new sheet begins wherever a strip comes back along
 * the other side of a curve. */
#include "modes/shading/columns.h"
#include "modes/shading/shader.h"

/* A quad needs no rows if its columns differ in length by less than this share, and its ends in
 * direction by less than this sine. Chosen: L* is then off by 0.1 at most. */
#define EVEN 0.004

/* In px. Chosen: small, as the outline is made of the rims themselves. */
#define RIM_SLACK 0.01

typedef struct
{
  const ChiaroColumn *columns;
  const ChiaroRib    *ribs;
  guint8             *is_plain; /* for each rib: it has only its two ends */
  int                 n;
  ChiaroSheet        *sheet;
} Builder;

static gboolean
is_even (const ChiaroColumn *a, const ChiaroColumn *b)
{
  ChiaroPoint feet = chiaro_point_sub (b->foot, a->foot), tips = chiaro_point_sub (b->tip, a->tip);
  double      wider = fmax (chiaro_point_length (feet), chiaro_point_length (tips));

  return fabs (chiaro_point_cross (feet, tips)) <=
         EVEN * wider * chiaro_point_distance (a->foot, a->tip);
}

static void
add_rim (Builder *self, int a, int b, int column)
{
  g_array_append_vals (self->sheet->rims, &(ChiaroRim) { { a, b }, column }, 1);
}

/* Between a column and the next. A plain rib beside a full one gets a fan of its rows. */
static void
add_quad (Builder *self, int column, gboolean is_first, gboolean is_last)
{
  int         pair[] = { column, (column + 1) % self->n }, firsts[2], ends[2];
  int         base = (int) self->sheet->points->len, n_points = 0, n_facets = 0;
  ChiaroPoint points[2 * CHIARO_N_ROWS];
  ChiaroFacet facets[2 * CHIARO_N_ROWS];
  float       values[2 * CHIARO_N_ROWS][3], widths[CHIARO_N_ROWS];

  for (int row = 0; row < CHIARO_N_ROWS; row++)
    widths[row] = (float) chiaro_point_distance (self->ribs[pair[0]].points[row],
                                                 self->ribs[pair[1]].points[row]);

  for (int i = 0; i < 2; i++)
    {
      firsts[i] = base + n_points;
      for (int row = 0; row < CHIARO_N_ROWS; row += self->is_plain[pair[i]] ? CHIARO_N_ROWS - 1 : 1)
        {
          points[n_points] = self->ribs[pair[i]].points[row];
          memcpy (values[n_points++],
                  (float[]) { chiaro_row_fractions[row], i ? widths[row] : 0, widths[row] },
                  sizeof *values);
        }
      ends[i] = base + n_points - 1;
      for (int point = firsts[i]; point < ends[i] && (i ? is_last : is_first); point++)
        add_rim (self, point, point + 1, column);
    }
  add_rim (self, firsts[0], firsts[1], column);

  for (int a = firsts[0], b = firsts[1]; a < ends[0] || b < ends[1];)
    {
      gboolean on_second =
          a == ends[0] ||
          (b < ends[1] && (b - firsts[1] <= a - firsts[0] || self->is_plain[pair[0]]));

      facets[n_facets++] = (ChiaroFacet) { { a, b, on_second ? b + 1 : a + 1 }, column };
      *(on_second ? &b : &a) += 1;
    }

  g_array_append_vals (self->sheet->points, points, n_points);
  g_array_append_vals (self->sheet->values, values, 3 * n_points);
  g_array_append_vals (self->sheet->facets, facets, n_facets);
}

static void
reserve (GArray *empty, int length)
{
  g_array_set_size (g_array_set_size (empty, length), 0);
}

static void
add_sheet (Builder *self, ChiaroSurface *surface, int first, int count)
{
  ChiaroSheet     *sheet = chiaro_surface_add_sheet (surface, 3, &chiaro_strip_shader, NULL);
  const ChiaroRib *ends[] = { &self->ribs[first], &self->ribs[(first + count) % self->n] };

  self->sheet = sheet;
  sheet->rim_slack = RIM_SLACK;
  reserve (sheet->points, 2 * CHIARO_N_ROWS * count);
  reserve (sheet->values, 3 * 2 * CHIARO_N_ROWS * count);
  reserve (sheet->facets, 2 * CHIARO_N_ROWS * count);
  for (int k = 0; k < count; k++)
    add_quad (self, (first + k) % self->n, k == 0, k == count - 1);

  for (int k = 0; k < count; k++)
    chiaro_rings_add_point (sheet->outline, self->ribs[(first + k) % self->n].points[0]);
  for (int row = 0; row < CHIARO_N_ROWS - 1; row++)
    chiaro_rings_add_point (sheet->outline, ends[1]->points[row]);
  for (int k = count; k > 0; k--)
    chiaro_rings_add_point (sheet->outline,
                            self->ribs[(first + k) % self->n].points[CHIARO_N_ROWS - 1]);
  for (int row = CHIARO_N_ROWS - 1; row > 0; row--)
    chiaro_rings_add_point (sheet->outline, ends[0]->points[row]);
  chiaro_rings_close (sheet->outline);
}

static void
find_plain_ribs (Builder *self)
{
  for (int i = 0; i < self->n; i++)
    self->is_plain[i] = TRUE;

  for (int i = 0, before = self->n - 1; i < self->n; before = i++)
    if (! self->ribs[before].is_straight || ! self->ribs[i].is_straight ||
        ! is_even (&self->columns[before], &self->columns[i]))
      self->is_plain[before] = self->is_plain[i] = FALSE;
}

ChiaroSurface *
chiaro_strips_new (const GArray *columns, const ChiaroWalls *walls)
{
  ChiaroSurface         *surface = chiaro_surface_new (FALSE);
  g_autofree ChiaroRib  *ribs = chiaro_ribs_new (columns);
  g_autofree guint8     *is_plain = g_new0 (guint8, columns->len);
  g_autoptr (GHashTable) links = g_hash_table_new (NULL, NULL);
  Builder self = { (const ChiaroColumn *) columns->data, ribs, is_plain, (int) columns->len, NULL };
  int     first = 0;

  find_plain_ribs (&self);
  for (int i = 0; i <= self.n; i++)
    {
      gboolean is_drawn =
          i < self.n && (self.columns[i].is_on || self.columns[(i + 1) % self.n].is_on);
      int link = is_drawn ? walls->walls[self.columns[i].wall].link : 0;

      if (! is_drawn || g_hash_table_contains (links, GINT_TO_POINTER (link ^ 1)))
        {
          if (i > first)
            add_sheet (&self, surface, first, i - first);
          g_hash_table_remove_all (links);
          first = i + ! is_drawn;
        }
      if (is_drawn)
        g_hash_table_add (links, GINT_TO_POINTER (link));
    }

  return surface;
}
