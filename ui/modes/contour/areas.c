#include "ui/modes/contour/areas.h"

static void
draw_area (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  const ChiaroArea *area = chiaro_analysis_find_area (gesture->document->analysis, gesture->point);

  if (area)
    chiaro_pen_area (pen, area, CHIARO_INK_HOVER);
}

static void
run (ChiaroGesture *gesture, const char *action)
{
  chiaro_tools_run (gesture->document, action, (ChiaroPoint[2]) { gesture->start });
}

static void
flatten (ChiaroGesture *gesture)
{
  run (gesture, "flatten");
}

static void
raise_area (ChiaroGesture *gesture)
{
  run (gesture, gesture->extends ? "lower" : "raise");
}

static void
merge (ChiaroGesture *gesture)
{
  run (gesture, "merge");
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture, const ChiaroGrip *grip)
{
  return chiaro_analysis_find_area (gesture->document->analysis, gesture->point) ? grip : NULL;
}

const ChiaroGrip *
chiaro_pick_flatten (ChiaroGesture *gesture)
{
  static const ChiaroGrip grip = { NULL, "pointer", TRUE, .draw = draw_area, .press = flatten };

  return pick (gesture, &grip);
}

const ChiaroGrip *
chiaro_pick_raise (ChiaroGesture *gesture)
{
  static const ChiaroGrip grip = { NULL, "pointer", TRUE, .draw = draw_area, .press = raise_area };

  return pick (gesture, &grip);
}

const ChiaroGrip *
chiaro_pick_merge (ChiaroGesture *gesture)
{
  static const ChiaroGrip grip = { NULL, "pointer", TRUE, .draw = draw_area, .press = merge };

  return pick (gesture, &grip);
}
