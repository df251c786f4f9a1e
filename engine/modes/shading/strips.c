/* Only a sheet's outline is antialiased, so a new sheet begins wherever a strip comes back along
 * the other side of a curve. Facets would take ten times the memory of the ribs, so they are built
 * as they are drawn. */
#include "modes/shading/columns.h"
#include "modes/shading/shader.h"

/* In px. Chosen: small, as the outline is made of the rims themselves. */
#define RIM_SLACK 0.01

/* Quads in a part. Measured: with more, a band builds too many that it does not show. */
#define PART_QUADS 4

typedef struct
{
  ChiaroSheetBuilder builder;
  ChiaroRibs        *ribs;         /* of the whole cycle */
  int                first, count; /* its quads, each of which follows a rib */
  ChiaroBox          boxes[];
} Strip;

static const ChiaroRib *
get_rib (const Strip *self, int quad)
{
  int i = self->first + quad;

  return &self->ribs->all[i < self->ribs->n ? i : 0];
}

static gboolean
is_even (const ChiaroRib *a, const ChiaroRib *b)
{
  ChiaroPoint feet = chiaro_point_sub (b->foot, a->foot), tips = chiaro_point_sub (b->tip, a->tip);
  double      wider = fmax (chiaro_point_length (feet), chiaro_point_length (tips));

  return fabs (chiaro_point_cross (feet, tips)) <=
         CHIARO_EVEN * wider * chiaro_point_distance (a->foot, a->tip);
}

/* Where a sheet's arrays are being filled. */
typedef struct
{
  ChiaroPoint *points;
  float (*values)[3];
  ChiaroFacet *facets;
  ChiaroRim   *rims;
  int          n_points, n_facets, n_rims;
} Pen;

/* Between a rib and the next, whose points are `rows`. A plain rib beside a full one gets a fan. */
static void
add_quad (const Strip *self, int quad, ChiaroPoint *const rows[2], Pen *pen)
{
  const ChiaroRib *pair[] = { get_rib (self, quad), get_rib (self, quad + 1) };
  int              group = self->first + quad, firsts[2], ends[2];
  float            widths[CHIARO_N_ROWS];

  for (int row = 0; row < CHIARO_N_ROWS;
       row += pair[0]->is_plain && pair[1]->is_plain ? CHIARO_N_ROWS - 1 : 1)
    widths[row] = (float) chiaro_point_distance (rows[0][row], rows[1][row]);

  for (int i = 0; i < 2; i++)
    {
      firsts[i] = pen->n_points;
      for (int row = 0; row < CHIARO_N_ROWS; row += pair[i]->is_plain ? CHIARO_N_ROWS - 1 : 1)
        {
          pen->points[pen->n_points] = rows[i][row];
          memcpy (pen->values[pen->n_points++],
                  (float[]) { chiaro_row_fractions[row], i ? widths[row] : 0, widths[row] },
                  sizeof *pen->values);
        }
      ends[i] = pen->n_points - 1;
      for (int point = firsts[i]; point < ends[i] && quad == (i ? self->count - 1 : 0); point++)
        pen->rims[pen->n_rims++] = (ChiaroRim) { { point, point + 1 }, group };
    }
  pen->rims[pen->n_rims++] = (ChiaroRim) { { firsts[0], firsts[1] }, group };

  for (int a = firsts[0], b = firsts[1]; a < ends[0] || b < ends[1];)
    {
      gboolean on_second =
          a == ends[0] || (b < ends[1] && (b - firsts[1] <= a - firsts[0] || pair[0]->is_plain));

      pen->facets[pen->n_facets++] = (ChiaroFacet) { { a, b, on_second ? b + 1 : a + 1 }, group };
      *(on_second ? &b : &a) += 1;
    }
}

static void
add_outline (const Strip *self, int first, int end, ChiaroRings *outline)
{
  for (int k = first; k < end; k++)
    chiaro_rings_add_point (outline, get_rib (self, k)->foot);
  for (int row = 0; row < CHIARO_N_ROWS - 1; row++)
    chiaro_rings_add_point (outline, chiaro_rib_point (get_rib (self, end), row));
  for (int k = end; k > first; k--)
    chiaro_rings_add_point (outline, chiaro_rib_point (get_rib (self, k), CHIARO_N_ROWS - 1));
  for (int row = CHIARO_N_ROWS - 1; row > 0; row--)
    chiaro_rings_add_point (outline, chiaro_rib_point (get_rib (self, first), row));
  chiaro_rings_close (outline);
}

static gpointer
lengthen (GArray *array, int more)
{
  return g_array_set_size (array, array->len + more)->data;
}

