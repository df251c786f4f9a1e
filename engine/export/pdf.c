/* One page of PDF 1.5. An object is a transparency group of panels,
 * seen through a soft mask.
 *
 * The mask holds the clip too. On the panels themselves, its soft edge would apply once for each
 * that overlaps there, and on their group, poppler would not antialias it. As it is the object's
 * alpha, the same mask serves for whatever that object clips.
 */
#include "export/formats.h"
#include "export/pdf-shadings.h"
#include "io/text.h"

/* A rectangle a little beyond the page. It takes the width and the height, each plus 4. */
#define PAGE "-2 -2 %d %d re\n"

/* Of the points in a px. Derived: the largest canvas is then right to a twentieth of a point. */
#define SCALE_DECIMALS 7

/* In px. Chosen: poppler stretches an image over one more pixel if it ends just on a border. */
#define IMAGE_INSET 0.01

typedef struct
{
  ChiaroPdf pdf;
  gboolean  is_list;
  int      *forms[2]; /* for each ChiaroPass and artwork: its form, or 0 until that is written */
  GString  *optional; /* references to all the optional content groups */
} Writer;

/* The dictionaries of a form's resources. */
enum
{
  SHADINGS,
  FORMS,
  STATES,
  PROPERTIES,
  N_RESOURCES
};

/* A form being written. */
typedef struct
{
  Writer    *writer;
  ChiaroPdf *pdf;
  ChiaroPass pass;
  ChiaroBox  box;
  GString   *out, *resources[N_RESOURCES];
} Form;

/* A form, and that of the soft mask to see it through, or 0. */
typedef struct
{
  int form, mask;
} Masked;

/* In the order of ChiaroBlendMode. */
static const char *const blend_modes[] = { "Normal",    "Multiply",   "Screen",     "Overlay",
                                           "Darken",    "Lighten",    "ColorDodge", "ColorBurn",
                                           "HardLight", "SoftLight",  "Difference", "Exclusion",
                                           "Hue",       "Saturation", "Color",      "Luminosity" };

static void add_layers (const Form *form, const GArray *layers, GString *order);

static Form
begin_form (Writer *writer, const ChiaroArtwork *artwork, ChiaroPass pass)
{
  Form form = { writer, &writer->pdf, pass, artwork->box, .out = g_string_new (NULL) };

  for (int i = 0; i < N_RESOURCES; i++)
    form.resources[i] = g_string_new (NULL);

  return form;
}

/* Writes it as an isolated group, and returns its number. */
static int
end_form (const Form *form)
{
  static const char *const keys[N_RESOURCES] = { "Shading", "XObject", "ExtGState", "Properties" };
  g_autoptr (GString)      out = form->out;
  g_autoptr (GString)      resources = g_string_new ("<<");
  g_autofree char         *entries = NULL;

  for (int i = 0; i < N_RESOURCES; i++)
    {
      if (i == SHADINGS || form->resources[i]->len > 0)
        g_string_append_printf (resources, "/%s<<%s>>", keys[i], form->resources[i]->str);
      g_string_free (form->resources[i], TRUE);
    }

  entries =
      g_strdup_printf ("/Type/XObject/Subtype/Form/BBox[%.0f %.0f %.0f %.0f]"
                       "/Group<</S/Transparency/I true/CS%s>>/Resources %d 0 R",
                       form->box.x0, form->box.y0, form->box.x1, form->box.y1,
                       chiaro_pdf_get_color_space (form->pass),
                       chiaro_pdf_add_packed (form->pdf, g_string_append (resources, ">>")->str));

  return chiaro_pdf_add_stream (form->pdf, entries, out);
}

static void
add_path (GString *out, const GArray *path, int decimals)
{
  for (guint i = 0; i < path->len; i++)
    {
      const ChiaroStep *step = &g_array_index (path, ChiaroStep, i);

      if (step->verb != 'Z')
        chiaro_pdf_append_numbers (out, (const double *) step->points,
                                   chiaro_step_count_numbers (step), decimals);
      g_string_append_c (out, step->verb == 'Z' ? 'h' : g_ascii_tolower (step->verb));
      g_string_append_c (out, '\n');
    }
}

