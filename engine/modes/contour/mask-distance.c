/* The outline is taken as the points where it crosses the rows and columns of pixel centers, found
 * by interpolating the coverage. The distance to the nearest is found twice, for the crossings of
 * columns and of rows, by Felzenszwalb and Huttenlocher's lower envelope of parabolas. It takes
 * linear time whatever the mask shows.
 *
 * Crossings are rounded to a binary fraction, so squared distances are exact, and a pixel's value
 * does not depend on the area. Within a pixel of a slanted edge it can be 0.3 px too large. */
#include "modes/contour/mask-distance.h"

/* Places for a crossing between two pixels. Derived: as many as there are coverages. */
#define GRID 256.0f

/* Pixels in lines. Rows and columns are treated alike by exchanging the two axes. */
typedef struct
{
  int   n;      /* pixels along the axis */
  gsize step;   /* between them, in the window */
  int   n_used; /* of them, after the margin, that lie in the area */
  gsize out;    /* the step between those in the result */
} Axis;

typedef struct
{
  guint8 *pixels; /* the area with its margin */
  int     margin;
  float   half;
  float   limit;
  float  *squares; /* the result */
} Window;

static guint8 *
copy_window (const ChiaroMask *mask, ChiaroRect rect)
{
  guint8 *pixels = g_malloc0_n (rect.width, rect.height);
  int     x0 = MAX (rect.x, mask->rect.x), y0 = MAX (rect.y, mask->rect.y);
  int     x1 = MIN (rect.x + rect.width, mask->rect.x + mask->rect.width);
  int     y1 = MIN (rect.y + rect.height, mask->rect.y + mask->rect.height);

  for (int y = y0; y < y1 && x0 < x1; y++)
    memcpy (pixels + (gsize) (y - rect.y) * rect.width + (x0 - rect.x),
            mask->coverage + (y - mask->rect.y) * mask->stride + (x0 - mask->rect.x), x1 - x0);

  return pixels;
}

/* How far each used pixel of a line is from the line's nearest crossing. */
static void
measure_line (const Window *window, const guint8 *line, Axis axis, float *gaps, gsize stride)
{
  float last = -INFINITY;
  int   next = 0;

  for (int i = 0; i < axis.n; i++)
    {
      float a = (float) line[i * axis.step] - window->half;
      float b = i + 1 < axis.n ? (float) line[(i + 1) * axis.step] - window->half : -a;
      float crossing;

      if ((a > 0) == (b > 0))
        continue;

      crossing = i + 1 < axis.n ? (float) (i - window->margin) + rintf (GRID * a / (a - b)) / GRID
                                : INFINITY;
      for (; next < axis.n_used && next <= i - window->margin; next++)
        gaps[next * stride] = MIN ((float) next - last, crossing - (float) next);
      last = crossing;
    }
}

typedef struct
{
  int    at;
  double height, start; /* from `start` on it is the lowest */
} Parabola;

/* Lowers `squares` to the envelope of the parabolas that stand on `gaps`. */
static void
sweep (const Window *window, const float *gaps, Axis axis, Parabola *hull, float *squares)
{
  int n = 0;

  for (int i = 0; i < axis.n; i++)
    {
      Parabola new = { i - window->margin, (double) gaps[i] * gaps[i], -INFINITY };

      if (gaps[i] > window->limit)
        continue;
      for (; n > 0; n--)
        {
          const Parabola *top = &hull[n - 1];

          new.start = ((new.height - top->height) / (new.at - top->at) + new.at + top->at) / 2;
          if (new.start > top->start)
            break;
        }
      hull[n++] = new;
    }

  for (int i = 0, k = 0; i < axis.n_used && n > 0; i++)
    {
      float square;

      while (k + 1 < n && hull[k + 1].start < i)
        k++;
      square = (float) (hull[k].height + (double) (i - hull[k].at) * (i - hull[k].at));
      squares[i * axis.out] = MIN (squares[i * axis.out], square);
    }
}

/* To the crossings of the lines that run `along`. */
static void
measure (const Window *window, Axis along, Axis across)
{
  g_autofree float    *gaps = g_new0 (float, (gsize) along.n_used *across.n);
  g_autofree Parabola *hull = g_new (Parabola, across.n);

  for (int i = 0; i < across.n; i++)
    measure_line (window, window->pixels + i * across.step, along, gaps + i, across.n);
  for (int i = 0; i < along.n_used; i++)
    sweep (window, gaps + (gsize) i * across.n, across, hull, window->squares + i * along.out);
}

float *
chiaro_mask_measure_distances (const ChiaroMask *mask, int full, ChiaroRect area, int limit)
{
  int        margin = limit + 2;
  ChiaroRect rect = { area.x - margin, area.y - margin, area.width + 2 * margin,
                      area.height + 2 * margin };
  gsize      n = (gsize) area.width * area.height;
  Axis       x = { rect.width, 1, area.width, 1 };
  Axis       y = { rect.height, rect.width, area.height, area.width };

  /* No coverage equals this half. */
  Window window = { copy_window (mask, rect), margin, (float) (full | 1) / 2, (float) limit,
                    g_new (float, n) };

  for (gsize i = 0; i < n; i++)
    window.squares[i] = window.limit * window.limit;
  measure (&window, x, y);
  measure (&window, y, x);

  for (int j = 0; j < area.height; j++)
    for (int i = 0; i < area.width; i++)
      {
        float *value = window.squares + j * y.out + i;

        *value =
            copysignf (sqrtf (*value),
                       (float) window.pixels[(j + margin) * y.step + i + margin] - window.half);
      }
  g_free (window.pixels);

  return window.squares;
}

/* From the largest square of covered pixels. */
double
chiaro_mask_estimate_depth (const ChiaroMask *mask, int full)
{
  g_autofree int *sides = g_new0 (int, mask->rect.width);
  int             largest = 1;

  for (int y = 0; y < mask->rect.height; y++)
    for (int x = 0, left = 0, corner = 0; x < mask->rect.width; x++)
      {
        int above = sides[x];

        left = 2 * mask->coverage[y * mask->stride + x] > full ? 1 + MIN (MIN (left, above), corner)
                                                               : 0;
        sides[x] = left;
        corner = above;
        largest = MAX (largest, left);
      }

  return largest / 2.0;
}
