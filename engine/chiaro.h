/* libchiaro: smooth shading from outlines.
 *
 *   ChiaroScene --solve--> ChiaroSurface --prepare--> ChiaroRenderer --render--> pixels
 *
 * Scene space is measured in image pixels, with y pointing down. A renderer's transform takes it
 * to device space, where pixel (i, j) has its center at (i + 0.5, j + 0.5).
 *
 * Call babl_init() first. Ramps and surfaces never change, and any thread may use them. Fill a
 * settings struct with its init or get function before changing it, as members may be added.
 */
#pragma once

#include <babl/babl.h>
#include <gio/gio.h>

G_BEGIN_DECLS

/* Errors and long tasks */

#define CHIARO_ERROR (chiaro_error_quark ())

typedef enum
{
  CHIARO_ERROR_INVALID, /* the input is malformed or out of range */
  CHIARO_ERROR_VERSION, /* the scene comes from a newer release */
  CHIARO_ERROR_EMPTY,   /* there is nothing to fill */
  CHIARO_ERROR_LIMIT,   /* the input is too large */
  CHIARO_ERROR_FAILED,
  CHIARO_ERROR_MEMORY /* the input is within the limits, but there is not enough memory for it */
} ChiaroError;

GQuark chiaro_error_quark (void);

/* Watches a task. Each member may be NULL, as may the monitor itself. `progress` is called on the
 * thread that started the task. A canceled task fails with G_IO_ERROR_CANCELLED. */
typedef struct
{
  GCancellable *cancellable;
  void (*progress) (double fraction, gpointer data);
  gpointer data;
} ChiaroMonitor;

/* Plain values */

typedef struct
{
  double x, y;
} ChiaroPoint;

typedef struct
{
  double x0, y0, x1, y1;
} ChiaroBox;

typedef struct
{
  int x, y, width, height;
} ChiaroRect;

/* x' = xx x + xy y + x0;  y' = yx x + yy y + y0 */
typedef struct
{
  double xx, yx, xy, yy, x0, y0;
} ChiaroMatrix;

/* Non-linear sRGB with straight alpha. Values beyond 0..1 are colors outside that gamut. */
typedef struct
{
  double r, g, b, a;
} ChiaroColor;

/* Reads a CSS color: a name, hexadecimal, rgb() or hsl(), with or without alpha. */
gboolean chiaro_color_parse (const char *text, ChiaroColor *color);

/* Images: pixels for a scene to use */

typedef struct ChiaroImage ChiaroImage;

/* Copies `pixels`, whose rows have no gaps. Fails as chiaro_image_check_size() does. */
ChiaroImage *
chiaro_image_new (int width, int height, const Babl *format, gconstpointer pixels, GError **error);
ChiaroImage *chiaro_image_ref (ChiaroImage *image);
void         chiaro_image_unref (ChiaroImage *image);
gboolean     chiaro_image_check_size (int width, int height, GError **error);

/* Shapes: Bézier strokes with a fill rule */

typedef enum
{
  CHIARO_FILL_EVEN_ODD,
  CHIARO_FILL_NONZERO
} ChiaroFillRule;

/* A point of a stroke with its two handles, all in scene space. */
typedef struct
{
  ChiaroPoint in, point, out;
} ChiaroAnchor;

typedef struct ChiaroShape ChiaroShape;

ChiaroShape *chiaro_shape_new (ChiaroFillRule fill_rule);
ChiaroShape *chiaro_shape_copy (const ChiaroShape *shape);
void         chiaro_shape_free (ChiaroShape *shape);
void         chiaro_shape_set_fill_rule (ChiaroShape *shape, ChiaroFillRule fill_rule);

/* Cuts away what lies outside `box`, whose sides then become part of the outline. */
void chiaro_shape_set_clip (ChiaroShape *shape, ChiaroBox box);

/* Fails on a coordinate that is not finite or lies beyond 10,000,000 px, and past 4,000,000
 * anchors. */
gboolean chiaro_shape_add_stroke (ChiaroShape        *shape,
                                  const ChiaroAnchor *anchors,
                                  gsize               n_anchors,
                                  gboolean            closed,
                                  GError            **error);

