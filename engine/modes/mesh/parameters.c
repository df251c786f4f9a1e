#include "scene/mode.h"

#define AT(member) offsetof (ChiaroSettings, mesh.member)

static const ChiaroOption edges[] = {
  { "linear", CHIARO_EDGES_LINEAR, N_ ("Linear") },
  { "smooth", CHIARO_EDGES_SMOOTH, N_ ("Smooth") },
  { 0 },
};

static const ChiaroOption domains[] = {
  { "shapes", CHIARO_DOMAIN_SHAPES, N_ ("The shapes") },
  { "canvas", CHIARO_DOMAIN_CANVAS, N_ ("The whole canvas") },
  { 0 },
};

static const ChiaroOption surfaces[] = {
  { "plate", CHIARO_MESH_PLATE, N_ ("Thin plate") },
  { "membrane", CHIARO_MESH_MEMBRANE, N_ ("Membrane") },
  { 0 },
};

#define LIST \
  (CHIARO_PARAMETER_LISTS_ANCHORS | CHIARO_PARAMETER_OF_IMAGE | CHIARO_PARAMETER_NO_CONTROL)

static const ChiaroParameter parameters[] = {
  { "colors", N_ ("_Anchor colors"),
    N_ ("A CSS color for each anchor, separated by semicolons, as in “red; #08f; rgba(0, 0, 0, "
        "0.5)”. They follow the strokes, from the lowest path up. “none” leaves an anchor free"),
    .type = CHIARO_PARAMETER_TEXT,
    .flags = CHIARO_PARAMETER_LISTS_ANCHORS | CHIARO_PARAMETER_OF_IMAGE,
    .sensitive = "! (color-layer | color-layer-name)" },
  CHIARO_LAYER ("color-layer",
                N_ ("Sa_mple layer"),
                N_ ("Take each anchor's color from this layer instead"),
                CHIARO_PARAMETER_SAMPLES_ANCHORS,
                NULL),
  { "weld", N_ ("_Weld"),
    N_ ("Anchors and edges of different shapes become shared if they are within this many pixels. "
        "Text is not welded"),
    CHIARO_DOUBLE (AT (weld), 0, 1000), .default_value = 3, .slider = { 0, 20, 0.5 },
    .flags = CHIARO_PARAMETER_IS_LENGTH | CHIARO_PARAMETER_HAND_DRAWN },
  { "edges", N_ ("_Inner edges"),
    N_ ("Whether color runs evenly along shared edges from anchor to anchor, or is free to be as "
        "smooth as it can"),
    CHIARO_CHOICE (AT (edges), edges) },
  { "gradient", N_ ("_Gradient"),
    N_ ("Colors the anchors if nothing else does, with its lightest color at the upper left. The "
        "default is the active gradient"),
    .type = CHIARO_PARAMETER_GRADIENT },
  CHIARO_LAYER ("texture-layer",
                N_ ("_Texture"),
                N_ ("A layer to stretch over each mesh. The anchors' colors tint it"),
                0,
                NULL),
  { "uv", N_ ("Texture coordinates"),
    N_ ("Where each anchor lies in the texture, from 0 to 1, as in “0, 0; 1, 0; 0.5, 1”. The "
        "default fits the texture to the mesh's box"),
    .type = CHIARO_PARAMETER_TEXT, .flags = LIST },
  CHIARO_COMMON ("blend-space"),
  CHIARO_COMMON ("dither"),
  CHIARO_COMMON ("export"),
  CHIARO_HIDE_SOURCE (FALSE),
  CHIARO_PHYSICAL_SIZE (FALSE),
  CHIARO_FLATTING,
  { "domain", N_ ("Fi_ll"),
    N_ ("Whether the color fills the closed strokes, or the whole canvas, in which all strokes are "
        "then lines of color"),
    CHIARO_CHOICE (AT (domain), domains),
    .flags = CHIARO_PARAMETER_SPARSE | CHIARO_PARAMETER_UNSAVED },
  { "right-colors", N_ ("Right colors"),
    N_ ("A color for the right of each anchor, as seen on screen. The anchor colors are then those "
        "of the left. “none” leaves a side free"),
    .type = CHIARO_PARAMETER_TEXT, .flags = LIST },
  { "surface", N_ ("Surface"),
    N_ ("How color spreads from strokes and outlines. A thin plate carries their slopes on, and "
        "is smooth across a line. A membrane takes the mean of what lies round, as diffusion "
        "curves do"),
    CHIARO_CHOICE (AT (surface), surfaces),
    .flags = CHIARO_PARAMETER_SPARSE | CHIARO_PARAMETER_UNSAVED,
    .sensitive = "! (wrap & domain {canvas})" },
  { "spread", N_ ("Spreads"),
    N_ ("How many pixels a point’s color reaches: one number for all, or one for each anchor, "
        "separated by semicolons. 0 is automatic"),
    .type = CHIARO_PARAMETER_TEXT, .flags = LIST },
  { "blur", N_ ("Blur"),
    N_ ("How many pixels a stroke is blurred by: one number for all, or one for each anchor, "
        "separated by semicolons"),
    .type = CHIARO_PARAMETER_TEXT, .flags = LIST },
  { "palette", N_ ("Palette"),
    N_ ("Scatters points of these colors, and frees the outlines: CSS colors separated by "
        "semicolons, the name of a built-in background, or “layer” for the sample layer’s"),
    .type = CHIARO_PARAMETER_TEXT,
    .flags = CHIARO_PARAMETER_NO_CONTROL | CHIARO_PARAMETER_UNSAVED |
             CHIARO_PARAMETER_STARTS_DRAFT | CHIARO_PARAMETER_DRAWS },
  { "seed", N_ ("Seed"), N_ ("Chooses where scattered points lie, and the pattern of the grain"),
    CHIARO_INTEGER (AT (seed), 0, G_MAXINT32), .slider = { 0, 100, 1 },
    .flags = CHIARO_PARAMETER_SPARSE },
  { "grain", N_ ("Grain"), N_ ("Adds fine noise, as on film"), CHIARO_DOUBLE (AT (grain), 0, 1),
    .flags = CHIARO_PARAMETER_SPARSE },
  { "wrap", N_ ("Tile"),
    N_ ("Let color leave the canvas at one edge and come back at the opposite one, so that the "
        "result tiles. The surface is then a membrane"),
    CHIARO_BOOLEAN (AT (wrap)), .flags = CHIARO_PARAMETER_SPARSE, .sensitive = "domain {canvas}" },
  { 0 },
};

const ChiaroModeInfo chiaro_mesh_info = {
  .name = "diffusion-mesh",
  .label = N_ ("Diffusion mesh"),
  .layer_name = N_ ("Mesh"),
  .menu_label = N_ ("Chiaro _Diffusion Mesh..."),
  .dock_label = N_ ("Fill Paths with Diffusion Mes_h..."),
  .summary = N_ ("Fill paths with colors that spread smoothly from their anchors"),
  .help = N_ ("Gives each anchor a color, and blends them smoothly inside each shape and across "
              "the edges that shapes share. Adds the result as a new layer. Every argument after "
              "the image may be left out."),
  .parameters = parameters,
};
