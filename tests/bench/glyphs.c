/* Raises the roofs of every glyph of many fonts, and counts the skeletons that fail their check. */
#include "base/parallel.h"
#include "modes/contour/skeleton.h"
#include "outlines.h"

/* In px to the em. */
#define SIZE 200

typedef struct
{
  const char *pattern;
  double      weight; /* of a variable font */
} Family;

static const Family families[] = {
  { "Cantarell:style=Regular", 0 },
  { "Comic Neue:style=Regular", 0 },
  { "DejaVu Sans:style=Bold", 0 },
  { "DejaVu Serif:style=Book", 0 },
  { "EB Garamond 12:style=Regular", 0 },
  { "Fira Code:style=Regular", 0 },
  { "League Spartan:style=Bold", 0 },
  { "Liberation Serif:style=Regular", 0 },
  { "Dancing Script:style=Regular", 0 },
  { "Kaushan Script", 0 },
  { "Lobster Two", 0 },
  { "Amiri:style=Regular", 0 },
  { "KacstOne:style=Regular", 0 },
  { "Scheherazade:style=Regular", 0 },
  { "Lohit Bengali", 0 },
  { "Lohit Devanagari", 0 },
  { "Lohit Tamil", 0 },
  { "Lohit Telugu", 0 },
  { "Manjari:style=Regular", 0 },
  { "IPAexMincho", 0 },
  { "NanumMyeongjo:style=Regular", 0 },
  { "WenQuanYi Micro Hei", 0 },
  { "Cascadia Code:variable=true", 650 },
  { "Inter Variable:style=Regular", 830 },
};

typedef struct
{
  int n_glyphs, n_pieces, n_retried, n_fallbacks;
} Counts;

typedef struct
{
  const Family *family;
  GPtrArray    *fonts; /* one for each worker */
  Counts       *counts;
} Survey;

static void
try_glyph (int glyph, int worker, gpointer data)
{
  const Survey           *survey = data;
  g_autoptr (ChiaroScene) scene = font_numbered_glyph (survey->fonts->pdata[worker], glyph, SIZE);
  g_autoptr (GPtrArray)   polygons = scene ? scene_polygons (scene) : g_ptr_array_new ();

  g_atomic_int_add (&survey->counts->n_glyphs, polygons->len > 0);
  for (guint i = 0; i < polygons->len; i++)
    {
      ChiaroRoofStyle        style = { .miter_limit =
                                           chiaro_settings_get_defaults ()->contour.miter_limit };
      g_autoptr (ChiaroRoof) roof =
          chiaro_roof_raise (polygons->pdata[i], &style, CHIARO_ROOF_ATTEMPTS, NULL, NULL);

      g_assert_nonnull (roof);
      g_atomic_int_inc (&survey->counts->n_pieces);
      g_atomic_int_add (&survey->counts->n_retried, roof->n_retries > 0);
      g_atomic_int_add (&survey->counts->n_fallbacks, roof->is_fallback);
      if (roof->n_retries > 0)
        g_print ("  %s, glyph %d: %d checks failed\n", survey->family->pattern, glyph,
                 roof->n_retries);
    }
}

int
main (void)
{
  Counts counts = { 0 };

  for (const Family *family = families; family < families + G_N_ELEMENTS (families); family++)
    {
      g_autoptr (GPtrArray) fonts = g_ptr_array_new_with_free_func ((GDestroyNotify) font_free);
      int                   n_before = counts.n_glyphs;

      while ((int) fonts->len < chiaro_parallel_workers (G_MAXINT, 0))
        g_ptr_array_add (fonts, font_open (family->pattern, family->weight));
      chiaro_parallel_for (font_count_glyphs (fonts->pdata[0]), 0, try_glyph,
                           &(Survey) { family, fonts, &counts }, NULL, NULL);
      g_print ("%-36s%7d glyphs\n", family->pattern, counts.n_glyphs - n_before);
    }

  g_print ("%d families, %d glyphs, %d pieces: %d failed a check, %d fell back\n",
           (int) G_N_ELEMENTS (families), counts.n_glyphs, counts.n_pieces, counts.n_retried,
           counts.n_fallbacks);
  return counts.n_retried > 0;
}
