/* Once a viewer's pixel is wider than the panels' overlaps, up to a third of what lies behind them
 * shows between them and along the outline. The underlay makes that a rough copy of the picture,
 * which is opaque at any size and hidden from 100% up.
 *
 * A small rendering is halved again and again, until each part is nearly plain, and each part
 * becomes a rectangle of its mean color. Whatever lies to the right of a part or below it comes
 * later, so each rectangle can reach under those, and they have no seams of their own.
 *
 * Stripes finer than the rectangles are averaged, so they lose a little contrast in a small view.
 */
#include "base/parallel.h"
#include "export/job.h"
#include "raster/coverage.h"

/* In px: how far the rectangles reach under each other and beyond the outline. Derived: a pixel's
 * diagonal at 10%. */
#define REACH 16

/* The rendering's pixels are at least this many px wide. Derived: smaller ones are within the
 * overlaps.
 */
#define LEAST_STEP 4

/* Chosen: the most pixels to a side of the rendering. */
#define MAX_SIDE 400

/* How far colors may range within a part. Derived: a third of half of it is two 8-bit levels. */
#define FIRST_TOLERANCE (12.0f / 255)

/* The factor by which that grows until the parts are few enough. Chosen. */
#define TOLERANCE_GROWTH 1.25f

/* Rectangles for an artwork of few panels, and of very many. Chosen: each takes 60 bytes of SVG. */
#define LEAST_ROOM 400
#define MOST_ROOM  4000

/* Of a pixel. Chosen: below it, the coverage is too inexact to divide by. */
#define LEAST_COVERAGE 0.02f

typedef struct
{
  ChiaroRect   rect;   /* in steps */
  int          step;   /* px */
  ChiaroLanes *colors; /* premultiplied, as if each pixel were wholly inside the outline */
  guint8      *is_set;
} Thumbnail;

typedef struct
{
  ChiaroLanes color;
  ChiaroRect  rect; /* from the thumbnail's corner */
} Part;

static void
clear_thumbnail (Thumbnail *thumbnail)
{
  g_free (thumbnail->colors);
  g_free (thumbnail->is_set);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Thumbnail, clear_thumbnail)

static Thumbnail
lay_out (ChiaroBox bounds)
{
  ChiaroBox  box = chiaro_box_grow (bounds, REACH);
  int        step = MAX (LEAST_STEP, (int) ceil (chiaro_box_size (box) / MAX_SIDE));
  int        x = (int) floor (box.x0 / step), y = (int) floor (box.y0 / step);
  ChiaroRect rect = { x, y, (int) ceil (box.x1 / step) - x, (int) ceil (box.y1 / step) - y };
  gsize      n = (gsize) rect.width * rect.height;

  return (Thumbnail) { rect, step, g_new (ChiaroLanes, n), g_new0 (guint8, n) };
}

static gboolean
render (const Thumbnail *thumbnail, const ChiaroExportJob *job, GError **error)
{
  g_autoptr (ChiaroRenderer) renderer = NULL;
  ChiaroRenderOptions        options;

  chiaro_render_options_init (&options);
  options.transform = (ChiaroMatrix) { 1.0 / thumbnail->step, 0, 0, 1.0 / thumbnail->step, 0, 0 };
  options.format = babl_format ("R'aG'aB'aA float");
  renderer = chiaro_renderer_new (job->surface, &options, error);

  return renderer &&
         chiaro_renderer_render (
             renderer, &thumbnail->rect, thumbnail->colors,
             thumbnail->rect.width * sizeof *thumbnail->colors,
             &(ChiaroMonitor) { .cancellable = chiaro_monitor_cancellable (job->monitor) }, error);
}

static void
cover_row (ChiaroCoverage *row, const ChiaroRings *outline, const int *next, int step, int y)
{
  for (int i = 0; i < outline->n_points; i++)
    {
      ChiaroPoint a = { outline->points[i].x / step, outline->points[i].y / step };
      ChiaroPoint b = { outline->points[next[i]].x / step, outline->points[next[i]].y / step };

      if (a.y != b.y && MIN (a.y, b.y) < y + 1 && MAX (a.y, b.y) > y)
        chiaro_coverage_add_edge (row, a, b, y);
    }
  chiaro_coverage_finish_row (row);
}

/* Takes the outline's coverage out of the rendering. Beyond the artwork's reach the outline has
 * been cut but the surface has not, so pixels there stay unset. */
static void
unmask (const Thumbnail *thumbnail, const ChiaroArtwork *artwork, const ChiaroRings *outline)
{
  ChiaroRect      rect = thumbnail->rect;
  ChiaroBox       reach = chiaro_artwork_get_reach (artwork);
  gboolean        is_opaque = chiaro_artwork_is_opaque (artwork);
  g_autofree int *next = chiaro_rings_successors (outline);
  ChiaroCoverage  row;

  chiaro_coverage_init (&row, rect.x, rect.width);
  for (int y = MAX (-rect.y, 0); y < rect.height && (rect.y + y + 1) * thumbnail->step <= reach.y1;
       y++)
    {
      cover_row (&row, outline, next, thumbnail->step, rect.y + y);
      for (const ChiaroRun *run = row.runs; run < row.runs + row.n_runs; run++)
        for (int x = MAX (run->first, -rect.x);
             x < run->end && (rect.x + x + 1) * thumbnail->step <= reach.x1; x++)
          {
            ChiaroLanes *color = &thumbnail->colors[y * rect.width + x];
            float        coverage = is_opaque ? (*color)[3] : MAX (run->coverage, (*color)[3]);

            thumbnail->is_set[y * rect.width + x] = coverage >= LEAST_COVERAGE;
            *color /= MAX (coverage, LEAST_COVERAGE);
          }
    }
  chiaro_coverage_clear (&row);
}

