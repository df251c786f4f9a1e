/* What the editor, the plug-in and the filter need of the engine beyond chiaro.h. It is not
 * installed, and may change in any release. */
#pragma once

#include "chiaro.h"
#include "geometry/matrix.h"

/* Scenes and objects */

/* What an object's pixels mean. A map holds numbers, which are neither converted nor dithered. */
typedef enum
{
  CHIARO_CONTENT_COLORS,
  CHIARO_CONTENT_HEIGHT_MAP,
  CHIARO_CONTENT_NORMAL_MAP
} ChiaroContent;

ChiaroContent chiaro_settings_get_content (const ChiaroSettings *settings);

/* A new reference to one object's own surface, out of the solver's last. NULL if it is not drawn.
 */
ChiaroSurface *chiaro_solver_ref_part (const ChiaroSolver *solver, int number);

/* Parameters */

/* Selecting and editing */

/* Records of layers
 *
 * A record is what a layer keeps of how it was made, so that it can be edited and rendered again.
 * docs/layers.md describes its JSON form. */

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

/* The names of the origins that a scene's shapes have, each once. */
GStrv chiaro_record_list_names (const ChiaroRecord *record, const ChiaroScene *scene);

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

/* Takes over `pixels`. The size must have passed chiaro_image_check_size(). */
ChiaroImage *chiaro_image_new_take (int width, int height, const Babl *format, guint8 *pixels);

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

/* Round the anchors and handles, within the clip. */
ChiaroBox chiaro_shape_hull (const ChiaroShape *shape);

/* Keeps the lengths that came from the old canvas. */
void chiaro_scene_set_canvas (ChiaroScene *scene, int width, int height);

typedef gboolean (*ChiaroFileWriter) (GOutputStream *stream, gconstpointer data, GError **error);

/* Gives a local file new contents, all at once, or leaves it as it was. Follows symbolic links. */
gboolean
chiaro_file_replace_with (GFile *file, ChiaroFileWriter writer, gconstpointer data, GError **error);

/* Rendering and filters. A filter lays a scene on a backdrop: the pixels that its shapes were
 * traced from. `full` is the backdrop's greatest alpha, from 1 to 255. */

/* For the calls that follow. None may be running. */
void chiaro_renderer_set_threads (ChiaroRenderer *renderer, int n_threads);

/* How many pixels a scene without shapes may draw beyond a backdrop of this size. */
int chiaro_scene_measure_margin (const ChiaroScene *scene, int width, int height);

/* As chiaro_solver_start(), within tighter limits. The solver must serve only this backdrop. */
ChiaroSurface *chiaro_solver_start_on (ChiaroSolver        *solver,
                                       const ChiaroScene   *scene,
                                       int                  full,
                                       const ChiaroMonitor *monitor,
                                       GError             **error);

/* In px: how far a pixel of an approximation looks. Chosen: a tile's margin then costs a few
 * milliseconds. */
#define CHIARO_APPROXIMATION_RADIUS 260

/* The fallback, which needs no shapes: it follows the backdrop's alpha as it is rendered. `alpha`
 * gives the automatic lengths, or is NULL. Returns NULL if the mode has none. */
ChiaroSurface *
chiaro_scene_approximate (const ChiaroScene *scene, const ChiaroMask *alpha, int full);

/* As chiaro_renderer_render(), for those two surfaces. Overwrites `backdrop`, which has the pixels
 * of `rect` in rows without gaps. An approximation also needs the `alpha` within its radius. */
void        chiaro_renderer_render_on (const ChiaroRenderer *renderer,
                                       ChiaroRect            rect,
                                       float                *backdrop,
                                       const ChiaroMask     *alpha,
                                       void                 *pixels,
                                       gsize                 stride);
const Babl *chiaro_renderer_get_backdrop_format (const ChiaroRenderer *renderer);

/* A ramp as one line of text, as in "navy, gold 30%, sine, white". docs/filter.md has the syntax.
 * Writing loses nothing. Where two segments meet in different colors, reading the text puts one of
 * no length between them. */
ChiaroRamp *chiaro_ramp_from_text (const char *text, GError **error);
char       *chiaro_ramp_to_text (const ChiaroRamp *ramp);

/* Importing SVG
 *
 * Drawings with mesh gradients are made fit for a renderer that knows no meshes.
 *
 *   file --load--> ChiaroSvg --plan--> layers --write--> plain SVG with a picture for each mesh
 *                                             \--------> a scene, for a mesh that stays editable
 */

typedef struct ChiaroSvg     ChiaroSvg;
typedef struct ChiaroSvgPlan ChiaroSvgPlan;

/* Reads that file alone. It may be compressed, and in any encoding that it declares. */
ChiaroSvg *chiaro_svg_load (GFile *file, GError **error);
void       chiaro_svg_free (ChiaroSvg *svg);

/* Replaces a side of 0: to keep the drawing's proportions, or if both are, by its own size. */
gboolean chiaro_svg_choose_size (const ChiaroSvg *svg, int *width, int *height, GError **error);

typedef struct
{
  int      width, height;
  gboolean editable; /* meshes get layers of their own where they can */
  gboolean dither;
} ChiaroSvgOptions;

/* `svg` must outlast the plan. */
ChiaroSvgPlan *chiaro_svg_plan_new (ChiaroSvg *svg, ChiaroSvgOptions options, GError **error);
void           chiaro_svg_plan_free (ChiaroSvgPlan *plan);

/* What the user should be told about the result, or NULL. */
char *chiaro_svg_plan_dup_warning (const ChiaroSvgPlan *plan);

/* Layers are counted from the bottom, and stack in non-linear sRGB. There is at least one. */
int chiaro_svg_plan_count_layers (const ChiaroSvgPlan *plan);

typedef struct
{
  const ChiaroScene *scene; /* of an editable mesh; the layer is otherwise to be written */
  const char        *name;  /* of that mesh's shape, or NULL */
  double             opacity;
} ChiaroSvgLayer;

ChiaroSvgLayer chiaro_svg_plan_get_layer (const ChiaroSvgPlan *plan, int layer);

/* Writes a drawing of the `window`'s size, which shows that part of a layer, and the files that it
 * links to. `folder` is local and empty. Returns the drawing's file. */
GFile *chiaro_svg_plan_write (const ChiaroSvgPlan *plan,
                              int                  layer,
                              ChiaroRect           window,
                              GFile               *folder,
                              const ChiaroMonitor *monitor,
                              GError             **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSvg, chiaro_svg_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSvgPlan, chiaro_svg_plan_free)