/* Adds the strokes of SVG path data, the text of a `d` attribute. */
gboolean chiaro_shape_add_svg (ChiaroShape *shape, const char *data, GError **error);

/* Anchors are counted from 0, through all the strokes. */
gsize chiaro_shape_count_anchors (const ChiaroShape *shape);

/* What a diffusion mesh uses. NULL takes a value away. The getters return NULL if there is none. */
void chiaro_shape_set_color (ChiaroShape *shape, gsize anchor, const ChiaroColor *color);
const ChiaroColor *chiaro_shape_get_color (const ChiaroShape *shape, gsize anchor);
void               chiaro_shape_set_texture (ChiaroShape *shape, const char *name);

/* Masks: shapes given as pixels */

/* `coverage` has a byte for each pixel of `rect`, with rows `stride` bytes apart. */
typedef struct
{
  ChiaroRect    rect;
  const guint8 *coverage;
  gsize         stride;
} ChiaroMask;

/* The outline at half the mask's greatest coverage, as closed strokes in the coordinates of `rect`.
 * Fails with CHIARO_ERROR_EMPTY if there is none, and with CHIARO_ERROR_LIMIT on noise. */
ChiaroShape *
chiaro_trace_mask (const ChiaroMask *mask, const ChiaroMonitor *monitor, GError **error);

/* Ramps: gradients as GIMP defines them */

typedef enum
{
  CHIARO_EASING_LINEAR,
  CHIARO_EASING_CURVED,
  CHIARO_EASING_SINE,
  CHIARO_EASING_SPHERE_INCREASING,
  CHIARO_EASING_SPHERE_DECREASING,
  CHIARO_EASING_STEP
} ChiaroEasing;

typedef enum
{
  CHIARO_COLORING_RGB,
  CHIARO_COLORING_HSV_CCW,
  CHIARO_COLORING_HSV_CW,
  CHIARO_COLORING_PREMULTIPLIED /* RGB in which a color counts by its alpha, as in CSS */
} ChiaroColoring;

typedef enum
{
  CHIARO_BLEND_PERCEPTUAL,
  CHIARO_BLEND_LINEAR,
  CHIARO_BLEND_OKLAB
} ChiaroBlendSpace;

typedef struct
{
  double         left, middle, right;
  ChiaroColor    left_color, right_color;
  ChiaroEasing   easing;
  ChiaroColoring coloring;
} ChiaroSegment;

typedef struct ChiaroRamp ChiaroRamp;

/* The segments must run from 0 to 1, each starting where the last one ends. */
ChiaroRamp *chiaro_ramp_new (const ChiaroSegment *segments, gsize n_segments, GError **error);
ChiaroRamp *chiaro_ramp_ref (ChiaroRamp *ramp);
void        chiaro_ramp_unref (ChiaroRamp *ramp);

/* Scenes: shapes and settings. docs/scene-format.md describes each setting. */

typedef enum
{
  CHIARO_MODE_CONTOUR,
  CHIARO_MODE_DIFFUSION_MESH,
  CHIARO_MODE_SHADING_CURVES,
  CHIARO_MODE_BLEND,
  CHIARO_MODE_PAINT,
  CHIARO_MODE_FILL,
  CHIARO_MODE_STYLE
} ChiaroMode;

typedef enum
{
  CHIARO_FIT_SHAPE,
  CHIARO_FIT_ALL,
  CHIARO_FIT_LETTERS
} ChiaroFit;

typedef enum
{
  CHIARO_CONTOUR_INSIDE,
  CHIARO_CONTOUR_OUTSIDE,
  CHIARO_CONTOUR_BOTH
} ChiaroContourSide;

typedef enum
{
  CHIARO_JOIN_MITER,
  CHIARO_JOIN_ROUND,
  CHIARO_JOIN_ADAPTIVE /* mitered, but round where a miter would be a thorn */
} ChiaroJoin;

typedef enum
{
  CHIARO_CAP_ROUND,
  CHIARO_CAP_SQUARE
} ChiaroCap;

typedef enum
{
  CHIARO_SPREAD_PAD,
  CHIARO_SPREAD_REPEAT,
  CHIARO_SPREAD_REFLECT
} ChiaroSpread;

