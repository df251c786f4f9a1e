/* Comparing with pictures that are kept as PNG files. */
#pragma once

#include <glib.h>

typedef struct
{
  int     width, height;
  guint8 *pixels; /* R'G'B'A */
} Picture;

Picture *picture_read (const char *file);
void     picture_write (const Picture *picture, const char *file);
void     picture_free (Picture *picture);

/* Fails the test if a premultiplied component differs from the file's by more than 1/255. */
void assert_picture (const Picture *picture, const char *file);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Picture, picture_free)
