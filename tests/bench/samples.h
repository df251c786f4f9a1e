/* Drawings that we did not make, as scenes, and the job that is timed on them. */
#pragma once

#include "outlines.h"

/* The outlines of an SVG file's shapes, `side` px along their longer side. NULL if it has none. */
ChiaroScene *sample_from_svg (const char *file, int side);

#define INKSCAPE_EXAMPLES "/usr/share/inkscape/examples"
#define SLOW_INPUTS       CHIARO_SHARED_DATA "/../faults/slow"

#define PANGRAMS "Sphinx of black quartz, judge my vow. Pack 5 dozen jugs! "

/* A scene file among those. */
ChiaroScene *sample_load (const char *name);

/* Sets the mode, and returns the scene. A style is the first built-in one. */
ChiaroScene *in_mode (ChiaroScene *scene, ChiaroMode mode);

/* Circles of random sizes, in a square. */
ChiaroScene *sample_islands (int n_islands);

/* `text`, repeated to `n_glyphs`, in rows of `columns`. All is one shape, as GIMP gives a text
 * layer. The canvas just holds it. */
ChiaroScene *
sample_page (const char *pattern, const char *text, int n_glyphs, int columns, double size);

/* Solves the scene, and renders its canvas at 8 bits, a band at a time as the plug-in does. */
gboolean draw_scene (const ChiaroScene *scene, const ChiaroMonitor *monitor, GError **error);

/* The same as a task, which ignores a refusal. */
void run_scene (gconstpointer scene);
