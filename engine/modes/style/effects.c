/* The kinds of effect, and the parameters of each. A style's file leaves out what is at its
 * default, so no default may ever change. */
#include "color/ramp.h"
#include "modes/style/style.h"

#define AT(member)      offsetof (ChiaroEffect, member)
#define CONTOUR(member) AT (settings.contour.member)

/* In px. Chosen: far beyond any use, and within what an outward contour may reach. */
#define MAX_LENGTH 100000

/* A row that the contour mode has, and one of the compositing's. */
#define BORROWED(name) CHIARO_COMMON (name)

#define LENGTH(at, low, high)                                                                \
  CHIARO_DOUBLE (at, (low) < 0 ? -MAX_LENGTH : 0, MAX_LENGTH), .slider = { low, high, 0.5 }, \
      .flags = CHIARO_PARAMETER_IS_LENGTH
#define SHARE(at) CHIARO_DOUBLE (at, 0, 1), .slider = { 0, 1, 0.01 }

static const ChiaroOption paints[] = {
  { "color", CHIARO_EFFECT_PAINT_COLOR, N_ ("Color") },
  { "linear", CHIARO_EFFECT_PAINT_LINEAR, N_ ("Linear gradient") },
  { "radial", CHIARO_EFFECT_PAINT_RADIAL, N_ ("Radial gradient") },
  { "pattern", CHIARO_EFFECT_PAINT_PATTERN, N_ ("Pattern") },
  { "source", CHIARO_EFFECT_PAINT_SOURCE, N_ ("The layer’s pixels") },
  { 0 },
};

static const ChiaroOption side_paints[] = {
  { "color", CHIARO_EFFECT_PAINT_COLOR, N_ ("Color") },
  { "linear", CHIARO_EFFECT_PAINT_LINEAR, N_ ("Gradient, front to back") },
  { 0 },
};

static const ChiaroOption three_sides[] = {
  { "outside", CHIARO_CONTOUR_OUTSIDE, N_ ("Outside") },
  { "center", CHIARO_CONTOUR_BOTH, N_ ("Centered") },
  { "inside", CHIARO_CONTOUR_INSIDE, N_ ("Inside") },
  { 0 },
};

static const ChiaroOption two_sides[] = {
  { "outside", CHIARO_CONTOUR_OUTSIDE, N_ ("Outside") },
  { "inside", CHIARO_CONTOUR_INSIDE, N_ ("Inside") },
  { 0 },
};

static const ChiaroOption joins[] = {
  { "miter", CHIARO_JOIN_MITER, N_ ("Sharp") },
  { "round", CHIARO_JOIN_ROUND, N_ ("Round") },
  { 0 },
};

/* clang-format off */
#define PAINT(list) \
  { "paint", N_ ("Paint"), N_ ("What it is painted with"), CHIARO_CHOICE (AT (paint), list) }
#define COLOR(css, condition) \
  { "color", N_ ("Color"), N_ ("The effect’s color"), CHIARO_COLOR (CONTOUR (color)), \
    .default_text = (css), .visible = (condition) }
#define GRADIENT \
  { "gradient", N_ ("Gradient"), N_ ("The gradient’s colors"), .type = CHIARO_PARAMETER_GRADIENT, \
    .visible = "paint {linear, radial}" }
#define PAINTING \
  PAINT (paints), COLOR ("black", "paint {color}"), GRADIENT, \
  { "angle", N_ ("Angle"), \
    N_ ("Which way the gradient runs, in degrees counterclockwise from the right"), \
    CHIARO_DOUBLE (AT (angle), -360, 360), .default_value = 270, .slider = { 0, 360, 5 }, \
    .flags = CHIARO_PARAMETER_IS_ANGLE, .visible = "paint {linear}" }, \
  { "each-line", N_ ("Anew on each line"), \
    N_ ("A gradient that runs up or down starts again on each line of text"), \
    CHIARO_BOOLEAN (AT (each_line)), .visible = "paint {linear} & angle {90, 270, -90, -270}" }, \
  { "pattern", N_ ("Pattern"), N_ ("The picture that is tiled"), .type = CHIARO_PARAMETER_PATTERN, \
    .visible = "paint {pattern}" }, \
  { "pattern-scale", N_ ("Pattern scale"), N_ ("The size of one of the pattern’s pixels"), \
    CHIARO_DOUBLE (AT (pattern_scale), 1e-3, 1000), .default_value = 1, .slider = { 0.05, 4, 0.05 }, \
    .flags = CHIARO_PARAMETER_IS_LENGTH, .visible = "paint {pattern}" }
