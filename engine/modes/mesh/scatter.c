/* Each point is the best of a few random places: the one farthest from the others. In later rounds
 * each may move to a better one. That leaves neither clumps nor a grid. */
#include "modes/mesh/scatter.h"

#include "edit/compounds.h"
#include "edit/nodes.h"
#include "edit/sketch.h"
#include "io/lists.h"
#include "modes/mesh/backgrounds.h"
#include "modes/mesh/canvas.h"
#include "scene/parameter.h"

/* Chosen by eye: with more, all seeds would look alike. */
#define N_CANDIDATES 10
#define N_ROUNDS     3

/* Places that are tried for one inside the shapes. Chosen: enough for thin letters. */
#define N_TRIES 40

/* Chosen: fewer colors are repeated, as so few points look like a linear gradient. */
#define LEAST_POINTS 5

/* Chosen: more would take seconds to scatter, and are no longer a background. */
#define MAX_POINTS 256

/* Of the domain's box: the margin that points keep, so that they can be seen and grabbed. Chosen.
 */
#define MARGIN 0.04

static ChiaroPoint
pick_place (const ChiaroObject *object, ChiaroBox box, GRand *random)
{
  ChiaroPoint p = { 0, 0 };

  for (int i = 0; i < N_TRIES; i++)
    {
      p.x = box.x0 + (box.x1 - box.x0) * g_rand_double_range (random, MARGIN, 1 - MARGIN);
      p.y = box.y0 + (box.y1 - box.y0) * g_rand_double_range (random, MARGIN, 1 - MARGIN);
      if (object->settings.mesh.domain == CHIARO_DOMAIN_CANVAS ||
          chiaro_object_find_fill (object, p).anchor)
        break;
    }

  return p;
}

static double
measure_room (const ChiaroSettings *settings,
              const ChiaroPoint    *places,
              int                   n,
              int                   own,
              ChiaroPoint           p)
{
  double room = INFINITY;

  for (int i = 0; i < n; i++)
    {
      ChiaroPoint way = chiaro_point_sub (p, places[i]);

      if (chiaro_mesh_wraps (settings))
        way = (ChiaroPoint) { remainder (way.x, settings->width),
                              remainder (way.y, settings->height) };
      if (i != own)
        room = fmin (room, chiaro_point_length (way));
    }

  return room;
}

static ChiaroBox
bound_domain (const ChiaroObject *object)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  if (object->settings.mesh.domain == CHIARO_DOMAIN_CANVAS)
    return (ChiaroBox) { 0, 0, object->settings.width, object->settings.height };

  CHIARO_FOR_ANCHORS (at, object)
    if (at.index == 0 && ! chiaro_cursor_is_point (&at))
      box = chiaro_box_union (box, chiaro_stroke_bounds (at.stroke));

  return box;
}

static ChiaroPoint *
find_places (const ChiaroObject *object, int n)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (object->settings.mesh.seed);
  ChiaroPoint      *places = g_new0 (ChiaroPoint, n + 1);
  ChiaroBox         box = bound_domain (object);

  for (int turn = 0; turn < N_ROUNDS * n; turn++)
    {
      int    i = turn % n, n_placed = MIN (turn, n);
      double most = turn < n ? -1 : measure_room (&object->settings, places, n, i, places[i]);

      for (int k = 0; k < N_CANDIDATES; k++)
        {
          ChiaroPoint p = pick_place (object, box, random);
          double      room = measure_room (&object->settings, places, n_placed, i, p);

          if (room > most)
            places[i] = p;
          most = MAX (most, room);
        }
    }

  return places;
}

/* In the shape round it, so that it follows that one's source. But a traced shape would lose its
 * soft edge, so its points lie in a shape that has no outline. */
static ChiaroShape *
find_home (const ChiaroObject *object, ChiaroPoint p)
{
  ChiaroCursor round = object->settings.mesh.domain == CHIARO_DOMAIN_CANVAS
                           ? (ChiaroCursor) { 0 }
                           : chiaro_object_find_fill (object, p);
  ChiaroShape *last = object->shapes->len ? object->shapes->pdata[object->shapes->len - 1] : NULL;

  if (round.anchor && ! chiaro_shape_get_matte (round.shape))
    return round.shape;

  return last && ! last->source &&
                 (last->strokes->len == last->nodes->len ||
                  object->settings.mesh.domain == CHIARO_DOMAIN_CANVAS)
             ? last
             : NULL;
}

void
chiaro_mesh_add_strand (ChiaroObject *object, ChiaroPoint p, ChiaroStrand *strand)
{
  ChiaroShape *home = find_home (object, p);

  if (home)
    chiaro_shape_add_strand (home, strand);
  else
    chiaro_object_add_strand (object, strand);
}

