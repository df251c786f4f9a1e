/* The shapes are filled twice: finely, for the outline that gives coverage, and as coarsely as the
 * facets allow, for the roofs. The paper does likewise, clipping its faces by the original path.
 *
 * Each piece gets an inward roof of its own. Pieces whose outward roofs could meet share one. */
#include "modes/contour/roofs.h"

#include "base/parallel.h"
#include "base/sets.h"
#include "geometry/box-tree.h"
#include "geometry/fill.h"
#include "geometry/tidy.h"
#include "modes/contour/footprints.h"
#include "modes/contour/letter-size.h"
#include "modes/contour/lines.h"
#include "modes/contour/skeleton.h"

/* In px: how far the facets of a round contour may stand out. Derived: with half of the usual
 * tolerance for curves, that keeps within 0.1 px of Euclidean distance. */
#define ROUND_ERROR 0.04

/* In radians. Chosen: it bounds the points of a circle, and holds ROUND_ERROR up to 20,000 px. */
#define LEAST_TURN 0.004

/* In radians. Measured: with coarser steps, a mirror-like bevel shows ripples. */
#define LIT_TURN (4 * G_PI / 180)

/* Chosen: outward, a spike with no limit could cross the whole plane. */
#define MAX_OUTWARD_MITER 100

enum
{
  FILL_OUTLINE,
  FILL_BASES,
  N_FILLS
};

typedef struct
{
  const ChiaroRoofPlan *plan;
  int                   n_attempts;
  GCancellable         *cancellable;
  const GPtrArray      *shapes;
  GPtrArray            *closed; /* the shapes to fill */
  GPtrArray            *fills[N_FILLS];
  GArray               *footprints; /* of the bases, if those are parted */
  GError               *errors[N_FILLS];
  GPtrArray            *outsides;      /* the bases of outward roofs */
  GArray               *outside_sizes; /* double: the letter size of each */
  double               *sizes; /* that of each piece; NULL if the width does not follow it */
  ChiaroRoofs          *roofs;
  GError               *roof_error; /* of the first that failed */
} Builder;

