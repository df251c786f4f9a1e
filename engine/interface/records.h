/* A record is what a layer keeps of how it was made, so that it can be edited and rendered again.
 * docs/layers.md describes its JSON form. */
#pragma once

#include "interface/parameters.h"

/* Chosen: areas of one color in a layer. More are no flat art. */
#define CHIARO_MAX_FLATS 1000

/* How a layer is parted into those. */
typedef struct
{
  double tolerance;  /* from 0 to 1: how far a pixel may be from its area's color */
  double least_size; /* in pixels */
} ChiaroFlatting;

/* The arguments for those, which every mode has. */
extern const ChiaroParameter chiaro_flatting_parameters[];

/* What parting a layer gave. */
typedef struct
{
  ChiaroFlatting flatting;
  char          *digest; /* of its pixels */
  GPtrArray     *areas;  /* ChiaroShape; not stored, and so NULL in a record that was read */
} ChiaroFlats;

void chiaro_flats_free (ChiaroFlats *flats);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroFlats, chiaro_flats_free)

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
  ChiaroFlats     *flats;   /* if its pixels give a shape for each area; or NULL */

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
  GPtrArray   *scenes;    /* the layer's, and then drafts in other modes */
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
ChiaroRecord *chiaro_record_from_json (const char *text, gsize length, GError **error);
char         *chiaro_record_to_json (const ChiaroRecord *record);
void          chiaro_record_free (ChiaroRecord *record);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRecord, chiaro_record_free)

/* Removes the origins that no shape has. */
void chiaro_record_drop_unused (ChiaroRecord *record);

/* Gives each shape of the layer's scene an origin that is a path with its very outline. It keeps
 * one that it has; an origin whose tattoo is 0 counts as gone. The new ones have such a tattoo, and
 * are named after their object, or else `name`: the host is to make them. Drafts that no longer fit
 * are dropped. Returns those paths' ChiaroOrigin, bottom first. */
GPtrArray *chiaro_record_give_paths (ChiaroRecord *record, const char *name);

/* The ChiaroAnchors of one stroke of an origin's outline, in the host's coordinates; or NULL past
 * the last. */
GArray *chiaro_record_list_anchors (const ChiaroRecord *record,
                                    const ChiaroOrigin *origin,
                                    guint               stroke,
                                    gboolean           *closed);

/* The names of the origins that a scene's shapes have, each once. */
GStrv chiaro_record_list_names (const ChiaroRecord *record, const ChiaroScene *scene);

/* The ChiaroOrigin of each of an object's shapes, or NULL where one has none. The areas of a layer
 * count as one shape. */
GPtrArray *chiaro_object_list_origins (const ChiaroObject *object, const ChiaroRecord *record);

/* These add untouched shapes: for the origins from `first` on; for those of `model`, whose other
 * shapes, and areas, are copied. Each has its automatic fill rule, which with `fills_overlaps`
 * fills a path's.
 */
void chiaro_object_add_origins (ChiaroObject       *object,
                                const ChiaroRecord *record,
                                guint               first,
                                gboolean            fills_overlaps);
void chiaro_object_add_origins_of (ChiaroObject       *object,
                                   const ChiaroRecord *record,
                                   const ChiaroObject *model,
                                   gboolean            fills_overlaps);

/* Giving all shapes one rule, and the reverse: if they have one `rule`, they get their automatic
 * ones. That returns whether it changed any. */
void     chiaro_object_set_fill_rule (ChiaroObject *object, ChiaroFillRule rule);
gboolean chiaro_object_reset_fill_rule (ChiaroObject       *object,
                                        const ChiaroRecord *record,
                                        gboolean            fills_overlaps,
                                        ChiaroFillRule     *rule);

/* A new entry for the caller to fill, which lasts until the next is added. NULL if no scene names
 * the picture. */
ChiaroPictureOrigin *chiaro_record_add_picture (ChiaroRecord *record, const char *name);

/* Has the scenes call each of the record's pictures by the name at its place in `names`. */
void chiaro_record_rename_pictures (ChiaroRecord *record, const char *const *names);

/* The pixels of a picture that a scene names. */
typedef struct
{
  ChiaroImage *image;     /* stays the host's; NULL on failure */
  gboolean     is_placed; /* as a base layer, it lies at `corner` of the host's image */
  ChiaroPoint  corner;
} ChiaroPicture;

/* With `is_only_base` no object has it as a texture, so it may be a fetched image. */
typedef ChiaroPicture (*ChiaroSupplyFunc) (const char *name,
                                           gboolean    is_only_base,
                                           gpointer    data,
                                           GError    **error);

/* Gives a scene all its pictures afresh. `placement` takes the host's coordinates to the scene's.
 */
gboolean chiaro_scene_supply (ChiaroScene     *scene,
                              ChiaroMatrix     placement,
                              ChiaroSupplyFunc supply,
                              gpointer         data,
                              GError         **error);

/* Fails unless its settings hold every picture that they use, and those can be read. */
gboolean chiaro_scene_check_pictures (const ChiaroScene *scene, GError **error);

/* Takes over `pixels`. The size must have passed chiaro_image_check_size(). */
ChiaroImage *chiaro_image_new_take (int width, int height, const Babl *format, guint8 *pixels);

void chiaro_image_get_size (const ChiaroImage *image, int *width, int *height);

