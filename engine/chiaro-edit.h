/* What the editor, the plug-in and the filter need of the engine beyond chiaro.h. It is not
 * installed, and may change in any release. */
#pragma once

#include "chiaro.h"
#include "geometry/matrix.h"

/* Threads */

/* `worker` is below the number of workers, and no two calls with one worker overlap. */
typedef void (*ChiaroWorkFunc) (int item, int worker, gpointer data);

/* Calls `work` once for each item. `n_threads` 0 means one on each core. Fails only when canceled.
 */
gboolean chiaro_parallel_for (int                  n_items,
                              int                  n_threads,
                              ChiaroWorkFunc       work,
                              gpointer             data,
                              const ChiaroMonitor *monitor,
                              GError             **error);

/* Scenes and objects */

/* These are in no scene. A copy has its own shapes, and is in no group and has no clip. */
ChiaroObject *chiaro_object_new (int width, int height);
ChiaroObject *chiaro_object_copy (const ChiaroObject *object);
void          chiaro_object_free (ChiaroObject *object);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroObject, chiaro_object_free)

/* Takes over `object`, which is in no scene, as the only one. */
ChiaroScene *chiaro_scene_new_take (ChiaroObject *object);

/* The first object that is not a group. */
ChiaroObject *chiaro_scene_get_first (const ChiaroScene *scene);

/* Gives an object of the scene the mode, settings, shapes and textures of `model`. It keeps its
 * name and place, and objects that shared its shapes share the new ones. */
void
chiaro_scene_replace_object (ChiaroScene *scene, ChiaroObject *object, const ChiaroObject *model);

/* Whether it is one object with no name, which is drawn as it is. */
gboolean chiaro_scene_is_plain (const ChiaroScene *scene);

/* Gives the scene another canvas, and scales it evenly to lie in the middle of that. */
void chiaro_scene_fit_canvas (ChiaroScene *scene, int width, int height);

int chiaro_object_count_anchors (const ChiaroObject *object);

/* Round the anchors and handles, within the clip. */
ChiaroBox chiaro_object_hull (const ChiaroObject *object);

/* Which of its layers a host gives an object to shade or feather. Each rule takes the layers that
 * the shapes came from, if there are any. */
typedef enum
{
  CHIARO_BASE_RULE_NONE,         /* but this one: the object needs none, or has one */
  CHIARO_BASE_RULE_SOURCES,      /* no others */
  CHIARO_BASE_RULE_UNLESS_BLANK, /* or else the chosen layer, if light would show on it */
  CHIARO_BASE_RULE_CHOSEN        /* or else the chosen layer */
} ChiaroBaseRule;

ChiaroBaseRule chiaro_object_get_base_rule (const ChiaroObject *object);
void           chiaro_object_set_base_layer (ChiaroObject *object, const char *name);

/* The name of the picture that the object will shade or feather, or NULL. */
const char *chiaro_object_get_used_base_layer (const ChiaroObject *object);

/* For an object that has been shown: if that was without a base layer, it is to stay so. */
void chiaro_object_keep_base (ChiaroObject *object);

/* What an object's pixels mean. A map holds numbers, which are neither converted nor dithered. */
typedef enum
{
  CHIARO_CONTENT_COLORS,
  CHIARO_CONTENT_HEIGHT_MAP,
  CHIARO_CONTENT_NORMAL_MAP
} ChiaroContent;

ChiaroContent chiaro_settings_get_content (const ChiaroSettings *settings);

/* Whether a result of this size is too large for a layer of its own size, and is cropped. */
gboolean chiaro_canvas_crops (int canvas_width, int canvas_height, double width, double height);

/* A new reference to one object's own surface, out of the solver's last. NULL if it is not drawn.
 */
ChiaroSurface *chiaro_solver_ref_part (const ChiaroSolver *solver, int number);

/* Parameters: each mode has a table of them, in engine/modes/NAME/parameters.c */

