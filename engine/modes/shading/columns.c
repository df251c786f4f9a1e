/* Columns stand at every vertex, fan out round corners and open ends, and follow their normals to
 * their extent or to the medial axis. More are put between any two that differ much, or stand far
 * apart, unless the strip is even there or cannot be seen. */
#include "modes/shading/columns.h"

#include "base/memory.h"
#include "base/sort.h"

/* In radians: between the columns of a fan. Chosen: as fine as a flattened curve. */
#define FAN_STEP CHIARO_WALL_TURN

/* Neighbors stand at most this share of their length apart, and their tips this share; closer still
 * where the medial axis branches. In px, they need be no closer than CLOSEST. Chosen by eye. */
#define FOOT_SHARE   (1 / 5.0)
#define TIP_SHARE    (1 / 4.0)
#define BRANCH_SHARE (1 / 30.0)
#define CLOSEST      2.5
#define MAX_DEPTH    20

/* In lengths of a column. Derived: rounding, smoothing, fades and fans all end within this. */
#define INFLUENCE 4.5

/* As a share: the columns of an even strip differ by less. Derived: its quads then need no rows. */
#define EVEN (CHIARO_EVEN / 2)

/* Even so, there are this many from one anchor to the next. Derived: values that change between
 * those are then off by under a thousandth of the change. */
#define ANCHOR_STEPS 32

/* Chosen: about what the later steps take for each column, beside the column itself. */
#define BYTES_PER_COLUMN 400

typedef struct
{
  const ChiaroNetwork *network;
  const ChiaroWalls   *walls;
  const ChiaroCurves  *curves;
  const ChiaroSite    *site;
  double               closest;
  guint                room;
  GArray              *columns;
  guint                n_afforded; /* columns for which there was memory */
  gboolean            *lacks_memory;
} Tracer;

static gboolean
can_go_on (Tracer *self)
{
  if (self->columns->len >= self->n_afforded)
    {
      self->n_afforded = self->columns->len + self->columns->len / 4 + 1;
      *self->lacks_memory |=
          ! chiaro_memory_check ((double) BYTES_PER_COLUMN * self->n_afforded, NULL);
    }

  return self->columns->len < self->room && ! *self->lacks_memory &&
         ! g_cancellable_is_cancelled (self->site->cancellable);
}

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
is_well_within (const ChiaroWall *wall, ChiaroPoint p, double margin)
{
  double along = chiaro_point_dot (chiaro_point_sub (p, wall->start), wall->way);

  return along > margin && along < wall->length - margin;
}

/* Whether two columns stand in a gap whose sides run on together, before and after them. There the
 * discs touch far apart only because they are small. */
static gboolean
is_channel (const Tracer *self, const ChiaroColumn *a, const ChiaroColumn *b)
{
  double      apart = chiaro_point_distance (a->foot, b->foot);
  double      margin = INFLUENCE * MAX (a->disc.radius, self->closest);
  ChiaroPoint across = chiaro_point_sub (a->disc.contact, a->foot);

  if (chiaro_point_distance (across, chiaro_point_sub (b->disc.contact, b->foot)) >
      CHIARO_EVEN * apart)
    return FALSE;

  return a->disc.wall == b->disc.wall &&
         is_well_within (&self->walls->walls[a->wall], a->foot, margin + apart) &&
         is_well_within (&self->walls->walls[a->disc.wall], a->disc.contact, margin + apart);
}

