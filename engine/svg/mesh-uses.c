/* Goes through a drawing as a renderer would, keeping track of transforms and inherited styles.
 *
 * A mask, marker or pattern may be drawn many times, in places that only the renderer knows. Each
 * is gone through once, afterward, at the greatest scale that it was seen to be used at. */
#include "svg/mesh-uses.h"

#include "svg/outline.h"

/* Chosen: clones of clones can multiply without bound. librsvg stops at half as many. */
#define MAX_VISITS 1000000
#define MAX_DEPTH  1000

typedef struct
{
  xmlNode *element;
  double   scale;
} Resource;

typedef struct
{
  const ChiaroSvg       *svg;
  const ChiaroSvgSorter *sorter;
  ChiaroSvgMeshUses     *uses;
  GPtrArray             *resources;
  GHashTable            *known; /* from an element to its resource */
  int                    n_visits;
  GError               **error;
} Walk;

static gboolean visit (Walk *walk, const ChiaroSvgPlace *parent, xmlNode *element);

static gboolean
has_effect (const ChiaroSvgPlace *place)
{
  return chiaro_svg_is_set (chiaro_svg_place_get (place, "clip-path")) ||
         chiaro_svg_is_set (chiaro_svg_place_get (place, "mask")) ||
         chiaro_svg_is_set (chiaro_svg_place_get (place, "filter")) ||
         chiaro_svg_is_set (chiaro_svg_place_get (place, "mix-blend-mode"));
}

/* How much a resource enlarges its content, roughly. Boxes are taken to fill the viewport. */
static double
guess_zoom (const Walk *walk, const ChiaroSvgPlace *place, const xmlNode *resource)
{
  const ChiaroSvg *svg = walk->svg;
  gboolean         is_marker = chiaro_xml_is (resource, "marker");
  double           whole = MAX (place->viewport.x, place->viewport.y), zoom = 1;
  ChiaroMatrix     transform;
  ChiaroBox        view;

  if (chiaro_svg_view_box (chiaro_svg_get_linked (svg, resource, "viewBox"), &view))
    {
      zoom = chiaro_svg_length (
                 chiaro_svg_get_linked (svg, resource, is_marker ? "markerWidth" : "width"), 1, 3) /
             (view.x1 - view.x0);
      if (! is_marker &&
          ! chiaro_words_contain (chiaro_svg_get_linked (svg, resource, "patternUnits"),
                                  "userSpaceOnUse"))
        zoom *= whole;
    }
  else if (chiaro_words_contain (chiaro_svg_get_linked (svg, resource, "patternContentUnits"),
                                 "objectBoundingBox") ||
           chiaro_words_contain (chiaro_xml_get (resource, "maskContentUnits"),
                                 "objectBoundingBox"))
    zoom = whole;

  if (is_marker &&
      ! chiaro_words_contain (chiaro_xml_get (resource, "markerUnits"), "userSpaceOnUse"))
    zoom *= chiaro_svg_place_get_stroke_width (place);
  chiaro_svg_transform (chiaro_svg_get_linked (svg, resource, "patternTransform"), &transform);
  zoom *= chiaro_matrix_scale (transform);

  return zoom > 0 ? zoom : 1;
}

/* Returns whether `reference` names a mask, marker or pattern. */
static gboolean
note_resource (Walk *walk, const ChiaroSvgPlace *place, const char *reference)
{
  xmlNode  *element = chiaro_svg_find (walk->svg, reference);
  xmlNode  *holder = chiaro_xml_is (element, "mask marker pattern")
                         ? chiaro_svg_find_content (walk->svg, element, NULL)
                         : NULL;
  Resource *resource = g_hash_table_lookup (walk->known, holder);

  if (! holder)
    return FALSE;

  if (! resource)
    {
      resource = g_memdup2 (&(Resource) { holder, 0 }, sizeof *resource);
      g_ptr_array_add (walk->resources, resource);
      g_hash_table_insert (walk->known, holder, resource);
    }
  resource->scale = fmax (resource->scale, chiaro_matrix_scale (place->placement) *
                                               guess_zoom (walk, place, element));
  return TRUE;
}

