/* An object's mode and settings in a scene's file: the common ones, and a section for each mode. */
#pragma once

#include "io/json-parameters.h"
#include "scene/object.h"

/* `form` has the other keys that stand beside those, and `values` takes its fields. */
JsonObject *chiaro_object_read_settings (JsonNode        *node,
                                         ChiaroObjectForm form,
                                         gpointer         values,
                                         ChiaroObject    *object,
                                         GError         **error);

/* Adds to the members being built. Beyond the first `n_always`, other modes' sections are left out
 * if they are as new. */
void chiaro_object_write_settings (const ChiaroObject *object,
                                   ChiaroMode          n_always,
                                   JsonBuilder        *builder);

/* The same as text, for telling whether two objects differ in them. */
char *chiaro_object_describe_settings (const ChiaroObject *object);

/* A section's "layer", "layer-x" and "layer-y". They are only read: an object has one base layer,
 * which is written under "shading-curves". */
gboolean chiaro_object_read_base_layer (ChiaroObject *object,
                                        JsonObject   *section,
                                        const char   *place,
                                        GError      **error);
