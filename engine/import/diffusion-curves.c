/* Each curve becomes a two-sided stroke on a membrane over the canvas, with an anchor at each of
 * its stops. Two stops at one place give two anchors there, and the color jumps between them.
 *
 * In the file's own coordinates, the “left” of a curve is its right on screen. Files whose root is
 * curve_set have x and y swapped, which makes it the left. The pepper of Orzan and others shows
 * both: Tian and Günther publish it in either form. */
#include "import/diffusion-curves.h"

#include "edit/strand.h"
#include "geometry/shape.h"
#include "io/lists.h"
#include "modes/mesh/canvas.h"
#include "svg/xml.h"

/* A stop's globalID counts this many to a segment. */
#define STEPS 10

/* The file's colors change evenly with a segment's parameter, and a stroke's with length. A stretch
 * is halved, so often at most, while that moves a channel by more than this. Chosen. */
#define MAX_HALVINGS 3
#define MAX_DRIFT    (2.0 / 255)

enum
{
  LEFT,
  RIGHT,
  BLUR,
  N_LISTS
};

typedef struct
{
  double place;     /* in segments */
  double values[3]; /* red, green and blue; or only a blur */
} Stop;

typedef struct
{
  gboolean      is_swapped;
  double        max_blur;
  GArray       *points;
  GArray       *stops[N_LISTS]; /* in order; a side that has none is free */
  GArray       *places;         /* of all those */
  ChiaroStrand *strand;
} Reader;

static gboolean
is_named (const xmlNode *node, const char *name)
{
  return node->type == XML_ELEMENT_NODE && xmlStrEqual (node->name, BAD_CAST name);
}

static const xmlNode *
find_child (const xmlNode *parent, const char *name)
{
  const xmlNode *child = parent ? parent->children : NULL;

  while (child && ! is_named (child, name))
    child = child->next;

  return child;
}

static gboolean
read_number (const xmlNode *element, const char *name, double limit, double *number, GError **error)
{
  const char      *text = chiaro_xml_get (element, name);
  g_autofree char *shown = NULL;
  char            *end = NULL;

  if (! text)
    return chiaro_xml_fail (element, error, _ ("<%s> has no “%s”."), (const char *) element->name,
                            name);

  *number = g_ascii_strtod (text, &end);
  if (end != text && ! end[strspn (end, " \t\r\n")] && fabs (*number) <= limit)
    return TRUE;

  shown = chiaro_list_shorten (text);
  return chiaro_xml_fail (element, error, _ ("%s=\"%s\" must be a number within %.0f of zero."),
                          name, shown, limit);
}

static gboolean
read_points (Reader *self, const xmlNode *curve, GError **error)
{
  const xmlNode *set = find_child (curve, "control_points_set");

  g_array_set_size (self->points, 0);
  if (! set)
    return chiaro_xml_fail (curve, error, _ ("<%s> has no “%s”."), "curve", "control_points_set");

  for (const xmlNode *child = set->children; child; child = child->next)
    {
      ChiaroPoint p = { 0, 0 };

      if (! is_named (child, "control_point"))
        continue;
      if (! read_number (child, "x", CHIARO_MAX_COORDINATE, self->is_swapped ? &p.y : &p.x,
                         error) ||
          ! read_number (child, "y", CHIARO_MAX_COORDINATE, self->is_swapped ? &p.x : &p.y, error))
        return FALSE;
      g_array_append_val (self->points, p);
    }

  return self->points->len % 3 == 1 || self->points->len == 0 ||
         chiaro_xml_fail (set, error,
                          _ ("The curve has %u control points. It needs one to start with, and "
                             "three for each segment."),
                          self->points->len);
}

