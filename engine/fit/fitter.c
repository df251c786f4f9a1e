/* Flat art is traced. Any other picture becomes two-sided strokes on a membrane, inside its
 * outline; or if it is very smooth and has few nodes, points on a plate, should those do better.
 *
 * The search for strokes works on a model of the solver, since that is hundreds of times as fast.
 * In the end the real solver draws them, and what its picture still lacks decides their colors. */
#include "base/parallel.h"
#include "fit/attempt.h"
#include "fit/flat-art.h"
#include "fit/points.h"
#include "modes/mesh/canvas.h"

/* In pixels: for each node, and at most. Chosen: the first as at CHIARO_USUAL_GRID. */
#define GRID_PER_NODE 160
#define LARGEST_GRID  2000000

/* In pixels: the most on which flat art and outlines are traced. Chosen: that takes a second. */
#define TRACING_GRID 4000000

/* Measured. */
#define BYTES_PER_PIXEL 400

/* In dB. Chosen: a tracing of flat art that is worse than the first has lost details, and points
 * that are better than the second leave strokes nothing to find. */
#define LEAST_FLAT_PSNR 30
#define AMPLE_PSNR      48

/* Measured: by this share of its time, it is clear which attempt is the better. */
#define TRIAL_SHARE 0.35

/* Chosen: points are tried with up to so many nodes, and then take this share of the time. */
#define FEW_NODES    48
#define POINTS_SHARE 0.3

struct ChiaroFitter
{
  ChiaroPlacedImage sample;     /* the picture, on the grid for tracing */
  GPtrArray        *attempts;   /* the better one first */
  GPtrArray        *point_fits; /* that are not finished; or NULL if none were begun */
  int               n_point_rounds;

  /* The best that is not strokes, or NULL. */
  ChiaroScene *rival;
  double       rival_psnr;
  gboolean     rival_wins;
};

typedef struct
{
  const ChiaroFitter *fitter;
  GCancellable       *cancellable;
} Round;

void
chiaro_fitter_free (ChiaroFitter *self)
{
  if (! self)
    return;

  chiaro_image_unref (self->sample.image);
  g_clear_pointer (&self->attempts, g_ptr_array_unref);
  g_clear_pointer (&self->point_fits, g_ptr_array_unref);
  chiaro_scene_free (self->rival);
  g_free (self);
}

static ChiaroAttempt *
get_attempt (const ChiaroFitter *self, guint index)
{
  return self->attempts->pdata[index];
}

double
chiaro_fitter_get_progress (const ChiaroFitter *self)
{
  double searched =
      self->rival_wins ? 1 : chiaro_search_get_progress (&get_attempt (self, 0)->search);

  if (! self->point_fits || searched == 1)
    return searched;

  return POINTS_SHARE * self->n_point_rounds / (CHIARO_MOST_POINTS + 1) +
         (1 - POINTS_SHARE) * searched;
}

ChiaroScene *
chiaro_fitter_make_scene (const ChiaroFitter *self)
{
  return self->rival_wins ? chiaro_scene_copy (self->rival)
                          : chiaro_attempt_make_scene (get_attempt (self, 0));
}

ChiaroPlacedImage
chiaro_fitter_make_preview (const ChiaroFitter *self)
{
  if (chiaro_fitter_get_progress (self) == 1)
    return (ChiaroPlacedImage) { 0 };

  return (ChiaroPlacedImage) { chiaro_attempt_make_preview (get_attempt (self, 0)),
                               get_attempt (self, 0)->grid.box };
}

/* In dB; 0 for a scene that cannot be drawn. */
static double
measure (const ChiaroFitter *self, const ChiaroScene *scene, GCancellable *cancellable)
{
  ChiaroMonitor             monitor = { .cancellable = cancellable };
  g_autoptr (ChiaroSurface) surface = chiaro_scene_solve (scene, 1, &monitor, NULL);
  double                    psnr;

  return surface && chiaro_surface_measure_psnr (surface, self->sample, &psnr, &monitor, NULL)
             ? psnr
             : 0;
}

/* Takes over `scene`, which wins at once if it is `enough` dB. */
static void
offer_rival (ChiaroFitter *self, ChiaroScene *scene, double enough, GCancellable *cancellable)
{
  double psnr = measure (self, scene, cancellable);

  if (psnr <= self->rival_psnr)
    {
      chiaro_scene_free (scene);
      return;
    }

  chiaro_scene_free (self->rival);
  self->rival = scene;
  self->rival_psnr = psnr;
  self->rival_wins |= psnr >= enough;
}

static void
try_flats (ChiaroFitter           *self,
           const ChiaroFitRequest *request,
           ChiaroBytes             bytes,
           GCancellable           *cancellable)
{
  g_autoptr (GPtrArray) shapes = chiaro_trace_flat_art (bytes, request->n_nodes);
  ChiaroScene          *scene =
      shapes ? chiaro_scene_new_membrane (request->width, request->height, CHIARO_DOMAIN_SHAPES)
                      : NULL;

  for (guint i = 0; shapes && i < shapes->len; i++)
    chiaro_scene_add_shape (scene, chiaro_shape_copy (shapes->pdata[i]));
  if (scene)
    offer_rival (self, scene, LEAST_FLAT_PSNR, cancellable);
}