typedef enum
{
  /* These are settings: members of a struct. */
  CHIARO_PARAMETER_BOOLEAN,
  CHIARO_PARAMETER_INT,
  CHIARO_PARAMETER_DOUBLE,
  CHIARO_PARAMETER_CHOICE, /* an enum */
  CHIARO_PARAMETER_COLOR,
  CHIARO_PARAMETER_PROFILE, /* two ChiaroPoints, only in scenes */
  CHIARO_PARAMETER_PICTURE, /* an interned string, or NULL; see “Pictures in settings” */
  CHIARO_PARAMETER_CURVE,   /* a ChiaroBevelCurve, which is text as an argument */

  CHIARO_PARAMETER_GRADIENT,
  CHIARO_PARAMETER_PRESET,
  CHIARO_PARAMETER_PATTERN, /* only in effects */

  /* These are only arguments. */
  CHIARO_PARAMETER_TEXT,
  CHIARO_PARAMETER_SWITCH,
  CHIARO_PARAMETER_LAYER,
  CHIARO_PARAMETER_LAYER_NAME, /* the dialog's stand-in for a layer, which cannot be saved */
  CHIARO_PARAMETER_COMMON      /* only marks the place of an argument that all modes have */
} ChiaroParameterType;

typedef enum
{
  CHIARO_PARAMETER_IS_LENGTH = 1 << 0, /* in px, so it is scaled with the shapes */
  CHIARO_PARAMETER_IS_ANGLE = 1 << 1,  /* in degrees counterclockwise */
  CHIARO_PARAMETER_ZERO_MEANS_DEFAULT = 1 << 2,
  CHIARO_PARAMETER_HAND_DRAWN = 1 << 3,     /* is 0 for outlines that were not drawn by hand */
  CHIARO_PARAMETER_ONLY_IN_SCENES = 1 << 4, /* is no argument */
  CHIARO_PARAMETER_NOT_IN_SCENES = 1 << 5,
  CHIARO_PARAMETER_OF_IMAGE = 1 << 6,         /* its last value is forgotten in another image */
  CHIARO_PARAMETER_UNSAVED = 1 << 7,          /* is not among the last values */
  CHIARO_PARAMETER_NO_CONTROL = 1 << 8,       /* is in the dialog only if its page adds it */
  CHIARO_PARAMETER_LISTS_ANCHORS = 1 << 9,    /* has an item for each, so no edit can keep it */
  CHIARO_PARAMETER_SAMPLES_ANCHORS = 1 << 10, /* colors them wherever they are moved */
  CHIARO_PARAMETER_STARTS_DRAFT = 1 << 11,    /* moves into a new draft, to be edited there */
  CHIARO_PARAMETER_SPARSE = 1 << 12 /* is written to a scene only if it is not at its default */
} ChiaroParameterFlags;

/* A list of these, or of parameters, ends with one that has no name. Labels and help are marked for
 * translation, but not translated. */
typedef struct
{
  const char *name;
  int         id;
  const char *label;
} ChiaroOption;

typedef struct ChiaroParameter
{
  const char          *name, *label, *help;
  ChiaroParameterType  type;
  ChiaroParameterFlags flags;
  gsize                offset; /* of a setting; a mode's count from the start of ChiaroSettings */
  double               min, max;
  double               default_value;
  const char          *default_text; /* of a color or a curve */
  struct
  {
    double low, high, step;
  } slider; /* what dragging covers; zeros for the whole range */

  const ChiaroOption *choices;
  const ChiaroOption *(*list_choices) (void); /* instead, if they are not constant */

  /* Conditions under which its control shows, and can be used. NULL for always. */
  const char *visible, *sensitive;
} ChiaroParameter;

typedef struct
{
  const char *name; /* in scenes, and in the names of procedures */
  const char *label, *layer_name, *menu_label, *dock_label, *summary, *help;
  gboolean    prefers_svg;   /* to PDF, as an export's format */
  gboolean    is_for_layers; /* it is in the Layers dock's menu too */

  /* In the order of the procedure's arguments, so new ones go last. At most 64. */
  const ChiaroParameter *parameters;
} ChiaroModeInfo;

const ChiaroModeInfo *chiaro_mode_get_info (ChiaroMode mode);

/* The settings that all modes have: "mode", "blend-space" and "dither". */
extern const ChiaroParameter chiaro_common_parameters[];

extern const ChiaroParameter chiaro_compositing_parameters[]; /* of ChiaroCompositing */

/* NOLINTBEGIN(bugprone-macro-parentheses): `parameter` is declared here */
#define CHIARO_FOR_PARAMETERS(parameter, table) \
  for (const ChiaroParameter *parameter = (table); (parameter)->name; (parameter)++)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline gboolean
