/* An artwork's image and blur in SVG. */
#pragma once

#include "export/artwork.h"

/* An `image` element; or for a tile, a `pattern` with that id, which a fill can refer to. */
void chiaro_svg_add_image (GString                  *out,
                           const ChiaroArtworkImage *image,
                           const char               *id,
                           ChiaroPass                pass);

/* A `filter` for the path that is blurred. */
void chiaro_svg_add_filter (GString                 *out,
                            const ChiaroArtworkBlur *blur,
                            const char              *id,
                            ChiaroPass               pass);
