#include "fit/attempt.h"

#include "edit/nodes.h"
#include "fit/crisp.h"
#include "fit/outline.h"
#include "fit/strokes.h"
#include "modes/mesh/canvas.h"

/* Chosen: an outline's colors may add this share of the nodes to it, or so many. */
#define COLORS_SHARE 0.04
#define FEW_COLORS   48

/* Chosen: crisp edges may take this share of the rest. */
#define CRISP_SHARE 0.8

/* In px. Chosen: a narrower picture has no room for strokes, so its outline has its colors. */
#define LEAST_BREADTH 8

/* Chosen: a coverage that is surely within the outline. */
#define INSIDE 0.75f

static void
free_attempt (gpointer data)
{
  ChiaroAttempt *attempt = data;

  chiaro_shape_free (attempt->outline);
  chiaro_search_clear (&attempt->search);
  g_free (attempt);
}

/* With the grid's pixels laid out as `grid` has them. */
static ChiaroScene *
make_scene (const ChiaroAttempt *attempt,
            const GArray        *own_knots,
            ChiaroGrid           grid,
            int                  width,
            int                  height)
{
  ChiaroScene *scene = chiaro_scene_new_membrane (
      width, height, attempt->fills_canvas ? CHIARO_DOMAIN_CANVAS : CHIARO_DOMAIN_SHAPES);
  g_autoptr (GArray) knots = g_array_copy ((GArray *) own_knots);

  if (attempt->outline)
    {
      ChiaroShape *outline = chiaro_shape_copy (attempt->outline);

      chiaro_shape_transform (outline, chiaro_grid_from_scene (attempt->grid));
      chiaro_shape_transform (outline, chiaro_grid_to_scene (grid));
      chiaro_shape_round (outline);
      chiaro_scene_add_shape (scene, outline);
    }
  for (guint i = 0; i < 2 * knots->len && attempt->is_opaque; i++)
    chiaro_knot (knots, (int) i / 2)->colors[i % 2][3] = 1;
  for (int i = 0; i < 2; i++)
    {
      ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);

      chiaro_shape_add_knots (shape, knots, grid, i == 0 ? CHIARO_KNOT_OUTLINE : 0);
      chiaro_scene_add_shape (scene, shape);
    }
  chiaro_object_drop_empty_shapes (chiaro_scene_get_first (scene));

  return scene;
}

/* At the grid's own size, where it needs no finer triangles than that shows. */
static ChiaroPlane
draw (const GArray *knots, gconstpointer attempt, GCancellable *cancellable, GError **error)
{
  ChiaroGrid              grid = ((const ChiaroAttempt *) attempt)->grid;
  g_autoptr (ChiaroScene) scene = NULL;

  grid.box = (ChiaroBox) { 0, 0, grid.width, grid.height };
  scene = make_scene (attempt, knots, grid, grid.width, grid.height);

  return knots->len > 0
             ? chiaro_grid_draw (grid, chiaro_scene_get_first (scene), FALSE, cancellable, error)
             : chiaro_plane_new (grid.width, grid.height);
}

static gboolean
shows (const GArray *knots, int first, const ChiaroPlane *coverage)
{
  CHIARO_FOR_KNOTS (knot, knots, first)
    {
      ChiaroBezier curve = chiaro_knots_span (
          knot, knot->next == CHIARO_NONE ? knot : chiaro_knot (knots, knot->next));
      int n = 1 + (int) chiaro_point_distance (curve.p[0], curve.p[3]);

      for (int i = 0; i < n; i++)
        if (knot->flags & CHIARO_KNOT_OUTLINE ||
            chiaro_plane_sample (coverage, chiaro_bezier_at (&curve, (double) i / n))[0] > INSIDE)
          return TRUE;
    }

  return FALSE;
}

/* The solver would warn of strokes that have strayed out of a cut-out. */
static void
drop_hidden (GArray *knots, const ChiaroPlane *coverage)
{
  g_autoptr (GArray) firsts = chiaro_knots_list_strokes (knots);

  for (guint i = 0; i < firsts->len; i++)
    if (! shows (knots, g_array_index (firsts, int, i), coverage))
      {
        CHIARO_FOR_KNOTS (knot, knots, g_array_index (firsts, int, i))
          knot->flags |= CHIARO_KNOT_REMOVED;
      }
  chiaro_knots_compact (knots);
}

ChiaroScene *
chiaro_attempt_make_scene (const ChiaroAttempt *self)
{
  g_autoptr (GArray) knots = chiaro_search_copy_knots (&self->search);

  if (self->search.weights.pixels)
    drop_hidden (knots, &self->search.weights);

  return make_scene (self, knots, self->grid, self->width, self->height);
}

ChiaroImage *
chiaro_attempt_make_preview (const ChiaroAttempt *self)
{
  const ChiaroModel   *model = self->search.model;
  g_auto (ChiaroPlane) picture = { 0 };

  if (self->search.best)
    return chiaro_plane_to_image (&self->search.best_picture);

  picture = chiaro_plane_copy (&model->picture);
  for (gsize i = 0; model->weights.pixels && i < chiaro_plane_count (&picture); i++)
    picture.pixels[i] *= model->weights.pixels[i];

  return chiaro_plane_to_image (&picture);
}

