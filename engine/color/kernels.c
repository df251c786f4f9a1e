/* Plain loops, shaped for the compiler to vectorize. Roots start from a guess that divides the
 * exponent, and two steps of Halley's method bring that to a float's precision.
 *
 * Lab is made of the cube roots of X, Y and Z. L* follows the second, and a* and b* are
 * differences, so adding to L* alone adds the same to all three. */
#include "color/kernels.h"

#define BATCH 16

/* Where Lab's cube root gives way to a straight line. */
#define KNEE (6.0f / 29)

/* Derived: the chroma is then within 0.02 of the gamut's. */
#define N_HALVINGS 13

/* In linear light: how far rounding may take a color out of the gamut. Chosen: under a 16-bit step.
 */
#define GAMUT_SLACK 1e-5f

typedef double Sum __attribute__ ((vector_size (32), aligned (8), may_alias));

static inline float
least (float a, float b)
{
  return a < b ? a : b;
}

static inline float
greatest (float a, float b)
{
  return a > b ? a : b;
}

static inline float
guess_root (float x, float exponent)
{
  union
  {
    float  value;
    gint32 bits;
  } number = { x };

  number.bits = (gint32) ((float) number.bits * exponent + (1 - exponent) * (float) 0x3f7a3bea);
  return number.value;
}

static inline float
cube_root (float x)
{
  float root = guess_root (x, 1.0f / 3), cube = root * root * root;

  root *= (cube + 2 * x) / (2 * cube + x);
  cube = root * root * root;
  return root + root * ((x - cube) / (2 * cube + x));
}

static inline float
fifth_root (float x)
{
  float root = guess_root (x, 0.2f), power = root * root * (root * root) * root;

  root *= (2 * power + 3 * x) / (3 * power + 2 * x);
  power = root * root * (root * root) * root;
  return root + root * ((x - power) / (3 * power + 2 * x));
}

static gboolean
is_opaque (const float *rgba, int n)
{
  const ChiaroLanes   *pixels = (const ChiaroLanes *) rgba;
  const ChiaroLaneMask one = (ChiaroLaneMask) chiaro_lanes (1);
  ChiaroLaneMask       misses = { 0 };

#pragma GCC unroll 8
  for (int i = 0; i < n; i++)
    misses |= (ChiaroLaneMask) pixels[i] ^ one;

  return misses[3] == 0;
}

static void
premultiply (float *rgba, int n)
{
  for (gsize i = 0; i < 4 * (gsize) n; i += 4)
    for (int c = 0; c < 3; c++)
      rgba[i + c] *= rgba[i + 3];
}

static void
unpremultiply (const float *restrict rgba, int n, float *restrict straight)
{
  for (gsize i = 0; i < 4 * (gsize) n; i += 4)
    {
      float alpha = rgba[i + 3];
      float scale = alpha > FLT_MIN ? 1 / alpha : 0;

      straight[i] = rgba[i] * scale;
      straight[i + 1] = rgba[i + 1] * scale;
      straight[i + 2] = rgba[i + 2] * scale;
      straight[i + 3] = alpha;
    }
}

static void
widen (const guint8 *restrict bytes, int n_components, int n, float *restrict rgba)
{
  for (int i = 0; n_components == 4 && i < 4 * n; i++)
    rgba[i] = (float) bytes[i] / 255;

  for (gsize i = 0; n_components == 3 && i < (gsize) n; i++)
    {
      for (int c = 0; c < 3; c++)
        rgba[4 * i + c] = (float) bytes[3 * i + c] / 255;
      rgba[4 * i + 3] = 1;
    }
}

/* The exponent 1 / 2.4 is 1/3 + 1/12. Both curves are written to give exactly 1 at 1. */
static void
encode (float *rgba, int n)
{
  for (guint i = 0; i < 4 * (guint) n; i++)
    {
      float x = rgba[i], root = cube_root (greatest (x, 0.003f));
      float power = root * sqrtf (sqrtf (root));
      float curved = x > 0.0031308f ? power + 0.055f * (power - 1) : 12.92f * x;

      rgba[i] = i % 4 == 3 ? x : curved;
    }
}

static void
decode (float *rgba, int n)
{
  for (guint i = 0; i < 4 * (guint) n; i++)
    {
      float x = rgba[i], base = greatest (x + (1 - x) * (0.055f / 1.055f), 0.05f);
      float power = base * fifth_root (base);
      float linear = x > 0.04045f ? power * power : x * (1 / 12.92f);

      rgba[i] = i % 4 == 3 ? x : linear;
    }
}

