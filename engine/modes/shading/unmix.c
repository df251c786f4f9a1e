/* A pixel on an edge is explained as a mix of up to three swatches. The map only says which are
 * near; the shares come from the pixel's own color, as it is drawn. So they fit at any zoom,
 * however the base was filtered, and depend on no other pixel of the rectangle.
 *
 * Several mixes may give one color, as white, gray and black do. The one with the nearest swatches
 * wins. Programs antialias in sRGB or in linear light, so both are tried. What no mix explains
 * belongs to no flat.
 */
#include "modes/shading/curves.h"
#include "modes/shading/flat-map.h"
#include "modes/shading/tone.h"

/* In pixels of the map, or of the device if those are larger: how far swatches are looked for, and
 * how far the ink and the common ones count as being. Chosen: the ink is behind a swatch that
 * borders on the pixel, and before one across a line. */
#define REACH           5
#define INK_DISTANCE    3.5f
#define COMMON_DISTANCE 12

#define MAX_NEAR 4

/* Distances between colors. A mix that misses by no more than EXACT or CLOSE ends the search after
 * its first or second round. From DOUBTFUL to WRONG it counts less and less. Chosen. */
#define EXACT    0.006f
#define CLOSE    0.02f
#define DOUBTFUL 0.08f
#define WRONG    0.2f

/* What a pixel of distance costs, mixing in linear light, and a third swatch, as such distances.
 * Chosen. */
#define DISTANCE_COST 0.002f
#define LINEAR_COST   0.002f
#define THIRD_COST    0.005f

/* Of the ink's level: a color that is darker is wholly ink. Chosen. */
#define FULL_INK 0.7f

/* A stroke looks beside and beyond lines up to this share of the base's diagonal in width, and in
 * its pixels at least this far. It takes at most so many steps. Chosen. */
#define LINE_SHARE 0.012
#define LEAST_LINE 8
#define MAX_STEPS  2000

typedef struct
{
  int   swatch;
  float distance;
} Candidate;

typedef struct
{
  const ChiaroFlatMap *map;
  ChiaroLanes          color;
  Candidate            near[MAX_NEAR + 1]; /* the nearest first, and perhaps the ink */
  int                  n_near;
  ChiaroRecipe        *best;
  float                cost, miss; /* of that */
} Search;

