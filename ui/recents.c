#include "ui/recents.h"

#include <libgimp/gimp.h>

#include "binding/value.h"

/* Holds each component as text, with spaces between. */
#define PARASITE "chiaro-recent-colors"

static ChiaroColor recents[CHIARO_N_RECENTS];
static guint       last_uses[CHIARO_N_RECENTS], n_uses;
static gboolean    is_loaded, has_changed;

/* The color itself, or else the last of those that have gone unused longest. */
static int
find_spare (ChiaroColor color)
{
  int spare = 0;

  for (int i = 0; i < CHIARO_N_RECENTS; i++)
    {
      if (chiaro_color_equal (recents[i], color))
        return i;
      if (last_uses[i] <= last_uses[spare])
        spare = i;
    }

  return spare;
}

static void
put_first (ChiaroColor color, gboolean replaces)
{
  int spare = replaces ? 0 : find_spare (color);

  memmove (recents + 1, recents, spare * sizeof *recents);
  memmove (last_uses + 1, last_uses, spare * sizeof *last_uses);
  recents[0] = color;
  last_uses[0] = ++n_uses;
}

static void
load (void)
{
  static const char *const    starters[CHIARO_N_RECENTS] = { "#000",    "#fff",    "#fff3dc",
                                                             "#ffd23f", "#f2822e", "#d3241f",
                                                             "#6b0f1a", "#8cc63f", "#1f6b3a",
                                                             "#58b4f0", "#1d3f8f", "#7a3fa0" };
  GimpParasite               *parasite = gimp_get_parasite (PARASITE);
  guint32                     size = 0;
  const char                 *data = parasite ? gimp_parasite_get_data (parasite, &size) : NULL;
  g_autofree char            *text = g_strndup (data ? data : "", size);
  g_autoptr (ChiaroGeglColor) foreground = gimp_context_get_foreground ();
  char                       *at = text;

  for (int i = 0; i < CHIARO_N_RECENTS; i++)
    {
      gboolean is_stored = *at != '\0';

      for (int k = 0; k < 4; k++)
        ((double *) &recents[i])[k] = g_ascii_strtod (at, &at);
      if (! is_stored || ! chiaro_color_is_valid (recents[i]))
        chiaro_color_parse (starters[i], &recents[i]);
    }
  put_first (chiaro_color_from_gegl (foreground), FALSE);

  gimp_parasite_free (parasite);
  is_loaded = TRUE;
}

const ChiaroColor *
chiaro_recents_get (void)
{
  if (! is_loaded)
    load ();

  return recents;
}

ChiaroColor
chiaro_recents_use (int index)
{
  last_uses[index] = ++n_uses;
  return chiaro_recents_get ()[index];
}

void
chiaro_recents_add (ChiaroColor color, gboolean replaces)
{
  chiaro_recents_get ();
  put_first (color, replaces);
  has_changed = TRUE;
}

void
chiaro_recents_save (void)
{
  g_autoptr (GString) text = g_string_new (NULL);
  char                number[G_ASCII_DTOSTR_BUF_SIZE];
  GimpParasite       *parasite;

  if (! has_changed)
    return;

  for (int i = 0; i < 4 * CHIARO_N_RECENTS; i++)
    g_string_append_printf (
        text, " %s", g_ascii_dtostr (number, sizeof number, ((double *) &recents[i / 4])[i % 4]));
  parasite = gimp_parasite_new (PARASITE, GIMP_PARASITE_PERSISTENT, text->len, text->str);
  gimp_attach_parasite (parasite);
  gimp_parasite_free (parasite);
}