/* A batch of colors on their way through Lab. */
typedef struct
{
  float rgb[3][BATCH];
  float gray[BATCH], chroma[3][BATCH]; /* they add up to the roots */
  float low[BATCH], high[BATCH];       /* of the gamut */
  float old_gray[BATCH], top_gray[BATCH];
} Colors;

static inline void
enter_lab (const ChiaroLab *lab, const float *rgba, Colors *restrict colors)
{
#pragma GCC unroll 1
  for (gsize i = 0; i < BATCH; i++)
    {
      float r = rgba[4 * i], g = rgba[4 * i + 1], b = rgba[4 * i + 2], roots[3];

      for (int c = 0; c < 3; c++)
        {
          float xyz = lab->to_xyz[0][c] * r + lab->to_xyz[1][c] * g + lab->to_xyz[2][c] * b;
          float safe = greatest (xyz, KNEE * KNEE * KNEE);

          roots[c] = cube_root (safe) + (xyz - safe) * (1 / (3 * KNEE * KNEE));
        }
      for (int c = 0; c < 3; c++)
        colors->chroma[c][i] = roots[c] - roots[1];

      /* A color that is outside the gamut already may stay as far outside. */
      colors->low[i] = least (least (r, g), least (b, 0));
      colors->high[i] = greatest (greatest (r, g), greatest (b, 1));
      colors->old_gray[i] = roots[1];
      colors->top_gray[i] = cube_root (colors->high[i]);
    }
}

/* With a share of the chroma. Returns whether any color leaves the gamut by over `slack`. */
static inline gboolean
leave_lab (const ChiaroLab *lab,
           const float     *shares,
           float            slack,
           Colors *restrict colors,
           int *restrict is_outside)
{
  int any = 0;

#pragma GCC unroll 1
  for (int i = 0; i < BATCH; i++)
    {
      float xyz[3], rgb[3];

      for (int c = 0; c < 3; c++)
        {
          float root = colors->gray[i] + shares[i] * colors->chroma[c][i],
                safe = greatest (root, KNEE);

          xyz[c] = safe * safe * safe + (root - safe) * (3 * KNEE * KNEE);
        }
      for (int c = 0; c < 3; c++)
        {
          rgb[c] =
              lab->to_rgb[0][c] * xyz[0] + lab->to_rgb[1][c] * xyz[1] + lab->to_rgb[2][c] * xyz[2];
          colors->rgb[c][i] = least (greatest (rgb[c], colors->low[i]), colors->high[i]);
        }
      is_outside[i] = (int) (least (least (rgb[0], rgb[1]), rgb[2]) < colors->low[i] - slack) |
                      (greatest (greatest (rgb[0], rgb[1]), rgb[2]) > colors->high[i] + slack);
      any |= is_outside[i];
    }

  return any;
}

static void
fit_gamut (const ChiaroLab *lab, Colors *colors)
{
  float shares[BATCH], more[BATCH];
  int   must_shrink[BATCH], is_outside[BATCH];

  for (int i = 0; i < BATCH; i++)
    shares[i] = 1;
  if (! leave_lab (lab, shares, GAMUT_SLACK, colors, must_shrink))
    return;

  for (int i = 0; i < BATCH; i++)
    shares[i] = must_shrink[i] ? 0 : 1;
  for (int halving = 1; halving <= N_HALVINGS; halving++)
    {
#pragma GCC unroll 1
      for (int i = 0; i < BATCH; i++)
        more[i] = least (shares[i] + 1.0f / (float) (1 << halving), 1);
      leave_lab (lab, more, 0, colors, is_outside);
#pragma GCC unroll 1
      for (int i = 0; i < BATCH; i++)
        shares[i] = is_outside[i] ? shares[i] : more[i];
    }
  leave_lab (lab, shares, 0, colors, is_outside);
}

/* Flat colors are the usual base, so a batch that is like the last does not enter Lab again. */
static void
lighten_batches (const ChiaroLab *lab, const float *amounts, int n_batches, float *rgba)
{
  float  entered[4 * BATCH];
  Colors colors;

  for (int k = 0; k < n_batches; k++, amounts += BATCH, rgba += G_N_ELEMENTS (entered))
    {
      if (k == 0 || memcmp ((const void *) entered, (const void *) rgba, sizeof entered) != 0)
        {
          memcpy (entered, rgba, sizeof entered);
          enter_lab (lab, entered, &colors);
        }
#pragma GCC unroll 1
      for (int i = 0; i < BATCH; i++)
        colors.gray[i] =
            least (greatest (colors.old_gray[i] + amounts[i] * (100.0f / 116), 16.0f / 116),
                   colors.top_gray[i]);
      fit_gamut (lab, &colors);

#pragma GCC unroll 1
      for (int i = 0; i < BATCH; i++)
        for (int c = 0; c < 4; c++)
          rgba[4 * i + c] = c < 3 ? colors.rgb[c][i] : entered[4 * i + c];
    }
}

