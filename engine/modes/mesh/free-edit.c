#include "modes/mesh/free-edit.h"

#include "edit/compounds.h"
#include "edit/nodes.h"
#include "edit/sketch.h"
#include "modes/mesh/analysis.h"
#include "modes/mesh/scatter.h"

/* Of the shape's breadth: the spread of a point that is dropped among colors. Chosen by eye. */
#define SPREAD_SHARE 0.2

/* In px. Chosen: a stroke that samples a layer gets a stop this often, but no more than so many in
 * a segment. */
#define STOP_SPACING 32
#define MAX_STOPS    32

/* Steps of lightness on either side of a new stroke. Chosen: its edge can just be told at a glance.
 */
#define N_STEPS 2

/* Chosen: so many steps are taken in search of the picture. */
#define N_LOOKS 16

/* What the first points get, so that each click shows. Chosen: they mix without mud. */
static const ChiaroColor first_colors[] = {
  { 1, 0.49, 0.62, 1 },    { 1, 0.8, 0.45, 1 },  { 0.49, 0.42, 0.95, 1 },
  { 0.42, 0.85, 0.93, 1 }, { 1, 0.58, 0.42, 1 }, { 0.77, 0.55, 0.96, 1 },
};

static gboolean
is_canvas (const ChiaroObject *object)
{
  return object->settings.mesh.domain == CHIARO_DOMAIN_CANVAS;
}

gboolean
chiaro_cursor_is_on_line (const ChiaroCursor *at)
{
  return at->stroke->n_anchors > 1 &&
         (! at->stroke->closed || is_canvas (at->object) || chiaro_cursor_is_two_sided (at));
}

/* Under a texture the colors only tint, so that shows none. */
ChiaroColor
chiaro_mesh_look_at (const ChiaroEditState *state, guint shape, ChiaroPoint p, ChiaroColor color)
{
  const GPtrArray           *shapes = state->composed ? state->composed->shapes : NULL;
  g_autoptr (ChiaroRenderer) renderer = NULL;
  ChiaroRenderOptions        options;
  ChiaroColor                shown = { 0 };

  chiaro_render_options_init (&options);
  options.format = babl_format ("R'G'B'A double");
  options.transform = chiaro_matrix_translation (chiaro_point_sub ((ChiaroPoint) { 0.5, 0.5 }, p));
  if (state->surface && shapes && shape < shapes->len &&
      ! ((ChiaroShape *) shapes->pdata[shape])->texture)
    renderer = chiaro_renderer_new (state->surface, &options, NULL);
  if (renderer)
    chiaro_renderer_render (renderer, &(ChiaroRect) { 0, 0, 1, 1 }, &shown, sizeof shown, NULL,
                            NULL);
  shown.a = CLAMP (shown.a, 0, 1);

  return shown.a > 0 ? shown : color;
}

/* 0 for a point that pins the plate. */
static double
get_spread (const ChiaroEditState *state, const ChiaroCursor *at)
{
  const ChiaroMeshFacts *facts = chiaro_edit_get_facts (state);
  double own = chiaro_shape_get_length (at->shape, CHIARO_VALUE_SPREAD, chiaro_cursor_place (at));

  return own == 0 && facts && at->number < (int) facts->spreads->len
             ? g_array_index (facts->spreads, double, at->number)
             : own;
}

/* Of length 1, toward the right. */
static ChiaroPoint
find_right (const ChiaroCursor *at)
{
  const ChiaroAnchor *before = chiaro_cursor_preceding (at), *after = chiaro_cursor_following (at);
  ChiaroPoint         way = { 0, 0 };

  for (int i = 0; i < 2; i++)
    if (i ? after : before)
      {
        ChiaroBezier bezier =
            chiaro_bezier_between (i ? at->anchor : before, i ? after : at->anchor);

        way = chiaro_point_step (way, chiaro_bezier_direction (&bezier, ! i), 1);
      }

  return chiaro_point_turn (chiaro_point_unit (way));
}

void
chiaro_mesh_describe_handles (const ChiaroEditState *state, ChiaroHandles *handles)
{
  ChiaroCursor shown = { .object = chiaro_edit_get_shown (state) };

  CHIARO_FOR_ANCHORS (at, state->draft)
    {
      ChiaroHandle       *handle = &handles->at[at.number];
      const ChiaroCursor *from = chiaro_cursor_next (&shown) ? &shown : &at;

      handle->has_ring = chiaro_cursor_is_point (&at);
      handle->spread = handle->has_ring ? get_spread (state, from) : 0;
      handle->has_sides = at.stroke->n_anchors > 1 && chiaro_cursor_is_two_sided (from);
      handle->right = handle->has_sides ? find_right (&at) : (ChiaroPoint) { 0, 0 };
      for (int side = 0; side < 2 && handle->has_sides; side++)
        handle->side_colors[side] = chiaro_cursor_get_flank (from, side).color;
      handle->is_minor = handle->has_sides || chiaro_cursor_get_flank (from, 0).is_free;
    }
}

