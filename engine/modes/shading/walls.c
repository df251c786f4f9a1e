/* A point that rises up the distance field from a curve follows the curve's normal until it meets
 * the medial axis, at the center of the largest empty disc. So no field need be drawn: each segment
 * in the disc shrinks it, by a closed form.
 *
 * A flattened curve pokes slightly into the discs of the true one. For the segments of its own run,
 * the disc therefore starts a slack away from the curve.
 */
#include "modes/shading/walls.h"

#include "base/memory.h"
#include "geometry/disc.h"

/* The slack, in tolerances. Derived: a flattened curve's vertex has a turn times a length of at
 * most eight, and its normal is off by half that turn. */
#define SLACK 6.5

/* A vertex that turns more than this is a corner, however short its segments. Chosen. */
#define MAX_SMOOTH_TURN (20 * G_PI / 180)

/* Junctions on one segment that are looked past. Chosen. */
#define MAX_FLATS 8

/* For each wall. Derived: the most that making the tree takes. */
#define TREE_BYTES 220

typedef struct
{
  const ChiaroWalls *walls;
  ChiaroPoint        foot, normal;
  const int         *runs;
  ChiaroDisc         disc;
  ChiaroPoint        center;
} Growth;

static void
measure_turn (ChiaroWall *wall, const ChiaroWall *before, int before_index, double slack)
{
  double length = wall->length * before->length / (wall->length + before->length);

  wall->turn = wall->back == before_index ? -G_PI : chiaro_turn_between (before->way, wall->way);
  wall->is_corner =
      fabs (wall->turn) > MAX_SMOOTH_TURN || fabs (wall->turn) * length > 0.95 * slack;
}

static void
find_runs (ChiaroWalls *self, int first, int end)
{
  int run = first;

  for (int i = first; i < end; i++)
    {
      int before = i > first ? i - 1 : end - 1;

      measure_turn (&self->walls[i], &self->walls[before], before, self->slack);
      run = self->walls[i].is_corner ? i : run;
      self->walls[i].run = run;
    }
  for (int i = first; i < end && ! self->walls[i].is_corner; i++)
    self->walls[i].run = run;
}

/* A junction may lie in the middle of a segment, and then says nothing about the curve's heading.
 */
static gboolean
is_flat (const ChiaroWall *wall, const ChiaroWall *before)
{
  return wall->along == 0 && ! wall->is_corner &&
         fabs (wall->turn) * MIN (wall->length, before->length) < 2 * CHIARO_LEAST_WELD;
}

/* The length to the next vertex that is not flat, in a direction. Returns that vertex. */
static int
skip_flats (const ChiaroWall *walls, int n, int i, int direction, double *length)
{
  *length = 0;
  for (int k = 0; k < MAX_FLATS && (k == 0 || is_flat (&walls[i], &walls[(i + n - 1) % n])); k++)
    {
      *length += walls[direction > 0 ? i : (i + n - 1) % n].length;
      i = (i + n + direction) % n;
    }

  return i;
}

/* At a smooth vertex the longer side counts for more, since a tilt would carry farther along it. */
static void
find_normals (ChiaroWall *walls, int n)
{
  for (int pass = 0; pass < 2; pass++)
    for (int i = 0; i < n; i++)
      {
        ChiaroWall       *wall = &walls[i];
        ChiaroPoint       ends[] = { chiaro_point_turn (walls[(i + n - 1) % n].way),
                                     chiaro_point_turn (wall->way) };
        double            behind, ahead;
        const ChiaroWall *far[] = { &walls[skip_flats (walls, n, i, -1, &behind)],
                                    &walls[skip_flats (walls, n, i, 1, &ahead)] };

        if (pass == 0)
          wall->normal = chiaro_point_unit (chiaro_point_mix (
              ends[0], ends[1], wall->is_corner ? 0.5 : ahead / (behind + ahead)));
        else if (is_flat (wall, &walls[(i + n - 1) % n]))
          wall->normal = chiaro_point_unit (chiaro_point_mix (
              far[0]->is_corner ? ends[0] : far[0]->normal,
              far[1]->is_corner ? ends[1] : far[1]->normal, behind / (behind + ahead)));
      }
}

/* `starts` gets the first wall of each link. A wall's `back` counts from that of its own, so far.
 */
static int
add_cycle (ChiaroWalls *self, const ChiaroNetwork *network, int cycle, int n, int *starts)
{
  const GArray *links = network->cycles->pdata[cycle];
  double        position = 0;

  for (guint k = 0; k < links->len; k++)
    {
      int    link = CHIARO_INT (links, k);
      double along = 0;

      starts[link] = n;
      for (int i = 0; i < network->links[link].line->n_points - 1; i++)
        {
          ChiaroPoint start = chiaro_link_point (network, link, i);
          ChiaroPoint way = chiaro_point_sub (chiaro_link_point (network, link, i + 1), start);

          self->walls[n] = (ChiaroWall) { .start = start,
                                          .way = chiaro_point_unit (way),
                                          .length = chiaro_point_length (way),
                                          .link = link,
                                          .along = along,
                                          .position = position,
                                          .cycle = cycle,
                                          .back = network->links[link].line->n_points - 2 - i };
          along += self->walls[n].length;
          position += self->walls[n++].length;
        }
    }

  return n;
}

