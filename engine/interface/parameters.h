/* Parameters: each mode has a table of them, in engine/modes/NAME/parameters.c. */
#pragma once

#include "chiaro.h"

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
  CHIARO_PARAMETER_SPARSE = 1 << 12,   /* is written to a scene only if it is not at its default */
  CHIARO_PARAMETER_NEW_WORK = 1 << 13, /* the dialog starts new work with `new_work_value` */
  CHIARO_PARAMETER_DRAWS = 1 << 14     /* adds anchors of its own, so a script needs no source */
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
  double               default_value, new_work_value;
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

/* Whether two structs that its table describes have the same setting. Numbers are compared as
 * floats. */
gboolean chiaro_parameter_agrees (const ChiaroParameter *parameter,
                                  gconstpointer          values,
                                  gconstpointer          others);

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
