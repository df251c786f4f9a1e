/* A window of up to three spans is fitted at a time, by Gauss-Newton steps on the samples'
 * distances along the curve's normal. A smooth joint has one direction for both its handles, so no
 * step can put a kink in it. Weak springs hold what the samples leave open: the handles' lengths
 * near those of a circular arc, and a corner near its home.
 *
 * Spans that miss a sample are split, and then each joint is taken out if its window fits without
 * it. That leaves few joints, but not the fewest, as only the ends of lines slide along the curve.
 */
#include "trace/spline.h"

#include "geometry/bezier.h"

#define MAX_SPANS    3
#define MAX_UNKNOWNS (6 * (MAX_SPANS + 1))

/* Measured: further steps and passes gain under 0.01 px, and under 1% of the anchors. */
#define N_STEPS  4
#define N_PASSES 3

/* Chosen: the springs' standard deviations. A handle's is a share of its chord, a corner's is in
 * px, and those of one step are in px and radians. */
#define HANDLE_DEVIATION 0.05
#define CORNER_DEVIATION 0.5
#define MOVE_DEVIATION   1.0
#define TURN_DEVIATION   0.2

/* Measured, in px and radians: a joint that helps the fit moves and turns no more than this. */
#define MAX_MOVE  0.7
#define MAX_SWING 0.45

/* Chosen, as shares of the chord: between these a span has no loop and no hook at its end. */
#define MIN_HANDLE 0.15
#define MAX_HANDLE 0.65

/* Chosen: in radians, the most that one span turns; and the fewest samples that are split. */
#define MAX_TURN          (0.7 * G_PI)
#define MIN_SPLIT_SAMPLES 4

/* Chosen: longer spans are not made by merging, which bounds the work for each sample. */
#define MAX_MERGED_SAMPLES 4096

/* Measured: in tolerances. A window that is further off after two steps will not come to fit. */
#define HOPELESS_ERROR 3

/* Measured: in tolerances. Splitting for less than this puts wobbles in aliased curves. */
#define SPLIT_ERROR 1.25

/* Measured: in radians, the sharpest corner that may be false; and in tolerances, how well a smooth
 * joint must fit to show that it is. */
#define MAX_FALSE_TURN   1.2
#define MAX_SMOOTH_ERROR 1.0

enum
{
  IN,
  OUT
};

/* In px or px²: added to a divisor that may be 0. Chosen: far below any that matters. */
#define TINY 1e-12

/* In px, for the handles between joints that coincide. Chosen: it only keeps a weight finite. */
#define LEAST_DEVIATION 1e-6

typedef struct
{
  ChiaroJoint joint;
  int         neighbor[2];
  double      error; /* of its span, in tolerances */
  gboolean    removed, settled;
} Link;

typedef struct
{
  const ChiaroLoop *loop;
  GArray           *links;
  int               n_joints;
  double           *parameters; /* of each sample's nearest point in its span */
} Spline;

typedef enum
{
  MOVE,
  SLIDE,
  TURN,
  STRETCH
} Change;

typedef struct
{
  int         joint;
  Change      change;
  int         sides; /* a bit for IN and one for OUT */
  ChiaroPoint way;   /* of a move */
} Unknown;

typedef struct
{
  int         n_spans, n_unknowns;
  int         links[MAX_SPANS + 1];
  ChiaroJoint joints[MAX_SPANS + 1];
  double      errors[MAX_SPANS];
  Unknown     unknowns[MAX_UNKNOWNS];
  double      system[MAX_UNKNOWNS][MAX_UNKNOWNS + 1]; /* the upper triangle, and the right side */
} Window;

static Link *
link_at (const Spline *spline, int index)
{
  return &g_array_index (spline->links, Link, index);
}

/* One span */

static ChiaroPoint
handle_of (const ChiaroJoint *joint, int side)
{
  return chiaro_point_step (joint->point, joint->direction[side],
                            side == IN ? -joint->handle[IN] : joint->handle[OUT]);
}

static ChiaroBezier
span_curve (const ChiaroJoint *from, const ChiaroJoint *to)
{
  return (ChiaroBezier) { { from->point, handle_of (from, OUT), handle_of (to, IN), to->point } };
}

