/* Sorts the elements as they are met. A group becomes a group, and a shape a group round its fill
 * and its stroke, so that opacity, clips and blend modes work alike for both; list.c later
 * dissolves the groups that are not needed. Any other element is an item for the renderer to draw,
 * within the groups that are open. Once the drawing has taken too much, so is all the rest. */
#include "svg/objects.h"

#include "scene/parameter.h"
#include "scene/scene.h"
#include "svg/clip.h"
#include "svg/shape.h"

/* Chosen: the renderer is run once for each. */
#define MAX_PICTURES 100

/* Derived: it leaves room for a shape's own group, and for its clips. */
#define MAX_GROUPS (CHIARO_MAX_NESTING - 8)

/* In px. Chosen: what passes a box by less needs no clip. */
#define SLACK 0.01

/* An element whose content is being sorted. */
typedef struct
{
  ChiaroObject *outer; /* the group that was open before */
  guint         first; /* of its objects */
  gboolean      is_port;
} Level;

typedef struct
{
  ChiaroSvgList *list;
  GArray        *slices;
  GArray        *levels;
} Sorter;

/* Before CSS had blend modes, Inkscape ended a filter with one. Returns that step, or NULL. */
static xmlNode *
find_blending (const ChiaroSvgPlace *place)
{
  xmlNode *filter = chiaro_svg_find (place->svg, chiaro_svg_place_get (place, "filter"));
  xmlNode *last = chiaro_xml_is (filter, "filter") ? xmlLastElementChild (filter) : NULL;

  return chiaro_xml_is (last, "feBlend") &&
                 chiaro_words_contain (chiaro_xml_get (last, "in2"), "BackgroundImage")
             ? last
             : NULL;
}

static gboolean
is_filtered (const ChiaroSvgPlace *place)
{
  xmlNode *blending = find_blending (place);

  return blending ? xmlPreviousElementSibling (blending) != NULL
                  : chiaro_svg_is_set (chiaro_svg_place_get (place, "filter"));
}

static ChiaroCompositing
read_compositing (const ChiaroSvgPlace *place)
{
  const char *mode = chiaro_styles_get_css (place->svg->styles, place->element, "mix-blend-mode");
  int         id = CHIARO_BLEND_MODE_NORMAL;

  if (! chiaro_svg_is_set (mode) && find_blending (place))
    mode = chiaro_xml_get (find_blending (place), "mode");
  if (mode)
    chiaro_parameter_choose (chiaro_parameters_find (chiaro_compositing_parameters, "blend-mode"),
                             mode, "", &id, NULL);
  return (ChiaroCompositing) { TRUE, chiaro_svg_opacity (chiaro_svg_place_get (place, "opacity")),
                               id, FALSE };
}

static gboolean
is_full (const Sorter *self)
{
  return self->list->effort >= 1 || self->slices->len >= MAX_PICTURES;
}

static gboolean
needs_extension (const xmlNode *element)
{
  const char *features = chiaro_xml_get (element, "requiredFeatures");

  return chiaro_xml_get (element, "requiredExtensions") ||
         (features && strstr (features, "#Extensibility"));
}

/* A `switch` draws only the first child that it can. */
static gboolean
is_passed_over (const ChiaroSvgPlace *place)
{
  xmlNode *element = place->element;

  if (place->parent && chiaro_xml_is (place->parent->element, "switch"))
    for (const xmlNode *before = element->prev; before; before = before->prev)
      if (chiaro_xml_is (before, CHIARO_SVG_DRAWN) && ! needs_extension (before))
        return TRUE;

  return needs_extension (element);
}

static gboolean
depends_on_language (xmlNode *element)
{
  for (xmlNode *child = chiaro_xml_is (element, "switch") ? xmlFirstElementChild (element) : NULL;
       child; child = xmlNextElementSibling (child))
    if (chiaro_xml_get (child, "systemLanguage"))
      return TRUE;

  return chiaro_xml_get (element, "systemLanguage") != NULL;
}

