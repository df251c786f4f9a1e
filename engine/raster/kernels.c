/* Plain loops, mostly, shaped for the compiler to vectorize. */
#include "raster/kernels.h"

#include "base/lanes.h"

#ifdef __AVX2__
#include <immintrin.h>
#endif

/* The steps in x and y, in units of 2^-32, of Roberts's R2 sequence. Its thresholds are spread
 * evenly over any small patch, so it hides bands with less grain than random noise. */
#define DITHER_X 3242174889u
#define DITHER_Y 2447445414u

/* Thresholds keep a little away from 0 and 1, so that a color which is a whole 8-bit value but for
 * rounding errors is not speckled. Chosen. */
#define DITHER_RANGE 0.96f

static void
over (const float *restrict above, int n, float *restrict below)
{
  for (gsize i = 0; i < 4 * (gsize) n; i += 4)
    for (int c = 0; c < 4; c++)
      below[i + c] = above[i + c] + below[i + c] * (1 - above[i + 3]);
}

#ifdef __AVX2__
/* Compilers do not find the packs that clamp for free. Those work within each half of a register,
 * so the even pixels go through one half and the odd ones through the other. */
static inline void
quantize_eight (const float *rgba, guint32 phase, float amplitude, guint8 *bytes)
{
  const __m256i steps = _mm256_mullo_epi32 (_mm256_setr_epi32 (0, 2, 4, 6, 1, 3, 5, 7),
                                            _mm256_set1_epi32 ((gint32) DITHER_X));
  __m256i       phases = _mm256_add_epi32 (_mm256_set1_epi32 ((gint32) phase), steps);
  __m256        all = 0.5f + _mm256_cvtepi32_ps (phases) * amplitude;
  __m256        thresholds[4] = { _mm256_permute_ps (all, 0x00), _mm256_permute_ps (all, 0x55),
                                  _mm256_permute_ps (all, 0xaa), _mm256_permute_ps (all, 0xff) };
  __m256i       pairs[4], packed;

  for (gsize k = 0; k < 4; k++)
    pairs[k] = _mm256_cvttps_epi32 (
        _mm256_min_ps (_mm256_set1_ps (255), _mm256_loadu_ps (rgba + 8 * k) * 255 + thresholds[k]));
  packed = _mm256_packus_epi16 (_mm256_packs_epi32 (pairs[0], pairs[1]),
                                _mm256_packs_epi32 (pairs[2], pairs[3]));
  _mm256_storeu_si256 ((__m256i *) bytes, _mm256_permutevar8x32_epi32 (
                                              packed, _mm256_setr_epi32 (0, 4, 1, 5, 2, 6, 3, 7)));
}
#endif

static void
quantize (const float *restrict rgba, int n, int x, int y, gboolean dither, guint8 *restrict bytes)
{
  guint32 phase = (guint32) x * DITHER_X + (guint32) y * DITHER_Y;
  float   amplitude = dither ? DITHER_RANGE * 0x1p-32f : 0;
  gsize   i = 0;

#ifdef __AVX2__
  for (; i + 32 <= 4 * (gsize) n; i += 32, phase += 8 * DITHER_X)
    quantize_eight (rgba + i, phase, amplitude, bytes + i);
#endif
  for (; i < 4 * (gsize) n; i += 4, phase += DITHER_X)
    {
      float threshold = 0.5f + (float) (gint32) phase * amplitude;

      for (int c = 0; c < 4; c++)
        {
          float value = rgba[i + c] * 255 + threshold;

          value = value > 0 ? value : 0;
          value = value < 255 ? value : 255;
          bytes[i + c] = (guint8) (int) value;
        }
    }
}

static inline int
round_down_within (float x, float low, float high)
{
  x = x > low ? x : low;
  return (int) (x < high ? x : high);
}

