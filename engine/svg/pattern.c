/* The pattern's transform undoes its shape's, so the picture's pixels are the canvas's and are not
 * resampled. Its tile holds all that the shape paints, so it never repeats.
 *
 * A mesh often has the very outline of its shape. Were both antialiased, the edge would be too
 * faint. So the picture of a fill is the mesh within the shape, divided by the shape's coverage,
 * which the renderer multiplies it by again. */
#include "svg/pattern.h"

#include <errno.h>

#include <glib/gstdio.h>
#include <png.h>

#include "base/digest.h"
#include "base/memory.h"
#include "geometry/fill.h"
#include "patch/sheets.h"
#include "raster/kernels.h"
#include "svg/outline.h"

/* In px, round a tile, so that filtering does not wrap round it. Chosen. */
#define MARGIN 2

/* A picture that cannot be aligned has this many pixels for each of the canvas's, and at most so
 * many along a side. Chosen. */
#define OVERSAMPLING 2
#define MAX_LOOSE    4096

/* librsvg reads floats and rounds a tile's size down, so the size is given this much larger.
 * Chosen: some steps of a float. */
#define SURPLUS 1.000002

/* Rows that are rendered at once. Chosen. */
#define BAND 64

/* In px. Derived: twice this still fits an int. */
#define MAX_COORDINATE 1e9

/* In px. Chosen: pictures whose geometry agrees to this are the same. */
#define SAME_PLACE 1e-5

typedef struct
{
  ChiaroMatrix to_pixels; /* from user space, or the unit square of an unknown box */
  ChiaroRect   tile, picture;
  gboolean     is_aligned;
} Frame;

static gboolean
lacks_box (const ChiaroSvgMeshUse *mesh_use)
{
  return mesh_use->mesh->fits_box && ! mesh_use->outline;
}

static ChiaroRect
round_outward (ChiaroBox box)
{
  if (! (box.x0 < box.x1 && box.y0 < box.y1 &&
         chiaro_box_holds (
             (ChiaroBox) { -MAX_COORDINATE, -MAX_COORDINATE, MAX_COORDINATE, MAX_COORDINATE },
             box)))
    return (ChiaroRect) { 0 };

  return chiaro_box_round_out (box);
}

/* What the fill or stroke paints lies within this, in user space. For text it is a guess. */
static ChiaroBox
find_painted (const ChiaroSvgMeshUse *mesh_use)
{
  const ChiaroPatchGrid *grid = &mesh_use->mesh->grid;
  ChiaroMatrix           transform = chiaro_svg_mesh_use_get_transform (mesh_use);
  ChiaroBox              box = CHIARO_BOX_EMPTY;

  if (lacks_box (mesh_use))
    return (ChiaroBox) { -0.5, -0.5, 1.5, 1.5 };
  if (mesh_use->outline && ! isnan (mesh_use->reach))
    return chiaro_box_grow (chiaro_svg_outline_bounds (mesh_use->outline), mesh_use->reach);

  for (int j = 0; j <= grid->rows; j++)
    for (int i = 0; i <= grid->columns; i++)
      chiaro_box_add (&box, chiaro_point_transform (
                                grid->points[3 * j * (3 * grid->columns + 1) + 3 * i], &transform));

  return chiaro_box_grow (box, chiaro_box_size (box));
}

static Frame
choose_frame (const ChiaroSvgMeshUse *mesh_use, ChiaroRect window)
{
  Frame     frame = { .to_pixels = mesh_use->placement,
                      .is_aligned = mesh_use->is_exact && ! lacks_box (mesh_use) };
  ChiaroBox painted = find_painted (mesh_use), box = chiaro_rect_to_box (window);

  if (! frame.is_aligned)
    {
      double scale = lacks_box (mesh_use)
                         ? MAX (window.width, window.height)
                         : OVERSAMPLING * chiaro_matrix_scale (mesh_use->placement);

      scale = fmin (scale, MAX_LOOSE / chiaro_box_size (painted));
      frame.to_pixels = (ChiaroMatrix) { scale, 0, 0, scale, 0, 0 };
      box = chiaro_box_transform (painted, &frame.to_pixels);
    }
  else if (mesh_use->outline && ! isnan (mesh_use->reach))
    box = chiaro_box_intersect (box, chiaro_box_transform (painted, &frame.to_pixels));

  if (painted.x0 <= painted.x1)
    frame.tile = round_outward (chiaro_box_grow (box, MARGIN));
  return frame;
}