static void
lighten (const ChiaroLab *lab, const float *amounts, int n, float *rgba)
{
  gsize n_left = n % BATCH, n_done = n - n_left;

  lighten_batches (lab, amounts, n / BATCH, rgba);
  if (n_left > 0)
    {
      float pixels[BATCH][4] = { 0 }, batch[BATCH] = { 0 };

      memcpy (pixels, rgba + 4 * n_done, n_left * sizeof *pixels);
      memcpy (batch, amounts + n_done, n_left * sizeof *batch);
      lighten_batches (lab, batch, 1, (float *) pixels);
      memcpy (rgba + 4 * n_done, pixels, n_left * sizeof *pixels);
    }
}

static void
average (const double (*sums)[4], int n_steps, double reach, int n, float *rgba)
{
  const Sum *table = (const Sum *) sums;
  double     last = n_steps;

  for (ChiaroLanes *pixels = (ChiaroLanes *) rgba; n > 0; n -= BATCH, pixels += BATCH)
    {
      int    count = MIN (BATCH, n), from_steps[BATCH], to_steps[BATCH];
      double shares[BATCH], past_from[BATCH], past_to[BATCH];

      for (int i = 0; i < count; i++)
        shares[i] = pixels[i][0] * last;
      for (int i = 0; i < count; i++)
        {
          double from = shares[i] - reach, to = shares[i] + reach;

          from = from > 0 ? from : 0;
          from = from < last - 1 ? from : last - 1;
          to = to > from + 1 ? to : from + 1;
          to = to < last ? to : last;
          from_steps[i] = (int) from;
          to_steps[i] = (int) to;
          past_from[i] = from - from_steps[i];
          past_to[i] = to - to_steps[i];
          shares[i] = 1 / (to - from);
        }

      for (int i = 0; i < count; i++)
        {
          const Sum *a = table + from_steps[i], *b = table + to_steps[i];

          pixels[i] = __builtin_convertvector (
              shares[i] * (b[0] - a[0] + (b[1] - b[0]) * past_to[i] - (a[1] - a[0]) * past_from[i]),
              ChiaroLanes);
        }
    }
}

/* The two halves of chiaro_color_table_look_up(), which each vectorize by themselves. This gives
 * the entry before a place, and returns how far past it that is. */
static inline float
locate (float place, float last, int *entry)
{
  place = least (greatest (place, 0), last);
  *entry = (int) place;

  return place - (float) *entry;
}

static inline void
interpolate (const ChiaroLanes *colors,
             const int         *entries,
             const float       *shares,
             int                count,
             ChiaroLanes *restrict pixels)
{
  for (int i = 0; i < count; i++)
    pixels[i] = colors[entries[i]] + (colors[entries[i] + 1] - colors[entries[i]]) * shares[i];
}

static void
pick (const ChiaroColorTable *given, int n, float *rgba)
{
  const ChiaroColorTable table = *given;

  for (ChiaroLanes *pixels = (ChiaroLanes *) rgba; n > 0; n -= BATCH, pixels += BATCH)
    {
      int   count = MIN (BATCH, n), entries[BATCH];
      float shares[BATCH] = { 0 };

      for (int i = 0; i < count; i++)
        shares[i] = pixels[i][0];
#pragma GCC unroll 1
      for (int i = 0; i < BATCH; i++)
        shares[i] = locate (table.origin + table.density * shares[i], table.last, &entries[i]);
      interpolate (table.colors, entries, shares, count, pixels);
    }
}

static void
look_up (const ChiaroColorTable *given,
         float                   start,
         float                   step,
         int                     skip,
         int                     n,
         float *restrict rgba)
{
  const ChiaroColorTable table = *given;

  start = table.origin + table.density * start;
  step *= table.density;
  for (int done = 0; done < n; done += BATCH)
    {
      int   entries[BATCH];
      float shares[BATCH];

#pragma GCC unroll 1
      for (int i = 0; i < BATCH; i++)
        shares[i] = locate (start + (float) (skip + done + i) * step, table.last, &entries[i]);
      interpolate (table.colors, entries, shares, MIN (BATCH, n - done),
                   (ChiaroLanes *) rgba + done);
    }
}

const ChiaroColorKernels G_PASTE (chiaro_color_kernels_, LEVEL) = {
  is_opaque, premultiply, unpremultiply, widen, encode, decode, lighten, average, pick, look_up,
};