/* The words for what keeps an element from being objects, whatever it holds; or NULL. */
static const char *
find_obstacle (const Sorter *self, const ChiaroSvgPlace *place)
{
  if (is_full (self))
    return _ ("too many objects");
  if (chiaro_xml_is (place->element, CHIARO_SVG_TEXTS) || depends_on_language (place->element))
    return _ ("text");
  if (chiaro_xml_is (place->element, "image") ||
      (chiaro_xml_is (place->element, "use") && chiaro_xml_get_link (place->element) &&
       ! strchr ("#", *chiaro_xml_get_link (place->element))))
    return _ ("a picture");
  if (is_filtered (place))
    return _ ("a filter");
  if (chiaro_xml_is (chiaro_svg_find (place->svg, chiaro_svg_place_get (place, "mask")), "mask"))
    return _ ("a mask");

  return place->is_exact ? NULL : _ ("an unusual transform");
}

/* `bounds` is as for chiaro_svg_add_clip(). */
static const char *
open_group (Sorter *self, const ChiaroSvgPlace *place, const ChiaroBox *bounds, Level *level)
{
  const char       *overflow = chiaro_svg_place_get (place, "overflow");
  ChiaroCompositing compositing = read_compositing (place);
  gboolean isolates = chiaro_words_contain (chiaro_svg_place_get (place, "isolation"), "isolate");
  gboolean is_loose =
      ! place->parent || chiaro_xml_is (place->element, CHIARO_SVG_SHAPES " switch");
  ChiaroObject *clip, *group;
  int           depth = 0;

  if (! chiaro_svg_add_clip (self->list, place, bounds, &clip) ||
      (clip && chiaro_xml_is (place->element, "svg symbol")))
    return _ ("an unusual clip");

  level->is_port = place->parent && chiaro_xml_is (place->element, "svg symbol") &&
                   ! chiaro_words_contain ("visible auto", overflow);
  if (level->is_port)
    clip = chiaro_svg_add_port_clip (self->list, place);
  if (level->is_port && ! clip)
    return _ ("an unusual clip");

  for (group = self->list->group; group; group = group->group)
    depth++;
  if (depth >= MAX_GROUPS && ! bounds)
    return clip || compositing.opacity < 1 || compositing.blend_mode != CHIARO_BLEND_MODE_NORMAL
               ? _ ("too many groups")
               : NULL;

  group = chiaro_svg_list_open_group (self->list,
                                      place->parent ? chiaro_xml_get_label (place->element) : NULL,
                                      is_loose   ? CHIARO_SVG_GROUP_LOOSE
                                      : isolates ? CHIARO_SVG_GROUP_ISOLATING
                                                 : CHIARO_SVG_GROUP_PLAIN);
  group->compositing = compositing;
  group->clip = clip;
  return NULL;
}

/* Most symbols stay within their box. */
static void
drop_idle_clip (const ChiaroSvgList *list, guint first)
{
  const ChiaroShape  *port = list->group->clip->shapes->pdata[0];
  const ChiaroAnchor *corners = g_array_index (port->strokes, ChiaroStroke, 0).anchors;
  ChiaroBox           box = chiaro_box_grow (chiaro_shape_hull (port), SLACK);

  if (corners[0].point.x != corners[1].point.x && corners[0].point.y != corners[1].point.y)
    return;
  if (corners[0].point.x != corners[3].point.x && corners[0].point.y != corners[3].point.y)
    return;

  for (guint i = first; i < list->objects->len; i++)
    {
      const ChiaroObject *object = list->objects->pdata[i];

      if (object->compositing.visible && object->shapes->len > 0 &&
          ! chiaro_box_holds (box, chiaro_svg_outline_bounds (object->shapes->pdata[0])))
        return;
    }
  list->group->clip = NULL;
}

static void
end_group (gpointer data)
{
  Sorter *self = data;
  Level   level = g_array_index (self->levels, Level, self->levels->len - 1);

  if (level.is_port)
    drop_idle_clip (self->list, level.first);
  self->list->group = level.outer;
  g_array_set_size (self->levels, self->levels->len - 1);
}

