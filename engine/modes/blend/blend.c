/* Between two rungs, position and color are both bilinear. That is a patch with straight sides, so
 * the rungs are joined by patches: there is no hole between them, as there is between drawn lines.
 * Where rungs cross, the later one is on top, and what it covers shows through it. */
#include "modes/blend/blend.h"

#include "base/parallel.h"
#include "color/blend-space.h"
#include "color/ramp.h"
#include "modes/blend/ladders.h"
#include "patch/sheets.h"
#include "patch/tints.h"

/* Of an edge's length: how far inside a patch its colors are taken, so that a jump in color falls
 * between two patches. Derived: far above the distance at which rungs count as one. */
#define INSET 1e-7

/* In px. Chosen: along a fold, the outline and the facets may differ by this much. */
#define FOLD_SLACK 0.5

/* In px². Measured: where three sides of a ribbon meet, their rungs can leave a tenth of a pixel.
 */
#define PINHOLE 0.25

/* For each px. Derived: at the foot of a gentler slope, a pixel's center is within 2/255 of its
 * mean. */
#define STEEP (1.0 / 16)

/* Chosen: a smaller step shows no jagged edge. */
#define LEAST_STEP (4.0 / 255)

/* Chosen: smooth colors that are followed this closely show no kink, even in 16 bits. */
#define SMOOTH_TOLERANCE (0.03 / 255)

/* Between two rungs. Chosen: enough for that from black to white. */
#define MAX_STEPS 32

typedef struct
{
  const ChiaroObject  *object;
  gboolean             has_colors;
  const ChiaroLadders *ladders;
  GArray              *patches;
  GArray              *strata; /* an int for each patch */
  int                  n_strata;
  int                  most_steps; /* between two rungs */
} Builder;

static ChiaroTint
find_tint (const Builder         *self,
           const ChiaroBlendEdge *edge,
           const ChiaroRung      *rung,
           int                    end,
           double                 inset)
{
  const ChiaroSettings *settings = &self->object->settings;
  double t = settings->blend.direction == CHIARO_DIRECTION_ALONG ? rung->u : rung->across[end];

  if (! self->has_colors)
    return (ChiaroTint) { .t = settings->blend.reverse ? 1 - t : t };

  return (ChiaroTint) { .color = (settings->blend.smooth ? chiaro_blend_edge_get_smooth_color
                                                         : chiaro_blend_edge_get_color) (
                            edge, chiaro_blend_edge_get_place (edge, rung->u + inset),
                            settings->blend_space) };
}

static ChiaroRung
mix_rungs (const ChiaroRung pair[2], double share)
{
  ChiaroRung rung = pair[0];

  rung.u += (pair[1].u - pair[0].u) * share;
  for (int end = 0; end < 2; end++)
    {
      rung.ends[end] = chiaro_point_mix (pair[0].ends[end], pair[1].ends[end], share);
      rung.across[end] += (pair[1].across[end] - pair[0].across[end]) * share;
    }

  return rung;
}

/* How many patches it takes to follow smooth colors from one rung to the next. A cubic strays from
 * its chord most near a quarter of the way, or half, and by the square of the length. */
static int
count_steps (const Builder *self, const ChiaroRung pair[2], const ChiaroBlendEdge *const edges[2])
{
  const ChiaroSettings *settings = &self->object->settings;
  double                inset = MIN (INSET, (pair[1].u - pair[0].u) / 4), stray = 0, length = 0;

  if (! self->has_colors || ! settings->blend.smooth)
    return 1;

  for (int end = 0; end < 2; end++)
    {
      ChiaroColor from = find_tint (self, edges[end], &pair[0], end, inset).color;
      ChiaroColor to = find_tint (self, edges[end], &pair[1], end, -inset).color;

      length = MAX (length, chiaro_point_distance (pair[0].ends[end], pair[1].ends[end]));
      for (int quarter = 1; quarter < 4; quarter++)
        {
          ChiaroRung  rung = mix_rungs (pair, quarter / 4.0);
          ChiaroColor wanted = find_tint (self, edges[end], &rung, end, 0).color;
          ChiaroColor got = chiaro_blend_space_mix (settings->blend_space, from, to, quarter / 4.0);

          stray = fmax (
              stray, fmax (chiaro_color_distance (wanted, got) * got.a, fabs (wanted.a - got.a)));
        }
    }

  return (int) fmax (ceil (fmin (fmin (sqrt (stray / SMOOTH_TOLERANCE), length), self->most_steps)),
                     1);
}

/* Exact at both ends, so that neighbors share their sides. */
static ChiaroPoint
third (ChiaroPoint a, ChiaroPoint b, int i)
{
  return i == 3 ? b : chiaro_point_mix (a, b, i / 3.0);
}