static inline float
dot (ChiaroLanes a, ChiaroLanes b)
{
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline float
ease (float from, float to, float value)
{
  float t = value >= to ? 1 : value <= from ? 0 : (value - from) / (to - from);

  return t * t * (3 - 2 * t);
}

float
chiaro_flat_map_measure_ink (const ChiaroFlatMap *map, ChiaroLanes color)
{
  return 1 - ease (FULL_INK * map->ink_level, map->ink_level, MAX (chiaro_luma (color), 0));
}

static inline ChiaroPoint
enter (const ChiaroFlatMap *map, ChiaroPoint p)
{
  return (ChiaroPoint) { (p.x - map->corner.x) * map->density.x,
                         (p.y - map->corner.y) * map->density.y };
}

static inline int
clamp_place (double place, int n)
{
  return place >= n - 1 ? n - 1 : place > 0 ? (int) place : 0;
}

static inline const ChiaroSwatchRun *
find_run (const ChiaroFlatMap *map, int x, int y)
{
  const ChiaroSwatchRun *run = map->runs + map->firsts[y];

  for (gsize n = map->firsts[y + 1] - map->firsts[y]; n > 1; n -= n / 2)
    run += run[n / 2 - 1].end <= x ? n / 2 : 0;

  return run;
}

/* `p` is in the map's pixels. */
static int
get_swatch (const ChiaroFlatMap *map, ChiaroPoint p)
{
  return p.x >= 0 && p.y >= 0 && p.x < map->width && p.y < map->height
             ? find_run (map, (int) p.x, (int) p.y)->swatch
             : -1;
}

static gboolean
is_ink (const ChiaroFlatMap *map, int swatch)
{
  return chiaro_flat_map_measure_ink (map, map->swatches[swatch].color) > 0.5f;
}

/* A stroke may begin beyond the picture or on a line, and then takes the first color that it comes
 * to or runs along. Only where there is nothing but ink for some way does it take that; and in a
 * texture it takes none. */
int
chiaro_flat_map_find_start (const ChiaroFlatMap *map, const ChiaroStroke *stroke, guint sides)
{
  g_autoptr (ChiaroPolyline) line = chiaro_stroke_sketch (stroke);
  double pixel = 1 / map->density.x, step = MAX (pixel, line->length / MAX_STEPS), searched = 0;
  int    reach = (int) MAX (LINE_SHARE * hypot (map->width, map->height), LEAST_LINE), ink = 0;

  for (int i = 0; i * step <= line->length && searched < 2 * reach * pixel; i++)
    {
      ChiaroPoint p = chiaro_polyline_at (line, i * step);
      ChiaroPoint right = chiaro_point_turn (chiaro_point_unit (
          chiaro_point_sub (chiaro_polyline_at (line, MIN ((i + 2) * step, line->length)),
                            chiaro_polyline_at (line, MAX (i - 2, 0) * step))));
      int         under = get_swatch (map, enter (map, p));

      for (int k = 0; k < 2 * reach; k++)
        {
          int depth = k / 2;
          int swatch = sides >> k % 2 & 1
                           ? get_swatch (map, chiaro_point_step (enter (map, p), right,
                                                                 k % 2 ? depth : -depth))
                           : 0;

          if (swatch > 0 && ! is_ink (map, swatch))
            return map->swatches[swatch].flat;
        }
      ink = under > 0 && is_ink (map, under) ? under : ink;
      searched += under >= 0 ? step : 0;
    }

  return map->swatches[ink].flat;
}

static void
offer (Search *self, Candidate candidate)
{
  int i = 0;

  while (i < self->n_near && self->near[i].swatch != candidate.swatch)
    i++;
  if (i == self->n_near && i < MAX_NEAR)
    self->n_near++;
  else if (self->near[MIN (i, MAX_NEAR - 1)].distance <= candidate.distance)
    return;

  for (i = MIN (i, MAX_NEAR - 1); i > 0 && self->near[i - 1].distance > candidate.distance; i--)
    self->near[i] = self->near[i - 1];
  self->near[i] = candidate;
}

/* `unit` is how many of the map's pixels count as one. */
static void
list_near (Search *self, int x, int y, double unit)
{
  const ChiaroFlatMap *map = self->map;
  int                  first = clamp_place (x - REACH * unit, map->width),
      last = clamp_place (x + REACH * unit, map->width);

  for (int down = -REACH; down <= REACH; down++)
    {
      const ChiaroSwatchRun *run =
          find_run (map, first, clamp_place (y + 0.5 + down * unit, map->height));

      for (int start = first; start <= last; start = run++->end)
        if (run->swatch > 0)
          {
            float across = (float) (MAX (MAX (start - x, x - run->end + 1), 0) / unit);

            offer (self,
                   (Candidate) { run->swatch, sqrtf (across * across + (float) (down * down)) });
          }
    }
}

static void
add_ink (Search *self)
{
  int i = 0;

  while (i < self->n_near && self->near[i].swatch != self->map->ink)
    i++;
  self->near[i] =
      (Candidate) { self->map->ink,
                    i < self->n_near ? MIN (self->near[i].distance, INK_DISTANCE) : INK_DISTANCE };
  self->n_near = MAX (self->n_near, i + 1);
}

/* By least squares. `n` is 2 or 3. The same swatch twice stands for itself alone. */
static void
try_mix (Search *self, const Candidate *candidates, int n, gboolean is_linear)
{
  ChiaroLanes colors[3] = { 0 },
              wanted = is_linear ? chiaro_recipe_square (self->color) : self->color, mix, u, v;
  float cost = (is_linear ? LINEAR_COST : 0) + (n == 3 ? THIRD_COST : 0), shares[3] = { 0 }, miss;

  for (int i = 0; i < n; i++)
    {
      colors[i] = self->map->swatches[candidates[i].swatch].color;
      colors[i] = is_linear ? chiaro_recipe_square (colors[i]) : colors[i];
      cost += DISTANCE_COST * candidates[i].distance;
    }
  if (cost >= self->cost)
    return;

  u = colors[1] - colors[0];
  v = colors[2] - colors[0];
  wanted -= colors[0];
  if (n == 2)
    {
      shares[1] = CLAMP (dot (wanted, u) / (dot (u, u) + FLT_EPSILON), 0, 1);
    }
  else
    {
      float determinant = MAX (dot (u, u) * dot (v, v) - dot (u, v) * dot (u, v), 0) + FLT_EPSILON;

      shares[1] =
          CLAMP ((dot (wanted, u) * dot (v, v) - dot (wanted, v) * dot (u, v)) / determinant, 0, 1);
      shares[2] =
          CLAMP ((dot (wanted, v) * dot (u, u) - dot (wanted, u) * dot (u, v)) / determinant, 0,
                 1 - shares[1]);
    }
  shares[0] = 1 - shares[1] - shares[2];

  mix = colors[0] + u * shares[1] + v * shares[2];
  mix = (is_linear ? chiaro_recipe_root (mix) : mix) - self->color;
  miss = sqrtf (dot (mix, mix));
  if (! (cost + miss < self->cost))
    return;

  self->cost = cost + miss;
  self->miss = miss;
  *self->best = (ChiaroRecipe) { .n = n, .is_linear = is_linear };
  for (int i = 0; i < n; i++)
    {
      self->best->swatches[i] = self->map->swatches[candidates[i].swatch];
      self->best->shares[i] = shares[i];
    }
}

static void
search (Search *self)
{
  const Candidate *near = self->near;

  for (int a = 0; a < self->n_near; a++)
    for (int b = a; b < self->n_near; b++)
      try_mix (self, (Candidate[]) { near[a], near[b] }, 2, FALSE);

  for (int a = 0, n = self->miss > EXACT ? self->n_near : 0; a < n; a++)
    for (int b = a + 1; b < n; b++)
      {
        try_mix (self, (Candidate[]) { near[a], near[b] }, 2, TRUE);
        for (int k = 2 * b + 2; k < 2 * n; k++)
          try_mix (self, (Candidate[]) { near[a], near[b], near[k / 2] }, 3, k % 2);
      }

  for (int i = 0, n = self->miss > CLOSE ? self->map->n_common : 0; i < n; i++)
    for (int k = 0; k < 2 * self->n_near; k++)
      try_mix (self, (Candidate[]) { near[k / 2], { self->map->common[i], COMMON_DISTANCE } }, 2,
               k % 2);
}

void
chiaro_flat_map_unmix (const ChiaroFlatMap *map,
                       ChiaroPoint          p,
                       double               size,
                       ChiaroLanes          color,
                       ChiaroRecipe        *recipe)
{
  int x = clamp_place (enter (map, p).x, map->width),
      y = clamp_place (enter (map, p).y, map->height);
  int    own = find_run (map, x, y)->swatch;
  Search self;
  float  trust;

  if (own > 0 && chiaro_lanes_greatest (chiaro_lanes_abs (color - map->swatches[own].color)) <=
                     map->swatches[own].noise)
    {
      recipe->n = 1;
      recipe->is_linear = FALSE;
      recipe->swatches[0] = (ChiaroSwatch) { color, .flat = map->swatches[own].flat };
      recipe->shares[0] = 1;
      return;
    }

  self = (Search) { map, color, .best = recipe, .cost = INFINITY, .miss = INFINITY };
  *recipe = (ChiaroRecipe) { 0 };
  list_near (&self, x, y, MAX (size * map->density.x, 1));
  add_ink (&self);
  search (&self);

  trust = 1 - ease (DOUBTFUL, WRONG, self.miss);
  for (int i = 0; i < recipe->n; i++)
    recipe->shares[i] *= trust;
  recipe->swatches[recipe->n] = (ChiaroSwatch) { color, .flat = CHIARO_NO_FLAT };
  recipe->shares[recipe->n++] = 1 - trust;
}
