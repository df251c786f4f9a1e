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
  gboolean           is_like_next;
} Section;

typedef struct
{
  ChiaroProfiles *profiles;
  Section         sections[]; /* the first is repeated at the end */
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
  Paint *paint = g_atomic_rc_box_alloc0 (sizeof *paint + (n_sections + 1) * sizeof (Section));

  paint->profiles = g_atomic_rc_box_acquire (profiles);
  for (int i = 0, last_key = -1; i <= n_sections; i++)
    {
      const ChiaroSection *given = &sections[i < n_sections ? i : 0];
      Section             *section = &paint->sections[i];
      int                  key = key_of (given->fractions);

      *section =
          (Section) { given->heights, given->color,
                      key == last_key ? section[-1].profile : find_profile (profiles, key), FALSE };
      if (i > 0)
        section[-1].is_like_next = are_alike (section - 1, section);
      last_key = key;
    }

  return paint;
}

static void
clear_paint (gpointer paint)
{
  chiaro_profiles_unref (((Paint *) paint)->profiles);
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

static inline ChiaroLanes
shade_section (const Section *section, float fraction)
{
  float       position = MIN (MAX (fraction, 0), 1) * CHIARO_PROFILE_STEPS;
  int         step = (int) position;
  ChiaroLanes terms = section->heights * (section->profile[step] +
                                          (section->profile[step + 1] - section->profile[step]) *
                                              (position - (float) step));

  return section->color * ((terms[0] + terms[1]) + (terms[2] + terms[3]));
}

static void
shade (gconstpointer paint, const ChiaroSpan *given, float *rgba)
{
  const ChiaroSpan span = *given;
  const Section    near = ((const Paint *) paint)->sections[span.group];
  const Section   *next = &((const Paint *) paint)->sections[span.group + 1];

  for (int i = 0; i < span.n_pixels; i++)
    {
      float       x = (float) (span.skip + i), fraction = span.start[0] + x * span.step[0];
      ChiaroLanes field = shade_section (&near, fraction);

      if (! near.is_like_next)
        {
          float share =
              (span.start[1] + x * span.step[1]) / (span.start[2] + x * span.step[2] + FLT_MIN);

          field += (shade_section (next, fraction) - field) * (share > 0 ? MIN (share, 1) : 0);
        }
      ((ChiaroLanes *) rgba)[i] = field;
    }
}

const ChiaroShader chiaro_strip_shader = { prepare, shade, NULL, free_paint, free_paint };