/* The shape that the mesh fills, in pixels; NULL if that is not known well enough. */
static ChiaroRings *
find_clip (const ChiaroSvgMeshUse *mesh_use, const Frame *frame)
{
  g_autoptr (GPtrArray)   shapes = g_ptr_array_new ();
  g_autoptr (ChiaroShape) shape = NULL;

  if (frame->is_aligned && mesh_use->outline && ! mesh_use->is_stroke)
    shape = chiaro_svg_outline_transform (mesh_use->outline, &frame->to_pixels);
  if (! shape)
    return NULL;

  g_ptr_array_add (shapes, shape);
  return chiaro_polygons_join (chiaro_shapes_fill (
      shapes, (ChiaroFlatness) { CHIARO_OUTLINE_TOLERANCE, G_PI }, FALSE, NULL, NULL));
}

static ChiaroRenderer *
make_renderer (ChiaroSurface *surface, GError **error)
{
  ChiaroRenderOptions options;

  chiaro_render_options_init (&options);
  options.format = babl_format ("R'G'B'A float");
  return chiaro_renderer_new (surface, &options, error);
}

/* Renders the clip's coverage as alpha, within `rect`. */
static ChiaroRenderer *
make_cover (const ChiaroRings *clip, ChiaroRect rect, GError **error)
{
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (FALSE);
  ChiaroTint                black = { .color.a = 1 };
  ChiaroGouraud             all = { { { rect.x, rect.y },
                                      { rect.x + 2.0 * rect.width, rect.y },
                                      { rect.x, rect.y + 2.0 * rect.height } },
                                    { black, black, black } };
  ChiaroPatchOptions        options;

  chiaro_patch_options_init (&options);
  options.clip = clip;
  if (! chiaro_surface_add_triangles (surface, &all, 1, &options, error))
    return NULL;

  /* A renderer needs something to draw, even if the clip passes `rect` by. */
  if (chiaro_box_size (chiaro_surface_get_bounds (surface)) < 0)
    return make_cover (NULL, rect, error);

  return make_renderer (surface, error);
}

/* 8-bit RGBA. */
static guint8 *
render (ChiaroSurface     *surface,
        const ChiaroRings *clip,
        ChiaroRect         rect,
        gboolean           dither,
        GError           **error)
{
  gsize                      n_values = 4 * (gsize) rect.width;
  g_autoptr (ChiaroRenderer) mesh = make_renderer (surface, error);
  g_autoptr (ChiaroRenderer) cover = mesh && clip ? make_cover (clip, rect, error) : NULL;
  g_autofree float          *colors = g_new (float, BAND *n_values);
  g_autofree float          *covered = g_new (float, BAND *n_values);
  g_autofree guint8         *pixels = g_malloc_n (rect.height, n_values);

  if (! mesh || (clip && ! cover))
    return NULL;

  for (int y = 0; y < rect.height; y += BAND)
    {
      ChiaroRect band = { rect.x, rect.y + y, rect.width, MIN (BAND, rect.height - y) };

      if (! chiaro_renderer_render (mesh, &band, colors, n_values * sizeof (float), NULL, error) ||
          (cover && ! chiaro_renderer_render (cover, &band, covered, n_values * sizeof (float),
                                              NULL, error)))
        return NULL;

      for (gsize i = 3; cover && i < band.height * n_values; i += 4)
        colors[i] /= MAX (covered[i], FLT_EPSILON);
      for (int row = 0; row < band.height; row++)
        chiaro_kernels ()->quantize (colors + row * n_values, rect.width, rect.x, band.y + row,
                                     dither, pixels + (y + row) * n_values);
    }

  return g_steal_pointer (&pixels);
}

static gboolean
save_picture (const guint8 *pixels, ChiaroRect rect, GFile *file, GError **error)
{
  png_image image = { .version = PNG_IMAGE_VERSION,
                      .width = rect.width,
                      .height = rect.height,
                      .format = PNG_FORMAT_RGBA,
                      .flags = PNG_IMAGE_FLAG_FAST };
  FILE     *stream = g_fopen (g_file_peek_path (file), "wb");
  gboolean  written = stream && png_image_write_to_stdio (&image, stream, FALSE, pixels, 0, NULL);

  if (stream && fclose (stream) != 0)
    written = FALSE;

  return written || chiaro_fail (error, CHIARO_ERROR_FAILED,
                                 _ ("A temporary file cannot be written: %s"), g_strerror (errno));
}

static void
set_box (xmlNode *element, ChiaroRect rect, double unit)
{
  chiaro_xml_set_numbers (element, "x", &(double) { rect.x * unit }, 1);
  chiaro_xml_set_numbers (element, "y", &(double) { rect.y * unit }, 1);
  chiaro_xml_set_numbers (element, "width", &(double) { rect.width * unit * SURPLUS }, 1);
  chiaro_xml_set_numbers (element, "height", &(double) { rect.height * unit * SURPLUS }, 1);
}

