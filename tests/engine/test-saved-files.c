/* Scenes and drawings as people really save them give the same picture as clean ones. */
#include <locale.h>

#include "chiaro-edit.h"
#include "support.h"

/* Each ~ starts a color, which ends at the next quote. */
static const char scene_text[] =
    "{'version': 1, 'width': 30, 'height': 30, 'mode': 'diffusion-mesh',\n"
    " 'diffusion-mesh': {'weld': 0.25}, 'contour': {'profile-curve': [0, 0, 0.5, 0.75, 1, 1]},\n"
    " 'shapes': [{'path': 'M1.5 1.25H28.5V20.75L9.5 28.5Z',\n"
    "             'colors': ['~teal', '~#fa8c0b', '~rgba(9, 99, 199, 0.5)', '~hsl(90.5deg, 50%, "
    "40%)']}]}\n";

static const char drawing_text[] =
    "<?xml version='1.0' encoding='UTF-8'?>\n<svg xmlns='http://www.w3.org/2000/svg' width='30' "
    "height='30'>\n"
    "<meshgradient id='m' x='1.5' y='1.25' gradientUnits='userSpaceOnUse'><meshrow><meshpatch>\n"
    "<stop path='l 27.5,0\n' stop-color='~teal'/><stop path='l 0,20.5' stop-color='~#fa8c0b'/>\n"
    "<stop path='l -27.5,0' style='stop-opacity:0.5;\nstop-color:~rgb(9, 99, 199)'/>\n"
    "<stop path='l 0,-20.5' color='~navy' "
    "stop-color='~currentcolor'/></meshpatch></meshrow></meshgradient>\n"
    "<rect x='2.5' width='25.5' height='20.25' fill='url(#m)'/></svg>\n";

typedef struct
{
  const char *encoding, *mark, *newline;
  gboolean    is_capital;
  const char *name;
} Habit;

static const Habit habits[] = {
  { "UTF-8", "", "\n", FALSE, "clean" },
  { "UTF-8", "\xef\xbb\xbf", "\r\n", TRUE, "Übung für José, 100% #1" },
  { "UTF-16LE", "\xef\xbb\xbf", "\r\n", FALSE, " 光 " },
  { "UTF-16BE", "\xef\xbb\xbf", "\n", TRUE, "a b" },
  { "UTF-16LE", "", "\r", FALSE, "é" },
};

static char *folder;

static GFile *
save (const char *model, const Habit *habit)
{
  g_autoptr (GString) text = g_string_new (habit->mark);
  GFile              *file = g_file_new_build_filename (folder, habit->name, NULL);
  g_autofree char    *bytes = NULL;
  gboolean            is_color = FALSE;
  gsize               length;

  for (const char *c = model; *c; c++)
    {
      is_color = *c == '~' || (is_color && *c != '\'');
      if (*c == '\n')
        g_string_append (text, habit->newline);
      else if (*c != '~')
        g_string_append_c (text, is_color && habit->is_capital ? g_ascii_toupper (*c) : *c);
    }
  bytes = g_convert (g_strdelimit (text->str, "'", '"'), -1, habit->encoding, "UTF-8", NULL,
                     &length, NULL);
  g_assert_true (g_file_set_contents (g_file_peek_path (file), bytes, (gssize) length, NULL));

  return file;
}

static ChiaroScene *
load (const char *model, const Habit *habit)
{
  g_autoptr (GFile)         file = save (model, habit);
  g_autoptr (GError)        error = NULL;
  g_autoptr (ChiaroSvg)     svg = model == drawing_text ? chiaro_svg_load (file, &error) : NULL;
  g_autoptr (ChiaroSvgPlan) plan =
      svg ? chiaro_svg_plan_new (svg, (ChiaroSvgOptions) { 30, 30, TRUE, FALSE, FALSE }, &error)
          : NULL;
  ChiaroScene *scene = model == scene_text ? chiaro_scene_load (file, &error) : NULL;

  g_assert_no_error (error);
  g_file_delete (file, NULL, NULL);
  return plan ? chiaro_scene_copy (chiaro_svg_plan_get_layer (plan, 0).scene) : scene;
}

static void
assert_alike (const ChiaroScene *scene, const ChiaroScene *clean, const char *clean_text)
{
  g_autoptr (Picture) picture = render_scene (scene), expected = render_scene (clean);
  gsize               size = 4 * sizeof (float) * picture->rect.width * picture->rect.height;
  g_autofree char    *text = chiaro_scene_to_json (scene);

  g_assert_cmpstr (text, ==, clean_text);
  g_assert_cmpfloat (picture_area (picture), >, 300);
  g_assert_cmpmem (picture->pixels, size, expected->pixels, size);
}

static void
test_habits (gconstpointer model)
{
  g_autoptr (ChiaroScene) clean = load (model, habits);
  g_autofree char        *clean_text = chiaro_scene_to_json (clean);

  for (gsize i = 0; i < 2 * G_N_ELEMENTS (habits); i++)
    {
      g_autoptr (ChiaroScene) scene = NULL;
      g_autofree char        *number = NULL;

      g_assert_nonnull (setlocale (LC_NUMERIC, i % 2 ? "comma" : "C"));
      number = g_strdup_printf ("%.1f", 0.5);
      g_assert_cmpstr (number, ==, i % 2 ? "0,5" : "0.5");
      scene = load (model, &habits[i / 2]);
      assert_alike (scene, clean, clean_text);
    }
  setlocale (LC_NUMERIC, "C");
}

static void
run_in_folder (const char *command)
{
  int status;

  g_assert_true (g_spawn_sync (folder, (char *[]) { "sh", "-c", (char *) command, NULL }, NULL,
                               G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);
}

int
main (int argc, char **argv)
{
  int status;

  support_init (&argc, &argv);
  folder = g_dir_make_tmp (NULL, NULL);
  run_in_folder ("localedef -i de_DE -f ISO-8859-1 ./comma");
  g_setenv ("LOCPATH", folder, TRUE);

  g_test_add_data_func ("/scene", scene_text, test_habits);
  g_test_add_data_func ("/drawing", drawing_text, test_habits);
  status = g_test_run ();

  run_in_folder ("rm -r comma && rmdir \"$PWD\"");
  g_free (folder);
  return status;
}