/* Capitals count to 255, and small letters to 1. */
static gboolean
read_color (const Reader *self, const xmlNode *element, Stop *stop, GError **error)
{
  for (int i = 0; i < 3; i++)
    {
      const char *small = (const char *[]) { "r", "g", "b" }[i];
      const char *capital = (const char *[]) { "R", "G", "B" }[i];
      gboolean    is_small = ! chiaro_xml_get (element, capital) && chiaro_xml_get (element, small);
      double      value = 0;

      if (! read_number (element, is_small ? small : capital, CHIARO_MAX_COORDINATE, &value, error))
        return FALSE;
      stop->values[self->is_swapped ? 2 - i : i] = CLAMP (value / (is_small ? 1 : 255), 0, 1);
    }

  return TRUE;
}

static int
compare_places (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (*(const double *) a, *(const double *) b);
}

/* Newer files may give places as shares of the whole curve. */
static void
settle_places (Reader *self, GArray *stops)
{
  double n_segments = (self->points->len - 1.0) / 3, scale = 1.0 / STEPS;

  g_array_sort (stops, compare_places);
  if (! self->is_swapped && stops->len > 0 &&
      g_array_index (stops, Stop, stops->len - 1).place <= 1)
    scale = n_segments;
  for (guint i = 0; i < stops->len; i++)
    {
      double *place = &g_array_index (stops, Stop, i).place;

      *place *= scale;
      if (*place > 0 && *place < n_segments)
        g_array_append_vals (self->places, place, 1);
    }
}

static gboolean
read_stops (Reader *self, const xmlNode *curve, int list, GError **error)
{
  static const char *const names[][2] = { { "left_colors_set", "left_color" },
                                          { "right_colors_set", "right_color" },
                                          { "blur_points_set", "best_scale" } };
  const xmlNode           *set = find_child (curve, names[list][0]);
  const char              *boundary = set ? chiaro_xml_get (set, "boundary") : NULL;
  GArray *stops = self->stops[list == BLUR || self->is_swapped ? list : LEFT + RIGHT - list];

  g_array_set_size (stops, 0);
  if (! set || (boundary && g_ascii_strcasecmp (boundary, "Neumann") == 0))
    return TRUE;

  for (const xmlNode *child = set->children; child; child = child->next)
    {
      Stop stop = { 0 };

      if (! is_named (child, names[list][1]))
        continue;
      if (! read_number (child, "globalID", G_MAXINT32, &stop.place, error) ||
          ! (list == BLUR ? read_number (child, "value", G_MAXINT32, stop.values, error)
                          : read_color (self, child, &stop, error)))
        return FALSE;
      g_array_append_val (stops, stop);
    }
  settle_places (self, stops);

  return TRUE;
}

/* The values just before a place, or just after it. The list has a stop. */
static Stop
evaluate (const GArray *list, double place, gboolean is_after)
{
  const Stop *stops = (const Stop *) list->data;
  guint       next = 0, end = list->len;
  Stop        result = { .place = place };

  while (next < end)
    {
      guint middle = (next + end) / 2;

      if (is_after ? stops[middle].place <= place : stops[middle].place < place)
        next = middle + 1;
      else
        end = middle;
    }
  if (next == 0 || next == list->len)
    return stops[MAX (next, 1) - 1];

  for (int i = 0; i < 3; i++)
    result.values[i] =
        stops[next - 1].values[i] + (stops[next].values[i] - stops[next - 1].values[i]) *
                                        (place - stops[next - 1].place) /
                                        (stops[next].place - stops[next - 1].place);

  return result;
}

static ChiaroAnchorValues
make_node (const Reader *self, double place, gboolean is_after)
{
  ChiaroAnchorValues node = { 0 };

  for (int side = LEFT; side <= RIGHT; side++)
    {
      gboolean is_free = self->stops[side]->len == 0;
      Stop     stop = is_free ? (Stop) { 0 } : evaluate (self->stops[side], place, is_after);

      node.has[side ? CHIARO_VALUE_RIGHT : CHIARO_VALUE_COLOR] = ! is_free;
      node.has[side ? CHIARO_VALUE_RIGHT_FREE : CHIARO_VALUE_FREE] = is_free;
      *(side ? &node.right : &node.color) =
          (ChiaroColor) { CLAMP (stop.values[0], 0, 1), CLAMP (stop.values[1], 0, 1),
                          CLAMP (stop.values[2], 0, 1), 1 };
    }
  if (self->stops[BLUR]->len > 0)
    node.blur = fmin (evaluate (self->stops[BLUR], place, is_after).values[0], self->max_blur);
  node.has[CHIARO_VALUE_BLUR] = node.blur > 0;

  return node;
}

