/* The filter combines its effect with a soft, colored layer as the released one did. */
#include "graph.h"
#include "tests/support/pictures.h"

#define FOLDER CHIARO_SOURCE_DIR "/tests/releases/0.1.0-final/filter/"

static const char *const sides[] = { "inside", "outside", "both" };

static const struct
{
  const char *name, *properties;
} outputs[] = {
  { "color", "ramp=navy, #ff880060 40%, gold, #ffffff40" },
  { "opacity", "output=opacity|base=layer" },
  { "opacity-color", "output=opacity|base=color|color=#d01040" },
  { "lit", "output=lit|profile=round|ramp=#200040, #ff8800a0, white" },
  { "height", "output=height" },
  { "normal", "output=normal" },
};

/* In a buffer that is too large to trace, the filter falls back on a distance field. */
static GeglBuffer *
read_input (gboolean is_huge)
{
  g_autoptr (Snapshot) input = snapshot_read (FOLDER "input.png");
  GeglRectangle        rect = { 0, 0, input->width, input->height };
  GeglBuffer          *buffer = gegl_buffer_new (
      is_huge ? GEGL_RECTANGLE (-5000, -5000, 10000, 10000) : &rect, babl_format ("R'G'B'A u8"));

  gegl_buffer_set (buffer, &rect, 0, NULL, input->pixels, GEGL_AUTO_ROWSTRIDE);
  return buffer;
}

static void
check (const char *side, gsize output, gboolean is_huge)
{
  g_autofree char *file = g_strdup_printf (FOLDER "%s-%s%s.png", side, outputs[output].name,
                                           is_huge ? "-fallback" : "");
  g_autofree char *properties =
      g_strdup_printf ("dither=false|width=7|side=%s|%s", side, outputs[output].properties);
  g_autoptr (Graph)  graph = graph_new (read_input (is_huge), properties);
  GeglRectangle      rect = { -6, -4, 76, 56 };
  g_autofree float  *floats = graph_render (graph, rect);
  g_autofree guint8 *bytes = g_malloc (size_of (rect) / sizeof *floats);
  Snapshot           picture = { rect.width, rect.height, bytes };

  g_assert_cmpint (take_counts ().fallbacks > 0, ==, is_huge);
  for (gsize i = 0; i < size_of (rect) / sizeof *floats; i++)
    bytes[i] = (guint8) lrintf (255 * CLAMP (floats[i], 0, 1));
  if (g_getenv ("CHIARO_RECORD") && ! g_file_test (file, G_FILE_TEST_EXISTS))
    snapshot_write (&picture, file);
  assert_snapshot (&picture, file);
}

static void
test_all (gconstpointer is_huge)
{
  for (gsize side = 0; side < G_N_ELEMENTS (sides); side++)
    for (gsize output = 0; output < G_N_ELEMENTS (outputs); output++)
      check (sides[side], output, GPOINTER_TO_INT (is_huge));
}

int
main (int argc, char **argv)
{
  graph_init (&argc, &argv);
  g_test_add_data_func ("/renderings/traced", GINT_TO_POINTER (FALSE), test_all);
  g_test_add_data_func ("/renderings/fallback", GINT_TO_POINTER (TRUE), test_all);

  return g_test_run ();
}
