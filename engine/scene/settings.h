/* Tables that name the members of plain structs and give their ranges. Checking, reading and
 * writing all work from them, so a new setting is one row. */
#pragma once

#include "base/base.h"

typedef enum
{
  CHIARO_PARAMETER_BOOLEAN,
  CHIARO_PARAMETER_INT,
  CHIARO_PARAMETER_DOUBLE,
  CHIARO_PARAMETER_CHOICE, /* an enum */
  CHIARO_PARAMETER_COLOR,
  CHIARO_PARAMETER_PROFILE, /* two ChiaroPoints */
  CHIARO_PARAMETER_CURVE    /* a ChiaroBevelCurve */
} ChiaroParameterType;

/* A table ends with a row that has no name. */
typedef struct
{
  const char         *name;
  ChiaroParameterType type;
  gsize               offset;
  double              min, max;
  const char *const  *choices; /* in the enum's order, ending with NULL */
} ChiaroParameter;

extern const ChiaroParameter chiaro_compositing_parameters[]; /* of ChiaroCompositing */
extern const ChiaroParameter chiaro_canvas_parameters[];      /* of ChiaroSettings */
extern const ChiaroParameter chiaro_common_parameters[];      /* of ChiaroSettings */
extern const ChiaroParameter chiaro_contour_parameters[];     /* of ChiaroContourSettings */
extern const ChiaroParameter chiaro_mesh_parameters[];        /* of ChiaroMeshSettings */
extern const ChiaroParameter chiaro_shading_parameters[];     /* of ChiaroShadingSettings */
extern const ChiaroParameter chiaro_blend_parameters[];       /* of ChiaroBlendSettings */
extern const ChiaroParameter chiaro_paint_parameters[];       /* of ChiaroPaintSettings */
extern const ChiaroParameter
    chiaro_shade_parameters[]; /* of ChiaroShade, in the order of its flags */
extern const ChiaroParameter chiaro_stroke_parameters[];  /* of ChiaroStroke */
extern const ChiaroParameter chiaro_seed_parameters[];    /* of ChiaroSeed */
extern const ChiaroParameter chiaro_shape_parameters[];   /* of ChiaroShape */
extern const ChiaroParameter chiaro_box_parameters[];     /* of ChiaroBox */
extern const ChiaroParameter chiaro_segment_parameters[]; /* of ChiaroSegment */

extern const ChiaroContourSettings chiaro_contour_defaults;

/* `place` names the value in the message. */
gboolean chiaro_parameter_check_range (const ChiaroParameter *field,
                                       double                 value,
                                       const char            *place,
                                       GError               **error);

/* Copies to `target` the members in which `values` differs from `usual`. */
void chiaro_parameters_copy_changes (const ChiaroParameter *fields,
                                     gconstpointer          usual,
                                     gconstpointer          values,
                                     gpointer               target);

gboolean chiaro_parameters_check (const ChiaroParameter *fields,
                                  gconstpointer          values,
                                  const char            *prefix,
                                  GError               **error);

void     chiaro_settings_init (ChiaroSettings *settings, int width, int height);
gboolean chiaro_settings_check (const ChiaroSettings *settings, GError **error);

/* What anchors have unless they say otherwise, with its extent in px. */
ChiaroShade chiaro_settings_get_usual_shade (const ChiaroSettings *settings);

/* Multiplies every length but the canvas's. */
void chiaro_settings_scale (ChiaroSettings *settings, double scale);
