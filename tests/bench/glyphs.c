/* Raises the roofs of every glyph of many fonts, inflates it, and counts what fails its check. */
#include "base/parallel.h"
#include "modes/contour/bulge.h"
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
  int n_glyphs, n_pieces, n_retried, n_fallbacks, n_deflated;
} Counts;

typedef struct
{
  const Family *family;
  GPtrArray    *fonts; /* one for each worker */
  Counts       *counts;
} Survey;

/* In px². Chosen: a smaller piece covers under one level of a pixel. */
#define SPECK (1.0 / 255)

/* With its curved sides. */
static double
measure_triangle (const ChiaroDomain *domain, int triangle)
{
  ChiaroPoint corner = chiaro_side_start (domain->triangles, 3 * triangle), from = corner;
  double      area = 0;

  for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
    for (int i = 1, n = domain->triangles->sides[side].twin == CHIARO_NONE ? 16 : 1; i <= n; i++)
      {
        ChiaroPoint to = i < n ? chiaro_domain_follow_side (domain, side, (double) i / n)
                               : chiaro_side_end (domain->triangles, side);

        area += chiaro_triangle_area2 (corner, from, to) / 2;
        from = to;
      }

  return area;
}

/* Its triangles must cover it, with a normal and a height in each. None is higher than the half
 * ball of the same area, by the 0.1 px that a roof may be off; nor, but for a speck, by 2%. */
static gboolean
inflates (const ChiaroRings *polygon)
{
  ChiaroBulge   bulge = { .rise = 1 };
  ChiaroDomain *domain = chiaro_bulge_solve (
      &bulge, polygon, (ChiaroInflationPlan) { CHIARO_OUTLINE_TOLERANCE, 1, 0, 0 }, NULL);
  double   wanted = fabs (chiaro_rings_area (polygon)), area = 0;
  double   ball = sqrt (wanted / G_PI);
  gboolean is_sound = domain && bulge.depth > 0 &&
                      bulge.depth < ball + (wanted < SPECK ? 0.1 : MIN (0.1, 0.02 * ball));

  for (int i = 0; is_sound && i < bulge.n_triangles; i++)
    {
      ChiaroPoint p[3];
      ChiaroLanes probe;

      for (int k = 0; k < 3; k++)
        p[k] = domain->triangles->points[domain->triangles->sides[3 * i + k].from];
      probe = chiaro_bulge_probe (
          &bulge, i, chiaro_point_mix (chiaro_point_mix (p[0], p[1], 0.5), p[2], 1.0 / 3));
      area += measure_triangle (domain, i);
      is_sound = hypotf (probe[0], probe[1]) <= 1.001f && probe[2] >= 0;
    }
  chiaro_domain_free (domain);
  g_free (bulge.cubics);

  return is_sound && fabs (area - wanted) < 0.5 + 0.002 * wanted;
}

static void
try_glyph (int glyph, int worker, gpointer data)
{
  const Survey           *survey = data;
  g_autoptr (ChiaroScene) scene = font_numbered_glyph (survey->fonts->pdata[worker], glyph, SIZE);
  g_autoptr (GPtrArray)   polygons = scene ? scene_polygons (scene) : g_ptr_array_new ();
  g_autoptr (GPtrArray)   fine = scene ? scene_polygons_to_inflate (scene) : g_ptr_array_new ();

  for (guint i = 0; i < fine->len; i++)
    if (! inflates (fine->pdata[i]))
      {
        g_atomic_int_inc (&survey->counts->n_deflated);
        g_print ("  %s, glyph %d: a piece of %g px² does not inflate\n", survey->family->pattern,
                 glyph, chiaro_rings_area (fine->pdata[i]));
      }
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

  g_print (
      "%d families, %d glyphs, %d pieces: %d failed a check, %d fell back, %d did not inflate\n",
      (int) G_N_ELEMENTS (families), counts.n_glyphs, counts.n_pieces, counts.n_retried,
      counts.n_fallbacks, counts.n_deflated);
  return counts.n_retried > 0 || counts.n_deflated > 0;
}