static void
add_patch (Builder                     *self,
           const ChiaroRung             pair[2],
           const ChiaroBlendEdge *const edges[2],
           int                          stratum)
{
  double      inset = MIN (INSET, (pair[1].u - pair[0].u) / 4);
  ChiaroPatch patch;

  for (int v = 0; v < 4; v++)
    for (int u = 0; u < 4; u++)
      patch.points[v][u] = third (third (pair[0].ends[0], pair[1].ends[0], v),
                                  third (pair[0].ends[1], pair[1].ends[1], v), u);
  for (int v = 0; v < 2; v++)
    for (int u = 0; u < 2; u++)
      patch.tints[v][u] = find_tint (self, edges[u], &pair[v], u, v ? -inset : inset);
  g_array_append_val (self->patches, patch);
  g_array_append_val (self->strata, stratum);
  self->n_strata = MAX (self->n_strata, stratum + 1);
}

static void
add_ladder (Builder               *self,
            const GArray          *rungs,
            const ChiaroBlendEdge *left,
            const ChiaroBlendEdge *right)
{
  const ChiaroBlendEdge *const edges[] = { left, right };
  int                          first_stratum = self->n_strata;

  for (guint r = 0; r + 1 < rungs->len; r++)
    {
      const ChiaroRung *pair = &g_array_index (rungs, ChiaroRung, r);
      ChiaroRung        step[2] = { pair[0], pair[0] };

      for (int k = 1, n = count_steps (self, pair, edges); k <= n; k++)
        {
          step[0] = step[1];
          step[1] = k < n ? mix_rungs (pair, (double) k / n) : pair[1];
          add_patch (self, step, edges,
                     self->ladders->is_ribbon ? first_stratum + pair->stratum : self->n_strata);
        }
    }
}

/* That of a text box. */
static ChiaroRings *
make_clip (const ChiaroObject *object)
{
  const ChiaroShape *shape = object->shapes->len == 1 ? object->shapes->pdata[0] : NULL;
  ChiaroRings       *rings = shape && shape->has_clip ? chiaro_rings_new () : NULL;

  if (rings)
    chiaro_rings_add_box (rings, shape->clip);

  return rings;
}

static void
mend_outline (ChiaroSheet *sheet)
{
  g_autoptr (ChiaroRings) old = sheet->outline;

  sheet->outline = chiaro_rings_new ();
  sheet->rim_slack = FOLD_SLACK;
  for (int i = 0, n; i < old->n_rings; i++)
    {
      ChiaroRings ring = chiaro_rings_view (old, i, &n);
      double      area = chiaro_rings_area (&ring);

      if (old->n_rings == 1 || area > 0 || area < -PINHOLE)
        chiaro_rings_append (sheet->outline, &ring);
    }
}

static void
add_crease (ChiaroSheet *sheet, ChiaroPoint from, ChiaroPoint to)
{
  static const float unused[CHIARO_MAX_VALUES] = { 0 };
  ChiaroRim          crease = { .ends[0] = chiaro_sheet_add_point (sheet, from, unused) };

  crease.ends[1] = chiaro_sheet_add_point (sheet, to, unused);
  g_array_append_val (sheet->creases, crease);
}

/* `ends[i]` are those of side i, and the step is between the two sides. */
static gboolean
is_step (ChiaroPoint ends[2][2], ChiaroTint tints[2][2], gboolean has_ramp)
{
  for (int k = 0; k < 2; k++)
    {
      double change = has_ramp ? fabs (tints[1][k].t - tints[0][k].t)
                               : chiaro_color_distance (tints[0][k].color, tints[1][k].color);

      for (int side = 0; side < 2 && change > LEAST_STEP; side++)
        {
          double length = chiaro_point_distance (ends[side][0], ends[side][1]);
          double area2 = chiaro_triangle_area2 (ends[side][0], ends[side][1], ends[! side][k]);

          if (change * length > STEEP * fabs (area2))
            return TRUE;
        }
    }

  return FALSE;
}

/* Edges or anchors that lie close together make a step in color with no jump in any patch, and
 * sampling it at pixel centers would be jagged. Such a patch is thin, so if its long sides are
 * creases, all the pixels that it touches are antialiased. */
static void
crease_steps (ChiaroSheet *sheet, const GArray *patches, gboolean has_ramp)
{
  for (guint i = 0; i < patches->len; i++)
    for (int is_along = 0; is_along < 2; is_along++)
      {
        const ChiaroPatch *patch = &g_array_index (patches, ChiaroPatch, i);
        ChiaroPoint        ends[2][2];
        ChiaroTint         tints[2][2];

        for (gsize side = 0; side < 2; side++)
          for (gsize k = 0; k < 2; k++)
            {
              gsize u = is_along ? k : side, v = is_along ? side : k;

              ends[side][k] = patch->points[3 * v][3 * u];
              tints[side][k] = patch->tints[v][u];
            }

        for (int side = 0, n = is_step (ends, tints, has_ramp) ? 2 : 0; side < n; side++)
          add_crease (sheet, ends[side][0], ends[side][1]);
      }
}