/* What a draft's strokes are. */
typedef struct
{
  int n_outline, n_free, n_colored; /* anchors of outlines: all, and those of two kinds */
  int n_points, n_first;            /* and how many of those have the first colors, in order */
} Counts;

static Counts
count_anchors (const ChiaroObject *object)
{
  Counts counts = { 0 };

  CHIARO_FOR_ANCHORS (at, object)
    {
      ChiaroFlank flank = chiaro_cursor_get_flank (&at, 0);

      if (chiaro_cursor_is_point (&at))
        {
          counts.n_first += chiaro_color_equal (
              flank.color, first_colors[counts.n_points++ % G_N_ELEMENTS (first_colors)]);
        }
      else if (! chiaro_cursor_is_on_line (&at))
        {
          counts.n_outline++;
          counts.n_free += flank.is_free;
          counts.n_colored += flank.has_color || at.shape->texture;
        }
    }

  return counts;
}

/* With no outline, the color has nothing but the canvas to fill. */
static void
take_canvas (ChiaroObject *object)
{
  if (is_canvas (object) || count_anchors (object).n_outline > 0)
    return;

  object->settings.mesh.domain = CHIARO_DOMAIN_CANVAS;
  object->settings.mesh.surface = CHIARO_MESH_MEMBRANE;
}

int
chiaro_mesh_is_free_form (const ChiaroEditState *state, ChiaroPoint points[2])
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    if (chiaro_cursor_is_two_sided (&at) || chiaro_cursor_get_flank (&at, 0).is_free)
      return TRUE;

  return is_canvas (state->draft) || state->draft->settings.mesh.surface == CHIARO_MESH_MEMBRANE;
}

int
chiaro_mesh_can_drop_point (const ChiaroEditState *state, ChiaroPoint points[2])
{
  return count_anchors (state->draft).n_outline == 0 ||
         chiaro_object_find_fill (state->draft, points[0]).anchor;
}

/* Outlines that have only the gradient's colors give them up. */
void
chiaro_mesh_drop_point (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  ChiaroObject *draft = state->draft;
  Counts        counts = count_anchors (draft);
  ChiaroCursor  round = chiaro_object_find_fill (draft, points[0]);
  ChiaroBox     box = round.anchor ? chiaro_stroke_bounds (round.stroke) : (ChiaroBox) { 0 };
  gboolean      is_free = counts.n_colored == 0 && ! (state->is_sampled && counts.n_free == 0);
  ChiaroColor   color = first_colors[counts.n_points % G_N_ELEMENTS (first_colors)];

  if (counts.n_first < counts.n_points || ! is_free)
    color = chiaro_mesh_look_at (state, round.anchor ? round.shape_index : 0, points[0], color);

  take_canvas (draft);
  for (guint i = 0; i < draft->shapes->len && is_free && ! is_canvas (draft); i++)
    chiaro_shape_free_outlines (draft->shapes->pdata[i]);
  if (is_free && chiaro_object_count_anchors (draft) == counts.n_outline)
    draft->settings.blend_space = CHIARO_BLEND_OKLAB;

  chiaro_edit_fix_colors (state);
  chiaro_object_unmark (draft);
  chiaro_mesh_add_point (draft, points[0], &color);
  if (! is_free && counts.n_free == 0)
    chiaro_mesh_set_value (state, "spread",
                           &(double) { SPREAD_SHARE * MIN (box.x1 - box.x0, box.y1 - box.y0) });
}

static void
add_stops (ChiaroStrand *strand, const ChiaroSettings *settings)
{
  for (int i = chiaro_strand_length (strand) - 1 - ! strand->closed; i >= 0; i--)
    {
      ChiaroBezier whole = chiaro_strand_segment (strand, i);
      double       length = chiaro_bezier_length (&whole, 1);
      int          n = (int) MIN (length / STOP_SPACING, MAX_STOPS);

      for (int k = n - 1; k > 0; k--)
        {
          ChiaroBezier rest = chiaro_strand_segment (strand, i);

          chiaro_strand_insert (strand, i, chiaro_bezier_find_length (&rest, length * k / n),
                                settings)
              ->node.marks = CHIARO_MARK_BOTH;
        }
    }
}

