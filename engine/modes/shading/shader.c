/* From a place in a strip to the field's height and color. Each column has a section: four heights
 * that weigh a table of the profile. Between two columns their results are mixed, by a quotient of
 * two values, which stays even where the columns fan out. */
#include "modes/shading/shader.h"

/* Profiles are made for fractions that are multiples of one over this. Derived: L* is then off by
 * 0.2 at most, and round fractions are exact. */
#define GRAIN 500

/* In heights and color components. Chosen: a few of a float's roundings near 1. */
#define ALIKE 1e-6f

struct ChiaroProfiles
{
  GMutex      mutex;
  GHashTable *table;
};

typedef struct
{
  ChiaroLanes        heights, color;
  const ChiaroLanes *profile;
} Section;

typedef struct
{
  ChiaroProfiles *profiles;
  Section        *sections;  /* one for each run of columns that are alike */
  int             numbers[]; /* of each column's section; the first is repeated at the end */
} Paint;

ChiaroProfiles *
chiaro_profiles_new (void)
{
  ChiaroProfiles *profiles = g_atomic_rc_box_new0 (ChiaroProfiles);

  g_mutex_init (&profiles->mutex);
  profiles->table = g_hash_table_new_full (NULL, NULL, NULL, g_free);

  return profiles;
}

static void
clear_profiles (gpointer data)
{
  g_mutex_clear (&((ChiaroProfiles *) data)->mutex);
  g_hash_table_unref (((ChiaroProfiles *) data)->table);
}

void
chiaro_profiles_unref (ChiaroProfiles *profiles)
{
  g_atomic_rc_box_release_full (profiles, clear_profiles);
}

static int
key_of (ChiaroPoint fractions)
{
  return (int) (CLAMP (fractions.x, 0, 1) * GRAIN + 0.5) * (GRAIN + 1) +
         (int) (CLAMP (fractions.y, 0, 1) * GRAIN + 0.5);
}

static const ChiaroLanes *
find_profile (ChiaroProfiles *profiles, int key)
{
  g_autoptr (GMutexLocker) lock = g_mutex_locker_new (&profiles->mutex);
  ChiaroLanes             *profile = g_hash_table_lookup (profiles->table, GINT_TO_POINTER (key));
  int                      first = key / (GRAIN + 1), second = key % (GRAIN + 1);

  if (! profile)
    {
      profile = g_malloc (sizeof (ChiaroProfile));
      chiaro_profile_init (profile, (double) first / GRAIN, (double) second / GRAIN);
      g_hash_table_insert (profiles->table, GINT_TO_POINTER (key), profile);
    }

  return profile;
}

static gboolean
are_alike (const Section *a, const Section *b)
{
  return a->profile == b->profile &&
         ! chiaro_mask_any (chiaro_lanes_max (chiaro_lanes_abs (a->heights - b->heights),
                                              chiaro_lanes_abs (a->color - b->color)) > ALIKE);
}

gpointer
chiaro_strip_paint_new (const ChiaroSection *sections, int n_sections, ChiaroProfiles *profiles)
{
  Paint  *paint = g_atomic_rc_box_alloc (sizeof *paint + (n_sections + 1) * sizeof (int));
  Section section = { 0 };
  int     n = 0;

  paint->profiles = g_atomic_rc_box_acquire (profiles);
  paint->sections = g_new (Section, n_sections + 1);
  for (int i = 0, last_key = -1; i <= n_sections; i++)
    {
      const ChiaroSection *given = &sections[i < n_sections ? i : 0];
      int                  key = key_of (given->fractions);

      section = (Section) { given->heights, given->color,
                            key == last_key ? section.profile : find_profile (profiles, key) };
      if (i == 0 || ! are_alike (&paint->sections[n - 1], &section))
        paint->sections[n++] = section;
      paint->numbers[i] = n - 1;
      last_key = key;
    }
  paint->sections = g_renew (Section, paint->sections, n);

  return paint;
}

static void
clear_paint (gpointer paint)
{
  chiaro_profiles_unref (((Paint *) paint)->profiles);
  g_free (((Paint *) paint)->sections);
}

static void
free_paint (gpointer paint)
{
  g_atomic_rc_box_release_full (paint, clear_paint);
}

static gpointer
prepare (gconstpointer paint, const ChiaroShaderContext *context)
{
  return g_atomic_rc_box_acquire ((gpointer) paint);
}

/* A section's height at four fractions. */
static inline ChiaroLanes
find_heights (const Section *section, ChiaroLaneMask steps, ChiaroLanes shares)
{
  ChiaroLanes terms[4], pairs[2];

#pragma GCC unroll 4
  for (int i = 0; i < 4; i++)
    {
      const ChiaroLanes *entry = section->profile + steps[i];

      terms[i] = section->heights * (entry[0] + (entry[1] - entry[0]) * shares[i]);
    }
  for (gsize i = 0; i < 2; i++)
    pairs[i] = chiaro_lanes_add_pairs (terms[2 * i], terms[2 * i + 1]);

  return chiaro_lanes_add_pairs (pairs[0], pairs[1]);
}

static void
shade (gconstpointer data, const ChiaroSpan *given, float *rgba)
{
  const Paint     *paint = data;
  const ChiaroSpan span = *given;
  const Section    near = paint->sections[paint->numbers[span.group]];
  const Section   *next = &paint->sections[paint->numbers[span.group + 1]];
  gboolean         varies = paint->numbers[span.group] != paint->numbers[span.group + 1];
  ChiaroLanes      zero = { 0 }, one = chiaro_lanes (1), *pixels = (ChiaroLanes *) rgba, spare;

  for (int done = 0; done < span.n_pixels; done += 4)
    {
      ChiaroLanes x = (float) (span.skip + done) + (ChiaroLanes) { 0, 1, 2, 3 };
      ChiaroLanes places =
          chiaro_lanes_clamp (span.start[0] + x * span.step[0], zero, one) * CHIARO_PROFILE_STEPS;
      ChiaroLaneMask steps = __builtin_convertvector (places, ChiaroLaneMask);
      ChiaroLanes    past = places - __builtin_convertvector (steps, ChiaroLanes);
      ChiaroLanes    own = find_heights (&near, steps, past), other = zero;

      if (varies)
        {
          ChiaroLanes shares = chiaro_lanes_clamp ((span.start[1] + x * span.step[1]) /
                                                       (span.start[2] + x * span.step[2] + FLT_MIN),
                                                   zero, one);

          own *= 1 - shares;
          other = shares * find_heights (next, steps, past);
        }

#pragma GCC unroll 4
      for (int i = 0; i < 4; i++)
        *(done + i < span.n_pixels ? &pixels[done + i] : &spare) =
            near.color * own[i] + next->color * other[i];
    }
}

const ChiaroShader chiaro_strip_shader = { prepare, shade, NULL, free_paint, free_paint };
