/* Other programs' pictures of SVG and PDF files. */
#pragma once

#include "support.h"

typedef enum
{
  VIEWER_LIBRSVG,
  VIEWER_INKSCAPE,
  VIEWER_POPPLER,
  VIEWER_MUPDF,
  N_VIEWERS
} ViewerKind;

extern const char *const viewer_names[N_VIEWERS];

static inline gboolean
viewer_reads_svg (ViewerKind viewer)
{
  return viewer == VIEWER_LIBRSVG || viewer == VIEWER_INKSCAPE;
}

/* A premultiplied Picture, in non-linear sRGB, of each of the files. Poppler draws on white. */
GPtrArray *view_files (ViewerKind viewer, const GPtrArray *paths, double scale);

/* The path of a new file, in a temporary folder of its own. */
char *export_for (ViewerKind viewer, const ChiaroScene *scene);

/* Removes such a file with its folder, and frees the path. */
void remove_export (gpointer path);

/* From the members of a scene, with single quotes. It is not dithered. */
ChiaroScene *scene_from_members (const char *members, int width, int height);
