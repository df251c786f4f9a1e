#include "svg/clip.h"

#include "geometry/shape.h"
#include "modes/fill/solid.h"

/* Of clips that are clipped in turn. Chosen; it also ends a loop of them. */
#define MAX_CHAIN 4

static ChiaroObject *
add_hidden (ChiaroSvgList *list, const char *name)
{
  ChiaroObject *clip = chiaro_svg_list_add (list, name ? name : _ ("Clip"));

  chiaro_object_fill_with (clip, (ChiaroColor) { .a = 1 });
  clip->compositing.visible = FALSE;
  return clip;
}

/* `element` is a child of the clipping path, or what such a child is a clone of. */
static gboolean
add_member (ChiaroSvgList *list, const ChiaroSvgPlace *parent, xmlNode *element, ChiaroObject *clip)
{
  ChiaroSvgPlace          place = *parent;
  g_autoptr (ChiaroShape) own = NULL;
  g_autoptr (ChiaroShape) placed = NULL;

  place.parent = parent;
  place.element = element;
  chiaro_svg_list_count (list, 1);
  if (! chiaro_xml_is (element, CHIARO_SVG_SHAPES " text use") ||
      chiaro_words_contain (chiaro_svg_place_get (&place, "display"), "none"))
    return TRUE;

  chiaro_svg_place_enter (&place);
  if (chiaro_xml_is (element, "text") || ! place.is_exact || list->effort >= 1 ||
      chiaro_svg_is_set (chiaro_svg_place_get (&place, "clip-path")))
    return FALSE;
  if (chiaro_xml_is (element, "use"))
    return ! parent->parent &&
           add_member (list, &place, chiaro_svg_find (place.svg, chiaro_xml_get_link (element)),
                       clip);
  if (chiaro_svg_place_is_hidden (&place))
    return TRUE;

  own = chiaro_svg_read_shape (place.svg, element, place.viewport);
  chiaro_svg_list_count_shape (list, own);
  placed = own ? chiaro_svg_outline_transform (own, &place.placement) : NULL;
  if (! placed)
    return FALSE;

  if (chiaro_words_contain (chiaro_svg_place_get_inherited (&place, "clip-rule"), "evenodd"))
    placed->fill_rule = CHIARO_FILL_EVEN_ODD;
  chiaro_object_add_shape (clip, chiaro_svg_outline_close (placed));
  return TRUE;
}

/* `user` is the element that is clipped, whose user space holds for a clip's own clip too. */
static gboolean
add_clip (ChiaroSvgList        *list,
          const ChiaroSvgPlace *user,
          const char           *reference,
          const ChiaroBox      *bounds,
          int                   depth,
          ChiaroObject        **clip)
{
  ChiaroSvgPlace place = { .svg = user->svg,
                           .element = chiaro_svg_find (user->svg, reference),
                           .placement = user->placement,
                           .viewport = user->viewport,
                           .is_exact = TRUE };
  ChiaroObject  *outer;

  *clip = NULL;
  if (! chiaro_xml_is (place.element, "clipPath"))
    return ! chiaro_svg_is_set (reference) || g_str_has_prefix (reference, "url(");

  chiaro_svg_place_enter (&place);
  if (chiaro_words_contain (chiaro_xml_get (place.element, "clipPathUnits"), "objectBoundingBox"))
    {
      if (! bounds)
        return FALSE;
      place.placement = chiaro_matrix_then (
          chiaro_matrix_between ((ChiaroBox) { 0, 0, 1, 1 }, *bounds), place.placement);
    }
  if (depth == MAX_CHAIN || ! place.is_exact ||
      ! add_clip (list, user, chiaro_svg_place_get (&place, "clip-path"), bounds, depth + 1,
                  &outer))
    return FALSE;

  if (list->clip && list->clip->clip == outer && list->clip_element == place.element &&
      chiaro_matrices_are_equal (list->clip_placement, place.placement))
    {
      *clip = list->clip;
      return TRUE;
    }

  *clip = list->clip = add_hidden (list, chiaro_xml_get_label (place.element));
  list->clip->clip = outer;
  list->clip_element = place.element;
  list->clip_placement = place.placement;
  for (xmlNode *child = xmlFirstElementChild (place.element); child;
       child = xmlNextElementSibling (child))
    if (! add_member (list, &place, child, *clip))
      return FALSE;

  /* One that is empty hides all, which the renderer is left to do. */
  return chiaro_svg_object_try (*clip) == CHIARO_SVG_SHOWS;
}

gboolean
chiaro_svg_add_clip (ChiaroSvgList        *list,
                     const ChiaroSvgPlace *place,
                     const ChiaroBox      *bounds,
                     ChiaroObject        **clip)
{
  return add_clip (list, place, chiaro_svg_place_get (place, "clip-path"), bounds, 0, clip);
}

ChiaroObject *
chiaro_svg_add_port_clip (ChiaroSvgList *list, const ChiaroSvgPlace *place)
{
  g_autoptr (ChiaroShape) box =
      chiaro_shape_new_box ((ChiaroBox) { 0, 0, place->port.x, place->port.y });
  ChiaroShape  *placed = chiaro_svg_outline_transform (box, &place->port_placement);
  ChiaroObject *clip = placed ? add_hidden (list, NULL) : NULL;

  if (clip)
    chiaro_object_add_shape (clip, placed);
  return clip;
}