typedef enum
{
  CHIARO_BEVEL_LINEAR,
  CHIARO_BEVEL_TRUNCATED,
  CHIARO_BEVEL_ROUND,
  CHIARO_BEVEL_COVE,
  CHIARO_BEVEL_SMOOTH,
  CHIARO_BEVEL_CURVE
} ChiaroBevelProfile;

#define CHIARO_MAX_BEVEL_POINTS 16

/* Points in the unit square, from left to right. With none, it is the diagonal. */
typedef struct
{
  int         n_points;
  ChiaroPoint points[CHIARO_MAX_BEVEL_POINTS];
} ChiaroBevelCurve;

typedef enum
{
  CHIARO_OUTPUT_COLOR,
  CHIARO_OUTPUT_OPACITY,
  CHIARO_OUTPUT_LIT,
  CHIARO_OUTPUT_HEIGHT,
  CHIARO_OUTPUT_NORMAL
} ChiaroContourOutput;

typedef enum
{
  CHIARO_FEATHER_AUTO,
  CHIARO_FEATHER_COLOR,
  CHIARO_FEATHER_LAYER
} ChiaroFeather;

typedef enum
{
  CHIARO_GRADIENT_BY_LIGHT,
  CHIARO_GRADIENT_BY_HEIGHT
} ChiaroGradientBy;

typedef enum
{
  CHIARO_SURFACE_BEVEL,
  CHIARO_SURFACE_INFLATE
} ChiaroContourSurface;

typedef struct
{
  gboolean    is_on;
  double      angle, elevation; /* degrees */
  ChiaroColor color;
} ChiaroLight;

typedef struct
{
  gboolean  reverse;
  double    width; /* px; 0 is automatic */
  ChiaroFit fit;
  double    miter_limit; /* 0 for none */

  ChiaroContourSide   side;
  ChiaroJoin          join;
  ChiaroCap           cap;
  double              width_scale; /* of an automatic width; 0 counts as 1 */
  ChiaroSpread        spread;
  double              offset; /* widths */
  double              reach;  /* px outward; 0 is automatic */
  ChiaroBevelProfile  profile;
  ChiaroBevelCurve    profile_curve;
  double              skew_x, skew_y; /* px sideways for each px of height */
  ChiaroContourOutput output;
  ChiaroColor         color;
  ChiaroFeather       base;
  ChiaroGradientBy    gradient_by;
  double              light_angle, light_elevation; /* degrees */
  double              gloss;
  double              relief;

  ChiaroContourSurface surface;
  gboolean             green_down;
  double               even, hollows;

  /* Each is NULL, a name or a picture. The text must never be freed: use g_intern_string(). */
  const char *material, *texture;
  ChiaroColor material_color; /* all zeros for the material's own */
  double      roughness;      /* likewise 0 */
  double      texture_depth, texture_scale;
  ChiaroColor light_color;
  ChiaroLight more_lights[2];
  double      sprite_width, sprite_height; /* px; 0 for no cuts */
} ChiaroContourSettings;

typedef enum
{
  CHIARO_EDGES_LINEAR,
  CHIARO_EDGES_SMOOTH
} ChiaroEdges;

typedef enum
{
  CHIARO_DOMAIN_SHAPES,
  CHIARO_DOMAIN_CANVAS /* no stroke is an outline */
} ChiaroMeshDomain;

typedef enum
{
  CHIARO_MESH_PLATE,
  CHIARO_MESH_MEMBRANE
} ChiaroMeshSurface;

typedef struct
{
  double            weld; /* px */
  ChiaroEdges       edges;
  ChiaroMeshDomain  domain;
  ChiaroMeshSurface surface;
  gboolean          wrap;  /* of a canvas */
  double            grain; /* from 0 to 1 */
  int               seed;
} ChiaroMeshSettings;

typedef enum
{
  CHIARO_CURVE_BOUNDARY,
  CHIARO_CURVE_SLOPE,
  CHIARO_CURVE_FILLED /* a loop that is shaded all over; its extent is the edge's softness */
} ChiaroCurveType;

