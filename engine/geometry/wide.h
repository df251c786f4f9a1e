/* Double-double numbers: the unevaluated sum of two doubles, good to about 104 bits.
 *
 * The methods are those of Dekker and Knuth. They need every operation rounded to a double, so
 * the build turns contraction off. A sum's error is relative to its operands, not its result.
 */
#pragma once

#include "base/base.h"

typedef struct
{
  double hi, lo;
} Wide;

static inline Wide
wide (double value)
{
  return (Wide) { value, 0 };
}

/* Exact. */
static inline Wide
wide_sum (double a, double b)
{
  double sum = a + b;
  double b_part = sum - a;

  return (Wide) { sum, (a - (sum - b_part)) + (b - b_part) };
}

/* Exact if |a| >= |b|. */
static inline Wide
wide_ordered_sum (double a, double b)
{
  double sum = a + b;

  return (Wide) { sum, b - (sum - a) };
}

/* Exact. */
static inline Wide
wide_product (double a, double b)
{
  double product = a * b;

#ifdef FP_FAST_FMA
  return (Wide) { product, fma (a, b, -product) };
#else
  const double splitter = 0x1p27 + 1;
  double       a_hi = splitter * a - (splitter * a - a);
  double       b_hi = splitter * b - (splitter * b - b);
  double       a_lo = a - a_hi;
  double       b_lo = b - b_hi;

  return (Wide) { product, a_hi * b_hi - product + a_hi * b_lo + a_lo * b_hi + a_lo * b_lo };
#endif
}

static inline Wide
wide_neg (Wide a)
{
  return (Wide) { -a.hi, -a.lo };
}

static inline Wide
wide_add (Wide a, Wide b)
{
  Wide sum = wide_sum (a.hi, b.hi);

  return wide_ordered_sum (sum.hi, sum.lo + (a.lo + b.lo));
}

static inline Wide
wide_sub (Wide a, Wide b)
{
  return wide_add (a, wide_neg (b));
}

static inline Wide
wide_mul (Wide a, Wide b)
{
  Wide product = wide_product (a.hi, b.hi);

  return wide_ordered_sum (product.hi, product.lo + (a.hi * b.lo + a.lo * b.hi));
}

static inline Wide
wide_div (Wide a, Wide b)
{
  double quotient = a.hi / b.hi;
  Wide   back = wide_product (quotient, b.hi);
  double rest = ((a.hi - back.hi) - back.lo) + (a.lo - quotient * b.lo);

  return wide_ordered_sum (quotient, rest / b.hi);
}

static inline Wide
wide_sqrt (Wide a)
{
  double root = sqrt (a.hi);
  Wide   back = wide_product (root, root);

  return wide_ordered_sum (root, (((a.hi - back.hi) - back.lo) + a.lo) / (2 * root));
}

static inline gboolean
wide_less (Wide a, Wide b)
{
  return a.hi != b.hi ? a.hi < b.hi : a.lo < b.lo;
}

typedef struct
{
  Wide x, y;
} WidePoint;

static inline Wide
wide_dot (WidePoint a, WidePoint b)
{
  return wide_add (wide_mul (a.x, b.x), wide_mul (a.y, b.y));
}

static inline Wide
wide_cross (WidePoint a, WidePoint b)
{
  return wide_sub (wide_mul (a.x, b.y), wide_mul (a.y, b.x));
}

static inline ChiaroPoint
wide_round (WidePoint p)
{
  return (ChiaroPoint) { p.x.hi, p.y.hi };
}
