/* A picture in the terms that SVG and PDF share.
 *
 * Panels are painted in order, with opaque colors, and then clipped. If any color is translucent,
 * the same panels are painted once more, in gray, to make a mask. So panels may overlap, which
 * keeps hairlines from showing between them. Coordinates are in scene space.
 *
 * The artwork of a group, or of a list of objects, has layers instead.
 */
#pragma once

#include "base/lanes.h"
#include "export/pdf-file.h"
#include "geometry/rings.h"

/* In px: how far a panel reaches beyond what it shows. Derived: a little over a pixel's diagonal,
 * so that no seam opens at 100% or above. */
#define CHIARO_OVERLAP 1.5

/* Of coordinates in a file. */
#define CHIARO_CLIP_DECIMALS  3
#define CHIARO_PANEL_DECIMALS 2

/* Of an opacity. Derived: finer than eight bits. */
#define CHIARO_OPACITY_DECIMALS 3

typedef struct
{
  char        verb;      /* 'M', 'L', 'C' or 'Z', as in SVG */
  ChiaroPoint points[3]; /* the end is the last of those that the verb takes */
} ChiaroStep;

/* Colors here are non-linear sRGB with straight alpha, all within 0..1. */
typedef struct
{
  ChiaroLanes color;
  double      offset;
} ChiaroStop;

typedef struct
{
  ChiaroLanes color;
  ChiaroPoint point;
} ChiaroVertex;

typedef struct
{
  GArray *path;     /* ChiaroStep, for the nonzero rule */
  GArray *vertices; /* three ChiaroVertex for each Gouraud triangle; NULL for a gradient */

  int         gradient;
  ChiaroPoint from, to; /* where its offsets are 0 and 1 */
} ChiaroPanel;

typedef enum
{
  CHIARO_PASS_COLOR, /* opaque */
  CHIARO_PASS_MASK,  /* the alpha, as gray */
  CHIARO_PASS_BOTH   /* colors with their alpha; only for a paint server in SVG */
} ChiaroPass;

typedef struct ChiaroArtwork ChiaroArtwork;

/* A fill that the formats have themselves, and that a mode writes in place of panels. */
typedef struct
{
  /* Appends an element that a fill can refer to. */
  void (*append_svg) (GString *out, const ChiaroArtwork *artwork, const char *id, ChiaroPass pass);

  /* Appends the operators that paint it, and the entries for their shadings. */
  void (*append_pdf) (ChiaroPdf           *pdf,
                      const ChiaroArtwork *artwork,
                      ChiaroPass           pass,
                      GString             *out,
                      GString             *shadings);

  gboolean has_gaps; /* it may leave parts of the clip bare */
} ChiaroPaintServer;

/* Pixels that are painted in place of panels. With a panel of one color, they give only its alpha.
 */
typedef struct
{
  ChiaroBox box;
  int       width, height;
  gboolean  is_tile;  /* it repeats; only in SVG */
  guint8    pixels[]; /* R'G'B'A */
} ChiaroArtworkImage;

/* A blurred path in place of panels, as a ChiaroFillLayer has it. Only in SVG. */
typedef struct
{
  GArray     *path; /* ChiaroStep */
  ChiaroBox   box;  /* round all that the filter reads and gives */
  ChiaroLanes color;
  double      deviation, gain;
  ChiaroPoint twin; /* where the one lies that it is compared with */
  gboolean    has_twin, inverts, is_clipped;
} ChiaroArtworkBlur;

/* An artwork that is laid over others. It does not own the two that it refers to. */
typedef struct
{
  const ChiaroArtwork *artwork;
  const ChiaroArtwork *mask; /* whose alpha multiplies the first one's, or NULL */
  double               opacity;
  ChiaroBlendMode      blend_mode;
  char                *label; /* or NULL */

  /* NULL, or layers that are painted over the artwork's panels, and so within its clip and mask. */
  GArray *atop;
} ChiaroArtworkLayer;

