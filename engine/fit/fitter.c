/* Flat art is traced. Any other picture becomes two-sided strokes on a membrane, inside its outline.
 *
 * The search works on a model of the solver, since that is hundreds of times as fast. In the end
 * the real solver draws the strokes, and what its picture still lacks decides their colors. */
#include "base/parallel.h"
#include "edit/nodes.h"
#include "fit/crisp.h"
#include "fit/flat-art.h"
#include "fit/search.h"
#include "fit/strokes.h"
#include "modes/mesh/canvas.h"

/* In pixels: for each node, and at most. Chosen: the first as at CHIARO_USUAL_GRID. */
#define GRID_PER_NODE 160
#define LARGEST_GRID  2000000

/* In pixels: the most on which flat art and outlines are traced. Chosen: that takes a second. */
#define TRACING_GRID 4000000

/* Measured. */
#define BYTES_PER_PIXEL 400

/* Chosen: of the nodes, an outline may take the first share, or with its colors the second. Those
 * may add the third share, or so many. */
#define OUTLINE_SHARE 0.8
#define COLORED_SHARE 0.65
#define COLORS_SHARE  0.04
#define FEW_COLORS    48

/* Chosen: crisp edges may take this share of the rest. */
#define CRISP_SHARE 0.8

/* In px. Chosen: a narrower picture has no room for strokes, so its outline has its colors. */
#define LEAST_BREADTH 8

/* In dB. Chosen: a tracing of flat art that is worse has lost details. */
#define LEAST_FLAT_PSNR 30

/* Measured: by this share of the time, it is clear which attempt is the better. */
#define TRIAL_SHARE 0.35

/* A search with the outline either free or colored. A small fit tries both. */
typedef struct
{
  const ChiaroFitter *fitter;
  ChiaroShape        *outline; /* if it is free; else the knots have it, or it is the canvas */
  gboolean            fills_canvas;
  ChiaroSearch        search;
} Attempt;

struct ChiaroFitter
{
  int        width, height;
  GPtrArray *flats; /* or NULL, and then the rest */
  ChiaroGrid grid;
  gboolean   is_opaque; /* within the outline */
  GPtrArray *attempts;  /* the better one first */
};

static void
free_attempt (gpointer data)
{
  Attempt *attempt = data;

  chiaro_shape_free (attempt->outline);
  chiaro_search_clear (&attempt->search);
  g_free (attempt);
}

void
chiaro_fitter_free (ChiaroFitter *self)
{
  if (! self)
    return;

  g_clear_pointer (&self->flats, g_ptr_array_unref);
  g_ptr_array_unref (self->attempts);
  g_free (self);
}

static ChiaroSearch *
get_search (const ChiaroFitter *self, guint attempt)
{
  return &((Attempt *) self->attempts->pdata[attempt])->search;
}

/* With the grid's pixels laid out as `grid` has them. */
static ChiaroScene *
make_scene (const Attempt *attempt, const GArray *own_knots, ChiaroGrid grid, int width, int height)
{
  ChiaroScene *scene = chiaro_scene_new_membrane (
      width, height, attempt->fills_canvas ? CHIARO_DOMAIN_CANVAS : CHIARO_DOMAIN_SHAPES);
  g_autoptr (GArray) knots = g_array_copy ((GArray *) own_knots);

  if (attempt->outline)
    {
      ChiaroShape *outline = chiaro_shape_copy (attempt->outline);

      chiaro_shape_transform (outline, chiaro_grid_from_scene (attempt->fitter->grid));
      chiaro_shape_transform (outline, chiaro_grid_to_scene (grid));
      chiaro_shape_round (outline);
      chiaro_scene_add_shape (scene, outline);
    }
  for (guint i = 0; i < 2 * knots->len && attempt->fitter->is_opaque; i++)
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
  ChiaroGrid              grid = ((const Attempt *) attempt)->fitter->grid;
  g_autoptr (ChiaroScene) scene = NULL;

  grid.box = (ChiaroBox) { 0, 0, grid.width, grid.height };
  scene = make_scene (attempt, knots, grid, grid.width, grid.height);

  return knots->len > 0
             ? chiaro_grid_draw (grid, chiaro_scene_get_first (scene), FALSE, cancellable, error)
             : chiaro_plane_new (grid.width, grid.height);
}

ChiaroScene *
chiaro_fitter_make_scene (const ChiaroFitter *self)
{
  g_autoptr (GArray) knots = self->flats ? NULL : chiaro_search_copy_knots (get_search (self, 0));
  ChiaroScene       *scene;

  if (knots)
    return make_scene (self->attempts->pdata[0], knots, self->grid, self->width, self->height);

  scene = chiaro_scene_new_membrane (self->width, self->height, CHIARO_DOMAIN_SHAPES);
  for (guint i = 0; i < self->flats->len; i++)
    chiaro_scene_add_shape (scene, chiaro_shape_copy (self->flats->pdata[i]));

  return scene;
}

