/* A few of the user's own letters, small enough to try every style on. */
#include "geometry/fill.h"
#include "modes/style/lettering.h"
#include "modes/style/style.h"

/* Chosen: the shares of the canvas that the letters may take, with room for effects and without. */
static const ChiaroPoint shares[] = { { 0.8, 0.56 }, { 0.92, 0.84 } };

/* Chosen: joined letters may be this many times too wide before their end runs off the canvas. */
#define MOST_SHRINKING 1.6

/* Chosen: they bound the work on a traced photograph. */
#define MAX_PIECES 64

static int
compare_lefts (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (chiaro_rings_bounds (*(ChiaroRings *const *) a).x0,
                         chiaro_rings_bounds (*(ChiaroRings *const *) b).x0);
}

/* The first piece of the line, and those after it that end within `aspect` times its height. */
static ChiaroRings *
take_letters (GPtrArray *polygons, ChiaroBox line, double aspect)
{
  ChiaroRings *letters = chiaro_rings_new ();
  double       end = line.x0 + aspect * (line.y1 - line.y0);

  g_ptr_array_sort (polygons, compare_lefts);
  for (guint i = 0, n = 0; i < polygons->len && n < MAX_PIECES; i++)
    {
      ChiaroBox box = chiaro_rings_bounds (polygons->pdata[i]);

      if (box.y0 < line.y1 && (n == 0 || box.x1 <= end))
        {
          chiaro_rings_append (letters, polygons->pdata[i]);
          end = MAX (end, box.x1);
          n++;
        }
    }

  return letters;
}

static ChiaroShape *
make_shape (const ChiaroRings *rings, ChiaroMatrix matrix)
{
  ChiaroShape             *shape = chiaro_shape_new (CHIARO_FILL_NONZERO);
  g_autofree ChiaroAnchor *anchors = g_new0 (ChiaroAnchor, rings->n_points);

  for (int i = 0; i < rings->n_points; i++)
    {
      ChiaroPoint p = chiaro_point_transform (rings->points[i], &matrix);

      anchors[i] = (ChiaroAnchor) { p, p, p };
    }
  for (int i = 0; i < rings->n_rings; i++)
    chiaro_shape_add_stroke (shape, anchors + chiaro_rings_start (rings, i),
                             rings->ends[i] - chiaro_rings_start (rings, i), TRUE, NULL);

  return shape;
}

ChiaroObject *
chiaro_object_new_specimen (const ChiaroObject *model,
                            int                 width,
                            int                 height,
                            gboolean            is_close,
                            double             *scale)
{
  g_autoptr (GPtrArray) polygons = chiaro_shapes_fill (
      model->shapes, (ChiaroFlatness) { CHIARO_FACET_TOLERANCE, G_PI }, FALSE, NULL, NULL);
  g_autoptr (ChiaroRings) all = chiaro_rings_new (), letters = NULL;
  g_autoptr (GArray)      lines = NULL;
  double        room = shares[is_close].x * width, font_size = model->settings.style.font_size;
  ChiaroObject *object;
  ChiaroBox     box;

  for (guint i = 0; polygons && i < polygons->len; i++)
    chiaro_rings_append (all, polygons->pdata[i]);
  lines = chiaro_rings_find_lines (all);
  if (! polygons || lines->len == 0)
    return NULL;

  letters = take_letters (polygons, g_array_index (lines, ChiaroBox, 0),
                          room / (shares[is_close].y * height));
  box = chiaro_rings_bounds (letters);
  *scale = shares[is_close].y * height / (box.y1 - box.y0);
  *scale = CLAMP (room / (box.x1 - box.x0), *scale / MOST_SHRINKING, *scale);

  object = chiaro_object_new (width, height);
  object->settings.mode = CHIARO_MODE_STYLE;
  object->settings.style.font_size =
      *scale * (font_size > 0 ? font_size : chiaro_rings_guess_font_size (all));
  chiaro_object_add_shape (
      object, make_shape (letters, (ChiaroMatrix) {
                                       .xx = *scale,
                                       .yy = *scale,
                                       .x0 = (width - MIN (room, *scale * (box.x1 - box.x0))) / 2 -
                                             *scale * box.x0,
                                       .y0 = height / 2.0 - *scale * chiaro_box_center (box).y }));

  return object;
}

/* Gray stands in for the pixels. */
ChiaroScene *
chiaro_specimen_try_style (const ChiaroObject *specimen, double scale, ChiaroStyle *style)
{
  ChiaroObject *object = chiaro_object_copy (specimen);

  for (guint i = 0; i < style->effects->len; i++)
    {
      ChiaroEffect *effect = style->effects->pdata[i];

      if (effect->paint == CHIARO_EFFECT_PAINT_SOURCE)
        {
          effect->paint = CHIARO_EFFECT_PAINT_COLOR;
          effect->settings.contour.color = (ChiaroColor) { 0.6, 0.6, 0.6, 1 };
        }
    }
  chiaro_object_set_style (object, style);
  chiaro_object_get_settings (object)->style.scale = style->size > 0 ? 1 : scale;

  return chiaro_scene_new_take (object);
}

ChiaroStyle *
chiaro_style_new_finish (const ChiaroContourSettings *settings)
{
  ChiaroStyle  *style = chiaro_style_new ();
  ChiaroEffect *bevel = chiaro_effect_new (CHIARO_EFFECT_BEVEL);

  bevel->settings.contour = chiaro_finish_simplify (settings);
  bevel->settings.contour.profile = settings->profile;
  bevel->settings.contour.profile_curve = settings->profile_curve;
  bevel->settings.contour.join = settings->join;
  bevel->has_own_light = TRUE;
  style->size = CHIARO_USUAL_STYLE_SIZE;
  g_ptr_array_add (style->effects, bevel);

  return style;
}
