/* What a layer keeps of how it was made, so that it can be edited and rendered again.
 * docs/layers.md describes its JSON form. */
#pragma once

#include "geometry/matrix.h"
#include "scene/scene.h"

/* What becomes of a link when its record is next written. */
typedef enum
{
  CHIARO_LINK_SOUND,  /* it stays */
  CHIARO_LINK_SHARED, /* the record gets a new one, and the source keeps this for other copies */
  CHIARO_LINK_SPENT   /* the record gets a new one, and the source loses this */
} ChiaroLinkState;

/* A layer or path of the host's. */
typedef struct
{
  int             tattoo;
  char           *name;
  char           *link;       /* a random name that the item has too, or NULL */
  ChiaroLinkState link_state; /* not stored */
} ChiaroItem;

/* Replaces what `item` holds. */
void chiaro_item_copy (ChiaroItem *item, const ChiaroItem *model);

typedef enum
{
  CHIARO_ORIGIN_PATH,
  CHIARO_ORIGIN_TEXT,
  CHIARO_ORIGIN_PIXELS,    /* a layer that is traced */
  CHIARO_ORIGIN_SELECTION, /* which is traced only once */
  CHIARO_ORIGIN_VECTOR     /* a layer that shows a path */
} ChiaroOriginKind;

/* Where a shape came from. */
typedef struct
{
  ChiaroOriginKind kind;
  ChiaroItem       item;
  ChiaroShape     *outline; /* as it was last read, in the scene's coordinates */
  ChiaroBox        box;     /* of a layer, in the image, when it was last read */
  int              place;   /* of a path in its dock, counted from 1; or 0 */

  /* For a text or vector layer, to compare its pixels with once it is rasterized. */
  ChiaroShape *shown;         /* what they covered, if that was not the outline; or NULL */
  double       blur;          /* in px: how far resampling has spread them since */
  gboolean     is_rasterized; /* the outline serves in their place; not stored */
} ChiaroOrigin;

static inline gboolean
chiaro_origin_is_editable_layer (const ChiaroOrigin *origin)
{
  return origin->kind == CHIARO_ORIGIN_TEXT || origin->kind == CHIARO_ORIGIN_VECTOR;
}

/* Whether its strokes come from the Paths tool, and so may overlap or leave small gaps. */
static inline gboolean
chiaro_origin_is_hand_drawn (const ChiaroOrigin *origin)
{
  return origin->kind == CHIARO_ORIGIN_PATH || origin->kind == CHIARO_ORIGIN_VECTOR;
}

/* Where a picture that a scene names came from: layers, top first, or else a file. */
typedef struct
{
  char    *name;
  GArray  *layers; /* ChiaroItem */
  char    *uri;
  gboolean is_placed; /* the scene has it where the layers are */
} ChiaroPictureOrigin;

typedef struct
{
  GPtrArray   *scenes;    /* the layer's, and then work in other modes */
  GArray      *origins;   /* ChiaroOrigin; a shape's `source` is 1 + its place here */
  GArray      *pictures;  /* ChiaroPictureOrigin */
  char        *gradient;  /* the name of the one that the layer's scene copied, or NULL */
  ChiaroMatrix placement; /* from the sources to the scenes, once the layer has been moved alone */

  /* How things stood when the pixels were written. */
  int        image_width, image_height, n_paths;
  ChiaroRect extent;
  int        tattoo;
  char      *image_id, *format, *digest;
} ChiaroRecord;

ChiaroRecord *chiaro_record_new (void);
void          chiaro_record_free (ChiaroRecord *record);

/* A new entry, for the caller to fill. It lasts until the next is added. */
ChiaroPictureOrigin *chiaro_record_add_picture (ChiaroRecord *record, const char *name);

/* One place where a record speaks of an item. */
typedef struct
{
  ChiaroItem   *item;
  ChiaroOrigin *origin; /* or NULL, for a picture's layer */
  gboolean      is_path;
} ChiaroNote;

/* ChiaroNote, the origins' first. They last until an origin or a picture is added or removed. */
GArray *chiaro_record_list_notes (ChiaroRecord *record);

/* Removes the origins that no shape has. */
void chiaro_record_drop_unused (ChiaroRecord *record);

/* The layer has undergone `layer`, and its sources `sources`. */
void chiaro_record_transform (ChiaroRecord *record, ChiaroMatrix layer, ChiaroMatrix sources);

/* Whether the sources look as if they had undergone `matrix` too, rather than nothing. `outlines`
 * has a shape for each origin, as the host has it now, or NULL where that is gone. If they tell
 * nothing, the answer is `in_doubt`. */
gboolean chiaro_record_moved_along (const ChiaroRecord *record,
                                    const GPtrArray    *outlines,
                                    ChiaroMatrix        matrix,
                                    gboolean            in_doubt);

/* The transform that the first of such `outlines` has undergone as a whole. FALSE if none has most
 * of its anchors where one transform puts them. */
gboolean chiaro_record_find_motion (const ChiaroRecord *record,
                                    const GPtrArray    *outlines,
                                    ChiaroMatrix       *motion);

/* Brings the scenes up to date with such `outlines`. */
void chiaro_record_follow (ChiaroRecord *record, const GPtrArray *outlines);

ChiaroRecord *chiaro_record_from_json (const char *text, gsize length, GError **error);
char         *chiaro_record_to_json (const ChiaroRecord *record);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRecord, chiaro_record_free)