static void
cross_strips (const ChiaroStripBatch *restrict strips,
              int      n,
              int      y,
              int      step,
              gboolean by_centers,
              int *restrict firsts,
              int *restrict ends)
{
  float half_height = by_centers ? 0 : 0.5f;

  for (int i = 0; i < n; i++)
    {
      float shift = strips->slopes[i] * (float) step + 0.5f;
      float reach = (fabsf (strips->slopes[i]) + 1) * half_height;
      int   end = round_down_within (strips->sides[1][i] + shift + reach, strips->box[0][i],
                                     strips->box[1][i]);

      firsts[i] = round_down_within (strips->sides[0][i] + shift - reach, strips->box[0][i],
                                     strips->box[1][i]);
      ends[i] = ((strips->rows[0][i] <= y) & (y < strips->rows[1][i])) ? end : 0;
    }
}

static guint
find_samples (const ChiaroPoint corners[3])
{
  ChiaroPoint a = corners[0], b = corners[1], c = corners[2];
  guint64     held = 0;

#pragma GCC unroll 1
  for (int k = 0; k < CHIARO_N_SAMPLES; k++)
    {
      ChiaroPoint p = chiaro_sample_at (k);
      double      u = chiaro_triangle_area2 (b, c, p), v = chiaro_triangle_area2 (c, a, p),
             w = chiaro_triangle_area2 (a, b, p);

      held |= (guint64) ((MIN (MIN (u, v), w) >= 0) != (MAX (MAX (u, v), w) <= 0)) << k;
    }

  return (guint) held;
}

/* Sums that are kept in registers together. Measured: fewer wait for each other. */
#define N_SUMS 32

/* Pixels that are skipped together if their mask is 0. Chosen. */
#define N_SKIPPED 8

static inline void
weigh_some (const float *restrict rows,
            gsize        stride,
            const float *weights,
            int          n_taps,
            int          n,
            float *restrict out)
{
  float sums[N_SUMS] = { 0 };

  for (int k = 0; k < n_taps; k++)
    for (int i = 0; i < n; i++)
      sums[i] += rows[k * stride + i] * weights[k];
  memcpy (out, sums, n * sizeof (float));
}

static void
weigh (const float *rows, gsize stride, const float *weights, int n_taps, int n, float *sums)
{
  int i = 0;

  for (; i + N_SUMS <= n; i += N_SUMS)
    weigh_some (rows + i, stride, weights, n_taps, N_SUMS, sums + i);
  weigh_some (rows + i, stride, weights, n_taps, n - i, sums + i);
}

static void
soften (const float *a, const float *b, ChiaroSoftening how, int n, float *restrict alpha)
{
  float base = how.inverts ? how.gain : 0, factor = how.inverts ? -how.gain : how.gain;

  for (int i = 0; i < n; i++)
    {
      float value = base + factor * fabsf (a[i] - b[i]);

      value = value > 0 ? value : 0;
      alpha[i] = (value < 1 ? value : 1) * how.opacity;
    }
}

static void
cut_out (const float *alpha, const float *outer, const float *inner, int n, float *restrict mask)
{
  for (int i = 0; i < n; i++)
    mask[i] = alpha[i] * (float) ((outer[i] > 0) & (inner[i] <= 0));
}

static void
add_partial (const float *restrict coverage, int n, float *restrict sums)
{
  for (int i = 0; i < n; i++)
    sums[i] += coverage[i] * (1 - coverage[i]);
}

static void
over_masked (const float *above, gboolean is_row, const float *mask, int n, float *below)
{
  const ChiaroLanes *colors = (const ChiaroLanes *) above;
  ChiaroLanes       *pixels = (ChiaroLanes *) below;
  gsize              step = is_row != 0;

  for (int first = 0; first < n; first += N_SKIPPED)
    {
      const ChiaroLanes *masks = (const ChiaroLanes *) (mask + first);
      int                end = MIN (first + N_SKIPPED, n);

      if (end - first == N_SKIPPED && ! chiaro_mask_any (masks[0] + masks[1] > 0))
        continue;
      for (int i = first; i < end; i++)
        {
          ChiaroLanes color = colors[i * step] * mask[i];

          pixels[i] = color + pixels[i] * (1 - color[3]);
        }
    }
}

const ChiaroKernels G_PASTE (chiaro_kernels_,
                             LEVEL) = { G_STRINGIFY (LEVEL), over,       quantize, cross_strips,
                                        find_samples,        weigh,      soften,   cut_out,
                                        add_partial,         over_masked };