static void
name_shading (const Form *form, int object)
{
  g_string_append_printf (form->resources[SHADINGS], "/S%d %d 0 R\n", object, object);
}

/* Paints the runs that come into the panel. The outermost go on without end. */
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

      if ((run.to == 1 || run.to >= least) && (run.from == 0 || run.from <= most))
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
add_image (const Form *form, const ChiaroArtworkImage *image)
{
  gsize               n = (gsize) image->width * image->height;
  gboolean            is_mask = form->pass == CHIARO_PASS_MASK;
  g_autoptr (GString) samples = g_string_set_size (g_string_new (NULL), is_mask ? n : 3 * n);
  g_autofree char    *entries =
      g_strdup_printf ("/Type/XObject/Subtype/Image/Width %d/Height "
                       "%d/ColorSpace%s/BitsPerComponent 8/Interpolate true",
                       image->width, image->height, chiaro_pdf_get_color_space (form->pass));
  ChiaroBox box = chiaro_box_grow (image->box, -IMAGE_INSET);
  int       object;

  for (gsize i = 0; i < n; i++)
    if (is_mask)
      samples->str[i] = (char) image->pixels[4 * i + 3];
    else
      memcpy (samples->str + 3 * i, image->pixels + 4 * i, 3);
  object = chiaro_pdf_add_stream (form->pdf, entries, samples);

  g_string_append_printf (form->resources[FORMS], "/I%d %d 0 R\n", object, object);
  chiaro_pdf_append_numbers (g_string_append (form->out, "q\n"),
                             (double[]) { box.x1 - box.x0, 0, 0, box.y0 - box.y1, box.x0, box.y1 },
                             6, CHIARO_CLIP_DECIMALS);
  g_string_append_printf (form->out, "cm\n/I%d Do\nQ\n", object);
}

