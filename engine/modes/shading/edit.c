/* The areas are the regions between the curves, and the facts each stroke's sides that are on, as
 * ChiaroMarks. Side 0 is the left. The selection's values are
 * a ChiaroShadingSettings for each side of each anchor, and have the names of their arguments. */
#include "edit/anchors.h"
#include "edit/compounds.h"
#include "edit/nodes.h"
#include "edit/sketch.h"
#include "modes/shading/anchor-shades.h"
#include "modes/shading/bases.h"
#include "modes/shading/profile.h"
#include "modes/shading/shading.h"

/* In px and radians. Chosen: fine enough to draw a region's border. */
#define FLATNESS ((ChiaroFlatness) { 0.05, 0.2 })

/* In px. Chosen: what stretching leaves at least, so that it can be undone by hand. */
#define LEAST_EXTENT 0.5

/* In usual extents. Chosen: what a pencil gives at full pressure, so that half gives the usual. */
#define FULL_PRESSURE 2

/* As a share of its length. Chosen: an anchor this far from both ends is near the middle. */
#define FADE 0.3

/* In L*. Chosen: a shadow that is plain to see. */
#define FIRST_HEIGHT (-30)

/* In L*. Derived: a step of lightness, as other colors take it. */
#define HEIGHT_STEP 5

/* Chosen: two directions whose sum is this short are opposed. */
#define NO_WAY 1e-6

static void
add_region (ChiaroAnalysis *analysis, const ChiaroSheet *sheet)
{
  ChiaroArea        *area = chiaro_analysis_add_area (analysis);
  const ChiaroRings *rings = sheet->outline;

  area->color = ((const ChiaroRegionPaint *) sheet->paint)->own;
  for (int ring = 0; ring < rings->n_rings; ring++)
    {
      g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
      int                start = chiaro_rings_start (rings, ring);

      g_array_append_vals (points, rings->points + start, rings->ends[ring] - start);
      g_array_append_val (points, rings->points[start]);
      g_ptr_array_add (area->lines,
                       chiaro_polyline_new ((ChiaroPoint *) points->data, (int) points->len));
    }
}

static void
analyze (ChiaroAnalysis *analysis, const ChiaroObject *object, GCancellable *cancellable)
{
  g_auto (ChiaroCurves)     curves = chiaro_curves_new (object);
  g_autoptr (ChiaroNetwork) network = chiaro_network_new (
      object, &curves, FLATNESS, &(ChiaroMonitor) { .cancellable = cancellable }, NULL);
  g_autoptr (ChiaroSurface) regions = chiaro_surface_new (FALSE);
  GArray                   *sides;

  if (! network)
    return;

  analysis->facts = sides = g_array_new (FALSE, TRUE, sizeof (guint));
  analysis->free_facts = (GDestroyNotify) g_array_unref;
  g_array_set_size (sides, curves.n_curves);
  for (const ChiaroLink *link = network->links; link < network->links + network->n_links; link++)
    if (link->line && link->is_on)
      g_array_index (sides, guint, link->curve) |= 1 << link->hand;

  /* A filled loop's softness is the mean of its sides'. */
  for (int i = 0; i < curves.n_curves; i++)
    if (curves.all[i].type == CHIARO_CURVE_FILLED)
      g_array_index (sides, guint, i) = CHIARO_MARK_BOTH;

  chiaro_surface_add_regions (regions, network, chiaro_object_get_seeds (object), cancellable);
  for (guint i = 0; i < regions->sheets->len && ! g_cancellable_is_cancelled (cancellable); i++)
    add_region (analysis, regions->sheets->pdata[i]);
}

/* Sides and their extents */

static ChiaroMarks
get_sides_on (const ChiaroEditState *state, int curve)
{
  const GArray *sides = chiaro_edit_get_facts (state);

  return sides && curve < (int) sides->len ? g_array_index (sides, guint, curve) : CHIARO_MARK_BOTH;
}

/* Those that the selection stands for: the one that is marked, or of both those that are on. */
static ChiaroMarks
get_sides (const ChiaroEditState *state, const ChiaroCursor *at)
{
  ChiaroMarks on = get_sides_on (state, at->curve);

  return at->node->marks == CHIARO_MARK_BOTH && on ? on : at->node->marks;
}

static ChiaroShade
get_shade (const ChiaroCursor *at, int side)
{
  return chiaro_shape_get_shade (at->shape, chiaro_cursor_place (at), side,
                                 chiaro_settings_get_usual_shade (&at->object->settings));
}

