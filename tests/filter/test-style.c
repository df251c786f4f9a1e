/* chiaro:style. tests/gimp/test_filter_style.py has what needs real text. */
#include "graph.h"

#include "filter/values.h"

#define STYLE(effects) "{\"chiaro-style\": 1, \"size\": 100, \"effects\": [" effects "]}"

/* A tenth of the font size wide. */
#define OUTLINE "{\"kind\": \"outline\", \"color\": \"red\", \"width\": 10}"
#define FILL    "{\"kind\": \"fill\", \"color\": \"blue\"}"

#define RIM                                                                                     \
  "style={\"chiaro-style\": 1, \"effects\": [{\"kind\": \"shadow\", \"dx\": 30, \"blur\": 3},"  \
  "{\"kind\": \"outline\", \"color\": \"red\", \"width\": 6}, {\"kind\": \"fill\", \"color\": " \
  "\"blue\"}]}"

static Graph *
new_graph (GeglBuffer *buffer, const char *properties)
{
  return graph_new_of (chiaro_style_filter.name, buffer, properties);
}

static int
get_number (Graph *graph, const char *name)
{
  int number;

  gegl_node_get (graph->filter, name, &number, NULL);
  return number;
}

static char *
get_text (Graph *graph, const char *name)
{
  char *text;

  gegl_node_get (graph->filter, name, &text, NULL);
  return text;
}

static void
assert_unchanged (Graph *graph, GeglRectangle rect)
{
  g_autofree float *given = g_malloc0 (size_of (rect)), *pixels = graph_render (graph, rect);

  gegl_node_blit (graph->source, 1, &rect, babl_format ("R'G'B'A float"), given,
                  GEGL_AUTO_ROWSTRIDE, GEGL_BLIT_DEFAULT);
  for (gsize i = 0; i < size_of (rect) / sizeof *pixels; i++)
    g_assert_cmpfloat_with_epsilon (pixels[i], given[i], 1 / 255.0);
}

static void
test_picture (void)
{
  g_autoptr (Graph) graph = new_graph (draw (CANVAS, disc_and_square), RIM);
  GeglRectangle     box = gegl_node_get_bounding_box (graph->filter);
  g_autofree float *pixels = graph_render (graph, box);

  g_assert_cmpmem (pixel_of (pixels, box, 190, 80), 16, ((float[]) { 0, 0, 1, 1 }), 16);
  g_assert_cmpmem (pixel_of (pixels, box, 145, 35), 16, ((float[]) { 1, 0, 0, 1 }), 16);
  g_assert_cmpfloat_with_epsilon (pixel_of (pixels, box, 259, 80)[3], 0.566, 3 / 255.0);
  g_assert_cmpfloat (pixel_of (pixels, box, box.x + box.width - 1, 80)[3], ==, 0);
  assert_no_seams (graph, box, pixels);

  graph_set (graph, "scale=2");
  g_free (graph_render (graph, box));
  g_assert_cmpint (take_counts ().traces, ==, 1);
}

/* XCF files hold these names and numbers. Only the look and the scale have controls. */
static void
test_stored_names_and_numbers (void)
{
  guint                   n_specs;
  g_autofree GParamSpec **specs = gegl_operation_list_properties ("chiaro:style", &n_specs);
  g_autoptr (GString)     names = g_string_new (NULL), nicks = g_string_new (NULL);
  GEnumClass             *looks =
      G_PARAM_SPEC_ENUM (gegl_operation_find_property ("chiaro:style", "look"))->enum_class;

  for (guint i = 0; i < n_specs; i++)
    g_string_append_printf (
        names, gegl_param_spec_get_property_key (specs[i], "visible") ? "(%s) " : "%s ",
        specs[i]->name);
  g_assert_cmpstr (names->str, ==,
                   "(has-error) (error) look (style) (font-size) (guessed-size) (line-height) "
                   "scale (blend-space) (dither) ");

  for (int number = 0; number <= looks->maximum; number++)
    g_string_append_printf (nicks, "%s ", g_enum_get_value (looks, number)->value_nick);
  g_assert_true (g_str_has_prefix (
      nicks->str, "none game-title arcade fantasy-quest bubble-gum ice lava sticker puffy-sticker "
                  "comic pow ink-and-paper neon neon-tube synthwave letterpress blind-emboss "
                  "carved-in-stone sign-painter gold-leaf inline prismatic varsity team-patch "
                  "seventies rainbow-trail long-shadow block-letters topographic gold chrome steel "
                  "copper-molding glass "));
  g_assert_null (gegl_operation_get_key ("chiaro:style", "op-version"));
  g_assert_null (gegl_operation_get_key ("chiaro:contour", "op-version"));
}