void
chiaro_mesh_add_point (ChiaroObject *object, ChiaroPoint p, const ChiaroColor *color)
{
  ChiaroStrand *strand = chiaro_strand_new ();
  ChiaroBead    bead = { chiaro_anchor_at (p),
                         { .has[CHIARO_VALUE_COLOR] = color != NULL,
                           .color = color ? *color : (ChiaroColor) { 0 },
                           .marks = CHIARO_MARK_BOTH } };

  g_array_append_val (strand->beads, bead);
  chiaro_mesh_add_strand (object, p, strand);
}

void
chiaro_shape_free_outlines (ChiaroShape *shape)
{
  for (guint s = 0, first = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      gboolean            is_outline = stroke->closed && stroke->n_anchors > 1;

      for (gsize i = 0; i < stroke->n_anchors; i++)
        is_outline &= ! chiaro_shape_is_two_sided (shape, first + i);
      for (gsize i = 0; i < stroke->n_anchors && is_outline; i++)
        chiaro_shape_set_flank (shape, first + i, 0, (ChiaroFlank) { .is_free = TRUE });
      first += stroke->n_anchors;
    }
}

static void
remove_points (ChiaroObject *object)
{
  for (guint i = 0; i < object->shapes->len; i++)
    {
      g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (object->shapes->pdata[i]);
      guint                 n_strands = strands->len;

      for (guint k = n_strands; k-- > 0;)
        if (chiaro_strand_length (strands->pdata[k]) == 1)
          g_ptr_array_remove_index (strands, k);
      if (strands->len < n_strands)
        chiaro_shape_set_strands (object->shapes->pdata[i], strands);
    }
  chiaro_object_drop_empty_shapes (object);
}

/* Empty for points that get their colors later. */
static GArray *
read_palette (const char *palette, GError **error)
{
  g_autofree char   *name = g_strstrip (g_ascii_strdown (palette, -1));
  const char        *built_in = chiaro_background_get_colors (name);
  g_autoptr (GArray) colors = chiaro_list_read_colors (g_str_equal (name, "layer") ? ""
                                                       : built_in                  ? built_in
                                                                                   : palette,
                                                       error);

  if (! colors && ! strchr (palette, ';'))
    {
      g_autofree char *shown = chiaro_list_shorten (palette),
                      *names = chiaro_options_join_names (chiaro_backgrounds_list ());

      g_clear_error (error);
      chiaro_fail (
          error, CHIARO_ERROR_INVALID,
          _ ("The palette “%s” is not known. Give CSS colors separated by semicolons, or one "
             "of these: %s."),
          shown, names);
    }
  if (! colors || colors->len <= MAX_POINTS)
    return g_steal_pointer (&colors);

  chiaro_fail (error, CHIARO_ERROR_LIMIT, _ ("A palette may have at most %d colors."), MAX_POINTS);
  return NULL;
}

gboolean
chiaro_mesh_scatter (ChiaroObject *object, const char *palette, GError **error)
{
  g_autoptr (GArray)      colors = read_palette (palette, error);
  g_autofree ChiaroPoint *places = NULL;
  int                     n = colors ? MAX ((int) colors->len, LEAST_POINTS) : 0;

  if (! colors)
    return FALSE;

  remove_points (object);
  if (object->settings.mesh.domain == CHIARO_DOMAIN_SHAPES)
    {
      if (object->shapes->len == 0)
        chiaro_object_add_shape (object,
                                 chiaro_shape_new_box ((ChiaroBox) { 0, 0, object->settings.width,
                                                                     object->settings.height }));
      for (guint i = 0; i < object->shapes->len; i++)
        chiaro_shape_free_outlines (object->shapes->pdata[i]);
    }

  places = find_places (object, n);
  for (int i = 0; i < n; i++)
    chiaro_mesh_add_point (object, places[i],
                           colors->len ? &g_array_index (colors, ChiaroColor, i % colors->len)
                                       : NULL);
  chiaro_object_unmark (object);

  return TRUE;
}

void
chiaro_mesh_shuffle (ChiaroObject *object)
{
  g_autofree ChiaroPoint *places = NULL;
  int                     n = 0, i = 0;

  CHIARO_FOR_ANCHORS (at, object)
    n += chiaro_cursor_is_point (&at);
  n = chiaro_box_size (bound_domain (object)) > 0 ? MIN (n, MAX_POINTS) : 0;
  places = find_places (object, n);

  CHIARO_FOR_ANCHORS (at, object)
    if (chiaro_cursor_is_point (&at) && i < n)
      *at.anchor = chiaro_anchor_at (places[i++]);
}

ChiaroScene *
chiaro_scene_new_background (const char *palette, int width, int height, int seed, GError **error)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_new_membrane (width, height, CHIARO_DOMAIN_CANVAS);
  ChiaroSettings         *settings = chiaro_scene_get_settings (scene);

  settings->blend_space = CHIARO_BLEND_OKLAB;
  settings->mesh.seed = seed;

  return chiaro_mesh_scatter (chiaro_scene_get_first (scene), palette, error)
             ? g_steal_pointer (&scene)
             : NULL;
}
