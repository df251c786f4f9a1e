/* To even out heights, the equation is solved once more with u as its load. The ratio of the two is
 * a smooth mean of u round each place, and so the square of the thickness there. A third solve then
 * takes more load where that is small. All three share one factored matrix. */
#include "modes/contour/bulge.h"

/* In px, at a detail of 1. Measured: within about twice this of a corner, normals are rough. */
#define FINEST 3

/* A dot gets shorter sides: this share of its size, down to so many px. Measured: with 3 px, a
 * square of 10 px is 7% too high. */
#define DOT_SHARE  0.12
#define DOT_FINEST 0.75

/* Measured against a far finer mesh, on letters of 200 px: at a growth of 1, 95% of the normals are
 * within 0.6 degrees. Strokes over THICK pixels thick get less, down to what leaves the stripes in
 * a mirror smooth at any size. Cushions and evening have features of their own. */
#define THICK          35
#define LEAST_GROWTH   0.55
#define EVEN_GROWTH    0.5
#define CUSHION_GROWTH 0.3

/* Times a cushion's width: the k of its equation, and the sides along its outline. Chosen;
 * measured. */
#define DECAY    1.5
#define RIM_SIZE 0.28

/* In px. Chosen: a narrower rim has the equation of one this wide, which takes fewer triangles. */
#define NARROWEST_DECAY 4

/* Chosen: along a cushion's outline. */
#define MAX_RIM_SIDES 20000

/* Of the greatest squared thickness. Chosen: a thinner part is evened out as if it had this. */
#define THINNEST 0.01

/* Derived: this far toward its limit, a cushion's u is clearly past the rim. */
#define LEVEL 0.88

ChiaroLanes
chiaro_bulge_probe (const ChiaroBulge *bulge, int triangle, ChiaroPoint place)
{
  ChiaroSpan    span = { .n_pixels = 1,
                         .group = bulge->first + triangle,
                         .start = { (float) (place.x - bulge->origin.x),
                                    (float) (place.y - bulge->origin.y) } };
  ChiaroNormals normals;
  ChiaroHeights heights;

  chiaro_inflation_kernels ()->evaluate (bulge, &(ChiaroViewing) { .relief = 1, .pixel = 1 }, &span,
                                         0, 1, &normals, &heights);
  return (ChiaroLanes) { normals.x[0], normals.y[0], heights.own[0], heights.stacked[0] };
}

/* On the outline both solutions are 0, and their gradients have the ratio. */
static double *
measure_thickness (const ChiaroPoisson *poisson, const double *u)
{
  const ChiaroTriangulation *mesh = poisson->domain->triangles;
  double                    *ratios = chiaro_poisson_solve (poisson, u);
  g_autofree ChiaroJet      *below = chiaro_poisson_recover (poisson, u, NULL),
                       *above = chiaro_poisson_recover (poisson, ratios, u);

  for (int i = 0; i < poisson->n_nodes; i++)
    if (poisson->rows[i] >= 0)
      ratios[i] = u[i] > 0 ? fmax (ratios[i] / u[i], 0) : 0;
    else if (i < mesh->n_points)
      ratios[i] = hypot (above[i].first[0], above[i].first[1]) /
                  (hypot (below[i].first[0], below[i].first[1]) + DBL_EPSILON);

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    {
      const int *nodes = poisson->nodes[side / 3];

      if (mesh->sides[side].twin == CHIARO_NONE &&
          chiaro_domain_get_turn (poisson->domain, nodes[side % 3]) != 0)
        ratios[nodes[side % 3]] =
            (ratios[nodes[3 + (side + 1) % 3]] + ratios[nodes[(side + 1) % 3]]) / 2;
    }
  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    {
      const int *nodes = poisson->nodes[side / 3];

      if (mesh->sides[side].twin == CHIARO_NONE)
        ratios[nodes[3 + side % 3]] = (ratios[nodes[side % 3]] + ratios[nodes[(side + 1) % 3]]) / 2;
    }

  return ratios;
}

static double *
find_even_load (const ChiaroPoisson *poisson, double even)
{
  g_autofree double *u = chiaro_poisson_solve (poisson, NULL);
  double            *load = measure_thickness (poisson, u), greatest = DBL_MIN;

  for (int i = 0; i < poisson->n_nodes; i++)
    greatest = poisson->rows[i] >= 0 ? MAX (greatest, load[i]) : greatest;
  for (int i = 0; i < poisson->n_nodes; i++)
    load[i] = pow ((1 + THINNEST) / (load[i] / greatest + THINNEST), even);

  return load;
}