static double
span_turn (const ChiaroJoint *from, const ChiaroJoint *to)
{
  ChiaroPoint chord = chiaro_point_sub (to->point, from->point);

  return fabs (chiaro_turn_between (from->direction[OUT], chord)) +
         fabs (chiaro_turn_between (chord, to->direction[IN]));
}

/* What a circular arc would have. */
static double
natural_handle (const ChiaroJoint *from, const ChiaroJoint *to)
{
  double cosine = cos (MIN (span_turn (from, to), G_PI) / 4);

  return chiaro_point_distance (from->point, to->point) / (3 * cosine * cosine);
}

static void
reset_handles (ChiaroJoint *from, ChiaroJoint *to)
{
  from->handle[OUT] = to->handle[IN] = from->straight ? 0 : natural_handle (from, to);
}

static inline ChiaroPoint
evaluate (const ChiaroBezier *curve, double t, ChiaroPoint *velocity)
{
  ChiaroPoint middle = chiaro_point_mix (curve->p[1], curve->p[2], t);
  ChiaroPoint a = chiaro_point_mix (chiaro_point_mix (curve->p[0], curve->p[1], t), middle, t);
  ChiaroPoint b = chiaro_point_mix (middle, chiaro_point_mix (curve->p[2], curve->p[3], t), t);

  *velocity = (ChiaroPoint) { 3 * (b.x - a.x), 3 * (b.y - a.y) };
  return chiaro_point_mix (a, b, t);
}

/* A step from `t` toward the point nearest to `p`. */
static inline double
approach (const ChiaroBezier *curve, double t, ChiaroPoint p)
{
  ChiaroPoint velocity, miss = chiaro_point_sub (p, evaluate (curve, t, &velocity));

  t += chiaro_point_dot (miss, velocity) / (chiaro_point_dot (velocity, velocity) + TINY);
  return CLAMP (t, 0, 1);
}

static double *
parameter_of (const Spline *spline, const ChiaroSample *sample)
{
  return &spline->parameters[sample - spline->loop->samples];
}

static void
guess_parameters (const Spline *spline, const ChiaroJoint *from, const ChiaroJoint *to)
{
  const ChiaroLoop *loop = spline->loop;
  ChiaroBezier      curve = span_curve (from, to);
  int               last = from->first + from->count - 1;
  double lead = chiaro_point_distance (from->point, chiaro_loop_at (loop, from->first)->point);
  double length = lead + chiaro_loop_measure (loop, from->first, last) +
                  chiaro_point_distance (chiaro_loop_at (loop, last)->point, to->point) + TINY;

  for (int i = from->first; i <= last; i++)
    {
      const ChiaroSample *sample = chiaro_loop_at (loop, i);

      *parameter_of (spline, sample) = approach (
          &curve, (lead + chiaro_loop_measure (loop, from->first, i)) / length, sample->point);
    }
}

/* A window */

static void
add_unknown (Window *window, int joint, Change change, int sides, ChiaroPoint way)
{
  window->unknowns[window->n_unknowns++] = (Unknown) { joint, change, sides, way };
}

static void
list_unknowns (Window *window)
{
  const ChiaroPoint none = { 0, 0 };

  window->n_unknowns = 0;
  for (int k = 0; k <= window->n_spans; k++)
    {
      const ChiaroJoint *joint = &window->joints[k];
      gboolean           inner = k > 0 && k < window->n_spans;
      gboolean           curved[2] = { k > 0 && ! window->joints[k - 1].straight,
                                       k < window->n_spans && ! joint->straight };

      for (int side = IN; side <= OUT; side++)
        if (curved[side])
          {
            add_unknown (window, k, STRETCH, 1 << side, none);
            if (joint->corner)
              add_unknown (window, k, TURN, 1 << side, none);
          }
      if (curved[IN] && curved[OUT])
        {
          add_unknown (window, k, MOVE, 3, chiaro_point_turn (joint->direction[IN]));
          add_unknown (window, k, joint->corner ? MOVE : TURN, 3, joint->direction[IN]);
        }
      else if (joint->leeway > 0 && (curved[IN] || curved[OUT]))
        add_unknown (window, k, SLIDE, 3, joint->direction[IN]);
      else if (inner && joint->corner && (curved[IN] || curved[OUT]))
        add_unknown (window, k, MOVE, 3, joint->direction[curved[IN] ? OUT : IN]);
    }
}