chiaro_parameter_is_setting (const ChiaroParameter *parameter)
{
  return parameter->type <= CHIARO_PARAMETER_CURVE;
}

static inline gboolean
chiaro_parameter_is_argument (const ChiaroParameter *parameter)
{
  return parameter->type != CHIARO_PARAMETER_COMMON &&
         ! (parameter->flags & CHIARO_PARAMETER_ONLY_IN_SCENES);
}

/* NULL if it has none. */
static inline const ChiaroOption *
chiaro_parameter_list_choices (const ChiaroParameter *parameter)
{
  return parameter->list_choices ? parameter->list_choices () : parameter->choices;
}

/* NULL if the table has none of that name. */
const ChiaroParameter *chiaro_parameters_find (const ChiaroParameter *table, const char *name);

/* The text of a choice, a picture or a curve, which is at `member`. On failure that is unchanged.
 */
char    *chiaro_parameter_to_text (const ChiaroParameter *parameter, gconstpointer member);
gboolean chiaro_parameter_from_text (const ChiaroParameter *parameter,
                                     const char            *text,
                                     gpointer               member,
                                     GError               **error);

/* Conditions are in the language of GEGL's "visible" key, as in "light & ! side {left, right}".
 * `test` says whether a parameter has `value`, or if that is NULL, is neither false nor blank.
 * Unlike in GEGL, a number can be tested too, as in "width {0}". NULL holds. */
typedef gboolean (*ChiaroConditionFunc) (const char *name, const char *value, gconstpointer data);
gboolean
chiaro_condition_holds (const char *condition, ChiaroConditionFunc test, gconstpointer data);

/* Such a test, of the setting at `member`. */
gboolean chiaro_parameter_has_value (const ChiaroParameter *parameter,
                                     gconstpointer          member,
                                     const char            *value);

/* A condition on the settings of the struct that a table describes. */
gboolean
chiaro_parameters_meet (const ChiaroParameter *table, gconstpointer values, const char *condition);

/* Pictures in settings. Such a setting is a material's name, a texture's name, or the picture
 * itself as a data URI. chiaro_scene_supply() turns the second into the third. */

gboolean chiaro_picture_is_embedded (const char *text);

/* The text for such a parameter. The image must have its pixels. */
const char *chiaro_image_embed (ChiaroImage *image, const ChiaroParameter *parameter);

/* The ids count from 0. */
const ChiaroOption *chiaro_materials_list (void);

/* The proper name of a built-in one, or NULL. Gives its own color and roughness, where asked. */
const char *chiaro_material_describe (const char *name, ChiaroColor *color, double *roughness);

/* For a picture that a scene names and that could not be read: if it was to be a material, this
 * says so in the message, and lists the built-in ones. Returns whether it was. */
gboolean chiaro_scene_blame_material (const ChiaroScene *scene, const char *name, GError **error);

/* A surface's finish: its material and its lights. */

/* Also gives the settings that material's own color and roughness. It may be NULL, or a picture. */
void chiaro_finish_set_material (ChiaroContourSettings *settings, const char *material);

/* The defaults, lit, with the kind of surface and the finish of `settings`. */
ChiaroContourSettings chiaro_finish_simplify (const ChiaroContourSettings *settings);

/* A ball with that finish, in the middle of a square canvas. */
ChiaroScene *chiaro_scene_new_ball (const ChiaroContourSettings *settings, int size, double radius);

/* A set of a mode's parameters, with a bit for each place in its table. */
typedef guint64 ChiaroParameterSet;

/* The set that holds only `parameter`. It is empty for NULL. */
static inline ChiaroParameterSet
chiaro_parameter_to_set (const ChiaroParameter *table, const ChiaroParameter *parameter)
{
  return parameter ? (ChiaroParameterSet) 1 << (parameter - table) : 0;
}

/* The settings of `a`'s mode that differ in `b`, or with NULL, from their defaults. Numbers are
 * compared as floats, which is how an XCF keeps a filter's. */
ChiaroParameterSet chiaro_settings_compare (const ChiaroSettings *a, const ChiaroSettings *b);

/* Replaces the gradient and the settings of the object's mode. Fails on a name that is unknown. */
gboolean chiaro_object_apply_preset (ChiaroObject *object, const char *name, GError **error);