static ChiaroAnchorValues
part_colors (ChiaroColor color)
{
  ChiaroAnchorValues node = { .color = color, .right = color };

  node.has[CHIARO_VALUE_COLOR] = node.has[CHIARO_VALUE_RIGHT] = TRUE;
  for (int i = 0; i < N_STEPS; i++)
    {
      node.color = chiaro_color_take_parts (node.color, color, CHIARO_PARTS_LIGHTER);
      node.right = chiaro_color_take_parts (node.right, color, CHIARO_PARTS_DARKER);
    }

  return node;
}

/* A stroke may end outside the picture, or on its edge. It then gets the first color on the way to
 * `inside` that is about as opaque as that. */
static ChiaroColor
look_near (const ChiaroEditState *state, guint shape, ChiaroPoint p, ChiaroPoint inside)
{
  ChiaroColor last = chiaro_mesh_look_at (state, shape, inside, first_colors[0]);

  for (int i = 0; i < N_LOOKS; i++)
    {
      ChiaroColor color = chiaro_mesh_look_at (
          state, shape, chiaro_point_step (p, chiaro_point_sub (inside, p), (double) i / N_LOOKS),
          (ChiaroColor) { 0 });

      if (color.a > 0.99 * last.a)
        return color;
    }

  return last;
}

/* It is like the two-sided anchor that was selected last; or else has the picture's colors, lighter
 * on its left and darker on its right. */
gboolean
chiaro_mesh_add_two_sided (const ChiaroEditState *state, const ChiaroSketch *sketch)
{
  g_autoptr (ChiaroStrand) line = chiaro_sketch_to_strand (sketch);
  ChiaroObject            *draft = state->draft;
  ChiaroBezier       middle = chiaro_strand_segment (line, chiaro_strand_length (line) / 2 - 1);
  ChiaroCursor       round = chiaro_object_find_fill (draft, chiaro_bezier_at (&middle, 0.5));
  ChiaroAnchorValues model = { 0 };

  CHIARO_FOR_ANCHORS (at, draft)
    if (at.node->marks && chiaro_cursor_is_two_sided (&at))
      model = chiaro_shape_get_values (at.shape, chiaro_cursor_place (&at));
  if (! sketch->closed && chiaro_object_count_anchors (draft) == 0)
    take_canvas (draft);
  if (! is_canvas (draft) &&
      ! (chiaro_mesh_is_free_form (state, NULL) && round.anchor && ! sketch->closed))
    return FALSE;

  if (state->is_sampled)
    add_stops (line, &draft->settings);
  for (int i = 0; i < chiaro_strand_length (line); i++)
    {
      ChiaroBead *bead = chiaro_strand_bead (line, i);

      bead->node =
          model.marks
              ? model
              : part_colors (look_near (state, round.anchor ? round.shape_index : 0,
                                        bead->anchor.point, chiaro_bezier_at (&middle, 0.5)));
      bead->node.origin = 0;
      bead->node.marks = CHIARO_MARK_BOTH;
    }

  chiaro_object_unmark (draft);
  chiaro_mesh_add_strand (draft, chiaro_bezier_at (&middle, 0.5), g_steal_pointer (&line));
  return TRUE;
}

void
chiaro_mesh_list_values (const ChiaroEditState *state, GArray *items)
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks)
      g_array_append_vals (
          items,
          &(ChiaroPoint) {
              chiaro_cursor_is_point (&at) ? get_spread (state, &at) : -1,
              chiaro_cursor_is_on_line (&at)
                  ? chiaro_shape_get_length (at.shape, CHIARO_VALUE_BLUR, chiaro_cursor_place (&at))
                  : -1 },
          1);
}

void
chiaro_mesh_set_value (const ChiaroEditState *state, const char *name, gconstpointer item)
{
  gboolean is_spread = g_str_equal (name, "spread");

  if (g_str_equal (name, "palette"))
    {
      take_canvas (state->draft);
      state->draft->settings.blend_space = CHIARO_BLEND_OKLAB;
      chiaro_mesh_scatter (state->draft, item, NULL);
      return;
    }

  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks &&
        (is_spread ? chiaro_cursor_is_point (&at) : chiaro_cursor_is_on_line (&at)))
      chiaro_shape_set_length (at.shape, is_spread ? CHIARO_VALUE_SPREAD : CHIARO_VALUE_BLUR,
                               chiaro_cursor_place (&at), *(const double *) item);
}
