#pragma once

#include "chiaro-edit.h"
#include "export/artwork.h"

/* Gives the artwork a panel for each ChiaroSide of an extrusion. */
void chiaro_sides_draw (const GArray *sides, const ChiaroEffect *effect, ChiaroArtwork *artwork);
