/* From a triangle's cubics to heights and normals.
 *
 * The height √u is infinitely steep at the rim, but the normal (−∇u / 2, √u) is not, so nothing is
 * divided by the height.
 *
 * A cushion's u solves the screened equation, which makes d = −ln (1 − k² u / 4) / k a distance
 * from the outline that has no ridges (Varadhan). With s = d / width, the height is width √(1 − (1
 * − s)³), which stands upright on the outline and meets the top with no jump in curvature. */
#include "modes/contour/bulge.h"

/* In pixels. Chosen: a pixel that the outline cuts is shaded as at this distance inside it. */
#define LEAST_DEPTH 0.2f

/* Derived: a curved side lies no farther beyond its triangle. */
#define OVERHANG 0.35f

/* Chosen by eye: how hollow it is where a form meets the ground, and in the deepest saddle. */
#define FOOT_HOLLOW   0.7f
#define SADDLE_HOLLOW 0.9f

/* Chosen: the normal of the ground leans no further than to this z. */
#define STEEPEST_GROUND 0.1f

#define N CHIARO_N_NORMALS

/* NOLINTBEGIN(clang-analyzer-core.Undefined*,clang-analyzer-core.CallAndMessage,clang-analyzer-core.uninitialized.*):
 * the analyzer takes a padded number to be less than it was. */

/* The square of the height, half of its gradient, and half of its second derivatives' extremes. */
typedef struct
{
  float s[N], t[N];
  float u[N], x[N], y[N], bend[N], saddle[N];
} Batch;

static inline void
evaluate_cubics (const ChiaroCubics *c,
                 const ChiaroSpan   *span,
                 int                 first,
                 int                 n,
                 Batch *restrict batch)
{
  for (int i = 0; i < n; i++)
    {
      float steps = (float) (span->skip + first + i);
      float x = span->start[0] - c->origin[0] + steps * span->step[0],
            y = span->start[1] - c->origin[1] + steps * span->step[1];
      float s = chiaro_at_most (chiaro_at_least (c->to_s[0] * x + c->to_s[1] * y, -OVERHANG),
                                1 + OVERHANG);
      float t = chiaro_at_most (chiaro_at_least (c->to_t[0] * x + c->to_t[1] * y, -OVERHANG),
                                1 + OVERHANG);
      float xs = chiaro_cubic_along_s (c->terms[1], s, t),
            xt = chiaro_cubic_along_t (c->terms[1], s, t);
      float xx = xs * c->to_s[0] + xt * c->to_t[0], xy = xs * c->to_s[1] + xt * c->to_t[1];
      float yy = chiaro_cubic_along_s (c->terms[2], s, t) * c->to_s[1] +
                 chiaro_cubic_along_t (c->terms[2], s, t) * c->to_t[1];
      float mean = (xx + yy) / 4, half = sqrtf ((xx - yy) * (xx - yy) + 4 * xy * xy) / 4;

      batch->s[i] = s;
      batch->t[i] = t;
      batch->u[i] = chiaro_cubic_at (c->terms[0], s, t);
      batch->x[i] = chiaro_cubic_at (c->terms[1], s, t) / 2;
      batch->y[i] = chiaro_cubic_at (c->terms[2], s, t) / 2;
      batch->bend[i] = fabsf (mean) + half;
      batch->saddle[i] = chiaro_at_least (mean + half, 0);
    }
}

/* The logarithm is twice an artanh, by Padé's approximant. */
static inline void
level_off (const ChiaroBulge *bulge, int n, Batch *restrict batch)
{
  float k = bulge->decay, width = bulge->width;

  for (int i = 0; i < n; i++)
    {
      float v = chiaro_at_most (k * k / 4 * chiaro_at_least (batch->u[i], 0), 0.9f),
            y = v / (2 - v), y2 = y * y;
      float s = chiaro_at_most (
          2 * y * (945 - y2 * (735 - 64 * y2)) / ((945 - y2 * (1050 - 225 * y2)) * k * width), 1);
      float pace = k / (4 - 4 * v), factor = 3 * width * (1 - s) * (1 - s) * pace;

      batch->u[i] = width * width * s * (3 - s * (3 - s));
      batch->bend[i] =
          factor * batch->bend[i] +
          12 * s * (1 - s) * pace * pace * (batch->x[i] * batch->x[i] + batch->y[i] * batch->y[i]);
      batch->x[i] *= factor;
      batch->y[i] *= factor;
    }
}

