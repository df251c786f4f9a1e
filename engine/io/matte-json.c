/* The alpha is a byte for each pixel, row by row, in zlib's format and then in Base64. */
#include "io/matte-json.h"

#include "geometry/shape.h"

/* Chosen: 16384 x 16384, which bounds the memory that a short file can ask for. */
#define MAX_PIXELS (1 << 28)

/* zlib's fastest. */
#define COMPRESSION 1

typedef struct
{
  int      width, height;
  gboolean of_selection;
} Header;

static const ChiaroParameter header_fields[] = {
  { "width", CHIARO_INTEGER (offsetof (Header, width), 1, CHIARO_MAX_CANVAS) },
  { "height", CHIARO_INTEGER (offsetof (Header, height), 1, CHIARO_MAX_CANVAS) },
  { "selection", CHIARO_BOOLEAN (offsetof (Header, of_selection)) },
  { 0 },
};

static gboolean
read_alpha (const char *text, Header header, ChiaroMatte *matte)
{
  gsize                    size, room = (gsize) header.width * CHIARO_MATTE_BAND;
  guchar                  *data = g_base64_decode (text, &size);
  g_autoptr (GInputStream) packed =
      g_memory_input_stream_new_from_data (data, (gssize) size, g_free);
  g_autoptr (GZlibDecompressor) zlib = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
  g_autoptr (GInputStream)      stream = g_converter_input_stream_new (packed, G_CONVERTER (zlib));
  g_autofree guint8            *bytes = g_malloc (room);
  g_autofree float             *alpha = g_new (float, room);

  for (int y = 0; y < header.height; y += CHIARO_MATTE_BAND)
    {
      gsize n = (gsize) header.width * MIN (CHIARO_MATTE_BAND, header.height - y);

      if (! g_input_stream_read_all (stream, bytes, n, &size, NULL, NULL) || size < n)
        return FALSE;
      for (gsize i = 0; i < n; i++)
        alpha[i] = (float) bytes[i] / 255;
      chiaro_matte_add_band (matte, y, alpha);
    }

  return g_input_stream_read (stream, bytes, 1, NULL, NULL) == 0;
}

static gboolean
read_transform (JsonNode *node, Header header, ChiaroMatrix *transform)
{
  ChiaroBox all = { -CHIARO_MAX_COORDINATE, -CHIARO_MAX_COORDINATE, CHIARO_MAX_COORDINATE,
                    CHIARO_MAX_COORDINATE };

  return chiaro_json_get_numbers (node, (double *) transform, 6) == 6 &&
         isnormal (chiaro_matrix_determinant (*transform)) &&
         chiaro_box_holds (all, chiaro_box_transform (
                                    (ChiaroBox) { 0, 0, header.width, header.height }, transform));
}

gboolean
chiaro_matte_read_json (JsonNode *node, const char *shape_place, ChiaroShape *shape, GError **error)
{
  ChiaroObjectForm        form = { header_fields, CHIARO_KEYS ("transform", "alpha"),
                                   CHIARO_KEYS ("width", "height", "transform", "alpha") };
  g_autofree char        *place = g_strconcat (shape_place, ".matte", NULL);
  g_autofree char        *alpha_place = g_strconcat (place, ".alpha", NULL), *text = NULL;
  g_autoptr (ChiaroMatte) matte = NULL;
  Header                  header = { 0 };
  JsonObject *object = node ? chiaro_json_read_object (node, place, form, &header, error) : NULL;

  if (! object || ! chiaro_json_read_text (object, place, "alpha", &text, error))
    return ! node;
  if ((gint64) header.width * header.height > MAX_PIXELS)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT, _ ("%s has more than %d pixels."), place,
                        MAX_PIXELS);

  matte =
      chiaro_matte_new ((ChiaroRect) { 0, 0, header.width, header.height }, header.of_selection);
  if (! read_transform (json_object_get_member (object, "transform"), header, &matte->transform))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("%s.transform must be six numbers that place it within the scene."),
                        place);
  if (! read_alpha (text, header, matte))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("%s does not hold %d by %d compressed pixels."), alpha_place,
                        header.width, header.height);

  chiaro_shape_take_matte (shape, g_steal_pointer (&matte));
  return TRUE;
}

static char *
encode_alpha (const ChiaroMatte *matte, ChiaroRect rect)
{
  g_autoptr (GOutputStream)   packed = g_memory_output_stream_new_resizable ();
  g_autoptr (GZlibCompressor) zlib =
      g_zlib_compressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB, COMPRESSION);
  g_autoptr (GOutputStream) stream = g_converter_output_stream_new (packed, G_CONVERTER (zlib));
  g_autofree guint8        *row = g_malloc (rect.width);

  for (int y = 0; y < rect.height; y++)
    {
      for (int x = 0; x < rect.width; x++)
        row[x] = (guint8) (chiaro_matte_get (matte, rect.x + x, rect.y + y) * 255 + 0.5f);
      g_output_stream_write_all (stream, row, rect.width, NULL, NULL, NULL);
    }
  g_output_stream_close (stream, NULL, NULL);

  return g_base64_encode (g_memory_output_stream_get_data (G_MEMORY_OUTPUT_STREAM (packed)),
                          g_memory_output_stream_get_data_size (G_MEMORY_OUTPUT_STREAM (packed)));
}

void
chiaro_matte_write_json (const ChiaroShape *shape, JsonBuilder *builder)
{
  const ChiaroMatte *matte = chiaro_shape_get_matte (shape);
  ChiaroBox          box = matte ? matte->box : (ChiaroBox) { 0 };
  ChiaroRect         rect = { (int) box.x0, (int) box.y0, (int) (box.x1 - box.x0),
                              (int) (box.y1 - box.y0) };
  g_autofree char   *text = NULL;
  ChiaroMatrix       m;

  if (! matte || (gint64) rect.width * rect.height > MAX_PIXELS)
    return;

  m = chiaro_matrix_then (chiaro_matrix_translation ((ChiaroPoint) { box.x0, box.y0 }),
                          matte->transform);
  text = encode_alpha (matte, rect);
  json_builder_begin_object (json_builder_set_member_name (builder, "matte"));
  chiaro_json_write_parameters (builder, header_fields,
                                &(Header) { rect.width, rect.height, matte->of_selection });
  json_builder_set_member_name (builder, "transform");
  chiaro_json_write_numbers (builder, (const double *) &m, 6);
  chiaro_json_write_text (builder, "alpha", text);
  json_builder_end_object (builder);
}
