/* Changes to a whole style: another color, and another effect. */
#include "chiaro-edit.h"
#include "color/image.h"
#include "support.h"

#define WITH(effects) "{'chiaro-style': 1, 'effects': [" effects "]}"

static ChiaroStyle *
find (const char *text)
{
  g_autofree char   *json = with_double_quotes (text);
  g_autoptr (GError) error = NULL;
  ChiaroStyle       *style = chiaro_style_find (json, &error);

  g_assert_no_error (error);
  return style;
}

static ChiaroColor
get_color (const ChiaroStyle *style, guint number)
{
  return ((ChiaroEffect *) style->effects->pdata[number])->settings.contour.color;
}

static void
test_recolor (void)
{
  g_autoptr (ChiaroStyle) style = find (
      WITH ("{'kind': 'shadow', 'color': '#00000080'}, {'kind': 'outline', 'color': '#501010'},"
            "{'kind': 'fill', 'color': '#d03030'}, {'kind': 'glow', 'color': '#ffc0c0'}"));
  ChiaroColor   blue = { 0.2, 0.4, 0.8, 1 }, dark, light;
  ChiaroEffect *tiles = chiaro_effect_new (CHIARO_EFFECT_FILL);

  tiles->paint = CHIARO_EFFECT_PAINT_PATTERN;
  chiaro_effect_set_pattern (tiles, 1, 1, (guint8[]) { 0xd0, 0x30, 0x30, 99 }, NULL);
  g_ptr_array_add (style->effects, tiles);
  chiaro_style_recolor (style, blue);
  for (int k = 0; k < 4; k++)
    g_assert_cmpfloat_with_epsilon (tiles->pattern->pixels[k], ((int[]) { 51, 102, 204, 99 })[k],
                                    3);
  dark = get_color (style, 1);
  light = get_color (style, 3);
  g_assert_true (chiaro_color_equal (get_color (style, 0), (ChiaroColor) { 0, 0, 0, 128 / 255.0 }));
  g_assert_true (chiaro_color_equal (get_color (style, 2), blue));
  g_assert_true (dark.b > dark.r + 0.1 && dark.g < blue.g / 2);
  g_assert_true (light.b > light.r + 0.1 && light.g > 0.7);
}

/* A new effect must show: a shadow goes under all, and an outline outside the others. */
static void
test_new_effects (void)
{
  g_autoptr (ChiaroStyle) style = find (WITH ("{'kind': 'outline', 'width': 9}, {'kind': 'fill'}"));
  const ChiaroEffect     *effect;

  g_assert_cmpuint (chiaro_style_add_effect (style, CHIARO_EFFECT_SHADOW, FALSE), ==, 0);
  effect = style->effects->pdata[0];
  g_assert_true (effect->expand == 9 && effect->distance > 0 && effect->blur > 0);
  g_assert_cmpuint (chiaro_style_add_effect (style, CHIARO_EFFECT_OUTLINE, FALSE), ==, 1);
  effect = style->effects->pdata[1];
  g_assert_true (effect->settings.contour.width > 9 && effect->settings.contour.color.r == 1);
  g_assert_cmpuint (chiaro_style_add_effect (style, CHIARO_EFFECT_GLOW, TRUE), ==, 4);
}

int
main (int argc, char **argv)
{
  support_init (&argc, &argv);
  g_test_add_func ("/recolor", test_recolor);
  g_test_add_func ("/new-effects", test_new_effects);

  return g_test_run ();
}