/* An end that fades out stays so while its neighbor is selected with it. */
static gboolean
is_faded_end (const ChiaroCursor *at)
{
  int inward = at->index == 0 ? 1 : -1;

  return ! chiaro_cursor_preceding (at) != ! chiaro_cursor_following (at) &&
         at->node[inward].marks && at->stroke->n_anchors > 2 && get_shade (at, 0).height == 0 &&
         get_shade (at, 1).height == 0 &&
         chiaro_shape_get_shade_flags (at->shape, chiaro_cursor_place (at), 0) & CHIARO_HAS_HEIGHT;
}

static ChiaroCurveType
get_curve_type (const ChiaroCursor *at)
{
  return at->stroke->curve_type == CHIARO_AS_IN_SCENE ? at->object->settings.shading.curve_type
                                                      : (ChiaroCurveType) at->stroke->curve_type;
}

/* Of length 1, and halving the angle at a corner. */
static ChiaroPoint
get_outward (const ChiaroCursor *at, int side)
{
  ChiaroPoint  way = { 0, 0 };
  ChiaroBezier bezier;

  if (chiaro_cursor_following (at))
    {
      bezier = chiaro_cursor_segment (at);
      way = chiaro_bezier_direction (&bezier, 0);
    }
  if (chiaro_cursor_preceding (at))
    {
      bezier = chiaro_bezier_between (chiaro_cursor_preceding (at), at->anchor);
      way = chiaro_point_step (way, chiaro_bezier_direction (&bezier, 1), 1);
    }

  way = chiaro_point_length (way) > NO_WAY ? chiaro_point_turn (chiaro_point_unit (way))
                                           : (ChiaroPoint) { 0, 1 };
  return side ? way : (ChiaroPoint) { -way.x, -way.y };
}

static ChiaroHandles *
list_handles (const ChiaroEditState *state, gboolean with_colors)
{
  ChiaroHandles *handles = chiaro_anchors_list_handles (state->draft);

  CHIARO_FOR_ANCHORS (at, state->draft)
    for (int side = 0; side < 2 && at.node->marks; side++)
      {
        handles->at[at.number].has_extent[side] = (get_sides (state, &at) >> side & 1) != 0;
        handles->at[at.number].extents[side] = chiaro_point_step (
            at.anchor->point, get_outward (&at, side), get_shade (&at, side).extent);
      }

  return handles;
}

/* A side that was selected on its own is turned on when it is given a value. */
static void
turn_on (const ChiaroEditState *state)
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    {
      guint on = get_sides_on (state, at.curve), wanted = on | get_sides (state, &at);

      if (wanted != on)
        at.stroke->sides = wanted == CHIARO_MARK_BOTH   ? CHIARO_SIDES_BOTH
                           : wanted == CHIARO_MARK_LEFT ? CHIARO_SIDES_LEFT
                                                        : CHIARO_SIDES_RIGHT;
    }
}

/* Multiplies the selected extents, and then adds to them. */
static void
stretch (const ChiaroEditState *state, double factor, double more)
{
  turn_on (state);
  CHIARO_FOR_ANCHORS (at, state->draft)
    for (int side = 0; side < 2; side++)
      if (get_sides (state, &at) >> side & 1)
        {
          ChiaroShade shade = get_shade (&at, side);

          shade.extent = CLAMP (shade.extent * factor + more, LEAST_EXTENT, CHIARO_MAX_CANVAS);
          chiaro_shape_set_shade (at.shape, chiaro_cursor_place (&at), side, CHIARO_HAS_EXTENT,
                                  &shade);
        }
}

static void
move_extent (const ChiaroEditState *state, int anchor, int side, ChiaroPoint to)
{
  ChiaroCursor at = chiaro_cursor_at (state->draft, anchor);
  double       old = get_shade (&at, side).extent;
  double       extent =
      MAX (chiaro_point_dot (chiaro_point_sub (to, at.anchor->point), get_outward (&at, side)), 1);

  stretch (state, old > 0 ? extent / old : 1, old > 0 ? 0 : extent);
}

static void
widen (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  stretch (state, 1, points[0].x);
}

/* Other values */

static void
list_values (const ChiaroEditState *state, GArray *items)
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    for (int side = 0; side < 2; side++)
      if (get_sides (state, &at) >> side & 1 && ! is_faded_end (&at))
        {
          ChiaroShadingSettings own = state->draft->settings.shading;

          own.shade = get_shade (&at, side);
          own.curve_type = get_curve_type (&at);
          if (at.stroke->sides != CHIARO_AS_IN_SCENE)
            own.sides = at.stroke->sides;
          g_array_append_val (items, own);
        }
}