/* Fails on a side that is longer than `max_side`. */
ChiaroImage *chiaro_image_from_png (gconstpointer data, gsize length, int max_side, GError **error);

/* Fills `pixels` with `rect`, in rows without gaps. Any thread may call it. */
typedef void (*ChiaroFetchFunc) (ChiaroRect rect, guint8 *pixels, gpointer data);

/* An image of any size, which is read as it is drawn. It can only be a scene's base layer. Takes
 * over `data`. */
ChiaroImage *chiaro_image_new_fetched (int             width,
                                       int             height,
                                       const Babl     *format,
                                       ChiaroFetchFunc fetch,
                                       gpointer        data,
                                       GDestroyNotify  free_data);

/* Gives a fetched image a smaller copy, for previews. */
void chiaro_image_set_proxy (ChiaroImage *image, ChiaroImage *reduced);

/* From now on the scene shows those copies, and fetches nothing from their images. */
void chiaro_scene_use_proxies (ChiaroScene *scene);

/* A layer or the selection, as the host has it now. Rectangles count from the corner of `extent`,
 * and their rows have no gaps. */
typedef struct ChiaroHostLayer ChiaroHostLayer;
struct ChiaroHostLayer
{
  ChiaroRect  extent; /* in the image */
  ChiaroBox   canvas;
  const Babl *format;
  gboolean    is_selection;
  gboolean    is_editable; /* the host makes its pixels from text or a path */

  /* `rect` is of the layer once it is scaled by `scale`. */
  void (*read) (const ChiaroHostLayer *self,
                ChiaroRect             rect,
                double                 scale,
                const Babl            *format,
                gpointer               pixels);

  /* Its alpha times its mask, from 0 to 1, for a rectangle within it. */
  void (*read_alpha) (const ChiaroHostLayer *self, ChiaroRect rect, float *alpha);

  /* As a record has it, of the pixels before `turn`, which only flips or makes quarter turns about
   * the origin. */
  char *(*digest) (const ChiaroHostLayer *self, ChiaroMatrix turn);
};

/* The outline of its alpha, which the shape keeps as its matte. The shape is empty if the layer is.
 * With `skips_backdrop`, it is also empty for a layer that covers the canvas evenly. */
ChiaroShape *
chiaro_host_layer_trace (const ChiaroHostLayer *layer, gboolean skips_backdrop, GError **error);

/* Its areas of one color. The first gets the matte of `outline`, which was traced from the layer.
 */
ChiaroFlats *chiaro_host_layer_find_flats (const ChiaroHostLayer *layer,
                                           const ChiaroShape     *outline,
                                           ChiaroFlatting         flatting,
                                           GError               **error);

/* Whether two cover the same, to a pixel or so, whatever their opacities. */
gboolean chiaro_host_layers_agree (const ChiaroHostLayer *a, const ChiaroHostLayer *b);

/* Notes where a layer lies whose outline has just been read, and what it shows. */
void chiaro_origin_note_layer (ChiaroOrigin          *origin,
                               const ChiaroHostLayer *layer,
                               ChiaroMatrix           placement);

/* A record's sources as they are now. Each list has an entry for each origin. */
typedef struct
{
  GPtrArray *outlines; /* ChiaroShape; NULL for a selection, for a layer that no longer gives
                          curves, and for what is gone */
  GPtrArray *layers;   /* ChiaroHostLayer; NULL for what is no layer, or is gone */
  GPtrArray *flats;    /* ChiaroFlats, for those that were parted; the list may be NULL */
} ChiaroSources;

/* Brings the scenes up to date with changes to the sources. */
void chiaro_record_follow_sources (ChiaroRecord *record, ChiaroSources sources);

/* The same, after finding out how `layer`, which holds the record, has been moved, scaled or
 * turned. Sets `is_painted` if that does not explain its pixels. May add to the sources' outlines.
 */
gboolean chiaro_record_follow_layer (ChiaroRecord          *record,
                                     const ChiaroHostLayer *layer,
                                     ChiaroSources          sources,
                                     ChiaroSupplyFunc       supply,
                                     gpointer               data,
                                     gboolean              *is_painted,
                                     GError               **error);

/* One of the host's layers or paths. */
typedef struct
{
  guint       tattoo;
  GArray     *groups;         /* an int for each group round it, outermost first */
  ChiaroPoint shift;          /* since the record was written; zero if that is unknown */
  gboolean    has_noted_name; /* for a source */
} ChiaroCopy;

/* A result and its source, with all copies of either. */
typedef struct
{
  GArray *results, *sources; /* ChiaroCopy */

  /* As the record has them, or 0 if it comes from another image. */
  guint result_tattoo, source_tattoo;
} ChiaroCopies;

/* The place in `sources` of the one that a result follows, or -1 if that cannot be told. */
int chiaro_copies_find_source (const ChiaroCopies *copies, guint result);

/* Whether the shapes' anchors differ by no more than a move and a scaling. */
gboolean chiaro_shape_is_copy (const ChiaroShape *shape, const ChiaroShape *model);

ChiaroShape *chiaro_shape_new_box (ChiaroBox box);

/* Round the anchors and handles, within the clip. */
ChiaroBox chiaro_shape_hull (const ChiaroShape *shape);

/* Keeps the lengths that came from the old canvas. */
void chiaro_scene_set_canvas (ChiaroScene *scene, int width, int height);