static gboolean
needs_one_between (const Tracer *self, const ChiaroColumn *a, const ChiaroColumn *b)
{
  double   longer = MAX (a->disc.radius, b->disc.radius);
  gboolean branches = (a->disc.wall == CHIARO_NONE) != (b->disc.wall == CHIARO_NONE) ||
                      (a->disc.wall != CHIARO_NONE &&
                       chiaro_point_distance (a->disc.contact, b->disc.contact) > longer / 2 &&
                       ! is_channel (self, a, b));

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

static gboolean
is_hidden (const Tracer *self, const ChiaroColumn *a, const ChiaroColumn *b)
{
  return ! chiaro_boxes_overlap (
      self->site->showing,
      chiaro_box_around (a->foot, b->foot, (1 + INFLUENCE) * MAX (a->extent, b->extent)));
}

static double
measure_anchor_span (const Tracer *self, const ChiaroWall *wall, double offset)
{
  const ChiaroLink *link = &self->network->links[wall->link];
  const GArray     *places = self->network->places->pdata[link->curve];
  const double     *at = (const double *) places->data;
  double place = link->start + (link->hand == CHIARO_RIGHT ? 1 : -1) * (wall->along + offset);
  int    i = chiaro_find_place (at, (int) places->len - 1, place);

  return places->len > 1 ? at[i + 1] - at[i] : 0;
}

/* Whether the strip is the same from well before `a` to well after `b`: along one straight wall,
 * and with one other opposite, or none. */
static gboolean
is_even (const Tracer *self, const ChiaroColumn *a, const ChiaroColumn *b)
{
  const ChiaroWall *wall = &self->walls->walls[a->wall];
  double            radius = MIN (a->disc.radius, b->disc.radius), margin = INFLUENCE * radius;
  double            apart = chiaro_point_distance (a->foot, b->foot), own_margin = margin;
  ChiaroPoint       way = chiaro_point_unit (chiaro_point_sub (b->tip, a->tip));

  /* Slope curves that meet agree on their height over their whole extent. */
  if (self->curves->all[self->network->links[wall->link].curve].type == CHIARO_CURVE_SLOPE)
    own_margin += a->extent;

  if (a->disc.wall != b->disc.wall || fabs (a->disc.radius - b->disc.radius) > EVEN * radius ||
      chiaro_point_distance (a->normal, b->normal) > EVEN ||
      ! is_well_within (wall, a->foot, own_margin) || ! is_well_within (wall, b->foot, own_margin))
    return FALSE;

  for (int i = 0; i < 2 && a->disc.wall != CHIARO_NONE; i++)
    if (! is_well_within (&self->walls->walls[a->disc.wall], (i ? b : a)->disc.contact, margin))
      return FALSE;

  return ANCHOR_STEPS * apart <= measure_anchor_span (self, wall, a->offset + apart / 2) &&
         chiaro_walls_leave_room (self->walls, chiaro_point_step (a->tip, way, -margin),
                                  chiaro_point_step (b->tip, way, margin), (1 + EVEN) * radius,
                                  (int[]) { a->wall, a->disc.wall });
}

/* `a` has the wall that lies between them. */
static void
fill_between (Tracer *self, const ChiaroColumn *a, const ChiaroColumn *b, int depth)
{
  ChiaroColumn middle = *a;

  if (depth == MAX_DEPTH || ! can_go_on (self) || ! needs_one_between (self, a, b) ||
      is_hidden (self, a, b) || is_even (self, a, b))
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
chiaro_columns_trace (const ChiaroSite *site, int cycle, guint room, gboolean *lacks_memory)
{
  const ChiaroNetwork *network = site->network;
  const ChiaroWalls   *walls = site->walls;
  g_autoptr (GArray)   columns = g_array_new (FALSE, FALSE, sizeof (ChiaroColumn));
  Tracer               self = { network, walls, site->curves, site, CLOSEST / site->detail, room,
                                columns, 0,     lacks_memory };
  g_autoptr (GArray)   firsts = list_first_columns (&self, cycle);
  ChiaroColumn        *first = (ChiaroColumn *) firsts->data;
  int                  n = (int) firsts->len;

  limit_steepness (first, n);
  for (int i = 0; i < n && can_go_on (&self); i++)
    rise (&self, &first[i], i > 0 ? first[i - 1].disc.wall : CHIARO_NONE);

  for (int i = 0; i < n && can_go_on (&self); i++)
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
  if (! can_go_on (&self))
    return NULL;

  chiaro_columns_climb (columns, walls, cycle);
  chiaro_columns_trim (columns);

  return g_steal_pointer (&columns);
}