static void
build (const ChiaroSheetBuilder *builder, int first_part, int end_part, ChiaroSheet *sheet)
{
  const Strip *self = (const Strip *) builder;
  int          first = PART_QUADS * first_part, end = MIN (PART_QUADS * end_part, self->count);
  int          most = 2 * CHIARO_N_ROWS * (end - first);
  ChiaroPoint  rows[2][CHIARO_N_ROWS];
  Pen          pen = { .n_points = (int) sheet->points->len,
                       (int) sheet->facets->len,
                       (int) sheet->rims->len };

  pen.points = lengthen (sheet->points, most);
  pen.values = lengthen (sheet->values, 3 * most);
  pen.facets = lengthen (sheet->facets, most);
  pen.rims = lengthen (sheet->rims, end - first + 2 * CHIARO_N_ROWS);
  for (int k = first; k <= end; k++)
    {
      for (int row = 0; row < CHIARO_N_ROWS; row++)
        rows[k % 2][row] = chiaro_rib_point (get_rib (self, k), row);
      if (k > first)
        add_quad (self, k - 1, (ChiaroPoint *[]) { rows[1 - k % 2], rows[k % 2] }, &pen);
    }
  g_array_set_size (sheet->points, pen.n_points);
  g_array_set_size (sheet->values, 3 * pen.n_points);
  g_array_set_size (sheet->facets, pen.n_facets);
  g_array_set_size (sheet->rims, pen.n_rims);

  add_outline (self, first, end, sheet->outline);
}

static void
clear_strip (gpointer strip)
{
  g_atomic_rc_box_release (((Strip *) strip)->ribs);
}

static void
add_sheet (ChiaroSurface *surface, ChiaroRibs *ribs, int first, int count)
{
  ChiaroSheet *sheet = chiaro_surface_add_sheet (surface, 3, &chiaro_strip_shader, NULL);
  int          n_parts = (count + PART_QUADS - 1) / PART_QUADS;
  Strip       *self = g_atomic_rc_box_alloc (sizeof *self + n_parts * sizeof *self->boxes);

  *self = (Strip) {
    { n_parts, 0, self->boxes, build, clear_strip }, g_atomic_rc_box_acquire (ribs), first, count
  };
  for (int part = 0; part < n_parts; part++)
    {
      self->boxes[part] = CHIARO_BOX_EMPTY;
      for (int k = PART_QUADS * part; k <= MIN (PART_QUADS * (part + 1), count); k++)
        for (int row = 0; row < CHIARO_N_ROWS;
             row += get_rib (self, k)->is_straight ? CHIARO_N_ROWS - 1 : 1)
          chiaro_box_add (&self->boxes[part], chiaro_rib_point (get_rib (self, k), row));
    }
  for (int k = 0; k < count; k++)
    self->builder.n_points += 2 * (gsize) (get_rib (self, k)->is_plain ? 2 : CHIARO_N_ROWS);

  sheet->rim_slack = RIM_SLACK;
  chiaro_sheet_set_builder (sheet, &self->builder);
}

static void
find_plain_ribs (ChiaroRib *ribs, int n)
{
  for (int i = 0; i < n; i++)
    ribs[i].is_plain = TRUE;

  for (int i = 0, before = n - 1; i < n; before = i++)
    if (! ribs[before].is_straight || ! ribs[i].is_straight || ! is_even (&ribs[before], &ribs[i]))
      ribs[before].is_plain = ribs[i].is_plain = FALSE;
}

ChiaroSurface *
chiaro_strips_new (ChiaroRibs *ribs, const ChiaroWalls *walls)
{
  ChiaroSurface         *surface = chiaro_surface_new (FALSE);
  ChiaroRib             *all = ribs->all;
  g_autoptr (GHashTable) links = g_hash_table_new (NULL, NULL);
  int                    n = ribs->n, first = 0, last_link = -1;

  find_plain_ribs (all, n);
  for (int i = 0; i <= n; i++)
    {
      gboolean is_drawn = i < n && (all[i].is_on || all[(i + 1) % n].is_on);
      int      link = is_drawn ? walls->walls[all[i].wall].link : -1;

      if (is_drawn && link == last_link)
        continue;

      if (! is_drawn || g_hash_table_contains (links, GINT_TO_POINTER (link ^ 1)))
        {
          if (i > first)
            add_sheet (surface, ribs, first, i - first);
          g_hash_table_remove_all (links);
          first = i + ! is_drawn;
        }
      if (is_drawn)
        g_hash_table_add (links, GINT_TO_POINTER (link));
      last_link = link;
    }

  return surface;
}