static const ChiaroSvgMesh *
get_mesh (const Walk *walk, const ChiaroSvgPlace *place, xmlNode *element)
{
  ChiaroSvgMesh *mesh = g_hash_table_lookup (walk->uses->meshes, element);

  if (mesh)
    return mesh;

  mesh = chiaro_svg_mesh_read (walk->svg, element, place->viewport, walk->error);
  if (mesh)
    g_hash_table_insert (walk->uses->meshes, element, mesh);

  return mesh;
}

static void
describe_mesh_use (const Walk *walk, const ChiaroSvgPlace *place, ChiaroSvgMeshUse *mesh_use)
{
  double opacity = chiaro_svg_opacity (chiaro_svg_place_get (place, "opacity"));
  double miter =
      chiaro_svg_length (chiaro_svg_place_get_inherited (place, "stroke-miterlimit"), 0, 4);

  mesh_use->outline = chiaro_svg_read_outline (walk->svg, place->element, place->viewport);
  if (mesh_use->outline &&
      chiaro_words_contain (chiaro_svg_place_get_inherited (place, "fill-rule"), "evenodd"))
    chiaro_shape_set_fill_rule (mesh_use->outline, CHIARO_FILL_EVEN_ODD);

  if (mesh_use->is_stroke)
    mesh_use->reach = chiaro_svg_is_set (chiaro_svg_place_get (place, "vector-effect"))
                          ? NAN
                          : chiaro_svg_place_get_stroke_width (place) / 2 * fmax (miter, G_SQRT2);

  mesh_use->opacity =
      opacity * chiaro_svg_opacity (chiaro_svg_place_get_inherited (place, "fill-opacity"));
  mesh_use->can_be_layer =
      ! mesh_use->is_stroke && mesh_use->outline && place->is_exact && place->parent->is_free &&
      ! has_effect (place) &&
      (mesh_use->is_alone || (opacity == 1 && ! chiaro_svg_is_set (chiaro_svg_place_get_inherited (
                                                  place, "paint-order"))));
}

static gboolean
note_paints (Walk *walk, const ChiaroSvgPlace *place)
{
  static const char *const markers[] = { "marker", "marker-start", "marker-mid", "marker-end" };
  gboolean is_alone = ! chiaro_svg_is_set (chiaro_svg_place_get_inherited (place, "stroke"));

  for (gsize i = 0; i < G_N_ELEMENTS (markers); i++)
    is_alone &= ! note_resource (walk, place, chiaro_svg_place_get_inherited (place, markers[i]));

  for (int is_stroke = 0; is_stroke < 2; is_stroke++)
    {
      const char      *name = is_stroke ? "stroke" : "fill";
      const char      *paint = place->parent->in_text ? chiaro_svg_place_get (place, name)
                                                      : chiaro_svg_place_get_inherited (place, name);
      xmlNode         *server = chiaro_svg_find (walk->svg, paint);
      ChiaroSvgMeshUse mesh_use = { .element = place->element,
                                    .clone = place->clone,
                                    .is_stroke = is_stroke,
                                    .top_item = place->top_item,
                                    .placement = place->placement,
                                    .is_exact = place->is_exact,
                                    .is_alone = is_alone };

      if (note_resource (walk, place, paint) || ! chiaro_xml_is (server, CHIARO_SVG_MESH))
        continue;

      mesh_use.mesh = get_mesh (walk, place, server);
      if (! mesh_use.mesh)
        return FALSE;
      if (mesh_use.mesh->grid.rows == 0 ||
          ! isnormal (chiaro_matrix_determinant (place->placement)))
        continue;

      describe_mesh_use (walk, place, &mesh_use);
      g_array_append_val (walk->uses->list, mesh_use);
      for (ChiaroSvgClone *clone = place->clone; clone; clone = clone->parent)
        clone->has_mesh = TRUE;
    }

  return TRUE;
}