/* How an unknown moves one end of a span, and the handle there. */
typedef struct
{
  int         unknown, side;
  ChiaroPoint point, handle;
} Effect;

static int
list_effects (const Window *window, int span, Effect *effects)
{
  int n_effects = 0;

  for (int u = 0; u < window->n_unknowns; u++)
    {
      const Unknown     *unknown = &window->unknowns[u];
      const ChiaroJoint *joint = &window->joints[unknown->joint];
      int                side = unknown->joint == span ? OUT : IN;
      Effect             effect = { .unknown = u, .side = side };

      if ((unknown->joint != span && unknown->joint != span + 1) || ! (unknown->sides & 1 << side))
        continue;
      if (unknown->change == MOVE || unknown->change == SLIDE)
        effect.point = effect.handle = unknown->way;
      else if (unknown->change == TURN)
        effect.handle =
            chiaro_point_turn (chiaro_point_sub (handle_of (joint, side), joint->point));
      else
        effect.handle =
            chiaro_point_step (effect.handle, joint->direction[side], side == IN ? -1 : 1);
      effects[n_effects++] = effect;
    }
  return n_effects;
}

/* Adds a span's samples to the system, if `to_solve`. Returns its error. */
static double
weigh_span (const Spline *spline, Window *window, int span, gboolean to_solve)
{
  const ChiaroJoint *from = &window->joints[span];
  ChiaroBezier       curve = span_curve (from, from + 1);
  Effect             effects[8];
  int                n_effects = to_solve ? list_effects (window, span, effects) : 0;
  double             sums[8][9] = { { 0 } }, worst = 0;
  double             overhang = 1 + MAX (from[0].leeway, from[1].leeway);

  for (int i = from->first; i < from->first + from->count; i++)
    {
      const ChiaroSample *sample = chiaro_loop_at (spline->loop, i);
      double             *parameter = parameter_of (spline, sample);
      double      t = approach (&curve, *parameter, sample->point), s = 1 - t, row[9] = { 0 };
      double      shares[2][2] = { { t * t * t, 3 * t * t * s }, { s * s * s, 3 * s * s * t } };
      ChiaroPoint velocity,
          miss = chiaro_point_sub (sample->point, evaluate (&curve, t, &velocity));
      ChiaroPoint normal = chiaro_point_turn (chiaro_point_unit (velocity));

      *parameter = t;
      if (sample->spoiled && from[t > 0.5].corner)
        continue;
      row[8] = chiaro_point_dot (miss, normal);

      /* A sample may lie just past a smooth joint, where the curve goes on. */
      worst = MAX (worst, MAX (fabs (row[8]), fabs (chiaro_point_cross (miss, normal)) - overhang) /
                              sample->tolerance);
      for (int e = 0; e < n_effects; e++)
        row[e] = shares[effects[e].side][0] * chiaro_point_dot (effects[e].point, normal) +
                 shares[effects[e].side][1] * chiaro_point_dot (effects[e].handle, normal);
      for (int e = 0; e < n_effects; e++)
        for (int f = 0; f < 9; f++)
          sums[e][f] += sample->weight * row[e] * row[f];
    }

  for (int e = 0; e < n_effects; e++)
    {
      for (int f = e; f < n_effects; f++)
        window->system[effects[e].unknown][effects[f].unknown] += sums[e][f];
      window->system[effects[e].unknown][window->n_unknowns] += sums[e][8];
    }
  return worst;
}

