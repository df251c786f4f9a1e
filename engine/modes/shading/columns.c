/* Columns stand at every vertex, fan out round corners and open ends, and follow their normals to
 * their extent or to the medial axis. More are put between any two that differ much. */
#include "modes/shading/columns.h"

/* In radians: between the columns of a fan. Chosen: as fine as a flattened curve. */
#define FAN_STEP CHIARO_WALL_TURN

/* Neighbors stand at most this share of their length apart, and their tips this share; closer still
 * where the medial axis branches. In px, they need be no closer than CLOSEST. Chosen by eye. */
#define FOOT_SHARE   (1 / 5.0)
#define TIP_SHARE    (1 / 4.0)
#define BRANCH_SHARE (1 / 30.0)
#define CLOSEST      2.5
#define MAX_DEPTH    20

typedef struct
{
  const ChiaroNetwork *network;
  const ChiaroWalls   *walls;
  const ChiaroCurves  *curves;
  double               closest;
  guint                room;
  GArray              *columns;
} Tracer;

static ChiaroColumn
stand (const Tracer *self, int index, double offset, ChiaroPoint foot, ChiaroPoint normal)
{
  const ChiaroWall *wall = &self->walls->walls[index];

  return (ChiaroColumn) {
    .foot = foot,
    .normal = normal,
    .extent =
        chiaro_link_shade (self->network, self->curves, wall->link, wall->along + offset).extent /
        CHIARO_SHORTFALL,
    .wall = index,
    .offset = offset,
    .runs = { wall->run, wall->run },
    .is_on = self->network->links[wall->link].is_on,
  };
}

/* The first half of a fan belongs to the wall before. The middle is on only if both are. */
static void
add_vertex (const Tracer *self, int before_index, int index, GArray *columns)
{
  const ChiaroWall *before = &self->walls->walls[before_index], *wall = &self->walls->walls[index];
  int    half = wall->is_corner && wall->turn < 0 ? (int) ceil (-wall->turn / FAN_STEP / 2) : 0;
  double first_angle = atan2 (before->way.x, -before->way.y);

  for (int k = 0; k <= 2 * half; k++)
    {
      double       angle = half > 0 ? first_angle + wall->turn * k / (2 * half) : 0;
      ChiaroPoint  normal = half > 0 ? (ChiaroPoint) { cos (angle), sin (angle) } : wall->normal;
      ChiaroColumn column = k < half
                                ? stand (self, before_index, before->length, wall->start, normal)
                                : stand (self, index, 0, wall->start, normal);

      if (k == half)
        column.is_on &= self->network->links[before->link].is_on;
      column.runs[0] = before->run;
      column.runs[1] = wall->run;
      column.is_vertex = TRUE;
      column.is_nook = wall->is_corner && wall->turn > 0;
      g_array_append_val (columns, column);
    }
}

/* Enough to follow an extent that varies. */
static GArray *
list_first_columns (const Tracer *self, int cycle)
{
  GArray *columns = g_array_new (FALSE, FALSE, sizeof (ChiaroColumn));
  int     first = self->walls->firsts[cycle], end = self->walls->firsts[cycle + 1];

  for (int i = first; i < end && columns->len < self->room; i++)
    {
      const ChiaroWall *wall = &self->walls->walls[i],
                       *next = &self->walls->walls[i + 1 < end ? i + 1 : first];
      const ChiaroLink *link = &self->network->links[wall->link];
      int               n = self->curves->all[link->curve].has_extents[link->hand]
                                ? (int) ceil (16 * wall->length / link->line->length)
                                : 1;
      ChiaroPoint       normals[2] = { chiaro_point_turn (wall->way),
                                 next->is_corner ? chiaro_point_turn (wall->way) : next->normal };

      add_vertex (self, i > first ? i - 1 : end - 1, i, columns);
      if (! wall->is_corner)
        normals[0] = g_array_index (columns, ChiaroColumn, columns->len - 1).normal;
      for (int k = 1; k < n; k++)
        {
          ChiaroColumn column =
              stand (self, i, wall->length * k / n,
                     chiaro_point_step (wall->start, wall->way, wall->length * k / n),
                     chiaro_point_unit (chiaro_point_mix (normals[0], normals[1], (double) k / n)));

          g_array_append_val (columns, column);
        }
    }

  return columns;
}

/* Where curves of different extents meet, the larger tapers to the smaller. */
static void
limit_steepness (ChiaroColumn *columns, int n)
{
  for (int k = 0; k < CHIARO_SWEEPS * n; k++)
    {
      int                 before, i = chiaro_sweep (k, n, &before);
      const ChiaroColumn *near = &columns[before];

      if (near->extent < columns[i].extent && near->is_on)
        columns[i].extent =
            fmin (columns[i].extent,
                  near->extent + chiaro_point_distance (near->foot, columns[i].foot) +
                      columns[i].extent * chiaro_point_distance (near->normal, columns[i].normal));
    }
}

