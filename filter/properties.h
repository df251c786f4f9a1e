/* The operation's properties, with what GIMP needs to make a dialog of them. XCF files hold their
 * names, and their enums as numbers, so neither may change. */
#pragma once

#include "filter/values.h"

/* GIMP leaves a property called "output" out of its dialog, as a pad has that name too. This one
 * has the same value. It comes just before, so that setting both leaves that of "output". */
#define CHIARO_OUTPUT_TWIN "shown-output"

/* New GParamSpecs, in the dialog's order. Call it once. */
GPtrArray *chiaro_properties_make (void);
