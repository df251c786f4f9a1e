/* Which paths the dialog fills by the nonzero rule. */
#include "edit/overlaps.h"
#include "support.h"

#define BOX        "M0,0 L90,0 L90,90 L0,90 Z "
#define INNER      "M30,30 L60,30 L60,60 L30,60 Z "
#define INNER_BACK "M30,30 L30,60 L60,60 L60,30 Z "
#define BAR        "M70,10 L150,10 L150,20 L70,20 Z "

static const struct
{
  const char *name, *path;
  gboolean    has_overlaps;
} cases[] = {
  { "one outline", BOX, FALSE },
  { "a bar across a stem", BOX BAR, TRUE },
  { "the same, counterclockwise", "M0,0 L0,90 L90,90 L90,0 Z M70,10 L70,20 L150,20 L150,10 Z",
    TRUE },
  { "a bar and a counter", BOX INNER_BACK BAR, TRUE },
  { "an L of two bars with one corner", "M0,0 L20,0 L20,90 L0,90 Z M0,70 L60,70 L60,90 L0,90 Z",
    TRUE },
  { "an outline that crosses itself", "M0,0 L60,0 L60,60 L20,60 L20,-20 L40,-20 L40,80 L0,80 Z",
    TRUE },
  { "a ring drawn one way round", BOX INNER, FALSE },
  { "such a ring with a bar", BOX INNER BAR, FALSE },
  { "a counter", BOX INNER_BACK, FALSE },
  { "boxes that touch", BOX "M90,0 L180,0 L180,90 L90,90 Z", FALSE },
  { "an open stroke across a box", BOX "M70,10 L150,10 L150,20 L70,20", FALSE },
  { "a flat outline", "M0,0 L40,0 L90,0 Z", FALSE },
  { "a point", "M5,5", FALSE },
};

static void
test_cases (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (ChiaroScene) scene = scene_from_path (cases[i].path);

      if (chiaro_shape_has_overlaps (first_shape (scene)) != cases[i].has_overlaps)
        g_test_fail_printf ("%s", cases[i].name);
    }
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/overlaps/cases", test_cases);

  return g_test_run ();
}