/* On a cushion's top, triangles are too large for the recovery, and need none. */
static void
level_top (const ChiaroPoisson *poisson, const double *u, ChiaroCubics *cubics)
{
  double limit = 4 / poisson->screening;

  for (int t = 0; t < poisson->domain->triangles->n_triangles; t++)
    {
      double least = INFINITY;

      for (int i = 0; i < 6; i++)
        least = MIN (least, u[poisson->nodes[t][i]]);
      if (least < LEVEL * limit)
        continue;

      memset (cubics[t].terms, 0, sizeof cubics[t].terms);
      cubics[t].terms[0][0] = (float) limit;
    }
}

/* The top lies in a triangle that has the highest node. Steps of a quarter of the gradient would
 * reach a stem's in one, and halve the way to a disc's. */
static double
measure_depth (const ChiaroBulge *bulge, const ChiaroPoisson *poisson, const double *u)
{
  double depth = 0;
  int    highest = 0;

  for (int i = 0; i < poisson->n_nodes; i++)
    highest = u[i] > u[highest] ? i : highest;

  for (int t = 0; t < bulge->n_triangles; t++)
    for (int i = 0; i < 6; i++)
      {
        const ChiaroCubics *c = &bulge->cubics[t];
        ChiaroPoint         p = poisson->places[highest];

        for (int step = 0; poisson->nodes[t][i] == highest && step < 6; step++)
          {
            float x = (float) (p.x - bulge->origin.x) - c->origin[0],
                  y = (float) (p.y - bulge->origin.y) - c->origin[1];
            float s = c->to_s[0] * x + c->to_s[1] * y, along = c->to_t[0] * x + c->to_t[1] * y;

            if (step > 0 && (MIN (s, along) < 0 || s + along > 1))
              break;
            depth = fmax (depth, chiaro_bulge_probe (bulge, t, p)[2]);
            p = chiaro_point_step (p,
                                   (ChiaroPoint) { chiaro_cubic_at (c->terms[1], s, along),
                                                   chiaro_cubic_at (c->terms[2], s, along) },
                                   0.25);
          }
      }

  return depth;
}

static ChiaroMeshing
choose_meshing (ChiaroBulge *bulge, const ChiaroRings *polygon, ChiaroInflationPlan plan)
{
  double        perimeter = chiaro_rings_perimeter (polygon), area = chiaro_rings_area (polygon);
  double        thickness = 2 * area / perimeter * plan.detail;
  double        growth = fmax (fmin (sqrt (THICK / thickness), 1), LEAST_GROWTH), width;
  double        size = sqrt (fabs (area)) * plan.detail;
  ChiaroMeshing meshing = { plan.tolerance,
                            CLAMP (DOT_SHARE * size, DOT_FINEST, FINEST) / plan.detail, INFINITY,
                            plan.even > 0 ? EVEN_GROWTH : growth };

  if (plan.width == 0)
    return meshing;

  width = MAX (MAX (plan.width, NARROWEST_DECAY), perimeter / (RIM_SIZE * MAX_RIM_SIDES));
  bulge->width = (float) MAX (plan.width, plan.tolerance);
  bulge->decay = (float) (DECAY / width);
  meshing.rim_size = MIN (MAX (RIM_SIZE * width, meshing.finest), width / DECAY);
  meshing.growth = MIN (meshing.growth, MAX (CUSHION_GROWTH, meshing.finest / width));

  return meshing;
}

ChiaroDomain *
chiaro_bulge_solve (ChiaroBulge        *bulge,
                    const ChiaroRings  *polygon,
                    ChiaroInflationPlan plan,
                    GCancellable       *cancellable)
{
  g_autoptr (ChiaroDomain) domain =
      chiaro_domain_new (polygon, choose_meshing (bulge, polygon, plan), cancellable);
  g_autoptr (ChiaroPoisson) poisson =
      domain ? chiaro_poisson_new (domain, (double) bulge->decay * bulge->decay, cancellable)
             : NULL;
  g_autofree double *load = poisson && plan.even > 0 ? find_even_load (poisson, plan.even) : NULL;
  g_autofree double *u = poisson ? chiaro_poisson_solve (poisson, load) : NULL;
  g_autofree ChiaroJet *jets = poisson ? chiaro_poisson_recover (poisson, u, load) : NULL;

  if (! poisson)
    return NULL;

  bulge->origin = chiaro_box_center (chiaro_rings_bounds (polygon));
  bulge->n_triangles = domain->triangles->n_triangles;
  bulge->cubics = g_new (ChiaroCubics, bulge->n_triangles + 1);
  for (int t = 0; t < bulge->n_triangles; t++)
    chiaro_cubics_init (&bulge->cubics[t], domain, t, jets, bulge->origin);
  if (bulge->decay > 0)
    level_top (poisson, u, bulge->cubics);
  bulge->depth = measure_depth (bulge, poisson, u);

  return g_steal_pointer (&domain);
}
