/* The styles that come with Chiaro. The live filter stores one by its number, so new ones go last.
 * All are made for a font size of 200 px. */
#include "modes/style/style.h"

typedef struct
{
  const char *name, *label;
  const char *effects; /* with single quotes */
} BuiltIn;

/* clang-format off */

/* A tile of two orange halftone dots. */
#define DOTS \
  "iVBORw0KGgoAAAANSUhEUgAAABAAAAAQBAMAAADt3eJSAAAAJFBMVEXwRgrwRgrwRgoAAAAAAAAAAAAAAAAAAAAAAAAA" \
  "AAAAAAAAAACLXfePAAAADHRSTlMA90AAAAAAAAD////BbUv7AAAAKUlEQVR42mNgYFJgAAMmQUEIi1FQUADMUBQUFEJl" \
  "wKXgiuHaUTjkmwUAC28DuYntOmcAAAAASUVORK5CYII="

static const BuiltIn styles[] = {
  { "game-title", N_ ("Game title"),
    "{'kind': 'shadow', 'color': '#0b0320', 'opacity': 0.55, 'dy': 20, 'blur': 7, 'spread': 14},"
    "{'kind': 'extrusion', 'color': '#3a1170', 'dy': 13, 'expand': 14, 'join': 'round',"
    " 'shading': 0.35},"
    "{'kind': 'outline', 'color': '#5b21b0', 'width': 14, 'join': 'round'},"
    "{'kind': 'outline', 'color': '#2a0a4a', 'width': 6, 'join': 'round', 'expand': 1.5},"
    "{'kind': 'fill', 'gradient': '#fff7b8, #ffd633 42%, #ff9d12 58%, #f4600c',"
    " 'each-line': true, 'expand': 1.5, 'join': 'round'},"
    "{'kind': 'bevel', 'width': 6, 'profile': 'round', 'relief': 0.9, 'gloss': 0.5,"
    " 'highlight': '#ffffffe6', 'shadow': '#9a2200cc', 'expand': 1.5, 'join': 'round'}" },
  { "arcade", N_ ("Arcade"),
    "{'kind': 'outline', 'color': '#fff4d6', 'width': 10},"
    "{'kind': 'extrusion', 'gradient': '#ff2e7e, #5a0f8f', 'dx': 0, 'dy': 520, 'depth': 0.11,"
    " 'expand': 5, 'shading': 0.45},"
    "{'kind': 'outline', 'color': '#190636', 'width': 5},"
    "{'kind': 'fill', 'gradient': '#ffffff, #7df3ff 30%, #7df3ff 48%, #1a8cff 48%, #3a35e0',"
    " 'each-line': true},"
    "{'kind': 'shadow', 'side': 'inside', 'color': '#ffffff', 'dy': 2.5, 'opacity': 0.9}" },
  { "fantasy-quest", N_ ("Fantasy quest"),
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.6, 'distance': 8, 'blur': 6,"
    " 'spread': 7},"
    "{'kind': 'outline', 'color': '#2b1405', 'width': 9},"
    "{'kind': 'outline', 'gradient': '#fff0b0, #e0a52e 45%, #8f5a10 60%, #f0c45a', 'width': 7,"
    " 'each-line': true},"
    "{'kind': 'outline', 'color': '#2b1405', 'width': 2.2},"
    "{'kind': 'fill', 'gradient': '#ff6a55, #d81828 50%, #8a0a1c', 'each-line': true,"
    " 'expand': 1},"
    "{'kind': 'bevel', 'relief': 0.8, 'gloss': 0.45, 'expand': 1, 'highlight': '#ffd0b0b3',"
    " 'shadow': '#1a000599'}" },
  { "bubble-gum", N_ ("Bubble gum"),
    "{'kind': 'shadow', 'color': '#4a0630', 'opacity': 0.45, 'dy': 11, 'blur': 6, 'spread': 9},"
    "{'kind': 'outline', 'color': '#a80f5e', 'width': 5, 'expand': 5, 'join': 'round'},"
    "{'kind': 'fill', 'gradient': '#ff8ec6, #ff3d96', 'each-line': true, 'expand': 5,"
    " 'join': 'round'},"
    "{'kind': 'glow', 'side': 'inside', 'color': '#d0106c', 'blur': 5, 'strength': 1.2,"
    " 'expand': 5},"
    "{'kind': 'bevel', 'width': 17, 'profile': 'round', 'relief': 0.75, 'gloss': 0.95,"
    " 'join': 'round', 'expand': 5, 'highlight': '#ffffff73', 'shadow': '#8a004e66'}" },
  { "ice", N_ ("Ice"),
    "{'kind': 'glow', 'color': '#35b6ff', 'blur': 13, 'opacity': 0.5, 'spread': 2},"
    "{'kind': 'outline', 'color': '#0d4f8f', 'width': 4},"
    "{'kind': 'outline', 'color': '#eafaff', 'width': 1.5},"
    "{'kind': 'fill', 'gradient': '#f4fdff, #a5e3ff 50%, #4fb0f0', 'each-line': true},"
    "{'kind': 'satin', 'color': '#1c7fd6', 'opacity': 0.4, 'dx': 7, 'dy': 9, 'blur': 3},"
    "{'kind': 'bevel', 'relief': 1.1, 'gloss': 0.6, 'highlight': '#ffffff',"
    " 'shadow': '#0a4a9ab3'}" },
  { "lava", N_ ("Lava"),
    "{'kind': 'glow', 'color': '#ff4a00', 'blur': 14, 'opacity': 0.65, 'spread': 5},"
    "{'kind': 'outline', 'color': '#240a06', 'width': 6, 'expand': 2},"
    "{'kind': 'bevel', 'side': 'outside', 'width': 6, 'expand': 2, 'relief': 0.8,"
    " 'gloss': 0.2, 'highlight': '#ff8a4099', 'shadow': '#000000cc'},"
    "{'kind': 'contour', 'expand': 2,"
    " 'gradient': '#d92000, #ff6a00 25%, #ffb400 55%, #fff6c0', 'join': 'round',"
    " 'width-scale': 0.9}" },
  { "sticker", N_ ("Sticker"),
    "{'kind': 'shadow', 'color': '#0a1020', 'opacity': 0.45, 'dy': 5, 'blur': 4.5,"
    " 'spread': 17},"
    "{'kind': 'outline', 'color': '#ffffff', 'width': 17, 'join': 'round'},"
    "{'kind': 'fill', 'color': '#f0325a'}" },
  { "puffy-sticker", N_ ("Puffy sticker"),
    "{'kind': 'shadow', 'color': '#0a1020', 'opacity': 0.5, 'dy': 7, 'blur': 6, 'spread': 20},"
    "{'kind': 'outline', 'color': '#ffffff', 'width': 21, 'join': 'round'},"
    "{'kind': 'outline', 'color': '#0f2f4f', 'width': 6, 'join': 'round'},"
    "{'kind': 'fill', 'gradient': '#5ff0c8, #12b0d8', 'each-line': true},"
    "{'kind': 'bevel', 'width': 9, 'profile': 'round', 'relief': 0.7, 'gloss': 0.85,"
    " 'join': 'round', 'expand': 21, 'highlight': '#ffffff', 'shadow': '#28406873'}" },
  { "comic", N_ ("Comic"),
    "{'kind': 'extrusion', 'color': '#ffffff', 'dx': 10, 'dy': 12, 'expand': 9,"
    " 'join': 'round', 'shading': 0},"
    "{'kind': 'outline', 'color': '#ffffff', 'width': 9, 'join': 'round'},"
    "{'kind': 'extrusion', 'color': '#e3151f', 'dx': 10, 'dy': 12, 'expand': 4.5, 'shading': 0},"
    "{'kind': 'outline', 'color': '#111111', 'width': 4.5},"
    "{'kind': 'fill', 'gradient': '#fff23a, #ffc400', 'each-line': true},"
    "{'kind': 'fill', 'pattern': '" DOTS "', 'pattern-scale': 0.62, 'opacity': 0.55}" },
  { "pow", N_ ("Pow"),
    "{'kind': 'outline', 'color': '#ffe11a', 'width': 20, 'miter-limit': 8},"
    "{'kind': 'outline', 'color': '#14101c', 'width': 14, 'miter-limit': 8},"
    "{'kind': 'outline', 'color': '#ffffff', 'width': 5, 'miter-limit': 8},"
    "{'kind': 'fill', 'gradient': '#ff7a1a, #ec1420 65%', 'each-line': true},"
    "{'kind': 'shadow', 'side': 'inside', 'color': '#8f0012', 'dx': -4, 'dy': -4}" },
  { "ink-and-paper", N_ ("Ink and paper"),
    "{'kind': 'extrusion', 'color': '#ffffff', 'dx': 8, 'dy': 8, 'expand': 8, 'join': 'round',"
    " 'shading': 0},"
    "{'kind': 'outline', 'color': '#ffffff', 'width': 8, 'join': 'round'},"
    "{'kind': 'extrusion', 'color': '#141414', 'dx': 8, 'dy': 8, 'expand': 4, 'join': 'round',"
    " 'shading': 0},"
    "{'kind': 'outline', 'color': '#141414', 'width': 4, 'join': 'round'},"
    "{'kind': 'fill', 'color': '#fffdf5'},"
    "{'kind': 'shadow', 'side': 'inside', 'color': '#c9c4b8', 'dx': 3, 'dy': 3}" },
  { "neon", N_ ("Neon"),
    "{'kind': 'glow', 'color': '#b400ff', 'blur': 26, 'strength': 1.6, 'opacity': 0.7,"
    " 'spread': 4},"
    "{'kind': 'glow', 'color': '#ff1fb4', 'blur': 7, 'strength': 1.8, 'spread': 2},"
    "{'kind': 'fill', 'color': '#ff2fbf', 'expand': 2.5, 'join': 'round'},"
    "{'kind': 'glow', 'side': 'inside', 'invert': true, 'color': '#fff0fb', 'blur': 1.6,"
    " 'strength': 1.15, 'spread': 1.5, 'expand': 2.5}" },
  { "neon-tube", N_ ("Neon tube"),
    "{'kind': 'shadow', 'color': '#001828', 'opacity': 0.5, 'dy': 6, 'blur': 4},"
    "{'kind': 'glow', 'color': '#0070ff', 'blur': 20, 'strength': 1.1, 'opacity': 0.6,"
    " 'spread': 6},"
    "{'kind': 'fill', 'color': '#06203f', 'opacity': 0.85, 'expand': 3, 'join': 'round'},"
    "{'kind': 'contour', 'side': 'both', 'join': 'round', 'width': 15, 'expand': 3,"
    " 'gradient': '#ffffff 7%, #5ff0ff 14%, #00b4ff 21%, #0090ffa0 28%, #0070ff40 55%,"
    " #0060ff00'}" },
  { "synthwave", N_ ("Synthwave"),
    "{'kind': 'glow', 'color': '#ff1fa8', 'blur': 12, 'opacity': 0.75, 'spread': 4},"
    "{'kind': 'outline', 'color': '#1a0640', 'width': 6},"
    "{'kind': 'outline', 'gradient': '#ffffff, #6fe6ff 45%, #ff5ad2', 'width': 2.5,"
    " 'each-line': true},"
    "{'kind': 'fill',"
    " 'gradient': '#1b2a8f, #3fa0ff 28%, #e8faff 52%, #1a0630 52%, #a0148f 68%, #ff6fc8 86%,"
    " #ffe6f5', 'each-line': true},"
    "{'kind': 'bevel', 'width': 3, 'gloss': 0.5}" },
  { "letterpress", N_ ("Letterpress"),
    "{'kind': 'shadow', 'color': '#ffffff', 'opacity': 0.5, 'distance': 2.5, 'blur': 1},"
    "{'kind': 'shadow', 'color': '#000000', 'opacity': 0.3, 'dy': -1.2, 'blur': 1.4},"
    "{'kind': 'fill', 'color': '#d8503f'},"
    "{'kind': 'shadow', 'side': 'inside', 'color': '#2a0503', 'opacity': 0.8, 'distance': 4.5,"
    " 'blur': 2.6},"
    "{'kind': 'glow', 'side': 'inside', 'color': '#4a0a05', 'opacity': 0.25, 'blur': 1.5}" },
  { "blind-emboss", N_ ("Blind emboss"),
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.3, 'distance': 4, 'blur': 4,"
    " 'knockout': true},"
    "{'kind': 'fill', 'color': '#ffffff', 'opacity': 0.1},"
    "{'kind': 'bevel', 'side': 'center', 'width': 4, 'profile': 'smooth', 'relief': 0.7,"
    " 'gloss': 0, 'join': 'round', 'highlight': '#ffffffb3', 'shadow': '#000000a6'}" },
  { "carved-in-stone", N_ ("Carved in stone"),
    "{'kind': 'shadow', 'color': '#ffffff', 'opacity': 0.45, 'distance': 1.5, 'blur': 0.7},"
    "{'kind': 'outline', 'color': '#2a241c', 'width': 0.8, 'opacity': 0.6},"
    "{'kind': 'fill', 'color': '#a0937c'},"
    "{'kind': 'bevel', 'relief': -1, 'gloss': 0, 'miter-limit': 6, 'highlight': '#fff8e8e6',"
    " 'shadow': '#1c140ae6'},"
    "{'kind': 'shadow', 'side': 'inside', 'color': '#140e06', 'opacity': 0.45, 'distance': 5,"
    " 'blur': 2}" },
  { "sign-painter", N_ ("Sign painter"),
    "{'kind': 'shadow', 'color': '#000000', 'opacity': 0.3, 'dx': -18, 'dy': 19, 'spread': 2,"
    " 'join': 'miter', 'blur': 1.5},"
    "{'kind': 'extrusion', 'color': '#d8382c', 'dx': -11, 'dy': 11, 'expand': 3,"
    " 'shading': 0.75, 'light-angle': 160},"
    "{'kind': 'outline', 'color': '#17202e', 'width': 3},"
    "{'kind': 'fill', 'color': '#fff3d6'}" },
  { "gold-leaf", N_ ("Gold leaf"),
    "{'kind': 'extrusion', 'color': '#5c0f14', 'dx': 8, 'dy': 8, 'expand': 4.5, 'shading': 0.3},"
    "{'kind': 'outline', 'color': '#14100c', 'width': 3, 'expand': 1.5},"
    "{'kind': 'fill', 'gradient': '#fff8cf, #f2c84b 30%, #a86f12 55%, #ffe894 80%, #d9a52a',"
    " 'each-line': true, 'expand': 1.5},"
    "{'kind': 'fill', 'gradient': '#d9a530, #f7dc7e', 'each-line': true, 'expand': -4.5},"
    "{'kind': 'outline', 'color': '#7a4c0a', 'width': 0.8, 'expand': -4.5, 'opacity': 0.7}" },
  { "inline", N_ ("Inline"),
    "{'kind': 'extrusion', 'color': '#d9452f', 'dx': 7, 'dy': 7, 'expand': 5, 'shading': 0},"
    "{'kind': 'outline', 'color': '#14284b', 'width': 3, 'expand': 2},"
    "{'kind': 'contour', 'expand': 2,"
    " 'gradient': '#fbeecb 42%, #14284b 42%, #14284b 58%, #f2b632 58%', 'join': 'adaptive',"
    " 'fit': 'letters', 'width-scale': 0.85}" },
  { "prismatic", N_ ("Prismatic"),
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.4, 'distance': 7, 'blur': 4,"
    " 'spread': 3},"
    "{'kind': 'outline', 'color': '#12343a', 'width': 3.5},"
    "{'kind': 'fill', 'color': '#2fb3a6'},"
    "{'kind': 'bevel', 'relief': 1, 'gloss': 0, 'miter-limit': 6, 'highlight': '#eafff4f2',"
    " 'shadow': '#04262ee6'}" },
  { "varsity", N_ ("Varsity"),
    "{'kind': 'outline', 'color': '#13254f', 'width': 15, 'miter-limit': 2.5},"
    "{'kind': 'outline', 'color': '#ffffff', 'width': 10.5, 'miter-limit': 2.5},"
    "{'kind': 'outline', 'color': '#f5b21a', 'width': 6, 'miter-limit': 2.5},"
    "{'kind': 'fill', 'color': '#a3132a'}" },
  { "team-patch", N_ ("Team patch"),
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.45, 'dy': 4, 'blur': 3, 'spread': 14},"
    "{'kind': 'outline', 'color': '#f3ecd9', 'width': 14, 'join': 'round'},"
    "{'kind': 'bevel', 'width': 3, 'profile': 'round', 'relief': 0.6, 'gloss': 0,"
    " 'join': 'round', 'expand': 14},"
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.4, 'dy': 2, 'blur': 2, 'spread': 7},"
    "{'kind': 'outline', 'color': '#e8a317', 'width': 7, 'join': 'round'},"
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.45, 'dy': 1.5, 'blur': 1.5, 'spread': 2},"
    "{'kind': 'fill', 'color': '#17604a', 'expand': 2, 'join': 'round'},"
    "{'kind': 'bevel', 'width': 5, 'profile': 'round', 'relief': 0.5, 'gloss': 0,"
    " 'join': 'round', 'expand': 2, 'highlight': '#ffffff73'}" },
  { "seventies", N_ ("Seventies"),
    "{'kind': 'outline', 'color': '#51234a', 'width': 32, 'join': 'round'},"
    "{'kind': 'outline', 'color': '#c9303a', 'width': 25, 'join': 'round'},"
    "{'kind': 'outline', 'color': '#f0742b', 'width': 18.5, 'join': 'round'},"
    "{'kind': 'outline', 'color': '#f9b233', 'width': 12, 'join': 'round'},"
    "{'kind': 'outline', 'color': '#3b1a1a', 'width': 5, 'join': 'round'},"
    "{'kind': 'fill', 'color': '#fdf0d5'}" },
  { "rainbow-trail", N_ ("Rainbow trail"),
    "{'kind': 'extrusion',"
    " 'gradient': '#ffc233 25%, #ff7a21 25%, #ff7a21 50%, #e02f44 50%, #e02f44 75%,"
    " #1f8fa3 75%', 'dx': 30, 'dy': 36, 'expand': 4, 'join': 'round', 'shading': 0},"
    "{'kind': 'outline', 'color': '#35160f', 'width': 4, 'join': 'round'},"
    "{'kind': 'fill', 'color': '#fff5dc'}" },
  { "long-shadow", N_ ("Long shadow"),
    "{'kind': 'extrusion', 'gradient': '#1d4ed8, #1d4ed8aa 25%, #1d4ed800', 'dx': 110,"
    " 'dy': 110, 'expand': 2.5, 'shading': 0},"
    "{'kind': 'outline', 'color': '#1d4ed8', 'width': 2.5},"
    "{'kind': 'fill', 'color': '#ffffff'}" },
  { "block-letters", N_ ("Block letters"),
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.4, 'dx': 26, 'dy': 32, 'blur': 9},"
    "{'kind': 'extrusion', 'color': '#e0621a', 'dx': 20, 'dy': 22, 'expand': 1,"
    " 'shading': 0.7, 'light-angle': 50},"
    "{'kind': 'fill', 'gradient': '#ffd98a, #ffab3d', 'each-line': true, 'expand': 1},"
    "{'kind': 'bevel', 'width': 2, 'gloss': 0.2, 'expand': 1, 'highlight': '#ffffff',"
    " 'shadow': '#a03c00b3'}" },
  { "topographic", N_ ("Topographic"),
    "{'kind': 'outline', 'color': '#7fc0dc', 'width': 23, 'join': 'round'},"
    "{'kind': 'outline', 'color': '#3f8fbf', 'width': 16, 'join': 'round'},"
    "{'kind': 'outline', 'color': '#17507a', 'width': 9, 'join': 'round'},"
    "{'kind': 'contour', 'expand': 2.5, 'join': 'round', 'fit': 'letters',"
    " 'gradient': '#f6eec0 16%, #8fcb78 16%, #8fcb78 38%, #cfe08a 38%, #cfe08a 58%,"
    " #e3b66c 58%, #e3b66c 78%, #b87545 78%'},"
    "{'kind': 'bevel', 'expand': 2.5, 'relief': 0.45, 'gloss': 0, 'join': 'round',"
    " 'highlight': '#ffffff80', 'shadow': '#1a302080'}" },
  { "gold", N_ ("Gold"),
    "{'kind': 'shadow', 'color': '#1a0e00', 'opacity': 0.55, 'distance': 7, 'blur': 5,"
    " 'spread': 2},"
    "{'kind': 'extrusion', 'color': '#8a5410', 'distance': 5, 'expand': 1.5, 'shading': 0.6},"
    "{'kind': 'outline', 'color': '#4a2a04', 'width': 1.5},"
    "{'kind': 'contour', 'preset': 'gold'},"
    "{'kind': 'satin', 'color': '#fff2b0', 'opacity': 0.3, 'dx': 5, 'dy': 8, 'blur': 4,"
    " 'blend-mode': 'overlay'}" },
  { "chrome", N_ ("Chrome"),
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.55, 'distance': 7, 'blur': 5,"
    " 'spread': 5},"
    "{'kind': 'outline', 'color': '#0d1118', 'width': 6.5},"
    "{'kind': 'outline',"
    " 'gradient': '#ffffff, #8d99a8 35%, #2a303a 52%, #e6edf5 70%, #7a8594', 'width': 5,"
    " 'each-line': true},"
    "{'kind': 'outline', 'color': '#0d1118', 'width': 1.2},"
    "{'kind': 'fill',"
    " 'gradient': '#2f62b0, #8fc3f5 28%, #ffffff 52%, #2a1d14 53%, #8a5f38 66%, #e8cfa8 84%,"
    " #ffffff', 'each-line': true},"
    "{'kind': 'bevel', 'width': 4.5, 'profile': 'round', 'relief': 1, 'gloss': 0.7,"
    " 'highlight': '#ffffff', 'shadow': '#05080fe6'}" },
  { "steel", N_ ("Steel"),
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.55, 'distance': 6, 'blur': 4,"
    " 'spread': 2},"
    "{'kind': 'outline', 'color': '#161a20', 'width': 2},"
    "{'kind': 'fill', 'gradient': '#dfe5ec, #8f99a6 28%, #eef2f6 48%, #77818e 70%, #c5ccd6',"
    " 'angle': 305},"
    "{'kind': 'bevel', 'width': 6, 'relief': 1, 'gloss': 0.5, 'highlight': '#fffffff2',"
    " 'shadow': '#0c1016d9'}" },
  { "copper-molding", N_ ("Copper molding"),
    "{'kind': 'shadow', 'color': '#120500', 'opacity': 0.55, 'distance': 7, 'blur': 5,"
    " 'spread': 7},"
    "{'kind': 'outline', 'color': '#2a0f05', 'width': 8.5},"
    "{'kind': 'outline', 'gradient': '#f5b890, #b8602e 50%, #e09058', 'width': 7.5,"
    " 'each-line': true},"
    "{'kind': 'bevel', 'expand': 7.5, 'width': 3.75, 'profile': 'round', 'relief': 0.9,"
    " 'gloss': 0.5, 'shadow': '#2a0c00e6'},"
    "{'kind': 'fill', 'gradient': '#1f8a80, #0c4a4c', 'each-line': true},"
    "{'kind': 'shadow', 'side': 'inside', 'color': '#020c0c', 'opacity': 0.85, 'distance': 4,"
    " 'blur': 2.5},"
    "{'kind': 'outline', 'color': '#2a0f05', 'width': 1}" },
  { "glass", N_ ("Glass"),
    "{'kind': 'shadow', 'color': '#06203a', 'opacity': 0.4, 'distance': 10, 'blur': 6,"
    " 'spread': 2, 'knockout': true},"
    "{'kind': 'fill', 'gradient': '#d6f0ff73, #6fb8f033 55%, #d6f0ff8c', 'each-line': true},"
    "{'kind': 'outline', 'color': '#1b4a70', 'width': 1, 'opacity': 0.7},"
    "{'kind': 'glow', 'side': 'inside', 'color': '#bfe6ff', 'opacity': 0.6, 'blur': 2.5},"
    "{'kind': 'bevel', 'width': 9, 'profile': 'round', 'relief': 0.8, 'gloss': 1,"
    " 'join': 'round', 'highlight': '#ffffffcc', 'shadow': '#0a3a6099'}" },
  { "liquid-chrome", N_ ("Liquid chrome"),
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.45, 'dy': 8, 'blur': 6, 'spread': 5},"
    "{'kind': 'outline', 'color': '#0b0d12', 'width': 1, 'expand': 3, 'join': 'round'},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'liquid-chrome', 'expand': 3,"
    " 'material-color': '#ffffff', 'roughness': 0.05, 'join': 'round'}" },
  { "mirror", N_ ("Mirror"),
    "{'kind': 'shadow', 'color': 'black', 'opacity': 0.5, 'dy': 7, 'blur': 5, 'spread': 7},"
    "{'kind': 'outline', 'color': '#dfe8f2', 'width': 4.5, 'expand': 3, 'join': 'round'},"
    "{'kind': 'outline', 'color': '#0d1118', 'width': 3, 'expand': 3, 'join': 'round'},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'chrome', 'expand': 3, 'relief': 0.8,"
    " 'material-color': '#ffffff', 'roughness': 0.02, 'join': 'round'}" },
  { "gold-balloon", N_ ("Gold balloon"),
    "{'kind': 'shadow', 'color': '#2a1600', 'opacity': 0.4, 'dy': 12, 'blur': 8, 'spread': 8},"
    "{'kind': 'outline', 'color': '#a8721a', 'width': 1.5, 'expand': 4, 'join': 'round'},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'foil', 'expand': 4, 'even': 0.4,"
    " 'material-color': '#ffcb4d', 'roughness': 0.1, 'join': 'round'}" },
  { "rose-gold", N_ ("Rose gold"),
    "{'kind': 'shadow', 'color': '#2a0c08', 'opacity': 0.45, 'distance': 6, 'blur': 4,"
    " 'spread': 2},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'rose-gold', 'expand': 2,"
    " 'material-color': '#fbbfae', 'roughness': 0.17, 'join': 'round'}" },
  { "jelly", N_ ("Jelly"),
    "{'kind': 'shadow', 'color': '#e0103c', 'opacity': 0.45, 'dy': 9, 'blur': 7, 'spread': 5},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'jelly', 'expand': 3.5,"
    " 'material-color': '#ff2d55', 'roughness': 0.08, 'join': 'round'}" },
  { "water", N_ ("Water"),
    "{'kind': 'shadow', 'color': '#06304a', 'opacity': 0.35, 'distance': 9, 'blur': 5,"
    " 'spread': 4, 'knockout': true},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'glass', 'expand': 3,"
    " 'material-color': '#7fd4ff', 'roughness': 0.03, 'join': 'round'}" },
  { "toy", N_ ("Toy"),
    "{'kind': 'shadow', 'color': '#04102e', 'opacity': 0.45, 'dy': 11, 'blur': 6, 'spread': 15},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'glossy-plastic', 'expand': 16,"
    " 'width': 12, 'material-color': '#1e6bff', 'roughness': 0.12, 'join': 'round'},"
    "{'kind': 'shadow', 'color': '#04164e', 'opacity': 0.7, 'dy': 4, 'blur': 2.5, 'spread': 3},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'glossy-plastic', 'expand': 3,"
    " 'material-color': '#ffd21e', 'roughness': 0.08, 'join': 'round'}" },
  { "clay", N_ ("Clay"),
    "{'kind': 'shadow', 'color': '#2a1208', 'opacity': 0.45, 'distance': 8, 'blur': 6,"
    " 'spread': 5},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'clay', 'expand': 3.5, 'even': 0.3,"
    " 'hollows': 0.4, 'material-color': '#e8906c', 'roughness': 0.95, 'join': 'round'}" },
  { "pearl", N_ ("Pearl"),
    "{'kind': 'shadow', 'color': '#2a1a30', 'opacity': 0.5, 'distance': 6, 'blur': 5,"
    " 'spread': 5},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'pearl', 'expand': 2.5,"
    " 'material-color': '#fbf1ec', 'roughness': 0.25, 'join': 'round'}" },
  { "hologram", N_ ("Hologram"),
    "{'kind': 'glow', 'color': '#8f5cff', 'blur': 10, 'opacity': 0.45, 'spread': 5},"
    "{'kind': 'outline', 'color': '#1c1240', 'width': 2, 'expand': 2.5, 'join': 'round'},"
    "{'kind': 'bevel', 'surface': 'inflate', 'material': 'holographic', 'expand': 2.5,"
    " 'material-color': '#ffffff', 'roughness': 0.15, 'join': 'round'}" },
};
/* clang-format on */

const ChiaroOption *
chiaro_styles_list_built_in (void)
{
  static ChiaroOption choices[G_N_ELEMENTS (styles) + 1];
  static gsize        is_filled;

  if (g_once_init_enter (&is_filled))
    {
      for (int i = 0; i < (int) G_N_ELEMENTS (styles); i++)
        choices[i] = (ChiaroOption) { styles[i].name, i, styles[i].label };
      g_once_init_leave (&is_filled, TRUE);
    }

  return choices;
}

ChiaroStyle *
chiaro_style_new_built_in (int number)
{
  g_autofree char *json =
      g_strdup_printf ("{'chiaro-style': 1, 'size': 200, 'effects': [%s]}", styles[number].effects);
  g_autoptr (GError) error = NULL;
  ChiaroStyle       *style = chiaro_style_from_json (g_strdelimit (json, "'", '"'), -1, &error);

  g_assert_no_error (error);
  style->name = g_strdup (_ (styles[number].label));

  return style;
}
