/* The stops that the gradient editor changes. */
#include "support.h"
#include "ui/stops.h"

/* In a component or a position. Chosen: above a float's rounding, and far below 1/255. */
#define TOLERANCE 2e-4

/* Chosen: more than the strip has pixels. */
#define N_SAMPLES 500

static GArray *
parse (const char *text)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_ramp_from_text (text, NULL);

  return chiaro_stops_from_ramp (ramp);
}

static void
assert_gives (const GArray *stops, const char *text)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_stops_to_ramp (stops);
  g_autoptr (ChiaroRamp) expected = chiaro_ramp_from_text (text, NULL);
  g_autofree char       *found = chiaro_ramp_to_text (ramp);

  if (! chiaro_ramp_is_near (ramp, expected, TOLERANCE))
    g_assert_cmpstr (found, ==, text);
}

static void
assert_looks_the_same (const ChiaroRamp *a, const ChiaroRamp *b, ChiaroBlendSpace space, int way)
{
  ChiaroColor first[N_SAMPLES], second[N_SAMPLES];

  chiaro_ramp_plot (a, space, N_SAMPLES, first);
  chiaro_ramp_plot (b, space, N_SAMPLES, second);
  for (int i = 0; i < N_SAMPLES; i++)
    {
      ChiaroColor p = first[i], q = second[way > 0 ? i : N_SAMPLES - 1 - i];

      g_assert_cmpfloat (fabs (p.r * p.a - q.r * q.a) + fabs (p.g * p.a - q.g * q.a) +
                             fabs (p.b * p.a - q.b * q.a) + fabs (p.a - q.a),
                         <, 1.0 / 255);
    }
}

static void
test_a_new_stop_has_the_color_that_is_there (void)
{
  static const char *const ramps[] = { "red, blue",
                                       "red, hsv-cw, lime",
                                       "red, hsv-ccw, red",
                                       "red, transparent",
                                       "red, rgb, #0000ff00",
                                       "red, 70% step, blue",
                                       "red, 10% step, blue",
                                       "red 40%, blue 60%",
                                       "red 10%, blue 20%",
                                       "red 30%, blue 30%",
                                       "gold" };

  for (gsize i = 0; i < G_N_ELEMENTS (ramps); i++)
    for (ChiaroBlendSpace space = 0; space <= CHIARO_BLEND_OKLAB; space++)
      {
        g_autoptr (GArray)     stops = parse (ramps[i]);
        g_autoptr (ChiaroRamp) before = chiaro_stops_to_ramp (stops), after = NULL;
        guint                  n = stops->len, index = chiaro_stops_add (stops, 0.3, space);

        g_test_message ("%s", ramps[i]);
        g_assert_cmpuint (stops->len, ==, n + 1);
        g_assert_cmpfloat (chiaro_stops_get (stops, index)->at, ==, 0.3);
        after = chiaro_stops_to_ramp (stops);
        assert_looks_the_same (before, after, space, 1);
      }
}

static void
test_midpoints_follow_their_stops (void)
{
  g_autoptr (GArray) stops = parse ("red, lime, blue");

  chiaro_stops_move_middle (stops, 0, 0.1);
  assert_gives (stops, "red, 10%, lime, blue");
  g_assert_cmpuint (chiaro_stops_move (stops, 1, 0.75), ==, 1);
  assert_gives (stops, "red, 15%, lime 75%, blue");
  chiaro_stops_move_middle (stops, 1, 0);
  assert_gives (stops, "red, 15%, lime 75%, 75.25%, blue");
  chiaro_stops_remove (stops, 1);
  assert_gives (stops, "red, 20%, blue");
}