ChiaroPlacedImage
chiaro_fitter_make_preview (const ChiaroFitter *self)
{
  const ChiaroSearch  *search = chiaro_fitter_get_progress (self) < 1 ? get_search (self, 0) : NULL;
  g_auto (ChiaroPlane) picture = { 0 };

  if (! search)
    return (ChiaroPlacedImage) { 0 };
  if (search->best)
    return (ChiaroPlacedImage) { chiaro_plane_to_image (&search->best_picture), self->grid.box };

  picture = chiaro_plane_copy (&search->model->picture);
  for (gsize i = 0; search->weights.pixels && i < chiaro_plane_count (&picture); i++)
    picture.pixels[i] *= search->model->weights.pixels[i];

  return (ChiaroPlacedImage) { chiaro_plane_to_image (&picture), self->grid.box };
}

static gboolean
take_flats (ChiaroFitter *self, ChiaroBytes bytes, int n_nodes, GCancellable *cancellable)
{
  ChiaroMonitor             monitor = { .cancellable = cancellable };
  g_autoptr (ChiaroScene)   scene = NULL;
  g_autoptr (ChiaroSurface) surface = NULL;
  g_autoptr (ChiaroImage)   image = NULL;
  double                    psnr = 0;

  self->flats = chiaro_trace_flat_art (bytes, n_nodes);
  if (! self->flats)
    return FALSE;

  scene = chiaro_fitter_make_scene (self);
  surface = chiaro_scene_solve (scene, 1, &monitor, NULL);
  image = chiaro_image_new (bytes.grid.width, bytes.grid.height, babl_format ("R'G'B'A u8"),
                            bytes.pixels, NULL);
  if (! surface || ! image ||
      ! chiaro_surface_measure_psnr (surface, (ChiaroPlacedImage) { image, bytes.grid.box }, &psnr,
                                     &monitor, NULL) ||
      psnr < LEAST_FLAT_PSNR)
    g_clear_pointer (&self->flats, g_ptr_array_unref);

  return self->flats != NULL;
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

/* Takes over `knots`. */
static Attempt *
add_attempt (ChiaroFitter *self, const ChiaroSearch *model, GArray *knots, const GArray *edges, int n_knots)
{
  Attempt *attempt = g_new (Attempt, 1);

  *attempt = (Attempt) { self, .search = { knots, chiaro_plane_copy (&model->target),
                                           chiaro_plane_copy (&model->weights), .n_knots = n_knots,
                                           .draw = draw, .data = attempt } };
  add_edges (knots, edges, (int) (CRISP_SHARE * (n_knots - (int) knots->len)));

  /* Among a photograph's soft strokes, a sharp one would look like a scratch. */
  attempt->search.keeps_soft = edges->len == 0;
  chiaro_search_plan_picture (&attempt->search);
  g_ptr_array_add (self->attempts, attempt);

  return attempt;
}

/* A rectangle lets the result be moved and scaled as a shape. But its corners count as nodes, so a
 * small fit of the whole canvas does without. */
static void
start_attempts (ChiaroFitter *self, const ChiaroFitRequest *request, const ChiaroShape *cut_out)
{
  ChiaroBox               box = self->grid.box;
  int                     n_nodes = request->n_nodes;
  g_auto (ChiaroSearch)   model = { chiaro_knots_new (), chiaro_grid_read (self->grid, request->picture),
                                    .n_knots = n_nodes };
  g_autoptr (ChiaroShape) outline = cut_out ? chiaro_shape_copy (cut_out) : chiaro_shape_new_box (box);
  int                     n_own = (int) chiaro_shape_count_anchors (outline);
  gboolean                is_small = chiaro_search_is_small (&model);
  gboolean                is_narrow = MIN (self->grid.width, self->grid.height) < LEAST_BREADTH;
  gboolean                fills_canvas =
      is_small && ! cut_out && chiaro_box_holds (box, (ChiaroBox) { 0, 0, self->width, self->height }) &&
      chiaro_box_holds ((ChiaroBox) { 0, 0, self->width, self->height }, box);
  int      n_free = n_nodes - (fills_canvas ? 0 : n_own);
  g_autoptr (GArray) edges = chiaro_trace_crisp_edges (request->picture, self->grid, cut_out != NULL);
  Attempt *attempt;

  if (cut_out)
    model.weights = chiaro_plane_split_coverage (&model.target);
  self->is_opaque = is_opaque (&model.target);

  if (chiaro_knots_add_outline (model.knots, outline, &model.target, self->grid,
                                MIN (n_own + (int) MAX (COLORS_SHARE * n_nodes, FEW_COLORS),
                                     MAX ((int) (COLORED_SHARE * n_nodes), n_own)),
                                is_small || is_narrow))
    add_attempt (self, &model, g_steal_pointer (&model.knots), edges, n_nodes);
  if (self->attempts->len > 0 && (! is_small || is_narrow || n_free < 2))
    return;

  attempt = add_attempt (self, &model, chiaro_knots_new (), edges, n_free);
  attempt->fills_canvas = fills_canvas;
  for (int i = 0; i < n_own; i++)
    chiaro_shape_set_flank (outline, i, 0, (ChiaroFlank) { .is_free = TRUE });
  attempt->outline = fills_canvas ? NULL : g_steal_pointer (&outline);
}

static gboolean
check_request (const ChiaroFitRequest *request, GError **error)
{
  if (request->n_nodes < CHIARO_LEAST_FIT_NODES || request->n_nodes > CHIARO_MOST_FIT_NODES)
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The number of nodes must be from %d to %d."),
                        CHIARO_LEAST_FIT_NODES, CHIARO_MOST_FIT_NODES);
  if (MAX (request->width, request->height) > CHIARO_MAX_CANVAS)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The picture is %u by %u pixels, but a side can be at most %d."),
                        request->width, request->height, CHIARO_MAX_CANVAS);

  return TRUE;
}

