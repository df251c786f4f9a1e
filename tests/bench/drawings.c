/* Every mode, with its defaults, on drawings that we did not make. With CHIARO_SCENES=FOLDER, this
 * only saves them there as scenes. Arguments name the modes to run. */
#include "cairo-coverage.h"
#include "samples.h"
#include "timing.h"

/* In px: of a drawing's longer side, and of the em on a page. */
#define SIDE 2000
#define EM   48

#define N_GLYPHS 3000

typedef struct
{
  char        *name;
  ChiaroScene *scene;
} Sample;

static void
add_folder (GArray *samples, const char *path)
{
  g_autoptr (GDir)      folder = g_dir_open (path, 0, NULL);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);

  if (! folder)
    g_error ("%s is missing", path);
  for (const char *name; (name = g_dir_read_name (folder));)
    if (strstr (name, ".svg"))
      g_ptr_array_add (names, g_strdup (name));
  g_ptr_array_sort_values (names, (GCompareFunc) strcmp);

  for (guint i = 0; i < names->len; i++)
    {
      g_autofree char *file = g_build_filename (path, names->pdata[i], NULL);
      ChiaroScene     *scene = sample_from_svg (file, SIDE);

      if (scene)
        g_array_append_vals (samples, &(Sample) { g_strdup (names->pdata[i]), scene }, 1);
    }
}

static void
add_pages (GArray *samples)
{
  static const char *const pages[][3] = {
    { "serif", "Liberation Serif:style=Regular" },
    { "garamond", "EB Garamond 12:style=12 Regular" },
    { "sans", "DejaVu Sans:style=Book" },
    { "script", "Lobster Two" },
    { "handwriting", "Dancing Script:style=Regular" },
    { "mincho", "IPAexMincho", "春の海ひねもすのたりのたりかな古池や蛙飛び込む水の音" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (pages); i++)
    g_array_append_vals (samples,
                         &(Sample) { g_strconcat ("page-", pages[i][0], NULL),
                                     sample_page (pages[i][1], pages[i][2] ? pages[i][2] : PANGRAMS,
                                                  N_GLYPHS, 75, EM) },
                         1);
}

static void
save_all (const GArray *samples, const char *folder)
{
  for (const Sample *sample = (Sample *) samples->data; sample->name; sample++)
    {
      g_autofree char  *path = g_strdup_printf ("%s/%s.json", folder, sample->name);
      g_autoptr (GFile) file = g_file_new_for_path (path);

      g_assert_true (chiaro_scene_save (sample->scene, file, NULL));
    }
}

typedef struct
{
  const ChiaroScene *scene;
  GError           **error;
} Attempt;

static void
attempt (gconstpointer data)
{
  const Attempt *self = data;

  draw_scene (self->scene, NULL, self->error);
}

static void
run_cairo (gconstpointer scene)
{
  fill_with_cairo (scene);
}

/* Sorts `values`. */
static void
show_spread (const char *unit, double *values, const char **names, int n)
{
  int worst = 0;

  for (int i = 0; i < n; i++)
    worst = values[i] > values[worst] ? i : worst;
  g_print ("  %s: worst %.2f (%s), ", unit, values[worst], names[worst]);
  g_print ("median %.2f\n", median (values, n));
}

static void
show_mode (const GArray *samples, ChiaroMode mode)
{
  g_autofree double      *seconds = g_new0 (double, samples->len);
  g_autofree double      *ratios = g_new0 (double, samples->len);
  g_autofree double      *megabytes = g_new0 (double, samples->len);
  g_autofree const char **names = g_new0 (const char *, samples->len);
  int                     n = 0;

  g_print ("%s, solved and rendered, on %u drawings\n", chiaro_mode_get_info (mode)->name,
           samples->len);
  for (const Sample *sample = (Sample *) samples->data; sample->name; sample++)
    {
      g_autoptr (GError) error = NULL;
      Cost               cost;
      double             peer_ms;

      first_object (sample->scene)->settings.mode = mode;
      cost = measure ((Task) { attempt, &(Attempt) { sample->scene, &error } });
      race_ms (&(Task) { run_cairo, sample->scene }, 1, 3, &peer_ms);
      if (error || g_getenv ("CHIARO_VERBOSE"))
        g_print ("  %s: %.2f s, %.0f MB. %s\n", sample->name, cost.ms / 1000, cost.megabytes,
                 error ? error->message : "");
      if (error)
        continue;

      seconds[n] = cost.ms / 1000;
      ratios[n] = cost.ms / peer_ms;
      megabytes[n] = cost.megabytes;
      names[n++] = sample->name;
    }

  g_assert_cmpint (n, >, 0);
  show_spread ("seconds", seconds, names, n);
  show_spread ("times cairo's flat fill", ratios, names, n);
  show_spread ("MB", megabytes, names, n);
}

int
main (int argc, char **argv)
{
  g_autoptr (GArray) samples = g_array_new (TRUE, TRUE, sizeof (Sample));

  babl_init ();
  add_folder (samples, INKSCAPE_EXAMPLES);
  add_folder (samples, CHIARO_SHARED_DATA "/flat-art");
  add_pages (samples);

  if (g_getenv ("CHIARO_SCENES"))
    save_all (samples, g_getenv ("CHIARO_SCENES"));
  else
    for (int mode = 0; mode < CHIARO_N_MODES; mode++)
      if (argc < 2 ||
          g_strv_contains ((const char *const *) argv + 1, chiaro_mode_get_info (mode)->name))
        show_mode (samples, mode);

  for (Sample *sample = (Sample *) samples->data; sample->name; sample++)
    {
      g_free (sample->name);
      chiaro_scene_free (sample->scene);
    }

  return 0;
}
