#include "raster/packer.h"

#include "color/fish.h"
#include "color/kernels.h"
#include "raster/kernels.h"

/* Pixels packed at a time: few enough to stay in the first cache. */
#define CHUNK 512

/* The same components as floats, if `format` has 8 bits each and is RGB or gray with alpha. */
static const Babl *
float_twin (const Babl *format)
{
  static const char *const twins[][2] = {
    { "R'G'B'A u8", "R'G'B'A float" }, { "R~G~B~A u8", "R~G~B~A float" },
    { "RGBA u8", "RGBA float" },       { "Y'A u8", "Y'A float" },
    { "Y~A u8", "Y~A float" },         { "YA u8", "YA float" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (twins); i++)
    if (g_str_equal (babl_format_get_encoding (format), twins[i][0]))
      return babl_format_with_space (twins[i][1], format);

  return NULL;
}

ChiaroPacker
chiaro_packer_new (const Babl *format, const Babl *space, gboolean linear, gboolean dither)
{
  const Babl *twin = float_twin (format);
  const Babl *target = twin ? twin : format;
  const Babl *straight = babl_format_with_space (linear ? "RGBA float" : "R'G'B'A float", space);

  return (ChiaroPacker) {
    .working = babl_format_with_space (linear ? "RaGaBaA float" : "R'aG'aB'aA float", space),
    .fish = straight == target ? NULL : chiaro_fish (straight, target),
    .n_bytes = babl_format_get_bytes_per_pixel (format),
    .quantizes = twin != NULL,
    .dither = dither,
  };
}

/* Gray goes through the four-channel kernel with two channels idle. */
static void
quantize_gray (const ChiaroPacker *packer, const float *gray, int n, int x, int y, guint8 *out)
{
  float  padded[CHUNK][4] = { 0 };
  guint8 bytes[CHUNK][4];

  for (gsize i = 0; i < (gsize) n; i++)
    memcpy (padded[i], gray + 2 * i, 2 * sizeof (float));
  chiaro_kernels ()->quantize (padded[0], n, x, y, packer->dither, bytes[0]);
  for (gsize i = 0; i < (gsize) n; i++)
    memcpy (out + 2 * i, bytes[i], 2);
}

static void
pack_chunk (const ChiaroPacker *packer, const float *rgba, int n, int x, int y, guint8 *out)
{
  _Alignas (64) float       divided[4 * CHUNK];
  _Alignas (64) float       converted[4 * CHUNK];
  const ChiaroColorKernels *kernels = chiaro_color_kernels ();
  const float              *straight = kernels->is_opaque (rgba, n) ? rgba : divided;

  if (straight == divided)
    kernels->unpremultiply (rgba, n, divided);
  if (packer->fish)
    chiaro_fish_process (packer->fish, straight, packer->quantizes ? (void *) converted : out, n);

  if (packer->quantizes && packer->n_bytes == 2)
    quantize_gray (packer, converted, n, x, y, out);
  else if (packer->quantizes)
    chiaro_kernels ()->quantize (packer->fish ? converted : straight, n, x, y, packer->dither, out);
  else if (! packer->fish)
    memcpy (out, straight, (gsize) n * packer->n_bytes);
}

void
chiaro_packer_pack (const ChiaroPacker *packer, const float *rgba, int n, int x, int y, guint8 *out)
{
  for (int done = 0; done < n; done += CHUNK)
    pack_chunk (packer, rgba + 4 * (gsize) done, MIN (CHUNK, n - done), x + done, y,
                out + (gsize) done * packer->n_bytes);
}
