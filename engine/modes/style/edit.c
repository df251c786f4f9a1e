/* Gauges stand on the top of the source, each on the highest point of its own share of the width.
 */
#include "edit/editing.h"
#include "modes/style/lettering.h"
#include "modes/style/style.h"

/* Chosen: the places that are tried for each foot. */
#define N_TRIES 9

/* In px for each px of the source's height. Chosen: what a foot on a slope, or away from the middle
 * of its share, counts as lower. */
#define SLOPE_COST 0.5
#define ASIDE_COST 0.01

static void
try_edge (ChiaroStyleLayout *layout, double *costs, ChiaroPoint from, ChiaroPoint to)
{
  ChiaroBox   box = layout->box;
  ChiaroPoint along = chiaro_point_unit (chiaro_point_sub (to, from));
  double      step = (box.x1 - box.x0) / (CHIARO_N_FEET * N_TRIES);

  for (int i = (int) ceil ((from.x - box.x0) / step - 0.5);
       i < CHIARO_N_FEET * N_TRIES && box.x0 + (i + 0.5) * step < to.x; i++)
    {
      ChiaroPoint foot =
          chiaro_point_mix (from, to, (box.x0 + (i + 0.5) * step - from.x) / (to.x - from.x));
      double cost = foot.y + (box.y1 - box.y0) * (SLOPE_COST * fabs (along.y) +
                                                  ASIDE_COST * abs (i % N_TRIES - N_TRIES / 2));

      if (cost < costs[i / N_TRIES])
        {
          costs[i / N_TRIES] = cost;
          layout->feet[i / N_TRIES] = foot;
          layout->ways[i / N_TRIES] = (ChiaroPoint) { along.y, -along.x };
        }
    }
}

/* An edge that runs to the right has the inside below it. A share that is all gap has its foot in
 * the air. */
static void
analyze (ChiaroAnalysis *analysis, const ChiaroObject *object, GCancellable *cancellable)
{
  g_autoptr (ChiaroRings) outline = chiaro_object_sketch_outline (object);
  g_autofree int         *next = chiaro_rings_successors (outline);
  ChiaroStyleLayout       layout = { .font_size = chiaro_rings_guess_font_size (outline),
                                     .box = chiaro_rings_bounds (outline) };
  double                  costs[CHIARO_N_FEET];

  for (int i = 0; i < CHIARO_N_FEET; i++)
    {
      costs[i] = INFINITY;
      layout.feet[i] = (ChiaroPoint) {
        layout.box.x0 + (layout.box.x1 - layout.box.x0) * (i + 0.5) / CHIARO_N_FEET, layout.box.y0
      };
      layout.ways[i] = (ChiaroPoint) { 0, -1 };
    }
  for (int i = 0; i < outline->n_points; i++)
    if (outline->points[i].x < outline->points[next[i]].x)
      try_edge (&layout, costs, outline->points[i], outline->points[next[i]]);

  analysis->facts = g_memdup2 (&layout, sizeof layout);
  analysis->free_facts = g_free;
}

ChiaroStyleLayout
chiaro_edit_get_style_layout (ChiaroEditState state)
{
  gboolean is_style = state.draft && state.draft->settings.mode == CHIARO_MODE_STYLE;
  const ChiaroStyleLayout *facts = is_style ? chiaro_edit_get_facts (&state) : NULL;
  ChiaroStyleLayout layout = facts ? *facts : (ChiaroStyleLayout) { .box = CHIARO_BOX_EMPTY };

  if (is_style && state.draft->settings.style.font_size > 0)
    layout.font_size = state.draft->settings.style.font_size;
  return layout;
}

static gboolean
recolor (ChiaroObject *object, ChiaroColor color, ChiaroColorParts parts)
{
  g_autoptr (ChiaroStyle) style = chiaro_object_get_style (object)
                                      ? chiaro_style_copy (chiaro_object_get_style (object))
                                      : NULL;

  if (style)
    {
      chiaro_style_recolor (
          style, chiaro_color_take_parts (chiaro_style_get_main_color (style), color, parts));
      chiaro_object_set_style (object, style);
    }

  return TRUE;
}

const ChiaroEditClass chiaro_style_edit_class = { .analyze = analyze, .recolor = recolor };
