#include "fit/grid.h"

#include "base/parallel.h"
#include "color/fish.h"
#include "color/image.h"
#include "scene/object.h"

/* Chosen: rows of a picture that are compared at a time. */
#define STRIP_ROWS 128

/* Chosen: an alpha this near to 0 or 1 is meant to be that. */
#define ALPHA_SLACK 0.008f

#define PLANE_FORMAT "R'aG'aB'aA float"
#define BYTE_FORMAT  "R'G'B'A u8"

typedef struct
{
  ChiaroGrid         grid;
  const ChiaroImage *image;
  ChiaroMatrix       to_image;
  ChiaroPlane       *plane; /* or else */
  guint8            *bytes;
} Reading;

ChiaroGrid
chiaro_grid_new (ChiaroBox box, double least_pixel, double most_pixels)
{
  double width = box.x1 - box.x0, height = box.y1 - box.y0;
  double pixel = MAX (sqrt (width * height / most_pixels), chiaro_box_size (box) / most_pixels);

  pixel = MAX (pixel, least_pixel);
  return (ChiaroGrid) { box, (int) MAX (round (width / pixel), 1),
                        (int) MAX (round (height / pixel), 1) };
}

ChiaroGrid
chiaro_grid_new_whole (ChiaroBox box, double least_pixel, double most_pixels)
{
  double factor = sqrt ((box.x1 - box.x0) * (box.y1 - box.y0) / most_pixels) / least_pixel;

  return chiaro_grid_new (box, least_pixel * ceil (factor), most_pixels);
}

ChiaroMatrix
chiaro_grid_to_scene (ChiaroGrid grid)
{
  return (ChiaroMatrix) { .xx = (grid.box.x1 - grid.box.x0) / grid.width,
                          .yy = (grid.box.y1 - grid.box.y0) / grid.height,
                          .x0 = grid.box.x0,
                          .y0 = grid.box.y0 };
}

ChiaroMatrix
chiaro_grid_from_scene (ChiaroGrid grid)
{
  ChiaroMatrix m = chiaro_grid_to_scene (grid);

  return (ChiaroMatrix) { .xx = 1 / m.xx, .yy = 1 / m.yy, .x0 = -m.x0 / m.xx, .y0 = -m.y0 / m.yy };
}

static ChiaroGrid
get_own_grid (ChiaroPlacedImage picture)
{
  return (ChiaroGrid) { picture.box, picture.image->width, picture.image->height };
}

double
chiaro_placed_image_get_pixel (ChiaroPlacedImage picture)
{
  return chiaro_matrix_scale (chiaro_grid_to_scene (get_own_grid (picture)));
}

ChiaroGrid
chiaro_grid_over (ChiaroBox box, ChiaroPlacedImage picture, double most_pixels)
{
  ChiaroMatrix to = chiaro_grid_from_scene (get_own_grid (picture));
  ChiaroMatrix back = chiaro_grid_to_scene (get_own_grid (picture));

  box = chiaro_box_intersect (box, picture.box);
  box = box.x0 < box.x1 && box.y0 < box.y1 ? chiaro_box_transform (box, &to)
                                           : (ChiaroBox) { -1, -1, 0, 0 };
  box = (ChiaroBox) { floor (box.x0), floor (box.y0), ceil (box.x1), ceil (box.y1) };

  return chiaro_grid_new (chiaro_box_transform (box, &back), chiaro_matrix_scale (back),
                          most_pixels);
}

static void
read_row (const ChiaroImage *image, int y, guint8 *bytes)
{
  const guint8 *row =
      image->pixels + (gsize) y * image->width * babl_format_get_bytes_per_pixel (image->format);

  if (image->format == babl_format (BYTE_FORMAT))
    memcpy (bytes, row, 4 * (gsize) image->width);
  else
    chiaro_fish_process (chiaro_fish (image->format, babl_format (BYTE_FORMAT)), row, bytes,
                         image->width);
}

static inline ChiaroLanes
unpack (const guint8 *p)
{
  return (ChiaroLanes) { p[0], p[1], p[2], 255 } * ((float) p[3] / (255 * 255));
}

static inline void
pack (ChiaroLanes color, guint8 *p)
{
  ChiaroLanes plain = chiaro_lanes_to_gamut (color);

  color = plain * (255 / MAX (plain[3], FLT_EPSILON));
  color[3] = 255 * plain[3];
  for (int k = 0; k < 4; k++)
    p[k] = (guint8) (0.5f + color[k]);
}

