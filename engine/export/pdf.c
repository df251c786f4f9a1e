/* One page of PDF 1.5, with a point for each pixel: a group of patches, seen through a soft mask.
 *
 * The mask holds the clip too. On the patches themselves, its soft edge would apply once for each
 * that overlaps there, and on their group, poppler would not antialias it.
 */
#include "export/formats.h"
#include "export/pdf-shadings.h"

/* Objects that follow one another. */
typedef struct
{
  int first, count;
} Shadings;

static void
add_path (GString *out, const GArray *path, int decimals)
{
  for (guint i = 0; i < path->len; i++)
    {
      const ChiaroStep *step = &g_array_index (path, ChiaroStep, i);

      for (int k = 0; k < chiaro_step_count_points (step); k++)
        chiaro_pdf_append_numbers (out, (double[]) { step->points[k].x, step->points[k].y }, 2,
                                   decimals);
      g_string_append_c (out, step->verb == 'Z' ? 'h' : g_ascii_tolower (step->verb));
      g_string_append_c (out, '\n');
    }
}

/* Takes the x axis, from 0 to 1, to the patch's gradient vector. */
static void
add_vector (GString *out, const ChiaroPatch *patch)
{
  ChiaroPoint along = chiaro_point_sub (patch->to, patch->from);

  chiaro_pdf_append_numbers (
      out, (double[]) { along.x, along.y, -along.y, along.x, patch->from.x, patch->from.y }, 6,
      chiaro_patch_count_decimals (patch));
  g_string_append (out, "cm\n");
}

static void
add_patch (GString *out, const ChiaroPatch *patch, Shadings shadings)
{
  g_string_append (out, "q\n");
  add_path (out, patch->path, CHIARO_PATCH_DECIMALS);
  g_string_append (out, "W n\n");
  if (! patch->vertices)
    add_vector (out, patch);
  for (int i = 0; i < shadings.count; i++)
    g_string_append_printf (out, "/S%d sh\n", shadings.first + i);
  g_string_append (out, "Q\n");
}

static void
add_patches (ChiaroPdf *pdf, GString *out, const ChiaroArtwork *artwork, ChiaroPass pass)
{
  g_autofree Shadings *gradients = g_new0 (Shadings, artwork->gradients->len + 1);

  for (guint i = 0; i < artwork->gradients->len; i++)
    {
      gradients[i].first = chiaro_pdf_count (pdf) + 1;
      gradients[i].count = chiaro_pdf_add_gradient (pdf, artwork->gradients->pdata[i], pass);
    }

  for (guint i = 0; i < artwork->patches->len; i++)
    {
      const ChiaroPatch *patch = &g_array_index (artwork->patches, ChiaroPatch, i);

      if (patch->vertices)
        {
          add_patch (out, patch,
                     (Shadings) { chiaro_pdf_add_triangles (pdf, patch->vertices, pass), 1 });
        }
      else if (gradients[patch->gradient].count > 0)
        {
          add_patch (out, patch, gradients[patch->gradient]);
        }
      else
        {
          chiaro_pdf_append_color (
              out, g_array_index (chiaro_patch_get_stops (artwork, patch), ChiaroStop, 0).color,
              pass);
          g_string_append (out, pass == CHIARO_PASS_MASK ? "g\n" : "rg\n");
          add_path (out, patch->path, CHIARO_PATCH_DECIMALS);
          g_string_append (out, "f\n");
        }
    }
}

static void
add_mask (ChiaroPdf *pdf, GString *out, const ChiaroArtwork *artwork)
{
  if (chiaro_artwork_is_opaque (artwork))
    {
      add_path (out, artwork->clip, CHIARO_CLIP_DECIMALS);
      g_string_append_printf (out, "W n\n1 g\n-1 -1 %d %d re\nf\n", artwork->width + 2,
                              artwork->height + 2);
      return;
    }

  add_patches (pdf, out, artwork, CHIARO_PASS_MASK);
  g_string_append_printf (out, "0 g\n-9 -9 %d %d re\n", artwork->width + 18, artwork->height + 18);
  add_path (out, artwork->clip, CHIARO_CLIP_DECIMALS);
  g_string_append (out, "f*\n");
}

