/* babl chooses each conversion by timing its candidates, which takes from 10 to 400 ms, and a
 * plug-in does not get to save the choice. So the plain formats of sRGB, which nearly every run
 * uses, are converted here. All others are left to babl. */
#include "color/fish.h"

#include "color/kernels.h"

#define CHUNK 256

typedef struct
{
  const char *encoding;
  int         size; /* of a component: a byte, a float or a double */
  int         n_components;
  gboolean    is_linear, is_premultiplied;
} Layout;

static const Layout layouts[] = {
  { "R'G'B'A float", 4, 4, FALSE, FALSE },   { "RGBA float", 4, 4, TRUE, FALSE },
  { "R'aG'aB'aA float", 4, 4, FALSE, TRUE }, { "RaGaBaA float", 4, 4, TRUE, TRUE },
  { "R'G'B' float", 4, 3, FALSE, FALSE },    { "RGB float", 4, 3, TRUE, FALSE },
  { "R'G'B'A double", 8, 4, FALSE, FALSE },  { "R'G'B' double", 8, 3, FALSE, FALSE },
  { "R'G'B'A u8", 1, 4, FALSE, FALSE },      { "R'G'B' u8", 1, 3, FALSE, FALSE },
};

struct ChiaroFish
{
  const Babl   *from, *to;
  const Layout *in, *out;
  const Babl   *babl; /* or else there are both layouts */
  ChiaroFish   *next;
};

static const Layout *
find_layout (const Babl *format)
{
  for (gsize i = 0; i < G_N_ELEMENTS (layouts); i++)
    if (format == babl_format (layouts[i].encoding))
      return &layouts[i];

  return NULL;
}

const ChiaroFish *
chiaro_fish (const Babl *from, const Babl *to)
{
  static ChiaroFish *all;
  ChiaroFish        *fish;

  for (fish = g_atomic_pointer_get (&all); fish; fish = fish->next)
    if (fish->from == from && fish->to == to)
      return fish;

  /* Two threads may add the same one, which does no harm. */
  fish = g_new (ChiaroFish, 1);
  *fish = (ChiaroFish) { from, to, find_layout (from), find_layout (to), NULL, NULL };
  if (! fish->in || ! fish->out || fish->out->size == 1 || from == to)
    fish->babl = babl_fish (from, to);
  do
    fish->next = g_atomic_pointer_get (&all);
  while (! g_atomic_pointer_compare_and_exchange (&all, fish->next, fish));

  return fish;
}

static void
unpack (const Layout *layout, gconstpointer from, int n, float *rgba)
{
  const guint8 *bytes = from;

  if (layout->size == 1)
    {
      chiaro_color_kernels ()->widen (bytes, layout->n_components, n, rgba);
      return;
    }

  for (int i = 0; i < 4 * n; i++)
    {
      int k = i / 4 * layout->n_components + i % 4;

      rgba[i] = i % 4 >= layout->n_components    ? 1
                : layout->size == sizeof (float) ? ((const float *) from)[k]
                                                 : (float) ((const double *) from)[k];
    }
}

static void
pack (const Layout *layout, const float *rgba, int n, gpointer to)
{
  for (int i = 0; i < n; i++)
    for (int c = 0; c < layout->n_components; c++)
      if (layout->size == sizeof (float))
        ((float *) to)[i * layout->n_components + c] = rgba[4 * i + c];
      else
        ((double *) to)[i * layout->n_components + c] = rgba[4 * i + c];
}

static gboolean
is_four_floats (const Layout *layout)
{
  return layout->size == sizeof (float) && layout->n_components == 4;
}

static void
convert (const Layout *in, const Layout *out, gconstpointer from, gpointer to, int n)
{
  _Alignas (64) float       spare[4 * CHUNK];
  float                    *rgba = is_four_floats (out) ? to : spare;
  const ChiaroColorKernels *kernels = chiaro_color_kernels ();
  gboolean                  is_opaque;

  if (! is_four_floats (in))
    unpack (in, from, n, rgba);
  is_opaque = kernels->is_opaque (is_four_floats (in) ? from : rgba, n);
  if (is_four_floats (in) && in->is_premultiplied && ! is_opaque)
    kernels->unpremultiply (from, n, rgba);
  else if (is_four_floats (in))
    memcpy (rgba, from, 4 * sizeof (float) * n);

  if (in->is_linear != out->is_linear)
    (in->is_linear ? kernels->encode : kernels->decode) (rgba, n);
  if (out->is_premultiplied && ! is_opaque)
    kernels->premultiply (rgba, n);
  if (! is_four_floats (out))
    pack (out, rgba, n, to);
}

void
chiaro_fish_process (const ChiaroFish *fish, gconstpointer from, gpointer to, gsize n)
{
  if (fish->babl)
    {
      babl_process (fish->babl, from, to, (long) n);
      return;
    }

  for (gsize done = 0; done < n; done += CHUNK)
    convert (fish->in, fish->out,
             (const char *) from + done * fish->in->size * fish->in->n_components,
             (char *) to + done * fish->out->size * fish->out->n_components,
             (int) MIN (CHUNK, n - done));
}

void
chiaro_fish_process_in_place (const ChiaroFish *fish, float *rgba, int n)
{
  _Alignas (64) float copy[CHUNK][4];

  for (gsize done = 0; fish && done < (gsize) n; done += CHUNK)
    {
      gsize count = MIN (CHUNK, n - done);

      memcpy (copy, rgba + 4 * done, count * sizeof *copy);
      chiaro_fish_process (fish, copy, rgba + 4 * done, count);
    }
}
