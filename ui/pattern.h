/* GIMP's patterns. */
#pragma once

#include <libgimp/gimp.h>

/* R'G'B'A u8 pixels in rows without gaps, or NULL. One that is larger than CHIARO_MAX_PATTERN is
 * made smaller. */
guint8 *chiaro_pattern_read (GimpPattern *pattern, int *width, int *height);
