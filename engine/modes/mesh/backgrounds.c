/* Palettes to start from: our own, and the main colors of a picture. */
#include "modes/mesh/backgrounds.h"

#include "color/blend-space.h"
#include "color/oklab.h"

/* Chosen: enough for a picture's mood, and few enough that each can be seen. */
#define N_MAIN_COLORS 6

/* Of k-means. Chosen: the colors then move by less than can be seen. */
#define N_ROUNDS 12

/* Chosen: how much more chroma counts than lightness, so that a small accent finds a place. */
#define CHROMA_WEIGHT 2.5f

/* Name, label and colors. Neighbors in hue mix without mud, so none has opposite ones. */
#define BACKGROUNDS                                                                        \
  EACH (dawn, N_ ("Dawn"), "#ffd3a1; #ff7e9d; #7d6bf2; #ffa97a; #c58cf5; #fff0c9")         \
  EACH (lagoon, N_ ("Lagoon"), "#b9f6dc; #12b5c9; #0b4fa8; #4fe0c4; #1683d8; #eafcd6")     \
  EACH (ember, N_ ("Ember"), "#ffc23d; #e8352e; #2b0a2e; #ff7a1f; #8c1240; #4a0d3b")       \
  EACH (aurora, N_ ("Aurora"), "#35f0a8; #071440; #5a2fd0; #0b7f9c; #0a0f2e; #12306e")     \
  EACH (sorbet, N_ ("Sorbet"), "#ffe98f; #ffb0c8; #b5e8ff; #ffcfa6; #d9c2ff; #fff6e8")     \
  EACH (meadow, N_ ("Meadow"), "#f3f59a; #4cb85c; #0f6b5c; #a9dd62; #2c9b7d; #fdf7d8")     \
  EACH (orchid, N_ ("Orchid"), "#ff8ad8; #7a1fd6; #24106b; #e13fb4; #4a5cf0; #ffd0ec")     \
  EACH (dune, N_ ("Dune"), "#fbe9cc; #dd9a62; #9c5246; #efc48f; #c9765a; #f6d9c4")         \
  EACH (glacier, N_ ("Glacier"), "#f5fbff; #9fd2f5; #5b7fd6; #cdeff5; #b3b9f5; #e4ecff")   \
  EACH (citrus, N_ ("Citrus"), "#fff275; #ff9a1f; #ff5a4f; #ffd02e; #c8e650; #fff8cf")     \
  EACH (midnight, N_ ("Midnight"), "#2b4bd8; #060818; #3a1670; #0c1a4d; #0d5c8c; #090b24") \
  EACH (pearl, N_ ("Pearl"), "#fffaf4; #e6dcf2; #cfdfe8; #f9e2dd; #dfeee4; #f1ecf5")

#define EACH(name, label, colors) BACKGROUND_##name,
enum
{
  BACKGROUNDS N_BACKGROUNDS
};
#undef EACH

const ChiaroOption *
chiaro_backgrounds_list (void)
{
#define EACH(name, label, colors) { #name, BACKGROUND_##name, label },
  static const ChiaroOption options[] = { BACKGROUNDS{ 0 } };
#undef EACH

  return options;
}

const char *
chiaro_background_get_colors (const char *name)
{
#define EACH(name, label, colors) colors,
  static const char *const palettes[] = { BACKGROUNDS };
#undef EACH

  for (int i = 0; i < N_BACKGROUNDS; i++)
    if (g_str_equal (name, chiaro_backgrounds_list ()[i].name))
      return palettes[i];

  return NULL;
}

char *
chiaro_palette_to_text (const ChiaroColor *colors, gsize n)
{
  GString *text = g_string_new (NULL);

  for (gsize i = 0; i < n; i++)
    {
      const double channels[] = { colors[i].r, colors[i].g, colors[i].b };

      g_string_append_c (text, '#');
      for (int k = 0; k < 3; k++)
        g_string_append_printf (text, "%02x", (int) round (255 * CLAMP (channels[k], 0, 1)));
      g_string_append_c (text, ';');
    }

  return g_string_free (text, FALSE);
}

/* Returns the squared distance. */
static float
find_nearest (const ChiaroLanes *means, int n_means, ChiaroLanes lab, int *nearest)
{
  float least = INFINITY;

  for (int k = 0; k < n_means; k++)
    {
      ChiaroLanes way = (lab - means[k]) * (ChiaroLanes) { 1, CHROMA_WEIGHT, CHROMA_WEIGHT, 0 };
      float       square = way[0] * way[0] + way[1] * way[1] + way[2] * way[2];

      *nearest = square < least ? k : *nearest;
      least = MIN (least, square);
    }

  return least;
}

static void
move_means (ChiaroLanes *means, int n_means, const GArray *labs)
{
  ChiaroLanes sums[N_MAIN_COLORS] = { 0 };

  for (guint i = 0; i < labs->len; i++)
    {
      int nearest = 0;

      find_nearest (means, n_means, g_array_index (labs, ChiaroLanes, i), &nearest);
      sums[nearest] += g_array_index (labs, ChiaroLanes, i);
    }
  for (int k = 0; k < n_means; k++)
    if (sums[k][3] > 0)
      means[k] = sums[k] / sums[k][3];
}

/* Each further mean starts at the color that is farthest from those so far. */
char *
chiaro_palette_find_main (const ChiaroColor *pixels, gsize n)
{
  g_autoptr (GArray) labs = g_array_new (FALSE, FALSE, sizeof (ChiaroLanes));
  ChiaroLanes        means[N_MAIN_COLORS];
  ChiaroColor        colors[N_MAIN_COLORS];

  for (gsize i = 0; i < n; i++)
    if (pixels[i].a > 0.5)
      {
        float lab[4] = { [3] = 1 };

        chiaro_blend_space_enter (CHIARO_BLEND_OKLAB, pixels[i], lab);
        g_array_append_vals (labs, lab, 1);
      }
  if (labs->len == 0)
    return NULL;

  for (int k = 0; k < N_MAIN_COLORS; k++)
    {
      float most = -1;

      means[k] = g_array_index (labs, ChiaroLanes, 0);
      for (guint i = 0; i < labs->len; i++)
        {
          float square =
              find_nearest (means, k, g_array_index (labs, ChiaroLanes, i), &(int) { 0 });

          means[k] = square > most ? g_array_index (labs, ChiaroLanes, i) : means[k];
          most = MAX (most, square);
        }
      move_means (means, k + 1, labs);
    }
  for (int round = 0; round < N_ROUNDS; round++)
    move_means (means, N_MAIN_COLORS, labs);

  for (int k = 0; k < N_MAIN_COLORS; k++)
    colors[k] = chiaro_color_from_oklab (means[k][0], means[k][1], means[k][2], 1);
  return chiaro_palette_to_text (colors, N_MAIN_COLORS);
}