/* The name of the one whose gradient the object has, or "none". */
const char *chiaro_object_find_preset (const ChiaroObject *object);

/* What a host was given beyond the settings. Any pointer but `texts` may be NULL. */
typedef struct
{
  gboolean is_from_user;  /* the dialog has put the preset's values into the settings already */
  gboolean is_hand_drawn; /* of the shapes */

  /* It supplies the gradient and each setting that is at its default, but for those named. */
  const char        *preset;
  const char *const *overrides;

  GHashTable *texts;   /* from the name of each text that is not blank to its value */
  const char *texture; /* the name of the picture that "texture-layer" gives */
  gpointer    color_layer;
  gboolean (*sample) (gpointer color_layer, ChiaroObject *object, GError **error);
} ChiaroArguments;

/* For an object that has its settings, which are checked. */
gboolean chiaro_object_apply_arguments (ChiaroObject          *object,
                                        const ChiaroArguments *arguments,
                                        GError               **error);

/* Likewise, with the texts that start a draft. */
gboolean chiaro_object_start_draft (ChiaroObject *object, GHashTable *texts, GError **error);

/* The value of a text argument that gives the object as it is, or NULL if none is needed. */
char *chiaro_object_get_text (const ChiaroObject *object, const char *name);

/* Colors the anchors or vertices from a picture, if the mode has any. */
gboolean
chiaro_object_sample (ChiaroObject *object, ChiaroSampleFunc sample, gpointer data, GError **error);

/* Gives its anchors the values of `model`, which has the same ones. */
void chiaro_object_copy_anchor_values (ChiaroObject *object, const ChiaroObject *model);

/* The name of the texture that all its shapes have, or NULL. */
const char *chiaro_object_get_common_texture (const ChiaroObject *object);
void        chiaro_object_set_common_texture (ChiaroObject *object, const char *name);

/* Selecting and editing. What a mode leaves out gives empty lists, and changes nothing. */

/* What an editor needs to know of an object that only solving it shows. For one thread at a time.
 */
typedef struct ChiaroAnalysis ChiaroAnalysis;

/* A part of the picture that can be clicked, such as a region between curves. */
typedef struct
{
  GPtrArray  *lines;   /* its border, as polylines in no order */
  GArray     *anchors; /* the numbers of those that color it */
  guint       shape;   /* the number of the one that it belongs to */
  ChiaroColor color;   /* if it has just one */
} ChiaroArea;

/* `surface` is the object's own, and `solver` one to keep for these calls. Without a solver, the
 * result is NULL for a mode that needs those two, whose analysis no tool makes stale. What cannot
 * be found is left empty, as is all without an object. */
ChiaroAnalysis *chiaro_object_analyze (const ChiaroObject *object,
                                       ChiaroSurface      *surface,
                                       ChiaroSolver       *solver,
                                       GCancellable       *cancellable);
void            chiaro_analysis_free (ChiaroAnalysis *analysis);

/* The topmost at `p`, or NULL. `analysis` may be NULL. */
const ChiaroArea *chiaro_analysis_find_area (const ChiaroAnalysis *analysis, ChiaroPoint p);

/* Calls `add` with each straight piece of its border. */
void chiaro_area_trace (const ChiaroArea *area,
                        void (*add) (gpointer data, ChiaroPoint from, ChiaroPoint to),
                        gpointer data);

/* An object under edit. Only `regions` must not be NULL. */
typedef struct
{
  ChiaroObject         *draft;    /* holds the selection, and takes the changes */
  const ChiaroObject   *composed; /* the draft with what the arguments give */
  const ChiaroAnalysis *analysis; /* of that, as is the surface */
  ChiaroSurface        *surface;
  const GArray         *regions; /* a ChiaroPoint in each selected area */

  gboolean is_composed, is_analyzed; /* they are not a moment behind */
  gboolean is_sampled;               /* a layer overrules the anchors' colors */
  gboolean is_dragged;
} ChiaroEditState;

/* The sides of a handle that are selected. Most modes know only none and both. */
typedef enum
{
  CHIARO_MARK_NONE = 0,
  CHIARO_MARK_LEFT = 1,
  CHIARO_MARK_RIGHT = 2,
  CHIARO_MARK_BOTH = 3
} ChiaroMarks;

