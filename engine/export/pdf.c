/* One page of PDF 1.5, with a point for each pixel: a group of panels, seen through a soft mask.
 *
 * The mask holds the clip too. On the panels themselves, its soft edge would apply once for each
 * that overlaps there, and on their group, poppler would not antialias it.
 */
#include "export/formats.h"
#include "export/pdf-shadings.h"

/* A form being written. */
typedef struct
{
  ChiaroPdf *pdf;
  ChiaroPass pass;
  GString   *out, *shadings;
} Form;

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

static void
name_shading (const Form *form, int object)
{
  g_string_append_printf (form->shadings, "/S%d %d 0 R\n", object, object);
}

/* Paints the runs that come into the panel. */
static void
add_runs (GString *out, const ChiaroPanel *panel, const GArray *runs)
{
  ChiaroPoint along = chiaro_point_sub (panel->to, panel->from);
  double      length = chiaro_point_length (along), least = INFINITY, most = -INFINITY;

  for (guint i = 0; i < panel->path->len; i++)
    {
      const ChiaroStep *step = &g_array_index (panel->path, ChiaroStep, i);
      double            distance =
          chiaro_point_dot (chiaro_point_sub (step->points[0], panel->from), along) / length;

      if (step->verb == 'Z')
        continue;
      least = fmin (least, (distance - CHIARO_OVERLAP) / length);
      most = fmax (most, (distance + CHIARO_OVERLAP) / length);
    }

  chiaro_pdf_append_numbers (
      out, (double[]) { along.x, along.y, -along.y, along.x, panel->from.x, panel->from.y }, 6,
      chiaro_panel_count_decimals (panel));
  g_string_append (out, "cm\n");
  for (guint i = 0; i < runs->len; i++)
    {
      ChiaroPdfRun run = g_array_index (runs, ChiaroPdfRun, i);

      if (run.to >= least && run.from <= most)
        g_string_append_printf (out, "/S%d sh\n", run.object);
    }
}

static void
add_panel (const Form          *form,
           const ChiaroArtwork *artwork,
           const ChiaroPanel   *panel,
           const GArray        *runs)
{
  GString *out = form->out;

  if (runs && runs->len == 0)
    {
      chiaro_pdf_append_color (
          out, g_array_index (chiaro_panel_get_stops (artwork, panel), ChiaroStop, 0).color,
          form->pass);
      g_string_append (out, form->pass == CHIARO_PASS_MASK ? "g\n" : "rg\n");
      add_path (out, panel->path, CHIARO_PANEL_DECIMALS);
      g_string_append (out, "f\n");
      return;
    }

  g_string_append (out, "q\n");
  add_path (out, panel->path, CHIARO_PANEL_DECIMALS);
  g_string_append (out, "W n\n");
  if (runs)
    {
      add_runs (out, panel, runs);
    }
  else
    {
      int object = chiaro_pdf_add_triangles (form->pdf, panel->vertices, form->pass);

      name_shading (form, object);
      g_string_append_printf (out, "/S%d sh\n", object);
    }
  g_string_append (out, "Q\n");
}

static void
add_panels (const Form *form, const ChiaroArtwork *artwork)
{
  g_autoptr (GPtrArray) gradients = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  if (artwork->server)
    {
      artwork->server->append_pdf (form->pdf, artwork, form->pass, form->out, form->shadings);
      return;
    }

  for (guint i = 0; i < artwork->gradients->len; i++)
    {
      GArray *runs = chiaro_pdf_add_gradient (form->pdf, artwork->gradients->pdata[i], form->pass);

      g_ptr_array_add (gradients, runs);
      for (guint k = 0; k < runs->len; k++)
        name_shading (form, g_array_index (runs, ChiaroPdfRun, k).object);
    }

  for (guint i = 0; i < artwork->panels->len; i++)
    {
      const ChiaroPanel *panel = &g_array_index (artwork->panels, ChiaroPanel, i);

      add_panel (form, artwork, panel, panel->vertices ? NULL : gradients->pdata[panel->gradient]);
    }
}

static void
add_mask (const Form *form, const ChiaroArtwork *artwork)
{
  g_autofree char *page =
      g_strdup_printf ("-2 -2 %d %d re\n", artwork->width + 4, artwork->height + 4);

  if (chiaro_artwork_is_opaque (artwork))
    {
      add_path (form->out, artwork->clip, CHIARO_CLIP_DECIMALS);
      g_string_append_printf (form->out, "W n\n1 g\n%sf\n", page);
      return;
    }

  add_panels (form, artwork);
  g_string_append_printf (form->out, "0 g\n%s", page);
  add_path (form->out, artwork->clip, CHIARO_CLIP_DECIMALS);
  g_string_append (form->out, "f*\n");
}

/* Returns the number of a form. */
static int
add_pass (ChiaroPdf *pdf, const ChiaroArtwork *artwork, ChiaroPass pass)
{
  g_autoptr (GString) out = g_string_new (NULL);
  g_autoptr (GString) shadings = g_string_new ("<</Shading<<");
  g_autofree char    *entries = NULL;
  Form                form = { pdf, pass, out, shadings };

  if (pass == CHIARO_PASS_MASK)
    add_mask (&form, artwork);
  else
    add_panels (&form, artwork);

  entries =
      g_strdup_printf ("/Type/XObject/Subtype/Form/BBox[-1 -1 %d %d]"
                       "/Group<</S/Transparency/I true/CS%s>>/Resources %d 0 R",
                       artwork->width + 1, artwork->height + 1, chiaro_pdf_get_color_space (pass),
                       chiaro_pdf_add_packed (pdf, g_string_append (shadings, ">>>>")->str));

  return chiaro_pdf_add_stream (pdf, entries, out);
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
