#include "outlines.h"

#include "fem/domain.h"

#include <fontconfig/fontconfig.h>
#include <ft2build.h>
#include FT_FREETYPE_H
#include FT_MULTIPLE_MASTERS_H
#include FT_OUTLINE_H

struct Font
{
  FT_Library library;
  FT_Face    face;
};

typedef struct
{
  GString *data;
  double   scale;
} Pen;

static void
set_weight (Font *font, double weight)
{
  FT_MM_Var *variations;
  FT_Fixed   coordinates[16];

  g_assert_cmpint (FT_Get_MM_Var (font->face, &variations), ==, 0);
  g_assert_cmpuint (variations->num_axis, <=, G_N_ELEMENTS (coordinates));
  for (guint i = 0; i < variations->num_axis; i++)
    coordinates[i] = variations->axis[i].tag == FT_MAKE_TAG ('w', 'g', 'h', 't')
                         ? (FT_Fixed) (weight * 65536)
                         : variations->axis[i].def;
  g_assert_cmpint (FT_Set_Var_Design_Coordinates (font->face, variations->num_axis, coordinates),
                   ==, 0);
  FT_Done_MM_Var (font->library, variations);
}

Font *
font_open (const char *pattern, double weight)
{
  Font        *font = g_new (Font, 1);
  FcPattern   *wanted = FcNameParse ((const FcChar8 *) pattern);
  FcObjectSet *properties = FcObjectSetBuild (FC_FILE, NULL);
  FcFontSet   *found = FcFontList (NULL, wanted, properties);
  FcChar8     *file;

  if (found->nfont == 0)
    g_error ("The font %s is not installed; see tools/packages.txt", pattern);

  FcPatternGetString (found->fonts[0], FC_FILE, 0, &file);
  g_assert_cmpint (FT_Init_FreeType (&font->library), ==, 0);
  g_assert_cmpint (FT_New_Face (font->library, (const char *) file, 0, &font->face), ==, 0);
  if (weight != 0)
    set_weight (font, weight);

  FcFontSetDestroy (found);
  FcObjectSetDestroy (properties);
  FcPatternDestroy (wanted);
  FcFini ();

  return font;
}

void
font_free (Font *font)
{
  FT_Done_FreeType (font->library);
  g_free (font);
}

static int
draw (Pen *pen, char command, const FT_Vector *const *points)
{
  g_string_append_c (pen->data, command);
  for (; *points; points++)
    g_string_append_printf (pen->data, "%.17g %.17g ", (double) (*points)->x * pen->scale,
                            (double) -(*points)->y * pen->scale);

  return 0;
}

static int
move_to (const FT_Vector *to, void *pen)
{
  return draw (pen, 'M', (const FT_Vector *[]) { to, NULL });
}

static int
line_to (const FT_Vector *to, void *pen)
{
  return draw (pen, 'L', (const FT_Vector *[]) { to, NULL });
}

static int
conic_to (const FT_Vector *control, const FT_Vector *to, void *pen)
{
  return draw (pen, 'Q', (const FT_Vector *[]) { control, to, NULL });
}

static int
cubic_to (const FT_Vector *out, const FT_Vector *in, const FT_Vector *to, void *pen)
{
  return draw (pen, 'C', (const FT_Vector *[]) { out, in, to, NULL });
}

int
font_count_glyphs (const Font *font)
{
  return (int) font->face->num_glyphs;
}

double
font_get_advance (const Font *font, double size)
{
  return (double) font->face->glyph->advance.x * size / font->face->units_per_EM;
}

ChiaroScene *
font_numbered_glyph (Font *font, guint glyph, double size)
{
  /* The shift keeps the points that FreeType puts halfway between others exact. */
  static const FT_Outline_Funcs funcs = { move_to, line_to, conic_to, cubic_to, 1, 0 };
  g_autoptr (GString)           data = g_string_new (NULL);
  Pen                           pen = { data, size / font->face->units_per_EM / 2 };
  ChiaroScene                  *scene;

  g_assert_cmpint (FT_Load_Glyph (font->face, glyph, FT_LOAD_NO_SCALE), ==, 0);
  g_assert_cmpint (FT_Outline_Decompose (&font->face->glyph->outline, &funcs, &pen), ==, 0);

  if (data->len == 0)
    return NULL;

  /* FreeType's contours are all closed, and it does not say so. */
  g_string_replace (data, "M", "Z M", 0);
  g_string_append (data, " Z");
  scene = scene_from_path (strchr (data->str, 'M'));
  first_shape (scene)->fill_rule = CHIARO_FILL_NONZERO;

  return scene;
}