/* A profile's numbers are set one at a time. */
static void
set_shades (const ChiaroEditState *state, const char *name, const ChiaroShade *given)
{
  guint flag = g_str_equal (name, "extent")   ? CHIARO_HAS_EXTENT
               : g_str_equal (name, "height") ? CHIARO_HAS_HEIGHT
               : g_str_equal (name, "color")  ? CHIARO_HAS_COLOR
                                              : CHIARO_HAS_PROFILE;
  int   point = g_str_has_suffix (name, "2");

  turn_on (state);
  CHIARO_FOR_ANCHORS (at, state->draft)
    for (int side = 0; side < 2; side++)
      if (at.node->marks >> side & 1 && ! (flag == CHIARO_HAS_HEIGHT && is_faded_end (&at)))
        {
          ChiaroShade shade = flag == CHIARO_HAS_PROFILE ? get_shade (&at, side) : *given;

          if (g_str_has_prefix (name, "profile-x"))
            shade.profile[point].x = given->profile[point].x;
          else
            shade.profile[point].y = given->profile[point].y;
          chiaro_shape_set_shade (at.shape, chiaro_cursor_place (&at), side, flag, &shade);
        }
}

static void
set_value (const ChiaroEditState *state, const char *name, gconstpointer item)
{
  const ChiaroShadingSettings *given = item;
  gboolean                     is_type = g_str_equal (name, "curve-type");

  if (! is_type && ! g_str_equal (name, "side"))
    {
      set_shades (state, name, &given->shade);
      return;
    }

  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks && is_type)
      at.stroke->curve_type = (int) given->curve_type;
    else if (at.node->marks)
      at.stroke->sides = (int) given->sides;
}

/* All get the type after the first one's. Only a closed curve is filled. */
static void
switch_type (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  int type = -1;

  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks)
      {
        if (type < 0)
          type = ((int) get_curve_type (&at) + 1) % (at.stroke->closed ? 3 : 2);
        at.stroke->curve_type = type;
      }
}

/* Takes away all values that the selection has of its own. */
static void
reset (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  gboolean is_whole = TRUE;

  CHIARO_FOR_ANCHORS (at, state->draft)
    {
      for (int side = 0; side < 2; side++)
        if (at.node->marks >> side & 1)
          chiaro_shape_set_shade (at.shape, chiaro_cursor_place (&at), side, G_MAXUINT, NULL);
      is_whole = (is_whole || at.index == 0) && at.node->marks == CHIARO_MARK_BOTH;
      if (is_whole && at.index == (int) at.stroke->n_anchors - 1)
        at.stroke->curve_type = at.stroke->sides = CHIARO_AS_IN_SCENE;
    }
}

/* Across a slope curve the other side is taken to be the same. */
static void
plot_profile (const ChiaroSettings *settings, int n_steps, ChiaroPoint *points)
{
  const ChiaroPoint *p = settings->shading.shade.profile;
  double        beyond = settings->shading.curve_type == CHIARO_CURVE_SLOPE ? p[0].y : 2 - p[0].y;
  ChiaroProfile profile;

  chiaro_profile_init (profile, p[0].x, p[1].x);
  for (int i = 0; i <= n_steps; i++)
    {
      ChiaroLanes weights = profile[i * CHIARO_PROFILE_STEPS / n_steps];

      points[i].y = weights[0] * beyond + weights[1] + weights[2] * p[0].y + weights[3] * p[1].y;
    }
}

/* Regions */

/* NULL if an undo has taken the selected region away. */
static const ChiaroArea *
get_region (const ChiaroEditState *state, guint i)
{
  return chiaro_analysis_find_area (state->analysis,
                                    g_array_index (state->regions, ChiaroPoint, i));
}

/* That of the last seed in it, which is newer than the analysis. */
static ChiaroColor
find_color (const GArray *seeds, const ChiaroArea *area)
{
  for (guint i = seeds->len; i-- > 0;)
    if (chiaro_area_contains (area, g_array_index (seeds, ChiaroSeed, i).point))
      return g_array_index (seeds, ChiaroSeed, i).color;

  return area->color;
}

static void
list_colors (const ChiaroEditState *state, GArray *colors)
{
  for (guint i = 0; i < state->regions->len; i++)
    if (get_region (state, i))
      g_array_append_vals (colors,
                           (ChiaroColor[]) { find_color (chiaro_object_get_seeds (state->draft),
                                                         get_region (state, i)) },
                           1);
}

