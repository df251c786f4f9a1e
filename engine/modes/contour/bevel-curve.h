/* The profiles of a contour's bevel, and the curve that a user draws for one. */
#pragma once

#include "base/base.h"

/* `place` names the curve in the message. */
gboolean
chiaro_bevel_curve_check (const ChiaroBevelCurve *curve, const char *place, GError **error);

/* From x and y in turn. On failure `curve` is unchanged. */
gboolean chiaro_bevel_curve_set (ChiaroBevelCurve *curve,
                                 const double     *numbers,
                                 guint             n_numbers,
                                 const char       *place,
                                 GError          **error);

/* As in "0,0 0.4,0.8 1,1". Empty text is the diagonal. On failure `curve` is unchanged. */
gboolean chiaro_bevel_curve_parse (ChiaroBevelCurve *curve, const char *text, GError **error);
char    *chiaro_bevel_curve_to_string (const ChiaroBevelCurve *curve);

gboolean chiaro_bevel_curve_equal (const ChiaroBevelCurve *a, const ChiaroBevelCurve *b);

/* The level of the settings' profile at `s`. Both run from 0 to 1. */
double chiaro_bevel_level (const ChiaroContourSettings *settings, double s);