typedef enum
{
  CHIARO_HANDLE_HIDDEN,
  CHIARO_HANDLE_NODE,   /* an anchor, or a vertex that has a color */
  CHIARO_HANDLE_POINT,  /* such as where a gradient starts */
  CHIARO_HANDLE_CENTER, /* of a circle */
  CHIARO_HANDLE_SIZE,   /* on a circle */
  CHIARO_HANDLE_CONTROL /* bends a patch, and moves with its `parent` */
} ChiaroHandleRole;

/* A point that can be selected or dragged. Numbers that it lacks are -1. */
typedef struct
{
  ChiaroHandleRole role;
  ChiaroMarks      marks;
  ChiaroPoint      point;
  int              parent;

  gboolean    is_minor; /* a node that does not set its color */
  ChiaroColor color;

  /* Of an anchor, whose number is the handle's: its stroke's; and the anchor at which its segment
   * ends, with the two control points between. */
  int         stroke, next;
  ChiaroPoint bend[2];

  /* What can be dragged at a selected anchor: by default, its control points in and out. */
  gboolean    has_arm[2];
  ChiaroPoint arms[2];
} ChiaroHandle;

typedef struct
{
  int          n;
  gboolean     can_move;
  double       node_reach; /* px: nodes this close are one; negative where each stands alone */
  ChiaroHandle at[];
} ChiaroHandles;

/* NOLINTBEGIN(bugprone-macro-parentheses): `handle` is declared here */
#define CHIARO_FOR_HANDLES(handle, handles)                   \
  for (ChiaroHandle *handle = (ChiaroHandle *) (handles)->at; \
       handle < (handles)->at + (handles)->n; handle++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* For g_free(). Colors take time, and are only for drawing. */
ChiaroHandles *chiaro_edit_list_handles (ChiaroEditState state, gboolean with_colors);

/* Selects as the marks of such a list say. That is no change to the picture. */
void chiaro_edit_set_marks (ChiaroEditState state, const ChiaroHandles *handles);

/* Moves a control, or with -1, the selection. */
void chiaro_edit_move (ChiaroEditState state, int handle, ChiaroPoint by);

/* Arms and segments that shapes share move together. A smooth anchor stays so, unless it is to be a
 * corner. Bending takes the segment's point at `t` to a new place. */
void chiaro_edit_move_arm (ChiaroEditState state,
                           int             anchor,
                           int             arm,
                           ChiaroPoint     to,
                           gboolean        is_corner);
void chiaro_edit_bend (ChiaroEditState state, int anchor, double t, ChiaroPoint to);

typedef struct
{
  int         anchor; /* or -1 */
  double      t;      /* on its segment */
  ChiaroPoint point;
  ChiaroMarks side; /* of the segment, on which `p` lies */
} ChiaroPick;

/* The nearest anchor within reach of `p`, or place on a segment. Of equals, the topmost. */
ChiaroPick
chiaro_object_pick (const ChiaroObject *object, ChiaroPoint p, double reach, gboolean on_segment);

typedef enum
{
  CHIARO_INK_PLAIN,
  CHIARO_INK_FAINT,
  CHIARO_INK_SELECTED,
  CHIARO_INK_HOVER,
  CHIARO_INK_SHARED,
  CHIARO_INK_MISSED
} ChiaroInk;

/* A Bézier segment of the overlay. */
typedef struct
{
  ChiaroInk   ink;
  ChiaroPoint p[4];
} ChiaroGuide;

/* The ChiaroGuides in `seen`, bottom first, and fine enough for pixels of that size. */
GArray *chiaro_edit_list_guides (ChiaroEditState state, ChiaroBox seen, double pixel);

/* Where a mode's width can be shown: it runs from `foot` along `way`, whose length is 1. */
typedef struct
{
  ChiaroPoint foot, way;
  double      width;  /* in effect; 0 if there is nothing to measure */
  double      height; /* as much of it as the shape has room for */
} ChiaroGauge;

ChiaroGauge chiaro_edit_get_gauge (ChiaroEditState state);

/* What an edit changes of a color. */
typedef enum
{
  CHIARO_PARTS_ALL,
  CHIARO_PARTS_RGB,
  CHIARO_PARTS_ALPHA
} ChiaroColorParts;

/* A ChiaroColor for each thing that is selected. */
GArray *chiaro_edit_list_colors (ChiaroEditState state);
void    chiaro_edit_set_color (ChiaroEditState state, ChiaroColor color, ChiaroColorParts parts);

/* Likewise for their other values, in items that the mode's edit.c describes. Setting takes one
 * value from such an item. */
GArray *chiaro_edit_list_values (ChiaroEditState state, gsize item_size);
void    chiaro_edit_set_value (ChiaroEditState state, const char *name, gconstpointer item);

/* The mode's edit.c lists its actions, and the points that they take. A query gives 0 unless the
 * action applies, and may show where its points would go. Some names only count things. */
int  chiaro_edit_query (ChiaroEditState state, const char *name, ChiaroPoint points[2]);
void chiaro_edit_run (ChiaroEditState state, const char *action, const ChiaroPoint points[2]);

/* Appends `n_steps` + 1 ChiaroPoints of the unit square, along a mode's cross-section. */
void chiaro_mode_plot_profile (ChiaroMode            mode,
                               const ChiaroSettings *settings,
                               int                   n_steps,
                               GArray               *points);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroAnalysis, chiaro_analysis_free)

