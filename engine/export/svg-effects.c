#include "export/svg-effects.h"

#include "export/formats.h"
#include "io/png.h"

/* Of lengths in a filter. */
#define DECIMALS 3

static void
add_box (GString *out, ChiaroBox box)
{
  chiaro_svg_add_number (out, "x", box.x0, DECIMALS);
  chiaro_svg_add_number (out, "y", box.y0, DECIMALS);
  chiaro_svg_add_number (out, "width", box.x1 - box.x0, DECIMALS);
  chiaro_svg_add_number (out, "height", box.y1 - box.y0, DECIMALS);
}

void
chiaro_svg_add_image (GString                  *out,
                      const ChiaroArtworkImage *image,
                      const char               *id,
                      ChiaroPass                pass)
{
  gsize              n_bytes = 4 * (gsize) image->width * image->height;
  g_autofree guint8 *white = pass == CHIARO_PASS_MASK ? g_memdup2 (image->pixels, n_bytes) : NULL;
  g_autofree char   *data = NULL;
  ChiaroBox          box = image->box;

  for (gsize i = 0; white && i < n_bytes; i += 4)
    memset (white + i, 255, 3);
  data = chiaro_png_to_base64 (image->width, image->height, white ? white : image->pixels);

  if (image->is_tile)
    {
      g_string_append_printf (out, "<pattern id=\"%s\" patternUnits=\"userSpaceOnUse\"", id);
      add_box (out, box);
      g_string_append (out, ">\n");
      box = chiaro_box_move (box, (ChiaroPoint) { -box.x0, -box.y0 });
    }
  add_box (g_string_append (out, "<image"), box);
  g_string_append (out, " preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,");
  g_string_append (g_string_append (out, data), image->is_tile ? "\"/>\n</pattern>\n" : "\"/>\n");
}

/* The difference between the blur where it is, and moved. A filter clamps what it subtracts. */
static void
add_difference (GString *out, ChiaroPoint by)
{
  g_string_append (out, "<feOffset");
  chiaro_svg_add_number (out, "dx", by.x, DECIMALS);
  chiaro_svg_add_number (out, "dy", by.y, DECIMALS);
  g_string_append (
      out, " result=\"moved\"/>\n"
           "<feComposite in=\"blur\" in2=\"moved\" operator=\"arithmetic\" k2=\"1\" k3=\"-1\" "
           "result=\"more\"/>\n"
           "<feComposite in=\"moved\" in2=\"blur\" operator=\"arithmetic\" k2=\"1\" k3=\"-1\"/>\n"
           "<feComposite in2=\"more\" operator=\"arithmetic\" k2=\"1\" k3=\"1\"/>\n");
}

/* The color is flooded in afterward, since eight bits of a faint one would be off in hue. */
void
chiaro_svg_add_filter (GString *out, const ChiaroArtworkBlur *blur, const char *id, ChiaroPass pass)
{
  g_string_append_printf (
      out, "<filter id=\"%s\" filterUnits=\"userSpaceOnUse\" color-interpolation-filters=\"sRGB\"",
      id);
  add_box (out, blur->box);
  g_string_append (out, ">\n<feGaussianBlur in=\"SourceAlpha\"");
  chiaro_svg_add_number (out, "stdDeviation", blur->deviation, DECIMALS);
  g_string_append (out, " result=\"blur\"/>\n");
  if (blur->has_twin)
    add_difference (out, blur->twin);

  g_string_append (out, "<feComponentTransfer result=\"alpha\">\n<feFuncA type=\"linear\"");
  chiaro_svg_add_number (out, "slope", blur->inverts ? -blur->gain : blur->gain, DECIMALS);
  chiaro_svg_add_number (out, "intercept", blur->inverts ? blur->gain : 0, DECIMALS);
  g_string_append (out, "/>\n</feComponentTransfer>\n<feFlood");
  chiaro_svg_add_color (out, "flood-color",
                        pass == CHIARO_PASS_MASK ? chiaro_lanes (1) : blur->color,
                        CHIARO_PASS_COLOR);
  chiaro_svg_add_number (out, "flood-opacity", blur->color[3], CHIARO_OPACITY_DECIMALS);
  g_string_append (out, "/>\n<feComposite in2=\"alpha\" operator=\"in\"/>\n</filter>\n");
}