static gboolean
is_opaque (const ChiaroPlane *plane)
{
  for (int y = 0; y < plane->height; y++)
    for (int x = 0; x < plane->width; x++)
      if (chiaro_plane_row (plane, y)[x][3] < 0.999f)
        return FALSE;

  return TRUE;
}

static void
add_edges (GArray *knots, const GArray *edges, int most_knots)
{
  for (int first = 0, n = 0; first < (int) edges->len; first += n)
    {
      n = 0;
      CHIARO_FOR_KNOTS (knot, edges, first)
        n++;
      if (n > most_knots)
        continue;

      chiaro_knots_add_stroke (knots, chiaro_knot (edges, first), n,
                               chiaro_knot (edges, first)->previous != CHIARO_NONE);
      most_knots -= n;
    }
}

/* Like `model`, but with these knots, which it takes over. */
static ChiaroAttempt *
make_attempt (const ChiaroAttempt *model, GArray *knots, const GArray *edges, int n_knots)
{
  ChiaroAttempt *self = g_memdup2 (model, sizeof *model);

  self->search = (ChiaroSearch) { knots,
                                  chiaro_plane_copy (&model->search.target),
                                  chiaro_plane_copy (&model->search.weights),
                                  .n_knots = n_knots,
                                  .draw = draw,
                                  .data = self };
  add_edges (knots, edges, (int) (CRISP_SHARE * (n_knots - (int) knots->len)));

  /* Among a photograph's soft strokes, a sharp one would look like a scratch. */
  self->search.keeps_soft = edges->len == 0;
  chiaro_search_plan_picture (&self->search);

  return self;
}

/* A rectangle lets the result be moved and scaled as a shape. But its corners count as nodes, so a
 * small fit of the whole canvas does without. */
static ChiaroAttempt *
make_free_attempt (const ChiaroAttempt *model, const ChiaroShape *outline, const GArray *edges)
{
  ChiaroBox canvas = { 0, 0, model->width, model->height };
  gboolean  fills_canvas =
      chiaro_search_is_small (&model->search) && ! model->search.weights.pixels &&
      chiaro_box_holds (canvas, model->grid.box) && chiaro_box_holds (model->grid.box, canvas);
  int            n_own = fills_canvas ? 0 : (int) chiaro_shape_count_anchors (outline);
  ChiaroAttempt *self;

  if (model->search.n_knots - n_own < 2)
    return NULL;

  self = make_attempt (model, chiaro_knots_new (), edges, model->search.n_knots - n_own);
  self->fills_canvas = fills_canvas;
  self->outline = fills_canvas ? NULL : chiaro_shape_copy (outline);
  for (int i = 0; i < n_own; i++)
    chiaro_shape_set_flank (self->outline, i, 0, (ChiaroFlank) { .is_free = TRUE });

  return self;
}

GPtrArray *
chiaro_attempts_new (const ChiaroFitRequest *request, ChiaroGrid grid, const ChiaroShape *cut_out)
{
  GPtrArray    *all = g_ptr_array_new_with_free_func (free_attempt);
  int           n_nodes = request->n_nodes;
  ChiaroAttempt model = {
    grid, request->width, request->height,
    .search = { chiaro_knots_new (), chiaro_grid_read (grid, request->picture), .n_knots = n_nodes }
  };
  ChiaroSearch           *search = &model.search;
  g_autoptr (ChiaroShape) outline =
      cut_out ? chiaro_shape_copy (cut_out) : chiaro_shape_new_box (grid.box);
  g_autoptr (GArray) edges = chiaro_trace_crisp_edges (request->picture, grid, cut_out != NULL);
  int                n_own = (int) chiaro_shape_count_anchors (outline);
  int                most = MIN (n_own + (int) MAX (COLORS_SHARE * n_nodes, FEW_COLORS),
                                 MAX ((int) (CHIARO_OUTLINE_SHARE * n_nodes), n_own));
  gboolean           is_narrow = MIN (grid.width, grid.height) < LEAST_BREADTH;
  ChiaroAttempt     *other = NULL;

  if (cut_out)
    search->weights = chiaro_plane_split_coverage (&search->target);
  model.is_opaque = is_opaque (&search->target);

  if (chiaro_knots_add_outline (search->knots, outline, &search->target, grid, most,
                                chiaro_search_is_small (search) || is_narrow))
    g_ptr_array_add (all, make_attempt (&model, g_steal_pointer (&search->knots), edges, n_nodes));
  if (all->len == 0 || (chiaro_search_is_small (search) && ! is_narrow))
    other = make_free_attempt (&model, outline, edges);
  if (other)
    g_ptr_array_add (all, other);
  chiaro_search_clear (search);

  return all;
}