/* Styles */

/* Chosen: each takes a band of pixels on every thread, and may need a skeleton. */
#define CHIARO_MAX_EFFECTS 64

/* In pixels: a side of a pattern. Chosen: a style's file then stays within a few MB. */
#define CHIARO_MAX_PATTERN 2048

/* In px. Chosen: the font size that the built-in styles and new effects are made for. */
#define CHIARO_USUAL_STYLE_SIZE 200

typedef enum
{
  CHIARO_EFFECT_FILL,
  CHIARO_EFFECT_OUTLINE,
  CHIARO_EFFECT_CONTOUR,
  CHIARO_EFFECT_BEVEL,
  CHIARO_EFFECT_SHADOW,
  CHIARO_EFFECT_GLOW,
  CHIARO_EFFECT_SATIN,
  CHIARO_EFFECT_EXTRUSION,
  CHIARO_N_EFFECT_KINDS
} ChiaroEffectKind;

typedef enum
{
  CHIARO_EFFECT_PAINT_COLOR,
  CHIARO_EFFECT_PAINT_LINEAR,
  CHIARO_EFFECT_PAINT_RADIAL,
  CHIARO_EFFECT_PAINT_PATTERN,
  CHIARO_EFFECT_PAINT_SOURCE
} ChiaroEffectPaint;

/* Its kind's table says which members it uses, and what they mean. */
typedef struct
{
  /* Every kind keeps here what it has in common with a contour: its color, width, side, corners,
   * profile and light. */
  ChiaroSettings settings;

  ChiaroEffectKind  kind;
  char             *name; /* or NULL */
  ChiaroCompositing compositing;

  ChiaroEffectPaint paint;
  ChiaroRamp       *gradient;
  ChiaroImage      *pattern;      /* or NULL */
  char             *pattern_text; /* a GRefString: that as PNG in base64 */
  double            angle, pattern_scale;
  gboolean          each_line;

  ChiaroPoint shift;
  double      expand, distance, spread, blur, strength, shading, depth;
  ChiaroColor highlight, shadow;
  gboolean    has_own_light, invert, knockout;
} ChiaroEffect;

struct ChiaroStyle
{
  char      *name; /* or NULL */
  double     size, light_angle, light_elevation;
  GPtrArray *effects; /* ChiaroEffect, bottom first */
};

extern const ChiaroParameter chiaro_style_parameters[];

const ChiaroParameter *chiaro_effect_kind_get_parameters (ChiaroEffectKind kind);
const char            *chiaro_effect_kind_get_name (ChiaroEffectKind kind);

ChiaroEffect *chiaro_effect_new (ChiaroEffectKind kind);
ChiaroEffect *chiaro_effect_copy (const ChiaroEffect *effect);
void          chiaro_effect_free (ChiaroEffect *effect);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroEffect, chiaro_effect_free)

/* What it is, such as "Inner shadow", translated. */
const char *chiaro_effect_get_label (const ChiaroEffect *effect);

/* For a condition as its kind's table has them. */
gboolean chiaro_effect_meets (const ChiaroEffect *effect, const char *condition);

void chiaro_effect_set_gradient (ChiaroEffect *effect, ChiaroRamp *ramp);