/* Left and right are as seen on screen, walking from the first anchor. */
typedef enum
{
  CHIARO_SIDES_AUTO,
  CHIARO_SIDES_LEFT,
  CHIARO_SIDES_RIGHT,
  CHIARO_SIDES_BOTH,
  CHIARO_SIDES_INSIDE,
  CHIARO_SIDES_OUTSIDE,
  CHIARO_SIDES_NONE
} ChiaroSides;

typedef enum
{
  CHIARO_APPLY_LIGHTNESS,
  CHIARO_APPLY_COLOR,
  CHIARO_APPLY_MULTIPLY,
  CHIARO_APPLY_HUE
} ChiaroApply;

typedef enum
{
  CHIARO_BASE_AUTO,
  CHIARO_BASE_LAYER,
  CHIARO_BASE_REGIONS
} ChiaroBase;

typedef enum
{
  CHIARO_SHADING_SHADED,
  CHIARO_SHADING_OVERLAY,
  CHIARO_SHADING_HEIGHT
} ChiaroShadingOutput;

/* What one side of a curve has at one place. */
typedef struct
{
  double      extent;     /* px */
  double      height;     /* L*, or percent of the color */
  ChiaroPoint profile[2]; /* fractions of the extent and of the height */
  ChiaroColor color;
} ChiaroShade;

typedef struct
{
  ChiaroCurveType     curve_type;
  ChiaroSides         sides;
  ChiaroShade         shade; /* an extent of 0 is 3% of the canvas's diagonal */
  ChiaroApply         apply;
  ChiaroBase          base;
  ChiaroShadingOutput output;
  gboolean            light;
  double              light_angle; /* degrees counterclockwise from the right */
  double              gap;         /* px */
  int                 layer_x, layer_y;

  gboolean    merge; /* strokes do not stop each other's shading */
  gboolean    hold;  /* each shades only the flat color that it begins on; they then merge too */
  gboolean    under_ink;
  ChiaroColor ambient; /* that shadows lean toward */
} ChiaroShadingSettings;

typedef enum
{
  CHIARO_DIRECTION_ACROSS,
  CHIARO_DIRECTION_ALONG
} ChiaroDirection;

typedef struct
{
  ChiaroDirection direction; /* of the gradient */
  gboolean        reverse;
  gboolean        flip;
  double          width;  /* px; unless 0, each stroke is a ribbon */
  gboolean        smooth; /* colors ease through the anchors of an edge */
} ChiaroBlendSettings;

typedef enum
{
  CHIARO_PAINT_LINEAR,
  CHIARO_PAINT_RADIAL,
  CHIARO_PAINT_CIRCLES,
  CHIARO_PAINT_TEXTURE,
  CHIARO_PAINT_TRIANGLES,
  CHIARO_PAINT_LATTICE,
  CHIARO_PAINT_COONS,
  CHIARO_PAINT_TENSOR,
  CHIARO_PAINT_PATHS
} ChiaroPaintKind;

typedef struct
{
  ChiaroPaintKind kind;
  gboolean        reverse;
  double          angle; /* of what is automatic, in degrees counterclockwise from the right */
  ChiaroSpread    spread;
  gboolean        extend_start, extend_end;
  int             rows, columns;
  gboolean        bicubic, straight_alpha, clip;
  gboolean        fit_outline; /* automatic patches follow the outline, and not its box */
} ChiaroPaintSettings;

typedef struct
{
  ChiaroColor color;
  gboolean    fill_holes;
} ChiaroFillSettings;

typedef struct
{
  double scale;     /* of all the style's lengths */
  double font_size; /* px; 0 is guessed from the shapes */

  /* Unless 0, an export has images in place of many faces, with this many pixels in an inch. */
  double image_resolution;
} ChiaroStyleSettings;

typedef struct
{
  int                   width, height; /* the canvas */
  ChiaroMode            mode;
  ChiaroBlendSpace      blend_space;
  gboolean              dither;
  ChiaroContourSettings contour;
  ChiaroMeshSettings    mesh;
  ChiaroShadingSettings shading;
  ChiaroBlendSettings   blend;
  ChiaroPaintSettings   paint;
  ChiaroFillSettings    fill;
  ChiaroStyleSettings   style;
} ChiaroSettings;

/* A scene is a list of objects. The functions of this section that read or change settings, shapes
 * or gradients address the first that is not a group. Its settings also give the canvas. */