static void
add_springs (Window *window)
{
  for (int u = 0; u < window->n_unknowns; u++)
    {
      const Unknown     *unknown = &window->unknowns[u];
      const ChiaroJoint *joint = &window->joints[unknown->joint];
      double deviation = unknown->change == TURN ? TURN_DEVIATION : MOVE_DEVIATION, pull = 0;

      if (unknown->change == STRETCH)
        {
          int                side = unknown->sides >> 1;
          const ChiaroJoint *from = side == OUT ? joint : joint - 1;

          deviation = HANDLE_DEVIATION * chiaro_point_distance (from[0].point, from[1].point) +
                      LEAST_DEVIATION;
          pull = natural_handle (from, from + 1) - joint->handle[side];
        }
      else if (unknown->change == SLIDE || (unknown->change == MOVE && joint->corner))
        {
          deviation = joint->corner ? CORNER_DEVIATION : joint->leeway / 2;
          pull = chiaro_point_dot (chiaro_point_sub (joint->home, joint->point), unknown->way);
        }
      window->system[u][u] += 1 / (deviation * deviation);
      window->system[u][window->n_unknowns] += pull / (deviation * deviation);
    }
}

/* The springs make the system positive definite, so it needs no pivoting. */
static void
solve_system (Window *window, double *steps)
{
  int n = window->n_unknowns;

  for (int i = 0; i < n; i++)
    for (int j = i + 1; j < n; j++)
      {
        double factor = window->system[i][j] / window->system[i][i];

        for (int k = j; k <= n; k++)
          window->system[j][k] -= factor * window->system[i][k];
      }
  for (int i = n - 1; i >= 0; i--)
    {
      steps[i] = window->system[i][n];
      for (int k = i + 1; k < n; k++)
        steps[i] -= window->system[i][k] * steps[k];
      steps[i] /= window->system[i][i];
    }
}

static void
settle (ChiaroJoint *joint)
{
  joint->home = joint->point;
  joint->heading[IN] = joint->direction[IN];
  joint->heading[OUT] = joint->direction[OUT];
}

/* Among too few samples, a joint would run away. So it stays near its home and heading. */
static void
change_joint (ChiaroJoint *joint, const Unknown *unknown, double step)
{
  if (unknown->change == MOVE || unknown->change == SLIDE)
    {
      ChiaroPoint away =
          chiaro_point_sub (chiaro_point_step (joint->point, unknown->way, step), joint->home);
      double limit = unknown->change == SLIDE ? joint->leeway : MAX_MOVE;

      joint->point =
          chiaro_point_step (joint->home, away, fmin (1, limit / chiaro_point_length (away)));
    }
  for (int side = IN; side <= OUT; side++)
    if (unknown->sides & 1 << side && unknown->change == TURN)
      {
        ChiaroPoint heading = joint->heading[side];
        double      swing = chiaro_turn_between (heading, joint->direction[side]) + step;

        joint->direction[side] = chiaro_point_unit (chiaro_point_step (
            heading, chiaro_point_turn (heading), tan (CLAMP (swing, -MAX_SWING, MAX_SWING))));
      }
    else if (unknown->sides & 1 << side && unknown->change == STRETCH)
      joint->handle[side] += step;
}

static void
take_step (Window *window)
{
  double steps[MAX_UNKNOWNS] = { 0 };

  add_springs (window);
  solve_system (window, steps);
  for (int u = 0; u < window->n_unknowns; u++)
    if (isfinite (steps[u]))
      change_joint (&window->joints[window->unknowns[u].joint], &window->unknowns[u], steps[u]);

  for (ChiaroJoint *from = window->joints; from < window->joints + window->n_spans; from++)
    if (! from->straight)
      {
        double chord = chiaro_point_distance (from[0].point, from[1].point);

        from[0].handle[OUT] = CLAMP (from[0].handle[OUT], MIN_HANDLE * chord, MAX_HANDLE * chord);
        from[1].handle[IN] = CLAMP (from[1].handle[IN], MIN_HANDLE * chord, MAX_HANDLE * chord);
      }
}

