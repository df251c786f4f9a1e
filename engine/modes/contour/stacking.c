/* Neighbors are known by the segments that they share, so nothing needs to be stored of them.
 *
 * An area lies on another if that alone parts it from the outside, as a face does an eye with all
 * its rings. It also does if a larger one has most of its border, as a face has of a stripe that
 * runs in from its edge. That is asked of the smallest areas first, and then of them with what lies
 * on them. */
#include "modes/contour/stacking.h"

#include "geometry/bezier.h"

/* Of an area's border. Measured on cartoons: with less, a beard sinks into its face. */
#define MOST 0.6

#define NONE (-1)

typedef struct
{
  ChiaroPoint middle;
  double      length;
  int         area;
} Segment;

typedef struct
{
  int    areas[2]; /* the outside is one more than the last area */
  double length;
} Border;

typedef struct
{
  const ChiaroShape *shape;
  double             size; /* with what lies on it */
  int                below;
  int                form; /* its number among the results, or NONE */

  int visit, earliest; /* of the search for those that part others from the outside */
  int first_border;
} Area;

typedef struct
{
  Area   *areas;
  int     n_areas;
  GArray *borders; /* each both ways round, in the order of their first areas */
} Stacker;

/* The same to the last bit, whichever way the segment runs. */
static Segment
make_segment (ChiaroBezier b, int area)
{
  return (Segment) { { ((b.p[0].x + b.p[3].x) + 3 * (b.p[1].x + b.p[2].x)) / 8,
                       ((b.p[0].y + b.p[3].y) + 3 * (b.p[1].y + b.p[2].y)) / 8 },
                     chiaro_bezier_length (&b, 1),
                     area };
}

static int
compare_segments (gconstpointer a, gconstpointer b)
{
  ChiaroPoint p = ((const Segment *) a)->middle, q = ((const Segment *) b)->middle;

  return p.x != q.x ? chiaro_compare (p.x, q.x) : chiaro_compare (p.y, q.y);
}

static int
compare_borders (gconstpointer a, gconstpointer b)
{
  const int *p = ((const Border *) a)->areas, *q = ((const Border *) b)->areas;

  return p[0] != q[0] ? p[0] - q[0] : p[1] - q[1];
}

/* Also measures the areas. */
static GArray *
list_segments (const Stacker *self)
{
  GArray *segments = g_array_new (FALSE, FALSE, sizeof (Segment));

  for (int a = 0; a < self->n_areas; a++)
    {
      const GArray *strokes = self->areas[a].shape->strokes;
      double        twice = 0;

      for (guint s = 0; s < strokes->len; s++)
        {
          const ChiaroStroke *stroke = &g_array_index (strokes, ChiaroStroke, s);

          for (gsize i = 0; stroke->closed && i < stroke->n_anchors; i++)
            {
              ChiaroBezier bezier = chiaro_bezier_between (
                  &stroke->anchors[i], &stroke->anchors[(i + 1) % stroke->n_anchors]);
              Segment segment = make_segment (bezier, a);

              twice += chiaro_point_cross (bezier.p[0], segment.middle) +
                       chiaro_point_cross (segment.middle, bezier.p[3]);
              g_array_append_val (segments, segment);
            }
        }
      self->areas[a].size = fabs (twice) / 2;
    }
  g_array_sort (segments, compare_segments);

  return segments;
}