/* Carries the colors one pixel farther beyond the outline. */
static void
spread (const Thumbnail *thumbnail)
{
  int                width = thumbnail->rect.width, height = thumbnail->rect.height;
  g_autofree guint8 *was_set = g_memdup2 (thumbnail->is_set, (gsize) width * height);

  for (int i = 0; i < width * height; i++)
    {
      ChiaroLanes sum = chiaro_lanes (0);
      float       count = 0;

      for (int k = 0; k < 9 && ! was_set[i]; k++)
        {
          int x = i % width + k % 3 - 1, y = i / width + k / 3 - 1;

          if (x >= 0 && x < width && y >= 0 && y < height && was_set[y * width + x])
            {
              sum += thumbnail->colors[y * width + x];
              count++;
            }
        }
      if (count > 0)
        {
          thumbnail->colors[i] = sum / count;
          thumbnail->is_set[i] = TRUE;
        }
    }
}

static void
add_parts (const Thumbnail *thumbnail, ChiaroRect rect, float tolerance, GArray *parts)
{
  ChiaroLanes low = chiaro_lanes (INFINITY), high = -low;
  Part        part = { chiaro_lanes (0), rect };
  ChiaroRect  rest = rect;
  float       count = 0;

  for (int y = rect.y; y < rect.y + rect.height; y++)
    for (int i = y * thumbnail->rect.width + rect.x, end = i + rect.width; i < end; i++)
      if (thumbnail->is_set[i])
        {
          low = chiaro_lanes_min (low, thumbnail->colors[i]);
          high = chiaro_lanes_max (high, thumbnail->colors[i]);
          part.color += (thumbnail->colors[i] - part.color) / ++count;
        }
  if (count == 0)
    return;

  if (! (chiaro_lanes_greatest (high - low) > tolerance))
    {
      g_array_append_val (parts, part);
      return;
    }

  if (rect.width > rect.height)
    {
      rect.width /= 2;
      rest.x += rect.width;
      rest.width -= rect.width;
    }
  else
    {
      rect.height /= 2;
      rest.y += rect.height;
      rest.height -= rect.height;
    }
  add_parts (thumbnail, rect, tolerance, parts);
  add_parts (thumbnail, rest, tolerance, parts);
}

/* The first is the whole, which keeps the picture opaque below 10% too. */
static GArray *
list_parts (const Thumbnail *thumbnail, guint room)
{
  ChiaroRect whole = { 0, 0, thumbnail->rect.width, thumbnail->rect.height };
  GArray    *parts = g_array_new (FALSE, FALSE, sizeof (Part));
  float      tolerance = FIRST_TOLERANCE;

  add_parts (thumbnail, whole, INFINITY, parts);
  do
    {
      g_array_set_size (parts, MIN (parts->len, 1));
      add_parts (thumbnail, whole, tolerance, parts);
      tolerance *= TOLERANCE_GROWTH;
    }
  while (parts->len > room);

  /* A plain picture's one part is the whole again. */
  return parts->len == 2 ? g_array_set_size (parts, 1) : parts;
}

static ChiaroPanel
make_panel (ChiaroArtwork *artwork, const Thumbnail *thumbnail, const Part *part)
{
  double x0 = (thumbnail->rect.x + part->rect.x) * thumbnail->step;
  double y0 = (thumbnail->rect.y + part->rect.y) * thumbnail->step;
  double x1 = x0 + part->rect.width * thumbnail->step + REACH;
  double y1 = y0 + part->rect.height * thumbnail->step + REACH;

  return chiaro_artwork_make_rectangle (artwork, (ChiaroBox) { x0, y0, x1, y1 },
                                        chiaro_color_straighten (part->color));
}

gboolean
chiaro_underlay_add (const ChiaroExportJob *job, const ChiaroRings *outline, GError **error)
{
  ChiaroArtwork     *artwork = job->artwork;
  g_auto (Thumbnail) thumbnail = lay_out (chiaro_rings_bounds (outline));
  g_autoptr (GArray) panels = g_array_new (FALSE, FALSE, sizeof (ChiaroPanel));
  g_autoptr (GArray) parts = NULL;

  if (! render (&thumbnail, job, error))
    return FALSE;

  unmask (&thumbnail, artwork, outline);
  for (int distance = 0; distance < REACH; distance += thumbnail.step)
    spread (&thumbnail);

  parts = list_parts (&thumbnail, CLAMP (artwork->panels->len, LEAST_ROOM, MOST_ROOM));
  for (guint i = 0; i < parts->len; i++)
    {
      ChiaroPanel panel = make_panel (artwork, &thumbnail, &g_array_index (parts, Part, i));

      g_array_append_val (panels, panel);
    }
  g_array_prepend_vals (artwork->panels, panels->data, panels->len);

  return TRUE;
}