/* From R'G'B'A u8 pixels, in rows without gaps. Fails if they are too many. */
gboolean chiaro_effect_set_pattern (ChiaroEffect *effect,
                                    int           width,
                                    int           height,
                                    const guint8 *pixels,
                                    GError      **error);

/* One of the contour's, for an effect of that kind. */
gboolean chiaro_effect_apply_preset (ChiaroEffect *effect, const char *name, GError **error);

/* Toward its light, or with no effect the style's, with a length of 1; and how far it is moved. An
 * effect with its own light needs no style. */
ChiaroPoint chiaro_effect_get_light (const ChiaroEffect *effect, const ChiaroStyle *style);
ChiaroPoint chiaro_effect_get_offset (const ChiaroEffect *effect, const ChiaroStyle *style);

/* The mean of what it is painted with. The alpha is 0 if that is no color or gradient. */
ChiaroColor chiaro_effect_get_mean_color (const ChiaroEffect *effect);

ChiaroStyle *chiaro_style_new (void);
ChiaroStyle *chiaro_style_copy (const ChiaroStyle *style);

/* One that has no name takes its file's. */
ChiaroStyle *chiaro_style_load (GFile *file, GError **error);
gboolean     chiaro_style_save (const ChiaroStyle *style, GFile *file, GError **error);

/* Shifts all its colors so that the main one becomes `color`, and keeps their shading. */
ChiaroColor chiaro_style_get_main_color (const ChiaroStyle *style);
void        chiaro_style_recolor (ChiaroStyle *style, ChiaroColor color);

/* Adds an effect with the settings and at the place that show it best. Returns its number. */
guint chiaro_style_add_effect (ChiaroStyle *style, ChiaroEffectKind kind, gboolean is_inner);

/* A first color or gradient is made from the other. */
void chiaro_effect_set_paint (ChiaroEffect *effect, ChiaroEffectPaint paint);

/* Gives it another `size`, and lengths that look the same at `font_size`. */
void chiaro_style_set_size (ChiaroStyle *style, double size, double font_size);

/* Chosen: the gauges that can stand side by side on a style's source. */
#define CHIARO_N_FEET 6

/* Where a style's handles can be shown. */
typedef struct
{
  double      font_size; /* in px, known or guessed; 0 before the first analysis of a guessed one */
  ChiaroBox   box;       /* round the source; empty before the first analysis */
  ChiaroPoint feet[CHIARO_N_FEET], ways[CHIARO_N_FEET]; /* on its top, and outward from there */
} ChiaroStyleLayout;

ChiaroStyleLayout chiaro_edit_get_style_layout (ChiaroEditState state);

/* An object in the style mode, but with no style, that has the first few letters of `model` in the
 * middle of its canvas, which with `is_close` they fill. `scale` gets their size against the
 * model's. NULL if there are none. */
ChiaroObject *chiaro_object_new_specimen (const ChiaroObject *model,
                                          int                 width,
                                          int                 height,
                                          gboolean            is_close,
                                          double             *scale);

/* A copy of such a specimen with a style, which is changed to do without the source's pixels. */
ChiaroScene *
chiaro_specimen_try_style (const ChiaroObject *specimen, double scale, ChiaroStyle *style);

/* One bevel that shows the finish, whatever the size of the letters. */
ChiaroStyle *chiaro_style_new_finish (const ChiaroContourSettings *settings);

/* NULL unless it is in the style mode, and has one. */
const ChiaroStyle *chiaro_object_get_style (const ChiaroObject *object);

/* A built-in or saved one. Fails if there is none of that name, and lists the nearest. */
ChiaroStyle *chiaro_style_find_named (const char *name, GError **error);

/* The ids count from 0. Finding gives -1 for a name or label that none has. */
const ChiaroOption *chiaro_styles_list_built_in (void);
int                 chiaro_styles_find_built_in (const char *name);
ChiaroStyle        *chiaro_style_new_built_in (int number);

/* The user's, by name. `problems` gets a line for each file that cannot be read, unless it is NULL.
 */
GPtrArray *chiaro_styles_list_saved (GString *problems);
gboolean   chiaro_styles_have_saved (const char *name);

/* Saves it under its name, in place of any that has that name, or `old_name` unless that is NULL.
 */