typedef struct ChiaroScene ChiaroScene;

/* A scene of one object, with default settings, no shapes, and black-to-white gradients. */
ChiaroScene *chiaro_scene_new (int width, int height);
ChiaroScene *chiaro_scene_copy (const ChiaroScene *scene);
void         chiaro_scene_free (ChiaroScene *scene);

/* The scene's own settings, to read or change. Solving checks them. */
ChiaroSettings *chiaro_scene_get_settings (ChiaroScene *scene);

/* Takes over `shape`. */
void chiaro_scene_add_shape (ChiaroScene *scene, ChiaroShape *shape);
void chiaro_scene_set_contour_gradient (ChiaroScene *scene, ChiaroRamp *ramp);

/* Replaces the contour settings and gradient. Fails on a name that is unknown. */
gboolean chiaro_scene_apply_preset (ChiaroScene *scene, const char *name, GError **error);

/* Presets are counted from 0. Both give NULL past the last one. Labels are translated. */
const char *chiaro_preset_get_name (int number);
const char *chiaro_preset_get_label (int number);

/* For the anchors that have no color. */
void chiaro_scene_set_mesh_gradient (ChiaroScene *scene, ChiaroRamp *ramp);

/* For a blend none of whose anchors has a color. */
void chiaro_scene_set_blend_gradient (ChiaroScene *scene, ChiaroRamp *ramp);

/* Colors a blend. `text` has CSS colors, separated by semicolons: for the start and the end of each
 * stroke, or one for each stroke. On failure the scene is unchanged. */
gboolean chiaro_scene_parse_edge_colors (ChiaroScene *scene, const char *text, GError **error);

/* `text` has an item for each anchor of each shape, separated by semicolons: a CSS color, or
 * texture coordinates such as "0.5, 1". On failure the scene is unchanged. */
gboolean chiaro_scene_parse_colors (ChiaroScene *scene, const char *text, GError **error);
gboolean chiaro_scene_parse_uv (ChiaroScene *scene, const char *text, GError **error);

void chiaro_scene_set_paint_gradient (ChiaroScene *scene, ChiaroRamp *ramp);

/* Lists as docs/paints.md describes them. One that is NULL or blank is automatic. */
typedef struct
{
  const char *points, *colors, *transform;
} ChiaroPaintText;

/* Places a paint of the scene's present kind, rows and columns. On failure it is unchanged. */
gboolean chiaro_scene_parse_paint (ChiaroScene *scene, const ChiaroPaintText *text, GError **error);

/* Colors the anchors from a picture, as the scene's present settings weld them. */
typedef ChiaroColor (*ChiaroSampleFunc) (ChiaroPoint point, gpointer data);
gboolean chiaro_scene_sample_colors (ChiaroScene     *scene,
                                     ChiaroSampleFunc sample,
                                     gpointer         data,
                                     GError         **error);

/* Gives a paint's vertices the picture's colors. Where the paint is clipped, one that is not well
 * inside the shapes takes the color of the nearest point that is. */
gboolean chiaro_scene_sample_paint (ChiaroScene     *scene,
                                    ChiaroSampleFunc sample,
                                    gpointer         data,
                                    GError         **error);

/* Names the picture that shading curves shade and a contour feathers. It is given like a texture.
 * NULL for none. */
void chiaro_scene_set_base_layer (ChiaroScene *scene, const char *name);

/* Whether the scene would use such a picture, but has no name for one. */
gboolean chiaro_scene_wants_base_layer (const ChiaroScene *scene);

/* A scene only names its textures. Each that its objects use must be given before it is solved. */
GStrv chiaro_scene_list_missing_textures (const ChiaroScene *scene);
void  chiaro_scene_set_texture (ChiaroScene *scene, const char *name, ChiaroImage *image);

/* `text` is UTF-8, or UTF-16; a negative `length` means that it ends at a NUL. */
ChiaroScene *chiaro_scene_from_json (const char *text, gssize length, GError **error);
ChiaroScene *chiaro_scene_load (GFile *file, GError **error);
char        *chiaro_scene_to_json (const ChiaroScene *scene);