/* Adds `weight` times the mean of what each pixel of the grid's row covers. */
static void
add_row (const Reading *self, const guint8 *bytes, float weight, ChiaroLanes *sums)
{
  for (int x = 0; x < self->grid.width; x++)
    {
      double from = self->to_image.x0 + x * self->to_image.xx, to = from + self->to_image.xx;

      for (int i = (int) CLAMP (from, 0, self->image->width); i < MIN (to, self->image->width); i++)
        sums[x] +=
            unpack (bytes + 4 * (gsize) i) * (weight * (float) (MIN (to, i + 1) - MAX (from, i)));
    }
}

static void
read_rows (int first, int end, gpointer data)
{
  const Reading          *self = data;
  g_autofree guint8      *bytes = g_malloc_n (self->image->width, 4);
  g_autofree ChiaroLanes *sums = g_new0 (ChiaroLanes, self->grid.width);

  for (int y = first; y < end; y++)
    {
      double from = self->to_image.y0 + y * self->to_image.yy, to = from + self->to_image.yy;

      memset (sums, 0, self->grid.width * sizeof *sums);
      for (int i = (int) CLAMP (from, 0, self->image->height); i < MIN (to, self->image->height);
           i++)
        {
          read_row (self->image, i, bytes);
          add_row (
              self, bytes,
              (float) ((MIN (to, i + 1) - MAX (from, i)) / (self->to_image.xx * self->to_image.yy)),
              sums);
        }

      if (self->plane)
        memcpy (chiaro_plane_row (self->plane, y), sums, self->grid.width * sizeof *sums);
      for (int x = 0; self->bytes && x < self->grid.width; x++)
        pack (sums[x], self->bytes + 4 * ((gsize) y * self->grid.width + x));
    }
}

static void
resample (ChiaroGrid grid, ChiaroPlacedImage picture, ChiaroPlane *plane, guint8 *bytes)
{
  ChiaroMatrix to_scene = chiaro_grid_to_scene (grid);
  ChiaroMatrix m = chiaro_grid_from_scene (get_own_grid (picture));
  Reading      self = { grid,
                        picture.image,
                        { .xx = m.xx * to_scene.xx,
                          .yy = m.yy * to_scene.yy,
                          .x0 = m.xx * to_scene.x0 + m.x0,
                          .y0 = m.yy * to_scene.y0 + m.y0 },
                        plane,
                        bytes };

  chiaro_for_bands (grid.height, picture.image->width, read_rows, &self);
}

ChiaroPlane
chiaro_grid_read (ChiaroGrid grid, ChiaroPlacedImage picture)
{
  ChiaroPlane plane = chiaro_plane_new (grid.width, grid.height);

  resample (grid, picture, &plane, NULL);
  return plane;
}

guint8 *
chiaro_grid_read_bytes (ChiaroGrid grid, ChiaroPlacedImage picture)
{
  guint8 *bytes = g_malloc_n ((gsize) grid.width * grid.height, 4);

  resample (grid, picture, NULL, bytes);
  return bytes;
}

guint8 *
chiaro_placed_image_read (ChiaroPlacedImage picture, ChiaroRect rect)
{
  return chiaro_grid_read_bytes (
      (ChiaroGrid) {
          { rect.x, rect.y, rect.x + rect.width, rect.y + rect.height }, rect.width, rect.height },
      picture);
}

/* In its own pixels. */
static ChiaroBox
bound (const ChiaroImage *image)
{
  g_autofree guint8 *row = g_malloc_n (image->width, 4);
  ChiaroBox          box = CHIARO_BOX_EMPTY;

  for (int y = 0; y < image->height; y++)
    {
      int first = 0, end = image->width;

      read_row (image, y, row);
      while (first < end && row[4 * (gsize) first + 3] == 0)
        first++;
      while (first < end && row[4 * (gsize) end - 1] == 0)
        end--;
      if (first < end)
        box = chiaro_box_union (box, (ChiaroBox) { first, y, end, y + 1 });
    }

  return box;
}

gboolean
chiaro_image_is_clear (const ChiaroImage *image)
{
  return chiaro_box_size (bound (image)) < 0;
}

ChiaroBox
chiaro_placed_image_bound (ChiaroPlacedImage picture)
{
  ChiaroMatrix m = chiaro_grid_to_scene (get_own_grid (picture));
  ChiaroBox    box = bound (picture.image);

  return chiaro_box_size (box) < 0
             ? box
             : chiaro_box_intersect (chiaro_box_transform (chiaro_box_grow (box, 2), &m),
                                     picture.box);
}