static void
rise (const Tracer *self, ChiaroColumn *column, int hint)
{
  column->disc = column->is_nook
                     ? (ChiaroDisc) { 0, column->wall, column->foot }
                     : chiaro_walls_grow_disc (self->walls, column->foot, column->normal,
                                               column->runs, column->extent, hint);
  column->tip = chiaro_point_step (column->foot, column->normal, column->disc.radius);
}

static gboolean
needs_one_between (const Tracer *self, const ChiaroColumn *a, const ChiaroColumn *b)
{
  double   longer = MAX (a->disc.radius, b->disc.radius);
  gboolean branches = (a->disc.wall == CHIARO_NONE) != (b->disc.wall == CHIARO_NONE) ||
                      (a->disc.wall != CHIARO_NONE &&
                       chiaro_point_distance (a->disc.contact, b->disc.contact) > longer / 2);

  /* Opposite an end or a corner, the medial axis dips between the columns. */
  gboolean dips =
      a->disc.wall != CHIARO_NONE && chiaro_point_distance (a->disc.contact, b->disc.contact) <
                                         chiaro_point_distance (a->foot, b->foot) / 2;

  return chiaro_point_distance (a->foot, b->foot) >
             MAX (FOOT_SHARE * MIN (a->disc.radius, b->disc.radius),
                  self->closest * (dips ? 0.15 : 1)) ||
         chiaro_point_distance (a->tip, b->tip) >
             MAX ((branches ? BRANCH_SHARE : TIP_SHARE) * longer,
                  self->closest * (branches ? 0.15 : 1));
}

/* `a` has the wall that lies between them. */
static void
fill_between (Tracer *self, const ChiaroColumn *a, const ChiaroColumn *b, int depth)
{
  ChiaroColumn middle = *a;

  if (depth == MAX_DEPTH || self->columns->len >= self->room || ! needs_one_between (self, a, b))
    return;

  middle.foot = chiaro_point_mix (a->foot, b->foot, 0.5);
  middle.normal = chiaro_point_unit (chiaro_point_mix (a->normal, b->normal, 0.5));
  middle.extent = (a->extent + b->extent) / 2;
  middle.offset += chiaro_point_distance (a->foot, middle.foot);
  middle.is_vertex = middle.is_nook = FALSE;
  if (! chiaro_point_equal (a->foot, b->foot))
    {
      middle.runs[0] = middle.runs[1];
      middle.is_on = self->network->links[self->walls->walls[a->wall].link].is_on;
    }
  rise (self, &middle, a->disc.wall != CHIARO_NONE ? a->disc.wall : b->disc.wall);

  fill_between (self, a, &middle, depth + 1);
  g_array_append_val (self->columns, middle);
  fill_between (self, &middle, b, depth + 1);
}

GArray *
chiaro_columns_trace (const ChiaroNetwork *network,
                      const ChiaroWalls   *walls,
                      const ChiaroCurves  *curves,
                      int                  cycle,
                      double               detail,
                      guint                room)
{
  g_autoptr (GArray) columns = g_array_new (FALSE, FALSE, sizeof (ChiaroColumn));
  Tracer             self = { network, walls, curves, CLOSEST / detail, room, columns };
  g_autoptr (GArray) firsts = list_first_columns (&self, cycle);
  ChiaroColumn      *first = (ChiaroColumn *) firsts->data;
  int                n = (int) firsts->len;

  limit_steepness (first, n);
  for (int i = 0; i < n; i++)
    rise (&self, &first[i], i > 0 ? first[i - 1].disc.wall : CHIARO_NONE);

  for (int i = 0; i < n; i++)
    {
      ChiaroColumn ends[] = { first[i], first[(i + 1) % n] };

      g_array_append_val (columns, first[i]);
      for (int k = 0; k < 2; k++)
        if (ends[k].is_nook)
          ends[k].normal = chiaro_point_turn (walls->walls[first[i].wall].way);
      if (ends[0].is_on || ends[1].is_on ||
          network->links[walls->walls[first[i].wall].link].is_on ||
          ends[0].disc.wall != CHIARO_NONE || ends[1].disc.wall != CHIARO_NONE)
        fill_between (&self, &ends[0], &ends[1], 0);
    }
  if (columns->len >= room)
    return NULL;

  chiaro_columns_climb (columns, walls, cycle);
  chiaro_columns_trim (columns);

  return g_steal_pointer (&columns);
}
