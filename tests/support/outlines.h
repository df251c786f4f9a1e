/* Outlines that tests and benchmarks share. */
#pragma once

#include "support.h"

#define LATIN "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789"

typedef struct Font Font;

/* The installed font that a fontconfig pattern names; its family must match exactly. A `weight`
 * other than 0 sets the wght axis of a variable font. */
Font *font_open (const char *pattern, double weight);
void  font_free (Font *font);

/* The unhinted glyph at `size` px to the em, filled by the nonzero rule. */
ChiaroScene *font_glyph (Font *font, gunichar character, double size);

/* The same, by its number in the font. NULL for one that is blank. */
ChiaroScene *font_numbered_glyph (Font *font, guint glyph, double size);
int          font_count_glyphs (const Font *font);

/* In px: from the last glyph that was asked for to the next. */
double font_get_advance (const Font *font, double size);

/* The polygons that a scene's roofs stand on. */
GPtrArray *scene_polygons (const ChiaroScene *scene);

/* Those that it is inflated on. */
GPtrArray *scene_polygons_to_inflate (const ChiaroScene *scene);

/* r = 400 + 60 sin 17a + 30 sin 41a, round (512, 512). */
ChiaroRings *wavy_ring (int n_points);

/* Adds a ring whose corners lie at two radii in turn. */
void add_star (ChiaroRings *rings, ChiaroPoint center, int n_points, double outer, double inner);

ChiaroRings *transform_rings (const ChiaroRings *rings, const ChiaroMatrix *transform);
ChiaroMatrix rotation (double degrees);

double distance_to_rings (ChiaroPoint p, const ChiaroRings *rings);

/* Positive inside, by the even-odd rule. */
double signed_distance (ChiaroPoint p, const ChiaroRings *rings);

/* The outline of all that the scene fills, to a thousandth of a pixel. */
ChiaroRings *scene_outline (const ChiaroScene *scene);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Font, font_free)