static void
add_panels (const Form *form, const ChiaroArtwork *artwork)
{
  g_autoptr (GPtrArray) gradients = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);

  if (artwork->image && (form->pass == CHIARO_PASS_MASK || artwork->panels->len == 0))
    {
      add_image (form, artwork->image);
      return;
    }
  if (artwork->server)
    {
      artwork->server->append_pdf (form->pdf, artwork, form->pass, form->out,
                                   form->resources[SHADINGS]);
      return;
    }

  for (guint i = 0; i < artwork->gradients->len; i++)
    {
      GArray *runs = chiaro_pdf_add_gradient (form->pdf, artwork->gradients->pdata[i],
                                              CHIARO_PDF_SHADING, form->pass);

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
  g_autofree char *page = g_strdup_printf (PAGE, artwork->width + 4, artwork->height + 4);

  if (form->writer->is_list ? ! chiaro_artwork_has_alpha (artwork)
                            : chiaro_artwork_is_opaque (artwork))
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

/* Sets the graphics state. Returns its number, which no other name in the form has. */
static int
add_state (const Form *form, int mask, double opacity, ChiaroBlendMode blend_mode)
{
  g_autoptr (GString) state = g_string_new ("<</ca ");
  int                 object;

  chiaro_append_number (state, opacity, CHIARO_OPACITY_DECIMALS);
  g_string_append_printf (state, "/BM/%s", blend_modes[blend_mode]);
  if (mask)
    g_string_append_printf (state, "/SMask<</S/Luminosity/G %d 0 R>>", mask);
  object = chiaro_pdf_add_packed (form->pdf, g_string_append (state, ">>")->str);

  g_string_append_printf (form->resources[STATES], "/G%d %d 0 R\n", object, object);
  g_string_append_printf (form->out, "/G%d gs\n", object);

  return object;
}

static void
add_masked (const Form *form, Masked masked, double opacity, ChiaroBlendMode blend_mode)
{
  int name;

  g_string_append (form->out, "q\n");
  name = add_state (form, masked.mask, opacity, blend_mode);
  g_string_append_printf (form->resources[FORMS], "/X%d %d 0 R\n", name, masked.form);
  g_string_append_printf (form->out, "/X%d Do\nQ\n", name);
}

static void
add_filled_path (const Form *form, const ChiaroArtwork *artwork)
{
  ChiaroLanes color = chiaro_artwork_get_flat_color (artwork);

  add_state (form, 0, color[3], CHIARO_BLEND_MODE_NORMAL);
  chiaro_pdf_append_color (form->out, color, CHIARO_PASS_COLOR);
  g_string_append (form->out, "rg\n");
  add_path (form->out, artwork->clip, CHIARO_CLIP_DECIMALS);
  g_string_append (form->out, "f\n");
}

/* The number of the artwork's form, which is written the first time. `order` is as for
 * add_layers(). */
static int
get_form (Writer *writer, const ChiaroArtwork *artwork, ChiaroPass pass, GString *order)
{
  int *number = &writer->forms[pass][artwork->number];
  Form form;

  if (*number)
    return *number;

  form = begin_form (writer, artwork, pass);
  if (artwork->layers)
    add_layers (&form, artwork->layers, order);
  else if (pass == CHIARO_PASS_MASK)
    add_mask (&form, artwork);
  else if (artwork->is_flat)
    add_filled_path (&form, artwork);
  else
    add_panels (&form, artwork);

  return *number = end_form (&form);
}

/* A layer's artwork, with what lies atop it. In a mask it is white, with its alpha. */
static Masked
get_content (Writer *writer, const ChiaroArtworkLayer *layer, ChiaroPass pass, GString *order)
{
  const ChiaroArtwork *artwork = layer->artwork;
  Masked               masked = { 0 };
  gboolean             is_own = pass == CHIARO_PASS_COLOR && ! layer->atop;

  if (is_own)
    {
      masked.form = get_form (writer, artwork, pass, order);
    }
  else
    {
      Form form = begin_form (writer, artwork, pass);

      if (pass == CHIARO_PASS_MASK)
        {
          g_string_append_printf (form.out, "1 g\n" PAGE "f\n", artwork->width + 4,
                                  artwork->height + 4);
        }
      else
        {
          add_panels (&form, artwork);
          add_layers (&form, layer->atop, order);
        }
      masked.form = end_form (&form);
    }

  if (! is_own || ! (artwork->layers || artwork->is_flat))
    masked.mask = get_form (writer, artwork, CHIARO_PASS_MASK, NULL);

  return masked;
}

/* Returns the number of a new optional content group. */
static int
add_optional (Writer *writer, const char *label)
{
  g_autofree char *name = chiaro_pdf_quote (label);
  int              object = chiaro_pdf_add (&writer->pdf, "<</Type/OCG/Name%s>>", name);

  g_string_append_printf (writer->optional, "%s%d 0 R", writer->optional->len > 0 ? " " : "",
                          object);

  return object;
}

/* A group's entry in the viewer's panel of layers, with those of its members under it. */
static char *
make_order_entry (int optional, const GString *members)
{
  return members->len > 0 ? g_strdup_printf ("%d 0 R[%s]", optional, members->str)
                          : g_strdup_printf ("%d 0 R", optional);
}

/* The same picture as a form that needs no mask. There can be only one at a time. */
static Masked
merge_mask (const Form *outer, const ChiaroArtwork *artwork, Masked masked)
{
  Form form;

  if (! masked.mask)
    return masked;

  form = begin_form (outer->writer, artwork, outer->pass);
  add_masked (&form, masked, 1, CHIARO_BLEND_MODE_NORMAL);

  return (Masked) { end_form (&form), 0 };
}

static void
add_layer (const Form *form, const ChiaroArtworkLayer *layer, GString *order)
{
  Writer             *writer = form->writer;
  g_autoptr (GString) members = g_string_new (NULL);
  int                 optional = order && layer->label ? add_optional (writer, layer->label) : 0;
  Masked              masked = get_content (writer, layer, form->pass, optional ? members : order);

  if (layer->mask)
    {
      masked = merge_mask (form, layer->artwork, masked);
      masked.mask = get_form (writer, layer->mask, CHIARO_PASS_MASK, NULL);
    }

  /* MuPDF would apply the opacity to the mask too. */
  if (layer->opacity < 1)
    masked = merge_mask (form, layer->artwork, masked);

  if (optional)
    {
      g_autofree char *entry = make_order_entry (optional, members);

      g_string_prepend (g_string_prepend_c (order, ' '), entry);
      g_string_append_printf (form->resources[PROPERTIES], "/L%d %d 0 R\n", optional, optional);
      g_string_append_printf (form->out, "/OC/L%d BDC\n", optional);
    }
  add_masked (form, masked, layer->opacity,
              form->pass == CHIARO_PASS_MASK ? CHIARO_BLEND_MODE_NORMAL : layer->blend_mode);
  g_string_append (form->out, optional ? "EMC\n" : "");
}

/* Unless `order` is NULL, those with labels become optional content, and it lists them from the top
 * down. */
static void
add_layers (const Form *form, const GArray *layers, GString *order)
{
  for (guint i = 0; i < layers->len; i++)
    add_layer (form, &g_array_index (layers, ChiaroArtworkLayer, i), order);
}

/* Returns the number of the tree of pages. */
static int
add_page (Writer *writer, const ChiaroArtwork *artwork, ChiaroPage page, int layer, GString *order)
{
  ChiaroPdf          *pdf = &writer->pdf;
  g_autoptr (GString) out = g_string_new (NULL);
  Masked              masked =
      get_content (writer, &(ChiaroArtworkLayer) { .artwork = artwork }, CHIARO_PASS_COLOR, order);
  g_autofree char *state =
      masked.mask
          ? g_strdup_printf ("/ExtGState<</Mask<</SMask<</S/Luminosity/G %d 0 R>>>>>>", masked.mask)
          : g_strdup ("");
  double width = page.width > 0 ? CHIARO_POINTS_PER_INCH * page.width : artwork->width;
  double height = page.width > 0 ? CHIARO_POINTS_PER_INCH * page.height : artwork->height;
  g_autoptr (GString) size = g_string_new (NULL);
  int                 contents;

  chiaro_append_numbers (size, (double[]) { width, height }, 2, CHIARO_CLIP_DECIMALS);
  chiaro_pdf_append_numbers (
      g_string_append (out, "/OC/Layer BDC\nq\n"),
      (double[]) { width / artwork->width, 0, 0, -height / artwork->height, 0, height }, 6,
      SCALE_DECIMALS);
  g_string_append_printf (out, "cm\n%s/Colors Do\nQ\nEMC\n", masked.mask ? "/Mask gs\n" : "");
  contents = chiaro_pdf_add_stream (pdf, "", out);
  chiaro_pdf_add (pdf,
                  "<</Type/Page/Parent %d 0 R/MediaBox[0 0 %s]/Contents %d 0 R"
                  "/Resources<</Properties<</Layer %d 0 R>>/XObject<</Colors %d 0 R>>%s>>>>",
                  contents + 2, size->str, contents, layer, masked.form, state);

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
chiaro_artwork_to_pdf (const ChiaroArtwork *artwork, ChiaroPage page)
{
  g_autofree int     *colors = g_new0 (int, artwork->number + 1);
  g_autofree int     *masks = g_new0 (int, artwork->number + 1);
  g_autoptr (GString) optional = g_string_new (NULL);
  g_autoptr (GString) members = g_string_new (NULL);
  g_autoptr (GString) about = g_string_new (NULL);
  Writer writer = { chiaro_pdf_begin (), artwork->layers != NULL, { colors, masks }, optional };
  int    layer = add_optional (&writer, page.layer ? page.layer : "Chiaro");
  int    pages = add_page (&writer, artwork, page, layer, members);
  g_autofree char *order = make_order_entry (layer, members);
  int              catalog = chiaro_pdf_add (
      &writer.pdf, "<</Type/Catalog/Pages %d 0 R/OCProperties<</OCGs[%s]/D<</Order[%s]>>>>>>",
      pages, optional->str, order);

  add_entry (about, "Producer", "Chiaro " CHIARO_VERSION);
  add_entry (about, "Title", page.layer);
  add_entry (about, "Subject", page.paths);

  return chiaro_pdf_end (&writer.pdf, catalog, chiaro_pdf_add (&writer.pdf, "<<%s>>", about->str));
}