static void
test_a_stop_leaves_its_end_and_passes_others (void)
{
  g_autoptr (GArray) stops = parse ("red, lime, blue");
  g_autoptr (GArray) again = parse ("red 25%, lime, blue 75%");

  chiaro_stops_move (stops, 0, 0.25);
  assert_gives (stops, "red 25%, lime 50%, blue");
  g_assert_cmpuint (chiaro_stops_move (stops, 0, 0.75), ==, 1);
  assert_gives (stops, "lime 50%, red 75%, blue");
  g_assert_cmpuint (chiaro_stops_move (stops, 2, -3), ==, 0);
  assert_gives (stops, "blue, lime 50%, red 75%");
  g_assert_cmpuint (again->len, ==, 3);
}

static void
test_one_stop_is_a_single_color (void)
{
  g_autoptr (GArray) stops = parse ("red, sine, lime, blue"), single = parse ("blue");

  g_assert_true (chiaro_stops_remove (stops, 0));
  g_assert_true (chiaro_stops_remove (stops, 0));
  g_assert_false (chiaro_stops_remove (stops, 0));
  assert_gives (stops, "blue");
  g_assert_cmpuint (single->len, ==, 1);
}

static void
test_a_hard_stop_is_two_stops (void)
{
  g_autoptr (GArray) stops = parse ("red, lime 50%, blue 50%, sine, white");
  g_autoptr (GArray) parted = g_array_copy (stops);

  chiaro_stops_move (parted, 1, 0.25);
  assert_gives (parted, "red, lime 25%, blue 50%, sine, white");
  chiaro_stops_remove (stops, 2);
  assert_gives (stops, "red, lime, sine, white");
}

static void
test_reversing_mirrors_the_colors (void)
{
  g_autoptr (GArray) stops = parse ("red 5%, 10% sphere-increasing, lime 30%, blue 30%, hsv-cw, "
                                    "gold 60%, 65% step, white 80%, sine, transparent");
  g_autoptr (ChiaroRamp) before = chiaro_stops_to_ramp (stops), after = NULL;

  chiaro_stops_reverse (stops);
  after = chiaro_stops_to_ramp (stops);
  assert_looks_the_same (before, after, CHIARO_BLEND_PERCEPTUAL, -1);
}

static ChiaroColor
make_color (GRand *random)
{
  return (ChiaroColor) { g_rand_double (random), g_rand_double (random), g_rand_double (random),
                         g_rand_boolean (random) ? 1 : g_rand_double (random) };
}

/* With hard stops, segments of no length or one color, and every blend. */
static ChiaroRamp *
make_ramp (GRand *random, int n)
{
  g_autofree ChiaroSegment *segments = g_new (ChiaroSegment, n);

  for (int i = 0; i < n; i++)
    {
      ChiaroSegment *s = &segments[i];

      s->left = i > 0 ? s[-1].right : 0;
      s->right = i == n - 1                         ? 1
                 : g_rand_int_range (random, 0, 10) ? (i + g_rand_double (random)) / n
                                                    : s->left;
      s->middle = s->left + (s->right - s->left) * g_rand_double (random);
      s->left_color =
          i > 0 && g_rand_int_range (random, 0, 4) ? s[-1].right_color : make_color (random);
      s->right_color = g_rand_int_range (random, 0, 10) ? make_color (random) : s->left_color;
      s->easing = g_rand_int_range (random, 0, CHIARO_EASING_STEP + 1);
      s->coloring = g_rand_int_range (random, 0, CHIARO_COLORING_PREMULTIPLIED + 1);
    }

  return chiaro_ramp_new (segments, n, NULL);
}

/* Each segment of `before` that has a length and lies outside the stretches is in `after`. */
static void
assert_others_are_kept (const ChiaroRamp *before, const ChiaroRamp *after, double stretches[2][2])
{
  gsize                n_old, n_new, k = 0;
  const ChiaroSegment *old = chiaro_ramp_get_segments (before, &n_old);
  const ChiaroSegment *new = chiaro_ramp_get_segments (after, &n_new);

  for (const ChiaroSegment *s = old; s < old + n_old; s++)
    {
      if (s->left == s->right || (s->right > stretches[0][0] && s->left < stretches[0][1]) ||
          (s->right >= stretches[1][0] && s->left <= stretches[1][1]))
        continue;

      while (k + 1 < n_new && new[k].right < s->right)
        k++;
      g_assert_cmpmem (s, sizeof *s, &new[k], sizeof *s);
    }
}

