/* Styles and their effects. */
#pragma once

#include "interface/editing.h"
#include "interface/parameters.h"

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
