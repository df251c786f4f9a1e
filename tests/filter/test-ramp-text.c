#include "chiaro-edit.h"
#include "color/ramp.h"

static void
test_forms (void)
{
  static const char *const cases[][2] = {
    { "red", "#ff0000 0, #ff0000 1" },
    { "Red; BLUE;", "#ff0000 0, #0000ff 1" },
    { "red, lime, blue, white 75%, black",
      "#ff0000 0, #00ff00 0.25, #0000ff 0.5, #ffffff 0.75, #000000 1" },
    { "red 0.25, blue 75%", "#ff0000 0, #ff0000 0.25, #0000ff 0.75, #0000ff 1" },
    { "red 0 50%, blue 50% 100%", "#ff0000 0, #ff0000 0.5, #0000ff 0.5, #0000ff 1" },
    { "red,\n\thsv-cw 20% sine,rgba(0, 0, 255, 0.2)", "#ff0000 0, 0.2 sine hsv-cw, #0000ff33 1" },
    { "color(srgb 1.5 -0.25 50% / 0.1), step, hsl(120deg 100% 50%)",
      "color(srgb 1.5 -0.25 0.5 / 0.1) 0, step, #00ff00 1" },
    { "orange, transparent", "#ffa500 0, premultiplied, #00000000 1" },
    { "#ffa500 0%, #00000000 100%", "#ffa500 0, premultiplied, #00000000 1" },
    { "orange 0, transparent 1", "#ffa500 0, premultiplied, #00000000 1" },
    { "orange, rgb, transparent", "#ffa500 0, rgb, #00000000 1" },

    /* GIMP's gradients, as saved filters hold them. */
    { "#ffa500 0, #00000000 1", "#ffa500 0, rgb, #00000000 1" },
    { "color(srgb 0.1 0 0 / 0.5) 0, 0.2 sine, #0000ff 1",
      "color(srgb 0.1 0 0 / 0.5) 0, 0.2 sine rgb, #0000ff 1" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError)     error = NULL;
      g_autoptr (ChiaroRamp) ramp = chiaro_ramp_from_text (cases[i][0], &error);
      g_autofree char       *text = ramp ? chiaro_ramp_to_text (ramp) : NULL;

      g_assert_no_error (error);
      g_assert_cmpstr (text, ==, cases[i][1]);
    }
}

static void
test_errors (void)
{
  static const char *const cases[][2] = {
    { " , ", "no colors" },
    { "red, bleu, lime", "“bleu” is not a color" },
    { "sine, red, blue", "item 1" },
    { "red, blue, sine", "item 3" },
    { "red, sine, 0.2, blue", "item 3" },
    { "red 1 2 3, blue", "item 1" },
    { "red nan, blue", "item 1" },
    { "red 10px, blue", "item 1" },
    { "rgb(1, 2, 3, blue", "item 1" },
    { "color(), color(lab 1 2 3)", "item 1" },
    { "red, \xff", "item 2" },
    { "red 60%, blue 40%", "Stop 2 of the ramp is at 40%, but must be from 60% to 100%" },
    { "red, blue 30", "Stop 2" },
    { "red 0, 0.9, blue 0.5", "out of order" },
    { "color(srgb 0 0 0 / 2)", "out of range" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      g_assert_null (chiaro_ramp_from_text (cases[i][0], &error));
      g_test_message ("%s", error->message);
      g_assert_nonnull (strstr (error->message, cases[i][1]));
    }
}

static ChiaroColor
random_color (GRand *random)
{
  return (ChiaroColor) { g_rand_double_range (random, -1, 2), g_rand_double (random),
                         g_rand_int_range (random, 0, 256) / 255.0,
                         g_rand_boolean (random) ? 1 : g_rand_double (random) };
}

/* With jumps in color, and segments of no length. */
static ChiaroRamp *
random_ramp (GRand *random)
{
  ChiaroSegment segments[8];
  int           n = g_rand_int_range (random, 1, G_N_ELEMENTS (segments) + 1);

  for (int i = 0; i < n; i++)
    {
      ChiaroSegment *segment = &segments[i];
      double         share = g_rand_int_range (random, 0, 4) ? g_rand_double (random) : 0;

      segment->left = i > 0 ? segment[-1].right : 0;
      segment->right = i + 1 < n ? segment->left + (1 - segment->left) * share : 1;
      segment->middle = segment->left + (segment->right - segment->left) * g_rand_double (random);
      segment->left_color =
          i > 0 && g_rand_boolean (random) ? segment[-1].right_color : random_color (random);
      segment->right_color = random_color (random);
      segment->easing = g_rand_int_range (random, 0, CHIARO_EASING_STEP + 1);
      segment->coloring = g_rand_int_range (random, 0, CHIARO_COLORING_PREMULTIPLIED + 1);
    }

  return chiaro_ramp_new (segments, n, NULL);
}

static void
test_exact (void)
{
  for (guint seed = 0; seed < 300; seed++)
    {
      g_autoptr (GRand)      random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroRamp) ramp = random_ramp (random);
      g_autofree char       *text = chiaro_ramp_to_text (ramp);
      g_autoptr (ChiaroRamp) copy = chiaro_ramp_from_text (text, NULL);
      const ChiaroSegment   *read = copy->segments;

      for (const ChiaroSegment *own = ramp->segments; own < ramp->segments + ramp->n_segments;
           own++, read++)
        {
          if (own > ramp->segments && ! chiaro_color_equal (own[-1].right_color, own->left_color))
            {
              g_assert_cmpfloat (read->left, ==, read->right);
              read++;
            }
          g_assert_cmpmem (read, sizeof *read, own, sizeof *own);
        }
      g_assert_true (read == copy->segments + copy->n_segments);
    }
}

/* Whatever is made of good text by cutting it about is read or refused. */
static void
test_mangled (void)
{
  static const char good[] = "red 1%, 0.1 sine, color(srgb 1 0 0 / .5) .2 .3; rgb(1,2,3), #abc";

  for (guint seed = 0; seed < 3000; seed++)
    {
      g_autoptr (GRand)      random = g_rand_new_with_seed (seed);
      g_autofree char       *text = g_strdup (good);
      g_autoptr (GError)     error = NULL;
      g_autoptr (ChiaroRamp) ramp = NULL;

      for (guint i = 0; i <= seed % 4; i++)
        text[g_rand_int_range (random, 0, sizeof good - 1)] =
            good[g_rand_int_range (random, 0, sizeof good)];
      ramp = chiaro_ramp_from_text (text, &error);
      g_assert_true (! ramp != ! error);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/ramp-text/forms", test_forms);
  g_test_add_func ("/ramp-text/errors", test_errors);
  g_test_add_func ("/ramp-text/exact", test_exact);
  g_test_add_func ("/ramp-text/mangled", test_mangled);
  return g_test_run ();
}