#define SIDE(list, usual) \
  { "side", N_ ("Side"), N_ ("On which side of the outline it lies"), \
    CHIARO_CHOICE (CONTOUR (side), list), .default_value = (usual) }
#define JOIN(usual, condition) \
  { "join", N_ ("Corners"), N_ ("Whether corners stay sharp as the outline moves"), \
    CHIARO_CHOICE (CONTOUR (join), joins), .default_value = (usual), .visible = (condition) }
#define EXPAND \
  { "expand", N_ ("Expand"), \
    N_ ("Measures the effect from this far outside the source’s outline, or below 0 inside it"), \
    LENGTH (AT (expand), -20, 40) }
#define SHIFT \
  { "dx", N_ ("Right"), N_ ("How far it is moved to the right"), LENGTH (AT (shift.x), -40, 40) }, \
  { "dy", N_ ("Down"), N_ ("How far it is moved down"), LENGTH (AT (shift.y), -40, 40) }
#define DISTANCE(condition) \
  { "distance", N_ ("Distance"), N_ ("How far it is moved away from the light"), \
    LENGTH (AT (distance), 0, 80), .visible = (condition) }
#define BLUR(usual) \
  { "blur", N_ ("Blur"), N_ ("The Gaussian blur’s standard deviation"), LENGTH (AT (blur), 0, 40), \
    .default_value = (usual) }
#define SPREAD \
  { "spread", N_ ("Spread by"), N_ ("How far it grows before it is blurred"), \
    LENGTH (AT (spread), -10, 40) }
#define OWN_LIGHT(condition) \
  { "own-light", N_ ("Own light"), N_ ("Use a light of its own, and not the style’s"), \
    CHIARO_BOOLEAN (AT (has_own_light)), .visible = (condition) }
/* clang-format on */

static const ChiaroParameter fill[] = {
  PAINTING, EXPAND, JOIN (CHIARO_JOIN_MITER, "! expand {0}"), SHIFT, { 0 },
};

static const ChiaroParameter outline[] = {
  { "width", N_ ("Width"), N_ ("How wide the outline is"), LENGTH (CONTOUR (width), 0, 40),
    .default_value = 4 },
  PAINTING,
  SIDE (three_sides, CHIARO_CONTOUR_OUTSIDE),
  JOIN (CHIARO_JOIN_MITER, NULL),
  BORROWED ("miter-limit"),
  EXPAND,
  SHIFT,
  { 0 },
};

/* The contour mode's own come before these. */
static const ChiaroParameter contour[] = {
  OWN_LIGHT ("output {lit}"),
  BORROWED ("light-angle"),
  BORROWED ("light-elevation"),
  BORROWED ("blend-space"),
  EXPAND,
  SHIFT,
  { 0 },
};

#define MORE_LIGHT(name) \
  BORROWED (name), BORROWED (name "-angle"), BORROWED (name "-elevation"), BORROWED (name "-color")

static const ChiaroParameter bevel[] = {
  BORROWED ("surface"),
  BORROWED ("material"),
  BORROWED ("material-color"),
  BORROWED ("roughness"),
  BORROWED ("width"),
  BORROWED ("profile"),
  BORROWED ("profile-curve"),
  BORROWED ("relief"),
  BORROWED ("even"),
  BORROWED ("hollows"),
  BORROWED ("gloss"),
  { "highlight", N_ ("Highlight"), N_ ("The color of a face that is turned to the light"),
    CHIARO_COLOR (AT (highlight)), .default_text = "#ffffffcc", .visible = "! material" },
  { "shadow", N_ ("Shade"), N_ ("The color of a face that is turned away from the light"),
    CHIARO_COLOR (AT (shadow)), .default_text = "#000000b3", .visible = "! material" },
  SIDE (three_sides, CHIARO_CONTOUR_INSIDE),
  BORROWED ("join"),
  BORROWED ("miter-limit"),
  EXPAND,
  OWN_LIGHT (NULL),
  BORROWED ("light-angle"),
  BORROWED ("light-elevation"),
  BORROWED ("light-color"),
  MORE_LIGHT ("light-2"),
  MORE_LIGHT ("light-3"),
  BORROWED ("texture"),
  BORROWED ("texture-depth"),
  BORROWED ("texture-scale"),
  { 0 },
};

