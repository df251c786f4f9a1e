/* Tables that name the members of plain structs and give their ranges. Checking, reading and
 * writing all work from them, so a new setting is one row. */
#pragma once

#include "base/base.h"

typedef enum
{
  CHIARO_FIELD_BOOLEAN,
  CHIARO_FIELD_INT,
  CHIARO_FIELD_DOUBLE,
  CHIARO_FIELD_CHOICE, /* an enum */
  CHIARO_FIELD_COLOR,
  CHIARO_FIELD_PROFILE, /* two ChiaroPoints */
  CHIARO_FIELD_CURVE    /* a ChiaroBevelCurve */
} ChiaroFieldType;

/* A table ends with a row that has no name. */
typedef struct
{
  const char        *name;
  ChiaroFieldType    type;
  gsize              offset;
  double             min, max;
  const char *const *choices; /* in the enum's order, ending with NULL */
} ChiaroField;

extern const ChiaroField chiaro_compositing_fields[]; /* of ChiaroCompositing */
extern const ChiaroField chiaro_canvas_fields[];      /* of ChiaroSettings */
extern const ChiaroField chiaro_scene_fields[];       /* of ChiaroSettings */
extern const ChiaroField chiaro_contour_fields[];     /* of ChiaroContourSettings */
extern const ChiaroField chiaro_mesh_fields[];        /* of ChiaroMeshSettings */
extern const ChiaroField chiaro_shading_fields[];     /* of ChiaroShadingSettings */
extern const ChiaroField chiaro_blend_fields[];       /* of ChiaroBlendSettings */
extern const ChiaroField chiaro_paint_fields[];       /* of ChiaroPaintSettings */
extern const ChiaroField chiaro_shade_fields[];   /* of ChiaroShade, in the order of its flags */
extern const ChiaroField chiaro_stroke_fields[];  /* of ChiaroStroke */
extern const ChiaroField chiaro_seed_fields[];    /* of ChiaroSeed */
extern const ChiaroField chiaro_shape_fields[];   /* of ChiaroShape */
extern const ChiaroField chiaro_box_fields[];     /* of ChiaroBox */
extern const ChiaroField chiaro_segment_fields[]; /* of ChiaroSegment */

extern const ChiaroContourSettings chiaro_contour_defaults;

/* `place` names the value in the message. */
gboolean chiaro_field_check_range (const ChiaroField *field,
                                   double             value,
                                   const char        *place,
                                   GError           **error);

/* Copies to `target` the members in which `values` differs from `usual`. */
void chiaro_fields_copy_changes (const ChiaroField *fields,
                                 gconstpointer      usual,
                                 gconstpointer      values,
                                 gpointer           target);

gboolean chiaro_fields_check (const ChiaroField *fields,
                              gconstpointer      values,
                              const char        *prefix,
                              GError           **error);

void     chiaro_settings_init (ChiaroSettings *settings, int width, int height);
gboolean chiaro_settings_check (const ChiaroSettings *settings, GError **error);

/* What anchors have unless they say otherwise, with its extent in px. */
ChiaroShade chiaro_settings_get_usual_shade (const ChiaroSettings *settings);

/* Multiplies every length but the canvas's. */
void chiaro_settings_scale (ChiaroSettings *settings, double scale);