/* Lighter and darker change a curve's height. The others change its color. */
static void
recolor_curves (const ChiaroEditState *state, ChiaroColor color, ChiaroColorParts parts)
{
  int steps = (parts == CHIARO_PARTS_LIGHTER) - (parts == CHIARO_PARTS_DARKER);

  CHIARO_FOR_ANCHORS (at, state->draft)
    for (int side = 0; side < 2; side++)
      if (at.node->marks >> side & 1 && ! (steps && is_faded_end (&at)))
        {
          ChiaroShade shade = get_shade (&at, side);

          shade.height = CLAMP (shade.height + steps * HEIGHT_STEP, -100, 100);
          shade.color = chiaro_color_take_parts (shade.color, color, parts);
          chiaro_shape_set_shade (at.shape, chiaro_cursor_place (&at), side,
                                  steps ? CHIARO_HAS_HEIGHT : CHIARO_HAS_COLOR, &shade);
        }
}

/* Of a whole object, only the regions have colors of their own. */
static gboolean
recolor (ChiaroObject *object, ChiaroColor color, ChiaroColorParts parts)
{
  GArray *seeds = chiaro_object_get_seeds (object);

  for (ChiaroSeed *seed = (ChiaroSeed *) seeds->data;
       seed && seed < (ChiaroSeed *) seeds->data + seeds->len; seed++)
    seed->color = chiaro_color_take_parts (seed->color, color, parts);

  return TRUE;
}

static void
set_color (const ChiaroEditState *state, ChiaroColor color, ChiaroColorParts parts)
{
  GArray *seeds = chiaro_object_get_seeds (state->draft);

  recolor_curves (state, color, parts);
  for (guint i = 0; i < state->regions->len; i++)
    {
      const ChiaroArea *area = get_region (state, i);
      ChiaroSeed        seed = { g_array_index (state->regions, ChiaroPoint, i),
                          area ? chiaro_color_take_parts (find_color (seeds, area), color, parts)
                                      : color };

      for (guint k = seeds->len; area && k-- > 0;)
        if (chiaro_area_contains (area, g_array_index (seeds, ChiaroSeed, k).point))
          g_array_remove_index (seeds, k);
      g_array_append_val (seeds, seed);
    }
}

static void
list_guides (const ChiaroEditState *state, ChiaroGuides *guides)
{
  for (ChiaroCurveType type = CHIARO_CURVE_BOUNDARY; type <= CHIARO_CURVE_FILLED; type++)
    CHIARO_FOR_ANCHORS (at, state->draft)
      if (chiaro_cursor_following (&at) && get_curve_type (&at) == type &&
          chiaro_guides_show (guides, at.curve))
        chiaro_guides_add (guides, type == CHIARO_CURVE_SLOPE ? CHIARO_INK_FAINT : CHIARO_INK_PLAIN,
                           chiaro_cursor_segment (&at));

  for (guint i = 0; i < state->regions->len; i++)
    if (get_region (state, i))
      chiaro_guides_add_polylines (guides, CHIARO_INK_SELECTED, get_region (state, i)->lines);
}

/* Drawing */

/* It gets an anchor in its middle, unless it has one near there. */
static void
fade_ends (ChiaroStrand *strand, const ChiaroSettings *settings)
{
  int                n = chiaro_strand_length (strand), i = 0;
  g_autofree double *places = g_new0 (double, n);
  ChiaroBezier       bezier;

  if (n < 2)
    return;

  for (int k = 1; k < n; k++)
    {
      bezier = chiaro_strand_segment (strand, k - 1);
      places[k] = places[k - 1] + chiaro_bezier_length (&bezier, 1);
    }
  while (places[i + 1] < places[n - 1] / 2)
    i++;

  bezier = chiaro_strand_segment (strand, i);
  if (places[i] <= places[n - 1] * FADE && places[i + 1] >= places[n - 1] * (1 - FADE))
    chiaro_strand_insert (
        strand, i, chiaro_bezier_find_length (&bezier, places[n - 1] / 2 - places[i]), settings)
        ->node.marks = CHIARO_MARK_BOTH;

  for (int k = 0; k < 4; k++)
    {
      ChiaroAnchorValues *node = &chiaro_strand_bead (strand, -(k / 2))->node;
      ChiaroShades       *shades = chiaro_values_locate (node, CHIARO_VALUE_SHADES);

      node->has[CHIARO_VALUE_SHADES] = TRUE;
      shades->flags[k % 2] |= CHIARO_HAS_HEIGHT;
      shades->sides[k % 2].height = 0;
    }
}

/* A new curve takes after the selected one, but for an extent that varies along that. On a picture,
 * a loop is filled, a pencil's line fades at its ends, and the first stroke is a shadow. */
