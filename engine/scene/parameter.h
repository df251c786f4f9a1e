/* For writing tables of parameters. Besides the modes, any plain struct that is checked or stored
 * as JSON has one, with no labels. */
#pragma once

#include "base/base.h"
#include "chiaro-edit.h"

#define CHIARO_BOOLEAN(at) .type = CHIARO_PARAMETER_BOOLEAN, .offset = (at)
#define CHIARO_COLOR(at)   .type = CHIARO_PARAMETER_COLOR, .offset = (at)
#define CHIARO_PROFILE(at) .type = CHIARO_PARAMETER_PROFILE, .offset = (at), .max = 1
#define CHIARO_PICTURE(at) .type = CHIARO_PARAMETER_PICTURE, .offset = (at)
#define CHIARO_CURVE(at)   .type = CHIARO_PARAMETER_CURVE, .offset = (at), .max = 1
#define CHIARO_INTEGER(at, low, high) \
  .type = CHIARO_PARAMETER_INT, .offset = (at), .min = (low), .max = (high)
#define CHIARO_DOUBLE(at, low, high) \
  .type = CHIARO_PARAMETER_DOUBLE, .offset = (at), .min = (low), .max = (high)
#define CHIARO_COORDINATE(at) CHIARO_DOUBLE (at, -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE)

/* The ids must run from 0 with no gap, in any order. */
#define CHIARO_CHOICE(at, list) \
  .type = CHIARO_PARAMETER_CHOICE, .offset = (at), .choices = (list), .max = G_N_ELEMENTS (list) - 2

/* Whole rows. The common arguments that a table does not place come after its last row. */
#define CHIARO_COMMON(name) { name, .type = CHIARO_PARAMETER_COMMON }
#define CHIARO_FLATTING     CHIARO_COMMON ("flat-tolerance"), CHIARO_COMMON ("least-area")
#define CHIARO_LAYER(name, label, help, more_flags, condition)                        \
  { name, label, help, .type = CHIARO_PARAMETER_LAYER,                                \
    .flags = CHIARO_PARAMETER_UNSAVED | CHIARO_PARAMETER_NO_CONTROL | (more_flags) }, \
  {                                                                                   \
    name "-name", label, help, .type = CHIARO_PARAMETER_LAYER_NAME,                   \
        .flags = CHIARO_PARAMETER_OF_IMAGE | (more_flags), .visible = (condition),    \
        .sensitive = "! " name                                                        \
  }

/* Every mode has this row, after it has placed the common arguments. A mode that has it on by
 * default draws all that is to be seen of its source, so its live filter replaces the pixels. */
#define CHIARO_HIDE_SOURCE(is_on)                                                \
  { "hide-source",                                                               \
    N_ ("Hide source"),                                                          \
    N_ ("Hide the layers that the shapes come from. Updates still follow them"), \
    .type = CHIARO_PARAMETER_SWITCH,                                             \
    .flags = CHIARO_PARAMETER_NO_CONTROL,                                        \
    .default_value = (is_on) }

/* Every mode has this one too. */
#define CHIARO_PHYSICAL_SIZE(is_on)                                                         \
  { "physical-size",                                                                        \
    N_ ("Export at print size"),                                                            \
    N_ ("Give an exported file the image’s size in print, and not a point for each pixel"), \
    .type = CHIARO_PARAMETER_SWITCH,                                                        \
    .flags = CHIARO_PARAMETER_NO_CONTROL,                                                   \
    .default_value = (is_on) }

extern const ChiaroParameter chiaro_canvas_parameters[];  /* of ChiaroSettings */
extern const ChiaroParameter chiaro_shape_parameters[];   /* of ChiaroShape */
extern const ChiaroParameter chiaro_area_parameters[];    /* of ChiaroFlatArea */
extern const ChiaroParameter chiaro_box_parameters[];     /* of ChiaroBox */
extern const ChiaroParameter chiaro_segment_parameters[]; /* of ChiaroSegment */

/* NULL if there is none. */
const char *chiaro_options_find_name (const ChiaroOption *choices, int id);

/* With commas between them, for a message. */
char *chiaro_options_join_names (const ChiaroOption *choices);

/* `place` names the value in the message. */
gboolean chiaro_parameter_check_range (const ChiaroParameter *parameter,
                                       double                 value,
                                       const char            *place,
                                       GError               **error);
gboolean chiaro_parameter_choose (const ChiaroParameter *parameter,
                                  const char            *name,
                                  const char            *place,
                                  int                   *id,
                                  GError               **error);

/* `prefix` goes before the names in the message. */
gboolean chiaro_parameters_check (const ChiaroParameter *table,
                                  gconstpointer          values,
                                  const char            *prefix,
                                  GError               **error);

/* For the struct that a table describes: gives its settings their defaults; scales its lengths. */
void chiaro_parameters_reset (const ChiaroParameter *table, gpointer values);
void chiaro_parameters_scale (const ChiaroParameter *table, gpointer values, double scale);

/* Gives the object a preset of `mode`, but keeps those of its values that were `given`. */
gboolean chiaro_object_lay_over_preset (ChiaroObject      *object,
                                        ChiaroMode         mode,
                                        const char        *name,
                                        ChiaroParameterSet given,
                                        GError           **error);