/* Before the attempts' first round, when they have nothing but their outlines. */
static void
start_point_fits (ChiaroFitter *self, int n_nodes)
{
  const ChiaroAttempt *first = get_attempt (self, 0);

  if (n_nodes > FEW_NODES || ! first->is_opaque || ! first->search.keeps_soft ||
      ! chiaro_plane_is_smooth (&first->search.target))
    return;

  self->point_fits = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_point_fit_free);
  for (guint i = 0; i < self->attempts->len; i++)
    {
      g_autoptr (ChiaroScene) bare = chiaro_attempt_make_scene (get_attempt (self, i));

      g_ptr_array_add (self->point_fits,
                       chiaro_point_fit_new (chiaro_scene_get_first (bare), self->sample, n_nodes));
    }
}

static gboolean
advance_points (ChiaroFitter *self, GCancellable *cancellable, GError **error)
{
  self->n_point_rounds++;
  for (guint i = self->point_fits->len; i-- > 0 && ! self->rival_wins;)
    {
      ChiaroPointFit *fit = self->point_fits->pdata[i];

      if (chiaro_point_fit_advance (fit, cancellable))
        offer_rival (self, chiaro_point_fit_make_scene (fit), AMPLE_PSNR, cancellable);
      else
        g_ptr_array_remove_index (self->point_fits, i);
    }

  return ! g_cancellable_set_error_if_cancelled (cancellable, error);
}

static gboolean
advance_attempt (int index, gpointer data, GError **error)
{
  const Round  *round = data;
  ChiaroSearch *search = &get_attempt (round->fitter, index)->search;

  return chiaro_search_get_progress (search) == 1 ||
         chiaro_search_advance (search, round->cancellable, error);
}

static void
compare_attempts (ChiaroFitter *self)
{
  const ChiaroSearch *first = &get_attempt (self, 0)->search,
                     *second = &get_attempt (self, 1)->search;
  gboolean is_decided =
      fmax (chiaro_search_get_progress (first), chiaro_search_get_progress (second)) > TRIAL_SHARE;

  if (! first->best || ! second->best)
    return;

  if (second->least_error < first->least_error)
    g_ptr_array_add (self->attempts, g_ptr_array_steal_index (self->attempts, 0));
  if (is_decided)
    g_ptr_array_set_size (self->attempts, 1);
}

static gboolean
advance_strokes (ChiaroFitter *self, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroScene) scene = NULL;
  double                  psnr;

  if (! chiaro_parallel_try ((int) self->attempts->len, advance_attempt,
                             &(Round) { self, cancellable }, NULL, error))
    return FALSE;
  if (self->attempts->len > 1)
    compare_attempts (self);
  if (! self->rival || chiaro_fitter_get_progress (self) < 1)
    return TRUE;

  scene = chiaro_fitter_make_scene (self);
  psnr = measure (self, scene, cancellable);
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;

  self->rival_wins = psnr < self->rival_psnr;
  return TRUE;
}

gboolean
chiaro_fitter_advance (ChiaroFitter *self, GCancellable *cancellable, GError **error)
{
  if (chiaro_fitter_get_progress (self) == 1)
    return TRUE;

  return self->point_fits && self->point_fits->len > 0 ? advance_points (self, cancellable, error)
                                                       : advance_strokes (self, cancellable, error);
}

static gboolean
check_request (const ChiaroFitRequest *request, GError **error)
{
  if (request->n_nodes < CHIARO_LEAST_FIT_NODES || request->n_nodes > CHIARO_MOST_FIT_NODES)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The number of nodes must be from %d to %d."), CHIARO_LEAST_FIT_NODES,
                        CHIARO_MOST_FIT_NODES);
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
  double                   pixel = chiaro_placed_image_get_pixel (request->picture);
  ChiaroBox                box = chiaro_placed_image_bound (request->picture);
  g_autoptr (ChiaroShape)  cut_out = NULL;
  ChiaroGrid               grid;
  ChiaroBytes              bytes;

  if (! check_request (request, error) ||
      (chiaro_box_size (box) < 0 &&
       ! chiaro_fail (error, CHIARO_ERROR_EMPTY,
                      _ ("The picture is transparent, so there is nothing to fit."))))
    return NULL;

  grid = chiaro_grid_new (
      box, pixel,
      CLAMP (GRID_PER_NODE * (double) request->n_nodes, CHIARO_USUAL_GRID, LARGEST_GRID));
  if (! chiaro_memory_check ((double) BYTES_PER_PIXEL * grid.width * grid.height, error))
    return NULL;

  bytes.grid = chiaro_grid_new_whole (box, pixel, TRACING_GRID);
  bytes.pixels = chiaro_grid_read_bytes (bytes.grid, request->picture);
  self->sample =
      (ChiaroPlacedImage) { chiaro_image_new_take (bytes.grid.width, bytes.grid.height,
                                                   babl_format ("R'G'B'A u8"), bytes.pixels),
                            box };
  try_flats (self, request, bytes, cancellable);
  if (self->rival_wins)
    return g_steal_pointer (&self);

  cut_out =
      chiaro_trace_cut_out (bytes, (int) (CHIARO_OUTLINE_SHARE * request->n_nodes), cancellable);
  self->attempts = chiaro_attempts_new (request, grid, cut_out);
  start_point_fits (self, request->n_nodes);

  return advance_strokes (self, cancellable, error) ? g_steal_pointer (&self) : NULL;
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
