/* Scenes in the style mode that tests and benchmarks share. All JSON has single quotes. */
#pragma once

#include "chiaro-edit.h"
#include "support.h"

/* It has every kind of effect and every key. */
#define EVERY_KEY CHIARO_SOURCE_DIR "/tests/releases/0.1.0-style-keys/styles/every-key.json"

/* A PNG of two by two pixels: red and lime, and below them blue and white. */
#define TILE                                                     \
  "iVBORw0KGgoAAAANSUhEUgAAAAIAAAACCAIAAAD91JpzAAAAEklEQVR42mP4" \
  "z8DAAMIM/4EAAB/uBfvxq7p3AAAAAElFTkSuQmCC"

/* `effects` are the items of its list. Its lengths are pixels. */
ChiaroStyle *style_from_effects (const char *effects);

/* An undithered scene of 80 by 60 px. */
ChiaroScene *style_scene (const char *path, const char *effects);

/* Gives the scene the style that chiaro_style_find() finds, and returns it. */
ChiaroScene *in_style (ChiaroScene *scene, const char *text, double font_size);

/* A line of text as one shape, with half its size to spare on each side. */
ChiaroScene *text_scene (const char *font_pattern, const char *text, double size);

/* Premultiplied, in non-linear sRGB. `rect` is in pixels of the scene, before the zoom. */
Picture *render_style (const ChiaroScene *scene, ChiaroRect rect, int zoom);
