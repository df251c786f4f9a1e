/* All that the dialog knows of the image. The plug-in provides it, and it is used only on the main
 * thread.
 *
 * A draft is an object that holds shapes, their values and a gradient. The arguments give it the
 * rest. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

typedef struct ChiaroHost ChiaroHost;

/* The image as it is, without a layer that is to be replaced; and as it will be where the result is
 * transparent, where that is black, and where it is white. */
typedef enum
{
  CHIARO_BACKDROP_BEFORE,
  CHIARO_BACKDROP_CLEAR,
  CHIARO_BACKDROP_BLACK,
  CHIARO_BACKDROP_WHITE,
  CHIARO_N_BACKDROPS
} ChiaroBackdrop;

struct ChiaroHost
{
  int               width, height;
  ChiaroPoint       resolution; /* pixels in an inch */
  gboolean          is_gray, is_linear, has_8_bits;
  const Babl       *format;       /* 8-bit RGBA, in which the canvas works */
  GimpColorProfile *profile;      /* of that */
  GimpColorConfig  *color_config; /* the user's color management */

  const char *layer_name;      /* of the one that was reopened, or NULL */
  gboolean    is_painted;      /* when it was reopened */
  gboolean    is_recovered;    /* the dialog opens with work that a crash left */
  gboolean    makes_new_layer; /* the dialog sets this */
  gboolean    offers_filter;
  gboolean    can_hide_source;   /* of the scene that was last supplied */
  gboolean    has_pixel_sources; /* all its shapes were traced from layers */

  /* An untouched draft for the arguments' mode: on the sources of `model`, or if that is NULL, on
   * those that the arguments name. */
  ChiaroObject *(*start_draft) (ChiaroHost *host, const ChiaroObject *model, GError **error);

  /* Gives a draft the gradient that the arguments have for its mode. */
  gboolean (*read_gradient) (ChiaroHost *host, ChiaroObject *draft, GError **error);

  /* The object that a draft and the arguments give; and giving a scene its pictures. With either,
   * G_IO_ERROR_WOULD_BLOCK asks for another call. */
  ChiaroObject *(*compose) (ChiaroHost *host, const ChiaroObject *draft, GError **error);
  gboolean (*supply) (ChiaroHost *host, ChiaroScene *scene, GError **error);

  /* The reverse of composing: makes a draft of an object by moving its settings to the arguments.
   */
  void (*decompose) (ChiaroHost *host, ChiaroObject *object);

  ChiaroScene *(*load) (ChiaroHost *host, GFile *file, GError **error);

  /* Resets the source, and the arguments that were chosen to suit it. */
  void (*forget_source) (ChiaroHost *host);

  /* Brings the backdrops up to date with where a scene's result goes and what it hides. Returns
   * whether any but the one of before has changed. */
  gboolean (*arrange) (ChiaroHost *host, const ChiaroScene *scene);

  /* There is no clear one while it would be that of before, and no black or white one while the
   * result simply lies on top. */
  gboolean (*has_backdrop) (ChiaroHost *host, ChiaroBackdrop kind);

  /* Part of one, halved `level` times. May be NULL. */
  cairo_surface_t *(*read_backdrop) (ChiaroHost    *host,
                                     ChiaroBackdrop kind,
                                     ChiaroRect     area,
                                     int            level);
  ChiaroColor (*pick_color) (ChiaroHost *host, ChiaroPoint point);

  /* What a mesh is fitted to, within a box: the layer that is sampled, or was last; a fit's hidden
   * original; or else the image as it is. The caller owns the picture's image. */
  gboolean (*read_reference) (ChiaroHost        *host,
                              ChiaroBox          box,
                              ChiaroPlacedImage *picture,
                              GError           **error);

  /* Whether the reopened layer's pixels have changed since the dialog opened. */
  gboolean (*is_newly_painted) (ChiaroHost *host);

  /* A layer or a file, as it is now. It stays the host's, until the next call of any kind. */
  ChiaroImage *(*read_picture) (ChiaroHost *host, const char *name, GError **error);

  /* Keeps a scene where it outlasts a crash, or with NULL, forgets it. */
  void (*keep_work) (ChiaroHost *host, const ChiaroScene *scene);

  /* A scene's text that outlasts the dialog, or NULL. */
  void (*set_clipboard) (ChiaroHost *host, const char *text);
  char *(*get_clipboard) (ChiaroHost *host);

  /* The names of the image's layers, top first. */
  GStrv (*list_layers) (ChiaroHost *host);

  /* The names of a scene's sources, and that of the layer that it would give. */
  GStrv (*list_names) (ChiaroHost *host, const ChiaroScene *scene, char **layer_name);
};