ChiaroImage *
chiaro_plane_to_image (const ChiaroPlane *plane)
{
  guint8 *bytes = g_malloc_n ((gsize) plane->width * plane->height, 4);

  for (int y = 0; y < plane->height; y++)
    for (int x = 0; x < plane->width; x++)
      pack (chiaro_plane_row (plane, y)[x], bytes + 4 * ((gsize) y * plane->width + x));

  return chiaro_image_new_take (plane->width, plane->height, babl_format (BYTE_FORMAT), bytes);
}

ChiaroColor
chiaro_lanes_to_color (ChiaroLanes premultiplied)
{
  guint8 p[4];

  pack (premultiplied, p);
  if (premultiplied[3] < ALPHA_SLACK)
    return (ChiaroColor) { 0 };

  return (ChiaroColor) { p[0] / 255.0, p[1] / 255.0, p[2] / 255.0,
                         premultiplied[3] > 1 - ALPHA_SLACK ? 1 : p[3] / 255.0 };
}

static ChiaroRenderer *
make_renderer (ChiaroSurface *surface, ChiaroGrid grid, const char *format, GError **error)
{
  ChiaroRenderOptions options;

  chiaro_render_options_init (&options);
  options.transform = chiaro_grid_from_scene (grid);
  options.format = babl_format (format);

  return chiaro_renderer_new (surface, &options, error);
}

ChiaroPlane
chiaro_grid_draw (ChiaroGrid          grid,
                  const ChiaroObject *object,
                  gboolean            is_draft,
                  GCancellable       *cancellable,
                  GError            **error)
{
  ChiaroMonitor              monitor = { .cancellable = cancellable };
  g_autoptr (ChiaroScene)    scene = chiaro_scene_new_take (chiaro_object_copy (object));
  g_autoptr (ChiaroSolver)   solver = is_draft ? chiaro_solver_new () : NULL;
  g_autoptr (ChiaroSurface)  surface = NULL;
  g_autoptr (ChiaroRenderer) renderer = NULL;
  ChiaroPlane                plane = chiaro_plane_new (grid.width, grid.height);

  *chiaro_object_get_compositing (chiaro_scene_get_first (scene)) =
      (ChiaroCompositing) { .visible = TRUE, .opacity = 1 };
  surface = solver ? chiaro_solver_start (solver, scene, 1, &monitor, error)
                   : chiaro_scene_solve (scene, 1, &monitor, error);
  renderer = surface ? make_renderer (surface, grid, PLANE_FORMAT, error) : NULL;
  if (! renderer ||
      ! chiaro_renderer_render (renderer, &(ChiaroRect) { 0, 0, grid.width, grid.height },
                                chiaro_plane_row (&plane, 0), plane.stride * sizeof (ChiaroLanes),
                                &monitor, error))
    chiaro_plane_clear (&plane);

  return plane;
}

gboolean
chiaro_surface_measure_psnr (ChiaroSurface       *surface,
                             ChiaroPlacedImage    picture,
                             double              *psnr,
                             const ChiaroMonitor *monitor,
                             GError             **error)
{
  ChiaroGrid                 grid = get_own_grid (picture);
  g_autoptr (ChiaroRenderer) renderer = make_renderer (surface, grid, BYTE_FORMAT, error);
  gsize                      stride = 4 * (gsize) grid.width;
  g_autofree guint8         *strip = g_malloc_n (MIN (STRIP_ROWS, grid.height), stride);
  g_autofree guint8         *row = g_malloc (stride);
  ChiaroMonitor              quiet = { .cancellable = chiaro_monitor_cancellable (monitor) };
  double                     sum = 0;
  gboolean                   is_opaque = TRUE;

  for (int y = 0; renderer && y < grid.height; y++)
    {
      const guint8 *drawn = strip + y % STRIP_ROWS * stride;
      ChiaroRect    rect = { 0, y, grid.width, MIN (STRIP_ROWS, grid.height - y) };

      if (y % STRIP_ROWS == 0 &&
          ! chiaro_renderer_render (renderer, &rect, strip, stride, &quiet, error))
        return FALSE;

      read_row (picture.image, y, row);
      for (gsize i = 0; i < stride; i += 4)
        {
          sum += chiaro_lanes_square (unpack (drawn + i) - unpack (row + i));
          is_opaque &= row[i + 3] == 255;
        }
    }

  *psnr = -10 * log10 (sum / ((is_opaque ? 3.0 : 4.0) * grid.width * grid.height));
  return renderer != NULL;
}
