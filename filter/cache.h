/* What one filter keeps between renderings. The outline lasts while the input's alpha is the same,
 * and the roofs while only their paint changes. For one thread at a time. */
#pragma once

#include "filter/painter.h"

typedef struct ChiaroCache ChiaroCache;

/* Suits an object to the input, whose outline is its shape. */
typedef void (*ChiaroFitFunc) (GObject *operation, ChiaroObject *object, const ChiaroMask *alpha);

/* Messages start with `name`. Unless `fit` is NULL, the outline has the alpha as its matte. */
ChiaroCache *chiaro_cache_new (const char *name, ChiaroFitFunc fit, GObject *operation);
void         chiaro_cache_free (ChiaroCache *cache);

/* Whether an input is small enough to be read whole. */
gboolean chiaro_cache_can_hold (const GeglRectangle *input);

/* Reads the input again. With no buffer, it is one that cannot be held. */
void chiaro_cache_read (ChiaroCache *cache, GeglBuffer *buffer, const GeglRectangle *input);

/* A new reference, or NULL if there is nothing to draw. Scenes with one `serial` are the same. */
ChiaroPainter *chiaro_cache_get_painter (ChiaroCache       *cache,
                                         const ChiaroScene *scene,
                                         guint              serial,
                                         const Babl        *format);