static void
builder_clear (Builder *self)
{
  for (int i = 0; i < N_FILLS; i++)
    {
      g_clear_pointer (&self->fills[i], g_ptr_array_unref);
      g_clear_error (&self->errors[i]);
    }
  g_clear_pointer (&self->footprints, g_array_unref);
  g_ptr_array_unref (self->closed);
  g_ptr_array_unref (self->outsides);
  g_array_unref (self->outside_sizes);
  g_free (self->sizes);
  g_clear_error (&self->roof_error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Builder, builder_clear)

ChiaroRoofPlan
chiaro_roofs_plan (const ChiaroContourSettings *settings, ChiaroExtent extent, double detail)
{
  gboolean       is_lit = chiaro_contour_needs_normals (settings);
  ChiaroRoofPlan plan = {
    .tolerance = CHIARO_FACET_TOLERANCE / detail,
    .max_turn = is_lit ? LIT_TURN : CHIARO_FACET_TURN,
    .outline_tolerance = CHIARO_OUTLINE_TOLERANCE / detail,
    .miter_limit = settings->miter_limit,
    .reach = extent.reach,
    .cell = chiaro_contour_get_cell (settings),
    .side = settings->side,
    .join = settings->join,
    .cap = settings->cap,
    .keep_faces = is_lit || settings->join == CHIARO_JOIN_ADAPTIVE || settings->skew_x != 0 ||
                  settings->skew_y != 0,
    .fits_letters = chiaro_contour_fits_letters (settings),
  };

  if (plan.fits_letters && settings->reach == 0)
    plan.reach_scale = chiaro_contour_reach_scale (settings);

  /* Where contours spread from a curve, its steps must turn no more than a round corner's do. */
  if (settings->join == CHIARO_JOIN_ROUND || extent.reach > 0)
    {
      double turn = sqrt (8 * ROUND_ERROR / detail / MAX (extent.depth, ROUND_ERROR));

      plan.round_turn = plan.max_turn = CLAMP (turn, LEAST_TURN, plan.max_turn);
      plan.tolerance /= 2;
    }
  else if (settings->join == CHIARO_JOIN_ADAPTIVE)
    {
      plan.round_turn = plan.max_turn;
    }

  return plan;
}

static ChiaroFlatness
base_flatness (const ChiaroRoofPlan *plan)
{
  return (ChiaroFlatness) { plan->tolerance, plan->max_turn };
}

static void
make_fill (int which, int worker, gpointer data)
{
  Builder       *self = data;
  ChiaroFlatness flatness = which == FILL_BASES
                                ? base_flatness (self->plan)
                                : (ChiaroFlatness) { self->plan->outline_tolerance, G_PI };

  if (which == FILL_OUTLINE || ! self->roofs->are_parted)
    {
      self->fills[which] = chiaro_shapes_fill (self->closed, flatness, which == FILL_BASES,
                                               self->cancellable, &self->errors[which]);
      return;
    }

  self->footprints = chiaro_shapes_find_footprints (self->shapes, self->plan->cell, flatness, TRUE,
                                                    self->cancellable, &self->errors[which]);
  self->fills[which] = g_ptr_array_new ();
  for (guint i = 0; self->footprints && i < self->footprints->len; i++)
    g_ptr_array_add (self->fills[which],
                     g_array_index (self->footprints, ChiaroFootprint, i).polygon);
}

static gboolean
make_fills (Builder *self, GError **error)
{
  ChiaroMonitor quiet = { .cancellable = self->cancellable };

  if (! chiaro_parallel_for (N_FILLS, 0, make_fill, self, &quiet, error))
    return FALSE;

  for (int i = 0; i < N_FILLS; i++)
    {
      if (self->errors[i])
        {
          g_propagate_error (error, g_steal_pointer (&self->errors[i]));
          return FALSE;
        }
      if (self->fills[i]->len == 0 && ! self->roofs->has_lines)
        return chiaro_fail_empty (error);
    }

  self->roofs->fill = chiaro_polygons_join (g_steal_pointer (&self->fills[FILL_OUTLINE]));
  return TRUE;
}

static ChiaroRoofStyle
choose_style (const Builder *self, gboolean is_outward, double letter_size)
{
  const ChiaroRoofPlan *plan = self->plan;
  ChiaroRoofStyle       style = {
          .miter_limit = plan->miter_limit,
          .round_joins = plan->join == CHIARO_JOIN_ROUND,
          .least_thorn = plan->join == CHIARO_JOIN_ADAPTIVE ? plan->tolerance : 0,
          .round_turn = plan->round_turn,
          .keep_faces = plan->keep_faces,
  };

  if (is_outward)
    {
      style.reach =
          plan->reach_scale > 0
              ? MIN (plan->reach_scale * chiaro_contour_base_width (letter_size), CHIARO_MAX_CANVAS)
              : plan->reach;
      style.end_length = self->roofs->has_lines ? CHIARO_LINE_WIDTH : 0;
      style.round_ends = self->roofs->has_lines && plan->cap == CHIARO_CAP_ROUND;
      if (style.miter_limit == 0 || style.miter_limit > MAX_OUTWARD_MITER)
        style.miter_limit = MAX_OUTWARD_MITER;
    }

  return style;
}

static gboolean
join_sets (int a, int b, gpointer sets)
{
  chiaro_sets_join (sets, a, b);
  return TRUE;
}

/* How far from its piece an outward roof may end. */
static double
find_spread (double letter_size, gconstpointer builder)
{
  ChiaroRoofStyle style = choose_style (builder, TRUE, letter_size);

  return style.reach * MAX (style.round_joins ? 0 : style.miter_limit, 1.5);
}

/* Lines make the outward pieces differ from the inward ones, but all then have one size. */
static double
get_letter_size (const Builder *self, guint piece)
{
  return self->sizes ? self->sizes[self->roofs->has_lines ? 0 : piece] : 0;
}

/* A wide glow brings every piece near every other, so very many pieces just share one roof. */
static void
group_pieces (Builder *self, const GPtrArray *pieces)
{
  g_autofree ChiaroBox *boxes = g_new (ChiaroBox, pieces->len);
  g_autofree int       *sets = chiaro_sets_new ((int) pieces->len);
  g_autofree guint     *places = g_new0 (guint, pieces->len);

  for (guint i = 0; i < pieces->len; i++)
    boxes[i] = chiaro_box_grow (chiaro_rings_bounds (pieces->pdata[i]),
                                find_spread (get_letter_size (self, i), self));
  if (pieces->len <= CHIARO_MAX_CLUSTERED)
    chiaro_boxes_visit_pairs (boxes, (int) pieces->len, join_sets, sets);

  for (guint i = 0; i < pieces->len; i++)
    {
      guint first =
          pieces->len <= CHIARO_MAX_CLUSTERED ? (guint) chiaro_sets_find (sets, (int) i) : 0;

      if (first == i)
        {
          places[i] = self->outsides->len;
          g_ptr_array_add (self->outsides, chiaro_rings_new ());
          g_array_append_vals (self->outside_sizes, &(double) { get_letter_size (self, i) }, 1);
        }
      chiaro_rings_append_reversed (self->outsides->pdata[places[first]], pieces->pdata[i]);
    }
}

static gboolean
make_outsides (Builder *self, const GPtrArray *shapes, GError **error)
{
  g_autoptr (GPtrArray) pieces =
      self->roofs->has_lines
          ? chiaro_polygons_add_lines (self->fills[FILL_BASES], shapes, base_flatness (self->plan),
                                       self->plan->join, self->cancellable, error)
          : g_ptr_array_ref (self->fills[FILL_BASES]);

  if (! pieces)
    return FALSE;
  if (pieces->len == 0)
    return chiaro_fail_empty (error);

  if (self->plan->fits_letters)
    self->sizes =
        chiaro_polygons_letter_sizes (pieces, self->roofs->has_lines ? NULL : find_spread, self);
  group_pieces (self, pieces);
  return TRUE;
}

static void
make_roof (int number, int worker, gpointer data)
{
  Builder        *self = data;
  int             piece = number - (int) self->outsides->len;
  double          size = piece < 0 ? g_array_index (self->outside_sizes, double, number)
                                   : get_letter_size (self, (guint) piece);
  ChiaroRoofStyle style = choose_style (self, piece < 0, size);
  GError         *error = NULL;
  ChiaroRoof     *roof;

  if (g_atomic_pointer_get (&self->roof_error))
    return;

  roof = chiaro_roof_raise (piece < 0 ? self->outsides->pdata[number]
                                      : self->fills[FILL_BASES]->pdata[piece],
                            &style, self->n_attempts, self->cancellable, &error);
  if (roof)
    {
      roof->letter_size = size;
      roof->rise =
          self->footprints ? g_array_index (self->footprints, ChiaroFootprint, piece).rise : 1;
    }
  else if (! g_atomic_pointer_compare_and_exchange (&self->roof_error, NULL, error))
    g_error_free (error);
  self->roofs->all->pdata[number] = roof;
}

static int
compare_roofs (gconstpointer a, gconstpointer b)
{
  return (*(ChiaroRoof *const *) b)->is_fallback - (*(ChiaroRoof *const *) a)->is_fallback;
}

static gboolean
has_length_but_no_area (const GArray *points, const ChiaroShape *shape)
{
  ChiaroRings ring = { .points = (ChiaroPoint *) points->data,
                       .ends = (int[]) { (int) points->len },
                       .n_points = (int) points->len,
                       .n_rings = 1 };
  double      perimeter = points->len > 1 ? chiaro_rings_perimeter (&ring) : 0;

  return perimeter > CHIARO_WELD_DISTANCE &&
         fabs (chiaro_rings_area (&ring)) <= CHIARO_WELD_DISTANCE * perimeter &&
         (! shape->has_clip || chiaro_boxes_overlap (shape->clip, chiaro_rings_bounds (&ring)));
}

/* A stroke with next to no signed area may still be a figure of eight, so it is filled to see. */
static gboolean
fills_nothing (const ChiaroStroke *stroke, ChiaroFlatness flatness, GCancellable *cancellable)
{
  g_autoptr (ChiaroShape) alone = chiaro_shape_new (CHIARO_FILL_NONZERO);
  g_autoptr (GPtrArray)   shapes = g_ptr_array_new ();
  g_autoptr (GPtrArray)   polygons = NULL;

  chiaro_shape_add_stroke (alone, stroke->anchors, stroke->n_anchors, stroke->closed, NULL);
  g_ptr_array_add (shapes, alone);
  polygons = chiaro_shapes_fill (shapes, flatness, TRUE, cancellable, NULL);

  return polygons && polygons->len == 0;
}

/* Those that have a length but fill nothing, as one that runs back along itself. */
static guint
count_empty_strokes (const Builder *self)
{
  ChiaroFlatness flatness = base_flatness (self->plan);
  guint          count = 0;

  for (guint i = 0; i < self->closed->len; i++)
    {
      const ChiaroShape *shape = self->closed->pdata[i];

      for (guint s = 0; s < shape->strokes->len; s++)
        {
          const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
          g_autoptr (GArray)  points =
              chiaro_stroke_flatten (stroke, flatness, CHIARO_MAX_POINTS, NULL);

          count += has_length_but_no_area (points, shape) &&
                   fills_nothing (stroke, flatness, self->cancellable);
        }
    }

  return count;
}

/* NULL if there is nothing to tell. */
static char *
make_warning (const Builder *self)
{
  const GPtrArray *all = self->roofs->all;
  GString         *text = g_string_new (NULL);
  guint            n_fallbacks = 0;
  guint            n_empty = count_empty_strokes (self);

  while (n_fallbacks < all->len && ((ChiaroRoof *) all->pdata[n_fallbacks])->is_fallback)
    n_fallbacks++;
  if (n_fallbacks > 0)
    g_string_printf (
        text,
        g_dngettext (
            GETTEXT_PACKAGE,
            "Mitered contours could not be found for %u shape, so it has rounded ones.",
            "Mitered contours could not be found for %u shapes, so they have rounded ones.",
            n_fallbacks),
        n_fallbacks);
  if (n_fallbacks > 0 && n_empty > 0)
    g_string_append_c (text, ' ');
  if (n_empty > 0)
    g_string_append_printf (
        text,
        g_dngettext (GETTEXT_PACKAGE, "%u stroke encloses no area, so it was left out.",
                     "%u strokes enclose no area, so they were left out.", n_empty),
        n_empty);

  return g_string_free (text, text->len == 0);
}

static gboolean
make_roofs (Builder *self, const ChiaroMonitor *monitor, GError **error)
{
  GPtrArray *all = self->roofs->all;
  guint n_insides = self->plan->side == CHIARO_CONTOUR_OUTSIDE ? 0 : self->fills[FILL_BASES]->len;

  g_ptr_array_set_size (all, (int) (self->outsides->len + n_insides));
  if (! chiaro_parallel_for ((int) all->len, 0, make_roof, self, monitor, error))
    return FALSE;

  if (self->roof_error)
    {
      g_propagate_error (error, g_steal_pointer (&self->roof_error));
      return FALSE;
    }

  g_ptr_array_sort (all, compare_roofs);
  self->roofs->warning = make_warning (self);

  return TRUE;
}

ChiaroRoofs *
chiaro_roofs_raise (const GPtrArray      *shapes,
                    const ChiaroRoofPlan *plan,
                    int                   n_attempts,
                    const ChiaroMonitor  *monitor,
                    GError              **error)
{
  g_autoptr (ChiaroRoofs) roofs = g_new0 (ChiaroRoofs, 1);
  gboolean                has_lines = plan->reach > 0 && chiaro_shapes_have_lines (shapes);
  gboolean                are_parted =
      plan->side == CHIARO_CONTOUR_INSIDE && chiaro_shapes_are_parted (shapes, plan->cell);
  g_auto (Builder) self = {
    .plan = plan,
    .n_attempts = n_attempts,
    .cancellable = chiaro_monitor_cancellable (monitor),
    .shapes = shapes,
    .closed = has_lines    ? chiaro_shapes_drop_lines (shapes)
              : are_parted ? chiaro_shapes_select_ink (shapes, FALSE)
                           : g_ptr_array_ref ((GPtrArray *) shapes),
    .outsides = chiaro_rings_array_new (),
    .outside_sizes = g_array_new (FALSE, FALSE, sizeof (double)),
    .roofs = roofs,
  };

  roofs->all = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_roof_free);
  roofs->tolerance = plan->tolerance;
  roofs->has_lines = has_lines;
  roofs->are_parted = are_parted;

  if (plan->reach > CHIARO_MAX_CANVAS)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT,
                   _ ("The gradient would reach %.0f pixels outward, but the limit is %d. Make it "
                      "narrower."),
                   plan->reach, CHIARO_MAX_CANVAS);
      return NULL;
    }

  return make_fills (&self, error) && (plan->reach == 0 || make_outsides (&self, shapes, error)) &&
                 make_roofs (&self, monitor, error)
             ? g_steal_pointer (&roofs)
             : NULL;
}

void
chiaro_roofs_free (ChiaroRoofs *roofs)
{
  g_ptr_array_unref (roofs->all);
  chiaro_rings_free (roofs->fill);
  g_free (roofs->warning);
  g_free (roofs);
}