static double
measure_change (const ChiaroAnchorValues *a, const ChiaroAnchorValues *b)
{
  double change = 0;

  for (int side = LEFT; side <= RIGHT; side++)
    {
      ChiaroColor p = side ? a->right : a->color, q = side ? b->right : b->color;

      change = fmax (fmax (change, fabs (p.r - q.r)), fmax (fabs (p.g - q.g), fabs (p.b - q.b)));
    }

  return change;
}

/* Goes from the last bead along the curve between two anchors, which runs between two places. */
static void
extend (Reader *self, ChiaroAnchor from, ChiaroAnchor to, const double places[2], int n_halvings)
{
  ChiaroBead  *last = chiaro_strand_bead (self->strand, -1);
  ChiaroBead   bead = { to, make_node (self, places[1], FALSE) };
  ChiaroBezier bezier = { { from.point, from.out, to.in, to.point } };
  ChiaroPoint  middle = chiaro_point_mix (chiaro_point_mix (from.point, to.point, 0.5),
                                          chiaro_point_mix (from.out, to.in, 0.5), 0.75);
  double       halves[] = { chiaro_point_distance (bezier.p[0], middle),
                            chiaro_point_distance (middle, bezier.p[3]) };

  if (n_halvings < MAX_HALVINGS &&
      fabs (halves[0] - halves[1]) / 2 * measure_change (&last->node, &bead.node) >
          MAX_DRIFT * (halves[0] + halves[1]))
    {
      ChiaroAnchor split = chiaro_anchors_split (&from, &to, 0.5);
      double       place = (places[0] + places[1]) / 2;

      extend (self, from, split, (double[]) { places[0], place }, n_halvings + 1);
      extend (self, split, to, (double[]) { place, places[1] }, n_halvings + 1);
      return;
    }

  last->anchor.out = from.out;
  bead.anchor.out = bead.anchor.point;
  g_array_append_val (self->strand->beads, bead);
}

static void
jump (Reader *self, double place)
{
  const ChiaroBead *last = chiaro_strand_bead (self->strand, -1);
  ChiaroBead        bead = { chiaro_anchor_at (last->anchor.point), make_node (self, place, TRUE) };

  if (measure_change (&last->node, &bead.node) > MAX_DRIFT)
    g_array_append_val (self->strand->beads, bead);
}

/* A segment whose handles rest on its ends is not run through evenly, unlike a stroke's. */
static ChiaroAnchor
split_at (ChiaroAnchor *from, ChiaroAnchor *to, double t)
{
  return chiaro_anchors_split (from, to,
                               chiaro_anchors_are_straight (from, to) ? t * t * (3 - 2 * t) : t);
}

static void
make_strand (Reader *self)
{
  const ChiaroPoint *p = (const ChiaroPoint *) self->points->data;
  const double      *next = (const double *) self->places->data;
  const double      *end = next + self->places->len;

  g_array_append_vals (self->strand->beads,
                       &(ChiaroBead) { chiaro_anchor_at (p[0]), make_node (self, 0, TRUE) }, 1);
  for (guint segment = 0; 3 * segment + 1 < self->points->len; segment++, p += 3)
    {
      ChiaroAnchor from = { p[0], p[0], p[1] }, to = { p[2], p[3], p[3] };
      double       place = segment, last = segment + 1.0;

      for (; next < end && *next < last; next++)
        if (*next > place)
          {
            ChiaroAnchor split = split_at (&from, &to, (*next - place) / (last - place));

            jump (self, place);
            extend (self, from, split, (double[]) { place, *next }, 0);
            from = split;
            place = *next;
          }
      jump (self, place);
      extend (self, from, to, (double[]) { place, last }, 0);
    }
}