static void
add_sketch (const ChiaroEditState *state, const ChiaroSketch *sketch)
{
  ChiaroStrand          *strand = chiaro_sketch_to_strand (sketch);
  ChiaroShades           shades = { 0 };
  ChiaroCursor           model = { 0 };
  ChiaroShadingSettings *settings = &state->draft->settings.shading;
  gboolean               is_on_art = settings->output == CHIARO_SHADING_OVERLAY ||
                       (state->composed && chiaro_object_get_used_base_layer (state->composed));
  double usual = chiaro_settings_get_usual_shade (&state->draft->settings).extent;

  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks && ! model.anchor && ! is_faded_end (&at))
      {
        model = at;
        if (chiaro_cursor_get_value (&at, CHIARO_VALUE_SHADES))
          shades = *(const ChiaroShades *) chiaro_cursor_get_value (&at, CHIARO_VALUE_SHADES);
      }
    else if (model.anchor && at.stroke == model.stroke)
      {
        for (int side = 0; side < 2; side++)
          if (get_shade (&at, side).extent != get_shade (&model, side).extent)
            shades.flags[side] &= ~CHIARO_HAS_EXTENT;
      }

  if (model.anchor && model.stroke->closed == strand->closed)
    {
      strand->curve_type = model.stroke->curve_type;
      strand->sides = model.stroke->sides;
    }
  else if (strand->closed && is_on_art && settings->curve_type == CHIARO_CURVE_BOUNDARY)
    {
      strand->curve_type = CHIARO_CURVE_FILLED;
    }

  if (is_on_art && state->draft->shapes->len == 0 &&
      settings->shade.height == chiaro_settings_get_defaults ()->shading.shade.height)
    settings->shade.height = FIRST_HEIGHT;

  for (int i = 0; i < chiaro_strand_length (strand); i++)
    {
      ChiaroAnchorValues *node = &chiaro_strand_bead (strand, i)->node;

      for (int side = 0; side < 2 && sketch->pressures->len > 0; side++)
        {
          shades.flags[side] |= CHIARO_HAS_EXTENT;
          shades.sides[side].extent =
              CLAMP (FULL_PRESSURE * usual * g_array_index (sketch->pressures, double, i),
                     LEAST_EXTENT, CHIARO_MAX_CANVAS);
        }
      node->has[CHIARO_VALUE_SHADES] = shades.flags[0] || shades.flags[1];
      *(ChiaroShades *) chiaro_values_locate (node, CHIARO_VALUE_SHADES) = shades;
    }

  if (is_on_art && ! sketch->closed && sketch->width > 0 && sketch->pressures->len == 0)
    fade_ends (strand, &state->draft->settings);
  chiaro_object_unmark (state->draft);
  chiaro_object_add_strand (state->draft, strand);
}

/* Only regions and filled loops have an inside to click. */
static int
find_stroke (const ChiaroObject *object, ChiaroPoint p)
{
  ChiaroCursor round = chiaro_object_find_fill (object, p);

  return round.anchor && (object->settings.shading.output == CHIARO_SHADING_SHADED ||
                          get_curve_type (&round) == CHIARO_CURVE_FILLED)
             ? round.curve
             : -1;
}

static void
lay_over (ChiaroObject *object)
{
  object->settings.shading.output = CHIARO_SHADING_OVERLAY;
  chiaro_object_set_base_layer (object, NULL);
  if (object->settings.shading.apply >= CHIARO_APPLY_MULTIPLY)
    object->compositing.blend_mode = CHIARO_BLEND_MODE_HARD_LIGHT;
}

const ChiaroEditClass chiaro_shading_edit_class = {
  .analyze = analyze,
  .list_handles = list_handles,
  .set_marks = chiaro_anchors_set_marks,
  .move = chiaro_anchors_move,
  .move_arm = chiaro_anchors_move_arm,
  .move_extent = move_extent,
  .gathers = chiaro_gather_always,
  .add_sketch = add_sketch,
  .find_stroke = find_stroke,
  .lay_over = lay_over,
  .recolor = recolor,
  .list_guides = list_guides,
  .list_colors = list_colors,
  .set_color = set_color,
  .list_values = list_values,
  .set_value = set_value,
  .actions =
      (const ChiaroAction[]) {
          { "widen", chiaro_anchors_count_marks, widen }, /* by the x of a point */
          { "switch-type", chiaro_anchors_count_marks, switch_type },
          { "reset", chiaro_anchors_count_marks, reset },
          { 0 },
      },
  .plot_profile = plot_profile,
};