struct ChiaroArtwork
{
  int       number; /* its own in the file, and above those of all that it refers to */
  int       width, height;
  ChiaroBox box; /* in whole px; it holds all that shows */

  GArray    *clip;      /* ChiaroStep, for the nonzero rule */
  GArray    *panels;    /* ChiaroPanel */
  GPtrArray *gradients; /* each a GArray of ChiaroStop; a single stop is a plain color */
  gboolean   is_flat;   /* its one panel has a plain color, and covers the page */

  ChiaroPaintServer  *server; /* NULL, or the start of a mode's struct; freed with g_free() */
  ChiaroArtworkImage *image;  /* or NULL */
  ChiaroArtworkBlur  *blur;   /* or NULL */

  GArray *layers; /* ChiaroArtworkLayer, bottom first; or NULL */
};

ChiaroArtwork *chiaro_artwork_new (int width, int height);
void           chiaro_artwork_free (ChiaroArtwork *artwork);
void           chiaro_artwork_drop_empty_panels (ChiaroArtwork *artwork);
gboolean       chiaro_artwork_is_opaque (const ChiaroArtwork *artwork);

/* Narrows its box to what lies round `bounds`. */
void chiaro_artwork_fit_box (ChiaroArtwork *artwork, ChiaroBox bounds);

/* An empty list that owns what its ChiaroArtworkLayers hold. */
GArray *chiaro_artwork_layers_new (void);

/* Takes over an artwork, and numbers it. All that it refers to are in the list already. */
void chiaro_artworks_add (GPtrArray *artworks, ChiaroArtwork *artwork);

/* Whether a mask is needed if something else is to take on its alpha. */
static inline gboolean
chiaro_artwork_has_alpha (const ChiaroArtwork *artwork)
{
  return ! chiaro_artwork_is_opaque (artwork) || (artwork->server && artwork->server->has_gaps);
}

/* The steps round a box, and a panel of them. The artwork gets the color, but not yet the panel. */
GArray *chiaro_path_from_box (ChiaroBox box);
ChiaroPanel
chiaro_artwork_make_rectangle (ChiaroArtwork *artwork, ChiaroBox box, ChiaroLanes color);

/* The page, and as much round it as keeps the edges of what is cut there out of sight. */
static inline ChiaroBox
chiaro_artwork_get_reach (const ChiaroArtwork *artwork)
{
  return chiaro_box_grow ((ChiaroBox) { 0, 0, artwork->width, artwork->height },
                          2 * CHIARO_OVERLAP);
}

static inline int
chiaro_step_count_numbers (const ChiaroStep *step)
{
  return step->verb == 'C' ? 6 : step->verb == 'Z' ? 0 : 2;
}

static inline const GArray *
chiaro_panel_get_stops (const ChiaroArtwork *artwork, const ChiaroPanel *panel)
{
  return artwork->gradients->pdata[panel->gradient];
}

static inline ChiaroLanes
chiaro_artwork_get_flat_color (const ChiaroArtwork *artwork)
{
  return g_array_index ((GArray *) artwork->gradients->pdata[0], ChiaroStop, 0).color;
}

/* Colors for an artwork. */
ChiaroLanes chiaro_color_straighten (ChiaroLanes premultiplied);
ChiaroLanes chiaro_color_clamp_to_lanes (ChiaroColor color);

/* The greatest difference in any channel, premultiplied. */
float chiaro_colors_differ (ChiaroLanes a, ChiaroLanes b);

/* UTF-8 without control characters, from any text. NULL if that is NULL or empty. */
char *chiaro_make_label (const char *text);

/* How many decimals keep the direction of a panel's gradient true over all of the panel. */
int chiaro_panel_count_decimals (const ChiaroPanel *panel);

/* These report that nothing lies on the page, or that GEOS has failed, and return FALSE. */
gboolean chiaro_fail_off_page (GError **error);
gboolean chiaro_fail_to_join (GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroArtwork, chiaro_artwork_free)
