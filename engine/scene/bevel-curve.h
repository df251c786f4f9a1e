/* A curve that the user draws, as the value of a parameter. */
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
