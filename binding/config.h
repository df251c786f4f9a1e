/* A config is any GObject that has parameters as its properties: a procedure's arguments, the live
 * filter, or libgimp's stand-in for that. Parameters that it lacks are passed over.
 *
 * One dialog serves every mode, so each mode's procedure also keeps the parameters of the others,
 * as auxiliary arguments named MODE-NAME. The auxiliary "mode" says which one is to run. */
#pragma once

#include "binding/value.h"

#define chiaro_mode_name(mode) (chiaro_mode_get_info (mode)->name)

/* The name that one of a mode's parameters has as an auxiliary argument. */
const char *chiaro_mode_qualify (ChiaroMode mode, const char *name);

/* The property of one of a mode's parameters, or of one that is no mode's; or NULL. */
GParamSpec *chiaro_config_find (gpointer config, ChiaroMode mode, const char *name);

/* The name of that property, or NULL if the mode has no such parameter. */
const char *chiaro_mode_property (gpointer config, ChiaroMode mode, const char *name);

ChiaroMode chiaro_config_get_mode (gpointer config);

/* For a mode's switch, such as "live". One that the mode lacks is off, and stays so. */
gboolean chiaro_config_get_switch (gpointer config, ChiaroMode mode, const char *name);
void chiaro_config_set_switch (gpointer config, ChiaroMode mode, const char *name, gboolean is_on);

/* The name of the chosen preset, or NULL. */
const char *chiaro_config_get_preset (gpointer config, ChiaroMode mode);

/* Whether a preset is chosen, and the gradient does not override its own. */
gboolean chiaro_config_takes_preset_gradient (gpointer config, ChiaroMode mode);

/* A mode with a gradient also has an auxiliary string of this name. Unless blank, it holds a ramp's
 * text, which takes the place of the named gradient and the preset's. */
const char *chiaro_mode_edited_gradient (ChiaroMode mode);

/* That text, or NULL; and setting it, or with NULL making it blank. */
char *chiaro_config_get_edited_gradient (gpointer config, ChiaroMode mode);
void  chiaro_config_set_edited_gradient (gpointer config, ChiaroMode mode, const ChiaroRamp *ramp);

/* For a condition as the mode's table has them. */
gboolean chiaro_config_meets (gpointer config, ChiaroMode mode, const char *condition);

/* For the mode's parameters with any of `flags`: whether one is set; back to their defaults. */
gboolean chiaro_config_has (gpointer config, ChiaroMode mode, ChiaroParameterFlags flags);
void     chiaro_config_reset (gpointer config, ChiaroMode mode, ChiaroParameterFlags flags);

/* An auxiliary switch. It is off until the dialog has chosen its own values for new work, and again
 * while the values are those of a reopened layer, or have been reset. */
#define CHIARO_HAS_NEW_WORK_VALUES "has-new-work-values"

/* Sets those values of one mode. */
void chiaro_config_start_new_work (gpointer config, ChiaroMode mode);

/* Reads the settings of every mode that the config has. Writing leaves other modes' alone. */
void chiaro_settings_from_config (ChiaroSettings *settings, gpointer config);
void chiaro_settings_to_config (const ChiaroSettings *settings, gpointer config);

/* Likewise, but only those that differ in `old`. */
void
chiaro_settings_update_config (ChiaroSettings settings, const ChiaroSettings *old, gpointer config);

/* Gives a new draft its settings, and moves into it the texts that start one. */
gboolean chiaro_config_start_draft (gpointer config, ChiaroObject *draft, GError **error);

/* Gives an object the settings, preset and texts for its mode. `arguments` has the rest. */
gboolean chiaro_config_read_object (gpointer        config,
                                    ChiaroArguments arguments,
                                    ChiaroObject   *object,
                                    GError        **error);

/* Sets the config so that reading it would leave the object as it is. */
void
chiaro_config_write_object (gpointer config, gboolean is_hand_drawn, const ChiaroObject *object);