/* Returns the greatest error. Stops once that is under `enough`, or if it stays over `hopeless`. */
static double
fit_window (const Spline *spline, Window *window, double enough, double hopeless)
{
  list_unknowns (window);
  for (int span = 0; span < window->n_spans; span++)
    if (! window->joints[span].straight)
      guess_parameters (spline, &window->joints[span], &window->joints[span + 1]);

  for (int step = 0;; step++)
    {
      double worst = 0;

      memset (window->system, 0, window->n_unknowns * sizeof window->system[0]);
      for (int span = 0; span < window->n_spans; span++)
        {
          window->errors[span] =
              window->joints[span].straight ? 0 : weigh_span (spline, window, span, step < N_STEPS);
          worst = MAX (worst, window->errors[span]);
        }
      if (step == N_STEPS || (step > 0 && worst < enough) || (step > 1 && worst > hopeless))
        return worst;
      take_step (window);
    }
}

/* `without` is a link to leave out, whose samples go to the span before it, or -1. */
static void
open_window (const Spline *spline, Window *window, int first, int n_spans, int without)
{
  window->n_spans = n_spans;
  for (int k = 0, at = first; k <= n_spans; k++, at = link_at (spline, at)->neighbor[OUT])
    {
      gboolean merged = k > 0 && at == without;

      if (merged)
        {
          window->joints[k - 1].count += link_at (spline, at)->joint.count;
          at = link_at (spline, at)->neighbor[OUT];
        }
      window->links[k] = at;
      window->joints[k] = link_at (spline, at)->joint;
      if (merged)
        reset_handles (&window->joints[k - 1], &window->joints[k]);
    }
}

static void
keep_window (Spline *spline, const Window *window)
{
  for (int k = 0; k <= window->n_spans; k++)
    {
      Link *link = link_at (spline, window->links[k]);

      link->joint = window->joints[k];
      link->settled = FALSE;
      if (k < window->n_spans)
        link->error = window->errors[k];
    }
}

/* The chain */

/* Fits the spans on both sides of a joint. */
static void
relax (Spline *spline, int index)
{
  Window window;

  open_window (spline, &window, link_at (spline, index)->neighbor[IN],
               MIN (2, spline->n_joints - 1), -1);
  fit_window (spline, &window, 0.5, INFINITY);
  keep_window (spline, &window);
}

/* Puts a joint at a span's middle sample. */
static void
split (Spline *spline, int index)
{
  Link       *from = link_at (spline, index), *to = link_at (spline, from->neighbor[OUT]);
  int         added = (int) spline->links->len, half = from->joint.count / 2;
  int         middle = from->joint.first + half, reach = CLAMP (half / 3, 1, 8);
  ChiaroPoint way =
      chiaro_point_unit (chiaro_point_sub (chiaro_loop_at (spline->loop, middle + reach)->point,
                                           chiaro_loop_at (spline->loop, middle - reach)->point));
  Link link = { .joint = { .point = chiaro_loop_at (spline->loop, middle)->point,
                           .direction = { way, way },
                           .first = middle,
                           .count = from->joint.count - half },
                .neighbor = { index, from->neighbor[OUT] } };

  settle (&link.joint);
  from->joint.count = half;
  from->neighbor[OUT] = to->neighbor[IN] = added;
  reset_handles (&from->joint, &link.joint);
  reset_handles (&link.joint, &to->joint);
  g_array_append_val (spline->links, link);
  spline->n_joints++;
  relax (spline, added);
  relax (spline, index);
  relax (spline, link.neighbor[OUT]);
}

static gboolean
needs_split (const Spline *spline, int index)
{
  const Link *link = link_at (spline, index);

  return link->error > SPLIT_ERROR && link->joint.count >= MIN_SPLIT_SAMPLES;
}

static void
try_without (Spline *spline, int index)
{
  Link *link = link_at (spline, index);
  Link *before = link_at (spline, link->neighbor[IN]),
       *after = link_at (spline, link->neighbor[OUT]);
  int    wide = spline->n_joints > MAX_SPANS + 1;
  double allowed = CLAMP (MAX (before->error, link->error), 1, SPLIT_ERROR);
  Window window;

  link->settled = TRUE;
  if (link->joint.corner || link->joint.straight || before->joint.straight ||
      spline->n_joints <= 2 || before->joint.count + link->joint.count > MAX_MERGED_SAMPLES ||
      span_turn (&before->joint, &after->joint) > MAX_TURN)
    return;

  open_window (spline, &window, wide ? before->neighbor[IN] : link->neighbor[IN],
               wide ? MAX_SPANS : 1, index);
  if (! (fit_window (spline, &window, 0.7, HOPELESS_ERROR) <= allowed))
    return;
  before->neighbor[OUT] = link->neighbor[OUT];
  after->neighbor[IN] = link->neighbor[IN];
  link->removed = TRUE;
  spline->n_joints--;
  keep_window (spline, &window);
}