static gboolean
has_length (const GArray *points)
{
  for (guint i = 1; i < points->len; i++)
    if (! chiaro_point_equal (g_array_index (points, ChiaroPoint, i),
                              g_array_index (points, ChiaroPoint, 0)))
      return TRUE;

  return FALSE;
}

static gboolean
read_curves (Reader *self, const xmlNode *set, GPtrArray *strands, GError **error)
{
  gsize n_anchors = 0;

  for (const xmlNode *curve = set ? set->children : NULL; curve; curve = curve->next)
    {
      if (! is_named (curve, "curve"))
        continue;
      if (! read_points (self, curve, error))
        return FALSE;
      if (! has_length (self->points))
        continue;

      g_array_set_size (self->places, 0);
      for (int list = 0; list < N_LISTS; list++)
        if (! read_stops (self, curve, list, error))
          return FALSE;
      g_array_sort (self->places, compare_places);

      g_ptr_array_add (strands, self->strand = chiaro_strand_new ());
      make_strand (self);
      n_anchors += self->strand->beads->len;
      if (! chiaro_check_counts (1, n_anchors, error))
        return FALSE;
    }

  return TRUE;
}

static gboolean
check_kinds (const xmlNode *root, GError **error)
{
  const xmlNode *other = find_child (find_child (root, "mesh_set"), "mesh");

  if (! other)
    other = find_child (find_child (root, "poisson_curve_set"), "poisson_curve");

  return ! other ||
         chiaro_xml_fail (other, error,
                          _ ("The drawing has a <%s>, but only its diffusion curves can be "
                             "read. Take that element out."),
                          (const char *) other->name);
}

static ChiaroScene *
start_scene (const xmlNode *root, GError **error)
{
  double width = 0, height = 0;

  if (! read_number (root, "image_width", CHIARO_MAX_CANVAS, &width, error) ||
      ! read_number (root, "image_height", CHIARO_MAX_CANVAS, &height, error))
    return NULL;
  if (width < 1 || height < 1)
    {
      chiaro_xml_fail (root, error, _ ("The image must be at least one pixel wide and high."));
      return NULL;
    }

  return chiaro_scene_new_membrane ((int) round (width), (int) round (height),
                                    CHIARO_DOMAIN_CANVAS);
}

static ChiaroScene *
read_drawing (const xmlNode *root, GError **error)
{
  g_autoptr (ChiaroScene) scene = check_kinds (root, error) ? start_scene (root, error) : NULL;
  g_autoptr (GPtrArray)   strands =
      g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_strand_free);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  g_autoptr (GArray) places = g_array_sized_new (FALSE, FALSE, sizeof (double), 1);
  g_autoptr (GArray) left = g_array_new (FALSE, FALSE, sizeof (Stop));
  g_autoptr (GArray) right = g_array_copy (left), blur = g_array_copy (left);
  Reader self = { is_named (root, "curve_set"), 0, points, { left, right, blur }, places, NULL };
  ChiaroShape *shape;

  if (! scene)
    return NULL;

  self.max_blur =
      MAX (chiaro_scene_get_settings (scene)->width, chiaro_scene_get_settings (scene)->height);
  if (! read_curves (&self, self.is_swapped ? root : find_child (root, "curve_set"), strands,
                     error))
    return NULL;
  if (strands->len == 0)
    {
      chiaro_xml_fail (root, error, _ ("The drawing has no curves."));
      return NULL;
    }

  shape = chiaro_shape_new (CHIARO_FILL_EVEN_ODD);
  chiaro_shape_set_strands (shape, strands);
  chiaro_scene_add_shape (scene, shape);

  return g_steal_pointer (&scene);
}

ChiaroScene *
chiaro_scene_read_diffusion_curves (GBytes *bytes, GError **error)
{
  const char *refusal = _ ("This is neither a Chiaro scene nor a drawing of diffusion curves.");
  g_autoptr (xmlDoc) doc = chiaro_xml_read (bytes, "curve_set scene", refusal, error);

  return doc ? read_drawing (xmlDocGetRootElement (doc), error) : NULL;
}