gboolean chiaro_styles_keep (const ChiaroStyle *style, const char *old_name, GError **error);
gboolean chiaro_styles_delete (const char *name, GError **error);

/* Notes that the shape is the outline of text, so that a style can follow its size. In px. */
void chiaro_shape_set_font_size (ChiaroShape *shape, double size);

/* What a live style keeps of its text, since a filter sees only pixels. All are in px. */
typedef struct
{
  double font_size; /* 0 if the layer is no text */
  double guessed_size, line_height;
} ChiaroTextMetrics;

ChiaroTextMetrics chiaro_object_measure_text (const ChiaroObject *object, int layer_height);

/* Gives the object the font size that its shapes now have, if the text was once as `then` says. */
void chiaro_object_follow_text (ChiaroObject *object, ChiaroRect layer, ChiaroTextMetrics then);

/* Records of layers
 *
 * A record is what a layer keeps of how it was made, so that it can be edited and rendered again.
 * docs/layers.md describes its JSON form. */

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

/* Round the anchors and handles, within the clip. */
ChiaroBox chiaro_shape_hull (const ChiaroShape *shape);

/* Keeps the lengths that came from the old canvas. */
void chiaro_scene_set_canvas (ChiaroScene *scene, int width, int height);

/* Fails with CHIARO_ERROR_MEMORY unless `bytes` more can be had. Call it with an estimate before a
 * step whose memory may be far more than its input's. A small amount costs nothing to check. */
gboolean chiaro_memory_check (double bytes, GError **error);

/* Like g_malloc_n(), but asks for huge pages where the system has them. Measured: page faults and
 * address translation otherwise take a third of the time of a large solve. */
gpointer chiaro_bulk_alloc (gsize n_items, gsize item_size, gboolean zeroed) G_GNUC_MALLOC;

/* Cancels a task when memory runs low, or once it has had `seconds` of the processor's time. */
typedef struct ChiaroWatchdog ChiaroWatchdog;

/* Points `monitor` to one for the task. Freeing the watchdog gives `error` its true cause. */
ChiaroWatchdog *chiaro_watchdog_new (const ChiaroMonitor **monitor, double seconds, GError **error);
void            chiaro_watchdog_free (ChiaroWatchdog *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroWatchdog, chiaro_watchdog_free)

typedef gboolean (*ChiaroFileWriter) (GOutputStream *stream, gconstpointer data, GError **error);

/* Gives a local file new contents, all at once, or leaves it as it was. Follows symbolic links. */
gboolean
chiaro_file_replace_with (GFile *file, ChiaroFileWriter writer, gconstpointer data, GError **error);

/* Rendering and filters. A filter lays a scene on a backdrop: the pixels that its shapes were
 * traced from. `full` is the backdrop's greatest alpha, from 1 to 255. */

/* As chiaro_renderer_new(). A draft is for a picture that a better one will soon replace: its edges
 * are a little off, and its ridges are not antialiased. */
ChiaroRenderer *chiaro_renderer_new_full (ChiaroSurface             *surface,
                                          const ChiaroRenderOptions *options,
                                          gboolean                   is_draft,
                                          GError                   **error);

/* For the calls that follow. None may be running. */
void chiaro_renderer_set_threads (ChiaroRenderer *renderer, int n_threads);

/* Gives a shape the pixels that it was traced from as its matte. */
void chiaro_shape_set_alpha (ChiaroShape *shape, const ChiaroMask *alpha);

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

/* There is at least one. They last as long as the ramp. */
const ChiaroSegment *chiaro_ramp_get_segments (const ChiaroRamp *ramp, gsize *n_segments);

/* Whether the segments are the same, with no position or component off by more than `tolerance`. */
gboolean chiaro_ramp_is_near (const ChiaroRamp *a, const ChiaroRamp *b, double tolerance);

/* The mean color of each of `n` equal stretches. */
void chiaro_ramp_plot (const ChiaroRamp *ramp, ChiaroBlendSpace space, int n, ChiaroColor *colors);

/* At a `position` of the ramp that lies in the segment: how far its blend has come, from 0 to 1;
 * and its color. */
double chiaro_segment_get_amount (const ChiaroSegment *segment, double position);
ChiaroColor
chiaro_segment_get_color (const ChiaroSegment *segment, ChiaroBlendSpace space, double position);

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
