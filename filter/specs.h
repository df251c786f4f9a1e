/* An operation's properties, with what GIMP needs to make a dialog of them. XCF files hold their
 * names, and their enums as numbers, so neither may change. */
#pragma once

#include "filter/values.h"

/* GIMP leaves a property called "output" out of its dialog, as a pad has that name too. This one
 * has the same value. It comes just before, so that setting both leaves that of "output". */
#define CHIARO_OUTPUT_TWIN "shown-output"

/* An enum's type is named after `owner` and the parameter, so call it once for each. */
GParamSpec *chiaro_spec_new (const char *owner, const ChiaroParameter *parameter);

/* Those that every operation starts with. */
void chiaro_specs_add_errors (GPtrArray *specs);
