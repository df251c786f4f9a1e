/* Small scenes in paint mode, and their pictures. */
#pragma once

#include "support.h"

#define SIDE   96
#define SQUARE "M0 0H96V96H0Z"
#define AREA   ((ChiaroRect) { 0, 0, SIDE, SIDE })

ChiaroScene *try_scene (const char *path, const char *members, GError **error);
ChiaroScene *paint_scene (const char *path, const char *members);
Picture     *draw_scene (const ChiaroScene *scene);
Picture     *paint (const char *path, const char *members);
double       differ (const float *a, const float *b);
double       compare (const Picture *a, const Picture *b);