static ChiaroSvgSort
sort (const Walk *walk, const ChiaroSvgPlace *place)
{
  if (walk->sorter)
    return walk->sorter->sort (place, (int) walk->uses->top_items->len, walk->sorter->data);

  return (! place->parent || chiaro_xml_is (place->element, "g a")) && ! has_effect (place) &&
                 chiaro_svg_opacity (chiaro_svg_place_get (place, "opacity")) == 1
             ? CHIARO_SVG_GROUP
             : CHIARO_SVG_ITEM;
}

static void
note_effects (Walk *walk, const ChiaroSvgPlace *place)
{
  GArray *list = walk->uses->list;

  /* What blends with its backdrop must be in one layer with it. */
  if (chiaro_svg_is_set (chiaro_svg_place_get (place, "mix-blend-mode")))
    for (guint i = 0; i < list->len; i++)
      g_array_index (list, ChiaroSvgMeshUse, i).can_be_layer = FALSE;

  note_resource (walk, place, chiaro_svg_place_get (place, "mask"));
}

static gboolean
visit_children (Walk *walk, const ChiaroSvgPlace *place)
{
  for (xmlNode *child = place->element->children; child; child = child->next)
    if (chiaro_xml_is (child, CHIARO_SVG_DRAWN) && ! visit (walk, place, child))
      return FALSE;

  return TRUE;
}

static gboolean
visit_clone (Walk *walk, ChiaroSvgPlace *place)
{
  xmlNode *target = chiaro_svg_find (walk->svg, chiaro_xml_get_link (place->element));

  if (! chiaro_xml_is (target, CHIARO_SVG_DRAWN " symbol"))
    return TRUE;

  for (const ChiaroSvgPlace *above = place; above; above = above->parent)
    if (above->element == target)
      return chiaro_xml_fail (place->element, walk->error,
                              _ ("This clone is part of what it shows."));

  place->clone = g_memdup2 (&(ChiaroSvgClone) { place->clone, place->element, target, FALSE },
                            sizeof (ChiaroSvgClone));
  g_ptr_array_add (walk->uses->clones, place->clone);
  return visit (walk, place, target);
}

static gboolean
visit_content (Walk *walk, ChiaroSvgPlace *place)
{
  if (chiaro_xml_is (place->element, "use"))
    return visit_clone (walk, place);
  if (chiaro_xml_is (place->element, CHIARO_SVG_SHAPES))
    return chiaro_svg_place_is_hidden (place) || note_paints (walk, place);

  return (! place->in_text || note_paints (walk, place)) && visit_children (walk, place);
}

static gboolean
visit_place (Walk *walk, ChiaroSvgPlace *place)
{
  ChiaroSvgInstance instance = { place->element, place->clone };

  note_effects (walk, place);
  if (! place->is_free)
    return visit_content (walk, place);

  switch (sort (walk, place))
    {
    case CHIARO_SVG_ITEM:
      place->is_free = FALSE;
      place->top_item = (int) walk->uses->top_items->len;
      g_array_append_val (walk->uses->top_items, instance);
      return visit_content (walk, place);

    case CHIARO_SVG_GROUP:
      g_array_append_val (walk->uses->groups, instance);
      if (! visit_content (walk, place))
        return FALSE;
      if (walk->sorter)
        walk->sorter->end_group (walk->sorter->data);
      return TRUE;

    default:
      return TRUE;
    }
}