/* On failure, a file that was there is as it was. */
gboolean chiaro_scene_save (const ChiaroScene *scene, GFile *file, GError **error);

/* Objects: a mode with its settings and shapes, or a group of objects. A scene owns them. */

/* Those of the W3C's Compositing and Blending. They work in non-linear sRGB. */
typedef enum
{
  CHIARO_BLEND_MODE_NORMAL,
  CHIARO_BLEND_MODE_MULTIPLY,
  CHIARO_BLEND_MODE_SCREEN,
  CHIARO_BLEND_MODE_OVERLAY,
  CHIARO_BLEND_MODE_DARKEN,
  CHIARO_BLEND_MODE_LIGHTEN,
  CHIARO_BLEND_MODE_COLOR_DODGE,
  CHIARO_BLEND_MODE_COLOR_BURN,
  CHIARO_BLEND_MODE_HARD_LIGHT,
  CHIARO_BLEND_MODE_SOFT_LIGHT,
  CHIARO_BLEND_MODE_DIFFERENCE,
  CHIARO_BLEND_MODE_EXCLUSION,
  CHIARO_BLEND_MODE_HUE,
  CHIARO_BLEND_MODE_SATURATION,
  CHIARO_BLEND_MODE_COLOR,
  CHIARO_BLEND_MODE_LUMINOSITY
} ChiaroBlendMode;

/* How an object is laid over those below it in its group. */
typedef struct
{
  gboolean        visible;
  double          opacity;
  ChiaroBlendMode blend_mode;
  gboolean        locked; /* an editor leaves it alone; the picture is the same */
} ChiaroCompositing;

typedef struct ChiaroObject ChiaroObject;

/* Objects are counted from 0, bottom first. A group comes just before its members. */
int           chiaro_scene_count_objects (const ChiaroScene *scene);
ChiaroObject *chiaro_scene_get_object (const ChiaroScene *scene, int number);

/* A new one on top of the members of `group`, or with NULL, on top of all. */
ChiaroObject *chiaro_scene_add_object (ChiaroScene *scene, ChiaroObject *group, ChiaroMode mode);
ChiaroObject *chiaro_scene_add_group (ChiaroScene *scene, ChiaroObject *group);

gboolean chiaro_object_is_group (const ChiaroObject *object);

/* The group that it is in, or NULL. */
ChiaroObject *chiaro_object_get_group (const ChiaroObject *object);

/* NULL for none. */
const char *chiaro_object_get_name (const ChiaroObject *object);
void        chiaro_object_set_name (ChiaroObject *object, const char *name);

/* The object then shows only where `clip`, which is in the same scene, does. NULL for none. */
ChiaroObject *chiaro_object_get_clip (const ChiaroObject *object);
void          chiaro_object_set_clip (ChiaroObject *object, ChiaroObject *clip);

/* The object's own, to read or change. Solving checks them. */
ChiaroSettings    *chiaro_object_get_settings (const ChiaroObject *object);
ChiaroCompositing *chiaro_object_get_compositing (const ChiaroObject *object);

/* Takes over `shape`. */
void chiaro_object_add_shape (ChiaroObject *object, ChiaroShape *shape);

/* Drops the object's shapes. From then on the two objects, of one scene, have the same ones. */
void chiaro_object_share_shapes (ChiaroObject *object, ChiaroObject *other);

/* That of its present mode. */
ChiaroRamp *chiaro_object_get_gradient (const ChiaroObject *object);
void        chiaro_object_set_gradient (ChiaroObject *object, ChiaroRamp *ramp);

/* Styles: stacks of effects, for any shapes. docs/style-format.md describes their JSON form. */

typedef struct ChiaroStyle ChiaroStyle;

/* `text` is as for chiaro_scene_from_json(). */
ChiaroStyle *chiaro_style_from_json (const char *text, gssize length, GError **error);
char        *chiaro_style_to_json (const ChiaroStyle *style);
void         chiaro_style_free (ChiaroStyle *style);

/* `text` is the name of a built-in or saved style, the path of a file, or JSON. If it is blank, the
 * result is the first built-in style. */
ChiaroStyle *chiaro_style_find (const char *text, GError **error);

/* Gives the object a copy of the style, and the style mode. */
void chiaro_object_set_style (ChiaroObject *object, const ChiaroStyle *style);

