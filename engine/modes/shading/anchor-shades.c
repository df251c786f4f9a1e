#include "modes/shading/anchor-shades.h"

#include "color/blend-space.h"
#include "scene/settings.h"

/* The extent of shading curves that their paper proposes, as a share of the canvas's diagonal. */
#define USUAL_EXTENT 0.03

ChiaroShade
chiaro_settings_get_usual_shade (const ChiaroSettings *settings)
{
  ChiaroShade shade = settings->shading.shade;

  if (shade.extent == 0)
    shade.extent = USUAL_EXTENT * hypot (settings->width, settings->height);

  return shade;
}

static guint
get_flags (const ChiaroShades *shades, int side)
{
  return shades ? shades->flags[side] : 0;
}

/* `usual`, with those members of `own` that `flags` names. */
static ChiaroShade
overlay (ChiaroShade usual, const ChiaroShade *own, guint flags)
{
  if (flags & CHIARO_HAS_EXTENT)
    usual.extent = own->extent;
  if (flags & CHIARO_HAS_HEIGHT)
    usual.height = own->height;
  if (flags & CHIARO_HAS_PROFILE)
    memcpy (usual.profile, own->profile, sizeof usual.profile);
  if (flags & CHIARO_HAS_COLOR)
    usual.color = own->color;

  return usual;
}

static ChiaroShade
get_shade (const ChiaroShades *shades, int side, ChiaroShade usual)
{
  return shades ? overlay (usual, &shades->sides[side], shades->flags[side]) : usual;
}

guint
chiaro_shape_get_shade_flags (const ChiaroShape *shape, gsize anchor, int side)
{
  return get_flags (chiaro_shape_get_value (shape, CHIARO_VALUE_SHADES, anchor), side);
}

ChiaroShade
chiaro_shape_get_shade (const ChiaroShape *shape, gsize anchor, int side, ChiaroShade usual)
{
  return get_shade (chiaro_shape_get_value (shape, CHIARO_VALUE_SHADES, anchor), side, usual);
}

void
chiaro_shape_set_shade (ChiaroShape       *shape,
                        gsize              anchor,
                        int                side,
                        guint              flags,
                        const ChiaroShade *shade)
{
  const ChiaroShades *old = chiaro_shape_get_value (shape, CHIARO_VALUE_SHADES, anchor);
  ChiaroShades        shades = old ? *old : (ChiaroShades) { 0 };

  if (shade)
    shades.sides[side] = overlay (shades.sides[side], shade, flags);
  shades.flags[side] = shade ? shades.flags[side] | flags : shades.flags[side] & ~flags;
  chiaro_shape_set_value (shape, CHIARO_VALUE_SHADES, anchor,
                          shades.flags[0] || shades.flags[1] ? &shades : NULL, sizeof shades);
}

void
chiaro_shades_mix (gconstpointer         a,
                   gconstpointer         b,
                   double                share,
                   const ChiaroSettings *settings,
                   gpointer              result)
{
  ChiaroShade   usual = chiaro_settings_get_usual_shade (settings);
  ChiaroShades *shades = result;

  for (int side = 0; side < 2; side++)
    {
      ChiaroShade from = get_shade (a, side, usual), to = get_shade (b, side, usual);

      shades->flags[side] = get_flags (a, side) | get_flags (b, side);
      shades->sides[side] = (ChiaroShade) {
        from.extent + (to.extent - from.extent) * share,
        from.height + (to.height - from.height) * share,
        { chiaro_point_mix (from.profile[0], to.profile[0], share),
          chiaro_point_mix (from.profile[1], to.profile[1], share) },
        chiaro_blend_space_mix (CHIARO_BLEND_PERCEPTUAL, from.color, to.color, share),
      };
    }
}

void
chiaro_shades_swap_sides (gpointer shades)
{
  ChiaroShades old = *(ChiaroShades *) shades;

  *(ChiaroShades *) shades =
      (ChiaroShades) { { old.flags[1], old.flags[0] }, { old.sides[1], old.sides[0] } };
}

void
chiaro_shades_scale (gpointer shades, double factor)
{
  for (int side = 0; side < 2; side++)
    {
      double *extent = &((ChiaroShades *) shades)->sides[side].extent;

      *extent = MIN (*extent * factor, CHIARO_MAX_CANVAS);
    }
}