/* Arcs that only approximate a tight curve can meet at an angle. It is no corner if a smooth joint
 * fits as well, to the samples that were set aside as spoiled too. */
static void
try_smooth (Spline *spline, int index)
{
  int          before = link_at (spline, index)->neighbor[IN];
  Window       window;
  ChiaroJoint *joint = &window.joints[1];
  gboolean     line_in, line_out;
  ChiaroPoint  way;

  if (! link_at (spline, index)->joint.corner || spline->n_joints < 3)
    return;
  open_window (spline, &window, before, 2, -1);
  line_in = joint[-1].straight;
  line_out = joint->straight;
  if ((line_in && line_out) ||
      fabs (chiaro_turn_between (joint->direction[IN], joint->direction[OUT])) > MAX_FALSE_TURN)
    return;

  way =
      line_in || line_out
          ? joint->direction[line_in ? IN : OUT]
          : chiaro_point_unit (chiaro_point_mix (joint->direction[IN], joint->direction[OUT], 0.5));
  joint->direction[IN] = joint->direction[OUT] = way;
  joint->corner = FALSE;
  settle (joint);
  if (line_in || line_out)
    joint->leeway = chiaro_joint_find_leeway (joint - 1, joint, joint + 1);
  if (fit_window (spline, &window, 0.5, HOPELESS_ERROR) <= MAX_SMOOTH_ERROR)
    keep_window (spline, &window);
}

static GArray *
list_anchors (const Spline *spline)
{
  GArray *anchors = g_array_sized_new (FALSE, FALSE, sizeof (ChiaroAnchor), spline->n_joints);
  int     at = 0;

  while (link_at (spline, at)->removed)
    at++;
  for (int i = 0; i < spline->n_joints; i++, at = link_at (spline, at)->neighbor[OUT])
    {
      const ChiaroJoint *joint = &link_at (spline, at)->joint;
      ChiaroAnchor       anchor = { handle_of (joint, IN), joint->point, handle_of (joint, OUT) };

      g_array_append_val (anchors, anchor);
    }
  return anchors;
}

GArray *
chiaro_spline_fit (const ChiaroLoop *loop, const GArray *joints, GCancellable *cancellable)
{
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (Link));
  g_autofree double *parameters = g_new0 (double, loop->n_samples);
  int                n = (int) joints->len;
  Spline             spline = { loop, links, n, parameters };

  for (int i = 0; i < n; i++)
    {
      Link link = { .joint = g_array_index (joints, ChiaroJoint, i),
                    .neighbor = { (i + n - 1) % n, (i + 1) % n } };

      settle (&link.joint);
      g_array_append_val (links, link);
    }
  for (int i = 0; i < n; i++)
    reset_handles (&link_at (&spline, i)->joint, &link_at (&spline, (i + 1) % n)->joint);
  for (int i = 0; i < n && ! g_cancellable_is_cancelled (cancellable); i++)
    relax (&spline, i);
  for (int i = 0; i < n && ! g_cancellable_is_cancelled (cancellable); i++)
    try_smooth (&spline, i);

  for (int i = 0; i < (int) links->len; i++)
    while (needs_split (&spline, i) && ! g_cancellable_is_cancelled (cancellable))
      split (&spline, i);
  for (int pass = 0; pass < N_PASSES; pass++)
    for (int i = 0; i < (int) links->len && ! g_cancellable_is_cancelled (cancellable); i++)
      if (! link_at (&spline, i)->removed && ! link_at (&spline, i)->settled)
        try_without (&spline, i);
  return list_anchors (&spline);
}
