/* How soon input past a limit is refused, how soon a cancel takes effect, and how long progress
 * stands still. */
#include <glib/gstdio.h>

#include "oversized.h"
#include "samples.h"
#include "timing.h"

/* Times at which each drawing is canceled, evenly through its run. */
#define N_CANCELS 7

typedef struct
{
  const Oversized *test;
  GFile           *file;
} Refusal;

static void
refuse (gconstpointer data)
{
  g_error_free (oversized_refuse (((const Refusal *) data)->test, ((const Refusal *) data)->file));
}

static void
show_refusals (void)
{
  g_print ("Refusals (target: within 2 s, and 200 MB beyond the file's size)\n");
  for (const Oversized *test = oversized_files; test->name; test++)
    {
      g_autoptr (GFile) file = oversized_write (test);
      Cost              cost = measure ((Task) { refuse, &(Refusal) { test, file } });
      double            size = (double) (strlen (test->middle) * test->count) / (1 << 20);

      g_print ("  %-22s %5.2f s %5.0f MB\n", test->name + 1, cost.ms / 1000,
               MAX (cost.megabytes - size, 0));
      g_file_delete (file, NULL, NULL);
    }
}

typedef struct
{
  GCancellable *cancellable;
  gint64        delay, canceled;
  gint64        last_report, longest_gap;
} Watch;

static void
note_progress (double fraction, gpointer data)
{
  Watch *watch = data;
  gint64 now = g_get_monotonic_time ();

  watch->longest_gap = MAX (watch->longest_gap, now - watch->last_report);
  watch->last_report = now;
}

static gpointer
cancel_later (gpointer data)
{
  Watch *watch = data;

  g_usleep (watch->delay);
  watch->canceled = g_get_monotonic_time ();
  g_cancellable_cancel (watch->cancellable);

  return NULL;
}

/* Takes over `scene`. */
static void
show_cancels (const char *name, ChiaroScene *scene)
{
  g_autoptr (ChiaroScene) own = scene;
  gint64                  start = g_get_monotonic_time (), whole, slowest = 0;
  Watch                   first = { .last_report = start };

  g_assert_true (draw_scene (scene, &(ChiaroMonitor) { NULL, note_progress, &first }, NULL));
  whole = g_get_monotonic_time () - start;

  for (int i = 0; i < N_CANCELS; i++)
    {
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      Watch    watch = { .cancellable = cancellable, .delay = whole * (2 * i + 1) / N_CANCELS / 2 };
      GThread *thread = g_thread_new ("cancel", cancel_later, &watch);
      gint64   end;

      draw_scene (scene, &(ChiaroMonitor) { .cancellable = cancellable }, NULL);
      end = g_get_monotonic_time ();
      g_thread_join (thread);
      slowest = MAX (slowest, end - watch.canceled);
    }

  g_print ("  %-34s %4.1f s: a cancel takes up to %.2f s, and progress stands for up to %.2f s\n",
           name, (double) whole / 1e6, (double) slowest / 1e6, (double) first.longest_gap / 1e6);
}

int
main (void)
{
  babl_init ();
  show_refusals ();

  g_print ("Cancel and progress (target: a cancel within 0.5 s)\n");
  for (ChiaroMode mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      g_autofree char *name = g_strconcat ("car.svgz, ", chiaro_mode_get_info (mode)->name, NULL);

      if (mode != CHIARO_MODE_BLEND)
        show_cancels (name, in_mode (sample_from_svg (INKSCAPE_EXAMPLES "/car.svgz", 2000), mode));
    }
  show_cancels ("crossings.json, blend", sample_load ("crossings.json"));
  show_cancels ("crossings.json, contour",
                in_mode (sample_load ("crossings.json"), CHIARO_MODE_CONTOUR));
  show_cancels ("nested-rings.json, shading-curves", sample_load ("nested-rings.json"));
  show_cancels ("discs.json, diffusion-mesh", sample_load ("discs.json"));

  return 0;
}