/* Surfaces: solved scenes */

typedef struct ChiaroSurface ChiaroSurface;

/* Curves keep their stated tolerances at magnifications up to `detail`, which is usually 1. A
 * drawing so much larger than its canvas that a layer would be cropped may be coarse far beyond it.
 */
ChiaroSurface *chiaro_scene_solve (const ChiaroScene   *scene,
                                   double               detail,
                                   const ChiaroMonitor *monitor,
                                   GError             **error);
ChiaroSurface *chiaro_surface_ref (ChiaroSurface *surface);
void           chiaro_surface_unref (ChiaroSurface *surface);

/* The smallest box in scene space that holds everything drawn. */
ChiaroBox chiaro_surface_get_bounds (const ChiaroSurface *surface);

/* What the user should be told about the result, or NULL. */
const char *chiaro_surface_get_warning (const ChiaroSurface *surface);

/* Solvers: a rough surface at once, and then better ones. For one thread at a time. */

typedef struct ChiaroSolver ChiaroSolver;

ChiaroSolver *chiaro_solver_new (void);
void          chiaro_solver_free (ChiaroSolver *solver);

/* Begins on a scene, which need not be kept. Work on the last one is used again where it holds. */
ChiaroSurface *chiaro_solver_start (ChiaroSolver        *solver,
                                    const ChiaroScene   *scene,
                                    double               detail,
                                    const ChiaroMonitor *monitor,
                                    GError             **error);

/* The next surface, once the last call has succeeded. The final one is chiaro_scene_solve()'s. */
ChiaroSurface          *
chiaro_solver_refine (ChiaroSolver *solver, const ChiaroMonitor *monitor, GError **error);
gboolean chiaro_solver_is_finished (const ChiaroSolver *solver);

/* Rendering */

typedef struct
{
  ChiaroMatrix transform; /* scene space to device space; the identity */
  const Babl  *format;    /* of the pixels; R'G'B'A u8 */
  int          n_threads; /* 0, for one on each core */
} ChiaroRenderOptions;

typedef struct ChiaroRenderer ChiaroRenderer;

void chiaro_render_options_init (ChiaroRenderOptions *options);
ChiaroRenderer *
chiaro_renderer_new (ChiaroSurface *surface, const ChiaroRenderOptions *options, GError **error);
void chiaro_renderer_free (ChiaroRenderer *renderer);

/* Writes every pixel of `rect`, with rows `stride` bytes apart. A pixel's value depends on neither
 * the rectangle nor the number of threads. Several threads may use one renderer at once. */
gboolean chiaro_renderer_render (const ChiaroRenderer *renderer,
                                 const ChiaroRect     *rect,
                                 void                 *pixels,
                                 gsize                 stride,
                                 const ChiaroMonitor  *monitor,
                                 GError              **error);

/* Export: scenes as vector files. docs/export.md says what each format can hold. */

/* The names are UTF-8, and stay text in the file. Each member may be NULL. */
typedef struct
{
  const char        *layer_name;
  const char *const *path_names; /* ends with NULL */
  char             **warning;    /* on success, gets a copy of the surface's warning, or NULL */

  /* The canvas's pixels in an inch, which give the page its physical size. With 0, a pixel is a
   * point in PDF, and a pixel in SVG. */
  double x_resolution, y_resolution;
} ChiaroExportOptions;

void chiaro_export_options_init (ChiaroExportOptions *options);

/* Writes SVG or PDF, as the name of `file` ends, with the canvas as the page. `options` may be
 * NULL. Fails with CHIARO_ERROR_INVALID on another ending, or on a setting that the format cannot
 * express. On failure, a file that was there is as it was. */
gboolean chiaro_scene_export (const ChiaroScene         *scene,
                              GFile                     *file,
                              const ChiaroExportOptions *options,
                              const ChiaroMonitor       *monitor,
                              GError                   **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroImage, chiaro_image_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSolver, chiaro_solver_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroShape, chiaro_shape_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRamp, chiaro_ramp_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroScene, chiaro_scene_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroStyle, chiaro_style_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSurface, chiaro_surface_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRenderer, chiaro_renderer_free)

G_END_DECLS
