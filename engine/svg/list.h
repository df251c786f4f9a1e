/* The objects that a drawing becomes, while it is being read. Clips are hidden objects, which come
 * before those that they clip. */
#pragma once

#include "scene/object.h"
#include "svg/place.h"

typedef enum
{
  CHIARO_SVG_GROUP_PLAIN,
  CHIARO_SVG_GROUP_LOOSE,    /* it is kept only if it does something to its members */
  CHIARO_SVG_GROUP_ISOLATING /* its members' blend modes stay within it */
} ChiaroSvgGrouping;

typedef struct
{
  GPtrArray    *objects; /* in a scene's order */
  ChiaroObject *blank;
  ChiaroObject *group;     /* that gets the next, or NULL */
  GHashTable   *groupings; /* of the groups */
  double        effort;    /* as a share of what one drawing may take */

  /* The last clip that was made, for others to share. */
  ChiaroObject  *clip;
  const xmlNode *clip_element;
  ChiaroMatrix   clip_placement;
} ChiaroSvgList;

ChiaroSvgList *chiaro_svg_list_new (int width, int height, gboolean dither);
void           chiaro_svg_list_free (ChiaroSvgList *list);

/* `name` may be NULL. A group gets the objects that follow, until `group` is set back. */
ChiaroObject *chiaro_svg_list_add (ChiaroSvgList *list, const char *name);
ChiaroObject *
chiaro_svg_list_open_group (ChiaroSvgList *list, const char *name, ChiaroSvgGrouping grouping);

/* Takes back all but the first `length`. */
void chiaro_svg_list_cut (ChiaroSvgList *list, guint length);

/* Add to the effort: as much as so many anchors take; and a shape, or NULL for one that failed. */
void chiaro_svg_list_count (ChiaroSvgList *list, double n_anchors);
void chiaro_svg_list_count_shape (ChiaroSvgList *list, const ChiaroShape *shape);

/* Leaves out the objects that have no shapes, and the groups and clips that serve nothing. NULL if
 * that is all of them. The list is then of no more use. */
ChiaroScene *chiaro_svg_list_take_scene (ChiaroSvgList *list);

typedef enum
{
  CHIARO_SVG_SHOWS,
  CHIARO_SVG_IS_BLANK,
  CHIARO_SVG_FAILS
} ChiaroSvgOutcome;

/* Solves an object by itself, so that no single one can stop the scene. */
ChiaroSvgOutcome chiaro_svg_object_try (const ChiaroObject *object);