ChiaroWalls *
chiaro_walls_new (const ChiaroNetwork *network, double detail, GError **error)
{
  ChiaroWalls              *self;
  g_autofree int           *starts = g_new0 (int, network->n_links + 1);
  g_autofree ChiaroCapsule *capsules = NULL;
  int                       n_walls = 0, n_segments = 0;

  for (int i = 0; i < network->n_links; i++)
    n_walls += network->links[i].line ? network->links[i].line->n_points - 1 : 0;
  if (! chiaro_memory_check ((double) (sizeof (ChiaroWall) + TREE_BYTES) * n_walls, error))
    return NULL;

  self = g_new0 (ChiaroWalls, 1);
  self->slack = SLACK * CHIARO_WALL_TOLERANCE / detail;
  self->walls = g_new0 (ChiaroWall, n_walls + 1);
  self->firsts = g_new0 (int, network->cycles->len + 1);
  self->segments = g_new0 (int, n_walls / 2 + 1);
  capsules = g_new0 (ChiaroCapsule, n_walls / 2 + 1);

  for (int c = 0; c < (int) network->cycles->len; c++)
    self->firsts[c + 1] = add_cycle (self, network, c, self->firsts[c], starts);

  for (int i = 0; i < n_walls; i++)
    {
      ChiaroWall *wall = &self->walls[i];

      wall->back += starts[wall->link ^ 1];
      if (wall->link % 2 == 0)
        {
          capsules[n_segments] =
              (ChiaroCapsule) { wall->start,
                                chiaro_point_step (wall->start, wall->way, wall->length), 0 };
          self->segments[n_segments++] = i;
        }
    }
  for (guint c = 0; c < network->cycles->len; c++)
    {
      find_runs (self, self->firsts[c], self->firsts[c + 1]);
      find_normals (self->walls + self->firsts[c], self->firsts[c + 1] - self->firsts[c]);
    }
  self->tree = chiaro_box_tree_new_of_capsules (capsules, n_segments);

  return self;
}

void
chiaro_walls_free (ChiaroWalls *walls)
{
  if (! walls)
    return;

  g_free (walls->walls);
  g_free (walls->firsts);
  g_free (walls->segments);
  chiaro_box_tree_free (walls->tree);
  g_free (walls);
}

static ChiaroDisc
fit (const ChiaroWall *wall, ChiaroPoint foot, ChiaroPoint normal)
{
  ChiaroDisc disc = { 0 };

  disc.radius =
      chiaro_disc_fit_segment (foot, normal, wall->start, wall->way, wall->length, &disc.contact);
  return disc;
}

static gboolean
is_own (const Growth *self, const ChiaroWall *wall)
{
  int back = self->walls->walls[wall->back].run;

  return wall->run == self->runs[0] || wall->run == self->runs[1] || back == self->runs[0] ||
         back == self->runs[1];
}

/* Whether a wall only comes up to the curve from the other side, as at a T junction. */
static gboolean
is_behind (const Growth *self, const ChiaroWall *wall)
{
  double depth = chiaro_point_dot (chiaro_point_sub (wall->start, self->foot), self->normal);
  double other = depth + wall->length * chiaro_point_dot (wall->way, self->normal);

  return MIN (depth, other) < 0 && MAX (depth, other) < self->walls->slack;
}

static void
shrink (Growth *self, int index)
{
  const ChiaroWall *wall = &self->walls->walls[index];
  ChiaroDisc        disc = fit (wall, self->foot, self->normal);
  double            slack = self->walls->slack;

  if (disc.radius >= self->disc.radius)
    return;

  /* Unless it stands right in front, as in a hairline. */
  if (disc.radius > 2 * chiaro_point_distance (disc.contact, self->foot)
          ? is_own (self, wall) || is_behind (self, wall)
          : is_own (self, wall) && disc.radius > 4 * slack)
    disc = fit (wall, chiaro_point_step (self->foot, self->normal, slack), self->normal);
  if (disc.radius >= self->disc.radius)
    return;

  self->center = chiaro_point_step (self->foot, self->normal, disc.radius);
  disc.wall = chiaro_point_cross (wall->way, chiaro_point_sub (self->center, wall->start)) >= 0
                  ? index
                  : wall->back;
  self->disc = disc;
}

static double
visit (int segment, ChiaroPoint *center, gpointer data)
{
  Growth *self = data;

  shrink (self, self->walls->segments[segment]);
  *center = self->center;
  return self->disc.radius * self->disc.radius;
}

ChiaroDisc
chiaro_walls_grow_disc (const ChiaroWalls *walls,
                        ChiaroPoint        foot,
                        ChiaroPoint        normal,
                        const int          runs[2],
                        double             limit,
                        int                hint)
{
  Growth growth = {
    walls, foot, normal, runs, { limit, CHIARO_NONE, foot }, chiaro_point_step (foot, normal, limit)
  };

  if (hint != CHIARO_NONE)
    shrink (&growth, hint);
  chiaro_box_tree_search (walls->tree, growth.center, growth.disc.radius * growth.disc.radius,
                          visit, &growth);

  return growth.disc;
}

typedef struct
{
  const ChiaroWalls *walls;
  ChiaroPoint        from, to;
  double             radius;
  const int         *exempt;
} Corridor;

static gboolean
check_room (int segment, gpointer data)
{
  Corridor         *self = data;
  int               index = self->walls->segments[segment];
  const ChiaroWall *wall = &self->walls->walls[index];

  for (int i = 0; i < 2; i++)
    if (self->exempt[i] == index || self->exempt[i] == wall->back)
      return TRUE;

  return chiaro_segments_distance (self->from, self->to, wall->start,
                                   chiaro_point_step (wall->start, wall->way, wall->length)) >=
         self->radius;
}

gboolean
chiaro_walls_leave_room (const ChiaroWalls *walls,
                         ChiaroPoint        from,
                         ChiaroPoint        to,
                         double             radius,
                         const int          exempt[2])
{
  return chiaro_box_tree_visit_along (walls->tree, (ChiaroCapsule) { from, to, radius }, check_room,
                                      &(Corridor) { walls, from, to, radius, exempt });
}
