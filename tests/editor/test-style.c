/* Editing a style: its stack, its main color and its handles. */
#include "editor.h"
#include "ui/modes/style/styling.h"

#define EFFECTS "$.style.style.effects"

/* The square is 200 px tall, so it is taken for a font of 278, and these lengths count double. */
static void
start (void)
{
  g_autofree char *json = with_double_quotes (
      "{'chiaro-style': 1, 'size': 138.8889, 'light-angle': 90, 'light-elevation': 60, 'effects': ["
      "{'kind': 'shadow', 'distance': 10, 'color': 'blue'}, {'kind': 'outline', 'width': 5}, "
      "{'kind': 'fill', 'color': '#d03030'}]}");

  open_path ("style", SQUARE);
  set ("style", json);
}

static void
test_the_stack (void)
{
  int n_steps;

  start ();
  n_steps = count_steps ();
  chiaro_styling_add (document, CHIARO_EFFECT_GLOW, TRUE);
  settle ();
  chiaro_styling_duplicate (document);
  settle ();
  chiaro_styling_move (document, 4, 0);
  settle ();
  chiaro_styling_choose (document, 2);
  chiaro_styling_delete (document);
  settle ();
  g_assert_cmpint (count_steps (), ==, n_steps + 4);
  assert_json (EFFECTS "[0].kind", "'glow'");
  assert_json (EFFECTS "[2].kind", "'fill'");
  assert_json (EFFECTS "[3].side", "'inside'");

  undo ();
  g_assert_cmpuint (chiaro_styling_get (document)->effects->len, ==, 5);
  while (chiaro_styling_get_effect (document))
    chiaro_styling_delete (document);
  settle ();
  assert_json (EFFECTS, "[]");
}

/* White would lose the hue, if the next color started from it. */
static void
test_the_main_color (void)
{
  g_autofree char *before = (start (), describe ());
  ChiaroColor      first = chiaro_styling_get_color (document);

  chiaro_styling_set_color (document, (ChiaroColor) { 1, 1, 1, 1 });
  chiaro_styling_set_color (document, (ChiaroColor) { 0.2, 0.4, 0.8, 1 });
  settle ();
  assert_color (200, 150, 0x3366cc);
  chiaro_styling_set_color (document, first);
  settle ();
  assert_scene (before);
}

static void
test_handles (void)
{
  const double       x = 100 + 200.0 / CHIARO_N_FEET / 2;
  const ChiaroStyle *style;
  int                n_steps;

  start ();
  n_steps = count_steps ();
  drag (x, 40, x + 9, 20);
  assert_json (EFFECTS "[1].width", "15");
  assert_color (200, 22, BLACK);

  drag (x, 270, x + 40, 290);
  assert_json (EFFECTS "[0].dx", "20");
  assert_json (EFFECTS "[0].dy", "10");
  assert_color (335, 285, BLUE);

  /* The dial's radius is 170. */
  drag (200, 65, 30, 150);
  style = chiaro_styling_get (document);
  g_assert_true (style->light_angle == 180 && style->light_elevation <= 1);
  assert_color (355, 200, BLUE);
  g_assert_cmpint (count_steps (), ==, n_steps + 3);
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  g_test_add_func ("/the-stack", test_the_stack);
  g_test_add_func ("/the-main-color", test_the_main_color);
  g_test_add_func ("/handles", test_handles);
  status = g_test_run ();
  close_document ();

  return status;
}
