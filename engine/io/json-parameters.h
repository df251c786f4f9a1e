/* Strict reading, and writing, of JSON objects from tables of parameters.
 *
 * A `place` names a node in messages, as in "contour.gradient.stops[2]". The root's is "". */
#pragma once

#include <json-glib/json-glib.h>

#include "scene/parameter.h"

#define CHIARO_KEYS(...) ((const char *const[]) { __VA_ARGS__, NULL })

/* The keys of an object, beside those in its table. Each list ends with NULL, or is NULL. */
typedef struct
{
  const ChiaroParameter *parameters;
  const char *const     *others;   /* allowed, and left for the caller to read */
  const char *const     *required; /* of either kind */
} ChiaroObjectForm;

/* Stores the parameters that are present in the struct `values`. NULL if anything is amiss. */
JsonObject *chiaro_json_read_object (JsonNode        *node,
                                     const char      *place,
                                     ChiaroObjectForm form,
                                     gpointer         values,
                                     GError         **error);

/* The same, whatever other keys there are. */
gboolean chiaro_json_read_parameters (JsonObject            *object,
                                      const char            *place,
                                      const ChiaroParameter *parameters,
                                      gpointer               values,
                                      GError               **error);

typedef gboolean (*ChiaroItemReader) (JsonNode   *node,
                                      const char *place,
                                      gpointer    into,
                                      GError    **error);

/* These read a key of the object at `place`, if it has that key. The text replaces `*text`. */
gboolean chiaro_json_read_text (JsonObject *object,
                                const char *place,
                                const char *key,
                                char      **text,
                                GError    **error);
gboolean chiaro_json_read_list (JsonObject      *object,
                                const char      *place,
                                const char      *key,
                                ChiaroItemReader read,
                                gpointer         into,
                                GError         **error);

JsonArray  *chiaro_json_read_array (JsonNode *node, const char *place, GError **error);
const char *chiaro_json_read_string (JsonNode *node, const char *place, GError **error);

gboolean
chiaro_json_read_color (JsonNode *node, const char *place, ChiaroColor *color, GError **error);

/* How many numbers a list holds; 0 if it is anything else, or longer than `room`. */
guint chiaro_json_get_numbers (JsonNode *node, double *numbers, guint room);

void chiaro_json_write_numbers (JsonBuilder *builder, const double *numbers, guint n_numbers);

/* Adds a member, unless `text` is NULL. */
void chiaro_json_write_text (JsonBuilder *builder, const char *key, const char *text);

/* One value, at `member`. */
gboolean chiaro_json_read_parameter (JsonNode              *node,
                                     const char            *place,
                                     const ChiaroParameter *parameter,
                                     gpointer               member,
                                     GError               **error);
void     chiaro_json_write_parameter (JsonBuilder           *builder,
                                      const ChiaroParameter *parameter,
                                      gconstpointer          member);

/* Adds every parameter of `values` to the object being built. With sparse ones, `values` must be a
 * ChiaroSettings. */
void chiaro_json_write_parameters (JsonBuilder           *builder,
                                   const ChiaroParameter *parameters,
                                   gconstpointer          values);