ChiaroFitter *
chiaro_fitter_new (const ChiaroFitRequest *request, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroFitter) self = g_new0 (ChiaroFitter, 1);
  ChiaroPlacedImage        picture = request->picture;
  double                   pixel = chiaro_placed_image_get_pixel (picture);
  ChiaroBox                box = chiaro_placed_image_bound (picture);
  ChiaroBytes              bytes;
  g_autofree guint8       *pixels = NULL;
  g_autoptr (ChiaroShape)  cut_out = NULL;

  self->attempts = g_ptr_array_new_with_free_func (free_attempt);
  if (! check_request (request, error) ||
      (chiaro_box_size (box) < 0 &&
       ! chiaro_fail (error, CHIARO_ERROR_EMPTY, _ ("The picture is transparent, so there is nothing to fit."))))
    return NULL;

  self->width = request->width;
  self->height = request->height;
  self->grid = chiaro_grid_new (
      box, pixel, CLAMP (GRID_PER_NODE * (double) request->n_nodes, CHIARO_USUAL_GRID, LARGEST_GRID));
  if (! chiaro_memory_check ((double) BYTES_PER_PIXEL * self->grid.width * self->grid.height, error))
    return NULL;

  bytes.grid = chiaro_grid_new_whole (box, pixel, TRACING_GRID);
  bytes.pixels = pixels = chiaro_grid_read_bytes (bytes.grid, picture);
  if (take_flats (self, bytes, request->n_nodes, cancellable))
    return g_steal_pointer (&self);

  cut_out = chiaro_trace_cut_out (bytes, (int) (OUTLINE_SHARE * request->n_nodes), cancellable);
  start_attempts (self, request, cut_out);
  return chiaro_fitter_advance (self, cancellable, error) ? g_steal_pointer (&self) : NULL;
}

typedef struct
{
  const ChiaroFitter *fitter;
  GCancellable       *cancellable;
} Round;

static gboolean
advance_attempt (int attempt, gpointer data, GError **error)
{
  const Round  *round = data;
  ChiaroSearch *search = get_search (round->fitter, attempt);

  return chiaro_search_get_progress (search) == 1 ||
         chiaro_search_advance (search, round->cancellable, error);
}

gboolean
chiaro_fitter_advance (ChiaroFitter *self, GCancellable *cancellable, GError **error)
{
  if (! chiaro_parallel_try ((int) self->attempts->len, advance_attempt, &(Round) { self, cancellable },
                             NULL, error))
    return FALSE;
  if (self->attempts->len < 2 || ! get_search (self, 0)->best || ! get_search (self, 1)->best)
    return TRUE;

  if (get_search (self, 1)->least_error < get_search (self, 0)->least_error)
    g_ptr_array_add (self->attempts, g_ptr_array_steal_index (self->attempts, 0));
  if (chiaro_fitter_get_progress (self) > TRIAL_SHARE)
    g_ptr_array_set_size (self->attempts, 1);

  return TRUE;
}

double
chiaro_fitter_get_progress (const ChiaroFitter *self)
{
  return self->flats ? 1 : chiaro_search_get_progress (get_search (self, 0));
}

ChiaroScene *
chiaro_fit_picture (const ChiaroFitRequest *request, const ChiaroMonitor *monitor, GError **error)
{
  GCancellable            *cancellable = chiaro_monitor_cancellable (monitor);
  g_autoptr (ChiaroFitter) fitter = chiaro_fitter_new (request, cancellable, error);

  while (fitter && chiaro_fitter_get_progress (fitter) < 1)
    {
      chiaro_monitor_report (monitor, chiaro_fitter_get_progress (fitter));
      if (! chiaro_fitter_advance (fitter, cancellable, error))
        return NULL;
    }

  return fitter ? chiaro_fitter_make_scene (fitter) : NULL;
}
