/* Pictures that settings hold. Such a setting is a built-in name, the name of one of the object's
 * textures, or the picture itself, as a PNG in a data URI. */
#pragma once

#include "scene/parameter.h"

/* In pixels: a side of an embedded picture. Chosen, as for a style's patterns. */
#define CHIARO_MAX_EMBEDDED 2048

ChiaroImage *chiaro_image_from_embedded (const char *text, GError **error);

/* A shape may hold its texture too. In a file that is a data URI; in memory the shape has the
 * picture, under a short name. The first takes over R'G'B'A u8 `pixels`, whose size must have
 * passed chiaro_image_check_size(). */
void        chiaro_shape_take_pixels (ChiaroShape *shape, int width, int height, guint8 *pixels);
gboolean    chiaro_shape_unpack_texture (ChiaroShape *shape, GError **error);
const char *chiaro_shape_get_packed_texture (const ChiaroShape *shape);

/* For the struct that a table describes: appends the names of textures that its settings use. */
void chiaro_parameters_list_pictures (const ChiaroParameter *table,
                                      gconstpointer          values,
                                      GPtrArray             *names);

/* Embeds each of those that `textures` has. */
void chiaro_parameters_embed_pictures (const ChiaroParameter *table,
                                       gpointer               values,
                                       GHashTable            *textures);

/* Whether one of those is a material. */
gboolean chiaro_parameters_name_material (const ChiaroParameter *table,
                                          gconstpointer          values,
                                          const char            *name);

/* Fails if there are any, or if an embedded one cannot be read. */
gboolean chiaro_parameters_check_pictures (const ChiaroParameter *table,
                                           gconstpointer          values,
                                           GError               **error);