ChiaroScene *
font_glyph (Font *font, gunichar character, double size)
{
  FT_UInt glyph = FT_Get_Char_Index (font->face, character);

  g_assert_cmpuint (glyph, !=, 0);
  return font_numbered_glyph (font, glyph, size);
}

GPtrArray *
scene_polygons (const ChiaroScene *scene)
{
  g_autoptr (GError) error = NULL;
  ChiaroFlatness     flatness = { CHIARO_FACET_TOLERANCE, CHIARO_FACET_TURN };
  GPtrArray         *polygons =
      chiaro_shapes_fill (first_object (scene)->shapes, flatness, TRUE, NULL, &error);

  g_assert_no_error (error);
  return polygons;
}

ChiaroRings *
wavy_ring (int n_points)
{
  ChiaroRings *rings = chiaro_rings_new ();

  for (int i = 0; i < n_points; i++)
    {
      double a = 2 * G_PI * i / n_points;
      double r = 400 + 60 * sin (17 * a) + 30 * sin (41 * a);

      chiaro_rings_add_point (rings, (ChiaroPoint) { 512 + r * cos (a), 512 + r * sin (a) });
    }
  chiaro_rings_close (rings);

  return rings;
}

void
add_star (ChiaroRings *rings, ChiaroPoint center, int n_points, double outer, double inner)
{
  for (int i = 0; i < n_points; i++)
    {
      double a = 2 * G_PI * i / n_points;
      double r = i % 2 ? inner : outer;

      chiaro_rings_add_point (rings,
                              (ChiaroPoint) { center.x + r * cos (a), center.y + r * sin (a) });
    }
  chiaro_rings_close (rings);
}

ChiaroRings *
transform_rings (const ChiaroRings *rings, const ChiaroMatrix *transform)
{
  ChiaroRings *result = chiaro_rings_copy (rings);

  for (int i = 0; i < result->n_points; i++)
    result->points[i] = chiaro_point_transform (result->points[i], transform);

  return result;
}

ChiaroMatrix
rotation (double degrees)
{
  double angle = degrees * G_PI / 180;

  return (ChiaroMatrix) { cos (angle), sin (angle), -sin (angle), cos (angle), 0, 0 };
}

double
distance_to_rings (ChiaroPoint p, const ChiaroRings *rings)
{
  g_autofree int *next = chiaro_rings_successors (rings);
  double          nearest = INFINITY;

  for (int i = 0; i < rings->n_points; i++)
    {
      ChiaroPoint a = rings->points[i], b = rings->points[next[i]];

      nearest =
          MIN (nearest,
               chiaro_point_distance (p, chiaro_point_mix (a, b, chiaro_point_project (p, a, b))));
    }

  return nearest;
}

double
signed_distance (ChiaroPoint p, const ChiaroRings *rings)
{
  g_autofree int *next = chiaro_rings_successors (rings);
  double          distance = -distance_to_rings (p, rings);

  for (int i = 0; i < rings->n_points; i++)
    {
      ChiaroPoint a = rings->points[i], b = rings->points[next[i]];

      if ((a.y > p.y) != (b.y > p.y) && a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y) > p.x)
        distance = -distance;
    }

  return distance;
}

ChiaroRings *
scene_outline (const ChiaroScene *scene)
{
  g_autoptr (GPtrArray) polygons = chiaro_shapes_fill (
      first_object (scene)->shapes, (ChiaroFlatness) { 0.001, G_PI }, FALSE, NULL, NULL);
  ChiaroRings *rings = chiaro_rings_new ();

  for (guint i = 0; i < polygons->len; i++)
    chiaro_rings_append (rings, polygons->pdata[i]);

  return rings;
}

GPtrArray *
scene_polygons_to_inflate (const ChiaroScene *scene)
{
  return chiaro_shapes_fill (first_object (scene)->shapes,
                             (ChiaroFlatness) { CHIARO_OUTLINE_TOLERANCE, CHIARO_DOMAIN_TURN },
                             FALSE, NULL, NULL);
}