/* Beyond a very sharp bend, a ribbon's two sides begin to show through each other along a rung. */
static void
crease_strata (const Builder *self, ChiaroSheet *sheet)
{
  for (guint i = 1; i < self->patches->len; i++)
    {
      const ChiaroPoint *rung = g_array_index (self->patches, ChiaroPatch, i).points[0];

      if (g_array_index (self->strata, int, i) != g_array_index (self->strata, int, i - 1))
        add_crease (sheet, rung[0], rung[3]);
    }
}

static gboolean
add_sheet (const Builder *self, ChiaroSurface *surface, ChiaroPatchOptions options, GError **error)
{
  ChiaroSheet *sheet;

  if (self->ladders->cover->n_rings == 0)
    return TRUE;

  options.cover = self->ladders->cover;
  options.strata = (const int *) self->strata->data;
  options.stacks_folds = ! self->ladders->is_ribbon;
  if (! chiaro_surface_add_patches (surface, (const ChiaroPatch *) self->patches->data,
                                    (int) self->patches->len, &options, error))
    return FALSE;

  sheet = surface->sheets->pdata[0];
  mend_outline (sheet);
  crease_steps (sheet, self->patches, ! self->has_colors);
  if (self->ladders->is_ribbon && sheet->strata)
    crease_strata (self, sheet);

  return TRUE;
}

static ChiaroSurface *
make_surface (const ChiaroObject  *object,
              const GArray        *edges,
              const ChiaroLadders *ladders,
              ChiaroPatchOptions   options,
              GError             **error)
{
  g_autoptr (GArray)        patches = g_array_new (FALSE, FALSE, sizeof (ChiaroPatch));
  g_autoptr (GArray)        strata = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (object->settings.dither);
  Builder                   self = { object, ! options.ramp, ladders, patches, strata, 0, 1 };
  guint                     n_rungs = 1;

  for (int i = 0; i < ladders->n_ladders; i++)
    n_rungs += ladders->rungs[i]->len;
  self.most_steps = (int) CLAMP (CHIARO_MAX_PATCHES / n_rungs, 1, MAX_STEPS);
  for (int i = 0; i < ladders->n_ladders; i++)
    add_ladder (&self, ladders->rungs[i], chiaro_blend_edge (edges, i),
                chiaro_blend_edge (edges, i + ! ladders->is_ribbon));
  if (! add_sheet (&self, surface, options, error))
    return NULL;

  if (chiaro_box_size (chiaro_surface_get_bounds (surface)) > 0)
    return g_steal_pointer (&surface);

  chiaro_fail (error, CHIARO_ERROR_EMPTY,
               _ ("There is nothing to blend: it takes two edges with room between them, or one "
                  "stroke that has some length."));
  return NULL;
}

/* Facets carry places in the gradient, so they serve for another gradient too. */
static ChiaroSurface *
get_graded_surface (const ChiaroObject  *object,
                    const GArray        *edges,
                    const ChiaroLadders *ladders,
                    ChiaroPatchOptions   options,
                    ChiaroSolveJob      *job,
                    GError             **error)
{
  const ChiaroBlendSettings *settings = &object->settings.blend;
  g_autofree char *key = g_strdup_printf ("%s %d %d %d", ladders->key, (int) settings->direction,
                                          settings->reverse, chiaro_ramp_is_opaque (options.ramp));
  ChiaroSurface   *model = chiaro_solve_job_find (job, key), *surface;

  if (! model)
    {
      model = make_surface (object, edges, ladders, options, error);
      if (! model)
        return NULL;
      chiaro_solve_job_store (job, key, model, (GDestroyNotify) chiaro_surface_unref);
    }

  surface = chiaro_surface_new (object->settings.dither);
  chiaro_surface_add_with_ramp (surface, model->sheets->pdata[0], &options);
  return surface;
}

ChiaroSurface *
chiaro_blend_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  g_autoptr (GArray) edges = chiaro_blend_edges_new (
      object, (ChiaroFlatness) { CHIARO_BLEND_TOLERANCE / job->detail, CHIARO_BLEND_MAX_TURN },
      error);
  const ChiaroLadders *ladders =
      edges ? chiaro_blend_get_ladders (object, edges, job, error) : NULL;
  g_autoptr (ChiaroRings) clip = make_clip (object);
  ChiaroPatchOptions      options;

  if (! ladders)
    return NULL;

  chiaro_patch_options_init (&options);
  options.blend_space = object->settings.blend_space;
  options.ramp = chiaro_blend_has_colors (object) ? NULL : chiaro_object_get_gradient (object);
  options.clip = clip;
  options.detail = job->detail;
  options.cancellable = chiaro_monitor_cancellable (job->monitor);
  chiaro_blend_edges_fill_colors (edges, object);

  return ladders->key && options.ramp && ! clip
             ? get_graded_surface (object, edges, ladders, options, job, error)
             : make_surface (object, edges, ladders, options, error);
}