static const char *
add_shape (Sorter *self, const ChiaroSvgPlace *place, Level *level)
{
  g_autoptr (ChiaroShape) outline =
      chiaro_svg_read_shape (place->svg, place->element, place->viewport);
  const char *obstacle;
  ChiaroBox   bounds;

  chiaro_svg_list_count_shape (self->list, outline);
  if (! outline)
    return _ ("an outline that cannot be read");
  if (outline->strokes->len == 0)
    return NULL;

  bounds = chiaro_svg_outline_bounds (outline);
  obstacle = open_group (self, place, &bounds, level);
  return obstacle ? obstacle : chiaro_svg_add_shape (self->list, place, outline);
}

/* Neighbors share a picture, unless one blends with what is below it. */
static void
keep_as_pixels (Sorter *self, const ChiaroSvgPlace *place, int item, const char *obstacle)
{
  GArray          *slices = self->slices;
  const GPtrArray *objects = self->list->objects;
  ChiaroBlendMode  mode = read_compositing (place).blend_mode;
  const char      *name = chiaro_xml_get_label (place->element);
  ChiaroSvgSlice  *slice =
      slices->len > 0 ? &g_array_index (slices, ChiaroSvgSlice, slices->len - 1) : NULL;

  if (! slice || slice->object != objects->pdata[objects->len - 1] ||
      slice->object->group != self->list->group ||
      (! is_full (self) && (mode != CHIARO_BLEND_MODE_NORMAL ||
                            slice->object->compositing.blend_mode != CHIARO_BLEND_MODE_NORMAL)))
    {
      g_array_append_vals (
          slices,
          &(ChiaroSvgSlice) { .first = item,
                              .object =
                                  chiaro_svg_list_add (self->list, name ? name : _ ("Pixels")),
                              .causes = g_array_new (FALSE, FALSE, sizeof (ChiaroSvgCause)) },
          1);
      slice = &g_array_index (slices, ChiaroSvgSlice, slices->len - 1);
      slice->object->compositing.blend_mode = mode;
    }

  slice->end = item + 1;
  g_array_append_vals (slice->causes, &(ChiaroSvgCause) { place->element, obstacle }, 1);
}

static ChiaroSvgSort
sort (const ChiaroSvgPlace *place, int item, gpointer data)
{
  Sorter     *self = data;
  Level       level = { self->list->group, self->list->objects->len, FALSE };
  gboolean    is_shape = chiaro_xml_is (place->element, CHIARO_SVG_SHAPES);
  const char *obstacle = find_obstacle (self, place);

  if (is_passed_over (place))
    return CHIARO_SVG_NOTHING;
  if (! isnormal (chiaro_matrix_determinant (place->placement)) ||
      (! obstacle && is_shape && chiaro_svg_place_is_hidden (place)))
    return CHIARO_SVG_ITEM;

  if (! obstacle)
    obstacle = is_shape ? add_shape (self, place, &level) : open_group (self, place, NULL, &level);
  if (! obstacle && ! is_shape)
    {
      g_array_append_val (self->levels, level);
      return CHIARO_SVG_GROUP;
    }

  self->list->group = level.outer;
  if (obstacle)
    {
      chiaro_svg_list_cut (self->list, level.first);
      keep_as_pixels (self, place, item, obstacle);
    }
  return CHIARO_SVG_ITEM;
}

ChiaroSvgMeshUses *
chiaro_svg_read_objects (const ChiaroSvg *svg, ChiaroSvgList *list, GArray *slices, GError **error)
{
  g_autoptr (GArray) levels = g_array_new (FALSE, FALSE, sizeof (Level));
  Sorter             self = { list, slices, levels };

  return chiaro_svg_mesh_uses_new (svg, list->blank->settings.width, list->blank->settings.height,
                                   &(ChiaroSvgSorter) { sort, end_group, &self }, error);
}