static const ChiaroParameter shadow[] = {
  COLOR ("black", NULL),
  DISTANCE (NULL),
  BLUR (0),
  SPREAD,
  SIDE (two_sides, CHIARO_CONTOUR_OUTSIDE),
  SHIFT,
  { "knockout", N_ ("Not under the letters"),
    N_ ("Leave it out within the outline, for letters that are clear"),
    CHIARO_BOOLEAN (AT (knockout)), .visible = "side {outside}" },
  EXPAND,
  JOIN (CHIARO_JOIN_ROUND, "! expand {0} | ! spread {0}"),
  OWN_LIGHT ("! distance {0}"),
  BORROWED ("light-angle"),
  { 0 },
};

static const ChiaroParameter glow[] = {
  COLOR ("white", NULL),
  BLUR (8),
  SPREAD,
  { "strength", N_ ("Strength"),
    N_ ("Multiplies the glow, which at 1 is half clear on the outline"),
    CHIARO_DOUBLE (AT (strength), 0, 10), .default_value = 2, .slider = { 0, 5, 0.05 } },
  SIDE (two_sides, CHIARO_CONTOUR_OUTSIDE),
  { "invert", N_ ("From the middle"), N_ ("Glow from the middle, and not from the outline"),
    CHIARO_BOOLEAN (AT (invert)), .visible = "side {inside}" },
  EXPAND,
  JOIN (CHIARO_JOIN_ROUND, "! expand {0} | ! spread {0}"),
  { 0 },
};

static const ChiaroParameter satin[] = {
  COLOR ("black", NULL),
  SHIFT,
  BLUR (4),
  { "invert", N_ ("Invert"), N_ ("Swap the sheen’s clear and colored parts"),
    CHIARO_BOOLEAN (AT (invert)) },
  EXPAND,
  JOIN (CHIARO_JOIN_MITER, "! expand {0}"),
  { 0 },
};

static const ChiaroParameter extrusion[] = {
  PAINT (side_paints),
  COLOR ("gray", "paint {color}"),
  GRADIENT,
  { "shading", N_ ("Shading"), N_ ("How much the light brightens and darkens the sides"),
    SHARE (AT (shading)), .default_value = 0.5 },
  { "depth", N_ ("Perspective"),
    N_ ("Unless 0, the sides run this share of the way to a vanishing point. Right and Down then "
        "give that point, from the middle of the source"),
    CHIARO_DOUBLE (AT (depth), 0, 0.99), .slider = { 0, 0.99, 0.01 } },
  SHIFT,
  DISTANCE ("depth {0}"),
  EXPAND,
  JOIN (CHIARO_JOIN_MITER, "! expand {0}"),
  OWN_LIGHT (NULL),
  BORROWED ("light-angle"),
  { 0 },
};

static const ChiaroParameter common[] = {
  { "visible", N_ ("Visible"), N_ ("Whether the effect is drawn"),
    CHIARO_BOOLEAN (AT (compositing.visible)), .default_value = TRUE,
    .flags = CHIARO_PARAMETER_NO_CONTROL },
  { "opacity", N_ ("Opacity"), N_ ("How much the effect covers what is below it"),
    SHARE (AT (compositing.opacity)), .default_value = 1 },
  BORROWED ("blend-mode"),
  { 0 },
};

static const struct
{
  const char            *name, *label, *inner_label;
  const ChiaroParameter *rows;
} kinds[CHIARO_N_EFFECT_KINDS] = {
  { "fill", N_ ("Fill"), NULL, fill },
  { "outline", N_ ("Outline"), N_ ("Inner outline"), outline },
  { "contour", N_ ("Contour"), NULL, contour },
  { "bevel", N_ ("Bevel"), NULL, bevel },
  { "shadow", N_ ("Shadow"), N_ ("Inner shadow"), shadow },
  { "glow", N_ ("Glow"), N_ ("Inner glow"), glow },
  { "satin", N_ ("Satin"), NULL, satin },
  { "extrusion", N_ ("Extrusion"), NULL, extrusion },
};