static gboolean
visit (Walk *walk, const ChiaroSvgPlace *parent, xmlNode *element)
{
  ChiaroSvgPlace place = *parent;

  place.parent = parent;
  place.element = element;
  place.in_text |= chiaro_xml_is (element, CHIARO_SVG_TEXTS);
  if (++place.depth > MAX_DEPTH || ++walk->n_visits > MAX_VISITS)
    return chiaro_fail (walk->error, CHIARO_ERROR_LIMIT,
                        _ ("With its clones, the drawing has too many objects, or nests them too "
                           "deeply. Split the drawing into several files."));
  if (chiaro_words_contain (chiaro_svg_place_get (&place, "display"), "none") &&
      ! chiaro_xml_is (element, "symbol"))
    return TRUE;

  chiaro_svg_place_enter (&place);
  return visit_place (walk, &place);
}

static void
clear_mesh_use (gpointer mesh_use)
{
  chiaro_shape_free (((ChiaroSvgMeshUse *) mesh_use)->outline);
}

ChiaroSvgMeshUses *
chiaro_svg_mesh_uses_new (const ChiaroSvg       *svg,
                          int                    width,
                          int                    height,
                          const ChiaroSvgSorter *sorter,
                          GError               **error)
{
  g_autoptr (GPtrArray)  resources = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) known = g_hash_table_new (NULL, NULL);
  ChiaroSvgMeshUses     *uses = g_new (ChiaroSvgMeshUses, 1);
  Walk                   walk = { svg, sorter, uses, resources, known, 0, error };
  ChiaroBox              view = chiaro_svg_get_view (svg, width, height);
  ChiaroSvgPlace         top = { .svg = svg,
                                 .element = svg->root,
                                 .viewport = { view.x1 - view.x0, view.y1 - view.y0 },
                                 .is_free = TRUE,
                                 .top_item = -1 };
  gboolean               succeeded;

  *uses = (ChiaroSvgMeshUses) {
    g_array_new (FALSE, FALSE, sizeof (ChiaroSvgMeshUse)), g_ptr_array_new_with_free_func (g_free),
    g_array_new (FALSE, FALSE, sizeof (ChiaroSvgInstance)),
    g_array_new (FALSE, FALSE, sizeof (ChiaroSvgInstance)),
    g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) chiaro_svg_mesh_free)
  };
  g_array_set_clear_func (uses->list, clear_mesh_use);

  top.placement = chiaro_svg_fit (view, (ChiaroBox) { 0, 0, width, height },
                                  chiaro_xml_get (svg->root, "preserveAspectRatio"));
  top.is_exact = ! chiaro_svg_place_get (&top, "transform");
  succeeded = visit_place (&walk, &top);

  for (guint i = 0; succeeded && i < resources->len; i++)
    {
      const Resource *resource = resources->pdata[i];
      ChiaroSvgPlace  place = { .svg = svg,
                                .element = resource->element,
                                .placement = { resource->scale, 0, 0, resource->scale, 0, 0 },
                                .viewport = top.viewport,
                                .top_item = -1 };

      succeeded = visit_children (&walk, &place);
    }

  if (! succeeded)
    g_clear_pointer (&uses, chiaro_svg_mesh_uses_free);
  return uses;
}

void
chiaro_svg_mesh_uses_free (ChiaroSvgMeshUses *uses)
{
  g_array_unref (uses->list);
  g_ptr_array_unref (uses->clones);
  g_array_unref (uses->top_items);
  g_array_unref (uses->groups);
  g_hash_table_unref (uses->meshes);
  g_free (uses);
}

ChiaroMatrix
chiaro_svg_mesh_use_get_transform (const ChiaroSvgMeshUse *mesh_use)
{
  ChiaroBox box;

  if (! mesh_use->mesh->fits_box || ! mesh_use->outline)
    return mesh_use->mesh->transform;

  box = chiaro_svg_outline_bounds (mesh_use->outline);
  if (box.x0 > box.x1)
    box = (ChiaroBox) { 0 };
  return chiaro_matrix_then (
      mesh_use->mesh->transform,
      (ChiaroMatrix) { box.x1 - box.x0, 0, 0, box.y1 - box.y0, box.x0, box.y0 });
}