/* Returns the number of a form. */
static int
add_pass (ChiaroPdf *pdf, const ChiaroArtwork *artwork, ChiaroPass pass)
{
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (GString) entries = g_string_new (NULL);
  int                 first = chiaro_pdf_count (pdf) + 1;

  if (pass == CHIARO_PASS_MASK)
    add_mask (pdf, out, artwork);
  else
    add_patches (pdf, out, artwork, pass);

  g_string_printf (entries,
                   "/Type/XObject/Subtype/Form/BBox[-1 -1 %d %d]"
                   "/Group<</S/Transparency/I true/CS%s>>/Resources<</Shading<<",
                   artwork->width + 1, artwork->height + 1, chiaro_pdf_get_color_space (pass));
  for (int i = first; i <= chiaro_pdf_count (pdf); i++)
    g_string_append_printf (entries, "/S%d %d 0 R\n", i, i);
  g_string_append (entries, ">>>>");

  return chiaro_pdf_add_stream (pdf, entries->str, out);
}

/* Returns the number of the tree of pages. */
static int
add_page (ChiaroPdf *pdf, const ChiaroArtwork *artwork, int layer)
{
  g_autoptr (GString) out = g_string_new (NULL);
  int                 colors = add_pass (pdf, artwork, CHIARO_PASS_COLOR);
  int                 mask = add_pass (pdf, artwork, CHIARO_PASS_MASK);
  int                 contents;

  g_string_printf (out, "/OC/Layer BDC\nq\n1 0 0 -1 0 %d cm\n/Mask gs\n/Colors Do\nQ\nEMC\n",
                   artwork->height);
  contents = chiaro_pdf_add_stream (pdf, "", out);
  chiaro_pdf_add (pdf,
                  "<</Type/Page/Parent %d 0 R/MediaBox[0 0 %d %d]/Contents %d 0 R"
                  "/Resources<</Properties<</Layer %d 0 R>>/XObject<</Colors %d 0 R>>"
                  "/ExtGState<</Mask<</SMask<</S/Luminosity/G %d 0 R>>>>>>>>>>",
                  contents + 2, artwork->width, artwork->height, contents, layer, colors, mask);

  return chiaro_pdf_add (pdf, "<</Type/Pages/Count 1/Kids[%d 0 R]>>", contents + 1);
}

static void
add_entry (GString *out, const char *key, const char *text)
{
  g_autofree char *quoted = text ? chiaro_pdf_quote (text) : NULL;

  if (quoted)
    g_string_append_printf (out, "/%s%s", key, quoted);
}

GString *
chiaro_artwork_to_pdf (const ChiaroArtwork *artwork, ChiaroLabels labels)
{
  ChiaroPdf           pdf = chiaro_pdf_begin ();
  g_autoptr (GString) about = g_string_new (NULL);
  g_autofree char    *name = chiaro_pdf_quote (labels.layer ? labels.layer : "Chiaro");
  int                 layer = chiaro_pdf_add (&pdf, "<</Type/OCG/Name%s>>", name);
  int                 pages = add_page (&pdf, artwork, layer);
  int                 catalog = chiaro_pdf_add (
      &pdf, "<</Type/Catalog/Pages %d 0 R/OCProperties<</OCGs[%d 0 R]/D<</Order[%d 0 R]>>>>>>",
      pages, layer, layer);

  add_entry (about, "Producer", "Chiaro " CHIARO_VERSION);
  add_entry (about, "Title", labels.layer);
  add_entry (about, "Subject", labels.paths);

  return chiaro_pdf_end (&pdf, catalog, chiaro_pdf_add (&pdf, "<<%s>>", about->str));
}
