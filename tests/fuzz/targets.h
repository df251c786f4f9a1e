/* What the fuzzer tries. A target takes any bytes, and aborts if the engine breaks a promise. */
#pragma once

#include "scene/scene.h"

/* Ends with NULL. The readers come first, then lists, and then the modes in their order. */
extern const char *const target_names[];

#define N_READERS 8

void run_target (int number, const guint8 *data, gsize size);

/* The scene must be refused with a message, or give finite pixels. Returns whether it was solved.
 */
gboolean try_scene (ChiaroScene *scene);
