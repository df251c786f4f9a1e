/* What a layer keeps of how it was made, so that it can be edited and rendered again.
 * docs/layers.md describes its JSON form. */
#pragma once

#include "geometry/matrix.h"
#include "scene/scene.h"

/* A layer or path of the host's. */
typedef struct
{
  int   tattoo;
  char *name;
} ChiaroItem;

typedef enum
{
  CHIARO_ORIGIN_PATH,
  CHIARO_ORIGIN_TEXT,
  CHIARO_ORIGIN_PIXELS,   /* a layer that is traced */
  CHIARO_ORIGIN_SELECTION /* which is traced only once */
} ChiaroOriginKind;

/* Where a shape came from. */
typedef struct
{
  ChiaroOriginKind kind;
  ChiaroItem       item;
  ChiaroShape     *outline; /* as it was last read, in the scene's coordinates */
  ChiaroBox        box;     /* of a text layer, in the image, when the pixels were written */
} ChiaroOrigin;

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
  int        image_width, image_height;
  ChiaroRect extent;
  int        tattoo;
  char      *image_id, *format, *digest;
} ChiaroRecord;

ChiaroRecord *chiaro_record_new (void);
void          chiaro_record_free (ChiaroRecord *record);

/* A new entry, for the caller to fill. It lasts until the next is added. */
ChiaroPictureOrigin *chiaro_record_add_picture (ChiaroRecord *record, const char *name);

/* Removes the origins that no shape has. */
void chiaro_record_drop_unused (ChiaroRecord *record);

/* The layer has undergone `layer`, and its sources `sources`. Both keep boxes upright. */
void chiaro_record_transform (ChiaroRecord *record, ChiaroMatrix layer, ChiaroMatrix sources);

/* Whether the sources look as if they had undergone `matrix` too, rather than nothing. `outlines`
 * has a shape for each origin, as the host has it now, or NULL where that is gone. If they tell
 * nothing, the answer is `in_doubt`. */
gboolean chiaro_record_moved_along (const ChiaroRecord *record,
                                    const GPtrArray    *outlines,
                                    ChiaroMatrix        matrix,
                                    gboolean            in_doubt);

/* How far the first of such `outlines` has moved as a whole. FALSE if there is none. */
gboolean chiaro_record_find_shift (const ChiaroRecord *record,
                                   const GPtrArray    *outlines,
                                   ChiaroPoint        *shift);

/* Brings the scenes up to date with such `outlines`. */
void chiaro_record_follow (ChiaroRecord *record, const GPtrArray *outlines);

ChiaroRecord *chiaro_record_from_json (const char *text, gsize length, GError **error);
char         *chiaro_record_to_json (const ChiaroRecord *record);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRecord, chiaro_record_free)
