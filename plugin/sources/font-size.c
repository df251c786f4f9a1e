#include "plugin/sources/font-size.h"

#include "plugin/sources/editable.h"

/* GIMP's markup gives a size in 1024ths of a point. */
#define UNITS_PER_INCH (72 * 1024)

typedef struct
{
  GArray *sizes; /* doubles, in px: the layer's, and then that of each open element */
  double  resolution, largest;
} Reader;

static double
get_size (const Reader *reader)
{
  return g_array_index (reader->sizes, double, reader->sizes->len - 1);
}

static void
enter (GMarkupParseContext *context,
       const char          *element,
       const char         **names,
       const char         **values,
       gpointer             data,
       GError             **error)
{
  Reader *reader = data;
  double  size = get_size (reader);

  for (; *names; names++, values++)
    if (g_str_equal (*names, "size") && g_ascii_strtod (*values, NULL) > 0)
      size = g_ascii_strtod (*values, NULL) * reader->resolution / UNITS_PER_INCH;
  g_array_append_val (reader->sizes, size);
}

static void
leave (GMarkupParseContext *context, const char *element, gpointer data, GError **error)
{
  Reader *reader = data;

  g_array_set_size (reader->sizes, reader->sizes->len - 1);
}

static void
read_letters (GMarkupParseContext *context,
              const char          *text,
              gsize                length,
              gpointer             data,
              GError             **error)
{
  Reader *reader = data;

  for (gsize i = 0; i < length; i++)
    if (! g_ascii_isspace (text[i]))
      reader->largest = MAX (reader->largest, get_size (reader));
}

double
chiaro_layer_get_font_size (GimpLayer *layer)
{
  static const GMarkupParser      parser = { .start_element = enter,
                                             .end_element = leave,
                                             .text = read_letters };
  g_autoptr (GArray)              sizes = g_array_new (FALSE, FALSE, sizeof (double));
  Reader                          reader = { .sizes = sizes };
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (&parser, 0, &reader, NULL);
  g_autofree char                *markup = NULL;
  GimpUnit                       *unit = NULL;
  double                          size, x_resolution;

  if (! gimp_item_is_text_layer (GIMP_ITEM (layer)) || ! chiaro_layer_is_editable (layer))
    return 0;

  gimp_image_get_resolution (gimp_item_get_image (GIMP_ITEM (layer)), &x_resolution,
                             &reader.resolution);
  size = gimp_text_layer_get_font_size ((GimpTextLayer *) layer, &unit);
  size = unit ? gimp_units_to_pixels (size, unit, reader.resolution) : size;
  g_array_append_val (sizes, size);

  markup = gimp_text_layer_get_markup ((GimpTextLayer *) layer);
  if (markup)
    g_markup_parse_context_parse (context, markup, -1, NULL);

  return reader.largest > 0 ? reader.largest : size;
}
