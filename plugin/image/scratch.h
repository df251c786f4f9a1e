/* Copies of layers in temporary images, which can be changed without touching the user's. */
#pragma once

#include <libgimp/gimp.h>

typedef struct
{
  GimpImage *image;
  GimpLayer *layer; /* where the original lies */
} ChiaroScratch;

/* NULL if GIMP cannot copy the layer. */
ChiaroScratch *chiaro_scratch_new (GimpLayer *layer);
void           chiaro_scratch_free (ChiaroScratch *scratch);

/* For a group that holds layers which Chiaro made from it: a copy without those. Otherwise NULL. */
ChiaroScratch *chiaro_scratch_without_results (GimpLayer *layer);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroScratch, chiaro_scratch_free)