static void
test_the_look_follows_the_style (void)
{
  g_autoptr (Graph)       graph = new_graph (NULL, "");
  g_autoptr (ChiaroStyle) renamed = chiaro_style_find ("ice", NULL);
  g_autofree char        *json = NULL;

  g_assert_cmpint (get_number (graph, "look"), ==, 1);
  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
    {
      gegl_node_set (graph->filter, "style", STYLE (FILL), NULL);
      g_assert_cmpint (get_number (graph, "look"), ==, 0);
      gegl_node_set (graph->filter, "look", choice->id + 1, NULL);
      g_assert_cmpint (get_number (graph, "look"), ==, choice->id + 1);
      json = get_text (graph, "style");
      g_assert_cmpint (*json, ==, '{');
      g_clear_pointer (&json, g_free);
    }

  g_free (renamed->name);
  renamed->name = g_strdup ("Eis");
  json = chiaro_style_to_json (renamed);
  gegl_node_set (graph->filter, "style", json, NULL);
  g_assert_cmpint (get_number (graph, "look"), ==, chiaro_styles_find_built_in ("ice") + 1);
}

/* As GIMP does to store a filter, to copy it and to edit it. */
static void
test_setting_all_again_keeps_a_custom_style (void)
{
  guint                   n_specs;
  g_autofree GParamSpec **specs = gegl_operation_list_properties ("chiaro:style", &n_specs);
  g_autoptr (Graph)       graph = new_graph (NULL, "style=" STYLE (OUTLINE));
  g_autoptr (Graph)       copy = new_graph (NULL, "look=gold");

  for (guint i = 0; i < 2 * n_specs; i++)
    {
      const char      *name = specs[i < n_specs ? i : 2 * n_specs - 1 - i]->name;
      g_auto (GValue)  value = G_VALUE_INIT;
      g_autofree char *style = NULL;

      gegl_node_get_property (graph->filter, name, &value);
      gegl_node_set_property (copy->filter, name, &value);
      style = get_text (copy, "style");
      if (i >= n_specs)
        g_assert_cmpstr (style, ==, STYLE (OUTLINE));
    }
}