static inline float
quadratic_at (const float c[6], float s, float t)
{
  return c[0] + s * (c[1] + s * c[2]) + t * (c[3] + s * c[4] + t * c[5]);
}

/* The slopes of the two add up. */
static inline void
lay_on_ground (const ChiaroGround *ground,
               float               relief,
               const Batch        *batch,
               int                 n,
               ChiaroNormals *restrict normals,
               ChiaroHeights *restrict heights)
{
  for (int i = 0; i < n; i++)
    {
      float x = quadratic_at (ground->terms[0], batch->s[i], batch->t[i]),
            y = quadratic_at (ground->terms[1], batch->s[i], batch->t[i]);
      float z = sqrtf (chiaro_at_least (1 - x * x - y * y, STEEPEST_GROUND * STEEPEST_GROUND)),
            own = normals->z[i];

      chiaro_normals_set (normals, i, normals->x[i] * z + relief * x * own,
                          normals->y[i] * z + relief * y * own, own * z);
      heights->stacked[i] +=
          sqrtf (chiaro_at_least (quadratic_at (ground->terms[2], batch->s[i], batch->t[i]), 0));
    }
}

/* A sunken form is itself the hollow. */
static inline void
find_hollows (const ChiaroBulge   *bulge,
              float                relief,
              const Batch         *batch,
              const ChiaroHeights *heights,
              int                  n,
              ChiaroNormals *restrict normals)
{
  for (int i = 0; i < n; i++)
    {
      float lean = 1 - normals->z[i], saddle = batch->saddle[i] * batch->saddle[i];
      float open = (1 - FOOT_HOLLOW * lean * lean) *
                   (1 - SADDLE_HOLLOW * saddle / (saddle + 0.5f) * lean / (lean + 0.15f));

      normals->hollow[i] =
          relief * bulge->rise < 0
              ? FOOT_HOLLOW * chiaro_at_most (heights->own[i] / (float) bulge->depth, 1)
              : 1 - open;
    }
}

static void
evaluate (const ChiaroBulge   *bulge,
          const ChiaroViewing *viewing,
          const ChiaroSpan    *span,
          int                  first,
          int                  n,
          ChiaroNormals *restrict normals,
          ChiaroHeights *restrict heights)
{
  int   padded = chiaro_normals_pad (n);
  float pixel = viewing->pixel, rise = bulge->rise, slopes[N], changes[N];
  Batch batch;

  evaluate_cubics (&bulge->cubics[span->group - bulge->first], span, first, padded, &batch);
  if (bulge->width > 0)
    level_off (bulge, padded, &batch);

  for (int i = 0; i < padded; i++)
    {
      float pace = sqrtf (batch.x[i] * batch.x[i] + batch.y[i] * batch.y[i]);
      float height =
          sqrtf (chiaro_at_least (batch.u[i], 2 * LEAST_DEPTH * pixel * pace + FLT_EPSILON));

      heights->own[i] = height;
      heights->steep[i] = pixel * pace / height;
      heights->stacked[i] = rise * height;
      slopes[i] = viewing->relief * rise;
      changes[i] = 0;
    }
  for (int i = 0; viewing->slopes && i < n; i++)
    {
      ChiaroLanes entry = chiaro_color_table_look_up (viewing->slopes, heights->own[i]);

      slopes[i] = entry[0];
      changes[i] = entry[1] * chiaro_at_most (heights->steep[i] * viewing->slopes->density / 16, 1);
    }

  for (int i = 0; i < padded; i++)
    {
      float x = -slopes[i] * batch.x[i], y = slopes[i] * batch.y[i], z = heights->own[i];
      float scale = 1 / sqrtf (x * x + y * y + z * z);

      normals->x[i] = x * scale;
      normals->y[i] = y * scale;
      normals->z[i] = z * scale;
      normals->spread[i] = fabsf (slopes[i]) * batch.bend[i] * pixel * scale + changes[i];
    }

  if (viewing->wants_hollows)
    find_hollows (bulge, viewing->relief, &batch, heights, padded, normals);
  if (bulge->grounds)
    lay_on_ground (&bulge->grounds[span->group - bulge->first], viewing->relief, &batch, padded,
                   normals, heights);
}

/* NOLINTEND(clang-analyzer-core.Undefined*,clang-analyzer-core.CallAndMessage,clang-analyzer-core.uninitialized.*)
 */

const ChiaroInflationKernels G_PASTE (chiaro_inflation_kernels_, LEVEL) = { evaluate };