const ChiaroParameter chiaro_style_parameters[] = {
  { "size", N_ ("Made for font size"),
    N_ ("The font size at which the lengths hold. With 0 they are pixels at any size"),
    CHIARO_DOUBLE (offsetof (ChiaroStyle, size), 0, MAX_LENGTH), .slider = { 0, 400, 1 } },
  { "light-angle", N_ ("Light angle"),
    N_ ("Where the light comes from, in degrees counterclockwise from the right"),
    CHIARO_DOUBLE (offsetof (ChiaroStyle, light_angle), -360, 360), .default_value = 120,
    .slider = { 0, 360, 5 }, .flags = CHIARO_PARAMETER_IS_ANGLE },
  { "light-elevation", N_ ("Light elevation"),
    N_ ("How high the light stands, in degrees above the image"),
    CHIARO_DOUBLE (offsetof (ChiaroStyle, light_elevation), 0, 90), .default_value = 35,
    .slider = { 0, 90, 1 } },
  { 0 },
};

/* An effect starts with its settings, so the contour's offsets hold in it. */
G_STATIC_ASSERT (AT (settings) == 0);

/* Corners also shape an effect's offset, and an effect takes the layer's pixels only to feather
 * them. */
static void
suit_effect (ChiaroParameter *row)
{
  if (g_str_equal (row->name, "join"))
    row->visible = NULL;
  else if (g_str_equal (row->name, "miter-limit"))
    row->visible = "! join {round}";
  else if (g_str_equal (row->name, "base"))
    row->visible = "output {opacity}";
}

static ChiaroParameter
borrow (const char *name, ChiaroEffectKind kind)
{
  const ChiaroParameter *found = chiaro_parameters_find (chiaro_common_parameters, name);
  ChiaroParameter        row;

  if (g_str_equal (name, "blend-mode"))
    {
      row = *chiaro_parameters_find (chiaro_compositing_parameters, name);
      row.offset += AT (compositing);
      return row;
    }

  row = *(found ? found : chiaro_parameters_find (chiaro_contour_info.parameters, name));
  if (chiaro_parameter_aims_light (&row))
    row.visible = kind == CHIARO_EFFECT_CONTOUR ? "output {lit} & own-light" : "own-light";
  else if (row.visible && g_str_has_prefix (row.visible, "output"))
    row.visible = strchr (row.visible, '&') ? strchr (row.visible, '&') + 1 : NULL;
  suit_effect (&row);
  if (g_str_equal (name, "join"))
    row.default_value = CHIARO_JOIN_ADAPTIVE;

  return row;
}

static void
add_rows (GArray *table, const ChiaroParameter *rows, ChiaroEffectKind kind)
{
  CHIARO_FOR_PARAMETERS (row, rows)
    g_array_append_vals (table,
                         (ChiaroParameter[]) { row->type == CHIARO_PARAMETER_COMMON
                                                   ? borrow (row->name, kind)
                                                   : *row },
                         1);
}

static const ChiaroParameter *
make_table (ChiaroEffectKind kind)
{
  GArray *table = g_array_new (TRUE, TRUE, sizeof (ChiaroParameter));

  CHIARO_FOR_PARAMETERS (row, chiaro_contour_info.parameters)
    if (kind == CHIARO_EFFECT_CONTOUR && row->type <= CHIARO_PARAMETER_GRADIENT &&
        ! chiaro_parameters_find (contour, row->name) && ! g_str_has_prefix (row->name, "sprite-"))
      {
        ChiaroParameter own = *row;

        /* The mode's speaks of GIMP's active gradient. */
        if (own.type == CHIARO_PARAMETER_GRADIENT)
          own.help = chiaro_parameters_find (fill, own.name)->help;
        suit_effect (&own);
        g_array_append_val (table, own);
      }
  add_rows (table, kinds[kind].rows, kind);
  add_rows (table, common, kind);

  return (const ChiaroParameter *) g_array_free (table, FALSE);
}

const ChiaroParameter *
chiaro_effect_kind_get_parameters (ChiaroEffectKind kind)
{
  static const ChiaroParameter *tables[CHIARO_N_EFFECT_KINDS];

  if (g_once_init_enter (&tables[kind]))
    g_once_init_leave (&tables[kind], make_table (kind));

  return tables[kind];
}

const char *
chiaro_effect_kind_get_name (ChiaroEffectKind kind)
{
  return kinds[kind].name;
}

const char *
chiaro_effect_get_label (const ChiaroEffect *effect)
{
  gboolean is_inner =
      effect->settings.contour.side == CHIARO_CONTOUR_INSIDE && kinds[effect->kind].inner_label;

  return _ (is_inner ? kinds[effect->kind].inner_label : kinds[effect->kind].label);
}