/* Gives the stretches that may change: between a stop's neighbors, and at a position. */
static void
edit_at_random (GRand *random, GArray *stops, double stretches[2][2])
{
  guint       index = g_rand_int_range (random, 0, (int) stops->len);
  ChiaroStop *stop = chiaro_stops_get (stops, index);
  double      at = g_rand_int_range (random, 0, 5)
                       ? g_rand_double_range (random, -0.1, 1.1)
                       : chiaro_stops_get (stops, g_rand_int_range (random, 0, (int) stops->len))->at;
  ChiaroColor color = stop->color;

  stretches[0][0] = index > 0 ? stop[-1].at : 0;
  stretches[0][1] = index + 1 < stops->len ? stop[1].at : 1;
  stretches[1][0] = stretches[1][1] = -1;
  switch (g_rand_int_range (random, 0, 5))
    {
    case 0:
      chiaro_stops_add (stops, at, CHIARO_BLEND_OKLAB);
      stretches[0][0] = stretches[0][1] = -1;
      stretches[1][0] = stretches[1][1] = CLAMP (at, 0, 1);
      break;
    case 1:
      index = chiaro_stops_move (stops, index, at);
      g_assert_cmpfloat (chiaro_stops_get (stops, index)->at, ==, CLAMP (at, 0, 1));
      g_assert_true (chiaro_color_equal (chiaro_stops_get (stops, index)->color, color));
      stretches[1][0] = stretches[1][1] = CLAMP (at, 0, 1);
      break;
    case 2:
      if (stops->len > 2)
        chiaro_stops_remove (stops, index);
      break;
    case 3:
      if (index + 1 < stops->len)
        chiaro_stops_move_middle (stops, index, at);
      break;
    default:
      stop->color = make_color (random);
    }
}

static void
test_edits_leave_other_segments_as_they_are (void)
{
  for (guint32 seed = 0; seed < count_rounds (300); seed++)
    {
      g_autoptr (GRand)      random = g_rand_new_with_seed (seed);
      g_autoptr (ChiaroRamp) ramp =
          make_ramp (random, g_rand_int_range (random, 1, seed % 4 ? 8 : 600));
      g_autoptr (GArray)     stops = chiaro_stops_from_ramp (ramp);
      g_autoptr (ChiaroRamp) back = chiaro_stops_to_ramp (stops);

      g_test_message ("seed %u", seed);
      g_assert_true (chiaro_ramp_is_near (ramp, back, 0));
      for (int i = 0; i < 40; i++)
        {
          g_autoptr (ChiaroRamp) before = ramp;
          double                 stretches[2][2];

          edit_at_random (random, stops, stretches);
          ramp = chiaro_stops_to_ramp (stops);
          g_assert_nonnull (ramp);
          assert_others_are_kept (before, ramp, stretches);
        }
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/stops/a-new-stop-has-the-color-that-is-there",
                   test_a_new_stop_has_the_color_that_is_there);
  g_test_add_func ("/stops/midpoints-follow-their-stops", test_midpoints_follow_their_stops);
  g_test_add_func ("/stops/a-stop-leaves-its-end-and-passes-others",
                   test_a_stop_leaves_its_end_and_passes_others);
  g_test_add_func ("/stops/one-stop-is-a-single-color", test_one_stop_is_a_single_color);
  g_test_add_func ("/stops/a-hard-stop-is-two-stops", test_a_hard_stop_is_two_stops);
  g_test_add_func ("/stops/reversing-mirrors-the-colors", test_reversing_mirrors_the_colors);
  g_test_add_func ("/stops/edits-leave-other-segments-as-they-are",
                   test_edits_leave_other_segments_as_they_are);

  return g_test_run ();
}