static void
find_borders (Stacker *self)
{
  g_autoptr (GArray) segments = list_segments (self);
  const Segment     *all = (const Segment *) segments->data;
  Border            *borders;
  int                n = 0;

  for (guint i = 0; i < segments->len; i++)
    {
      gboolean is_shared = i + 1 < segments->len && compare_segments (&all[i], &all[i + 1]) == 0;
      int      own = all[i].area, other = is_shared ? all[++i].area : self->n_areas;

      if (own != other)
        g_array_append_vals (
            self->borders,
            (Border[]) { { { own, other }, all[i].length }, { { other, own }, all[i].length } }, 2);
    }
  g_array_sort (self->borders, compare_borders);

  borders = (Border *) self->borders->data;
  for (guint i = 0; i < self->borders->len; i++)
    if (n > 0 && compare_borders (&borders[n - 1], &borders[i]) == 0)
      borders[n - 1].length += borders[i].length;
    else
      borders[n++] = borders[i];
  g_array_set_size (self->borders, n);

  for (int a = 0, i = 0; a <= self->n_areas + 1; a++)
    {
      while (i < n && g_array_index (self->borders, Border, i).areas[0] < a)
        i++;
      self->areas[a].first_border = i;
    }
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `border` is declared here */
#define FOR_BORDERS(border, self, area)                                                            \
  for (const Border *border = (Border *) (self)->borders->data + (self)->areas[area].first_border; \
       border < (Border *) (self)->borders->data + (self)->areas[(area) + 1].first_border;         \
       border++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Hopcroft and Tarjan's search for cut vertices. `trail` holds those that have no such one yet. */
static void
find_enclosed (const Stacker *self, int own, int *n_visited, GArray *trail)
{
  Area *area = &self->areas[own];

  area->visit = area->earliest = ++*n_visited;
  g_array_append_val (trail, own);
  FOR_BORDERS (border, self, own)
  {
    const Area *other = &self->areas[border->areas[1]];
    guint       mark = trail->len;
    gboolean    is_new = other->visit == 0;

    if (is_new)
      find_enclosed (self, border->areas[1], n_visited, trail);
    area->earliest = MIN (area->earliest, is_new ? other->earliest : other->visit);
    if (! is_new || other->earliest < area->visit)
      continue;

    for (guint i = mark; own < self->n_areas && i < trail->len; i++)
      self->areas[g_array_index (trail, int, i)].below = own;
    g_array_set_size (trail, mark);
  }
}

static gboolean
lies_on (const Stacker *self, int area, int other)
{
  while (area != NONE && area != other)
    area = self->areas[area].below;

  return area == other;
}

/* Of the areas that lie on the same one as this, and that one itself: the one with the longest
 * border round it. Each counts with what lies on it. It is never ink. */
static int
find_neighbor (const Stacker *self, int own, double *share)
{
  g_autofree double *lengths = g_new0 (double, self->n_areas + 1);
  double             total = 0;
  int                best = NONE;

  for (int member = 0; member < self->n_areas; member++)
    if (lies_on (self, member, own))
      FOR_BORDERS (border, self, member)
      {
        int other = border->areas[1];

        if (lies_on (self, other, own))
          continue;

        total += border->length;
        while (other != self->areas[own].below &&
               self->areas[other].below != self->areas[own].below &&
               self->areas[other].below != NONE)
          other = self->areas[other].below;
        lengths[other] += border->length;
      }

  for (int i = 0; i < self->n_areas; i++)
    if (lengths[i] > (best == NONE ? 0 : lengths[best]) &&
        ! chiaro_shape_is_ink (self->areas[i].shape))
      best = i;
  *share = best == NONE ? 0 : lengths[best] / total;

  return best;
}

static int
compare_sizes (gconstpointer a, gconstpointer b, gpointer data)
{
  const Area *areas = data;

  return chiaro_compare (areas[*(const int *) a].size, areas[*(const int *) b].size);
}

static void
find_stacks (const Stacker *self)
{
  g_autoptr (GArray) trail = g_array_new (FALSE, FALSE, sizeof (int)),
                     order = g_array_new (FALSE, FALSE, sizeof (int));
  g_autofree double *own_sizes = g_new0 (double, self->n_areas + 1);

  find_enclosed (self, self->n_areas, &(int) { 0 }, trail);
  for (int a = 0; a < self->n_areas; a++)
    {
      own_sizes[a] = self->areas[a].size;
      g_array_append_val (order, a);
    }
  for (int a = 0; a < self->n_areas; a++)
    for (int below = self->areas[a].below; below != NONE; below = self->areas[below].below)
      self->areas[below].size += own_sizes[a];
  g_array_sort_with_data (order, compare_sizes, self->areas);

  for (guint i = 0; i < order->len; i++)
    {
      int    own = g_array_index (order, int, i);
      Area  *area = &self->areas[own];
      double share;
      int    other = find_neighbor (self, own, &share);

      if (other == NONE || other == area->below || self->areas[other].below != area->below)
        continue;
      if (area->shape->area.is_merged ||
          (share >= MOST && self->areas[other].size > area->size && ! area->shape->area.is_ink))
        {
          area->below = other;
          self->areas[other].size += area->size;
        }
    }
}

static void
clear_form (gpointer form)
{
  g_ptr_array_unref (((ChiaroStackedForm *) form)->shapes);
}

/* The nearest area under one that it can take its form from. Ink is none, and hides none. */
static int
find_support (const Stacker *self, int own)
{
  do
    own = self->areas[own].below;
  while (own != NONE && self->areas[own].shape->area.is_ink);

  return own;
}

/* Adds an area's form, after that of the one below it. Returns the one that it shows. */
static int
add_form (const Stacker *self, int own, GArray *forms)
{
  Area             *area = &self->areas[own];
  int               support = find_support (self, own);
  ChiaroStackedForm form = { NULL, NONE, area->shape->area.rise };

  if (area->form != NONE)
    return area->form;

  form.below = support == NONE ? NONE : add_form (self, support, forms);
  if (area->shape->area.is_ink ||
      (support != NONE && (form.rise == 0 || area->shape->area.is_merged)))
    return area->form = form.below;

  form.shapes = g_ptr_array_new ();
  g_array_append_val (forms, form);
  return area->form = (int) forms->len - 1;
}

GArray *
chiaro_shapes_stack (const GPtrArray *shapes)
{
  g_autofree Area   *areas = g_new0 (Area, shapes->len + 2);
  g_autoptr (GArray) borders = g_array_sized_new (FALSE, FALSE, sizeof (Border), 1);
  Stacker            self = { areas, 0, borders };
  GArray            *forms = g_array_new (FALSE, FALSE, sizeof (ChiaroStackedForm));
  ChiaroStackedForm  rest = { g_ptr_array_new (), NONE, 1 };

  g_array_set_clear_func (forms, clear_form);
  for (guint i = 0; i < shapes->len; i++)
    if (((ChiaroShape *) shapes->pdata[i])->area.is_set)
      areas[self.n_areas++] = (Area) { .shape = shapes->pdata[i], .below = NONE, .form = NONE };
    else
      g_ptr_array_add (rest.shapes, shapes->pdata[i]);
  areas[self.n_areas].below = NONE;

  find_borders (&self);
  find_stacks (&self);
  for (int a = 0; a < self.n_areas; a++)
    for (int form = add_form (&self, a, forms); form != NONE;
         form = g_array_index (forms, ChiaroStackedForm, form).below)
      g_ptr_array_add (g_array_index (forms, ChiaroStackedForm, form).shapes,
                       (gpointer) areas[a].shape);
  g_array_append_val (forms, rest);

  return forms;
}