static void
describe (xmlNode *pattern, const Frame *frame, gboolean fits_box, const char *picture)
{
  const char  *units = fits_box ? "objectBoundingBox" : "userSpaceOnUse";
  double       unit = fits_box ? 1 / frame->to_pixels.xx : 1;
  ChiaroMatrix m = chiaro_matrix_invert (frame->to_pixels);
  ChiaroRect   within = frame->picture;
  xmlNode     *image = xmlAddChild (pattern, chiaro_xml_new (pattern, "image"));

  chiaro_xml_set (pattern, "patternUnits", units);
  chiaro_xml_set (pattern, "patternContentUnits", units);
  set_box (pattern, frame->tile, unit);
  if (! fits_box)
    chiaro_xml_set_numbers (pattern, "patternTransform",
                            (double[]) { m.xx, m.yx, m.xy, m.yy, m.x0, m.y0 }, 6);

  within.x -= frame->tile.x;
  within.y -= frame->tile.y;
  set_box (image, within, unit);
  chiaro_xml_set (image, "preserveAspectRatio", "none");
  chiaro_xml_set (image, "style",
                  "display:inline!important;visibility:visible!important;opacity:1!important;"
                  "filter:none!important;mask:none!important;clip-path:none!important");
  chiaro_xml_set_link (image, picture);
}

static void
digest_place (GChecksum *sum, ChiaroPoint p, ChiaroRect picture)
{
  chiaro_digest (sum,
                 (gint64[]) { llround ((p.x - picture.x) / SAME_PLACE),
                              llround ((p.y - picture.y) / SAME_PLACE) },
                 2, sizeof (gint64));
}

/* It is the same for copies of a shape that are whole pixels apart. */
static char *
make_key (const ChiaroSvgMeshUse *mesh_use, const ChiaroPatchOptions *how, ChiaroRect picture)
{
  const ChiaroPatchGrid *grid = &mesh_use->mesh->grid;
  g_autoptr (GChecksum)  sum = g_checksum_new (G_CHECKSUM_MD5);
  double                 size =
      1 + chiaro_point_distance (grid->points[0],
                                 grid->points[(3 * grid->rows + 1) * (3 * grid->columns + 1) - 1]);

  chiaro_digest (
      sum,
      (gint64[]) { (gintptr) mesh_use->mesh, picture.width, picture.height, how->clip != NULL }, 4,
      sizeof (gint64));
  for (int i = 0; i < 3; i++)
    digest_place (sum,
                  chiaro_point_transform (
                      chiaro_point_step (grid->points[0], (ChiaroPoint) { i == 1, i == 2 }, size),
                      &how->transform),
                  picture);
  if (how->clip)
    chiaro_digest (sum, how->clip->ends, how->clip->n_rings, sizeof (int));
  for (int i = 0; how->clip && i < how->clip->n_points; i++)
    digest_place (sum, how->clip->points[i], picture);

  return g_strdup (g_checksum_get_string (sum));
}

gboolean
chiaro_svg_make_pattern (const ChiaroSvgMeshUse        *mesh_use,
                         const ChiaroSvgPatternOptions *options,
                         xmlNode                       *pattern,
                         GError                       **error)
{
  Frame                     frame = choose_frame (mesh_use, options->window);
  g_autofree char          *name = g_strconcat (options->id, ".png", NULL);
  g_autoptr (GFile)         file = g_file_get_child (options->folder, name);
  g_autoptr (ChiaroSurface) surface = chiaro_surface_new (FALSE);
  g_autoptr (ChiaroRings)   clip = NULL;
  g_autofree guint8        *pixels = NULL;
  g_autoptr (GError)        failure = NULL;
  g_autofree char          *key = NULL;
  const char               *known;
  ChiaroPatchOptions        how;

  if (frame.tile.width == 0)
    return TRUE;

  chiaro_patch_options_init (&how);
  how.blend_space = mesh_use->mesh->blend_space;
  how.straight_alpha = TRUE;
  how.transform =
      chiaro_matrix_then (chiaro_svg_mesh_use_get_transform (mesh_use), frame.to_pixels);
  how.clip = clip = find_clip (mesh_use, &frame);
  if (! chiaro_surface_add_patch_grid (surface, &mesh_use->mesh->grid, &how, &failure))
    return chiaro_xml_fail (mesh_use->element, error, "%s", failure->message);

  frame.picture = round_outward (
      chiaro_box_intersect (chiaro_box_grow (chiaro_surface_get_bounds (surface), MARGIN),
                            chiaro_rect_to_box (frame.tile)));
  if (frame.picture.width == 0)
    return TRUE;

  key = make_key (mesh_use, &how, frame.picture);
  known = g_hash_table_lookup (options->pictures, key);
  describe (pattern, &frame, lacks_box (mesh_use), known ? known : name);
  if (known)
    return TRUE;
  if (! chiaro_memory_check (4.0 * frame.picture.width * frame.picture.height, error))
    return FALSE;

  g_hash_table_insert (options->pictures, g_steal_pointer (&key), g_strdup (name));
  pixels = render (surface, clip, frame.picture, options->dither, error);
  return pixels && save_picture (pixels, frame.picture, file, error);
}