static void
test_a_saved_name_is_read_but_no_file (void)
{
  g_autoptr (ChiaroStyle) style = chiaro_style_from_json (STYLE (FILL), -1, NULL);
  g_autoptr (GFile)       file = g_file_new_for_path (CHIARO_DATA_HOME "/style.json");
  g_autofree char        *uri = g_file_get_uri (file);
  g_autoptr (Graph)       graph = new_graph (draw (CANVAS, disc), "");
  const char *refused[] = { g_file_peek_path (file), uri, "golt", "{\"chiaro-style\": 1," };

  style->name = g_strdup ("Mine");
  g_assert_true (chiaro_style_save (style, file, NULL) && chiaro_styles_keep (style, NULL, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      gegl_node_set (graph->filter, "style", refused[i], NULL);
      g_assert_true (get_number (graph, "has-error"));
      assert_unchanged (graph, CANVAS);
    }

  graph_set (graph, "style=Mine");
  g_assert_false (get_number (graph, "has-error"));

  /* Another scale does not read the style again, which would now fail. */
  g_assert_true (chiaro_styles_delete ("Mine", NULL));
  graph_set (graph, "scale=2");
  g_assert_false (get_number (graph, "has-error"));
}

/* The box has nothing to spare, but the margin must still hold all that is drawn. */
static void
test_every_style_has_room_and_no_seams (void)
{
  GeglRectangle box = { 10, 36, 120, 120 };

  for (const ChiaroOption *choice = chiaro_styles_list_built_in (); choice->name; choice++)
    {
      g_autoptr (Graph) graph = new_graph (draw (box, disc), "font-size=200");
      g_autofree float *pixels = NULL;
      GeglRectangle     all;

      gegl_node_set (graph->filter, "style", choice->name, NULL);
      all = gegl_node_get_bounding_box (graph->filter);
      pixels = graph_render (graph, all);
      for (int i = 0; i < all.width; i++)
        for (int end = 0; end < all.width; end += all.width - 1)
          g_assert_cmpfloat (pixel_of (pixels, all, all.x + i, all.y + end)[3] +
                                 pixel_of (pixels, all, all.x + end, all.y + i)[3],
                             <, 1e-3);
      assert_no_seams (graph, all, pixels);
      g_assert_cmpint (take_counts ().fallbacks, ==, 0);
    }
}

/* Text in which each letter is a bar. All lengths are shares of the font size. */
typedef struct
{
  double font_size, letter_height;
  int    n_lines, n_blank_lines;
  double fixed_box; /* in px, or 0 */
} Text;

static GeglBuffer *
draw_text (Text text)
{
  double              size = text.font_size, line = round (1.2 * size);
  GeglRectangle       box = { 0, 0, (int) (0.6 * size),
                              (int) line * (text.n_lines + text.n_blank_lines) };
  g_autoptr (GObject) black = G_OBJECT (gegl_color_new ("black"));
  GeglBuffer         *buffer;

  if (text.fixed_box > 0)
    box.width = box.height = (int) text.fixed_box;
  buffer = gegl_buffer_new (&box, babl_format ("R'G'B'A float"));
  for (int i = 0; i < text.n_lines; i++)
    {
      int height = (int) (text.letter_height * size);

      gegl_buffer_set_color (
          buffer, GEGL_RECTANGLE (0, (int) (i * line + size) - height, (int) size / 2, height),
          GEGL_COLOR (black));
    }

  return buffer;
}

static void
test_lengths_follow_the_size_but_not_the_letters (void)
{
  static const Text texts[] = {
    { 100, 0.72, 1, 0, 0 },  { 100, 0.4, 1, 0, 0 },    { 100, 0.95, 1, 0, 0 },
    { 100, 0.15, 1, 0, 0 },  { 100, 0.72, 1, 1, 0 },   { 100, 0.5, 1, 1, 0 },
    { 100, 0.72, 3, 0, 0 },  { 110, 0.72, 1, 0, 0 },   { 200, 0.72, 1, 0, 0 },
    { 200, 0.5, 2, 0, 0 },   { 50, 0.72, 2, 0, 0 },    { 150, 0.72, 1, 1, 0 },
    { 40, 0.95, 1, 0, 0 },   { 200, 0.15, 1, 0, 0 },   { 150, 0.45, 1, 0, 0 },
    { 100, 0.5, 1, 0, 400 }, { 200, 0.72, 1, 0, 400 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      GeglRectangle     row = { -40, (int) (0.92 * texts[i].font_size), 40, 1 };
      g_autoptr (Graph) graph = new_graph (
          draw_text (texts[i]),
          "font-size=100|guessed-size=100|line-height=120|scale=1.5|style=" STYLE (OUTLINE));
      g_autofree float *pixels = graph_render (graph, row);
      double            width = 0;

      for (int x = 0; x < row.width; x++)
        width += pixels[4 * x + 3];
      g_test_message ("text %d", (int) i);
      g_assert_cmpfloat_with_epsilon (width, 0.15 * texts[i].font_size, 0.1);
    }
}

/* GIMP's own dialog notes nothing. The plug-in notes a line's height even for what is no text. */
static void
test_without_a_font_size (void)
{
  static const struct
  {
    const char *noted;
    double      letter_height, size;
  } cases[] = {
    { "", 0.72, 100 }, { "", 0.5, 100 }, { "", 0.9, 100 }, { "line-height=120", 0.36, 50 }
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Graph) graph =
          new_graph (draw_text ((Text) { 100, cases[i].letter_height, 1, 0, 0 }), cases[i].noted);
      g_autofree float *pixels = NULL;
      double            width = 0;

      graph_set (graph, "style=" STYLE (OUTLINE));
      pixels = graph_render (graph, (GeglRectangle) { -40, 92, 40, 1 });
      for (int x = 0; x < 40; x++)
        width += pixels[4 * x + 3];
      g_assert_cmpfloat_with_epsilon (width, 0.1 * cases[i].size, 0.1);
    }
}

static void
test_a_fill_keeps_soft_alpha_and_the_layers_pixels (void)
{
  g_autoptr (Graph) graph = new_graph (
      draw (CANVAS, disc), "style=" STYLE ("{\"kind\": \"fill\", \"paint\": \"source\"}"));
  g_autoptr (GObject) buffer = NULL, color = G_OBJECT (gegl_color_new ("#20c04080"));

  gegl_node_get (graph->source, "buffer", &buffer, NULL);
  gegl_buffer_set_color (GEGL_BUFFER (buffer), GEGL_RECTANGLE (50, 80, 30, 30), GEGL_COLOR (color));
  assert_unchanged (graph, CANVAS);
  g_assert_cmpint (take_counts ().fallbacks, ==, 0);
}

static void
test_a_style_that_draws_nothing_is_no_error (void)
{
  static const char *const styles[] = {
    "style=" STYLE (""),
    "style=" STYLE ("{\"kind\": \"fill\", \"expand\": -900}"),
    "style=" STYLE ("{\"kind\": \"outline\", \"width\": 0}"),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (styles); i++)
    {
      g_autoptr (Graph) graph = new_graph (draw (CANVAS, disc), styles[i]);

      assert_unchanged (graph, CANVAS);
      g_assert_false (get_number (graph, "has-error"));
      g_assert_cmpint (take_counts ().complaints, ==, 0);
    }
}

static double
hairline (double x, double y)
{
  return fabs (x - 70) < 0.6 && fabs (y - 96) < 50 ? -0.2 : -1;
}

static void
test_what_is_too_faint_to_trace_is_filled (void)
{
  g_autoptr (Graph) graph = new_graph (draw (CANVAS, hairline), "style=" STYLE (FILL));
  g_autofree float *pixels = graph_render (graph, CANVAS);

  g_assert_cmpfloat (pixel_of (pixels, CANVAS, 70, 96)[2], >, 0.99);
  g_assert_cmpfloat_with_epsilon (pixel_of (pixels, CANVAS, 70, 96)[3], 0.3, 0.01);
}

static void
test_noise_keeps_its_fill_or_else_its_pixels (void)
{
  GeglRectangle     rect = { 0, 0, 700, 600 };
  g_autoptr (Graph) graph = new_graph (draw_noise (rect), "style=" STYLE (OUTLINE "," FILL));
  g_autofree float *pixels = graph_render (graph, rect);
  Counts            counts = take_counts ();

  g_assert_cmpint (counts.fallbacks, ==, 1);
  g_assert_cmpint (counts.complaints, ==, 1);
  for (gsize i = 0; i < size_of (rect) / sizeof *pixels; i += 4)
    g_assert_true (pixels[i + 3] == 0 || pixels[i + 2] > 0.99);
  assert_no_seams (graph, rect, pixels);

  graph_set (graph, "style=" STYLE ("{\"kind\": \"shadow\", \"opacity\": 0}," OUTLINE));
  assert_unchanged (graph, (GeglRectangle) { 0, 0, 64, 64 });
}

static void
test_an_endless_input_passes_through (void)
{
  g_autoptr (Graph) graph = new_graph (NULL, "");

  graph->source = gegl_node_new_child (graph->root, "operation", "gegl:checkerboard", NULL);
  gegl_node_link (graph->source, graph->filter);
  assert_unchanged (graph, CANVAS);
  assert_unchanged (graph, CANVAS);
  g_assert_cmpint (take_counts ().complaints, ==, 1);
}

int
main (int argc, char **argv)
{
  graph_init (&argc, &argv);
  g_test_add_func ("/style/picture", test_picture);
  g_test_add_func ("/style/stored", test_stored_names_and_numbers);
  g_test_add_func ("/style/look", test_the_look_follows_the_style);
  g_test_add_func ("/style/custom", test_setting_all_again_keeps_a_custom_style);
  g_test_add_func ("/style/no-file", test_a_saved_name_is_read_but_no_file);
  g_test_add_func ("/style/room", test_every_style_has_room_and_no_seams);
  g_test_add_func ("/style/font-size", test_lengths_follow_the_size_but_not_the_letters);
  g_test_add_func ("/style/no-font-size", test_without_a_font_size);
  g_test_add_func ("/style/source", test_a_fill_keeps_soft_alpha_and_the_layers_pixels);
  g_test_add_func ("/style/nothing", test_a_style_that_draws_nothing_is_no_error);
  g_test_add_func ("/style/faint", test_what_is_too_faint_to_trace_is_filled);
  g_test_add_func ("/style/noise", test_noise_keeps_its_fill_or_else_its_pixels);
  g_test_add_func ("/style/endless", test_an_endless_input_passes_through);
  return g_test_run ();
}
